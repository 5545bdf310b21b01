//! Energy over time, in a memory that does not grow with the recording.

const MAX_BINS: usize = 256;
/// Energies are summed in whole multiples of this many fJ, so that the order of the sum does not matter.
const UNIT: f64 = 1e-4;

#[derive(Clone, Default)]
pub struct Profile {
    bins: Vec<u64>,
    /// A bin has two to the power of this many cycles.
    shift: u32,
    /// The cycle with the most energy: that energy, the cycle's number from 0, and when it starts in the recording.
    pub peak: (f64, u64, f64),
}

impl Profile {
    pub fn add(&mut self, cycle: u64, time: f64, energy: f32) {
        let energy = f64::from(energy.max(0.0));
        if energy > self.peak.0 || energy == self.peak.0 && cycle < self.peak.1 {
            self.peak = (energy, cycle, time);
        }
        self.extend_to(cycle);
        self.bins[(cycle >> self.shift) as usize] += (energy / UNIT) as u64;
    }

    pub fn extend_to(&mut self, cycle: u64) {
        while cycle >> self.shift >= MAX_BINS as u64 {
            self.bins = self.bins.chunks(2).map(|pair| pair.iter().sum()).collect();
            self.shift += 1;
        }
        self.bins.resize(self.bins.len().max((cycle >> self.shift) as usize + 1), 0);
    }

    pub fn total(&self) -> f64 {
        self.bins.iter().map(|&energy| energy as f64 * UNIT).sum()
    }

    /// Each stretch of the first `cycles`: its first cycle, and its mean energy in a cycle.
    pub fn stretches(&self, cycles: u64) -> impl Iterator<Item = (u64, f64)> {
        let bins = (0..).zip(&self.bins).map(|(bin, &energy): (u64, _)| (bin << self.shift, energy as f64 * UNIT));
        let bins = bins.take_while(move |bin| bin.0 < cycles);
        bins.map(move |(first, energy)| (first, energy / (cycles - first).min(1 << self.shift) as f64))
    }
}
