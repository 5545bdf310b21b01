//! What the driver needs to know of an operation: its terminal cases, and how to combine two results.

use crate::cache::tag::Tag;
use crate::driver::case::{Case, Step};
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::term::Term;
use crate::nodes::view::Nodes;
use crate::sys::error::{Error, Result};

/// How the level-wise driver turns the two results of a task into one.
#[derive(Clone, Copy)]
pub enum Assembly {
    /// A node at the task's own level.
    Node,
    /// A node at this level if both results lie below it, and otherwise as for `Join`.
    NodeOrJoin(Level),
    /// By `Operator::join_all`.
    Join,
}

/// A recursive operation on `N` diagrams. It implements `terminal_case`, `simplify` or both.
///
/// For speed the driver does not check what an operator returns. Each edge must be a node of the manager, and each
/// operand that it returns must be of its `KIND` and carry its true level. `terminal_case` must not change the manager.
pub trait Operator<const N: usize> {
    const KIND: Kind = Kind::Bdd;
    /// The last operand is a positive cube: at its level, both branches go on with the rest of it.
    const HAS_CUBE: bool = false;
    /// At the levels of the cube, or else where `assembly_at` says so, the two results are joined by `join_all`.
    const JOINS: bool = false;
    /// Stops at the time limit. A yes-or-no question does not, as C has no way to learn that it failed.
    const INTERRUPTIBLE: bool = true;

    /// The operator has `solve_without_cache`, so its depth-first start is always short.
    const AVOIDS_DEPTH_FIRST: bool = false;
    /// The results of a level's joins are together far larger than the final one, so a large call is divided.
    const JOINS_GROW: bool = false;
    /// A short cut holds for either branch.
    const CUTS_EITHER_BRANCH: bool = false;
    /// Depth-first, the else-branch goes first, and stands for `high` in what follows. Only for one that makes no
    /// nodes.
    const ELSE_FIRST: bool = false;
    /// Whether its results may be kept outside the main cache, which is the only one that a client can empty.
    const IS_BUILT_IN: bool = true;

    fn tag(&self) -> Tag;

    /// Whatever else the result depends on. The caller holds these edges.
    #[inline(always)]
    fn parameters(&self) -> [Edge; 2] {
        [Edge::NULL; 2]
    }

    /// Settles a terminal case, or brings the operands to their normal form, by only reading nodes.
    #[inline(always)]
    fn terminal_case(&self, _nodes: Nodes, operands: [Term; N]) -> Case<N> {
        Case::deferred(operands)
    }

    /// Does the same for what `terminal_case` defers. It may make nodes and call back.
    fn simplify(&self, _dd: &Manager, _operands: [Term; N]) -> Result<Step<N>> {
        Err(Error::Internal)
    }

    /// Whether the level-wise driver gives the deferred problems to `solve_all_deferred`, and not one by one to
    /// `simplify`.
    const SOLVES_DEFERRED_TOGETHER: bool = false;

    /// Replaces the first operand of each problem by its result. Nothing is collected meanwhile.
    fn solve_all_deferred(&self, _dd: &Manager, _problems: &mut [[Edge; N]]) -> Result<()> {
        Err(Error::Internal)
    }

    /// Solves a large problem that cannot go level by level, if the lossy cache is not enough for that.
    fn solve_without_cache(&self, _dd: &Manager, _operands: [Edge; N]) -> Option<Result<Edge>> {
        None
    }

    /// `terminal_case`, then `simplify` if need be.
    #[inline(always)]
    fn step(&self, dd: &Manager, operands: [Term; N]) -> Result<Step<N>> {
        // SAFETY: `terminal_case` only reads nodes, and the view is not used after it.
        match self.terminal_case(unsafe { dd.nodes(Self::KIND) }, operands) {
            case if case.is_done => Ok(Step::Done(case.result)),
            case if case.is_deferred => self.simplify(dd, case.operands),
            case => Ok(Step::Split(case.operands, case.negate)),
        }
    }

    /// Whether the else-branch can be left out.
    #[inline(always)]
    fn short_cut(&self, _operands: [Term; N], _level: Level, _high: Edge) -> bool {
        false
    }

    /// The result after a short cut.
    #[inline(always)]
    fn conclude(&self, _dd: &Manager, _level: Level, high: Edge) -> Result<Edge> {
        Ok(high)
    }

    /// Nothing holds the two results.
    #[inline(always)]
    fn combine(&self, dd: &Manager, operands: [Term; N], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        dd.branch_like(Self::KIND, &operands[..N - usize::from(Self::HAS_CUBE)], level, high, low)
    }

    /// What `combine` does at a level that is not in the cube.
    fn assembly_at(&self, _dd: &Manager, _level: Level) -> Result<Assembly> {
        Ok(Assembly::Node)
    }

    /// Replaces the first of each pair by what `combine` gives at a level that joins.
    fn join_all(&self, _dd: &Manager, _level: Level, _pairs: &mut [[Edge; 2]]) -> Result<()> {
        Err(Error::Internal)
    }
}
/// The operands of the then- and the else-branch at `level`.
///
/// # Safety
/// The terms are those of nodes of this manager and of the kind of `O`, as `Operator` promises. `nodes` has the levels
/// of that kind.
#[inline(always)]
pub(super) unsafe fn cofactors_unchecked<O: Operator<N>, const N: usize>(
    nodes: Nodes,
    operands: [Term; N],
    level: Level,
) -> [[Term; N]; 2] {
    let mut branches = [operands; 2];
    for i in 0..N {
        let operand = operands[i];
        if operand.level == level {
            // SAFETY: the caller's guarantee.
            let node = unsafe { nodes.node_unchecked(operand.edge) };
            for (side, branch) in branches.iter_mut().enumerate() {
                let taken = if O::HAS_CUBE && i == N - 1 { 0 } else { side };
                let edge = nodes.cofactor(operand.edge, node.children[taken].get());
                // SAFETY: the caller's guarantee.
                branch[i] = Term { edge, level: unsafe { nodes.level_of_slot_unchecked(node.child_slots()[taken]) } };
            }
        } else if O::KIND == Kind::Zdd && !(O::HAS_CUBE && i == N - 1) {
            branches[0][i] = Term::constant(Edge::ZERO);
        }
    }
    branches
}
