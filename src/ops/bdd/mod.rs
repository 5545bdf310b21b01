//! The basic operations on binary decision diagrams, on which the other folders build.

pub mod arithmetic;
pub mod cofactor;
pub mod compare;
pub mod cube;
pub(crate) mod graph;
pub mod literals;
pub mod logic;
pub mod quantify;
pub(crate) mod recursion;
pub mod support;
pub mod transform;

/// The cache tag of each BDD operator, including those in other folders.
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
