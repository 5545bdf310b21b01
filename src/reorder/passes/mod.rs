//! Passes: the size that the diagram would have with a variable, or a block of variables, at other levels.
//!
//! CUDD finds these sizes by swapping adjacent levels in place, and back again. A pass works them out on the side, one level
//! after the other, and keeps what it would have changed. The variable then moves once, to a level that the pass has reached.
//!
//! Invariants: the size that a pass gives for a level is exact, and until a move the workspace is as it was.

mod block_down;
mod block_up;
mod down;
mod draft;
mod pass;
mod pruning;
mod single;
mod symmetric_runs;
mod symmetry;
mod table;
mod up;

pub use block_down::BlockDown;
pub use block_up::BlockUp;
pub use down::Down;
pub use pass::{Pass, Place, goes_down_first};
pub use pruning::Pruning;
pub use symmetric_runs::symmetric_runs;
pub use symmetry::Symmetry;
pub use table::PairTable;
pub use up::Up;
