//! What each command of SDC does to slack and power.

use crate::cases::*;
use crate::cells::*;
use crate::workspace::*;

const AT_R2: &str = "endpoints r2/D slack_ns";
const HOLD_AT_R2: &str = "endpoints r2/D hold_slack_ns";
/// A path of 5 ns through all cells, and one of 3 ns that passes `u2` and `u3` by.
const FORK: &str = "module t (input a, output y); BUF u1 (.A(a), .Y(n)); BUF u2 (.A(n), .Y(p)); BUF u3 (.A(p), .Y(q));
    AND2 g (.A(n), .B(q), .Y(m)); BUF u4 (.A(m), .Y(y)); endmodule";

#[test]
fn constraints_are_tcl() {
    let prepare = |text: &str| {
        let workspace = small(CHAIN, &PORTS.replace("create_clock -name c -period 10", text));
        workspace.write("clocks.sdc", "create_clock -name c -period 5");
        workspace
    };
    assert_cases(
        "",
        prepare,
        &[
            ("proc half {x} { return [expr {$x / 2.0}] }; create_clock -name c -period [half 10]", SETUP, 3.0),
            ("set fast 0; create_clock -name c -period [expr {$fast > 0 ? 5 : 10}]", SETUP, 8.0),
            ("foreach p {5 7} { if {$p < 6} { create_clock -name c -period $p } }", SETUP, 3.0),
            ("source clocks.sdc", SETUP, 3.0),
            ("set_units -time ps; create_clock -name c -period 4000", SETUP, 2.0),
        ],
    );
}

#[test]
fn a_flow_passes_values_in_the_environment() {
    let workspace = small(CHAIN, &PORTS.replace("10", "$::env(CLOCK_PERIOD)"));
    let line = "power --json --liberty cells.lib --netlist design.v --sdc design.sdc".split(' ');
    let output = workspace.command(env!("CARGO_BIN_EXE_rumen")).args(line).env("CLOCK_PERIOD", "5").output().unwrap();
    near(lookup(&serde_json::from_slice(&output.stdout).unwrap(), SETUP), 3.0);
}

#[test]
fn delays_at_ports() {
    assert_constrained(
        CHAIN,
        PORTS,
        &[
            ("", SETUP, 8.0),
            ("", HOLD, 2.0),
            ("set_input_delay 5 -clock c a; set_input_delay 1 -clock c a", SETUP, 7.0),
            ("set_input_delay 5 -clock c a; set_input_delay 1 -clock c -add_delay a", SETUP, 3.0),
            ("set_input_delay 5 -clock c a; set_input_delay 1 -clock c -add_delay a", HOLD, 3.0),
            ("set_input_delay 1 -clock c -clock_fall -add_delay a", SETUP, 2.0),
            ("set_input_delay 4 -rise -clock c a; set_output_delay 3 -fall -clock c y", SETUP, 4.0),
            ("set_output_delay -3 -min -clock c y", HOLD, -1.0),
            ("set_output_delay -3 -min -clock c y", SETUP, 8.0),
            ("create_clock -name v -period 4; set_output_delay 0.5 -clock v y", SETUP, -0.5),
            ("unset_output_delay y", SETUP, NONE),
        ],
    );
}

#[test]
fn checks_of_registers() {
    let tight = "create_clock -name c -period 2 ck; set_input_delay 3 -clock c d";
    assert_constrained(
        PIPELINE,
        CLOCK,
        &[
            ("", AT_R2, 6.5),
            ("", HOLD_AT_R2, 2.75),
            ("set_input_delay 2 -clock c rn", "endpoints r1/RN slack_ns", 7.25),
            ("set_input_delay 2 -clock c rn", "endpoints r1/RN hold_slack_ns", 0.5),
            ("", "total_negative_slack_ns", 0.0),
            (tight, "total_negative_slack_ns", -3.0),
            (tight, "violations setup", 2.0),
            ("set_input_delay -1 -clock c {d rn}", "total_negative_hold_slack_ns", -6.25),
            ("set_input_delay -1 -clock c {d rn}", "violations hold", 3.0),
        ],
    );
}

