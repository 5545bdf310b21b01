//! The reader of backward SAIF (IEEE 1801, annex I).

use super::Signals;
use super::counter::Trace;
use super::remarks::{NO_TIME, Remarks, quoted};
use crate::names::{PUNCTUATION, unescape};
use crate::units;
use files::{Outcome, Warnings, Words, lenient_chars};

const MAX_NESTING: usize = 300;
const NO_RECORDING: &str = "this is neither VCD nor SAIF nor FST";

pub struct Saif {
    pub signals: Signals,
    /// By code.
    pub traces: Vec<Trace>,
    /// In ns.
    pub duration: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Open,
    Close,
    Word,
    End,
}

/// What an entry says, in ticks.
#[derive(Default)]
struct Counts {
    toggles: Option<f64>,
    /// The toggles by condition, path or edge, added up.
    partial_toggles: Option<f64>,
    high: Option<f64>,
    low: Option<f64>,
    unknown: f64,
}

struct Reader {
    words: Words,
    token: Token,
    depth: usize,
    punctuation: [char; 3],
    tick: Option<f64>,
    duration: Option<f64>,
    signals: Signals,
    /// In ticks until the file has been read.
    traces: Vec<Trace>,
    remarks: Remarks,
}

pub fn read(words: Words, warnings: &mut Warnings) -> Outcome<Saif> {
    let mut reader = Reader {
        words,
        token: Token::End,
        depth: 0,
        punctuation: PUNCTUATION,
        tick: None,
        duration: None,
        signals: Signals::default(),
        traces: Vec::new(),
        remarks: Remarks::default(),
    };
    if reader.advance()? != Token::Open || reader.keyword()? != "SAIFILE" {
        return Err(reader.words.fail(NO_RECORDING));
    }
    let start = reader.words.message("there is no valid");
    reader.instance()?;
    if reader.advance()? != Token::End {
        reader.remarks.add(&reader.words, "what follows the end of SAIFILE is not used", b"");
    }
    let missing = |what| files::Failure::new(format!("{start} {what}"));
    let tick = reader.tick.ok_or_else(|| missing("TIMESCALE"))?;
    let duration = reader.duration.map(|ticks| ticks * tick).filter(|duration| duration.is_finite());
    let duration = duration.ok_or_else(|| missing("DURATION"))?;
    if duration <= 0.0 {
        return Err(reader.words.fail(NO_TIME));
    }
    reader.traces.iter_mut().for_each(|trace| trace.time_high = (trace.time_high * tick).min(duration));
    reader.remarks.report(warnings);
    Ok(Saif { signals: reader.signals, traces: reader.traces, duration })
}

impl Reader {
    fn advance(&mut self) -> Outcome<Token> {
        self.token = loop {
            let Some(first) = self.words.peek()? else {
                if self.depth > 0 {
                    return Err(self.words.fail("the file ends with brackets open"));
                }
                break Token::End;
            };
            if !self.take_token(first)? {
                continue;
            }
            match first {
                b'(' if self.depth == MAX_NESTING => {
                    return Err(self.words.fail(format!("more than {MAX_NESTING} nested brackets")));
                }
                b')' if self.depth == 0 => return Err(self.words.fail("this bracket closes nothing")),
                b'(' => self.depth += 1,
                b')' => self.depth -= 1,
                _ => break Token::Word,
            }
            break if first == b'(' { Token::Open } else { Token::Close };
        };
        Ok(self.token)
    }

    /// Takes the token or comment that starts with `first`. Returns whether it is a token.
    fn take_token(&mut self, first: u8) -> Outcome<bool> {
        let (mut len, mut second, mut last, mut is_closed, mut is_escaped) = (0, 0, 0, false, false);
        self.words.extend_while(|byte| {
            len += 1;
            second = if len == 2 { byte } else { second };
            let (belongs, closes) = match (first, second) {
                (b'(' | b')', _) => (true, true),
                (b'"', _) => (true, len > 1 && byte == b'"'),
                (b'/', b'/') => (byte != b'\n', false),
                (b'/', b'*') => (true, len > 3 && [last, byte] == *b"*/"),
                _ => (byte > b' ' && (is_escaped || byte != b'(' && byte != b')'), false),
            };
            (last, is_escaped) = (byte, byte == b'\\' && !is_escaped);
            !std::mem::replace(&mut is_closed, closes) && belongs
        })?;
        Ok(!matches!(self.words.word(), [b'/', b'/' | b'*', ..]))
    }

    fn word(&self) -> String {
        lenient_chars(self.words.word()).collect()
    }

    /// Takes the first word of a list that has just opened, if it starts with one.
    fn keyword(&mut self) -> Outcome<String> {
        if self.advance()? != Token::Word {
            return Ok(String::new());
        }
        let keyword = self.word().to_ascii_uppercase();
        self.advance().map(|_| keyword)
    }

    /// Takes the words up to the next bracket.
    fn names(&mut self) -> Outcome<Vec<String>> {
        let mut names = Vec::new();
        while self.token == Token::Word {
            names.push(self.word());
            self.advance()?;
        }
        Ok(names)
    }

