//! The attributes of BDD variables for lazy sifting. It reads the partners and the marks for grouping; whether a
//! variable is an input or a bit of the state is only stored.

use crate::capi::boundary::*;
use kernel::Role;

unsafe fn change(dd: *mut DdManager, index: c_int, edit: impl FnOnce(&mut Role)) -> c_int {
    let body = |dd: &Manager| {
        let Some(index) = existing(dd, Kind::Bdd, index) else { return Ok(0) };
        let mut role = dd.roles.get(index);
        edit(&mut role);
        dd.roles.set(index, role).map(|()| 1)
    };
    unsafe { call(dd, 0, body) }
}

unsafe fn read<T: Into<c_int>>(dd: *mut DdManager, index: c_int, field: impl FnOnce(Role) -> T) -> c_int {
    unsafe { access(dd, |dd| existing(dd, Kind::Bdd, index).map(|index| field(dd.roles.get(index)).into())) }
        .unwrap_or(-1)
}

fn request(role: &mut Role, grouping: Cudd_LazyGroupType) {
    if !matches!(role.grouping, CUDD_LAZY_HARD_GROUP | CUDD_LAZY_UNGROUP) {
        role.grouping = grouping;
    }
}

/// Marks BDD variable `index` as a primary input, as each is at first. Reordering does not read this mark. Returns
/// 1, or 0 if there is no such variable, which sets no error code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetPiVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.variable_type = CUDD_VAR_PRIMARY_INPUT) }
}

/// Marks BDD variable `index` as one of the present state. Reordering does not read this mark. Returns 1, or 0 if
/// there is no such variable, which sets no error code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetPsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.variable_type = CUDD_VAR_PRESENT_STATE) }
}

/// Marks BDD variable `index` as one of the next state. Reordering does not read this mark. Returns 1, or 0 if
/// there is no such variable, which sets no error code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetNsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.variable_type = CUDD_VAR_NEXT_STATE) }
}

/// Returns 1 if BDD variable `index` is marked as a primary input, as each is at first, and 0 if not. Returns -1,
/// without an error code, if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsPiVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.variable_type == CUDD_VAR_PRIMARY_INPUT) }
}

/// Returns 1 if BDD variable `index` is marked as one of the present state, and 0 if not. Returns -1, without an
/// error code, if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsPsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.variable_type == CUDD_VAR_PRESENT_STATE) }
}

/// Returns 1 if BDD variable `index` is marked as one of the next state, and 0 if not. Returns -1, without an error
/// code, if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsNsVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.variable_type == CUDD_VAR_NEXT_STATE) }
}

/// Makes `pairIndex`, which is not checked, the partner that lazy sifting keeps BDD variable `index` close to. The
/// partner's own partner does not change. Returns 1, or 0 if there is no variable `index`, which sets no error
/// code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetPairIndex(dd: *mut DdManager, index: c_int, pairIndex: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.partner = Some(pairIndex)) }
}

/// Returns the index of the partner of BDD variable `index`, or 0 if `Cudd_bddSetPairIndex` gave it none. Returns
/// -1, without an error code, if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddReadPairIndex(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.partner.unwrap_or(0)) }
}

/// Lets lazy sifting move BDD variable `index` together with its partner, unless it was marked as hard or as
/// ungrouped. Returns 1, or 0 if there is no such variable, which sets no error code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetVarToBeGrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| request(role, CUDD_LAZY_SOFT_GROUP)) }
}

/// Takes back `Cudd_bddSetVarToBeGrouped` for BDD variable `index`. A mark as hard or as ungrouped stays. Returns
/// 1, or 0 if there is no such variable, which sets no error code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddResetVarToBeGrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| request(role, CUDD_LAZY_NONE)) }
}

/// Lets lazy sifting move BDD variable `index` together with its partner, whatever it was marked as.
/// `Cudd_bddResetVarToBeGrouped` does not take this back. Returns 1, or 0 if there is no such variable, which sets
/// no error code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetVarHardGroup(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.grouping = CUDD_LAZY_HARD_GROUP) }
}

/// Keeps lazy sifting from tying BDD variable `index` to its partner, whatever it was marked as. Returns 1, or 0 if
/// there is no such variable, which sets no error code, or if memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSetVarToBeUngrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { change(dd, index, |role| role.grouping = CUDD_LAZY_UNGROUP) }
}

/// Returns CUDD_LAZY_SOFT_GROUP or CUDD_LAZY_HARD_GROUP if lazy sifting may move BDD variable `index` together with
/// its partner, and otherwise 0. Returns -1, without an error code, if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarToBeGrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| if role.wants_group() { role.grouping as c_int } else { 0 }) }
}

/// Returns 1 if BDD variable `index` has the mark of `Cudd_bddSetVarToBeUngrouped`, and 0 if not. Returns -1,
/// without an error code, if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarToBeUngrouped(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.grouping == CUDD_LAZY_UNGROUP) }
}

/// Returns 1 if BDD variable `index` has the mark of `Cudd_bddSetVarHardGroup`, and 0 if not. Returns -1, without
/// an error code, if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarHardGroup(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { read(dd, index, |role| role.grouping == CUDD_LAZY_HARD_GROUP) }
}
