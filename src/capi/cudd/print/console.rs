//! Printing to the manager's output. Each function that returns an `int` returns 1, or 0 on failure.

use super::arguments::print;
use crate::capi::boundary::*;
use crate::dump::text::{Attempt, Text};
use crate::dump::{cubes, debug};
use std::io::Write;

/// Like `print`, for the functions that name a NULL diagram and flush the stream.
unsafe fn describe(dd: *mut DdManager, f: *mut DdNode, body: impl FnOnce(&Manager, &mut Text) -> Attempt) -> c_int {
    let describe = |dd: &Manager, out: &mut Text| {
        if f.is_null() {
            out.write_all(b": is the NULL DD\n")?;
        }
        let printed = body(dd, out);
        out.flush()?;
        dd.output().flush().map_err(Error::from)?;
        printed
    };
    unsafe { print(dd, describe) }
}

/// Prints a row of 0, 1 and - for each path of a BDD or ADD that ends neither in false nor in the background, with
/// the value there. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintMinterm(dd: *mut DdManager, node: *mut DdNode) -> c_int {
    unsafe { print(dd, |dd, out| cubes::paths(dd, dd.bdd(node)?, out)) }
}

/// Prints nothing if `pr` is 0; from 1, the numbers of nodes, leaves and minterms over `n` variables; with 2 also the
/// cubes, with 3 the nodes, and from 4 both. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintDebug(dd: *mut DdManager, f: *mut DdNode, n: c_int, pr: c_int) -> c_int {
    unsafe { describe(dd, f, |dd, out| debug::report(dd, Kind::Bdd, dd.bdd(f)?, n, pr, out)) }
}

/// Prints the numbers of nodes, leaves and minterms over `n` variables: all digits if `mode` is 0, else six and an
/// exponent. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintSummary(dd: *mut DdManager, f: *mut DdNode, n: c_int, mode: c_int) -> c_int {
    unsafe { describe(dd, f, |dd, out| debug::summary(dd, dd.bdd(f)?, natural(n)?, mode != 0, out)) }
}

/// The mean distance in bytes between a BDD or ADD node and its children; 0 if there are no variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AverageDistance(dd: *mut DdManager) -> f64 {
    unsafe { exact_count(dd, debug::mean_distance) }
}

/// Prints the sets of a family as rows of 0, 1 and -. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintMinterm(dd: *mut DdManager, node: *mut DdNode) -> c_int {
    unsafe { print(dd, |dd, out| cubes::sets(dd, dd.zdd(node)?, out)) }
}

/// Prints the cubes of a cover, in which ZDD variables 2i and 2i + 1 are the positive and the negative literal of
/// variable i. A cube with both shows @. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintCover(dd: *mut DdManager, node: *mut DdNode) -> c_int {
    unsafe { print(dd, |dd, out| cubes::cover(dd, dd.zdd(node)?, out)) }
}

/// Cudd_PrintDebug for a ZDD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintDebug(dd: *mut DdManager, f: *mut DdNode, n: c_int, pr: c_int) -> c_int {
    unsafe { describe(dd, f, |dd, out| debug::report(dd, Kind::Zdd, dd.zdd(f)?, n, pr, out)) }
}

/// Prints every ZDD node, dead ones too, from the bottom level up.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintSubtable(dd: *mut DdManager) {
    unsafe { print(dd, debug::zdd_table) };
}
