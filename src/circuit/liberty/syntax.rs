//! Liberty's grammar: nested groups of attributes.

use files::{Outcome, Source};
use hashbrown::HashMap;
use std::ops::Range;

const MAX_NESTING: usize = 64;
const SEPARATORS: &[u8] = b" \t\n:=(){};,";

/// The values that `name = value ;` gives to each name, in the order of the file.
pub type Variables<'a> = HashMap<&'a str, Vec<&'a str>>;

/// `name : value ;`, `name (values) ;` or `name (values) { children }`. All text is borrowed from the source.
pub struct Statement<'a> {
    pub name: &'a str,
    pub values: Vec<&'a str>,
    pub children: Vec<Statement<'a>>,
}

impl<'a> Statement<'a> {
    pub fn value(&self) -> &'a str {
        self.values.first().copied().unwrap_or(&self.name[..0])
    }

    pub fn all(&self, name: &'static str) -> impl DoubleEndedIterator<Item = &Statement<'a>> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &'static str) -> Option<&Statement<'a>> {
        self.all(name).next_back()
    }

    pub fn text(&self, name: &'static str) -> Option<&'a str> {
        self.child(name).map(Statement::value)
    }

    /// Roughly the bytes that it takes, without the pins inside it.
    pub fn own_weight(&self) -> usize {
        let inside =
            |child: &Statement| if child.name == "pin" { 1 } else { 32 + child.value().len() + child.own_weight() };
        self.children.iter().map(inside).sum()
    }
}

/// The statements of a file, and its variables with their values.
pub fn parse(source: &Source) -> Outcome<(Vec<Statement<'_>>, Variables<'_>)> {
    let mut parser = Parser::new(source);
    Ok((parser.statements(None, 0)?, parser.variables))
}

/// The first `include_file (name);` at or after `start`: its place in the text, and the name.
pub fn next_include(source: &Source, start: usize) -> Outcome<Option<(Range<usize>, &str)>> {
    let mut parser = Parser { rest: &source.text[start..], ..Parser::new(source) };
    while let Some(next) = parser.peek()? {
        let offset = source.offset_of(parser.rest);
        if parser.rest.strip_prefix("include_file").is_some_and(|rest| rest.trim_start().starts_with('(')) {
            let name = parser.statement(MAX_NESTING)?.value();
            return Ok(Some((offset..source.offset_of(parser.rest), name)));
        }
        parser.value(SEPARATORS)?;
        if SEPARATORS.contains(&next) {
            parser.advance(1);
        }
    }
    Ok(None)
}

struct Parser<'a> {
    source: &'a Source,
    rest: &'a str,
    variables: Variables<'a>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source) -> Parser<'a> {
        Parser { source, rest: &source.text, variables: Variables::new() }
    }

    fn fail<T>(&self, cause: impl std::fmt::Display) -> Outcome<T> {
        Err(self.source.fail_near(self.rest, cause))
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        taken
    }

    /// Skips spaces, comments and line continuations, and returns the next byte.
    fn peek(&mut self) -> Outcome<Option<u8>> {
        loop {
            self.advance(self.rest.bytes().take_while(|&byte| byte <= b' ' || byte == b'\\').count());
            match self.rest.as_bytes() {
                [b'/', b'*', ..] => match self.rest[2..].find("*/") {
                    Some(end) => self.advance(end + 4),
                    None => return self.fail("the file ends inside this comment"),
                },
                [b'/', b'/', ..] => self.advance(self.rest.find('\n').unwrap_or(self.rest.len())),
                bytes => return Ok(bytes.first().copied()),
            };
        }
    }

    fn take(&mut self, byte: u8) -> Outcome<bool> {
        let is_there = self.peek()? == Some(byte);
        self.advance(is_there.into());
        Ok(is_there)
    }

    /// A quoted string, or else the text up to one of `ends` or a comment.
    fn value(&mut self, ends: &[u8]) -> Outcome<&'a str> {
        let is_quoted = self.take(b'"')?;
        let bytes = self.rest.as_bytes();
        let mut len = 0;
        if is_quoted {
            while let Some(quote) = self.rest[len..].find('"') {
                len += quote + 1;
                if !self.rest[..len - 1].ends_with('\\') {
                    return Ok(&self.advance(len)[..len - 1]);
                }
            }
            return self.fail("the file ends inside this string");
        }
        let is_continued =
            |len: usize| bytes[len] == b'\n' && self.rest[..len].trim_end_matches([' ', '\t']).ends_with('\\');
        while len < bytes.len()
            && (!ends.contains(&bytes[len]) || is_continued(len))
            && !matches!(bytes[len..], [b'/', b'*' | b'/', ..])
        {
            len += 1;
        }
        Ok(self.advance(len).trim_end_matches(|c: char| c.is_whitespace() || c == '\\'))
    }

    fn statements(&mut self, group: Option<&str>, depth: usize) -> Outcome<Vec<Statement<'a>>> {
        if depth > MAX_NESTING {
            return self.fail(format!("groups are nested more than {MAX_NESTING} deep"));
        }
        let mut statements = Vec::new();
        loop {
            match (self.peek()?, group) {
                (None, None) => return Ok(statements),
                (None, Some(group)) => {
                    let line = self.source.line_of(group);
                    return self.fail(format!("the file ends inside the {group} group of line {line}"));
                }
                (Some(b'}'), Some(_)) => return self.take(b'}').map(|_| statements),
                (Some(b';'), _) => _ = self.advance(1),
                _ => statements.push(self.statement(depth)?),
            }
        }
    }

    fn statement(&mut self, depth: usize) -> Outcome<Statement<'a>> {
        let name = self.value(SEPARATORS)?;
        let mut statement = Statement { name, values: Vec::new(), children: Vec::new() };
        if self.take(b':')? {
            statement.values.push(self.value(b";\n}")?);
        } else if self.take(b'=')? {
            statement.values.push(self.value(b";\n}")?);
            self.variables.entry(name).or_default().push(statement.value());
        } else if self.take(b'(')? {
            while !self.take(b')')? {
                if self.peek()?.is_none_or(|next| b"{};".contains(&next)) {
                    return self.fail(format!("the values of {name} have no ')'"));
                }
                statement.values.push(self.value(b",)\n{};")?);
                self.take(b',')?;
            }
            if self.take(b'{')? {
                statement.children = self.statements(Some(name), depth + 1)?;
            }
        } else if self.rest.is_empty() {
            return self.fail("the file ends inside a statement");
        } else {
            return self.fail(format!(
                "expected a Liberty attribute or group, found '{:.40}'",
                if name.is_empty() { &self.rest[..self.rest.chars().next().map_or(0, char::len_utf8)] } else { name }
            ));
        }
        Ok(statement)
    }
}
