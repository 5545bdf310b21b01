//! Making, linking and freeing nodes.

use super::{MTR_DEFAULT, MtrNode, pointer_from, tree};
use crate::capi::boundary::*;
use crate::dump::reordering;
use crate::kernel::Stream;

fn add_first<'a>(parent: &MtrNode, child: &'a MtrNode) -> &'a MtrNode {
    child.attach(Some(parent), None);
    child
}

fn add_last<'a>(parent: &MtrNode, child: &'a MtrNode) -> &'a MtrNode {
    child.attach(Some(parent), parent.children().last());
    child
}

/// A node whose fields are all zero, or NULL. Free it with `Mtr_DeallocNode` or `Mtr_FreeTree`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Mtr_AllocNode() -> *mut MtrNode {
    pointer_from(|| MtrNode::new(0, 0, MTR_DEFAULT))
}

/// Frees one node, without unlinking it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_DeallocNode(node: *mut MtrNode) {
    unsafe { libc::free(node.cast()) }
}

/// A tree of one node, or NULL. Free it with `Mtr_FreeTree`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Mtr_InitTree() -> *mut MtrNode {
    Mtr_AllocNode()
}

/// Frees `node`, its younger siblings and all their descendants.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_FreeTree(node: *mut MtrNode) {
    unsafe { MtrNode::free_all(node) }
}

/// Copies what `Mtr_FreeTree` would free, with each `low`, `size` and `index` multiplied by `expansion`. Returns NULL
/// on failure, or if `expansion` is below 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_CopyTree(node: *const MtrNode, expansion: c_int) -> *mut MtrNode {
    pointer_from(|| match expansion {
        1.. => unsafe { tree(node) }?.copy(expansion as u32),
        _ => Err(Error::InvalidArgument),
    })
}

/// Links `child` in before the other children of `parent`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_MakeFirstChild(parent: *mut MtrNode, child: *mut MtrNode) {
    unsafe {
        pointer_from(|| Ok(add_first(tree(parent)?, tree(child)?)));
    }
}

/// Links `child` in after the other children of `parent`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_MakeLastChild(parent: *mut MtrNode, child: *mut MtrNode) {
    unsafe {
        pointer_from(|| Ok(add_last(tree(parent)?, tree(child)?)));
    }
}

/// Returns a new first child of `parent`, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_CreateFirstChild(parent: *mut MtrNode) -> *mut MtrNode {
    unsafe { pointer_from(|| Ok(add_first(tree(parent)?, MtrNode::new(0, 0, MTR_DEFAULT)?))) }
}

/// Returns a new last child of `parent`, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_CreateLastChild(parent: *mut MtrNode) -> *mut MtrNode {
    unsafe { pointer_from(|| Ok(add_last(tree(parent)?, MtrNode::new(0, 0, MTR_DEFAULT)?))) }
}

/// Links `second` in directly after `first`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_MakeNextSibling(first: *mut MtrNode, second: *mut MtrNode) {
    if let (Ok(first), Ok(second)) = unsafe { (tree(first), tree(second)) } {
        second.attach(first.parent(), Some(first));
    }
}

/// Prints to stdout the links and numbers of `node`, its younger siblings and all their descendants.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_PrintTree(node: *const MtrNode) {
    call_unmanaged((), || reordering::tree_nodes(Stream::stdout(), unsafe { tree(node) }?))
}
