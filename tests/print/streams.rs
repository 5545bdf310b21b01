//! C's streams and strings, for tests that print and read.

use libc::FILE;
use std::ffi::{CString, c_char};

/// What `write` puts in a stream.
pub fn written(write: impl FnOnce(*mut FILE)) -> Vec<u8> {
    let (mut start, mut len) = (std::ptr::null_mut(), 0);
    unsafe {
        let file = libc::open_memstream(&mut start, &mut len);
        write(file);
        libc::fclose(file);
        let bytes = std::slice::from_raw_parts(start.cast::<u8>(), len).to_vec();
        libc::free(start.cast());
        bytes
    }
}

/// An array of C strings.
pub struct Strings {
    _owned: Vec<CString>,
    pointers: Vec<*mut c_char>,
}

impl Strings {
    pub fn new<T: Into<Vec<u8>>>(names: impl IntoIterator<Item = T>) -> Strings {
        let owned: Vec<_> = names.into_iter().map(|name| CString::new(name).unwrap()).collect();
        Strings { pointers: owned.iter().map(|name| name.as_ptr().cast_mut()).collect(), _owned: owned }
    }

    pub fn array(&self) -> *mut *mut c_char {
        self.pointers.as_ptr().cast_mut()
    }
}
