//! The ISCAS `.bench` format: `INPUT(a)`, `OUTPUT(z)` and `z = NAND(a, b)`.

use super::builder::Builder;
use super::{Circuit, Function, statements, table};
use files::{Outcome, Source, Warnings};

/// The cover of a wide LUT is this many times its digits.
const LUT_MEMORY_PER_BYTE: usize = 160;
const MISSHAPEN: &str = "expected `INPUT(net)`, `OUTPUT(net)` or `net = GATE(net, ...)`";

/// The keyword in capitals, and the names in its brackets, if it has any.
fn split_call(text: &str) -> Option<(String, Vec<&str>)> {
    let (keyword, names) = match text.split_once('(') {
        Some((keyword, rest)) if rest.trim_start() == ")" => (keyword, Vec::new()),
        Some((keyword, rest)) => (keyword, rest.strip_suffix(')')?.split(',').map(str::trim).collect()),
        None => (text, Vec::new()),
    };
    names.iter().all(|name| !name.is_empty()).then(|| (keyword.trim().to_ascii_uppercase(), names))
}

/// The function, and whether it is negated.
fn gate(keyword: &str, fanins: usize) -> Option<(Function, bool)> {
    let all = |value| Function::Cover(vec![vec![Some(value); fanins]]);
    Some(match (keyword, fanins) {
        ("AND" | "NAND", 1..) | ("BUF" | "BUFF", 1) | ("VDD", 0) => (all(true), keyword == "NAND"),
        ("OR" | "NOR", 1..) | ("NOT" | "INV", 1) | ("GND", 0) => (all(false), matches!(keyword, "OR" | "GND")),
        ("XOR" | "XNOR" | "NXOR", 1..) => (Function::Parity, keyword != "XOR"),
        ("MUX", 3) => {
            (Function::Cover(vec![vec![Some(true), Some(true), None], vec![Some(false), None, Some(true)]]), false)
        }
        _ => return None,
    })
}

/// Gives the nets that nothing drives the values that ABC gives them.
fn tie_loose_nets(builder: &mut Builder<&str>, source: &Source, warnings: &mut Warnings) -> Outcome<()> {
    // ABC writes names with spaces, but one that is never defined is more likely a list without its comma.
    if let Some(name) = builder.loose_nets().find(|name| name.contains(char::is_whitespace)) {
        return Err(source.fail_near(name, format_args!("`{name}` is not defined; is a comma missing?")));
    }
    for (name, value) in [("gnd", false), ("GND", false), ("vdd", true), ("VDD", true)] {
        builder.tie(name, value);
    }
    if let Some(name) = builder.tie("2", true) {
        warnings.push(source.fail_near(name, "nothing drives `2`, so it counts as 1, as in ABC").message);
    }
    builder.ground_loose_nets(source, warnings);
    Ok(())
}

pub fn read(source: &Source, warnings: &mut Warnings) -> Outcome<Circuit> {
    let (mut builder, mut has_wide_lut, mut has_controls) = (Builder::default(), false, false);
    for line in statements(source) {
        let misshapen = || source.fail_near(line, MISSHAPEN);
        let (driven, call) = line.split_once('=').map_or((None, line), |(driven, call)| (Some(driven.trim()), call));
        let (keyword, names) = split_call(call).filter(|_| driven != Some("")).ok_or_else(misshapen)?;
        let outcome = match (driven, keyword.as_str(), &names[..]) {
            (None, "INPUT", &[name]) => builder.input(name, name.to_owned()),
            (None, "OUTPUT", &[name]) => {
                builder.output(name, false, name.to_owned());
                Ok(())
            }
            (None, ..) => return Err(misshapen()),
            // ABC cuts a register of four pins at all of them, and any other at its first.
            (Some(state), _, pins @ [_, _, _, _]) if keyword.starts_with("DFF") => {
                pins.iter().for_each(|&pin| builder.output(pin, false, format!("{state}_{pin}")));
                builder.input(state, state.to_owned())
            }
            (Some(state), _, &[next_state, ref controls @ ..]) if keyword.starts_with("DFF") => {
                if controls.iter().any(|&net| net != "gnd") && !std::mem::replace(&mut has_controls, true) {
                    let cause = "registers are cut at their first pin; the other pins are ignored";
                    warnings.push(source.fail_near(line, cause).message);
                }
                builder.latch(state, next_state)
            }
            (Some(name), _, fanins) if keyword.starts_with("LUT") => {
                if fanins.len() > 6 && !std::mem::replace(&mut has_wide_lut, true) {
                    source.ensure_memory(LUT_MEMORY_PER_BYTE)?;
                }
                let digits = keyword[3..].trim_start().strip_prefix("0X");
                let digits = digits.ok_or_else(|| source.fail_near(line, "expected `LUT 0x` and a truth table"))?;
                let function = table::lut(digits, 4, fanins.len()).map_err(|cause| source.fail_near(line, cause))?;
                builder.gate(name, fanins, function, false)
            }
            (Some(name), _, fanins) => {
                let unknown =
                    || source.fail_near(line, format_args!("no gate `{keyword}` has {} inputs", fanins.len()));
                let (function, is_negated) = gate(&keyword, fanins.len()).ok_or_else(unknown)?;
                builder.gate(name, fanins, function, is_negated)
            }
        };
        outcome.map_err(|fault| fault.in_source(source))?;
    }
    tie_loose_nets(&mut builder, source, warnings)?;
    builder.finish().map_err(|fault| fault.in_source(source))
}
