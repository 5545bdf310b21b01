//! Decompositions. Their parts are referenced, and come in an array that the caller frees.

use super::results::referenced_array;
use crate::capi::boundary::*;
use crate::kernel::gather;
use crate::ops::bdd::decompose::{at_cut_points, by_approximation, by_iteration, by_variable, per_variable};

#[derive(Clone, Copy, PartialEq)]
enum Joint {
    And,
    Or,
}

unsafe fn two_way(
    dd: *mut DdManager,
    f: *mut DdNode,
    parts: *mut *mut *mut DdNode,
    joint: Joint,
    conjuncts: fn(&Manager, Edge) -> Result<[Edge; 2]>,
) -> c_int {
    let negate = joint == Joint::Or;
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

/// Stores an array, to be freed, of referenced functions whose conjunction is `f`: a small superset and the rest.
/// Returns their number, 1 or 2, or 0 on failure. So do the other decompositions in two.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddApproxConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Joint::And, by_approximation) }
}

/// The dual of `Cudd_bddApproxConjDecomp`: the disjunction of the parts is `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddApproxDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Joint::Or, by_approximation) }
}

/// Conjuncts of `f` from repeated supersets, for as long as the two together do not grow.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIterConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Joint::And, by_iteration) }
}

/// The dual of `Cudd_bddIterConjDecomp`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIterDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Joint::Or, by_iteration) }
}

/// Conjuncts of `f` that share out the subfunctions below a cut through its diagram.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddGenConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Joint::And, at_cut_points) }
}

/// The dual of `Cudd_bddGenConjDecomp`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddGenDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Joint::Or, at_cut_points) }
}

/// The conjuncts `f` or x, and `f` or not x, for the variable x whose larger cofactor is the smallest.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarConjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    conjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, conjuncts, Joint::And, by_variable) }
}

/// The dual of `Cudd_bddVarConjDecomp`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarDisjDecomp(
    dd: *mut DdManager,
    f: *mut DdNode,
    disjuncts: *mut *mut *mut DdNode,
) -> c_int {
    unsafe { two_way(dd, f, disjuncts, Joint::Or, by_variable) }
}

/// An array, to be freed, with a referenced conjunct of `f` for each variable, or NULL on failure. A conjunct has no
/// variable above its own. Canonical for a given order.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddConstrainDecomp(dd: *mut DdManager, f: *mut DdNode) -> *mut *mut DdNode {
    unsafe { referenced_array(dd, |dd| per_variable::conjuncts(dd, dd.bdd(f)?)).0 }
}

/// An array, to be freed, with a referenced function for each variable. Together they map every point into `f`, and
/// each point of `f` to itself. NULL if `f` is false, or on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddCharToVect(dd: *mut DdManager, f: *mut DdNode) -> *mut *mut DdNode {
    unsafe { referenced_array(dd, |dd| per_variable::vector_with_range(dd, dd.bdd(f)?)).0 }
}
