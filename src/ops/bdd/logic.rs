//! The connectives.

use super::Op;
use crate::kernel::{Edge, Manager, Operator, Result, Step, Tag, Term};

pub fn and(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&And, [f, g])
}

pub fn or(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    Ok(!and(dd, !f, !g)?)
}

pub fn xor(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Xor, [f, g])
}

pub fn ite(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    // The two-operand forms are faster, and share their cache entries with direct calls.
    match (g, h) {
        (Edge::ONE, _) => or(dd, f, h),
        (Edge::FALSE, _) => and(dd, !f, h),
        (_, Edge::ONE) => or(dd, !f, g),
        (_, Edge::FALSE) => and(dd, f, g),
        _ if g == !h => xor(dd, f, h),
        _ => dd.apply(&Ite, [f, g, h]),
    }
}

pub(super) struct And;

impl Operator<2> for And {
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::bdd(Op::And as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        // The constants have the lowest numbers, so a constant operand comes first.
        let [f, g] = Term::sorted(f, g);
        if (f.edge.id() == Edge::ONE.id()) | (f.edge.id() == g.edge.id()) {
            let is_neutral = (f.edge == Edge::ONE) | (f.edge == g.edge);
            return Ok(Step::Done(std::hint::select_unpredictable(is_neutral, g.edge, Edge::FALSE)));
        }
        Ok(Step::Split([f, g], false))
    }
}

pub(super) struct Xor;

impl Operator<2> for Xor {
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::bdd(Op::Xor as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        let negate = f.edge.is_complement() != g.edge.is_complement();
        let [f, g] = Term::sorted(f.regular(), g.regular());
        if (f.edge == Edge::ONE) | (f.edge == g.edge) {
            let complement = std::hint::select_unpredictable(f.edge == g.edge, Edge::ONE, g.edge);
            return Ok(Step::Done(complement.not_if(!negate)));
        }
        Ok(Step::Split([f, g], negate))
    }
}

pub(super) struct Ite;

impl Operator<3> for Ite {
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::bdd(Op::Ite as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g, h]: [Term; 3]) -> Result<Step<3>> {
        let (mut f, g, h) = if f.edge.is_complement() { (f.regular(), h, g) } else { (f, g, h) };
        if f.edge == Edge::ONE {
            return Ok(Step::Done(g.edge));
        }
        // Each branch knows the value of `f`.
        let knowing = |branch: Term, f_holds: bool| match branch.edge.regular() == f.edge {
            true => Term::constant(Edge::ONE.not_if(branch.edge.is_complement() == f_holds)),
            false => branch,
        };
        let (g, h) = (knowing(g, true), knowing(h, false));
        if g.edge == h.edge {
            return Ok(Step::Done(g.edge));
        }
        let negate = g.edge.is_complement();
        let (mut g, mut h) = (g.not_if(negate), h.not_if(negate));
        if g.edge == Edge::ONE && h.edge == Edge::FALSE {
            return Ok(Step::Done(f.edge.not_if(negate)));
        }
        if g.edge < f.edge && (h.edge == Edge::FALSE || h.edge == !g.edge) {
            // A conjunction or an equivalence: either operand may be the condition.
            h = if h.edge == Edge::FALSE { h } else { f.not_if(true) };
            (f, g) = (g, f);
        }
        Ok(Step::Split([f, g, h], negate))
    }
}
