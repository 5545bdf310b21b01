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
mod stored;
mod write;

pub use header::{Content, Header, Name};
pub use matching::{MAX_UNUSED_VARIABLES, Matching};
pub use read::{describe_binary, parse, parse_header, parse_within, read};
pub use source::Origin;
pub use stored::{Numbers, Stored};
pub use write::{Annotation, Labels, Mode, write};
