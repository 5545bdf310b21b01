//! Netlists with pads, buses and loops.

use crate::cases::*;
use crate::workspace::*;

/// Each case is the ports and the body of a module.
#[track_caller]
fn assert_modules(cases: &[Case]) {
    assert_cases("", |text| small(&format!("module t {text} endmodule"), PORTS), cases);
}

#[test]
fn a_pad_as_an_input() {
    let body = "IO u1 (.A(1'b0), .E(1'b0), .P(p), .Y(n)); BUF u2 (.A(n), .Y(y));";
    assert_modules(&[
        (&format!("(inout p, output y); {body}"), SETUP, 7.0),
        (&format!("(input p, output y); {body}"), SETUP, 7.0),
        (&format!("(inout p, output y); {body}"), "nets y transitions", 0.5),
    ]);
}

#[test]
fn a_pad_that_works_both_ways() {
    let design = "module t (input a, e, inout p, output y); IO u1 (.A(a), .E(e), .P(p), .Y(y)); endmodule";
    assert_constrained(
        design,
        PORTS,
        &[
            ("set_input_delay 3 -clock c e", "endpoints p slack_ns", 6.0),
            ("set_input_delay 5 -clock c p", "endpoints y slack_ns", 3.0),
            ("set_case_analysis 1 e; set_case_analysis 1 a", "nets p probability", 1.0),
            ("set_case_analysis 0 e; set_case_analysis 1 a", "nets p probability", 0.5),
            ("set_case_analysis 1 a", "nets p probability", 0.75),
        ],
    );
}

#[test]
fn a_three_state_bus() {
    let design = "module t (input a, b, e, output y); INV i (.A(e), .Y(f));
        TBUF u1 (.A(a), .E(e), .Y(y)); TBUF u2 (.A(b), .E(f), .Y(y)); endmodule";
    assert_constrained(
        design,
        PORTS,
        &[
            ("", SETUP, 8.0),
            ("set_false_path -from e", SETUP, 9.0),
            ("set_input_delay 4 -clock c b", SETUP, 5.0),
            ("set_input_delay 4 -clock c b; set_case_analysis 1 e", SETUP, 9.0),
            ("set_case_analysis 1 a", "nets y probability", 0.75),
            // The drivers share the 2 fF that toggle once in two cycles.
            ("set_load 2 y", "instances u1 power_w switching", 2.5e-8),
        ],
    );
}

#[test]
fn drivers_in_parallel() {
    let text = "(input a, output y); BUF u1 (.A(a), .Y(n)); BUF u2 (.A(a), .Y(n)); BUF u3 (.A(n), .Y(y));";
    assert_modules(&[(text, SETUP, 8.0), (text, "nets n transitions", 0.5), (text, "power_w switching", 2.5e-8)]);
}

#[test]
fn a_loop_is_cut_with_a_warning() {
    let design =
        "module t (input a, b, output y);\nAND2 u1 (.A(a), .B(y), .Y(n)); AND2 u2 (.A(b), .B(n), .Y(y)); endmodule";
    let report = report(&small(design, PORTS), "");
    assert_eq!([lookup(&report, "cells"), lookup(&report, HOLD)], [2.0, 1.0]);
    assert!(warns(&report, "design.v:2") && warns(&report, "loop"), "{}", report["warnings"]);
}

#[test]
fn ways_to_connect() {
    assert_modules(&[
        ("(.i(a), .o(y)); input a; output y; BUF u1 (.A(a), .Y(n)); BUF u2 (.A(n), .Y(y));", SETUP, 8.0),
        ("(input [1:0] a, output [1:0] y); BUF u [1:0] (.A(a), .Y(y));", SETUP, 9.0),
        ("(input a, output y); BUF u1 (.A(a), .Y(n)); tran (n, m); BUF u2 (.A(m), .Y(y));", SETUP, 8.0),
    ]);
}
