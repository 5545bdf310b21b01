//! The variables that diagrams depend on.

use super::Op;
use super::cube::from_literals;
use kernel::{Edge, Kind, Manager, Result, Tag, filled, gather};

/// The indices of the variables that `roots` depend on, ascending. The diagrams may be of any kind.
pub fn support(dd: &Manager, roots: &[Edge]) -> Result<Vec<usize>> {
    let nodes = dd.reachable(roots)?;
    let indices = nodes.iter().filter(|node| !node.is_constant()).map(|node| node.index() as usize);
    let count = dd.variable_count(Kind::Bdd).max(dd.variable_count(Kind::Zdd));
    // A flag for each variable is faster than sorting, unless the diagrams have far fewer nodes than there are
    // variables.
    if 16 * nodes.len() < count {
        let mut indices = gather(indices)?;
        indices.sort_unstable();
        indices.dedup();
        return Ok(indices);
    }
    let mut is_used = filled(count, false)?;
    indices.for_each(|index| is_used[index] = true);
    gather((0..count).filter(|&index| is_used[index]))
}

/// The product of the variables of `f`. Programs ask for it again and again, so it is cached.
pub fn support_cube(dd: &Manager, f: Edge) -> Result<Edge> {
    let (tag, key) = (Tag::bdd(Op::Support as u8), [f.regular()]);
    if let Some(cube) = dd.cached(tag, key) {
        return Ok(cube);
    }
    let _scope = dd.hold_all(key)?;
    let cube = from_literals(dd, support(dd, &key)?.into_iter().map(|index| (index, true)))?;
    dd.remember(tag, key, cube);
    Ok(cube)
}
