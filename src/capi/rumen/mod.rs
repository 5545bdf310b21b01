//! `rumen.h`: what CUDD does not have.

mod engine;

pub use engine::*;
