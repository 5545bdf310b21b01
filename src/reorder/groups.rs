//! Reordering within the tree of groups: the innermost first, each of which then moves as a block in its parent.

use crate::method::Method;
use crate::sifting::BlockSifter;
use crate::sifting::Sifter;
use kernel::groups::{MTR_FIXED, MtrNode};
use kernel::{Fallible, Result, gather};
use std::ops::Range;

/// A group of up to this many variables is sifted again after it has moved, which costs little.
const SMALL_GROUP: usize = 4;

/// What reordering needs of a group. It is a copy because callbacks may change the tree.
struct Span {
    /// The levels that may be rearranged.
    levels: Range<usize>,
    is_fixed: bool,
    has_subgroups: bool,
}

/// The groups that have some of the `count` variables, parents first.
fn spans(root: Option<&MtrNode>, count: usize) -> Result<Vec<Span>> {
    let Some(root) = root else { return gather([Span { levels: 0..count, is_fixed: false, has_subgroups: false }]) };
    let (mut spans, mut pending) = (Vec::new(), gather([root])?);
    while let Some(group) = pending.pop() {
        let mut levels = group.levels().start..group.levels().end.min(count);
        let mut children = gather(group.children().filter(|child| (child.low.get() as usize) < count))?;
        children.sort_unstable_by_key(|child| child.low.get());
        let (mut free, mut has_subgroups) = (group.levels(), false);
        for child in children {
            // A group that overlaps its sibling, or sticks out of its parent, has been taken apart.
            if child.levels().is_empty() || child.levels().start < free.start || child.levels().end > free.end {
                continue;
            }
            free.start = child.levels().end;
            if free.start > count {
                // It stays at the bottom, where the rest of its variables will be made.
                levels.end = child.levels().start;
            } else {
                has_subgroups = true;
            }
            pending.try_push(child)?;
        }
        spans.try_push(Span { levels, is_fixed: group.has(MTR_FIXED), has_subgroups })?;
    }
    Ok(spans)
}

impl Sifter<'_> {
    pub(super) fn reorder_groups(&mut self, method: Method) -> Result<()> {
        let groups = self.dd.groups(self.workspace.diagram.kind).root();
        let mut spans = spans(groups, self.workspace.variable_count())?;
        spans.retain(|span| span.levels.len() > 1);
        if let Some(first_pass) = method.first_pass().filter(|_| groups.is_some()) {
            let old_order = gather(self.workspace.diagram.order.iter().copied())?;
            self.reorder_spans(&spans, first_pass)?;
            // The groups have moved, and the tree learns of that only at the end.
            for Span { levels, .. } in &mut spans {
                let new_levels = old_order[levels.clone()].iter().map(|&variable| self.workspace.level_of(variable));
                let top = new_levels.fold(usize::MAX, usize::min);
                *levels = top..top + levels.len();
            }
        }
        self.reorder_spans(&spans, method)
    }

    fn reorder_spans(&mut self, spans: &[Span], method: Method) -> Result<()> {
        let count = self.workspace.variable_count();
        let (mut blocks, mut small_groups) = (BlockSifter::new(count, self.dd.reorderings.get().into())?, Vec::new());
        for span in spans.iter().rev() {
            self.levels = span.levels.clone();
            match (span.is_fixed, span.has_subgroups) {
                (true, _) => {}
                (false, true) => method.order_blocks(self, &mut blocks)?,
                (false, false) => {
                    method.order_variables(self, &mut blocks)?;
                    if self.levels.len() <= SMALL_GROUP && !method.is_thorough() {
                        small_groups.try_push((self.workspace.variable_at(self.levels.start), self.levels.clone()))?;
                    }
                }
            }
            self.tie(self.levels.clone(), true);
        }
        self.is_tied.fill(false);
        for (top, old_levels) in small_groups {
            let level = self.workspace.level_of(top);
            if level != old_levels.start {
                self.levels = level..level + old_levels.len();
                self.round()?;
            }
        }
        Ok(())
    }
}
