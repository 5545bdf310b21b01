//! Starting and ending a manager; its constants, streams, error code and random numbers.

use crate::capi::boundary::*;
use crate::kernel::{Setup, Stream};
use crate::reorder;

/// Makes a manager with `numVars` BDD and `numVarsZ` ZDD variables, or returns NULL. `numSlots` and `cacheSize` are
/// starting sizes: pass CUDD_UNIQUE_SLOTS and CUDD_CACHE_SLOTS. `maxMemory` is a target in bytes, not a limit; 0
/// picks one.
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
        dd.out_of_mem_callback.set(Some(super::Cudd_OutOfMem));
        Ok(Box::into_raw(dd).cast())
    })
}

/// Frees a manager with all its nodes.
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

/// Prints the version of CUDD whose interface this is.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintVersion(fp: *mut FILE) {
    unsafe { Stream::new(fp) }.note(format_args!("3.0.0\n"));
}

/// The constant 1: true for BDDs, and for ZDDs the family that holds only the empty set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadOne(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.one.get()) }
}

/// The BDD for false.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadLogicZero(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.pointer(Edge::FALSE)) }
}

/// The number 0 for ADDs, and the empty family for ZDDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZero(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.zero.get()) }
}

/// The ADD constant for positive infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPlusInfinity(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.plusinfinity.get()) }
}

/// The ADD constant for negative infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMinusInfinity(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.minusinfinity.get()) }
}

/// The ADD value that stands for "no entry" in counting and enumeration; at first 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadBackground(dd: *mut DdManager) -> *mut DdNode {
    unsafe { access(dd, |dd| dd.background.get()) }
}

/// Makes the constant `bck` the background. The caller keeps it referenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetBackground(dd: *mut DdManager, bck: *mut DdNode) {
    unsafe { call(dd, (), |dd| dd.bdd(bck).map(|_| dd.background.set(bck))) }
}

/// The cause of the latest failure. Later successes leave it as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadErrorCode(dd: *mut DdManager) -> Cudd_ErrorType {
    unsafe { access(dd, |dd| dd.error_code.get()) }
}

/// Resets the error code to CUDD_NO_ERROR.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ClearErrorCode(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.error_code.set(CUDD_NO_ERROR)) }
}

/// The stream that reports go to; at first `stdout`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadStdout(dd: *mut DdManager) -> *mut FILE {
    unsafe { access(dd, |dd| dd.out.get()) }
}

/// Sends reports to `fp`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetStdout(dd: *mut DdManager, fp: *mut FILE) {
    unsafe { access(dd, |dd| dd.out.set(fp)) }
}

/// The stream that diagnostics go to; at first `stderr`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadStderr(dd: *mut DdManager) -> *mut FILE {
    unsafe { access(dd, |dd| dd.err.get()) }
}

/// Sends diagnostics to `fp`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetStderr(dd: *mut DdManager, fp: *mut FILE) {
    unsafe { access(dd, |dd| dd.err.set(fp)) }
}

/// The pointer stored by `Cudd_SetApplicationHook`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadApplicationHook(dd: *mut DdManager) -> *mut c_void {
    unsafe { access(dd, |dd| dd.hooks.get()) }
}

/// Stores a pointer for the application's own use.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetApplicationHook(dd: *mut DdManager, value: *mut c_void) {
    unsafe { access(dd, |dd| dd.hooks.set(value)) }
}

/// The manager's next random number, from 0 to 2147483561.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Random(dd: *mut DdManager) -> i32 {
    unsafe { access(dd, Manager::random) }
}

/// Restarts the random numbers. The sign of `seed` is ignored, and 0 acts as 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Srandom(dd: *mut DdManager, seed: i32) {
    unsafe { access(dd, |dd| dd.seed_random(seed)) }
}
