//! One iterated local search: disturb the order, sift around the disturbance, and keep the outcome or go back.
//!
//! A slightly worse order is kept at times, as in annealing. Gains are never lost to that, because each outcome is merged
//! into the chain's best profile. Chains with even numbers go on from the leader when that is better. The others explore:
//! they keep to themselves, and leap far away when they have stalled.
//!
//! Between steps, `workspace` and `accepted` are the same diagram, and no variable is pending.

use super::disturbance::{Disturbance, Draw};
use super::mover::{Bounds, Mover};
use super::profile::Profile;
use super::space::Space;
use crate::parallel::Poll;
use crate::workspace::Workspace;
use kernel::{Error, Fallible, Result, filled, gather};
use std::ops::Range;

/// The share of the size by which an outcome is typically allowed to be worse. With more than `LOCAL_VARIABLES`, a step
/// touches only a part of the diagram, and the share is less in proportion.
const TEMPERATURE: f32 = 0.015;
const LOCAL_VARIABLES: f32 = 40.0;
/// A chain returns to its best order when it is worse than that by this factor.
const MAX_DRIFT: f32 = 1.05;
/// On the way there, and in a rotation, the diagram may grow to this many times its size.
const MAX_GROWTH_ON_THE_WAY: usize = 30;
/// A gain of less than one node in this many does not end a stall.
const WORTHWHILE_GAIN: usize = 2000;
/// A leap is a rotation, or so many strong disturbances. Those count that leave less than `MAX_GROWTH_IN_LEAP` times the
/// size.
const DISTURBANCES_PER_LEAP: usize = 6;
const MAX_GROWTH_IN_LEAP: usize = 3;
/// The share of the size by which sifting may grow the diagram on its way.
const SIFTING_GROWTH: f32 = 0.1;
/// How often a variable that gains nothing alone is sifted with a few neighbours, and with how many at most.
const CHANCE_OF_BLOCK: f32 = 0.3;
const MAX_BLOCK: usize = 4;

pub struct Chain {
    explores: bool,
    workspace: Workspace,
    /// Where the chain goes back to.
    accepted: Workspace,
    pub best: Profile,
    present: Profile,
    mover: Mover,
    random: fastrand::Rng,
    /// Variables that have new neighbours, and have not been sifted since.
    pending: Vec<u32>,
    is_pending: Vec<bool>,
    /// The mover's effort when `best` last improved, and at the last leap.
    improved_at: usize,
    leapt_at: usize,
    /// No variable above this level is sifted, and none passes it.
    ceiling: usize,
}

