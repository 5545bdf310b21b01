//! The variables. `Variables` owns the order of one kind of diagram, with the subtable of each level. Beside it are the
//! groups that reordering keeps together, the variable map, the roles that lazy sifting reads, and the change of
//! variables that linear sifting makes.

pub mod groups;
pub mod linear;
mod map;
pub mod order;
pub mod roles;
