//! What ABC and Yosys add to BLIF, .bench and AIGER.

use crate::fixture;
use crate::readers::simulate;
use cudd::circuit::logic::Circuit;

/// `expected` gives the outputs for the values of `inputs`. Returns the warnings.
#[track_caller]
fn check<const N: usize>(text: impl AsRef<[u8]>, inputs: &str, expected: impl Fn(&[bool]) -> [bool; N]) -> Vec<String> {
    let (mut warnings, inputs) = (Vec::new(), inputs.split_whitespace().collect::<Vec<_>>());
    let circuit = Circuit::parse("f", text.as_ref().into(), &mut warnings).unwrap();
    assert_eq!(circuit.inputs.len(), inputs.len(), "{:?}", circuit.inputs);
    for point in (0..1usize << inputs.len()).step_by(if inputs.len() > 10 { 509 } else { 1 }) {
        let values: Vec<_> = (0..inputs.len()).map(|i| point >> i & 1 != 0).collect();
        let value_of = |name: &str| values[inputs.iter().position(|&input| input == name).expect(name)];
        assert_eq!(simulate(&circuit, value_of), expected(&values), "at {point:b}");
    }
    warnings
}

fn refusal(text: impl AsRef<[u8]>) -> String {
    Circuit::parse("f", text.as_ref().into(), &mut Vec::new()).err().unwrap().message
}

fn number(bits: &[bool]) -> usize {
    bits.iter().rfold(0, |sum, &bit| 2 * sum + usize::from(bit))
}

const AND: &str = ".model and\n.inputs x y\n.outputs z\n.names x y z\n11 1\n.end\n";

#[test]
fn models_are_flattened_and_their_latches_named_by_path() {
    let text = std::fs::read(fixture("hierarchy.blif")).unwrap();
    let warnings = check(text, "low.q stage_1.q enable clear", |x| {
        let sum = number(&x[..2]) + usize::from(x[2]);
        [sum == 4, sum & 1 != 0 && !x[3], sum & 2 != 0 && !x[3]]
    });
    assert!(warnings.is_empty(), "{warnings:?}");
    let text = ".inputs u.q\n.subckt r u d=u.q\n.subckt r u d=u.q\n.end\n.model r\n.inputs d\n.flop D=d Q=q\n.end";
    check(text, "u.q u.q~2 u.q~3", |x| [x[0], x[0]]);
}

#[test]
fn what_a_hierarchy_leaves_open_is_told() {
    let text = format!(
        ".inputs a\n.outputs y z w\n.subckt and x=a z=y\n.subckt box i=a o=m\n.subckt and x=a y=m z=z\n.exdc\n\
         .names y\n1\n.end\n.model box\n.inputs i\n.outputs o\n.blackbox\n.end\n.model spare\n.end\n{AND}"
    );
    let expected = [
        "f:6: the don't-cares of `.exdc` are ignored",
        "f:3: `and` has nothing on its input `y`; such inputs count as 0",
        "f:4: `box` is a black box, so its instances are cut like latches",
        "f:2: nothing drives `w`, so it counts as 0",
        "f:15: the circuit is the first model, which does not use `spare`",
    ];
    assert_eq!(check(text, "a m", |x| [false, x[0] & x[1], false, x[0]]), expected);
    let warnings = check(".inputs a\n.outputs y z\n.short a y\n.end", "a", |x| [x[0], false]);
    assert_eq!(warnings, ["f:2: nothing drives `z`, so it counts as 0"]);
}

#[test]
fn other_files_are_included() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).display().to_string()
    };
    let library = write("library", &format!(".search library\n{AND}.model bad\n.what\n"));
    let [ports, endless] = [write("ports", ".inputs a b\n.outputs y"), write("endless", ".include endless")];
    let text = format!(".search {library}\n.model top\n.include {ports}\n.subckt and x=a y=b z=y");
    assert!(check(&text, "a b", |x| [x[0] & x[1]]).is_empty());
    assert_eq!(refusal(format!("{text}\n.subckt bad")), format!("{library}:9: `.what` is no BLIF command"));
    assert!(refusal(format!(".include {endless}")).ends_with("is included more than 16 deep"));
    (0..9).for_each(|i| drop(write(&format!("n{i}"), &format!(".include n{}\n", i + 1).repeat(9))));
    write("n9", "");
    assert!(refusal(format!(".include {}", write("wide", ".include n0"))).ends_with("is included too often"));
}

#[test]
fn a_hierarchy_may_be_deep_but_not_huge() {
    let nested = |depth: usize, copies: usize| {
        let model = |i| {
            let extra = format!(".subckt m{} a=a\n", i + 1).repeat(copies - 1);
            format!(".model m{i}\n.inputs a\n.outputs y\n.subckt m{} a=a y=y\n{extra}.end\n", i + 1)
        };
        (0..depth).map(model).collect::<String>() + &format!(".model m{depth}\n.inputs a\n.outputs y\n.conn a y")
    };
    check(nested(20_000, 1), "a", |x| [x[0]]);
    assert!(refusal(nested(70, 2)).starts_with("f:1: the flattened circuit would take more than"));
}

