//! Printing and dumping diagrams.

mod console;
mod formats;

pub use console::*;
pub use formats::*;
