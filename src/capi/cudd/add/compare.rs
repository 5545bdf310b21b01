//! Comparing two ADDs into a BDD, as Storm does. None of this is in CUDD 3.0.0.

use super::operators::{DD_AOP, apply_by_address};
use crate::capi::boundary::*;
use ops::add::compare::Relation;

#[derive(Clone, Copy)]
struct Comparison {
    relation: Relation,
    is_reversed: bool,
    is_negated: bool,
}

const EQUAL: Comparison = Comparison { relation: Relation::Equal, is_reversed: false, is_negated: false };
const NOT_EQUAL: Comparison = Comparison { relation: Relation::Equal, is_reversed: false, is_negated: true };
const GREATER: Comparison = Comparison { relation: Relation::Less, is_reversed: true, is_negated: false };
const GREATER_OR_EQUAL: Comparison =
    Comparison { relation: Relation::LessOrEqual, is_reversed: true, is_negated: false };
const LESS: Comparison = Comparison { relation: Relation::Less, is_reversed: false, is_negated: false };
const LESS_OR_EQUAL: Comparison = Comparison { relation: Relation::LessOrEqual, is_reversed: false, is_negated: false };

/// The exported operators. `Cudd_addToBddApply` recognises them by address and runs the engine's own version, which
/// saves a call through the C boundary for each pair of nodes.
const BUILT_IN: [(DD_AOP, Comparison); 6] = [
    (Some(Cudd_addToBddEquals), EQUAL),
    (Some(Cudd_addToBddNotEquals), NOT_EQUAL),
    (Some(Cudd_addToBddGreaterThan), GREATER),
    (Some(Cudd_addToBddGreaterThanEquals), GREATER_OR_EQUAL),
    (Some(Cudd_addToBddLessThan), LESS),
    (Some(Cudd_addToBddLessThanEquals), LESS_OR_EQUAL),
];

impl Comparison {
    fn of(self, dd: &Manager, [f, g]: [Edge; 2]) -> Result<Edge> {
        let (f, g) = if self.is_reversed { (g, f) } else { (f, g) };
        Ok(self.relation.between(dd, f, g)?.not_if(self.is_negated))
    }

    /// Serves a client that calls the operator directly. Where the operands must be split, `Declined` gives the
    /// NULL that says so without setting an error code.
    unsafe fn terminal_case(self, dd: *mut DdManager, f: *mut *mut DdNode, g: *mut *mut DdNode) -> *mut DdNode {
        let evaluate = |dd: &Manager| match unsafe { [dd.add(item(f, 0)?)?, dd.add(item(g, 0)?)?] } {
            [f, g] if f == g || dd.node(f).is_constant() && dd.node(g).is_constant() => self.of(dd, [f, g]),
            _ => Err(Error::Declined),
        };
        unsafe { step(dd, evaluate) }
    }
}

/// Combines the ADDs `f` and `g` value by value into a BDD. `op` is a comparison such as `Cudd_addToBddEquals`, or
/// the caller's own `DD_AOP`, which answers with BDDs. Returns an unreferenced BDD, or NULL with the error code
/// set. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addToBddApply(
    dd: *mut DdManager,
    op: DD_AOP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    let known =
        BUILT_IN.iter().find(|(other, _)| other.zip(op).is_some_and(|(other, op)| std::ptr::fn_addr_eq(op, other)));
    let compute = |dd: &Manager| match (known, [dd.add(f)?, dd.add(g)?]) {
        (Some((_, comparison)), operands) => comparison.of(dd, operands),
        (None, operands) => unsafe { apply_by_address(dd, op, operands, Manager::bdd) },
    };
    unsafe { operation(dd, compute) }
}

/// An operator for `Cudd_addToBddApply`: true where `f == g`. NaN equals itself. Called directly on the ADDs `*f`
/// and `*g`, it returns a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addToBddEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { EQUAL.terminal_case(dd, f, g) }
}

/// An operator for `Cudd_addToBddApply`: true where `f != g`. NaN equals itself. Called directly on the ADDs `*f`
/// and `*g`, it returns a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addToBddNotEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { NOT_EQUAL.terminal_case(dd, f, g) }
}

/// An operator for `Cudd_addToBddApply`: true where `f > g`. Called directly on the ADDs `*f` and `*g`, it returns
/// a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addToBddGreaterThan(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { GREATER.terminal_case(dd, f, g) }
}

/// An operator for `Cudd_addToBddApply`: true where `f >= g`. Called directly on the ADDs `*f` and `*g`, it returns
/// a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addToBddGreaterThanEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { GREATER_OR_EQUAL.terminal_case(dd, f, g) }
}

/// An operator for `Cudd_addToBddApply`: true where `f < g`. Called directly on the ADDs `*f` and `*g`, it returns
/// a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addToBddLessThan(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { LESS.terminal_case(dd, f, g) }
}

/// An operator for `Cudd_addToBddApply`: true where `f <= g`. Called directly on the ADDs `*f` and `*g`, it returns
/// a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addToBddLessThanEquals(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    g: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { LESS_OR_EQUAL.terminal_case(dd, f, g) }
}
