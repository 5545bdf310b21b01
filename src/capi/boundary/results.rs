//! Passing results to C: through the caller's pointers, or in memory that the caller frees.

use super::calls::call;
use kernel::layout::{DdManager, DdNode};
use kernel::{Edge, Error, Manager, Result};
use std::ffi::c_int;
use std::ptr::null_mut;

/// What the counting functions return on failure.
pub const OUT_OF_MEM: c_int = -1;

/// The pointer for a result that may be `DD_NON_CONSTANT`.
pub fn pointer_or_non_constant(dd: &Manager, result: Edge) -> *mut DdNode {
    if result == Edge::NON_CONSTANT { std::ptr::without_provenance_mut(1) } else { dd.pointer(result) }
}

/// Writes a result, unless the caller passed NULL for it.
pub unsafe fn store<T>(place: *mut T, value: T) {
    if !place.is_null() {
        unsafe { place.write(value) };
    }
}

/// Fills the caller's array.
pub unsafe fn store_all<T>(start: *mut T, values: impl IntoIterator<Item = T>) -> Result<()> {
    if start.is_null() {
        return Err(Error::InvalidArgument);
    }
    values.into_iter().enumerate().for_each(|(i, value)| unsafe { start.add(i).write(value) });
    Ok(())
}

/// Zeroed memory for `len` items, which the caller releases with `free`.
pub fn allocate<T>(len: usize) -> Result<*mut T> {
    // SAFETY: `calloc` takes any size.
    let start = unsafe { libc::calloc(len.max(1), size_of::<T>()) };
    if start.is_null() { Err(Error::out_of_memory(len.saturating_mul(size_of::<T>()))) } else { Ok(start.cast()) }
}

/// A copy of `values` that the caller releases with `free`.
pub fn export<T>(values: impl ExactSizeIterator<Item = T>) -> Result<*mut T> {
    let len = values.len();
    let start = allocate(len)?;
    // SAFETY: no more than `len` items are written, even if the iterator is wrong about its length.
    unsafe { store_all(start, values.take(len)) }?;
    Ok(start)
}

/// Computes diagrams, starting again whenever reordering interrupts. Returns them referenced, in an array that the
/// caller frees, and their number.
pub unsafe fn referenced_array(
    dd: *mut DdManager,
    compute: impl Fn(&Manager) -> Result<Vec<Edge>>,
) -> (*mut *mut DdNode, c_int) {
    let run = |dd: &Manager| {
        let mut array = (null_mut(), 0);
        dd.run(|| {
            let results = compute(dd)?;
            array = (export(results.iter().map(|&f| dd.pointer(f)))?, results.len() as c_int);
            results.into_iter().for_each(|f| dd.reference(f));
            Ok(Edge::ONE)
        })?;
        Ok(array)
    };
    unsafe { call(dd, (null_mut(), 0), run) }
}
