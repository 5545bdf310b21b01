//! The orders that a search may try.

use crate::interaction::Interaction;
use crate::sifting::Sifter;
use crate::workspace::Workspace;
use kernel::{Fallible, Result, filled, gather};
use std::ops::Range;

pub struct Space {
    pub interaction: Interaction,
    /// By variable, whether the one below must stay next to it. A run of tied variables is a *unit*.
    pub is_tied: Vec<bool>,
    /// Ascending. A variable stays within its range, and those outside all ranges stay where they are.
    pub ranges: Vec<Range<usize>>,
}

impl Space {
    /// All orders.
    pub fn whole(workspace: &Workspace) -> Result<Space> {
        let (count, interaction) = (workspace.variable_count(), Interaction::new(workspace, &mut |_| Ok(()))?);
        Ok(Space { interaction, is_tied: filled(count, false)?, ranges: gather((count > 1).then_some(0..count))? })
    }

    /// The sifter's levels, with its blocks as units. A block with a bound variable stays, and nothing passes it.
    pub fn of(sifter: &Sifter) -> Result<Space> {
        let (mut ranges, mut start, mut units) = (Vec::new(), sifter.levels.start, 0);
        let mut top = start;
        for unit in sifter.variables(sifter.levels.clone()).chunk_by(|&upper, _| sifter.is_tied[upper as usize]) {
            units += 1;
            if unit.iter().any(|&variable| sifter.is_bound(variable)) {
                (units > 2).then_some(start..top).map_or(Ok(()), |range| ranges.try_push(range))?;
                (start, units) = (top + unit.len(), 0);
            }
            top += unit.len();
        }
        (units > 1).then_some(start..top).map_or(Ok(()), |range| ranges.try_push(range))?;
        Ok(Space { interaction: sifter.interaction.copy()?, is_tied: gather(sifter.is_tied.iter().copied())?, ranges })
    }

    /// Whether no unit spans the gap above `level`.
    pub fn is_gap(&self, workspace: &Workspace, level: usize) -> bool {
        level == 0 || !self.is_tied[workspace.variable_at(level - 1) as usize]
    }

    pub fn range_of(&self, level: usize) -> Option<Range<usize>> {
        let next = self.ranges.partition_point(|range| range.end <= level);
        self.ranges.get(next).filter(|range| range.contains(&level)).cloned()
    }

    /// `levels`, cut to `range` and widened to whole units.
    pub fn whole_units(&self, workspace: &Workspace, levels: Range<usize>, range: &Range<usize>) -> Range<usize> {
        let is_gap = |&level: &usize| self.is_gap(workspace, level);
        let start = (range.start..=levels.start.max(range.start)).rfind(is_gap).unwrap_or(range.start);
        start..(levels.end.min(range.end)..range.end).find(is_gap).unwrap_or(range.end)
    }
}
