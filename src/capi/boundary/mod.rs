//! The one way from C into the engine and back. Every file of exported functions imports all of this.

mod arguments;
mod calls;
mod results;
pub mod text;

pub use arguments::*;
pub use calls::*;
pub use kernel::codes::*;
pub use kernel::layout::*;
pub use kernel::{Edge, Error, Fallible, Kind, Manager, Node, Result};
pub use libc::FILE;
pub use results::*;
pub use std::ffi::{c_char, c_int, c_long, c_uint, c_ulong, c_void};
pub use std::ptr::null_mut;
