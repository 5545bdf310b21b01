//! Printing to the manager's output. Each function that returns an `int` returns 1, or 0 on failure.

use crate::capi::boundary::text::print;
use crate::capi::boundary::*;
use formats::text::{Attempt, Text};
use formats::{cubes, debug};
use std::io::Write;

/// Like `print`, for the functions that describe one diagram. As in CUDD, they print a line of their own for a NULL
/// diagram before they fail, and they flush the stream.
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

/// Prints to the manager's output a row for each path of the BDD or ADD `node` that ends neither in false nor in
/// the background. A row has 0, 1 or a dash for each variable, by index, and then the value at the path's end.
/// Returns 1, or 0 on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintMinterm(dd: *mut DdManager, node: *mut DdNode) -> c_int {
    unsafe { print(dd, |dd, out| cubes::paths(dd, dd.bdd(node)?, out)) }
}

/// Describes the BDD or ADD `f` on the manager's output. It prints nothing if `pr` is 0. From 1 on, it prints the
/// numbers of nodes, leaves and minterms over `n` variables; with 2 also the cubes, with 3 the nodes, and from 4
/// both. Returns 1, or 0 on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintDebug(dd: *mut DdManager, f: *mut DdNode, n: c_int, pr: c_int) -> c_int {
    unsafe { describe(dd, f, |dd, out| debug::report(dd, Kind::Bdd, dd.bdd(f)?, n, pr, out)) }
}

/// Prints to the manager's output the numbers of nodes, leaves and minterms over `n` variables of the BDD or ADD
/// `f`. The minterms are counted exactly, and shown with all digits if `mode` is 0, else with six and an exponent.
/// Returns 1, or 0 on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintSummary(dd: *mut DdManager, f: *mut DdNode, n: c_int, mode: c_int) -> c_int {
    unsafe { describe(dd, f, |dd, out| debug::summary(dd, dd.bdd(f)?, natural(n)?, mode != 0, out)) }
}

/// Returns the mean distance in memory, in bytes, between a BDD or ADD node and its children, over the whole
/// manager. It is 0 if there are no variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AverageDistance(dd: *mut DdManager) -> f64 {
    unsafe { exact_count(dd, debug::mean_distance) }
}

/// Prints the sets of the ZDD `node` to the manager's output. A row has a character for each ZDD variable, by
/// index: 1 if it is in the set, 0 if not, and a dash for both. Returns 1, or 0 on failure, which sets the error
/// code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintMinterm(dd: *mut DdManager, node: *mut DdNode) -> c_int {
    unsafe { print(dd, |dd, out| cubes::sets(dd, dd.zdd(node)?, out)) }
}

/// Prints the cubes of the cover `node` to the manager's output, as rows of 0, 1 and dashes. ZDD variables 2i and
/// 2i + 1 are the positive and the negative literal of variable i, so their number must be even. A cube with both
/// literals shows @. Returns 1, or 0 on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintCover(dd: *mut DdManager, node: *mut DdNode) -> c_int {
    unsafe { print(dd, |dd, out| cubes::cover(dd, dd.zdd(node)?, out)) }
}

/// Describes the ZDD `f` on the manager's output. It prints nothing if `pr` is 0. From 1 on, it prints the numbers
/// of nodes and of minterms over `n` variables; with 2 also the sets, with 3 the nodes, and from 4 both. Returns 1,
/// or 0 on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintDebug(dd: *mut DdManager, f: *mut DdNode, n: c_int, pr: c_int) -> c_int {
    unsafe { describe(dd, f, |dd, out| debug::report(dd, Kind::Zdd, dd.zdd(f)?, n, pr, out)) }
}

/// Prints every ZDD node, dead ones too, to the manager's output, from the bottom level up.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPrintSubtable(dd: *mut DdManager) {
    unsafe { print(dd, debug::zdd_table) };
}
