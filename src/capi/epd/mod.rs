//! `epd.h`

mod arithmetic;
mod number;

pub use arithmetic::*;
pub use number::*;
