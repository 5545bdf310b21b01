//! Random sequences of operations, compared with truth tables, with collection and reordering forced at random points.

mod add;
mod bdd;
mod reorder;
mod world;
mod zdd;
