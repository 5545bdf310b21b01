//! ZDDs.

mod sets;

pub use sets::*;
