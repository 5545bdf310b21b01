//! Faulty input gets a message that names the place.

use crate::workspace::*;

#[test]
fn faulty_netlists() {
    for (old, new, parts) in [
        (".A(a), .B(b)", ".A(a), .B(n4)", ["design.v:", "loop", "n1"]),
        ("INV_D1 x3", "INV_D9 x3", ["design.v:7", "INV_D9", "x3"]),
        (".A(n3), .Y(n4)", ".A(n3), .Y(n2)", ["design.v:8", "n2", "driver"]),
        (".A(n3)", ".Z(n3)", ["design.v:8", "Z", "INV_D05"]),
    ] {
        Workspace::five_gate().replace("design.v", old, new).fails("power", &parts);
    }
}

#[test]
fn truncated_files() {
    for (name, last) in [("cells.lib", "cell (INV_D1) {"), ("design.v", "x4 (.A(n3)"), ("design.sdc", "[all_in")] {
        let workspace = Workspace::five_gate();
        let text = workspace.read(name);
        workspace.write(name, &text[..text.find(last).unwrap() + last.len()]).fails("power", &[&format!("{name}:")]);
    }
    for (flag, text) in [
        ("--spef", "*SPEF \"IEEE 1481-1998\"\n*C_UNIT 1 FF\n*D_NET n1 2\n*CONN\n"),
        ("--activity", "(SAIFILE (TIMESCALE 1ns) (DURATION 100)\n(INSTANCE dut (NET (y (T0 75)"),
        ("--activity", "$timescale 1ns $end\n$scope module dut $end\n$var wire 1 ! y"),
    ] {
        Workspace::five_gate().write("cut", text).fails(&format!("power {flag} cut"), &["cut:"]);
    }
}

#[test]
fn assumptions_are_reported() {
    let report = Workspace::five_gate().write("design.sdc", "\nset_max_area 0\n").json("power");
    assert!(report["period_assumed"] == true && warns(&report, "10 ns") && warns(&report, "design.sdc:2"));
}

#[test]
fn no_output_replaces_an_input() {
    let workspace = Workspace::multiplier();
    let text = workspace.read("design.v");
    workspace.fails("size --output ./design.v", &["is an input file"]);
    workspace.fails("power --html design.v", &["is an input file"]);
    assert_eq!(workspace.read("design.v"), text);
}

#[test]
fn names_stay_text() {
    let workspace = Workspace::five_gate();
    let report = workspace.replace("design.v", "n2", "\\<b>\"&  ").json("power --nets --html page.html");
    assert_eq!(of_net(&report, "<b>\"&", "transitions"), 2.0);
    assert!(workspace.read("page.html").contains("&#60;b&#62;") && !workspace.read("page.html").contains("<b>\""));
}
