//! Gate sizing: other cells of the same function, and other wirings of symmetric pins, for less power.
//!
//! Whatever proposes the changes, a netlist counts only after a check: it must keep the limits, and simulate better
//! than the best one so far. The best is then verified once more, and measured on the whole workload.
//!
//! `sizer` makes that check, against the `limits` and on cycles from the `workload`; `verify` makes the last one.
//! `choices` lists what each instance can become. Two methods propose changes, as the `options` say:
//!
//! - `plain` follows the glitch bound, in the rounds of a `schedule`.
//! - `steered` follows simulation.

mod choices;
mod limits;
mod options;
mod plain;
mod schedule;
mod sizer;
mod steered;
mod verify;
mod workload;

pub use options::{Options, TimingGoal};

use super::Progress;
use super::analysis::{Analysis, Estimate, Method};
use super::summary::Summary;
use choices::ChoiceTable;
use files::{Failure, Outcome};
use limits::Limits;
use sizer::{Score, Sizer};
use workload::Workload;

pub struct Sizing {
    pub options: Options,
    pub before: Summary,
    /// On the same workload as `before`, which `method` gives.
    pub after: Estimate,
    pub method: Method,
    pub is_cancelled: bool,
    pub meets_timing: bool,
    pub meets_area: bool,
    /// Why the best netlist was given up for the input, if it was.
    pub rejection: Option<String>,
}

/// Resizes the design. After a cancellation it is the best legal one found so far.
pub fn size(analysis: &mut Analysis, options: &Options, progress: Progress) -> Outcome<Sizing> {
    if !(options.leakage_weight >= 0.0 && options.leakage_weight.is_finite()) {
        return Err(Failure::new("the leakage weight must be a number from 0 up"));
    }
    let is_amount = |value: f64| value >= 0.0 && value.is_finite();
    if !is_amount(options.power_threshold)
        || !options.max_area.is_none_or(is_amount)
        || !options.required_slack.is_finite()
    {
        return Err(Failure::new(
            "the power threshold, the area and the required slack must be numbers, the first two from 0 up",
        ));
    }
    // A recording's activity is imposed for the time of the sizing only.
    let given = analysis.design.constraints.activities.clone();
    let sizing = size_for_workload(analysis, options, progress);
    analysis.design.constraints.activities = given;
    sizing
}

fn size_for_workload(analysis: &mut Analysis, options: &Options, progress: Progress) -> Outcome<Sizing> {
    let (workload, estimate) = Workload::new(analysis, options.workload.as_ref(), options.simulation())?;
    let (before, first_step) = (Summary::new(analysis, &estimate), analysis.history_len());
    let (limits, mut choice_table) =
        (Limits::new(analysis, options), ChoiceTable::new(&analysis.design, options, &mut analysis.warnings));
    let (candidates, area, lateness) =
        (choice_table.find_candidates(&analysis.design), analysis.area(), limits.lateness(analysis));
    let whole = Score::of(&estimate, lateness, area, options);
    let start =
        if workload.is_sampled() { Score::of(&workload.check(analysis)?, lateness, area, options) } else { whole };
    let workers = analysis.workers();
    let mut sizer = Sizer {
        workers,
        analysis,
        options,
        progress,
        choice_table,
        limits,
        candidates,
        workload,
        area,
        start,
        best: start,
        best_at: first_step,
    };
    let outcome = if options.simulate { steered::run(&mut sizer) } else { plain::run(&mut sizer) };
    let is_cancelled = outcome.as_ref().is_err_and(Failure::is_cancellation);
    if is_cancelled {
        sizer.keep_if_best()?;
    }
    sizer.return_to_best();
    let Sizer { analysis, limits, workload: Workload { method, .. }, .. } = sizer;
    analysis.update();
    analysis.condense_history(first_step);
    outcome.or_else(|failure| if is_cancelled { Ok(()) } else { Err(failure) })?;
    let mut after = analysis.estimate(&method, &mut |_, _| true)?;
    let is_worse = Score::of(&after, 0.0, 0.0, options).total > whole.total;
    let rejection =
        (analysis.history_len() > first_step).then(|| verify::find_fault(analysis, &limits, lateness)).flatten();
    let rejection = rejection.or(is_worse.then(|| "the whole workload would have taken more power".into()));
    if rejection.is_some() {
        analysis.undo_to(first_step);
        after = analysis.estimate(&method, &mut |_, _| true)?;
    }
    let is_required = options.timing == TimingGoal::Constraints || options.required_slack > 0.0;
    let meets_timing = !is_required || limits.lateness(analysis) <= limits.margin;
    let meets_area = options.max_area.is_none_or(|most| analysis.area() <= most);
    Ok(Sizing { options: options.clone(), before, after, method, is_cancelled, meets_timing, meets_area, rejection })
}
