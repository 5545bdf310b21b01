//! The work of `rumen order` and `rumen-mpi`: from a file to a report.

mod checkpoint_file;
mod diagram;
mod limits;
mod logic;
mod methods;
mod order_file;
mod outputs;
mod report;
mod stored;
mod team;

pub use crate::kernel::clock::cpu_millis;
pub use crate::kernel::{Error, Threads};
pub use crate::reorder::cluster::{Cluster, Ranks};
pub use crate::reorder::exact::{Flaw, Job, Results, Solver, Stage};
pub use checkpoint_file::{CheckpointFile, Saved};
pub use diagram::{Diagram, Show, Start};
pub use limits::{INTERRUPTED, Limits, explain};
pub use methods::{Choices, Method, Orderer};
pub use order_file::OrderFile;
pub use outputs::Outputs;
pub use report::{Cost, Ending, Report, Work};
pub use team::{Proof, Task, Team};
