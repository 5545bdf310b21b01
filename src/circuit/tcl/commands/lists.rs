//! The commands on lists.

use crate::tcl::interpreter::Interpreter;
use crate::tcl::numbers::span;
use crate::tcl::quoting::is_space;
use crate::tcl::stop::{Run, misuse};
use crate::tcl::value::{BYTES_PER_STEP, ITEM_SIZE, Value, add_work, check_size, join};
use std::cmp::Ordering;

pub const NAMES: &str =
    "list llength lindex lrange linsert lreplace lsearch lsort lreverse lrepeat lassign lset concat join split";

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    Ok(match (command, arguments) {
        ("list", _) => Value::list(arguments.to_vec()),
        ("llength", [list]) => Value::of_integer(list.items()?.len()),
        ("lindex", [list, indices @ ..]) => item_at(list, path(indices)?)?,
        ("lrange", [list, first, last]) => Value::list(list.items()?[span(first, last, list.items()?.len())?].to_vec()),
        ("linsert", [list, index, more @ ..]) => {
            let items = list.items()?;
            let (before, after) = items.split_at(index.index(items.len() + 1)?.clamp(0, items.len() as i64) as usize);
            Value::list([before, more, after].concat())
        }
        ("lreplace", [list, first, last, more @ ..]) => {
            let (items, replaced) = (list.items()?, span(first, last, list.items()?.len())?);
            Value::list([&items[..replaced.start], more, &items[replaced.end..]].concat())
        }
        ("lsearch", [flags @ .., list, pattern]) => search(tcl, flags, list.items()?, pattern)?,
        ("lsort", [flags @ .., list]) => sort(tcl, flags, list.items()?)?,
        ("lreverse", [list]) => Value::list(list.items()?.iter().rev().cloned().collect()),
        ("lrepeat", [count, items @ ..]) => {
            let count = usize::try_from(count.integer()?).map_err(|_| "the count is negative")?;
            check_size(Value::list(items.to_vec()).size().saturating_mul(count))?;
            Value::list(items.iter().cycle().take(count * items.len()).cloned().collect())
        }
        ("lassign", [list, names @ ..]) => {
            let mut items = list.items()?.iter().cloned();
            names.iter().try_for_each(|name| tcl.scopes.set(name, items.next().unwrap_or_default()).map(drop))?;
            Value::list(items.collect())
        }
        ("lset", [name, indices @ .., item]) => {
            tcl.scopes.get(name.as_str())?;
            tcl.scopes.update(name.as_str(), "", |list| replace_item(list, path(indices)?, item))?
        }
        ("concat", _) => concat_trimmed(arguments)?,
        ("join", [list] | [list, _]) => join(list.items()?, arguments.get(1).map_or(" ", Value::as_str))?,
        ("split", [text] | [text, _]) => split(tcl, text.as_str(), arguments.get(1).map_or(" \t\n\r", Value::as_str))?,
        _ => return misuse(command),
    })
}

/// Words as one script or expression. A single word stays itself, with its place and its parsed form.
pub fn concat(words: &[Value]) -> Run {
    if let [only] = words { Ok(only.clone()) } else { concat_trimmed(words) }
}

