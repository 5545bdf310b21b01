//! The one way from C into the engine and back: pointers are checked, panics are stopped, errors become CUDD's codes.

use super::util::out_of_memory;
pub use kernel::codes::*;
pub use kernel::layout::*;
pub use kernel::{Edge, Error, Fallible, Kind, Manager, Node, Result};
use kernel::{Exception, TrapsMasked, catch_exception};
pub use libc::FILE;
pub use std::ffi::{c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
pub use std::ptr::null_mut;

/// What the counting functions return on failure.
pub const OUT_OF_MEM: c_int = -1;

#[inline(always)]
fn stop_panics<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or(Err(Error::Internal))
}

/// Like `stop_panics`, for a body that may compute with doubles, or call the client. What that throws is for the caller to
/// throw again.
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
    let is_in_walk = dd.has_linked_nodes();
    let outcome = guarded(
        #[inline(always)]
        || {
            dd.catch_up_in_turn();
            let result = body(dd);
            dd.settle(result.as_ref().err().copied());
            result
        },
    );
    let result = outcome.unwrap_or_else(|exception| {
        dd.exception.set(Some(exception));
        Err(Error::Terminated)
    });
    if result.is_err() | is_in_walk | dd.shortage.get().is_some() | dd.exception.get().is_some() {
        report(dd, result.as_ref().err().copied(), is_in_walk);
    }
    result.unwrap_or(failure)
}

/// Throws again what a callback has thrown, or else runs the client's handlers. They may throw or jump, so this comes
/// last, and outside `guarded`.
#[cold]
fn report(dd: &Manager, error: Option<Error>, is_in_walk: bool) {
    if is_in_walk {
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
        // Inside a callback of another operation, it is for that one to tell.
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
    // Apart, so that the quick path needs no stack frame.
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

/// Computes a diagram as one step of a client's own operator, which retries by itself and gives its own notice of a
/// timeout.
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

/// Reads or sets a field.
#[inline(always)]
pub unsafe fn access<T: Default>(dd: *const DdManager, body: impl FnOnce(&Manager) -> T) -> T {
    let Some(dd) = (unsafe { manager(dd) }) else { return T::default() };
    let is_in_walk = dd.has_linked_nodes();
    let result = stop_panics(|| Ok(body(dd)));
    if is_in_walk {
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
        dd.in_turn(Manager::update_counts);
        body(dd)
    };
    unsafe { call(dd, failure, counted) }
}

/// Like `access`, for a count of live or dead nodes.
pub unsafe fn exact_count<T: Default>(dd: *const DdManager, read: impl FnOnce(&Manager) -> T) -> T {
    let caught_up = |dd: &Manager| {
        dd.in_turn(Manager::update_counts);
        read(dd)
    };
    unsafe { access(dd, caught_up) }
}

pub unsafe fn node<'a>(pointer: *mut DdNode) -> Result<&'a Node> {
    unsafe { Node::from_pointer(pointer) }.ok_or(Error::NullNode)
}

pub fn is_complement(pointer: *mut DdNode) -> bool {
    pointer.addr() & 1 != 0
}

/// An index, a level or a length.
pub fn natural(number: c_int) -> Result<usize> {
    usize::try_from(number).map_err(|_| Error::InvalidArgument)
}

/// `number` if it is the index or the level of a variable that exists.
pub fn existing(dd: &Manager, kind: Kind, number: c_int) -> Option<usize> {
    natural(number).ok().filter(|&number| number < dd.variable_count(kind))
}

pub unsafe fn items<'a, T>(start: *const T, len: c_int) -> Result<&'a [T]> {
    match natural(len)? {
        0 => Ok(&[]),
        _ if start.is_null() => Err(Error::InvalidArgument),
        len => Ok(unsafe { std::slice::from_raw_parts(start, len) }),
    }
}

/// One item of an array whose length the function is not told.
pub unsafe fn item<T: Copy>(start: *const T, i: usize) -> Result<T> {
    if start.is_null() { Err(Error::InvalidArgument) } else { Ok(unsafe { *start.add(i) }) }
}

pub unsafe fn edges(dd: &Manager, start: *const *mut DdNode, len: c_int) -> Result<Vec<Edge>> {
    try_map(unsafe { items(start, len) }?, |&pointer| dd.edge(pointer))
}

/// The indices of an array of BDD or ADD variables.
pub unsafe fn indices(dd: &Manager, start: *const *mut DdNode, len: c_int) -> Result<Vec<usize>> {
    try_map(unsafe { items(start, len) }?, |&pointer| index_of(dd, pointer))
}

pub fn index_of(dd: &Manager, variable: *mut DdNode) -> Result<usize> {
    let node = dd.node(dd.bdd(variable)?);
    if node.is_constant() { Err(Error::InvalidArgument) } else { Ok(node.index() as usize) }
}

pub fn try_map<T, U>(source: &[T], convert: impl Fn(&T) -> Result<U>) -> Result<Vec<U>> {
    let mut converted = Vec::new();
    converted.room_for(source.len())?;
    source.iter().try_for_each(|item| converted.try_push(convert(item)?))?;
    Ok(converted)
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
    let start = allocate(values.len())?;
    // SAFETY: allocated for this many.
    unsafe { store_all(start, values) }?;
    Ok(start)
}
