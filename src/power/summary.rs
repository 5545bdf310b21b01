//! The headline figures of an estimate, which reports print and sizing compares.

use super::analysis::{Analysis, Estimate, Power};
use super::rules::Rules;
use super::timing::SlackSummary;
use circuit::{EARLY, LATE};

/// The figures that sizing compares, before and after.
#[derive(Clone)]
pub struct Summary {
    pub power: Power,
    pub inputs: f64,
    pub switched: f64,
    pub glitch_share: Option<f64>,
    pub longest_path: f32,
    /// Of setup, and of hold.
    pub slacks: [Slacks; 2],
    /// How many nets break a limit on slew, on load and on fanout.
    pub violations: [usize; 3],
    pub area: f64,
}

#[derive(Clone)]
pub struct Slacks {
    /// With its end point.
    pub worst: Option<(f32, String)>,
    pub total_negative: f64,
    pub failing: usize,
}

impl Summary {
    pub fn new(analysis: &Analysis, estimate: &Estimate) -> Summary {
        let Analysis { design, timing, .. } = analysis;
        Summary {
            power: estimate.total,
            inputs: estimate.inputs,
            switched: estimate.switched,
            glitch_share: estimate.glitches.map(|glitches| share(glitches, estimate.switched)),
            longest_path: timing.longest_path(design),
            slacks: [LATE, EARLY].map(|corner| {
                let SlackSummary { worst, total_negative, failing } = timing.summary(design, corner);
                let worst = worst.map(|(slack, endpoint)| (slack, timing.endpoint_name(design, endpoint)));
                Slacks { worst, total_negative, failing }
            }),
            violations: Rules::new(design).violations(analysis),
            area: analysis.area(),
        }
    }
}

/// `part` over `whole`, or 0 if the whole is.
pub fn share(part: f64, whole: f64) -> f64 {
    if whole == 0.0 { 0.0 } else { part / whole }
}
