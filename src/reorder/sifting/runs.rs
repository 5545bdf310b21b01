//! Sifting runs of adjacent variables, after each variable has had its own turn.
//!
//! Sifting gathers variables that belong together, and then none of them can leave alone, even if all would be better
//! off elsewhere. The order is cut into short runs at random, so that each reordering tries other ones.

use super::block_search::StopBeside;
use super::blocks::BlockSifter;
use super::sifter::Sifter;
use kernel::{Fallible, Result};
use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

/// In variables, or in blocks where there are any.
const RUN_LENGTHS: RangeInclusive<usize> = 2..=6;
/// One cut of a few long blocks has so few runs that it is likely to miss the one that would gain.
const FEW_BLOCKS: usize = 16;
const LONG_BLOCK: usize = 4;
const CUTS_OF_FEW_BLOCKS: usize = 3;
/// A pass of a run may draft as many nodes as the diagram has, and at least so many. That bounds its memory.
const MIN_DRAFT: usize = 1 << 14;

struct Run {
    top: u32,
    nodes: usize,
}

impl BlockSifter {
    /// The blocks are afterwards as they were.
    pub fn sift_runs(&mut self, sifter: &mut Sifter) -> Result<()> {
        if sifter.levels.len() > sifter.dd.sift_max_var.get().max(0) as usize {
            // Runs would move variables beyond the number that the client allows.
            return Ok(());
        }
        if sifter.levels.len() == sifter.workspace.variable_count() {
            // The passes of blocks can use this memory.
            (sifter.down, sifter.up) = Default::default();
        }
        let is_block = |&level: &usize| sifter.is_gap(level) && sifter.workspace.width(level) > 0;
        let blocks = sifter.levels.clone().filter(is_block).count();
        let are_few_and_long = blocks <= FEW_BLOCKS && sifter.levels.len() >= LONG_BLOCK * blocks;
        (0..if are_few_and_long { CUTS_OF_FEW_BLOCKS } else { 1 }).try_for_each(|_| self.cut_and_sift(sifter))
    }

    /// Gives each run of one cut a turn, the largest first.
    fn cut_and_sift(&mut self, sifter: &mut Sifter) -> Result<()> {
        let (mut runs, mut joints) = (Vec::new(), Vec::new());
        let mut top = sifter.levels.start;
        while top < sifter.levels.end {
            let joints_before = joints.len();
            let levels = self.join_run(sifter, top, &mut joints)?;
            if joints.len() > joints_before && levels != sifter.levels {
                let nodes = levels.clone().map(|level| sifter.workspace.width(level)).sum();
                runs.try_push(Run { top: sifter.workspace.variable_at(top), nodes })?;
            }
            top = levels.end;
        }
        runs.sort_unstable_by_key(|run| (Reverse(run.nodes), run.top));
        let max_growth = sifter.max_growth;
        // A run is dearer to measure than a variable, so it may grow only about half as much.
        (sifter.max_growth, sifter.max_growth_inside_blocks) = (max_growth.sqrt(), max_growth);
        sifter.max_draft = sifter.workspace.size().max(MIN_DRAFT);
        for run in runs {
            if !sifter.may_go_on()? {
                break;
            }
            self.sift(sifter, run.top, StopBeside::None)?;
        }
        (sifter.max_growth, sifter.max_growth_inside_blocks) = (max_growth, f64::INFINITY);
        sifter.max_draft = usize::MAX;
        joints.into_iter().for_each(|variable| sifter.is_tied[variable as usize] = false);
        Ok(())
    }

    /// Ties the block at `top` to the next few while they interact, and adds the variables that it ties to `joints`.
    fn join_run(&mut self, sifter: &mut Sifter, top: usize, joints: &mut Vec<u32>) -> Result<Range<usize>> {
        let mut run = sifter.block_at(top);
        if sifter.has_bound(run.clone()) {
            return Ok(run);
        }
        for _ in 1..self.random.usize(RUN_LENGTHS) {
            if run.end == sifter.levels.end {
                break;
            }
            let next = sifter.block_at(run.end);
            let [upper, lower] = [run.end - 1, run.end].map(|level| sifter.workspace.variable_at(level));
            if !sifter.interaction.between(upper, lower) || sifter.has_bound(next.clone()) {
                break;
            }
            joints.try_push(upper)?;
            sifter.is_tied[upper as usize] = true;
            run.end = next.end;
        }
        Ok(run)
    }
}
