//! ADDs. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::capi::cudd::positive_cube;
use crate::kernel::{Operator, Step};
use crate::ops::add::ite::ite;
use crate::ops::add::pointwise::{Pointwise, apply_foreign};
use crate::ops::add::reduce::{Reduction, matrix_multiply};
use crate::ops::cube;

/// An operator for `Cudd_addApply`: the result of a terminal case, else NULL. It may exchange its operands.
pub type DD_AOP =
    Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut *mut DdNode, *mut *mut DdNode) -> *mut DdNode>;

/// The exported operators, which `apply` runs directly instead of through their addresses.
const BUILT_IN: [(DD_AOP, Pointwise); 7] = [
    (Some(Cudd_addPlus), Pointwise::Plus),
    (Some(Cudd_addTimes), Pointwise::Times),
    (Some(Cudd_addMinus), Pointwise::Minus),
    (Some(Cudd_addDivide), Pointwise::Divide),
    (Some(Cudd_addMinimum), Pointwise::Minimum),
    (Some(Cudd_addMaximum), Pointwise::Maximum),
    (Some(Cudd_addOr), Pointwise::Or),
];

pub(in crate::capi) unsafe fn apply(dd: &Manager, op: DD_AOP, f: *mut DdNode, g: *mut DdNode) -> Result<Edge> {
    let (op, f, g) = (op.ok_or(Error::InvalidArgument)?, dd.add(f)?, dd.add(g)?);
    if let Some((_, known)) =
        BUILT_IN.iter().find(|(other, _)| other.is_some_and(|other| std::ptr::fn_addr_eq(op, other)))
    {
        return known.apply(dd, f, g);
    }
    let terminal = |operands: &mut [Edge; 2]| {
        let [mut f, mut g] = operands.map(|operand| dd.pointer(operand));
        let answer = unsafe { op(dd.as_pointer(), &mut f, &mut g) };
        if !answer.is_null() {
            return dd.add(answer).map(Some);
        }
        *operands = [dd.add(f)?, dd.add(g)?];
        Ok(None)
    };
    apply_foreign(dd, op as usize, terminal, f, g)
}

/// One step of a built-in operator, for a client that calls it by itself.
unsafe fn terminal_case(dd: *mut DdManager, op: Pointwise, f: *mut *mut DdNode, g: *mut *mut DdNode) -> *mut DdNode {
    let settle = |dd: &Manager| {
        let operands = unsafe { [dd.add(item(f, 0)?)?, dd.add(item(g, 0)?)?] };
        match op.simplify(dd, operands.map(|operand| dd.term(Kind::Bdd, operand)))? {
            Step::Done(result) => Ok(result),
            Step::Split(operands, _) => {
                [f, g]
                    .into_iter()
                    .zip(operands)
                    .for_each(|(place, operand)| unsafe { store(place, dd.pointer(operand.edge)) });
                Err(Error::Declined)
            }
        }
    };
    unsafe { step(dd, settle) }
}

fn reduce(dd: &Manager, reduction: Reduction, f: *mut DdNode, cube: *mut DdNode) -> Result<Edge> {
    reduction.over(dd, dd.add(f)?, positive_cube(dd, cube, Edge::ZERO)?)
}

/// The ADD that is `c` everywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addConst(dd: *mut DdManager, c: CUDD_VALUE_TYPE) -> *mut DdNode {
    unsafe { step(dd, |dd| dd.constant(c)) }
}

/// `g` where the 0-1 ADD `f` is 1, `h` elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| ite(dd, dd.add(f)?, dd.add(g)?, dd.add(h)?)) }
}

/// Combines `f` and `g` value by value. `op` is one of the operators below or the caller's own, which may use the
/// manager.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addApply(
    dd: *mut DdManager,
    op: DD_AOP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| apply(dd, op, f, g)) }
}

/// Operator: the sum.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addPlus(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Plus, f, g) }
}

/// Operator: the product. 0 times anything is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addTimes(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Times, f, g) }
}

/// Operator: the difference.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinus(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Minus, f, g) }
}

/// Operator: the quotient. 0 divided by anything is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addDivide(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Divide, f, g) }
}

/// Operator: the smaller value.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinimum(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Minimum, f, g) }
}

/// Operator: the larger value.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMaximum(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Maximum, f, g) }
}

/// Operator: the disjunction of 0-1 ADDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOr(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Or, f, g) }
}

/// The sum of `f` over all values of the variables in `cube`, a product of ADD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addExistAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Sum, f, cube)) }
}

/// The product of `f` over all values of the variables in `cube`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addUnivAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Product, f, cube)) }
}

/// The disjunction of the 0-1 ADD `f` over all values of the variables in `cube`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOrAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Or, f, cube)) }
}

/// The matrix product: `A` times `B`, summed over the `nz` variables `z`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMatrixMultiply(
    dd: *mut DdManager,
    A: *mut DdNode,
    B: *mut DdNode,
    z: *mut *mut DdNode,
    nz: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let (a, b) = (dd.hold(dd.add(A)?)?, dd.hold(dd.add(B)?)?);
            matrix_multiply(
                dd,
                a,
                b,
                cube::from_literals(dd, indices(dd, z, nz)?.into_iter().map(|index| (index, true)))?,
            )
        })
    }
}
