//! Window permutation: each few adjacent levels in turn get their best order.

use crate::sifting::Sifter;
use kernel::{Result, filled};

const MAX_WIDTH: usize = 4;

impl Sifter<'_> {
    /// One sweep from top to bottom, or sweeps until no window can be improved.
    pub fn slide_window(&mut self, width: usize, to_convergence: bool) -> Result<()> {
        let width = width.min(self.levels.len());
        let mut is_due = filled(self.levels.len() + 1 - width, true)?;
        // When the sweeps have stalled, one in which variables drift may open new ways.
        for drifts in [false, true].into_iter().take(1 + usize::from(to_convergence)) {
            is_due.fill(true);
            self.drifts = drifts;
            self.sweep_windows(width, &mut is_due)?;
            self.drifts = false;
            while to_convergence && is_due.contains(&true) {
                self.sweep_windows(width, &mut is_due)?;
            }
        }
        Ok(())
    }

    /// Permutes the windows that are due. A change makes those due that overlap it.
    fn sweep_windows(&mut self, width: usize, is_due: &mut [bool]) -> Result<()> {
        for window in 0..is_due.len() {
            if is_due[window] && self.has_time()? && self.permute_window(self.levels.start + window, width)? {
                let end = is_due.len().min(window + width);
                is_due[window.saturating_sub(width - 1)..end].fill(true);
            }
            is_due[window] = false;
        }
        Ok(())
    }

    /// Returns whether it changed the order. For each order of the lower variables, one pass measures the top
    /// variable at every level, so that most orders are never built.
    fn permute_window(&mut self, top: usize, width: usize) -> Result<bool> {
        let window = top..top + width;
        let variables = self.variables(window.clone());
        let interacts = |(i, &x): (usize, &u32)| variables[..i].iter().any(|&y| self.interaction.between(x, y));
        if variables.iter().filter(|&&x| self.is_bound(x)).count() > 1 || !variables.iter().enumerate().any(interacts) {
            return Ok(false);
        }
        let (first, mut before) = (variables[0], [0; MAX_WIDTH]);
        before[..width].copy_from_slice(variables);
        let (mut best, mut best_size) = ([0; MAX_WIDTH], usize::MAX);
        for arrangement in 0..(1..width).product() {
            if arrangement > 0 {
                // Exchanging the upper and the lower two by turns goes through all orders of three.
                let level = top + 2 - arrangement % 2;
                self.shift(self.workspace.variable_at(level), level + 1)?;
            }
            let place = self.measure_towards(first, window.end - 1, f64::INFINITY)?.best;
            if width == 2 {
                return self.move_variable(first, place).map(|()| place.level != top);
            }
            if place.size < best_size || self.drifts && place.size == best_size {
                best_size = place.size;
                best[..width].copy_from_slice(self.variables(window.clone()));
                best[..=place.level - top].rotate_left(1);
            }
        }
        self.arrange(top, &best[..width], usize::MAX)?;
        Ok(best != before)
    }
}
