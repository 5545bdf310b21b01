//! Summing or multiplying over variables, and the matrix product.

use super::Op;
use super::pointwise::Pointwise;
use crate::kernel::{Edge, Kind, Level, Manager, Operator, Result, Step, Tag, Term};

#[derive(Clone, Copy)]
pub enum Reduction {
    Sum,
    Product,
    Or,
}

impl Reduction {
    /// Joins the values of `f` over all assignments to the variables of `cube`.
    pub fn over(self, dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
        dd.apply(&self, [f, cube])
    }

    fn join(self, dd: &Manager, cube: Term, level: Level, high: Edge, low: Edge) -> Result<Edge> {
        match self {
            _ if cube.level != level => dd.branch(Kind::Bdd, level, high, low),
            Reduction::Sum => Pointwise::Plus.apply(dd, high, low),
            Reduction::Product => Pointwise::Times.apply(dd, high, low),
            Reduction::Or => Pointwise::Or.apply(dd, high, low),
        }
    }
}

// A variable of the cube is split even where the operands skip it: both branches then count.
impl Operator<2> for Reduction {
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(match self {
            Reduction::Sum => Op::SumAbstract,
            Reduction::Product => Op::ProductAbstract,
            Reduction::Or => Op::OrAbstract,
        } as u8)
    }

    fn simplify(&self, _: &Manager, [f, cube]: [Term; 2]) -> Result<Step<2>> {
        let is_fixed = f.edge == Edge::ZERO || f.edge == Edge::ONE && !matches!(self, Reduction::Sum);
        Ok(if is_fixed || cube.is_constant() { Step::Done(f.edge) } else { Step::Split([f, cube], false) })
    }

    fn combine(&self, dd: &Manager, [_, cube]: [Term; 2], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        self.join(dd, cube, level, high, low)
    }
}

/// The sum of `a * b` over the variables of `cube`.
pub fn matrix_multiply(dd: &Manager, a: Edge, b: Edge, cube: Edge) -> Result<Edge> {
    dd.apply(&MatrixProduct, [a, b, cube])
}

struct MatrixProduct;

impl Operator<3> for MatrixProduct {
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(Op::MatrixMultiply as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [a, b, cube]: [Term; 3]) -> Result<Step<3>> {
        if a.edge == Edge::ZERO || b.edge == Edge::ZERO {
            return Ok(Step::Done(Edge::ZERO));
        }
        if cube.is_constant() {
            return Ok(Step::Done(Pointwise::Times.apply(dd, a.edge, b.edge)?));
        }
        let [a, b] = Term::sorted(a, b);
        Ok(Step::Split([a, b, cube], false))
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, [_, _, cube]: [Term; 3], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        Reduction::Sum.join(dd, cube, level, high, low)
    }
}
