//! Simulation with pin-to-pin delays and inertial filtering, of a stimulus whose cycles each settle on their own.
//!
//! There is no event queue. The graph has no loops and the stimulus gives the registers, so gates are visited once, by
//! level, and each turns the whole waves of its inputs into its own. A wave's memory is reused after its last reader.
//!
//! Times are whole ticks. Every cycle gets the same span of ticks, several times the longest path, so its toggles end
//! before the next cycle begins, even if the real clock would be too fast for that.

use super::origins::Races;
use super::stimulus::Stimulus;
use super::wave::{Input, MAX_VECTORS, TICK_BITS, Wave};
use crate::design::{Design, Gate, PathDelay, Role};
use crate::timing::Timing;
use crate::timing::delays::{NetDelay, start_time};
use arrayvec::ArrayVec;
use circuit::netlist::NetId;

/// The most that the number of nets times the cycles of a stimulus should be. It bounds the memory of a simulation.
const BATCH_CELLS: usize = 1 << 22;
const MAX_BATCH: usize = 256;
/// A cycle lasts this many times the longest path, so that it also settles after gates have been slowed down.
const SETTLING_MARGIN: f32 = 8.0;

pub fn batch_size(design: &Design) -> usize {
    (BATCH_CELLS / design.net_count().max(1)).clamp(8, MAX_BATCH)
}

#[derive(Clone, Copy)]
pub struct Simulator {
    ticks_per_ns: f32,
    /// The length of a cycle in ns. Without one, a cycle is one of each net's own clock.
    pub cycle: Option<f64>,
}

/// What a stimulus has made the nets do.
pub struct StimulusResult {
    /// By net: its toggles, the cycles in which its final value changes, and the cycles that it ends high.
    pub counts: Vec<[u32; 3]>,
    /// By cycle, the sum of the weights of its toggles.
    pub weighted: Vec<f32>,
    /// By net, a bit for each cycle that ends high, and its value before the first.
    pub ends: Vec<u64>,
    pub initial: Vec<bool>,
    pub races: Option<Races>,
}

impl Simulator {
    /// Chooses the length of a tick. Sources may toggle up to `latest_source` ns into a cycle.
    pub fn new(design: &Design, timing: &Timing, latest_source: f32, cycle: Option<f64>) -> Simulator {
        let mut latest = vec![0.0f32; design.net_count()];
        for net in design.in_order() {
            let paths = design.fanins.of(net).zip(timing.paths(design, net));
            let start = start_time(design, net, timing.net(net));
            latest[net] =
                paths.map(|(fanin, path)| latest[fanin] + path.typical[0].max(path.typical[1])).fold(start, f32::max);
        }
        let duration = SETTLING_MARGIN * latest.into_iter().fold(1e-6, f32::max) + 2.0 * latest_source;
        Simulator { ticks_per_ns: (1 << TICK_BITS) as f32 / duration, cycle }
    }

    #[inline]
    pub fn ticks(&self, time: f32) -> u32 {
        ((time * self.ticks_per_ns) as u32).clamp(1, 1 << (TICK_BITS - 1))
    }

    pub fn nanoseconds(&self, ticks: f64) -> f32 {
        ticks as f32 / self.ticks_per_ns
    }

    /// `wave`, later by `delay`.
    pub fn shifted(&self, wave: &Wave, delay: f32) -> Wave {
        wave.shifted((delay * self.ticks_per_ns) as i32)
    }

    /// Turns a count over `cycles` simulated cycles into a rate for each cycle of the net's own clock.
    #[inline]
    pub fn rate(&self, design: &Design, net: NetId, count: f64, cycles: f64) -> f32 {
        (count / cycles * self.cycle.map_or(1.0, |cycle| design.period_of(net) / cycle)) as f32
    }

