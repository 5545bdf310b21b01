//! Smaller BDDs for a function: within its don't-cares (`minimize`), or for a subset that keeps many of its minterms.
//!
//! There is no code for supersets, since a superset is the complement of a subset of the complement.

pub mod clip;
pub mod compress;
pub mod heavy_branch;
pub mod minimize;
pub mod prune;
pub mod short_paths;
