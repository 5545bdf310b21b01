//! The exact search as a job: batches of splits that any process can solve, and results that merge in any order.

use super::problem::{Problem, Solution};
use super::search::Search;
use super::splits::{self, Batch, MAX_KEYS};
use super::{Session, Tried};
use crate::kernel::{Edge, Error, Kind, Manager, Result, Threads, filled, gather};
use crate::reorder::{self, workspace::Workspace};

/// The BDDs of a manager, in the order to beat.
pub struct Job {
    pub(super) problem: Problem,
    /// All of the manager's variables in that order, from the top down.
    pub(super) whole_order: Vec<u32>,
    pub(super) keys: usize,
    pub(super) batches: Vec<Batch>,
    /// Tells this job's results from those of another. The number of keys is no part of it.
    pub(super) fingerprint: u64,
    constants: usize,
}

/// Which batches of a job are solved, and the best that came of them.
#[derive(Clone)]
pub struct Results {
    pub(super) is_solved: Vec<bool>,
    /// Always smaller than the job's own order.
    pub(super) best: Option<Solution>,
}

impl Session<'_> {
    pub(super) fn job(&mut self) -> Result<Tried<Job>> {
        match self.start()? {
            Ok(problem) => Job::assemble(problem, gather(self.workspace.diagram.order.iter().copied())?, 0).map(Ok),
            Err(size) => Ok(Err(size)),
        }
    }
}

impl Job {
    /// A job of one batch. The manager's order stays as it is.
    pub fn new(dd: &Manager) -> Result<Tried<Job>> {
        dd.collect_garbage()?;
        let mut workspace = Workspace::new(dd.snapshot(Kind::Bdd, &mut dd.without_pauses())?)?;
        Session::new(dd, &mut workspace, 0..dd.variable_count(Kind::Bdd), &|_, _| Ok(()))?.job()
    }

    pub(super) fn assemble(problem: Problem, whole_order: Vec<u32>, keys: usize) -> Result<Job> {
        let mut is_used = filled(problem.leaves, false)?;
        let children = problem.nodes.iter().flat_map(|(_, children)| children.map(Edge::id));
        children.filter(|&id| id < problem.leaves).for_each(|id| is_used[id] = true);
        let constants = is_used.iter().filter(|&&is_used| is_used).count().max(1);
        let batches = splits::batches(problem.variable_count(), keys)?;
        let mut job = Job { problem, whole_order, keys, batches, fingerprint: 0, constants };
        job.fingerprint = job.compute_fingerprint()?;
        Ok(job)
    }

    /// Makes the fewest batches that are at least `wanted`, or else as many as there can be.
    pub fn divide(&mut self, wanted: usize) -> Result<()> {
        let variables = self.problem.variable_count();
        for keys in 0..=variables.min(MAX_KEYS) {
            (self.batches, self.keys) = (splits::batches(variables, keys)?, keys);
            if self.batches.len() >= wanted {
                break;
            }
        }
        Ok(())
    }

    pub fn batch_count(&self) -> usize {
        self.batches.len()
    }

    pub fn split_count(&self) -> f64 {
        splits::split_count(self.problem.variable_count())
    }

    pub fn variable_count(&self) -> usize {
        self.whole_order.len()
    }

    /// By variable index: whether all splits of the batch have it on top, all have it below, or neither.
    pub fn sides(&self, batch: usize) -> Result<Vec<Option<bool>>> {
        let Batch { top, bottom } = *self.batches.get(batch).ok_or(Error::InvalidArgument)?;
        let mut sides = filled(self.variable_count(), None)?;
        for (x, &index) in self.problem.indices.iter().enumerate() {
            sides[index as usize] = ((top | bottom) >> x & 1 != 0).then_some(top >> x & 1 != 0);
        }
        Ok(sides)
    }

    pub fn no_results(&self) -> Result<Results> {
        Ok(Results { is_solved: filled(self.batch_count(), false)?, best: None })
    }

    /// The nodes in the best order so far, constants included.
    pub fn nodes(&self, results: &Results) -> usize {
        self.constants + results.best.as_ref().map_or(self.problem.size(), |best| best.size) as usize
    }

    /// The most inner nodes that an order may have to be worth reporting. One that ties with a result may still be the
    /// lesser solution.
    pub fn size_of_interest(&self, results: &Results) -> u32 {
        results.best.as_ref().map_or(self.problem.size().saturating_sub(1), |best| best.size)
    }

    /// Gives the best order so far to a manager with the job's variables.
    pub fn apply(&self, dd: &Manager, results: &Results) -> Result<()> {
        reorder::shuffle(dd, Kind::Bdd, &self.order(results)?)
    }

    /// The best order so far, as variable indices from the top down.
    pub fn order(&self, results: &Results) -> Result<Vec<u32>> {
        match &results.best {
            Some(best) => self.problem.rearranged(&self.whole_order, &best.order),
            None => gather(self.whole_order.iter().copied()),
        }
    }
}

impl Results {
    /// Both belong to one job.
    pub fn merge(&mut self, other: Results) {
        self.is_solved.iter_mut().zip(other.is_solved).for_each(|(own, other)| *own |= other);
        self.best = [self.best.take(), other.best].into_iter().flatten().min();
    }

    pub fn is_solved(&self, batch: usize) -> bool {
        self.is_solved.get(batch) == Some(&true)
    }

    pub fn solved_count(&self) -> usize {
        self.is_solved.iter().filter(|&&is_solved| is_solved).count()
    }

    /// Whether the best order is proven optimal.
    pub fn is_complete(&self) -> bool {
        !self.is_solved.contains(&false)
    }
}

/// Solves batches of one job, and keeps the cofactors from one to the next.
pub struct Solver {
    search: Search,
}

impl Solver {
    /// 0 threads is the default number.
    pub fn new(thread_count: usize, max_bytes: usize) -> Solver {
        Solver { search: Search::new(Threads::resolve(thread_count), max_bytes) }
    }

    /// The sets of variables visited so far.
    pub fn states(&self) -> u64 {
        self.search.states
    }

    /// `watch` runs on this thread every few milliseconds. It gets the share of the batch that is done, and returns
    /// `Job::size_of_interest` or an error.
    pub fn solve(&mut self, job: &Job, batch: usize, watch: &mut dyn FnMut(f64) -> Result<u32>) -> Result<Results> {
        let splits = *job.batches.get(batch).ok_or(Error::InvalidArgument)?;
        let mut results = job.no_results()?;
        if job.problem.size() > 0 {
            results.best = self.search.run(&job.problem, splits, watch)?;
        }
        results.is_solved[batch] = true;
        Ok(results)
    }
}
