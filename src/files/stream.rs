//! Input that is too large to hold: decompressed, decoded and split into words as it is read.

use super::input::{GZIP_MARK, MAX_EXPANSION_RATIO, MIN_EXPANSION};
use super::{Failure, Outcome, Temporary};
use flate2::bufread::MultiGzDecoder;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Cursor, ErrorKind, Read, Take, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

const CHUNK: usize = 1 << 16;
const HEAD: usize = 16;
const MAX_WORD: usize = 16 << 20;

/// A file's bytes, decompressed if they are gzip. The file may be a pipe.
pub struct Stream {
    path: PathBuf,
    input: Box<dyn Read>,
    head: Vec<u8>,
    /// The file itself, if it is a regular one and not compressed.
    plain: Option<File>,
    is_cut: bool,
}

impl Stream {
    pub fn open(path: &Path) -> Outcome<Stream> {
        let file = File::open(path).map_err(|error| Failure::io(path, error))?;
        let plain = file.try_clone().ok().filter(|file| file.metadata().is_ok_and(|about| about.is_file()));
        let stream = Stream { path: path.into(), input: Box::new(file), head: Vec::new(), plain, is_cut: false };
        let stream = stream.with_head()?;
        if stream.head.starts_with(&GZIP_MARK) { stream.expanded_after(0) } else { Ok(stream) }
    }

    /// The first 16 bytes, by which formats are told apart.
    pub fn head(&self) -> &[u8] {
        &self.head
    }

    /// The contents of the gzip data that follow the first `skipped` bytes.
    pub fn expanded_after(mut self, skipped: usize) -> Outcome<Stream> {
        self.fill(&mut vec![0; skipped])?;
        let decoder = MultiGzDecoder::new(BufReader::with_capacity(CHUNK, self.input.take(u64::MAX)));
        Stream { input: Box::new(Expander { decoder, expanded: 0 }), plain: None, ..self }.with_head()
    }

    /// For a format that is not read in order. What cannot seek is copied to a temporary file.
    pub fn into_file(mut self) -> Outcome<File> {
        if let Some(file) = self.plain {
            return Ok(file);
        }
        let folder = std::env::temp_dir();
        let create = |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
        // The name is removed at once; the open file stays.
        let (_, mut file) = Temporary::new(&folder, create).map_err(|error| Failure::io(&folder, error))?;
        let mut chunk = vec![0; CHUNK];
        loop {
            match self.fill(&mut chunk)? {
                0 => return Ok(file),
                len => file.write_all(&chunk[..len]).map_err(|error| Failure::io(&folder, error))?,
            }
        }
    }

    fn with_head(mut self) -> Outcome<Stream> {
        let mut head = vec![0; HEAD];
        let len = self.fill(&mut head)?;
        head.truncate(len);
        Ok(Stream { input: Box::new(Cursor::new(head.clone()).chain(self.input)), head, ..self })
    }

    /// Fills the whole buffer, unless the stream ends first.
    fn fill(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        let mut len = 0;
        while len < buffer.len() {
            match self.input.read(&mut buffer[len..]) {
                Ok(0) => break,
                Ok(more) => len += more,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
                    (self.is_cut, self.input) = (true, Box::new(io::empty()));
                }
                Err(error) if error.raw_os_error().is_some() => return Err(Failure::io(&self.path, error)),
                Err(error) => return Err(Failure::new(format!("{}: cannot decompress: {error}", self.path.display()))),
            }
        }
        Ok(len)
    }
}

struct Expander {
    /// `Take` counts the compressed bytes.
    decoder: MultiGzDecoder<BufReader<Take<Box<dyn Read>>>>,
    expanded: u64,
}

impl Read for Expander {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.decoder.read(buffer)?;
        self.expanded += len as u64;
        let compressed = u64::MAX - self.decoder.get_ref().get_ref().limit();
        if self.expanded > MIN_EXPANSION as u64 + MAX_EXPANSION_RATIO as u64 * compressed {
            return Err(io::Error::other(format!(
                "expands more than {MAX_EXPANSION_RATIO} times; decompress it first"
            )));
        }
        Ok(len)
    }
}

/// How many of eight bytes, from the lowest, come before the first white space. Subtracting 0x21 from each byte sets
/// the top bit of the first one that is at most a space.
#[inline]
fn len_before_space(bytes: u64) -> usize {
    const ONES: u64 = u64::MAX / 255;
    (bytes.wrapping_sub(ONES * 0x21) & !bytes & (ONES * 0x80)).trailing_zeros() as usize / 8
}

type ByteOrder = fn([u8; 2]) -> u16;

/// The words of a text in any form that `Source` takes. All control characters, such as Ctrl-Z, are white space.
pub struct Words {
    pub name: String,
    stream: Stream,
    utf16: Option<ByteOrder>,
    /// A high surrogate whose partner is in the next chunk.
    surrogate: Option<u16>,
    is_after_return: bool,
    buffer: Vec<u8>,
    /// The last word read. Reading goes on from its end.
    word: Range<usize>,
    line: usize,
    dropped: usize,
}

