//! Minterm counts beyond the range or the precision of a double.

use super::apa::DdApaNumber;
use crate::capi::boundary::*;
use crate::capi::epd::EpDouble;
use kernel::{Stream, reachable};
use ops::count::decimal::Decimal;
use ops::count::digits::{self, Digit};
use ops::count::{exact_minterms, extended_minterms};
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

/// Counts exactly the assignments to `nvars` variables for which the BDD or ADD `f` is neither false nor the
/// background. `nvars` must be at least the size of its support. Unless `digits` is NULL, it gets the length of the
/// count.
/// Returns a number that the caller frees with `Cudd_FreeApaNumber` or `free`, or NULL with the error code set.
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

/// Prints a line to `fp` with the exact number of minterms of the BDD or ADD `f` over `nvars` variables, in
/// decimal. Returns 1, or 0 on failure, which sets the error code unless it is a failed write.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintMinterm(
    fp: *mut FILE,
    dd: *const DdManager,
    f: *mut DdNode,
    nvars: c_int,
) -> c_int {
    unsafe { print_count(fp, dd, f, nvars, |out, count| Ok(out.write_str(&digits::to_decimal(count)?)?)) }
}

/// Prints a line to `fp` with the number of minterms of the BDD or ADD `f` over `nvars` variables, rounded to
/// `precision` significant places as by `Cudd_ApaPrintExponential`.
/// Returns 1, or 0 on failure, which sets the error code unless it is a failed write.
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

/// Prints a line to `fp` with the minterms of the BDD or ADD `f` over `nvars` variables, divided by its number of
/// nodes and cut off after six decimal places.
/// Returns 1, or 0 on failure, which sets the error code unless it is a failed write.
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

/// Counts the minterms of the BDD or ADD `f` over `nvars` variables as `Cudd_CountMinterm` does, into the caller's
/// `*epd`, a number of epd.h that does not overflow.
/// Returns 0. On failure stores 0 and returns CUDD_OUT_OF_MEM with the error code set.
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

/// Prints the number of minterms of the BDD or ADD `f` over `nvars` variables to the manager's output, as
/// `EpdGetString` spells it, without a newline.
/// Returns 1, or 0 on failure, which sets the error code unless it is a failed write.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EpdPrintMinterm(dd: *const DdManager, f: *mut DdNode, nvars: c_int) -> c_int {
    unsafe {
        status(dd.cast_mut(), |dd| {
            Ok(write!(dd.output(), "{}", Decimal::from(extended_minterms(dd, dd.bdd(f)?, nvars)?))?)
        })
    }
}
