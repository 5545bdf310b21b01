//! `rumen order`

use crate::{fixture, order, random_circuit, report_of};
use serde_json::json;
use std::path::Path;
use std::process::Command;

#[test]
fn every_format_and_method_reports_an_order() {
    for name in ["counter.blif", "counter.bench", "counter.aag", "counter.aig"] {
        for method in ["none", "sift", "converge", "window", "search", "exact"] {
            let mut report = order(&fixture(name), &["--method", method]).unwrap();
            report["order"].as_array_mut().unwrap().sort_by_key(|name| name.to_string());
            assert_eq!((&report["variables"], &report["order"]), (&json!(4), &json!(["clear", "enable", "q0", "q1"])));
            assert_eq!(report["optimal"], method == "exact");
            assert!(report["nodes"].as_u64() <= report["nodes_before"].as_u64());
        }
    }
}

#[test]
fn known_optima() {
    let Some(corpus) = std::env::var_os("RUMEN_CORPUS") else { return eprintln!("skipped: RUMEN_CORPUS is not set") };
    let table =
        std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("bench/ordering-optima.tsv")).unwrap();
    for row in table.lines().skip(1).filter(|row| !row.starts_with("ttt2")) {
        let (circuit, optimum) = row.split_once('\t').unwrap();
        let report = order(&Path::new(&corpus).join(format!("blif/{circuit}.blif")), &[]).unwrap();
        assert_eq!((report["nodes"].to_string(), &report["optimal"]), (optimum.to_owned(), &json!(true)), "{circuit}");
    }
}

#[test]
fn threads_do_not_change_the_order() {
    let folder = tempfile::tempdir().unwrap();
    for (method, inputs) in [("exact", 16), ("window", 30), ("search", 30)] {
        let file = random_circuit(folder.path(), 1, inputs, 4);
        let reports = ["1", "2", "5"].map(|threads| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_rumen"));
            report_of(
                command.env("RUMEN_THREADS", threads).args(["order", "--rounds", "3", "--method", method]).arg(&file),
            )
            .unwrap()
        });
        assert!(reports.iter().all(|report| *report == reports[0]), "{reports:?}");
    }
}

#[test]
fn a_limit_gives_the_best_order_so_far() {
    let folder = tempfile::tempdir().unwrap();
    let file = random_circuit(folder.path(), 1, 32, 5);
    for (option, value, name) in [("--time-limit", "2", "time limit"), ("--memory-limit", "10", "memory limit")] {
        let report = order(&file, &["--method", "exact", option, value]).unwrap();
        assert_eq!((&report["optimal"], &report["stopped_by"]), (&json!(false), &json!(name)));
        assert!(report["nodes"].as_u64() < report["nodes_before"].as_u64());
        assert!(report["lower_bound"].as_u64() < report["nodes"].as_u64());
    }
}

#[test]
fn the_lower_bound_of_a_stopped_search_holds() {
    let folder = tempfile::tempdir().unwrap();
    let file = random_circuit(folder.path(), 3, 17, 5);
    let figure = |options: &[&str], key| order(&file, options).unwrap()[key].as_u64().unwrap();
    let (optimum, trivial) = (figure(&[], "nodes"), figure(&["--method", "none"], "lower_bound"));
    let stopped = |mebibytes: u32| order(&file, &["--memory-limit", &mebibytes.to_string()]).ok();
    let bounds: Vec<_> = [6, 8, 12, 16, 1000]
        .into_iter()
        .filter_map(stopped)
        .map(|report| report["lower_bound"].as_u64().unwrap())
        .collect();
    assert!(
        bounds.iter().all(|bound| (trivial..=optimum).contains(bound)) && bounds.last() == Some(&optimum),
        "{bounds:?}"
    );
    assert!(bounds.iter().any(|bound| (trivial + 1..optimum).contains(bound)), "{bounds:?}");
}

#[test]
fn a_refusal_names_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let complaint = order(&random_circuit(folder.path(), 1, 60, 6), &["--method", "exact"]).unwrap_err();
    assert!(complaint.contains("too large for an exact order: ") && complaint.contains(" splits"), "{complaint}");
    assert!(order(&folder.path().join("absent"), &[]).unwrap_err().contains("absent: No such file"));
    assert!(order(&fixture("counter.blif"), &["--time-limit", "nan"]).unwrap_err().contains("above 0"));
}

#[test]
fn saved_diagrams_load_in_their_order() {
    let folder = tempfile::tempdir().unwrap();
    let (saved, drawn) = (folder.path().join("saved"), folder.path().join("drawn"));
    let outputs = ["--save", saved.to_str().unwrap(), "--dot", drawn.to_str().unwrap()];
    let first = order(&random_circuit(folder.path(), 2, 10, 3), &outputs).unwrap();
    let second = order(&saved, &[]).unwrap();
    assert!(first["nodes"].as_u64() < first["nodes_before"].as_u64());
    assert!(second["nodes_before"] == first["nodes"] && second["nodes"] == first["nodes"]);
    assert!(first["order"].as_array().unwrap().iter().all(|name| second["order"].as_array().unwrap().contains(name)));
    assert!(std::fs::read_to_string(&drawn).unwrap().starts_with("digraph"));
    assert!(order(&saved, &outputs).unwrap_err().contains("is an input file"));
}

#[test]
fn names_stay_text() {
    let (folder, name) = (tempfile::tempdir().unwrap(), r#"a"];x[label="\N"#);
    let (circuit, drawn) = (folder.path().join("circuit"), folder.path().join("drawn"));
    std::fs::write(&circuit, format!(".inputs {name} b\n.outputs y\n.names {name} b y\n11 1\n")).unwrap();
    let report = order(&circuit, &["--dot", drawn.to_str().unwrap()]).unwrap();
    assert!(report["order"].as_array().unwrap().contains(&json!(name)));
    let drawing = std::fs::read_to_string(drawn).unwrap();
    assert!(drawing.contains(r#"a\"];x[label=\"\\N"#) && !drawing.contains("a\"]"));
}
