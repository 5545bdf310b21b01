//! Matrix products, in ordinary arithmetic and in that of shortest paths.

use super::Op;
use super::pointwise::{Arithmetic, Pointwise};
use super::reduce::Reduction;
use kernel::{Case, Edge, Level, Manager, Nodes, Operator, Result, Step, Tag, Term};

/// The sum of `a * b` over the variables of `cube`.
pub fn matrix_multiply(dd: &Manager, a: Edge, b: Edge, cube: Edge) -> Result<Edge> {
    dd.apply_levelwise(&MatrixProduct, [a, b, cube])
}

struct MatrixProduct;

impl Operator<3> for MatrixProduct {
    const JOINS_GROW: bool = true;
    const HAS_CUBE: bool = true;
    const JOINS: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(Op::MatrixMultiply as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [a, b, cube]: [Term; 3]) -> Case<3> {
        let product = Arithmetic::<true>.terminal_case(nodes, [a, b]);
        let [a, b] = product.operands;
        let case = Case { is_deferred: product.is_deferred & cube.is_constant(), ..Case::split([a, b, cube], false) };
        case.unless(product.is_done & (cube.is_constant() | (product.result == Edge::ZERO)), product.result)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [a, b, _]: [Term; 3]) -> Result<Step<3>> {
        dd.constant(dd.value(a.edge) * dd.value(b.edge)).map(Step::Done)
    }

    fn join_all(&self, dd: &Manager, _: Level, pairs: &mut [[Edge; 2]]) -> Result<()> {
        Pointwise::Plus.apply_to_pairs(dd, pairs)
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, operands: [Term; 3], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        Reduction::Sum.join(dd, &operands, level, high, low)
    }
}

/// The minimum of `f + g` over the variables of `cube`.
pub fn triangle(dd: &Manager, f: Edge, g: Edge, cube: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Triangle, [f, g, cube])
}

/// The minimum of `matrix` and `row + column`.
pub fn outer_sum(dd: &Manager, matrix: Edge, row: Edge, column: Edge) -> Result<Edge> {
    dd.apply(&OuterSum, [matrix, row, column])
}

/// The sum of two distances, if it is a constant. Infinity means that there is no path, whatever is added to it.
#[inline(always)]
fn distance(dd: &Manager, f: Term, g: Term) -> Result<Option<Edge>> {
    if f.edge == Edge::PLUS_INFINITY || g.edge == Edge::PLUS_INFINITY {
        return Ok(Some(Edge::PLUS_INFINITY));
    }
    (f.is_constant() && g.is_constant()).then(|| dd.constant(dd.value(f.edge) + dd.value(g.edge))).transpose()
}

struct Triangle;

impl Operator<3> for Triangle {
    const JOINS_GROW: bool = true;
    const HAS_CUBE: bool = true;
    const JOINS: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(Op::Triangle as u8)
    }

    fn terminal_case(&self, nodes: Nodes, [f, g, cube]: [Term; 3]) -> Case<3> {
        let [f, g] = Term::sorted(f, g);
        match () {
            _ if f.edge == Edge::PLUS_INFINITY || g.edge == Edge::PLUS_INFINITY => Case::done(Edge::PLUS_INFINITY),
            _ if f.is_constant() && g.is_constant() => Case::deferred([f, g, Term::constant(Edge::ONE)]),
            _ => Case::split([f, g, nodes.skip_above(cube, f.level.min(g.level))], false),
        }
    }

    fn simplify(&self, dd: &Manager, [f, g, _]: [Term; 3]) -> Result<Step<3>> {
        dd.constant(dd.value(f.edge) + dd.value(g.edge)).map(Step::Done)
    }

    fn join_all(&self, dd: &Manager, _: Level, pairs: &mut [[Edge; 2]]) -> Result<()> {
        Pointwise::Minimum.apply_to_pairs(dd, pairs)
    }

    fn combine(&self, dd: &Manager, operands: [Term; 3], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        Reduction::Minimum.join(dd, &operands, level, high, low)
    }
}

struct OuterSum;

impl Operator<3> for OuterSum {
    #[inline]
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
