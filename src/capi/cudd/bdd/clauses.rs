//! Clauses of one or two literals.

use crate::capi::boundary::*;
use kernel::{CONSTANT_LEVEL, Stream, try_box};
use ops::query::clauses::{Clause, Literal, short_clauses};
use std::fmt::Write;

/// The clauses that `Cudd_FindTwoLiteralClauses` found. Read them with `Cudd_ReadIthClause`, and free them with
/// `Cudd_tlcInfoFree`.
pub struct DdTlcInfo {
    clauses: Vec<Clause>,
}

unsafe fn print_literal(mut out: Stream, literal: Literal, names: *mut *mut c_char) -> Result<()> {
    out.write_str(if literal.is_negated { "~" } else { " " })?;
    match unsafe { item(names, literal.index as usize) } {
        Err(_) => Ok(write!(out, "{}", literal.index)?),
        Ok(name) if name.is_null() => Err(Error::InvalidArgument),
        // A name need not be UTF-8.
        Ok(name) if unsafe { libc::fputs(name, out.file()) } < 0 => Err(Error::Declined),
        Ok(_) => Ok(()),
    }
}

/// Finds the clauses of one or two literals that hold wherever the BDD or ADD `f` is not zero, except those that a
/// shorter one implies. A constant has none.
/// Returns a set that the caller frees with `Cudd_tlcInfoFree`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FindTwoLiteralClauses(dd: *mut DdManager, f: *mut DdNode) -> *mut DdTlcInfo {
    unsafe {
        call(dd, null_mut(), |dd| Ok(Box::into_raw(try_box(DdTlcInfo { clauses: short_clauses(dd, dd.bdd(f)?)? })?)))
    }
}

/// Reads clause `i` of `tlc`, counting from 0. Stores the indices of its two variables, and their phases, where 1
/// means negated; any of the four pointers may be NULL. A missing second literal has the index
/// `Cudd_ReadMaxIndex()`. Returns 1, or 0 if `tlc` is NULL or has no such clause; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadIthClause(
    tlc: *mut DdTlcInfo,
    i: c_int,
    var1: *mut c_uint,
    var2: *mut c_uint,
    phase1: *mut c_int,
    phase2: *mut c_int,
) -> c_int {
    unsafe {
        let Some(&(first, second)) = tlc.as_ref().and_then(|tlc| tlc.clauses.get(natural(i).ok()?)) else { return 0 };
        let second = second.unwrap_or(Literal { index: CONSTANT_LEVEL, is_negated: true });
        for (literal, index, phase) in [(first, var1, phase1), (second, var2, phase2)] {
            store(index, literal.index);
            store(phase, literal.is_negated.into());
        }
        1
    }
}

/// Frees a set of clauses from `Cudd_FindTwoLiteralClauses`. Does nothing if `t` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_tlcInfoFree(t: *mut DdTlcInfo) {
    if !t.is_null() {
        // SAFETY: `Cudd_FindTwoLiteralClauses` made this box.
        drop(unsafe { Box::from_raw(t) });
    }
}

/// Prints the clauses that `Cudd_FindTwoLiteralClauses` finds for the BDD or ADD `f`, one a line, to `fp` or, if
/// that is NULL, to the manager's output. `names` has a name for each variable, or is NULL to print indices.
/// Returns 1, or 0 on failure, which sets the error code unless it is a failed write.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintTwoLiteralClauses(
    dd: *mut DdManager,
    f: *mut DdNode,
    names: *mut *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        status(dd, |dd| {
            let mut out = if fp.is_null() { dd.output() } else { Stream::new(fp) };
            for (first, second) in short_clauses(dd, dd.bdd(f)?)? {
                print_literal(out, first, names)?;
                if let Some(second) = second {
                    out.write_str(" | ")?;
                    print_literal(out, second, names)?;
                }
                out.write_str("\n")?;
            }
            Ok(())
        })
    }
}
