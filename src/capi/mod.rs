//! Every function that C can call, grouped as the headers are. Their comments become those of the headers.
//!
//! # Safety
//!
//! One contract covers them all, and is the reason for each `unsafe` block that has no comment of its own:
//!
//! - A manager is NULL, or came from `Cudd_Init`, has not been passed to `Cudd_Quit`, and is in use by no other thread.
//! - A node is NULL or belongs to a manager that still exists.
//! - An array has the length that the function's comment gives, a stream is open, and a result pointer is writable.
#![allow(non_snake_case, non_camel_case_types, non_upper_case_globals, clippy::missing_safety_doc)]

mod boundary;
mod cudd;
mod dddmp;
mod epd;
mod internal;
mod memory;
mod mtr;
mod power;
mod rumen;
mod st;
mod util;

pub use cudd::*;
pub use dddmp::*;
pub use epd::*;
pub use internal::*;
pub use kernel::codes::*;
pub use kernel::layout::*;
pub use memory::*;
pub use mtr::*;
pub use power::*;
pub use rumen::*;
pub use st::*;
pub use util::*;
