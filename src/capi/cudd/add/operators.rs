//! Applying operators to ADDs value by value, and the operators that come with the library.

use crate::capi::boundary::*;
use crate::kernel::{Operator, Step};
use crate::ops::add::foreign::apply_foreign;
use crate::ops::add::leaves::{ceiling, floor, natural_logarithm};
use crate::ops::add::pointwise::Pointwise;

/// An operator for `Cudd_addApply`: the result of a terminal case, else NULL. It may exchange its operands.
pub type DD_AOP =
    Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut *mut DdNode, *mut *mut DdNode) -> *mut DdNode>;

/// An operator for `Cudd_addMonadicApply`: the result of a terminal case, else NULL.
pub type DD_MAOP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut DdNode) -> *mut DdNode>;

/// The exported operators, which `apply` runs directly instead of through their addresses.
const BUILT_IN: [(DD_AOP, Pointwise); 26] = [
    (Some(Cudd_addPlus), Pointwise::Plus),
    (Some(Cudd_addTimes), Pointwise::Times),
    (Some(Cudd_addMinus), Pointwise::Minus),
    (Some(Cudd_addDivide), Pointwise::Divide),
    (Some(Cudd_addMinimum), Pointwise::Minimum),
    (Some(Cudd_addMaximum), Pointwise::Maximum),
    (Some(Cudd_addOr), Pointwise::Or),
    (Some(Cudd_addNand), Pointwise::Nand),
    (Some(Cudd_addNor), Pointwise::Nor),
    (Some(Cudd_addXor), Pointwise::Xor),
    (Some(Cudd_addXnor), Pointwise::Equal),
    (Some(Cudd_addThreshold), Pointwise::Threshold),
    (Some(Cudd_addSetNZ), Pointwise::SetNonZero),
    (Some(Cudd_addOneZeroMaximum), Pointwise::Greater),
    (Some(Cudd_addDiff), Pointwise::Diff),
    (Some(Cudd_addAgreement), Pointwise::Agreement),
    (Some(Cudd_addEquals), Pointwise::Equal),
    (Some(Cudd_addNotEquals), Pointwise::NotEqual),
    (Some(Cudd_addGreaterThan), Pointwise::Greater),
    (Some(Cudd_addGreaterThanEquals), Pointwise::GreaterOrEqual),
    (Some(Cudd_addLessThan), Pointwise::Less),
    (Some(Cudd_addLessThanEquals), Pointwise::LessOrEqual),
    (Some(Cudd_addPow), Pointwise::Power),
    (Some(Cudd_addMod), Pointwise::Modulo),
    (Some(Cudd_addLogXY), Pointwise::Logarithm),
    (Some(Cudd_addMinimumExcept0), Pointwise::MinimumOfNonZero),
];

type Monadic = fn(&Manager, Edge) -> Result<Edge>;

const BUILT_IN_MONADIC: [(DD_MAOP, Monadic); 3] =
    [(Some(Cudd_addLog), natural_logarithm), (Some(Cudd_addFloor), floor), (Some(Cudd_addCeil), ceiling)];

pub(in crate::capi) unsafe fn apply(dd: &Manager, op: DD_AOP, f: *mut DdNode, g: *mut DdNode) -> Result<Edge> {
    let (op, f, g) = (op.ok_or(Error::InvalidArgument)?, dd.add(f)?, dd.add(g)?);
    if let Some((_, known)) =
        BUILT_IN.iter().find(|(other, _)| other.is_some_and(|other| std::ptr::fn_addr_eq(op, other)))
    {
        return known.apply(dd, f, g);
    }
    unsafe { apply_by_address(dd, Some(op), [f, g], Manager::add) }
}

/// Runs an operator of the client's. `check` says which kind of diagram it must answer with.
pub(super) unsafe fn apply_by_address(
    dd: &Manager,
    op: DD_AOP,
    [f, g]: [Edge; 2],
    check: fn(&Manager, *mut DdNode) -> Result<Edge>,
) -> Result<Edge> {
    let op = op.ok_or(Error::InvalidArgument)?;
    let terminal = |operands: &mut [Edge; 2]| {
        let [mut f, mut g] = operands.map(|operand| dd.pointer(operand));
        let answer = dd.call_client(|| unsafe { op(dd.as_pointer(), &mut f, &mut g) })?;
        if !answer.is_null() {
            return check(dd, answer).map(Some);
        }
        *operands = [dd.add(f)?, dd.add(g)?];
        Ok(None)
    };
    apply_foreign(dd, op as usize, terminal, [f, g])
}

