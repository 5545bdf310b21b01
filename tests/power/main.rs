//! Power estimation and sizing, through the command line and the library.

mod annotations;
mod cases;
mod cells;
mod chips;
mod constraints;
mod corpus;
mod errors;
mod five_gate;
mod formats;
mod libraries;
mod peers;
mod properties;
mod sizing;
mod sizing_limits;
mod workloads;
mod workspace;
