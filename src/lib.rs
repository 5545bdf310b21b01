//! Rumen: decision diagrams with the C interface of CUDD 3.0.0.
//!
//! The library is built as `libcudd`. Rust programs call the same functions as C does, through [`capi`].
//! The hidden modules serve the command-line programs and may change.
#![deny(unsafe_code)]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("Rumen supports 64-bit targets only");

#[allow(unsafe_code)]
pub mod capi;

#[doc(hidden)]
pub use {circuit, files, order_command as ordering, power};
