//! Sifting: each variable in turn goes to the level where the diagram is smallest.
//!
//! Two read-only passes give the size at every level within reach, and the variable then moves once.

use super::down::Down;
use super::interaction::Interaction;
use super::up::Up;
use super::workspace::Workspace;
use crate::kernel::{Error, Manager, Result, clock, filled, gather};
use std::cmp::Reverse;

pub struct Sifter<'a> {
    dd: &'a Manager,
    workspace: &'a mut Workspace,
    interaction: Interaction,
    /// By variable, whether it interacts with the one being sifted.
    is_partner: Vec<bool>,
    down: Down,
    up: Up,
    max_growth: f64,
    /// Levels passed, in measuring or in moving.
    swaps: usize,
}

/// The best place so far.
#[derive(Clone, Copy)]
struct Best {
    size: usize,
    level: usize,
}

impl<'a> Sifter<'a> {
    pub fn new(dd: &'a Manager, workspace: &'a mut Workspace) -> Result<Sifter<'a>> {
        let cycle = dd.reord_cycle.get().unsigned_abs();
        let is_alternate = cycle != 0 && dd.reorderings.get().is_multiple_of(cycle);
        Ok(Sifter {
            dd,
            interaction: Interaction::new(workspace)?,
            is_partner: filled(workspace.variable_count(), false)?,
            workspace,
            down: Down::default(),
            up: Up::default(),
            max_growth: if is_alternate { dd.max_growth_alt.get() } else { dd.max_growth.get() },
            swaps: 0,
        })
    }

    /// One round, or as many as make the diagram smaller.
    pub fn run(&mut self, to_convergence: bool) -> Result<()> {
        let started = clock::cpu_millis();
        self.report(format_args!("#:I_SIFTING {:8}: initial size\n", self.workspace.size()));
        loop {
            let before = self.workspace.size();
            if !self.round()? || !to_convergence || self.workspace.size() >= before {
                break;
            }
        }
        self.report(format_args!(
            "\n#:F_REORDER {:8}: final size\n#:T_REORDER {:8}: total time (sec)\n#:N_REORDER {:8}: total swaps\n",
            self.workspace.size(),
            (clock::cpu_millis() - started) as f64 / 1000.0,
            self.swaps
        ));
        Ok(())
    }

    fn report(&self, message: std::fmt::Arguments) {
        if cfg!(feature = "stats") {
            self.dd.output().note(message);
        }
    }

    /// Sifts the variables, widest level first. Returns false if a limit cut the round short.
    fn round(&mut self) -> Result<bool> {
        let (dd, kind) = (self.dd, self.workspace.diagram.kind);
        let mut variables = gather(0..self.workspace.variable_count() as u32)?;
        variables.sort_unstable_by_key(|&variable| (Reverse(self.workspace.members(variable).len()), variable));
        for variable in variables.into_iter().take(dd.sift_max_var.get().max(0) as usize) {
            if self.swaps >= dd.sift_max_swap.get().max(0) as usize {
                return Ok(false);
            }
            match dd.poll() {
                // The order so far is kept; the caller's next poll reports the reason.
                Err(Error::Timeout | Error::Terminated) => {
                    dd.automatic(kind).0.set(0);
                    return Ok(false);
                }
                polled => polled?,
            }
            if !dd.is_bound(kind, variable as usize) && !self.workspace.members(variable).is_empty() {
                let before = self.workspace.size();
                self.sift(variable)?;
                self.report(format_args!("{}", if self.workspace.size() < before { '-' } else { '=' }));
            }
        }
        Ok(true)
    }

    fn sift(&mut self, variable: u32) -> Result<()> {
        self.interaction.partners(variable, &mut self.is_partner);
        let start = self.workspace.level_of(variable);
        let mut best = Best { size: self.workspace.size(), level: start };
        // The nearer end first: what it finds cuts the longer pass short.
        if 2 * start >= self.workspace.variable_count() {
            self.search_down(variable, &mut best)?;
            self.search_up(variable, &mut best)?;
        } else {
            self.search_up(variable, &mut best)?;
            self.search_down(variable, &mut best)?;
        }
        self.swaps += start.abs_diff(best.level);
        match best.level.cmp(&start) {
            std::cmp::Ordering::Less => self.up.move_to(self.workspace, best.level)?,
            std::cmp::Ordering::Greater => self.down.move_to(self.workspace, best.level)?,
            std::cmp::Ordering::Equal => {}
        }
        debug_assert_eq!(self.workspace.size(), best.size, "the profile predicts the size exactly");
        Ok(())
    }

    /// The nodes at `level` that moving the sifted variable could remove.
    fn removable(&self, level: usize) -> usize {
        let variable = self.workspace.variable_at(level);
        if self.is_partner[variable as usize] { self.workspace.members(variable).len() } else { 0 }
    }

    /// Notes the size at a level, and returns whether the pass may go on. Growth counts from the pass's own `lowest`.
    fn consider(&mut self, best: &mut Best, lowest: &mut usize, size: usize, level: usize) -> bool {
        self.swaps += 1;
        if size < best.size {
            *best = Best { size, level };
        }
        *lowest = size.min(*lowest);
        size as f64 <= *lowest as f64 * self.max_growth
    }

    fn search_down(&mut self, variable: u32, best: &mut Best) -> Result<()> {
        let (start, count) = (self.workspace.level_of(variable), self.workspace.variable_count());
        let mut ahead: usize = (start + 1..count).map(|level| self.removable(level)).sum();
        let (mut size, mut lowest) = (self.workspace.size(), self.workspace.size());
        self.down.start(self.workspace, variable)?;
        while ahead > 0 {
            // Further down, every function that x's nodes stand for stays a node, and a level at most halves.
            let width = self.down.width();
            if size - ahead - width + width.max(ahead / 2 + 1) >= best.size {
                break;
            }
            ahead -= self.removable(self.down.level() + 1);
            size = self.down.step(self.workspace)?;
            if !self.consider(best, &mut lowest, size, self.down.level()) {
                break;
            }
        }
        self.down.finish(self.workspace);
        Ok(())
    }

    fn search_up(&mut self, variable: u32, best: &mut Best) -> Result<()> {
        let mut ahead: usize = (0..self.workspace.level_of(variable)).map(|level| self.removable(level)).sum();
        let (mut size, mut lowest) = (self.workspace.size(), self.workspace.size());
        self.up.start(self.workspace, variable)?;
        while ahead > 0 && size - ahead - self.up.width() + 1 < best.size {
            let removable = self.removable(self.up.level() - 1);
            ahead -= removable;
            size = self.up.step(self.workspace, removable > 0)?;
            if !self.consider(best, &mut lowest, size, self.up.level()) {
                break;
            }
        }
        Ok(())
    }
}
