//! Internals of the BDD family.

mod level_queue;
mod steps;

pub use level_queue::*;
pub use steps::*;
