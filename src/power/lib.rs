//! Timing, switching activity and power of a netlist. Units are those of `circuit`.
//!
//! `analysis` is the entry point. Each module builds only on those before it here:
//!
//! - `design`: the netlist, its library and its constraints, as a graph of gates.
//! - `timing`: delays, arrival times and slacks.
//! - `net_activity`, `bound` and `energy`: a net's toggles, their upper bound, and the watts that they take.
//! - `activity`: the methods that find every net's toggles.
//! - `analysis`: keeps these up to date through changes, and estimates power.
//! - `rules` and `summary`: limits on slew, load and fanout, and the headline figures.
//! - `sizing`, and then `report`.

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

/// A callback that gets the share of the work that is done, from 0 to 1, and a message. It returns false to cancel.
pub type Progress<'a> = &'a mut dyn FnMut(f64, &str) -> bool;
