//! Operators that combine two ADDs value by value.

use super::{Op, background, indicator};
use kernel::{Case, Edge, Manager, Nodes, Operator, Result, Step, Tag, Term};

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
    MinimumOfNonZero,
}

impl Pointwise {
    pub fn apply(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        if self == Pointwise::Agreement {
            return dd.apply(&AgainstBackground, [f, g, background(dd)?]);
        }
        match self {
            Pointwise::Plus => dd.apply_levelwise(&Arithmetic::<false>, [f, g]),
            Pointwise::Times => dd.apply_levelwise(&Arithmetic::<true>, [f, g]),
            _ => dd.apply_levelwise(&self, [f, g]),
        }
    }

    /// Replaces the first of each pair by the result, for `Operator::join_all`.
    pub(super) fn apply_to_pairs(self, dd: &Manager, pairs: &mut [[Edge; 2]]) -> Result<()> {
        match self {
            Pointwise::Plus => dd.apply_to_all(&Arithmetic::<false>, pairs),
            _ => dd.apply_to_all(&self, pairs),
        }
    }

    /// The result where one operand decides it.
    #[inline(always)]
    fn identity(self, f: Edge, second: Term) -> Option<Edge> {
        use Pointwise::*;
        let g = second.edge;
        match (self, f, g) {
            (Plus | Or, ZERO, other) | (Plus | Or | Minus, other, ZERO) => Some(other),
            (MinimumOfNonZero, ZERO, other) | (MinimumOfNonZero, other, ZERO) => Some(other),
            (Times | Divide, ZERO, _) | (Times, _, ZERO) => Some(ZERO),
            (Times, ONE, other) | (Times | Divide, other, ONE) => Some(other),
            (Or, ONE, _) | (Or, _, ONE) => Some(ONE),
            (Minimum, PLUS_INFINITY, other) | (Minimum, other, PLUS_INFINITY) => Some(other),
            (Maximum, MINUS_INFINITY, other) | (Maximum, other, MINUS_INFINITY) => Some(other),
            (Nand, ZERO, _) | (Nand, _, ZERO) | (Power, _, ZERO) => Some(ONE),
            (Nor, ONE, _) | (Nor, _, ONE) | (Greater, _, PLUS_INFINITY) => Some(ZERO),
            (Threshold, PLUS_INFINITY, _) => Some(f),
            (SetNonZero, ZERO, other) | (SetNonZero, other, ZERO) => Some(other),
            (Minimum | MinimumOfNonZero | Maximum | Or | Threshold | SetNonZero | Agreement, ..) if f == g => Some(f),
            (Minus | Xor | NotEqual | Greater | Less, ..) if f == g => Some(ZERO),
            (Equal | GreaterOrEqual | LessOrEqual, ..) if f == g => Some(ONE),
            (Diff, ..) if f == g => Some(PLUS_INFINITY),
            (Diff, PLUS_INFINITY, other) | (Diff, other, PLUS_INFINITY) => Some(other),
            (SetNonZero, ..) if second.is_constant() => Some(g),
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
            Minimum | MinimumOfNonZero | Diff => Ok(if x <= y { f } else { g }),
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
            || self == MinimumOfNonZero
    }
}

impl Operator<2> for Pointwise {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(Op::Pointwise as u8 + *self as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let sorted = if self.commutes() { Term::sorted(f, g) } else { [f, g] };
        match self.identity(f.edge, g) {
            Some(result) => Case::done(result),
            None if *self == Pointwise::Agreement => Case::deferred([f, g]),
            None => Case { is_deferred: f.is_constant() & g.is_constant(), ..Case::split(sorted, false) },
        }
    }

    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        let is_background = |f: &Edge| *self == Pointwise::Agreement && dd.pointer(*f) == dd.background.get();
        Ok(match [f.edge, g.edge].into_iter().find(is_background) {
            Some(background) => Step::Done(background),
            None if f.is_constant() && g.is_constant() => Step::Done(self.on_constants(dd, f.edge, g.edge)?),
            None => Step::Split(Term::sorted(f, g), false),
        })
    }
}

/// `Plus` or `Times`. Most work on ADDs is one of these, so they find their terminal cases without a branch.
pub(super) struct Arithmetic<const TIMES: bool>;

impl<const TIMES: bool> Operator<2> for Arithmetic<TIMES> {
    #[inline]
    fn tag(&self) -> Tag {
        if TIMES { Pointwise::Times } else { Pointwise::Plus }.tag()
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let ([f, g], neutral) = (Term::sorted(f, g), if TIMES { ONE } else { ZERO });
        let case = Case { is_deferred: f.is_constant() & g.is_constant(), ..Case::split([f, g], false) };
        let has_zero = (f.edge == ZERO) | (g.edge == ZERO);
        case.unless(f.edge == neutral, g.edge).unless(g.edge == neutral, f.edge).unless(TIMES & has_zero, ZERO)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        let (x, y) = (dd.value(f.edge), dd.value(g.edge));
        dd.constant(if TIMES { x * y } else { x + y }).map(Step::Done)
    }
}

/// `Agreement` with the background as a third operand, so that results cached for an earlier background are not
/// reused.
struct AgainstBackground;

impl Operator<3> for AgainstBackground {
    #[inline]
    fn tag(&self) -> Tag {
        Pointwise::Agreement.tag()
    }

    fn simplify(&self, dd: &Manager, [f, g, background]: [Term; 3]) -> Result<Step<3>> {
        Ok(match Pointwise::Agreement.step(dd, [f, g])? {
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
