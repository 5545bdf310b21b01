//! Selection by a 0-1 ADD.

use super::{Op, as_variable};
use kernel::{Case, Edge, Kind, Manager, Nodes, Operator, Result, Tag, Term};

/// `g` where `f` is non-zero, `h` elsewhere.
pub fn ite(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    let level = dd.level(Kind::Bdd, f);
    if as_variable(dd, f).is_some() && level < dd.level(Kind::Bdd, g).min(dd.level(Kind::Bdd, h)) {
        return dd.branch(Kind::Bdd, level, g, h);
    }
    dd.apply_levelwise(&Ite, [f, g, h])
}

pub(crate) struct Ite;

impl Operator<3> for Ite {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(Op::AddIte as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g, h]: [Term; 3]) -> Case<3> {
        if f.is_constant() {
            return Case::done(if f.edge == Edge::ZERO { h.edge } else { g.edge });
        }
        let h = if h.edge == f.edge { Term::constant(Edge::ZERO) } else { h };
        if g.edge == h.edge { Case::done(g.edge) } else { Case::split([f, g, h], false) }
    }
}
