//! Worker threads. They start on first use, and a forked child gets its own.

use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

#[derive(Default)]
pub struct Threads {
    /// 0 for the default.
    wanted: Cell<usize>,
    /// With the process that started it.
    pool: RefCell<Option<(Rc<ThreadPool>, u32)>>,
}

impl Threads {
    /// The number that was set, else `RUMEN_THREADS`, else the cores that the process may use.
    pub fn count(&self) -> usize {
        let set = Some(self.wanted.get()).filter(|&count| count > 0);
        let variable = || std::env::var("RUMEN_THREADS").ok()?.trim().parse().ok().filter(|&count| count > 0);
        set.or_else(variable).unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    /// 0 restores the default.
    pub fn set_count(&self, count: usize) {
        self.wanted.set(count);
        self.stop();
    }

    /// `None` means that the caller works alone: one thread is wanted, or no more can be started.
    pub fn pool(&self) -> Option<Rc<ThreadPool>> {
        if self.pool.borrow().as_ref().is_none_or(|(_, process)| *process != std::process::id()) {
            self.stop();
            let count = Some(self.count()).filter(|&count| count > 1)?;
            self.pool.replace(Some((
                Rc::new(ThreadPoolBuilder::new().num_threads(count).build().ok()?),
                std::process::id(),
            )));
        }
        self.pool.borrow().as_ref().map(|(pool, _)| pool.clone())
    }

    /// `items.map(work)`, in order, on the pool if there is one.
    pub fn map<T: Send, U: Send>(&self, items: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
        use rayon::prelude::*;
        match (items.len() > 1).then(|| self.pool()).flatten() {
            Some(pool) => pool.install(|| items.into_par_iter().with_max_len(1).map(work).collect()),
            None => items.into_iter().map(work).collect(),
        }
    }

    fn stop(&self) {
        // After a fork the workers are gone, and may have held the pool's locks.
        if let Some((pool, _)) = self.pool.take().filter(|(_, process)| *process != std::process::id()) {
            std::mem::forget(pool);
        }
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.stop();
    }
}
