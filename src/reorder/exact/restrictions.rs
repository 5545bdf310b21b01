//! A lower bound from smaller problems, each solved completely from the bottom up.
//!
//! Divide the variables into parts. Setting all variables outside a part to constants can only merge or remove the nodes
//! of that part, in any order. So below a set, each part has at least the nodes that its restricted functions need below
//! their share of the set. Parts have no node in common, so these numbers add up. In the terms of heuristic search, this is
//! an additive pattern database.

use super::explorer::Explorer;
use super::problem::{Problem, Set, lowest_bits, members};
use crate::parallel::{self, Poll};
use kernel::{Result, Workers, filled};
use std::ops::Range;

/// A part takes time and memory for each of its subsets.
const MAX_VARIABLES_PER_PART: usize = if cfg!(debug_assertions) { 4 } else { 16 };
/// The parts of a problem with fewer variables are solved before a thread could start.
const MIN_VARIABLES_FOR_THREADS: usize = 16;

/// Variables that are adjacent in the present order, and so tend to belong together.
struct Part {
    variables: Range<usize>,
    /// By the subset that is on top, the least nodes of the others.
    nodes_below: Vec<u32>,
}

/// The default knows nothing.
#[derive(Default)]
pub struct Restrictions(Vec<Part>);

impl Part {
    fn solve(problem: &Problem, variables: Range<usize>, max_bytes: usize, poll: &mut Poll) -> Result<Part> {
        let (count, first) = (variables.len(), variables.start);
        let mut explorer = Explorer::new(problem, max_bytes, poll)?;
        explorer.restrict(problem, lowest_bits(count) << first, poll)?;
        let mut nodes_below = filled(1 << count, 0)?;
        for subset in (0..lowest_bits(count)).rev() {
            explorer.visit(problem, subset << first, poll)?;
            let widths = explorer.widths(problem);
            let with_next = |x: usize| widths[first + x] + nodes_below[subset as usize | 1 << x];
            nodes_below[subset as usize] = members(lowest_bits(count) ^ subset).map(with_next).fold(u32::MAX, u32::min);
        }
        Ok(Part { variables, nodes_below })
    }
}

impl Restrictions {
    /// `max_bytes` is for each thread.
    pub fn new(problem: &Problem, workers: &Workers, max_bytes: usize, poll: &mut Poll) -> Result<Restrictions> {
        let count = problem.variable_count();
        let parts = count.div_ceil(MAX_VARIABLES_PER_PART).max(2).min(count);
        let solve = |_: &mut (), i: usize, poll: &mut Poll| {
            Part::solve(problem, count * i / parts..count * (i + 1) / parts, max_bytes, poll)
        };
        let threads = if count < MIN_VARIABLES_FOR_THREADS { 1 } else { workers.count() };
        parallel::share(workers, &mut filled(threads, ())?, parts, poll, solve).map(Restrictions)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// No order with `placed` on top has fewer nodes below it.
    pub fn least_below(&self, placed: Set) -> u32 {
        self.0
            .iter()
            .map(|part| part.nodes_below[(placed >> part.variables.start) as usize & (part.nodes_below.len() - 1)])
            .sum()
    }
}
