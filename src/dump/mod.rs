//! Text that the library prints. Formats are CUDD's.

pub mod number;
pub mod reordering;
pub mod statistics;
