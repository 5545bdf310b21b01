//! `rumen_power.h`
//!
//! Its structures never change. Something new comes as a function or as a new value to read.

mod build;
mod files;
mod handle;
mod results;
mod sizing;

pub use {build::*, files::*, handle::*, results::*, sizing::*};
