//! The search for the best place of one block.

use super::sifter::Sifter;
use crate::passes::Pass;
use crate::passes::Place;
use crate::passes::Symmetry;
use kernel::Result;
use kernel::codes::CUDD_LAZY_UNGROUP;
use std::ops::Range;

/// What makes a block stop beside another.
#[derive(Clone, Copy)]
pub enum StopBeside {
    None,
    Symmetry(Symmetry),
    /// The two variables are a pair of lazy sifting, and the size is at most this.
    Partner {
        max_size: usize,
    },
}

pub struct Search<'a> {
    block: Range<usize>,
    stop_beside: StopBeside,
    is_done: &'a [bool],
    /// For lazy sifting, the top level that puts the block beside its partner. Of equal places, the nearest wins.
    home: Option<usize>,
    pub best: Place,
}

/// The top level that `block` has when it is moved next to the partner of one of its variables.
fn home(sifter: &Sifter, block: &Range<usize>) -> Option<usize> {
    let partners = sifter.variables(block.clone()).iter().filter_map(|&x| sifter.dd.roles.get(x as usize).partner);
    let existing = partners.map(|partner| partner as u32).filter(|&x| (x as usize) < sifter.workspace.variable_count());
    let level = existing.map(|x| sifter.workspace.level_of(x)).find(|level| !block.contains(level))?;
    Some(if level < block.start { level + 1 } else { level - block.len() }).filter(|_| sifter.levels.contains(&level))
}

impl<'a> Search<'a> {
    pub fn new(sifter: &mut Sifter, block: Range<usize>, stop_beside: StopBeside, is_done: &'a [bool]) -> Search<'a> {
        sifter.find_partners(block.clone());
        let home = if let StopBeside::Partner { .. } = stop_beside { home(sifter, &block) } else { None };
        Search { best: Place { size: sifter.workspace.size(), level: block.start }, block, stop_beside, is_done, home }
    }

    /// `run` with the pass of plain sifting, after which the sifter can `move_variable` the variable.
    pub fn run_alone<P: Pass + Default>(
        &mut self,
        sifter: &mut Sifter,
        field: for<'b> fn(&'b mut Sifter) -> &'b mut P,
    ) -> Result<Option<Place>> {
        let mut pass = std::mem::take(field(sifter));
        let meeting = self.run(sifter, &mut pass);
        *field(sifter) = pass;
        meeting
    }

    /// Searches in one direction. Returns the place where the block meets one to join, if it does.
    pub fn run<P: Pass>(&mut self, sifter: &mut Sifter, pass: &mut P) -> Result<Option<Place>> {
        let way =
            if P::IS_DOWNWARD { self.block.end..sifter.levels.end } else { sifter.levels.start..self.block.start };
        if way.is_empty() {
            return Ok(None);
        }
        let mut ahead: usize = way.clone().map(|level| sifter.removable(level)).sum();
        let mut here = Place { size: sifter.workspace.size(), level: self.block.start };
        let (mut lowest, mut is_between_blocks, mut meeting) = (here.size, true, None);
        let most_nodes = sifter.workspace.diagram.nodes.len().saturating_add(sifter.max_draft);
        pass.start(sifter.workspace, self.block.clone())?;
        for distance in 0..way.len() {
            let level = if P::IS_DOWNWARD { way.start + distance } else { way.end - 1 - distance };
            if is_between_blocks && self.is_attracted(sifter, pass, level, here.size)? {
                meeting = Some(here);
                break;
            }
            let nears_home =
                self.home.is_some_and(|home| if P::IS_DOWNWARD { home > here.level } else { home < here.level });
            let bound = if ahead == 0 {
                here.size
            } else {
                sifter.pruning.bound(here.size, pass.lower_bound(ahead), P::IS_DOWNWARD)
            };
            if bound >= sifter.to_beat(&self.best) + usize::from(nears_home) {
                break;
            }
            let removable = sifter.removable(level);
            ahead -= removable;
            here.size = pass.step(sifter.workspace, level, removable > 0)?;
            here.level = if P::IS_DOWNWARD { here.level + 1 } else { level };
            sifter.swaps += self.block.len();
            if !sifter.has_time_after(removable)? {
                break;
            }
            is_between_blocks = sifter.is_gap(if P::IS_DOWNWARD { level + 1 } else { level });
            if is_between_blocks {
                let is_nearer =
                    self.home.is_some_and(|home| here.level.abs_diff(home) < self.best.level.abs_diff(home));
                if is_nearer && here.size == self.best.size {
                    self.best = here;
                }
                if !sifter.consider(&mut self.best, &mut lowest, here.size, here.level) {
                    break;
                }
            } else if here.size as f64 > lowest as f64 * sifter.max_growth_inside_blocks {
                break;
            }
            if sifter.workspace.diagram.nodes.len() > most_nodes {
                break;
            }
        }
        pass.finish(sifter.workspace);
        Ok(meeting)
    }

    /// Whether the block, which has come up to `level`, joins the one there.
    fn is_attracted<P: Pass>(&self, sifter: &Sifter, pass: &mut P, level: usize, size: usize) -> Result<bool> {
        let is_attracted = match self.stop_beside {
            StopBeside::None => false,
            StopBeside::Symmetry(symmetry) => {
                sifter.removable(level) > 0 && pass.is_symmetric(sifter.workspace, level, symmetry)?
            }
            StopBeside::Partner { max_size } => {
                let levels = if P::IS_DOWNWARD { [self.block.end - 1, level] } else { [level, self.block.start] };
                let pair = levels.map(|level| sifter.workspace.variable_at(level) as usize);
                let roles = pair.map(|variable| sifter.dd.roles.get(variable));
                roles[0].partner == Some(pair[1] as i32)
                    && size <= max_size
                    && roles[0].grouping != CUDD_LAZY_UNGROUP
                    && roles.iter().any(|role| role.wants_group())
                    && pair.iter().any(|&variable| self.is_done[variable])
            }
        };
        Ok(is_attracted && !sifter.has_bound(sifter.block_at(level)))
    }
}
