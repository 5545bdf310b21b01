//! Sifting blocks of variables: the groups of the tree, and those that symmetric, group and lazy sifting form.
//!
//! As for one variable, a pass in each direction gives the size at every place within reach, and the block then moves
//! once. A pass that meets a neighbour to join ends there, and the search goes on with the larger block.

use super::block_search::{Search, StopBeside};
use super::sifter::Sifter;
use crate::passes::Place;
use crate::passes::{BlockDown, BlockUp, Symmetry};
use kernel::{Result, filled, gather};
use std::ops::Range;

/// When a block takes in a neighbour.
#[derive(Clone, Copy)]
pub enum Joining {
    Never,
    /// For good, if they are symmetric.
    Symmetric,
    /// Until it has found its place, if they are nearly symmetric, or if the second difference of the widths of their
    /// levels is below the percentage `recombination`.
    ForOneTurn {
        symmetry: Symmetry,
        recombination: Option<i32>,
    },
    /// For good, if the client has paired them and the diagram has not grown.
    Lazy,
}

pub struct BlockSifter {
    sink: BlockDown,
    rise: BlockUp,
    /// By variable, whether its block has had its turn in this round.
    is_done: Vec<bool>,
    /// Draws the lengths of runs. It is not the manager's generator, whose sequence belongs to the client.
    pub random: fastrand::Rng,
}

/// An order with its blocks, to come back to if joining leads to nothing better.
struct Fallback {
    size: usize,
    order: Vec<u32>,
    ties: Vec<bool>,
}

impl Sifter<'_> {
    /// Moves `block` to a place that its last search has found.
    fn move_block(&mut self, block: Range<usize>, place: Place) -> Result<()> {
        if block.len() == 1 {
            return self.move_variable(self.workspace.variable_at(block.start), place);
        }
        let (top, is_downward) = (place.level, place.level > block.start);
        for i in 0..block.len() {
            let offset = if is_downward { block.len() - 1 - i } else { i };
            self.shift(self.workspace.variable_at(block.start + offset), top + offset)?;
        }
        Ok(())
    }

    /// The order with `block` at the best place that `search` has found.
    fn fallback(&self, block: Range<usize>, search: &Search) -> Result<Fallback> {
        let mut order = gather(self.variables(self.levels.clone()).iter().copied())?;
        let [from, to] = [block.start, search.best.level].map(|level| level - self.levels.start);
        let moved = &mut order[from.min(to)..from.max(to) + block.len()];
        if from < to {
            moved.rotate_left(block.len())
        } else {
            moved.rotate_right(block.len())
        }
        let ties = gather(order.iter().map(|&variable| self.is_tied[variable as usize]))?;
        Ok(Fallback { size: search.best.size, order, ties })
    }

    /// Whether the widths of the levels from above `level` to below it bend down, as they do between variables that
    /// belong together.
    fn is_bend(&self, level: usize, percent: i32) -> bool {
        let width = |level: usize| self.workspace.width(level).max(1) as f64;
        level > 0
            && width(level + 1) / width(level) - width(level) / width(level - 1) < f64::from(percent) / 100.0
            && self.interaction.between(self.workspace.variable_at(level), self.workspace.variable_at(level + 1))
    }
}

impl BlockSifter {
    pub fn new(variables: usize, seed: u64) -> Result<BlockSifter> {
        Ok(BlockSifter {
            sink: BlockDown::default(),
            rise: BlockUp::default(),
            is_done: filled(variables, false)?,
            random: fastrand::Rng::with_seed(seed),
        })
    }

    /// Gives each block one turn.
    pub fn round(&mut self, sifter: &mut Sifter, joining: Joining) -> Result<()> {
        self.mark(sifter, sifter.levels.clone(), false);
        sifter.take_turns(|sifter, variable| {
            let is_due = !self.is_done[variable as usize];
            if is_due {
                self.take_turn(sifter, variable, joining)?;
            }
            Ok(is_due)
        })?;
        if let Joining::ForOneTurn { .. } = joining {
            // Those that have moved in company may do better still alone.
            sifter.take_turns(|sifter, variable| {
                let is_due = self.is_done[variable as usize];
                if is_due { sifter.sift(variable).map(|()| true) } else { Ok(false) }
            })?;
        }
        Ok(())
    }

    fn mark(&mut self, sifter: &Sifter, levels: Range<usize>, is_done: bool) {
        sifter.variables(levels).iter().for_each(|&variable| self.is_done[variable as usize] = is_done);
    }

