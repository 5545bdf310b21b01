//! What a netlist must keep to: the slack of setup and hold at each end point, and the design rules.
//!
//! Timing limits are kept as *headroom*: how much worse an arrival may get before its check fails. They are fixed at
//! the start, from the goal and the input's own timing. *Lateness* is how far an end point misses its target, and may
//! be positive during the search. The hard limits must hold for any netlist that is kept.

use super::options::{Options, TimingGoal};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::rules::Rules;
use crate::timing::Slacks;
use circuit::library::Cell;
use circuit::netlist::{InstanceId, NetId};
use circuit::{EARLY, LATE};

/// Delay calculators disagree on estimated wires, and a sizer that fills every path to the limit would exploit ours.
/// This share of a path's length, and of a limit on slew, is left free.
const MARGIN_FOR_ESTIMATED_WIRES: f32 = 0.015;
const SLEW_MARGIN: f32 = 1.03;

pub struct Limits {
    /// By corner and end point, the headroom that it should keep. Empty if timing is free.
    target_headroom: [Vec<f32>; 2],
    /// By end point, the hard limit on its setup headroom. It holds even while another end point is later.
    least_headroom: Vec<f32>,
    /// When paths that no clock times have to arrive.
    latest_untimed: f32,
    /// How much earlier the deadlines are than they have to be.
    pub margin: f32,
    /// Whether faster gates could make a hold check fail, so that each change has to update the early corner.
    pub watches_hold: bool,
    rules: Rules,
    slew_factor: f32,
    /// By net, how far it was over each limit at the start. It may stay so, but get no worse.
    tolerated: Vec<[f32; 3]>,
}

impl Limits {
    pub fn new(analysis: &Analysis, options: &Options) -> Limits {
        let Analysis { design, timing, .. } = analysis;
        let needs_margin = options.simulate && (0..design.net_count()).any(|net| design.has_resistive_wire(net));
        let (share, longest) =
            (if needs_margin { MARGIN_FOR_ESTIMATED_WIRES } else { 0.0 }, timing.longest_path(design));
        let ends = |corner| {
            let count = if options.timing == TimingGoal::Free { 0 } else { timing.endpoints().len() };
            (0..count).map(move |number| timing.at_endpoint(design, number, corner))
        };
        let worst = timing.summary(design, LATE).worst.map_or(0.0, |worst| worst.0);
        let required = options.required_slack;
        let setup = ends(LATE).map(|end| match options.timing {
            // A latch that may borrow time has more headroom than slack.
            TimingGoal::Keep if worst > 0.0 && end.headroom.is_finite() => {
                worst.max(required) + (end.headroom - end.slack)
            }
            TimingGoal::Keep => end.headroom.min(0.0).max(if required > 0.0 { required } else { f32::MIN }),
            _ => required,
        });
        let hold = ends(EARLY).map(|end| end.headroom.min(3.0 * share * end.arrival.abs().min(longest)));
        let at_first = ends(LATE).map(|end| {
            if options.timing == TimingGoal::Keep { end.headroom.min(worst.max(0.0)) } else { end.headroom.min(0.0) }
        });
        let mut limits = Limits {
            target_headroom: [setup.collect(), hold.collect()],
            least_headroom: at_first.collect(),
            latest_untimed: if options.timing == TimingGoal::Keep { longest } else { f32::INFINITY },
            margin: share * longest,
            // An early arrival is stored negated, so this is the headroom that a path without any delay would have.
            watches_hold: ends(EARLY).any(|end| end.headroom + end.arrival < -1e-6),
            rules: Rules::new(design),
            slew_factor: if needs_margin { SLEW_MARGIN } else { 1.0 },
            tolerated: Vec::new(),
        };
        limits.tolerated = (0..design.net_count()).map(|net| limits.present_excesses(analysis, net)).collect();
        limits
    }

    pub fn has_deadlines(&self) -> bool {
        !self.target_headroom[LATE].is_empty()
    }

    /// The slacks against the deadlines of sizing, rather than against the constraints.
    pub fn slacks(&self, Analysis { design, timing, .. }: &Analysis) -> Slacks {
        timing.slacks(design, |end, required| {
            (if required.is_finite() { required - self.target_headroom[LATE][end] } else { self.latest_untimed })
                - self.margin
        })
    }

    fn lateness_at(&self, Analysis { design, timing, .. }: &Analysis, endpoint: usize) -> f32 {
        let Some(floor) = self.target_headroom[LATE].get(endpoint) else { return 0.0 };
        let end = timing.at_endpoint(design, endpoint, LATE);
        self.margin + if end.headroom.is_finite() { floor - end.headroom } else { end.arrival - self.latest_untimed }
    }

    /// By how much the latest end point misses its deadline; 0 if none does.
    pub fn lateness(&self, analysis: &Analysis) -> f32 {
        (0..self.target_headroom[LATE].len()).map(|endpoint| self.lateness_at(analysis, endpoint)).fold(0.0, f32::max)
    }

    fn keeps_hold(&self, Analysis { design, timing, .. }: &Analysis, endpoint: usize) -> bool {
        self.target_headroom[EARLY]
            .get(endpoint)
            .is_none_or(|&floor| timing.at_endpoint(design, endpoint, EARLY).headroom >= floor)
    }

    fn present_excesses(&self, Analysis { design, timing, .. }: &Analysis, net: NetId) -> [f32; 3] {
        let figures = (design.load(net), timing.net(net).slew.map(|slew| slew * self.slew_factor));
        self.rules.excesses(design, net, figures, |i| (design.cell(i), design.netlist.nets_of(i)))
    }

    fn keeps_rules(&self, analysis: &Analysis, net: NetId) -> bool {
        self.present_excesses(analysis, net)
            .iter()
            .zip(self.tolerated[net])
            .all(|(&excess, tolerated)| excess <= tolerated)
    }

    /// Whether the design rules, the hold checks and the setup checks that were met are kept.
    /// The timing is up to date in both corners.
    pub fn are_hard_limits_kept(&self, analysis: &Analysis) -> bool {
        (0..analysis.design.net_count()).all(|net| self.keeps_rules(analysis, net))
            && (0..self.least_headroom.len()).all(|endpoint| {
                let headroom = analysis.timing.at_endpoint(&analysis.design, endpoint, LATE).headroom;
                headroom >= self.least_headroom[endpoint] - 1e-6 && self.keeps_hold(analysis, endpoint)
            })
    }

    pub fn allows(&self, analysis: &Analysis, net: NetId, allowed_lateness: f32) -> bool {
        let is_kept = |end| {
            self.lateness_at(analysis, end) <= allowed_lateness
                && (!self.watches_hold || self.keeps_hold(analysis, end))
        };
        analysis.timing.endpoints_at(net).all(is_kept) && self.keeps_rules(analysis, net)
    }

    /// How far beyond what is tolerated `net` would break the design rules.
    pub fn excess<'a>(
        &self,
        design: &Design,
        net: NetId,
        (load, slew): ([f32; 2], [f32; 2]),
        wiring: impl Fn(InstanceId) -> (&'a Cell, &'a [u32]),
    ) -> f32 {
        let excesses = self.rules.excesses(design, net, (load, slew.map(|slew| slew * self.slew_factor)), wiring);
        excesses.iter().zip(self.tolerated[net]).map(|(excess, tolerated)| (excess - tolerated).max(0.0)).sum()
    }
}