#[test]
fn latency_and_uncertainty() {
    let outside = "create_clock -name v -period 10; set_output_delay 2 -clock v y; set_clock_latency 4 [get_clocks c]";
    assert_constrained(
        PIPELINE,
        CLOCK,
        &[
            (outside, SETUP, 3.0),
            (&format!("{outside}; set_clock_latency -source 1 v"), SETUP, 4.0),
            ("set_clock_latency 2 [get_pins r2/CK]", AT_R2, 8.5),
            ("set_clock_latency 2 [get_pins r2/CK]", HOLD_AT_R2, 0.75),
            ("set_propagated_clock c", AT_R2, 7.5),
            ("set_propagated_clock c", HOLD_AT_R2, 1.75),
            ("set_clock_uncertainty -setup 1 c", AT_R2, 5.5),
            ("set_clock_uncertainty -setup 1 c", HOLD_AT_R2, 2.75),
            ("set_clock_uncertainty 1 c", HOLD_AT_R2, 1.75),
            ("set_clock_uncertainty 1 c; set_clock_uncertainty 2 -from c -to c", AT_R2, 4.5),
        ],
    );
}

#[test]
fn a_clock_has_a_slew_for_each_edge() {
    let pins = [FLIP_FLOP, &input("CK", ""), &input("D", ""), &output("Q", "IQ", &by_slew("CK", "rising_edge"))];
    let design = "module t (input ck, d, output y); SLOW r (.CK(ck), .D(d), .Q(y)); endmodule";
    let start = format!("{CLOCK}set_output_delay 0 -clock c y\n");
    let prepare = |more: &str| Workspace::new(&library("", &cell("SLOW", &pins)), design, &(start.clone() + more));
    assert_cases(
        "",
        prepare,
        &[
            ("set_clock_transition -rise 0.3 c; set_clock_transition -fall 0.1 c", SETUP, 7.0),
            ("set_clock_transition -max 0.3 c; set_clock_transition -min 0.1 c", HOLD, 1.0),
            ("set_propagated_clock c; set_input_transition 0.2 ck", SETUP, 8.0),
        ],
    );
}

#[test]
fn several_clocks() {
    let both = "create_clock -name fast -period 3 ck; create_clock -name slow -period 100 -add ck";
    assert_constrained(
        PIPELINE,
        CLOCK,
        &[
            (both, AT_R2, -2.5),
            (&format!("{both}; set_clock_groups -physically_exclusive -group fast -group slow"), AT_R2, -0.5),
            ("create_clock -name fast -period 3 ck; create_clock -name slow -period 100 ck", AT_R2, 96.5),
            ("create_clock -name b -period 10 cb/Y; set_clock_groups -asynchronous -group b", AT_R2, NONE),
            ("set_sense -stop_propagation cb/Y", AT_R2, NONE),
        ],
    );
}

#[test]
fn generated_clocks() {
    let generate = |how: &str| format!("{CLOCK}create_generated_clock -name g -source ck cb/Y {how}");
    assert_cases(
        "",
        |how| small(PIPELINE, &generate(how)),
        &[
            ("-divide_by 2", AT_R2, 6.5),
            ("-multiply_by 2", AT_R2, 1.5),
            ("-divide_by 1 -invert", AT_R2, 1.5),
            ("-edges {2 4 6}", AT_R2, 1.5),
            ("-edges {1 3 5} -edge_shift {1 1 1}", AT_R2, -2.5),
            ("-divide_by 1 -combinational; set_propagated_clock [all_clocks]", AT_R2, 7.5),
        ],
    );
    let divider = "module t (input ck, k2, d, output y); BUF cb (.A(ck), .Y(c1));
        DFF dv (.CK(c1), .D(hn), .Q(h), .QN(hn)); DFF u1 (.CK(h), .D(d), .Q(y)); endmodule";
    let start = format!(
        "{CLOCK}create_clock -name other -period 7 k2\ncreate_generated_clock -name g -source dv/CK -divide_by 2 dv/Q\n"
    );
    assert_constrained(
        divider,
        &start,
        &[
            ("", "nets h switching_w", 5e-8),
            ("set_output_delay 0 -clock c y", "endpoints y slack_ns", 9.0),
            (
                "set_output_delay 0 -clock c y; set_propagated_clock g; set_propagated_clock c",
                "endpoints y slack_ns",
                7.0,
            ),
        ],
    );
    let beside = CHAIN.replace("input a,", "input a, ck,").replace("endmodule", "BUF u3 (.A(ck), .Y(g)); endmodule");
    let start = "create_clock -name c -period 10 -waveform {0 2} ck
        create_generated_clock -name g -source ck -multiply_by 2 u3/Y; set_input_delay 0 -clock g a\n";
    assert_constrained(&beside, start, &[("set_output_delay 0 -clock g -clock_fall y", SETUP, -1.0)]);
}

