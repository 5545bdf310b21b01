//! BDDs.

mod approximate;
mod arithmetic;
mod clauses;
mod cube;
mod decompose;
mod equation;
mod generator;
mod logic;
mod measure;
mod minimize;
mod paths;
mod questions;
mod select;
mod substitute;
mod support;

pub use approximate::*;
pub use arithmetic::*;
pub use clauses::*;
pub use cube::*;
pub use decompose::*;
pub use equation::*;
pub use generator::*;
pub use logic::*;
pub use measure::*;
pub use minimize::*;
pub use paths::*;
pub use questions::*;
pub use select::*;
pub use substitute::*;
pub use support::*;
