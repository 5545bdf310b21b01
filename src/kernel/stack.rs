//! Recursions as deep as a diagram, on a thread stack of any size.

use super::memory::{map, unmap};
use super::{Error, Result};

/// What a recursion may use between two looks at the stack, nested operations included.
const MARGIN: usize = 112 << 10;
const EXTENSION: usize = 4 << 20;

/// Runs one level of a recursion, on more stack if little is left.
#[inline(always)]
pub fn deeper<T, E: From<Error>>(step: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<T, E> {
    if spare_stack() > 0 { step() } else { on_new_stack(step) }
}

#[inline(always)]
pub(super) fn spare_stack() -> usize {
    stacker::remaining_stack().unwrap_or(0).saturating_sub(MARGIN)
}

#[cold]
#[inline(never)]
fn on_new_stack<T, E: From<Error>>(step: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<T, E> {
    probe()?;
    stacker::grow(EXTENSION, step)
}

/// `stacker` panics if it gets no memory.
fn probe() -> Result<()> {
    let bytes = EXTENSION + (256 << 10);
    let start = map(0, bytes, libc::PROT_READ | libc::PROT_WRITE).ok_or(Error::out_of_memory(bytes))?;
    // SAFETY: mapped just now.
    unsafe { unmap(start, bytes) };
    Ok(())
}

/// About where the stack ends now. It grows downwards.
#[inline(always)]
pub(super) fn position() -> usize {
    let pointer: usize;
    // The address of a variable would not do under a sanitizer, which moves variables off the stack.
    // SAFETY: it only reads a register.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags))
    };
    #[cfg(not(target_arch = "x86_64"))]
    {
        let marker = std::mem::MaybeUninit::<u8>::uninit();
        pointer = marker.as_ptr().addr();
    }
    pointer
}
