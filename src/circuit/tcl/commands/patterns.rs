//! Glob patterns and regular expressions.

use super::strings::{folded, length, offset};
use crate::tcl::interpreter::Interpreter;
use crate::tcl::parser::Parser;
use crate::tcl::stack::with_stack;
use crate::tcl::stop::{Run, misuse};
use crate::tcl::value::{BYTES_PER_STEP, Value, check_size};
use regex_lite::{Captures, Regex, RegexBuilder};
use std::rc::Rc;

pub const NAMES: &str = "regexp regsub";
const MAX_COMPILED_SIZE: usize = 256 << 10;
const MAX_CACHED: usize = 256;

pub struct Pattern {
    regex: Regex,
    /// A bound on the compiled size, to which the time for each byte of text is proportional at worst.
    size: usize,
    /// Whether a search may go through all the text and still settle for a short match, as `a*b|a` does.
    looks_far: bool,
}

impl Pattern {
    fn steps(&self, text: &str) -> usize {
        (2 + text.len()).saturating_mul(self.size * (1 + self.regex.captures_len() / 16)) / 2048
    }
}

/// A Tcl regular expression, translated (`\m`, `\M`, `\y`, `***=`) and compiled with a size limit.
pub fn regular_expression(pattern: &str, ignores_case: bool) -> Result<Regex, String> {
    compile(pattern, ignores_case, MAX_COMPILED_SIZE)
}

fn compile(pattern: &str, ignores_case: bool, size: usize) -> Result<Regex, String> {
    let refuse = |cause: &dyn std::fmt::Display| format!("cannot use the regular expression {pattern:.80}: {cause}");
    if pattern.len() > MAX_COMPILED_SIZE {
        return Err(refuse(&"it is too long"));
    }
    let mut builder =
        RegexBuilder::new(&pattern.strip_prefix("***=").map_or_else(|| translate(pattern), regex_lite::escape));
    builder.case_insensitive(ignores_case).dot_matches_new_line(true).size_limit(size);
    with_stack(|| builder.build()).map_err(|error| refuse(&error))
}

fn translate(pattern: &str) -> String {
    let (mut parser, mut text) = (Parser::new(pattern.trim_start_matches("***:"), None), String::new());
    let mut is_in_set = false;
    while let Some(first) = parser.peek() {
        let taken = parser.advance(first.len_utf8());
        match first {
            '\\' => match parser.advance(parser.peek().map_or(0, char::len_utf8)) {
                "m" => text += r"\b{start}",
                "M" => text += r"\b{end}",
                "y" => text += r"\b",
                "Y" => text += r"\B",
                "Z" => text += r"\z",
                plain @ ("<" | ">" | " " | "_") => text += plain,
                other => text.extend([taken, other]),
            },
            '[' if is_in_set && parser.peek() == Some(':') => {
                text.extend([taken, parser.take_while(|c| c != ']'), if parser.take("]") { "]" } else { "" }]);
            }
            '[' | '&' | '~' if is_in_set => text.extend(["\\", taken]),
            '[' => {
                is_in_set = true;
                text.extend([
                    taken,
                    if parser.take("^") { "^" } else { "" },
                    if parser.take("]") { r"\]" } else { "" },
                ]);
            }
            '{' if !parser.peek().is_some_and(|c| c.is_ascii_digit()) => text += r"\{",
            _ => {
                is_in_set &= first != ']';
                text += taken;
            }
        }
    }
    text
}

/// Whether a set such as `a-z_` has the character.
pub fn is_in_set(set: &str, c: char, ignores_case: bool) -> bool {
    let mut members = set.chars().map(|member| folded(member, ignores_case));
    while let Some(first) = members.next() {
        let mut ahead = members.clone();
        let mut last = first;
        if let (Some('-'), Some(end)) = (ahead.next(), ahead.next()) {
            (members, last) = (ahead, end);
        }
        if (first.min(last)..=first.max(last)).contains(&c) {
            return true;
        }
    }
    false
}