    /// Calls `read` just inside each list up to the end of the one at `depth`, and passes over what it leaves.
    fn for_each_list(&mut self, depth: usize, mut read: impl FnMut(&mut Self) -> Outcome<()>) -> Outcome<()> {
        while self.depth >= depth {
            if self.token == Token::Open && self.depth == depth + 1 {
                read(self)?;
            }
            self.advance()?;
        }
        Ok(())
    }

    /// The depth of the list that the present token is in, or opens in, or closes.
    fn list_depth(&self) -> usize {
        self.depth + usize::from(self.token == Token::Close) - usize::from(self.token == Token::Open)
    }

    /// The contents of an INSTANCE, or of the file.
    fn instance(&mut self) -> Outcome<()> {
        self.for_each_list(self.list_depth(), |reader| {
            let keyword = reader.keyword()?;
            match keyword.as_str() {
                "INSTANCE" => {
                    // The name of the cell may come first.
                    let name = reader.names()?.pop().unwrap_or_default();
                    let name = unescape(name.trim_matches('"'), reader.punctuation);
                    reader.signals.enter(name.trim_matches('/')).map_err(|cause| reader.words.fail(cause))?;
                    reader.instance()?;
                    reader.signals.leave();
                }
                "NET" | "PORT" => reader.for_each_list(reader.list_depth(), Reader::entry)?,
                "TIMESCALE" => reader.tick = units::nanoseconds(&reader.setting()?),
                "DURATION" => reader.duration = units::number(&reader.setting()?),
                "DIVIDER" => reader.punctuation[0] = reader.setting()?.chars().next().unwrap_or('/'),
                "DIRECTION" if reader.setting()?.eq_ignore_ascii_case("forward") => {
                    return Err(reader.words.fail("forward SAIF holds no activity"));
                }
                "SAIFVERSION" | "DIRECTION" | "DESIGN" | "DATE" | "VENDOR" | "PROGRAM_NAME" | "VERSION" => {}
                _ => reader.remarks.add(&reader.words, "{} is not used", keyword.as_bytes()),
            }
            Ok(())
        })
    }

    fn setting(&mut self) -> Outcome<String> {
        Ok(self.names()?.concat().replace('"', ""))
    }

    /// One or more names, and their counts.
    fn entry(&mut self) -> Outcome<()> {
        self.advance()?;
        let (names, mut counts) = (self.names()?, Counts::default());
        self.counts(&mut counts, true)?;
        let subject = names.first().map_or(&b""[..], String::as_bytes);
        let Some(toggles) = counts.toggles.or(counts.partial_toggles) else {
            self.remarks.add(&self.words, "{} has no toggle count, and is not used", subject);
            return Ok(());
        };
        let rest = || Some((self.duration? - counts.low? - counts.unknown).max(0.0));
        let time_high = counts.high.or_else(rest).unwrap_or(0.0);
        if self.duration.is_some_and(|duration| time_high > duration) {
            self.remarks.add(&self.words, "T1 of {} is longer than DURATION, and is cut to it", subject);
        }
        for name in &names {
            let (spelled, code) = (unescape(name.trim_matches('"'), self.punctuation), self.traces.len() as u32);
            self.signals.add(&spelled, &[], 1, code, name.ends_with("\\]")).map_err(|cause| self.words.fail(cause))?;
        }
        self.traces.push(Trace { toggles, time_high });
        Ok(())
    }

    /// Below the top of an entry are the lists of COND and IOPATH, and expressions whose pins may have any name.
    fn counts(&mut self, counts: &mut Counts, is_top: bool) -> Outcome<()> {
        self.for_each_list(self.list_depth(), |reader| {
            let keyword = reader.keyword()?;
            let number = (reader.token == Token::Word).then(|| units::number(&reader.word())).flatten();
            let is_count = matches!(keyword.as_str(), "T0" | "T1" | "TX" | "TZ" | "TB" | "TC" | "TG" | "IG");
            if is_count && (is_top && number.is_none() || number.is_some_and(|number| number < 0.0)) {
                return Err(reader.words.fail(format!("{} is not a count", quoted(reader.words.word()))));
            }
            let Some(count) = number else { return reader.counts(counts, false) };
            match keyword.as_str() {
                "TC" if is_top => counts.toggles = Some(count),
                "TC" | "RISE" | "FALL" => *counts.partial_toggles.get_or_insert(0.0) += count.max(0.0),
                "T1" if is_top => counts.high = Some(count),
                "T0" if is_top => counts.low = Some(count),
                "TX" | "TZ" | "TB" if is_top => counts.unknown += count,
                "IG" if count > 0.0 => reader.remarks.add(&reader.words, "inertial glitches (IG) are not counted", b""),
                // Transport glitches (TG) are part of TC already, and IK only weighs IG.
                _ if is_count || !is_top || keyword == "IK" => {}
                "COND" => reader.counts(counts, false)?,
                _ => reader.remarks.add(&reader.words, "{} is not used", keyword.as_bytes()),
            }
            Ok(())
        })
    }
}
