//! The unique table, which finds the one node with given children or a given value. Each level has a subtable, and so
//! have the constants. `InsertBuffer` holds the newest nodes on their way into the subtables, and `NodeLists` shows a
//! subtable to C as CUDD's chains. When a table may grow is the manager's decision.

pub mod constant_chains;
pub mod constants;
mod counts;
pub mod insert_buffer;
pub mod node_lists;
mod rehash;
pub mod subtable;
