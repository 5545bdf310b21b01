//! BDD operations as steps of a larger one. Where reordering interrupts, they return NULL instead of starting again.

use crate::capi::boundary::*;
use crate::capi::cudd::{copy_from, solve_into};
use kernel::gather;
use ops::bdd::{cofactor, compare, literals, quantify};
use ops::query::{minterms, select};
use ops::simplify::minimize;

/// Computes the generalised cofactor of the BDD `f` by the BDD `c`: `Cudd_bddConstrain` as a step of a larger
/// operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start
/// again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddConstrainRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| minimize::constrain(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// Simplifies the BDD `f` for the care set `c`, a BDD: the recursion of `Cudd_bddRestrict`, as a step of a larger
/// operation. The result may be larger than `f`. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1
/// means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddRestrictRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| minimize::substitute_siblings(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// Conjoins the BDDs `f` and `g`, with the variables that `f` lacks quantified away: `Cudd_bddNPAnd` as a step of a
/// larger operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must
/// start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddNPAndRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| minimize::non_polluting_and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Finds some part of the conjunction of the BDDs `f` and `g`, false only if they are disjoint: `Cudd_bddIntersect`
/// as a step of a larger operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
/// caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddIntersectRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| compare::intersect(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Existentially quantifies `cube` in the exclusive or of the BDDs `f` and `g`: `Cudd_bddXorExistAbstract` as a
/// step of a larger operation. `cube` must be a product of positive literals, which is not checked.
/// Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddXorExistAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::xor_exists(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(cube)?)) }
}

/// Computes where flipping a variable flips the BDD `f`: `Cudd_bddBooleanDiff` as a step of a larger operation.
/// `var` is the variable's node. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
/// caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddBooleanDiffRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    var: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::boolean_difference(dd, dd.bdd(f)?, dd.projection(index_of(dd, var)?))) }
}

/// Puts the BDD `g` in the place of a variable of the BDD `f`: `Cudd_bddCompose` as a step of a larger operation.
/// `proj` is the variable's node. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
/// caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddComposeRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    proj: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| cofactor::compose(dd, dd.bdd(f)?, dd.bdd(g)?, dd.projection(index_of(dd, proj)?))) }
}

/// Computes the cube of the literals that the BDD cubes `f` and `g` share: `Cudd_bddLiteralSetIntersection` as a
/// step of a larger operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
/// caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddLiteralSetIntersectionRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| literals::common(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Keeps, of the values that the BDD `R` allows for the variables of the cube `Y`, the nearest to `Y`:
/// `Cudd_CProjection` as a step of a larger operation. `Ysupp` is the `Cudd_Support` of `Y`; neither is checked to
/// be a cube. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start
/// again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCProjectionRecur(
    dd: *mut DdManager,
    R: *mut DdNode,
    Y: *mut DdNode,
    Ysupp: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| select::project(dd, dd.bdd(R)?, dd.bdd(Y)?, dd.bdd(Ysupp)?)) }
}

/// Copies the BDD `f` of `ddS` into `ddD`: `Cudd_bddTransfer` as a step of a larger operation. Returns an
/// unreferenced BDD of `ddD`. NULL with `ddD->reordered` set to 1 means that the caller must start again; any other
/// NULL sets the error code of `ddD`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddTransfer(
    ddS: *mut DdManager,
    ddD: *mut DdManager,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(ddD, |dd| copy_from(ddS, dd, f)) }
}

/// Solves F = 0 for the `n - i` variables of the positive cube `Y`: `Cudd_SolveEqn` as a step of a larger
/// operation. From item `i` to before item `n`, the caller's `G` gets referenced solutions, and `yIndex` the
/// indices of the unknowns. The result is false where a solution exists. Returns an unreferenced BDD. NULL with
/// `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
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

/// Picks `n` minterms of the BDD `p`: `Cudd_SplitSet` as a step of a larger operation. `varSeen` has an item for
/// each level, 0 for the variables to count over; the levels at which the choice was divided get -1. `_mtable`,
/// `_max` and `_index` are ignored. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
/// caller must start again; any other NULL sets the error code.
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
