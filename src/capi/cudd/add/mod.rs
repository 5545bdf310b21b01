//! ADDs.

mod algebra;
mod bridge;
mod compare;
mod inspect;
mod matrices;
mod operators;
mod read;
mod representative;
mod substitute;

pub use {
    algebra::*, bridge::*, compare::*, inspect::*, matrices::*, operators::*, read::*, representative::*, substitute::*,
};
