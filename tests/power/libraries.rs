//! What Liberty's constructs do to slack and power.

use crate::cases::*;
use crate::cells::*;
use crate::workspace::*;

const SLOW: &str = "nom_process : 1; nom_temperature : 25;
    operating_conditions (slow) { process : 1; temperature : 125; voltage : 0.5; }";

fn plain_buffer() -> String {
    buffer("BUF", "", "")
}

/// The chain, with `X` in place of its first buffer.
fn with_first(attributes: &str, cell: &str) -> Workspace {
    Workspace::new(&library(attributes, &(plain_buffer() + cell)), &CHAIN.replace("BUF u1", "X u1"), PORTS)
}

/// One instance of `X`. `pins` connects it to the ports `a`, `b`, `ck` and `y`.
fn alone(attributes: &str, body: &[&str], pins: &str, constraints: &str) -> Workspace {
    let design = format!("module t (input a, b, ck, output y); X u1 ({pins}); endmodule");
    Workspace::new(&library(attributes, &cell("X", body)), &design, constraints)
}

#[test]
fn operating_conditions_and_defaults() {
    let by_voltage = format!("{SLOW} k_volt_cell_rise : -1; k_volt_cell_fall : -1;");
    let chosen = "default_operating_conditions : slow;";
    assert_cases(
        "",
        |attributes| with_first(attributes, &buffer("X", "", "")),
        &[
            (SLOW, "nets n switching_w", 2.5e-8),
            (&format!("{SLOW} {chosen}"), "nets n switching_w", 6.25e-9),
            (&by_voltage, SETUP, 8.0),
            (&format!("{by_voltage} {chosen}"), SETUP, 7.0),
            (&format!("{SLOW} {chosen} k_temp_pin_cap : 0.01;"), "nets n load_ff", 2.0),
            ("default_leakage_power_density : 4;", "instances u1 power_w leakage", 4e-9),
        ],
    );
    let prepare = |more: &str| Workspace::new(&library(&by_voltage, &plain_buffer()), CHAIN, &format!("{PORTS}{more}"));
    assert_cases(
        "",
        prepare,
        &[
            ("set_operating_conditions slow", SETUP, 7.0),
            ("set_operating_conditions slow", "nets n switching_w", 6.25e-9),
        ],
    );
}

#[test]
fn several_supplies() {
    let supplies = "voltage_map (VL, 1.0); voltage_map (VH, 2.0);
        power_supply () { default_power_rail : V1; power_rail (V1, 1.0); power_rail (V2, 1.0); }";
    let pins =
        ["VL", "VH"].map(|name| format!("pg_pin ({name}) {{ pg_type : primary_power; voltage_name : {name}; }}"));
    let by_rail = |rail: &str, value| energy(&format!("related_pin : A; power_level : {rail};"), [value; 2]);
    assert_cases(
        "",
        |cell| with_first(supplies, cell),
        &[
            (&buffer("X", &pins.concat(), "related_power_pin : VH;"), "nets n switching_w", 1e-7),
            (&buffer("X", "", &(by_rail("V1", 1.0) + &by_rail("V2", 3.0))), "instances u1 power_w internal", 2e-7),
        ],
    );
}

#[test]
fn arcs_that_start_at_no_input() {
    let inside = format!("pin (I) {{ direction : internal; {} }}", follows("A", 1.0));
    for first in [inside, output("I", "A", &follows("A", 1.0))] {
        let body = [&input("A", ""), first.as_str(), &output("Y", "A", &follows("I", 2.0))];
        assert_cases("", |pins| alone("", &body, pins, PORTS), &[(".A(a), .Y(y)", SETUP, 7.0)]);
    }
}

#[test]
fn ways_to_write_a_pin() {
    let attributes = "unit = 1.5; default_input_pin_cap : 1; bus_naming_style : \"%s<%d>\";
        type (two) { base_type : array; data_type : bit; bit_width : 2; bit_from : 1; bit_to : 0; }";
    let prepare = |pins: &str| {
        let wiring = if pins.starts_with("bus") { ".A({a, b}), .Y(y)" } else { ".A(b), .Y(y)" };
        alone(attributes, &[pins, &output("Y", "", &follows("A", 1.0))], wiring, PORTS)
    };
    let bus = "bus (A) { bus_type : two; direction : input; pin (\"A<0>\") { capacitance : 3; } }";
    assert_cases(
        "",
        prepare,
        &[
            ("pin (A) { direction : input; capacitance : 2 * unit; }", "nets b load_ff", 3.0),
            ("pin (A, B) { direction : input; } pin (A) { capacitance : 3; }", "nets b load_ff", 3.0),
            (bus, "nets b load_ff", 3.0),
            (bus, "nets a load_ff", 1.0),
        ],
    );
}

#[test]
fn letting_go_of_a_net_takes_time() {
    let design = "module t (input a, e, output y); TBUF u1 (.A(a), .E(e), .Y(y)); endmodule";
    let prepare = |more: &str| Workspace::new(&library("", &standard_cells(4.0)), design, &format!("{PORTS}{more}"));
    assert_cases("", prepare, &[("", SETUP, 6.0), ("set_case_analysis 1 e", SETUP, 9.0)]);
}

