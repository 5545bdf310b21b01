//! Reference counting and collection. A `Cascader` lets a diagram die or revives it. `DeferredDeaths` and `DeathRow`
//! put releases off, `Roots` holds an operation's partial results, and `PendingCounts` keeps the counting that has
//! begun and is not finished. The `Collector` decides when a collection pays, and takes the dead nodes out of the
//! subtables.

pub mod cascade;
pub mod collector;
pub mod death_row;
pub mod deferred;
mod lanes;
pub mod pending;
pub mod roots;
mod sweep;
pub mod tally;
