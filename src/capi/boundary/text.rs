//! Strings, names and streams from C, for the functions that print, store and load.

use super::arguments::{item, items, try_map};
use super::calls::status;
use super::results::allocate;
use files::Failure;
use formats::graph::Subject;
use formats::text::{Attempt, Fault, Names, Text, compose};
use kernel::layout::{DdManager, DdNode};
use kernel::{Error, Kind, Manager, Result, Stream};
use libc::FILE;
use std::ffi::{CStr, c_char, c_int};
use std::io::ErrorKind;

pub unsafe fn bytes<'a>(string: *const c_char) -> Option<&'a [u8]> {
    (!string.is_null()).then(|| unsafe { CStr::from_ptr(string) }.to_bytes())
}

/// A copy with a terminating zero, which the caller releases with `free`.
pub fn export_string(text: &[u8]) -> Result<*mut c_char> {
    let copy = allocate::<u8>(text.len() + 1)?;
    // SAFETY: allocated for this many, and one zero.
    unsafe { copy.copy_from_nonoverlapping(text.as_ptr(), text.len()) };
    Ok(copy.cast())
}

pub struct NameArray(*const *const c_char);

impl NameArray {
    /// `start` is NULL, or has a string or NULL at each index that will be asked for.
    pub unsafe fn new(start: *const *const c_char) -> NameArray {
        NameArray(start)
    }
}

impl Names for NameArray {
    fn is_given(&self) -> bool {
        !self.0.is_null()
    }

    fn get(&self, index: usize) -> Option<&[u8]> {
        // SAFETY: by the contract of `new`.
        unsafe { bytes(item(self.0, index).ok()?) }
    }
}

/// Runs `body`, and turns its fault into an `Error`. An error code cannot say what was wrong with a file or a name,
/// so that is written to `errors`. A failed read or write becomes `Declined`, for which CUDD has no code.
pub fn explain<T>(errors: Stream, body: impl FnOnce() -> Attempt<T>) -> Result<T> {
    body().map_err(|fault| match fault {
        Fault::Engine(error) => error,
        Fault::Io(error) if error.kind() == ErrorKind::OutOfMemory => Error::OutOfMemory(u32::MAX),
        fault => {
            let failure = Failure::from(fault);
            errors.note(format_args!("Rumen: {failure}\n"));
            if failure.is_io { Error::Declined } else { Error::InvalidArgument }
        }
    })
}

/// Prints to the manager's output, and returns 1 or 0.
pub unsafe fn print(dd: *mut DdManager, body: impl FnOnce(&Manager, &mut Text) -> Attempt) -> c_int {
    unsafe { status(dd, |dd| explain(dd.errors(), || compose(&mut dd.output().bytes(), |out| body(dd, out)))) }
}

/// The arguments that say what to dump.
pub struct Roots {
    pub kind: Kind,
    pub count: c_int,
    pub start: *const *mut DdNode,
    pub inputs: NameArray,
    pub outputs: NameArray,
}

impl Roots {
    pub unsafe fn new(
        count: c_int,
        start: *const *mut DdNode,
        inputs: *const *const c_char,
        outputs: *const *const c_char,
    ) -> Roots {
        unsafe {
            Roots { kind: Kind::Bdd, count, start, inputs: NameArray::new(inputs), outputs: NameArray::new(outputs) }
        }
    }

    /// # Safety
    /// `start` is NULL or has `count` items.
    pub unsafe fn subject<'a>(&'a self, dd: &'a Manager) -> Result<Subject<'a>> {
        let check = |&f: &*mut DdNode| if self.kind == Kind::Bdd { dd.bdd(f) } else { dd.zdd(f) };
        Subject::new(dd, &try_map(unsafe { items(self.start, self.count) }?, check)?, &self.inputs, &self.outputs)
    }
}

/// Gives `read` the bytes of a stream of text, however that is encoded.
pub unsafe fn read_text<T>(file: *mut FILE, read: impl FnOnce(&mut dyn Iterator<Item = u8>) -> Result<T>) -> Result<T> {
    if file.is_null() {
        return Err(Error::InvalidArgument);
    }
    let bytes = std::iter::from_fn(|| u8::try_from(unsafe { libc::fgetc(file) }).ok());
    let result = files::with_decoded(bytes, read).ok().filter(|_| unsafe { libc::ferror(file) } == 0);
    result.unwrap_or(Err(Error::InvalidArgument))
}