#[test]
fn cells_have_the_functions_that_yosys_gives_them() {
    let cell = |name: &str, pins: &str, rest: &str, expected: &dyn Fn(&[bool]) -> bool| {
        let inputs: Vec<_> = pins.split(' ').filter(|&pin| pin != "Q").collect();
        let wires: String = pins.split(' ').map(|pin| format!(" {pin}={pin}")).collect();
        let output = if pins.contains('Q') { "" } else { "Y" };
        let text = format!(".inputs {}\n.outputs {output}\n.subckt {name}{wires} Y={output}\n{rest}", inputs.join(" "));
        check(text, pins, |x| [expected(x)]);
    };
    cell("$_ORNOT_", "A B", "", &|x| x[0] || !x[1]);
    cell("$_NMUX_", "A B S", "", &|x| !if x[2] { x[1] } else { x[0] });
    cell("$_OAI4_", "A B C D", "", &|x| !(x[0] | x[1]) | !(x[2] | x[3]));
    cell("$_MUX16_", "A B C D E F G H I J K L M N O P S T U V", "", &|x| x[number(&x[16..])]);
    cell("$lut", "A[0] A[1]", ".param LUT 0010", &|x| x[0] & !x[1]);
    cell("$sop", "A[0] A[1]", ".param TABLE 00011010", &|x| !x[0] | x[1]);
    cell("$_FF_", "Q D", "", &|x| x[1]);
    cell("$_DFFE_PN1N_", "Q D E R", "", &|x| !x[3] | x[usize::from(!x[2])]);
    cell("$_SDFFE_NP0P_", "Q D E R", "", &|x| !x[3] & x[usize::from(x[2])]);
    cell("$_SDFFCE_PP1P_", "Q D E R", "", &|x| if x[2] { x[1] | x[3] } else { x[0] });
    cell("$_ALDFFE_PNP_", "Q D E L AD", "", &|x| if x[3] { x[usize::from(x[2])] } else { x[4] });
    cell("$_DLATCHSR_NPP_", "Q D E S R", "", &|x| !x[4] & (x[3] | x[usize::from(!x[2])]));
    cell("$_SR_PN_", "Q S R", "", &|x| x[2] & (x[1] | x[0]));
}

#[test]
fn a_lut_of_any_width_has_its_first_input_lowest() {
    let mut random = fastrand::Rng::with_seed(1);
    for width in 0..=16 {
        let table: Vec<_> = (0..1 << width).map(|_| random.bool()).collect();
        let digits: String = table.chunks(4).rev().map(|bits| format!("{:x}", number(bits))).collect();
        let names: Vec<_> = (0..width).map(|i| format!("x[{i}]")).collect();
        let inputs: String = names.iter().map(|name| format!("INPUT({name})\n")).collect();
        let text = format!("{inputs}OUTPUT(y)\ny = LUT 0x{digits} ( {} )", names.join(", "));
        check(text, &names.join(" "), |x| [table[number(x)]]);
    }
}

#[test]
fn bench_registers_and_loose_nets_are_as_in_abc() {
    let text = "INPUT(a)\nq = DFFRSE(d, a, gnd, gnd, gnd)\nd = OR(q, lost)\nr = DFF(a, q, vdd, 2)";
    let expected = [
        "f:2: registers are cut at their first pin; the other pins are ignored",
        "f:4: nothing drives `2`, so it counts as 1, as in ABC",
        "f:3: nothing drives `lost`, so it counts as 0",
    ];
    assert_eq!(check(text, "a q r", |x| [x[1], x[0], x[1], true, true]), expected);
}

#[test]
fn aiger_may_be_extended_or_compact() {
    assert!(check(b"aig 3 2 0 1 1\n6\n\x02\x02cn\0\0\0\x04and\0\nmore", "i0 i1", |x| [x[0] & x[1]]).is_empty());
    check(b"aig2 3 1 1 2 1\n\x06\x02\x0b\x02\x02i0 a\nc", "a l0", |x| [!(x[0] & x[1]), x[0], x[0] & x[1]]);
    let warnings = check(b"aig 1 1 0 1 0\n3\nca\0\0\0\x01x", "i0", |x| [!x[0]]);
    assert_eq!(warnings, ["f:3: the logic of boxes is ignored; they are cut like latches"]);
}

#[test]
fn a_flaw_is_named_with_its_line() {
    let cases = [
        (".model a\n.subckt b\n.model b\n.subckt a", "f:4: `a` contains itself"),
        (".subckt and w=a", "f:1: `and` has no port `w`"),
        (".subckt and x=a x=b", "f:1: `and` has `x` connected twice"),
        (".subckt and x=a y", "f:1: expected `formal=actual`, not `y`"),
        (".inputs a\n.subckt and z=a", "f:2: `a` is defined twice"),
        (".outputs a\n.subckt and x=a y=a z=a", "f:2: `a` is in a loop without a latch"),
        (".gate nand2 a=a b=b O=y", "f:1: `nand2` is no model of the file and no known cell"),
        (".subckt $_AND_ A=a Y=y", "f:1: `$_AND_` lacks the pin `B`"),
        (".subckt $lut A=a Y=y", "f:1: `$lut` lacks `.param LUT`"),
        (".search lost.blif", "f:1: the file `lost.blif` is not found"),
    ];
    for (text, expected) in cases {
        let message = refusal(format!("{text}\n.end\n{AND}"));
        assert!(message.starts_with(expected), "{message}");
    }
    assert_eq!(refusal("y = LUT 0x18 (a, b)"), "f:1: the truth table does not fit 2 inputs");
    assert_eq!(refusal("y = LUT 8 (a, b)"), "f:1: expected `LUT 0x` and a truth table");
    assert_eq!(refusal("y = AND(a b)"), "f:1: `a b` is not defined; is a comma missing?");
    assert_eq!(refusal("aig2 1 1 0 2 0\n\x02"), "f:1: the binary outputs after this line are cut short or damaged");
}
