//! Cell libraries, netlists and constraints, and one reader for each of their file formats.
//!
//! Whatever units a file uses, the models hold ns, fF, fJ, V and W. Arrays of two are `[rise, fall]`, and two
//! of those are `[late, early]`.
//!
//! The models are `library`, `netlist` and `constraints`, built on `names`, `lists` and `units`. `liberty` reads a
//! library and `verilog` a netlist. `sdc`, which runs on `tcl`, fills in constraints, as do `spef` and `sdf`.
//! `recorded` reads a simulator's activity, and `changes` lists what sizing has changed. `logic` stands apart: it reads
//! circuits without a library, for building BDDs.

pub mod changes;
pub mod constraints;
pub mod liberty;
pub mod library;
pub mod lists;
pub mod logic;
pub mod names;
pub mod netlist;
pub mod recorded;
pub mod sdc;
pub mod sdf;
pub mod spef;
pub mod tcl;
pub mod units;
pub mod verilog;

pub const RISE: usize = 0;
pub const FALL: usize = 1;
/// The two corners of timing: the latest arrivals, for setup, and the earliest, for hold.
pub const LATE: usize = 0;
pub const EARLY: usize = 1;
