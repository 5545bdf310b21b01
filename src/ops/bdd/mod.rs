//! Binary decision diagrams.

pub mod approximate;
pub mod arithmetic;
pub mod clauses;
pub mod cofactor;
pub mod compare;
pub mod decompose;
pub mod distance;
pub mod equation;
pub mod estimate;
mod graph;
pub mod literals;
pub mod logic;
pub mod minimize;
pub mod minterms;
pub mod primes;
pub mod probability;
pub mod quantify;
pub mod questions;
pub(super) mod recursion;
pub mod select;
pub mod shortest;

/// What keeps the operators' results apart in the cache.
#[derive(Clone, Copy)]
pub enum Op {
    And,
    Xor,
    Ite,
    IteConstant,
    Leq,
    Intersect,
    AndExists,
    XorExists,
    BooleanDiff,
    Cofactor,
    Constrain,
    Restrict,
    Squeeze,
    Interpolate,
    VectorComponent,
    Essential,
    Expand,
    Project,
    Decreasing,
    Dependent,
    EqualUnless,
    LeqUnless,
    Symmetric,
    CrossEqual,
    Compose,
    Permute,
    VectorCompose,
    Support,
    IsCube,
}
