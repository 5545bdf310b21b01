//! Running the body of an exported function: panics are stopped, errors become CUDD's codes, and handlers are called.

use crate::capi::memory::out_of_memory;
use kernel::codes::*;
use kernel::layout::*;
use kernel::{Edge, Error, Manager, Result};
use kernel::{Exception, TrapsMasked, catch_exception};
use std::ffi::{c_int, c_uint};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

#[inline(always)]
fn stop_panics<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or(Err(Error::Internal))
}

/// Like `stop_panics`, for a body that may compute with doubles or call the client. Floating-point traps are masked
/// meanwhile. A C++ exception from the client comes back as `Err`, and the caller must throw it again.
#[inline(always)]
pub fn guarded<T>(body: impl FnOnce() -> Result<T>) -> std::result::Result<Result<T>, Exception> {
    let _traps = TrapsMasked::new();
    stop_panics(
        #[inline(always)]
        || Ok(catch_exception(body)),
    )
    .unwrap_or_else(|error| Ok(Err(error)))
}

#[inline(always)]
pub unsafe fn manager<'a>(dd: *const DdManager) -> Option<&'a Manager> {
    // SAFETY: a `DdManager` is the head of a `Manager`.
    unsafe { dd.cast::<Manager>().as_ref() }
}

/// Runs `body`, and returns `failure` if that fails.
#[inline(always)]
pub unsafe fn call<T>(dd: *const DdManager, failure: T, body: impl FnOnce(&Manager) -> Result<T>) -> T {
    let Some(dd) = (unsafe { manager(dd) }) else { return failure };
    let is_walking_lists = dd.has_linked_nodes();
    let outcome = guarded(
        #[inline(always)]
        || {
            dd.finish_pending_counts_locked();
            let result = body(dd);
            dd.finish_call(result.as_ref().err().copied());
            result
        },
    );
    let result = outcome.unwrap_or_else(|exception| {
        dd.exception.set(Some(exception));
        Err(Error::Terminated)
    });
    if result.is_err() | is_walking_lists | dd.shortage.get().is_some() | dd.exception.get().is_some() {
        report(dd, result.as_ref().err().copied(), is_walking_lists);
    }
    result.unwrap_or(failure)
}

/// Throws again what a callback has thrown, or else runs the client's handlers. They may throw or jump, so this comes
/// last, and outside `guarded`.
#[cold]
fn report(dd: &Manager, error: Option<Error>, is_walking_lists: bool) {
    if is_walking_lists {
        dd.resume_walk();
    }
    if let Some(exception) = dd.exception.take() {
        // SAFETY: it was taken out.
        unsafe { exception.rethrow() }
    }
    if let Some(error) = error {
        dd.error_code.set(error.code(dd.error_code.get()));
    }
    let exhausted = if let Some(Error::OutOfMemory(bytes)) = error { Some(bytes) } else { None };
    if let (Some(bytes), Some(callback)) = (exhausted.or(dd.shortage.take()), dd.out_of_mem_callback.get()) {
        // SAFETY: the client registered a function of this type.
        unsafe { callback(bytes as usize) };
    }
    match (error, dd.timeout_handler.get()) {
        (Some(Error::OutOfMemory(bytes)), _) => out_of_memory(bytes as usize),
        (Some(Error::Reordered), _) => dd.reordered.set(1),
        // Inside a callback, the operation that ran the callback reports the timeout.
        // SAFETY: the client registered the handler together with this argument.
        (Some(Error::Timeout), Some(handler)) if !dd.is_in_operation() => unsafe {
            handler(dd.as_pointer(), dd.toh_arg.get())
        },
        _ => {}
    }
}

/// Like `call`, for functions that get no manager.
pub fn call_unmanaged<T>(failure: T, body: impl FnOnce() -> Result<T>) -> T {
    // SAFETY: the exception is this call's own.
    let result = guarded(body).unwrap_or_else(|exception| unsafe { exception.rethrow() });
    if let Err(Error::OutOfMemory(bytes)) = result {
        out_of_memory(bytes as usize);
    }
    result.unwrap_or(failure)
}

/// Computes a diagram, starting again whenever reordering interrupts.
#[inline(always)]
pub unsafe fn operation(dd: *mut DdManager, body: impl Fn(&Manager) -> Result<Edge>) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(dd.pointer(dd.run_pure(|| body(dd))?))) }
}

