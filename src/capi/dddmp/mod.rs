//! `dddmp.h`

mod arguments;
mod convert;
mod header;
mod load;
mod store;

pub use arguments::*;
pub use convert::*;
pub use header::*;
pub use load::*;
pub use store::*;
