//! Timing, switching activity and power of a netlist. Units are those of `circuit`.

pub mod activity;
pub mod analysis;
pub mod bound;
mod clocks;
mod connect;
pub mod design;
pub mod energy;
mod loads;
mod loops;
pub mod report;
pub mod rules;
pub mod sizing;
pub mod timing;
mod worklist;

/// Told how much is done, from 0 to 1, and what is going on. Returns false to cancel.
pub type Progress<'a> = &'a mut dyn FnMut(f64, &str) -> bool;