pub(in crate::capi) unsafe fn apply_monadic(dd: &Manager, op: DD_MAOP, f: *mut DdNode) -> Result<Edge> {
    let (op, f) = (op.ok_or(Error::InvalidArgument)?, dd.add(f)?);
    if let Some((_, known)) =
        BUILT_IN_MONADIC.iter().find(|(other, _)| other.is_some_and(|other| std::ptr::fn_addr_eq(op, other)))
    {
        return known(dd, f);
    }
    let terminal = |&mut [f]: &mut [Edge; 1]| {
        let answer = dd.call_client(|| unsafe { op(dd.as_pointer(), dd.pointer(f)) })?;
        (!answer.is_null()).then(|| dd.add(answer)).transpose()
    };
    apply_foreign(dd, op as usize, terminal, [f])
}

/// One step of a built-in operator, for a client that calls it by itself.
unsafe fn terminal_case(dd: *mut DdManager, op: Pointwise, f: *mut *mut DdNode, g: *mut *mut DdNode) -> *mut DdNode {
    let settle = |dd: &Manager| {
        let operands = unsafe { [dd.add(item(f, 0)?)?, dd.add(item(g, 0)?)?] };
        match op.step(dd, operands.map(|operand| dd.term(Kind::Bdd, operand)))? {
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

/// Maps each value of `f`. `op` is one of the monadic operators below or the caller's own, which may use the manager.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMonadicApply(dd: *mut DdManager, op: DD_MAOP, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| apply_monadic(dd, op, f)) }
}

/// `terminal_case` for a monadic operator.
unsafe fn monadic_terminal_case(dd: *mut DdManager, op: Monadic, f: *mut DdNode) -> *mut DdNode {
    let settle = |dd: &Manager| match dd.add(f)? {
        f if dd.node(f).is_constant() => op(dd, f),
        _ => Err(Error::Declined),
    };
    unsafe { step(dd, settle) }
}

/// Monadic operator: the natural logarithm.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLog(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { monadic_terminal_case(dd, natural_logarithm, f) }
}

/// Monadic operator: the largest whole number that is no greater. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addFloor(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { monadic_terminal_case(dd, floor, f) }
}

/// Monadic operator: the smallest whole number that is no less. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addCeil(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { monadic_terminal_case(dd, ceiling, f) }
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

/// Operator: the negated conjunction of 0-1 ADDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNand(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Nand, f, g) }
}

/// Operator: the negated disjunction of 0-1 ADDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNor(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Nor, f, g) }
}

/// Operator: the exclusive or of 0-1 ADDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addXor(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Xor, f, g) }
}

/// Operator: the equivalence of 0-1 ADDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addXnor(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Equal, f, g) }
}

/// Operator: `f` where it is at least `g`, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addThreshold(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Threshold, f, g) }
}

/// Operator: `g` where that is not 0, else `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addSetNZ(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::SetNonZero, f, g) }
}

/// Operator: 1 where `f` is the strictly larger, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOneZeroMaximum(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Greater, f, g) }
}

/// Operator: the smaller value where the two differ, else plus infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addDiff(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Diff, f, g) }
}

/// Operator: the common value where the two agree, else the background.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addAgreement(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Agreement, f, g) }
}

/// Operator, not in CUDD 3.0.0: 1 where `f == g`, else 0. NaN equals itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Equal, f, g) }
}

/// Operator, not in CUDD 3.0.0: 1 where `f != g`, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNotEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::NotEqual, f, g) }
}

/// Operator, not in CUDD 3.0.0: 1 where `f > g`, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addGreaterThan(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Greater, f, g) }
}

/// Operator, not in CUDD 3.0.0: 1 where `f >= g`, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addGreaterThanEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::GreaterOrEqual, f, g) }
}

/// Operator, not in CUDD 3.0.0: 1 where `f < g`, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLessThan(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Less, f, g) }
}

/// Operator, not in CUDD 3.0.0: 1 where `f <= g`, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLessThanEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::LessOrEqual, f, g) }
}

/// Operator, not in CUDD 3.0.0: `f` to the power `g`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addPow(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Power, f, g) }
}

/// Operator, not in CUDD 3.0.0: the remainder, never negative, of the whole parts of `f` and `g`. NaN where `g` is
/// below 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMod(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Modulo, f, g) }
}

/// Operator, not in CUDD 3.0.0: the logarithm of `f` to the base `g`. NaN where `f` is negative, or `g` is 1,
/// infinite or not positive.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLogXY(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Logarithm, f, g) }
}

/// Operator, not in CUDD 3.0.0: the smaller of the values that are not 0, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinimumExcept0(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::MinimumOfNonZero, f, g) }
}
