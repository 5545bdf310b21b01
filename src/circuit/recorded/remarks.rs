//! The messages that the readers of recordings share.

use files::{Warnings, Words, lenient_chars, printable};

pub const NO_TIME: &str = "the recording covers no time";

/// The start of a word of the file, for a message.
pub fn quoted(word: &[u8]) -> String {
    format!("'{}'", printable(&lenient_chars(word).take(40).collect::<String>()))
}

/// Warnings that a file may give cause for millions of times. Each kind is given once, with its first line.
#[derive(Default)]
pub struct Remarks(Vec<(&'static str, String, usize)>);

impl Remarks {
    /// `kind` is the warning, with `{}` in the place of `subject`.
    #[cold]
    pub fn add(&mut self, words: &Words, kind: &'static str, subject: &[u8]) {
        match self.0.iter_mut().find(|remark| remark.0 == kind) {
            Some(remark) => remark.2 += 1,
            None => self.0.push((kind, words.message(kind.replace("{}", &quoted(subject))), 0)),
        }
    }

    pub fn report(self, warnings: &mut Warnings) {
        warnings.extend(self.0.into_iter().map(|(_, text, more)| match more {
            0 => text,
            _ => format!("{text} (and {more} more like it)"),
        }));
    }
}
