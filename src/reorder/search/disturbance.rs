//! Random changes of an order that sifting would not make.

use super::mover::{Bounds, Mover};
use super::space::Space;
use crate::workspace::Workspace;
use fastrand::Rng;
use kernel::{Result, gather};
use std::ops::{Range, RangeInclusive};

/// In levels: the longest block, the farthest that one is forced to go, and the longest stretches.
const MAX_BLOCK: usize = 64;
const MAX_DISTANCE: usize = 64;
const MAX_REVERSED: usize = 128;
const MAX_SHUFFLED: usize = 10;

#[derive(Clone, Copy, PartialEq)]
enum Change {
    /// A block goes to the best place that is no worse.
    SiftBlock,
    /// A block goes to the best place that is at least a random distance away.
    ForceBlock,
    Reverse,
    /// In a stretch, the variables of one diagram go above or below all others.
    GatherSupport,
    Shuffle,
}

/// Each with its weight.
const CHANGES: [(Change, usize); 5] = [
    (Change::SiftBlock, 8),
    (Change::ForceBlock, 4),
    (Change::Reverse, 4),
    (Change::GatherSupport, 3),
    (Change::Shuffle, 1),
];

#[derive(Clone, Copy)]
pub struct Disturbance {
    change: Change,
    /// Whether it reaches over a whole range, and may grow the diagram more.
    is_strong: bool,
}

/// Random levels and lengths.
pub struct Draw<'a> {
    pub workspace: &'a Workspace,
    pub space: &'a Space,
    pub random: &'a mut Rng,
}

impl Draw<'_> {
    /// Each doubling is as likely as the next.
    fn length(&mut self, lengths: RangeInclusive<usize>) -> usize {
        let (least, most) = lengths.into_inner();
        let floor = least << self.random.u32(..=((most + 1) / least).max(1).ilog2());
        self.random.usize(floor..2 * floor).min(most).max(least)
    }

    /// A level with nodes, and its range. Half of the time, wide levels are likelier.
    pub fn level(&mut self) -> Option<(usize, Range<usize>)> {
        let mut levels = self.space.ranges.iter().flat_map(|range| range.clone());
        let most = if self.random.bool() { usize::MAX } else { 1 };
        let weight = |level: usize| self.workspace.width(level).min(most);
        let mut left = self.random.usize(..levels.clone().map(weight).sum::<usize>().max(1));
        let level = levels.find(|&level| left.checked_sub(weight(level)).map(|rest| left = rest).is_none())?;
        Some((level, self.space.range_of(level)?))
    }

    /// Whole units of `range` around `level`.
    pub fn stretch(&mut self, level: usize, range: &Range<usize>, lengths: RangeInclusive<usize>) -> Range<usize> {
        let length = self.length(lengths);
        let start = level.saturating_sub(self.random.usize(..length));
        self.space.whole_units(self.workspace, start..start + length, range)
    }
}

impl Disturbance {
    pub fn usual(random: &mut Rng) -> Disturbance {
        let tickets = CHANGES.into_iter().flat_map(|(change, weight)| std::iter::repeat_n(change, weight));
        let change = tickets.clone().nth(random.usize(..tickets.count())).unwrap_or(Change::SiftBlock);
        Disturbance { change, is_strong: false }
    }

    pub fn strong(random: &mut Rng) -> Disturbance {
        Disturbance { change: CHANGES[random.usize(1..CHANGES.len())].0, is_strong: true }
    }

    /// Returns false if the diagram grew so much that it has stopped halfway. Units may then be apart.
    pub fn apply(self, workspace: &mut Workspace, space: &Space, mover: &mut Mover, random: &mut Rng) -> Result<bool> {
        let (size, mut draw) = (workspace.size(), Draw { workspace, space, random });
        let Some((level, range)) = draw.level() else { return Ok(true) };
        let limit = size * if self.is_strong { 6 } else { 4 } + 32;
        let lengths = match self.change {
            Change::SiftBlock => 2..=MAX_BLOCK.min(range.len() / 2),
            Change::ForceBlock => 1..=MAX_BLOCK.min(range.len() / 2),
            Change::Reverse if self.is_strong => range.len().div_ceil(4)..=range.len(),
            Change::Reverse => 3..=MAX_REVERSED,
            Change::GatherSupport => 3..=range.len(),
            Change::Shuffle => 3..=MAX_SHUFFLED,
        };
        let stretch = draw.stretch(level, &range, lengths);
        if !matches!(self.change, Change::SiftBlock | Change::ForceBlock) {
            let order = self.rearranged(draw, level, stretch.clone())?;
            return mover.arrange(workspace, space, stretch.start, &order, limit);
        }
        let distance = draw.length(1..=if self.is_strong { range.len() } else { MAX_DISTANCE });
        let seeks_gain = self.change == Change::SiftBlock;
        let growth = if seeks_gain {
            0.2
        } else if self.is_strong {
            2.0
        } else {
            0.4
        };
        let bounds = Bounds { seeks_gain, ..Bounds::around(workspace, space, &stretch, &range, growth) };
        mover.measure(workspace, space, stretch.clone(), &bounds)?;
        let (places, away) = (mover.places.iter(), |level: usize| level.abs_diff(stretch.start));
        let place = if seeks_gain {
            places.filter(|place| place.size <= size).min_by_key(|place| (place.size, random.u32(..)))
        } else {
            let distance = distance.min(places.clone().map(|place| away(place.level)).max().unwrap_or(0));
            // At an equal size, the block has most likely passed only variables that have nothing to do with it.
            places.filter(|place| away(place.level) >= distance && place.size != size).min_by_key(|place| place.size)
        };
        let Some(&place) = place else { return Ok(true) };
        // A block is apart while it moves, which costs nodes that its place does not.
        mover.move_block(workspace, space, stretch, place.level, 2 * limit)
    }

    fn rearranged(
        self,
        Draw { workspace, space, random }: Draw,
        level: usize,
        stretch: Range<usize>,
    ) -> Result<Vec<u32>> {
        let mut units = gather(workspace.diagram.order[stretch].chunk_by(|&upper, _| space.is_tied[upper as usize]))?;
        match self.change {
            Change::Reverse => units.reverse(),
            Change::GatherSupport => {
                let (root, rises) = (space.interaction.some_root(workspace.variable_at(level), random), random.bool());
                let occurs = |unit: &[u32]| root.is_some_and(|root| space.interaction.occurs_in(unit[0], root));
                let side = |wanted| units.iter().copied().filter(move |unit| occurs(unit) == wanted);
                units = gather(side(rises).chain(side(!rises)))?;
            }
            _ => random.shuffle(&mut units),
        }
        gather(units.into_iter().flatten().copied())
    }
}
