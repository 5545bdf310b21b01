//! `mtr.h`

mod groups;
mod trees;

pub use groups::*;
pub use kernel::groups::{MTR_DEFAULT, MTR_FIXED, MTR_NEWNODE, MTR_SOFT, MTR_TERMINAL, MtrHalfWord, MtrNode, MtrNode_};
pub use trees::*;

use crate::capi::boundary::*;
use kernel::groups::link_to;

unsafe fn tree<'a>(node: *const MtrNode) -> Result<&'a MtrNode> {
    unsafe { node.as_ref() }.ok_or(Error::InvalidArgument)
}

/// Runs `body` as a call from C, and returns the node that it gives, or NULL if it fails.
fn pointer_from<'a>(body: impl FnOnce() -> Result<&'a MtrNode>) -> *mut MtrNode {
    link_to(call_unmanaged(None, || body().map(Some)))
}
