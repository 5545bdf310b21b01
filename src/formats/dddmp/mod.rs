//! The dddmp file format. A file is read and checked as a whole before any of it enters a manager.

mod binary;
mod build;
pub mod cnf_load;
pub mod cnf_store;
mod header;
mod matching;
mod oxidd;
mod read;
mod source;
mod write;

pub use header::{Content, Header, Name};
pub use matching::{MAX_UNUSED_VARIABLES, Matching};
pub use read::{describe_binary, parse, parse_header, parse_within, read};
pub use source::Origin;
pub use write::{Annotation, Labels, Mode, write};

use super::graph::Graph;

/// The BDDs or ADDs of a file.
pub struct Stored {
    pub header: Header,
    /// Here a variable is its rank in the support, from the top.
    graph: Graph,
}

/// A number for each variable. Only those that are needed are asked for, as C's arrays may end there.
pub type Numbers<'a> = Option<&'a dyn Fn(usize) -> i32>;
