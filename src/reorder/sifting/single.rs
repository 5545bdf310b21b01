//! Sifting one variable.

use super::sifter::Sifter;
use super::size_profile::{BestPlace, Log, SiftInputs};
use crate::passes::Down;
use kernel::Result;
use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

/// The nodes that the passes must have met, on average, for a second thread to pay.
const MIN_EFFORT_TO_SHARE: usize = if cfg!(debug_assertions) { 8 } else { 10_000 };
/// Between two looks at the limits, while the caller's thread waits for the other pass.
const WAITING_TIME: Duration = Duration::from_millis(10);

impl Sifter<'_> {
    /// Moves a variable that is in no block to its best place between blocks.
    pub fn sift(&mut self, variable: u32) -> Result<()> {
        if !self.is_worth_moving(variable) {
            return Ok(());
        }
        let start = self.workspace.level_of(variable);
        self.find_partners(start..start + 1);
        let Some(found) = self.find_best_place(variable)? else { return Ok(()) };
        self.swaps += found.swaps;
        self.move_variable(variable, found.best)
    }

    /// The best place for a variable whose partners have been found. `None` if time is up.
    pub fn find_best_place(&mut self, variable: u32) -> Result<Option<BestPlace>> {
        let Sifter { dd, workspace, levels, is_partner, is_tied, down, up, logs, pace, .. } = self;
        let inputs = SiftInputs {
            workspace,
            levels: levels.clone(),
            is_tied,
            max_growth: self.max_growth,
            drifts: self.drifts,
            pruning: self.pruning,
        };
        let first_lowest = AtomicUsize::new(workspace.size());
        let profile = inputs.around(variable, is_partner, &first_lowest);
        let (pace, polled) = (RefCell::new(pace), Cell::new(Ok(())));
        let stop_unless = |poll: &dyn Fn() -> Result<()>| {
            polled.set(polled.get().and_then(|()| poll()).inspect_err(|_| first_lowest.store(0, Relaxed)));
        };
        let watch = |nodes| stop_unless(&|| pace.borrow_mut().report_visits(nodes));
        // A callback could jump away from the stack that the helper reads.
        if logs.effort >= MIN_EFFORT_TO_SHARE && dd.termination_callback.get().is_none() && dd.threads.has_helpers() {
            let (mut sinking, mut risen) = ([(&mut *down, &mut logs.down, Ok(()))], Ok(()));
            let sink =
                |(pass, log, sunk): &mut (&mut Down, &mut Log, _)| *sunk = profile.search_down(pass, log, &|_| ());
            let rise = || risen = profile.search_up(up, &mut logs.up, &watch);
            dd.threads.beside(&mut sinking, sink, rise, (WAITING_TIME, &mut || stop_unless(&|| dd.poll())));
            risen.and(sinking[0].2)?;
        } else {
            profile.search(down, up, logs, &watch)?;
        }
        logs.effort = (7 * logs.effort + down.effort().min(up.effort())) / 8;
        let (found, polled) = (profile.read(logs), polled.get());
        Ok(self.goes_on_after(polled)?.then_some(found))
    }
}
