//! What came of ordering.

use crate::kernel::Error;

/// How far an order can be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Proven,
    /// The method has finished, but proves nothing.
    Heuristic,
    TimeLimit,
    MemoryLimit,
}

impl Ending {
    pub fn at_limit(error: Error) -> Option<Ending> {
        match error {
            Error::Timeout | Error::Terminated => Some(Ending::TimeLimit),
            Error::MemoryLimit | Error::OutOfMemory(_) => Some(Ending::MemoryLimit),
            _ => None,
        }
    }
}

pub struct Report {
    /// Names, from the top down.
    pub order: Vec<String>,
    pub nodes_before: usize,
    pub nodes: usize,
    pub ending: Ending,
}
