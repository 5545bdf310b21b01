//! Logic and quantification on BDDs. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::bdd::cube;
use ops::bdd::logic::{and, ite, known_and, known_xor, or, xor};
use ops::bdd::{cofactor, compare, quantify};

/// Checks that `cube` is a BDD that can name the variables to quantify.
pub(super) fn variables(dd: &Manager, cube: *mut DdNode) -> Result<Edge> {
    positive_cube(dd, cube, Edge::FALSE)
}

/// A conjunction, with both operands and the result complemented as given. By De Morgan's laws that also gives or,
/// nand and nor, so all four share their cache entries.
#[inline(always)]
unsafe fn conjunction<const OPERANDS: bool, const RESULT: bool>(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe {
        quick_operation(
            dd,
            [f, g],
            #[inline(always)]
            |dd, f, g| {
                Some(
                    known_and(dd, dd.known_bdd(f)?.not_if(OPERANDS), dd.known_bdd(g)?.not_if(OPERANDS))?.not_if(RESULT),
                )
            },
            |dd, f, g| {
                let (f, g) = (dd.bdd(f)?.not_if(OPERANDS), dd.bdd(g)?.not_if(OPERANDS));
                Ok(dd.until_time_stop(|| and(dd, f, g))?.not_if(RESULT))
            },
        )
    }
}

/// An exclusive or, or its complement.
#[inline(always)]
unsafe fn parity<const RESULT: bool>(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe {
        quick_operation(
            dd,
            [f, g],
            #[inline(always)]
            |dd, f, g| Some(known_xor(dd, dd.known_bdd(f)?, dd.known_bdd(g)?)?.not_if(RESULT)),
            |dd, f, g| Ok(xor(dd, dd.bdd(f)?, dd.bdd(g)?)?.not_if(RESULT)),
        )
    }
}

/// Computes the conjunction of the BDDs `f` and `g`. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddAnd(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<false, false>(dd, f, g) }
}

/// Computes the disjunction of the BDDs `f` and `g`. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddOr(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<true, true>(dd, f, g) }
}

/// Computes the complement of the conjunction of the BDDs `f` and `g`.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNand(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<false, true>(dd, f, g) }
}

/// Computes the function that holds where neither of the BDDs `f` and `g` does.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNor(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<true, false>(dd, f, g) }
}

/// Computes the exclusive or of the BDDs `f` and `g`, which holds where they differ.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXor(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { parity::<false>(dd, f, g) }
}

/// Computes the equivalence of the BDDs `f` and `g`, which holds where they agree.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXnor(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { parity::<true>(dd, f, g) }
}

/// Computes if-then-else of three BDDs: the function that is `g` where `f` holds, and `h` elsewhere.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| ite(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(h)?)) }
}

/// Computes the conjunction of the BDDs `f` and `g`, within a budget of nodes. Returns an unreferenced BDD, or NULL
/// with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than `limit` new live nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddAndLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Computes the disjunction of the BDDs `f` and `g`, within a budget of nodes. Returns an unreferenced BDD, or NULL
/// with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than `limit` new live nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddOrLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| or(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Computes the function that holds where the BDDs `f` and `g` agree, within a budget of nodes.
/// Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than
/// `limit` new live nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXnorLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| xor(dd, dd.bdd(f)?, !dd.bdd(g)?)) }
}

/// Computes the BDD that is `g` where `f` holds and `h` elsewhere, within a budget of nodes. All three are BDDs.
/// Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than
/// `limit` new live nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIteLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| ite(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(h)?)) }
}

/// Tests whether `Cudd_bddIte` of three BDDs would be constant, without making a node. Returns that constant,
/// unreferenced, or else DD_NON_CONSTANT, which is no node. Where `f` is constant, or `g` is `h`, the result may be
/// that branch although it is no constant. On failure returns NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIteConstant(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe {
        call(dd, null_mut(), |dd| {
            Ok(pointer_or_non_constant(dd, compare::ite_constant(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(h)?)?))
        })
    }
}

