//! `cuddInt.h`: what a client needs to write recursive operators of its own.

mod add;
mod bdd;
mod cache;
mod hash_table;
mod print;
mod steps;
mod table;
mod zdd;

pub use add::*;
pub use bdd::*;
pub use print::*;
pub use zdd::*;
pub use {cache::*, hash_table::*, steps::*, table::*};
