//! Properties and measures of a function, and choices among its paths, cubes and minterms.

pub mod clauses;
pub mod distance;
pub mod estimate;
pub mod minterms;
pub mod paths;
pub mod primes;
pub mod probability;
pub mod questions;
pub mod select;
pub mod shortest;
