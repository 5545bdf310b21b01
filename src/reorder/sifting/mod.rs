//! Sifting: each variable in turn goes to the level where the diagram is smallest (Rudell).
//!
//! One pass down and one up give the size at every level within reach, and the variable then moves once. Variables that
//! are tied into a block move as one. Threads measure the next variables ahead, or the two passes of one.
//!
//! Invariants: a turn never makes the diagram larger, no variable comes to rest inside a block, and the outcome is the same
//! on any number of threads.

mod block_search;
mod blocks;
mod idle;
mod moves;
mod runs;
mod sifter;
mod single;
mod size_profile;
mod speculation;

pub use blocks::{BlockSifter, Joining};
pub use sifter::Sifter;
