//! The results so far, in a file that is always whole.

use cudd::files::{Failure, Outcome, read_bytes, replace_file};
use cudd::ordering::{Job, Results, explain};
use std::path::Path;
use std::time::Instant;

/// Writing takes at most about one part in this many of the time.
const REST_PER_WRITE: u32 = 20;

pub struct Checkpoint<'a> {
    path: Option<&'a Path>,
    is_stale: bool,
    next_write: Instant,
}

impl<'a> Checkpoint<'a> {
    pub fn new(path: Option<&'a Path>) -> Checkpoint<'a> {
        Checkpoint { path, is_stale: true, next_write: Instant::now() }
    }

    pub fn saved(&self) -> Outcome<Option<Vec<u8>>> {
        self.path.filter(|path| path.exists()).map(read_bytes).transpose()
    }

    /// The results of an earlier run, if there was one. The job is then divided as it was in that run.
    pub fn resume(&self, job: &mut Job) -> Outcome<Option<Results>> {
        let Some((path, saved)) = self.path.zip(self.saved()?) else { return Ok(None) };
        job.resume(&saved).map(Some).map_err(|flaw| {
            Failure::new(format_args!("{}: the checkpoint {flaw}; remove it, or name another file", path.display()))
        })
    }

    pub fn outdate(&mut self) {
        self.is_stale = true;
    }

    pub fn is_due(&self) -> bool {
        Instant::now() >= self.next_write
    }

    pub fn update(&mut self, job: &Job, results: &Results) -> Outcome<()> {
        let Some(path) = self.path.filter(|_| self.is_stale) else { return Ok(()) };
        let (started, bytes) = (Instant::now(), job.results_to_bytes(results).map_err(explain)?);
        replace_file(path, |out| out.write_all(&bytes))?;
        (self.is_stale, self.next_write) = (false, started + started.elapsed() * REST_PER_WRITE);
        Ok(())
    }
}
