//! Putting ADDs in the place of variables.

use super::as_variable;
use super::ite::ite;
use super::pointwise::Pointwise;
use crate::bdd::cofactor::cofactor;
use crate::bdd::transform::transform;
use kernel::{Edge, Kind, Level, Manager, Result};

/// `f` with the 0-1 ADD `g` in the place of a variable that exists.
pub fn compose(dd: &Manager, f: Edge, g: Edge, index: usize) -> Result<Edge> {
    let _scope = dd.hold_all([f, g])?;
    let where_clear = dd.hold(cofactor(dd, f, !dd.projection(index))?)?;
    ite(dd, g, cofactor(dd, f, dd.projection(index))?, where_clear)
}

/// `f` with the 0-1 ADD `replacement(i)` in the place of each variable `i`, all at once.
pub fn all_at_once(dd: &Manager, f: Edge, replacement: impl Fn(usize) -> Result<Edge>) -> Result<Edge> {
    transform(dd, f, |index, high, low| ite(dd, replacement(index)?, high, low))
}

/// Like `all_at_once`, but one variable after the other, from the bottom of the order up.
pub fn one_by_one(dd: &Manager, f: Edge, replacement: impl Fn(usize) -> Result<Edge>) -> Result<Edge> {
    (0..dd.variable_count(Kind::Bdd) as Level).try_rfold(f, |f, level| {
        let index = dd.index_at(Kind::Bdd, level) as usize;
        let g = replacement(index)?;
        if as_variable(dd, g) == Some(index) { Ok(f) } else { compose(dd, f, g, index) }
    })
}

/// `f` with each node of variable `i` replaced by the sum of its two branches, each times its entry of `weights(i)`.
pub fn weighted(dd: &Manager, f: Edge, weights: impl Fn(usize) -> Result<[Edge; 2]>) -> Result<Edge> {
    transform(dd, f, |index, high, low| {
        let [on, off] = weights(index)?;
        let is_literal_pair = as_variable(dd, on).is_some()
            && dd.node(off).index() == dd.node(on).index()
            && dd.children(off) == [Edge::ZERO, Edge::ONE];
        if is_literal_pair {
            return ite(dd, on, high, low);
        }
        let _scope = dd.scope();
        let high = dd.hold(Pointwise::Times.apply(dd, on, high)?)?;
        Pointwise::Plus.apply(dd, high, Pointwise::Times.apply(dd, off, low)?)
    })
}
