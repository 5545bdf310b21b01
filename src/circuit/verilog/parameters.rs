//! Parameters. A module is read once, with their default values, so an override that would change it is an error.

use super::constant::{evaluate, truncated};
use super::hierarchy::{Definition, Hierarchy};
use super::module::width_of;
use super::parser::Parser;
use super::scanner::{Token, name_of};
use files::Outcome;
use hashbrown::{HashMap, HashSet};
use std::cell::Cell;

#[derive(Default)]
pub struct Value {
    /// `None` for what is no whole number, such as a string.
    pub number: Option<i64>,
    /// The parameters that it was computed from.
    inputs: Vec<usize>,
}

pub struct Parameter {
    value: Value,
    pub width: usize,
    /// Whether a range or a connection depends on it.
    is_used: Cell<bool>,
}

#[derive(Default)]
pub struct Parameters<'a> {
    all: Vec<Parameter>,
    numbers: HashMap<&'a str, usize>,
    /// Those that an instance may override by position.
    in_order: Vec<usize>,
}

enum Target<'a> {
    /// The kind of an instance, and a position in its `#(...)`.
    Position(&'a str, usize),
    Name(&'a str, &'a str),
    /// Of a `defparam`: instances, then the parameter.
    Path(Vec<&'a str>),
}

pub struct Override<'a> {
    target: Target<'a>,
    value: Value,
    near: Token<'a>,
}

impl Parameters<'_> {
    pub fn find(&self, name: &str) -> Option<&Parameter> {
        self.numbers.get(name).map(|&number| &self.all[number])
    }

    fn evaluate(&self, tokens: &[Token]) -> Value {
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

    fn mark_used(&self, mut pending: Vec<usize>) {
        while let Some(parameter) = pending.pop().map(|number| &self.all[number]) {
            if !parameter.is_used.replace(true) {
                pending.extend(&parameter.value.inputs);
            }
        }
    }
}

impl<'a> Parser<'a, '_> {
    fn tokens_until(&mut self, ends: &[&str]) -> Outcome<Vec<Token<'a>>> {
        let mut tokens = Vec::new();
        self.lexer.collect_until(ends, &mut tokens).map(|()| tokens)
    }

    /// Declarations with commas between them. What is not understood matters only where it is used.
    pub fn parameter_list(&mut self) -> Outcome<()> {
        let (mut is_local, mut kind) = (false, Vec::new());
        loop {
            let mut head = self.tokens_until(&["=", ","])?;
            let name = head.pop().and_then(name_of);
            if let Some(&first) = head.first() {
                is_local = first == "localparam" || is_local && first != "parameter";
                kind = head;
                // No type of a whole number is this long, and each name of the list looks at it.
                kind.truncate(64);
            }
            let tokens = if self.lexer.take("=")? { self.tokens_until(&[","])? } else { Vec::new() };
            if let Some(name) = name {
                let parameter = self.parameter(&kind, &tokens);
                let parameters = &mut self.module.parameters;
                parameters.numbers.insert(name, parameters.all.len());
                parameters.in_order.extend((!is_local).then_some(parameters.all.len()));
                parameters.all.push(parameter);
            }
            if !self.lexer.take(",")? {
                return Ok(());
            }
        }
    }

    fn parameter(&self, kind: &[Token], tokens: &[Token]) -> Parameter {
        let parameters = &self.module.parameters;
        let mut value = parameters.evaluate(tokens);
        let mut width = match tokens {
            [size, digits, ..] if digits.starts_with('\'') => size.parse().unwrap_or(32),
            [name] => name_of(name).and_then(|name| parameters.find(name)).map_or(32, |other| other.width),
            _ => 32,
        };
        if let Some(opening) = kind.iter().position(|&token| token == "[") {
            let mut bounds = kind[opening + 1..].split(|&token| token == ":" || token == "]").map(|tokens| {
                let bound = parameters.evaluate(tokens);
                value.inputs.extend(bound.inputs);
                bound.number.and_then(|bound| i32::try_from(bound).ok()).map(i64::from)
            });
            let range = bounds.next().flatten().zip(bounds.next().flatten());
            width = width_of(range);
            value.number = range.and(value.number).map(|number| truncated(number, width, kind.contains(&"signed")));
        } else if kind.contains(&"integer") || kind.contains(&"int") {
            width = 32;
        }
        Parameter { value, width, is_used: Cell::new(false) }
    }

    /// Reads `#(...)` or `#3` after the kind of an instance, and returns its text.
    pub fn overrides(&mut self, kind: &'a str) -> Outcome<&'a str> {
        let near = self.lexer.token;
        if self.lexer.peek()[0] != "(" {
            self.skip_delay()?;
            let value = self.module.parameters.evaluate(&[self.lexer.previous]);
            self.module.overrides.push(Override { target: Target::Position(kind, 0), value, near });
            return Ok(self.lexer.text_from(near));
        }
        self.lexer.expect("#").and_then(|()| self.lexer.expect("("))?;
        for position in 0.. {
            let tokens = self.tokens_until(&[","])?;
            let (target, tokens) = match &tokens[..] {
                [".", name, "(", inside @ .., ")"] => (Target::Name(kind, name_of(name).unwrap_or(name)), inside),
                tokens => (Target::Position(kind, position), tokens),
            };
            if !tokens.is_empty() {
                self.module.overrides.push(Override { target, value: self.module.parameters.evaluate(tokens), near });
            }
            if !self.lexer.take(",")? {
                break;
            }
        }
        self.lexer.expect(")").map(|()| self.lexer.text_from(near))
    }

    pub fn defparam(&mut self) -> Outcome<()> {
        while matches!(self.lexer.token, "defparam" | ",") {
            let (near, path) = (self.lexer.next()?, self.tokens_until(&["="])?);
            let path = path.split(|&token| token == ".").filter_map(|step| name_of(step.first()?)).collect();
            self.lexer.take("=")?;
            let tokens = self.tokens_until(&[","])?;
            let value = self.module.parameters.evaluate(&tokens);
            self.module.overrides.push(Override { target: Target::Path(path), value, near });
        }
        self.lexer.skip_past(";")
    }
}

