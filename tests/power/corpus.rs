//! Real libraries and designs, beside figures from OpenSTA and Icarus Verilog. RUMEN_CORPUS names their folder.

use crate::workspace::*;
use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

const SKY130: &str = "--liberty liberty/sky130hd_tt.lib.gz";

pub fn folder() -> Option<PathBuf> {
    std::env::var_os("RUMEN_CORPUS").map(PathBuf::from).or_else(|| {
        eprintln!("skipped: RUMEN_CORPUS is not set");
        None
    })
}

fn power(line: &str) -> Option<Value> {
    let corpus = folder()?;
    let mut command = Command::new(env!("CARGO_BIN_EXE_rumen"));
    let output = command.current_dir(corpus).args(["power", "--json"]).args(line.split_whitespace()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn a_routed_design_with_recorded_activity() {
    let files = "--netlist @.v --sdc @.sdc --spef @.spef --activity @.vcd.gz".replace('@', "designs/gcd_sky130hd");
    let Some(report) = power(&format!("{SKY130} {files} --scope gcd_tb/gcd1")) else { return };
    within(0.02, figure(&report, "/power_w/switching"), 3.180e-4);
    within(0.05, figure(&report, "/power_w/internal"), 4.526e-4);
    within(0.05, figure(&report, "/power_w/leakage"), 9.905e-10);
    // OpenSTA 2.0.17 finds 0.027 ns. The tolerance is 0.3% of the period.
    assert!((figure(&report, "/worst_slack_ns") - 0.027).abs() < 0.015);
}

#[test]
fn mapped_circuits() {
    for (name, path, switched, without_glitches) in [
        ("c17", 0.2327, 24.6, 24.6),
        ("c432", 2.0413, 555.4, 463.3),
        ("c499", 1.6821, 1562.0, 1406.6),
        ("c880", 1.4724, 950.8, 792.5),
        ("c1908", 2.1157, 1518.3, 1209.1),
        ("c2670", 1.5841, 1956.6, 1497.4),
        ("c3540", 2.7439, 3040.2, 2123.0),
        ("c5315", 2.0591, 4805.2, 3492.5),
        ("c6288", 6.3484, 20195.7, 6359.5),
        ("c7552", 2.1232, 6284.9, 4043.1),
    ] {
        let by = |method| {
            power(&format!("{SKY130} --netlist mapped/{name}.v --sdc mapped/combinational.sdc --method {method}"))
        };
        let Some((simulated, exact)) = by("simulate").zip(by("exact")) else { return };
        within(0.02, figure(&simulated, "/longest_path_ns"), path);
        within(0.05, figure(&simulated, "/switched_ff_per_cycle"), switched);
        within(0.02, figure(&exact, "/switched_ff_per_cycle"), without_glitches);
    }
}

#[test]
fn large_designs_and_other_libraries() {
    let asap7 = ["INVBUF_@_TT_nldm_220122", "SIMPLE_@_TT_nldm_211120"]
        .map(|name| format!("liberty/asap7sc7p5t_{name}.lib.gz "));
    let others = ["LVT", "RVT"].map(|threshold| asap7.concat().replace('@', threshold)).concat()
        + "liberty/gf180mcu_fd_sc_mcu7t5v0__tt_025C_5v00.lib.gz";
    for (files, cells) in [
        (format!("{others} --netlist mapped/mul64.v.gz"), 41_152),
        ("--netlist designs/aes_sky130hd.v.gz --sdc designs/aes_sky130hd.sdc".into(), 17_000),
    ] {
        let Some(report) = power(&format!("{SKY130} {files}")) else { return };
        assert!(report["cells"].as_u64() >= Some(cells) && figure(&report, "/power_w/internal") > 0.0);
    }
}
