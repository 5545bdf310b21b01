//! Nodes and everything that keeps them: tables, cache, reference counts, collection and limits.
//!
//! All state sits in `Cell`s behind `&Manager`, because C code reads and writes the same fields, and callbacks
//! re-enter the manager in the middle of an operation. `gc/roots.rs` explains how operations treat their partial
//! results.
//!
//! Each folder imports only from those before it: `sys`, `abi`, `nodes`, `unique`, `cache`, `variables`, `gc`,
//! `driver`, `manager`, `apply`. Only the last two know `Manager`. The names below are for other crates; the kernel
//! itself imports from the module that defines a name.

mod abi;
mod apply;
mod cache;
mod driver;
mod gc;
mod manager;
mod nodes;
mod sys;
mod unique;
mod variables;

pub use abi::{codes, groups, layout};
pub use apply::operator::{Assembly, Operator};
pub use cache::local::LocalCache;
pub use cache::serials::Serial;
pub use cache::tag::Tag;
pub use driver::case::{Case, Step};
pub use manager::snapshot::{FlatNode, Snapshot};
pub use manager::state::{Manager, Setup};
pub use nodes::edge::{CONSTANT_LEVEL, Edge, Kind, Level};
pub use nodes::node::Node;
pub use nodes::term::Term;
pub use nodes::view::Nodes;
pub use nodes::walk::{Dag, fold, reachable};
pub use sys::error::{Error, Result};
pub use sys::fallible::{Fallible, filled, gather, try_box, try_to_string};
pub use sys::host::{CancellationDisabled, TrapsMasked};
pub use sys::memory::{data_limit, keep_freed_memory, prefetch};
pub use sys::random::Random;
pub use sys::stack::deeper;
pub use sys::stream::Stream;
pub use sys::threads::jobs::Threads;
pub use sys::threads::pace::Pace;
pub use sys::threads::workers::Workers;
pub use sys::unwind::{Exception, catch_exception};
pub use sys::{clock, cores, processor};
pub use variables::linear::LinearMatrix;
pub use variables::roles::Role;
