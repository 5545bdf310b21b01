//! The command `string`.

use crate::tcl::interpreter::Interpreter;
use crate::tcl::numbers::span;
use crate::tcl::stop::{Run, misuse};
use crate::tcl::value::{BYTES_PER_STEP, Value, check_size, join};

pub const NAMES: &str = "string";

pub fn length(text: &str) -> usize {
    text.chars().count()
}

/// The offset of the character at `position`, or the end.
pub fn offset(text: &str, position: usize) -> usize {
    text.char_indices().nth(position).map_or(text.len(), |found| found.0)
}

/// The text before, in and after a range of characters.
fn cut<'t>(text: &'t Value, first: &Value, last: &Value) -> Run<[&'t str; 3]> {
    let (text, range) = (text.as_str(), span(first, last, length(text.as_str()))?);
    let (start, end) = (offset(text, range.start), offset(text, range.end));
    Ok([&text[..start], &text[start..end], &text[end..]])
}

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    let Some((action, arguments)) = arguments.split_first() else { return misuse(command) };
    let action = action.as_str();
    tcl.spend_on_text(arguments)?;
    let nocase = |flags: &[Value]| match flags {
        [] => Ok(false),
        [flag] if flag.as_str() == "-nocase" => Ok(true),
        _ => misuse(&format!("string {action}")),
    };
    Ok(match (action, arguments) {
        ("length", [text]) => Value::of_integer(length(text.as_str())),
        ("index", [text, index]) => cut(text, index, index)?[1].into(),
        ("range", [text, first, last]) => cut(text, first, last)?[1].into(),
        ("replace", [text, first, last] | [text, first, last, _]) => match cut(text, first, last)? {
            [_, "", _] => text.clone(),
            [before, _, after] => [before, arguments.get(3).map_or("", Value::as_str), after].concat().into(),
        },
        ("first" | "last", [needle, text] | [needle, text, _]) => {
            let (needle, text) = (needle.as_str(), text.as_str());
            let limit = arguments.get(2).map(|index| index.index(length(text))).transpose()?;
            let found = if action == "first" {
                let start = offset(text, limit.unwrap_or(0).max(0) as usize);
                text[start..].find(needle).map(|at| start + at)
            } else {
                text[..limit.map_or(text.len(), |last| offset(text, last.saturating_add(1).max(0) as usize))]
                    .rfind(needle)
            };
            Value::of_integer(found.filter(|_| !needle.is_empty()).map_or(-1, |at| length(&text[..at]) as i64))
        }
        ("equal" | "compare", [flags @ .., first, second]) => compare(action, flags, first.as_str(), second.as_str())?,
        ("match", [flags @ .., pattern, text]) => {
            Value::of_integer(tcl.matches("-glob", pattern, text, nocase(flags)?)?)
        }
        ("map", [flags @ .., pairs, text]) => map(tcl, pairs.items()?, text.as_str(), nocase(flags)?)?,
        ("trim" | "trimleft" | "trimright", [text] | [text, _]) => {
            let set = arguments.get(1).map(Value::as_str);
            tcl.spend((text.size() / BYTES_PER_STEP).saturating_mul(set.map_or(0, str::len) / BYTES_PER_STEP))?;
            let is_trimmed = |c: char| set.map_or(c.is_whitespace() || c == '\0', |set| set.contains(c));
            let text = if action == "trimright" { text.as_str() } else { text.as_str().trim_start_matches(is_trimmed) };
            if action == "trimleft" { text } else { text.trim_end_matches(is_trimmed) }.into()
        }
        ("tolower" | "toupper" | "totitle", [text, range @ ..]) if range.len() <= 2 => {
            let [before, middle, after] = match range {
                [first, last] | [first @ last] => cut(text, first, last)?,
                _ => ["", text.as_str(), ""],
            };
            let raised = if action == "toupper" { middle.len() } else { offset(middle, (action == "totitle").into()) };
            [before, &middle[..raised].to_uppercase(), &middle[raised..].to_lowercase(), after].concat().into()
        }
        ("repeat", [text, count]) => {
            let count = count.integer()?.max(0) as usize;
            check_size(text.as_str().len().saturating_mul(count))?;
            text.as_str().repeat(count).into()
        }
        ("reverse", [text]) => text.as_str().chars().rev().collect::<String>().into(),
        ("cat", _) => join(arguments, "")?,
        ("is", [class, text]) => Value::of_integer(is_of_class(class.as_str(), text)? || text.as_str().is_empty()),
        ("is", [class, flag, text]) if flag.as_str() == "-strict" => {
            Value::of_integer(is_of_class(class.as_str(), text)? && !text.as_str().is_empty())
        }
        _ => return misuse(&format!("string {action}")),
    })
}

