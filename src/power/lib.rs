//! Timing, switching activity and power of a netlist. Units are those of `circuit`.

pub mod activity;
pub mod analysis;
pub mod bound;
pub mod design;
pub mod energy;
mod net_activity;
pub mod report;
pub mod rules;
pub mod sizing;
mod summary;
pub mod timing;

/// Told how much is done, from 0 to 1, and what is going on. Returns false to cancel.
pub type Progress<'a> = &'a mut dyn FnMut(f64, &str) -> bool;
