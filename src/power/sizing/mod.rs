//! Gate sizing: other cells of the same function, and other wirings of symmetric pins, for less power.
//!
//! Whatever proposes the changes, a netlist counts only after a check: it must keep the limits, and simulate better
//! than the best one so far. The best is then verified once more, and measured on the whole workload.

mod choices;
mod costs;
mod limits;
mod plain;
mod prices;
mod proposal;
mod schedule;
mod steered;
mod verify;
mod window;
mod workload;

use super::Progress;
use super::activity::{NetActivity, Simulation};
use super::analysis::{Analysis, Estimate, Method};
use super::energy::PinState;
use super::report::{Report, Summary};
use choices::{Catalogue, Choice};
use circuit::netlist::InstanceId;
use files::{Failure, Outcome};
use kernel::Workers;
use limits::Limits;
use workload::Workload;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum TimingGoal {
    /// The worst slack gets no worse, no check that was met fails, and none that failed gets worse.
    Keep,
    /// No slack is negative.
    Constraints,
    Free,
}

#[derive(Clone)]
pub struct Options {
    pub timing: TimingGoal,
    /// Steer by simulated activity instead of the glitch bound.
    pub simulate: bool,
    pub swap_pins: bool,
    /// How many watts of dynamic power one watt of leakage is worth.
    pub leakage_weight: f64,
    /// Only gates whose transition metric is above this are resized. `None` is 1 for the bound, 0 for simulation.
    pub threshold: Option<f32>,
    /// Only gates whose upper bound of dynamic power is above this, in W, are resized.
    pub power_threshold: f64,
    /// The slack that setup checks must keep, in ns.
    pub required_slack: f32,
    pub max_area: Option<f64>,
    /// Patterns for the library cells that must not be picked, and for the instances that must stay as they are.
    pub dont_use: Vec<String>,
    pub dont_touch: Vec<String>,
    /// A replay or a recording. Without one, the workload is random.
    pub workload: Option<Method>,
    pub has_random_registers: bool,
    pub seed: u64,
    /// For the checks and the report. `None` picks the number from the size of the design.
    pub vectors: Option<usize>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            timing: TimingGoal::Keep,
            simulate: true,
            swap_pins: true,
            leakage_weight: 0.0,
            threshold: None,
            power_threshold: 0.0,
            required_slack: 0.0,
            max_area: None,
            dont_use: Vec::new(),
            dont_touch: Vec::new(),
            workload: None,
            has_random_registers: false,
            seed: 1,
            vectors: None,
        }
    }
}

impl Options {
    pub fn simulation(&self) -> Simulation {
        let Options { vectors, seed, has_random_registers, .. } = *self;
        Simulation { vectors, seed, has_random_registers, traces_glitches: false }
    }
}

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

struct Sizer<'a> {
    analysis: &'a mut Analysis,
    options: &'a Options,
    progress: Progress<'a>,
    workers: Workers,
    catalogue: Catalogue,
    limits: Limits,
    /// The instances that may change, shallowest first.
    candidates: Vec<InstanceId>,
    workload: Workload,
    area: f64,
    start: Score,
    best: Score,
    /// The length of the analysis's history at the best netlist.
    best_at: usize,
}

