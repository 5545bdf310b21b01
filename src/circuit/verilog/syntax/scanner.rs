//! Cuts Verilog text into tokens. Comments and attributes end here.

use files::{Outcome, Source};

/// A slice of the source, empty at its end. An escaped name keeps its backslash.
pub type Token<'a> = &'a str;

static IS_IN_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([true; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
        byte += 1;
    }
    table
};

fn is_in_word(byte: u8) -> bool {
    IS_IN_WORD[usize::from(byte)]
}

/// The name that a token stands for, if it is one.
#[inline]
pub fn name_of(token: Token<'_>) -> Option<&str> {
    match token.as_bytes() {
        [b'\\', _, ..] => Some(&token[1..]),
        [first, ..] if is_in_word(*first) && !first.is_ascii_digit() => Some(token),
        _ => None,
    }
}

#[derive(Clone)]
pub struct Scanner<'a> {
    pub source: &'a Source,
    rest: &'a str,
}

/// The length of the string that `text` starts with, if it is closed.
fn string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != b'"' {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a Source) -> Scanner<'a> {
        Scanner { source, rest: &source.text }
    }

    #[inline]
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

    pub fn skip_line(&mut self) -> &'a str {
        self.split(self.rest.find('\n').unwrap_or(self.rest.len()))
    }

    /// The rest of the line, which a backslash at its end continues.
    pub fn macro_text(&mut self) -> &'a str {
        let end = self.rest.match_indices('\n').find(|end| !self.rest[..end.0].ends_with('\\'));
        self.split(end.map_or(self.rest.len(), |end| end.0))
    }

    /// A string in an attribute may hold `*)`.
    fn skip_attribute(&mut self) -> Outcome<()> {
        let (bytes, mut at) = (self.rest.as_bytes(), 2);
        loop {
            match bytes[at..] {
                [] | [b'*', b')', ..] => break,
                [b'"', ..] => match string_length(&bytes[at..]) {
                    Some(length) if !bytes[at..at + length].contains(&b'\n') => at += length,
                    _ => break,
                },
                _ => at += 1,
            }
        }
        self.split_through(at, "*)", "attribute").map(drop)
    }

    fn string(&mut self) -> Outcome<Token<'a>> {
        match string_length(self.rest.as_bytes()) {
            Some(length) => Ok(self.split(length)),
            None => self.split_through(1, "\"", "string"),
        }
    }

    /// A short way to the words and the punctuation that make up most of a netlist. `None` leaves the token to `scan`.
    #[inline]
    pub fn scan_plain(&mut self) -> Option<Token<'a>> {
        let bytes = self.rest.as_bytes();
        let start = bytes.iter().position(|&byte| byte > b' ')?;
        let length = match bytes[start..] {
            [b'(', b'*', ..] => return None,
            [b'(' | b')' | b'.' | b',' | b';' | b'[' | b']', ..] => 1,
            ref word => word.iter().position(|&byte| !is_in_word(byte)).filter(|&length| length > 0)?,
        };
        Some(&self.split(start + length)[start..])
    }

    pub fn scan(&mut self) -> Outcome<Token<'a>> {
        loop {
            self.split(self.rest.bytes().take_while(|&byte| byte <= b' ').count());
            let bytes = self.rest.as_bytes();
            let run = |within: fn(u8) -> bool| 1 + bytes[1..].iter().take_while(|&&byte| within(byte)).count();
            match bytes {
                [] => return Ok(self.rest),
                [b'/', b'/', ..] => _ = self.skip_line(),
                [b'/', b'*', ..] => _ = self.split_through(2, "*/", "comment")?,
                [b'(', b'*', next, ..] if *next != b')' => self.skip_attribute()?,
                [b'"', ..] => return self.string(),
                [b'\\', ..] => return Ok(self.split(run(|byte| byte > b' '))),
                [b'\'', ..] => return Ok(self.split(run(|byte| is_in_word(byte) || byte == b'?'))),
                [first, ..] if is_in_word(*first) || *first == b'`' => return Ok(self.split(run(is_in_word))),
                _ => return Ok(self.split(1)),
            }
        }
    }
}
