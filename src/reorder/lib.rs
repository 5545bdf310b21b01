//! Changing the variable order.
//!
//! `reduce` copies the live diagrams into a `Workspace`, runs a `method` on each of the variable `groups`, and writes the
//! result back. Imports point down this list: `reduce`, `groups`, `method`; `search`; `exact`; `heuristics`; `sifting`;
//! `rearrange`; `passes`; `workspace`.

pub mod cluster;
pub mod exact;
mod groups;
mod heuristics;
mod interaction;
mod method;
mod parallel;
mod passes;
mod rearrange;
mod reduce;
pub mod search;
mod sifting;
mod signature;
mod workspace;

pub use passes::symmetric_runs;
pub use rearrange::{mirror_order, shuffle};
pub use reduce::{automatically, automatically_plain, reduce, reduce_plain};
pub use signature::signature_of;
