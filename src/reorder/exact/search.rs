//! The best order of a batch of splits, as a shortest path over the sets of variables on top.
//!
//! The sets are taken layer by layer, by size. Adding one variable to sets in ascending order leaves them in ascending
//! order, so a layer is a few sorted lists. Any range of it can be gathered, rid of duplicates and expanded by itself,
//! within the processor's cache, and that is the unit of work for a thread.

use super::explorer::Explorer;
use super::parallel::{self, Poll};
use super::problem::{Problem, Set, Solution};
use super::splits::Batch;
use crate::kernel::{Error, Fallible, Result, Workers, filled, gather};
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

/// A layer is divided where every so many of its steps lie.
const STEPS_PER_SAMPLE: usize = 512;
const SAMPLES_PER_RANGE: usize = 16;

/// A way to have a set on top. Of two for one set, the lesser counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    placed: Set,
    size: u32,
    last: u8,
}

/// An ascending list, in pieces that are not empty.
#[derive(Clone, Default)]
struct List(Vec<Vec<Step>>);

impl List {
    fn append(&mut self, piece: Vec<Step>) -> Result<()> {
        if piece.is_empty() { Ok(()) } else { self.0.try_push(piece) }
    }

    fn between(&self, first: Set, last: Set) -> impl Iterator<Item = &[Step]> {
        let start = self.0.partition_point(|piece| piece[piece.len() - 1].placed < first);
        self.0[start..].iter().take_while(move |piece| piece[0].placed <= last).map(move |piece| {
            &piece[piece.partition_point(|step| step.placed < first)..piece.partition_point(|step| step.placed <= last)]
        })
    }

    fn len(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }
}

/// The first set of each range of a layer.
fn divide(layer: &[List]) -> Result<Vec<Set>> {
    let steps = layer.iter().flat_map(|list| &list.0).flatten();
    let mut samples = gather(steps.step_by(STEPS_PER_SAMPLE).map(|step| step.placed))?;
    samples.sort_unstable();
    let mut firsts = gather([0].into_iter().chain(samples.into_iter().step_by(SAMPLES_PER_RANGE).skip(1)))?;
    firsts.dedup();
    Ok(firsts)
}

/// What a thread keeps from one range to the next, and from one batch to the next.
#[derive(Default)]
struct Tools {
    explorer: Option<Explorer>,
    table: Vec<Step>,
    /// By the variable added.
    successors: Vec<Vec<Step>>,
}

/// The best step to each set from `first` to `last`, ascending.
fn best_steps(layer: &[List], first: Set, last: Set, table: &mut Vec<Step>) -> Result<Vec<Step>> {
    const VACANT: Step = Step { placed: 0, size: u32::MAX, last: 0 };
    let pieces = gather(layer.iter().flat_map(|list| list.between(first, last)))?;
    let slots = (pieces.iter().map(|piece| piece.len()).sum::<usize>() * 3 / 2 + 2).next_power_of_two();
    table.clear();
    table.try_resize(slots, VACANT)?;
    for &step in pieces.into_iter().flatten() {
        let mut slot = (step.placed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - slots.ilog2())) as usize;
        while (table[slot].placed != step.placed) & (table[slot].size != VACANT.size) {
            slot = (slot + 1) & (slots - 1);
        }
        let is_better = (step.size, step.last) < (table[slot].size, table[slot].last);
        table[slot] = std::hint::select_unpredictable(is_better, step, table[slot]);
    }
    let mut len = 0;
    for slot in 0..slots {
        table[len] = table[slot];
        len += usize::from(table[len].size != VACANT.size);
    }
    table[..len].sort_unstable_by_key(|step| step.placed);
    gather(table[..len].iter().copied())
}

/// Told the share of the layers that is done. Answers with the largest size that is still of interest, or stops the
/// search with an error.
pub type Watch<'a> = dyn FnMut(f64) -> Result<u32> + 'a;

/// Solves batches of one problem, and keeps the cofactors that it has computed.
pub struct Search {
    tools: Vec<Tools>,
    threads: usize,
    /// For the steps. The threads' stores share as much again.
    max_step_bytes: usize,
    /// The sets visited so far.
    pub states: u64,
}

impl Search {
    pub fn new(threads: usize, max_bytes: usize) -> Search {
        Search { tools: Vec::new(), threads, max_step_bytes: max_bytes / 2, states: 0 }
    }

    /// A search on one thread, which goes on with the cofactors that `explorer` has.
    pub fn resume(explorer: Explorer, max_bytes: usize) -> Result<Search> {
        Ok(Search {
            tools: gather([Tools { explorer: Some(explorer), ..Tools::default() }])?,
            ..Search::new(1, max_bytes)
        })
    }

