//! What the headers need from the library for the dialects of CUDD. Their `Cudd_Init` calls these.

use crate::capi::boundary::*;
use crate::kernel::Random;

/// From now on the manager draws its random numbers from one generator for the whole process, as in CUDD 2.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ShareRandom(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.shares_random.set(true)) }
}

/// `Cudd_Random` for that generator.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Rumen_SharedRandom() -> c_long {
    call_unmanaged(0, || Ok(Random::with_shared(Random::next).into()))
}

/// `Cudd_Srandom` for that generator.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Rumen_SharedSrandom(seed: c_long) {
    let seed = (seed % c_long::from(i32::MAX)) as i32;
    Random::with_shared(|random| *random = Random::new(seed));
}

/// Makes `clock` what the manager's field `TimeStop` is compared with. NULL restores `clock()`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_SetStopClock(dd: *mut DdManager, clock: RUMEN_CLOCK) {
    unsafe { access(dd, |dd| dd.stop_clock.set(clock)) }
}

/// Starts the manager's field `constantChains`. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ChainConstants(dd: *mut DdManager) -> c_int {
    unsafe { status(dd, Manager::start_constant_chains) }
}
