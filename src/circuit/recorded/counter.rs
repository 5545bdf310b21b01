//! Counting the toggles of a waveform. A change to or from x or z is half a toggle.

use super::{Level, Listener};
use files::Outcome;

#[derive(Clone, Copy, Default, Debug, PartialEq)]
pub struct Trace {
    pub toggles: f64,
    /// In ns.
    pub time_high: f64,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    level: Option<Level>,
    since: f64,
    half_toggles: u64,
    time_high: f64,
}

#[derive(Default)]
pub struct Counter {
    tallies: Vec<Tally>,
    start: Option<f64>,
    now: f64,
    paused_time: f64,
    /// The time since the start, without the pauses.
    elapsed: f64,
    is_paused: bool,
    /// The first values are where the signals start from, and those around a pause are no activity either.
    is_counting: bool,
}

impl Counter {
    pub fn new(bits: usize) -> Counter {
        Counter { tallies: vec![Tally::default(); bits], ..Counter::default() }
    }

    pub fn duration(&self) -> f64 {
        self.elapsed
    }

    /// None for a bit that never had a value.
    pub fn trace(&self, bit: usize) -> Option<Trace> {
        let tally = self.tallies[bit];
        let last = if tally.level? == Level::High { self.elapsed - tally.since } else { 0.0 };
        Some(Trace { toggles: tally.half_toggles as f64 / 2.0, time_high: (tally.time_high + last).min(self.elapsed) })
    }
}

impl Listener for Counter {
    fn time(&mut self, now: f64) -> Outcome<bool> {
        let start = *self.start.get_or_insert(now);
        self.now = now;
        if self.is_paused {
            self.paused_time = now - start - self.elapsed;
        } else {
            self.elapsed = self.elapsed.max(now - start - self.paused_time);
        }
        self.pause(self.is_paused);
        Ok(true)
    }

    #[inline]
    fn change(&mut self, bit: usize, level: Level) {
        let tally = &mut self.tallies[bit];
        if let Some(old) = tally.level.replace(level) {
            // A table, as a branch on random data is mispredicted half of the time.
            tally.time_high += [0.0, 1.0, 0.0][old as usize] * (self.elapsed - tally.since);
            let halves = u64::from(old != Level::Unknown) + u64::from(level != Level::Unknown);
            tally.half_toggles += u64::from(self.is_counting) * halves;
        }
        tally.since = self.elapsed;
    }

    fn pause(&mut self, is_paused: bool) {
        self.is_paused = is_paused;
        self.is_counting = !is_paused && self.start.is_some_and(|start| self.now > start);
    }
}
