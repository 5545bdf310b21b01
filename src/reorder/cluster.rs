//! Processes that run one search together, each the same code on its own share.

use kernel::{Error, Result, gather};

/// The transport between the processes. Every rank makes the same calls in the same order.
pub trait Cluster {
    fn rank(&self) -> usize;
    fn ranks(&self) -> usize;
    /// What each rank has passed, by rank.
    fn gather_all(&self, own: &[u64]) -> Vec<Vec<u64>>;
    /// Sends each rank its item of `outgoing`, and returns what all have sent to this one, back to back.
    fn exchange(&self, outgoing: Vec<Vec<u64>>) -> Vec<u64>;
}

/// This process among the others, if there are any.
#[derive(Clone, Copy, Default)]
pub struct Ranks<'a>(pub Option<&'a dyn Cluster>);

/// What can stop a rank, as the others are told it. Any other error reaches them as the last.
const STOPS: [Error; 4] = [Error::Timeout, Error::Terminated, Error::MemoryLimit, Error::Internal];

impl Ranks<'_> {
    pub fn own(self) -> usize {
        self.0.map_or(0, Cluster::rank)
    }

    pub fn count(self) -> usize {
        self.0.map_or(1, Cluster::ranks)
    }

    /// The words of every rank, and the outcome that all of them then act on: the first error that any has had.
    pub fn confer(self, outcome: Result<()>, words: &[u64]) -> Result<(Vec<Vec<u64>>, Result<()>)> {
        let Some(cluster) = self.0 else { return Ok((gather([gather(words.iter().copied())?])?, outcome)) };
        let code = outcome.err().map_or(0, |error| {
            let error = if let Error::OutOfMemory(_) = error { Error::MemoryLimit } else { error };
            1 + STOPS.iter().position(|&stop| stop == error).unwrap_or(STOPS.len() - 1) as u64
        });
        let mut all = cluster.gather_all(&[words, &[code]].concat());
        let codes: Vec<_> = all.iter_mut().filter_map(Vec::pop).collect();
        Ok((all, codes.into_iter().find(|&code| code != 0).map_or(Ok(()), |code| Err(STOPS[code as usize - 1]))))
    }

    /// The words of rank 0.
    pub fn broadcast(self, words: &[u64]) -> Result<Vec<u64>> {
        let own = if self.own() == 0 { words } else { &[] };
        self.0.map_or_else(|| gather(own.iter().copied()), |cluster| Ok(cluster.gather_all(own).swap_remove(0)))
    }

    /// The words of every rank, unless one has failed.
    pub fn agree(self, outcome: Result<()>, words: &[u64]) -> Result<Vec<Vec<u64>>> {
        self.confer(outcome, words).and_then(|(all, outcome)| outcome.map(|()| all))
    }
}
