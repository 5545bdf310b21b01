//! Prime implicants.

use super::shortest::{ShortestPaths, largest_cube};
use crate::bdd::Op;
use crate::bdd::compare::leq;
use crate::bdd::cube::read_literals;
use crate::bdd::literals::{prefixed, split_top_literal};
use crate::bdd::logic::and;
use crate::bdd::recursion::{branch_towards, level, split, through_cache};
use kernel::{Edge, Error, Fallible, Manager, Result};

fn require_implicant(dd: &Manager, cube: Edge, f: Edge) -> Result<()> {
    let is_implicant = read_literals(dd, cube, |f| f == Edge::FALSE, |_, _| {}) && leq(dd, cube, f)?;
    if is_implicant { Ok(()) } else { Err(Error::InvalidArgument) }
}

/// Drops from `cube`, top down, each literal without which it still implies `f`.
pub fn make_prime(dd: &Manager, cube: Edge, f: Edge) -> Result<Edge> {
    require_implicant(dd, cube, f)?;
    let _scope = dd.hold_all([cube, f])?;
    // Until a variable of `f` is dropped, the literals kept so far lead to one node, and need not be looked at again.
    let (mut kept, mut passed, mut f) = (Vec::new(), 0, f);
    let mut rest = cube;
    while rest != Edge::ONE {
        let (top, (side, below)) = (level(dd, rest), split_top_literal(dd, rest));
        if !leq(dd, prefixed(dd, &kept[passed..], below)?, f)? {
            if passed == kept.len() && level(dd, f) == top {
                (passed, f) = (passed + 1, dd.children(f)[side]);
            }
            kept.try_push((top, side))?;
        }
        rest = below;
    }
    prefixed(dd, &kept, Edge::ONE)
}

/// A prime of `upper` that covers part of `uncovered`, and the part that is still uncovered after it.
pub fn cover_step(dd: &Manager, uncovered: Edge, upper: Edge) -> Result<[Edge; 2]> {
    let _scope = dd.hold_all([uncovered, upper])?;
    let prime = dd.hold(make_prime(dd, largest_cube(dd, uncovered)?.0, upper)?)?;
    Ok([prime, and(dd, uncovered, !prime)?])
}

/// The union of the primes of `f` and `bound` together that contain `cube`, which must imply `bound`.
pub fn expand_maximally(dd: &Manager, cube: Edge, bound: Edge, f: Edge) -> Result<Edge> {
    require_implicant(dd, cube, bound)?;
    let _scope = dd.hold_all([cube, bound])?;
    let in_f = dd.hold(expansions_within(dd, cube, f)?)?;
    and(dd, in_f, expansions_within(dd, cube, bound)?)
}

/// The points for which the smallest cube that contains both the point and `cube` lies inside `f`.
fn expansions_within(dd: &Manager, mut cube: Edge, f: Edge) -> Result<Edge> {
    if f.regular() == Edge::ONE {
        return Ok(f);
    }
    while level(dd, cube) < level(dd, f) {
        cube = split_top_literal(dd, cube).1;
    }
    if cube == Edge::ONE {
        return Ok(Edge::FALSE);
    }
    through_cache(dd, Op::Expand, [cube, f], || {
        let (top, _, branches) = split(dd, cube, f)?;
        let is_bound = level(dd, cube) == top;
        let (side, rest) = if is_bound { split_top_literal(dd, cube) } else { (0, cube) };
        let near = dd.hold(expansions_within(dd, rest, branches[side])?)?;
        if near == Edge::FALSE {
            return Ok(near);
        }
        let both = and(dd, near, expansions_within(dd, rest, branches[1 - side])?)?;
        if is_bound { branch_towards(dd, top, side, near, both) } else { Ok(both) }
    })
}

/// A prime with the fewest literals of `f`, which increases in the variables that `is_increasing` and decreases in
/// the others.
pub fn largest_unate_prime(dd: &Manager, f: Edge, is_increasing: impl Fn(usize) -> bool) -> Result<Edge> {
    ShortestPaths::of(dd, f, |index| if is_increasing(index) { [1, 0] } else { [0, 1] })?.cube(|cost| cost == 1)
}
