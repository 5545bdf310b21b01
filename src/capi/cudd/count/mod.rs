//! Counting.

mod apa;
mod large;
mod long_double;
mod sizes;

pub use {apa::*, large::*, long_double::*, sizes::*};
