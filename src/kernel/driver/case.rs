//! What an operator says about its operands, before any branch is solved.

use crate::nodes::edge::Edge;
use crate::nodes::term::Term;
use std::hint::select_unpredictable;

/// What `Operator::simplify` has found.
pub enum Step<const N: usize> {
    Done(Edge),
    /// Split these operands, and complement the result if the flag is set.
    Split([Term; N], bool),
}

/// What `Operator::terminal_case` has found. It is no enum, so that it can be made and used without a branch.
#[derive(Clone, Copy)]
pub struct Case<const N: usize> {
    pub is_done: bool,
    pub result: Edge,
    /// Otherwise, the operands in normal form, and whether to complement what they give.
    pub operands: [Term; N],
    pub negate: bool,
    /// Whether the operands must go to `Operator::simplify`, which has the manager.
    pub is_deferred: bool,
}

impl<const N: usize> Case<N> {
    #[inline(always)]
    pub fn done(result: Edge) -> Case<N> {
        Case { is_done: true, result, ..Case::split([Term::constant(Edge::ONE); N], false) }
    }

    #[inline(always)]
    pub fn split(operands: [Term; N], negate: bool) -> Case<N> {
        Case { is_done: false, result: Edge::NULL, operands, negate, is_deferred: false }
    }

    #[inline(always)]
    pub fn deferred(operands: [Term; N]) -> Case<N> {
        Case { is_deferred: true, ..Case::split(operands, false) }
    }

    /// `result` if it `is_terminal`, else this case.
    #[inline(always)]
    pub fn unless(self, is_terminal: bool, result: Edge) -> Case<N> {
        let result = select_unpredictable(is_terminal | !self.is_done, result, self.result);
        Case { is_done: self.is_done | is_terminal, result, ..self }
    }
}
