//! Subsets with few nodes and many minterms. A superset is the complement of a subset of the complement.

pub mod clip;
pub mod heavy_branch;
pub mod prune;
pub mod short_paths;

use super::minimize::squeeze;
use kernel::{Edge, Manager, Result};
use prune::{Pruning, prune};
use short_paths::short_paths;

/// Keeps the short paths, prunes those, and takes back whatever of `f` makes the diagram smaller.
pub fn compress(dd: &Manager, f: Edge, variables: usize, threshold: usize) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let paths = short_paths(dd, f, variables, threshold, false)?;
    squeeze(dd, prune(dd, paths, 0, Pruning::Remap { quality: 0.95 })?, f)
}
