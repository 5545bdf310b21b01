//! Ranges, and the expressions that name nets and constants.

use super::module::{Bit, Indices, MAX_WIDTH, padding_of, position_of, width_of};
use super::parser::Parser;
use super::scanner::{Token, name_of};
use files::{Failure, Outcome};

const MAX_MODULE_BITS: usize = 1 << 27;
pub const MAX_NESTING: usize = 100;

/// What stands between brackets.
#[derive(Clone, Copy)]
pub enum Select {
    Range(i64, i64),
    /// `+:` or `-:`, as its lowest and highest index. Their order is that of the bus.
    Indexed(i64, i64),
}

impl<'a> Parser<'a, '_> {
    /// The value of a constant expression, and the `+` or `-` of an indexed select if one follows.
    fn index(&mut self) -> Outcome<(i64, Option<Token<'a>>)> {
        let first = self.lexer.token;
        let mut tokens = Vec::new();
        if let Ok(value) = first.parse::<i32>() {
            self.lexer.next()?;
            if matches!(self.lexer.token, "]" | ":") {
                return Ok((value.into(), None));
            }
            tokens.push(first);
        }
        self.lexer.collect_until(&[":"], &mut tokens)?;
        let sign = tokens.pop_if(|last| matches!(*last, "+" | "-") && self.lexer.token == ":");
        match self.module.parameters.use_expression(&tokens).map(i32::try_from) {
            Some(Ok(value)) => Ok((value.into(), sign)),
            _ if tokens.is_empty() => Err(self.lexer.unexpected("a whole number below 2^31")),
            _ => {
                let cause = format!("expected a whole number below 2^31, found '{:.40}'", self.lexer.text_from(first));
                Err(self.lexer.source.fail_near(first, cause))
            }
        }
    }

    pub fn select(&mut self) -> Outcome<Option<Select>> {
        if !self.lexer.take("[")? {
            return Ok(None);
        }
        let (first, sign) = self.index()?;
        let (second, stray) = if self.lexer.take(":")? { self.index()? } else { (first, None) };
        let select = match sign {
            _ if stray.is_some() => return Err(self.lexer.unexpected("']'")),
            None => Select::Range(first, second),
            Some(_) if second < 1 => return Err(self.lexer.fail("the width of a select must be positive")),
            Some("+") => Select::Indexed(first, first + second - 1),
            Some(_) => Select::Indexed(first - second + 1, first),
        };
        let (Select::Range(first, last) | Select::Indexed(first, last)) = select;
        self.check_width(width_of(Some((first, last))))?;
        self.lexer.expect("]").map(|()| Some(select))
    }

    pub fn range(&mut self) -> Outcome<Indices> {
        match self.select()? {
            Some(Select::Indexed(..)) => Err(self.lexer.fail("'+:' and '-:' select bits, and cannot declare them")),
            Some(Select::Range(first, last)) => Ok(Some((first, last))),
            None => Ok(None),
        }
    }

    pub fn check_width(&self, width: usize) -> Outcome<()> {
        let used = self.module.bit_count as usize + self.module.bits.len() + self.module.assignments.len();
        match () {
            _ if width > MAX_WIDTH => Err(self.lexer.fail(format!("a value may have {MAX_WIDTH} bits at most"))),
            _ if used > MAX_MODULE_BITS || !self.bits.spend(width) => {
                Err(self.lexer.fail("the buses have far more bits than a file of this size may hold"))
            }
            _ => Ok(()),
        }
    }

    pub fn bits(&mut self) -> Outcome<Vec<Bit>> {
        let start = self.module.bits.len();
        self.expression(0).map(|()| self.module.bits.split_off(start))
    }

    /// Appends the bits of an expression to the module's.
    pub fn expression(&mut self, depth: usize) -> Outcome<()> {
        let start = self.module.bits.len();
        if depth > MAX_NESTING {
            return Err(self.lexer.fail(format!("more than {MAX_NESTING} nested braces")));
        }
        if self.lexer.take("{")? {
            self.expression(depth + 1)?;
            while self.lexer.take(",")? {
                self.expression(depth + 1)?;
            }
            self.check_width(self.module.bits.len() - start)?;
            return self.lexer.expect("}");
        }
        if self.is_net(self.lexer.token) {
            return self.selection();
        }
        let first = self.lexer.token;
        let mut tokens = Vec::new();
        match first.as_bytes() {
            [b'\'', b'0' | b'1' | b'x' | b'X' | b'z' | b'Z'] => {
                self.module.bits.push(padding_of(first));
                return self.lexer.next().map(drop);
            }
            [b'\'', ..] => return self.based_number(32),
            [b'0'..=b'9', ..] => {
                let size = first.parse::<i32>().or_else(|_| first.replace('_', "").parse());
                let size = size.map_err(|_| self.lexer.unexpected("a whole number below 2^31"))?;
                self.lexer.next()?;
                if self.lexer.token.starts_with('\'') {
                    return self.based_number(size as usize);
                }
                tokens.push(first);
            }
            b"(" if self.is_parenthesised_net() => {
                self.lexer.next().and_then(|_| self.expression(depth + 1))?;
                return if self.lexer.take(")")? { Ok(()) } else { Err(self.not_structural(self.lexer.token)) };
            }
            b"~" | b"!" => return Err(self.not_structural(first)),
            b"(" | b"-" => {}
            _ if name_of(first).is_some() => {}
            _ => return Err(self.lexer.unexpected("a net or a constant")),
        }
        self.lexer.collect_until(&["{", ",", "=", "."], &mut tokens)?;
        let value = self.module.parameters.use_expression(&tokens).ok_or_else(|| self.not_structural(first))?;
        if self.lexer.token == "{" {
            self.expression(depth + 1)?;
            let (once, copies) = (self.module.bits.split_off(start), usize::try_from(value).unwrap_or(usize::MAX));
            self.check_width(once.len().saturating_mul(copies))?;
            self.module.bits.extend(once.repeat(copies));
        } else {
            let parameter =
                name_of(first).filter(|_| tokens.len() == 1).and_then(|name| self.module.parameters.find(name));
            let width = parameter.map_or(32, |parameter| parameter.width);
            self.check_width(parameter.map_or(0, |_| width))?;
            self.module.bits.extend((0..width).rev().map(|bit| Bit::Constant(value >> bit.min(63) & 1 != 0)));
        }
        Ok(())
    }

    fn is_net(&self, token: Token) -> bool {
        name_of(token).is_some_and(|name| self.module.parameters.find(name).is_none())
    }

    fn is_parenthesised_net(&self) -> bool {
        let [first, second] = self.lexer.peek();
        first == "{" || second.starts_with('\'') || self.is_net(if first == "(" { second } else { first })
    }

    fn not_structural(&self, near: Token) -> Failure {
        self.lexer.source.fail_near(near, "a connection may only name nets; synthesise and map the design first")
    }

    fn selection(&mut self) -> Outcome<()> {
        let name = self.lexer.name()?;
        let select = self.select()?;
        self.push_selected(name, select)
    }

    /// Appends bits of a wire to the module's. An unknown name declares a wire.
    pub fn push_selected(&mut self, name: &'a str, select: Option<Select>) -> Outcome<()> {
        let known = self.module.wire(name).map(|wire| (wire.bits(), wire.range));
        self.check_width(known.as_ref().filter(|_| select.is_none()).map_or(1, |(bits, _)| bits.len()))?;
        let Some(select @ (Select::Range(first, last) | Select::Indexed(first, last))) = select else {
            let bits = known.map_or_else(|| self.declare(name, None, None), |(bits, _)| Ok(bits))?;
            self.module.bits.extend(bits.map(Bit::Wire));
            return Ok(());
        };
        let ends = known.and_then(|(bits, range)| {
            Some((bits.start + position_of(range, first)?, bits.start + position_of(range, last)?))
        });
        let (from, to) = ends.ok_or_else(|| {
            self.lexer
                .source
                .fail_near(name, format!("{name} is not declared with the bits selected here, from {first}"))
        })?;
        let bits = (from.min(to)..from.max(to) + 1).map(Bit::Wire);
        match select {
            Select::Range(..) if from > to => self.module.bits.extend(bits.rev()),
            _ => self.module.bits.extend(bits),
        }
        Ok(())
    }

    /// The part of `4'b10x1` from the apostrophe on.
    fn based_number(&mut self, width: usize) -> Outcome<()> {
        self.check_width(width)?;
        let mut text = self.lexer.next()?[1..].trim_start_matches(['s', 'S']).to_ascii_lowercase();
        if text.len() == 1 && "bodh".contains(&text) {
            text += &self.lexer.next()?.to_ascii_lowercase();
        }
        let digits = text.get(1..).unwrap_or("").replace('_', "");
        let binary = |value: u128, bits: u32| (0..bits).map(move |bit| Bit::Constant(value >> bit & 1 != 0));
        let by_digit = |bits: u32| {
            let digit = |c: char| match c {
                'x' | 'z' | '?' => Some(vec![Bit::Open; bits as usize]),
                _ => c.to_digit(1 << bits).map(|value| binary(value.into(), bits).collect()),
            };
            digits.chars().rev().map(digit).collect::<Option<Vec<_>>>().map(|groups| groups.concat())
        };
        let lowest_first = match text.bytes().next() {
            Some(b'b') => by_digit(1),
            Some(b'o') => by_digit(3),
            Some(b'h') => by_digit(4),
            Some(b'd') => digits.parse().ok().map(|value| binary(value, 128).collect()).or_else(|| by_digit(1)),
            _ => None,
        };
        let mut bits = lowest_first
            .filter(|bits| !bits.is_empty())
            .ok_or_else(|| self.lexer.fail(format!("'{text:.40} is not a number")))?;
        bits.resize(width, if bits.last() == Some(&Bit::Open) { Bit::Open } else { Bit::Constant(false) });
        self.module.bits.extend(bits.into_iter().rev());
        Ok(())
    }
}
