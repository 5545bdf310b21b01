//! The reader of backward SAIF.

use super::{Signals, TOO_MANY_SIGNALS, Trace, affords_signal, signal_allowance};
use crate::circuit::names::{PUNCTUATION, unescape};
use crate::circuit::units;
use crate::files::{Allowance, Outcome, Source};

const MAX_NESTING: usize = 300;
const MEMORY_PER_BYTE: usize = 24;

/// `(words... children...)`
#[derive(Default)]
struct List<'a> {
    words: Vec<&'a str>,
    children: Vec<List<'a>>,
}

impl<'a> List<'a> {
    fn all(&self, keyword: &str) -> impl Iterator<Item = &List<'a>> {
        self.children.iter().filter(move |child| child.words.first() == Some(&keyword))
    }
}

fn parse(source: &Source) -> Outcome<List<'_>> {
    let (mut open, mut current, mut rest) = (Vec::new(), List::default(), source.text.trim_start());
    while !rest.is_empty() {
        let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let len = match rest.as_bytes() {
            [b'/', b'*', ..] => through("*/"),
            [b'/', b'/', ..] => through("\n"),
            [b'(', ..] if open.len() == MAX_NESTING => {
                return Err(source.fail_near(rest, format!("more than {MAX_NESTING} nested brackets")));
            }
            [b'(', ..] => {
                open.push(std::mem::take(&mut current));
                1
            }
            [b')', ..] => {
                let outer = open.pop().ok_or_else(|| source.fail_near(rest, "this bracket closes nothing"))?;
                let closed = std::mem::replace(&mut current, outer);
                current.children.push(closed);
                1
            }
            bytes => {
                let is_end =
                    |&i: &usize| bytes[i].is_ascii_whitespace() || b"()".contains(&bytes[i]) && bytes[i - 1] != b'\\';
                let len =
                    if bytes[0] == b'"' { through("\"") } else { (1..bytes.len()).find(is_end).unwrap_or(bytes.len()) };
                current.words.push(&rest[..len]);
                len
            }
        };
        rest = rest[len..].trim_start();
    }
    if open.is_empty() { Ok(current) } else { Err(source.fail_near(rest, "the file ends with brackets open")) }
}

struct Reader<'a> {
    source: &'a Source,
    punctuation: [char; 3],
    tick: f64,
    allowance: Allowance,
    traces: Vec<(String, Trace)>,
}

pub fn read(source: &Source) -> Outcome<Signals> {
    source.ensure_memory(MEMORY_PER_BYTE)?;
    let top = parse(source)?;
    let file = top.all("SAIFILE").next().ok_or_else(|| source.fail_on_line(1, "this is neither VCD nor SAIF"))?;
    let setting = |keyword| file.all(keyword).next().map(|list| list.words[1..].concat());
    let missing = |what| source.fail_near(file.words[0], format!("there is no valid {what}"));
    let tick = setting("TIMESCALE").and_then(|text| units::nanoseconds(&text)).ok_or_else(|| missing("TIMESCALE"))?;
    let duration = setting("DURATION").and_then(|text| units::number(&text)).ok_or_else(|| missing("DURATION"))? * tick;
    let divider = setting("DIVIDER").and_then(|text| text.chars().next()).unwrap_or('/');
    let mut reader = Reader {
        source,
        punctuation: [divider, PUNCTUATION[1], PUNCTUATION[2]],
        tick,
        allowance: signal_allowance(source),
        traces: Vec::new(),
    };
    reader.instance(file, "")?;
    Ok(Signals { duration, traces: reader.traces })
}

impl Reader<'_> {
    fn instance(&mut self, instance: &List, prefix: &str) -> Outcome<()> {
        for signal in instance.all("NET").chain(instance.all("PORT")).flat_map(|group| &group.children) {
            let count = |keyword| match signal.all(keyword).find_map(|list| list.words.get(1)) {
                Some(text) => units::number(text)
                    .filter(|&count| count >= 0.0)
                    .map(Some)
                    .ok_or_else(|| self.source.fail_near(text, format!("'{text:.40}' is not a count"))),
                None => Ok(None),
            };
            if let (Some(toggles), high) = (count("TC")?, count("T1")?) {
                let trace = Trace { toggles, time_high: high.unwrap_or(0.0) * self.tick };
                for name in &signal.words {
                    self.traces.push((self.path(prefix, name)?, trace));
                }
            }
        }
        for inner in instance.all("INSTANCE") {
            let name = inner.words[inner.words.len() - 1].trim_matches('"');
            self.instance(inner, &(self.path(prefix, name)? + "/"))?;
        }
        Ok(())
    }

    fn path(&self, prefix: &str, name: &str) -> Outcome<String> {
        match affords_signal(&self.allowance, prefix.len() + name.len()) {
            true => Ok(format!("{prefix}{}", unescape(name, self.punctuation))),
            false => Err(self.source.fail_near(name, TOO_MANY_SIGNALS)),
        }
    }
}
