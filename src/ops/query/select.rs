//! Cutting a relation down to one partner for each element.

use crate::bdd::Op;
use crate::bdd::cube::from_literals;
use crate::bdd::literals::split_top_literal;
use crate::bdd::logic::and;
use crate::bdd::quantify::{and_exists, exists};
use crate::bdd::recursion::{branch_to, branch_towards, cofactors, level, through_cache};
use crate::substitute::{Values, exchange, swap};
use kernel::{Edge, Manager, Result};

/// The pairs (x, y) of `relation` for which it has no pair (x, z) with `is_better`(x, y, z).
pub fn by_priority(dd: &Manager, relation: Edge, y: &[usize], z: &[usize], is_better: Edge) -> Result<Edge> {
    let _scope = dd.hold_all([relation, is_better])?;
    let partners = exchange(dd, y.iter().zip(z).map(|(&y, &z)| Ok((y, z))))?;
    let alternatives = dd.hold(swap(dd, relation, Values::Boolean, partners)?)?;
    let dominated = and_exists(dd, alternatives, is_better, from_literals(dd, z.iter().map(|&index| (index, true)))?)?;
    and(dd, relation, !dominated)
}

/// Lin and Newton's compatible projection: of the values of `variables` that `relation` allows, the nearest to the
/// cube `reference` over them. A higher variable outweighs all below.
pub fn project(dd: &Manager, relation: Edge, reference: Edge, variables: Edge) -> Result<Edge> {
    if dd.node(reference).is_constant() || relation == Edge::FALSE {
        return Ok(relation);
    }
    let _scope = dd.hold_all([variables])?;
    through_cache(dd, Op::Project, [relation, reference], || {
        let top = level(dd, relation).min(level(dd, reference));
        let branches = cofactors(dd, relation, top);
        if top < level(dd, reference) {
            return branch_to(dd, top, |side| project(dd, branches[side], reference, variables));
        }
        let ((side, reference), variables) = (split_top_literal(dd, reference), cofactors(dd, variables, top)[0]);
        let near = dd.hold(project(dd, branches[side], reference, variables)?)?;
        let far = match dd.hold(!exists(dd, branches[side], variables)?)? {
            Edge::FALSE => Edge::FALSE,
            unmatched => and(dd, unmatched, project(dd, branches[1 - side], reference, variables)?)?,
        };
        branch_towards(dd, top, side, near, far)
    })
}
