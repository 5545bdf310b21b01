//! Numbers about functions, found without making a node.

use crate::capi::boundary::*;
use crate::kernel::reachable;
use crate::ops::bdd::distance::distance_to_point;
use crate::ops::bdd::estimate::{cofactor_size, nodes_past_variable};
use crate::ops::bdd::probability::{correlation, signatures};

/// The share of all points on which `f` and `g` agree, or CUDD_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddCorrelation(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| correlation(dd, dd.bdd(f)?, dd.bdd(g)?, |_| 0.5)) }
}

/// The probability that `f` and `g` agree where each variable `i` is set with probability `prob[i]`, or
/// CUDD_OUT_OF_MEM.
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

/// An array, to be freed: for each variable the share of points where the positive cofactor of a BDD or ADD is not
/// zero, then that share for the function itself. NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CofMinterm(dd: *mut DdManager, node: *mut DdNode) -> *mut f64 {
    unsafe { call(dd, null_mut(), |dd| export(signatures(dd, dd.bdd(node)?)?.into_iter())) }
}

/// How many values of `minterm`, which has one for each variable, must flip to reach a point of `f`; at most
/// `upperBound`. CUDD_OUT_OF_MEM on failure.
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

/// The nodes of `f` with variable `i` set (`phase` 1) or clear (0), or CUDD_OUT_OF_MEM. The number is exact.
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

/// An upper bound on the nodes of `f` with variable `i` set, or CUDD_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EstimateCofactorSimple(f: *mut DdNode, i: c_int) -> c_int {
    call_unmanaged(OUT_OF_MEM, || Ok(nodes_past_variable(unsafe { node(f) }?, i as u32)? as c_int))
}

/// Reads an array that need only reach as far as the variables that are asked for.
unsafe fn by_index<T: Copy>(array: *const T) -> Result<impl Fn(usize) -> T> {
    if array.is_null() { Err(Error::InvalidArgument) } else { Ok(move |index| unsafe { *array.add(index) }) }
}
