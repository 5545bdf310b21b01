//! What the readers must cope with.

use crate::workspace::*;
use flate2::{Compression, write::GzEncoder};
use std::io::Write;

#[test]
fn encodings_and_compression() {
    let expected = Workspace::multiplier().json("power --nets");
    let variants: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{}", text.trim_end()).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| [if text.contains(';') { b"/* \xe9 */\n" } else { b"# \xe9    \n" }, text.as_bytes()].concat(),
        |text| {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
            encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish()).unwrap()
        },
    ];
    for variant in variants {
        let workspace = Workspace::multiplier();
        for name in ["cells.lib", "design.v", "design.sdc"] {
            workspace.write(name, variant(&workspace.read(name)));
        }
        assert_eq!(workspace.json("power --nets"), expected);
    }
}

#[test]
fn liberty() {
    let design = "module m (input a, b, c); supply1 vdd; supply0 vss;
        ANDNOT x (.A(a), .B(b), .Y(n), .VDD(vdd), .VSS(vss)); HALF h (.I({n, c}), .S(s), .C(carry));
        INV_D1 i (.A(carry), .Y(z)); endmodule";
    let workspace = Workspace::new(include_str!("data/constructs.lib"), design, "create_clock -name c -period 100");
    let workspace = workspace.write("more.lib", include_str!("data/five-gate.lib"));
    let report = workspace.json("power --method exact --nets --liberty cells.lib more.lib");
    let of = |net, key| of_net(&report, net, key);
    near(figure(&report, "/period_ns"), 10.0);
    assert_eq!(["n", "s", "carry"].map(|net| of(net, "probability")), [0.25, 0.5, 0.125]);
    // A pin of 1 fF and 3 fF of wire; each delay grows with that load.
    assert_eq!(["a", "n", "carry"].map(|net| of(net, "load_ff")), [5.0, 4.0, 4.0]);
    near(of("n", "earliest_ns"), 0.14);
    near(of("n", "latest_ns"), 0.28);
    near(of("s", "earliest_ns"), 0.14);
    near(of("carry", "latest_ns"), 0.68);
    near(figure(&report, "/power_w/leakage"), 4e-6);
    near(figure(&report, "/power_w/internal"), 0.375 * 10e-15 / 10e-9);
}

#[test]
fn verilog() {
    let design = "`timescale 1ns / 1ps
        (* keep = \"yes\" *) module stage (input wire [1:0] in, output out); AND2_D1 \\g[0]\t(in[1], in[0], out); endmodule
        module cone (bus, y);
          input [3:2] bus; output y; wire [0:3] n; wire a, one;
          assign {a, one} = {bus[3], 1'b1}, y = \\y/in\n;
          stage first (bus[3:2], n[0]), second (.in({a, n[0]}), .out(n[1]));
          (* src = \"x.v:1\" *) INV_D1 x3 (.A(n[0]), .Y(n[2]));
          INV_D05 x4 (.A(n[2]), .Y(n[3])); // a comment
          AND2_D2 x5 (.A(n[1]), .B(n[3]), .Y(\\y/in ));
          AND2_D1 tied (.A(one), .B(1'b0), .Y());
          TAP tap (); FILL fill ();
        endmodule";
    let report = Workspace::five_gate().write("design.v", design).json("power --nets --instances");
    assert_eq!((figure(&report, "/switched_ff_per_cycle"), of_net(&report, "y", "transitions")), (17.0, 1.75));
    assert!(report["instances"].to_string().contains("second/g[0]") && warns(&report, "TAP"));
}

#[test]
fn sdc() {
    let workspace = Workspace::five_gate();
    let start = "set period [expr {2 * (3 + 1)}]; set late {a}\ncreate_clock -name clk -period $period
        set_input_delay 0 -clock clk [all_inputs]\nset_input_delay [expr $period / 8.0] -clock clk [get_ports $late]
        set_output_delay 0.5 -clock [get_clocks c*] \\\n [list y]\nset_load 3 [get_ports {y*}]\n";
    let with = |more: &str| workspace.write("design.sdc", format!("{start}{more}")).json("power --nets");
    assert_eq!((figure(&with(""), "/worst_slack_ns"), of_net(&with(""), "y", "load_ff")), (2.0, 3.0));
    assert_eq!(figure(&with("set_false_path -from [get_ports a]"), "/worst_slack_ns"), 3.0);
    assert_eq!(figure(&with("set_false_path -through [get_pins x3/Y]"), "/worst_slack_ns"), 2.5);
    assert_eq!(of_net(&with("set_case_analysis 0 b"), "y", "transitions"), 0.0);

    let workspace = Workspace::multiplier();
    let path = || figure(&workspace.json("power"), "/longest_path_ns");
    let (sharp, _) = (path(), workspace.replace("design.sdc", "transition 0.05", "transition 0.4"));
    let (slow, _) = (path(), workspace.replace("design.sdc", "input_transition 0.4", "driving_cell -lib_cell INV_X1"));
    assert!(sharp < slow && sharp < path());
}

#[test]
fn spef() {
    let spef = "*SPEF \"IEEE 1481-1998\"\n*DIVIDER /\n*BUS_DELIMITER [ ]\n*C_UNIT 10 PF\n*NAME_MAP\n*1 n\\[2\\]\n
        *D_NET *1 0.0005\n*CAP\n1 *1:1 0.0005\n*END\n*D_NET n3 0.0001\n*END\n";
    let workspace = Workspace::five_gate();
    let report = workspace.replace("design.v", "n2", "\\n[2] ").write("x", spef).json("power --nets --spef x");
    near(of_net(&report, "n[2]", "load_ff"), 6.0);
    near(of_net(&report, "n3", "load_ff"), 3.0);
    assert!(warns(&report, "5 nets are not in the SPEF file"));
}

#[test]
fn recorded_activity() {
    let vcd = "$timescale 1ns $end $scope module tb $end $scope module dut $end $var wire 2 ! in [1:0] $end
        $var wire 1 \" y $end $upscope $end $upscope $end $enddefinitions $end
        #1000 b1 ! x\" #1010 b11 ! 0\" #1020 b1 ! 1\" #1030 z\" #1040";
    let saif = "(SAIFILE (TIMESCALE 1 ns) (DURATION 40) (INSTANCE tb (INSTANCE dut (NET
        (in\\[0\\] (T0 0) (T1 40) (TC 0)) (in\\[1\\] (T0 30) (T1 10) (TC 2)) (y (T0 10) (T1 10) (TX 20) (TC 2))))))";
    let workspace = Workspace::five_gate();
    workspace.write("design.v", "module m (input [1:0] in, output y); AND2_D1 x (in[0], in[1], y); endmodule");
    for text in [vcd, saif] {
        let report = workspace.write("run", text).json("power --nets --activity run --scope tb/dut");
        // A change to or from x or z is half a toggle.
        assert_eq!(["in[0]", "in[1]", "y"].map(|net| of_net(&report, net, "transitions")), [0.0, 0.5, 0.5]);
        assert_eq!(["in[0]", "in[1]"].map(|net| of_net(&report, net, "probability")), [1.0, 0.25]);
        workspace.fails("power --activity run --scope tb/other", &["run", "tb/other"]);
    }
}
