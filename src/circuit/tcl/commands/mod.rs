//! Tcl's built-in commands, a file for each group. The interpreter finds a group by the names that it lists.

pub mod control;
pub mod dictionaries;
pub mod file_access;
pub mod format;
pub mod lists;
pub mod patterns;
pub mod procedures;
pub mod strings;
pub mod variables;
