//! BLIF, .bench and AIGER.

use crate::fixture;
use cudd::circuit::logic::{Circuit, Function};

pub fn simulate(circuit: &Circuit, value_of: impl Fn(&str) -> bool) -> Vec<bool> {
    let mut nets: Vec<_> = circuit.inputs.iter().map(|name| value_of(name)).collect();
    for gate in &circuit.gates {
        let fanins = || gate.fanins.iter().map(|&net| nets[net]);
        let matches = |row: &Vec<Option<bool>>| fanins().zip(row).all(|(value, &wanted)| wanted != Some(!value));
        let value = match &gate.function {
            Function::Cover(rows) => rows.iter().any(matches),
            Function::Parity => fanins().fold(false, |sum, value| sum != value),
        };
        nets.push(value != gate.is_negated);
    }
    circuit.outputs.iter().map(|(_, output)| nets[output.net] != output.is_negated).collect()
}

fn assert_counts(bytes: Vec<u8>) {
    let mut warnings = Vec::new();
    let circuit = Circuit::parse("counter", bytes, &mut warnings).unwrap();
    assert_eq!((circuit.inputs.len(), warnings), (4, vec![]));
    for inputs in 0..16 {
        let bit = |name: &str| ["q0", "q1", "enable", "clear"].iter().position(|&known| known == name).unwrap();
        let sum = (inputs & 3) + (inputs >> 2 & 1);
        let next = if inputs & 8 == 0 { sum } else { 0 };
        assert_eq!(simulate(&circuit, |name| inputs >> bit(name) & 1 != 0), [sum == 4, next & 1 != 0, next & 2 != 0]);
    }
}

#[test]
fn every_format_gives_the_same_functions_however_it_is_saved() {
    assert_counts(std::fs::read(fixture("counter.aig")).unwrap());
    for name in ["counter.blif", "counter.bench", "counter.aag", "luts.bench"] {
        let text = std::fs::read_to_string(fixture(name)).unwrap();
        assert_counts(text.clone().into());
        assert_counts(format!("\n{}", text.trim_end()).replace(' ', " \t").replace('\n', " \r\n").into());
        assert_counts(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect());
    }
}

#[test]
fn a_flaw_is_named_with_its_line() {
    let cases = [
        ("", "f: there is no circuit in it"),
        ("\nmodule m;", "f:2: this does not start a BLIF, .bench, AIGER or dddmp file"),
        (".inputs a\n.inputs a", "f:2: `a` is defined twice"),
        (".outputs y\n.names a y\n1 1", "f:2: `a` is used but not defined"),
        (".outputs y", "f:1: `y` is used but not defined"),
        (".outputs y\n.names z y\n1 1\n.names y z\n1 1", "f:2: `y` is in a loop without a latch"),
        (".names a b y\n1 1", "f:2: the row `1 1` needs 2 input values, and then 0 or 1"),
        (".names a y\nx 1", "f:2: the row `x 1` may hold only 0, 1 and -"),
        (".names a y\n1 1\n0 0", "f:3: the row `0 0` has another output than the rows before it"),
        (".latch a", "f:1: `.latch` lacks the names of its nets"),
        (".subckt adder a=b", "f:1: `adder` is no model of the file and no known cell"),
        (".inputs a\n11 1", "f:2: `11` is no BLIF command"),
        ("INPUT(a)\ny = AND(a, a", "f:2: expected `INPUT(net)`"),
        ("INPUT(a)\ny = NOT(a, a)", "f:2: no gate `NOT` has 2 inputs"),
        ("aag 1 1 0 1 0\n\n2\n9\n", "f:4: "),
        ("aag 2 1 0 1 0\n2\n4\n", "f: literal 4 is used but not defined"),
        ("aig 1 0 0 99999999999 0\n", "f:1: the file is too short for the 99999999999 items of its header"),
    ];
    for (text, expected) in cases {
        let message = Circuit::parse("f", text.into(), &mut Vec::new()).err().expect(text).message;
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn what_is_assumed_or_passed_over_is_told() {
    let (text, mut warnings) = (".outputs y\n.names a y\n0 1\n.exdc\n.names y", Vec::new());
    assert_eq!(simulate(&Circuit::parse("f", text.into(), &mut warnings).unwrap(), |_| true), [true]);
    assert_eq!(
        warnings,
        ["f:4: `.exdc` ends the circuit; what follows is ignored", "f:2: nothing drives `a`, so it counts as 0"]
    );
}

#[test]
fn a_long_chain_needs_no_stack() {
    let gates: String = (0..200_000).map(|i| format!("n{i} = NOT(n{})\n", i + 1)).collect();
    let circuit = Circuit::parse("f", format!("OUTPUT(n0)\n{gates}INPUT(n200000)").into(), &mut Vec::new()).unwrap();
    assert_eq!(simulate(&circuit, |_| true), [true]);
}
