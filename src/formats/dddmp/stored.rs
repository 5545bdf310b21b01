//! The contents of a file, between reading or writing it and a manager.

use super::header::Header;
use crate::graph::Graph;

/// The BDDs or ADDs of a file.
pub struct Stored {
    pub header: Header,
    /// Here a variable is its rank in the support, from the top.
    pub(super) graph: Graph,
}

/// A number for each variable. Only those that are needed are asked for, as C's arrays may end there.
pub type Numbers<'a> = Option<&'a dyn Fn(usize) -> i32>;
