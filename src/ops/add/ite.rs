//! Selection by a 0-1 ADD.

use super::{Op, as_variable};
use crate::kernel::{Edge, Kind, Manager, Operator, Result, Step, Tag, Term};

/// `g` where `f` is non-zero, `h` elsewhere.
pub fn ite(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    let level = dd.level(Kind::Bdd, f);
    if as_variable(dd, f).is_some() && level < dd.level(Kind::Bdd, g).min(dd.level(Kind::Bdd, h)) {
        return dd.branch(Kind::Bdd, level, g, h);
    }
    dd.apply(&Ite, [f, g, h])
}

pub(super) struct Ite;

impl Operator<3> for Ite {
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(Op::AddIte as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g, h]: [Term; 3]) -> Result<Step<3>> {
        if f.is_constant() {
            return Ok(Step::Done(if f.edge == Edge::ZERO { h.edge } else { g.edge }));
        }
        let h = if h.edge == f.edge { Term::constant(Edge::ZERO) } else { h };
        Ok(if g.edge == h.edge { Step::Done(g.edge) } else { Step::Split([f, g, h], false) })
    }
}
