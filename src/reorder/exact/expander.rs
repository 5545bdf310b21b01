//! One thread's work on a range of a layer.

use super::explorer::Explorer;
use super::layer::{Layer, Step};
use super::problem::{Problem, Set};
use super::restrictions::Restrictions;
use super::splits::Batch;
use crate::parallel::Poll;
use kernel::{Fallible, Result, gather};
use std::ops::RangeInclusive;

/// What a thread keeps from one range to the next, and from one batch to the next.
#[derive(Default)]
pub struct Expander {
    /// Made when it is first needed.
    pub explorer: Option<Explorer>,
    table: Vec<Step>,
    /// By the variable added.
    successors: Vec<Vec<Step>>,
}

/// What came of a range.
pub struct Expansion {
    pub visited: usize,
    /// The steps that have successors.
    pub expanded: Vec<Step>,
    /// By the variable added.
    pub successors: Vec<Vec<Step>>,
    /// The least size that an order through the range can have.
    pub least: u32,
}

/// Which sets may be on top, and how large an order may be.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub problem: &'a Problem,
    pub batch: Batch,
    /// The variables that may be placed.
    pub within: Set,
    /// Whether `within` must end up on top even if that costs nodes. Shortcuts to the best of all orders then do not hold.
    pub keeps_split: bool,
    pub limit: u32,
    pub restrictions: &'a Restrictions,
    /// For the thread's cofactors.
    pub max_bytes: usize,
}

impl Expander {
    pub fn expand(
        &mut self,
        layer: &Layer,
        sets: &RangeInclusive<Set>,
        rules: Rules,
        poll: &mut Poll,
    ) -> Result<Expansion> {
        let Rules { problem, batch, within, keeps_split, limit, restrictions, max_bytes } = rules;
        let explorer = match &mut self.explorer {
            Some(explorer) => explorer,
            none => none.insert(Explorer::new(problem, max_bytes, poll)?),
        };
        self.successors.iter_mut().for_each(Vec::clear);
        self.successors.try_resize(problem.variable_count(), Vec::new())?;
        let (mut visited, mut expanded, mut least) = (0, Vec::new(), u32::MAX);
        for step in layer.best_steps(sets, &mut self.table)? {
            let (placed, least_below) = (step.set, restrictions.least_below(step.set));
            let Some(room) = limit.checked_sub(step.size).filter(|&room| least_below <= room) else { continue };
            let add = |x: usize, width| match width + restrictions.least_below(placed | 1 << x) <= room {
                true => {
                    self.successors[x].try_push(Step { set: step.set | 1 << x, size: step.size + width, last: x as u8 })
                }
                false => Ok(()),
            };
            let allowed = problem.candidates(placed, within) & batch.allows(problem.variable_count(), placed) & within;
            explorer.visit(problem, placed, poll)?;
            visited += 1;
            if let Some(below) = explorer.expand(problem, (allowed, keeps_split), room, poll, add)? {
                least = least.min(step.size + below.max(least_below));
                expanded.try_push(step)?;
            }
        }
        // Copies, as the buffers have room to spare and the steps are kept for long.
        let mut successors = Vec::new();
        self.successors.iter().try_for_each(|steps| successors.try_push(gather(steps.iter().copied())?))?;
        Ok(Expansion { visited, expanded: gather(expanded)?, successors, least })
    }
}
