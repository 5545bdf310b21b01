//! Quantification, alone and fused with a connective.

use super::Op;
use super::logic::{And, Xor, or, xor};
use crate::kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Step, Tag, Term};

pub fn exists(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    and_exists(dd, Edge::ONE, f, cube)
}

pub fn for_all(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    Ok(!exists(dd, !f, cube)?)
}

pub fn and_exists(dd: &Manager, f: Edge, g: Edge, cube: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Fused::<false>, [f, g, cube])
}

pub fn xor_exists(dd: &Manager, f: Edge, g: Edge, cube: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Fused::<true>, [f, g, cube])
}

/// Where `f` depends on `variable`, a projection function.
pub fn boolean_difference(dd: &Manager, f: Edge, variable: Edge) -> Result<Edge> {
    dd.apply(&BooleanDifference, [f, variable])
}

/// Existential quantification of a conjunction, or of an exclusive or.
struct Fused<const XOR: bool>;

impl<const XOR: bool> Operator<3> for Fused<XOR> {
    const HAS_CUBE: bool = true;
    const JOINS: bool = true;

    fn tag(&self) -> Tag {
        Tag::bdd(if XOR { Op::XorExists } else { Op::AndExists } as u8)
    }

    /// Once one operand is left, the other is neutral. Past the cube, this is the connective itself.
    #[inline(always)]
    fn glance(&self, nodes: Nodes, [f, g, cube]: [Term; 3]) -> Case<3> {
        let joined = if XOR { Xor.glance(nodes, [f, g]) } else { And.glance(nodes, [f, g]) };
        let [f, g] = joined.operands;
        let f = Term::select(joined.is_done, Term::constant(Edge::ONE.not_if(XOR)), f);
        let g = Term::select(joined.is_done, Term { edge: joined.result, level: g.level }, g.not_if(joined.negate));
        let is_constant = g.edge.regular() == Edge::ONE;
        let cube = nodes.skip_above(cube, std::hint::select_unpredictable(is_constant, 0, f.level.min(g.level)));
        Case::split([f, g, cube], false).unless(joined.is_done & (is_constant | cube.is_constant()), g.edge)
    }

    #[inline(always)]
    fn short_cut(&self, [_, _, cube]: [Term; 3], level: Level, high: Edge) -> bool {
        cube.level == level && high == Edge::ONE
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, [_, _, cube]: [Term; 3], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        if cube.level == level { or(dd, high, low) } else { dd.branch(Kind::Bdd, level, high, low) }
    }

    fn join_all(&self, dd: &Manager, pairs: &mut [[Edge; 2]]) -> Result<()> {
        pairs.iter_mut().for_each(|pair| *pair = pair.map(|f| !f));
        dd.apply_to_pairs(&And, pairs)?;
        pairs.iter_mut().for_each(|[result, _]| *result = !*result);
        Ok(())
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
