//! The state of the calling thread that the library changes for a moment, each restored when its guard is dropped.

use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Signals wait while helpers read this thread's stack, because a handler may leave by `siglongjmp`. A thread that is
/// started meanwhile inherits the mask, as it should: the host's handlers expect the host's threads.
pub struct SignalsBlocked(libc::sigset_t);

/// A fault cannot wait.
const FAULTS: [i32; 6] = [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL, libc::SIGTRAP, libc::SIGSYS];

impl SignalsBlocked {
    pub fn new() -> SignalsBlocked {
        let (mut blocked, mut before) = (MaybeUninit::uninit(), MaybeUninit::zeroed());
        // SAFETY: each set is initialised by the first call that gets it.
        unsafe {
            libc::sigfillset(blocked.as_mut_ptr());
            FAULTS.iter().for_each(|&fault| _ = libc::sigdelset(blocked.as_mut_ptr(), fault));
            libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), before.as_mut_ptr());
            SignalsBlocked(before.assume_init())
        }
    }

    /// Has the handlers of the waiting signals run.
    pub fn let_through(&self) {
        drop(SignalsBlocked(self.0));
        std::mem::forget(SignalsBlocked::new());
    }

    /// Whether a signal waits only because of this guard.
    pub fn holds_one_back(&self) -> bool {
        let mut pending = MaybeUninit::zeroed();
        // SAFETY: both sets are valid, and a number that is no signal is in neither.
        unsafe {
            libc::sigpending(pending.as_mut_ptr());
            (1..=64).any(|signal| {
                libc::sigismember(pending.as_ptr(), signal) == 1 && libc::sigismember(&self.0, signal) == 0
            })
        }
    }
}

impl Drop for SignalsBlocked {
    fn drop(&mut self) {
        // SAFETY: the set is valid.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, std::ptr::null_mut()) };
    }
}

static HAS_HAD_HELPERS: AtomicBool = AtomicBool::new(false);

/// Turns `guard_malloc` on for the rest of the process's life.
pub fn note_helpers() {
    HAS_HAD_HELPERS.store(true, Relaxed);
}

/// Once the process has had a helper thread, `malloc` takes a lock, and a signal handler that jumps away would leave it
/// taken. So signals wait around the large requests, in which `malloc` asks the system and spends its time.
pub fn guard_malloc(bytes: usize) -> Option<SignalsBlocked> {
    const MIN_BYTES: usize = 8 << 10;
    (bytes >= MIN_BYTES && HAS_HAD_HELPERS.load(Relaxed)).then(SignalsBlocked::new)
}

unsafe extern "C" {
    fn pthread_setcancelstate(state: i32, before: *mut i32) -> i32;
}

/// Calls that would be cancellation points are none, since CUDD has none but where it reads or prints for the client.
pub struct CancellationDisabled(i32);

#[expect(clippy::new_without_default, reason = "it changes the state of the thread")]
impl CancellationDisabled {
    pub fn new() -> CancellationDisabled {
        const PTHREAD_CANCEL_DISABLE: i32 = 1;
        let mut before = 0;
        // SAFETY: the place is valid.
        unsafe { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut before) };
        CancellationDisabled(before)
    }
}

impl Drop for CancellationDisabled {
    fn drop(&mut self) {
        // SAFETY: the place is valid.
        unsafe { pthread_setcancelstate(self.0, &mut 0) };
    }
}

/// Floating-point exceptions do not trap. The library computes with infinities, and the compiler may evaluate a
/// conversion whose result is not used. Only x86-64 is covered, as few other processors can trap.
pub struct TrapsMasked(u32);

const TRAP_MASKS: u32 = 0x1f80;

#[expect(clippy::new_without_default, reason = "it changes the state of the thread")]
impl TrapsMasked {
    #[inline(always)]
    pub fn new() -> TrapsMasked {
        let mut control = TRAP_MASKS;
        // SAFETY: it writes only `control`.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::asm!("stmxcsr [{}]", in(reg) &mut control, options(nostack, preserves_flags))
        };
        if control & TRAP_MASKS != TRAP_MASKS {
            set_control(control | TRAP_MASKS);
        }
        TrapsMasked(control)
    }
}

impl Drop for TrapsMasked {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0 & TRAP_MASKS != TRAP_MASKS {
            set_control(self.0);
        }
    }
}

#[cold]
fn set_control(_control: u32) {
    // SAFETY: the value is the register's own, with at most more exceptions masked.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::asm!("ldmxcsr [{}]", in(reg) &_control, options(nostack, readonly))
    };
}