/// Finds some part of the conjunction of the BDDs `f` and `g`, which is false only if they are disjoint. This is
/// far cheaper than the whole conjunction. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIntersect(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| compare::intersect(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Returns 1 if the BDD `f` implies the BDD `g`, and 0 if not. Makes no node.
/// A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLeq(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> c_int {
    #[inline(never)]
    unsafe fn compute(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> c_int {
        if let Some(dd) = unsafe { manager(dd) }
            && let (Some(f), Some(g)) = (dd.known_bdd(f), dd.known_bdd(g))
            && compare::refutes_leq(dd, f, g)
        {
            return 0;
        }
        unsafe { call(dd, 0, |dd| Ok(compare::leq(dd, dd.bdd(f)?, dd.bdd(g)?)?.into())) }
    }
    if let Some(dd) = unsafe { manager(dd) }
        && let (Some(f), Some(g)) = (dd.known_bdd(f), dd.known_bdd(g))
        && let Some(holds) = compare::known_leq(dd, f, g)
    {
        return holds.into();
    }
    unsafe { compute(dd, f, g) }
}

/// Quantifies existentially: the result holds where the BDD `f` holds for some value of the variables of `cube`.
/// `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddExistAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| quantify::exists(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// Existentially quantifies the variables of `cube` in the BDD `f`, within a budget of nodes. `cube` is a product
/// of positive literals. Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if
/// the work needs more than `limit` new live nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddExistAbstractLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| quantify::exists(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// Quantifies universally: the result holds where the BDD `f` holds for every value of the variables of `cube`.
/// `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddUnivAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| quantify::for_all(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// Universally quantifies the variables of `cube` in the BDD `f`, within a budget of nodes. `cube` is a product of
/// positive literals. Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if the
/// work needs more than `limit` new live nodes. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddUnivAbstractLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| quantify::for_all(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// Conjoins the BDDs `f` and `g`, and existentially quantifies the variables of `cube`, without building the
/// conjunction. `cube` is a product of positive literals.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddAndAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    let compute = |dd: &Manager| quantify::and_exists(dd, dd.bdd(f)?, dd.bdd(g)?, variables(dd, cube)?);
    unsafe { operation(dd, |dd| dd.until_time_stop(|| compute(dd))) }
}

/// Conjoins the BDDs `f` and `g`, and existentially quantifies the variables of `cube`, without building the
/// conjunction. `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code
/// set: to CUDD_TOO_MANY_NODES if the work needs more than `limit` new live nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddAndAbstractLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| quantify::and_exists(dd, dd.bdd(f)?, dd.bdd(g)?, variables(dd, cube)?)) }
}

/// Existentially quantifies the variables of `cube` in the exclusive or of the BDDs `f` and `g`, without building
/// that exclusive or. `cube` is a product of positive literals.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXorExistAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| quantify::xor_exists(dd, dd.bdd(f)?, dd.bdd(g)?, variables(dd, cube)?)) }
}

/// Computes where flipping the variable with index `x` flips the BDD `f`. If no such variable exists yet, that is
/// false; a negative `x` fails. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddBooleanDiff(dd: *mut DdManager, f: *mut DdNode, x: c_int) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| match (dd.bdd(f)?, natural(x)?) {
            (f, x) if x < dd.variable_count(Kind::Bdd) => quantify::boolean_difference(dd, f, dd.projection(x)),
            _ => Ok(Edge::FALSE),
        })
    }
}

/// Fixes the variables of the cube `g` in the BDD or ADD `f`, each to the value that it has in `g`. `g` is a
/// product of literals, as a BDD or a 0-1 ADD; anything else fails.
/// Returns an unreferenced diagram of the kind of `f`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Cofactor(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe {
        quick_operation(
            dd,
            [f, g],
            #[inline(always)]
            |dd, f, g| cofactor::known_cofactor(dd, dd.known_bdd(f)?, dd.known_bdd(g)?),
            |dd, f, g| {
                let (f, g) = (dd.bdd(f)?, dd.bdd(g)?);
                if !cube::read_literals(dd, g, cube::is_zero, |_, _| {}) {
                    dd.errors().note(format_args!(
                        "Cudd_Cofactor: Invalid restriction {}\n",
                        if cube::is_zero(g) { 1 } else { 2 }
                    ));
                    return Err(Error::InvalidArgument);
                }
                cofactor::cofactor(dd, f, g)
            },
        )
    }
}
