//! Clocked designs under a replay and under sequential simulation.

use crate::workspace::*;

const REPLAY: &str = "--replay rtl.vcd --scope testbench/dut";

fn accumulator() -> Workspace {
    let workspace = Workspace::new(
        DEMO_CELLS,
        include_str!("../../examples-c/accumulator/accumulator.v"),
        include_str!("../../examples-c/accumulator/accumulator.sdc"),
    );
    workspace.write("rtl.vcd", include_str!("../../examples-c/accumulator/accumulator.vcd"));
    workspace
}

/// Bit 0 of a counter toggles in each cycle, and bit 1 in every other.
fn counter() -> Workspace {
    let design = "module counter (clock, q0, q1); input clock; output q0, q1; wire d0, d1;
        INV_X1 i (.A(q0), .Y(d0)); XOR2_X1 x (.A(q0), .B(q1), .Y(d1));
        DFF_X1 r0 (.CK(clock), .D(d0), .Q(q0)); DFF_X1 r1 (.CK(clock), .D(d1), .Q(q1)); endmodule";
    Workspace::new(DEMO_CELLS, design, "create_clock -period 4 [get_ports clock]")
}

#[test]
fn registers_run_on_unless_they_are_asked_to_be_random() {
    let workspace = counter();
    let report = workspace.json("power --method simulate --nets");
    within(0.02, of_net(&report, "q0", "transitions"), 1.0);
    within(0.02, of_net(&report, "q1", "transitions"), 0.5);
    within(0.1, of_net(&workspace.json("power --method simulate --registers random --nets"), "q0", "transitions"), 0.5);
}

#[test]
fn the_default_keeps_the_bound_and_adds_an_estimate() {
    let workspace = accumulator();
    let (report, bound) = (workspace.json("power"), workspace.json("power --method bound"));
    assert_eq!(report["power_w"], bound["power_w"]);
    let simulated = figure(&workspace.json("power --method simulate"), "/power_w/total");
    within(0.1, figure(&report, "/estimate/power_w/total"), simulated);
}

#[test]
fn registers_that_a_recording_lacks_are_computed() {
    let workspace = accumulator();
    let whole = workspace.json(&format!("power {REPLAY}"));
    assert_eq!((figure(&whole, "/replay/cycles"), figure(&whole, "/replay/registers/matched")), (96.0, 17.0));
    let part = workspace.replace("rtl.vcd", " total [", " sum [").json(&format!("power {REPLAY}"));
    assert_eq!(part["replay"]["registers"]["unmatched"].as_array().unwrap().len(), 8);
    within(0.01, figure(&part, "/power_w/total"), figure(&whole, "/power_w/total"));
}

#[test]
fn a_replay_toggles_registers_as_icarus_verilog_did() {
    let workspace = accumulator();
    let replayed = workspace.json(&format!("power {REPLAY} --nets"));
    let recorded = workspace.json("power --activity rtl.vcd --scope testbench/dut --nets");
    for net in (0..8).map(|bit| format!("total[{bit}]")) {
        within(0.05, of_net(&replayed, &net, "transitions"), of_net(&recorded, &net, "transitions"));
    }
}

#[test]
fn groups_and_written_activity_add_up_to_the_replay() {
    let workspace = accumulator();
    let report = workspace.json(&format!("power {REPLAY} --write-saif gates.saif"));
    let groups = report["groups"].as_object().unwrap().values();
    within(1e-4, groups.map(|group| figure(group, "/total")).sum(), figure(&report, "/power_w/total"));
    let reread = workspace.json("power --activity gates.saif");
    within(0.01, figure(&reread, "/power_w/switching"), figure(&report, "/power_w/switching"));
}

#[test]
fn an_idle_stretch_switches_next_to_nothing() {
    let workspace = accumulator();
    let switching = |stretch| figure(&workspace.json(&format!("power {REPLAY} {stretch}")), "/power_w/switching");
    assert!(switching("--from 300ns") < 0.01 * switching("--to 250"));
}

#[test]
fn a_recording_of_another_design_is_refused() {
    let workspace = Workspace::multiplier();
    workspace.write("rtl.vcd", accumulator().read("rtl.vcd").replace(" a [", " first [").replace(" b [", " second ["));
    workspace.fails(&format!("power {REPLAY}"), &["rtl.vcd", "first"]);
}

#[test]
fn sizing_for_a_replay_keeps_to_its_limits() {
    let workspace = accumulator();
    let report = workspace.json(&format!("size {REPLAY} --output sized.v --dont-use *_X2 --dont-touch _1*"));
    let change = |key| figure(&report, &format!("/after/{key}")) - figure(&report, &format!("/before/{key}"));
    assert!(change("power_w/total") < 0.0 && change("worst_slack_ns") >= 0.0 && report["rejected"].is_null());
    let (given, sized) = (workspace.read("design.v"), workspace.read("sized.v"));
    for (old, new) in given.lines().zip(sized.lines()).filter(|(old, new)| old != new) {
        assert!(!new.contains("_X2 ") || old.contains("_X2 "), "{new}");
        assert!(!new.split_whitespace().nth(1).unwrap().starts_with("_1"), "{new}");
    }
    let reread = workspace.write("design.v", sized).json(&format!("power {REPLAY}"));
    near(figure(&reread, "/power_w/total"), figure(&report, "/after/power_w/total"));
}

#[test]
fn a_chain_of_clock_dividers_agrees_with_its_recording() {
    let design = "module dividers (clock, q0, q1); input clock; output q0, q1; wire d0, d1;
        INV_X1 i0 (.A(q0), .Y(d0)); DFF_X1 r0 (.CK(clock), .D(d0), .Q(q0));
        INV_X1 i1 (.A(q1), .Y(d1)); DFF_X1 r1 (.CK(d0), .D(d1), .Q(q1)); endmodule";
    let workspace = Workspace::new(DEMO_CELLS, design, "create_clock -period 4 [get_ports clock]");
    let mut recording = String::from(
        "$timescale 1ns $end $scope module dut $end $var wire 1 c clock $end $var reg 1 p q0 $end \
         $var reg 1 q q1 $end $upscope $end $enddefinitions $end\n#0\n0c\n0p\n0q\n",
    );
    for count in 1..=200 {
        let second = if count % 2 == 0 { format!("{}q\n", count / 2 % 2) } else { String::new() };
        recording += &format!("#{}\n1c\n{}p\n{second}#{}\n0c\n", 4 * count - 2, count % 2, 4 * count);
    }
    let replay = |recording: &str| workspace.write("rtl.vcd", recording).json("power --replay rtl.vcd --nets");
    let report = replay(&recording);
    assert!(!warns(&report, "disagrees"), "{}", report["warnings"]);
    within(0.02, of_net(&report, "q1", "transitions"), 0.5);
    assert!(warns(&replay(&recording.replace("#398\n1c\n0p\n0q", "#398\n1c\n0p")), "first at 398 ns"));
}
