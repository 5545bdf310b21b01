//! A subset by three methods in turn: short paths, pruning and squeezing.

use super::minimize::squeeze;
use super::prune::{Pruning, prune};
use super::short_paths::short_paths;
use kernel::{Edge, Manager, Result};

/// Keeps the short paths, prunes those, and takes back whatever of `f` makes the diagram smaller.
pub fn compress(dd: &Manager, f: Edge, variables: usize, threshold: usize) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let paths = short_paths(dd, f, variables, threshold, false)?;
    squeeze(dd, prune(dd, paths, 0, Pruning::Remap { quality: 0.95 })?, f)
}
