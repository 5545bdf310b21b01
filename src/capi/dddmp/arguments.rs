//! The enumerations of `dddmp.h`, and its convention for files: a stream, or else a name.

use crate::capi::boundary::text::bytes;
use crate::capi::boundary::*;
use formats::dddmp::Origin;
use formats::text::{Attempt, save};
use kernel::Stream;
use std::ffi::OsStr;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

pub const DDDMP_MODE_TEXT: c_int = b'A' as c_int;
pub const DDDMP_MODE_BINARY: c_int = b'B' as c_int;
pub const DDDMP_MODE_DEFAULT: c_int = b'D' as c_int;

pub type Dddmp_DecompCnfStoreType = c_uint;
pub const DDDMP_CNF_MODE_NODE: Dddmp_DecompCnfStoreType = 0;
pub const DDDMP_CNF_MODE_MAXTERM: Dddmp_DecompCnfStoreType = 1;
pub const DDDMP_CNF_MODE_BEST: Dddmp_DecompCnfStoreType = 2;

pub const DDDMP_CNF_MODE_NO_CONJ: c_int = 0;
pub const DDDMP_CNF_MODE_NO_QUANT: c_int = 1;
pub const DDDMP_CNF_MODE_CONJ_QUANT: c_int = 2;

pub type Dddmp_DecompType = c_uint;
pub const DDDMP_BDD: Dddmp_DecompType = 0;
pub const DDDMP_ADD: Dddmp_DecompType = 1;

pub type Dddmp_VarInfoType = c_uint;
pub const DDDMP_VARIDS: Dddmp_VarInfoType = 0;
pub const DDDMP_VARPERMIDS: Dddmp_VarInfoType = 1;
pub const DDDMP_VARAUXIDS: Dddmp_VarInfoType = 2;
pub const DDDMP_VARNAMES: Dddmp_VarInfoType = 3;
pub const DDDMP_VARDEFAULT: Dddmp_VarInfoType = 4;

pub type Dddmp_VarMatchType = c_uint;
pub const DDDMP_VAR_MATCHIDS: Dddmp_VarMatchType = 0;
pub const DDDMP_VAR_MATCHPERMIDS: Dddmp_VarMatchType = 1;
pub const DDDMP_VAR_MATCHAUXIDS: Dddmp_VarMatchType = 2;
pub const DDDMP_VAR_MATCHNAMES: Dddmp_VarMatchType = 3;
pub const DDDMP_VAR_COMPOSEIDS: Dddmp_VarMatchType = 4;

pub type Dddmp_RootMatchType = c_uint;
pub const DDDMP_ROOT_MATCHNAMES: Dddmp_RootMatchType = 0;
pub const DDDMP_ROOT_MATCHLIST: Dddmp_RootMatchType = 1;

pub(super) unsafe fn path<'a>(name: *const c_char) -> Result<&'a Path> {
    Ok(Path::new(OsStr::from_bytes(unsafe { bytes(name) }.ok_or(Error::InvalidArgument)?)))
}

/// A function that reads the client's array by variable index, or `None` if the array is NULL.
pub(super) unsafe fn numbers(start: *const c_int) -> Option<impl Fn(usize) -> i32> {
    (!start.is_null()).then_some(move |index| unsafe { *start.add(index) })
}

pub(super) fn borrowed(numbers: &Option<impl Fn(usize) -> i32>) -> formats::dddmp::Numbers<'_> {
    numbers.as_ref().map(|number_of| number_of as _)
}

/// Runs `read` on the stream `fp`, or on the file `name` if `fp` is NULL.
pub(super) unsafe fn read_from<T>(
    name: *const c_char,
    fp: *mut FILE,
    read: impl FnOnce(Origin) -> Attempt<T>,
) -> Attempt<T> {
    if fp.is_null() {
        return read(Origin::Path(unsafe { path(name) }?));
    }
    // With a stream, the name is not looked at: callers leave anything there.
    read(Origin::Stream(&mut unsafe { Stream::new(fp) }.lines(), "dddmp stream"))
}

/// Runs `write` on the stream `fp`. If that is NULL, it replaces the file `name` once `write` has succeeded.
pub(super) unsafe fn write_to<T>(
    name: *const c_char,
    fp: *mut FILE,
    write: impl FnOnce(&mut dyn Write) -> Attempt<T>,
) -> Attempt<T> {
    unsafe { if fp.is_null() { save(path(name)?, write) } else { write(&mut Stream::new(fp).bytes()) } }
}
