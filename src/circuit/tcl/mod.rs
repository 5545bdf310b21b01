//! Tcl 8.6 for constraint files. Every script ends, and none can run a program, write a file or open a socket.
//!
//! `parser` splits a script into commands and words, and `interpreter` substitutes and runs them. A command is a
//! procedure, one of the built-in `commands`, or else goes to the `host`; it ends with a result or a `stop`.
//! `expression` is the language of `expr`. Every `value` is a string that caches what it was last parsed as, with
//! `numbers` and `quoting` for the conversions.

mod commands;
mod expression;
mod host;
mod interpreter;
mod numbers;
mod parser;
mod quoting;
mod stack;
mod stop;
mod value;

pub use commands::patterns::regular_expression;
pub use host::{Commands, Place};
pub use value::Value;

use files::{Allowance, Failure, Outcome, Source};
use interpreter::Interpreter;
use stop::Stop;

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
