//! Trees of variable groups, which C code reads and edits too.
//!
//! Every link is NULL or points to a node from `malloc`. The `unsafe` functions that free nodes uphold that, and so
//! must C code, which is the reason why a link may be followed.

use super::{Error, Fallible, Kind, Manager, Result, gather};
use std::cell::Cell;
use std::ops::Range;
use std::ptr::null_mut;

pub type MtrHalfWord = u32;
pub type MtrNode = MtrNode_;

pub const MTR_DEFAULT: u32 = 0;
pub const MTR_TERMINAL: u32 = 1;
pub const MTR_SOFT: u32 = 2;
pub const MTR_FIXED: u32 = 4;
pub const MTR_NEWNODE: u32 = 8;

/// The highest level that a group may have.
pub const MAX_GROUP_LEVEL: usize = i32::MAX as usize;

/// A group of adjacent levels. Its subgroups are a list in the order of their levels.
#[repr(C)]
pub struct MtrNode_ {
    pub flags: Cell<MtrHalfWord>,
    /// The top level.
    pub low: Cell<MtrHalfWord>,
    pub size: Cell<MtrHalfWord>,
    /// The variable at the top level.
    pub index: Cell<MtrHalfWord>,
    pub parent: Cell<*mut MtrNode>,
    pub child: Cell<*mut MtrNode>,
    pub elder: Cell<*mut MtrNode>,
    pub younger: Cell<*mut MtrNode>,
}

