//! How far the ordering of some functions has come, as bytes. docs/ordering.md gives the layout.
//!
//! A checkpoint holds the order that its work started from, and a signature of the functions that no order changes. So a
//! later run can make the same job again without sifting, whichever release it is.

use super::encoding::{Checked, Flaw, RESULTS_MARK, Words, halves, is_permutation, list, require, seal};
use super::job::{Job, Results};
use super::problem::Set;
use super::search::Frontier;
use crate::signature::Signature;
use kernel::{Edge, Result, gather};

const VERSION: u32 = 2;

#[derive(PartialEq, Debug)]
pub enum Stage {
    /// No exact search has begun, and the order is the best so far.
    Searching,
    /// The exact search of the job with this fingerprint has reached a frontier, which is empty at its start.
    Layers(u64, Frontier),
    /// From `Job::results_to_bytes`.
    Batches(Vec<u8>),
    /// Likewise, of an exact search by layers that has ended. They hold for any division of the job.
    Proven(Vec<u8>),
}

#[derive(PartialEq, Debug)]
pub struct Checkpoint {
    pub signature: u64,
    /// Variable indices from the top down.
    pub order: Vec<u32>,
    pub stage: Stage,
}

impl Checkpoint {
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let packed = |kind: u32, bytes: &[u8]| {
            gather([kind].into_iter().chain(list(bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)))))
        };
        let stage = match &self.stage {
            Stage::Searching => gather([0]),
            Stage::Layers(fingerprint, Frontier(states)) => {
                let head = [1].into_iter().chain(halves(*fingerprint)).chain([states.len() as u32]);
                gather(head.chain(states.iter().flat_map(|&(set, size)| halves(set).into_iter().chain([size]))))
            }
            Stage::Batches(results) => packed(2, results),
            Stage::Proven(results) => packed(3, results),
        }?;
        seal(
            RESULTS_MARK,
            VERSION,
            halves(self.signature).into_iter().chain(list(self.order.iter().copied())).chain(stage),
        )
    }

    /// `None` for a checkpoint of version 1, which is only the results of batches.
    pub fn from_bytes(bytes: &[u8]) -> Checked<Option<Checkpoint>> {
        let mut words = match Words::unseal(RESULTS_MARK, VERSION, bytes) {
            Err(Flaw::OtherVersion(1)) => return Ok(None),
            words => words?,
        };
        let (signature, order) = (words.wide()?, words.list(1)?);
        let unpacked = |words: Vec<u32>| gather(words.into_iter().flat_map(u32::to_le_bytes));
        let stage = match words.word()? {
            0 => Stage::Searching,
            1 => {
                let (fingerprint, states) = (words.wide()?, words.list(3)?);
                let state = |&[low, high, size]: &[u32; 3]| (Set::from(high) << 32 | Set::from(low), size);
                Stage::Layers(fingerprint, Frontier(gather(states.as_chunks().0.iter().map(state))?))
            }
            2 => Stage::Batches(unpacked(words.list(1)?)?),
            3 => Stage::Proven(unpacked(words.list(1)?)?),
            _ => return Err(Flaw::Inconsistent),
        };
        require(words.0.is_empty() && is_permutation(&order)?)?;
        Ok(Some(Checkpoint { signature, order, stage }))
    }
}

impl Job {
    /// As `signature_of` gives it for the manager that the job came from.
    pub fn signature(&self) -> Result<u64> {
        let problem = &self.problem;
        let mut signature = Signature::new(problem.leaves + problem.nodes.len())?;
        for (number, &(variable, children)) in (problem.leaves..).zip(&problem.nodes) {
            signature.define(Edge::to_node(number), problem.indices[usize::from(variable)], children);
        }
        problem.roots.iter().for_each(|&root| signature.add_root(root));
        Ok(signature.finish())
    }

    pub fn checkpoint(&self, stage: Stage) -> Result<Checkpoint> {
        Ok(Checkpoint { signature: self.signature()?, order: gather(self.whole_order.iter().copied())?, stage })
    }

    pub fn stage_at(&self, frontier: Frontier) -> Stage {
        Stage::Layers(self.fingerprint, frontier)
    }

    /// Checks that `stage` belongs to this job, and returns its results. The job is divided as it was for its batches.
    pub fn resume_stage(&mut self, stage: &Stage) -> Checked<Results> {
        match stage {
            Stage::Batches(bytes) => self.resume(bytes),
            _ => self.results_of_stage(stage),
        }
    }

    /// Like `resume_stage`, but batches must be the job's own.
    fn results_of_stage(&self, stage: &Stage) -> Checked<Results> {
        let mut results = self.no_results()?;
        match stage {
            Stage::Searching => {}
            Stage::Layers(fingerprint, _) if *fingerprint != self.fingerprint => return Err(Flaw::OtherJob),
            Stage::Layers(_, Frontier(states)) => {
                let (problem, depth) = (&self.problem, states.first().map_or(0, |state| state.0.count_ones()));
                let fits = |&(set, size): &(Set, u32)| {
                    set & !problem.variables() == 0 && set.count_ones() == depth && size < problem.size()
                };
                require(states.iter().all(fits))?;
            }
            Stage::Batches(bytes) => return self.results_from_bytes(bytes),
            Stage::Proven(bytes) => {
                results.best = self.best_of_results(bytes)?;
                results.is_solved.fill(true);
            }
        }
        Ok(results)
    }

    /// What results or a checkpoint of any version say of this job, as it is divided.
    pub fn results_from_any(&self, bytes: &[u8]) -> Checked<Results> {
        match Checkpoint::from_bytes(bytes)? {
            None => self.results_from_bytes(bytes),
            Some(saved) if saved.signature != self.signature()? => Err(Flaw::OtherJob),
            Some(saved) => self.results_of_stage(&saved.stage),
        }
    }
}
