//! Cubes as sets of literals.

use super::Op;
use super::cube::is_zero;
use super::recursion::{branch_towards, level, through_cache};
use kernel::{CONSTANT_LEVEL, Edge, Fallible, Level, Manager, Result};

/// A level, and the side of its nodes that the literal takes: 0 for then.
pub(crate) type Literal = (Level, usize);

/// The product of `literals`, which are listed top down, and of `rest`, which lies below them.
pub(crate) fn prefixed(dd: &Manager, literals: &[Literal], rest: Edge) -> Result<Edge> {
    literals.iter().try_rfold(rest, |below, &(level, side)| branch_towards(dd, level, side, below, Edge::FALSE))
}

/// The side that the top literal of a cube takes, and the rest of the cube.
pub(crate) fn split_top_literal(dd: &Manager, cube: Edge) -> (usize, Edge) {
    let children = dd.children(cube);
    let side = usize::from(is_zero(children[0]));
    (side, children[side])
}

/// The cube of the literals that two cubes share.
pub fn common(dd: &Manager, mut f: Edge, mut g: Edge) -> Result<Edge> {
    let mut shared = Vec::new();
    while f != g {
        let (f_level, g_level) = (level(dd, f), level(dd, g));
        if f_level.max(g_level) == CONSTANT_LEVEL {
            return prefixed(dd, &shared, Edge::ONE);
        }
        let ((f_side, f_rest), (g_side, g_rest)) = (split_top_literal(dd, f), split_top_literal(dd, g));
        if (f_level, f_side) == (g_level, g_side) {
            shared.try_push((f_level, f_side))?;
        }
        (f, g) = (if f_level <= g_level { f_rest } else { f }, if g_level <= f_level { g_rest } else { g });
    }
    prefixed(dd, &shared, f)
}

/// The cube of the literals that hold wherever `f`, a BDD or an ADD, is not zero. A constant has none.
pub fn essential(dd: &Manager, f: Edge) -> Result<Edge> {
    if dd.node(f).is_constant() {
        return Ok(Edge::ONE);
    }
    through_cache(dd, Op::Essential, [f], || {
        let [high, low] = dd.children(f);
        if is_zero(high) || is_zero(low) {
            let (side, rest) = split_top_literal(dd, f);
            return prefixed(dd, &[(level(dd, f), side)], essential(dd, rest)?);
        }
        match dd.hold(essential(dd, high)?)? {
            Edge::ONE => Ok(Edge::ONE),
            of_high => common(dd, of_high, essential(dd, low)?),
        }
    })
}
