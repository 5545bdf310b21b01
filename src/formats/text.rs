//! Output made of fixed text, numbers and users' names, which are bytes in no particular encoding.

use super::number::General;
use arrayvec::ArrayVec;
use files::{Failure, has_memory, replace_file};
use kernel::Error;
use std::fmt;
use std::io::{self, Write};
use std::path::Path;

/// Why something could not be written or read.
#[derive(Debug)]
pub enum Fault {
    Engine(Error),
    Io(io::Error),
    Refused(Failure),
}

pub type Attempt<T = ()> = Result<T, Fault>;

pub fn refuse<T>(cause: impl fmt::Display) -> Attempt<T> {
    Err(Fault::Refused(Failure::new(cause)))
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        Fault::Engine(error)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Io(error)
    }
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Fault {
        Fault::Refused(failure)
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Failure {
        match fault {
            Fault::Engine(Error::OutOfMemory(_)) => Failure::new("out of memory"),
            Fault::Engine(error) => Failure::new(format_args!("the manager stopped: {error:?}")),
            Fault::Io(error) => Failure { is_io: true, ..Failure::new(error) },
            Fault::Refused(failure) => failure,
        }
    }
}

/// A buffer on the stack, as `BufWriter` would abort for lack of memory.
pub struct Text<'a> {
    waiting: ArrayVec<u8, 4096>,
    sink: &'a mut dyn Write,
}

impl Write for Text<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.waiting.try_extend_from_slice(bytes).or_else(|_| self.pass_on().and_then(|()| self.sink.write_all(bytes)))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.pass_on().and_then(|()| self.sink.flush())
    }
}

impl Text<'_> {
    fn pass_on(&mut self) -> io::Result<()> {
        let written = self.sink.write_all(&self.waiting);
        self.waiting.clear();
        written
    }
}

/// Runs `body` with a buffer in front of `sink`.
pub fn compose<T>(sink: &mut dyn Write, body: impl FnOnce(&mut Text) -> Attempt<T>) -> Attempt<T> {
    let mut out = Text { waiting: ArrayVec::new(), sink };
    let (result, flushed) = (body(&mut out), out.flush());
    result.and_then(|result| Ok(flushed.map(|()| result)?))
}

/// Fails unless the process may have `bytes` more, before work whose allocations cannot report failure.
pub fn require_memory(bytes: usize) -> Attempt {
    let bytes = bytes + (128 << 10);
    if has_memory(bytes) { Ok(()) } else { Err(Error::out_of_memory(bytes).into()) }
}

/// Replaces the file at `path` by what `fill` writes, unless that fails.
pub fn save<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Attempt<T>) -> Attempt<T> {
    require_memory(0)?;
    let mut result = None;
    let saved = replace_file(path, |sink| match fill(sink) {
        Err(Fault::Io(error)) => Err(error),
        outcome => result.insert(outcome).as_ref().map(drop).map_err(|_| io::ErrorKind::Other.into()),
    });
    match (result, saved) {
        (Some(Err(fault)), _) => Err(fault),
        (_, Err(failure)) => Err(failure.into()),
        (result, Ok(())) => result.unwrap_or_else(|| refuse("nothing was written")),
    }
}

pub trait Piece {
    fn put(self, out: &mut Text) -> io::Result<()>;
}

/// Writes pieces one after another, and returns from the function if that fails.
macro_rules! put {
    ($out:expr, $($piece:expr),+ $(,)?) => {{
        $($crate::text::Piece::put($piece, $out)?;)+
    }};
}
pub(super) use put;

impl Piece for &[u8] {
    fn put(self, out: &mut Text) -> io::Result<()> {
        out.write_all(self)
    }
}

impl Piece for &str {
    fn put(self, out: &mut Text) -> io::Result<()> {
        out.write_all(self.as_bytes())
    }
}

impl Piece for fmt::Arguments<'_> {
    fn put(self, out: &mut Text) -> io::Result<()> {
        out.write_fmt(self)
    }
}

impl Piece for General {
    fn put(self, out: &mut Text) -> io::Result<()> {
        write!(out, "{self}")
    }
}

impl<A: Piece, B: Piece> Piece for (A, B) {
    fn put(self, out: &mut Text) -> io::Result<()> {
        self.0.put(out).and_then(|()| self.1.put(out))
    }
}

/// Large files are mostly numbers, for which `write!` is slow.
fn put_digits<const BASE: usize>(mut number: usize, out: &mut Text) -> io::Result<()> {
    let (mut digits, mut start) = ([0; 20], 20);
    while number > 0 || start == digits.len() {
        start -= 1;
        digits[start] = b"0123456789abcdef"[number % BASE];
        number /= BASE;
    }
    out.write_all(&digits[start..])
}

impl Piece for usize {
    fn put(self, out: &mut Text) -> io::Result<()> {
        put_digits::<10>(self, out)
    }
}

impl Piece for i32 {
    fn put(self, out: &mut Text) -> io::Result<()> {
        (when(self < 0, "-"), self.unsigned_abs() as usize).put(out)
    }
}

/// A prefix and a number in base 16.
#[derive(Clone, Copy)]
pub struct Hex(pub &'static str, pub usize);

impl Piece for Hex {
    fn put(self, out: &mut Text) -> io::Result<()> {
        self.0.put(out).and_then(|()| put_digits::<16>(self.1, out))
    }
}

pub fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

/// The names of variables or of roots. Only those that the output needs are asked for, as C's arrays may end there.
pub trait Names {
    /// Whether there is a list at all. It may still have gaps.
    fn is_given(&self) -> bool;
    fn get(&self, index: usize) -> Option<&[u8]>;
}

/// An empty list stands for none.
impl<T: AsRef<[u8]>> Names for Vec<T> {
    fn is_given(&self) -> bool {
        !self.is_empty()
    }

    fn get(&self, index: usize) -> Option<&[u8]> {
        self.as_slice().get(index).map(T::as_ref)
    }
}

impl dyn Names + '_ {
    /// The name, or else `prefix` and the index.
    pub fn label(&self, prefix: &'static str, index: usize) -> Label<'_> {
        self.get(index).map_or(Label::Numbered(prefix, index), Label::Given)
    }
}

#[derive(Clone, Copy)]
pub enum Label<'a> {
    Given(&'a [u8]),
    /// A name that goes between double quotes, so its quotes and backslashes are escaped.
    Escaped(&'a [u8]),
    Numbered(&'static str, usize),
}

impl Label<'_> {
    pub fn escaped(self) -> Self {
        if let Label::Given(name) = self { Label::Escaped(name) } else { self }
    }
}

impl Piece for Label<'_> {
    fn put(self, out: &mut Text) -> io::Result<()> {
        match self {
            Label::Given(name) => name.put(out),
            Label::Escaped(name) => {
                name.chunks(1).try_for_each(|byte| (when(matches!(byte, b"\"" | b"\\"), "\\"), byte).put(out))
            }
            Label::Numbered(prefix, index) => (prefix, index).put(out),
        }
    }
}
