//! Circuits, and the readers of their files.

pub mod logic;
