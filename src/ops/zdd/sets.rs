//! Union, intersection and difference of families.

use super::Op;
use crate::kernel::{Edge, Kind, Manager, Operator, Result, Step, Tag, Term};

pub fn union(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Union, [f, g])
}

pub fn intersection(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Intersection, [f, g])
}

pub fn difference(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Difference, [f, g])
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
