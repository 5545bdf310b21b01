//! `rumen order`

use cudd::files::{Failure, Outcome};
use std::process::ExitCode;

/// Finds a small variable order for a circuit's BDDs.
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Outcome<ExitCode> {
    Err(Failure::new("no method is built in"))
}
