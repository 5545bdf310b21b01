//! Files and folders that are removed again. The usual crate leaves a block behind that a host's Valgrind run reports.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

pub struct Temporary(PathBuf);

impl Temporary {
    /// Has `make` create something in `folder`, under a name that nobody can guess. It must fail if that is taken.
    pub fn new<T>(folder: &Path, make: impl FnOnce(&Path) -> io::Result<T>) -> io::Result<(Temporary, T)> {
        let path = folder.join(format!(".rumen{:016x}", RandomState::new().hash_one(std::process::id())));
        make(&path).map(|made| (Temporary(path), made))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        // One that was renamed is gone already.
        let _ = fs::remove_file(&self.0).or_else(|_| fs::remove_dir_all(&self.0));
    }
}
