//! What sizing promises, whatever the method.

use crate::properties::Circuit;
use crate::workspace::*;
use fastrand::Rng;

const SIZE: &str = "size --output sized.v --vectors 1024";

#[test]
fn power_falls_while_timing_and_function_hold() {
    for (seed, flags) in (0..).zip(["", "--keep-pins", "--plain", "--method bound", "--threshold 1.5"]) {
        let mut random = Rng::with_seed(seed);
        let workspace = Circuit::random(&mut random, 60).workspace(&mut random);
        let probabilities = || {
            let report = workspace.json("power --method exact --nets");
            (0..66).map(|net| of_net(&report, &format!("n{net}"), "probability")).collect::<Vec<_>>()
        };
        let (before, report) = (probabilities(), workspace.json(&format!("{SIZE} {flags}")));
        let change = |key| figure(&report, &format!("/after/{key}")) - figure(&report, &format!("/before/{key}"));
        assert!(
            change("switched_ff_per_cycle") < 0.0 && change("power_w/total") < 0.0 && change("worst_slack_ns") >= 0.0
        );

        let reread =
            workspace.write("design.v", workspace.read("sized.v")).json("power --method simulate --vectors 1024");
        near(figure(&reread, "/switched_ff_per_cycle"), figure(&report, "/after/switched_ff_per_cycle"));
        assert_eq!(probabilities(), before);
    }
}

#[test]
fn one_seed_gives_one_result_on_any_number_of_threads() {
    let workspace = Workspace::multiplier();
    let result = |threads| (workspace.json(&format!("{SIZE} --threads {threads}")), workspace.read("sized.v"));
    assert_eq!(result(1), result(3));
}

#[test]
fn reserved_cells_and_the_clock_tree_stay() {
    let workspace = Workspace::multiplier();
    workspace.replace("cells.lib", "cell (XOR2_X1) {", "cell (XOR2_X1) { dont_use : true;");
    workspace.replace("design.v", ".CK(clock)", ".CK(tick)");
    workspace.replace("design.v", "wire [7:0] next;", "wire [7:0] next; INV_X4 tree (.A(clock), .Y(tick));");
    workspace.json(&format!("{SIZE} --timing free"));
    let sized = workspace.read("sized.v");
    assert!(sized.contains("INV_X4 tree") && sized.contains("INV_X1") && !sized.contains("XOR2_X1"));
}

#[test]
fn constraints_are_met_or_reported() {
    let workspace = Workspace::multiplier();
    workspace.replace("design.sdc", "-period 3", "-period 1.3");
    let report = workspace.json(&format!("{SIZE} --timing sdc"));
    assert!(figure(&report, "/before/worst_slack_ns") < 0.0 && figure(&report, "/after/worst_slack_ns") >= 0.0);

    let output = workspace.replace("design.sdc", "-period 1.3", "-period 0.5").run(&format!("{SIZE} --timing sdc"));
    assert!(output.status.code() == Some(3) && String::from_utf8_lossy(&output.stderr).contains("product_reg["));
}

#[test]
fn leaky_cells_stay_only_where_the_timing_needs_them() {
    // The same cells, a fifth of the delay and a hundred times the leakage.
    let fast = DEMO_CELLS.replace("_X", "_FAST").replace("\"1ns\"", "\"200ps\"").replace("\"1nW\"", "\"100nW\"");
    let workspace = Workspace::multiplier();
    workspace
        .write("fast.lib", fast.replace("transition : 1.5", "transition : 7.5"))
        .replace("design.v", "_X", "_FAST");
    workspace.replace("design.sdc", "-period 3", "-period 1");
    let report = workspace.json(&format!("{SIZE} --liberty cells.lib fast.lib --timing sdc --leakage-weight 100"));
    assert!(figure(&report, "/after/power_w/leakage") < 0.3 * figure(&report, "/before/power_w/leakage"));
    assert!(figure(&report, "/after/worst_slack_ns") >= 0.0 && workspace.read("sized.v").contains("_FAST"));
}
