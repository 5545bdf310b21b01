//! Reading users' files as they were really saved, and replacing output files whole.

mod error;
mod input;
mod output;

pub use error::{Failure, Outcome, Warnings};
pub use input::{Source, read_bytes};
pub use output::{is_same_file, replace_file};
