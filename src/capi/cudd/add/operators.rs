//! Applying operators to ADDs value by value, and the operators that come with the library.

use crate::capi::boundary::*;
use kernel::{Operator, Step};
use ops::add::client::apply_client_operator;
use ops::add::leaves::{ceiling, floor, natural_logarithm};
use ops::add::pointwise::Pointwise;

/// An operator for `Cudd_addApply` or `Cudd_addToBddApply`. It gets the manager and pointers to two ADDs, and
/// returns the unreferenced result if it can tell it at once, or NULL to have the operands split on their top
/// variable. It may exchange the operands, so that a commutative operator gets more cache hits. NULL for two
/// constants makes the operation fail. Results are cached under the operator's address, so they must depend on the
/// operands alone.
pub type DD_AOP =
    Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut *mut DdNode, *mut *mut DdNode) -> *mut DdNode>;

/// An operator for `Cudd_addMonadicApply`. It gets the manager and an ADD, and returns the unreferenced result if
/// it can tell it at once, or NULL to have the ADD split on its top variable. NULL for a constant makes the
/// operation fail. Results are cached under the operator's address, so they must depend on the operand alone.
pub type DD_MAOP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut DdNode) -> *mut DdNode>;

/// The exported operators. `apply` recognises them by address and runs the engine's own version, which saves a call
/// through the C boundary for each pair of nodes.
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

/// Applies an operator that the client wrote, by calling it for each pair of nodes. `check` tests that its answers
/// are the right kind of diagram: ADDs for `Cudd_addApply`, and BDDs for `Cudd_addToBddApply`.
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
    apply_client_operator(dd, op as usize, terminal, [f, g])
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
    apply_client_operator(dd, op as usize, terminal, [f])
}

/// Serves a client that calls a built-in operator directly, as its own operators may. Where the operands must be
/// split, `Declined` gives the NULL that says so without setting an error code.
unsafe fn terminal_case(dd: *mut DdManager, op: Pointwise, f: *mut *mut DdNode, g: *mut *mut DdNode) -> *mut DdNode {
    let evaluate = |dd: &Manager| {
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
    unsafe { step(dd, evaluate) }
}

/// Combines the ADDs `f` and `g` value by value. `op` is a built-in operator such as `Cudd_addPlus`, or the
/// caller's own `DD_AOP`, which may use the manager. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addApply(
    dd: *mut DdManager,
    op: DD_AOP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| apply(dd, op, f, g)) }
}

/// Maps each value of the ADD `f`. `op` is `Cudd_addLog`, `Cudd_addFloor`, `Cudd_addCeil`, or the caller's own
/// `DD_MAOP`, which may use the manager. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMonadicApply(dd: *mut DdManager, op: DD_MAOP, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| apply_monadic(dd, op, f)) }
}

/// Serves a client that calls a built-in monadic operator directly. Only a constant has an answer; for the rest,
/// `Declined` gives NULL without setting an error code.
unsafe fn monadic_terminal_case(dd: *mut DdManager, op: Monadic, f: *mut DdNode) -> *mut DdNode {
    let evaluate = |dd: &Manager| match dd.add(f)? {
        f if dd.node(f).is_constant() => op(dd, f),
        _ => Err(Error::Declined),
    };
    unsafe { step(dd, evaluate) }
}

/// An operator for `Cudd_addMonadicApply`: the natural logarithm, which is minus infinity for 0 and NaN below 0.
/// Called directly, it returns the unreferenced result if the ADD `f` is a constant, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLog(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { monadic_terminal_case(dd, natural_logarithm, f) }
}

/// An operator for `Cudd_addMonadicApply`: the value rounded down to a whole number. Called directly, it returns
/// the unreferenced result if the ADD `f` is a constant, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addFloor(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { monadic_terminal_case(dd, floor, f) }
}

/// An operator for `Cudd_addMonadicApply`: the value rounded up to a whole number. Called directly, it returns the
/// unreferenced result if the ADD `f` is a constant, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addCeil(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { monadic_terminal_case(dd, ceiling, f) }
}

/// An operator for `Cudd_addApply`: the sum `f + g`. Called directly on the ADDs `*f` and `*g`, which it may
/// exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addPlus(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Plus, f, g) }
}

/// An operator for `Cudd_addApply`: the product `f * g`, where 0 times anything is 0, even infinity or NaN. Called
/// directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
/// case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addTimes(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Times, f, g) }
}

