//! Groups of variables, which reordering keeps together.

use crate::capi::boundary::*;
use crate::kernel::groups::{MtrNode, Relocation, link_to};
use crate::reorder;

unsafe fn set_tree(dd: &Manager, kind: Kind, root: *mut MtrNode) -> Result<()> {
    unsafe { dd.replace_groups(kind, root.as_ref()) };
    let new_low = |group: &MtrNode| {
        // A group of all the variables has them in any order.
        let has_all = group.contains(&(0..dd.variable_count(kind)));
        Ok(if has_all { 0 } else { dd.expected_level(kind, group.low.get()) })
    };
    Relocation::new(dd.groups(kind).into_iter().flat_map(MtrNode::subtree), new_low)?.apply();
    dd.name_groups(kind);
    Ok(())
}

unsafe fn make_group(dd: *mut DdManager, kind: Kind, index: c_uint, size: c_uint, flags: c_uint) -> *mut MtrNode {
    unsafe { call(dd, null_mut(), |dd| Ok(link_to(Some(dd.make_group(kind, index, size, flags)?)))) }
}

/// Groups the `size` BDD variables from the level of variable `low` down. They need not exist yet. `flags` is
/// MTR_DEFAULT, or MTR_FIXED to keep their order. Returns the group, which the manager owns, or NULL, as when it
/// would cut another.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_MakeTreeNode(
    dd: *mut DdManager,
    low: c_uint,
    size: c_uint,
    flags: c_uint,
) -> *mut MtrNode {
    unsafe { make_group(dd, Kind::Bdd, low, size, flags) }
}

/// `Cudd_MakeTreeNode` for ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_MakeZddTreeNode(
    dd: *mut DdManager,
    low: c_uint,
    size: c_uint,
    flags: c_uint,
) -> *mut MtrNode {
    unsafe { make_group(dd, Kind::Zdd, low, size, flags) }
}

/// The root of the groups of BDD variables, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadTree(dd: *mut DdManager) -> *mut MtrNode {
    unsafe { access(dd, |dd| dd.tree.get()) }
}

/// The root of the groups of ZDD variables, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadZddTree(dd: *mut DdManager) -> *mut MtrNode {
    unsafe { access(dd, |dd| dd.tree_z.get()) }
}

/// Frees the groups of BDD variables and takes over `tree`, in which each `low` is the index of the group's top
/// variable. Reordering moves no variable that lies outside the root.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetTree(dd: *mut DdManager, tree: *mut MtrNode) {
    unsafe { call(dd, (), |dd| set_tree(dd, Kind::Bdd, tree)) }
}

/// `Cudd_SetTree` for ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetZddTree(dd: *mut DdManager, tree: *mut MtrNode) {
    unsafe { call(dd, (), |dd| set_tree(dd, Kind::Zdd, tree)) }
}

/// Frees the groups of BDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FreeTree(dd: *mut DdManager) {
    unsafe { Cudd_SetTree(dd, null_mut()) }
}

/// Frees the groups of ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FreeZddTree(dd: *mut DdManager) {
    unsafe { Cudd_SetZddTree(dd, null_mut()) }
}

/// Gives BDD variable `i` the `multiplicity` ZDD variables from `i * multiplicity` on, which are made if need be and
/// form a fixed group. The ZDDs get the order and the groups of the BDDs; their old groups are freed. Returns 1, or 0
/// on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddVarsFromBddVars(dd: *mut DdManager, multiplicity: c_int) -> c_int {
    unsafe {
        status(dd, |dd| {
            reorder::mirror_order(dd, natural(multiplicity)?)?;
            dd.mirror_groups(multiplicity as u32)
        })
    }
}
