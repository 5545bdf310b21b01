//! Printing and dumping diagrams.

pub(in crate::capi) mod arguments;
mod console;
mod formats;

pub use console::*;
pub use formats::*;
