//! The variables that diagrams depend on.

use crate::capi::boundary::*;
use crate::ops::cube::from_literals;
use crate::ops::support::{support, support_cube};

unsafe fn support_of(dd: &Manager, F: *const *mut DdNode, n: c_int) -> Result<Vec<usize>> {
    support(dd, &unsafe { edges(dd, F, n) }?)
}

/// The product of the variables that any of the `n` diagrams depends on, as an unreferenced BDD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VectorSupport(dd: *mut DdManager, F: *mut *mut DdNode, n: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| from_literals(dd, support_of(dd, F, n)?.into_iter().map(|index| (index, true)))) }
}

/// How many variables the `n` diagrams depend on, or CUDD_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VectorSupportSize(dd: *mut DdManager, F: *mut *mut DdNode, n: c_int) -> c_int {
    unsafe { call(dd, OUT_OF_MEM, |dd| Ok(support_of(dd, F, n)?.len() as c_int)) }
}

/// An array, to be freed, with 1 for each variable that the `n` diagrams depend on and 0 for the others.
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

/// Stores in `*indices` the sorted indices of the variables that the `n` diagrams depend on: an array to be freed, or
/// NULL for none. Returns their number, or CUDD_OUT_OF_MEM.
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

/// `Cudd_VectorSupport` of one diagram.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Support(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| support_cube(dd, dd.edge(f)?)) }
}

/// `Cudd_VectorSupportSize` of one diagram.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupportSize(dd: *mut DdManager, mut f: *mut DdNode) -> c_int {
    unsafe { Cudd_VectorSupportSize(dd, &mut f, 1) }
}

/// `Cudd_VectorSupportIndex` of one diagram.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupportIndex(dd: *mut DdManager, mut f: *mut DdNode) -> *mut c_int {
    unsafe { Cudd_VectorSupportIndex(dd, &mut f, 1) }
}

/// `Cudd_VectorSupportIndices` of one diagram.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupportIndices(
    dd: *mut DdManager,
    mut f: *mut DdNode,
    indices: *mut *mut c_int,
) -> c_int {
    unsafe { Cudd_VectorSupportIndices(dd, &mut f, 1, indices) }
}

/// Stores three unreferenced products of variables: those of both `f` and `g`, of `f` alone, and of `g` alone.
/// Returns 1, or 0 on failure.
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