impl Chain {
    pub fn new(start: &Workspace, number: usize, seed: u64) -> Result<Chain> {
        let stream = (number as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Ok(Chain {
            explores: number % 2 == 1,
            workspace: start.copy()?,
            accepted: start.copy()?,
            best: Profile::of(start)?,
            present: Profile::default(),
            mover: Mover::default(),
            random: fastrand::Rng::with_seed(fastrand::Rng::with_seed(seed).u64(..) ^ stream),
            pending: Vec::new(),
            is_pending: filled(start.variable_count(), false)?,
            improved_at: 0,
            leapt_at: 0,
            ceiling: 0,
        })
    }

    /// One round. After an error only `best` is of use.
    pub fn run(&mut self, space: &Space, leader: &Workspace, effort: usize, poll: &mut Poll) -> Result<()> {
        let (end, stall) = (self.mover.effort + effort, self.mover.effort - self.improved_at);
        if !self.explores && leader.size() < self.best.size() {
            self.start_from(leader)?;
        } else if self.explores && stall > (2 * effort).max((self.improved_at - self.leapt_at) / 2) {
            if self.random.bool() {
                self.start_from(leader)?;
            }
            self.leap(space, poll)?;
        }
        while self.mover.effort < end {
            poll()?;
            self.step(space, poll)?;
        }
        Ok(())
    }

    /// Sifts until no variable gains. After an error only `best` is of use.
    pub fn sift_all(&mut self, space: &Space, poll: &mut Poll) -> Result<()> {
        (1..self.workspace.variable_count()).try_for_each(|gap| self.mark_pending(gap))?;
        let outcome = self.sift_pending(space, poll);
        if outcome.err().is_none_or(Error::is_interruption) {
            self.best.read(&self.workspace)?;
        }
        outcome.and_then(|()| self.conclude(true))
    }

    /// The diagram in the best order, if that can be reached.
    pub fn finish(mut self, space: &Space) -> Result<Option<Workspace>> {
        Ok(self.return_to_best(space)?.then_some(self.workspace))
    }

    fn start_from(&mut self, leader: &Workspace) -> Result<()> {
        self.workspace.copy_from(leader)?;
        self.accepted.copy_from(leader)?;
        self.best.read(leader)
    }

    fn conclude(&mut self, is_accepted: bool) -> Result<()> {
        if is_accepted { self.accepted.copy_from(&self.workspace) } else { self.workspace.copy_from(&self.accepted) }
    }

    fn return_to_best(&mut self, space: &Space) -> Result<bool> {
        let (order, limit) = (gather(self.best.order.iter().copied())?, MAX_GROWTH_ON_THE_WAY * self.workspace.size());
        let has_arrived = self.mover.arrange(&mut self.workspace, space, 0, &order, limit)?;
        self.conclude(has_arrived).map(|()| has_arrived)
    }

    fn leap(&mut self, space: &Space, poll: &mut Poll) -> Result<()> {
        self.leapt_at = self.mover.effort;
        let limit = MAX_GROWTH_IN_LEAP * self.workspace.size();
        if self.random.bool() {
            let is_whole = self.rotate(space, poll)?;
            self.conclude(is_whole && self.workspace.size() < limit)?;
        } else {
            for _ in 0..DISTURBANCES_PER_LEAP {
                let disturbance = Disturbance::strong(&mut self.random);
                let has_changed = self.disturb_and_sift(space, disturbance, poll)?;
                self.conclude(has_changed && self.workspace.size() < limit)?;
            }
        }
        self.improved_at = self.mover.effort;
        self.best.read(&self.workspace)
    }

    /// Lifts a quarter to a half of a range over all before it, unit by unit. Whenever the diagram has doubled, the variables below
    /// the lifted ones are sifted, so that they give way. Returns false if it has stopped halfway.
    fn rotate(&mut self, space: &Space, poll: &mut Poll) -> Result<bool> {
        let mut draw = Draw { workspace: &self.workspace, space, random: &mut self.random };
        let Some((level, range)) = draw.level() else { return Ok(false) };
        let stretch = draw.stretch(level, &range, range.len().div_ceil(4)..=range.len() / 2);
        let lifted = gather(self.workspace.diagram.order[stretch].iter().copied())?;
        let (mut sifted_size, limit) = (self.workspace.size(), MAX_GROWTH_ON_THE_WAY * self.workspace.size());
        let mut top = range.start;
        for unit in lifted.chunk_by(|&upper, _| space.is_tied[upper as usize]) {
            poll()?;
            let level = self.workspace.level_of(unit[0]);
            if !self.mover.move_block(&mut self.workspace, space, level..level + unit.len(), top, limit)? {
                return Ok(false);
            }
            top += unit.len();
            if self.workspace.size() > 2 * sifted_size {
                self.sift_from(space, top, poll)?;
                sifted_size = self.workspace.size();
            }
        }
        self.sift_from(space, 0, poll).map(|()| true)
    }

    fn sift_from(&mut self, space: &Space, ceiling: usize, poll: &mut Poll) -> Result<()> {
        self.ceiling = ceiling;
        (ceiling + 1..self.workspace.variable_count()).try_for_each(|gap| self.mark_pending(gap))?;
        self.sift_pending(space, poll)?;
        self.ceiling = 0;
        Ok(())
    }

    fn step(&mut self, space: &Space, poll: &mut Poll) -> Result<()> {
        let (before, count) = (self.accepted.size(), self.workspace.variable_count());
        let disturbance = Disturbance::usual(&mut self.random);
        let has_changed = self.disturb_and_sift(space, disturbance, poll)?;
        // Even a step that does nothing must bring the end of the round nearer.
        self.mover.effort += count;
        if !has_changed && self.workspace.diagram.order == self.accepted.diagram.order {
            return Ok(());
        }
        if has_changed {
            self.present.read(&self.workspace)?;
            if self.best.merge(&self.present)? * WORTHWHILE_GAIN > before {
                self.improved_at = self.mover.effort;
            }
        }
        let temperature = TEMPERATURE * before as f32 * (LOCAL_VARIABLES / count as f32).min(1.0);
        let tolerated = before as f32 - temperature * self.random.f32().max(f32::MIN_POSITIVE).ln();
        self.conclude(has_changed && self.workspace.size() as f32 <= tolerated)?;
        // Copying a node is far cheaper than moving a variable past it.
        self.mover.effort += before / 16;
        if self.workspace.size() as f32 > self.best.size() as f32 * MAX_DRIFT {
            self.return_to_best(space)?;
        }
        Ok(())
    }

    /// Returns false if the order is as it was, or if the disturbance has stopped halfway and must be undone.
    fn disturb_and_sift(&mut self, space: &Space, disturbance: Disturbance, poll: &mut Poll) -> Result<bool> {
        let is_whole = disturbance.apply(&mut self.workspace, space, &mut self.mover, &mut self.random)?;
        if !is_whole || self.workspace.diagram.order == self.accepted.diagram.order {
            return Ok(false);
        }
        for gap in 1..=self.workspace.variable_count() {
            let old_gap = self.accepted.level_of(self.workspace.variable_at(gap - 1)) + 1;
            if self.workspace.diagram.order.get(gap) != self.accepted.diagram.order.get(old_gap) {
                self.mark_pending(gap)?;
            }
        }
        self.sift_pending(space, poll).map(|()| true)
    }

    fn sift_pending(&mut self, space: &Space, poll: &mut Poll) -> Result<()> {
        while !self.pending.is_empty() {
            poll()?;
            let variable = self.pending.swap_remove(self.random.usize(..self.pending.len()));
            self.sift_variable(space, variable)?;
            self.is_pending[variable as usize] = false;
        }
        Ok(())
    }

    /// Has the variables on both sides of the gap above `level` sifted.
    fn mark_pending(&mut self, level: usize) -> Result<()> {
        for level in level.saturating_sub(1)..self.workspace.variable_count().min(level + 1) {
            let variable = self.workspace.variable_at(level);
            if !std::mem::replace(&mut self.is_pending[variable as usize], true) {
                self.pending.try_push(variable)?;
            }
        }
        Ok(())
    }

    /// Sifts the variable's unit. If that gains nothing, it tries with its symmetric neighbours, and at times with others.
    fn sift_variable(&mut self, space: &Space, variable: u32) -> Result<()> {
        let level = self.workspace.level_of(variable);
        let Some(range) = space.range_of(level).filter(|_| self.workspace.width(level) > 0) else { return Ok(()) };
        if level < self.ceiling {
            return Ok(());
        }
        let range = range.start.max(self.ceiling)..range.end;
        let unit = space.whole_units(&self.workspace, level..level + 1, &range);
        if self.sift(space, unit.clone(), &range)? {
            return Ok(());
        }
        let mut symmetric = unit.clone();
        while symmetric.start > range.start && self.mover.are_symmetric(&self.workspace, symmetric.start - 1)? {
            symmetric.start -= 1;
        }
        while symmetric.end < range.end && self.mover.are_symmetric(&self.workspace, symmetric.end - 1)? {
            symmetric.end += 1;
        }
        if symmetric != unit {
            self.sift(space, space.whole_units(&self.workspace, symmetric, &range), &range)?;
        }
        if self.random.f32() < CHANCE_OF_BLOCK {
            let mut draw = Draw { workspace: &self.workspace, space, random: &mut self.random };
            let block = draw.stretch(self.workspace.level_of(variable), &range, 2..=MAX_BLOCK);
            self.sift(space, block, &range)?;
        }
        Ok(())
    }

    /// Moves `block` to its best place, and returns whether that has gained anything.
    fn sift(&mut self, space: &Space, block: Range<usize>, range: &Range<usize>) -> Result<bool> {
        let bounds = Bounds::around(&self.workspace, space, &block, range, SIFTING_GROWTH);
        self.mover.measure(&mut self.workspace, space, block.clone(), &bounds)?;
        let best = self.mover.places.iter().min_by_key(|place| place.size);
        let Some(&place) = best.filter(|place| place.size < self.workspace.size()) else { return Ok(false) };
        self.mark_pending(block.start)?;
        self.mark_pending(block.end)?;
        self.mover.move_block(&mut self.workspace, space, block.clone(), place.level, usize::MAX)?;
        self.mark_pending(place.level)?;
        self.mark_pending(place.level + block.len()).map(|()| true)
    }
}
