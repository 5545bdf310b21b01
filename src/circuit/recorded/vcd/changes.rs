//! The times and value changes of a value change dump.

use super::Vcd;
use crate::recorded::player::{Listener, Player, port_digit};
use crate::recorded::remarks::quoted;
use crate::units;
use files::{Outcome, Warnings};

/// Values may touch this many wanted bits, plus `BITS_PER_BYTE` for each byte: a short one can fill a wide vector.
const MIN_BITS: usize = 1 << 26;
const BITS_PER_BYTE: usize = 1024;
const BATCH: usize = 256;

const IS_DIGIT: [bool; 256] = {
    let (digits, mut table, mut i) = (b"01xXzZuUwWlLhH-?", [false; 256], 0);
    while i < digits.len() {
        table[digits[i] as usize] = true;
        i += 1;
    }
    table
};

enum Step {
    Continue,
    /// The file is at its end, or the listener has had enough.
    Stop,
    /// The file ends in the middle of something.
    Cut,
}

struct Playback<'a, L> {
    vcd: Vcd,
    player: Player<'a, L>,
    digits: Vec<u8>,
    /// Codes and their digits that wait to be played together.
    scalars: Vec<(u32, u8)>,
    touched_bits: usize,
    /// Within `$dumpon`, whose values still belong to the pause.
    is_resuming: bool,
    /// Within a section such as `$dumpvars`.
    is_in_section: bool,
}

impl Vcd {
    pub fn play<L: Listener>(self, player: Player<L>, warnings: &mut Warnings) -> Outcome<()> {
        let mut playback = Playback {
            vcd: self,
            player,
            digits: Vec::new(),
            scalars: Vec::new(),
            touched_bits: 0,
            is_resuming: false,
            is_in_section: false,
        };
        let is_cut = loop {
            playback.scalar_changes()?;
            match playback.step()? {
                Step::Continue => {}
                Step::Stop => break false,
                Step::Cut => break true,
            }
        };
        let Vcd { words, remarks, .. } = playback.vcd;
        remarks.report(warnings);
        if is_cut {
            warnings.push(words.message("the file is cut off; it is used up to here"));
        }
        // A file without times or values ends where it starts.
        playback.player.time(playback.player.now().unwrap_or(0.0)).map(drop)
    }
}

