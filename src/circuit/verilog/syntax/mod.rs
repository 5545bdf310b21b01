//! From Verilog text to modules.
//!
//! `scanner` cuts the text into tokens, and `preprocess` expands macros and included files. `lexer` skips what the
//! `directives` exclude. `parser` reads the remaining tokens into a `module`, with `header`, `expression` and
//! `parameter_lists` for those parts of the grammar. `constant` evaluates ranges and indices over the module's
//! `parameters`.

mod constant;
mod directives;
mod expression;
mod header;
mod lexer;
pub mod module;
mod parameter_lists;
pub mod parameters;
pub mod parser;
pub mod preprocess;
pub mod scanner;
