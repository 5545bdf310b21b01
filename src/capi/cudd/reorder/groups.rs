//! Groups of variables, which reordering keeps together.

use crate::capi::boundary::*;
use ::reorder;
use kernel::groups::{MtrNode, Relocation, link_to};

unsafe fn set_tree(dd: &Manager, kind: Kind, root: *mut MtrNode) -> Result<()> {
    unsafe { dd.groups(kind).replace(root.as_ref()) };
    let new_low = |group: &MtrNode| {
        // A group of all the variables starts at level 0, wherever the variable that its `low` names now stands.
        let has_all = group.contains(&(0..dd.variable_count(kind)));
        Ok(if has_all { 0 } else { dd.expected_level(kind, group.low.get()) })
    };
    Relocation::new(dd.groups(kind).root().into_iter().flat_map(MtrNode::subtree), new_low)?.apply();
    dd.groups(kind).update_indices();
    Ok(())
}

unsafe fn make_group(dd: *mut DdManager, kind: Kind, index: c_uint, size: c_uint, flags: c_uint) -> *mut MtrNode {
    unsafe { call(dd, null_mut(), |dd| Ok(link_to(Some(dd.groups(kind).make_group(index, size, flags)?)))) }
}

/// Makes a group, which reordering keeps together, of the `size` BDD variables from the level of the variable with
/// index `low` down. They need not exist yet. `flags` is MTR_DEFAULT, or MTR_FIXED to keep their order. Variables
/// outside all groups are reordered only if they existed at the last such call. Returns the group, which the
/// manager owns, or NULL with the error code set, as when `size` is 0 or the group would cut another.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_MakeTreeNode(
    dd: *mut DdManager,
    low: c_uint,
    size: c_uint,
    flags: c_uint,
) -> *mut MtrNode {
    unsafe { make_group(dd, Kind::Bdd, low, size, flags) }
}

/// Makes a group, which reordering keeps together, of the `size` ZDD variables from the level of the variable with
/// index `low` down. They need not exist yet. `flags` is MTR_DEFAULT, or MTR_FIXED to keep their order. Returns the
/// group, which the manager owns, or NULL with the error code set, as when `size` is 0 or the group would cut
/// another.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_MakeZddTreeNode(
    dd: *mut DdManager,
    low: c_uint,
    size: c_uint,
    flags: c_uint,
) -> *mut MtrNode {
    unsafe { make_group(dd, Kind::Zdd, low, size, flags) }
}

/// Returns the root of the groups of BDD variables, which the manager owns, or NULL if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadTree(dd: *mut DdManager) -> *mut MtrNode {
    unsafe { access(dd, |dd| dd.tree.get()) }
}

/// Returns the root of the groups of ZDD variables, which the manager owns, or NULL if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZddTree(dd: *mut DdManager) -> *mut MtrNode {
    unsafe { access(dd, |dd| dd.tree_z.get()) }
}

/// Frees the groups of BDD variables and takes over `tree`, which may be NULL. Each `low` in it is the index of the
/// group's top variable, and is changed to its level. Reordering moves no variable that lies outside the root.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetTree(dd: *mut DdManager, tree: *mut MtrNode) {
    unsafe { call(dd, (), |dd| set_tree(dd, Kind::Bdd, tree)) }
}

/// Frees the groups of ZDD variables and takes over `tree`, which may be NULL. Each `low` in it is the index of the
/// group's top variable, and is changed to its level. Reordering moves no variable that lies outside the root.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetZddTree(dd: *mut DdManager, tree: *mut MtrNode) {
    unsafe { call(dd, (), |dd| set_tree(dd, Kind::Zdd, tree)) }
}

/// Frees the groups of BDD variables, if there are any. Pointers to them become invalid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FreeTree(dd: *mut DdManager) {
    unsafe { Cudd_SetTree(dd, null_mut()) }
}

/// Frees the groups of ZDD variables, if there are any. Pointers to them become invalid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FreeZddTree(dd: *mut DdManager) {
    unsafe { Cudd_SetZddTree(dd, null_mut()) }
}

/// Gives each BDD variable `i` the `multiplicity` ZDD variables from index `i * multiplicity` on, which are made if
/// need be and form a fixed group. `multiplicity` is at least 1, and 2 for covers. The ZDDs get the order and the
/// groups of the BDDs, and their old groups are freed. Returns 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddVarsFromBddVars(dd: *mut DdManager, multiplicity: c_int) -> c_int {
    unsafe {
        status(dd, |dd| {
            reorder::mirror_order(dd, natural(multiplicity)?)?;
            dd.mirror_groups(multiplicity as u32)
        })
    }
}
