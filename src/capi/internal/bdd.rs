//! Internals of the bdd family.
