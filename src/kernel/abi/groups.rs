//! Trees of variable groups, which C code reads and edits too.
//!
//! Every link is NULL or points to a node from `malloc`. The `unsafe` functions that free nodes uphold that, and so
//! must C code, which is the reason why a link may be followed.

use crate::sys::error::{Error, Result};
use crate::sys::fallible::Fallible;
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

pub(crate) fn follow<'a>(link: &Cell<*mut MtrNode>) -> Option<&'a MtrNode> {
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
