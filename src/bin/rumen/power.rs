//! `rumen power`

use crate::console::{print, show_warnings};
use crate::inputs::Inputs;
use crate::progress::Progress;
use crate::workload::Workload;
use ::power::activity::Simulation;
use ::power::analysis::Method;
use ::power::report::{Lists, Report};
use files::{Outcome, replace_file};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    /// An upper estimate with glitches, from arrival windows
    Bound,
    /// Toggle probabilities from BDDs, without glitches
    Exact,
    /// Random inputs, with delays; counts glitches
    Simulate,
}

/// Estimates switching, internal and leakage power.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    workload: Workload,
    /// How to find each net's activity [default: a quick simulation, and the bound beside it]
    #[arg(long, value_enum, conflicts_with = "recording")]
    method: Option<MethodName>,
    /// Random vectors, or cycles, to simulate [default: 4096; without --method, by the size of the design]
    #[arg(long, value_name = "N")]
    vectors: Option<usize>,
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
    /// Also write the activity for other tools
    #[arg(long, value_name = "FILE")]
    write_saif: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome<ExitCode> {
    let (Arguments { inputs, workload, vectors, .. }, progress) = (arguments, Progress::new());
    let mut analysis = inputs.load(workload, &[&arguments.html, &arguments.write_saif])?;
    let has_random_registers = workload.has_random_registers();
    let simulate = |vectors| {
        Method::Simulate(Simulation { vectors, seed: inputs.seed, has_random_registers, traces_glitches: true })
    };
    let (method, has_bound) = match (workload.method(&mut analysis, true)?, arguments.method) {
        (Some(recorded), _) => (recorded, false),
        (None, None) => (simulate(*vectors), true),
        (None, Some(MethodName::Bound)) => (Method::Bound, false),
        (None, Some(MethodName::Exact)) => (Method::Exact { node_budget: arguments.node_budget }, false),
        (None, Some(MethodName::Simulate)) => (simulate(vectors.or(Some(Simulation::DEFAULT_VECTORS))), false),
    };
    let mut estimate = |method| {
        analysis.estimate(method, &mut |done, message| {
            progress.show(done, message);
            true
        })
    };
    let estimates =
        estimate(&method).and_then(|first| Ok((first, has_bound.then(|| estimate(&Method::Bound)).transpose()?)));
    drop(progress);
    show_warnings(&analysis.warnings);
    let (estimate, bound) = estimates?;
    let report = Report { analysis: &analysis, estimate: &estimate };
    let bound = bound.as_ref().map(|estimate| Report { estimate, ..report });
    arguments
        .html
        .iter()
        .try_for_each(|path| replace_file(path, |out| report.write_html(out, "Power", bound, |_| Ok(()))))?;
    arguments.write_saif.iter().try_for_each(|path| replace_file(path, |out| report.write_saif(out)))?;
    let lists = Lists { nets: arguments.nets, instances: arguments.instances, endpoints: arguments.endpoints };
    print(|out| match (arguments.json, bound) {
        // Without --method, the keys of the JSON report are those of the bound.
        (true, Some(bound)) => bound.write_json_with(out, lists, Some(report)),
        (true, None) => report.write_json(out, lists),
        (false, _) => report.write_text(out, lists, bound),
    })
    .map(|()| ExitCode::SUCCESS)
}
