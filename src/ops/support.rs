//! The variables that diagrams depend on.

use crate::kernel::{Edge, Kind, Manager, Result, filled, gather};

/// Their indices, ascending. The diagrams may be of any kind.
pub fn support(dd: &Manager, roots: &[Edge]) -> Result<Vec<usize>> {
    let nodes = dd.reachable(roots)?;
    let indices = nodes.iter().filter(|node| !node.is_constant()).map(|node| node.index() as usize);
    let count = dd.variable_count(Kind::Bdd).max(dd.variable_count(Kind::Zdd));
    // A flag for each variable, unless the diagrams are much smaller than that.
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
