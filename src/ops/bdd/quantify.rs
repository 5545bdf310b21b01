//! Quantification, alone and fused with a connective.

use super::Op;
use super::logic::{And, Xor, or, xor};
use kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Tag, Term};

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
    // After linear sifting, a projection may be more than one node. Only its level counts.
    let _scope = dd.hold_all([f])?;
    let variable = match dd.children(variable) {
        [Edge::ONE, Edge::FALSE] => variable,
        _ => dd.branch(Kind::Bdd, dd.level(Kind::Bdd, variable), Edge::ONE, Edge::FALSE)?,
    };
    dd.apply_levelwise(&BooleanDifference, [f, variable])
}

/// Existential quantification of a conjunction, or of an exclusive or.
struct Fused<const XOR: bool>;

impl<const XOR: bool> Operator<3> for Fused<XOR> {
    const CUTS_EITHER_BRANCH: bool = true;
    const HAS_CUBE: bool = true;
    const JOINS: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(if XOR { Op::XorExists } else { Op::AndExists } as u8)
    }

    /// Where the connective has a terminal case, its result is quantified alone, paired with the neutral constant.
    /// Below the last variable of the cube, only the connective is left to compute.
    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [f, g, cube]: [Term; 3]) -> Case<3> {
        let joined = if XOR { Xor.terminal_case(nodes, [f, g]) } else { And.terminal_case(nodes, [f, g]) };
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
    fn combine(&self, dd: &Manager, [f, g, cube]: [Term; 3], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        if cube.level != level {
            return dd.branch_like(Kind::Bdd, &[f, g], level, high, low);
        }
        // One side is often false, so try the terminal cases before calling `or`.
        let case = And.glance_at_edges(!high, !low);
        if case.is_done { Ok(!case.result) } else { or(dd, high, low) }
    }

    fn join_all(&self, dd: &Manager, _: Level, pairs: &mut [[Edge; 2]]) -> Result<()> {
        pairs.iter_mut().for_each(|pair| *pair = pair.map(|f| !f));
        dd.apply_to_all(&And, pairs)?;
        pairs.iter_mut().for_each(|[result, _]| *result = !*result);
        Ok(())
    }
}

/// Treats the variable as a cube of one literal, at whose level the cofactors are joined by exclusive or.
struct BooleanDifference;

impl Operator<2> for BooleanDifference {
    const HAS_CUBE: bool = true;
    const JOINS: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::BooleanDiff as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, variable]: [Term; 2]) -> Case<2> {
        let case = Case::split([f.regular(), variable], false).unless(f.level > variable.level, Edge::FALSE);
        case.unless(variable.is_constant(), f.edge)
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, [_, variable]: [Term; 2], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        if variable.level == level { xor(dd, high, low) } else { dd.branch(Kind::Bdd, level, high, low) }
    }

    fn join_all(&self, dd: &Manager, _: Level, pairs: &mut [[Edge; 2]]) -> Result<()> {
        dd.apply_to_all(&Xor, pairs)
    }
}
