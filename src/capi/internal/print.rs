//! Internals of the print family.
