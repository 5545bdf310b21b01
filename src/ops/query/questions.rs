//! Yes-or-no questions about the way a function depends on its variables, and comparisons outside a don't-care set.
//! None makes a node. A variable is given as its projection function.

use crate::bdd::Op;
use crate::bdd::compare::leq;
use crate::bdd::cube::is_zero;
use crate::bdd::recursion::{cofactors, level};
use kernel::{Edge, Level, Manager, Operator, Result, Step, Tag, Term};

/// A property that holds at a node if it holds in both branches. The function decides it, or gives the operands to
/// split.
struct Predicate<F>(Op, F);

impl<F: Fn([Term; N]) -> Result<Step<N>>, const N: usize> Operator<N> for Predicate<F> {
    const INTERRUPTIBLE: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(self.0 as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, operands: [Term; N]) -> Result<Step<N>> {
        self.1(operands)
    }

    fn short_cut(&self, _: [Term; N], _: Level, high: Edge) -> bool {
        high == Edge::FALSE
    }

    fn combine(&self, _: &Manager, _: [Term; N], _: Level, _: Edge, low: Edge) -> Result<Edge> {
        Ok(low)
    }
}

fn holds<const N: usize>(
    dd: &Manager,
    op: Op,
    operands: [Edge; N],
    examine: impl Fn([Term; N]) -> Result<Step<N>>,
) -> Result<bool> {
    Ok(dd.apply(&Predicate(op, examine), operands)? == Edge::ONE)
}

fn decided<const N: usize>(is_true: bool) -> Result<Step<N>> {
    Ok(Step::Done(Edge::ONE.not_if(!is_true)))
}

/// Whether the then-cofactor implies the else-cofactor, or its complement if `negate`.
fn cofactor_implies(dd: &Manager, op: Op, operands: [Edge; 2], negate: bool) -> Result<bool> {
    holds(dd, op, operands, |[f, variable]| {
        if f.level < variable.level {
            return Ok(Step::Split([f, variable], false));
        }
        let [high, low] = cofactors(dd, f.edge, variable.level);
        decided(leq(dd, high, low.not_if(negate))?)
    })
}

/// Whether setting `variable` never turns `f` from false to true.
pub fn is_decreasing(dd: &Manager, f: Edge, variable: Edge) -> Result<bool> {
    cofactor_implies(dd, Op::Decreasing, [f, variable], false)
}

/// Whether, within `f`, the other variables determine `variable`.
pub fn is_dependent(dd: &Manager, f: Edge, variable: Edge) -> Result<bool> {
    cofactor_implies(dd, Op::Dependent, [f, variable], true)
}

/// Whether `f` with `variable` cleared equals `g` with `variable` set.
fn is_cross_equal(dd: &Manager, f: Edge, g: Edge, variable: Edge) -> Result<bool> {
    holds(dd, Op::CrossEqual, [f, g, variable], |[f, g, variable]| {
        if f.level.min(g.level) < variable.level {
            return Ok(Step::Split([f, g, variable], false));
        }
        decided(cofactors(dd, f.edge, variable.level)[1] == cofactors(dd, g.edge, variable.level)[0])
    })
}

pub fn is_independent(dd: &Manager, f: Edge, variable: Edge) -> Result<bool> {
    is_cross_equal(dd, f, f, variable)
}

/// Whether exchanging two different variables leaves `f` as it is.
pub fn is_symmetric(dd: &Manager, f: Edge, x: Edge, y: Edge) -> Result<bool> {
    let (upper, lower) = if level(dd, x) < level(dd, y) { (x, y) } else { (y, x) };
    holds(dd, Op::Symmetric, [f, upper, lower], |[f, upper, lower]| {
        if f.level < upper.level {
            return Ok(Step::Split([f.regular(), upper, lower], false));
        }
        let [high, low] = cofactors(dd, f.edge, upper.level);
        decided(is_cross_equal(dd, high, low, lower.edge)?)
    })
}

/// Whether two BDDs, or two ADDs, are equal outside `ignored`.
pub fn equal_unless(dd: &Manager, f: Edge, g: Edge, ignored: Edge) -> Result<bool> {
    holds(dd, Op::EqualUnless, [f, g, ignored], |[f, g, ignored]| {
        if f.edge == g.edge || ignored.is_constant() {
            return decided(f.edge == g.edge || !is_zero(ignored.edge));
        }
        if f.edge == !g.edge {
            return decided(false);
        }
        let [f, g] = Term::sorted(f, g);
        Ok(Step::Split([f.regular(), g.not_if(f.edge.is_complement()), ignored], false))
    })
}

/// Whether `f` implies `g` outside `ignored`.
pub fn leq_unless(dd: &Manager, f: Edge, g: Edge, ignored: Edge) -> Result<bool> {
    // That is, whether these three have no point in common.
    holds(dd, Op::LeqUnless, [f, !g, !ignored], |mut sets| {
        sets.sort_unstable_by_key(|set| set.edge);
        match sets.map(|set| set.edge) {
            [a, b, c] if a == Edge::FALSE || a == !b || b == !c => decided(true),
            [a, b, c] if a == Edge::ONE || a == b => decided(leq(dd, b, !c)?),
            [a, b, c] if b == c => decided(leq(dd, a, !b)?),
            // The point where every variable is set is in all three.
            edges if !edges.iter().any(|edge| edge.is_complement()) => decided(false),
            _ => Ok(Step::Split(sets, false)),
        }
    })
}