    pub fn inputs<'a>(
        &self,
        gate: Gate,
        paths: &[PathDelay],
        wave_of: impl Fn(NetId) -> &'a Wave,
    ) -> ArrayVec<Input<'a>, 17> {
        let of = |(input, path): (&circuit::library::Input, &PathDelay)| {
            (wave_of(gate.net(input.pin)), path.typical.map(|delay| self.ticks(delay)))
        };
        gate.output.inputs.iter().zip(paths).map(of).collect()
    }

    /// Makes `wave` that of `net`, which `gate` drives with these delays, over the first `cycles` of the stimulus.
    #[inline]
    pub fn run_net<'a>(
        &self,
        (design, stimulus, cycles): (&Design, &Stimulus, usize),
        (net, gate): (NetId, Option<Gate>),
        (delay, paths): (NetDelay, &[PathDelay]),
        wave_of: impl Fn(NetId) -> &'a Wave,
        wave: &mut Wave,
    ) {
        // The last cycle may run over.
        let cycles = if cycles < stimulus.cycles { cycles } else { MAX_VECTORS };
        match (
            stimulus.track(net),
            design.role(net),
            gate.and_then(|gate| Some((gate, gate.output.function.as_ref()?))),
        ) {
            (Some(track), ..) => {
                let toggles = track.toggles.iter().take_while(|toggle| (toggle.0 as usize) < cycles).enumerate();
                let edge = |i: usize| (i + usize::from(track.initial)) % 2;
                wave.fill(
                    track.initial,
                    toggles.map(|(i, &(cycle, time))| (cycle << TICK_BITS) + self.ticks(time + delay.start[edge(i)])),
                );
            }
            (_, Role::Data, Some((gate, table))) => wave.drive(table, &self.inputs(gate, paths, wave_of), cycles),
            (_, role, _) => wave.fill(role == Role::Constant(true), std::iter::empty()),
        }
    }

    /// Simulates one stimulus. `weights` gives, by net, what a toggle adds to its cycle's entry in `weighted`. With
    /// `traces_glitches`, it also finds where glitches arise.
    pub fn run(
        &self,
        design: &Design,
        timing: &Timing,
        stimulus: &Stimulus,
        weights: &[f32],
        traces_glitches: bool,
    ) -> StimulusResult {
        let (count, cycles, words) = (design.net_count(), stimulus.cycles, stimulus.cycles.div_ceil(64));
        let mut outcome = StimulusResult {
            counts: vec![[0; 3]; count],
            weighted: vec![0.0; cycles],
            ends: vec![0; count * words],
            initial: vec![false; count],
            races: traces_glitches.then(Races::default),
        };
        let (mut waves, mut spare): (Vec<Option<Wave>>, Vec<Wave>) = (vec![None; count], Vec::new());
        let mut readers_left: Vec<_> = (0..count).map(|net| design.fanouts.of(net).len() as u32).collect();
        for net in design.in_order() {
            let (mut wave, gate, paths) =
                (spare.pop().unwrap_or_default(), design.gate(net), timing.paths(design, net));
            let wave_of = |fanin: NetId| waves[fanin].as_ref().expect("a wave is kept for its last reader");
            self.run_net((design, stimulus, cycles), (net, gate), (timing.net(net), paths), wave_of, &mut wave);
            let ends = &mut outcome.ends[net * words..][..words];
            let (toggles, settled) = (wave.toggle_count() as u32, wave.final_values(cycles, ends));
            outcome.counts[net] = [toggles, settled, ends.iter().map(|word| word.count_ones()).sum()];
            outcome.initial[net] = wave.initial();
            if let Some(&weight) = weights.get(net) {
                wave.toggles().for_each(|cycle| outcome.weighted[cycle.min(cycles - 1)] += weight);
            }
            if let (Some(races), Some(gate), None) =
                (&mut outcome.races, gate.filter(|_| toggles > settled), stimulus.track(net))
            {
                races.add(net, gate, &self.inputs(gate, paths, wave_of), toggles - settled);
            }
            waves[net] = Some(wave);
            design.fanins.of(net).for_each(|fanin| readers_left[fanin] -= 1);
            let done = design.fanins.of(net).chain([net]).filter(|&done| readers_left[done] == 0);
            spare.extend(done.filter_map(|done| waves[done].take()));
        }
        outcome
    }
}
