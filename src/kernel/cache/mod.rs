//! Lossy memories of results. `Cache` is the computed table, `RecentCache` a small one in front of it, and
//! `LocalCaches` are those of clients' own algorithms. None holds a reference, so a collection filters them all. A
//! cache says when it would gain by growing, and its owner decides whether there is memory for that.

pub mod computed;
pub mod entries;
pub mod local;
pub mod recent;
pub mod serials;
mod statistics;
pub mod tag;
