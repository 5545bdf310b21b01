//! Operators that combine two ADDs value by value.

use super::{Op, background, indicator};
use crate::kernel::{Edge, Manager, Operator, Result, Step, Tag, Term};

const ONE: Edge = Edge::ONE;
const ZERO: Edge = Edge::ZERO;
const PLUS_INFINITY: Edge = Edge::PLUS_INFINITY;
const MINUS_INFINITY: Edge = Edge::MINUS_INFINITY;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointwise {
    Plus,
    Times,
    Minus,
    Divide,
    Minimum,
    Maximum,
    Or,
    Nand,
    Nor,
    Xor,
    Threshold,
    SetNonZero,
    Diff,
    Agreement,
    Equal,
    NotEqual,
    Greater,
    GreaterOrEqual,
    Less,
    LessOrEqual,
    Power,
    Modulo,
    Logarithm,
}

impl Pointwise {
    pub fn apply(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        if self == Pointwise::Agreement {
            return dd.apply(&AgainstBackground, [f, g, background(dd)?]);
        }
        dd.apply(&self, [f, g])
    }

    /// The result where one operand decides it.
    #[inline(always)]
    fn identity(self, dd: &Manager, f: Edge, g: Edge) -> Option<Edge> {
        use Pointwise::*;
        match (self, f, g) {
            (Plus | Or, ZERO, other) | (Plus | Or | Minus, other, ZERO) => Some(other),
            (Times | Divide, ZERO, _) | (Times, _, ZERO) => Some(ZERO),
            (Times, ONE, other) | (Times | Divide, other, ONE) => Some(other),
            (Or, ONE, _) | (Or, _, ONE) => Some(ONE),
            (Minimum, PLUS_INFINITY, other) | (Minimum, other, PLUS_INFINITY) => Some(other),
            (Maximum, MINUS_INFINITY, other) | (Maximum, other, MINUS_INFINITY) => Some(other),
            (Nand, ZERO, _) | (Nand, _, ZERO) | (Power, _, ZERO) => Some(ONE),
            (Nor, ONE, _) | (Nor, _, ONE) | (Greater, _, PLUS_INFINITY) => Some(ZERO),
            (Threshold, PLUS_INFINITY, _) => Some(f),
            (SetNonZero, ZERO, other) | (SetNonZero, other, ZERO) => Some(other),
            (Minimum | Maximum | Or | Threshold | SetNonZero | Agreement, ..) if f == g => Some(f),
            (Minus | Xor | NotEqual | Greater | Less, ..) if f == g => Some(ZERO),
            (Equal | GreaterOrEqual | LessOrEqual, ..) if f == g => Some(ONE),
            (Diff, ..) if f == g => Some(PLUS_INFINITY),
            (Diff, PLUS_INFINITY, other) | (Diff, other, PLUS_INFINITY) => Some(other),
            (SetNonZero, ..) if dd.node(g).is_constant() => Some(g),
            (Agreement, ..) => [f, g].into_iter().find(|&operand| dd.pointer(operand) == dd.background.get()),
            _ => None,
        }
    }

    /// The result for constants that `identity` leaves open.
    fn on_constants(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        use Pointwise::*;
        let (x, y) = (dd.value(f), dd.value(g));
        match self {
            Plus => dd.constant(x + y),
            Times => dd.constant(x * y),
            Minus => dd.constant(x - y),
            Divide => dd.constant(x / y),
            Minimum | Diff => Ok(if x <= y { f } else { g }),
            Maximum => Ok(if x >= y { f } else { g }),
            Or | SetNonZero => Ok(g),
            Nand | Equal => Ok(ZERO),
            Nor | NotEqual => Ok(ONE),
            Xor => Ok(indicator(matches!((f, g), (ONE, ZERO) | (ZERO, ONE)))),
            Threshold => Ok(if x >= y { f } else { ZERO }),
            Agreement => background(dd),
            Greater | GreaterOrEqual => Ok(indicator(x > y)),
            Less | LessOrEqual => Ok(indicator(x < y)),
            Power => dd.constant(x.powf(y)),
            Modulo => dd.constant(if y >= 1.0 { x.trunc().rem_euclid(y.trunc()) } else { f64::NAN }),
            Logarithm => dd.constant(logarithm(x, y)),
        }
    }

    #[inline(always)]
    fn commutes(self) -> bool {
        use Pointwise::*;
        matches!(self, Plus | Times | Minimum | Maximum | Or | Nand | Nor | Xor | Agreement | Equal | NotEqual)
    }
}

impl Operator<2> for Pointwise {
    const LEVELWISE: bool = true;
    const CREATES: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(Op::Pointwise as u8 + *self as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        if let Some(result) = self.identity(dd, f.edge, g.edge) {
            return Ok(Step::Done(result));
        }
        if f.is_constant() && g.is_constant() {
            return Ok(Step::Done(self.on_constants(dd, f.edge, g.edge)?));
        }
        Ok(Step::Split(if self.commutes() { Term::sorted(f, g) } else { [f, g] }, false))
    }
}

/// `Agreement` with the background as a third operand, so that the cache does not answer for an earlier one.
struct AgainstBackground;

impl Operator<3> for AgainstBackground {
    fn tag(&self) -> Tag {
        Pointwise::Agreement.tag()
    }

    fn simplify(&self, dd: &Manager, [f, g, background]: [Term; 3]) -> Result<Step<3>> {
        Ok(match Pointwise::Agreement.simplify(dd, [f, g])? {
            Step::Done(result) => Step::Done(result),
            Step::Split([f, g], _) => Step::Split([f, g, background], false),
        })
    }
}

/// The logarithm of `x`, with the special cases of PRISM and Storm.
fn logarithm(x: f64, base: f64) -> f64 {
    match x {
        _ if !base.is_finite() || base <= 0.0 || base == 1.0 => f64::NAN,
        0.0 | f64::INFINITY => x.ln(),
        _ => x.ln() / base.ln(),
    }
}
