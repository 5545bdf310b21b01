//! `cuddInt.h`: what a client needs to write recursive operators of its own.

mod cache;
mod hash_table;
mod steps;
mod table;

pub use {cache::*, hash_table::*, steps::*, table::*};
