//! Yes-or-no questions, which make no node. On failure they answer no.

use crate::capi::boundary::*;
use ops::bdd::compare::leq;
use ops::query::questions::{equal_unless, is_decreasing, is_dependent, is_independent, is_symmetric, leq_unless};

/// The variable with this index, or `None` if it does not exist yet. That is no error: nothing depends on it.
fn variable(dd: &Manager, index: c_int) -> Result<Option<Edge>> {
    natural(index).map(|_| existing(dd, Kind::Bdd, index).map(|index| dd.projection(index)))
}

unsafe fn ask(dd: *mut DdManager, question: impl FnOnce(&Manager) -> Result<bool>) -> c_int {
    unsafe { call(dd, false, question) }.into()
}

/// Whether `f` decreases in variable `i`, as a constant. A function increases where its complement decreases, so
/// `negate` asks the opposite question.
unsafe fn unateness(dd: *mut DdManager, f: *mut DdNode, negate: bool, i: c_int) -> *mut DdNode {
    let answer = |dd: &Manager| {
        let f = dd.bdd(f)?.not_if(negate);
        let holds = variable(dd, i)?.map_or(Ok(true), |variable| is_decreasing(dd, f, variable))?;
        Ok(dd.pointer(Edge::ONE.not_if(!holds)))
    };
    unsafe { call(dd, null_mut(), answer) }
}

/// Tests whether setting variable `i`, which need not exist, never turns the BDD `f` from false to true. Makes no
/// node. Returns the constant true if so and false if not, unreferenced, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Decreasing(dd: *mut DdManager, f: *mut DdNode, i: c_int) -> *mut DdNode {
    unsafe { unateness(dd, f, false, i) }
}

/// Tests whether setting variable `i`, which need not exist, never turns the BDD `f` from true to false. Makes no
/// node. Returns the constant true if so and false if not, unreferenced, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Increasing(dd: *mut DdManager, f: *mut DdNode, i: c_int) -> *mut DdNode {
    unsafe { unateness(dd, f, true, i) }
}

/// Returns 1 if `F` and `G`, two BDDs or two ADDs, are equal wherever the don't-care set `D` is false or 0, and 0
/// if not. Makes no node. A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EquivDC(
    dd: *mut DdManager,
    F: *mut DdNode,
    G: *mut DdNode,
    D: *mut DdNode,
) -> c_int {
    unsafe { ask(dd, |dd| equal_unless(dd, dd.bdd(F)?, dd.bdd(G)?, dd.bdd(D)?)) }
}

/// Returns 1 if `f` implies `g` wherever `D` is false, and 0 if not. All three are BDDs. Makes no node.
/// A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLeqUnless(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    D: *mut DdNode,
) -> c_int {
    unsafe { ask(dd, |dd| leq_unless(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(D)?)) }
}

/// Returns 1 if, on the points of the BDD `f`, the variable `var` is a function of the others, and 0 if not. `var`
/// is the variable's node, not its index. Makes no node. A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarIsDependent(dd: *mut DdManager, f: *mut DdNode, var: *mut DdNode) -> c_int {
    unsafe { ask(dd, |dd| is_dependent(dd, dd.bdd(f)?, dd.projection(index_of(dd, var)?))) }
}

/// Returns 1 if variable `id` is set (`phase` 1) or clear (`phase` 0) on every point of the BDD `f`, and 0 if not.
/// Creates the variable if need be. A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsVarEssential(
    dd: *mut DdManager,
    f: *mut DdNode,
    id: c_int,
    phase: c_int,
) -> c_int {
    unsafe { ask(dd, |dd| leq(dd, dd.bdd(f)?, dd.variable(natural(id)?)?.not_if(phase == 0))) }
}

/// Returns 1 if exchanging the variables with these two indices leaves the BDD `f` as it is, and 0 if not. The
/// variables need not exist. Makes no node. A failure also returns 0, with the error code set.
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