/// A node is entered before its subgroups and left after them.
#[derive(Clone, Copy)]
pub enum Visit<'a> {
    Enter(&'a MtrNode),
    Leave(&'a MtrNode),
}

fn follow<'a>(link: &Cell<*mut MtrNode>) -> Option<&'a MtrNode> {
    // SAFETY: see the top of this file.
    unsafe { link.get().as_ref() }
}

pub fn link_to(node: Option<&MtrNode>) -> *mut MtrNode {
    node.map_or(null_mut(), |node| std::ptr::from_ref(node).cast_mut())
}

/// Makes two nodes neighbours among the children of `parent`. Without `elder`, `younger` is the first.
fn join(parent: Option<&MtrNode>, elder: Option<&MtrNode>, younger: Option<&MtrNode>) {
    elder.map(|elder| &elder.younger).or(parent.map(|parent| &parent.child)).inspect(|link| link.set(link_to(younger)));
    younger.inspect(|younger| younger.elder.set(link_to(elder)));
}

impl MtrNode_ {
    /// A node without links, which lasts until it is freed.
    pub fn new<'a>(low: u32, size: u32, flags: u32) -> Result<&'a MtrNode> {
        // SAFETY: zeroes are a valid node.
        let node = unsafe { libc::calloc(1, size_of::<MtrNode>()).cast::<MtrNode>().as_ref() };
        let node = node.ok_or(Error::out_of_memory(size_of::<MtrNode>()))?;
        node.low.set(low);
        node.size.set(size);
        node.flags.set(flags);
        Ok(node)
    }

    /// Frees a node, its younger siblings and all that lies below them.
    ///
    /// # Safety
    /// `next` is NULL or a node, and none of the freed nodes is used again.
    pub unsafe fn free_all(mut next: *mut MtrNode) {
        // SAFETY: the caller vouches for the first node, and the others come from links.
        while let Some(node) = unsafe { next.as_ref() } {
            if let Some(child) = node.children().next() {
                // The child goes in front of its parent, so that no stack is needed.
                node.child.set(child.younger.replace(next));
                next = link_to(Some(child));
            } else {
                let freed = std::mem::replace(&mut next, node.younger.get());
                // SAFETY: nothing that is still to be visited links to it.
                unsafe { libc::free(freed.cast()) };
            }
        }
    }

    pub fn has(&self, flag: u32) -> bool {
        self.flags.get() & flag != 0
    }

    pub fn levels(&self) -> Range<usize> {
        self.low.get() as usize..self.low.get() as usize + self.size.get() as usize
    }

    pub fn contains(&self, levels: &Range<usize>) -> bool {
        self.levels().start <= levels.start && levels.end <= self.levels().end
    }

    pub fn parent(&self) -> Option<&MtrNode> {
        follow(&self.parent)
    }

    pub fn elder(&self) -> Option<&MtrNode> {
        follow(&self.elder)
    }

    pub fn younger(&self) -> Option<&MtrNode> {
        follow(&self.younger)
    }

    /// This node and its younger siblings.
    pub fn onwards(&self) -> impl Iterator<Item = &MtrNode> {
        std::iter::successors(Some(self), |node| node.younger())
    }

    /// A terminal node has none, whatever its `child` holds.
    pub fn children(&self) -> impl Iterator<Item = &MtrNode> {
        std::iter::successors(if self.has(MTR_TERMINAL) { None } else { follow(&self.child) }, |node| node.younger())
    }

    /// Goes through this node and all below it, depth first.
    pub fn tour(&self) -> impl Iterator<Item = Visit<'_>> {
        std::iter::successors(Some(Visit::Enter(self)), move |&visit| match visit {
            Visit::Enter(node) => Some(node.children().next().map_or(Visit::Leave(node), Visit::Enter)),
            Visit::Leave(node) if std::ptr::eq(node, self) => None,
            Visit::Leave(node) => node.younger().map(Visit::Enter).or(node.parent().map(Visit::Leave)),
        })
    }

    /// This node and all below it, parents first.
    pub fn subtree(&self) -> impl Iterator<Item = &MtrNode> {
        self.tour().filter_map(|visit| if let Visit::Enter(node) = visit { Some(node) } else { None })
    }

    /// Links this node in under `parent`, after `elder` or else as the first child.
    pub fn attach(&self, parent: Option<&MtrNode>, elder: Option<&MtrNode>) {
        let younger = elder.map_or(parent.and_then(|parent| follow(&parent.child)), MtrNode::younger);
        self.parent.set(link_to(parent));
        join(parent, elder, Some(self));
        join(parent, Some(self), younger);
    }

    /// Copies this node, its younger siblings and all below them, with levels, sizes and indices times `factor`.
    pub fn copy<'a>(&self, factor: u32) -> Result<&'a MtrNode> {
        let (mut first, mut parent, mut elder) = (None, None, None);
        let scaled = |number: &Cell<u32>| number.get().checked_mul(factor).ok_or(Error::InvalidArgument);
        let copied: Result<()> = self.onwards().flat_map(MtrNode::tour).try_for_each(|visit| {
            (parent, elder) = match visit {
                Visit::Enter(node) => {
                    let index = scaled(&node.index)?;
                    let copy = MtrNode::new(scaled(&node.low)?, scaled(&node.size)?, node.flags.get())?;
                    copy.index.set(index);
                    copy.attach(parent, elder);
                    first.get_or_insert(copy);
                    (Some(copy), None)
                }
                Visit::Leave(_) => (parent.and_then(MtrNode::parent), parent),
            };
            Ok(())
        });
        // SAFETY: nobody else knows the unfinished copy.
        copied.inspect_err(|_| unsafe { MtrNode::free_all(link_to(first)) })?;
        first.ok_or(Error::Internal)
    }

    /// The groups that contain `levels`, from this one inwards.
    pub fn enclosing(&self, levels: Range<usize>) -> impl Iterator<Item = &MtrNode> {
        let outermost = Some(self).filter(|node| !levels.is_empty() && node.contains(&levels));
        std::iter::successors(outermost, move |node| {
            node.children().find(|child| child.levels().end > levels.start).filter(|child| child.contains(&levels))
        })
    }

    /// Adds a group inside the innermost one that contains it. It may not cut another.
    pub fn add_group(&self, low: u32, size: u32, flags: u32) -> Result<&MtrNode> {
        let levels = low as usize..low as usize + size as usize;
        let parent = self.enclosing(levels.clone()).last().filter(|parent| !parent.has(MTR_TERMINAL));
        let parent = parent.ok_or(Error::InvalidArgument)?;
        let elder = parent.children().take_while(|child| child.levels().end <= levels.start).last();
        let enclosed = || {
            let first = elder.map_or(parent.children().next(), MtrNode::younger);
            first.into_iter().flat_map(MtrNode::onwards).take_while(|child| child.levels().start < levels.end)
        };
        if enclosed().any(|child| child.levels().start < levels.start || child.levels().end > levels.end) {
            return Err(Error::InvalidArgument);
        }
        let (group, first, last) = (MtrNode::new(low, size, flags)?, enclosed().next(), enclosed().last());
        if let Some(last) = last {
            enclosed().for_each(|child| child.parent.set(link_to(Some(group))));
            join(Some(parent), elder, last.younger());
            join(Some(group), None, first);
            join(Some(group), Some(last), None);
        }
        group.attach(Some(parent), elder);
        Ok(group)
    }

    /// Like `add_group`, but quick for a group that lies inside `previous` or behind all others.
    pub fn add_group_after<'a>(
        &'a self,
        previous: &'a MtrNode,
        low: u32,
        size: u32,
        flags: u32,
    ) -> Result<&'a MtrNode> {
        let levels = low as usize..low as usize + size as usize;
        let mut ancestry = std::iter::successors(Some(previous), |node| node.parent());
        let Some(elder) = ancestry
            .find(|node| node.contains(&levels) || node.parent().is_some_and(|parent| parent.contains(&levels)))
        else {
            return self.add_group(low, size, flags);
        };
        match elder.parent() {
            _ if elder.contains(&levels) => elder.add_group(low, size, flags),
            Some(parent)
                if size > 0
                    && !parent.has(MTR_TERMINAL)
                    && elder.younger().is_none()
                    && elder.levels().end <= levels.start =>
            {
                MtrNode::new(low, size, flags).inspect(|group| group.attach(Some(parent), Some(elder)))
            }
            _ => self.add_group(low, size, flags),
        }
    }

    /// Puts the subgroups in this group's place, and returns their new parent. The root and the leaves stay.
    pub fn dissolve(&self) -> Option<&MtrNode> {
        let (parent, last) = (self.parent()?, self.children().last()?);
        self.children().for_each(|child| child.parent.set(self.parent.get()));
        join(Some(parent), self.elder(), self.children().next());
        join(Some(parent), Some(last), self.younger());
        Some(parent)
    }

    /// Exchanges this group with its next sibling. Each moves by the size of the other.
    pub fn pass_younger(&self) -> Option<()> {
        let (parent, younger) = (self.parent()?, self.younger()?);
        let (down, up) = (younger.size.get(), self.size.get());
        if younger.low.get() < up || self.levels().end + down as usize > MAX_GROUP_LEVEL + 1 {
            return None;
        }
        self.subtree().for_each(|node| node.low.set(node.low.get().wrapping_add(down)));
        younger.subtree().for_each(|node| node.low.set(node.low.get().wrapping_sub(up)));
        join(Some(parent), self.elder(), Some(younger));
        self.attach(Some(parent), Some(younger));
        Some(())
    }
}

