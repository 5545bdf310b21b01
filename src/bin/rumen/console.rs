//! Standard output and standard error, for `rumen` and `rumen-mpi`.

use files::{Failure, Outcome, printable};
use std::io::{self, BufWriter, Write};
use std::path::Path;

const MAX_WARNINGS_SHOWN: usize = 30;

pub fn complain(message: &str) {
    eprintln!("{}: {}", env!("CARGO_BIN_NAME"), printable(message));
}

pub fn show_warnings(warnings: &[String]) {
    warnings.iter().take(MAX_WARNINGS_SHOWN).for_each(|warning| complain(&format!("warning: {warning}")));
    if warnings.len() > MAX_WARNINGS_SHOWN {
        complain(&format!("{} more warnings; --json lists them all", warnings.len() - MAX_WARNINGS_SHOWN));
    }
}

/// Writes to standard output. A reader that has gone, such as `head`, is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io(Path::new("standard output"), error))
        }
        _ => Ok(()),
    }
}
