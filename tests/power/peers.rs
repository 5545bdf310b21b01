//! Yosys and OpenSTA read what sizing writes, and OpenSTA checks our timing. `make check` runs these.

use crate::workspace::*;
use cudd::files::Source;
use std::collections::BTreeMap;

fn output_of(workspace: &Workspace, program: &str, arguments: &[&str]) -> String {
    let output = workspace.command(program).args(arguments).output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && !text.contains("Error"), "{text}");
    text
}

#[test]
#[ignore = "needs Yosys"]
fn yosys_proves_the_result_equivalent() {
    let workspace = Workspace::multiplier();
    workspace.json("size --output sized.v");
    let load = |file, name| {
        format!("read_liberty cells.lib; read_verilog {file}; prep -flatten -top multiplier; design -stash {name};")
    };
    let proof = "design -copy-from old -as old multiplier; design -copy-from new -as new multiplier; \
        miter -equiv -flatten -make_assert old new both; sat -verify -prove-asserts -set-init-zero -seq 2 both";
    let script = format!("{} {} {proof}", load("design.v", "old"), load("sized.v", "new"));
    assert!(output_of(&workspace, "yosys", &["-p", &script]).contains("SUCCESS"));
}

#[test]
#[ignore = "needs OpenSTA"]
fn opensta_finds_our_slack_in_the_netlist_and_after_the_script() {
    let workspace = Workspace::multiplier();
    workspace.replace("design.v", "XOR2_X2 half", "XOR2_X2 \\half[exit]{$x\"* ");
    let report = workspace.json("size --output sized.v --eco eco.tcl");
    for (file, more, key) in
        [("design.v", "", "before"), ("sized.v", "", "after"), ("design.v", "source eco.tcl", "after")]
    {
        let script = format!(
            "read_liberty cells.lib\nread_verilog {file}\nlink_design multiplier\n{more}\nread_sdc design.sdc
            report_worst_slack -digits 4"
        );
        let text = output_of(workspace.write("run.tcl", script), "sta", &["-no_splash", "-exit", "run.tcl"]);
        let slack = text.split_whitespace().last().and_then(|word| word.parse().ok()).expect(&text);
        within(0.001, slack, figure(&report, &format!("/{key}/worst_slack_ns")));
    }
}

#[test]
#[ignore = "needs OpenSTA"]
fn the_script_puts_in_cells_with_other_pin_names() {
    let workspace = crate::sizing_limits::rows("");
    workspace.json("size --output sized.v --eco eco.tcl --timing free");
    let script = "read_liberty cells.lib\nread_verilog design.v\nlink_design t\nsource eco.tcl
        puts [get_property [get_cells u2] ref_name]
        foreach pin {u2/I u2/Z} { puts [get_full_name [get_nets -of_objects [get_pins $pin]]] }";
    let text = output_of(workspace.write("run.tcl", script), "sta", &["-no_splash", "-exit", "run.tcl"]);
    assert!(text.ends_with("TINY\nb\ny\n"), "{text}");
}

/// OpenSTA's least slack, by `max` or `min` and the end point.
fn opensta_slacks(workspace: &Workspace, top: &str, more: &str) -> BTreeMap<(String, String), f64> {
    let script = format!(
        "read_liberty cells.lib\nread_verilog design.v\nlink_design {top}\nread_sdc design.sdc\n{more}
        foreach corner {{max min}} {{
            foreach end [find_timing_paths -path_delay $corner -group_count 100000] {{
                puts \"slack $corner [get_full_name [[$end vertex] pin]] [expr [$end slack] * 1e9]\"
            }}
        }}"
    );
    let text = output_of(workspace.write("run.tcl", script), "sta", &["-no_splash", "-exit", "run.tcl"]);
    let mut slacks = BTreeMap::new();
    for line in text.lines() {
        if let ["slack", corner, name, slack] = line.split(' ').collect::<Vec<_>>()[..] {
            let least = slacks.entry((corner.to_owned(), name.replace('\\', ""))).or_insert(f64::INFINITY);
            *least = least.min(slack.parse().unwrap());
        }
    }
    slacks
}

#[test]
#[ignore = "needs OpenSTA"]
fn opensta_finds_our_setup_and_hold_at_each_end_point() {
    let Some(corpus) = crate::corpus::folder() else { return };
    let text = |name: &str| Source::read(&corpus.join(name)).unwrap().text;
    let aes_constraints = "create_clock -period 3.74 clk
        set_input_delay 0.7 -clock clk {ld rst key* text_in*}\nset_output_delay 0.7 -clock clk [all_outputs]";
    let gcd_constraints = text("designs/gcd_sky130hd.sdc");
    for (top, netlist, constraints, parasitics) in [
        ("gcd", "designs/gcd_sky130hd.v", gcd_constraints.as_str(), None),
        ("gcd", "designs/gcd_sky130hd.v", &gcd_constraints, Some("designs/gcd_sky130hd.spef")),
        ("aes_cipher_top", "designs/aes_sky130hd.v.gz", aes_constraints, None),
    ] {
        let workspace = Workspace::new(&text("liberty/sky130hd_tt.lib.gz"), &text(netlist), constraints);
        let (flag, command) = parasitics.map_or(("", ""), |name| {
            workspace.write("wires", text(name));
            ("--spef wires", "read_spef wires")
        });
        let (report, theirs) =
            (workspace.json(&format!("power --endpoints {flag}")), opensta_slacks(&workspace, top, command));
        let mut ours = BTreeMap::new();
        for end in report["endpoints"].as_array().unwrap() {
            for (corner, key) in [("max", "slack_ns"), ("min", "hold_slack_ns")] {
                let place = (corner.to_owned(), end["name"].as_str().unwrap().to_owned());
                ours.extend(end[key].as_f64().map(|slack| (place, slack)));
            }
        }
        assert!(ours.len() > 100 && ours.keys().eq(theirs.keys()), "{netlist}: the end points differ");
        for (place, slack) in ours {
            let difference = slack - theirs[&place];
            assert!(difference.abs() < 0.02 * figure(&report, "/period_ns"), "{netlist}, {place:?}: {difference} ns");
        }
    }
}
