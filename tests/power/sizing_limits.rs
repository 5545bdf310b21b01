//! Each limit on sizing, on buffers with round figures. One instance is held back by the limit, and one is free.

use crate::cases::{CLOCK, PORTS};
use crate::cells::*;
use crate::workspace::*;

/// Two buffers side by side, and a third whose path may be made the worst.
const ROWS: &str = "module t (input a, b, c, output x, y, z);
    FAST u1 (.A(a), .Y(x));\nFAST u2 (.A(b), .Y(y));\nFAST u3 (.A(c), .Y(z));\nendmodule";

/// `FAST` takes 1 ns. `SLOW` takes 3 ns and a fifth of the energy, with twice the area and five times the slew. `TINY` is
/// like it, but cheaper still, and has other pin names. `REG` has to hold its data for 2.5 ns.
fn cells() -> String {
    let buffer = |name, [from, to]: [&str; 2], delay, fj| {
        let at_output = follows(from, delay) + &energy(&format!("related_pin : {from};"), [fj; 2]);
        cell(name, &[&input(from, ""), &output(to, from, &at_output)])
    };
    let weak = |cell: String| cell.replace("area : 1", "area : 2").replace("\"0.1\"", "\"0.5\"");
    let data = input("D", &(check("CK", "setup_rising", 0.0) + &check("CK", "hold_rising", 2.5)));
    let state = output("Q", "IQ", &arc("CK", "rising_edge", 1.0));
    let cells = [
        buffer("FAST", ["A", "Y"], 1.0, 10.0),
        weak(buffer("SLOW", ["A", "Y"], 3.0, 2.0)),
        weak(buffer("TINY", ["I", "Z"], 3.0, 1.0)),
        cell("REG", &[FLIP_FLOP, &input("CK", "clock : true;"), &data, &state]),
    ];
    library("", &cells.concat())
}

pub fn rows(constraints: &str) -> Workspace {
    Workspace::new(&cells(), ROWS, &format!("{PORTS}set_load 1 [all_outputs]\n{constraints}\n"))
}

/// The cells of the instances `u1`, `u2` and so on, after sizing.
fn sized(workspace: &Workspace, flags: &str) -> String {
    assert!(workspace.json(&format!("size --output sized.v {flags}"))["rejected"].is_null());
    let text = workspace.read("sized.v");
    let words: Vec<_> = text.split_whitespace().collect();
    words.windows(2).filter(|pair| pair[1].starts_with('u')).map(|pair| pair[0]).collect::<Vec<_>>().join(" ")
}

#[test]
fn constraints_and_flags_hold_an_instance_back() {
    let late_z = "set_output_delay 13 -clock c z";
    for (constraints, flags, expected) in [
        ("", "--timing sdc", "TINY TINY TINY"),
        ("", "--timing keep", "FAST FAST FAST"),
        ("", "--timing sdc --dont-use T*", "SLOW SLOW SLOW"),
        ("set_dont_use [get_lib_cells */TINY]", "--timing sdc", "SLOW SLOW SLOW"),
        ("", "--timing sdc --keep-pins", "SLOW SLOW SLOW"),
        ("", "--timing sdc --dont-touch u1 u3", "FAST TINY FAST"),
        ("set_dont_touch [get_cells u1]", "--timing sdc", "FAST TINY TINY"),
        ("set_max_delay 2 -from a -to x", "--timing sdc", "FAST TINY TINY"),
        ("set_max_transition 0.2 [get_ports x]", "--timing free", "FAST TINY TINY"),
        ("set_output_delay 6 -clock c x", "--timing sdc", "TINY TINY TINY"),
        ("set_output_delay 6 -clock c x", "--timing sdc --required-slack 2", "FAST TINY TINY"),
        (late_z, "--timing keep", "TINY TINY FAST"),
        (&format!("{late_z}\nset_output_delay 8 -clock c x"), "--timing keep", "FAST TINY FAST"),
        (&format!("{late_z}\nset_output_delay 10 -clock c x"), "--timing keep", "FAST TINY FAST"),
        // The bound of a net with 1 fF is 50 nW.
        ("set_load 4 y", "--timing sdc --power-threshold 1e-7", "FAST TINY FAST"),
    ] {
        assert_eq!(sized(&rows(constraints), flags), expected, "{constraints} {flags}");
    }
}

