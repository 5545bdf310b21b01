//! The best order, as a shortest path over the sets of variables on top.
//!
//! A level's width depends only on its variable and on the set above it, so of all orders that put one set on top only
//! the smallest needs to go on. The sets are taken layer by layer, by size. Each has one owner among the ranks, which
//! keeps the best step to it and expands it; the owner's threads share its layer by ranges.
//!
//! A set is dropped when its nodes plus a lower bound for the rest exceed the limit. One bound comes from the set's cut
//! (`Explorer`), and one from smaller problems (`Restrictions`).
//!
//! Invariants: the least order within the limit passes through a set of every layer. Every decision rests on sums and
//! minima over all ranks, so the sets visited depend on neither threads nor ranks.

use super::expander::{Expander, Expansion, Rules};
use super::explorer::Explorer;
use super::layer::{Layer, List, Step, owner};
use super::problem::{Problem, Set, Solution};
use super::restrictions::Restrictions;
use super::splits::Batch;
use crate::cluster::Ranks;
use crate::parallel::{self, Poll};
use kernel::{Error, Fallible, Result, Workers, filled, gather};
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

/// While layers have fewer steps, the search may be over before the restrictions could pay.
const MIN_STEPS_FOR_RESTRICTIONS: u64 = if cfg!(debug_assertions) { 8 } else { 20_000 };

/// Told the share of the layers that is done. Answers with the largest size that is still of interest, or stops the
/// search with an error.
pub type Watch<'a> = dyn FnMut(f64) -> Result<u32> + 'a;

/// The sets of one layer that may lie on a better order, each with its nodes. A search can go on from here.
#[derive(Default, PartialEq, Debug)]
pub struct Frontier(pub Vec<(Set, u32)>);

/// Keeps frontiers, on rank 0.
pub trait Recorder {
    fn is_due(&self) -> bool;
    fn record(&self, frontier: Frontier);
}

#[derive(Default, Clone, Copy)]
pub struct Plan<'a> {
    pub batch: Batch,
    pub ranks: Ranks<'a>,
    /// Only that of rank 0 is read.
    pub resumed: Option<&'a Frontier>,
    pub recorder: Option<&'a dyn Recorder>,
}

/// What the searches so far have taken on this rank.
#[derive(Default, Clone, Copy)]
pub struct Effort {
    /// The sets visited.
    pub states: u64,
    /// Of steps and cofactors.
    pub peak_bytes: u64,
    pub sent_bytes: u64,
    /// How often all ranks have exchanged steps.
    pub exchanges: u64,
}

/// Solves batches of one problem, and keeps the cofactors that it has computed.
pub struct Search {
    expanders: Vec<Expander>,
    restrictions: Restrictions,
    threads: usize,
    /// For the steps. The threads' stores share as much again.
    max_step_bytes: usize,
    pub effort: Effort,
    /// No order of the last batch has fewer inner nodes, unless it is beyond the limit.
    pub lower_bound: u32,
}

/// The layer that a search expands next.
#[derive(Default)]
struct Front {
    layer: Layer,
    /// Over all ranks.
    steps: u64,
}

/// A search under way.
struct Run<'a, 'b> {
    search: &'a mut Search,
    problem: &'a Problem,
    plan: Plan<'a>,
    watch: &'a mut Watch<'b>,
    workers: Workers,
    limit: u32,
    depth: usize,
    /// The steps that this rank holds, in the front and in the history.
    kept_steps: usize,
    /// As in `Rules`.
    keeps_split: bool,
}

impl Search {
    pub fn new(threads: usize, max_bytes: usize) -> Search {
        Search {
            expanders: Vec::new(),
            restrictions: Restrictions::default(),
            threads,
            max_step_bytes: max_bytes / 2,
            effort: Effort::default(),
            lower_bound: 0,
        }
    }

    /// A search on one thread, which goes on with the cofactors that `explorer` has.
    pub fn resume(explorer: Explorer, max_bytes: usize) -> Result<Search> {
        let mut expander = Expander::default();
        expander.explorer = Some(explorer);
        Ok(Search { expanders: gather([expander])?, ..Search::new(1, max_bytes) })
    }

    /// The least solution in the plan's batch, if its size is of interest. Orders that cannot be better than one that is
    /// considered, in this batch or another, are left out. All ranks get the same answer.
    pub fn run(&mut self, problem: &Problem, plan: Plan, watch: &mut Watch) -> Result<Option<Solution>> {
        self.start(problem, plan, watch)?.solve()
    }

    /// The least solution that has `top` above the other variables, whatever other splits have.
    pub fn run_split(&mut self, problem: &Problem, top: Set, watch: &mut Watch) -> Result<Option<Solution>> {
        let mut run = self.start(problem, Plan::default(), watch)?;
        run.keeps_split = true;
        let first = run.begin([Step::default()].into_iter())?;
        let Some((upper, _)) = run.descend(first, top)? else { return Ok(None) };
        run.keeps_split = false;
        let middle = run.begin([Step { set: top, size: upper.size, last: 0 }].into_iter())?;
        let Some((mut solution, _)) = run.descend(middle, problem.variables())? else { return Ok(None) };
        upper.order.into_iter().try_for_each(|x| solution.order.try_push(x))?;
        Ok(Some(solution))
    }

