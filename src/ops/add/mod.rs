//! Algebraic decision diagrams: functions with numbers as values.

pub mod build;
pub mod care;
pub mod client;
pub mod compare;
pub mod compose;
pub mod inspect;
pub mod ite;
pub mod leaves;
pub mod matrix;
pub mod pointwise;
pub mod reduce;
pub mod representative;
pub mod sparse;

use kernel::{Edge, Error, Kind, Manager, Result};

/// The ADD that is 1 where the variable is set and 0 elsewhere. The variable is created if need be.
pub fn variable(dd: &Manager, index: usize) -> Result<Edge> {
    dd.ensure_variables(Kind::Bdd, index + 1)?;
    dd.branch(Kind::Bdd, dd.level_of(Kind::Bdd, index), Edge::ONE, Edge::ZERO)
}

/// The index of the variable that `f` is, if it is one.
pub fn as_variable(dd: &Manager, f: Edge) -> Option<usize> {
    let node = dd.node(f);
    (!node.is_constant() && dd.children(f) == [Edge::ONE, Edge::ZERO]).then(|| node.index() as usize)
}

/// The ADD constant 1 if `holds`, else 0.
fn indicator(holds: bool) -> Edge {
    if holds { Edge::ONE } else { Edge::ZERO }
}

/// The constant that stands for "no entry".
pub fn background(dd: &Manager) -> Result<Edge> {
    Some(dd.add(dd.background.get())?).filter(|&f| dd.node(f).is_constant()).ok_or(Error::InvalidArgument)
}

/// The cache tag of each ADD operator.
#[derive(Clone, Copy)]
pub enum Op {
    AddIte,
    SumAbstract,
    ProductAbstract,
    OrAbstract,
    MinAbstract,
    MaxAbstract,
    MinOfNonZeroAbstract,
    FirstFilter,
    MatrixMultiply,
    Triangle,
    OuterSum,
    Constrain,
    Restrict,
    FindMin,
    FindMax,
    Leq,
    IteConstant,
    EvalConstant,
    Negate,
    Complement,
    Log,
    Floor,
    Ceiling,
    Inverse,
    RoundUp,
    RoundToNearest,
    Bit,
    FromBdd,
    BddNonZero,
    BddBit,
    BddAbove,
    BddAtLeast,
    BddBetween,
    Permute,
    BddEqual,
    BddLess,
    BddLessOrEqual,
    /// The first of the pointwise operators, which follow in their own order.
    Pointwise,
}
