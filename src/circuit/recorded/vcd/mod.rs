//! The declarations of a value change dump (IEEE 1364, plain and extended).
//!
//! `changes` reads the rest of the file.

mod changes;

use super::Signals;
use super::remarks::{Remarks, quoted};
use crate::units;
use files::{Outcome, Warnings, Words, lenient_chars};
use hashbrown::HashMap;

const MAX_DECLARATION: usize = 1 << 20;
const UNKNOWN_KEYWORD: &str = "the section {} is not used";

/// Identifier codes, numbered in the order of their declaration.
#[derive(Default)]
struct Codes {
    /// Nearly all codes fit in a little-endian integer, which is quicker to look up.
    short: HashMap<u64, u32>,
    long: HashMap<Box<[u8]>, u32>,
}

impl Codes {
    #[inline]
    fn packed(code: &[u8]) -> Option<u64> {
        (code.len() <= 8).then(|| code.iter().rfold(0, |packed, &byte| packed << 8 | u64::from(byte)))
    }

    fn count(&self) -> usize {
        self.short.len() + self.long.len()
    }

    fn add(&mut self, code: &[u8]) -> u32 {
        let next = self.count() as u32;
        match Codes::packed(code) {
            Some(packed) => *self.short.entry(packed).or_insert(next),
            None => *self.long.entry(code.into()).or_insert(next),
        }
    }

    #[inline]
    fn find(&self, code: &[u8]) -> Option<usize> {
        Codes::packed(code).map_or_else(|| self.long.get(code), |packed| self.short.get(&packed)).map(|&i| i as usize)
    }
}

pub struct Vcd {
    words: Words,
    codes: Codes,
    /// In ns.
    tick: f64,
    remarks: Remarks,
}

/// Whether a section says nothing about values.
fn is_annotation(keyword: &[u8]) -> bool {
    matches!(keyword, b"$comment" | b"$date" | b"$version" | b"$timezero" | b"$attrbegin" | b"$attrend")
}

impl Vcd {
    pub fn open(words: Words, signals: &mut Signals, warnings: &mut Warnings) -> Outcome<Vcd> {
        let mut vcd = Vcd { words, codes: Codes::default(), tick: 0.0, remarks: Remarks::default() };
        while vcd.declaration(signals)? {}
        std::mem::take(&mut vcd.remarks).report(warnings);
        if vcd.tick == 0.0 {
            vcd.tick = 1.0;
            warnings.push(vcd.words.message("there is no $timescale; taking 1 ns"));
        }
        Ok(vcd)
    }

    pub fn code_count(&self) -> usize {
        self.codes.count()
    }

    /// Returns whether more declarations follow.
    fn declaration(&mut self, signals: &mut Signals) -> Outcome<bool> {
        match self.words.advance()? {
            b"" => return Err(self.words.fail("the file ends without $enddefinitions")),
            // Its `$end` is passed over with the changes, so it may be missing.
            b"$enddefinitions" => return Ok(false),
            [b'#', b'0'..=b'9', ..] | b"$dumpvars" | b"$dumpports" => {
                self.words.step_back();
                return Ok(false);
            }
            b"$end" => {}
            b"$var" => self.variable(signals)?,
            b"$scope" => {
                let text = self.text()?;
                let name = text.split_once(' ').map_or("", |(_kind, name)| name);
                signals.enter(&name.replace('\\', "")).map_err(|cause| self.words.fail(cause))?;
            }
            b"$upscope" => signals.leave(),
            b"$timescale" => {
                let text = self.text()?;
                let tick = units::nanoseconds(text.strip_suffix("ec").unwrap_or(&text));
                let tick = tick.or_else(|| Some(units::number(text.strip_suffix("as")?)? * 1e-9));
                let tick = tick.filter(|tick| tick.is_finite() && *tick > 0.0);
                self.tick =
                    tick.ok_or_else(|| self.words.fail(format!("{} is no timescale", quoted(text.as_bytes()))))?;
            }
            [b'$', ..] => _ = self.skip_section()?,
            other => {
                let cause = format!("expected a declaration, not {}", quoted(other));
                return Err(self.words.fail(cause));
            }
        }
        Ok(true)
    }

    /// Passes over the section that the present word opens. Returns whether it has an end.
    fn skip_section(&mut self) -> Outcome<bool> {
        if !is_annotation(self.words.word()) && !self.words.is_at_end() {
            self.remarks.add(&self.words, UNKNOWN_KEYWORD, self.words.word());
        }
        loop {
            match self.words.advance()? {
                b"" => return Ok(false),
                word if word.ends_with(b"$end") => return Ok(true),
                _ => {}
            }
        }
    }

    /// The words up to `$end`, with a space between them.
    fn text(&mut self) -> Outcome<String> {
        let mut text = String::new();
        loop {
            match self.words.advance()? {
                b"$end" => return Ok(text),
                b"" => return Err(self.words.fail("the file ends without $enddefinitions")),
                b"$var" | b"$upscope" | b"$enddefinitions" => {
                    return Err(self.words.fail("the declaration before this has no $end"));
                }
                _ if text.len() > MAX_DECLARATION => {
                    return Err(self.words.fail("a declaration may have 1 MB at most"));
                }
                word => {
                    text.extend((!text.is_empty()).then_some(' '));
                    text.extend(lenient_chars(word));
                }
            }
        }
    }

    fn variable(&mut self, signals: &mut Signals) -> Outcome<()> {
        let kind = self.words.advance()?;
        let has_bits = !matches!(kind, b"real" | b"realtime" | b"shortreal" | b"real_parameter" | b"string" | b"event");
        let size: String = lenient_chars(self.words.advance()?).collect();
        let code = self.codes.add(self.words.advance()?);
        let mut reference = self.text()?;
        // Extended VCD gives a port's range in the place of its width.
        let width = match crate::names::split_range(&size) {
            Some((_, first, last)) => {
                if !reference.ends_with(']') {
                    reference.extend([" ", &size]);
                }
                first.abs_diff(last) + 1
            }
            None => size
                .parse()
                .map_err(|_| self.words.fail(format!("{} is no number of bits", quoted(size.as_bytes()))))?,
        };
        if has_bits && !signals.declare(&reference, width, code).map_err(|cause| self.words.fail(cause))? {
            let kind = "the range of {} does not fit its width; its bits are numbered down to 0";
            self.remarks.add(&self.words, kind, reference.as_bytes());
        }
        Ok(())
    }
}
