//! The one place where input is decompressed and decoded.

use super::{Failure, Outcome, ensure_memory};
use std::fmt::Display;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// What has been read of a compressed file may expand to this many times its size, plus `MIN_EXPANSION` bytes.
pub(super) const MAX_EXPANSION_RATIO: usize = 400;
pub(super) const MIN_EXPANSION: usize = 64 << 20;
pub(super) const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];
/// Ctrl-Z, with which old DOS editors end a file.
const END_MARK: char = '\u{1a}';

fn expand(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    if !bytes.starts_with(&GZIP_MARK) {
        return Ok(bytes);
    }
    let (mut decoder, mut expanded) = (flate2::bufread::MultiGzDecoder::new(&bytes[..]), Vec::new());
    let explain = |error| format!("cannot decompress: {error}");
    while decoder.by_ref().take(1 << 20).read_to_end(&mut expanded).map_err(explain)? > 0 {
        if expanded.len() > MIN_EXPANSION + MAX_EXPANSION_RATIO * (bytes.len() - decoder.get_ref().len()) {
            return Err(format!("expands more than {MAX_EXPANSION_RATIO} times; decompress it first"));
        }
    }
    Ok(expanded)
}

/// A file's contents, decompressed if they are gzip, whatever the name says.
pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = std::fs::read(path).map_err(|error| Failure::io(path, error))?;
    expand(bytes).map_err(|cause| Failure::new(format!("{}: {cause}", path.display())))
}

/// The regular file that `name` means where the file `from` includes it: beside that one, or else from the working
/// directory. Devices and pipes are not taken, as reading one may never end.
pub fn included_file(from: &str, name: &str) -> Option<PathBuf> {
    let beside = Path::new(from).parent().map(|folder| folder.join(name));
    beside.into_iter().chain([PathBuf::from(name)]).find(|path| path.is_file())
}

/// Gives `read` the text of a stream. Plain text is taken only as far as `read` asks; any other form to its end.
pub fn with_decoded<T>(
    mut stream: impl Iterator<Item = u8>,
    read: impl FnOnce(&mut dyn Iterator<Item = u8>) -> T,
) -> Outcome<T> {
    let start = [stream.next(), stream.next()];
    let mut bytes = start.into_iter().flatten().chain(stream);
    if !matches!(start, [Some(0 | 0x1f | 0xef | 0xfe | 0xff), _] | [_, Some(0)]) {
        return Ok(read(&mut bytes.take_while(|&byte| char::from(byte) != END_MARK)));
    }
    let mut whole = Vec::new();
    bytes.try_for_each(|byte| whole.try_reserve(1).map(|()| whole.push(byte))).map_err(Failure::new)?;
    Ok(read(&mut Source::decode_large("the stream", expand(whole).map_err(Failure::new)?)?.text.bytes()))
}

/// Reads UTF-8, and as Latin-1 each byte that is not.
pub fn lenient_chars(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| char::from(byte))))
}

/// A text file: UTF-8 without a byte-order mark, with `\n` for every line end.
pub struct Source {
    pub name: String,
    pub text: String,
    /// Found when a message first needs them.
    line_ends: OnceLock<Vec<usize>>,
    /// Where each stretch of the text came from, once other files have been put into it.
    parts: Vec<Part>,
}

#[derive(Clone)]
struct Part {
    offset: usize,
    file: String,
    line: usize,
}

impl Source {
    pub fn read(path: &Path) -> Outcome<Source> {
        Source::decode_large(path.display(), read_bytes(path)?)
    }

    fn decode_large(name: impl Display, bytes: Vec<u8>) -> Outcome<Source> {
        ensure_memory(3 * bytes.len(), &name)?;
        Ok(Source::decode(name, bytes))
    }

    /// Makes sure of the memory that a reader takes, which is about `factor` times the text.
    pub fn ensure_memory(&self, factor: usize) -> Outcome<()> {
        ensure_memory(factor * self.text.len(), &self.name)
    }

    /// Takes UTF-8 and UTF-16, with or without a mark. A byte that is not UTF-8 is read as Latin-1.
    pub fn decode(name: impl Display, bytes: Vec<u8>) -> Source {
        let utf16 = |unit: fn([u8; 2]) -> u16| {
            String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
        };
        let mut text = match bytes[..] {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
            _ => String::from_utf8(bytes).unwrap_or_else(|error| lenient_chars(error.as_bytes()).collect()),
        };
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        text.truncate(text.trim_end_matches(END_MARK).len());
        Source { name: name.to_string(), text, line_ends: OnceLock::new(), parts: Vec::new() }
    }

    /// The number, from 1, of the line with the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> usize {
        let ends = self.line_ends.get_or_init(|| self.text.match_indices('\n').map(|end| end.0).collect());
        1 + ends.partition_point(|&end| end < offset)
    }

    pub fn fail_on_line(&self, line: usize, cause: impl Display) -> Failure {
        Failure::new(format!("{}:{line}: {cause}", self.name))
    }

    /// The file and the line that the byte at `offset` came from.
    pub fn place_at(&self, offset: usize) -> (&str, usize) {
        match self.parts[..self.parts.partition_point(|part| part.offset <= offset)].last() {
            Some(part) => (&part.file, part.line + self.line_at(offset) - self.line_at(part.offset)),
            None => (&self.name, self.line_at(offset)),
        }
    }

    pub fn fail_at(&self, offset: usize, cause: impl Display) -> Failure {
        let (file, line) = self.place_at(offset);
        Failure::new(format!("{file}:{line}: {cause}"))
    }

    /// The text with each range replaced by another source. Messages still name the file and the line of origin.
    /// The ranges are in order.
    pub fn spliced(&self, replacements: &[(Range<usize>, Source)]) -> Source {
        let (mut whole, mut done) = (Source::decode(&self.name, Vec::new()), 0);
        for (range, other) in replacements {
            whole.append(self, done..range.start);
            whole.append(other, 0..other.text.len());
            done = range.end;
        }
        whole.append(self, done..self.text.len());
        whole
    }

    fn append(&mut self, other: &Source, range: Range<usize>) {
        let first = other.parts.partition_point(|part| part.offset <= range.start);
        let inner = other.parts[first..].iter().map(|part| part.offset).take_while(|&offset| offset < range.end);
        for offset in [range.start].into_iter().chain(inner) {
            let (file, line) = other.place_at(offset);
            self.parts.push(Part { offset: self.text.len() + offset - range.start, file: file.into(), line });
        }
        self.text += &other.text[range];
    }

    /// Where `part`, a slice of the text, starts.
    #[inline]
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    pub fn line_of(&self, part: &str) -> usize {
        self.place_at(self.offset_of(part)).1
    }

    /// Blames the line of `part`, which is a slice of the text.
    pub fn fail_near(&self, part: &str, cause: impl Display) -> Failure {
        self.fail_at(self.offset_of(part), cause)
    }
}
