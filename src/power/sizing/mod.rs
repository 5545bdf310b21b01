//! Gate sizing: other cells of the same function, and other wirings of symmetric pins, for less power.
//!
//! Whatever proposes the changes, a netlist counts only after a check: it must keep the limits, and simulate better
//! than the best one so far.

mod choices;
mod costs;
mod limits;
mod plain;
mod prices;
mod schedule;
mod steered;
mod window;

use super::Progress;
use super::analysis::{Analysis, Estimate, Method};
use super::report::{Report, Summary};
use crate::circuit::netlist::InstanceId;
use crate::files::{Failure, Outcome};
use crate::kernel::Workers;
use choices::{Catalogue, Choice};
use limits::Limits;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum TimingGoal {
    /// The worst slack gets no worse.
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
            seed: 1,
            vectors: None,
        }
    }
}

pub struct Sizing {
    pub options: Options,
    pub before: Summary,
    /// By simulation, with the same vectors as `before`.
    pub after: Estimate,
    pub is_cancelled: bool,
    pub meets_timing: bool,
}

/// The toggles that one check may simulate, at a guess of one for each net and vector.
const CHECK_EFFORT: usize = 20_000_000;

/// The goal is switching power. Internal power counts a little, which keeps out slow cells that burn more than they save.
const INTERNAL_WEIGHT: f64 = 0.1;

struct Sizer<'a> {
    analysis: &'a mut Analysis,
    options: &'a Options,
    progress: Progress<'a>,
    workers: Workers,
    catalogue: Catalogue,
    limits: Limits,
    /// The instances that may change, shallowest first.
    candidates: Vec<InstanceId>,
    check: Method,
    start: Score,
    best: Score,
    /// The length of the analysis's history at the best netlist.
    best_at: usize,
}

#[derive(Clone, Copy)]
struct Score {
    /// In ns.
    lateness: f32,
    /// In W.
    objective: f64,
    switched: f64,
    /// With the weighted leakage.
    total: f64,
}

/// Resizes the design. After a cancellation it is the best legal one found so far.
pub fn size(analysis: &mut Analysis, options: &Options, progress: Progress) -> Outcome<Sizing> {
    if !(options.leakage_weight >= 0.0 && options.leakage_weight.is_finite()) {
        return Err(Failure::new("the leakage weight must be a number from 0 up"));
    }
    let vectors = options.vectors.unwrap_or((CHECK_EFFORT / analysis.design.net_count().max(1)).clamp(256, 8192));
    let check = Method::Simulate { vectors, seed: options.seed };
    let estimate = analysis.estimate(&check, &mut |_, _| true)?;
    let (before, first_step) = (Report { analysis, estimate: &estimate }.summary(), analysis.history_len());
    let (limits, mut catalogue) = (Limits::new(analysis, options), Catalogue::new(options.swap_pins));
    let candidates = catalogue.find_candidates(&analysis.design);
    let start = Score::of(&estimate, limits.lateness(analysis), options);
    let mut sizer = Sizer {
        workers: analysis.workers(),
        analysis,
        options,
        progress,
        catalogue,
        limits,
        candidates,
        check,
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
    let meets_timing = options.timing != TimingGoal::Constraints || sizer.best.lateness <= sizer.limits.margin;
    let Sizer { analysis, check, .. } = sizer;
    analysis.condense_history(first_step);
    let after = analysis.estimate(&check, &mut |_, _| true)?;
    outcome.or_else(|failure| if is_cancelled { Ok(()) } else { Err(failure) })?;
    Ok(Sizing { options: options.clone(), before, after, is_cancelled, meets_timing })
}

impl Score {
    fn of(estimate: &Estimate, lateness: f32, options: &Options) -> Score {
        let power = estimate.total;
        Score {
            lateness,
            objective: power.switching
                + estimate.inputs
                + INTERNAL_WEIGHT * power.internal
                + options.leakage_weight * power.leakage,
            switched: estimate.switched,
            total: power.total() + options.leakage_weight * power.leakage,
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
        if lateness > self.best.lateness
            || !self.limits.are_hard_limits_kept(self.analysis)
            || self.analysis.history_len() == self.best_at
        {
            return Ok(());
        }
        let score = Score::of(&self.analysis.estimate(&self.check, &mut |_, _| true)?, lateness, self.options);
        let is_no_worse = score.objective <= self.start.objective
            && score.total <= self.start.total
            && (score.switched <= self.start.switched || self.options.leakage_weight > 0.0);
        if is_no_worse && (lateness < self.best.lateness || score.objective < self.best.objective) {
            (self.best, self.best_at) = (score, self.analysis.history_len());
        }
        Ok(())
    }

    fn return_to_best(&mut self) {
        self.analysis.undo_to(self.best_at);
    }

    /// Makes a change, and takes it back if it leaves an end point later, or a net more overloaded, than allowed.
    fn try_change(&mut self, instance: InstanceId, choice: &Choice, allowed_lateness: f32) -> bool {
        let analysis = &mut *self.analysis;
        analysis.rewire(instance, choice.cell, &choice.pins);
        let mut touched: Vec<_> = analysis.design.netlist.nets_of(instance).iter().map(|&net| net as usize).collect();
        match self.limits.watches_hold {
            true => analysis.timing.update(&analysis.design, |net| touched.push(net)),
            false => analysis.timing.update_late(&analysis.design, |net| touched.push(net)),
        }
        let is_legal = touched.into_iter().all(|net| self.limits.allows(analysis, net, allowed_lateness));
        if !is_legal {
            analysis.undo_to(analysis.history_len() - 1);
        }
        is_legal
    }

    /// Whether the glitch bound of one of the instance's outputs is above the threshold.
    fn is_above_threshold(&self, instance: InstanceId) -> bool {
        let threshold = self.options.threshold.unwrap_or(if self.options.simulate { 0.0 } else { 1.0 });
        let is_above = |net: usize| self.analysis.bound.windows[net].transitions > threshold;
        threshold <= 0.0
            || self.options.leakage_weight > 0.0 && self.options.threshold.is_none()
            || self.analysis.design.outputs_of(instance).any(is_above)
    }
}
