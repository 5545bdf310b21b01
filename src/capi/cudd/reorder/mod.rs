//! Variable ordering.

mod groups;
mod hooks;
mod lazy;
mod methods;
mod reports;
mod tuning;

pub use groups::*;
pub use hooks::*;
pub use lazy::*;
pub use methods::*;
pub use reports::*;
pub use tuning::*;