#[test]
fn a_bank_of_flip_flops() {
    let two = "type (two) { base_type : array; data_type : bit; bit_width : 2; bit_from : 1; bit_to : 0; }";
    let body = [
        "ff_bank (IQ, IQN, 2) { clocked_on : \"CK\"; next_state : \"D\"; }",
        &input("CK", ""),
        &format!("bus (D) {{ bus_type : two; direction : input; {} }}", check("CK", "setup_rising", 0.5)),
        &format!("bus (Q) {{ bus_type : two; direction : output; function : IQ; {} }}", arc("CK", "rising_edge", 1.0)),
    ];
    let start = format!("{CLOCK}set_input_delay 2 -clock c {{a b}}; set_output_delay 0 -clock c y\n");
    assert_cases(
        "",
        |more| alone(two, &body, ".CK(ck), .D({a, b}), .Q({n, y})", &(start.clone() + more)),
        &[
            ("", "endpoints u1/D[1] slack_ns", 7.5),
            ("", "endpoints y slack_ns", 9.0),
            ("set_false_path -to u1/D[1]", "endpoints u1/D[0] slack_ns", 7.5),
            ("set_false_path -to [all_registers -data_pins]", SETUP, 9.0),
        ],
    );
}

#[test]
fn a_state_table() {
    let body = [
        "statetable (\"D CK\", \"IQ\") { table : \"H/L R : - : H/L, - ~R : - : N\"; }",
        &input("CK", ""),
        &input("D", &check("CK", "setup_rising", 0.5)),
        &output("Q", "", &format!("internal_node : IQ; {}", arc("CK", "rising_edge", 1.0))),
    ];
    let start = format!("{CLOCK}set_input_delay 2 -clock c a; set_output_delay 0 -clock c y\n");
    assert_cases(
        "",
        |more| alone("", &body, ".CK(ck), .D(a), .Q(y)", &(start.clone() + more)),
        &[
            ("", "endpoints u1/D slack_ns", 7.5),
            ("", "endpoints y slack_ns", 9.0),
            ("set_false_path -to [all_registers -edge_triggered -data_pins]", SETUP, 9.0),
        ],
    );
}

#[test]
fn a_clock_gate_as_a_state_table() {
    let body = [
        "clock_gating_integrated_cell : latch_posedge;",
        "statetable (\"CK E\", \"IQ\") { table : \"L L/H : - : L/H, H - : - : N\"; }",
        "pin (IQ) { direction : internal; internal_node : IQ; }",
        &input("CK", ""),
        &input("E", ""),
        &output("G", "", &format!("state_function : \"CK&IQ\"; {}", follows("CK", 1.0))),
    ];
    assert_cases(
        "",
        |more| alone("", &body, ".CK(ck), .E(a), .G(y)", &format!("{CLOCK}{more}")),
        &[("set_case_analysis 1 a", "nets y transitions", 2.0), ("set_case_analysis 0 a", "nets y transitions", 0.0)],
    );
}

#[test]
fn cells_in_an_included_file() {
    let workspace = Workspace::new(&library("include_file (part.lib);", ""), CHAIN, PORTS);
    near(lookup(&report(workspace.write("part.lib", plain_buffer()), ""), SETUP), 8.0);
    workspace.write("part.lib", "\n\ncell (BUF) { area 1 2 }").fails("power", &["part.lib:3"]);
    workspace.write("part.lib", "include_file (part.lib);").fails("power", &["part.lib:1", "nested too deep"]);
}

#[test]
fn a_second_library_keeps_its_conventions() {
    let by_slew = cell("X", &[&input("A", ""), &output("Y", "A", &by_slew("A", "positive_unate"))]);
    let prepare = |second: &str| {
        let workspace = small(&CHAIN.replace("BUF u2", "X u2"), PORTS);
        workspace.write("second.lib", second);
        workspace
    };
    assert_cases(
        "--liberty cells.lib second.lib",
        prepare,
        &[
            (&library("", &by_slew), SETUP, 8.0),
            (&library("slew_derate_from_library : 0.5;", &by_slew), SETUP, 7.0),
            (&library("", &by_slew).replace("(1, ff)", "(0.01, pf)"), "nets n load_ff", 10.0),
            (&library("", &by_slew).replace("nom_voltage : 1.0;", ""), SETUP, 8.0),
        ],
    );
}

#[test]
fn a_flaw_matters_only_in_a_cell_that_is_used() {
    let repeated_point =
        by_slew("A", "positive_unate").replace("values (\"0,", "index_1 (\"0, 0, 1\"); values (\"0, 0,");
    for (pin, cause) in [(output("Y", "A", &repeated_point), "index_1 must rise"), (output("Y", "A&", ""), "A&")] {
        let workspace = with_first("", &cell("X", &[&input("A", ""), &pin]));
        workspace.fails("power", &["cells.lib:", cause]);
        let report = workspace.write("design.v", CHAIN).json("power");
        assert!(lookup(&report, SETUP) == 8.0 && warns(&report, "the cell X cannot be used"));
    }
}
