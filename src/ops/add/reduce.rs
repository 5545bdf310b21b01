//! Joining the values of an ADD over all assignments to some variables.

use super::Op;
use super::pointwise::Pointwise;
use kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Tag, Term};

#[derive(Clone, Copy)]
pub enum Reduction {
    Sum,
    Product,
    Or,
    Minimum,
    Maximum,
    MinimumOfNonZero,
}

impl Reduction {
    /// Joins the values of `f` over all assignments to the variables of `cube`.
    pub fn over(self, dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
        dd.apply_levelwise(&self, [f, cube])
    }

    #[inline(always)]
    pub(super) fn join(self, dd: &Manager, operands: &[Term], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        match operands {
            [.., cube] if cube.level == level => self.pointwise().apply(dd, high, low),
            _ => dd.branch_like(Kind::Bdd, &operands[..operands.len() - 1], level, high, low),
        }
    }

    pub(super) fn pointwise(self) -> Pointwise {
        match self {
            Reduction::Sum => Pointwise::Plus,
            Reduction::Product => Pointwise::Times,
            Reduction::Or => Pointwise::Or,
            Reduction::Minimum => Pointwise::Minimum,
            Reduction::Maximum => Pointwise::Maximum,
            Reduction::MinimumOfNonZero => Pointwise::MinimumOfNonZero,
        }
    }
}

// For sums and products, a variable of the cube is split even where the operands skip it: both branches then count.
impl Operator<2> for Reduction {
    const HAS_CUBE: bool = true;
    const JOINS: bool = true;
    const CUTS_EITHER_BRANCH: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(match self {
            Reduction::Sum => Op::SumAbstract,
            Reduction::Product => Op::ProductAbstract,
            Reduction::Or => Op::OrAbstract,
            Reduction::Minimum => Op::MinAbstract,
            Reduction::Maximum => Op::MaxAbstract,
            Reduction::MinimumOfNonZero => Op::MinOfNonZeroAbstract,
        } as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [f, cube]: [Term; 2]) -> Case<2> {
        let cube = match self {
            Reduction::Sum if f.edge != Edge::ZERO => cube,
            Reduction::Product if f.edge != Edge::ZERO && f.edge != Edge::ONE => cube,
            _ if f.is_constant() => return Case::done(f.edge),
            _ => nodes.skip_above(cube, f.level),
        };
        if cube.is_constant() { Case::done(f.edge) } else { Case::split([f, cube], false) }
    }

    #[inline(always)]
    fn short_cut(&self, [_, cube]: [Term; 2], level: Level, high: Edge) -> bool {
        cube.level == level && matches!((self, high), (Reduction::Or, Edge::ONE) | (Reduction::Product, Edge::ZERO))
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, operands: [Term; 2], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        self.join(dd, &operands, level, high, low)
    }

    fn join_all(&self, dd: &Manager, _: Level, pairs: &mut [[Edge; 2]]) -> Result<()> {
        self.pointwise().apply_to_pairs(dd, pairs)
    }
}
