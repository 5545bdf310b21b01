//! Reading users' files as they were really saved, and replacing output files whole.
//!
//! `input` reads a whole file as a `Source`, and `stream` one that is too large to hold as `Words`. `output` replaces a
//! file by way of a `temporary` one. `allowance` bounds what a reader may make of its input, and `error` has the
//! failures and warnings of all of them.

mod allowance;
mod error;
mod input;
mod output;
mod stream;
mod temporary;
#[cfg(test)]
mod tests;

pub use allowance::{Allowance, ensure_memory, has_memory};
pub use error::{Failure, Outcome, Warnings, printable};
pub use input::{Source, included_file, lenient_chars, read_bytes, with_decoded};
pub use output::{replace_file, spare_inputs};
pub use stream::{Stream, Words};
pub use temporary::Temporary;
