//! Exceptions of the client. One that leaves a callback is caught at once, and the operation ends as if it had been
//! told to stop. The C layer throws it again when the manager is in order.

use crate::sys::stream::Stream;
use std::ffi::c_void;
use std::ptr::{NonNull, null_mut};

// See unwind.c.
unsafe extern "C-unwind" {
    fn rumen_catch(body: unsafe extern "C-unwind" fn(*mut c_void) -> *mut c_void, data: *mut c_void) -> *mut c_void;
    fn rumen_rethrow(exception: NonNull<c_void>);
}

/// An exception of another language, or the unwinding that ends a thread.
#[derive(Clone, Copy)]
pub struct Exception(NonNull<c_void>);

impl Exception {
    /// # Safety
    /// Each exception is thrown again only once.
    pub unsafe fn rethrow(self) -> ! {
        // SAFETY: the caller's guarantee.
        unsafe { rumen_rethrow(self.0) };
        // As C++ does with an exception that nobody catches.
        Stream::stderr().note(format_args!("Rumen: nobody catches the exception that a callback has thrown\n"));
        std::process::abort()
    }
}

/// Runs `body`, and catches any exception but a panic.
#[inline(always)]
pub fn catch_exception<T, F: FnOnce() -> T>(body: F) -> std::result::Result<T, Exception> {
    unsafe extern "C-unwind" fn run<T, F: FnOnce() -> T>(data: *mut c_void) -> *mut c_void {
        // SAFETY: it is the pair below, which nothing else uses meanwhile.
        let (body, result) = unsafe { &mut *data.cast::<(Option<F>, Option<T>)>() };
        if let Some(body) = body.take() {
            *result = Some(body());
        }
        null_mut()
    }
    let mut pair = (Some(body), None::<T>);
    // SAFETY: `run` gets the type that it expects.
    let thrown = unsafe { rumen_catch(run::<T, F>, (&raw mut pair).cast()) };
    // SAFETY: without a result, there was an exception.
    pair.1.ok_or_else(|| Exception(unsafe { NonNull::new_unchecked(thrown) }))
}
