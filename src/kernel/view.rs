//! The nodes as any thread may read them, while the manager does nothing else.

use super::apply::{Operator, Term};
use super::arena::edge_at;
use super::memory::prefetch;
use super::{Edge, Kind, Level, Manager, Node};
use std::cell::Cell;

/// Void once a variable is added or the arena grows. So only the kernel makes one, and lends it to code that has no
/// manager.
#[derive(Clone, Copy)]
pub struct Nodes<'a> {
    nodes: &'a [Node],
    /// By `Node::slot`.
    levels: &'a [Cell<Level>],
    /// For ZDDs, the address of the family of all sets from each level down.
    universes: &'a [Cell<usize>],
}

// SAFETY: the public methods only read, and the kernel has threads write to no node that another may be reading.
unsafe impl Sync for Nodes<'_> {}

impl Manager {
    #[inline(always)]
    pub(super) fn nodes(&self, kind: Kind) -> Nodes<'_> {
        let (levels, universes) = self.variable_arrays(kind);
        Nodes { nodes: self.arena.all_nodes(), levels, universes }
    }

    #[inline(always)]
    pub fn term(&self, kind: Kind, edge: Edge) -> Term {
        self.nodes(kind).term(edge)
    }

    /// The then- and else-cofactors of an inner node.
    #[inline(always)]
    pub fn child_terms(&self, kind: Kind, f: Edge) -> [Term; 2] {
        self.nodes(kind).child_terms(f)
    }
}

impl<'a> Nodes<'a> {
    #[inline(always)]
    pub(super) fn node(self, f: Edge) -> &'a Node {
        &self.nodes[f.id()]
    }

    /// # Safety
    /// `f` is an edge that the manager has made.
    #[inline(always)]
    pub(super) unsafe fn node_unchecked(self, f: Edge) -> &'a Node {
        debug_assert!(f.id() < self.nodes.len());
        // SAFETY: the arena never shrinks.
        unsafe { &*self.place_of(f) }
    }

    #[inline(always)]
    fn place_of(self, f: Edge) -> *const Node {
        self.nodes.as_ptr().wrapping_byte_add(f.regular().bits() as usize * (size_of::<Node>() / 2))
    }

    #[inline(always)]
    pub(super) fn prefetch(self, f: Edge) {
        // The complement mark leads to the middle of the same node.
        prefetch(self.nodes.as_ptr().wrapping_byte_add(f.bits() as usize * (size_of::<Node>() / 2)));
    }

    #[inline(always)]
    pub(super) fn address(self, f: Edge) -> usize {
        self.place_of(f).addr() + usize::from(f.is_complement())
    }

    /// # Safety
    /// As for `node_unchecked`.
    #[inline(always)]
    pub(super) unsafe fn has_children(self, f: Edge, [high, low]: [Edge; 2]) -> bool {
        // SAFETY: the caller's guarantee.
        let children = &unsafe { self.node_unchecked(f) }.children;
        (children[0].get() == self.place_of(high).addr()) & (children[1].get() == self.address(low))
    }

    /// Makes `f` an inner node, with children in normal form.
    ///
    /// # Safety
    /// As for `node_unchecked`, for all three.
    #[inline(always)]
    pub(super) unsafe fn write(self, f: Edge, kind: Kind, index: u32, flags: u64, [high, low]: [Edge; 2]) {
        // SAFETY: the caller's guarantee.
        let (node, slots) =
            unsafe { (self.node_unchecked(f), [self.node_unchecked(high).slot(), self.node_unchecked(low).slot()]) };
        node.write(kind, index, flags, [self.place_of(high).addr(), self.address(low)], slots);
    }

    /// For a slot that a node of this kind has.
    #[inline(always)]
    pub(super) fn level_of_slot(self, slot: usize) -> Level {
        debug_assert!(slot < self.levels.len());
        // SAFETY: the array never shrinks, and operators are given nodes of their own kind.
        unsafe { self.levels.get_unchecked(slot) }.get()
    }

    /// The child at `address`, as a cofactor of `parent`.
    #[inline(always)]
    pub(super) fn cofactor(self, parent: Edge, address: usize) -> Edge {
        edge_at(self.nodes.as_ptr().addr(), address ^ usize::from(parent.is_complement()))
    }

    /// `cofactor` in two steps, of which the second is narrow enough for vector instructions.
    #[inline(always)]
    pub(super) fn raw_child(node: &Node, side: usize) -> u32 {
        edge_at(0, node.children[side].get()).bits()
    }

    #[inline(always)]
    pub(super) fn cofactor_from_raw(self, parent: Edge, raw_child: u32) -> Edge {
        Edge::from_bits(raw_child.wrapping_sub((self.nodes.as_ptr().addr() >> 4) as u32)).not_if(parent.is_complement())
    }

    #[inline(always)]
    pub fn term(self, edge: Edge) -> Term {
        Term { edge, level: self.levels[self.node(edge).slot()].get() }
    }

    #[inline(always)]
    pub(super) fn terms<const N: usize>(self, edges: [Edge; N]) -> [Term; N] {
        let mut terms = [Term::constant(Edge::NULL); N];
        for (term, edge) in terms.iter_mut().zip(edges) {
            *term = Term { edge, level: self.level_of_slot(self.node(edge).slot()) };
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

    /// The operands of the then- and the else-branch at `level`.
    #[inline(always)]
    pub(super) fn split<O: Operator<N>, const N: usize>(self, operands: [Term; N], level: Level) -> [[Term; N]; 2] {
        let mut branches = [operands; 2];
        for i in 0..N {
            let operand = operands[i];
            if operand.level == level {
                // SAFETY: it has a level, so it came from a node.
                let node = unsafe { self.node_unchecked(operand.edge) };
                for (side, branch) in branches.iter_mut().enumerate() {
                    let taken = if O::HAS_CUBE && i == N - 1 { 0 } else { side };
                    let edge = self.cofactor(operand.edge, node.children[taken].get());
                    branch[i] = Term { edge, level: self.level_of_slot(node.child_slots()[taken]) };
                }
            } else if O::KIND == Kind::Zdd && !(O::HAS_CUBE && i == N - 1) {
                branches[0][i] = Term::constant(Edge::ZERO);
            }
        }
        branches
    }
}
