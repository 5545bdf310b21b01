//! Families as sets: the connectives, and inclusion.

use super::Op;
use crate::kernel::{Edge, Kind, Level, Manager, Operator, Result, Step, Tag, Term};

pub fn union(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Union, [f, g])
}

pub fn intersection(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Intersection, [f, g])
}

pub fn difference(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Difference, [f, g])
}

/// The sets of `g` that are in `f`, and those of `h` that are not.
pub fn ite(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    dd.apply(&Ite, [f, g, h])
}

/// The empty family if `g` has every set of `f`; else another family, or `NON_CONSTANT`. Makes no nodes.
pub fn excess(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Excess, [f, g])
}

struct Union;

impl Operator<2> for Union {
    const KIND: Kind = Kind::Zdd;
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::zdd(Op::Union as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        Ok(match (f.edge, g.edge) {
            (Edge::ZERO, other) | (other, Edge::ZERO) => Step::Done(other),
            _ if f.edge == g.edge => Step::Done(f.edge),
            _ => Step::Split(Term::sorted(f, g), false),
        })
    }
}

struct Intersection;

impl Operator<2> for Intersection {
    const KIND: Kind = Kind::Zdd;
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::zdd(Op::Intersection as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        Ok(match (f.edge, g.edge) {
            (Edge::ZERO, _) | (_, Edge::ZERO) => Step::Done(Edge::ZERO),
            _ if f.edge == g.edge => Step::Done(f.edge),
            _ => Step::Split(Term::sorted(f, g), false),
        })
    }
}

struct Difference;

impl Operator<2> for Difference {
    const KIND: Kind = Kind::Zdd;
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::zdd(Op::Difference as u8)
    }

    #[inline(always)]
    fn simplify(&self, _: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        Ok(match (f.edge, g.edge) {
            (Edge::ZERO, _) | (_, Edge::ZERO) => Step::Done(f.edge),
            _ if f.edge == g.edge => Step::Done(Edge::ZERO),
            _ => Step::Split([f, g], false),
        })
    }
}

struct Ite;

impl Operator<3> for Ite {
    const KIND: Kind = Kind::Zdd;
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::zdd(Op::Ite as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [f, g, h]: [Term; 3]) -> Result<Step<3>> {
        let h = if h.edge == f.edge { Term::constant(Edge::ZERO) } else { h };
        let everything = dd.universe(f.level.min(g.level).min(h.level));
        Ok(match f.edge {
            Edge::ZERO => Step::Done(h.edge),
            _ if f.edge == everything || g.edge == h.edge => Step::Done(g.edge),
            _ if h.edge == Edge::ZERO && (g.edge == everything || g.edge == f.edge) => Step::Done(f.edge),
            _ => Step::Split([f, g, h], false),
        })
    }
}

struct Excess;

impl Operator<2> for Excess {
    const KIND: Kind = Kind::Zdd;
    const INTERRUPTIBLE: bool = false;

    fn tag(&self) -> Tag {
        Tag::zdd(Op::Inclusion as u8)
    }

    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        Ok(match Difference.simplify(dd, [f, g])? {
            Step::Split(..) if f.level < g.level => Step::Done(Edge::NON_CONSTANT),
            step => step,
        })
    }

    fn short_cut(&self, _: [Term; 2], _: Level, high: Edge) -> bool {
        high != Edge::ZERO
    }

    fn conclude(&self, _: &Manager, _: Level, _: Edge) -> Result<Edge> {
        Ok(Edge::NON_CONSTANT)
    }

    fn combine(&self, _: &Manager, _: [Term; 2], _: Level, _: Edge, low: Edge) -> Result<Edge> {
        Ok(low)
    }
}