/// An operator for `Cudd_addApply`: the difference `f - g`, where equal values give 0, even infinite ones. Called
/// directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
/// case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinus(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Minus, f, g) }
}

/// An operator for `Cudd_addApply`: the quotient `f / g`, where 0 divided by anything is 0, even by 0. Called
/// directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
/// case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addDivide(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Divide, f, g) }
}

/// An operator for `Cudd_addApply`: the smaller of the two values. Called directly on the ADDs `*f` and `*g`, which
/// it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinimum(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Minimum, f, g) }
}

/// An operator for `Cudd_addApply`: the larger of the two values. Called directly on the ADDs `*f` and `*g`, which
/// it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMaximum(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Maximum, f, g) }
}

/// An operator for `Cudd_addApply`: the disjunction of two 0-1 ADDs. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOr(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Or, f, g) }
}

/// An operator for `Cudd_addApply`: the negated conjunction of two 0-1 ADDs. Called directly on the ADDs `*f` and
/// `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNand(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Nand, f, g) }
}

/// An operator for `Cudd_addApply`: the negated disjunction of two 0-1 ADDs. Called directly on the ADDs `*f` and
/// `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNor(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Nor, f, g) }
}

/// An operator for `Cudd_addApply`: the exclusive or of two 0-1 ADDs. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addXor(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Xor, f, g) }
}

/// An operator for `Cudd_addApply`: the equivalence of two 0-1 ADDs. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addXnor(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Equal, f, g) }
}

/// An operator for `Cudd_addApply`: `f` where `f >= g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addThreshold(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Threshold, f, g) }
}

/// An operator for `Cudd_addApply`: `g` where that is not 0, and `f` elsewhere. Called directly on the ADDs `*f`
/// and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addSetNZ(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::SetNonZero, f, g) }
}

/// An operator for `Cudd_addApply`: 1 where `f > g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOneZeroMaximum(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Greater, f, g) }
}

/// An operator for `Cudd_addApply`: the smaller value where the two differ, and plus infinity where they agree.
/// Called directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a
/// terminal case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addDiff(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Diff, f, g) }
}

/// An operator for `Cudd_addApply`: the common value where the two agree, and the background elsewhere. Called
/// directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
/// case, and otherwise NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addAgreement(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Agreement, f, g) }
}

/// An operator for `Cudd_addApply`: 1 where `f == g`, and 0 elsewhere. NaN equals itself. Called directly on the
/// ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise
/// NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Equal, f, g) }
}

/// An operator for `Cudd_addApply`: 1 where `f != g`, and 0 elsewhere. NaN equals itself. Called directly on the
/// ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise
/// NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNotEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::NotEqual, f, g) }
}

/// An operator for `Cudd_addApply`: 1 where `f > g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addGreaterThan(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Greater, f, g) }
}

/// An operator for `Cudd_addApply`: 1 where `f >= g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addGreaterThanEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::GreaterOrEqual, f, g) }
}

/// An operator for `Cudd_addApply`: 1 where `f < g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLessThan(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Less, f, g) }
}

/// An operator for `Cudd_addApply`: 1 where `f <= g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
/// which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLessThanEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::LessOrEqual, f, g) }
}

/// An operator for `Cudd_addApply`: `f` to the power `g`, which is 1 wherever `g` is 0. Called directly on the ADDs
/// `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
/// Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addPow(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Power, f, g) }
}

/// An operator for `Cudd_addApply`: the remainder, never negative, of the whole part of `f` divided by that of `g`.
/// It is NaN where `g` is below 1. Called directly on the ADDs `*f` and `*g`, which it may exchange, it returns the
/// unreferenced result of a terminal case, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMod(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Modulo, f, g) }
}

/// An operator for `Cudd_addApply`: the logarithm of `f` to the base `g`. It is NaN where `f` is negative, or where
/// `g` is 1, infinite or not positive. Called directly on the ADDs `*f` and `*g`, which it may exchange, it returns
/// the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLogXY(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::Logarithm, f, g) }
}

/// An operator for `Cudd_addApply`: the smaller of the values that are not 0, and 0 where both are. Called directly
/// on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and
/// otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinimumExcept0(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { terminal_case(dd, Pointwise::MinimumOfNonZero, f, g) }
}
