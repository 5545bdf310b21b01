//! Logic and quantification on BDDs. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::bdd::logic::{and, ite, known_and, known_xor, or, xor};
use crate::ops::bdd::{cofactor, compare, quantify};
use crate::ops::cube;

/// Checks that `pointer` is a product of variables, as a BDD or (`nothing` is `ZERO`) as an ADD.
pub(in crate::capi) fn positive_cube(dd: &Manager, pointer: *mut DdNode, nothing: Edge) -> Result<Edge> {
    let cube = dd.bdd(pointer)?;
    if !cube::is_positive(dd, cube, nothing) {
        dd.errors().note(format_args!("Error: Can only abstract positive cubes\n"));
        return Err(Error::InvalidArgument);
    }
    Ok(cube)
}

pub(super) fn variables(dd: &Manager, cube: *mut DdNode) -> Result<Edge> {
    positive_cube(dd, cube, Edge::FALSE)
}

/// A conjunction, with both operands and the result complemented as given.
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

/// `f` and `g`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddAnd(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<false, false>(dd, f, g) }
}

/// `f` or `g`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddOr(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<true, true>(dd, f, g) }
}

/// Not both `f` and `g`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNand(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<false, true>(dd, f, g) }
}

/// Neither `f` nor `g`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNor(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { conjunction::<true, false>(dd, f, g) }
}

/// Where `f` and `g` differ.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXor(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { parity::<false>(dd, f, g) }
}

/// Where `f` and `g` agree.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXnor(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { parity::<true>(dd, f, g) }
}

/// `g` where `f` holds, `h` elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| ite(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(h)?)) }
}

/// `Cudd_bddAnd`, or NULL with CUDD_TOO_MANY_NODES if it takes more than `limit` new nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddAndLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_bddOr` within `limit` new nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddOrLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| or(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_bddXnor` within `limit` new nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXnorLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| xor(dd, dd.bdd(f)?, !dd.bdd(g)?)) }
}

/// `Cudd_bddIte` within `limit` new nodes.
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

/// The result of `Cudd_bddIte` if that is constant, else DD_NON_CONSTANT. Makes no node. Where `f` is constant, or
/// `g` is `h`, the result may be that branch although it is no constant.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIteConstant(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe {
        call(dd, null_mut(), |dd| {
            Ok(crate::capi::internal::answer(dd, compare::ite_constant(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(h)?)?))
        })
    }
}

/// Some part of `f` and `g`, false only if they are disjoint. Far cheaper than the conjunction.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIntersect(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| compare::intersect(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Whether `f` implies `g`. Makes no node.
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

/// Where `f` holds for some value of the variables in `cube`, a product of positive literals.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddExistAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| quantify::exists(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// `Cudd_bddExistAbstract` within `limit` new nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddExistAbstractLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| quantify::exists(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// Where `f` holds for every value of the variables in `cube`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddUnivAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| quantify::for_all(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// `Cudd_bddUnivAbstract` within `limit` new nodes. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddUnivAbstractLimit(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
    limit: c_uint,
) -> *mut DdNode {
    unsafe { limited(dd, limit, |dd| quantify::for_all(dd, dd.bdd(f)?, variables(dd, cube)?)) }
}

/// `Cudd_bddExistAbstract` of `f` and `g`, without building the conjunction.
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

/// `Cudd_bddAndAbstract` within `limit` new nodes.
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

/// `Cudd_bddExistAbstract` of the exclusive or of `f` and `g`, without building that.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddXorExistAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| quantify::xor_exists(dd, dd.bdd(f)?, dd.bdd(g)?, variables(dd, cube)?)) }
}

/// Where flipping variable `x` flips `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddBooleanDiff(dd: *mut DdManager, f: *mut DdNode, x: c_int) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| match (dd.bdd(f)?, natural(x)?) {
            (f, x) if x < dd.variable_count(Kind::Bdd) => quantify::boolean_difference(dd, f, dd.projection(x)),
            _ => Ok(Edge::FALSE),
        })
    }
}

/// `f`, a BDD or an ADD, with the variables of the cube `g` fixed to the values that they have there.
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
                if !cube::read_literals(dd, g, cube::is_nothing, |_, _| {}) {
                    dd.errors().note(format_args!(
                        "Cudd_Cofactor: Invalid restriction {}\n",
                        if cube::is_nothing(g) { 1 } else { 2 }
                    ));
                    return Err(Error::InvalidArgument);
                }
                cofactor::cofactor(dd, f, g)
            },
        )
    }
}