#[test]
fn the_area_grows_only_up_to_its_limit() {
    for grown in 0..=3 {
        let cells = sized(&rows(""), &format!("--timing sdc --max-area {}", 3 + grown));
        assert_eq!(3 - cells.matches("FAST").count(), grown, "{cells}");
    }
}

#[test]
fn a_hold_check_keeps_the_delay_that_it_needs() {
    let design = "module t (input ck, d, output y); REG r1 (.CK(ck), .D(d), .Q(q1));\nSLOW u1 (.A(q1), .Y(n));
        REG r2 (.CK(ck), .D(n), .Q(q2));\nSLOW u2 (.A(q2), .Y(y));\nendmodule";
    let constraints = format!("{CLOCK}set_input_delay 3 -clock c d\nset_output_delay 0 -clock c y");
    let workspace = Workspace::new(&cells().replace("\"10\"", "\"0.2\""), design, &constraints);
    assert_eq!(sized(&workspace, "--keep-pins"), "SLOW FAST");
}

#[test]
fn pins_keep_the_names_that_a_file_gives_them() {
    let workspace = rows("");
    workspace.write("wires.spef", "*SPEF \"IEEE 1481-1998\"\n*C_UNIT 1 FF\n*D_NET x 2\n*CONN\n*I u1:Y O\n*END\n");
    assert_eq!(sized(&workspace, "--timing free --spef wires.spef"), "SLOW SLOW SLOW");
    let arc = "(CELL (CELLTYPE \"FAST\") (INSTANCE u1) (DELAY (ABSOLUTE (IOPATH A Y (9) (9)))))";
    workspace.write("delays.sdf", format!("(DELAYFILE (TIMESCALE 1ns) {arc})"));
    assert_eq!(sized(&workspace, "--timing sdc --sdf delays.sdf"), "FAST SLOW SLOW");
}

#[test]
fn each_clock_on_a_port_must_be_met() {
    let design = "module t (input ck, d, output y); REG r1 (.CK(ck), .D(d), .Q(q)); FAST u1 (.A(q), .Y(n));
        REG r2 (.CK(ck), .D(n), .Q(y)); endmodule";
    let constraints = "create_clock -name fast -period 1.5 ck\ncreate_clock -name slow -period 100 -add ck
        set_clock_groups -physically_exclusive -group fast -group slow";
    let output = Workspace::new(&cells(), design, constraints).run("size --output sized.v --timing sdc");
    assert_eq!(output.status.code(), Some(3));
}

#[test]
fn an_early_input_is_delayed_until_its_glitch_is_gone() {
    let arcs = arc("A", "non_unate", 1.0) + &arc("B", "non_unate", 1.0);
    let parity = cell("XOR", &[&input("A", ""), &input("B", ""), &output("Y", "A^B", &arcs)]);
    let slow = buffer("SLOW", "", &energy("related_pin : A;", [1.0; 2])).replacen("(\"1\")", "(\"3\")", 2);
    let design = "module t (input a, b, output y);\nFAST u1 (.A(a), .Y(n));\nXOR x (.A(n), .B(b), .Y(y)); endmodule";
    let constraints = format!("{PORTS}set_input_delay 3 -clock c b\nset_load 20 y");
    let workspace =
        Workspace::new(&library("", &[buffer("FAST", "", ""), slow, parity].concat()), design, &constraints);
    assert_eq!(sized(&workspace, ""), "SLOW");
    let report = workspace.write("design.v", workspace.read("sized.v")).json("power --method simulate");
    assert_eq!(figure(&report, "/power_w/glitch"), 0.0);
}
