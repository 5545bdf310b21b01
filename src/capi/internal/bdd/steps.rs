//! BDD operations as steps of a larger one. Where reordering interrupts, they return NULL instead of starting again.

use crate::capi::boundary::*;
use crate::capi::cudd::{copy_from, solve_into};
use crate::kernel::gather;
use crate::ops::bdd::{cofactor, compare, literals, minimize, minterms, quantify, select};

/// `Cudd_bddConstrain` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddConstrainRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| minimize::constrain(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// The recursion of `Cudd_bddRestrict`, without the retry. The result may be larger than `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddRestrictRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| minimize::substitute_siblings(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// `Cudd_bddNPAnd` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddNPAndRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| minimize::non_polluting_and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_bddIntersect` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddIntersectRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| compare::intersect(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_bddXorExistAbstract` without the retry or a check of the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddXorExistAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::xor_exists(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(cube)?)) }
}

/// `Cudd_bddBooleanDiff` without the retry, for the variable `var`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddBooleanDiffRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    var: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::boolean_difference(dd, dd.bdd(f)?, dd.projection(index_of(dd, var)?))) }
}

/// `Cudd_bddCompose` without the retry, for the variable `proj`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddComposeRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    proj: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| cofactor::compose(dd, dd.bdd(f)?, dd.bdd(g)?, dd.projection(index_of(dd, proj)?))) }
}

/// `Cudd_bddLiteralSetIntersection` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddLiteralSetIntersectionRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| literals::common(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_CProjection` without the retry or a check of the cube. `Ysupp` is the support of `Y`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCProjectionRecur(
    dd: *mut DdManager,
    R: *mut DdNode,
    Y: *mut DdNode,
    Ysupp: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| select::project(dd, dd.bdd(R)?, dd.bdd(Y)?, dd.bdd(Ysupp)?)) }
}

/// `Cudd_bddTransfer` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddTransfer(
    ddS: *mut DdManager,
    ddD: *mut DdManager,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(ddD, |dd| copy_from(ddS, dd, f)) }
}

/// `Cudd_SolveEqn` without the retry. It fills the caller's `G` and `yIndex` from item `i` to before item `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddSolveEqnRecur(
    dd: *mut DdManager,
    F: *mut DdNode,
    Y: *mut DdNode,
    G: *mut *mut DdNode,
    n: c_int,
    yIndex: *mut c_int,
    i: c_int,
) -> *mut DdNode {
    unsafe {
        step(dd, |dd| {
            let first = natural(i)?;
            let count = natural(n)?
                .checked_sub(first)
                .filter(|_| !G.is_null() && !yIndex.is_null())
                .ok_or(Error::InvalidArgument)?;
            solve_into(dd, dd.bdd(F)?, dd.bdd(Y)?, count, G.add(first), yIndex.add(first))
        })
    }
}

/// `Cudd_SplitSet` without the retry: `n` minterms of `p` over the variables whose levels have 0 in `varSeen`. The
/// levels at which the choice was divided get -1. The table of counts and the last two numbers are not needed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddSplitSetRecur(
    dd: *mut DdManager,
    _mtable: *mut c_void,
    varSeen: *mut c_int,
    p: *mut DdNode,
    n: f64,
    _max: f64,
    _index: c_int,
) -> *mut DdNode {
    unsafe {
        step(dd, |dd| {
            let marks = items(varSeen, dd.size.get())?.iter().zip(dd.order(Kind::Bdd));
            let free = gather(marks.filter(|&(&mark, _)| mark == 0).map(|(_, index)| index as usize))?;
            let mut divided = Vec::new();
            divided.room_for(free.len())?;
            let result = minterms::split_off(dd, dd.bdd(p)?, &free, n, |level| divided.push(level))?;
            divided.into_iter().for_each(|level| store(varSeen.add(level as usize), -1));
            Ok(result)
        })
    }
}
