//! Binary decision diagrams.

pub mod cofactor;
pub mod compare;
pub mod logic;
pub mod quantify;

/// What keeps the operators' results apart in the cache.
#[derive(Clone, Copy)]
pub enum Op {
    And,
    Xor,
    Ite,
    IteConstant,
    Leq,
    Intersect,
    Exists,
    AndExists,
    XorExists,
    BooleanDiff,
    Cofactor,
}
