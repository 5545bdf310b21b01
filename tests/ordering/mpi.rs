//! rumen-mpi under Open MPI. All ranks stay on this machine, on shared memory and loopback.

use crate::functions::{Form, Functions};
use crate::{fixture, order, random_circuit, report_of};
use cudd::capi::*;
use serde_json::{Value, json};
use std::ffi::CString;
use std::path::Path;
use std::process::{Command, Stdio};

const LAUNCHER: &str = "mpirun --allow-run-as-root --oversubscribe --bind-to none --host localhost \
    --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo -n";
const PROGRAM: &str = env!("CARGO_BIN_EXE_rumen-mpi");

fn words(ranks: &str) -> impl Iterator<Item = &str> {
    LAUNCHER.split_whitespace().chain([ranks, PROGRAM])
}

fn launch(ranks: &str, verb: &str, file: &Path, options: &[&str]) -> Command {
    let mut command = Command::new("mpirun");
    command.args(words(ranks).skip(1)).arg(verb).arg(file).args(options).stdin(Stdio::null());
    command
}

fn outcome(report: &Value) -> [&Value; 3] {
    ["nodes", "optimal", "order"].map(|field| &report[field])
}

#[test]
fn ranks_and_schedules_do_not_change_the_order() {
    let folder = tempfile::tempdir().unwrap();
    let file = random_circuit(folder.path(), 2, 14, 4);
    let alone = order(&file, &[]).unwrap();
    let plans: [(_, &[&str]); 6] = [
        ("1", &[]),
        ("2", &[]),
        ("4", &[]),
        ("4", &["--schedule", "even", "--batches", "100"]),
        ("3", &["--schedule", "even", "--idle-coordinator"]),
        ("2", &["--idle-coordinator", "--threads", "2", "--batches", "1"]),
    ];
    for (ranks, options) in plans {
        let report = report_of(&mut launch(ranks, "order", &file, options)).unwrap();
        assert_eq!(outcome(&report), outcome(&alone), "{ranks} {options:?}");
        let costs = report["batch_costs"].as_array().unwrap();
        assert_eq!(report["batches"], costs.len());
        assert_eq!(costs.iter().any(|cost| cost["rank"] == 0), !options.contains(&"--idle-coordinator"));
    }
}

/// The ranks that a launcher has started.
fn children_of(process: u32) -> Vec<i32> {
    let status = |entry: std::fs::DirEntry| std::fs::read_to_string(entry.path().join("stat")).ok();
    let statuses = std::fs::read_dir("/proc").unwrap().flatten().filter_map(status);
    let child = |status: String| {
        let (number, rest) = status.split_once(" (rumen-mpi) ")?;
        (rest.split(' ').nth(1)? == process.to_string()).then(|| number.parse().unwrap())
    };
    statuses.filter_map(child).collect()
}

#[test]
fn a_run_that_loses_a_rank_resumes_from_its_checkpoint() {
    let folder = tempfile::tempdir().unwrap();
    let (file, checkpoint) = (random_circuit(folder.path(), 3, 17, 5), folder.path().join("checkpoint"));
    let options = ["--checkpoint", checkpoint.to_str().unwrap(), "--batches", "64"];
    let mut doomed = launch("2", "order", &file, &options).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut first = None;
    // The first checkpoint has no batch in it.
    while !std::fs::read(&checkpoint).is_ok_and(|bytes| *first.get_or_insert(bytes.clone()) != bytes) {
        assert!(doomed.try_wait().unwrap().is_none(), "the run ended before a batch was saved");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    assert_eq!(unsafe { libc::kill(*children_of(doomed.id()).last().unwrap(), libc::SIGKILL) }, 0);
    assert!(!doomed.wait().unwrap().success());

    let report = report_of(&mut launch("3", "order", &file, &options[..2])).unwrap();
    let (resumed, solved) = (report["batches_resumed"].as_u64().unwrap(), report["batch_costs"].as_array().unwrap());
    assert!((1..64).contains(&resumed) && resumed as usize + solved.len() == 64, "{report}");
    assert_eq!(outcome(&report), outcome(&order(&file, &[]).unwrap()));
}

#[test]
fn a_foreign_or_torn_checkpoint_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (whole, path) = (std::fs::read(fixture("version1.checkpoint")).unwrap(), folder.path().join("checkpoint"));
    let run = |verb, file: &str, bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        let report = report_of(&mut launch("2", verb, &fixture(file), &["--checkpoint", path.to_str().unwrap()]));
        report.inspect_err(|_| assert_eq!(std::fs::read(&path).unwrap(), bytes))
    };
    assert!(run("order", "counter.blif", &whole).unwrap_err().contains("the checkpoint belongs to another job"));
    assert!(run("solve", "version1.job", &whole[..40]).unwrap_err().contains("the checkpoint is torn or damaged"));
    assert!(run("solve", "version1.job", b"notes").unwrap_err().contains("the checkpoint is in another format"));
    assert_eq!(run("solve", "version1.job", &whole).unwrap()["batches_resumed"], 5);
}

#[test]
fn a_limit_stops_every_rank() {
    let folder = tempfile::tempdir().unwrap();
    let file = random_circuit(folder.path(), 1, 24, 6);
    let report = report_of(&mut launch("2", "order", &file, &["--time-limit", "3", "--batches", "50000"])).unwrap();
    assert_eq!((&report["optimal"], &report["stopped_by"]), (&json!(false), &json!("time limit")));
    let report = report_of(&mut launch("2", "solve", &fixture("version1.job"), &["--memory-limit", "0.0001"])).unwrap();
    assert_eq!((&report["optimal"], &report["stopped_by"]), (&json!(false), &json!("memory limit")));
}

#[test]
fn one_call_hands_over_a_live_manager() {
    let folder = tempfile::tempdir().unwrap();
    let checkpoint = CString::new(folder.path().join("checkpoint").to_str().unwrap()).unwrap();
    let words: Vec<_> = words("2").map(|word| CString::new(word).unwrap()).collect();
    let command: Vec<_> = words.iter().map(|word| word.as_ptr()).chain([std::ptr::null()]).collect();
    let alone = Functions::random(5, 11, Form::Bdd);
    alone.reduce(CUDD_REORDER_EXACT);
    for checkpoint in [std::ptr::null(), checkpoint.as_ptr(), checkpoint.as_ptr()] {
        let handed = Functions::random(5, 11, Form::Bdd);
        assert_ne!(handed.order(), alone.order());
        assert_eq!(unsafe { Rumen_ReduceHeapWithMpi(handed.dd, command.as_ptr(), checkpoint) }, 1);
        assert_eq!(handed.order(), alone.order());
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}
