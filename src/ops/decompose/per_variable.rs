//! Decompositions with one function for each variable, by index. They are canonical for a given order.

use crate::bdd::Op;
use crate::bdd::logic::or;
use crate::bdd::recursion::{branch_to, level, through_cache};
use crate::simplify::minimize::constrain;
use kernel::{Edge, Error, Kind, Manager, Result, filled};

/// McMillan's conjuncts: each says what `f` asks of its variable, given the variables below.
pub fn conjuncts(dd: &Manager, f: Edge) -> Result<Vec<Edge>> {
    let mut conjuncts = filled(dd.variable_count(Kind::Bdd), Edge::ONE)?;
    if let (Edge::FALSE, Some(first)) = (f, conjuncts.first_mut()) {
        *first = f;
    }
    let rest = dd.hold_all([f])?;
    while !dd.node(rest.get(0)).is_constant() {
        let (f, [high, low]) = (rest.get(0), dd.children(rest.get(0)));
        let below = or(dd, high, low)?;
        conjuncts[dd.node(f).index() as usize] = dd.hold(constrain(dd, f, below)?)?;
        rest.set(0, below);
    }
    Ok(conjuncts)
}

/// Coudert and Madre's vector of functions whose range is `set`, which must not be empty.
pub fn vector_with_range(dd: &Manager, set: Edge) -> Result<Vec<Edge>> {
    if set == Edge::FALSE {
        return Err(Error::InvalidArgument);
    }
    let _scope = dd.hold_all([set])?;
    let mut vector = filled(dd.variable_count(Kind::Bdd), Edge::ONE)?;
    for (index, place) in vector.iter_mut().enumerate() {
        *place = dd.hold(component(dd, set, dd.projection(index))?)?;
    }
    Ok(vector)
}

/// The value of `variable` at the point of `set` that is nearest to the argument.
fn component(dd: &Manager, set: Edge, variable: Edge) -> Result<Edge> {
    let top = level(dd, set);
    if top > level(dd, variable) {
        return Ok(variable);
    }
    let children = dd.children(set);
    let forced_side = children.iter().position(|&child| child == Edge::FALSE).map(|empty| 1 - empty);
    if top == level(dd, variable) {
        return Ok(forced_side.map_or(variable, |side| Edge::ONE.not_if(side == 1)));
    }
    through_cache(dd, Op::VectorComponent, [set, variable], || match forced_side {
        Some(side) => component(dd, children[side], variable),
        None => branch_to(dd, top, |side| component(dd, children[side], variable)),
    })
}