#[test]
fn exceptions_between_registers() {
    let two_cycles = "set_multicycle_path 2 -setup -to [get_pins r2/D]";
    assert_constrained(
        PIPELINE,
        CLOCK,
        &[
            (&format!("create_clock -name c -period 2 ck; {two_cycles}"), AT_R2, 0.5),
            (two_cycles, HOLD_AT_R2, -7.25),
            (&format!("{two_cycles}; set_multicycle_path 1 -hold -to r2/D"), HOLD_AT_R2, 2.75),
            (&format!("{two_cycles}; unset_path_exceptions -to r2/D"), AT_R2, 6.5),
            (&format!("set_max_delay 4 -to r2/D; {two_cycles}"), AT_R2, 0.5),
            ("set_max_delay 4 -from r1/CK -to r2/D", AT_R2, 0.5),
            ("set_min_delay 5 -from [get_cells r1]", HOLD_AT_R2, -2.25),
            ("set_false_path -hold -to r2/D", HOLD_AT_R2, NONE),
            ("set_false_path -hold -to r2/D", AT_R2, 6.5),
            ("set_false_path -from [all_registers -clock_pins]", AT_R2, NONE),
            (
                "set_input_delay 9 -clock c d; set_false_path -from [all_inputs] -to [all_registers -data_pins]",
                SETUP,
                6.5,
            ),
        ],
    );
}

#[test]
fn paths_that_are_cut() {
    assert_constrained(
        FORK,
        PORTS,
        &[
            ("", SETUP, 5.0),
            ("set_false_path -through u1/Y -through u3/Y", SETUP, 7.0),
            ("set_false_path -through u3/Y -through u1/Y", SETUP, 5.0),
            ("set_false_path -through {u2/Y g/A}", SETUP, NONE),
            ("set_false_path -through g/A", HOLD, 5.0),
            ("set_false_path -rise_through u2/Y", SETUP, 5.0),
            ("set_false_path -rise_through u2/Y; set_false_path -fall_through u3/Y", SETUP, 7.0),
            ("set_max_delay 4 -through u2/Y", SETUP, -1.0),
            ("set_false_path -through u3/Y; set_max_delay 4 -through u2/Y", SETUP, 7.0),
            ("set_disable_timing [get_cells u2]", SETUP, 7.0),
            ("set_disable_timing -from A -to Y g", HOLD, 5.0),
            ("set_disable_timing -from B [get_lib_cells */AND2]", SETUP, 7.0),
            ("set_case_analysis 1 [get_pins g/B]", SETUP, 7.0),
            ("set_case_analysis 0 [get_pins g/A]", SETUP, NONE),
            ("set_case_analysis 0 [get_pins g/A]", "nets y transitions", 0.0),
            ("set_case_analysis 0 [get_pins g/A]", "nets p transitions", 0.5),
        ],
    );
}

#[test]
fn derates() {
    assert_constrained(
        PIPELINE,
        CLOCK,
        &[
            ("set_timing_derate -late 1.5", AT_R2, 5.0),
            ("set_timing_derate -late 1.5", HOLD_AT_R2, 2.75),
            ("set_timing_derate -early 0.5", HOLD_AT_R2, 1.25),
            ("set_timing_derate -late 2 [get_cells u1]", AT_R2, 5.5),
            ("set_timing_derate -late 2 [get_lib_cells */BUF]", AT_R2, 4.5),
            ("set_timing_derate -late -cell_check 2", AT_R2, 6.0),
            ("set_propagated_clock c; set_timing_derate -early -clock 0.5", AT_R2, 7.0),
        ],
    );
}

#[test]
fn a_latch_lends_time() {
    // It is open from 5 to 10 ns.
    let design = "module t (input ck, d, output y); INV i (.A(ck), .Y(g)); LATCH l (.G(g), .D(d), .Q(y)); endmodule";
    let (at_latch, after) = ("endpoints l/D slack_ns", "endpoints y slack_ns");
    assert_constrained(
        design,
        &format!("{CLOCK}set_output_delay 0 -clock c y\n"),
        &[
            ("set_input_delay 3 -clock c d", at_latch, 2.0),
            ("set_input_delay 3 -clock c d", after, 4.0),
            ("set_input_delay 3 -clock c d", "endpoints l/D hold_slack_ns", 2.75),
            ("set_input_delay 7 -clock c d", at_latch, 0.0),
            ("set_input_delay 7 -clock c d", after, 2.0),
            ("set_input_delay 11 -clock c d", at_latch, -1.5),
            ("set_input_delay 7 -clock c d; set_max_time_borrow 1 [get_cells l]", at_latch, -1.0),
        ],
    );
}

