//! A good order to start from. Each node that it saves spares the exact search a good part of its sets.
//!
//! This is the same walk over sets, but a layer keeps only those that give the smallest diagrams when the remaining
//! variables stay in their present order.

use super::explorer::Explorer;
use super::problem::{MAX_VARIABLES, Problem, Set, Solution};
use crate::parallel::Poll;
use kernel::{Fallible, Result, filled, gather};

#[derive(Clone, Copy)]
struct Prefix {
    placed: Set,
    size: u32,
    estimate: u32,
    /// Filled from the top.
    order: [u8; MAX_VARIABLES],
}

/// An order that is better than the present one, if a beam of `width` sets finds any.
pub fn improve(problem: &Problem, explorer: &mut Explorer, width: usize, poll: &mut Poll) -> Result<Option<Solution>> {
    let (count, Some(limit)) = (problem.variable_count(), problem.size().checked_sub(1)) else { return Ok(None) };
    let mut layer = filled(1, Prefix { placed: 0, size: 0, estimate: 0, order: [0; MAX_VARIABLES] })?;
    for position in (0..count).rev() {
        let mut next = Vec::new();
        for prefix in &layer {
            let add = |x: usize, width| {
                let mut longer = Prefix { placed: prefix.placed | 1 << x, size: prefix.size + width, ..*prefix };
                longer.order[position] = x as u8;
                next.try_push(longer)
            };
            explorer.visit(problem, prefix.placed, poll)?;
            explorer.expand(
                problem,
                (problem.candidates(prefix.placed, Set::MAX), false),
                limit - prefix.size,
                poll,
                add,
            )?;
        }
        // Ties go to the earlier.
        (0..).zip(&mut next).for_each(|(arrival, prefix)| prefix.estimate = arrival);
        next.sort_unstable_by_key(|prefix| (prefix.placed, prefix.size, prefix.estimate));
        next.dedup_by_key(|prefix| prefix.placed);
        if next.len() > width {
            for prefix in &mut next {
                explorer.visit(problem, prefix.placed, poll)?;
                prefix.estimate = prefix.size + explorer.size_below(poll)?;
            }
            next.sort_unstable_by_key(|prefix| (prefix.estimate, prefix.placed));
            next.truncate(width);
            next.sort_unstable_by_key(|prefix| prefix.placed);
        }
        next.retain(|prefix| prefix.size <= limit);
        layer = next;
    }
    layer
        .first()
        .map(|best| Ok(Solution { size: best.size, order: gather(best.order[..count].iter().copied())? }))
        .transpose()
}
