//! Variable ordering.

mod hooks;
mod methods;
mod tuning;

pub use hooks::*;
pub use methods::*;
pub use tuning::*;