fn ticks(text: &[u8]) -> Option<f64> {
    if (1..20).contains(&text.len()) && text.iter().all(u8::is_ascii_digit) {
        return Some(text.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0')) as f64);
    }
    units::number(str::from_utf8(text).ok()?)
}

impl<L: Listener> Playback<'_, L> {
    /// Most of a gate-level dump is words such as `1a#`. This plays a run of them, and leaves all else to `step`.
    fn scalar_changes(&mut self) -> Outcome<()> {
        if self.player.now().is_none() || self.player.is_paused() {
            return Ok(());
        }
        let (Vcd { words, codes, .. }, scalars) = (&mut self.vcd, &mut self.scalars);
        words.take_short_words(|word| {
            let digit = word as u8;
            let is_taken = IS_DIGIT[usize::from(digit)] && scalars.len() < BATCH;
            is_taken && codes.short.get(&(word >> 8)).map(|&code| scalars.push((code, digit))).is_some()
        });
        let touched = self.player.scalars(scalars);
        self.touch(touched)
    }

    #[inline]
    fn touch(&mut self, bits: usize) -> Outcome<()> {
        self.touched_bits += bits;
        if self.touched_bits > MIN_BITS + BITS_PER_BYTE * self.vcd.words.offset() {
            return Err(self.vcd.words.fail("the changes touch far more bits than a file of this size may hold"));
        }
        Ok(())
    }

    #[inline]
    fn step(&mut self) -> Outcome<Step> {
        let words = &mut self.vcd.words;
        words.advance()?;
        if words.is_at_end() && words.is_cut() {
            return Ok(Step::Cut);
        }
        let Some((&first, rest)) = words.word().split_first() else {
            return Ok(if self.is_in_section { Step::Cut } else { Step::Stop });
        };
        self.digits.clear();
        match first {
            _ if IS_DIGIT[usize::from(first)] => {
                self.digits.push(first);
                if !rest.is_empty() {
                    return self.change(1);
                }
            }
            b'b' | b'B' if rest.iter().all(|&digit| IS_DIGIT[usize::from(digit)]) => {
                self.digits.extend_from_slice(rest)
            }
            // PyMTL writes Python's prefix too.
            b'b' if rest.strip_prefix(b"0b").is_some_and(|digits| digits.iter().all(|digit| b"01".contains(digit))) => {
                self.digits.extend_from_slice(&rest[2..])
            }
            b'r' | b'R' | b's' | b'S' => return self.other_value(),
            b'p' | b'P' => {
                self.digits.extend(rest.iter().map(|&state| port_digit(state)));
                // The strengths of 0 and of 1.
                words.advance()?;
                words.advance()?;
            }
            b'#' => return self.time(),
            b'$' => return self.keyword(),
            _ => return self.malformed("a value change"),
        }
        words.advance()?;
        self.change(0)
    }

    /// The code is the present word, after `skipped` bytes.
    #[inline]
    fn change(&mut self, skipped: usize) -> Outcome<Step> {
        if self.player.now().is_none() && !self.player.time(0.0)? {
            return Ok(Step::Stop);
        }
        let Vcd { words, codes, remarks, .. } = &mut self.vcd;
        let word = &words.word()[skipped..];
        let code = codes.find(word);
        if words.is_at_end() && (code.is_none() || words.is_cut()) {
            return Ok(Step::Cut);
        }
        let Some(code) = code else {
            remarks.add(words, "no signal has the code {}; its value is not used", word);
            return Ok(Step::Continue);
        };
        if self.player.is_paused() && !self.is_in_section && self.digits.iter().any(u8::is_ascii_digit) {
            remarks.add(words, "a change between $dumpoff and $dumpon is not counted", b"");
        }
        self.touch(self.player.wanted_of(code))?;
        self.player.value(code, &self.digits);
        Ok(Step::Continue)
    }

    /// A real number or a string.
    fn other_value(&mut self) -> Outcome<Step> {
        let Vcd { words, codes, remarks, .. } = &mut self.vcd;
        if codes.find(words.advance()?).is_some_and(|code| self.player.wanted_of(code) > 0) {
            remarks.add(words, "a value of the code {} is not made of bits, and is not used", words.word());
        }
        self.change(0)
    }

    fn time(&mut self) -> Outcome<Step> {
        let Vcd { words, remarks, tick, .. } = &mut self.vcd;
        // Differences of times must be finite too.
        let Some(now) = ticks(&words.word()[1..]).map(|ticks| ticks * *tick).filter(|now| now.abs() < 1e300) else {
            return self.malformed("a time");
        };
        if self.player.now().is_some_and(|last| now < last) {
            if words.is_at_end() {
                return Ok(Step::Cut);
            }
            remarks.add(words, "time goes backwards at {}; its changes are put at the latest time", words.word());
        }
        // Some simulators write no `$end` after the values of a section.
        self.end_section();
        Ok(if self.player.time(now)? { Step::Continue } else { Step::Stop })
    }

    fn end_section(&mut self) {
        self.is_in_section = false;
        if std::mem::take(&mut self.is_resuming) {
            self.player.pause(false);
        }
    }

    fn keyword(&mut self) -> Outcome<Step> {
        match self.vcd.words.word() {
            b"$end" => self.end_section(),
            b"$dumpvars" | b"$dumpall" | b"$dumpports" | b"$dumpportsall" | b"$vcdclose" => self.is_in_section = true,
            b"$dumpon" | b"$dumpportson" => {
                (self.is_in_section, self.is_resuming) = (true, true);
                // fst2vcd writes the values after the `$end`, so an empty section lasts until the next time.
                if self.vcd.words.advance()? != b"$end" {
                    self.vcd.words.step_back();
                }
            }
            b"$dumpoff" | b"$dumpportsoff" => {
                if self.player.now().is_none() && !self.player.time(0.0)? {
                    return Ok(Step::Stop);
                }
                (self.is_in_section, self.is_resuming) = (true, false);
                self.player.pause(true);
            }
            _ => return Ok(if self.vcd.skip_section()? { Step::Continue } else { Step::Cut }),
        }
        Ok(Step::Continue)
    }

    /// Only a word at the very end may be broken.
    #[cold]
    fn malformed(&mut self, expected: &str) -> Outcome<Step> {
        let words = &mut self.vcd.words;
        let failure = words.fail(format!("expected {expected}, not {}", quoted(words.word())));
        let is_beginning = words.word() == b"#" || words.is_at_end();
        if is_beginning && words.peek()?.is_none() { Ok(Step::Cut) } else { Err(failure) }
    }
}
