//! How often each net toggles, by each of the methods.
//!
//! Each method gives an `Activity`, which is in `result`:
//!
//! - `exact` builds BDDs, and uses `pairs` for inputs that depend on their last value.
//! - `simulate` runs the `simulators` on stimuli from `random`, with the inputs that `resets` finds held at rest.
//! - `replay` runs them on a recording of the RTL, and keeps a `profile` of energy over time. Both sum their counts in
//!   `totals`.
//! - `propagate` takes the toggles from the bound, or from a recording of the gates.

mod exact;
mod pairs;
mod profile;
mod propagate;
mod random;
pub mod replay;
mod resets;
mod result;
mod simulate;
mod simulators;
mod totals;

pub use crate::net_activity::NetActivity;
pub use exact::exact;
pub use propagate::{from_bound, from_recording};
pub(super) use random::{LANES, Sequential, independent};
pub use result::Activity;
pub use simulate::Simulation;
pub(super) use simulate::{simulate, simulator};
pub use simulators::origins::Race;
pub use simulators::stimulus::{Sources, Stimulus};
pub(super) use simulators::timed::{Simulator, batch_size};
pub(super) use simulators::wave::Wave;
pub(super) use totals::Totals;
