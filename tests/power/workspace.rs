//! A folder of input files, and `rumen` run in it.

use cudd::power::analysis::{Analysis, Files};
use serde_json::Value;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};
use tempfile::TempDir;

pub const DEMO_CELLS: &str = include_str!("../../examples-c/multiplier/cells.lib");
const INPUTS: [&str; 6] = ["--liberty", "cells.lib", "--netlist", "design.v", "--sdc", "design.sdc"];

pub struct Workspace(TempDir);

impl Workspace {
    pub fn new(cells: &str, design: &str, constraints: &str) -> Workspace {
        let workspace = Workspace(TempDir::new().unwrap());
        workspace.write("cells.lib", cells).write("design.v", design).write("design.sdc", constraints);
        workspace
    }

    pub fn five_gate() -> Workspace {
        Workspace::new(
            include_str!("data/five-gate.lib"),
            include_str!("data/five-gate.v"),
            include_str!("data/five-gate.sdc"),
        )
    }

    pub fn multiplier() -> Workspace {
        Workspace::new(
            DEMO_CELLS,
            include_str!("../../examples-c/multiplier/multiplier.v"),
            include_str!("../../examples-c/multiplier/multiplier.sdc"),
        )
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Workspace {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn replace(&self, name: &str, old: &str, new: &str) -> &Workspace {
        assert!(self.read(name).contains(old), "{name} has no {old}");
        self.write(name, self.read(name).replace(old, new))
    }

    pub fn analysis(&self) -> Analysis {
        let (libraries, netlists) = (vec![self.path("cells.lib")], vec![self.path("design.v")]);
        let files = Files { libraries, netlists, sdc: Some(self.path("design.sdc")), ..Files::default() };
        Analysis::from_files(&files, &mut Vec::new()).unwrap()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command
    }

    /// `line` is a subcommand and its flags, without the three inputs.
    pub fn run(&self, line: &str) -> Output {
        self.command(env!("CARGO_BIN_EXE_rumen")).args(line.split_whitespace()).args(INPUTS).output().unwrap()
    }

    pub fn json(&self, line: &str) -> Value {
        let output = self.run(&format!("{line} --json"));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        serde_json::from_slice(&output.stdout).unwrap()
    }

    #[track_caller]
    pub fn fails(&self, line: &str, parts: &[&str]) {
        let output = self.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && parts.iter().all(|part| message.contains(part)), "{message}");
    }
}

pub fn figure(report: &Value, pointer: &str) -> f64 {
    report.pointer(pointer).and_then(Value::as_f64).unwrap_or_else(|| panic!("no figure at {pointer}"))
}

pub fn of_net(report: &Value, name: &str, key: &str) -> f64 {
    let net = report["nets"].as_array().unwrap().iter().find(|net| net["name"] == name);
    net.unwrap_or_else(|| panic!("no net {name}"))[key].as_f64().unwrap()
}

pub fn warns(report: &Value, text: &str) -> bool {
    report["warnings"].to_string().contains(text)
}

#[track_caller]
pub fn within(share: f64, value: f64, expected: f64) {
    assert!((value - expected).abs() <= share * expected.abs(), "{value} is not within {share} of {expected}");
}

#[track_caller]
pub fn near(value: f64, expected: f64) {
    within(1e-4, value, expected);
}
