//! What came of ordering.

use super::choices::Method;
use super::limits::INTERRUPTED;
use kernel::Error;
use std::sync::atomic::Ordering::Relaxed;

/// How far an order can be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Proven,
    /// The method has finished, but proves nothing.
    Heuristic,
    TimeLimit,
    MemoryLimit,
    Interrupt,
}

impl Ending {
    pub fn at_limit(error: Error) -> Option<Ending> {
        match error {
            Error::MemoryLimit | Error::OutOfMemory(_) => Some(Ending::MemoryLimit),
            _ => error.is_interruption().then(Ending::out_of_time),
        }
    }

    pub fn out_of_time() -> Ending {
        if INTERRUPTED.load(Relaxed) { Ending::Interrupt } else { Ending::TimeLimit }
    }
}

/// What one rank has spent on an exact search, or on one batch of it.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub batch: usize,
    pub rank: usize,
    pub states: u64,
    pub processor_millis: u64,
    pub peak_bytes: u64,
    pub sent_bytes: u64,
}

/// How an exact search was shared out.
#[derive(Default)]
pub struct Work {
    pub splits: f64,
    pub batches: usize,
    pub batches_resumed: usize,
    pub layers_resumed: u32,
    /// How often all ranks have exchanged states.
    pub exchanges: u64,
    pub costs: Vec<Cost>,
}

pub struct Report {
    /// Names, from the top down.
    pub order: Vec<String>,
    pub nodes_before: usize,
    pub nodes: usize,
    /// No order has fewer nodes.
    pub lower_bound: usize,
    pub ending: Ending,
    pub method: Method,
    /// Whether the search stands in for an exact one that would be too long.
    pub is_fallback: bool,
    /// Of the search.
    pub rounds: u64,
    pub work: Work,
}
