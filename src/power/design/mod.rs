//! The graph that every analysis runs on.
//!
//! `graph` holds `Design` and its queries. `build` makes one in steps: `drivers` finds what drives each net, `loops`
//! cuts loops and sorts the gates by level, `roles` finds constants and clocks, and `loads` adds the wires.
//! `path_delay` and `waveform` are the parts of the delay model that a design stores, and `worklist` is the queue of
//! incremental runs.

mod build;
mod drivers;
mod graph;
mod loads;
mod loops;
mod path_delay;
mod roles;
mod waveform;
mod worklist;

pub use graph::{Design, Driver, Gate, Role, mean, pin_load};
pub use path_delay::{NEVER, NO_PATH, PathDelay};
pub(crate) use worklist::Worklist;
