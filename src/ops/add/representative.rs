//! Choosing one assignment to some variables for each assignment to the others. PRISM and Storm extract the
//! schedulers of Markov decision processes this way.

use super::Op;
use super::compare::Relation;
use super::reduce::Reduction;
use crate::bdd::logic::{and, ite};
use crate::bdd::quantify::exists;
use kernel::{Case, Edge, Fallible, Kind, Level, Manager, Nodes, Operator, Result, Tag, Term};

/// The variables of a BDD or ADD cube, top first.
fn levels_of(dd: &Manager, mut cube: Edge) -> Result<Vec<Level>> {
    let mut levels = Vec::new();
    while !dd.node(cube).is_constant() {
        levels.try_push(dd.level(Kind::Bdd, cube))?;
        cube = dd.children(cube)[0];
    }
    Ok(levels)
}

/// The part of the BDD `f` that has, for each assignment to the other variables, only the first assignment to those of
/// `cube`: they count from the top down, and 0 comes before 1.
pub fn first_assignments(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    let levels = levels_of(dd, cube)?;
    let kept = dd.hold_all([f, Edge::ONE])?;
    for &level in levels.iter().rev() {
        kept.set(1, dd.branch(Kind::Bdd, level, kept.get(1), Edge::FALSE)?);
    }
    // The variables above are already decided by the others, so all of the cube can be abstracted each time.
    for level in levels {
        let _scope = dd.scope();
        let variable = dd.hold(dd.branch(Kind::Bdd, level, Edge::ONE, Edge::FALSE)?)?;
        let with_zero = dd.hold(and(dd, kept.get(0), !variable)?)?;
        let can_be_zero = dd.hold(exists(dd, with_zero, kept.get(1))?)?;
        kept.set(0, ite(dd, can_be_zero, with_zero, kept.get(0))?);
    }
    Ok(kept.get(0))
}

/// The BDD of the first assignments to `cube` at which `f` has its minimum or maximum over them.
pub fn first_extremes(dd: &Manager, extreme: Reduction, f: Edge, cube: Edge) -> Result<Edge> {
    let _scope = dd.hold_all([f, cube])?;
    let best = dd.hold(extreme.over(dd, f, cube)?)?;
    first_assignments(dd, Relation::Equal.between(dd, f, best)?, cube)
}

/// `f` with 0 wherever a variable of `cube` is 1, unless the branch for its 0 is 0 throughout.
pub fn first_filter(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    dd.apply(&FirstFilter, [f, cube])
}

struct FirstFilter;

impl Operator<2> for FirstFilter {
    const HAS_CUBE: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(Op::FirstFilter as u8)
    }

    fn terminal_case(&self, _: Nodes, operands @ [f, cube]: [Term; 2]) -> Case<2> {
        Case::split(operands, false).unless((f.edge == Edge::ZERO) | cube.is_constant(), f.edge)
    }

    fn combine(&self, dd: &Manager, [_, cube]: [Term; 2], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        dd.branch(Kind::Bdd, level, if cube.level == level && low != Edge::ZERO { Edge::ZERO } else { high }, low)
    }
}
