//! What the headers need from the library for the dialects of CUDD. Their `Cudd_Init` calls these.

use crate::capi::boundary::*;
use kernel::Random;

/// Makes the manager draw its random numbers from one generator for the whole process, as in CUDD 2. In the
/// dialects of CUDD 2, `Cudd_Init` calls this.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ShareRandom(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.random.share()) }
}

/// Returns the next number, from 0 to 2147483561, of the generator for the whole process. In the dialects of CUDD
/// 2, this is `Cudd_Random()`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Rumen_SharedRandom() -> c_long {
    call_unmanaged(0, || Ok(Random::with_shared(Random::next).into()))
}

/// Restarts the generator for the whole process from `seed`. In the dialects of CUDD 2, this is
/// `Cudd_Srandom(seed)`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Rumen_SharedSrandom(seed: c_long) {
    let seed = (seed % c_long::from(i32::MAX)) as i32;
    Random::with_shared(|random| *random = Random::new(seed));
}

/// Makes `clock` the source of the time that the manager's field `TimeStop` is compared with. NULL restores the
/// default, which is the processor time in microseconds, like `clock()`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_SetStopClock(dd: *mut DdManager, clock: RUMEN_CLOCK) {
    unsafe { access(dd, |dd| dd.stop_clock.set(clock)) }
}

/// Starts the table in the manager's field `constantChains`, for a client that keeps its own constants. In
/// mlcuddidl's dialect, `Cudd_Init` calls this. Returns 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ChainConstants(dd: *mut DdManager) -> c_int {
    unsafe { status(dd, Manager::start_constant_chains) }
}
