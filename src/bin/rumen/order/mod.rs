//! `rumen order`

mod print;

use crate::progress::Progress;
use files::Outcome;
use order_command::{CheckpointFile, Choices, INTERRUPTED, Limits, Orderer, Outputs, Ranks, Team, Threads};
use std::path::PathBuf;
use std::process::ExitCode;

/// Finds a small variable order for a circuit's BDDs, or for saved diagrams.
#[derive(clap::Args)]
pub struct Arguments {
    /// A BLIF, .bench, AIGER or dddmp file, which may be compressed with gzip
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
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
    let (choices, limits, checkpoint) = (&arguments.choices, &arguments.limits, &CheckpointFile::new(None));
    let team =
        Team { ranks: Ranks::default(), threads: Threads::resolve(0), max_bytes: limits.search_bytes(1), limits };
    let orderer = Orderer { choices, team, checkpoint, batch_runner: None, prefers_batches: false, show: &show };
    let diagram = orderer.open(&arguments.file, &mut warnings)?;
    crate::interrupt::set_on_interrupt(&INTERRUPTED);
    let (diagram, report) = orderer.order(diagram)?;
    drop(progress);
    crate::console::show_warnings(&warnings);
    print::print(&report, None, arguments.json)?;
    arguments.outputs.write(&diagram).map(|()| ExitCode::SUCCESS)
}
