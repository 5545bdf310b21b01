//! A checkpoint in a file that is always whole.

use super::limits::explain;
use files::{Failure, Outcome, read_bytes, replace_file};
use kernel::Result;
use reorder::exact::{Checkpoint, Flaw};
use std::cell::Cell;
use std::fmt::Display;
use std::path::Path;
use std::time::Instant;

/// Writing takes at most about one part in this many of the time.
const REST_PER_WRITE: u32 = 20;

pub enum Saved {
    /// Results of batches, without the order that they start from.
    Version1(Vec<u8>),
    Current(Checkpoint),
}

/// Without a path, it holds nothing and is never due.
pub struct CheckpointFile<'a> {
    path: Option<&'a Path>,
    next_write: Cell<Instant>,
}

impl<'a> CheckpointFile<'a> {
    pub fn new(path: Option<&'a Path>) -> CheckpointFile<'a> {
        CheckpointFile { path, next_write: Cell::new(Instant::now()) }
    }

    pub fn load(&self) -> Outcome<Option<Saved>> {
        let Some(bytes) = self.path.filter(|path| path.exists()).map(read_bytes).transpose()? else { return Ok(None) };
        let current = Checkpoint::from_bytes(&bytes).map_err(|flaw: Flaw| self.refuse(flaw))?;
        Ok(Some(current.map_or(Saved::Version1(bytes), Saved::Current)))
    }

    pub fn refuse(&self, flaw: impl Display) -> Failure {
        let path = self.path.unwrap_or(Path::new("")).display();
        Failure::new(format_args!("{path}: the checkpoint {flaw}; remove it, or name another file"))
    }

    pub fn is_due(&self) -> bool {
        self.path.is_some() && Instant::now() >= self.next_write.get()
    }

    pub fn save(&self, make: impl FnOnce() -> Result<Checkpoint>) -> Outcome<()> {
        self.save_bytes(|| make()?.to_bytes())
    }

    pub fn save_bytes(&self, make: impl FnOnce() -> Result<Vec<u8>>) -> Outcome<()> {
        let Some(path) = self.path else { return Ok(()) };
        let (started, bytes) = (Instant::now(), make().map_err(explain)?);
        replace_file(path, |out| out.write_all(&bytes))?;
        self.next_write.set(started + started.elapsed() * REST_PER_WRITE);
        Ok(())
    }
}
