//! Correlations, distances and size estimates, all found without making a node.

use crate::capi::boundary::*;
use kernel::reachable;
use ops::query::distance::distance_to_point;
use ops::query::estimate::{cofactor_size, nodes_past_variable};
use ops::query::probability::{correlation, signatures};

/// Returns the share of all points on which the BDDs `f` and `g` agree, from 0 to 1. Makes no node.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddCorrelation(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| correlation(dd, dd.bdd(f)?, dd.bdd(g)?, |_| 0.5)) }
}

/// Returns the probability that the BDDs `f` and `g` agree, where each variable `i` is 1 with probability
/// `prob[i]`. `prob` must reach the highest index in either BDD.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddCorrelationWeights(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    prob: *mut f64,
) -> f64 {
    unsafe {
        call(dd, OUT_OF_MEM.into(), |dd| {
            let chance = by_index(prob)?;
            correlation(dd, dd.bdd(f)?, dd.bdd(g)?, chance)
        })
    }
}

/// Computes, for each variable by index, the share of points where the positive cofactor of the BDD or ADD `node`
/// is not zero. A last item has that share for the function itself.
/// Returns `Cudd_ReadSize` + 1 doubles that the caller frees with `free`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CofMinterm(dd: *mut DdManager, node: *mut DdNode) -> *mut f64 {
    unsafe { call(dd, null_mut(), |dd| export(signatures(dd, dd.bdd(node)?)?.into_iter())) }
}

/// Returns how many values of `minterm` must flip to reach a point where the BDD or ADD `f` is neither false nor
/// the background, or `upperBound` if that is less. `minterm` has 0 or 1 for each variable, by index.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_MinHammingDist(
    dd: *mut DdManager,
    f: *mut DdNode,
    minterm: *mut c_int,
    upperBound: c_int,
) -> c_int {
    unsafe {
        call(dd, OUT_OF_MEM, |dd| {
            let value = by_index(minterm)?;
            distance_to_point(dd, dd.bdd(f)?, |index| value(index) != 0, upperBound)
        })
    }
}

/// Returns the nodes, constants included, that the BDD or ADD `f` would have with variable `i` set (`phase` 1) or
/// clear (0). The number is exact, and no node is made. The variable need not exist.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EstimateCofactor(
    dd: *mut DdManager,
    f: *mut DdNode,
    i: c_int,
    phase: c_int,
) -> c_int {
    unsafe {
        call(dd, OUT_OF_MEM, |dd| {
            let f = dd.bdd(f)?;
            let size = match natural(i)? {
                index if index >= dd.variable_count(Kind::Bdd) => reachable([dd.node(f)])?.len(),
                index => cofactor_size(dd, f, dd.level_of(Kind::Bdd, index), phase == 1)?,
            };
            Ok(size as c_int)
        })
    }
}

/// Returns an upper bound on the nodes that the BDD or ADD `f` would have with variable `i` set. Makes no node.
/// Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EstimateCofactorSimple(f: *mut DdNode, i: c_int) -> c_int {
    call_unmanaged(OUT_OF_MEM, || Ok(nodes_past_variable(unsafe { node(f) }?, i as u32)? as c_int))
}

/// Reads the caller's array item by item, as it need only reach as far as the variables that are asked for.
unsafe fn by_index<T: Copy>(array: *const T) -> Result<impl Fn(usize) -> T> {
    if array.is_null() { Err(Error::InvalidArgument) } else { Ok(move |index| unsafe { *array.add(index) }) }
}
