//! Zero-suppressed decision diagrams: families of sets.

pub mod algebra;
pub mod element;
pub mod isop;
pub mod literals;
pub mod port;
mod recursion;
pub mod sets;

/// The cache tag of each ZDD operator.
#[derive(Clone, Copy)]
pub enum Op {
    Union,
    Intersection,
    Difference,
    Subset0,
    Subset1,
    Change,
    Ite,
    Inclusion,
    UnateProduct,
    BinateProduct,
    UnateQuotient,
    BinateQuotient,
    IsopFunction,
    IsopCover,
    CoverFunction,
    FromBdd,
    ToBdd,
}