fn compare(action: &str, flags: &[Value], first: &str, second: &str) -> Run {
    let (mut flags, mut ignores_case, mut limit) = (flags.iter(), false, usize::MAX);
    while let Some(flag) = flags.next() {
        match flag.as_str() {
            "-nocase" => ignores_case = true,
            "-length" => {
                limit = flags.next().ok_or("-length needs a value")?.integer()?.try_into().unwrap_or(usize::MAX)
            }
            _ => return misuse(&format!("string {action}")),
        }
    }
    let [first, second] = [first, second].map(|text| text.chars().take(limit).map(|c| folded(c, ignores_case)));
    let order = first.cmp(second);
    Ok(if action == "equal" { Value::of_integer(order.is_eq()) } else { Value::of_integer(order as i64) })
}

pub fn folded(c: char, ignores_case: bool) -> char {
    if ignores_case { c.to_lowercase().next().unwrap_or(c) } else { c }
}

fn map(tcl: &mut Interpreter, pairs: &[Value], mut rest: &str, ignores_case: bool) -> Run {
    let (pairs, []) = pairs.as_chunks() else { return Err("char map list unbalanced".into()) };
    let per_character = pairs.iter().map(|[key, _]| 1 + key.size() / 8).sum::<usize>();
    tcl.spend(rest.len().saturating_mul(1 + per_character) / BYTES_PER_STEP)?;
    let mut mapped = String::new();
    while let Some(first) = rest.chars().next() {
        let is_here = |key: &str| {
            let here = rest.get(..key.len()).filter(|_| !key.is_empty());
            here.is_some_and(|here| if ignores_case { here.eq_ignore_ascii_case(key) } else { here == key })
        };
        let (len, replacement) = match pairs.iter().find(|[key, _]| is_here(key.as_str())) {
            Some([key, replacement]) => (key.as_str().len(), replacement.as_str()),
            None => (first.len_utf8(), &rest[..first.len_utf8()]),
        };
        check_size(mapped.len() + replacement.len())?;
        mapped += replacement;
        rest = &rest[len..];
    }
    Ok(mapped.into())
}

fn is_of_class(class: &str, text: &Value) -> Run<bool> {
    let truth = || text.boolean().ok().filter(|_| text.number().is_none() || matches!(text.as_str(), "0" | "1"));
    let is_member: fn(char) -> bool = match class {
        "integer" => return Ok(text.integer().is_ok_and(|n| n.unsigned_abs() <= u32::MAX.into())),
        "wideinteger" | "entier" => return Ok(text.integer().is_ok()),
        "double" => return Ok(text.number().is_some()),
        "list" => return Ok(text.items().is_ok()),
        "boolean" | "bool" => return Ok(truth().is_some()),
        "true" | "false" => return Ok(truth() == Some(class == "true")),
        "alnum" => char::is_alphanumeric,
        "alpha" => char::is_alphabetic,
        "ascii" => |c| c.is_ascii(),
        "control" => char::is_control,
        "digit" => |c| c.is_ascii_digit(),
        "graph" => |c| !c.is_control() && !c.is_whitespace(),
        "lower" => char::is_lowercase,
        "print" => |c| !c.is_control(),
        "punct" => |c| c.is_ascii_punctuation() && !"$+<=>^`|~".contains(c),
        "space" => char::is_whitespace,
        "upper" => char::is_uppercase,
        "wordchar" => |c| c.is_alphanumeric() || c == '_',
        "xdigit" => |c| c.is_ascii_hexdigit(),
        _ => return Err(format!("bad class \"{class:.80}\"").into()),
    };
    Ok(text.as_str().chars().all(is_member))
}
