//! What other tools say of a design: delays in SDF, wires in SPEF, and recorded activity.

use crate::cases::*;
use crate::cells::*;
use crate::workspace::*;

const UNITS: &str = "*C_UNIT 1 FF\n*R_UNIT 1 KOHM\n";

fn annotated(design: &str, constraints: &str, file: String) -> Workspace {
    let workspace = small(design, constraints);
    workspace.write("file", file);
    workspace
}

fn sdf(cells: &str) -> String {
    format!("(DELAYFILE (SDFVERSION \"3.0\") (DIVIDER /)\n{cells})")
}

fn entry(kind: &str, instance: &str, body: &str) -> String {
    format!("(CELL (CELLTYPE \"{kind}\") (INSTANCE {instance}) {body})")
}

fn absolute(kind: &str, instance: &str, delays: &str) -> String {
    entry(kind, instance, &format!("(DELAY (ABSOLUTE {delays}))"))
}

fn spef(text: &str) -> String {
    format!("*SPEF \"IEEE 1481-1999\"\n*DIVIDER /\n*DELIMITER :\n*BUS_DELIMITER [ ]\n{text}")
}

/// A net from `u1` to `u2`, with its capacitor at the far end of its resistor.
fn wire(name: &str, total: f64, capacitance: f64, resistance: f64) -> String {
    format!(
        "*D_NET {name} {total}\n*CONN\n*I u1:Y O\n*I u2:A I\n*CAP\n1 u2:A {capacitance}\n\
        *RES\n1 u1:Y u2:A {resistance}\n*END\n"
    )
}

#[test]
fn delays_of_cells_and_wires() {
    let increment = "(DELAY (INCREMENT (IOPATH A Y (2))))";
    assert_cases(
        "--sdf file",
        |cells| annotated(CHAIN, PORTS, sdf(cells)),
        &[
            (&absolute("BUF", "u1", "(IOPATH A Y (3))"), SETUP, 6.0),
            (&absolute("BUF", "u1", "(IOPATH A Y (2:3:4))"), SETUP, 5.0),
            (&absolute("BUF", "u1", "(IOPATH A Y (2:3:4))"), HOLD, 3.0),
            (&absolute("BUF", "u1", "(IOPATH A Y (3) ())"), HOLD, 2.0),
            (
                &(absolute("BUF", "u1", "(IOPATH A Y (3) (1))") + &absolute("BUF", "u2", "(IOPATH A Y (1) (4))")),
                SETUP,
                5.0,
            ),
            (&absolute("BUF", "*", "(IOPATH A Y (3))"), SETUP, 4.0),
            (&absolute("BUF", "u1", "(DEVICE (3))"), SETUP, 6.0),
            (&format!("(TIMESCALE 100 ps) {}", absolute("BUF", "u1", "(IOPATH A Y (30))")), SETUP, 6.0),
            (&entry("BUF", "u1", increment), SETUP, 6.0),
            (&(absolute("BUF", "u1", "(IOPATH A Y (3))") + &entry("BUF", "u1", increment)), SETUP, 4.0),
            (&absolute("t", "", "(INTERCONNECT u1/Y u2/A (2)) (INTERCONNECT u2/Y y (0.5))"), SETUP, 5.5),
            (&absolute("BUF", "u2", "(PORT A (2))"), SETUP, 6.0),
        ],
    );
}

#[test]
fn delays_under_conditions() {
    let design = "module t (input a, b, output y); AND2 g (.A(a), .B(b), .Y(y)); endmodule";
    let delays = sdf(&absolute("AND2", "g", "(COND B == 1'b1 (IOPATH A Y (2))) (COND !B (IOPATH A Y (5)))"));
    assert_cases(
        "--sdf file",
        |more| annotated(design, &format!("{PORTS}{more}"), delays.clone()),
        &[("", SETUP, 5.0), ("set_case_analysis 1 b", SETUP, 8.0)],
    );
}

#[test]
fn margins_of_checks() {
    let constraints = format!("{CLOCK}set_input_delay 2 -clock c rn");
    let prepare =
        |check: &str| annotated(PIPELINE, &constraints, sdf(&entry("REG", "r2", &format!("(TIMINGCHECK {check})"))));
    assert_cases(
        "--sdf file",
        prepare,
        &[
            ("(SETUP D (posedge CK) (2))", "endpoints r2/D slack_ns", 5.0),
            ("(SETUP (posedge D) (posedge CK) (0))", "endpoints r2/D slack_ns", 6.5),
            ("(HOLD D (COND RN (posedge CK)) (1))", "endpoints r2/D hold_slack_ns", 2.0),
            ("(SETUPHOLD D (posedge CK) (2) (-1))", "endpoints r2/D hold_slack_ns", 4.0),
            ("(RECREM (posedge RN) (posedge CK) (3) (4))", "endpoints r2/RN slack_ns", 5.0),
            ("(RECREM (posedge RN) (posedge CK) (3) (4))", "endpoints r2/RN hold_slack_ns", -2.0),
        ],
    );
}

