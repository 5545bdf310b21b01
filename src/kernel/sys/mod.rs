//! What the kernel needs of the system and of the host's process: memory, clocks, cores, stack, threads, C streams and
//! exceptions. Nothing here knows diagrams, and nothing aborts for lack of memory. `Error` is here because everything
//! above can fail with it.

pub mod block;
pub mod clock;
pub mod cores;
pub mod error;
pub mod fallible;
pub mod host;
pub mod memory;
pub mod processor;
pub mod random;
pub mod stack;
pub mod stream;
pub mod threads;
pub mod unwind;
