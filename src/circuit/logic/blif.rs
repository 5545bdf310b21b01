//! The Berkeley Logic Interchange Format: one flat model of `.names` and `.latch`.

use super::builder::Builder;
use super::{Circuit, Function, without_comment};
use crate::files::{Outcome, Source, Warnings};

/// Timing, clocks and annotations, which change no function.
const IRRELEVANT: &str = ".area .attr .cname .clock .clock_event .cycle .default_input_arrival .default_input_drive \
    .default_max_input_load .default_output_load .default_output_required .delay .input_arrival .input_drive \
    .max_input_load .output_load .output_required .param .wire .wire_load_slope";

/// The words of each line that has any. A backslash at the end joins the next line.
fn word_lists(source: &Source) -> impl Iterator<Item = Vec<&str>> {
    let mut lines = source.text.lines().map(without_comment);
    std::iter::from_fn(move || {
        let mut words = Vec::new();
        for line in lines.by_ref() {
            let continued = line.strip_suffix('\\');
            words.extend(continued.unwrap_or(line).split_whitespace());
            if continued.is_none() && !words.is_empty() {
                break;
            }
        }
        (!words.is_empty()).then_some(words)
    })
}

/// The rows of a table, and whether they list where the gate is 0.
fn read_cover<'a>(
    source: &Source,
    fanins: usize,
    lines: impl Iterator<Item = Vec<&'a str>>,
) -> Outcome<(Function, bool)> {
    let (mut rows, mut lists_zeros) = (Vec::new(), None);
    for words in lines {
        let fail = |cause: &str| source.fail_near(words[0], format_args!("the row `{}` {cause}", words.join(" ")));
        let values = words.iter().flat_map(|word| word.chars()).map(|value| match value {
            '0' | '1' => Ok(Some(value == '1')),
            '-' => Ok(None),
            _ => Err(fail("may hold only 0, 1 and -")),
        });
        let mut row = values.collect::<Outcome<Vec<_>>>()?;
        let Some(Some(output)) = row.pop().filter(|_| row.len() == fanins && words[words.len() - 1].len() == 1) else {
            return Err(fail(&format!("needs {fanins} input values, and then 0 or 1")));
        };
        if *lists_zeros.get_or_insert(!output) == output {
            return Err(fail("has another output than the rows before it"));
        }
        rows.push(row);
    }
    Ok((Function::Cover(rows), lists_zeros == Some(true)))
}

pub fn read(source: &Source, warnings: &mut Warnings) -> Outcome<Circuit> {
    let (mut builder, mut lines, mut has_model) = (Builder::<&str>::default(), word_lists(source).peekable(), false);
    while let Some(words) = lines.next() {
        let fail = |cause: &str| source.fail_near(words[0], format_args!("`{}` {cause}", words[0]));
        let outcome = match (words[0].to_ascii_lowercase().as_str(), &words[1..]) {
            (".model", _) if !std::mem::replace(&mut has_model, true) => Ok(()),
            (".model" | ".end" | ".exdc", _) => {
                if !words[0].eq_ignore_ascii_case(".end") || lines.peek().is_some() {
                    warnings.push(fail("ends the circuit; what follows is ignored").message);
                }
                // Some published circuits have such nets. In a file without an end, they more likely mean a lost tail.
                if let loose @ [first, ..] = &builder.ground_loose_fanins()[..] {
                    let others =
                        if loose.len() > 1 { format!(", like {} more nets", loose.len() - 1) } else { "".into() };
                    let cause = format!("nothing drives `{first}`, so it counts as 0{others}");
                    warnings.push(source.fail_near(first, cause).message);
                }
                break;
            }
            (".inputs", names) => names.iter().try_for_each(|&name| builder.input(name, name.to_owned())),
            (".outputs", names) => {
                names.iter().for_each(|&name| builder.output(name, false, name.to_owned()));
                Ok(())
            }
            (".latch", &[next_state, state, ..]) => builder.latch(state, next_state),
            (".names", &[ref fanins @ .., name]) => {
                let rows = std::iter::from_fn(|| lines.next_if(|words| !words[0].starts_with('.')));
                let (cover, is_negated) = read_cover(source, fanins.len(), rows)?;
                builder.gate(name, fanins, cover, is_negated)
            }
            (".conn" | ".barbuf", &[from, to]) => builder.gate(to, &[from], Function::Parity, false),
            (".latch" | ".names" | ".conn" | ".barbuf", _) => return Err(fail("lacks the names of its nets")),
            (".subckt" | ".gate" | ".mlatch" | ".search" | ".start_kiss" | ".blackbox", _) => {
                return Err(fail("is not supported: flatten the circuit to `.names` and `.latch` first"));
            }
            (command, _) if IRRELEVANT.split(' ').any(|known| known == command) => Ok(()),
            _ => return Err(fail("is no BLIF command")),
        };
        outcome.map_err(|fault| fault.in_source(source))?;
    }
    builder.finish().map_err(|fault| fault.in_source(source))
}
