//! Structural Verilog, read and written.

mod constant;
mod directives;
mod expression;
mod flatten;
mod header;
mod hierarchy;
mod lexer;
mod member;
mod module;
mod parameters;
mod parser;
mod preprocess;
mod scanner;
mod size;
mod spelling;
mod undriven;
mod writer;

pub use flatten::{read, read_with_black_boxes};
pub use writer::write;
