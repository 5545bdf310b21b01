//! The worked example of docs/power.md, whose figures follow by hand.

use crate::workspace::*;
use cudd::power::bound::transitions;

#[test]
fn windows_and_metrics() {
    let report = Workspace::five_gate().json("power --nets");
    for (net, figures) in [
        ("a", [0.0, 0.0, 1.0, 2.0]),
        ("b", [0.0, 0.0, 1.0, 1.0]),
        ("n1", [1.0, 1.0, 1.0, 2.0]),
        ("n2", [1.0, 2.0, 2.0, 1.0]),
        ("n3", [2.0, 2.0, 1.0, 2.0]),
        ("n4", [2.5, 2.5, 1.0, 1.0]),
        ("y", [3.0, 4.5, 1.75, 4.0]),
    ] {
        assert_eq!(
            ["earliest_ns", "latest_ns", "transitions", "load_ff"].map(|key| of_net(&report, net, key)),
            figures
        );
    }
    assert!(report["design"] == "cone" && report["method"] == "bound" && report["cells"] == 5);
    let keys = ["/longest_path_ns", "/worst_slack_ns", "/switched_ff_per_cycle", "/power_w/total", "/power_w/inputs"];
    assert_eq!(keys.map(|key| figure(&report, key)), [4.5, 5.5, 17.0, 7e-7, 1.5e-7]);
}

#[test]
fn resizing_narrows_the_window() {
    let mut analysis = Workspace::five_gate().analysis();
    for (instance, cell) in [(2, "INV_D05"), (3, "INV_D1"), (4, "AND2_D3")] {
        analysis.resize(instance, analysis.design.library.find(cell).unwrap()).unwrap();
    }
    analysis.update();
    let window = analysis.bound.windows[analysis.design.netlist.find_net("y").unwrap()];
    assert_eq!((window.times, window.transitions), ([4.0, 5.5], 1.5));
}

#[test]
fn the_window_limits_four_transitions() {
    let (metric, whole) = transitions(4.0, 4, 1.3, 0.5);
    assert_eq!(whole, 3);
    near(metric.into(), 3.6);
}

#[test]
fn a_pulse_passes_unless_the_gate_is_slower() {
    // y = a & !a pulses for 1 ns each time a rises.
    let (workspace, simulate) = (Workspace::five_gate(), "power --nets --method simulate --vectors 20000");
    let design = "module m (input a, output y); INV_D1 i (.A(a), .Y(m)); INV_D1 j (.A(m), .Y(n));
        INV_D05 k (.A(n), .Y(late)); AND2_D1 x (.A(a), .B(late), .Y(y)); endmodule";
    within(0.03, of_net(&workspace.write("design.v", design).json(simulate), "y", "glitches"), 0.5);
    assert_eq!(of_net(&workspace.replace("design.v", "AND2_D1", "AND2_D3").json(simulate), "y", "transitions"), 0.0);
}
