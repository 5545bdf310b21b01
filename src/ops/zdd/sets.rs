//! Families as sets: the connectives, and inclusion.

use super::Op;
use kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Step, Tag, Term};

pub fn union(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Union, [f, g])
}

pub fn intersection(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Intersection, [f, g])
}

pub fn difference(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Difference, [f, g])
}

/// The sets of `g` that are in `f`, and those of `h` that are not.
pub fn ite(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Ite, [f, g, h])
}

/// The empty family if `g` has every set of `f`; else another family, or `NON_CONSTANT`. Makes no nodes.
pub fn excess(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Excess, [f, g])
}

struct Union;

impl Operator<2> for Union {
    const KIND: Kind = Kind::Zdd;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::zdd(Op::Union as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let [f, g] = Term::sorted(f, g);
        let other = std::hint::select_unpredictable(g.edge == Edge::ZERO, f.edge, g.edge);
        Case::split([f, g], false).unless((f.edge == Edge::ZERO) | (g.edge == Edge::ZERO) | (f.edge == g.edge), other)
    }
}

struct Intersection;

impl Operator<2> for Intersection {
    const KIND: Kind = Kind::Zdd;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::zdd(Op::Intersection as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let is_empty = (f.edge == Edge::ZERO) | (g.edge == Edge::ZERO);
        Case::split(Term::sorted(f, g), false).unless(f.edge == g.edge, f.edge).unless(is_empty, Edge::ZERO)
    }
}

struct Difference;

impl Operator<2> for Difference {
    const KIND: Kind = Kind::Zdd;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::zdd(Op::Difference as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let has_empty = (f.edge == Edge::ZERO) | (g.edge == Edge::ZERO);
        Case::split([f, g], false).unless(f.edge == g.edge, Edge::ZERO).unless(has_empty, f.edge)
    }
}

struct Ite;

impl Operator<3> for Ite {
    const KIND: Kind = Kind::Zdd;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::zdd(Op::Ite as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [f, g, h]: [Term; 3]) -> Case<3> {
        let h = if h.edge == f.edge { Term::constant(Edge::ZERO) } else { h };
        let everything = nodes.universe(f.level.min(g.level).min(h.level));
        match f.edge {
            Edge::ZERO => Case::done(h.edge),
            _ if f.edge == everything || g.edge == h.edge => Case::done(g.edge),
            _ if h.edge == Edge::ZERO && (g.edge == everything || g.edge == f.edge) => Case::done(f.edge),
            _ => Case::split([f, g, h], false),
        }
    }
}

struct Excess;

impl Operator<2> for Excess {
    const KIND: Kind = Kind::Zdd;
    const INTERRUPTIBLE: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::zdd(Op::Inclusion as u8)
    }

    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        Ok(match Difference.step(dd, [f, g])? {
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
