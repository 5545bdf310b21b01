//! Taking the dead nodes out of the subtables. That goes from the top level down, so wherever a limit stops it, no node
//! that is still in a table has a child that is not.

use crate::abi::layout::{DdManager, DdSubtable};
use crate::gc::collector::Collector;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::sys::error::Result;
use crate::sys::threads::pace::{PIECE, Pace, WAVE};
use crate::variables::order::Variables;

impl Collector {
    /// Removes the nodes that `is_kept` rejects from all levels of one kind. The threads share a run of small tables by
    /// level, and a large table by its slots.
    pub fn sweep_levels(
        &self,
        visible: &DdManager,
        (kind, variables): (Kind, &Variables),
        is_kept: impl Fn(Edge) -> bool + Copy,
        pace: &mut Pace,
    ) -> Result<()> {
        // SAFETY: a table is used across a callback only in a pass, which ends if that adds or moves a variable.
        let (table, count) = (|level: usize| unsafe { variables.subtable(level as Level) }, variables.count());
        let mut first = 0;
        while first < count {
            let (mut end, mut slots) = (first, 0);
            while end < count && slots < WAVE * PIECE && table(end).slots.get() as usize <= 2 * PIECE {
                (end, slots) = (end + 1, slots + table(end).slots.get() as usize);
            }
            let sweep = |piece: std::ops::Range<usize>| {
                let tables = piece.map(|i| table(first + i)).filter(|table| table.dead.get() != 0);
                tables.map(|table| table.remove_dead(is_kept)).sum()
            };
            let levels_in_piece = (end - first).div_ceil((slots / PIECE).max(1)).max(1);
            // SAFETY: each piece changes its own tables.
            self.count_removed(visible, kind, unsafe {
                pace.threads().sum_over_pieces(end - first, levels_in_piece, sweep)
            });
            pace.report(slots)?;
            if end == first {
                self.sweep_table(visible, kind, table(first), is_kept, pace)?;
            }
            first = end.max(first + 1);
        }
        Ok(())
    }

    /// Removes the nodes that `is_kept` rejects from one table, whose nodes count as `kind`.
    pub fn sweep_table(
        &self,
        visible: &DdManager,
        kind: Kind,
        table: &DdSubtable,
        is_kept: impl Fn(Edge) -> bool + Copy,
        pace: &mut Pace,
    ) -> Result<()> {
        if table.dead.get() == 0 {
            return Ok(());
        }
        table.remove_dead_in_waves(is_kept, pace, |removed| self.count_removed(visible, kind, removed))
    }
}