/// Checks the overrides in `used`, a list of modules in which each comes after those inside it.
pub fn check_overrides(hierarchy: &Hierarchy, used: &[usize]) -> Outcome<()> {
    let module_of = |kind: &str| match hierarchy.definition(kind) {
        Definition::Module(number) => Some(number),
        _ => None,
    };
    let (mut indexed, mut kinds) = (HashSet::new(), HashMap::new());
    let mut kind_of = |outer: usize, name| {
        if indexed.insert(outer) {
            kinds.extend(hierarchy.modules[outer].instances.iter().map(|inner| ((outer, inner.name), inner.kind)));
        }
        kinds.get(&(outer, name)).copied()
    };
    for &number in used {
        let module = &hierarchy.modules[number];
        for item in &module.overrides {
            let (inner, name) = match &item.target {
                Target::Position(kind, _) => (module_of(kind), None),
                Target::Name(kind, name) => (module_of(kind), Some(*name)),
                Target::Path(path) => {
                    let Some((&name, steps)) = path.split_last() else { continue };
                    // A path may also start with the name of a module.
                    let step = |outer, &step| module_of(kind_of(outer, step).unwrap_or(step));
                    (steps.iter().try_fold(number, step), Some(name))
                }
            };
            let Some(inner) = inner.map(|inner| &hierarchy.modules[inner]) else { continue };
            let parameter = match item.target {
                Target::Position(_, position) => {
                    inner.parameters.in_order.get(position).map(|&at| &inner.parameters.all[at])
                }
                _ => name.and_then(|name| inner.parameters.find(name)),
            };
            let Some(parameter) = parameter.filter(|parameter| parameter.is_used.get()) else { continue };
            if parameter.value.number != item.value.number {
                let which = name.map_or("a parameter".into(), |name| format!("parameter {name}"));
                let cause = format!(
                    "overriding {which} would change the ranges or connections of module {}; \
                     elaborate the design first",
                    inner.name
                );
                return Err(hierarchy.fail(module, item.near, cause));
            }
            module.parameters.mark_used(item.value.inputs.clone());
        }
    }
    Ok(())
}
