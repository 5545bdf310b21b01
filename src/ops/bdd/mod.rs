//! Binary decision diagrams.

pub mod cofactor;
pub mod compare;
pub mod logic;
pub mod quantify;
