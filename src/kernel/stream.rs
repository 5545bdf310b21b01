//! C streams as Rust writers.

use super::Manager;
use libc::FILE;
use std::fmt;

#[derive(Clone, Copy)]
pub struct Stream(*mut FILE);

unsafe extern "C" {
    #[cfg_attr(target_vendor = "apple", link_name = "__stdoutp")]
    static stdout: *mut FILE;
    #[cfg_attr(target_vendor = "apple", link_name = "__stderrp")]
    static stderr: *mut FILE;
}

impl Stream {
    /// # Safety
    /// `file` is NULL, or stays open for as long as the stream is used.
    pub unsafe fn new(file: *mut FILE) -> Stream {
        Stream(file)
    }

    pub fn stdout() -> Stream {
        // SAFETY: the C library sets this before any of our code runs.
        Stream(unsafe { stdout })
    }

    pub fn stderr() -> Stream {
        // SAFETY: as for `stdout`.
        Stream(unsafe { stderr })
    }

    pub fn file(self) -> *mut FILE {
        self.0
    }

    pub fn flush(self) -> fmt::Result {
        // SAFETY: the file is open, by the contract of `new`.
        if !self.0.is_null() && unsafe { libc::fflush(self.0) } == 0 { Ok(()) } else { Err(fmt::Error) }
    }

    /// Writes a diagnostic, for which there is no remedy if the write fails.
    pub fn note(mut self, message: fmt::Arguments) {
        let _ = fmt::Write::write_fmt(&mut self, message);
    }
}

impl fmt::Write for Stream {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: the file is open, by the contract of `new`, and the length is that of `text`.
        let written =
            !self.0.is_null() && unsafe { libc::fwrite(text.as_ptr().cast(), 1, text.len(), self.0) } == text.len();
        if written { Ok(()) } else { Err(fmt::Error) }
    }
}

impl Manager {
    pub fn output(&self) -> Stream {
        Stream(self.out.get())
    }

    pub fn errors(&self) -> Stream {
        Stream(self.err.get())
    }

    /// Reports table and cache events when the `verbose` feature is on.
    #[inline]
    pub(super) fn trace(&self, message: fmt::Arguments) {
        if cfg!(feature = "verbose") {
            self.errors().note(message);
        }
    }
}
