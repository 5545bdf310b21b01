//! Tree nodes as arguments and results.

use crate::capi::boundary::*;
use kernel::groups::{MtrNode, link_to};

pub(super) unsafe fn tree<'a>(node: *const MtrNode) -> Result<&'a MtrNode> {
    unsafe { node.as_ref() }.ok_or(Error::InvalidArgument)
}

/// Runs `body` as a call from C, and returns the node that it gives, or NULL if it fails.
pub(super) fn pointer_from<'a>(body: impl FnOnce() -> Result<&'a MtrNode>) -> *mut MtrNode {
    link_to(call_unmanaged(None, || body().map(Some)))
}