/// New top levels for groups. It takes its memory when it is made, so that applying it cannot fail.
pub struct Relocation<'a> {
    /// Siblings together, in their new order.
    moves: Vec<(&'a MtrNode, u32)>,
}

impl<'a> Relocation<'a> {
    /// With each node, `nodes` must yield its siblings.
    pub fn new(
        nodes: impl Iterator<Item = &'a MtrNode>,
        mut new_low: impl FnMut(&MtrNode) -> Result<u32>,
    ) -> Result<Self> {
        let mut moves = Vec::new();
        for node in nodes {
            moves.try_push((node, new_low(node)?))?;
        }
        moves.sort_unstable_by_key(|&(node, low)| (node.parent.get(), low));
        Ok(Relocation { moves })
    }

    pub fn apply(&self) {
        self.moves.iter().for_each(|&(node, low)| node.low.set(low));
        for siblings in self.moves.chunk_by(|a, b| a.0.parent == b.0.parent).filter(|siblings| siblings.len() > 1) {
            let (parent, mut elder) = (siblings[0].0.parent(), None);
            for node in siblings.iter().map(|&(node, _)| Some(node)).chain([None]) {
                join(parent, std::mem::replace(&mut elder, node), node);
            }
        }
    }
}

impl Manager {
    fn tree_link(&self, kind: Kind) -> &Cell<*mut MtrNode> {
        if kind == Kind::Bdd { &self.tree } else { &self.tree_z }
    }

    /// The root of the variable groups. It must not be kept across a callback.
    pub fn groups(&self, kind: Kind) -> Option<&MtrNode> {
        follow(self.tree_link(kind))
    }

