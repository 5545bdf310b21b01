//! Yes-or-no questions, which make no node. On failure they answer no.

use crate::capi::boundary::*;
use crate::ops::bdd::compare::leq;
use crate::ops::bdd::questions::{equal_unless, is_decreasing, is_dependent, is_independent, is_symmetric, leq_unless};

/// `None` for a variable that does not exist yet, on which nothing depends.
fn variable(dd: &Manager, index: c_int) -> Result<Option<Edge>> {
    natural(index).map(|_| existing(dd, Kind::Bdd, index).map(|index| dd.projection(index)))
}

unsafe fn ask(dd: *mut DdManager, question: impl FnOnce(&Manager) -> Result<bool>) -> c_int {
    unsafe { call(dd, false, question) }.into()
}

unsafe fn unateness(dd: *mut DdManager, f: *mut DdNode, negate: bool, i: c_int) -> *mut DdNode {
    let answer = |dd: &Manager| {
        let f = dd.bdd(f)?.not_if(negate);
        let holds = variable(dd, i)?.map_or(Ok(true), |variable| is_decreasing(dd, f, variable))?;
        Ok(dd.pointer(Edge::ONE.not_if(!holds)))
    };
    unsafe { call(dd, null_mut(), answer) }
}

/// The constant true if setting variable `i` never turns `f` from false to true, else the constant false. NULL on
/// failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Decreasing(dd: *mut DdManager, f: *mut DdNode, i: c_int) -> *mut DdNode {
    unsafe { unateness(dd, f, false, i) }
}

/// Like `Cudd_Decreasing`, for never turning `f` from true to false.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Increasing(dd: *mut DdManager, f: *mut DdNode, i: c_int) -> *mut DdNode {
    unsafe { unateness(dd, f, true, i) }
}

/// Whether two BDDs, or two ADDs, are equal wherever `D` is false or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EquivDC(
    dd: *mut DdManager,
    F: *mut DdNode,
    G: *mut DdNode,
    D: *mut DdNode,
) -> c_int {
    unsafe { ask(dd, |dd| equal_unless(dd, dd.bdd(F)?, dd.bdd(G)?, dd.bdd(D)?)) }
}

/// Whether `f` implies `g` wherever `D` is false.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLeqUnless(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    D: *mut DdNode,
) -> c_int {
    unsafe { ask(dd, |dd| leq_unless(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(D)?)) }
}

/// Whether, on the points of `f`, the variable `var` is a function of the others.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarIsDependent(dd: *mut DdManager, f: *mut DdNode, var: *mut DdNode) -> c_int {
    unsafe { ask(dd, |dd| is_dependent(dd, dd.bdd(f)?, dd.projection(index_of(dd, var)?))) }
}

/// Whether variable `id` is set (`phase` 1) or clear (0) on every point of `f`. Creates the variable if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarEssential(
    dd: *mut DdManager,
    f: *mut DdNode,
    id: c_int,
    phase: c_int,
) -> c_int {
    unsafe { ask(dd, |dd| leq(dd, dd.bdd(f)?, dd.variable(natural(id)?)?.not_if(phase == 0))) }
}

/// Whether exchanging two variables leaves `f` as it is. They need not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VarsAreSymmetric(
    dd: *mut DdManager,
    f: *mut DdNode,
    index1: c_int,
    index2: c_int,
) -> c_int {
    unsafe {
        ask(dd, |dd| match (dd.bdd(f)?, variable(dd, index1)?, variable(dd, index2)?) {
            (f, Some(x), Some(y)) if x != y => is_symmetric(dd, f, x, y),
            (f, Some(x), None) | (f, None, Some(x)) => is_independent(dd, f, x),
            _ => Ok(true),
        })
    }
}
