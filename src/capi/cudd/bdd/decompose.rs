//! Decompositions. Their parts are referenced, and come in an array that the caller frees.

use crate::capi::boundary::*;
use kernel::gather;
use ops::decompose::{at_cut_points, by_approximation, by_iteration, by_variable, per_variable};

#[derive(Clone, Copy, PartialEq)]
enum Connective {
    And,
    Or,
}

/// Splits `f` with `conjuncts`, and hands the parts to C. Disjuncts are the complements of the conjuncts of the
/// complement. A part that changes nothing is left out, so there may be only one.
unsafe fn two_way(
    dd: *mut DdManager,
    f: *mut DdNode,
    parts: *mut *mut *mut DdNode,
    connective: Connective,
    conjuncts: fn(&Manager, Edge) -> Result<[Edge; 2]>,
) -> c_int {
    let negate = connective == Connective::Or;
    let compute = |dd: &Manager| {
        if parts.is_null() {
            return Err(Error::InvalidArgument);
        }
        let both = conjuncts(dd, dd.bdd(f)?.not_if(negate))?;
        let needed = match both {
            [Edge::ONE, _] => &both[1..],
            [_, Edge::ONE] => &both[..1],
            _ => &both,
        };
        gather(needed.iter().map(|part| part.not_if(negate)))
    };
    let (array, count) = unsafe { referenced_array(dd, compute) };
    unsafe { store(parts, array) };
    count
}

/// Splits the BDD `f` into parts whose conjunction is `f`: a small superset and the rest.
/// Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
/// their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddApproxConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Connective::And, by_approximation) }
}

/// Splits the BDD `f` into parts whose disjunction is `f`: a small subset and the rest.
/// Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
/// their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddApproxDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Connective::Or, by_approximation) }
}

/// Splits the BDD `f` into conjuncts by repeated supersets, for as long as the two together do not grow.
/// Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
/// their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIterConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Connective::And, by_iteration) }
}

/// Splits the BDD `f` into disjuncts by repeated subsets, for as long as the two together do not grow.
/// Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
/// their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIterDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Connective::Or, by_iteration) }
}

/// Splits the BDD `f` into conjuncts that share out the subfunctions below a cut through its diagram.
/// Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
/// their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddGenConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Connective::And, at_cut_points) }
}

/// Splits the BDD `f` into disjuncts that share out the subfunctions below a cut through its diagram.
/// Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
/// their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddGenDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Connective::Or, at_cut_points) }
}

/// Splits the BDD `f` into the conjuncts "`f` or x" and "`f` or not x", for the variable x whose larger cofactor is
/// the smallest. Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with
/// `free`. Returns their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Connective::And, by_variable) }
}

/// Splits the BDD `f` into the disjuncts "`f` and not x" and "`f` and x", for the variable x whose larger cofactor
/// is the smallest. Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees
/// with `free`. Returns their number, 1 or 2. On failure stores NULL and returns 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Connective::Or, by_variable) }
}

/// Splits the BDD `f` into a conjunct for each variable, by index, which has no variable above its own. The split
/// is canonical for a given order. Returns an array of `Cudd_ReadSize` referenced BDDs, which the caller
/// dereferences and frees with `free`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddConstrainDecomp(dd: *mut DdManager, f: *mut DdNode) -> *mut *mut DdNode {
    unsafe { referenced_array(dd, |dd| per_variable::conjuncts(dd, dd.bdd(f)?)).0 }
}

/// Turns the set `f`, a BDD, into a function for each variable, by index. Together they map every point into `f`,
/// and each point of `f` to itself. Fails if `f` is false. Returns an array of `Cudd_ReadSize` referenced BDDs,
/// which the caller dereferences and frees with `free`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddCharToVect(dd: *mut DdManager, f: *mut DdNode) -> *mut *mut DdNode {
    unsafe { referenced_array(dd, |dd| per_variable::vector_with_range(dd, dd.bdd(f)?)).0 }
}
