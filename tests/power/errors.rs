//! Faulty input gets a message that names the place.

use crate::workspace::*;
use std::os::unix::process::ExitStatusExt;

#[test]
fn faulty_netlists() {
    for (old, new, parts) in [
        ("INV_D1 x3", "INV_D9 x3", ["design.v:7", "INV_D9", "x3"]),
        (".A(n3)", ".Z(n3)", ["design.v:8", "Z", "INV_D05"]),
    ] {
        Workspace::five_gate().replace("design.v", old, new).fails("power", &parts);
    }
}

#[test]
fn doubtful_netlists() {
    for (old, new, parts) in [
        (".A(a), .B(b)", ".A(a), .B(n4)", ["design.v:", "loop"]),
        (".A(n3), .Y(n4)", ".A(n3), .Y(n2)", ["n2", "driver"]),
    ] {
        let report = Workspace::five_gate().replace("design.v", old, new).json("power");
        assert!(parts.iter().all(|part| warns(&report, part)), "{}", report["warnings"]);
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
        ("--sdf", "(DELAYFILE (CELL (CELLTYPE \"INV_D1\") (INSTANCE x3)\n(DELAY (ABSOLUTE (IOPATH A Y (1"),
        ("--activity", "(SAIFILE (TIMESCALE 1ns) (DURATION 100)\n(INSTANCE dut (NET (y (T0 75)"),
        ("--activity", "$timescale 1ns $end\n$scope module dut $end\n$var wire 1 ! y"),
    ] {
        Workspace::five_gate().write("cut", text).fails(&format!("power {flag} cut"), &["cut:"]);
    }
}

#[test]
fn assumptions_are_reported() {
    let report =
        Workspace::five_gate().write("design.sdc", "set_max_area 0\nset_data_check -from a -to b 1\n").json("power");
    assert!(report["period_assumed"] == true && warns(&report, "10 ns") && warns(&report, "design.sdc:2"));
    assert!(!warns(&report, "set_max_area"));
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

#[test]
fn names_stay_text_in_what_sizing_writes() {
    let (workspace, name) = (Workspace::multiplier(), "</script><b>\"\\');/*");
    workspace.replace("design.v", "XOR2_X2 half", &format!("XOR2_X2 \\{name} "));
    workspace.json("size --output sized.v --html page.html");
    assert!(!workspace.read("page.html").contains("<b>\""));
    let reread = workspace.write("design.v", workspace.read("sized.v")).json("power --instances");
    assert!(
        reread["instances"]
            .as_array()
            .unwrap()
            .iter()
            .any(|instance| instance["name"].as_str().unwrap().ends_with(name))
    );
}

#[test]
fn constraints_run_no_command_and_touch_no_file() {
    for line in [
        "exec touch made",
        "set out [open made w]; puts $out text; close $out",
        "set_load [exec touch made] [all_outputs]",
        "eval exec touch made",
        "touch made",
        "report_checks > made",
        "file copy design.v made; file delete design.v",
        "source {|touch made}",
    ] {
        let workspace = Workspace::five_gate();
        let output = workspace.write("design.sdc", line).run("power");
        assert!(String::from_utf8_lossy(&output.stderr).contains("design.sdc:1"), "{line}");
        assert!(!workspace.path("made").exists() && workspace.path("design.v").exists(), "{line}");
    }
}

/// A limit on the size of files fails the write, as a full disk does. Unless its signal is ignored, it kills.
#[test]
fn a_full_disk_or_a_kill_leaves_the_old_output_whole() {
    for job in [
        "power --html old",
        "size --vectors 64 --output old",
        "order --method sift c.bench --dot old",
        "order c.bench --save old",
    ] {
        for is_killed in [false, true] {
            let workspace = Workspace::multiplier();
            let inputs = if job.starts_with("order") { "" } else { "--liberty cells.lib --netlist design.v" };
            let trap = if is_killed { "" } else { "trap '' XFSZ;" };
            let script = format!("{trap} ulimit -c 0; ulimit -f 1; exec \"$0\" {job} {inputs}");
            let name = "y".repeat(2000);
            workspace.write("old", "whole").write("c.bench", format!("INPUT(a)\nOUTPUT({name})\n{name} = NOT(a)"));
            let output = workspace.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_rumen")]).output().unwrap();
            match is_killed {
                true => assert_eq!(output.status.signal(), Some(libc::SIGXFSZ), "{job}"),
                false => assert!(String::from_utf8_lossy(&output.stderr).contains("old: File too large"), "{job}"),
            }
            assert_eq!((output.status.success(), workspace.read("old").as_str()), (false, "whole"));
        }
    }
}
