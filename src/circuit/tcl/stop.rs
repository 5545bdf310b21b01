//! How a command ends: with a value, an error, or a jump such as `break`.

use super::value::{TOO_LARGE, Value};

/// Why a script did not run to its end.
pub enum Stop {
    Error {
        message: Value,
        code: Value,
    },
    /// An error that cannot be caught.
    Fatal(String),
    Exit,
    /// Leaves `levels` procedures or files, and then ends as `outcome` says.
    Return {
        levels: usize,
        outcome: Box<Run>,
    },
    Break,
    Continue,
}

pub type Run<T = Value> = Result<T, Stop>;

impl From<String> for Stop {
    fn from(cause: String) -> Stop {
        if cause == TOO_LARGE { Stop::Fatal(cause) } else { Stop::Error { message: cause.into(), code: "NONE".into() } }
    }
}

impl From<&str> for Stop {
    fn from(cause: &str) -> Stop {
        cause.to_owned().into()
    }
}

impl Stop {
    pub fn outside_loop(self) -> Stop {
        match self {
            Stop::Break => "invoked \"break\" outside of a loop".into(),
            Stop::Continue => "invoked \"continue\" outside of a loop".into(),
            other => other,
        }
    }
}

/// What the caller of a procedure or a file sees of its outcome.
pub fn returned(outcome: Run) -> Run {
    match outcome {
        Err(Stop::Return { levels: ..=1, outcome }) => *outcome,
        Err(Stop::Return { levels, outcome }) => Err(Stop::Return { levels: levels - 1, outcome }),
        other => other,
    }
}

pub fn misuse<T>(name: &str) -> Run<T> {
    Err(format!("{name:.80} has the wrong number of arguments, or an unknown option").into())
}

pub fn nothing() -> Run {
    Ok(Value::default())
}
