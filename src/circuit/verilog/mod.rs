//! Structural Verilog, read and written.
//!
//! `syntax` parses the text into modules, and `hierarchy` resolves the names of modules and cells in them. Once `size`
//! and `overrides` have accepted the design, `flatten` expands it into a netlist, with `member` for the connections of
//! each instance and `undriven` for black boxes. `writer` edits the source text for the changed instances, using
//! `spelling`.

mod flatten;
mod hierarchy;
mod member;
mod overrides;
mod size;
mod spelling;
mod syntax;
mod undriven;
mod writer;

pub use flatten::{read, read_with_black_boxes};
pub use writer::write;
