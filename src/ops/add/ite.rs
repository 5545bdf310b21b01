//! Selection by a 0-1 ADD.

use super::Op;
use crate::kernel::{Edge, Manager, Operator, Result, Step, Tag, Term};

/// `g` where `f` is non-zero, `h` elsewhere.
pub fn ite(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    dd.apply(&Ite, [f, g, h])
}

struct Ite;

impl Operator<3> for Ite {
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(Op::AddIte as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g, h]: [Term; 3]) -> Result<Step<3>> {
        Ok(match f.edge {
            Edge::ZERO => Step::Done(h.edge),
            _ if f.is_constant() || g.edge == h.edge => Step::Done(g.edge),
            _ => Step::Split([f, g, h], false),
        })
    }
}
