//! Solving f = 0 for some of its variables, by elimination.

use crate::bdd::cofactor::{cofactor, compose};
use crate::bdd::logic::{and, ite};
use crate::simplify::minimize::substitute_siblings;
use kernel::{Edge, Fallible, Manager, Result};

/// The condition that must be false for a solution to exist, and a function for each of the `unknowns`. In those
/// functions the unknowns are free parameters, whose values give every solution.
pub fn solve(dd: &Manager, f: Edge, unknowns: &[usize]) -> Result<(Edge, Vec<Edge>)> {
    let _scope = dd.hold_all([f])?;
    let (mut condition, mut solutions) = (f, Vec::new());
    for unknown in unknowns.iter().map(|&index| dd.projection(index)) {
        let high = dd.hold(cofactor(dd, condition, unknown)?)?;
        let low = dd.hold(cofactor(dd, condition, !unknown)?)?;
        condition = dd.hold(and(dd, high, low)?)?;
        // The parameter's value stands, unless only the other value makes the function false.
        solutions.try_push(dd.hold(substitute_siblings(dd, ite(dd, unknown, !high, low)?, !condition)?)?)?;
    }
    for place in (0..unknowns.len()).rev() {
        solutions[place] =
            dd.hold(substitute(dd, solutions[place], &unknowns[place + 1..], &solutions[place + 1..])?)?;
    }
    Ok((condition, solutions))
}

/// `f` with `solutions`, which the caller holds, in the place of the unknowns. The last goes first, as each has
/// only itself and later unknowns as parameters.
pub fn substitute(dd: &Manager, f: Edge, unknowns: &[usize], solutions: &[Edge]) -> Result<Edge> {
    unknowns.iter().zip(solutions).try_rfold(f, |f, (&index, &solution)| compose(dd, f, solution, dd.projection(index)))
}
