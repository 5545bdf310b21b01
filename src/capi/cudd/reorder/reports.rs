//! What symmetric and linear sifting have found.

use crate::capi::boundary::*;
use ::reorder;
use formats::reordering;

fn print_symmetries(dd: &Manager, kind: Kind, lower: c_int, upper: c_int) -> Result<()> {
    let end = natural(upper).map_or(0, |upper| upper + 1).min(dd.variable_count(kind));
    reordering::symmetries(dd, kind, &reorder::symmetric_runs(dd, kind, natural(lower)?..end)?)
}

/// Prints to the manager's output each run of adjacent BDD variables in which all diagrams are symmetric, and the
/// totals. It looks from level `lower`, which must not be negative, to level `upper` inclusive. Symmetric sifting
/// brings such variables together, but need not have run.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SymmProfile(dd: *mut DdManager, lower: c_int, upper: c_int) {
    unsafe { call(dd, (), |dd| print_symmetries(dd, Kind::Bdd, lower, upper)) }
}

/// Prints to the manager's output each run of adjacent ZDD variables in which all ZDDs are symmetric, and the
/// totals. It looks from level `lower`, which must not be negative, to level `upper` inclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddSymmProfile(dd: *mut DdManager, lower: c_int, upper: c_int) {
    unsafe { call(dd, (), |dd| print_symmetries(dd, Kind::Zdd, lower, upper)) }
}

/// Returns 1 if BDD variable `y` is among those whose parity the nodes with index `x` test, and otherwise 0. Before
/// any linear sifting, that is whether `x` equals `y`. A variable that does not exist gives 0 and CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadLinear(dd: *mut DdManager, x: c_int, y: c_int) -> c_int {
    unsafe {
        call(dd, 0, |dd| {
            let (x, y) = existing(dd, Kind::Bdd, x).zip(existing(dd, Kind::Bdd, y)).ok_or(Error::InvalidArgument)?;
            Ok(dd.linear.borrow().get(x, y).into())
        })
    }
}

/// Prints to the manager's output the matrix of `Cudd_ReadLinear` as the last linear sifting left it, one line for
/// each `x`, padded to a multiple of 64 digits. Before any linear sifting it prints nothing. Returns 1, or 0 if
/// writing fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintLinear(dd: *mut DdManager) -> c_int {
    unsafe { status(dd, reordering::linear_matrix) }
}
