//! `rumen order`

mod print;

use crate::progress::Progress;
use cudd::files::Outcome;
use cudd::ordering::{Diagram, Limits, Method, Outputs};
use std::path::PathBuf;
use std::process::ExitCode;

/// Finds a small variable order for a circuit's BDDs, or for saved diagrams.
#[derive(clap::Args)]
pub struct Arguments {
    /// A BLIF, .bench, AIGER or dddmp file, which may be compressed with gzip
    file: PathBuf,
    /// How to look for the order
    #[arg(long, value_enum, default_value_t = Method::Exact)]
    method: Method,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    outputs: Outputs,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome<ExitCode> {
    arguments.outputs.spare(&arguments.file)?;
    let (progress, mut warnings) = (Progress::new(), Vec::new());
    let show = |done, message: &str| progress.show(done, message);
    let diagram = Diagram::open(&arguments.file, &arguments.limits, &mut warnings, &show)?;
    let ending = diagram.improve(arguments.method, &show)?;
    drop(progress);
    crate::console::show_warnings(&warnings);
    print::print(&diagram.report(ending)?, Vec::new(), arguments.json)?;
    arguments.outputs.write(&diagram).map(|()| ExitCode::SUCCESS)
}
