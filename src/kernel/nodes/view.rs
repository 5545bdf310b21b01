//! The nodes as any thread may read them, while the manager does nothing else.

use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::node::Node;
use crate::nodes::term::Term;
use crate::sys::memory::prefetch;
use std::cell::Cell;

/// The edge for an address, with its complement mark, in an arena that starts at `base`.
#[inline(always)]
pub fn edge_at(base: usize, address: usize) -> Edge {
    Edge::from_bits((address.wrapping_sub(base) >> 4 | address & 1) as u32)
}

/// The nodes of a manager, with the levels of one kind of variables. Adding a variable moves the levels, so only the
/// kernel makes a view that has them, and lends it for a moment.
#[derive(Clone, Copy)]
pub struct Nodes<'a> {
    nodes: &'a [Node],
    /// By `Node::slot`.
    levels: &'a [Cell<Level>],
    /// For ZDDs, the address of the family of all sets from each level down.
    universes: &'a [Cell<usize>],
}

// SAFETY: the public methods only read, and in the kernel no thread writes a node that another may be reading.
unsafe impl Sync for Nodes<'_> {}

impl<'a> Nodes<'a> {
    #[inline(always)]
    pub(crate) fn new(nodes: &'a [Node], levels: &'a [Cell<Level>], universes: &'a [Cell<usize>]) -> Nodes<'a> {
        Nodes { nodes, levels, universes }
    }

    #[inline(always)]
    pub(crate) fn node(self, f: Edge) -> &'a Node {
        &self.nodes[f.id()]
    }

    /// # Safety
    /// `f` is an edge that the manager has made.
    #[inline(always)]
    pub(crate) unsafe fn node_unchecked(self, f: Edge) -> &'a Node {
        debug_assert!(f.id() < self.nodes.len());
        // SAFETY: the arena never shrinks.
        unsafe { &*self.place_of(f) }
    }

    #[inline(always)]
    fn place_of(self, f: Edge) -> *const Node {
        self.nodes.as_ptr().wrapping_byte_add(f.regular().bits() as usize * (size_of::<Node>() / 2))
    }

    #[inline(always)]
    pub(crate) fn prefetch(self, f: Edge) {
        // The complement mark leads to the middle of the same node.
        prefetch(self.nodes.as_ptr().wrapping_byte_add(f.bits() as usize * (size_of::<Node>() / 2)));
    }

    #[inline(always)]
    pub(crate) fn address(self, f: Edge) -> usize {
        self.place_of(f).addr() + usize::from(f.is_complement())
    }

    /// Whether `node` has these children, which are in normal form.
    #[inline(always)]
    pub(crate) fn has_children(self, node: &Node, [high, low]: [Edge; 2]) -> bool {
        (node.children[0].get() == self.place_of(high).addr()) & (node.children[1].get() == self.address(low))
    }

    /// Makes `f` an inner node, with children in normal form.
    ///
    /// # Safety
    /// As for `node_unchecked`, for all three.
    #[inline(always)]
    pub(crate) unsafe fn write(self, f: Edge, kind: Kind, index: u32, flags: u64, [high, low]: [Edge; 2]) {
        // SAFETY: the caller's guarantee.
        let (node, slots) =
            unsafe { (self.node_unchecked(f), [self.node_unchecked(high).slot(), self.node_unchecked(low).slot()]) };
        node.write(kind, index, flags, [self.place_of(high).addr(), self.address(low)], slots);
    }

    /// # Safety
    /// The view has levels, and `slot` is that of a node of the view's kind, or of a child of one.
    #[inline(always)]
    pub(crate) unsafe fn level_of_slot_unchecked(self, slot: usize) -> Level {
        debug_assert!(slot < self.levels.len());
        // SAFETY: the caller's guarantee, and the array never shrinks.
        unsafe { self.levels.get_unchecked(slot) }.get()
    }

    /// The child at `address`, as a cofactor of `parent`.
    #[inline(always)]
    pub(crate) fn cofactor(self, parent: Edge, address: usize) -> Edge {
        edge_at(self.nodes.as_ptr().addr(), address ^ usize::from(parent.is_complement()))
    }

    /// The first of two steps that do what `cofactor` does: it narrows the address of a child to 32 bits.
    #[inline(always)]
    pub(crate) fn raw_child(node: &Node, side: usize) -> u32 {
        edge_at(0, node.children[side].get()).bits()
    }

    /// The second step. It works on 32 bits only, and so suits vector instructions.
    #[inline(always)]
    pub(crate) fn cofactor_from_raw(self, parent: Edge, raw_child: u32) -> Edge {
        Edge::from_bits(raw_child.wrapping_sub((self.nodes.as_ptr().addr() >> 4) as u32)).not_if(parent.is_complement())
    }

    #[inline(always)]
    pub fn term(self, edge: Edge) -> Term {
        Term { edge, level: self.levels[self.node(edge).slot()].get() }
    }

    #[inline(always)]
    pub(crate) fn terms<const N: usize>(self, edges: [Edge; N]) -> [Term; N] {
        let mut terms = [Term::constant(Edge::NULL); N];
        for (term, edge) in terms.iter_mut().zip(edges) {
            *term = self.term(edge);
        }
        terms
    }

    #[inline(always)]
    pub fn children(self, f: Edge) -> [Edge; 2] {
        let [high, low] = &self.node(f).children;
        [self.cofactor(f, high.get()), self.cofactor(f, low.get())]
    }

    /// The then-cofactor (0) or the else-cofactor (1) of an inner node.
    #[inline(always)]
    pub fn child(self, f: Edge, side: usize) -> Edge {
        self.cofactor(f, self.node(f).children[side & 1].get())
    }

    #[inline(always)]
    pub fn child_terms(self, f: Edge) -> [Term; 2] {
        let (edges, slots) = (self.children(f), self.node(f).child_slots());
        let term = |side: usize| Term { edge: edges[side], level: self.levels[slots[side]].get() };
        [term(0), term(1)]
    }

    /// The ZDD of all sets of the variables from `level` down.
    #[inline(always)]
    pub fn universe(self, level: Level) -> Edge {
        let address = self.universes.get(level as usize).map(Cell::get);
        address.map_or(Edge::ONE, |address| edge_at(self.nodes.as_ptr().addr(), address))
    }

    /// The part of a positive cube from `level` down.
    #[inline(always)]
    pub fn skip_above(self, mut cube: Term, level: Level) -> Term {
        while cube.level < level {
            cube = self.child_terms(cube.edge)[0];
        }
        cube
    }
}
