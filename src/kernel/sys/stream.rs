//! C streams as Rust writers and readers.

use libc::FILE;
use std::ops::Range;
use std::{fmt, io};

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

    fn open_file(self) -> io::Result<*mut FILE> {
        if self.0.is_null() { Err(io::Error::other("the stream is NULL")) } else { Ok(self.0) }
    }

    /// For text with users' names in it, which need not be UTF-8.
    pub fn bytes(self) -> impl io::Write {
        ByteWriter(self)
    }

    /// A reader that takes no more from the stream than the lines that it is asked for.
    pub fn lines(self) -> impl io::BufRead {
        LineReader { stream: self, line: std::ptr::null_mut(), capacity: 0, unread: 0..0 }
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

struct ByteWriter(Stream);

impl io::Write for ByteWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let file = self.0.open_file()?;
        // SAFETY: the file is open, by the contract of `Stream::new`, and the length is that of `bytes`.
        let written = unsafe { libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), file) };
        // Not `last_os_error` itself: an interrupted write would be tried again, and part of it is already out.
        if written == bytes.len() { Ok(written) } else { Err(io::Error::other(io::Error::last_os_error())) }
    }

    /// The stream's own buffer is left to its owner.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct LineReader {
    stream: Stream,
    /// The buffer of `getline`.
    line: *mut libc::c_char,
    capacity: usize,
    unread: Range<usize>,
}

impl io::BufRead for LineReader {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let file = self.stream.open_file()?;
        if self.unread.is_empty() {
            // SAFETY: the file is open, and the buffer is NULL or the one that `getline` left.
            match usize::try_from(unsafe { libc::getline(&mut self.line, &mut self.capacity, file) }) {
                Ok(len) => self.unread = 0..len,
                // SAFETY: the file is open.
                Err(_) if unsafe { libc::feof(file) } != 0 => return Ok(&[]),
                Err(_) => return Err(io::Error::last_os_error()),
            }
        }
        // SAFETY: `getline` filled this much.
        Ok(unsafe { std::slice::from_raw_parts(self.line.add(self.unread.start).cast(), self.unread.len()) })
    }

    fn consume(&mut self, len: usize) {
        self.unread.start += len.min(self.unread.len());
    }
}

impl io::Read for LineReader {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            // SAFETY: the file is open, and the length is that of `bytes`.
            return Ok(unsafe { libc::fread(bytes.as_mut_ptr().cast(), 1, bytes.len(), self.stream.open_file()?) });
        }
        let len = io::BufRead::fill_buf(self)?.read(bytes)?;
        self.unread.start += len;
        Ok(len)
    }
}

impl Drop for LineReader {
    fn drop(&mut self) {
        // SAFETY: `getline` allocates with `malloc`.
        unsafe { libc::free(self.line.cast()) }
    }
}
