//! Looking into nodes, and counting references to them.

use crate::capi::boundary::*;
use kernel::{CONSTANT_LEVEL, Stream};
use std::ops::Not;

unsafe fn child(parent: *mut DdNode, side: usize) -> *mut DdNode {
    let child = unsafe { node(parent) }.ok().and_then(Node::child_nodes).map(|children| children[side]);
    child.map_or(null_mut(), |(child, mark)| {
        std::ptr::from_ref(child).cast_mut().map_addr(|address| address | usize::from(mark)).cast()
    })
}

/// Returns 1 if `f`, complemented or not, is a terminal node, and 0 if it is an inner node or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsConstant(f: *mut DdNode) -> c_int {
    unsafe { node(f).is_ok_and(Node::is_constant).into() }
}

/// Returns 1 if `f` is an inner node, DD_NON_CONSTANT or NULL, and 0 if it is a terminal. It suits the results of
/// functions such as `Cudd_addIteConstant`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsNonConstant(f: *mut DdNode) -> c_int {
    unsafe { node(f).is_ok_and(Node::is_constant).not().into() }
}

/// Returns the then-child of the node, without a new reference, or NULL for a constant or NULL. A complement mark
/// on `f` is ignored, so for the cofactor apply it with `Cudd_NotCond`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_T(f: *mut DdNode) -> *mut DdNode {
    unsafe { child(f, 0) }
}

/// Returns the else-child of the node, without a new reference, or NULL for a constant or NULL. The child may be
/// complemented. A complement mark on `f` is ignored, so for the cofactor apply it with `Cudd_NotCond`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_E(f: *mut DdNode) -> *mut DdNode {
    unsafe { child(f, 1) }
}

/// Returns 1 if `f` is a terminal node, and otherwise 0, like `Cudd_IsConstant` for a pointer to const. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsConstant_const(f: *const DdNode) -> c_int {
    unsafe { Cudd_IsConstant(f.cast_mut()) }
}

/// Returns the then-child, or NULL for a constant, like `Cudd_T` for a pointer to const. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_T_const(f: *const DdNode) -> *const DdNode {
    unsafe { child(f.cast_mut(), 0) }
}

/// Returns the else-child, or NULL for a constant, like `Cudd_E` for a pointer to const. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_E_const(f: *const DdNode) -> *const DdNode {
    unsafe { child(f.cast_mut(), 1) }
}

/// Returns the cofactor of `f` for the value `branch`, 1 or 0, of its top variable, without a new reference. Unlike
/// `Cudd_T` and `Cudd_E`, it applies the complement mark of `f`, and returns a constant as it is. It is SliQSim's,
/// and not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Child(_dd: *mut DdManager, f: *mut DdNode, branch: c_int) -> *mut DdNode {
    let child = unsafe { child(f, usize::from(branch != 1)) };
    if child.is_null() { f } else { child.map_addr(|address| address ^ f.addr() & 1) }
}

/// Returns the value of the constant `f`, whatever its complement mark, so false gives 1. NULL gives NaN, and an
/// inner node a number without meaning.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_V(f: *mut DdNode) -> CUDD_VALUE_TYPE {
    unsafe { node(f).map_or(f64::NAN, Node::value) }
}

/// Returns the index of the variable at the top of `f`, which may be complemented. A constant, or NULL, gives
/// `Cudd_ReadMaxIndex()`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NodeReadIndex(f: *mut DdNode) -> c_uint {
    unsafe { node(f).map_or(CONSTANT_LEVEL, Node::index) }
}

/// Returns the index that constants have, 2147483647, which is above that of any variable.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_ReadMaxIndex() -> c_uint {
    CONSTANT_LEVEL
}

/// Adds a reference to the BDD, ADD or ZDD `f`, which keeps it through collections and reorderings. Give it up with
/// `Cudd_RecursiveDeref`, or for a ZDD `Cudd_RecursiveDerefZdd`. A count that has reached DD_MAXREF stays there.
/// NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Ref(f: *mut DdNode) {
    unsafe { node(f).map_or((), Node::add_reference) }
}

/// Takes a reference from `f` without letting the node die, so that a function can return its result unreferenced.
/// To discard a diagram, use `Cudd_RecursiveDeref`. NULL is ignored, and a node without a reference is reported on
/// `stderr` and left alone.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Deref(f: *mut DdNode) {
    match unsafe { node(f) } {
        Ok(node) if node.outside_references() == 0 => report_missing_reference(Stream::stderr(), f),
        node => node.map_or((), Node::remove_reference),
    }
}

#[cold]
fn report_missing_reference(errors: Stream, f: *mut DdNode) {
    errors.note(format_args!("Rumen: node {f:p} is dereferenced, but has no reference\n"));
}

#[inline(always)]
unsafe fn dereference(dd: *mut DdManager, f: *mut DdNode) {
    match unsafe { manager(dd) } {
        Some(dd) if dd.release_at_once(f) => {}
        _ => unsafe { release_checked(dd, f, Manager::release_deferred) },
    }
}

/// The slow way to drop a reference, with all checks. A node that has no reference from the client is reported and
/// left alone, since lowering its count would free it under its parents.
#[inline(never)]
unsafe fn release_checked(dd: *mut DdManager, f: *mut DdNode, release: impl FnOnce(&Manager, Edge)) {
    let checked = |dd: &Manager| {
        let f = dd.edge(f)?;
        if !dd.is_referenced_from_outside(f) {
            report_missing_reference(dd.errors(), dd.pointer(f));
            return Err(Error::InvalidArgument);
        }
        release(dd, f);
        Ok(())
    };
    unsafe { call(dd, (), checked) }
}

/// Gives up a reference to the BDD or ADD `f`. Nodes left without one die, and wait for collection. If `f` has no
/// reference, the call says so on the error stream, sets CUDD_INVALID_ARG and does nothing else. NULL only sets
/// that code, unless an earlier one is there.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RecursiveDeref(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { dereference(dd, f) }
}

/// Gives up a reference to the BDD `f`, and is the same as `Cudd_RecursiveDeref`: neither of the two recurses. If
/// `f` has no reference, the call says so on the error stream and sets CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IterDerefBdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { dereference(dd, f) }
}

/// Gives up a reference to the ZDD `f`. Nodes left without one die, and wait for collection. If `f` has no
/// reference, the call says so on the error stream, sets CUDD_INVALID_ARG and does nothing else. NULL only sets
/// that code, unless an earlier one is there.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RecursiveDerefZdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { dereference(dd, f) }
}

/// Gives up a reference to the BDD `f`, which may soon be computed again. If it is the last, the nodes stay alive
/// until more such calls, a collection or a count of the live nodes push them out. If `f` has no reference, the
/// call says so on the error stream and sets CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DelayedDerefBdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { release_checked(dd, f, Manager::release_later) }
}

/// Returns how many nodes have references besides the manager's own, leaving out those whose count has reached
/// DD_MAXREF. So 0 before `Cudd_Quit` shows that nothing leaked. A failure gives CUDD_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CheckZeroRef(dd: *mut DdManager) -> c_int {
    unsafe { call(dd, OUT_OF_MEM, |dd| Ok(dd.referenced_nodes() as c_int)) }
}