    fn start<'a, 'b>(
        &'a mut self,
        problem: &'a Problem,
        plan: Plan<'a>,
        watch: &'a mut Watch<'b>,
    ) -> Result<Run<'a, 'b>> {
        (self.expanders.len()..self.threads).try_for_each(|_| self.expanders.try_push(Expander::default()))?;
        self.lower_bound = 0;
        let limit = watch(0.0);
        plan.ranks.agree(limit.map(drop), &[])?;
        let (workers, limit) = (Workers::new(self.threads), limit?);
        Ok(Run { search: self, problem, plan, watch, workers, limit, depth: 0, kept_steps: 0, keeps_split: false })
    }
}

impl Run<'_, '_> {
    fn solve(mut self) -> Result<Option<Solution>> {
        let resumed = self.plan.resumed.filter(|_| self.plan.ranks.own() == 0).map_or(&[][..], |frontier| &frontier.0);
        let own_depth = resumed.first().map_or(0, |state| state.0.count_ones());
        self.depth = self.plan.ranks.agree(Ok(()), &[own_depth.into()])?[0][0] as usize;
        let first = match self.depth {
            0 => self.begin([Step::default()].into_iter())?,
            _ => self.begin(resumed.iter().map(|&(set, size)| Step { set, size, last: 0 }))?,
        };
        let Some((mut solution, top)) = self.descend(first, self.problem.variables())? else { return Ok(None) };
        if top != 0 {
            // A frontier does not tell how its sets were reached. The subsets of one are few, so they are searched again.
            (self.depth, self.limit, self.kept_steps, self.plan.recorder) = (0, solution.size, 0, None);
            let first = self.begin([Step::default()].into_iter())?;
            let (upper, _) = self.descend(first, top)?.ok_or(Error::InvalidArgument)?;
            upper.order.into_iter().try_for_each(|x| solution.order.try_push(x))?;
        }
        Ok(Some(solution))
    }

    /// A front of rank 0's steps.
    fn begin(&mut self, steps: impl Iterator<Item = Step>) -> Result<Front> {
        let steps = gather(steps.filter(|_| self.plan.ranks.own() == 0))?;
        self.publish(Layer::of(steps)?)
    }

    /// Finds the best way to have `within` on top. Returns its variables from the bottom up, as far as they were placed
    /// here, and the set of the first layer that it starts from.
    fn descend(&mut self, mut front: Front, within: Set) -> Result<Option<(Solution, Set)>> {
        let mut history = Vec::new();
        while self.depth < within.count_ones() as usize && front.steps > 0 {
            let outcome = self.advance(front, within);
            let status = outcome.as_ref().map(drop).map_err(|&error| error);
            let (expanded, next, least) = outcome.unwrap_or_default();
            let least = self
                .plan
                .ranks
                .agree(status, &[least.into()])?
                .iter()
                .map(|words| words[0] as u32)
                .fold(u32::MAX, u32::min);
            if within == self.problem.variables() {
                self.search.lower_bound = self.search.lower_bound.max(least.min(self.limit + 1));
            }
            front = self.publish(next)?;
            self.record(&expanded)?;
            history.try_push(expanded)?;
            self.depth += 1;
        }
        let last = front.layer.steps().min().copied().filter(|step| step.size <= self.limit);
        self.share_step(last)?.map(|last| self.trace(last, &history)).transpose()
    }

    /// Expands this rank's part of a front. Returns the steps that had successors, those, and `Expansion::least`.
    fn advance(&mut self, front: Front, within: Set) -> Result<(List, Layer, u32)> {
        let (count, done) = (self.problem.variable_count(), self.depth as f64 / self.problem.variable_count() as f64);
        if front.steps >= MIN_STEPS_FOR_RESTRICTIONS && self.search.restrictions.is_empty() && !self.keeps_split {
            let (max_bytes, mut poll) =
                (self.search.max_step_bytes / self.search.threads, || (self.watch)(done).map(drop));
            self.search.restrictions = Restrictions::new(self.problem, &self.workers, max_bytes, &mut poll)?;
        }
        let (mut expanded, mut next, mut least) = (List::default(), filled(count, List::default())?, u32::MAX);
        for expansion in self.expand_ranges(&front.layer, within)? {
            self.search.effort.states += expansion.visited as u64;
            least = least.min(expansion.least);
            expanded.append(expansion.expanded)?;
            next.iter_mut().zip(expansion.successors).try_for_each(|(list, piece)| list.append(piece))?;
        }
        self.kept_steps = self.kept_steps + expanded.len() - front.layer.len();
        // Giving back gigabytes takes a while, so the limits get a look after each list.
        front.layer.0.into_iter().try_for_each(|_| (self.watch)(done).map(drop))?;
        Ok((expanded, Layer(next), least))
    }

