//! Clocks, and how one is generated from another.

use super::objects::{Corners, UNSET};
use crate::netlist::NetId;
use crate::{FALL, RISE};

/// A clock's number and one of its edges.
pub type ClockEdge = (usize, usize);

#[derive(Clone)]
pub struct Clock {
    pub name: String,
    pub period: f64,
    /// When it rises and falls.
    pub edges: [f64; 2],
    /// None for a virtual clock.
    pub sources: Vec<NetId>,
    pub generated: Option<Generated>,
    /// Its network has the delays of its gates. Otherwise it is ideal, with the slew and latency given here.
    pub is_propagated: bool,
    pub slew: Corners,
    /// Up to its source, NaN where that is not given; and from there to the registers.
    pub source_latency: Corners,
    pub latency: Corners,
    /// For setup and for hold.
    pub uncertainty: [f32; 2],
    /// Other clocks have taken all its sources. It stays in the list, as clocks are known by their numbers.
    pub is_removed: bool,
}

impl Clock {
    pub fn new(name: impl Into<String>, period: f64, sources: Vec<NetId>) -> Clock {
        Clock {
            name: name.into(),
            period,
            edges: [0.0, period / 2.0],
            sources,
            generated: None,
            is_propagated: false,
            slew: Corners::default(),
            source_latency: UNSET,
            latency: Corners::default(),
            uncertainty: [0.0; 2],
            is_removed: false,
        }
    }

    /// The share of the period for which it is high.
    #[inline]
    pub fn duty(&self) -> f64 {
        (self.edges[FALL] - self.edges[RISE]).rem_euclid(self.period) / self.period
    }
}

#[derive(Clone)]
pub struct Generated {
    /// Where the master clock is taken from.
    pub source: NetId,
    pub master: Option<usize>,
    pub derivation: Derivation,
    /// In percent.
    pub duty: Option<f64>,
    /// Whether the master is inverted first, and whether the result is.
    pub inversions: [bool; 2],
}

#[derive(Clone)]
pub enum Derivation {
    /// The period is the master's times the first number, over the second.
    Ratio(f64, f64),
    /// It rises, falls and rises again at these edges of the master, counted from 1, each shifted by a time.
    Edges([(f64, f64); 3]),
}

impl Generated {
    /// The period, and the times at which it rises and falls.
    pub fn waveform(&self, master: &Clock) -> (f64, [f64; 2]) {
        let inverted = |period: f64, [rise, fall]: [f64; 2], inverts: bool| match inverts {
            true => [fall, rise + period].map(|time| if fall >= period { time - period } else { time }),
            false => [rise, fall],
        };
        let edges = inverted(master.period, master.edges, self.inversions[0]);
        let (period, mut own) = match self.derivation {
            // A chain of halvings toggles on rising edges alone.
            Derivation::Ratio(divisor, 1.0) if divisor > 1.0 && divisor.log2().fract() == 0.0 => {
                (master.period * divisor, [edges[RISE], edges[RISE] + master.period * divisor / 2.0])
            }
            Derivation::Ratio(divisor, multiplier) => {
                (master.period * divisor / multiplier, edges.map(|time| time * divisor / multiplier))
            }
            Derivation::Edges(list) => {
                let [rise, fall, again] = list.map(|(number, shift)| {
                    edges[(number as usize + 1) % 2] + ((number - 1.0) / 2.0).floor() * master.period + shift
                });
                (again - rise, [rise, fall])
            }
        };
        own[FALL] = self.duty.map_or(own[FALL], |duty| own[RISE] + period * duty / 100.0);
        (period, inverted(period, own, self.inversions[1]))
    }
}

/// The uncertainty between two clocks, in place of the capturing clock's own.
#[derive(Clone, Copy)]
pub struct Uncertainty {
    /// Each clock, and its edge if only one is meant.
    pub from: (usize, Option<usize>),
    pub to: (usize, Option<usize>),
    pub corner: usize,
    pub time: f32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClockSense {
    Positive,
    Negative,
    Stopped,
}
