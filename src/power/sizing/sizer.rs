//! What both methods of sizing share: making a change if it is legal, and remembering the best netlist.
//!
//! The best netlist is not copied. It is a position in the undo history of the analysis, so the history is never undone
//! past it. It starts as the input, and only a netlist that takes no more power than the input can replace it.

use super::choices::{Choice, ChoiceTable};
use super::limits::Limits;
use super::options::Options;
use super::workload::Workload;
use crate::Progress;
use crate::analysis::{Analysis, Estimate};
use crate::energy::PinState;
use crate::net_activity::NetActivity;
use circuit::netlist::InstanceId;
use files::{Failure, Outcome};
use kernel::Workers;

const MARGIN_STEPS: f32 = 8.0;

pub struct Sizer<'a> {
    pub analysis: &'a mut Analysis,
    pub options: &'a Options,
    pub progress: Progress<'a>,
    pub workers: Workers,
    pub choice_table: ChoiceTable,
    pub limits: Limits,
    /// The instances that may change, shallowest first.
    pub candidates: Vec<InstanceId>,
    pub workload: Workload,
    pub area: f64,
    pub start: Score,
    pub best: Score,
    /// The length of the analysis's history at the best netlist.
    pub best_at: usize,
}

#[derive(Clone, Copy)]
pub struct Score {
    /// By how much the worst end point misses its deadline, in ns.
    pub lateness: f32,
    /// How far the area is above its limit.
    pub oversize: f64,
    /// In W: the total power plus the weighted leakage; and that plus the power of driving the inputs, which sizing
    /// minimises.
    pub total: f64,
    pub objective: f64,
}

impl Score {
    pub fn of(estimate: &Estimate, lateness: f32, area: f64, options: &Options) -> Score {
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
    pub fn report(&mut self, done: f64) -> Outcome<()> {
        let message = format!(
            "sizing: {:.1}% less so far",
            100.0 * (1.0 - self.best.objective / self.start.objective.max(f64::MIN_POSITIVE))
        );
        if (self.progress)(done, &message) { Ok(()) } else { Err(Failure::cancelled()) }
    }

    /// Simulates the present netlist if it is legal, and notes it if it is the best.
    pub fn keep_if_best(&mut self) -> Outcome<()> {
        self.analysis.update();
        let lateness = self.limits.lateness(self.analysis);
        if lateness > self.best.lateness.max(self.limits.margin / 2.0)
            || !self.limits.are_hard_limits_kept(self.analysis)
            || self.analysis.history_len() == self.best_at
        {
            return Ok(());
        }
        let score = Score::of(&self.workload.check(self.analysis)?, lateness, self.analysis.area(), self.options);
        // Lateness within the margin breaks no constraint. It counts in coarse steps, as not all of it can always be removed.
        let margin = self.limits.margin;
        let steps = |lateness: f32| (MARGIN_STEPS * lateness.min(margin) / margin.max(f32::MIN_POSITIVE)).round();
        let rank = |score: Score| (score.lateness.max(margin), score.oversize, steps(score.lateness), score.objective);
        if score.objective <= self.start.objective && score.total <= self.start.total && rank(score) < rank(self.best) {
            (self.best, self.best_at) = (score, self.analysis.history_len());
        }
        Ok(())
    }

    pub fn return_to_best(&mut self) {
        self.analysis.undo_to(self.best_at);
        self.area = self.analysis.area();
    }

    /// Makes a change, and takes it back if it leaves an end point later, or a net more overloaded, than allowed.
    pub fn try_change(&mut self, instance: InstanceId, choice: &Choice, allowed_lateness: f32) -> bool {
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
    pub fn is_above_threshold(&self, instance: InstanceId) -> bool {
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
