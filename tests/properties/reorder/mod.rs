//! Reordering methods.
