//! Ordering jobs as the command-line programs see them.

mod diagram;
mod limits;
mod logic;
mod outputs;
mod report;
mod stored;

pub use crate::kernel::Error;
pub use crate::kernel::clock::cpu_millis;
pub use crate::reorder::exact::{Job, Results, Solver};
pub use diagram::{Diagram, Method, Show};
pub use limits::{Limits, explain};
pub use outputs::Outputs;
pub use report::{Ending, Report};
