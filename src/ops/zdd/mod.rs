//! Zero-suppressed decision diagrams: families of sets.

pub mod element;
pub mod sets;
