//! `mtr.h`

mod groups;
mod pointers;
mod trees;

pub use groups::*;
pub use kernel::groups::{MTR_DEFAULT, MTR_FIXED, MTR_NEWNODE, MTR_SOFT, MTR_TERMINAL, MtrHalfWord, MtrNode, MtrNode_};
pub use trees::*;
