//! A variable is *idle* while it shares no diagram with another, mostly because the client has not used it yet.
//!
//! No size tells where it belongs, but the client's order does: a next-state variable, say, was put below its
//! present-state twin. Left at its level while the others move, it would end up among strangers.

use super::sifter::Sifter;
use kernel::{Fallible, Result, gather};

impl Sifter<'_> {
    /// Runs `method`, and then puts each idle variable back below the variable that was above it before.
    pub fn keeping_idle_variables_beside_neighbours(
        &mut self,
        method: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let before = gather(self.variables(self.levels.clone()).iter().copied())?;
        method(self)?;
        let follows = |variable: u32| self.interaction.is_idle(variable) && !self.is_bound(variable);
        // Each chain is a variable with the idle ones below it. Those above all others stay at the top.
        let mut chains = gather(before.chunk_by(|_, &lower| follows(lower)))?;
        chains.sort_unstable_by_key(|chain| (!follows(chain[0])).then(|| self.workspace.level_of(chain[0])));
        let mut order = Vec::new();
        order.room_for(before.len())?;
        order.extend(chains.into_iter().flatten());
        self.workspace.place_all(self.levels.start, &order);
        Ok(())
    }
}
