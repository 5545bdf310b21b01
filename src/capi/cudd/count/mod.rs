//! Counting.

mod sizes;

pub use sizes::*;
