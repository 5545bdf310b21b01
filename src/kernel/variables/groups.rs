//! The tree of variable groups that belongs to a manager, kept in line with the variables' order.

use crate::abi::groups::{MAX_GROUP_LEVEL, MTR_DEFAULT, MtrNode, Relocation, follow, link_to};
use crate::abi::layout::DdManager;
use crate::nodes::edge::Kind;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::gather;
use crate::variables::order::Variables;
use std::cell::Cell;

#[derive(Clone, Copy)]
pub struct GroupTree<'a> {
    root: &'a Cell<*mut MtrNode>,
    variables: &'a Variables,
}

impl<'a> GroupTree<'a> {
    /// `variables` are those of `kind`.
    #[inline]
    pub fn new(visible: &'a DdManager, kind: Kind, variables: &'a Variables) -> GroupTree<'a> {
        GroupTree { root: if kind == Kind::Bdd { &visible.tree } else { &visible.tree_z }, variables }
    }

    /// The root of the variable groups. It must not be kept across a callback.
    pub fn root(self) -> Option<&'a MtrNode> {
        follow(self.root)
    }

    /// Frees the tree, and takes over `root` in its place.
    ///
    /// # Safety
    /// No node of the old tree is used again, unless `root` is that tree.
    pub unsafe fn replace(self, root: Option<&MtrNode>) {
        let old = self.root.replace(link_to(root));
        if old != link_to(root) {
            // SAFETY: the caller's promise.
            unsafe { MtrNode::free_all(old) };
        }
    }

    /// Groups the `size` levels from that of variable `index` down.
    pub fn make_group(self, index: u32, size: u32, flags: u32) -> Result<&'a MtrNode> {
        let low = self.variables.expected_level(index);
        if size == 0 || low as usize + size as usize > MAX_GROUP_LEVEL + 1 {
            return Err(Error::InvalidArgument);
        }
        let root = self.root().map_or_else(|| MtrNode::new(0, 0, MTR_DEFAULT), Ok)?;
        self.root.set(link_to(Some(root)));
        let end = (low + size).max(self.variables.count() as u32);
        root.size.set(root.size.get().max(end.saturating_sub(root.low.get())));
        root.index.set(self.variables.expected_index(root.low.get()));
        root.add_group(low, size, flags).inspect(|group| group.index.set(index))
    }

    /// Where the groups go when the variables get `order`, and whether each stays in one piece. One that does not
    /// follows its top variable.
    pub fn plan(self, order: &[u32]) -> Result<(Relocation<'a>, bool)> {
        let (count, mut are_whole) = (order.len(), true);
        let mut new_levels = gather(0..count)?;
        order.iter().enumerate().for_each(|(level, &index)| {
            new_levels[self.variables.level_of(index as usize) as usize] = level;
        });
        let relocation = Relocation::new(self.root().into_iter().flat_map(MtrNode::subtree), |group| {
            let old = group.levels();
            let levels = &new_levels[old.start.min(count)..old.end.min(count)];
            let (Some(&top), Some(&bottom)) = (levels.iter().min(), levels.iter().max()) else {
                return Ok(group.low.get());
            };
            // Variables to come join a group at the bottom of the order.
            let is_whole = bottom + 1 - top == levels.len() && (old.end <= count || top == old.start);
            are_whole &= is_whole;
            Ok(if is_whole {
                top
            } else if old.end > count {
                old.start
            } else {
                levels[0].min(count - levels.len())
            } as u32)
        })?;
        Ok((relocation, are_whole))
    }

    /// Brings each group's `index` in line with its level.
    pub fn update_indices(self) {
        for group in self.root().into_iter().flat_map(MtrNode::subtree) {
            group.index.set(self.variables.expected_index(group.low.get()));
        }
    }

    /// A variable has been inserted at `level`. It joins the root, and the groups that it would otherwise cut.
    pub(crate) fn widen(self, level: usize) {
        for group in self.root().into_iter().flat_map(MtrNode::subtree) {
            let (levels, is_root) = (group.levels(), group.parent().is_none());
            if levels.start > level || levels.start == level && !is_root {
                group.low.set(group.low.get().saturating_add(1));
            } else if level < levels.end || is_root {
                group.size.set(group.size.get().saturating_add(1));
            }
        }
        self.update_indices();
    }
}
