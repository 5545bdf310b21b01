//! Parameters. A module is read once, with their default values, so an override that would change it is an error.

use super::constant::evaluate;
use super::scanner::Token;
use hashbrown::HashMap;
use std::cell::Cell;

#[derive(Default)]
pub struct Value {
    /// `None` for what is no whole number, such as a string.
    pub number: Option<i64>,
    /// The parameters that it was computed from.
    pub inputs: Vec<usize>,
}

pub struct Parameter {
    pub value: Value,
    pub width: usize,
    /// Whether a range or a connection depends on it.
    pub is_used: Cell<bool>,
}

#[derive(Default)]
pub struct Parameters<'a> {
    pub all: Vec<Parameter>,
    pub numbers: HashMap<&'a str, usize>,
    /// Those that an instance may override by position.
    pub in_order: Vec<usize>,
}

pub enum Target<'a> {
    /// The kind of an instance, and a position in its `#(...)`.
    Position(&'a str, usize),
    Name(&'a str, &'a str),
    /// Of a `defparam`: instances, then the parameter.
    Path(Vec<&'a str>),
}

pub struct Override<'a> {
    pub target: Target<'a>,
    pub value: Value,
    pub near: Token<'a>,
}

impl Parameters<'_> {
    pub fn find(&self, name: &str) -> Option<&Parameter> {
        self.numbers.get(name).map(|&number| &self.all[number])
    }

    pub fn evaluate(&self, tokens: &[Token]) -> Value {
        let mut inputs = Vec::new();
        let number = evaluate(tokens, &mut |name| {
            let number = *self.numbers.get(name)?;
            inputs.push(number);
            self.all[number].value.number
        });
        Value { number, inputs }
    }

    /// The value of an expression that shapes the module.
    pub fn use_expression(&self, tokens: &[Token]) -> Option<i64> {
        let value = self.evaluate(tokens);
        self.mark_used(value.inputs);
        value.number
    }

    pub fn mark_used(&self, mut pending: Vec<usize>) {
        while let Some(parameter) = pending.pop().map(|number| &self.all[number]) {
            if !parameter.is_used.replace(true) {
                pending.extend(&parameter.value.inputs);
            }
        }
    }
}
