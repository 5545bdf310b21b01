//! The SPEF reader. Of the parasitics it takes each net's total capacitance.

use super::constraints::Constraints;
use super::names::{PUNCTUATION, some_of, unescape};
use super::netlist::Netlist;
use super::units;
use crate::files::{Allowance, Outcome, Source, Warnings};
use hashbrown::HashMap;

/// The words of a text without its comments. A quoted string is one word.
fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_ascii_start();
            let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
            let (len, is_comment) = match rest.as_bytes() {
                [] => return None,
                [b'/', b'/', ..] => (through("\n"), true),
                [b'/', b'*', ..] => (through("*/"), true),
                [b'"', ..] => (through("\""), false),
                bytes => (bytes.iter().take_while(|byte| !byte.is_ascii_whitespace()).count(), false),
            };
            let word;
            (word, rest) = rest.split_at(len);
            if !is_comment {
                return Some(word);
            }
        }
    })
}

fn is_index(word: &str) -> bool {
    word.strip_prefix('*').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// Stores the wire capacitances in `constraints`. After a failure, nothing is stored.
pub fn read(source: &Source, netlist: &Netlist, constraints: &mut Constraints, warnings: &mut Warnings) -> Outcome<()> {
    let mut words = words(&source.text).peekable();
    if words.next() != Some("*SPEF") {
        return Err(source.fail_on_line(1, "this is no SPEF file: it does not start with *SPEF"));
    }
    let (mut punctuation, mut unit, mut names, mut has_pin_loads) = (PUNCTUATION, None, HashMap::new(), false);
    let (mut found, mut foreign) = (Vec::new(), Vec::new());
    let allowance = Allowance::new((1 << 20) + 16 * source.text.len());
    while let Some(keyword) = words.next() {
        let mut next =
            || words.next().ok_or_else(|| source.fail_near(keyword, format!("the file ends inside this {keyword}")));
        match keyword {
            "*DIVIDER" => punctuation[0] = next()?.chars().next().unwrap_or('/'),
            "*BUS_DELIMITER" => {
                let opening = next()?.chars().next().unwrap_or('[');
                punctuation[1..].copy_from_slice(&[
                    opening,
                    ["[]", "<>", "()", "{}"]
                        .iter()
                        .find_map(|pair| pair.strip_prefix(opening)?.chars().next())
                        .unwrap_or(']'),
                ]);
            }
            "*C_UNIT" => {
                unit = Some(
                    units::femtofarads(&[next()?, next()?].concat())
                        .ok_or_else(|| source.fail_near(keyword, "this is no unit of capacitance"))?,
                )
            }
            "*NAME_MAP" => {
                while let Some(index) = words.next_if(|word| is_index(word)) {
                    names.extend(words.next().map(|name| (index, name)));
                }
            }
            "*D_NET" | "*R_NET" => {
                let (name, total) = (next()?, next()?);
                let name = if is_index(name) {
                    names.get(name).ok_or_else(|| source.fail_near(name, format!("{name} is not in the name map")))?
                } else {
                    name
                };
                // Of minimum:typical:maximum, the typical value.
                let value = units::number(total.split(':').nth(1).unwrap_or(total)).filter(|&value| value >= 0.0);
                let value = value.ok_or_else(|| source.fail_near(total, format!("'{total:.40}' is no capacitance")))?;
                let value = value
                    * unit.ok_or_else(|| source.fail_near(keyword, "there is no *C_UNIT before the first net"))?;
                while next()? != "*END" {}
                if !allowance.spend(name.len()) {
                    return Err(
                        source.fail_near(keyword, "the name map expands to far more than a file of this size may hold")
                    );
                }
                let (written, name) = (name, unescape(name, punctuation));
                match netlist.find_net(name.trim_start_matches('/')) {
                    Some(net) => found.push((net, value as f32)),
                    None => foreign.push(written),
                }
            }
            _ if keyword.starts_with("\"PIN_CAP") => has_pin_loads = !keyword.contains("NONE"),
            _ => {}
        }
    }
    if found.is_empty() {
        return Err(
            source.fail_at(source.text.len(), format!("the file ends without a net of design {}", netlist.name))
        );
    }
    if !foreign.is_empty() {
        warnings.push(format!("{}: {} nets are not in the design: {}", source.name, foreign.len(), some_of(&foreign)));
    }
    constraints.has_parasitics = true;
    constraints.wires.extend(
        found.into_iter().map(|(net, capacitance)| (net, super::constraints::Wire { capacitance, has_pin_loads })),
    );
    Ok(())
}
