//! BDDs.

mod cube;
mod logic;
mod substitute;
mod support;

pub use cube::*;
pub use logic::*;
pub use substitute::*;
pub use support::*;
