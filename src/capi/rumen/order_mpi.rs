//! Handing a manager's diagrams to rumen-mpi. It runs as a command, so that the library links no MPI.

use super::order_job::job_of;
use crate::capi::boundary::*;
use ::reorder::exact::{Checkpoint, Job, Stage};
use ::reorder::signature_of;
use files::{Temporary, replace_file};
use std::ffi::{CStr, OsStr};
use std::fmt::Display;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const DEFAULT_COMMAND: [&str; 2] = ["mpirun", "rumen-mpi"];
const POLL_INTERVAL: Duration = Duration::from_millis(10);

unsafe fn text<'a>(start: *const c_char) -> Option<&'a OsStr> {
    (!start.is_null()).then(|| OsStr::from_bytes(unsafe { CStr::from_ptr(start) }.to_bytes()))
}

fn complain(dd: &Manager, subject: impl AsRef<OsStr>, cause: impl Display) -> Error {
    dd.errors().note(format_args!("Rumen: {}: {cause}\n", subject.as_ref().display()));
    Error::InvalidArgument
}

/// Waits for the command, or ends it at a limit. Waiting counts as processor time.
fn supervise(dd: &Manager, program: &OsStr, mut child: Child) -> Result<()> {
    let started = Instant::now();
    loop {
        match child.try_wait() {
            Ok(Some(status)) if !status.success() => return Err(complain(dd, program, status)),
            // A program that ignores SIGCHLD leaves no status. The results then tell.
            Ok(Some(_)) | Err(_) => return Ok(()),
            Ok(None) => std::thread::sleep(POLL_INTERVAL),
        }
        let is_late = dd.is_short_of_time(started.elapsed().as_millis() as u64);
        if let Err(limit) = if is_late { Err(Error::Timeout) } else { dd.poll() } {
            // SAFETY: takes any numbers. Unlike `Child::kill`, this lets the launcher end its ranks.
            unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGTERM) };
            // That can take it seconds.
            drop(std::thread::Builder::new().spawn(move || child.wait()));
            return Err(limit);
        }
    }
}

/// Returns whether the order is proven optimal.
fn delegate(dd: &Manager, mut job: Job, words: &[&OsStr], checkpoint: Option<&Path>) -> Result<bool> {
    let (program, arguments) = words.split_first().ok_or(Error::InvalidArgument)?;
    let place = checkpoint.and_then(Path::parent).map_or_else(std::env::temp_dir, |folder| Path::new(".").join(folder));
    let (folder, ()) = Temporary::new(&place, |name| std::fs::create_dir(name)).map_err(|e| complain(dd, &place, e))?;
    let (job_file, own_results) = (folder.path().join("job"), folder.path().join("results"));
    let results_file = checkpoint.unwrap_or(&own_results);
    std::fs::write(&job_file, job.to_bytes()?).map_err(|error| complain(dd, &job_file, error))?;
    let mut command = Command::new(program);
    command.args(arguments).arg("solve").arg(&job_file).arg("--checkpoint").arg(Path::new(".").join(results_file));
    let child = command.stdin(Stdio::null()).stdout(Stdio::null()).spawn().map_err(|e| complain(dd, program, e))?;
    let limit = match supervise(dd, program, child) {
        Err(limit) if limit.is_interruption() => Some(limit),
        ended => ended.map(|()| None)?,
    };
    let refuse = |flaw| complain(dd, results_file, format_args!("the file {flaw}"));
    let results = match std::fs::read(results_file) {
        Ok(bytes) => match Checkpoint::from_bytes(&bytes).map_err(refuse)? {
            Some(saved) => job.resume_stage(&saved.stage).map_err(refuse)?,
            None => {
                let results = job.resume(&bytes).map_err(refuse)?;
                // Bare results fit only beside their job file, which goes. If this fails, they are still whole.
                let whole = job.checkpoint(Stage::Batches(bytes))?.to_bytes()?;
                checkpoint.inspect(|path| drop(replace_file(path, |out| out.write_all(&whole))));
                results
            }
        },
        Err(_) if limit.is_some() => job.no_results()?,
        Err(error) => return Err(complain(dd, results_file, error)),
    };
    job.apply(dd, &results)?;
    limit.inspect(|limit| dd.error_code.set(limit.code(dd.error_code.get())));
    Ok(results.is_complete())
}

/// The order that a checkpoint of these functions starts from, if it fits the bound variables. rumen-mpi says what is
/// wrong with any other file.
fn saved_start(dd: &Manager, checkpoint: Option<&Path>) -> Result<Option<Vec<u32>>> {
    let bytes = checkpoint.and_then(|path| std::fs::read(path).ok());
    let Some(saved) = bytes.and_then(|bytes| Checkpoint::from_bytes(&bytes).ok()?) else { return Ok(None) };
    let keeps_level = |(old, &new): (u32, &u32)| old == new || !dd.is_bound(Kind::Bdd, old as usize);
    let fits =
        saved.order.len() == dd.variable_count(Kind::Bdd) && dd.order(Kind::Bdd).zip(&saved.order).all(keeps_level);
    Ok((fits && saved.signature == signature_of(dd)?).then_some(saved.order))
}

/// Has rumen-mpi find the best order for all referenced BDDs and ADDs, and imposes it.
///
/// `command` starts it: words up to a NULL, such as {"mpirun", "-n", "64", "rumen-mpi", NULL}. No shell reads them, and
/// NULL stands for {"mpirun", "rumen-mpi", NULL}. `checkpoint` names a file to keep results in and resume from, or is
/// NULL. The job is written beside it, or else to TMPDIR, where rank 0 must be able to read it.
///
/// Returns 1 if the order is proven optimal, and 2 if a limit left the best order so far. Returns 0 with the order
/// unchanged if `Rumen_NewOrderJob` would fail or the command does; the manager's error stream tells why.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ReduceHeapWithMpi(
    dd: *mut DdManager,
    command: *const *const c_char,
    checkpoint: *const c_char,
) -> c_int {
    let reduce = |dd: &Manager| {
        let words: Vec<_> = match command.is_null() {
            true => DEFAULT_COMMAND.map(OsStr::new).into(),
            false => (0..).map_while(|i| unsafe { text(*command.add(i)) }).collect(),
        };
        let checkpoint = unsafe { text(checkpoint) }.map(Path::new);
        let job = job_of(dd, saved_start(dd, checkpoint)?.as_deref())?;
        Ok(if delegate(dd, job, &words, checkpoint)? { 1 } else { 2 })
    };
    unsafe { call(dd, 0, reduce) }
}
