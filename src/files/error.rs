//! Messages for the user.

use kernel::try_to_string;
use std::fmt;

const CANCELLED: &str = "cancelled";

pub type Outcome<T> = Result<T, Failure>;

/// Why a file or a request was refused, as `file:line: cause` where there is a file and a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub message: String,
    /// The system could not read or write a file, whatever is in it.
    pub is_io: bool,
}

impl Failure {
    /// Without memory for the message, it is empty.
    pub fn new(message: impl fmt::Display) -> Failure {
        Failure { message: try_to_string(message).unwrap_or_default(), is_io: false }
    }

    pub fn cancelled() -> Failure {
        Failure::new(CANCELLED)
    }

    pub fn is_cancellation(&self) -> bool {
        self.message == CANCELLED
    }

    pub fn io(path: &std::path::Path, error: std::io::Error) -> Failure {
        Failure { is_io: true, ..Failure::new(format_args!("{}: {error}", path.display())) }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}

/// What was passed over or assumed without stopping the work.
pub type Warnings = Vec<String>;

/// A name with its control characters spelled out, so that it cannot steer a terminal.
pub fn printable(name: &str) -> String {
    name.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() }).collect()
}
