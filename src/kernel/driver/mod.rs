//! The state of the apply driver, and those of its stages that need no manager. `Driver` owns the operators' histories
//! and the memory of level-wise runs: queues of requests, lists of tasks, and the lanes and batches that threads work
//! on. `apply` runs these stages, and `apply/levelwise/mod.rs` explains the algorithm.

pub mod batch;
pub mod case;
pub mod history;
pub mod lane;
pub mod node_batch;
pub mod queues;
pub mod scratch;
pub mod state;
pub mod tasks;
