//! Recursions as deep as a diagram, on a thread stack of any size.

use crate::sys::error::{Error, Result};
use crate::sys::host::CancellationDisabled;
use crate::sys::memory::{map, unmap};
use crate::sys::unwind::catch_exception;
use std::cell::Cell;
use std::mem::MaybeUninit;

/// What a recursion may use between two looks at the stack, nested operations included.
const MARGIN: usize = 112 << 10;
const EXTENSION: usize = 4 << 20;
/// The bytes that are assumed to be left of a stack that is not the thread's own, such as a coroutine's.
const UNKNOWN_STACK: usize = 160 << 10;

thread_local! {
    /// The lowest and the highest address of the stack in use, if the stack pointer lies between them.
    static BOUNDS: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
    static HAS_ASKED_SYSTEM: Cell<bool> = const { Cell::new(false) };
}

/// Runs one level of a recursion, on more stack if little is left.
#[inline(always)]
pub fn deeper<T, E: From<Error>>(step: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<T, E> {
    if spare_stack() > 0 {
        return step();
    }
    let (mut step, mut result) = (Some(step), None);
    with_more_stack(&mut || result = step.take().map(|step| step()))?;
    result.unwrap_or(Err(Error::Internal.into()))
}

/// The bytes that a recursion may still use before it needs more stack.
#[inline(always)]
pub(crate) fn spare_stack() -> usize {
    let (lowest, highest) = BOUNDS.get();
    if position() <= highest { position().saturating_sub(lowest + MARGIN) } else { 0 }
}

#[cold]
#[inline(never)]
fn with_more_stack(step: &mut dyn FnMut()) -> Result<()> {
    if !HAS_ASKED_SYSTEM.get()
        && let Some(bounds) = bounds_of_thread()
    {
        BOUNDS.set(bounds);
        HAS_ASKED_SYSTEM.set(true);
    }
    let (lowest, highest) = BOUNDS.get();
    if !(lowest..=highest).contains(&position()) {
        assuming(UNKNOWN_STACK, step);
    } else if spare_stack() > 0 {
        step();
    } else {
        probe()?;
        // `stacker` cannot let an exception of the client through.
        let thrown = stacker::grow(EXTENSION, || catch_exception(|| assuming(EXTENSION - MARGIN, step)));
        // SAFETY: the exception is this call's own.
        thrown.unwrap_or_else(|exception| unsafe { exception.rethrow() });
    }
    Ok(())
}

/// Runs `step` on the assumption that `bytes` of stack are left.
fn assuming(bytes: usize, step: &mut dyn FnMut()) {
    struct Outer((usize, usize));
    impl Drop for Outer {
        fn drop(&mut self) {
            BOUNDS.set(self.0);
        }
    }
    let _outer = Outer(BOUNDS.replace((position().saturating_sub(bytes), position())));
    step();
}

fn bounds_of_thread() -> Option<(usize, usize)> {
    let (mut attributes, mut start, mut bytes) = (MaybeUninit::uninit(), std::ptr::null_mut(), 0);
    let _guard = CancellationDisabled::new();
    // SAFETY: the first call initialises the attributes if it succeeds, and the places are valid.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        libc::pthread_attr_getstack(attributes.as_ptr(), &mut start, &mut bytes);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
    }
    Some((start.addr(), start.addr() + bytes))
}

/// Makes sure that a new stack can be had, because `stacker` panics if it gets no memory.
fn probe() -> Result<()> {
    let bytes = EXTENSION + (256 << 10);
    let start = map(0, bytes, libc::PROT_READ | libc::PROT_WRITE).ok_or(Error::out_of_memory(bytes))?;
    // SAFETY: mapped just now.
    unsafe { unmap(start, bytes) };
    Ok(())
}

/// About where the stack ends now. It grows downwards.
#[inline(always)]
pub(crate) fn position() -> usize {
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