fn concat_trimmed(words: &[Value]) -> Run {
    check_size(words.iter().map(Value::size).fold(0, usize::saturating_add))?;
    if words.iter().all(|word| word.is_list() || word.size() == 0) {
        return Ok(Value::list(words.iter().map(Value::items).collect::<Result<Vec<_>, _>>()?.concat()));
    }
    let trimmed = words.iter().map(|word| {
        add_work(1 + word.size() / (4 * BYTES_PER_STEP));
        let text = word.as_str().trim_start_matches(is_space);
        let end = text.trim_end_matches(is_space).len();
        &text[..text.len().min(end + usize::from(text[..end].ends_with('\\')))]
    });
    Ok(trimmed.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ").into())
}

/// Indices into nested lists come as several words, or as one list.
fn path(indices: &[Value]) -> Run<&[Value]> {
    match indices {
        [only] if only.number().is_none() => Ok(only.items()?),
        _ => Ok(indices),
    }
}

fn item_at(list: &Value, path: &[Value]) -> Run {
    add_work(path.len() / 2);
    path.iter().try_fold(list.clone(), |list, index| {
        let items = list.items()?;
        Ok(usize::try_from(index.index(items.len())?).ok().and_then(|i| items.get(i)).cloned().unwrap_or_default())
    })
}

fn replace_item(list: &mut Value, path: &[Value], item: &Value) -> Run<()> {
    let (mut inner, mut outer) = (list.clone(), Vec::new());
    for index in path {
        let items = inner.items()?;
        let position = usize::try_from(index.index(items.len())?).ok().filter(|&position| position <= items.len());
        let position = position.ok_or("list index out of range")?;
        let next = items.get(position).cloned().unwrap_or_default();
        outer.push((std::mem::replace(&mut inner, next), position));
    }
    // Without the variable's own reference, the outermost list changes in place.
    *list = item.clone();
    for (mut holder, position) in outer.into_iter().rev() {
        holder.put(position, list.clone())?;
        *list = holder;
    }
    Ok(())
}

fn split(tcl: &mut Interpreter, text: &str, separators: &str) -> Run {
    tcl.spend(text.len().saturating_mul(4 + separators.len() / BYTES_PER_STEP) / BYTES_PER_STEP)?;
    let is_separator = |c| separators.is_empty() || separators.contains(c);
    check_size(text.len() + ITEM_SIZE * text.matches(is_separator).count())?;
    Ok(Value::list(if separators.is_empty() || text.is_empty() {
        text.matches(is_separator).map(Value::from).collect()
    } else {
        text.split(is_separator).map(Value::from).collect()
    }))
}

/// The options of `lsearch` and `lsort`.
struct Options<'v> {
    mode: &'v str,
    switches: Vec<&'v str>,
    index: &'v [Value],
    /// Of `-start` or `-command`.
    argument: Option<&'v Value>,
}

impl<'v> Options<'v> {
    fn parse(words: &'v [Value], modes: &[&'v str], switches: &[&str], with_argument: &str) -> Run<Options<'v>> {
        let mut options = Options { mode: modes[0], switches: Vec::new(), index: &[], argument: None };
        let mut words = words.iter();
        while let Some(word) = words.next().map(Value::as_str) {
            let mut argument = || words.next().ok_or_else(|| format!("{word} needs a value"));
            match word {
                "-index" => options.index = argument()?.items()?,
                _ if word == with_argument => options.argument = Some(argument()?),
                _ if modes.contains(&word) => options.mode = word,
                _ if switches.contains(&word) => options.switches.push(word),
                _ => return Err(format!("bad option \"{word:.80}\"").into()),
            }
        }
        Ok(options)
    }

    fn has<const N: usize>(&self, switches: [&str; N]) -> [bool; N] {
        switches.map(|switch| self.switches.contains(&switch))
    }
}

fn search(tcl: &mut Interpreter, flags: &[Value], items: &[Value], pattern: &Value) -> Run {
    let switches = ["-all", "-inline", "-not", "-nocase", "-ascii"];
    let options = Options::parse(flags, &["-glob", "-exact", "-regexp", "-sorted"], &switches, "-start")?;
    let [wants_all, is_inline, is_negated, ignores_case, _] = options.has(switches);
    let mode = if options.mode == "-sorted" { "-exact" } else { options.mode };
    let (start, mut found) = (options.argument.map_or(Ok(0), |start| start.index(items.len()))?, Vec::new());
    for (i, item) in items.iter().enumerate().skip(start.max(0) as usize) {
        if tcl.matches(mode, pattern, &item_at(item, options.index)?, ignores_case)? != is_negated {
            let result = if is_inline { item.clone() } else { Value::of_integer(i) };
            if !wants_all {
                return Ok(result);
            }
            found.push(result);
        }
    }
    Ok(if wants_all || is_inline { Value::list(found) } else { Value::of_integer(-1) })
}

