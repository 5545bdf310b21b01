//! Small designs on the cells of `cells.rs`, and tables of the figures that the program must give for them.

use crate::cells::{library, standard_cells};
use crate::workspace::Workspace;
use serde_json::Value;

/// Two buffers in a row.
pub const CHAIN: &str = "module t (input a, output y); BUF u1 (.A(a), .Y(n)); BUF u2 (.A(n), .Y(y)); endmodule";
/// A path of 3 ns between two registers, with a buffer before the second one's clock.
pub const PIPELINE: &str = "module t (input ck, d, rn, output y); BUF cb (.A(ck), .Y(late));
    REG r1 (.CK(ck), .D(d), .RN(rn), .Q(q)); BUF u1 (.A(q), .Y(n)); BUF u2 (.A(n), .Y(m));
    REG r2 (.CK(late), .D(m), .RN(rn), .Q(y)); endmodule";
/// A cycle of 10 ns from all inputs to all outputs.
pub const PORTS: &str = "create_clock -name c -period 10
    set_input_delay 0 -clock c [all_inputs]\nset_output_delay 0 -clock c [all_outputs]\n";
pub const CLOCK: &str = "create_clock -name c -period 10 [get_ports ck]\n";

pub const SETUP: &str = "worst_slack_ns";
pub const HOLD: &str = "worst_hold_slack_ns";
/// The figure is missing, or null.
pub const NONE: f64 = f64::NAN;

/// A text that sets the case apart, the keys and names that lead to a figure of the report, and its value.
pub type Case<'a> = (&'a str, &'a str, f64);

pub fn small(design: &str, constraints: &str) -> Workspace {
    Workspace::new(&library("", &standard_cells(1.0)), design, constraints)
}

pub fn report(workspace: &Workspace, flags: &str) -> Value {
    let method = if flags.contains("--activity") { "" } else { "--method exact" };
    workspace.json(&format!("power {method} --nets --instances --endpoints {flags}"))
}

pub fn lookup(report: &Value, path: &str) -> f64 {
    let found = path.split(' ').try_fold(report, |value, step| match value.as_array() {
        Some(items) => items.iter().find(|item| item["name"] == step),
        None => Some(value.get(step).unwrap_or_else(|| panic!("the report has no key {step}"))),
    });
    found.and_then(Value::as_f64).unwrap_or(NONE)
}

#[track_caller]
pub fn assert_cases(flags: &str, prepare: impl Fn(&str) -> Workspace, cases: &[Case]) {
    let faults = cases.iter().filter_map(|&(text, path, expected)| {
        let report = report(&prepare(text), flags);
        let value = lookup(&report, path);
        let is_right = (value - expected).abs() <= 1e-4 * expected.abs() || value.is_nan() && expected.is_nan();
        (!is_right).then(|| format!("{text}\n  {path} is {value}, not {expected}; {}", report["warnings"]))
    });
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Each case adds its text to the constraints `start`.
#[track_caller]
pub fn assert_constrained(design: &str, start: &str, cases: &[Case]) {
    assert_cases("", |more| small(design, &format!("{start}{more}\n")), cases);
}