    /// The least solution in `batch`, if its size is of interest. Orders that cannot be better than one that is
    /// considered, in this batch or another, are left out.
    pub fn run(&mut self, problem: &Problem, batch: Batch, watch: &mut Watch) -> Result<Option<Solution>> {
        let (count, max_bytes) = (problem.variable_count(), self.max_step_bytes);
        (self.tools.len()..self.threads).try_for_each(|_| self.tools.try_push(Tools::default()))?;
        let (workers, store_bytes) = (Workers::new(self.threads), max_bytes / self.threads);
        let (limit, kept_steps) = (AtomicU32::new(watch(0.0)?), AtomicUsize::new(0));
        let (mut layer, mut history) = (gather([List(gather([filled(1, Step::default())?])?)])?, Vec::new());
        for depth in 0..count {
            let (firsts, ranges_done) = (divide(&layer)?, AtomicUsize::new(0));
            let expand = |tools: &mut Tools, i: usize, poll: &mut Poll| {
                let last = firsts.get(i + 1).map_or(Set::MAX, |next| next - 1);
                let steps = best_steps(&layer, firsts[i], last, &mut tools.table)?;
                if tools.explorer.is_none() {
                    tools.explorer = Some(Explorer::new(problem, store_bytes, poll)?);
                }
                let range = tools.expand(problem, batch, steps, limit.load(Relaxed), poll)?;
                let added = range.expanded.len() + range.successors.iter().map(Vec::len).sum::<usize>();
                ranges_done.fetch_add(1, Relaxed);
                let bytes = (kept_steps.fetch_add(added, Relaxed) + added) * size_of::<Step>();
                if bytes > max_bytes { Err(Error::MemoryLimit) } else { Ok(range) }
            };
            let mut poll = || {
                let done = (depth as f64 + ranges_done.load(Relaxed) as f64 / firsts.len() as f64) / count as f64;
                watch(done).map(|size| limit.store(size, Relaxed))
            };
            let ranges = parallel::share(&workers, &mut self.tools, firsts.len(), &mut poll, expand)?;
            let (mut expanded, mut next) = (List::default(), filled(count, List::default())?);
            for range in ranges {
                self.states += range.visited as u64;
                expanded.append(range.expanded)?;
                next.iter_mut().zip(range.successors).try_for_each(|(list, piece)| list.append(piece))?;
            }
            for list in std::mem::replace(&mut layer, next).into_iter().filter(|_| depth > 0) {
                kept_steps.fetch_sub(list.len(), Relaxed);
                // Giving back gigabytes takes a while.
                poll()?;
            }
            if expanded.0.is_empty() {
                return Ok(None);
            }
            history.try_push(expanded)?;
        }
        let last = layer.iter().flat_map(|list| &list.0).flatten().min();
        last.filter(|step| step.size <= limit.load(Relaxed)).map(|&step| trace(step, &history)).transpose()
    }
}

fn trace(mut step: Step, history: &[List]) -> Result<Solution> {
    let mut solution = Solution { size: step.size, order: Vec::new() };
    for layer in history.iter().rev() {
        solution.order.try_push(step.last)?;
        let before = step.placed ^ 1 << step.last;
        step = *layer.between(before, before).flatten().next().ok_or(Error::Internal)?;
    }
    Ok(solution)
}

/// What came of a range of a layer.
struct Range {
    visited: usize,
    /// The steps that have successors.
    expanded: Vec<Step>,
    successors: Vec<Vec<Step>>,
}

impl Tools {
    fn expand(
        &mut self,
        problem: &Problem,
        batch: Batch,
        steps: Vec<Step>,
        limit: u32,
        poll: &mut Poll,
    ) -> Result<Range> {
        let explorer = self.explorer.as_mut().ok_or(Error::Internal)?;
        self.successors.try_resize(problem.variable_count(), Vec::new())?;
        self.successors.iter_mut().for_each(Vec::clear);
        let (mut expanded, mut visited) = (Vec::new(), 0);
        for step in steps.into_iter().filter(|step| step.size <= limit) {
            let allowed = problem.candidates(step.placed) & batch.allows(problem.variable_count(), step.placed);
            let add = |x: usize, width| {
                self.successors[x].try_push(Step {
                    placed: step.placed | 1 << x,
                    size: step.size + width,
                    last: x as u8,
                })
            };
            explorer.visit(problem, step.placed, poll)?;
            visited += 1;
            if explorer.expand(problem, allowed, limit - step.size, poll, add)? {
                expanded.try_push(step)?;
            }
        }
        let mut successors = Vec::new();
        self.successors.iter().try_for_each(|steps| successors.try_push(gather(steps.iter().copied())?))?;
        // A copy, as it is kept to the end and has room to spare.
        Ok(Range { visited, expanded: gather(expanded.iter().copied())?, successors })
    }
}