#[test]
fn delays_that_do_not_fit_the_design() {
    let (known, path) = (absolute("BUF", "u1", "(IOPATH A Y (3))"), "(IOPATH A Y (1))");
    for (more, warning) in [
        (String::new(), "1 instances are not in it, and keep the library's delays: u2"),
        (absolute("BUF", "gone", path), "file:3: 1 entries name what is not in the design"),
        (absolute("INV", "u2", path), "file:3: 1 entries are for another cell"),
        (absolute("BUF", "u2", "(NETDELAY n (1))"), "file:3: 1 entries are of a kind that is not used"),
    ] {
        let report = annotated(CHAIN, PORTS, sdf(&format!("{known}\n{more}"))).json("power --sdf file");
        assert!(warns(&report, warning), "{}", report["warnings"]);
    }
    for (cells, cause) in [
        (absolute("BUF", "gone", path), "without a delay of design t"),
        (absolute("BUF", "u1", "(IOPATH A Y (soon))"), "'soon' is no delay"),
        (absolute("BUF", "u1", "(IOPATH A Y)"), "lacks a port or a value"),
    ] {
        annotated(CHAIN, PORTS, sdf(&cells)).fails("power --sdf file", &["file:2:", cause]);
    }
}

#[test]
fn capacitance_of_wires() {
    let (load, short) = ("nets n load_ff", wire("n", 4.0, 4.0, 0.001));
    assert_cases(
        "--spef file",
        |text| annotated(CHAIN, PORTS, spef(text)),
        &[
            (&format!("{UNITS}{}", wire("n", 0.0, 4.0, 0.001)), load, 5.0),
            (&format!("*T_UNIT NS\n*C_UNIT FF\n*R_UNIT KOHM\n*L_UNIT\n{short}"), load, 5.0),
            (&format!("*DESIGN_FLOW \"PIN_CAP INPUT_OUTPUT\"\n{UNITS}{short}"), load, 4.0),
            (&format!("{UNITS}{}", wire("renamed", 4.0, 4.0, 0.001)), load, 5.0),
        ],
    );
    let design = "module t (input [1:0] a, output y); wire \\a[0] ;
        BUF u1 (.A(a[1]), .Y(\\a[0] )); BUF u2 (.A(\\a[0] ), .Y(y)); BUF u3 (.A(a[0]), .Y()); endmodule";
    let prepare = |name: &str| annotated(design, PORTS, spef(&format!("{UNITS}*D_NET {name} 4\n*END\n")));
    assert_cases(
        "--spef file",
        prepare,
        &[("a\\[0\\]", "instances u1 power_w switching", 1.25e-7), ("a[0]", "instances u1 power_w switching", 2.5e-8)],
    );
}

#[test]
fn a_long_wire_delays_its_far_end() {
    let reduced = "*D_NET n 9\n*DRIVER u1:Y\n*CELL BUF\n*C2_R1_C1 0 100 10\n*LOADS\n*RC u2:A 1\n*END\n";
    for net in [wire("n", 9.0, 9.0, 100.0), reduced.replace("*D_NET", "*R_NET")] {
        let report = annotated(CHAIN, PORTS, spef(&format!("{UNITS}{net}"))).json("power --spef file");
        // 100 kΩ and 10 fF make 1 ns. OpenSTA agrees.
        near(lookup(&report, SETUP), 7.0);
    }
}

#[test]
fn what_a_recording_leaves_out() {
    let vcd = "$timescale 1ns $end $scope module t $end $var wire 1 ! a $end $var wire 1 n n $end $upscope $end
        $enddefinitions $end #0 0! #10 1! #20 0! #40";
    let saif = "(SAIFILE (TIMESCALE 1 ns) (DURATION 40) (INSTANCE t (NET (a (T0 30) (T1 10) (TC 2)))
        (INSTANCE u1 (PORT (Y (T0 30) (T1 10) (COND A (TC 1) COND_DEFAULT (TC 2)))))))";
    assert_cases(
        "--activity file",
        |text| annotated(CHAIN, PORTS, text.into()),
        &[(vcd, "nets n transitions", 0.5), (saif, "nets n transitions", 0.75)],
    );
}

#[test]
fn an_open_output_of_an_idle_register_rests_at_the_opposite_level() {
    let energies = energy("when : \"!D&!Q&QN\";", [4.0, 2.0]) + &energy("when : \"D&Q&!QN\";", [40.0, 20.0]);
    let launch = arc("CK", "rising_edge", 1.0);
    let outputs = output("Q", "IQ", &launch) + &output("QN", "IQN", &launch);
    let cells = library("", &cell("DFF", &[FLIP_FLOP, &input("CK", &energies), &input("D", ""), &outputs]));
    let workspace =
        Workspace::new(&cells, "module t (input ck, d, output q); DFF r (.CK(ck), .D(d), .Q(q)); endmodule", CLOCK);
    let vcd = "$timescale 1ns $end $scope module t $end $var wire 1 c ck $end $var wire 1 d d $end
        $var wire 1 q q $end $upscope $end $enddefinitions $end #0 0c 0d 0q #5 1c #10 0c #15 1c #20 0c";
    near(lookup(&workspace.write("file", vcd).json("power --activity file"), "power_w internal"), 6e-7);
}
