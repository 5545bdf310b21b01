//! `rumen power`

use crate::console::{print, show_warnings};
use crate::inputs::Inputs;
use crate::progress::Progress;
use cudd::files::{Outcome, replace_file};
use cudd::power::analysis::Method;
use cudd::power::report::{Lists, Report};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    /// An upper estimate with glitches, from arrival windows
    Bound,
    /// Toggle probabilities from BDDs, without glitches
    Exact,
    /// Random vectors with delays; counts glitches
    Simulate,
}

/// Estimates switching, internal and leakage power.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// How to find each net's activity
    #[arg(long, value_enum, default_value = "bound", conflicts_with = "activity")]
    method: MethodName,
    /// A VCD, FST or SAIF file to take the activity from
    #[arg(long, value_name = "FILE")]
    activity: Option<PathBuf>,
    /// The design's instance in that file, such as tb/dut [default: the one that fits best]
    #[arg(long, requires = "activity")]
    scope: Option<String>,
    /// Random vectors to simulate
    #[arg(long, default_value_t = Method::DEFAULT_VECTORS, value_name = "N")]
    vectors: usize,
    /// The BDD size at which the exact method cuts a cone [default: by the size of the design]
    #[arg(long, value_name = "N")]
    node_budget: Option<usize>,
    /// List every net
    #[arg(long)]
    nets: bool,
    /// List every instance
    #[arg(long)]
    instances: bool,
    /// List the slack of setup and hold at every end point
    #[arg(long)]
    endpoints: bool,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Also write a self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome<ExitCode> {
    let (inputs, progress) = (&arguments.inputs, Progress::new());
    let mut analysis = inputs.load(&arguments.activity, &[&arguments.html])?;
    let method = match (&arguments.activity, arguments.method) {
        (Some(path), _) => Method::Recorded(analysis.read_recording(path, arguments.scope.as_deref())?),
        (None, MethodName::Bound) => Method::Bound,
        (None, MethodName::Exact) => Method::Exact { node_budget: arguments.node_budget },
        (None, MethodName::Simulate) => Method::Simulate { vectors: arguments.vectors, seed: inputs.seed },
    };
    let estimate = analysis.estimate(&method, &mut |done, message| {
        progress.show(done, message);
        true
    })?;
    drop(progress);
    show_warnings(&analysis.warnings);
    let report = Report { analysis: &analysis, estimate: &estimate };
    if let Some(path) = &arguments.html {
        replace_file(path, |out| report.write_html(out, "Power", |_| Ok(())))?;
    }
    let write = if arguments.json { Report::write_json } else { Report::write_text };
    let lists = Lists { nets: arguments.nets, instances: arguments.instances, endpoints: arguments.endpoints };
    print(|out| write(&report, out, lists)).map(|()| ExitCode::SUCCESS)
}
