//! The variables that diagrams depend on.

use crate::capi::boundary::*;
use ops::bdd::cube::from_literals;
use ops::bdd::support::{support, support_cube};

unsafe fn support_of(dd: &Manager, F: *const *mut DdNode, n: c_int) -> Result<Vec<usize>> {
    support(dd, &unsafe { edges(dd, F, n) }?)
}

/// Computes the product of the variables that occur in any of the `n` diagrams in `F`, which may be of any kind.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VectorSupport(dd: *mut DdManager, F: *mut *mut DdNode, n: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| from_literals(dd, support_of(dd, F, n)?.into_iter().map(|index| (index, true)))) }
}

/// Returns how many variables occur in any of the `n` diagrams in `F`, which may be of any kind.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VectorSupportSize(dd: *mut DdManager, F: *mut *mut DdNode, n: c_int) -> c_int {
    unsafe { call(dd, OUT_OF_MEM, |dd| Ok(support_of(dd, F, n)?.len() as c_int)) }
}

/// Marks the variables that occur in any of the `n` diagrams in `F`, which may be of any kind, with 1 and the
/// others with 0. The array has an item for each BDD variable, or for each ZDD variable if those are more.
/// Returns the array, which the caller frees with `free`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VectorSupportIndex(
    dd: *mut DdManager,
    F: *mut *mut DdNode,
    n: c_int,
) -> *mut c_int {
    unsafe {
        call(dd, null_mut(), |dd| {
            let (used, count) = (support_of(dd, F, n)?, dd.variable_count(Kind::Bdd).max(dd.variable_count(Kind::Zdd)));
            export((0..count).map(|index| used.binary_search(&index).is_ok().into()))
        })
    }
}

/// Returns how many variables occur in any of the `n` diagrams in `F`, which may be of any kind. Unless `indices`
/// is NULL, it gets their sorted indices: an array that the caller frees with `free`, or NULL if there are none.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VectorSupportIndices(
    dd: *mut DdManager,
    F: *mut *mut DdNode,
    n: c_int,
    indices: *mut *mut c_int,
) -> c_int {
    unsafe {
        call(dd, OUT_OF_MEM, |dd| {
            let used = support_of(dd, F, n)?;
            let is_wanted = !used.is_empty() && !indices.is_null();
            store(indices, if is_wanted { export(used.iter().map(|&index| index as c_int))? } else { null_mut() });
            Ok(used.len() as c_int)
        })
    }
}

/// Computes the product of the variables that occur in the BDD, ADD or ZDD `f`. For a constant that is true.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Support(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| support_cube(dd, dd.edge(f)?)) }
}

/// Returns how many variables occur in the BDD, ADD or ZDD `f`.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupportSize(dd: *mut DdManager, mut f: *mut DdNode) -> c_int {
    unsafe { Cudd_VectorSupportSize(dd, &mut f, 1) }
}

/// Marks the variables that occur in the BDD, ADD or ZDD `f` with 1, and the others with 0. The array has an item
/// for each BDD variable, or for each ZDD variable if those are more.
/// Returns the array, which the caller frees with `free`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupportIndex(dd: *mut DdManager, mut f: *mut DdNode) -> *mut c_int {
    unsafe { Cudd_VectorSupportIndex(dd, &mut f, 1) }
}

/// Returns how many variables occur in the BDD, ADD or ZDD `f`. Unless `indices` is NULL, it gets their sorted
/// indices: an array that the caller frees with `free`, or NULL if there are none.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupportIndices(
    dd: *mut DdManager,
    mut f: *mut DdNode,
    indices: *mut *mut c_int,
) -> c_int {
    unsafe { Cudd_VectorSupportIndices(dd, &mut f, 1, indices) }
}

/// Stores three products of variables as unreferenced BDDs: those that occur in both `f` and `g`, in `f` alone, and
/// in `g` alone. The diagrams may be of any kind, and any of the three pointers may be NULL.
/// Returns 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ClassifySupport(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    common: *mut *mut DdNode,
    onlyF: *mut *mut DdNode,
    onlyG: *mut *mut DdNode,
) -> c_int {
    unsafe {
        status(dd, |dd| {
            let (of_f, of_g) = (support(dd, &[dd.edge(f)?])?, support(dd, &[dd.edge(g)?])?);
            let part = |own: &[usize], other: &[usize], shared: bool| {
                from_literals(
                    dd,
                    own.iter().filter(|index| other.binary_search(index).is_ok() == shared).map(|&index| (index, true)),
                )
            };
            let cubes = dd.run_all(|| {
                Ok([
                    dd.hold(part(&of_f, &of_g, true)?)?,
                    dd.hold(part(&of_f, &of_g, false)?)?,
                    part(&of_g, &of_f, false)?,
                ])
            })?;
            [common, onlyF, onlyG].into_iter().zip(cubes).for_each(|(place, cube)| store(place, dd.pointer(cube)));
            Ok(())
        })
    }
}
