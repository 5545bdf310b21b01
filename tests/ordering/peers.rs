//! One design, in every form that Yosys and its ABC write.

use crate::readers::simulate;
use cudd::circuit::logic::Circuit;
use std::path::Path;
use std::process::Command;

const DESIGN: &str = "
module half(input x, y, output s, c); assign s = x ^ y, c = x & y; endmodule
module top(input clock, reset, enable, input [3:0] a, output reg [1:0] q, output z, one, same);
  wire s, c;
  half h(a[0], q[0], s, c);
  assign z = enable ? c | a[2] & ~a[3] : a[1] ^ q[1], one = 1, same = enable;
  initial q = 0;
  always @(posedge clock) if (reset) q <= 1; else if (enable) q <= {c ^ q[1], s};
endmodule";
const INPUTS: [&str; 9] = ["a[0]", "a[1]", "a[2]", "a[3]", "reset", "enable", "q[0]", "q[1]", "clock"];

/// The outputs, and then the next state.
fn design([a0, a1, a2, a3, reset, enable, q0, q1, _]: [bool; 9]) -> Vec<bool> {
    let (sum, carry) = (a0 ^ q0, a0 & q0);
    let z = if enable { carry | (a2 & !a3) } else { a1 ^ q1 };
    vec![q0, q1, z, true, enable, reset | if enable { sum } else { q0 }, !reset & (q1 ^ (enable & carry))]
}

const GRAPH: &str = "flatten; dffunmap; aigmap; opt_clean -purge;";
const YOSYS: [(&str, &str); 20] = [
    ("", "write_blif"),
    ("", "write_blif -gates -noalias"),
    ("", "write_blif -icells -conn -param -attr -cname -impltf"),
    ("", "write_blif -icells -gates -iname -iattr -blackbox"),
    ("abc -g cmos4;", "write_blif -icells"),
    ("abc -g gates,NMUX,AOI3,OAI3;", "write_blif -icells"),
    ("abc -lut 4;", "write_blif"),
    ("abc -lut 4;", "write_blif -icells -param"),
    ("abc -sop;", "write_blif -icells -param"),
    ("flatten;", "write_blif -impltf"),
    ("dffunmap;", "write_blif -icells"),
    ("dffunmap;", "write_blif"),
    (GRAPH, "write_blif"),
    (GRAPH, "write_aiger -symbols"),
    (GRAPH, "write_aiger -symbols -ascii"),
    (GRAPH, "write_aiger -symbols -zinit"),
    (GRAPH, "write_aiger -symbols -miter"),
    (GRAPH, "write_aiger -I -O -B -L"),
    (GRAPH, "write_xaiger"),
    (GRAPH, "write_xaiger -ascii"),
];
const ABC: [(&str, &str); 11] = [
    ("write_blif", "blif"),
    ("write_bench", "bench"),
    ("write_bench -l", "bench"),
    ("if -K 4; write_bench", "bench"),
    ("collapse; write_bench", "bench"),
    ("write_aiger -s", "aig"),
    ("write_aiger -s -c", "aig"),
    ("write_aiger -c", "aig"),
    ("&get -n; &w", "aig"),
    ("&get -n; &w -n", "aig"),
    ("&get -n; &if -K 4; &w", "aig"),
];

fn run(program: &str, flag: &str, script: &str, folder: &Path) {
    let output = Command::new(program).args([flag, script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{script}: {output:?}");
}

/// The truth tables of the outputs, sorted and without the constant 0, which Yosys adds to fill empty lists.
fn tables(outputs: impl Fn([bool; 9]) -> Vec<bool>) -> Vec<Vec<bool>> {
    let rows: Vec<_> = (0..512).map(|point| outputs(std::array::from_fn(|i| point >> i & 1 != 0))).collect();
    let mut tables: Vec<Vec<_>> = (0..rows[0].len()).map(|i| rows.iter().map(|row| row[i]).collect()).collect();
    tables.retain(|table| table.contains(&true));
    tables.sort();
    tables
}

fn check(path: &Path, script: &str) {
    let mut warnings = Vec::new();
    let circuit = Circuit::parse(script, std::fs::read(path).expect(script), &mut warnings).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
    // Flattening may leave a state with the name of a port that it is connected to.
    let position = |name: &str| {
        name.replace("h.y", "q[0]").split(' ').find_map(|alias| INPUTS.iter().position(|&input| input == alias))
    };
    if circuit.inputs.iter().all(|name| position(name).is_some()) {
        assert!(tables(|x| simulate(&circuit, |name| x[position(name).unwrap()])) == tables(design), "{script}");
    } else {
        // Without symbols, only what does not depend on the order of the inputs can be compared.
        let weights = |tables: Vec<Vec<bool>>| {
            let mut weights: Vec<_> = tables.iter().map(|table| table.iter().filter(|&&one| one).count()).collect();
            weights.sort();
            weights
        };
        assert!(
            ["xaiger", "-I", "aiger -c"].iter().any(|form| script.contains(form)),
            "{script}: {:?}",
            circuit.inputs
        );
        let position = |name: &str| circuit.inputs.iter().position(|input| input == name).unwrap();
        assert_eq!(
            weights(tables(|x| simulate(&circuit, |name| x[position(name)]))),
            weights(tables(design)),
            "{script}"
        );
    }
}

#[test]
#[ignore = "needs Yosys"]
fn every_form_gives_the_same_functions() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("design.v"), DESIGN).unwrap();
    let yosys = |steps: &str| run("yosys", "-p", &format!("read_verilog design.v; synth -top top; {steps}"), folder);
    for (i, (steps, writer)) in YOSYS.iter().enumerate() {
        let script = format!("{steps} {writer} yosys{i}");
        yosys(&script);
        check(&folder.join(format!("yosys{i}")), &script);
    }
    yosys(&format!("{GRAPH} write_blif flat.blif"));
    for (i, (writer, extension)) in ABC.iter().enumerate() {
        let script = format!("read flat.blif; strash; {writer} abc{i}.{extension}");
        run("yosys-abc", "-c", &script, folder);
        check(&folder.join(format!("abc{i}.{extension}")), &script);
    }
}
