//! Internals of the add family.
