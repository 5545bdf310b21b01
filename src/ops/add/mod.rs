//! Algebraic decision diagrams: functions with numbers as values.

pub mod ite;
pub mod pointwise;
pub mod reduce;

use crate::kernel::{Edge, Kind, Manager, Result};

/// The ADD that is 1 where the variable is set and 0 elsewhere. The variable is created if need be.
pub fn variable(dd: &Manager, index: usize) -> Result<Edge> {
    dd.ensure_variables(Kind::Bdd, index + 1)?;
    dd.branch(Kind::Bdd, dd.level_of(Kind::Bdd, index), Edge::ONE, Edge::ZERO)
}

/// What keeps the operators' results apart in the cache.
#[derive(Clone, Copy)]
pub enum Op {
    AddIte,
    SumAbstract,
    ProductAbstract,
    OrAbstract,
    MatrixMultiply,
    /// The first of the pointwise operators, which follow in their own order.
    Pointwise,
}
