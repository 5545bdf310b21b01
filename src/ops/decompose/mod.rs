//! A function as the conjunction of two smaller ones, or as one function for each variable.

mod cut_points;
pub mod per_variable;

pub use cut_points::at_cut_points;

use crate::bdd::graph::{Graph, size};
use crate::bdd::logic::{and, or};
use crate::bdd::support::support;
use crate::query::estimate::cofactor_size_in;
use crate::simplify::minimize::{compact, squeeze};
use crate::simplify::prune::{Pruning, prune};
use kernel::{Edge, Kind, Manager, Result};

/// A small superset of `f`.
fn small_superset(dd: &Manager, f: Edge) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    squeeze(dd, f, !prune(dd, !f, 0, Pruning::Remap { quality: 1.0 })?)
}

/// Two factors: a small superset of `f`, and `f` minimised with that superset as its care set.
pub fn by_approximation(dd: &Manager, f: Edge) -> Result<[Edge; 2]> {
    let _scope = dd.hold_all([f])?;
    let outer = dd.hold(small_superset(dd, f)?)?;
    let rest = dd.hold(compact(dd, f, outer)?)?;
    Ok([compact(dd, outer, rest)?, rest])
}

/// Moves supersets from the second factor to the first, for as long as the two together do not grow.
pub fn by_iteration(dd: &Manager, f: Edge) -> Result<[Edge; 2]> {
    let factors = dd.hold_all([Edge::ONE, f])?;
    let mut nodes = size(dd, &[f])?;
    loop {
        let (outer, rest) = (factors.get(0), factors.get(1));
        let _round = dd.scope();
        let tighter = dd.hold(and(dd, outer, small_superset(dd, rest)?)?)?;
        if tighter != outer {
            let simpler = compact(dd, rest, tighter)?;
            let new_nodes = size(dd, &[tighter, simpler])?;
            if new_nodes <= nodes {
                nodes = new_nodes;
                factors.set(0, tighter);
                factors.set(1, simpler);
                continue;
            }
        }
        return Ok([compact(dd, outer, rest)?, rest]);
    }
}

/// `f` or x, and `f` or not x, for the variable x whose larger cofactor is the smallest.
pub fn by_variable(dd: &Manager, f: Edge) -> Result<[Edge; 2]> {
    let _scope = dd.hold_all([f])?;
    let graph = Graph::of_bdd(dd, f)?;
    let mut best = None;
    for index in support(dd, &[f])? {
        dd.poll()?;
        let level = dd.level_of(Kind::Bdd, index);
        let to_beat = best.map_or(usize::MAX, |(nodes, _)| nodes);
        let high = cofactor_size_in(&graph, level, 0)?;
        if high < to_beat {
            let larger = high.max(cofactor_size_in(&graph, level, 1)?);
            best = if larger < to_beat { Some((larger, dd.projection(index))) } else { best };
        }
    }
    let Some((_, variable)) = best else { return Ok([f, Edge::ONE]) };
    Ok([dd.hold(or(dd, f, variable)?)?, or(dd, f, !variable)?])
}
