//! The manager owns all the parts, and holds the rules that span them: when to grow, collect or reorder, what counts
//! against the limits, and when the client's code may run. `state` has the structure, and each other file adds the
//! methods for one job. These call each other, as making a node can start a collection, whose hooks can make nodes.

mod branch;
mod caches;
mod callbacks;
mod check;
mod collect;
mod constants;
mod edges;
mod limits;
mod node_lists;
mod operation;
mod references;
pub mod snapshot;
pub mod state;
mod variables;
