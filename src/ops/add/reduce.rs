//! Joining the values of an ADD over all assignments to some variables.

use super::Op;
use super::pointwise::Pointwise;
use crate::kernel::{Edge, Kind, Level, Manager, Operator, Result, Step, Tag, Term};
use crate::ops::cube::skip_above;

#[derive(Clone, Copy)]
pub enum Reduction {
    Sum,
    Product,
    Or,
    Minimum,
    Maximum,
}

impl Reduction {
    /// Joins the values of `f` over all assignments to the variables of `cube`.
    pub fn over(self, dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
        dd.apply(&self, [f, cube])
    }

    pub(super) fn join(self, dd: &Manager, cube: Term, level: Level, high: Edge, low: Edge) -> Result<Edge> {
        match self {
            _ if cube.level != level => dd.branch(Kind::Bdd, level, high, low),
            Reduction::Sum => Pointwise::Plus.apply(dd, high, low),
            Reduction::Product => Pointwise::Times.apply(dd, high, low),
            Reduction::Or => Pointwise::Or.apply(dd, high, low),
            Reduction::Minimum => Pointwise::Minimum.apply(dd, high, low),
            Reduction::Maximum => Pointwise::Maximum.apply(dd, high, low),
        }
    }
}

// For sums and products, a variable of the cube is split even where the operands skip it: both branches then count.
impl Operator<2> for Reduction {
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(match self {
            Reduction::Sum => Op::SumAbstract,
            Reduction::Product => Op::ProductAbstract,
            Reduction::Or => Op::OrAbstract,
            Reduction::Minimum => Op::MinAbstract,
            Reduction::Maximum => Op::MaxAbstract,
        } as u8)
    }

    fn simplify(&self, dd: &Manager, [f, cube]: [Term; 2]) -> Result<Step<2>> {
        let cube = match self {
            Reduction::Sum if f.edge != Edge::ZERO => cube,
            Reduction::Product if f.edge != Edge::ZERO && f.edge != Edge::ONE => cube,
            _ if f.is_constant() => return Ok(Step::Done(f.edge)),
            _ => skip_above(dd, cube, f.level),
        };
        Ok(if cube.is_constant() { Step::Done(f.edge) } else { Step::Split([f, cube], false) })
    }

    fn short_cut(&self, [_, cube]: [Term; 2], level: Level, high: Edge) -> bool {
        cube.level == level && matches!((self, high), (Reduction::Or, Edge::ONE) | (Reduction::Product, Edge::ZERO))
    }

    fn combine(&self, dd: &Manager, [_, cube]: [Term; 2], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        self.join(dd, cube, level, high, low)
    }
}
