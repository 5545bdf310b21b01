//! Making, linking and freeing nodes.

use super::pointers::{pointer_from, tree};
use crate::capi::boundary::*;
use formats::reordering;
use kernel::Stream;
use kernel::groups::{MTR_DEFAULT, MtrNode};

fn add_first<'a>(parent: &MtrNode, child: &'a MtrNode) -> &'a MtrNode {
    child.attach(Some(parent), None);
    child
}

fn add_last<'a>(parent: &MtrNode, child: &'a MtrNode) -> &'a MtrNode {
    child.attach(Some(parent), parent.children().last());
    child
}

/// Returns a new node whose fields are all zero, or NULL if memory runs out. Free it with Mtr_DeallocNode or
/// Mtr_FreeTree.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Mtr_AllocNode() -> *mut MtrNode {
    pointer_from(|| MtrNode::new(0, 0, MTR_DEFAULT))
}

/// Frees one node, without unlinking it and without its children. `node` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_DeallocNode(node: *mut MtrNode) {
    unsafe { libc::free(node.cast()) }
}

/// Returns a new tree of one node whose fields are all zero, or NULL if memory runs out. Free it with Mtr_FreeTree.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Mtr_InitTree() -> *mut MtrNode {
    Mtr_AllocNode()
}

/// Frees `node`, its younger siblings and all their descendants, without unlinking them from a parent or an elder
/// sibling. `node` may be NULL. A tree that a manager owns is freed by Cudd_FreeTree instead.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_FreeTree(node: *mut MtrNode) {
    unsafe { MtrNode::free_all(node) }
}

/// Copies `node`, its younger siblings and all their descendants, with each `low`, `size` and `index` multiplied by
/// `expansion`. Free the copy with Mtr_FreeTree. Returns NULL if `node` is NULL, `expansion` is below 1, a product
/// does not fit, or memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_CopyTree(node: *const MtrNode, expansion: c_int) -> *mut MtrNode {
    pointer_from(|| match expansion {
        1.. => unsafe { tree(node) }?.copy(expansion as u32),
        _ => Err(Error::InvalidArgument),
    })
}

/// Links `child` in before the other children of `parent`. `child` must not be in a tree yet, and this one then
/// owns it. It does nothing if an argument is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_MakeFirstChild(parent: *mut MtrNode, child: *mut MtrNode) {
    unsafe {
        pointer_from(|| Ok(add_first(tree(parent)?, tree(child)?)));
    }
}

/// Links `child` in after the other children of `parent`. `child` must not be in a tree yet, and this one then owns
/// it. It does nothing if an argument is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_MakeLastChild(parent: *mut MtrNode, child: *mut MtrNode) {
    unsafe {
        pointer_from(|| Ok(add_last(tree(parent)?, tree(child)?)));
    }
}

/// Makes a node before the other children of `parent`, with its flags and numbers 0. Returns the node, which the
/// tree owns, or NULL if `parent` is NULL or memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_CreateFirstChild(parent: *mut MtrNode) -> *mut MtrNode {
    unsafe { pointer_from(|| Ok(add_first(tree(parent)?, MtrNode::new(0, 0, MTR_DEFAULT)?))) }
}

/// Makes a node after the other children of `parent`, with its flags and numbers 0. Returns the node, which the
/// tree owns, or NULL if `parent` is NULL or memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_CreateLastChild(parent: *mut MtrNode) -> *mut MtrNode {
    unsafe { pointer_from(|| Ok(add_last(tree(parent)?, MtrNode::new(0, 0, MTR_DEFAULT)?))) }
}

/// Links `second` in directly after `first`, under the same parent. `second` must not be in a tree yet, and this
/// one then owns it. It does nothing if an argument is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_MakeNextSibling(first: *mut MtrNode, second: *mut MtrNode) {
    if let (Ok(first), Ok(second)) = unsafe { (tree(first), tree(second)) } {
        second.attach(first.parent(), Some(first));
    }
}

/// Prints to stdout a line for each of `node`, its younger siblings and all their descendants: its address, those
/// of its child, younger sibling, elder sibling and parent, and its flags, `low` and `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Mtr_PrintTree(node: *const MtrNode) {
    call_unmanaged((), || reordering::tree_nodes(Stream::stdout(), unsafe { tree(node) }?))
}
