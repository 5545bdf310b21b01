//! Edges and nodes. The `Arena` owns the nodes' memory and knows which are free. `Nodes` is the view through which
//! operators read them on any thread, and `walk` traverses a diagram without a manager.

pub mod arena;
pub mod edge;
pub mod free;
pub mod node;
mod positions;
pub mod term;
pub mod view;
pub mod walk;
