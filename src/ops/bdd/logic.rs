//! The connectives.

use super::Op;
use kernel::{Case, Edge, Manager, Nodes, Operator, Result, Tag, Term};
use std::hint::select_unpredictable;

pub fn and(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply_levelwise(&And, [f, g])
}

pub fn or(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    Ok(!and(dd, !f, !g)?)
}

pub fn xor(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Xor, [f, g])
}

pub fn ite(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    // The two-operand forms are faster, and share their cache entries with direct calls.
    match (g, h) {
        (Edge::ONE, _) => or(dd, f, h),
        (Edge::FALSE, _) => and(dd, !f, h),
        (_, Edge::ONE) => or(dd, !f, g),
        (_, Edge::FALSE) => and(dd, f, g),
        _ if g == !h => xor(dd, f, h),
        _ => dd.apply_levelwise(&Ite, [f, g, h]),
    }
}

/// The result of `and`, if a terminal case or the cache gives it. `known_xor` does the same for `xor`.
#[inline(always)]
pub fn known_and(dd: &Manager, f: Edge, g: Edge) -> Option<Edge> {
    dd.recall(&And, [f, g])
}

#[inline(always)]
pub fn known_xor(dd: &Manager, f: Edge, g: Edge) -> Option<Edge> {
    dd.recall(&Xor, [f, g])
}

pub(super) struct And;

impl And {
    /// Finds the terminal cases from the edges alone. They do not depend on the levels, so no node is read.
    #[inline(always)]
    pub(super) fn glance_at_edges(&self, f: Edge, g: Edge) -> Case<2> {
        conjunction([Term::constant(f), Term::constant(g)])
    }
}

#[inline(always)]
fn conjunction([f, g]: [Term; 2]) -> Case<2> {
    // The constants have the lowest numbers, so a constant operand comes first.
    let [f, g] = Term::sorted(f, g);
    let is_neutral = (f.edge == Edge::ONE) | (f.edge == g.edge);
    let is_terminal = (f.edge.id() == Edge::ONE.id()) | (f.edge.id() == g.edge.id());
    Case::split([f, g], false).unless(is_terminal, select_unpredictable(is_neutral, g.edge, Edge::FALSE))
}

impl Operator<2> for And {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::And as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, operands: [Term; 2]) -> Case<2> {
        conjunction(operands)
    }
}

pub(super) struct Xor;

impl Operator<2> for Xor {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Xor as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let negate = f.edge.is_complement() != g.edge.is_complement();
        let [f, g] = Term::sorted(f.regular(), g.regular());
        let complement = select_unpredictable(f.edge == g.edge, Edge::ONE, g.edge);
        Case::split([f, g], negate).unless((f.edge == Edge::ONE) | (f.edge == g.edge), complement.not_if(!negate))
    }
}

pub(crate) struct Ite;

impl Operator<3> for Ite {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Ite as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g, h]: [Term; 3]) -> Case<3> {
        let is_swapped = f.edge.is_complement();
        let (f, g, h) = (f.regular(), Term::select(is_swapped, h, g), Term::select(is_swapped, g, h));
        // `f` is true within `g` and false within `h`, so a branch that is `f` or its complement becomes a constant.
        let knowing = |branch: Term, f_holds: bool| {
            let value = Term::constant(Edge::ONE.not_if(branch.edge.is_complement() == f_holds));
            Term::select(branch.edge.regular() == f.edge, value, branch)
        };
        let (g, h) = (knowing(g, true), knowing(h, false));
        let (is_no_choice, then, negate) = ((f.edge == Edge::ONE) | (g.edge == h.edge), g.edge, g.edge.is_complement());
        let (g, h) = (g.regular(), h.not_if(negate));
        // In a conjunction or an equivalence, either operand may be the condition. Choosing the lower edge gives both
        // forms one cache entry.
        let commutes = (g.edge < f.edge) & ((h.edge == Edge::FALSE) | (h.edge == !g.edge));
        let otherwise = Term::select(commutes & (h.edge != Edge::FALSE), f.not_if(true), h);
        let operands = [Term::select(commutes, g, f), Term::select(commutes, f, g), otherwise];
        let is_condition = (g.edge == Edge::ONE) & (h.edge == Edge::FALSE);
        Case::split(operands, negate).unless(is_condition, f.edge.not_if(negate)).unless(is_no_choice, then)
    }
}
