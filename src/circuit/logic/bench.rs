//! The ISCAS `.bench` format: `INPUT(a)`, `OUTPUT(z)` and `z = NAND(a, b)`.

use super::builder::Builder;
use super::{Circuit, Function, statements};
use crate::files::{Outcome, Source};

/// The keyword in capitals, and the names in its brackets, if it has any.
fn split_call(text: &str) -> Option<(String, Vec<&str>)> {
    let (keyword, names) = match text.split_once('(') {
        Some((keyword, rest)) => (keyword, rest.strip_suffix(')')?.split(',').map(str::trim).collect()),
        None => (text, Vec::new()),
    };
    names.iter().all(|name| is_name(name)).then(|| (keyword.trim().to_ascii_uppercase(), names))
}

fn is_name(name: &str) -> bool {
    !name.is_empty() && !name.contains(char::is_whitespace)
}

/// The function, and whether it is negated.
fn gate(keyword: &str, fanins: usize) -> Option<(Function, bool)> {
    let all = |value| Function::Cover(vec![vec![Some(value); fanins]]);
    Some(match (keyword, fanins) {
        ("AND" | "NAND", 1..) | ("BUF" | "BUFF", 1) | ("VDD", 0) => (all(true), keyword == "NAND"),
        ("OR" | "NOR", 1..) | ("NOT" | "INV", 1) | ("GND", 0) => (all(false), matches!(keyword, "OR" | "GND")),
        ("XOR" | "XNOR", 1..) => (Function::Parity, keyword == "XNOR"),
        _ => return None,
    })
}

pub fn read(source: &Source) -> Outcome<Circuit> {
    let mut builder = Builder::default();
    for line in statements(source) {
        let misshapen = || source.fail_near(line, "expected `INPUT(net)`, `OUTPUT(net)` or `net = GATE(net, ...)`");
        let (driven, call) = line.split_once('=').map_or((None, line), |(driven, call)| (Some(driven.trim()), call));
        let (keyword, names) = split_call(call).filter(|_| driven.is_none_or(is_name)).ok_or_else(misshapen)?;
        let outcome = match (driven, keyword.as_str(), &names[..]) {
            (None, "INPUT", &[name]) => builder.input(name, name.to_owned()),
            (None, "OUTPUT", &[name]) => {
                builder.output(name, false, name.to_owned());
                Ok(())
            }
            (None, ..) => return Err(misshapen()),
            (Some(state), "DFF", &[next_state]) => builder.latch(state, next_state),
            (Some(name), _, fanins) => {
                let unknown =
                    || source.fail_near(line, format_args!("no gate `{keyword}` has {} inputs", fanins.len()));
                let (function, is_negated) = gate(&keyword, fanins.len()).ok_or_else(unknown)?;
                builder.gate(name, fanins, function, is_negated)
            }
        };
        outcome.map_err(|fault| fault.in_source(source))?;
    }
    builder.finish().map_err(|fault| fault.in_source(source))
}
