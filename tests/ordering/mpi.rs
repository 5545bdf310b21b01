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
    let plans: [(_, &[&str]); 7] = [
        ("1", &[]),
        ("2", &["--threads", "2"]),
        ("5", &[]),
        ("2", &["--schedule", "on-demand"]),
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
        if options.len() < 2 || options[0] == "--threads" {
            assert_eq!(report["states"], alone["states"], "no state is expanded twice");
            assert!(costs.iter().all(|cost| cost["states"].as_u64() > Some(0)));
        }
    }
}

#[test]
fn ranks_search_as_threads_do_and_keep_their_best() {
    let folder = tempfile::tempdir().unwrap();
    let (file, checkpoint) = (random_circuit(folder.path(), 1, 60, 6), folder.path().join("checkpoint"));
    let options = ["--rounds", "3", "--seed", "7", "--checkpoint", checkpoint.to_str().unwrap()];
    let alone = order(&file, &options[..4]).unwrap();
    assert_eq!(outcome(&report_of(&mut launch("3", "order", &file, &options)).unwrap()), outcome(&alone));
    let kept = report_of(&mut launch("1", "order", &file, &["--method", "none", options[4], options[5]])).unwrap();
    assert_eq!(outcome(&kept), outcome(&alone));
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

/// Kills a rank once the checkpoint has some work in it, and returns the report of a second run on other ranks.
fn resume_after_loss(file: &Path, options: &[&str]) -> Value {
    let checkpoint = file.with_extension("checkpoint");
    let saving = ["--checkpoint", checkpoint.to_str().unwrap()];
    let mut doomed =
        launch("2", "order", file, options).args(saving).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut first = None;
    // The first checkpoint has no work in it.
    while !std::fs::read(&checkpoint).is_ok_and(|bytes| *first.get_or_insert(bytes.clone()) != bytes) {
        assert!(doomed.try_wait().unwrap().is_none(), "the run ended before anything was saved");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    assert_eq!(unsafe { libc::kill(*children_of(doomed.id()).last().unwrap(), libc::SIGKILL) }, 0);
    assert!(!doomed.wait().unwrap().success());
    let report = report_of(&mut launch("3", "order", file, &saving)).unwrap();
    assert_eq!(outcome(&report), outcome(&order(file, &[]).unwrap()));
    report
}

#[test]
fn batches_resume_after_the_loss_of_a_rank() {
    let folder = tempfile::tempdir().unwrap();
    let report = resume_after_loss(&random_circuit(folder.path(), 3, 17, 5), &["--batches", "64"]);
    let (resumed, solved) = (report["batches_resumed"].as_u64().unwrap(), report["batch_costs"].as_array().unwrap());
    assert!((1..64).contains(&resumed) && resumed as usize + solved.len() == 64, "{report}");
}

#[test]
fn layers_resume_after_the_loss_of_a_rank() {
    let folder = tempfile::tempdir().unwrap();
    let report = resume_after_loss(&random_circuit(folder.path(), 3, 19, 5), &[]);
    assert!(report["layers_resumed"].as_u64() > Some(0), "{report}");
}

/// MPI may make any send wait for its receiver.
#[test]
fn no_send_relies_on_buffering() {
    let folder = tempfile::tempdir().unwrap();
    let (source, shim) = (folder.path().join("shim.c"), folder.path().join("shim.so"));
    let text = "#include <mpi.h>
        #define MESSAGE const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm
        int MPI_Send(MESSAGE) { return PMPI_Ssend(data, count, type, to, tag, comm); }
        int MPI_Isend(MESSAGE, MPI_Request *sent) { return PMPI_Issend(data, count, type, to, tag, comm, sent); }";
    std::fs::write(&source, text).unwrap();
    assert!(Command::new("mpicc").args(["-shared", "-fPIC", "-o"]).args([&shim, &source]).status().unwrap().success());
    let (file, mut command) = (random_circuit(folder.path(), 1, 24, 6), Command::new("timeout"));
    command.args(["60", "mpirun", "-x", &format!("LD_PRELOAD={}", shim.display())]).args(words("4").skip(1));
    command.args(["order", "--time-limit", "2", "--batches", "50000"]).arg(file).stdin(Stdio::null());
    assert_eq!(report_of(&mut command).unwrap()["stopped_by"], "time limit");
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
    let batches = std::fs::read(fixture("version2-batches.checkpoint")).unwrap();
    assert!(run("order", "counter.blif", &batches).unwrap_err().contains("the checkpoint belongs to another job"));
    assert_eq!(run("order", "products.blif", &batches).unwrap()["batches_resumed"], 8);
}

#[test]
fn a_limit_stops_every_rank() {
    let folder = tempfile::tempdir().unwrap();
    let file = random_circuit(folder.path(), 1, 24, 6);
    let report = report_of(&mut launch("2", "order", &file, &["--time-limit", "2"])).unwrap();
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
