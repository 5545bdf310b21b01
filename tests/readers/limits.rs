//! Small files that ask for a great deal are refused with their cause, within 1 GB.

use crate::readers::Reader;
use crate::{child, variants::gzip};

fn outcome(reader: &str, content: impl AsRef<[u8]>) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input");
    std::fs::write(&path, content).unwrap();
    child::read(Reader::named(reader), &path, &[])
}

#[track_caller]
fn assert_refused(reader: &str, content: impl AsRef<[u8]>, cause: &str) {
    let message = outcome(reader, content).expect_err(reader);
    assert!(message.contains(cause), "{reader}: {message}");
}

fn sample_with(reader: &str, old: &str, new: &str) -> String {
    let text = String::from_utf8(Reader::named(reader).sample_bytes().next().unwrap()).unwrap();
    assert!(text.contains(old));
    text.replacen(old, new, 1)
}

#[test]
fn a_header_that_claims_billions() {
    assert_refused("dddmp", sample_with("dddmp", ".nnodes 15", ".nnodes 4000000000"), "is too large");
    assert_refused("dddmp", sample_with("dddmp", ".nnodes 15", ".nnodes 2000000000"), "bytes follow the header");
    assert_refused("dddmp", sample_with("dddmp", ".nroots 3", ".nroots 2000000000"), "should have 2000000000");
    assert_refused("cnf", sample_with("cnf", "p cnf ", "p cnf 2000000000 2000000000\nc "), "says 2000000000");
    assert_refused("aiger", "aig 4000000000 4000000000 0 0 0\n", "too short for the 4000000000 items");
    assert_refused("harwell", sample_with("harwell", "RUA 3 3 2", "RUA 3 2000000000 2000000000"), "refused");
    assert_refused("verilog", "module m (a); input [4000000000:0] a; endmodule", "below 2^31");
    assert_refused("verilog", "module m (a); input [2000000000:0] a; endmodule", "bits");
    assert_refused("vcd", sample_with("vcd", "wire 2 ! in [1:0]", "wire 4000000000 ! in"), "bits");
    let counts = [1u32, 0, 4_000_000_000, 0, 0].map(u32::to_le_bytes);
    assert_refused("job", [b"RUMENJOB", counts.as_flattened()].concat(), "contradicts itself");
}

#[test]
fn a_hundred_thousand_brackets() {
    let nested = |open: &str, inside: &str, close: &str| open.repeat(100_000) + inside + &close.repeat(100_000);
    let function = format!("\"{}\"", nested("(", "A", ")"));
    let library = include_str!("../power/data/five-gate.lib").replace("\"A&B\"", &function);
    let cells = outcome("liberty", library).unwrap();
    assert!(cells.lines().any(|line| line.starts_with("set aside") && line.contains("nest")), "{cells}");
    assert_refused("liberty", nested("library (l) { ", "", "}"), "nest");
    assert_refused(
        "verilog",
        format!("module m (a, y); input a; output y; assign y = {}; endmodule", nested("{", "a", "}")),
        "nest",
    );
    assert_refused("sdc", nested("set a [", "", "]"), "nest");
    assert_refused("sdc", format!("set a [expr {}]", nested("(", "1", ")")), "nest");
    assert_refused("saif", format!("(SAIFILE {})", nested("(INSTANCE a ", "", ")")), "nest");
    assert_refused("vcd", nested("$scope module m $end\n", "", "$upscope $end\n"), "nest");
}

#[test]
fn what_contains_itself_or_doubles() {
    assert_refused(
        "verilog",
        "module top (a); input a; m u (a); endmodule module m (a); input a; m u (a); endmodule",
        "itself",
    );
    let pair = |i: usize| format!("module m{} (a); input a; m{i} u (a); m{i} v (a); endmodule\n", i + 1);
    let tower: String = (0..60).map(pair).collect();
    assert_refused("verilog", tower + "module m0 (a); input a; INV_D1 x (.A(a)); endmodule", "flat");
    assert_refused("sdc", format!("set a x\n{}", "set a $a$a\n".repeat(60)), "grown too large");
    assert_refused("bench", "INPUT(a)\nOUTPUT(y)\ny = AND(a, y)\n", "loop");
}

#[test]
fn a_gzip_bomb() {
    // Four gigabytes in four megabytes.
    let bomb = gzip(&[b' '; 1 << 20]).repeat(4096);
    for reader in ["liberty", "verilog", "sdc", "spef", "sdf", "saif", "blif", "dddmp", "cnf", "job"] {
        assert_refused(reader, &bomb, "expands more than");
    }
    for reader in ["matrix", "groups"] {
        assert_refused(reader, &bomb, "refused");
    }
}

#[test]
fn delays_and_wires_that_multiply() {
    let nested = format!("(DELAYFILE (VENDOR {}", "(".repeat(100_000));
    assert_refused("sdf", nested, "nest");
    let path = format!("(INSTANCE {})", "a".repeat(100_000));
    let wires = format!("(DELAY (ABSOLUTE {}))", "(PORT A (1))".repeat(10_000));
    assert_refused("sdf", format!("(DELAYFILE (CELL {path} {wires}))"), "far more than a file of this size");
    assert_refused("sdf", sample_with("sdf", "(10) (12)", "(1e30)"), "is no delay");
    let map = format!("*SPEF x\n*C_UNIT 1 FF\n*NAME_MAP\n*1 {}\n", "a".repeat(100_000));
    assert_refused("spef", map + &"*D_NET *1 1\n*END\n".repeat(10_000), "far more than a file of this size");
}

#[test]
fn constraints_that_never_end() {
    assert_refused("sdc", "proc again {} { again }; again", "nest");
    assert_refused("sdc", "for {set i 0} 1 {incr i} { create_clock -name c$i -period 1 }", "endless loop");
    let filter = "(".repeat(100_000);
    let cells = outcome("sdc", format!("get_cells -filter {{{filter}}}"));
    assert!(cells.as_ref().is_err_and(|message| message.contains("filter")), "{cells:?}");
}

#[test]
fn a_cell_with_billions_of_pins() {
    let bus = "type (wide) { bit_from : 2000000000; bit_to : 0; } bus (A) { bus_type : wide; direction : input; }";
    let cells = outcome("liberty", format!("library (l) {{ cell (X) {{ {bus} }} }}")).unwrap();
    assert!(cells.starts_with("set aside"), "{cells}");
}