    fn take_turn(&mut self, sifter: &mut Sifter, variable: u32, joining: Joining) -> Result<()> {
        let block = sifter.block_of(variable);
        if !sifter.has_bound(block.clone()) && block.clone().any(|level| sifter.workspace.width(level) > 0) {
            match joining {
                Joining::Never if block.len() == 1 => sifter.sift(variable)?,
                Joining::Never => self.sift(sifter, variable, StopBeside::None)?,
                Joining::Symmetric => self.sift(sifter, variable, StopBeside::Symmetry(Symmetry::Exact))?,
                Joining::Lazy => {
                    self.sift(sifter, variable, StopBeside::Partner { max_size: sifter.workspace.size() })?
                }
                Joining::ForOneTurn { symmetry, recombination } => {
                    self.sift(sifter, variable, StopBeside::Symmetry(symmetry))?;
                    recombination.map_or(Ok(()), |percent| self.recombine(sifter, variable, percent))?;
                }
            }
        }
        let block = sifter.block_of(variable);
        if let Joining::ForOneTurn { .. } = joining {
            // A variable that has stayed alone may yet be taken along by a neighbour.
            self.mark(sifter, block.clone(), block.len() > 1);
            sifter.tie(block, false);
        } else {
            self.mark(sifter, block, true);
        }
        Ok(())
    }

    /// Sifts a variable that is still alone together with the neighbours that pass the second-difference test.
    fn recombine(&mut self, sifter: &mut Sifter, variable: u32, percent: i32) -> Result<()> {
        let level = sifter.workspace.level_of(variable);
        let is_free = |other: usize| {
            let neighbour = sifter.workspace.variable_at(other);
            !self.is_done[neighbour as usize]
                && !sifter.is_bound(neighbour)
                && sifter.is_bend(level.min(other), percent)
        };
        let above = level > sifter.levels.start && is_free(level - 1);
        let below = level + 1 < sifter.levels.end && is_free(level + 1);
        if sifter.block_at(level).len() > 1 || !above && !below {
            return Ok(());
        }
        sifter.tie(level - usize::from(above)..level + 1 + usize::from(below), true);
        self.sift(sifter, variable, StopBeside::None)
    }

    /// Joins the block of `variable` with the symmetric ones beside it, which takes no pass over the whole block.
    fn gather_neighbours(sifter: &mut Sifter, variable: u32, symmetry: Symmetry) -> Result<()> {
        let mut block = sifter.block_of(variable);
        for is_downward in [false, true] {
            while if is_downward { block.end < sifter.levels.end } else { block.start > sifter.levels.start } {
                let gap = if is_downward { block.end } else { block.start };
                let other = sifter.block_at(if is_downward { gap } else { gap - 1 });
                if sifter.has_bound(other.clone()) || !symmetry.holds_at(sifter.workspace, &mut sifter.down, gap - 1)? {
                    break;
                }
                sifter.tie(gap - 1..gap + 1, true);
                block = block.start.min(other.start)..block.end.max(other.end);
            }
        }
        Ok(())
    }

    /// Moves the block of `variable` to its best place, joining what attracts it on the way.
    pub fn sift(&mut self, sifter: &mut Sifter, variable: u32, stop_beside: StopBeside) -> Result<()> {
        let mut fallback: Option<Fallback> = None;
        let mut is_downward = sifter.goes_down_first(&sifter.block_of(variable));
        loop {
            if let StopBeside::Symmetry(symmetry) = stop_beside {
                Self::gather_neighbours(sifter, variable, symmetry)?;
            }
            let block = sifter.block_of(variable);
            let stop_beside = if sifter.may_go_on()? { stop_beside } else { StopBeside::None };
            let mut search = Search::new(sifter, block.clone(), stop_beside, &self.is_done);
            let mut meeting = None;
            for _ in 0..2 {
                meeting = match (block.len(), is_downward) {
                    (1, true) => search.run_alone(sifter, |sifter| &mut sifter.down)?,
                    (1, false) => search.run_alone(sifter, |sifter| &mut sifter.up)?,
                    (_, true) => search.run(sifter, &mut self.sink)?,
                    (_, false) => search.run(sifter, &mut self.rise)?,
                };
                if meeting.is_some() {
                    break;
                }
                is_downward = !is_downward;
            }
            let Some(meeting) = meeting else {
                if let Some(fallback) = fallback.filter(|fallback| fallback.size < search.best.size) {
                    fallback
                        .order
                        .iter()
                        .zip(fallback.ties)
                        .for_each(|(&x, is_tied)| sifter.is_tied[x as usize] = is_tied);
                    return sifter.arrange(sifter.levels.start, &fallback.order, usize::MAX);
                }
                sifter.move_block(block, search.best)?;
                debug_assert_eq!(sifter.workspace.size(), search.best.size, "the passes predict the size exactly");
                return Ok(());
            };
            if fallback.as_ref().is_none_or(|fallback| search.best.size <= fallback.size) {
                fallback = Some(sifter.fallback(block.clone(), &search)?);
            }
            let gap = if is_downward { meeting.level + block.len() } else { meeting.level };
            sifter.move_block(block, meeting)?;
            sifter.tie(gap - 1..gap + 1, true);
        }
    }
}
