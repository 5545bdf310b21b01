//! And-inverter graphs in AIGER 1.9, as text and binary. Properties and constraints count as outputs.

use super::builder::{Builder, Fault};
use super::{Circuit, Function};
use crate::files::{Failure, Outcome, Source};
use flussab_aiger::aig::{Aig, SymbolTarget};
use flussab_aiger::{InnerParseError, ParseError, ascii, binary};
use hashbrown::HashMap;

/// Inputs take no room in a binary file.
const MAX_UNLISTED_INPUTS: usize = 1 << 20;

/// The parser reserves memory for whatever the header promises.
fn check_header(name: &str, bytes: &[u8]) -> Outcome<()> {
    let header = String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or(bytes));
    let room = |field: usize| if field == 0 { bytes.len().max(MAX_UNLISTED_INPUTS) } else { bytes.len() };
    let mut counts = header.split_whitespace().skip(2).map(|count| count.parse().unwrap_or(0)).enumerate();
    match counts.find(|&(field, count): &(usize, usize)| count > room(field)) {
        Some((_, count)) => {
            Err(Failure::new(format!("{name}:1: the file is too short for the {count} items of its header")))
        }
        None => Ok(()),
    }
}

pub fn read_binary(name: &str, bytes: &[u8]) -> Outcome<Circuit> {
    check_header(name, bytes)?;
    convert(name, binary::Parser::from_read(bytes, Default::default()).and_then(binary::Parser::parse).map(Aig::from))
}

pub fn read_text(source: &Source) -> Outcome<Circuit> {
    // The parser wants single spaces, no empty line and a final line end.
    let lines = || (1..).zip(source.text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let tidy: String = lines().map(|(_, line)| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect();
    check_header(&source.name, tidy.as_bytes())?;
    let mut parsed = ascii::Parser::from_read(tidy.as_bytes(), Default::default()).and_then(ascii::Parser::parse);
    if let Err(InnerParseError::SyntaxError(error)) = parsed.as_mut().map_err(|error| &mut **error) {
        let original = lines().nth(error.location.line.saturating_sub(1));
        error.location.line = original.map_or(error.location.line, |(number, _)| number);
    }
    convert(&source.name, parsed)
}

fn convert(name: &str, parsed: Result<Aig<u32>, ParseError>) -> Outcome<Circuit> {
    let aig = parsed.map_err(|error| match *error {
        InnerParseError::SyntaxError(error) => Failure::new(format!("{name}:{}: {}", error.location.line, error.msg)),
        InnerParseError::IoError(error) => Failure::new(format!("{name}: {error}")),
    })?;
    build(&aig).map_err(|fault| Failure::new(format!("{name}: literal {} {}", 2 * fault.net, fault.cause)))
}

fn build(aig: &Aig<u32>) -> Result<Circuit, Fault<u32>> {
    let symbols: HashMap<_, _> = aig.symbols.iter().map(|symbol| (symbol.target, &*symbol.name)).collect();
    let label = |target: fn(usize) -> SymbolTarget, letter: char, i: usize| {
        symbols.get(&target(i)).map_or_else(|| format!("{letter}{i}"), |&name| name.to_owned())
    };
    let is_negated = |literal: u32| literal & 1 != 0;
    let mut builder = Builder::default();
    builder.gate(0, &[], Function::Cover(Vec::new()), false)?;
    for (i, input) in aig.inputs.iter().enumerate() {
        builder.input(input / 2, label(SymbolTarget::Input, 'i', i))?;
    }
    let mut add_outputs = |literals: &[u32], label: &dyn Fn(usize) -> String| {
        literals
            .iter()
            .enumerate()
            .for_each(|(i, &literal)| builder.output(literal / 2, is_negated(literal), label(i)));
    };
    add_outputs(&aig.outputs, &|i| label(SymbolTarget::Output, 'o', i));
    add_outputs(&aig.bad_state_properties, &|i| label(SymbolTarget::BadStateProperty, 'b', i));
    add_outputs(&aig.invariant_constraints, &|i| label(SymbolTarget::InvariantConstraint, 'c', i));
    add_outputs(&aig.justice_properties.concat(), &|i| format!("j{i}"));
    add_outputs(&aig.fairness_constraints, &|i| label(SymbolTarget::FairnessConstraint, 'f', i));
    for (i, latch) in aig.latches.iter().enumerate() {
        let state = label(SymbolTarget::Latch, 'l', i);
        builder.output(latch.next_state / 2, is_negated(latch.next_state), format!("{state}_next"));
        builder.input(latch.state / 2, state)?;
    }
    for gate in &aig.and_gates {
        let row = gate.inputs.iter().map(|&input| Some(!is_negated(input))).collect();
        builder.gate(gate.output / 2, &gate.inputs.map(|input| input / 2), Function::Cover(vec![row]), false)?;
    }
    builder.finish()
}
