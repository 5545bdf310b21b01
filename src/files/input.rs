//! The one place where input is decompressed and decoded.

use super::{Failure, Outcome};
use std::fmt::Display;
use std::io::Read;
use std::path::Path;

/// A compressed file may expand to this many times its size, plus `MIN_EXPANSION` bytes.
const MAX_EXPANSION_RATIO: u64 = 400;
const MIN_EXPANSION: u64 = 64 << 20;

/// A file's contents, decompressed if they are gzip, whatever the name says.
pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = std::fs::read(path).map_err(|error| Failure::io(path, error))?;
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes);
    }
    let (limit, mut expanded) = (MIN_EXPANSION + MAX_EXPANSION_RATIO * bytes.len() as u64, Vec::new());
    let refuse = |cause: &dyn Display| Failure::new(format!("{}: {cause}", path.display()));
    let mut decoder = flate2::bufread::MultiGzDecoder::new(&bytes[..]).take(limit);
    decoder.read_to_end(&mut expanded).map_err(|error| refuse(&format!("cannot decompress: {error}")))?;
    if expanded.len() as u64 == limit {
        return Err(refuse(&format!("expands more than {MAX_EXPANSION_RATIO} times; decompress it first")));
    }
    Ok(expanded)
}

/// A text file: UTF-8 without a byte-order mark, with `\n` for every line end.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Outcome<Source> {
        Ok(Source::decode(path.display(), read_bytes(path)?))
    }

    /// Takes UTF-8 and UTF-16, with or without a mark. A byte that is not UTF-8 is read as Latin-1.
    pub fn decode(name: impl Display, bytes: Vec<u8>) -> Source {
        let utf16 = |unit: fn([u8; 2]) -> u16| {
            String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
        };
        let mut text = match bytes[..] {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
            _ => String::from_utf8(bytes).unwrap_or_else(|error| {
                let chunks = error.as_bytes().utf8_chunks();
                chunks
                    .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| char::from(byte))))
                    .collect()
            }),
        };
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        // Old DOS editors end a file with Ctrl-Z.
        text.truncate(text.trim_end_matches('\u{1a}').len());
        Source { name: name.to_string(), text }
    }

    /// The number, from 1, of the line with the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    pub fn fail_on_line(&self, line: usize, cause: impl Display) -> Failure {
        Failure::new(format!("{}:{line}: {cause}", self.name))
    }

    pub fn fail_at(&self, offset: usize, cause: impl Display) -> Failure {
        self.fail_on_line(self.line_at(offset), cause)
    }

    /// Where `part`, a slice of the text, starts.
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    pub fn line_of(&self, part: &str) -> usize {
        self.line_at(self.offset_of(part))
    }

    /// Blames the line of `part`, which is a slice of the text.
    pub fn fail_near(&self, part: &str, cause: impl Display) -> Failure {
        self.fail_on_line(self.line_of(part), cause)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        let forms: [Vec<u8>; 7] = [
            "a é\nb".into(),
            "\u{feff}a é\r\nb".into(),
            b"a \xe9\rb\x1a".into(),
            utf16("\u{feff}a é\r\nb", u16::to_le_bytes),
            utf16("\u{feff}a é\nb", u16::to_be_bytes),
            utf16("a é\nb", u16::to_le_bytes),
            utf16("a é\nb", u16::to_be_bytes),
        ];
        for bytes in forms {
            let source = Source::decode("f", bytes);
            assert_eq!(source.text, "a é\nb");
            assert_eq!(source.fail_near(&source.text[5..], "cause").message, "f:2: cause");
        }
    }
}
