//! Minterm counts beyond the range or the precision of a double.

use super::DdApaNumber;
use crate::capi::boundary::*;
use crate::capi::epd::EpDouble;
use crate::kernel::{Stream, reachable};
use crate::ops::count::decimal::Decimal;
use crate::ops::count::digits::{self, Digit};
use crate::ops::count::{exact_minterms, extended_minterms};
use std::fmt::Write;

/// Prints a line that `write` makes from the exact count.
unsafe fn print_count(
    file: *mut FILE,
    dd: *const DdManager,
    f: *mut DdNode,
    variables: c_int,
    write: impl FnOnce(&mut Stream, &[Digit]) -> Result<()>,
) -> c_int {
    let mut out = unsafe { Stream::new(file) };
    let print = |dd: &Manager| {
        write(&mut out, &exact_minterms(dd, dd.bdd(f)?, natural(variables)?)?)?;
        Ok(out.write_char('\n')?)
    };
    unsafe { status(dd.cast_mut(), print) }
}

/// `Cudd_CountMinterm` exactly, as a number for the caller to free, or NULL on failure. Stores its length in
/// `*digits`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaCountMinterm(
    dd: *const DdManager,
    f: *mut DdNode,
    nvars: c_int,
    digits: *mut c_int,
) -> DdApaNumber {
    let count = |dd: &Manager| {
        let count = exact_minterms(dd, dd.bdd(f)?, natural(nvars)?)?;
        unsafe { store(digits, count.len() as c_int) };
        export(count.iter().map(Digit::get))
    };
    unsafe { call(dd, null_mut(), count) }
}

/// Prints a line with the exact number of minterms. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintMinterm(
    fp: *mut FILE,
    dd: *const DdManager,
    f: *mut DdNode,
    nvars: c_int,
) -> c_int {
    unsafe { print_count(fp, dd, f, nvars, |out, count| Ok(out.write_str(&digits::to_decimal(count)?)?)) }
}

/// `Cudd_ApaPrintMinterm` in the format of `Cudd_ApaPrintExponential`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintMintermExp(
    fp: *mut FILE,
    dd: *const DdManager,
    f: *mut DdNode,
    nvars: c_int,
    precision: c_int,
) -> c_int {
    unsafe {
        print_count(fp, dd, f, nvars, |out, count| digits::write_rounded(out, count, natural(precision).unwrap_or(0)))
    }
}

/// Prints a line with the minterms for each node, cut off after six decimal places. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintDensity(
    fp: *mut FILE,
    dd: *mut DdManager,
    f: *mut DdNode,
    nvars: c_int,
) -> c_int {
    let write = |out: &mut Stream, count: &[Digit]| {
        let size = reachable([unsafe { node(f) }?])?.len() as u32;
        let millionths = (f64::from(digits::divide(count, size, count)?) / f64::from(size) * 1e6) as u32;
        let places = if millionths == 0 { 1 } else { 6 };
        Ok(write!(out, "{}.{millionths:0places$}", digits::to_decimal(count)?)?)
    };
    unsafe { print_count(fp, dd, f, nvars, write) }
}

/// Stores `Cudd_CountMinterm` as a number of epd.h, which does not overflow, and returns 0. On failure stores 0 and
/// returns CUDD_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EpdCountMinterm(
    dd: *const DdManager,
    f: *mut DdNode,
    nvars: c_int,
    epd: *mut EpDouble,
) -> c_int {
    let count =
        |dd: &Manager| unsafe { store_all(epd, [extended_minterms(dd, dd.bdd(f)?, nvars)?.into()]).map(|()| 0) };
    unsafe {
        store(epd, EpDouble::new(0.0, 0));
        call(dd, OUT_OF_MEM, count)
    }
}

/// Prints the number of minterms to the manager's output as `EpdGetString` spells it, without a newline. Returns 1,
/// or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EpdPrintMinterm(dd: *const DdManager, f: *mut DdNode, nvars: c_int) -> c_int {
    unsafe {
        status(dd.cast_mut(), |dd| {
            Ok(write!(dd.output(), "{}", Decimal::from(extended_minterms(dd, dd.bdd(f)?, nvars)?))?)
        })
    }
}
