//! Internals of the print family.

use crate::capi::boundary::text::print;
use crate::capi::boundary::*;
use crate::capi::st::{ST_OUT_OF_MEM, st_find_or_add, st_table};
use formats::debug;
use kernel::gather;

/// Prints a line for each inner node of the BDD or ADD `f`, or for `f` itself if it is constant, to the manager's
/// output. Returns 1, or 0 on failure. A bad `f` or a lack of memory sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddP(dd: *mut DdManager, f: *mut DdNode) -> c_int {
    unsafe { print(dd, |dd, out| debug::nodes(dd, Kind::Bdd, dd.bdd(f)?, out)) }
}

/// Adds the nodes of the diagram `f` to the caller's table `visited`, as regular pointers that serve as keys. It
/// adds no reference, and does not look below a node that is already there.
/// Returns 1, or 0 on failure; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCollectNodes(f: *mut DdNode, visited: *mut st_table) -> c_int {
    call_unmanaged(0, || {
        let mut pending = gather([unsafe { node(f) }?])?;
        while let Some(node) = pending.pop() {
            match unsafe { st_find_or_add(visited, std::ptr::from_ref(node).cast_mut().cast(), null_mut()) } {
                ST_OUT_OF_MEM => return Ok(0),
                0 => node.child_nodes().iter().flatten().rev().try_for_each(|&(child, _)| pending.try_push(child))?,
                _ => {}
            }
        }
        Ok(1)
    })
}
