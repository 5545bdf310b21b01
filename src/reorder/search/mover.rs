//! Measuring and moving blocks of variables in a workspace of one's own. Nothing here needs the manager, so each thread
//! can have one.

use super::space::Space;
use crate::passes::Down;
use crate::passes::Place;
use crate::passes::Pruning;
use crate::passes::Up;
use crate::passes::{BlockDown, BlockUp, Pass};
use crate::workspace::Workspace;
use kernel::{Fallible, Result};
use std::ops::Range;

/// What passing a level costs beside its nodes.
const EFFORT_PER_LEVEL: usize = 2;

/// How many levels a block is measured to either side, so that a step takes no longer with more variables.
const REACH: usize = 200;

#[derive(Default)]
pub struct Mover {
    down: Down,
    up: Up,
    sink: BlockDown,
    rise: BlockUp,
    is_partner: Vec<bool>,
    /// What the last `measure` found, but for the block's own place.
    pub places: Vec<Place>,
    /// Roughly the nodes met so far. It depends on the sizes alone, so it is a clock that runs alike everywhere.
    pub effort: usize,
}

/// How far a block is measured.
#[derive(Clone)]
pub struct Bounds {
    pub levels: Range<usize>,
    /// The most nodes that it may add on the way.
    pub growth: usize,
    /// Whether it stops where no gain is to be expected.
    pub seeks_gain: bool,
}

impl Bounds {
    /// For sifting `block` within `range`. `growth` is a share of the size.
    pub fn around(
        workspace: &Workspace,
        space: &Space,
        block: &Range<usize>,
        range: &Range<usize>,
        growth: f32,
    ) -> Bounds {
        let levels = space.whole_units(workspace, block.start.saturating_sub(REACH)..block.end + REACH, range);
        Bounds { levels, growth: (growth * workspace.size() as f32) as usize + 8, seeks_gain: true }
    }
}

struct Measurement<'a> {
    space: &'a Space,
    block: Range<usize>,
    bounds: &'a Bounds,
    is_partner: &'a [bool],
    places: &'a mut Vec<Place>,
    effort: &'a mut usize,
    least: usize,
}

impl Measurement<'_> {
    fn run<P: Pass>(&mut self, workspace: &mut Workspace, pass: &mut P) -> Result<()> {
        let (block, Bounds { levels, growth, seeks_gain }) = (&self.block, self.bounds);
        let way = if P::IS_DOWNWARD { block.end..levels.end } else { levels.start..block.start };
        let removable = |workspace: &Workspace, level: usize| {
            if self.is_partner[workspace.variable_at(level) as usize] { workspace.width(level) } else { 0 }
        };
        let mut ahead: usize = way.clone().map(|level| removable(workspace, level)).sum();
        if ahead == 0 {
            return Ok(());
        }
        let (mut size, mut lowest) = (workspace.size(), workspace.size());
        pass.start(workspace, block.clone())?;
        *self.effort += way.len() / 8 + block.clone().map(|level| workspace.width(level)).sum::<usize>();
        for distance in 0..way.len() {
            let level = if P::IS_DOWNWARD { way.start + distance } else { way.end - 1 - distance };
            let nodes = removable(workspace, level);
            if *seeks_gain
                && nodes > 0
                && Pruning::Estimated.bound(size, pass.lower_bound(ahead), P::IS_DOWNWARD) > self.least
            {
                break;
            }
            let before = std::mem::replace(&mut size, pass.step(workspace, level, nodes > 0)?);
            ahead -= nodes;
            *self.effort += EFFORT_PER_LEVEL + nodes * if size == before { 1 } else { block.len() };
            if self.space.is_gap(workspace, level + usize::from(P::IS_DOWNWARD)) {
                let top = if P::IS_DOWNWARD { level + 1 - block.len() } else { level };
                self.places.try_push(Place { size, level: top })?;
                (lowest, self.least) = (lowest.min(size), self.least.min(size));
                if ahead == 0 || size > lowest + growth {
                    break;
                }
            } else if size > lowest + 4 * growth {
                break;
            }
        }
        pass.finish(workspace);
        Ok(())
    }
}

impl Mover {
    /// Fills `places` with the sizes that the diagram would have with `block` elsewhere.
    pub fn measure(
        &mut self,
        workspace: &mut Workspace,
        space: &Space,
        block: Range<usize>,
        bounds: &Bounds,
    ) -> Result<()> {
        let Mover { down, up, sink, rise, is_partner, places, effort } = self;
        is_partner.try_resize(workspace.variable_count(), false)?;
        let order = &workspace.diagram.order;
        space.interaction.partners(&order[block.clone()], &order[bounds.levels.clone()], is_partner);
        places.clear();
        let is_single = block.len() == 1;
        let mut measurement = Measurement { space, block, bounds, is_partner, places, effort, least: workspace.size() };
        if is_single {
            measurement.run(workspace, down)?;
            measurement.run(workspace, up)
        } else {
            measurement.run(workspace, sink)?;
            measurement.run(workspace, rise)
        }
    }

    pub fn are_symmetric(&mut self, workspace: &Workspace, level: usize) -> Result<bool> {
        self.effort += workspace.width(level);
        crate::passes::Symmetry::Exact.holds_at(workspace, &mut self.down, level)
    }

    /// Moves `variable` to `target`, unless the size would pass `limit` on the way. Returns whether it got there.
    fn shift(
        &mut self,
        workspace: &mut Workspace,
        space: &Space,
        variable: u32,
        target: usize,
        limit: usize,
    ) -> Result<bool> {
        let start = workspace.level_of(variable);
        if target < start {
            self.up.start(workspace, variable)?;
            while self.up.level() > target && self.up.size() <= limit {
                let level = self.up.level() - 1;
                let may_interact = space.interaction.between(variable, workspace.variable_at(level));
                self.effort += EFFORT_PER_LEVEL + if may_interact { 2 * workspace.width(level) } else { 0 };
                self.up.step(workspace, may_interact)?;
            }
            return if self.up.size() > limit { Ok(false) } else { self.up.move_to(workspace, target).map(|()| true) };
        }
        if target > start {
            self.down.start(workspace, variable)?;
            while self.down.level() < target && self.down.size() <= limit {
                self.down.step(workspace)?;
            }
            self.effort += EFFORT_PER_LEVEL * (target - start) + 4 * self.down.effort();
            self.down.finish(workspace);
            return if self.down.size() > limit {
                Ok(false)
            } else {
                self.down.move_to(workspace, target).map(|()| true)
            };
        }
        Ok(true)
    }

    /// Moves `block` so that it starts at `top`. If it returns false for the sake of `limit`, the block may be apart.
    pub fn move_block(
        &mut self,
        workspace: &mut Workspace,
        space: &Space,
        block: Range<usize>,
        top: usize,
        limit: usize,
    ) -> Result<bool> {
        for i in 0..block.len() {
            let offset = if top > block.start { block.len() - 1 - i } else { i };
            if !self.shift(workspace, space, workspace.variable_at(block.start + offset), top + offset, limit)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Gives the levels from `top` on the variables `order`. Returns false if it stopped halfway for the sake of `limit`.
    pub fn arrange(
        &mut self,
        workspace: &mut Workspace,
        space: &Space,
        top: usize,
        order: &[u32],
        limit: usize,
    ) -> Result<bool> {
        for (level, &variable) in (top..).zip(order) {
            if !self.shift(workspace, space, variable, level, limit)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
