//! The statements of one BLIF model.

use crate::logic::Function;
use crate::logic::builder::Builder;
use files::{Failure, Outcome, Source, Warnings};
use std::iter::Peekable;

/// Timing and annotations, which change no function.
const IRRELEVANT: &str = ".and_gate_delay .area .attr .attrib .clock_event .cycle .default_input_arrival \
    .default_input_drive .default_max_input_load .default_output_load .default_output_required .delay .input_arrival \
    .input_drive .input_required .max_input_load .no_merge .output_arrival .output_load .output_required .wire \
    .wire_load_slope";

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The circuit, if it needs no other model or file.
    Flat,
    Top,
    /// Its inputs are buffers that each instance connects, and its outputs are ordinary nets.
    Inner,
}

/// A `.subckt` or a `.gate`.
pub struct Instance<'a> {
    pub model: &'a str,
    pub name: Option<&'a str>,
    /// Each formal with its actual net.
    pub pins: Vec<(&'a str, &'a str)>,
    pub parameters: Vec<(&'a str, &'a str)>,
}

#[derive(Default)]
pub struct Model<'a> {
    pub builder: Builder<&'a str>,
    /// The ports of an inner model.
    pub inputs: Vec<&'a str>,
    pub outputs: Vec<&'a str>,
    pub clocks: Vec<&'a str>,
    pub instances: Vec<Instance<'a>>,
    /// The command that ends the model, unless the file does.
    pub end: Option<&'a str>,
}

impl Instance<'_> {
    pub fn fail(&self, source: &Source, cause: impl std::fmt::Display) -> Failure {
        source.fail_near(self.model, format_args!("`{}` {cause}", self.model))
    }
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

/// Splits each `formal=actual`, and leaves out those without an actual.
fn read_pins<'a>(source: &Source, words: &[&'a str]) -> Outcome<Vec<(&'a str, &'a str)>> {
    let misshapen = |word| source.fail_near(word, format_args!("expected `formal=actual`, not `{word}`"));
    let pins = words.iter().map(|&word| word.split_once('=').ok_or_else(|| misshapen(word)));
    pins.filter(|pin| !matches!(pin, Ok((_, "")))).collect()
}

impl<'a> Model<'a> {
    /// Reads up to the end of the model. Gives `None` if the role is `Flat` and the model is not.
    pub fn read(
        source: &Source,
        lines: &mut Peekable<impl Iterator<Item = Vec<&'a str>>>,
        role: Role,
        warnings: &mut Warnings,
    ) -> Outcome<Option<Model<'a>>> {
        let (mut model, mut has_name, mut follows_instance) = (Model::default(), false, false);
        let mut has_transparent_latch = false;
        while let Some(words) = lines.next() {
            let fail = |cause: &str| source.fail_near(words[0], format_args!("`{}` {cause}", words[0]));
            let (command, builder) = (words[0].to_ascii_lowercase(), &mut model.builder);
            follows_instance &= matches!(command.as_str(), ".attr" | ".cname" | ".param");
            let mut outcome = Ok(());
            match (command.as_str(), &words[1..]) {
                (".names", &[ref fanins @ .., name]) => {
                    let rows = std::iter::from_fn(|| lines.next_if(|words| !words[0].starts_with('.')));
                    let (cover, is_negated) = read_cover(source, fanins.len(), rows)?;
                    outcome = builder.gate(name, fanins, cover, is_negated);
                }
                (".model", _) if !std::mem::replace(&mut has_name, true) => {}
                (".model" | ".end" | ".exdc", _) => {
                    model.end = Some(words[0]);
                    break;
                }
                (".inputs", names) if role == Role::Inner => {
                    outcome = names.iter().try_for_each(|&name| builder.open_buffer(name).map(drop));
                    model.inputs.extend(names);
                }
                (".outputs", names) if role == Role::Inner => model.outputs.extend(names),
                (".inputs", names) => outcome = names.iter().try_for_each(|&name| builder.input(name, name.to_owned())),
                (".outputs", names) => names.iter().for_each(|&name| builder.output(name, false, name.to_owned())),
                (".clock", names) => model.clocks.extend(names),
                (".latch", &[next_state, state, ref rest @ ..]) => {
                    let is_transparent = matches!(rest, ["ah" | "al", control, ..] if *control != "NIL");
                    if is_transparent && !std::mem::replace(&mut has_transparent_latch, true) {
                        warnings.push(fail("is level-sensitive; such latches are cut without their enables").message);
                    }
                    outcome = builder.latch(state, next_state);
                }
                (".flop", pins) => {
                    let pins = read_pins(source, pins)?;
                    let net = |name| pins.iter().find(|pin| pin.0 == name).ok_or_else(|| fail("needs `D=` and `Q=`"));
                    outcome = builder.latch(net("Q")?.1, net("D")?.1);
                    if let Some((pin, _)) = pins.iter().find(|pin| !matches!(pin.0, "D" | "Q" | "C" | "init")) {
                        warnings.push(fail(&format!("is cut at `D` and `Q`; its pin `{pin}` is ignored")).message);
                    }
                }
                (".conn" | ".barbuf" | ".short", &[from, to]) => {
                    outcome = builder.gate(to, &[from], Function::Parity, false);
                }
                (".latch" | ".names" | ".conn" | ".barbuf" | ".short", _) => {
                    return Err(fail("lacks the names of its nets"));
                }
                (".subckt" | ".gate" | ".search" | ".include" | ".blackbox", _) if role == Role::Flat => {
                    return Ok(None);
                }
                (".subckt" | ".gate", &[of, ref rest @ ..]) => {
                    let name = rest.first().copied().filter(|word| rest.len() > 1 && !word.contains('='));
                    let pins = read_pins(source, &rest[usize::from(name.is_some())..])?;
                    model.instances.push(Instance { model: of, name, pins, parameters: Vec::new() });
                    follows_instance = true;
                }
                (".subckt" | ".gate", _) => return Err(fail("lacks the name of its model")),
                (".cname" | ".param", rest) => match (model.instances.last_mut().filter(|_| follows_instance), rest) {
                    (Some(instance), &[name]) if command == ".cname" => instance.name = Some(name),
                    (Some(instance), &[name, value, ..]) => instance.parameters.push((name, value)),
                    _ => {}
                },
                (".blackbox", _) => {}
                (".constraint" | ".onehot" | ".ltlformula", _) => warnings.push(fail("is ignored").message),
                (".mlatch" | ".start_kiss", _) => {
                    return Err(fail("is not supported: write the circuit with `.names` and `.latch`"));
                }
                (command, _) if IRRELEVANT.split(' ').any(|known| known == command) => {}
                _ => return Err(fail("is no BLIF command")),
            }
            outcome.map_err(|fault| fault.in_source(source))?;
        }
        Ok(Some(model))
    }

    /// Gives values to the nets that nothing drives. Some published circuits have such nets, but in a model without an
    /// end they more likely mean a lost tail, so there they stay undefined.
    pub fn tie_loose_nets(&mut self, source: &Source, warnings: &mut Warnings) {
        // Yosys's `-impltf` leaves out the definitions of its constants.
        self.builder.tie("$false", false);
        self.builder.tie("$true", true);
        if self.end.is_some() {
            self.builder.ground_loose_nets(source, warnings);
        }
    }
}