/// Whether the start of a glob pattern, which is no star, stands for `c`, and the rest of the pattern.
fn glob_step(pattern: &str, c: char, ignores_case: bool) -> (bool, &str) {
    let (mut rest, c) = (pattern.chars(), folded(c, ignores_case));
    let fits = match rest.next() {
        Some('?') => true,
        Some('[') => {
            let (set, after) = rest.as_str().split_once(']').unwrap_or((rest.as_str(), ""));
            return (is_in_set(set, c, ignores_case), after);
        }
        Some('\\') => rest.next().is_some_and(|escaped| folded(escaped, ignores_case) == c),
        first => first.is_some_and(|first| folded(first, ignores_case) == c),
    };
    (fits, rest.as_str())
}

impl Interpreter<'_> {
    /// `mode` is `-exact`, `-glob` or `-regexp`.
    pub fn matches(&mut self, mode: &str, pattern: &Value, text: &Value, ignores_case: bool) -> Run<bool> {
        let (pattern, text) = (pattern.as_str(), text.as_str());
        self.spend(1 + pattern.len().min(text.len()) / BYTES_PER_STEP)?;
        match mode {
            "-exact" if ignores_case => Ok(pattern.eq_ignore_ascii_case(text)),
            "-exact" => Ok(pattern == text),
            "-glob" => self.glob(pattern, text, ignores_case),
            "-regexp" => {
                let pattern = self.pattern(pattern, ignores_case)?;
                self.spend(pattern.steps(text)).map(|()| pattern.regex.is_match(text))
            }
            _ => Err(format!("bad option \"{mode:.80}\"").into()),
        }
    }

    /// After a mismatch, it is enough to let the last star take one more character.
    fn glob(&mut self, mut pattern: &str, text: &str, ignores_case: bool) -> Run<bool> {
        let (mut text, mut last_star, mut bytes) = (text.chars(), None, 0);
        loop {
            if bytes >= BYTES_PER_STEP {
                self.spend(std::mem::take(&mut bytes) / BYTES_PER_STEP)?;
            }
            if let Some(rest) = pattern.strip_prefix('*') {
                (pattern, last_star, bytes) = (rest, Some((rest, text.clone())), bytes + 1);
                continue;
            }
            let Some(c) = text.next() else { return Ok(pattern.is_empty()) };
            let (fits, rest) = glob_step(pattern, c, ignores_case);
            bytes += 1 + pattern.len() - rest.len();
            match (fits, &mut last_star) {
                (true, _) => pattern = rest,
                (_, None) => return Ok(false),
                (_, Some((after_star, start))) => {
                    start.next();
                    (pattern, text) = (after_star, start.clone());
                }
            }
        }
    }

    fn pattern(&mut self, text: &str, ignores_case: bool) -> Run<Rc<Pattern>> {
        self.spend(1 + text.len() / BYTES_PER_STEP)?;
        let key = (text.to_owned(), ignores_case);
        if let Some(pattern) = self.patterns.get(&key) {
            return Ok(pattern.clone());
        }
        let mut size = 512;
        let regex = loop {
            self.spend(16 + text.len() + size / 32)?;
            match compile(text, ignores_case, size) {
                Err(_) if size < MAX_COMPILED_SIZE => size *= 2,
                compiled => break compiled?,
            }
        };
        // A search keeps the place of every group for every state.
        check_size(size * regex.captures_len() * 16)?;
        if self.patterns.len() == MAX_CACHED {
            self.patterns.clear();
        }
        let has_choice = ["|", ")?", ")*", ")+", "){"].iter().any(|mark| text.contains(mark));
        let looks_far = has_choice && text.contains(['*', '+', '{']);
        Ok(self.patterns.entry(key).or_insert(Rc::new(Pattern { regex, size, looks_far })).clone())
    }
}

