//! Operations on diagrams.
//!
//! A function here protects its own operands from collection while it works (`Manager::hold`). Its result is not
//! protected, so the caller must hold that before anything else makes nodes.
//!
//! A module imports only from those before it in this list: `count`, `bdd`, `add`, `zdd`, `substitute`, `query`,
//! `simplify`, `decompose`, `equation`.

pub mod add;
pub mod bdd;
pub mod count;
pub mod decompose;
pub mod equation;
pub mod query;
pub mod simplify;
pub mod substitute;
pub mod zdd;
