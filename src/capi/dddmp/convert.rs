//! From one file to another, without a manager.

use super::arguments::path;
use crate::capi::boundary::text::explain;
use crate::capi::boundary::*;
use formats::dddmp::{Annotation, Mode, describe_binary, read};
use formats::text::{Attempt, Text, compose, save};
use kernel::Stream;
use std::path::Path;

unsafe fn convert(from: *const c_char, to: *const c_char, body: impl FnOnce(&Path, &mut Text) -> Attempt) -> c_int {
    call_unmanaged(0, || {
        let (from, to) = unsafe { (path(from)?, path(to)?) };
        explain(Stream::stderr(), || save(to, |sink| compose(sink, |out| body(from, out)))).map(|()| 1)
    })
}

fn change_mode(from: &Path, mode: Mode, out: &mut Text) -> Attempt {
    let stored = read(from)?;
    stored.header.require_mode(mode != Mode::Binary)?;
    stored.write(mode, out)
}

/// Rewrites the text file of BDDs named `filein` in the binary mode, as `fileout`, with the same names and order. A
/// file that is binary already, or holds ADDs, is refused. Returns 1, or 0 on failure; for a faulty file the reason
/// goes to stderr.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_Text2Bin(filein: *mut c_char, fileout: *mut c_char) -> c_int {
    unsafe { convert(filein, fileout, |from, out| change_mode(from, Mode::Binary, out)) }
}

/// Rewrites the binary file of BDDs named `filein` in the text mode, as `fileout`, with the same names and order. A
/// file that is text already is refused. Returns 1, or 0 on failure; for a faulty file the reason goes to stderr.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_Bin2Text(filein: *mut c_char, fileout: *mut c_char) -> c_int {
    unsafe { convert(filein, fileout, |from, out| change_mode(from, Mode::Text(Annotation::Index), out)) }
}

/// Writes to the file named `fileOut` the header of the binary file `fileIn`, and then the codes and numbers of its
/// nodes as text, for a person to read. Returns 1, or 0 on failure; for a faulty file the reason goes to stderr.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddDisplayBinary(fileIn: *mut c_char, fileOut: *mut c_char) -> c_int {
    unsafe { convert(fileIn, fileOut, describe_binary) }
}