impl Words {
    pub fn new(mut stream: Stream) -> Outcome<Words> {
        let (little, big): (ByteOrder, ByteOrder) = (u16::from_le_bytes, u16::from_be_bytes);
        let (mark, utf16) = match stream.head[..] {
            [0xef, 0xbb, 0xbf, ..] => (3, None),
            [0xff, 0xfe, ..] => (2, Some(little)),
            [0xfe, 0xff, ..] => (2, Some(big)),
            [1..=255, 0, ..] => (0, Some(little)),
            [0, 1..=255, ..] => (0, Some(big)),
            _ => (0, None),
        };
        stream.fill(&mut [0; 3][..mark])?;
        let (name, buffer) = (stream.path.display().to_string(), Vec::new());
        let (surrogate, is_after_return) = (None, false);
        Ok(Words { name, stream, utf16, surrogate, is_after_return, buffer, word: 0..0, line: 1, dropped: 0 })
    }

    /// Drops what is before the present word and appends a chunk. Returns whether there was one.
    #[cold]
    fn refill(&mut self) -> Outcome<bool> {
        if self.word.len() > MAX_WORD {
            return Err(self.fail(format_args!("a word may have {} MB at most", MAX_WORD >> 20)));
        }
        self.buffer.drain(..self.word.start);
        self.dropped += self.word.start;
        self.word = 0..self.word.len();
        let kept = self.buffer.len();
        self.buffer.resize(kept + CHUNK, 0);
        let len = self.stream.fill(&mut self.buffer[kept..])?;
        self.buffer.truncate(kept + len);
        if let Some(unit) = self.utf16 {
            let pairs = self.buffer[kept..].as_chunks().0.iter().map(|&pair| unit(pair));
            let mut units: Vec<_> = self.surrogate.take().into_iter().chain(pairs).collect();
            self.surrogate = units.pop_if(|last| (0xd800..0xdc00).contains(last));
            self.buffer.truncate(kept);
            self.buffer.extend(String::from_utf16_lossy(&units).bytes());
        }
        if self.is_after_return || self.buffer[kept..].contains(&b'\r') {
            for byte in &mut self.buffer[kept..] {
                let follows_return = std::mem::replace(&mut self.is_after_return, *byte == b'\r');
                *byte = match *byte {
                    b'\r' => b'\n',
                    b'\n' if follows_return => b' ',
                    other => other,
                };
            }
        }
        Ok(self.buffer.len() > kept)
    }

    /// Skips white space, and returns the first byte of the next word.
    #[inline]
    pub fn peek(&mut self) -> Outcome<Option<u8>> {
        loop {
            let mut at = self.word.end;
            while let Some(&byte) = self.buffer.get(at) {
                if byte > b' ' {
                    self.word = at..at;
                    return Ok(Some(byte));
                }
                self.line += usize::from(byte == b'\n');
                at += 1;
            }
            self.word = at..at;
            if !self.refill()? {
                return Ok(None);
            }
        }
    }

    /// Moves to the next word, which is empty at the end of the text.
    #[inline]
    pub fn advance(&mut self) -> Outcome<&[u8]> {
        self.peek()?;
        while let Some(&bytes) = self.buffer[self.word.end..].first_chunk() {
            let len = len_before_space(u64::from_le_bytes(bytes));
            self.word.end += len;
            if len < 8 {
                return Ok(self.word());
            }
        }
        self.extend_while(|byte| byte > b' ')
    }

    /// A quick way through words of up to seven bytes. Offers each to `take` as a little-endian integer, and stops
    /// before one that is refused, is longer, or is near the end of the buffer.
    #[inline]
    pub fn take_short_words(&mut self, mut take: impl FnMut(u64) -> bool) {
        let (mut at, mut line) = (self.word.end, self.line);
        while let Some(&[space, ref bytes @ ..]) = self.buffer[at..].first_chunk::<9>() {
            let bytes = u64::from_le_bytes(*bytes);
            let len = len_before_space(bytes);
            if space > b' ' || len == 8 || len > 0 && !take(bytes & ((1 << (8 * len)) - 1)) {
                break;
            }
            line += usize::from(space == b'\n');
            at += 1 + len;
        }
        (self.word, self.line) = (at..at, line);
    }

    /// Adds the bytes that follow to the present word, which after `peek` is empty.
    pub fn extend_while(&mut self, mut belongs: impl FnMut(u8) -> bool) -> Outcome<&[u8]> {
        loop {
            while let Some(&byte) = self.buffer.get(self.word.end) {
                if !belongs(byte) {
                    return Ok(self.word());
                }
                self.line += usize::from(byte == b'\n');
                self.word.end += 1;
            }
            if !self.refill()? {
                return Ok(self.word());
            }
        }
    }

    #[inline]
    pub fn word(&self) -> &[u8] {
        &self.buffer[self.word.clone()]
    }

    /// Has `advance` give the present word again.
    #[inline]
    pub fn step_back(&mut self) {
        self.word.end = self.word.start;
    }

    /// Whether nothing follows the present word, not even a line end.
    #[inline]
    pub fn is_at_end(&self) -> bool {
        self.word.end == self.buffer.len()
    }

    /// Whether the compressed data were found to break off.
    #[inline]
    pub fn is_cut(&self) -> bool {
        self.stream.is_cut
    }

    /// The bytes of text read so far.
    #[inline]
    pub fn offset(&self) -> usize {
        self.dropped + self.word.end
    }

    #[inline]
    pub fn line(&self) -> usize {
        self.line
    }

    /// `file:line: cause`, for the present word.
    pub fn message(&self, cause: impl Display) -> String {
        format!("{}:{}: {cause}", self.name, self.line)
    }

    pub fn fail(&self, cause: impl Display) -> Failure {
        Failure::new(self.message(cause))
    }
}