fn sort(tcl: &mut Interpreter, flags: &[Value], items: &[Value]) -> Run {
    let switches = ["-decreasing", "-unique", "-nocase", "-increasing"];
    let options = Options::parse(flags, &["-ascii", "-dictionary", "-integer", "-real"], &switches, "-command")?;
    let [is_decreasing, is_unique, ignores_case, _] = options.has(switches);
    let mut keys = Vec::new();
    for item in items {
        let key = item_at(item, options.index)?;
        tcl.spend(1)?;
        keys.push(if ignores_case { key.as_str().to_lowercase().into() } else { key });
    }
    let mut compare = |first: usize, second: usize| {
        let (first, second) = (&keys[first], &keys[second]);
        tcl.spend(1 + first.size().min(second.size()) / BYTES_PER_STEP)?;
        let order = match (options.argument, options.mode) {
            (Some(command), _) => {
                tcl.call(&[command.items()?, &[first.clone(), second.clone()]].concat())?.integer()?.cmp(&0)
            }
            (_, "-integer") => first.integer()?.cmp(&second.integer()?),
            (_, "-real") => first.numeric()?.compare(second.numeric()?),
            (_, "-dictionary") => dictionary_order(first.as_str(), second.as_str()),
            _ => first.as_str().cmp(second.as_str()),
        };
        Ok(if is_decreasing { order.reverse() } else { order })
    };
    let order = merge_sort(0..items.len(), is_unique, &mut compare)?;
    Ok(Value::list(order.into_iter().map(|i| items[i].clone()).collect()))
}

/// The standard library's sort cannot stop at an error, and may panic if the order is inconsistent.
fn merge_sort(
    range: std::ops::Range<usize>,
    is_unique: bool,
    compare: &mut dyn FnMut(usize, usize) -> Run<Ordering>,
) -> Run<Vec<usize>> {
    if range.len() < 2 {
        return Ok(range.collect());
    }
    let (middle, mut merged) = (range.start.midpoint(range.end), Vec::with_capacity(range.len()));
    let mut left = merge_sort(range.start..middle, is_unique, compare)?.into_iter().peekable();
    let mut right = merge_sort(middle..range.end, is_unique, compare)?.into_iter().peekable();
    while let (Some(&first), Some(&second)) = (left.peek(), right.peek()) {
        match compare(first, second)? {
            Ordering::Equal if is_unique => _ = left.next(),
            Ordering::Greater => merged.extend(right.next()),
            _ => merged.extend(left.next()),
        }
    }
    merged.extend(left.chain(right));
    Ok(merged)
}

/// Runs of digits compare as numbers. Case and leading zeros only break ties.
fn dictionary_order(mut first: &str, mut second: &str) -> Ordering {
    let mut tie = Ordering::Equal;
    while let (Some(x), Some(y)) = (first.chars().next(), second.chars().next()) {
        let (order, lengths) = if x.is_ascii_digit() && y.is_ascii_digit() {
            let runs = [first, second].map(|text| &text[..text.bytes().take_while(u8::is_ascii_digit).count()]);
            add_work((runs[0].len() + runs[1].len()) / BYTES_PER_STEP);
            let [m, n] = runs.map(|digits| digits.trim_start_matches('0'));
            tie = tie.then(runs[0].len().cmp(&runs[1].len()));
            ((m.len(), m).cmp(&(n.len(), n)), runs.map(str::len))
        } else {
            tie = tie.then(x.cmp(&y));
            (x.to_ascii_lowercase().cmp(&y.to_ascii_lowercase()), [x, y].map(char::len_utf8))
        };
        if order.is_ne() {
            return order;
        }
        (first, second) = (&first[lengths[0]..], &second[lengths[1]..]);
    }
    first.len().cmp(&second.len()).then(tie)
}
