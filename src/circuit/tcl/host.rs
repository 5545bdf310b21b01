//! What the program that runs a script supplies: further commands, and a place for warnings.

use super::value::Value;
use std::fmt;
use std::rc::Rc;

/// Where a command starts.
#[derive(Clone)]
pub struct Place {
    pub file: Rc<str>,
    pub line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}", self.file, self.line)
    }
}

pub trait Commands {
    /// Every command that Tcl itself does not have and that is no procedure. `words[0]` is its name, without a
    /// leading `::`.
    fn run(&mut self, place: &Place, words: &[Value]) -> Result<Value, String>;
    /// For `info commands`.
    fn has(&self, name: &str) -> bool;
    fn warn(&mut self, place: &Place, cause: &str);
}