    /// Frees the tree, and takes over `root` in its place.
    ///
    /// # Safety
    /// No node of the old tree is used again, unless `root` is that tree.
    pub unsafe fn replace_groups(&self, kind: Kind, root: Option<&MtrNode>) {
        let old = self.tree_link(kind).replace(link_to(root));
        if old != link_to(root) {
            // SAFETY: the caller's promise.
            unsafe { MtrNode::free_all(old) };
        }
    }

    /// A variable that does not exist yet will be made at the level of its index.
    pub fn expected_level(&self, kind: Kind, index: u32) -> u32 {
        if (index as usize) < self.variable_count(kind) { self.level_of(kind, index as usize) } else { index }
    }

    /// The inverse of `expected_level`.
    pub fn expected_index(&self, kind: Kind, level: u32) -> u32 {
        if (level as usize) < self.variable_count(kind) { self.index_at(kind, level) } else { level }
    }

    /// Groups the `size` levels from that of variable `index` down.
    pub fn make_group(&self, kind: Kind, index: u32, size: u32, flags: u32) -> Result<&MtrNode> {
        let low = self.expected_level(kind, index);
        if size == 0 || low as usize + size as usize > MAX_GROUP_LEVEL + 1 {
            return Err(Error::InvalidArgument);
        }
        let root = self.groups(kind).map_or_else(|| MtrNode::new(0, 0, MTR_DEFAULT), Ok)?;
        self.tree_link(kind).set(link_to(Some(root)));
        let end = (low + size).max(self.variable_count(kind) as u32);
        root.size.set(root.size.get().max(end.saturating_sub(root.low.get())));
        root.index.set(self.expected_index(kind, root.low.get()));
        root.add_group(low, size, flags).inspect(|group| group.index.set(index))
    }

    /// Where the groups go when the variables get `order`, and whether each stays in one piece. One that does not
    /// follows its top variable.
    pub fn plan_groups(&self, kind: Kind, order: &[u32]) -> Result<(Relocation<'_>, bool)> {
        let (count, mut are_whole) = (order.len(), true);
        let mut new_levels = gather(0..count)?;
        order.iter().enumerate().for_each(|(level, &index)| {
            new_levels[self.level_of(kind, index as usize) as usize] = level;
        });
        let relocation = Relocation::new(self.groups(kind).into_iter().flat_map(MtrNode::subtree), |group| {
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
    pub fn name_groups(&self, kind: Kind) {
        for group in self.groups(kind).into_iter().flat_map(MtrNode::subtree) {
            group.index.set(self.expected_index(kind, group.low.get()));
        }
    }

    /// A BDD variable has been inserted at `level`. It joins the root, and the groups that it would otherwise cut.
    pub(super) fn widen_groups(&self, level: usize) {
        for group in self.groups(Kind::Bdd).into_iter().flat_map(MtrNode::subtree) {
            let (levels, is_root) = (group.levels(), group.parent().is_none());
            if levels.start > level || levels.start == level && !is_root {
                group.low.set(group.low.get().saturating_add(1));
            } else if level < levels.end || is_root {
                group.size.set(group.size.get().saturating_add(1));
            }
        }
        self.name_groups(Kind::Bdd);
    }

    /// Replaces the ZDD groups by those of the BDDs, with a fixed group of `multiplicity` ZDD variables in the place
    /// of each BDD variable.
    ///
    /// # Safety
    /// No node of the old ZDD tree is used again.
    pub unsafe fn mirror_groups(&self, multiplicity: u32) -> Result<()> {
        let root = match self.groups(Kind::Bdd) {
            Some(root) => Some(root.copy(multiplicity)?),
            None if multiplicity > 1 => Some(MtrNode::new(0, self.variable_count(Kind::Zdd) as u32, MTR_DEFAULT)?),
            None => None,
        };
        // SAFETY: the caller's promise.
        unsafe { self.replace_groups(Kind::Zdd, root) };
        let Some(root) = root.filter(|_| multiplicity > 1) else { return Ok(()) };
        // From the bottom up, so that each new group is found at the front of its list.
        let added = (0..self.variable_count(Kind::Bdd) as u32).rev().try_for_each(|level| {
            match root.add_group(level * multiplicity, multiplicity, MTR_FIXED) {
                // The tree need not cover every variable.
                Ok(_) | Err(Error::InvalidArgument) => Ok(()),
                Err(error) => Err(error),
            }
        });
        self.name_groups(Kind::Zdd);
        added
    }
}
