//! Looking into nodes, and counting references to them.

use crate::capi::boundary::*;
use crate::kernel::{CONSTANT_LEVEL, Stream};
use std::ops::Not;

unsafe fn child(parent: *mut DdNode, side: usize) -> *mut DdNode {
    let child = unsafe { node(parent) }.ok().and_then(Node::child_nodes).map(|children| children[side]);
    child.map_or(null_mut(), |(child, mark)| {
        std::ptr::from_ref(child).cast_mut().map_addr(|address| address | usize::from(mark)).cast()
    })
}

/// Whether `f`, complemented or not, is a terminal.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsConstant(f: *mut DdNode) -> c_int {
    unsafe { node(f).is_ok_and(Node::is_constant).into() }
}

/// Whether `f` is DD_NON_CONSTANT or an inner node.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsNonConstant(f: *mut DdNode) -> c_int {
    unsafe { node(f).is_ok_and(Node::is_constant).not().into() }
}

/// The then-child of the node, whatever the complement mark on `f`. NULL for a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_T(f: *mut DdNode) -> *mut DdNode {
    unsafe { child(f, 0) }
}

/// The else-child of the node, whatever the complement mark on `f`. NULL for a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_E(f: *mut DdNode) -> *mut DdNode {
    unsafe { child(f, 1) }
}

/// `Cudd_IsConstant` for a pointer to const. Not in CUDD 3.0.0, nor are the next two.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsConstant_const(f: *const DdNode) -> c_int {
    unsafe { Cudd_IsConstant(f.cast_mut()) }
}

/// `Cudd_T` for a pointer to const.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_T_const(f: *const DdNode) -> *const DdNode {
    unsafe { child(f.cast_mut(), 0) }
}

/// `Cudd_E` for a pointer to const.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_E_const(f: *const DdNode) -> *const DdNode {
    unsafe { child(f.cast_mut(), 1) }
}

/// The cofactor of `f` for the value `branch`, 1 or 0, of its top variable; a constant itself. It is SliQSim's.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Child(_dd: *mut DdManager, f: *mut DdNode, branch: c_int) -> *mut DdNode {
    let child = unsafe { child(f, usize::from(branch != 1)) };
    if child.is_null() { f } else { child.map_addr(|address| address ^ f.addr() & 1) }
}

/// The value of a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_V(f: *mut DdNode) -> CUDD_VALUE_TYPE {
    unsafe { node(f).map_or(f64::NAN, Node::value) }
}

/// The index of the node's variable, or `Cudd_ReadMaxIndex()` for a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NodeReadIndex(f: *mut DdNode) -> c_uint {
    unsafe { node(f).map_or(CONSTANT_LEVEL, Node::index) }
}

/// The index that constants have.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_ReadMaxIndex() -> c_uint {
    CONSTANT_LEVEL
}

/// Adds a reference. A count that has reached DD_MAXREF stays there.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Ref(f: *mut DdNode) {
    unsafe { node(f).map_or((), Node::add_reference) }
}

/// Takes a reference away without letting the node die: for returning a result unreferenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Deref(f: *mut DdNode) {
    match unsafe { node(f) } {
        Ok(node) if node.outside_references() == 0 => complain_of_dereference(Stream::stderr(), f),
        node => node.map_or((), Node::remove_reference),
    }
}

#[cold]
fn complain_of_dereference(errors: Stream, f: *mut DdNode) {
    errors.note(format_args!("Rumen: node {f:p} is dereferenced, but has no reference\n"));
}

#[inline(always)]
unsafe fn dereference(dd: *mut DdManager, f: *mut DdNode) {
    match unsafe { manager(dd) } {
        Some(dd) if dd.release_at_once(f) => {}
        _ => unsafe { give_up(dd, f, Manager::release_deferred) },
    }
}

#[inline(never)]
unsafe fn give_up(dd: *mut DdManager, f: *mut DdNode, release: impl FnOnce(&Manager, Edge)) {
    let checked = |dd: &Manager| {
        let f = dd.edge(f)?;
        if !dd.is_referenced_from_outside(f) {
            complain_of_dereference(dd.errors(), dd.pointer(f));
            return Err(Error::InvalidArgument);
        }
        release(dd, f);
        Ok(())
    };
    unsafe { call(dd, (), checked) }
}

/// Gives up a reference to a BDD or ADD. Nodes left without one die, and wait for collection.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RecursiveDeref(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { dereference(dd, f) }
}

/// `Cudd_RecursiveDeref` for BDDs. Neither of the two recurses.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IterDerefBdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { dereference(dd, f) }
}

/// Gives up a reference to a ZDD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RecursiveDerefZdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { dereference(dd, f) }
}

/// Gives up a reference to a BDD. If it is the last, the nodes stay alive until more such calls, a collection or a
/// count of the live nodes push them out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DelayedDerefBdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { give_up(dd, f, Manager::release_later) }
}

/// How many nodes have references besides the manager's own. 0 before `Cudd_Quit` shows that nothing leaked.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CheckZeroRef(dd: *mut DdManager) -> c_int {
    unsafe { call(dd, OUT_OF_MEM, |dd| Ok(dd.referenced_nodes() as c_int)) }
}
