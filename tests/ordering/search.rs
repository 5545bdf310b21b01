//! The search for large diagrams, and orders as files.

use crate::functions::{Form, Functions};
use crate::{fixture, order, random_circuit};
use cudd::capi::*;
use serde_json::{Value, json};
use std::process::{Command, Stdio};

#[test]
fn it_keeps_the_functions_and_is_never_above_windows() {
    for (seed, form) in (0..).zip([Form::Bdd, Form::Add, Form::Zdd]) {
        let [windows, search] = [RUMEN_REORDER_EXACT_WINDOWS, RUMEN_REORDER_SEARCH].map(|method| {
            let functions = Functions::random(seed, 13, form);
            functions.reduce(method);
            functions.measure()(&functions.order())
        });
        assert!(search <= windows, "{form:?}");
    }
}

#[test]
fn bound_variables_keep_their_levels() {
    let functions = Functions::random(4, 13, Form::Bdd);
    let mut size = functions.measure();
    let before = size(&functions.order());
    [0, 6].into_iter().for_each(|index| assert_eq!(unsafe { Cudd_bddBindVar(functions.dd, index) }, 1));
    functions.reduce(RUMEN_REORDER_SEARCH);
    let order = functions.order();
    assert!(order[0] == 0 && order[6] == 6 && size(&order) < before);
}

#[test]
fn a_problem_too_large_for_a_proof_is_searched() {
    let folder = tempfile::tempdir().unwrap();
    let file = random_circuit(folder.path(), 1, 60, 6);
    let (report, windows) = (order(&file, &[]).unwrap(), order(&file, &["--method", "window"]).unwrap());
    let verdict = ["method", "too_large_for_exact", "optimal", "stopped_by"].map(|key| report[key].clone());
    assert_eq!(verdict, [json!("search"), json!(true), json!(false), json!(null)]);
    assert!(report["nodes"].as_u64() < windows["nodes"].as_u64() && report["rounds"].as_u64() > Some(0));
    let with_seed = |seed| order(&file, &["--rounds", "2", "--seed", seed]).unwrap()["order"].clone();
    assert!(with_seed("1") == with_seed("1") && with_seed("1") != with_seed("2"));
}

#[test]
fn an_interrupt_keeps_the_best_order() {
    let folder = tempfile::tempdir().unwrap();
    let (file, written) = (random_circuit(folder.path(), 1, 60, 6), folder.path().join("order"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_rumen"));
    command.args(["order", "--json", "--time-limit", "600", "--write-order"]).args([&written, &file]);
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    let catches_interrupts = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap().trim();
        u64::from_str_radix(mask, 16).unwrap() >> (libc::SIGTERM - 1) & 1 != 0
    };
    while !catches_interrupts() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    assert_eq!(unsafe { libc::kill(child.id() as i32, libc::SIGINT) }, 0);
    let report: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(report["stopped_by"], "interrupt");
    let again = order(&file, &["--method", "none", "--read-order", written.to_str().unwrap()]).unwrap();
    assert_eq!((&again["nodes_before"], &again["order"]), (&report["nodes"], &report["order"]));
}

#[test]
fn an_order_file_lists_each_variable_once() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("order");
    let read = |text: &str| {
        std::fs::write(&path, text).unwrap();
        order(&fixture("counter.blif"), &["--method", "none", "--read-order", path.to_str().unwrap()])
    };
    assert_eq!(
        read("\u{feff}q1\r\n clear \r\n\r\nq0\r\nenable").unwrap()["order"],
        json!(["q1", "clear", "q0", "enable"])
    );
    assert!(read("q1\nq2\n").unwrap_err().contains("order:2: q2 is no variable"));
    assert!(read("q1\nq0\nq1\n").unwrap_err().contains("order:3: q1 is listed twice"));
    assert!(read("q1\nq0\nclear\n").unwrap_err().contains("order: enable is missing; 3 of 4"));
}
