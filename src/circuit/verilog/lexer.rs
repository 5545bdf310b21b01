//! Verilog's tokens. Comments, attributes and compiler directives end here.

use crate::files::{Failure, Outcome, Source};
use std::fmt::Display;

/// A slice of the source, empty at its end. An escaped name keeps its backslash.
pub type Token<'a> = &'a str;

pub struct Lexer<'a> {
    pub source: &'a Source,
    rest: &'a str,
    /// The next token.
    pub token: Token<'a>,
    /// The one before it.
    pub previous: Token<'a>,
    defined: hashbrown::HashSet<&'a str>,
    /// For each open `ifdef`: whether this branch is read, and whether any was.
    conditions: Vec<(bool, bool)>,
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$' || byte >= 0x80
}

/// The name that a token stands for, if it is one.
pub fn name_of(token: Token<'_>) -> Option<&str> {
    match token.as_bytes() {
        [b'\\', _, ..] => Some(&token[1..]),
        [first, ..] if is_in_word(*first) && !first.is_ascii_digit() => Some(token),
        _ => None,
    }
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source) -> Outcome<Lexer<'a>> {
        let start = &source.text[..0];
        let mut lexer = Lexer {
            source,
            rest: &source.text,
            token: start,
            previous: start,
            defined: Default::default(),
            conditions: Vec::new(),
        };
        lexer.next()?;
        Ok(lexer)
    }

    pub fn fail(&self, cause: impl Display) -> Failure {
        self.source.fail_near(self.token, cause)
    }

    pub fn unexpected(&self, wanted: &str) -> Failure {
        match self.token {
            "" => self.fail(format!("the file ends where {wanted} should follow")),
            token => self.fail(format!("expected {wanted}, found '{token:.40}'")),
        }
    }

    /// Returns the token and moves on.
    pub fn next(&mut self) -> Outcome<Token<'a>> {
        self.previous = self.token;
        loop {
            self.token = self.scan()?;
            match self.token.strip_prefix('`') {
                Some(directive) => self.obey(directive)?,
                None if self.token.is_empty() || self.is_active() => return Ok(self.previous),
                None => {}
            }
        }
    }

    pub fn take(&mut self, token: &str) -> Outcome<bool> {
        if self.token == token { self.next().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, token: &str) -> Outcome<()> {
        if self.take(token)? { Ok(()) } else { Err(self.unexpected(&format!("'{token}'"))) }
    }

    pub fn name(&mut self) -> Outcome<&'a str> {
        let name = name_of(self.token).ok_or_else(|| self.unexpected("a name"))?;
        self.next().map(|_| name)
    }

    /// Moves past the next `end`.
    pub fn skip_past(&mut self, end: &str) -> Outcome<()> {
        while !self.token.is_empty() && self.token != end {
            self.next()?;
        }
        self.expect(end)
    }

    /// The text from `first` to the end of the token last taken.
    pub fn text_from(&self, first: Token<'a>) -> &'a str {
        let (start, end) = (self.source.offset_of(first), self.source.offset_of(self.previous) + self.previous.len());
        &self.source.text[start..end.max(start)]
    }

    fn is_active(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.0)
    }

    fn split(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    fn split_through(&mut self, opening: usize, end: &str, what: &str) -> Outcome<&'a str> {
        let len = self.rest[opening..]
            .find(end)
            .ok_or_else(|| self.source.fail_near(self.rest, format!("the file ends inside this {what}")))?;
        Ok(self.split(opening + len + end.len()))
    }

    fn skip_line(&mut self) {
        self.split(self.rest.find('\n').unwrap_or(self.rest.len()));
    }

    fn scan(&mut self) -> Outcome<Token<'a>> {
        loop {
            self.split(self.rest.bytes().take_while(|&byte| byte <= b' ').count());
            let bytes = self.rest.as_bytes();
            let run = |within: fn(u8) -> bool| 1 + bytes[1..].iter().take_while(|&&byte| within(byte)).count();
            match bytes {
                [] => return Ok(self.rest),
                [b'/', b'/', ..] => self.skip_line(),
                [b'/', b'*', ..] => _ = self.split_through(2, "*/", "comment")?,
                [b'(', b'*', next, ..] if *next != b')' => _ = self.split_through(2, "*)", "attribute")?,
                [b'"', ..] => return self.split_through(1, "\"", "string"),
                [b'\\', ..] => return Ok(self.split(run(|byte| byte > b' '))),
                [b'\'', ..] => return Ok(self.split(run(|byte| is_in_word(byte) || byte == b'?'))),
                [first, ..] if is_in_word(*first) || *first == b'`' => return Ok(self.split(run(is_in_word))),
                _ => return Ok(self.split(1)),
            }
        }
    }

    fn obey(&mut self, directive: &str) -> Outcome<()> {
        match directive {
            "ifdef" | "ifndef" | "elsif" | "else" | "endif" => {
                let is_settled = match directive {
                    "ifdef" | "ifndef" => !self.is_active(),
                    _ => self.conditions.pop().ok_or_else(|| self.fail(format!("`{directive} without `ifdef")))?.1,
                };
                if directive != "endif" {
                    let holds = directive == "else" || {
                        let name = self.scan()?;
                        self.defined.contains(&name) != (directive == "ifndef")
                    };
                    self.conditions.push((holds && !is_settled, holds || is_settled));
                }
            }
            _ if !self.is_active() => {}
            "define" | "undef" => {
                let name = self.scan()?;
                self.defined.remove(name);
                self.defined.extend((directive == "define").then_some(name));
                self.skip_line();
            }
            "timescale" | "default_nettype" | "line" | "unconnected_drive" => self.skip_line(),
            "celldefine" | "endcelldefine" | "resetall" | "nounconnected_drive" => {}
            _ => {
                return Err(self.fail(format!(
                    "`{directive} is not supported; preprocess the file, or pass each file as a netlist"
                )));
            }
        }
        Ok(())
    }
}
