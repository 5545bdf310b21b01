//! Words and numbers from a stream of bytes. As with `scanf`, a number ends at the first byte that cannot continue it.

use kernel::{Error, Fallible, Result, try_to_string};
use std::str::FromStr;

pub struct Scanner<'a> {
    source: &'a mut dyn Iterator<Item = u8>,
    /// Taken from the source but not yet used.
    pub ahead: Option<u8>,
    token: Vec<u8>,
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a mut dyn Iterator<Item = u8>) -> Scanner<'a> {
        Scanner { ahead: source.next(), source, token: Vec::new() }
    }

    /// Adds up to `limit` bytes to the token while they are `wanted`, and returns whether there were any.
    fn take(&mut self, limit: usize, wanted: impl Fn(u8) -> bool) -> Result<bool> {
        let start = self.token.len();
        while let Some(byte) = self.ahead.filter(|&byte| self.token.len() - start < limit && wanted(byte)) {
            self.token.try_push(byte)?;
            self.ahead = self.source.next();
        }
        Ok(self.token.len() > start)
    }

    /// Skips white space, and returns whether anything follows.
    pub fn has_more(&mut self) -> bool {
        while self.ahead.is_some_and(is_space) {
            self.ahead = self.source.next();
        }
        self.ahead.is_some()
    }

    fn start_token(&mut self) -> Result<()> {
        self.token.clear();
        if self.has_more() { Ok(()) } else { Err(Error::InvalidArgument) }
    }

    fn take_signed_digits(&mut self) -> Result<bool> {
        self.take(1, |byte| matches!(byte, b'+' | b'-'))?;
        self.take(usize::MAX, |byte| byte.is_ascii_digit())
    }

    fn parsed<T: FromStr>(&self) -> Result<T> {
        str::from_utf8(&self.token).ok().and_then(|token| token.parse().ok()).ok_or(Error::InvalidArgument)
    }

    /// The last token. Bytes that are not UTF-8 end it.
    fn text(&self) -> Result<String> {
        try_to_string(self.token.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
    }

    /// The next `width` bytes, white space included.
    pub fn field(&mut self, width: usize) -> Result<String> {
        self.token.clear();
        self.take(width, |_| true)?;
        if self.token.len() == width { self.text() } else { Err(Error::InvalidArgument) }
    }

    /// The next word, or its first `limit` bytes.
    pub fn word(&mut self, limit: usize) -> Result<String> {
        self.start_token()?;
        self.take(limit, |byte| !is_space(byte))?;
        self.text()
    }

    /// A whole number from 0 to `INT_MAX`.
    pub fn natural(&mut self) -> Result<u32> {
        self.start_token()?;
        self.take_signed_digits()?;
        u32::try_from(self.parsed::<i32>()?).map_err(|_| Error::InvalidArgument)
    }

    pub fn naturals<const N: usize>(&mut self) -> Result<[u32; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = self.natural()?;
        }
        Ok(numbers)
    }

    /// A decimal number, `inf` or `nan`.
    pub fn real(&mut self) -> Result<f64> {
        self.start_token()?;
        let has_whole_part = self.take_signed_digits()?;
        let has_fraction = self.take(1, |byte| byte == b'.')?;
        self.take(usize::MAX, |byte| byte.is_ascii_digit())?;
        if !has_whole_part && !has_fraction {
            self.take("infinity".len(), |byte| byte.is_ascii_alphabetic())?;
        } else if self.take(1, |byte| matches!(byte, b'e' | b'E'))? {
            self.take_signed_digits()?;
        }
        self.parsed()
    }
}
