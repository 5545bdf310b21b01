//! Nodes and everything that keeps them: tables, cache, reference counts, collection and limits.
//!
//! All state sits in `Cell`s behind `&Manager`, because C code reads and writes the same fields, and callbacks
//! re-enter the manager in the middle of an operation. `roots` explains how operations treat their partial results.

mod apply;
mod arena;
mod attempt;
mod backlog;
mod cache;
mod cascade;
mod check;
pub mod clock;
pub mod codes;
mod collect;
mod constants;
pub mod cores;
mod crew;
mod edge;
mod error;
mod fallible;
pub mod groups;
mod hooks;
pub mod layout;
mod limits;
mod linear;
mod local_cache;
mod manager;
mod memory;
mod node;
mod pace;
mod random;
mod refs;
mod rehash;
mod roles;
mod roots;
mod scratch;
mod snapshot;
mod stack;
mod stream;
mod subtable;
mod sweep;
mod threads;
mod unique;
mod variables;
mod view;
mod walk;
mod wide_cascade;

pub use apply::{Case, Operator, Step, Term};
pub use cache::Tag;
pub use edge::{CONSTANT_LEVEL, Edge, Kind, Level};
pub use error::{Error, Result};
pub use fallible::{Fallible, filled, gather, spelled, try_box};
pub use linear::LinearMatrix;
pub use local_cache::LocalCache;
pub use manager::{Manager, Setup};
pub use memory::{data_limit, prefetch};
pub use node::Node;
pub use pace::Pace;
pub use roles::Role;
pub use snapshot::{FlatNode, Snapshot};
pub use stack::deeper;
pub use stream::Stream;
pub use threads::Threads;
pub use view::Nodes;
pub use walk::{Dag, fold, reachable};
