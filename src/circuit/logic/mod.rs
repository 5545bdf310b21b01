//! Technology-independent circuits, cut at their latches.
//!
//! `aiger`, `bench` and `blif` each read one format into a `builder`, which orders the gates. `table` turns truth
//! tables into covers.

mod aiger;
mod bench;
mod blif;
mod builder;
mod table;

use files::{Failure, Outcome, Source, Warnings, ensure_memory};

const MEMORY_PER_BYTE: usize = 24;

/// Nets are numbered: first the inputs, then the gates.
#[derive(Clone, Copy)]
pub struct Literal {
    pub net: usize,
    pub is_negated: bool,
}

#[derive(Clone)]
pub enum Function {
    /// A sum of products. A row has the value that it asks of each fanin, if any.
    Cover(Vec<Vec<Option<bool>>>),
    Parity,
}

pub struct Gate {
    pub fanins: Vec<usize>,
    pub function: Function,
    pub is_negated: bool,
}

pub struct Circuit {
    /// Primary inputs and latch outputs, as a depth-first walk from the outputs meets them. Unused ones come last.
    pub inputs: Vec<String>,
    /// Those that an output depends on, fanins first.
    pub gates: Vec<Gate>,
    /// Primary outputs and next-state functions.
    pub outputs: Vec<(String, Literal)>,
}

impl Circuit {
    /// The contents tell the format, whatever the name says.
    pub fn parse(name: &str, bytes: Vec<u8>, warnings: &mut Warnings) -> Outcome<Circuit> {
        ensure_memory(MEMORY_PER_BYTE * bytes.len(), name)?;
        if let [b'a', b'i', b'g', b' ', b'0'..=b'9', ..] | [b'a', b'i', b'g', b'2', b' ', b'0'..=b'9', ..] = bytes[..] {
            return aiger::read(name, &bytes, true, warnings);
        }
        let source = Source::decode(name, bytes);
        let Some(first) = statements(&source).next() else {
            return Err(Failure::new(format!("{name}: there is no circuit in it")));
        };
        match first.split_whitespace().next() {
            _ if first.starts_with('.') => blif::read(&source, warnings),
            _ if first.contains(['(', '=']) => bench::read(&source, warnings),
            Some("aag") => aiger::read(name, source.text.as_bytes(), false, warnings),
            _ => Err(source.fail_near(first, "this does not start a BLIF, .bench, AIGER or dddmp file")),
        }
    }
}

fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or(line).trim()
}

/// The lines that say something, trimmed and without comments.
fn statements(source: &Source) -> impl Iterator<Item = &str> {
    source.text.lines().map(without_comment).filter(|line| !line.is_empty())
}
