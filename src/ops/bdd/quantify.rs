//! Quantification, alone and fused with a connective.

use super::Op;
use super::logic::{And, Xor, and, or, xor};
use crate::kernel::{Edge, Kind, Level, Manager, Operator, Result, Step, Tag, Term};
use crate::ops::cube::skip_above;

pub fn exists(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    dd.apply(&Exists, [f, cube])
}

pub fn for_all(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    Ok(!exists(dd, !f, cube)?)
}

pub fn and_exists(dd: &Manager, f: Edge, g: Edge, cube: Edge) -> Result<Edge> {
    dd.apply(&Fused::<false>, [f, g, cube])
}

pub fn xor_exists(dd: &Manager, f: Edge, g: Edge, cube: Edge) -> Result<Edge> {
    dd.apply(&Fused::<true>, [f, g, cube])
}

/// Where `f` depends on `variable`, a projection function.
pub fn boolean_difference(dd: &Manager, f: Edge, variable: Edge) -> Result<Edge> {
    dd.apply(&BooleanDifference, [f, variable])
}

#[inline(always)]
fn either_or_branch(dd: &Manager, cube: Term, level: Level, high: Edge, low: Edge) -> Result<Edge> {
    if cube.level == level { or(dd, high, low) } else { dd.branch(Kind::Bdd, level, high, low) }
}

struct Exists;

impl Operator<2> for Exists {
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::bdd(Op::Exists as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [f, cube]: [Term; 2]) -> Result<Step<2>> {
        if f.is_constant() {
            return Ok(Step::Done(f.edge));
        }
        let cube = skip_above(dd, cube, f.level);
        Ok(if cube.is_constant() { Step::Done(f.edge) } else { Step::Split([f, cube], false) })
    }

    #[inline(always)]
    fn short_cut(&self, [_, cube]: [Term; 2], level: Level, high: Edge) -> bool {
        cube.level == level && high == Edge::ONE
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, [_, cube]: [Term; 2], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        either_or_branch(dd, cube, level, high, low)
    }
}

/// Existential quantification of a conjunction, or of an exclusive or.
struct Fused<const XOR: bool>;

impl<const XOR: bool> Operator<3> for Fused<XOR> {
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::bdd(if XOR { Op::XorExists } else { Op::AndExists } as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [f, g, cube]: [Term; 3]) -> Result<Step<3>> {
        let (f, g) = match if XOR { Xor.simplify(dd, [f, g])? } else { And.simplify(dd, [f, g])? } {
            Step::Done(joined) if joined.regular() == Edge::ONE => return Ok(Step::Done(joined)),
            Step::Done(joined) => return Ok(Step::Done(exists(dd, joined, cube.edge)?)),
            Step::Split([f, g], negate) => (f, g.not_if(negate)),
        };
        let cube = skip_above(dd, cube, f.level.min(g.level));
        if cube.is_constant() {
            return Ok(Step::Done(if XOR { xor(dd, f.edge, g.edge)? } else { and(dd, f.edge, g.edge)? }));
        }
        Ok(Step::Split([f, g, cube], false))
    }

    #[inline(always)]
    fn short_cut(&self, [_, _, cube]: [Term; 3], level: Level, high: Edge) -> bool {
        cube.level == level && high == Edge::ONE
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, [_, _, cube]: [Term; 3], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        either_or_branch(dd, cube, level, high, low)
    }
}

struct BooleanDifference;

impl Operator<2> for BooleanDifference {
    fn tag(&self) -> Tag {
        Tag::bdd(Op::BooleanDiff as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [f, variable]: [Term; 2]) -> Result<Step<2>> {
        Ok(match f.level.cmp(&variable.level) {
            std::cmp::Ordering::Less => Step::Split([f.regular(), variable], false),
            std::cmp::Ordering::Equal => {
                let [high, low] = dd.children(f.edge);
                Step::Done(xor(dd, high, low)?)
            }
            std::cmp::Ordering::Greater => Step::Done(Edge::FALSE),
        })
    }
}