#[derive(Clone, Copy)]
struct Score {
    /// In ns.
    lateness: f32,
    /// How far the area is above its limit.
    oversize: f64,
    /// In W: the total with the weighted leakage, and that with the power of driving the inputs.
    total: f64,
    objective: f64,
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
    let (before, first_step) = (Report { analysis, estimate: &estimate }.summary(), analysis.history_len());
    let (limits, mut catalogue) =
        (Limits::new(analysis, options), Catalogue::new(&analysis.design, options, &mut analysis.warnings));
    let (candidates, area, lateness) =
        (catalogue.find_candidates(&analysis.design), analysis.area(), limits.lateness(analysis));
    let whole = Score::of(&estimate, lateness, area, options);
    let start =
        if workload.is_sampled() { Score::of(&workload.check(analysis)?, lateness, area, options) } else { whole };
    let workers = analysis.workers();
    let mut sizer = Sizer {
        workers,
        analysis,
        options,
        progress,
        catalogue,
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
        sizer.review()?;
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

impl Score {
    fn of(estimate: &Estimate, lateness: f32, area: f64, options: &Options) -> Score {
        let total = estimate.total.total() + options.leakage_weight * estimate.total.leakage;
        Score {
            lateness,
            oversize: options.max_area.map_or(0.0, |most| (area - most).max(0.0)),
            total,
            objective: total + estimate.inputs,
        }
    }
}

impl Sizer<'_> {
    fn report(&mut self, done: f64) -> Outcome<()> {
        let message = format!(
            "sizing: {:.1}% less so far",
            100.0 * (1.0 - self.best.objective / self.start.objective.max(f64::MIN_POSITIVE))
        );
        if (self.progress)(done, &message) { Ok(()) } else { Err(Failure::cancelled()) }
    }

    /// Simulates the present netlist if it is legal, and notes it if it is the best.
    fn review(&mut self) -> Outcome<()> {
        self.analysis.update();
        let lateness = self.limits.lateness(self.analysis);
        if lateness > self.best.lateness.max(self.limits.margin / 2.0)
            || !self.limits.are_hard_limits_kept(self.analysis)
            || self.analysis.history_len() == self.best_at
        {
            return Ok(());
        }
        let score = Score::of(&self.workload.check(self.analysis)?, lateness, self.analysis.area(), self.options);
        // Lateness within the margin breaks no constraint, and is worth no power.
        let rank = |score: Score| (score.lateness.max(self.limits.margin), score.oversize, score.objective);
        if score.objective <= self.start.objective && score.total <= self.start.total && rank(score) < rank(self.best) {
            (self.best, self.best_at) = (score, self.analysis.history_len());
        }
        Ok(())
    }

    fn return_to_best(&mut self) {
        self.analysis.undo_to(self.best_at);
        self.area = self.analysis.area();
    }

    /// Makes a change, and takes it back if it leaves an end point later, or a net more overloaded, than allowed.
    fn try_change(&mut self, instance: InstanceId, choice: &Choice, allowed_lateness: f32) -> bool {
        let analysis = &mut *self.analysis;
        let growth =
            f64::from(analysis.design.library.cells[choice.cell].area) - f64::from(analysis.design.cell(instance).area);
        if growth > 0.0 && self.options.max_area.is_some_and(|most| self.area + growth > most) {
            return false;
        }
        analysis.rewire(instance, choice.cell, &choice.pins);
        let mut touched: Vec<_> = analysis.design.netlist.nets_of(instance).iter().map(|&net| net as usize).collect();
        match self.limits.watches_hold {
            true => analysis.timing.update(&analysis.design, |net| touched.push(net)),
            false => analysis.timing.update_late(&analysis.design, |net| touched.push(net)),
        }
        let is_legal = touched.into_iter().all(|net| self.limits.allows(analysis, net, allowed_lateness));
        match is_legal {
            true => self.area += growth,
            false => analysis.undo_to(analysis.history_len() - 1),
        }
        is_legal
    }

    /// Whether the glitch bound of one of the instance's outputs is above both thresholds.
    fn is_above_threshold(&self, instance: InstanceId) -> bool {
        let (Analysis { design, bound, .. }, options) = (&*self.analysis, self.options);
        let threshold =
            options.threshold.unwrap_or(if options.simulate || options.leakage_weight > 0.0 { 0.0 } else { 1.0 });
        design.outputs_of(instance).any(|net| {
            let activity = NetActivity { toggles: bound.windows[net].transitions, ..NetActivity::default() };
            let power = PinState::new(design, net, activity, [0.0; 2]).switching_power(design.voltage(net));
            (threshold <= 0.0 || activity.toggles > threshold)
                && (options.power_threshold <= 0.0 || power > options.power_threshold)
        })
    }
}
