//! Takes the bytes of one diagram from a file or a stream, and splits them into lines and words.

use crate::text::{Attempt, Fault, refuse, require_memory};
use files::{Failure, Source, lenient_chars, read_bytes};
use kernel::{Error, Fallible, try_to_string};
use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

pub enum Origin<'a> {
    Path(&'a Path),
    /// A stream, and its name for messages. The stream is left just after what was read.
    Stream(&'a mut dyn BufRead, &'a str),
}

/// How much to read.
#[derive(Clone, Copy)]
pub enum Extent {
    Header,
    Diagram,
    CnfHeader,
    Cnf,
}

impl Extent {
    /// Returns a test that is given every line in turn, and is true for the one that ends this extent.
    fn end_finder(self) -> impl FnMut(&[u8]) -> bool {
        let mut is_in_body = false;
        move |line| {
            // Leaving out the zero bytes makes these tests hold for UTF-16 too.
            let letters = || line.iter().filter(|&&byte| byte > b' ');
            let starts_with = |word: &[u8]| letters().take(word.len()).eq(word);
            match self {
                Extent::Header => starts_with(b".nodes"),
                // The nodes of a binary file are one line together with `.end`.
                Extent::Diagram if is_in_body => starts_with(b".end") || letters().rev().take(4).eq(b"dne."),
                Extent::Diagram => {
                    is_in_body = starts_with(b".nodes");
                    false
                }
                Extent::CnfHeader => starts_with(b"pcnf"),
                Extent::Cnf => starts_with(b"c#EndofCnf"),
            }
        }
    }
}

/// Appends a line with its end, and returns whether there was one.
fn append_line(input: &mut dyn BufRead, bytes: &mut Vec<u8>, most: usize) -> Attempt<bool> {
    let start = bytes.len();
    loop {
        let available = match input.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            available => available?,
        };
        let end = available.iter().position(|&byte| byte == b'\n');
        let len = end.map_or(available.len(), |end| end + 1);
        if bytes.len() + len > most {
            return Err(Error::MemoryLimit.into());
        }
        bytes.room_for(len)?;
        bytes.extend_from_slice(&available[..len]);
        input.consume(len);
        if end.is_some() || len == 0 {
            return Ok(bytes.len() > start);
        }
    }
}

fn take(input: &mut dyn BufRead, extent: Extent, most: usize) -> Attempt<Vec<u8>> {
    let (mut bytes, mut start, mut is_end) = (Vec::new(), 0, extent.end_finder());
    while append_line(input, &mut bytes, most)? && !is_end(&bytes[start..]) {
        start = bytes.len();
    }
    // Other encodings stay as they are, for names must come back as the bytes that were stored.
    match bytes[..] {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [_, 0, ..] | [0, _, ..] => {
            if bytes.len() % 2 == 1 {
                // In UTF-16 the last line end has a second byte, which must not stay in the stream.
                let _ = input.read(&mut [0])?;
            }
            require_memory(4 * bytes.len())?;
            Ok(Source::decode("", bytes).text.into_bytes())
        }
        _ => Ok(bytes),
    }
}

pub struct Excerpt {
    name: String,
    bytes: Vec<u8>,
}

impl Excerpt {
    /// Fails with `MemoryLimit` after `most` bytes.
    pub fn read(origin: Origin, extent: Extent, most: usize) -> Attempt<Excerpt> {
        let from_file = |path: &Path| {
            require_memory(0)?;
            let mut file = BufReader::with_capacity(1 << 16, File::open(path)?);
            let is_compressed = file.fill_buf()?.starts_with(&[0x1f, 0x8b]);
            if is_compressed { take(&mut &read_bytes(path)?[..], extent, most) } else { take(&mut file, extent, most) }
        };
        let (name, bytes) = match origin {
            Origin::Path(path) => (try_to_string(path.display())?, from_file(path)),
            Origin::Stream(input, name) => (try_to_string(name)?, take(input, extent, most)),
        };
        match bytes {
            Err(Fault::Io(error)) if error.kind() != io::ErrorKind::OutOfMemory => {
                Err(Failure::io(Path::new(&name), error).into())
            }
            Ok(bytes) if bytes.starts_with(&[0x1f, 0x8b]) => {
                refuse(format_args!("{name}: the stream is compressed; load the file by its name"))
            }
            bytes => Ok(Excerpt { name, bytes: bytes? }),
        }
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines { name: &self.name, rest: self.bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&self.bytes), number: 0 }
    }
}

/// Lines without their ends, which may be those of any system.
#[derive(Clone)]
pub struct Lines<'a> {
    name: &'a str,
    pub rest: &'a [u8],
    /// The number of the line that was last returned.
    pub number: usize,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        if self.rest.is_empty() {
            return None;
        }
        let len = self.rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(self.rest.len());
        let (line, after) = self.rest.split_at(len);
        self.rest = match after {
            [b'\r', b'\r', b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
            [] => after,
        };
        self.number += 1;
        Some(line)
    }
}

impl<'a> Lines<'a> {
    pub fn place(&self) -> Place<'a> {
        Place { name: self.name, line: self.number.max(1) }
    }
}

#[derive(Clone, Copy)]
pub struct Place<'a> {
    name: &'a str,
    line: usize,
}

impl Place<'_> {
    pub fn file(self) -> Attempt<String> {
        Ok(try_to_string(self.name)?)
    }

    #[cold]
    pub fn refuse<T>(self, cause: impl Display) -> Attempt<T> {
        refuse(format_args!("{}:{}: {cause}", self.name, self.line))
    }

    pub fn integer(self, word: &[u8]) -> Attempt<i32> {
        let (sign, digits) = match word {
            [b'-', digits @ ..] => (-1, digits),
            [b'+', digits @ ..] | digits => (1, digits),
        };
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return self.refuse(format_args!("{} is not a whole number", shown(word)));
        }
        match digits.iter().try_fold(0i32, |sum, digit| sum.checked_mul(10)?.checked_add(i32::from(digit - b'0'))) {
            Some(magnitude) => Ok(sign * magnitude),
            None => self.refuse(format_args!("{} is too large", shown(word))),
        }
    }

    pub fn natural(self, word: &[u8]) -> Attempt<usize> {
        usize::try_from(self.integer(word)?).or_else(|_| self.refuse(format_args!("{} is negative", shown(word))))
    }
}

/// What C's `isspace` takes, and the Ctrl-Z with which old editors end a file.
pub fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r' | 0x1a)
}

pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(is_blank).filter(|word| !word.is_empty())
}

pub fn real(word: &[u8]) -> Option<f64> {
    str::from_utf8(word).ok()?.parse().ok()
}

/// The start of a word of the file, fit for a message.
pub fn shown(word: &[u8]) -> Shown<'_> {
    Shown(word)
}

pub struct Shown<'a>(&'a [u8]);

impl Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("`")?;
        lenient_chars(self.0).take(60).try_for_each(|letter| letter.escape_debug().fmt(out))?;
        out.write_str(if lenient_chars(self.0).nth(60).is_some() { "...`" } else { "`" })
    }
}
