//! Structural Verilog, read and written.

mod flatten;
mod lexer;
mod parser;
mod writer;

pub use flatten::read;
pub use writer::write;
