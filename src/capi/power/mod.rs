//! `rumen_power.h`
//!
//! Its structures never change. Something new comes as a function or as a new value to read.

mod arguments;
mod breakdown;
mod build;
mod files;
mod handle;
mod replay;
mod results;
mod sizing;

pub use {breakdown::*, build::*, files::*, handle::*, replay::*, results::*, sizing::*};
