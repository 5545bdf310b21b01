//! Yosys and OpenSTA read what sizing writes. `make check` runs these.

use crate::workspace::*;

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
