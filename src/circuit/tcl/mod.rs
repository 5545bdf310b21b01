//! Tcl 8.6 for constraint files. Every script ends, and none can run a program, write a file or open a socket.

mod control;
mod dictionaries;
mod expression;
mod files;
mod format;
mod interpreter;
mod lists;
mod numbers;
mod parser;
mod patterns;
mod procedures;
mod quoting;
mod strings;
mod value;
mod variables;

pub use patterns::regular_expression;
pub use value::Value;

use ::files::{Allowance, Failure, Outcome, Source};
use interpreter::{Interpreter, Stop};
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

/// Runs a script. `allowance` counts steps, which the caller's commands spend too.
pub fn run(source: &Source, allowance: &Allowance, commands: &mut dyn Commands) -> Outcome<()> {
    // One large stack from the start, as a loop at the very end of a small one would map a new one each turn.
    stacker::grow(16 << 20, || {
        let mut tcl = Interpreter::new(allowance, commands);
        let cause = match tcl.run_file(source).map_err(Stop::outside_loop) {
            Err(Stop::Error { message, .. }) => format!("{:.2000}", message.as_str()),
            Err(Stop::Fatal(cause)) => cause,
            _ => return Ok(()),
        };
        Err(Failure::new(format_args!("{}: {cause}", tcl.place)))
    })
}

fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(192 << 10, 4 << 20, work)
}