    /// Has the threads expand the ranges of a layer, each under the limit as it then is.
    fn expand_ranges(&mut self, layer: &Layer, within: Set) -> Result<Vec<Expansion>> {
        let Run { search, problem, plan, watch, workers, depth, keeps_split, .. } = self;
        let Search { expanders, restrictions, threads, max_step_bytes, effort, .. } = search;
        let (batch, keeps_split, max_bytes) = (plan.batch, *keeps_split, *max_step_bytes / *threads);
        let rules = Rules { problem, batch, within, keeps_split, limit: self.limit, restrictions, max_bytes };
        let (ranges, done) = (layer.divide()?, AtomicUsize::new(0));
        let (limit, kept_steps) = (AtomicU32::new(self.limit), AtomicUsize::new(self.kept_steps));
        let work = |expander: &mut Expander, i: usize, poll: &mut Poll| {
            let expansion = expander.expand(layer, &ranges[i], Rules { limit: limit.load(Relaxed), ..rules }, poll)?;
            let added = expansion.expanded.len() + expansion.successors.iter().map(Vec::len).sum::<usize>();
            done.fetch_add(1, Relaxed);
            let bytes = (kept_steps.fetch_add(added, Relaxed) + added) * size_of::<Step>();
            if bytes > *max_step_bytes { Err(Error::MemoryLimit) } else { Ok(expansion) }
        };
        let mut poll = || {
            let layers = *depth as f64 + done.load(Relaxed) as f64 / ranges.len() as f64;
            watch(layers / problem.variable_count() as f64).map(|size| limit.store(size, Relaxed))
        };
        let expansions = parallel::share(workers, expanders, ranges.len(), &mut poll, work);
        let stores = expanders.iter().flat_map(|expander| &expander.explorer).map(Explorer::bytes);
        let bytes = stores.sum::<usize>() + kept_steps.into_inner() * size_of::<Step>();
        effort.peak_bytes = effort.peak_bytes.max(bytes as u64);
        self.limit = limit.into_inner();
        expansions
    }

    /// Takes the steps that each rank has found to their owners.
    fn publish(&mut self, found: Layer) -> Result<Front> {
        let (count, delivered) = (found.len() as u64, found.deliver(self.problem.variable_count(), self.plan.ranks));
        let all = self.plan.ranks.agree(delivered.as_ref().map(drop).map_err(|&error| error), &[count])?;
        let (layer, sent) = delivered?;
        self.kept_steps += layer.len();
        self.search.effort.sent_bytes += (sent * size_of::<Step>()) as u64;
        self.search.effort.exchanges += u64::from(self.plan.ranks.count() > 1);
        Ok(Front { layer, steps: all.iter().map(|words| words[0]).sum() })
    }

    /// Gives the recorder the expanded sets of all ranks, if it wants them.
    fn record(&self, expanded: &List) -> Result<()> {
        let (Plan { ranks, recorder, .. }, Some(cluster)) = (self.plan, self.plan.ranks.0) else { return Ok(()) };
        if self.depth > 0 && ranks.agree(Ok(()), &[recorder.is_some_and(Recorder::is_due).into()])?[0][0] != 0 {
            let mut outgoing = vec![Vec::new(); ranks.count()];
            outgoing[0] = expanded.steps().flat_map(|step| step.to_words()).collect();
            let words = cluster.exchange(outgoing);
            let states = words.as_chunks().0.iter().map(Step::from_words).map(|step| (step.set, step.size));
            recorder.filter(|_| !words.is_empty()).inspect(|recorder| recorder.record(Frontier(states.collect())));
        }
        Ok(())
    }

    /// The step that one rank has, for all.
    fn share_step(&self, own: Option<Step>) -> Result<Option<Step>> {
        let words = own.map(Step::to_words);
        let all = self.plan.ranks.agree(Ok(()), words.as_ref().map_or(&[], |words| words))?;
        Ok(all.iter().find_map(|words| words.first_chunk().map(Step::from_words)))
    }

    fn trace(&self, mut step: Step, history: &[List]) -> Result<(Solution, Set)> {
        let (mut solution, ranks) = (Solution { size: step.size, order: Vec::new() }, self.plan.ranks);
        for expanded in history.iter().rev() {
            solution.order.try_push(step.last)?;
            let before = step.set ^ 1 << step.last;
            let own = expanded
                .between(before..=before)
                .flatten()
                .next()
                .filter(|_| owner(before, self.problem.variable_count(), ranks.count()) == ranks.own());
            step = self.share_step(own.copied())?.ok_or(Error::Internal)?;
        }
        Ok((solution, step.set))
    }
}
