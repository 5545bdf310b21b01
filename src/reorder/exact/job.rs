//! The exact search as a job: batches of splits that any process can solve, and results that merge in any order.

use super::problem::{Problem, Set, Solution};
use super::search::{Effort, Plan, Search, Watch};
use super::session::Session;
use super::splits::{self, Batch, MAX_KEYS};
use super::start::Tried;
use crate::{passes::Up, workspace::Workspace};
use kernel::{Edge, Error, Kind, Manager, Result, Threads, filled, gather};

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

    /// Like `new`, but the order to beat is `order` as it is.
    pub fn in_order(dd: &Manager, order: &[u32]) -> Result<Tried<Job>> {
        dd.collect_garbage()?;
        let (mut workspace, mut up) =
            (Workspace::new(dd.snapshot(Kind::Bdd, &mut dd.without_pauses())?)?, Up::default());
        for (level, &variable) in order.iter().enumerate() {
            up.lift(&mut workspace, variable, level)?;
            dd.afford(workspace.bytes())?;
        }
        let mut session = Session::new(dd, &mut workspace, 0..order.len(), &|_, _| Ok(()))?;
        match session.admit()? {
            Ok(_) => Job::assemble(session.analyze()?.0, gather(order.iter().copied())?, 0).map(Ok),
            Err(size) => Ok(Err(size)),
        }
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

    /// What no order can beat, known without a search: a node for each variable in use, and the constants.
    pub fn lower_bound(&self) -> usize {
        let support = self.problem.nodes.iter().fold(0, |support: Set, node| support | 1 << node.0);
        self.constants + support.count_ones() as usize
    }

    /// The most inner nodes that an order may have to be worth reporting. One that ties with a result may still be the
    /// lesser solution.
    pub fn size_of_interest(&self, results: &Results) -> u32 {
        results.best.as_ref().map_or(self.problem.size().saturating_sub(1), |best| best.size)
    }

    /// Gives the best order so far to a manager with the job's variables.
    pub fn apply(&self, dd: &Manager, results: &Results) -> Result<()> {
        crate::rearrange::shuffle(dd, Kind::Bdd, &self.order(results)?)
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

    pub fn effort(&self) -> Effort {
        self.search.effort
    }

    /// No order has fewer nodes than this, constants included, as far as the last `prove` has come.
    pub fn lower_bound(&self, job: &Job) -> usize {
        job.lower_bound().max(job.constants + self.search.lower_bound.min(job.problem.size()) as usize)
    }

    /// Solves all batches as one, together with the plan's other ranks.
    pub fn prove(&mut self, job: &Job, plan: Plan, watch: &mut dyn FnMut(f64) -> Result<()>) -> Result<Results> {
        let mut results = job.no_results()?;
        if let Some(limit) = job.problem.size().checked_sub(1) {
            results.best = self.search.run(&job.problem, plan, &mut |done| watch(done).map(|()| limit))?;
        }
        results.is_solved.fill(true);
        Ok(results)
    }

    /// The best order that has the variables of `is_on_top`, by index, above all others: its nodes, its indices from the
    /// top down, and results that hold it if it beats the job's own. `None` if bound variables allow no such order.
    pub fn solve_split(
        &mut self,
        job: &Job,
        is_on_top: &[bool],
        watch: &mut Watch,
    ) -> Result<Option<(usize, Vec<u32>, Results)>> {
        let problem = &job.problem;
        let top = problem.indices.iter().rev().fold(0, |set, &index| set << 1 | Set::from(is_on_top[index as usize]));
        let Some(best) = self.search.run_split(problem, top, watch)? else { return Ok(None) };
        let unsorted = problem.rearranged(&job.whole_order, &best.order)?;
        // Variables that no function has are no part of the problem, and may still be on the wrong side.
        let side = |wanted| unsorted.iter().copied().filter(move |&index| is_on_top[index as usize] == wanted);
        let (nodes, order) = (job.constants + best.size as usize, gather(side(true).chain(side(false)))?);
        Ok(Some((
            nodes,
            order,
            Results { best: Some(best).filter(|best| best.size < problem.size()), ..job.no_results()? },
        )))
    }

    /// `watch` runs on this thread every few milliseconds. It gets the share of the batch that is done, and returns
    /// `Job::size_of_interest` or an error.
    pub fn solve(&mut self, job: &Job, batch: usize, watch: &mut Watch) -> Result<Results> {
        let splits = *job.batches.get(batch).ok_or(Error::InvalidArgument)?;
        let mut results = job.no_results()?;
        if job.problem.size() > 0 {
            results.best = self.search.run(&job.problem, Plan { batch: splits, ..Plan::default() }, watch)?;
        }
        results.is_solved[batch] = true;
        Ok(results)
    }
}
