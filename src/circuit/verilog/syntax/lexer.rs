//! The tokens that the parser sees. Compiler directives end here.

use super::directives::{Conditions, Directive};
use super::scanner::{Scanner, Token, name_of};
use files::{Failure, Outcome, Source};
use std::fmt::Display;

pub struct Lexer<'a> {
    pub source: &'a Source,
    scanner: Scanner<'a>,
    /// The next token.
    pub token: Token<'a>,
    /// The one before it.
    pub previous: Token<'a>,
    conditions: Conditions,
    /// The first `unconnected_drive`.
    pub unconnected_drive: Option<Token<'a>>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source) -> Outcome<Lexer<'a>> {
        let start = &source.text[..0];
        let mut lexer = Lexer {
            source,
            scanner: Scanner::new(source),
            token: start,
            previous: start,
            unconnected_drive: None,
            conditions: Conditions::default(),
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
        if self.conditions.is_active()
            && let Some(token) = self.scanner.scan_plain()
        {
            self.token = token;
            return Ok(self.previous);
        }
        self.next_of_any_kind()
    }

    #[inline(never)]
    fn next_of_any_kind(&mut self) -> Outcome<Token<'a>> {
        loop {
            self.token = self.scanner.scan()?;
            match self.token.strip_prefix('`') {
                Some(directive) => self.obey(directive)?,
                None if self.token.is_empty() || self.conditions.is_active() => return Ok(self.previous),
                None => {}
            }
        }
    }

    #[inline]
    pub fn take(&mut self, token: &str) -> Outcome<bool> {
        if self.token == token { self.next().map(|_| true) } else { Ok(false) }
    }

    #[inline]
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

    /// The two tokens after the next.
    pub fn peek(&self) -> [Token<'a>; 2] {
        let mut scanner = self.scanner.clone();
        [(); 2].map(|()| scanner.scan().unwrap_or(""))
    }

    /// Appends the tokens up to one of `ends` outside brackets, or to the end of the enclosing brackets or statement.
    pub fn collect_until(&mut self, ends: &[&str], tokens: &mut Vec<Token<'a>>) -> Outcome<()> {
        let (mut depth, mut open_choices) = (0usize, 0usize);
        loop {
            match self.token {
                "" | ";" | "endmodule" => return Ok(()),
                "?" if depth == 0 => open_choices += 1,
                ":" if depth == 0 && open_choices > 0 => open_choices -= 1,
                ")" | "]" | "}" if depth == 0 => return Ok(()),
                token if depth == 0 && ends.contains(&token) => return Ok(()),
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            tokens.push(self.next()?);
        }
    }

    #[cold]
    fn obey(&mut self, directive: &'a str) -> Outcome<()> {
        match self.conditions.obey(directive, &mut self.scanner)? {
            Directive::UnconnectedDrive => _ = self.unconnected_drive.get_or_insert(directive),
            // The preprocessor has replaced all that it could.
            Directive::Include(name) => return Err(self.fail(format!("`include: there is no file {name:.200}"))),
            Directive::Other(name) => {
                let cause = "is not supported: it is no known directive, nor a macro without arguments";
                return Err(self.fail(format!("`{name:.40} {cause}; preprocess the file")));
            }
            _ => {}
        }
        Ok(())
    }
}
