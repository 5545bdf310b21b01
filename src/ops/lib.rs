//! Operations on diagrams.
//!
//! A function here holds its own operands while it works, and returns an edge that nothing holds.

pub mod add;
pub mod bdd;
pub mod count;
pub mod cube;
pub mod substitute;
pub mod support;
pub mod transform;
pub mod zdd;
