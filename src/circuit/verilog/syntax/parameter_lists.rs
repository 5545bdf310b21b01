//! Parses the declarations of parameters, their overrides, and `defparam`.

use super::constant::truncated;
use super::module::width_of;
use super::parameters::{Override, Parameter, Target};
use super::parser::Parser;
use super::scanner::{Token, name_of};
use files::Outcome;
use std::cell::Cell;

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