pub fn run(tcl: &mut Interpreter, command: &str, mut words: &[Value]) -> Run {
    let (known, mut flags, mut start) =
        (["-all", "-nocase", "-inline", "-indices", "-line", "-expanded"], [false; 6], None);
    while let Some(flag) = words.first().map(Value::as_str).filter(|word| word.starts_with('-')) {
        words = &words[1..];
        match (flag, known.iter().position(|&name| name == flag), words) {
            ("--", ..) => break,
            ("-start", _, [index, rest @ ..]) => (start, words) = (Some(index), rest),
            (_, Some(position), _) => flags[position] = true,
            _ => return misuse(command),
        }
    }
    let [wants_all, ignores_case, is_inline, wants_indices, is_by_line, is_expanded] = flags;
    let [pattern, text, rest @ ..] = words else { return misuse(command) };
    let modes = [if is_by_line { "(?m-s)" } else { "" }, if is_expanded { "(?x)" } else { "" }];
    let (pattern, text) = (tcl.pattern(&(modes.concat() + pattern.as_str()), ignores_case)?, text.as_str());
    let at = start.map_or(Ok(0), |index| index.index(length(text)).map(|i| offset(text, i.max(0) as usize)))?;
    tcl.spend(pattern.steps(text))?;
    let mut search = Search { pattern: &pattern, text, at, wants_all, count: 0 };
    match (command, rest) {
        ("regexp", names) if !is_inline || names.is_empty() => find(tcl, search, names, is_inline, wants_indices),
        ("regsub", [template]) => replace(tcl, &mut search, template.as_str()),
        ("regsub", [template, name]) => {
            let replaced = replace(tcl, &mut search, template.as_str())?;
            tcl.scopes.set(name, replaced).map(|_| Value::of_integer(search.count))
        }
        _ => misuse(command),
    }
}

struct Search<'t> {
    pattern: &'t Pattern,
    text: &'t str,
    at: usize,
    wants_all: bool,
    count: usize,
}

impl<'t> Search<'t> {
    fn next(&mut self, tcl: &mut Interpreter) -> Run<Option<Captures<'t>>> {
        let Some(rest) = self.text.get(self.at..).filter(|_| self.wants_all || self.count == 0) else {
            return Ok(None);
        };
        let ahead = self.pattern.steps(rest) / if self.pattern.looks_far { 1 } else { 256 };
        tcl.spend(2 + self.pattern.regex.captures_len() + self.pattern.size / 1024 + ahead)?;
        let found = self.pattern.regex.captures_at(self.text, self.at);
        if let Some(whole) = found.as_ref().and_then(|groups| groups.get(0)) {
            let skipped = if whole.is_empty() { offset(&self.text[whole.end()..], 1).max(1) } else { 0 };
            (self.at, self.count) = (whole.end() + skipped, self.count + 1);
        }
        Ok(found)
    }
}

fn find(tcl: &mut Interpreter, mut search: Search, names: &[Value], is_inline: bool, wants_indices: bool) -> Run {
    let (text, mut found) = (search.text, Value::list(Vec::new()));
    while let Some(groups) = search.next(tcl)? {
        for i in 0..if is_inline { groups.len() } else { names.len() } {
            tcl.spend(1 + if wants_indices { text.len() / (4 * BYTES_PER_STEP) } else { 0 })?;
            let value = if wants_indices {
                let ends = groups.get(i).map(|group| [group.start(), group.end()].map(|at| length(&text[..at]) as i64));
                Value::list(ends.map_or([-1, -1], |[start, end]| [start, end - 1]).map(Value::of_integer).into())
            } else {
                groups.get(i).map_or("", |group| group.as_str()).into()
            };
            match names.get(i) {
                Some(name) => _ = tcl.scopes.set(name, value)?,
                None => found.push(value)?,
            }
        }
        if search.at >= text.len() {
            break;
        }
    }
    Ok(if is_inline { found } else { Value::of_integer(search.count) })
}

fn replace(tcl: &mut Interpreter, search: &mut Search, template: &str) -> Run {
    let (mut replaced, mut done) = (String::new(), 0);
    while let Some(groups) = search.next(tcl)? {
        tcl.spend(template.len() / 4)?;
        let (whole, mut parser) =
            (groups.get(0).map_or(done..done, |whole| whole.range()), Parser::new(template, None));
        replaced += &search.text[done..whole.start];
        done = whole.end;
        while let Some(first) = parser.peek() {
            let taken = parser.advance(first.len_utf8());
            let piece = match (first, parser.peek()) {
                ('&', _) => &search.text[whole.clone()],
                ('\\', Some('&' | '\\')) => parser.advance(1),
                ('\\', Some('0'..='9')) => {
                    parser.advance(1).parse().ok().and_then(|i| groups.get(i)).map_or("", |group| group.as_str())
                }
                _ => taken,
            };
            check_size(replaced.len() + piece.len())?;
            replaced += piece;
        }
    }
    Ok((replaced + &search.text[done..]).into())
}
