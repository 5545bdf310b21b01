//! The work of `rumen order` and `rumen-mpi`: from a file to a report.

mod checkpoint_file;
mod choices;
mod diagram;
mod limits;
mod logic;
mod methods;
mod order_file;
mod outputs;
mod report;
mod stored;
mod team;

pub use checkpoint_file::{CheckpointFile, Saved};
pub use choices::{Choices, Method};
pub use diagram::{Diagram, Show, Start};
pub use kernel::clock::cpu_millis;
pub use kernel::{Error, Threads};
pub use limits::{INTERRUPTED, Limits, explain};
pub use methods::Orderer;
pub use order_file::OrderFile;
pub use outputs::Outputs;
pub use reorder::cluster::{Cluster, Ranks};
pub use reorder::exact::{Flaw, Job, Results, Solver, Stage};
pub use report::{Cost, Ending, Report, Work};
pub use team::{Proof, Task, Team};
