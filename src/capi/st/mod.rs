//! `st.h`: hash tables with the client's own keys.

mod keys;
mod table;
mod visit;

pub use keys::*;
pub use table::*;
pub use visit::*;
