//! Zero-suppressed decision diagrams: families of sets.

pub mod element;
pub mod sets;

/// What keeps the operators' results apart in the cache.
#[derive(Clone, Copy)]
pub enum Op {
    Union,
    Intersection,
    Difference,
    Subset0,
    Subset1,
    Change,
}
