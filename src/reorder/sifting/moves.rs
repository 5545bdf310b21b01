//! Single moves, for the methods that choose them in other ways than sifting.

use super::sifter::Sifter;
use crate::passes::Place;
use kernel::Result;

/// What a pass has found.
pub struct Reach {
    /// It may be the starting place.
    pub best: Place,
    pub last: Place,
}

impl Sifter<'_> {
    /// Measures `variable` at each level up to `target`, or up to a growth by `max_growth`. `move_variable` can then move it.
    pub fn measure_towards(&mut self, variable: u32, target: usize, max_growth: f64) -> Result<Reach> {
        let start = Place { size: self.workspace.size(), level: self.workspace.level_of(variable) };
        let (mut best, mut last, is_downward) = (start, start, target > start.level);
        if is_downward {
            self.down.start(self.workspace, variable)?
        } else {
            self.up.start(self.workspace, variable)?
        }
        while last.level != target {
            last = if is_downward {
                Place { size: self.down.step(self.workspace)?, level: last.level + 1 }
            } else {
                let may_interact = self.interaction.between(variable, self.workspace.variable_at(last.level - 1));
                Place { size: self.up.step(self.workspace, may_interact)?, level: last.level - 1 }
            };
            if last.size < self.to_beat(&best) {
                best = last;
            } else if last.size as f64 > best.size as f64 * max_growth {
                break;
            }
        }
        if is_downward {
            self.down.finish(self.workspace);
        }
        self.swaps += start.level.abs_diff(last.level);
        Ok(Reach { best, last })
    }

    /// Moves `variable` to `target`, whatever that does to the size.
    pub fn shift(&mut self, variable: u32, target: usize) -> Result<()> {
        let start = self.workspace.level_of(variable);
        let passed = self.variables(if target < start { target..start } else { start + 1..target + 1 });
        if !passed.iter().any(|&other| self.interaction.between(variable, other)) {
            self.workspace.place(variable, target);
            return Ok(());
        }
        let place = self.measure_towards(variable, target, f64::INFINITY)?.last;
        self.move_variable(variable, place)?;
        self.afford()
    }

    /// Gives the levels from `top` on the variables `order`, but stops when the size passes `limit`.
    pub fn arrange(&mut self, top: usize, order: &[u32], limit: usize) -> Result<()> {
        for (level, &variable) in (top..).zip(order) {
            self.shift(variable, level)?;
            if self.workspace.size() > limit {
                break;
            }
        }
        Ok(())
    }
}
