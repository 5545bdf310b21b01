//! Structural Verilog, read and written.

mod flatten;
mod lexer;
mod parser;

pub use flatten::read;
