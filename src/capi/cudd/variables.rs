//! Making variables, and reading their order.

use crate::capi::boundary::*;
use crate::kernel::{CONSTANT_LEVEL, Level};
use crate::ops::{add, zdd};

/// Adds a variable at `level`, or variables up to that level if it lies past the last. Returns the new index.
fn insert(dd: &Manager, level: c_int) -> Result<usize> {
    match natural(level)? {
        level if level < dd.variable_count(Kind::Bdd) => dd.insert_variable(level as Level),
        level => dd.variable(level).map(|_| level),
    }
}

fn translate(dd: &Manager, kind: Kind, number: c_int, lookup: impl Fn(usize) -> u32) -> c_int {
    if number == CONSTANT_LEVEL as c_int {
        number
    } else {
        existing(dd, kind, number).map_or(-1, |number| lookup(number) as c_int)
    }
}

/// Adds a variable at the bottom of the order and returns its BDD, which the manager keeps referenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNewVar(dd: *mut DdManager) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(dd.pointer(dd.variable(dd.variable_count(Kind::Bdd))?))) }
}

/// Adds a variable at `level`, moving those from there on down, and returns its BDD. Between two variables of a
/// group, it joins that group.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNewVarAtLevel(dd: *mut DdManager, level: c_int) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(dd.pointer(dd.projection(insert(dd, level)?)))) }
}

/// The BDD of variable `i`. Variables up to `i` are added if need be.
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

/// The BDD of variable `i`, or NULL if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadVars(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { access(dd, |dd| existing(dd, Kind::Bdd, i).map_or(null_mut(), |i| dd.pointer(dd.projection(i)))) }
}

/// Whether `f` is the BDD of a variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVar(dd: *mut DdManager, f: *mut DdNode) -> c_int {
    unsafe { access(dd, |dd| index_of(dd, f).is_ok_and(|index| dd.pointer(dd.projection(index)) == f).into()) }
}

/// Adds a variable at the bottom of the order and returns its 0-1 ADD, unreferenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNewVar(dd: *mut DdManager) -> *mut DdNode {
    unsafe { Cudd_addIthVar(dd, Cudd_ReadSize(dd)) }
}

/// Adds a variable at `level` and returns its 0-1 ADD, unreferenced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNewVarAtLevel(dd: *mut DdManager, level: c_int) -> *mut DdNode {
    unsafe {
        call(dd, None, |dd| insert(dd, level).map(Some)).map_or(null_mut(), |index| Cudd_addIthVar(dd, index as c_int))
    }
}

/// The 0-1 ADD of variable `i`, unreferenced. Variables up to `i` are added if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIthVar(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| add::variable(dd, natural(i)?)) }
}

/// The ZDD of all sets that contain variable `i`, unreferenced. Variables up to `i` are added if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddIthVar(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| zdd::element::variable(dd, natural(i)?)) }
}

/// The ZDD of all sets of the variables from level `i` down. NULL if `i` is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZddOne(dd: *mut DdManager, i: c_int) -> *mut DdNode {
    unsafe { access(dd, |dd| natural(i).map_or(null_mut(), |level| dd.pointer(dd.universe(level as Level)))) }
}

/// Sets memory aside for `amount` more BDD variables, without adding them. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Reserve(dd: *mut DdManager, amount: c_int) -> c_int {
    unsafe { status(dd, |dd| dd.reserve_variables(Kind::Bdd, dd.variable_count(Kind::Bdd) + natural(amount)?)) }
}

/// The number of BDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSize(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.size.get()) }
}

/// The number of ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZddSize(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.size_z.get()) }
}

/// The level of BDD variable `i`, or -1 if there is none. The index of constants maps to itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPerm(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Bdd, i, |index| dd.level_of(Kind::Bdd, index))) }
}

/// `Cudd_ReadPerm` for ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPermZdd(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Zdd, i, |index| dd.level_of(Kind::Zdd, index))) }
}

/// The BDD variable at level `i`, or -1 if there is none. The level of constants maps to itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadInvPerm(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Bdd, i, |level| dd.index_at(Kind::Bdd, level as Level))) }
}

/// `Cudd_ReadInvPerm` for ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadInvPermZdd(dd: *mut DdManager, i: c_int) -> c_int {
    unsafe { access(dd, |dd| translate(dd, Kind::Zdd, i, |level| dd.index_at(Kind::Zdd, level as Level))) }
}
