//! Fixing variables, and putting a function in the place of one.

use super::Op;
use super::cube::is_zero;
use super::logic::{Ite, ite};
use kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Step, Tag, Term, gather};
use std::hint::select_unpredictable;

/// `f`, a BDD or an ADD, with the variables of `cube` fixed to their values there.
pub fn cofactor(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    if is_literal(dd, cube) {
        dd.apply_levelwise(&ByLiteral, [f, cube])
    } else {
        dd.apply_levelwise(&Cofactor, [f, cube])
    }
}

#[inline(always)]
fn is_literal(dd: &Manager, f: Edge) -> bool {
    !dd.node(f).is_constant() && dd.children(f.regular()) == [Edge::ONE, Edge::FALSE]
}

/// The result of `cofactor` if `cube` is one literal, and a terminal case or the cache gives it.
#[inline(always)]
pub fn known_cofactor(dd: &Manager, f: Edge, cube: Edge) -> Option<Edge> {
    if is_literal(dd, cube) { dd.recall(&ByLiteral, [f, cube]) } else { None }
}

/// `f` with `g` in the place of `variable`, a projection function.
pub fn compose(dd: &Manager, f: Edge, g: Edge, variable: Edge) -> Result<Edge> {
    if !is_literal(dd, variable) {
        // After linear sifting, a projection may be the parity of several indices.
        let _scope = dd.hold_all([f, g])?;
        let high = dd.hold(cofactor(dd, f, variable)?)?;
        return ite(dd, g, high, cofactor(dd, f, !variable)?);
    }
    dd.apply_levelwise(&Compose { variable, level: dd.level(Kind::Bdd, variable) }, [f, g])
}

/// Splits both operands down to the variable, where `g` chooses between the cofactors of `f`.
struct Compose {
    variable: Edge,
    level: Level,
}

impl Operator<2> for Compose {
    const SOLVES_DEFERRED_TOGETHER: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Compose as u8)
    }

    #[inline(always)]
    fn parameters(&self) -> [Edge; 2] {
        [self.variable, Edge::NULL]
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let is_here = f.level == self.level;
        let chosen = nodes.child(select_unpredictable(is_here, f.edge, self.variable), g.edge.is_complement().into());
        let case = Case {
            is_deferred: is_here,
            ..Case::split([f.not_if(f.edge.is_complement() & !is_here), g], f.edge.is_complement() & !is_here)
        };
        case.unless(is_here & (g.edge.regular() == Edge::ONE), chosen).unless(f.level > self.level, f.edge)
    }

    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        let [high, low] = dd.children(f.edge);
        ite(dd, g.edge, high, low).map(Step::Done)
    }

    fn solve_all_deferred(&self, dd: &Manager, problems: &mut [[Edge; 2]]) -> Result<()> {
        let mut choices = gather(problems.iter().map(|&[f, g]| [g, dd.children(f)[0], dd.children(f)[1]]))?;
        dd.apply_to_all(&Ite, &mut choices)?;
        problems.iter_mut().zip(choices).for_each(|(problem, [result, ..])| problem[0] = result);
        Ok(())
    }
}

/// The cofactor by a single literal. This is the usual case, and needs no loop over the cube.
struct ByLiteral;

impl Operator<2> for ByLiteral {
    #[inline]
    fn tag(&self) -> Tag {
        Cofactor.tag()
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [f, literal]: [Term; 2]) -> Case<2> {
        let case = Case::split([f.regular(), literal], f.edge.is_complement());
        // Where the levels differ, the child is not used. Reading one of the literal then avoids both a branch and a
        // cache miss.
        let parent = select_unpredictable(f.level == literal.level, f.edge, literal.edge);
        let child = nodes.child(parent, literal.edge.is_complement().into());
        case.unless(f.level >= literal.level, select_unpredictable(f.level == literal.level, child, f.edge))
    }
}

struct Cofactor;

impl Operator<2> for Cofactor {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Cofactor as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [mut f, mut cube]: [Term; 2]) -> Case<2> {
        while !f.is_constant() && !cube.is_constant() {
            if f.level < cube.level {
                return Case::split([f.regular(), cube], f.edge.is_complement());
            }
            let literal = nodes.child_terms(cube.edge);
            let side = usize::from(is_zero(literal[0].edge));
            if f.level == cube.level {
                f = nodes.child_terms(f.edge)[side];
            }
            cube = literal[side];
        }
        Case::done(f.edge)
    }
}
