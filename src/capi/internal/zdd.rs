//! Internals of the zdd family.
