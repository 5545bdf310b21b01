//! ZDDs.

mod covers;
mod sets;

pub use covers::*;
pub use sets::*;
