//! ADDs.

mod algebra;

pub use algebra::*;
