//! Matrix products, in ordinary arithmetic and in that of shortest paths.

use super::Op;
use super::pointwise::Pointwise;
use super::reduce::Reduction;
use crate::kernel::{Edge, Level, Manager, Operator, Result, Step, Tag, Term};
use crate::ops::cube::skip_above;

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

/// The minimum of `f + g` over the variables of `cube`.
pub fn triangle(dd: &Manager, f: Edge, g: Edge, cube: Edge) -> Result<Edge> {
    dd.apply(&Triangle, [f, g, cube])
}

/// The minimum of `matrix` and `row + column`.
pub fn outer_sum(dd: &Manager, matrix: Edge, row: Edge, column: Edge) -> Result<Edge> {
    dd.apply(&OuterSum, [matrix, row, column])
}

/// The sum of two distances, if it is a constant. Infinity means "no way", whatever is added to it.
#[inline(always)]
fn distance(dd: &Manager, f: Term, g: Term) -> Result<Option<Edge>> {
    if f.edge == Edge::PLUS_INFINITY || g.edge == Edge::PLUS_INFINITY {
        return Ok(Some(Edge::PLUS_INFINITY));
    }
    (f.is_constant() && g.is_constant()).then(|| dd.constant(dd.value(f.edge) + dd.value(g.edge))).transpose()
}

struct Triangle;

impl Operator<3> for Triangle {
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(Op::Triangle as u8)
    }

    fn simplify(&self, dd: &Manager, [f, g, cube]: [Term; 3]) -> Result<Step<3>> {
        if let Some(sum) = distance(dd, f, g)? {
            return Ok(Step::Done(sum));
        }
        let [f, g] = Term::sorted(f, g);
        Ok(Step::Split([f, g, skip_above(dd, cube, f.level.min(g.level))], false))
    }

    fn combine(&self, dd: &Manager, [_, _, cube]: [Term; 3], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        Reduction::Minimum.join(dd, cube, level, high, low)
    }
}

struct OuterSum;

impl Operator<3> for OuterSum {
    fn tag(&self) -> Tag {
        Tag::add(Op::OuterSum as u8)
    }

    fn simplify(&self, dd: &Manager, [matrix, row, column]: [Term; 3]) -> Result<Step<3>> {
        Ok(match distance(dd, row, column)? {
            Some(sum) => Step::Done(Pointwise::Minimum.apply(dd, sum, matrix.edge)?),
            None => Step::Split([matrix, row, column], false),
        })
    }
}
