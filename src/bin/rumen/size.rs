//! `rumen size`

use crate::console::{print, show_warnings};
use crate::inputs::Inputs;
use crate::interrupt::{CANCELLED, set_on_interrupt};
use crate::progress::Progress;
use crate::workload::Workload;
use ::power::report::sizing::SizingReport;
use ::power::sizing::{Options, TimingGoal, size};
use circuit::{changes, verilog};
use files::{Outcome, replace_file};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

const LIMIT_NOT_MET: u8 = 3;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Timing {
    /// The worst slack gets no worse, no check that was met fails, and none that failed gets worse
    Keep,
    /// The constraints are met
    Sdc,
    /// Only the cells' limits on load and slew hold
    Free,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Method {
    /// Simulated activity steers each choice
    Simulate,
    /// The glitch bound does; simulation only checks the result
    Bound,
}

/// Resizes gates and swaps symmetric pins, for less power and fewer glitches.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    workload: Workload,
    /// Where to write the sized netlist
    #[arg(long, value_name = "V")]
    output: PathBuf,
    /// What the timing must keep to
    #[arg(long, value_enum, default_value = "keep")]
    timing: Timing,
    /// What steers the choices
    #[arg(long, value_enum, default_value = "simulate")]
    method: Method,
    /// Leave each net at a pin of the same name, as --spef and --sdf do too
    #[arg(long)]
    keep_pins: bool,
    /// The plain method: --method bound --keep-pins
    #[arg(long, conflicts_with = "method")]
    plain: bool,
    /// Also minimise leakage, each watt of it counting as W watts of dynamic power
    #[arg(long, default_value_t = 0.0, value_name = "W")]
    leakage_weight: f64,
    /// Resize only gates whose transition metric is above this [default: 1 for the bound, else all gates]
    #[arg(long, value_name = "TM")]
    threshold: Option<f32>,
    /// Resize only gates whose upper bound of dynamic power is above this many watts
    #[arg(long, default_value_t = 0.0, value_name = "W")]
    power_threshold: f64,
    /// The slack in ns that every setup check must have
    #[arg(long, default_value_t = 0.0, value_name = "NS", allow_negative_numbers = true)]
    required_slack: f32,
    /// The most area, in the library's unit
    #[arg(long, value_name = "AREA")]
    max_area: Option<f64>,
    /// Library cells not to pick; * and ? are wildcards
    #[arg(long, num_args = 1.., value_name = "PATTERN")]
    dont_use: Vec<String>,
    /// Instances, of cells or modules, to leave as they are
    #[arg(long, num_args = 1.., value_name = "PATTERN")]
    dont_touch: Vec<String>,
    /// Random vectors for the checks and the report [default: by the size of the design]
    #[arg(long, value_name = "N")]
    vectors: Option<usize>,
    /// Also write the changes as a Tcl script for OpenSTA
    #[arg(long, value_name = "FILE")]
    eco: Option<PathBuf>,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Also write a self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome<ExitCode> {
    let mut analysis = arguments
        .inputs
        .load(&arguments.workload, &[&Some(arguments.output.clone()), &arguments.eco, &arguments.html])?;
    let workload = arguments.workload.method(&mut analysis, false)?;
    let words =
        |patterns: &[String]| patterns.iter().flat_map(|list| list.split_whitespace()).map(String::from).collect();
    let options = Options {
        timing: match arguments.timing {
            Timing::Keep => TimingGoal::Keep,
            Timing::Sdc => TimingGoal::Constraints,
            Timing::Free => TimingGoal::Free,
        },
        simulate: arguments.method == Method::Simulate && !arguments.plain,
        swap_pins: !arguments.keep_pins && !arguments.plain,
        leakage_weight: arguments.leakage_weight,
        threshold: arguments.threshold,
        power_threshold: arguments.power_threshold,
        required_slack: arguments.required_slack,
        max_area: arguments.max_area,
        dont_use: words(&arguments.dont_use),
        dont_touch: words(&arguments.dont_touch),
        workload,
        has_random_registers: arguments.workload.has_random_registers(),
        seed: arguments.inputs.seed,
        vectors: arguments.vectors,
    };
    let (progress, is_interrupted) = (Progress::new(), Arc::new(AtomicBool::new(false)));
    set_on_interrupt(&is_interrupted);
    let sizing = size(&mut analysis, &options, &mut |done, message| {
        progress.show(done, message);
        !is_interrupted.load(Ordering::Relaxed)
    });
    drop(progress);
    show_warnings(&analysis.warnings);
    let sizing = sizing?;

    let (library, netlist, report) =
        (&analysis.design.library, &analysis.design.netlist, SizingReport::new(&analysis, &sizing));
    let text = verilog::write(library, netlist)?;
    replace_file(&arguments.output, |out| out.write_all(text.as_bytes()))?;
    arguments.eco.iter().try_for_each(|path| replace_file(path, |out| changes::write_eco(out, library, netlist)))?;
    arguments.html.iter().try_for_each(|path| replace_file(path, |out| report.write_html(out)))?;
    print(|out| if arguments.json { report.write_json(out) } else { report.write_text(out) })?;
    Ok(ExitCode::from(match report.missed_timing() {
        _ if sizing.is_cancelled => CANCELLED,
        Some(missed) => {
            eprintln!("rumen: {missed}");
            LIMIT_NOT_MET
        }
        None if !sizing.meets_area => LIMIT_NOT_MET,
        None => 0,
    }))
}
