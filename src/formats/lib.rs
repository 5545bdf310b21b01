//! Text that the library prints, and the files that it stores and loads. Formats are CUDD's.

pub mod cubes;
pub mod dddmp;
pub mod debug;
pub mod factored;
pub mod graph;
pub mod netlist;
pub mod number;
pub mod picture;
pub mod reordering;
pub mod statistics;
pub mod text;
