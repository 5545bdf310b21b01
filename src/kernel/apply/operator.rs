//! What the driver needs to know of an operation: its terminal cases, and how to combine two results.

use crate::{CONSTANT_LEVEL, Edge, Error, Kind, Level, Manager, Nodes, Result, Tag};
use std::hint::select_unpredictable;

/// An operand together with its level, which its parent knows without touching it.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub edge: Edge,
    pub level: Level,
}

impl Term {
    pub const fn constant(edge: Edge) -> Term {
        Term { edge, level: CONSTANT_LEVEL }
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.level == CONSTANT_LEVEL
    }

    #[inline(always)]
    pub fn not_if(self, negate: bool) -> Term {
        Term { edge: self.edge.not_if(negate), level: self.level }
    }

    #[inline(always)]
    pub fn regular(self) -> Term {
        Term { edge: self.edge.regular(), level: self.level }
    }

    /// As one word, to be passed in a register.
    #[inline(always)]
    pub(super) fn pack(self) -> u64 {
        u64::from(self.level) << 32 | u64::from(self.edge.bits())
    }

    #[inline(always)]
    pub(super) fn unpack(bits: u64) -> Term {
        Term { edge: Edge::from_bits(bits as u32), level: (bits >> 32) as Level }
    }

    /// Takes no branch.
    #[inline(always)]
    pub fn select(condition: bool, then: Term, otherwise: Term) -> Term {
        let edge = select_unpredictable(condition, then.edge, otherwise.edge);
        Term { edge, level: select_unpredictable(condition, then.level, otherwise.level) }
    }

    /// Puts the operands of a commutative operator in one order, so that both orders share a cache entry.
    #[inline(always)]
    pub fn sorted(f: Term, g: Term) -> [Term; 2] {
        [Term::select(f.edge < g.edge, f, g), Term::select(f.edge < g.edge, g, f)]
    }
}

#[inline(always)]
pub(super) fn top_level<const N: usize>(operands: [Term; N]) -> Level {
    operands[1..].iter().fold(operands[0].level, |top, operand| top.min(operand.level))
}

#[inline(always)]
pub(super) fn edges<const N: usize>(operands: [Term; N]) -> [Edge; N] {
    let mut edges = [Edge::NULL; N];
    (0..N).for_each(|i| edges[i] = operands[i].edge);
    edges
}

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

/// The key of a cache entry: the operands, and then as many parameters as there is room for.
#[inline(always)]
pub(super) fn cache_key<const N: usize>(operands: [Edge; N], parameters: [Edge; 2]) -> [Edge; 3] {
    std::array::from_fn(|i| if i < N { operands[i] } else { parameters[i - N] })
}

pub enum Step<const N: usize> {
    Done(Edge),
    /// Split these operands, and complement the result if the flag is set.
    Split([Term; N], bool),
}

/// What a glance at the operands tells. It is no enum, so that it can be made and used without a branch.
#[derive(Clone, Copy)]
pub struct Case<const N: usize> {
    pub is_done: bool,
    pub result: Edge,
    /// Otherwise, the operands in normal form, and whether to complement what they give.
    pub operands: [Term; N],
    pub negate: bool,
    /// It takes the manager to say more.
    pub is_deferred: bool,
}

impl<const N: usize> Case<N> {
    #[inline(always)]
    pub fn done(result: Edge) -> Case<N> {
        Case { is_done: true, result, ..Case::split([Term::constant(Edge::ONE); N], false) }
    }

    #[inline(always)]
    pub fn split(operands: [Term; N], negate: bool) -> Case<N> {
        Case { is_done: false, result: Edge::NULL, operands, negate, is_deferred: false }
    }

    #[inline(always)]
    pub fn deferred(operands: [Term; N]) -> Case<N> {
        Case { is_deferred: true, ..Case::split(operands, false) }
    }

    /// `result` if it `is_terminal`, else this case.
    #[inline(always)]
    pub fn unless(self, is_terminal: bool, result: Edge) -> Case<N> {
        let result = select_unpredictable(is_terminal | !self.is_done, result, self.result);
        Case { is_done: self.is_done | is_terminal, result, ..self }
    }
}

/// An operator has `glance`, `simplify` or both.
pub trait Operator<const N: usize> {
    const KIND: Kind = Kind::Bdd;
    /// The last operand is a positive cube: at its level, both branches go on with the rest of it.
    const HAS_CUBE: bool = false;
    /// At the levels of the cube, or else where `assembly_at` says so, the two results are joined by `join_all`.
    const JOINS: bool = false;
    /// Stops at the time limit. A yes-or-no question does not, as C has no way to learn that it failed.
    const INTERRUPTIBLE: bool = true;

    /// It has `solve_without_cache`, so its depth-first start is always short.
    const AVOIDS_DEPTH_FIRST: bool = false;
    /// The results of a level's joins are together far larger than the final one, so a large call is divided.
    const JOINS_GROW: bool = false;
    /// A short cut holds for either branch.
    const CUTS_EITHER_BRANCH: bool = false;
    /// Depth-first, the else-branch goes first, and stands for `high` in what follows. Only for one that makes no nodes.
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
    fn glance(&self, _nodes: Nodes, operands: [Term; N]) -> Case<N> {
        Case::deferred(operands)
    }

    /// Does the same for what `glance` defers. It may make nodes and call back.
    fn simplify(&self, _dd: &Manager, _operands: [Term; N]) -> Result<Step<N>> {
        Err(Error::Internal)
    }

    /// Whether the level-wise driver gives the deferred problems to `solve_all_deferred`, and not one by one to `simplify`.
    const SOLVES_DEFERRED_TOGETHER: bool = false;

    /// Replaces the first operand of each problem by its result. Nothing is collected meanwhile.
    fn solve_all_deferred(&self, _dd: &Manager, _problems: &mut [[Edge; N]]) -> Result<()> {
        Err(Error::Internal)
    }

    /// Solves a large problem that cannot go level by level, if the lossy cache is not enough for that.
    fn solve_without_cache(&self, _dd: &Manager, _operands: [Edge; N]) -> Option<Result<Edge>> {
        None
    }

    /// `glance`, then `simplify` if need be.
    #[inline(always)]
    fn step(&self, dd: &Manager, operands: [Term; N]) -> Result<Step<N>> {
        match self.glance(dd.nodes(Self::KIND), operands) {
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
