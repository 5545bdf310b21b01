//! Starting and ending a manager; its constants, streams, error code and random numbers.

use super::limits::Cudd_OutOfMem;
use crate::capi::boundary::*;
use ::reorder;
use kernel::{Setup, Stream};

/// Makes a manager with `numVars` BDD and `numVarsZ` ZDD variables; more can be added later. `numSlots`, for each
/// level of the unique table, and `cacheSize` are starting sizes: pass CUDD_UNIQUE_SLOTS and CUDD_CACHE_SLOTS.
/// `maxMemory` is a target in bytes, not a limit, and 0 derives it from the process's data limit. Returns the
/// manager, which `Cudd_Quit` frees, or NULL if memory runs out or there are too many variables.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_Init(
    numVars: c_uint,
    numVarsZ: c_uint,
    numSlots: c_uint,
    cacheSize: c_uint,
    maxMemory: usize,
) -> *mut DdManager {
    let setup = Setup {
        variables: numVars as usize,
        zdd_variables: numVarsZ as usize,
        subtable_slots: numSlots as usize,
        cache_slots: cacheSize as usize,
        memory_target: maxMemory,
    };
    call_unmanaged(null_mut(), || {
        let dd = Manager::new(&setup, reorder::automatically)?;
        dd.out_of_mem_callback.set(Some(Cudd_OutOfMem));
        Ok(Box::into_raw(dd).cast())
    })
}

/// Frees a manager with its groups and all its nodes, referenced or not. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Quit(dd: *mut DdManager) {
    if !dd.is_null() {
        // SAFETY: `Cudd_Init` made this box.
        let dd = unsafe { Box::from_raw(dd.cast::<Manager>()) };
        call_unmanaged((), || {
            drop(dd);
            Ok(())
        });
    }
}

/// Prints "3.0.0", the version of CUDD whose interface this is, and a newline to `fp`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintVersion(fp: *mut FILE) {
    unsafe { Stream::new(fp) }.note(format_args!("3.0.0\n"));
}

/// Returns the constant 1: true for BDDs, the number 1 for ADDs, and for ZDDs the family that holds only the empty
/// set. The manager keeps it referenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadOne(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.one.get()) }
}

/// Returns false for BDDs, which is the complement of `Cudd_ReadOne` and differs from `Cudd_ReadZero`. The manager
/// keeps it referenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadLogicZero(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.pointer(Edge::FALSE)) }
}

/// Returns the number 0 for ADDs, which is also the empty family for ZDDs. For BDDs, false is `Cudd_ReadLogicZero`.
/// The manager keeps it referenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZero(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.zero.get()) }
}

/// Returns the ADD constant for plus infinity. The manager keeps it referenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPlusInfinity(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.plusinfinity.get()) }
}

/// Returns the ADD constant for minus infinity. The manager keeps it referenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMinusInfinity(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.minusinfinity.get()) }
}

/// Returns, without a new reference, the ADD constant that stands for "no entry" in counting, enumeration, printing
/// and sparse matrices. At first it is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadBackground(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.background.get()) }
}

/// Makes the ADD constant `bck` the value that stands for "no entry". The manager takes no reference, so the caller
/// keeps one. NULL, or a node of another manager, changes nothing and sets the error code. As in CUDD, a node that
/// is no constant is accepted; the functions that need the background's value then fail.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetBackground(dd: *mut DdManager, bck: *mut DdNode) {
    unsafe { call(dd, (), |dd| dd.bdd(bck).map(|_| dd.background.set(bck))) }
}

/// Returns the cause of the latest failure that set a code, or CUDD_NO_ERROR. Later successes leave it as it is;
/// only `Cudd_ClearErrorCode` resets it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadErrorCode(dd: *mut DdManager) -> Cudd_ErrorType {
    unsafe { access(dd, |dd| dd.error_code.get()) }
}

/// Resets the error code to CUDD_NO_ERROR.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ClearErrorCode(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.error_code.set(CUDD_NO_ERROR)) }
}

/// Returns the manager's output, the stream that its printing functions write to. At first it is `stdout`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadStdout(dd: *mut DdManager) -> *mut FILE {
    unsafe { access(dd, |dd| dd.out.get()) }
}

/// Makes `fp` the manager's output, which its printing functions write to. The manager never closes the stream, and
/// it must stay open while it is in use.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetStdout(dd: *mut DdManager, fp: *mut FILE) {
    unsafe { access(dd, |dd| dd.out.set(fp)) }
}

/// Returns the manager's error stream, which diagnostics go to. At first it is `stderr`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadStderr(dd: *mut DdManager) -> *mut FILE {
    unsafe { access(dd, |dd| dd.err.get()) }
}

/// Makes `fp` the manager's error stream, which diagnostics go to. The manager never closes the stream, and it must
/// stay open while it is in use.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetStderr(dd: *mut DdManager, fp: *mut FILE) {
    unsafe { access(dd, |dd| dd.err.set(fp)) }
}

/// Returns the pointer that `Cudd_SetApplicationHook` stored, or NULL before that.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadApplicationHook(dd: *mut DdManager) -> *mut c_void {
    unsafe { access(dd, |dd| dd.hooks.get()) }
}

/// Stores a pointer for the application's own use, such as in its hooks. The manager neither follows nor frees it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetApplicationHook(dd: *mut DdManager, value: *mut c_void) {
    unsafe { access(dd, |dd| dd.hooks.set(value)) }
}

/// Returns the manager's next pseudo-random number, from 0 to 2147483561. A new manager starts from the seed 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Random(dd: *mut DdManager) -> i32 {
    unsafe { access(dd, |dd| dd.random.draw()) }
}

/// Restarts the numbers of `Cudd_Random` from `seed`. Its sign is ignored, and 0 acts as 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Srandom(dd: *mut DdManager, seed: i32) {
    unsafe { access(dd, |dd| dd.random.seed(seed)) }
}
