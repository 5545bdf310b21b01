//! Making variables, and reading their order.

use crate::capi::boundary::*;
use kernel::{CONSTANT_LEVEL, Level};
use ops::{add, zdd};

/// Adds a variable at `level`, or variables up to that level if it lies past the last. Returns the new index.
fn insert(dd: &Manager, level: c_int) -> Result<usize> {
    match natural(level)? {
        level if level < dd.variable_count(Kind::Bdd) => dd.insert_variable(level as Level),
        level => dd.variable(level).map(|_| level),
    }
}

/// Turns an index into a level, or back, by `lookup`. The number that constants have maps to itself, so that a
/// client can pass the index of any node. Any other number without a variable gives -1.
fn translate(dd: &Manager, kind: Kind, number: c_int, lookup: impl Fn(usize) -> u32) -> c_int {
    if number == CONSTANT_LEVEL as c_int {
        number
    } else {
        existing(dd, kind, number).map_or(-1, |number| lookup(number) as c_int)
    }
}

/// Adds a variable with the next free index at the bottom of the order. Returns its BDD, which the manager keeps
/// referenced, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNewVar(dd: *mut DdManager) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(dd.pointer(dd.variable(dd.variable_count(Kind::Bdd))?))) }
}

/// Adds a variable with the next free index at `level`, and moves those from there on down. Between two variables
/// of a group, it joins that group. If `level` lies past the last, variables are added up to that level. Returns
/// the BDD of the one at `level`, which the manager keeps referenced, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNewVarAtLevel(dd: *mut DdManager, level: c_int) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(dd.pointer(dd.projection(insert(dd, level)?)))) }
}

/// Returns the BDD of the variable with index `i`, which the manager keeps referenced. Missing variables up to `i`
/// are added at the bottom of the order. A failure, such as a negative `i`, gives NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIthVar(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    #[cold]
    #[inline(never)]
    unsafe fn create(dd: *mut DdManager, i: c_int) -> *mut DdNode {
        unsafe { call(dd, null_mut(), |dd| Ok(dd.pointer(dd.variable(natural(i)?)?))) }
    }
    match unsafe { manager(dd) } {
        // SAFETY: the array has an item for each variable.
        Some(dd) if (0..dd.size.get()).contains(&i) => unsafe { *dd.vars.get().add(i as usize) },
        _ => unsafe { create(dd, i) },
    }
}

/// Returns the BDD of the variable with index `i`, which the manager keeps referenced. It adds no variable: if
/// there is none, it returns NULL and sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadVars(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { access(dd, |dd| existing(dd, Kind::Bdd, i).map_or(null_mut(), |i| dd.pointer(dd.projection(i)))) }
}

/// Returns 1 if `f` is the BDD of a variable, and 0 for anything else, such as its complement or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVar(dd: *mut DdManager, f: *mut DdNode) -> c_int {
    unsafe { access(dd, |dd| index_of(dd, f).is_ok_and(|index| dd.pointer(dd.projection(index)) == f).into()) }
}

/// Adds a variable with the next free index at the bottom of the order that BDDs and ADDs share. Returns its 0-1
/// ADD, or NULL with the error code set. Unlike a BDD variable, the result is unreferenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNewVar(dd: *mut DdManager) -> *mut DdNode {
    unsafe { Cudd_addIthVar(dd, Cudd_ReadSize(dd)) }
}

/// Adds a variable at `level`, as `Cudd_bddNewVarAtLevel` does. Returns its 0-1 ADD, or NULL with the error code
/// set. Unlike a BDD variable, the result is unreferenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNewVarAtLevel(dd: *mut DdManager, level: c_int) -> *mut DdNode {
    unsafe {
        call(dd, None, |dd| insert(dd, level).map(Some)).map_or(null_mut(), |index| Cudd_addIthVar(dd, index as c_int))
    }
}

/// Returns the 0-1 ADD of the variable with index `i`, or NULL with the error code set. Missing variables up to `i`
/// are added at the bottom of the order. Unlike a BDD variable, the result is unreferenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIthVar(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| add::variable(dd, natural(i)?)) }
}

/// Builds the family of all sets of the present ZDD variables that contain the one with index `i`. Missing
/// variables up to `i` are added first. Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddIthVar(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| zdd::element::variable(dd, natural(i)?)) }
}

/// Returns the family of all sets of the ZDD variables from level `i` down, so level 0 gives the ZDD for true, and
/// a level past the last gives `Cudd_ReadOne`. It has no new reference, and needs one to outlast new ZDD variables
/// or a reordering. A negative `i` gives NULL, without an error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZddOne(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { access(dd, |dd| natural(i).map_or(null_mut(), |level| dd.pointer(dd.universe(level as Level)))) }
}

/// Sets memory aside for `amount` more BDD variables, without adding them. `amount` must not be negative. Returns
/// 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Reserve(dd: *mut DdManager, amount: c_int) -> c_int {
    unsafe { status(dd, |dd| dd.reserve_variables(Kind::Bdd, dd.variable_count(Kind::Bdd) + natural(amount)?)) }
}

/// Returns the number of variables that BDDs and ADDs share. Their indices and their levels count from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSize(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.size.get()) }
}

/// Returns the number of ZDD variables. Their indices and their levels count from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZddSize(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.size_z.get()) }
}

/// Returns the level of the BDD variable with index `i`, or -1 if there is none. The index of constants maps to
/// itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPerm(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Bdd, i, |index| dd.level_of(Kind::Bdd, index))) }
}

/// Returns the level of the ZDD variable with index `i`, or -1 if there is none. The index of constants maps to
/// itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPermZdd(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Zdd, i, |index| dd.level_of(Kind::Zdd, index))) }
}

/// Returns the index of the BDD variable at level `i`, or -1 if there is none. The level of constants maps to
/// itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadInvPerm(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Bdd, i, |level| dd.index_at(Kind::Bdd, level as Level))) }
}

/// Returns the index of the ZDD variable at level `i`, or -1 if there is none. The level of constants maps to
/// itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadInvPermZdd(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Zdd, i, |level| dd.index_at(Kind::Zdd, level as Level))) }
}
