//! The engine's view of the 32 bytes that C knows as `DdNode`.

use crate::abi::layout::DdNode;
use crate::nodes::edge::{CONSTANT_LEVEL, Kind};
use std::cell::Cell;
use std::hint::select_unpredictable;
use std::mem::offset_of;

#[repr(C)]
pub struct Node {
    pub(crate) index: Cell<u32>,
    pub(crate) refs: Cell<u32>,
    /// C's `next`. Bit 0 is the client's; then come our flags, the variable slots of both children, and a count of
    /// the live parents.
    pub(crate) state: Cell<u64>,
    /// Addresses with complement marks. A constant keeps the bits of its value in the first.
    pub(crate) children: [Cell<usize>; 2],
}

const _: () = {
    assert!(size_of::<Node>() == 32 && size_of::<DdNode>() == 32);
    assert!(offset_of!(Node, refs) == offset_of!(DdNode, r#ref));
    assert!(offset_of!(Node, state) == offset_of!(DdNode, next));
    assert!(offset_of!(Node, children) == offset_of!(DdNode, r#type));
};

/// The node holds no references to its children and counts as dead. A count of 0 alone does not say so: a result
/// that the client has yet to reference is alive.
pub(crate) const DEAD: u64 = 1 << 1;
/// The node is dead and has never been alive, so reviving it does not count as reclaiming.
pub(crate) const FRESH: u64 = 1 << 2;
const ZDD: u64 = 1 << 3;
/// Visited by the traversal in progress.
pub(crate) const SEEN: u64 = 1 << 4;

const SLOT_BITS: u32 = 26;
const SLOT_SHIFTS: [u32; 2] = [5, 5 + SLOT_BITS];
/// The count of parents is in the top bits, where it wraps around.
pub(crate) const PARENT: u64 = 1 << (5 + 2 * SLOT_BITS);
pub(crate) const MAX_VARIABLES: usize = (1 << SLOT_BITS) - 1;

/// A count that has reached this stays there.
pub(crate) const SATURATED: u32 = u32::MAX;

impl Node {
    /// # Safety
    /// `pointer`, less its complement mark, is NULL or a node of a manager that outlives `'a`.
    #[inline]
    pub unsafe fn from_pointer<'a>(pointer: *mut DdNode) -> Option<&'a Node> {
        // SAFETY: the caller's guarantee; the layouts agree.
        unsafe { pointer.map_addr(|address| address & !1).cast::<Node>().as_ref() }
    }

    #[inline(always)]
    pub fn index(&self) -> u32 {
        self.index.get()
    }

    #[inline(always)]
    pub fn is_constant(&self) -> bool {
        self.index() == CONSTANT_LEVEL
    }

    #[inline]
    pub fn value(&self) -> f64 {
        f64::from_bits(self.children[0].get() as u64)
    }

    #[inline]
    pub fn references(&self) -> u32 {
        self.refs.get()
    }

    #[inline(always)]
    pub fn kind(&self) -> Kind {
        if self.has(ZDD) { Kind::Zdd } else { Kind::Bdd }
    }

    /// The then- and else-nodes, each with its complement mark; `None` for a constant, or for memory that has never
    /// held a node.
    #[inline(always)]
    pub fn child_nodes(&self) -> Option<[(&Node, bool); 2]> {
        // SAFETY: it is an inner node.
        let child = |side: usize| (unsafe { self.child(side) }, self.children[side].get() & 1 != 0);
        if self.is_constant() || self.children[0].get() == 0 { None } else { Some([child(0), child(1)]) }
    }

    /// # Safety
    /// This is an inner node.
    #[inline(always)]
    pub(crate) unsafe fn child(&self, side: usize) -> &Node {
        // SAFETY: children lie in the same arena, which never shrinks.
        unsafe { &*std::ptr::with_exposed_provenance::<Node>(self.children[side].get() & !1) }
    }

    /// The constant at the end of the path that `is_set` picks, and whether the path complements it. A node names the
    /// variables of its children, so the next value is looked up while the next node is on its way.
    #[inline(always)]
    pub fn follow(&self, is_set: impl Fn(usize) -> bool) -> (&Node, bool) {
        assert!(self.was_made());
        let (mut node, mut slot, mut marks) = (self, self.slot(), 0);
        while slot != 0 {
            let (value, [high, low]) = (is_set(slot - 1), node.child_slots());
            let child = select_unpredictable(value, node.children[0].get(), node.children[1].get());
            (slot, marks) = (select_unpredictable(value, high, low), marks ^ child);
            // SAFETY: as in `child`.
            node = unsafe { &*std::ptr::with_exposed_provenance::<Node>(child & !1) };
        }
        (node, marks & 1 != 0)
    }

    /// The references that do not come from parents. With very many references, it may be too high.
    #[inline(always)]
    pub fn outside_references(&self) -> u32 {
        self.references().saturating_sub((self.state.get() / PARENT) as u32)
    }

    #[inline(always)]
    pub(crate) fn add_parents(&self, count: i64) {
        self.state.set(self.state.get().wrapping_add(PARENT.wrapping_mul(count as u64)));
    }

    #[inline(always)]
    pub fn add_reference(&self) {
        self.refs.set(self.refs.get() + u32::from(self.refs.get() < SATURATED));
    }

    /// Lowers the count and nothing else.
    #[inline(always)]
    pub fn remove_reference(&self) {
        let refs = self.refs.get();
        self.refs.set(refs - u32::from(refs.wrapping_sub(1) < SATURATED - 1));
    }

    #[inline(always)]
    pub(crate) fn has(&self, flag: u64) -> bool {
        self.state.get() & flag != 0
    }

    #[inline(always)]
    pub(crate) fn toggle(&self, flag: u64) {
        self.state.set(self.state.get() ^ flag);
    }

    /// Whether this is, or once was, a node. The rest of the arena is zero, which looks like an inner node whose
    /// children are NULL.
    #[inline(always)]
    pub(crate) fn was_made(&self) -> bool {
        self.is_constant() | (self.children[0].get() != 0)
    }

    /// Whether the node is alive without a reference, as a result is until the client references it.
    #[inline]
    pub(crate) fn is_floating(&self) -> bool {
        self.refs.get() == 0 && !self.has(DEAD)
    }

    /// The node's position in the array of levels: its index plus one, or 0 for a constant. So looking up a level takes
    /// no branch.
    #[inline(always)]
    pub(crate) fn slot(&self) -> usize {
        (self.index().wrapping_add(1) & CONSTANT_LEVEL) as usize
    }

    /// The `slot` of each child. Keeping them here spares the apply driver a cache miss for each cofactor.
    #[inline(always)]
    pub(crate) fn child_slots(&self) -> [usize; 2] {
        let slot = |side: usize| (self.state.get() >> SLOT_SHIFTS[side]) as usize & MAX_VARIABLES;
        [slot(0), slot(1)]
    }

    #[inline(always)]
    pub(crate) fn write(&self, kind: Kind, index: u32, flags: u64, children: [usize; 2], slots: [usize; 2]) {
        let kind = if kind == Kind::Zdd { ZDD } else { 0 };
        self.index.set(index);
        self.refs.set(0);
        self.state.set(flags | kind | (slots[0] as u64) << SLOT_SHIFTS[0] | (slots[1] as u64) << SLOT_SHIFTS[1]);
        self.children[0].set(children[0]);
        self.children[1].set(children[1]);
    }
}
