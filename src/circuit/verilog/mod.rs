//! Structural Verilog, read and written.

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
