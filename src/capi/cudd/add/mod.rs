//! ADDs.

mod algebra;
mod bridge;
mod inspect;
mod matrices;
mod operators;
mod read;
mod substitute;

pub use {algebra::*, bridge::*, inspect::*, matrices::*, operators::*, read::*, substitute::*};
