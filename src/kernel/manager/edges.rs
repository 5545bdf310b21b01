//! Between C's pointers, edges and nodes.

use crate::abi::layout::DdNode;
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Kind};
use crate::nodes::node::Node;
use crate::nodes::term::Term;
use crate::nodes::view::Nodes;
use crate::sys::error::{Error, Result};

impl Manager {
    /// Checks a pointer that came from C.
    #[inline(always)]
    pub fn edge(&self, pointer: *mut DdNode) -> Result<Edge> {
        let address = pointer.addr();
        if !self.arena.contains(address) {
            return Err(if address <= 1 { Error::NullNode } else { Error::InvalidArgument });
        }
        let edge = self.arena.edge_at(address);
        if cfg!(feature = "debug") && self.arena.is_free(edge) {
            self.errors().note(format_args!("Rumen: use of collected node {address:#x}\n"));
            return Err(Error::InvalidArgument);
        }
        Ok(edge)
    }

    /// Checks a pointer that must be a BDD or an ADD.
    #[inline(always)]
    pub fn bdd(&self, pointer: *mut DdNode) -> Result<Edge> {
        let edge = self.edge(pointer)?;
        if self.node(edge).kind() == Kind::Bdd { Ok(edge) } else { Err(Error::InvalidArgument) }
    }

    /// `bdd` without the reason for a failure, which makes it a few instructions.
    #[inline(always)]
    pub fn known_bdd(&self, pointer: *mut DdNode) -> Option<Edge> {
        let node = self.arena.node_at(pointer.addr())?;
        let edge = self.arena.edge_at(pointer.addr());
        (node.kind() == Kind::Bdd && !(cfg!(feature = "debug") && self.arena.is_free(edge))).then_some(edge)
    }

    /// Checks a pointer that must be an ADD.
    #[inline(always)]
    pub fn add(&self, pointer: *mut DdNode) -> Result<Edge> {
        Some(self.bdd(pointer)?).filter(|edge| !edge.is_complement()).ok_or(Error::InvalidArgument)
    }

    /// Checks a pointer that must be a ZDD.
    #[inline(always)]
    pub fn zdd(&self, pointer: *mut DdNode) -> Result<Edge> {
        let edge = self.edge(pointer)?;
        let is_zdd = edge == Edge::ONE || edge == Edge::ZERO || self.node(edge).kind() == Kind::Zdd;
        if is_zdd && !edge.is_complement() { Ok(edge) } else { Err(Error::InvalidArgument) }
    }

    #[inline(always)]
    pub fn pointer(&self, edge: Edge) -> *mut DdNode {
        std::ptr::with_exposed_provenance_mut(self.arena.address(edge))
    }

    #[inline(always)]
    pub fn node(&self, edge: Edge) -> &Node {
        self.arena.node(edge)
    }

    #[inline]
    pub fn edge_to(&self, node: &Node) -> Edge {
        self.arena.edge_to(node)
    }

    /// The then- and else-cofactors of an inner node, with the complement mark of `f` pushed down.
    #[inline(always)]
    pub fn children(&self, f: Edge) -> [Edge; 2] {
        self.arena.view().children(f)
    }

    /// The view that operators get.
    ///
    /// # Safety
    /// No variable is added, moved or removed while the view is in use. A callback may do any of these.
    #[inline(always)]
    pub(crate) unsafe fn nodes(&self, kind: Kind) -> Nodes<'_> {
        // SAFETY: the caller's guarantee.
        unsafe { self.variables_of(kind).view(&self.arena) }
    }

    #[inline(always)]
    pub fn term(&self, kind: Kind, edge: Edge) -> Term {
        // SAFETY: the view is used at once.
        unsafe { self.nodes(kind) }.term(edge)
    }

    /// The then- and else-cofactors of an inner node.
    #[inline(always)]
    pub fn child_terms(&self, kind: Kind, f: Edge) -> [Term; 2] {
        // SAFETY: the view is used at once.
        unsafe { self.nodes(kind) }.child_terms(f)
    }
}
