//! From functions to irredundant sums of products, by the method of Minato and Morreale, and back.

use super::Op;
use super::literals::CoverKind;
use super::recursion::{descend, memoized};
use crate::bdd::logic::{and, ite, or};
use kernel::{Edge, Error, Kind, Manager, Result, Tag};

/// The BDD of an irredundant sum of products between `lower` and `upper`.
pub fn function_between(dd: &Manager, lower: Edge, upper: Edge) -> Result<Edge> {
    Ok(between::<false>(dd, lower, upper)?[0])
}

/// The same BDD, and the sum as a binate cover.
pub fn cover_between(dd: &Manager, lower: Edge, upper: Edge) -> Result<[Edge; 2]> {
    between::<true>(dd, lower, upper)
}

/// A cover of the complement of what `cover` stands for.
pub fn complement(dd: &Manager, cover: Edge) -> Result<Edge> {
    let function = !function_of(dd, cover)?;
    Ok(cover_between(dd, function, function)?[1])
}

/// The BDD of a binate cover. Variables are created as needed.
pub fn function_of(dd: &Manager, cover: Edge) -> Result<Edge> {
    if dd.node(cover).is_constant() {
        return Ok(Edge::ONE.not_if(cover == Edge::ZERO));
    }
    memoized(dd, Op::CoverFunction, [cover], || {
        let top = dd.node(cover).index() as usize;
        let [positive, negative, neither] = CoverKind::Binate.split(dd, cover, top)?;
        let either_way = dd.hold(function_of(dd, neither)?)?;
        let branch = |part: Edge| dd.hold(or(dd, function_of(dd, part)?, either_way)?);
        ite(dd, dd.variable(top / 2)?, branch(positive)?, branch(negative)?)
    })
}

/// The function, and the cover if that is wanted.
fn between<const WITH_COVER: bool>(dd: &Manager, lower: Edge, upper: Edge) -> Result<[Edge; 2]> {
    match (lower, upper) {
        (Edge::FALSE, _) => return Ok([Edge::FALSE, Edge::ZERO]),
        (_, Edge::ONE) => return Ok([Edge::ONE, Edge::ONE]),
        // The lower bound is not below the upper, or one is no BDD.
        _ if dd.node(lower).is_constant() || dd.node(upper).is_constant() => return Err(Error::InvalidArgument),
        _ => {}
    }
    let (bounds, tags) = ([lower, upper], [Op::IsopFunction, Op::IsopCover].map(|op| Tag::zdd(op as u8)));
    if let Some(function) = dd.cached(tags[0], bounds)
        && let Some(cover) = if WITH_COVER { dd.cached(tags[1], bounds) } else { Some(Edge::ZERO) }
    {
        return Ok([function, cover]);
    }
    let [function, cover] = descend(dd, bounds, || expand::<WITH_COVER>(dd, bounds))?;
    dd.remember(tags[0], bounds, function);
    if WITH_COVER {
        dd.remember(tags[1], bounds, cover);
    }
    Ok([function, cover])
}

fn expand<const WITH_COVER: bool>(dd: &Manager, bounds: [Edge; 2]) -> Result<[Edge; 2]> {
    let level = dd.level(Kind::Bdd, bounds[0]).min(dd.level(Kind::Bdd, bounds[1]));
    let [lower, upper] = bounds.map(|f| if dd.level(Kind::Bdd, f) == level { dd.children(f) } else { [f; 2] });
    let solve = |lower: Edge, upper: Edge| {
        let [function, cover] = between::<WITH_COVER>(dd, lower, upper)?;
        Ok::<_, Error>((dd.hold(function)?, dd.hold(cover)?))
    };
    // A product needs the literal where the other branch may not be true.
    let (high, positive) = solve(and(dd, lower[0], !upper[1])?, upper[0])?;
    let (low, negative) = solve(and(dd, lower[1], !upper[0])?, upper[1])?;
    // What is still missing in either branch is covered without the variable.
    let missing_high = dd.hold(and(dd, lower[0], !high)?)?;
    let missing = dd.hold(or(dd, missing_high, and(dd, lower[1], !low)?)?)?;
    let (shared, neither) = solve(missing, and(dd, upper[0], upper[1])?)?;

    let high = dd.hold(or(dd, high, shared)?)?;
    let function = dd.hold(dd.branch(Kind::Bdd, level, high, or(dd, low, shared)?)?)?;
    if !WITH_COVER {
        return Ok([function, Edge::ZERO]);
    }
    let literal = 2 * dd.index_at(Kind::Bdd, level) as usize;
    Ok([function, CoverKind::Binate.join(dd, literal, [positive, negative, neither])?])
}
