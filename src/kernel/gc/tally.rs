//! What a cascade does to one node, and the count of the nodes that it has changed.

use crate::nodes::arena::DeadFlags;
use crate::nodes::node::{DEAD, FRESH, Node, PARENT};
use std::cell::Cell;

/// A cascade pauses after this many nodes, and its rest becomes pending work.
pub const STEP: usize = if cfg!(debug_assertions) { 12 } else { 1 << 18 };

/// Gives `child` a parent (`REVIVE`) or takes one away. Returns whether that changes its state.
#[inline(always)]
pub fn change_parents<const REVIVE: bool>(child: &Node) -> bool {
    let (state, references) = (child.state.get(), child.references());
    if REVIVE {
        child.add_reference();
        child.state.set((state & !DEAD).wrapping_add(PARENT));
        state & DEAD != 0
    } else {
        child.remove_reference();
        child.state.set(state.wrapping_sub(PARENT));
        references == 1
    }
}

/// The nodes that a cascade has changed.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub inner: u32,
    pub constants: u32,
    pub fresh: u32,
}

impl Tally {
    /// Marks a node as alive or dead, and counts that. Returns whether its children must be updated.
    #[inline(always)]
    pub fn record_change<'a, const REVIVE: bool>(
        &mut self,
        node: &Node,
        flags: DeadFlags,
        dead_counter: impl Fn(u32) -> &'a Cell<u32>,
    ) -> bool {
        let state = node.state.get();
        // A client has referenced it after its death, and now lets go again.
        if !REVIVE && state & DEAD != 0 {
            return false;
        }
        node.state.set(if REVIVE { state & !(DEAD | FRESH) } else { state | DEAD });
        if !REVIVE {
            flags.flag(node);
        }
        self.fresh += u32::from(REVIVE && state & FRESH != 0);
        if node.is_constant() {
            self.constants += 1;
            return false;
        }
        self.inner += 1;
        adjust_dead::<REVIVE>(dead_counter(node.index()), 1);
        true
    }
}

/// Updates a counter of dead nodes, after so many have been revived or have died.
#[inline(always)]
pub fn adjust_dead<const REVIVE: bool>(dead: &Cell<u32>, changed: u32) {
    dead.set(if REVIVE { dead.get().wrapping_sub(changed) } else { dead.get().wrapping_add(changed) });
}
