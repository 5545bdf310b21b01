//! What C sees: the structures and codes of the headers, the trees of variable groups, and the lists of a client's
//! hooks. The fields of `DdManager` are the state itself, not copies of it. So a part that keeps some of them takes the
//! structure as an argument named `visible`, or adds methods to it.

pub mod codes;
mod error_code;
pub mod groups;
pub mod hooks;
pub mod layout;
pub mod visible;
