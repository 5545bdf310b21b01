//! Ending early, with the best result so far.

use signal_hook::consts::{SIGINT, SIGTERM};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// The exit status that shells give a program which SIGINT has ended.
pub const CANCELLED: u8 = 130;

/// The first interrupt sets `flag`, and a second one ends the program.
pub fn set_on_interrupt(flag: &Arc<AtomicBool>) {
    for signal in [SIGINT, SIGTERM] {
        // Without the handlers an interrupt ends the program as usual.
        let _ = signal_hook::flag::register_conditional_shutdown(signal, CANCELLED.into(), flag.clone());
        let _ = signal_hook::flag::register(signal, flag.clone());
    }
}