/// Like `operation`, but first tries `known`, which answers the terminal cases and the cache hits without any set-up.
/// It runs outside `stop_panics`, so it only checks pointers and reads nodes and the cache.
#[inline(always)]
pub unsafe fn quick_operation(
    dd: *mut DdManager,
    [f, g]: [*mut DdNode; 2],
    known: impl FnOnce(&Manager, *mut DdNode, *mut DdNode) -> Option<Edge>,
    body: impl Fn(&Manager, *mut DdNode, *mut DdNode) -> Result<Edge>,
) -> *mut DdNode {
    // These are separate functions, so that the quick path needs no stack frame.
    #[inline(never)]
    unsafe fn compute(
        dd: *mut DdManager,
        f: *mut DdNode,
        g: *mut DdNode,
        body: impl Fn(&Manager, *mut DdNode, *mut DdNode) -> Result<Edge>,
    ) -> *mut DdNode {
        unsafe { operation(dd, |dd| body(dd, f, g)) }
    }
    #[inline(never)]
    unsafe fn revive(dd: *mut DdManager, result: Edge) -> *mut DdNode {
        unsafe { operation(dd, |_| Ok(result)) }
    }
    let Some(manager) = (unsafe { manager(dd) }) else { return null_mut() };
    match known(manager, f, g) {
        Some(result) if manager.hand_out_at_once(result) => manager.pointer(result),
        Some(result) => unsafe { revive(dd, result) },
        None => unsafe { compute(dd, f, g, body) },
    }
}

/// Like `operation`, with room for only `limit` more live nodes.
pub unsafe fn limited(dd: *mut DdManager, limit: c_uint, body: impl Fn(&Manager) -> Result<Edge>) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(dd.pointer(dd.with_node_budget(limit, || dd.run_pure(|| body(dd)))?))) }
}

/// Computes a diagram as one step of a client's own operator. That operator retries after a reordering and calls the
/// timeout handler, so this does neither.
#[inline(always)]
pub unsafe fn step(dd: *mut DdManager, body: impl FnOnce(&Manager) -> Result<Edge>) -> *mut DdNode {
    let attempt = |dd: &Manager| match dd.attempt(|| body(dd)) {
        Err(Error::Timeout) => {
            dd.error_code.set(CUDD_TIMEOUT_EXPIRED);
            Ok(null_mut())
        }
        result => Ok(dd.pointer(result?)),
    };
    unsafe { call(dd, null_mut(), attempt) }
}

/// Returns 1 if `body` succeeds, else 0.
pub unsafe fn status(dd: *mut DdManager, body: impl FnOnce(&Manager) -> Result<()>) -> c_int {
    unsafe { call(dd, 0, |dd| body(dd).map(|()| 1)) }
}

/// Runs a `body` that only reads or sets fields, and so needs none of the set-up of `call`. A NULL manager or a panic
/// gives the default value.
#[inline(always)]
pub unsafe fn access<T: Default>(dd: *const DdManager, body: impl FnOnce(&Manager) -> T) -> T {
    let Some(dd) = (unsafe { manager(dd) }) else { return T::default() };
    let is_walking_lists = dd.has_linked_nodes();
    let result = stop_panics(|| Ok(body(dd)));
    if is_walking_lists {
        dd.resume_walk();
    }
    result.unwrap_or_default()
}

/// Like `call`, for a function that shows reference counts, or numbers of live or dead nodes.
pub unsafe fn call_with_exact_counts<T>(
    dd: *const DdManager,
    failure: T,
    body: impl FnOnce(&Manager) -> Result<T>,
) -> T {
    let counted = |dd: &Manager| {
        dd.with_counts_locked(Manager::update_counts);
        body(dd)
    };
    unsafe { call(dd, failure, counted) }
}

/// Like `access`, for a count of live or dead nodes.
pub unsafe fn exact_count<T: Default>(dd: *const DdManager, read: impl FnOnce(&Manager) -> T) -> T {
    let counted = |dd: &Manager| {
        dd.with_counts_locked(Manager::update_counts);
        read(dd)
    };
    unsafe { access(dd, counted) }
}
