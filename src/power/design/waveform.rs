//! What a resistive wire does to an edge.
//!
//! After Dartu, Menezes and Pileggi, a gate is a ramp behind a resistance. The slope of its delay table gives the
//! resistance, and the ramp is as long as makes the first half of the edge as steep as the slew table says. That edge
//! has a longer tail than a straight one, and the wire's Elmore delay adds to its time constant. Both effects depend
//! only on ratios of times and on the library's thresholds, so they are tabulated once.

use circuit::library::Conventions;

const POINTS: usize = 33;
/// A wire with less resistance than this share of its driver's is a plain capacitor.
const NEGLIGIBLE_RESISTANCE: f32 = 1e-3;

pub struct Waveforms([Edge; 2]);

struct Edge {
    /// The most that the time constant may be for a slew of 1. No ramp is steep enough for more.
    longest_constant: f32,
    /// By the time constant, up to that: the edge's whole slew and the ramp's length, both for a slew of 1.
    fitted: [[f32; 2]; POINTS],
    /// By the time constant's share of itself and the ramp: how much delay and slew grow with it.
    growth: [[f32; 2]; POINTS],
}

/// The point between `low` and `high` at which `is_past` begins to hold.
fn bisect(mut low: f64, mut high: f64, is_past: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..24 {
        let middle = low.midpoint(high);
        *if is_past(middle) { &mut high } else { &mut low } = middle;
    }
    low.midpoint(high)
}

/// When a ramp of this length, behind this time constant, reaches `level`.
fn crossing(ramp: f64, constant: f64, level: f64) -> f64 {
    let lag = |time: f64| -constant * (-time / constant).exp_m1();
    if level * ramp >= ramp - lag(ramp) {
        return ramp + constant * (lag(ramp) / ramp / (1.0 - level)).ln();
    }
    (0..8).fold(ramp, |time, _| time - (time - lag(time) - level * ramp) / (lag(time) / constant))
}

#[inline(always)]
fn interpolate(table: &[[f32; 2]; POINTS], share: f32) -> [f32; 2] {
    let place = share * (POINTS - 1) as f32;
    let low = (place as usize).min(POINTS - 2);
    [0, 1].map(|i| table[low][i] + (table[low + 1][i] - table[low][i]) * (place - low as f32))
}

impl Edge {
    fn new(thresholds: [f32; 3], derate: f64) -> Edge {
        let [lower, middle, upper] = thresholds.map(f64::from);
        let middle = middle.clamp(lower + (upper - lower) / 10.0, upper);
        let first_half = derate * (middle - lower) / (upper - lower);
        let longest_constant = first_half / ((1.0 - lower) / (1.0 - middle)).ln();
        let share = |point: usize| (point as f64 / (POINTS - 1) as f64).clamp(1e-3, 0.999);
        let span = |ramp, constant, level| crossing(ramp, constant, level) - crossing(ramp, constant, lower);
        let fit = |point| {
            let constant = share(point) * longest_constant;
            let ramp = bisect(1e-6, derate / (upper - lower), |ramp| span(ramp, constant, middle) > first_half);
            [span(ramp, constant, upper) / derate, ramp].map(|figure| figure as f32)
        };
        let grow = |point| {
            let (constant, step) = (share(point), 1e-4);
            let figures =
                |longer| [crossing(1.0 - constant, longer, middle), span(1.0 - constant, longer, upper) / derate];
            [0, 1].map(|i| ((figures(constant + step)[i] - figures(constant)[i]) / step) as f32)
        };
        Edge {
            longest_constant: longest_constant as f32,
            fitted: std::array::from_fn(fit),
            growth: std::array::from_fn(grow),
        }
    }
}

impl Waveforms {
    pub fn new(conventions: &Conventions) -> Waveforms {
        Waveforms(conventions.thresholds.map(|thresholds| Edge::new(thresholds, conventions.slew_derate.into())))
    }

    /// For a gate whose tables give this slew and this slope of the delay: the slew at the pins of its wire, and what
    /// to add to their Elmore delays. The wire's mean Elmore delay is `resistance` times `load`.
    #[inline(always)]
    pub fn at_pins(&self, edge: usize, [slope, slew]: [f32; 2], load: f32, resistance: f32) -> (f32, f32) {
        let edge = &self.0[edge];
        let (own, elmore) = (slope.abs(), resistance * load);
        let share = own * load / (edge.longest_constant * slew);
        if !(resistance > NEGLIGIBLE_RESISTANCE * own && share > 0.0 && share < 1.0) {
            return (slew, 0.0);
        }
        let ([whole, ramp], constant) = (interpolate(&edge.fitted, share), own * load + elmore / 2.0);
        let [delay_growth, slew_growth] = interpolate(&edge.growth, constant / (constant + ramp * slew));
        (whole * slew + slew_growth * elmore, (delay_growth - 1.0) * elmore)
    }

    /// The slew at the pins of a wire that an ideal source drives.
    pub fn behind_wire(&self, edge: usize, slew: f32, elmore: f32) -> f32 {
        slew + self.0[edge].growth[POINTS - 1][1] * elmore
    }
}