#[test]
fn a_gate_on_a_clock_may_change_only_while_that_is_low() {
    let design =
        "module t (input ck, e, d, output y); AND2 g (.A(ck), .B(e), .Y(k)); DFF r (.CK(k), .D(d), .Q(y)); endmodule";
    assert_constrained(
        design,
        &format!("{CLOCK}set_input_delay 7 -clock c e\n"),
        &[
            ("", SETUP, 3.0),
            ("", HOLD, 2.0),
            ("set_clock_gating_check -setup 1 -hold 0.5", SETUP, 2.0),
            ("set_clock_gating_check -setup 1 -hold 0.5", HOLD, 1.5),
            ("set_disable_clock_gating_check g", SETUP, NONE),
        ],
    );
}

#[test]
fn names_in_a_hierarchy() {
    let design = "module sub (input ck, d, output y); DFF r (.CK(ck), .D(d), .Q(y)); endmodule
        module t (input ck, d, output y); DFF u1 (.CK(ck), .D(d), .Q(q)); BUF b (.A(q), .Y(n));
        sub s (.ck(ck), .d(n), .y(y)); endmodule";
    assert_constrained(
        design,
        CLOCK,
        &[
            ("set_false_path -to [get_pins */D]", SETUP, 8.0),
            ("set_false_path -to [get_pins -hierarchical */D]", SETUP, NONE),
            ("set_false_path -through [get_pins s/d]", SETUP, NONE),
            ("set_max_delay 3 -to [get_cells s]", SETUP, 1.0),
            ("current_instance s; set_max_delay 3 -to [get_pins r/D]", SETUP, 1.0),
            ("set_max_delay 3 -to [get_cells -hierarchical -filter {ref_name == DFF}]", SETUP, 1.0),
        ],
    );
}

#[test]
fn design_rules() {
    assert_constrained(
        FORK,
        PORTS,
        &[
            ("set_max_fanout 2 [current_design]", "violations fanout", 0.0),
            ("set_max_fanout 1 [current_design]", "violations fanout", 1.0),
            ("set_max_capacitance 1.5 [current_design]", "violations load", 1.0),
            ("set_load 3 y; set_max_capacitance 1.5 [current_design]", "violations load", 2.0),
            ("set_max_transition 0.05 [current_design]", "violations slew", 5.0),
            ("set_max_transition 0.05 y", "violations slew", 1.0),
        ],
    );
}

#[test]
fn given_activity() {
    let toggles = "nets n transitions";
    assert_constrained(
        CHAIN,
        PORTS,
        &[
            ("set_power_activity -input -activity 0.1", "nets n switching_w", 5e-9),
            ("set_power_activity -input_ports a -density 0.02", toggles, 0.2),
            ("set_power_activity -global -activity 0.3 -duty 0.25", "nets n probability", 0.25),
            ("set_power_activity -input -activity 0.1; unset_power_activity -input", toggles, 0.5),
            ("set_switching_activity -toggle_rate 0.2 -base_clock c a", toggles, 0.2),
            ("set_switching_activity -toggle_rate 1 -period 40 [get_nets n]", "nets y transitions", 0.25),
            (
                "set_switching_activity -toggle_rate 0.01 -static_probability 0.25 -type inputs",
                "nets y probability",
                0.25,
            ),
        ],
    );
}

#[test]
fn what_is_not_used_gets_a_warning_with_its_line() {
    for (line, cause) in [
        ("set_data_check -from a -to y 1", "set_data_check is ignored"),
        ("set_load -novel 1 y", "set_load is ignored: the option -novel"),
        ("set_load 1 [get_ports gone]", "nothing matches 'gone'"),
        ("set_false_path -from u1/Y", "set_false_path is ignored"),
        ("create_clock -name w -period 8 -waveform {0 1 4 5}", "only the first pulse"),
    ] {
        let report = small(CHAIN, &format!("{PORTS}{line}")).json("power");
        assert!(warns(&report, &format!("design.sdc:4: {cause}")), "{}", report["warnings"]);
    }
}

#[test]
fn what_is_wrong_gets_an_error_with_its_line() {
    for (line, cause) in [
        ("create_clock -name z -period 0", "period must be positive"),
        ("set_load much y", "'much' is not a number"),
        ("set_driving_cell -lib_cell GONE a", "no library has the cell GONE"),
        ("create_generated_clock -source a -edges {1 2} u1/Y", "odd number of edges"),
        ("source gone.sdc", "gone.sdc"),
        ("while 1 { set_load 1 [string repeat { } 1000000]y }", "endless loop"),
    ] {
        small(CHAIN, &format!("{PORTS}{line}")).fails("power", &["design.sdc:4:", cause]);
    }
}
