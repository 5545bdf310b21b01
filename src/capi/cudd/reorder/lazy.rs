//! The attributes of BDD variables that lazy sifting reads.

use crate::capi::boundary::*;
use crate::kernel::Role;

unsafe fn change(dd: *mut DdManager, index: c_int, edit: impl FnOnce(&mut Role)) -> c_int {
    let body = |dd: &Manager| {
        let Some(index) = existing(dd, Kind::Bdd, index) else { return Ok(0) };
        let mut role = dd.role(index);
        edit(&mut role);
        dd.set_role(index, role).map(|()| 1)
    };
    unsafe { call(dd, 0, body) }
}

unsafe fn read<T: Into<c_int>>(dd: *mut DdManager, index: c_int, field: impl FnOnce(Role) -> T) -> c_int {
    unsafe { access(dd, |dd| existing(dd, Kind::Bdd, index).map(|index| field(dd.role(index)).into())) }.unwrap_or(-1)
}

fn request(role: &mut Role, grouping: Cudd_LazyGroupType) {
    if !matches!(role.grouping, CUDD_LAZY_HARD_GROUP | CUDD_LAZY_UNGROUP) {
        role.grouping = grouping;
    }
}

/// Declares a variable a primary input, as each is at first. Returns 1, or 0 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetPiVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.variable_type = CUDD_VAR_PRIMARY_INPUT) }
}

/// Declares a variable one of the present state. Returns 1, or 0 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetPsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.variable_type = CUDD_VAR_PRESENT_STATE) }
}

/// Declares a variable one of the next state. Returns 1, or 0 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetNsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.variable_type = CUDD_VAR_NEXT_STATE) }
}

/// Whether a variable is a primary input; -1 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsPiVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.variable_type == CUDD_VAR_PRIMARY_INPUT) }
}

/// Whether a variable is one of the present state; -1 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsPsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.variable_type == CUDD_VAR_PRESENT_STATE) }
}

/// Whether a variable is one of the next state; -1 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsNsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.variable_type == CUDD_VAR_NEXT_STATE) }
}

/// Names the partner that lazy sifting keeps a variable close to. Returns 1, or 0 if there is no variable `index`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetPairIndex(dd: *mut DdManager, index: c_int, pairIndex: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.partner = Some(pairIndex)) }
}

/// A variable's partner; 0 if none was named, and -1 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddReadPairIndex(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.partner.unwrap_or(0)) }
}

/// Lets lazy sifting move a variable together with its partner, unless it was marked as hard or as ungrouped. Returns
/// 1, or 0 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetVarToBeGrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| request(role, CUDD_LAZY_SOFT_GROUP)) }
}

/// Takes back `Cudd_bddSetVarToBeGrouped`. Returns 1, or 0 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddResetVarToBeGrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| request(role, CUDD_LAZY_NONE)) }
}

/// Like `Cudd_bddSetVarToBeGrouped`, but `Cudd_bddResetVarToBeGrouped` does not take it back.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetVarHardGroup(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.grouping = CUDD_LAZY_HARD_GROUP) }
}

/// Keeps lazy sifting from tying a variable to its partner. Returns 1, or 0 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetVarToBeUngrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.grouping = CUDD_LAZY_UNGROUP) }
}

/// CUDD_LAZY_SOFT_GROUP or CUDD_LAZY_HARD_GROUP if a variable is to be grouped, else 0; -1 if there is no such
/// variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarToBeGrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| if role.wants_group() { role.grouping as c_int } else { 0 }) }
}

/// Whether a variable is kept from being tied to its partner; -1 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarToBeUngrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.grouping == CUDD_LAZY_UNGROUP) }
}

/// Whether a variable is marked as in a hard group; -1 if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarHardGroup(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.grouping == CUDD_LAZY_HARD_GROUP) }
}
