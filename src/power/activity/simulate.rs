//! Event-driven simulation of random vectors, with pin-to-pin delays and inertial filtering.
//!
//! The logic has no loops, so a gate takes all events of a batch of vectors at once, after the gates before it.
//! Each input bit depends only on the seed, the net and the vector, so threads do not change the result.

use super::pairs::Transitions;
use super::wave::{MAX_VECTORS, Stimulus, TICK_BITS, Wave};
use super::{Activity, NetActivity, fixed, given, mean_load, source, stored_bit};
use crate::circuit::netlist::NetId;
use crate::files::{Failure, Outcome};
use crate::kernel::Workers;
use crate::power::Progress;
use crate::power::design::{Design, Gate, Role};
use crate::power::timing::Timing;
use crate::power::timing::delays::{NetDelay, PathDelay, start_time};
use std::ops::Range;

/// Nets times vectors in one batch, which bounds its memory.
const BATCH_CELLS: usize = 1 << 22;
const MAX_BATCH: usize = 256;
/// A vector lasts this many times the longest path, so that it also settles after gates have been slowed down.
const SETTLING_MARGIN: f32 = 8.0;

#[derive(Clone)]
pub struct Simulator {
    seed: u64,
    pub vectors: Range<usize>,
    ticks_per_ns: f32,
}

fn scramble(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

impl Simulator {
    /// For up to `MAX_VECTORS` vectors at a time.
    pub fn new(design: &Design, timing: &Timing, seed: u64, vectors: Range<usize>) -> Simulator {
        let mut latest = vec![0.0f32; design.net_count()];
        for net in design.in_order() {
            let paths = design.fanins.of(net).zip(timing.paths(design, net));
            let start = start_time(design, net, timing.net(net));
            latest[net] =
                paths.map(|(fanin, path)| latest[fanin] + path.typical[0].max(path.typical[1])).fold(start, f32::max);
        }
        let duration = SETTLING_MARGIN * latest.into_iter().fold(1e-6, f32::max);
        Simulator { seed, vectors, ticks_per_ns: (1 << TICK_BITS) as f32 / duration }
    }

    fn ticks(&self, time: f32) -> u32 {
        ((time * self.ticks_per_ns) as u32).clamp(1, 1 << (TICK_BITS - 1))
    }

    /// `wave`, later by `delay`.
    pub fn shifted(&self, wave: &Wave, delay: f32) -> Wave {
        wave.shifted((delay * self.ticks_per_ns) as i32)
    }

    /// Makes `wave` that of `net`, which `gate` drives with these delays.
    pub fn run_net<'a>(
        &self,
        design: &Design,
        (net, gate): (NetId, Option<Gate>),
        (delay, paths): (NetDelay, &[PathDelay]),
        wave_of: impl Fn(NetId) -> &'a Wave,
        wave: &mut Wave,
    ) {
        match (design.role(net), gate.and_then(|gate| Some((gate, gate.output.function.as_ref()?)))) {
            (Role::Data, Some((gate, table))) if given(design, net).is_none() => {
                let stimulus = |i: usize| {
                    (wave_of(gate.net(gate.output.inputs[i].pin)), paths[i].typical.map(|delay| self.ticks(delay)))
                };
                let stimuli: Vec<Stimulus> = (0..paths.len()).map(stimulus).collect();
                wave.drive(table, &stimuli);
            }
            (Role::Data, _) => {
                let (bit, is_inverted) = stored_bit(design, net)
                    .map_or((net, false), |((instance, state), inverts)| {
                        ((instance << 16 | state) ^ usize::MAX, inverts)
                    });
                let stream = scramble(scramble(self.seed).wrapping_add(bit as u64));
                let draw =
                    |vector: usize| scramble(stream.wrapping_add((vector as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)));
                let (chain, mut before) = (source(design, net).map(Transitions::of), None);
                let values =
                    (self.vectors.start..=self.vectors.end).map(|vector| {
                        let Some(chain) = chain else { return (draw(vector) & 1 != 0) != is_inverted };
                        let uniform = (draw(vector) >> 11) as f64 / (1u64 << 53) as f64;
                        *before.insert(before.map_or((uniform < chain.high()) != is_inverted, |old| {
                            old != (uniform < chain.leaves(old))
                        }))
                    });
                let values: Vec<_> = values.collect();
                *wave = Wave::of_source(self.vectors.len(), self.ticks(start_time(design, net, delay)), |vector| {
                    values[vector]
                });
            }
            (role, _) => *wave = Wave::steady(role == Role::Constant(true)),
        }
    }

    fn run_batch(&self, design: &Design, timing: &Timing) -> Counts {
        let mut counts = Counts { nets: vec![[0; 3]; design.net_count()], switched: vec![0.0; self.vectors.len()] };
        let (mut waves, mut spare): (Vec<Option<Wave>>, Vec<Wave>) = (vec![None; design.net_count()], Vec::new());
        let mut readers_left: Vec<_> = (0..design.net_count()).map(|net| design.fanouts.of(net).len() as u32).collect();
        for net in design.in_order() {
            let mut wave = spare.pop().unwrap_or_default();
            let wave_of = |fanin: NetId| waves[fanin].as_ref().expect("a wave is kept for its last reader");
            self.run_net(
                design,
                (net, design.gate(net)),
                (timing.net(net), timing.paths(design, net)),
                wave_of,
                &mut wave,
            );
            let ((settled, high), last) = (wave.settled(self.vectors.len()), self.vectors.len() - 1);
            counts.nets[net] = [wave.toggle_count() as u32, settled, high];
            let load = f64::from(mean_load(design, net)) * design.period() / design.period_of(net);
            wave.toggles().for_each(|vector| counts.switched[vector.min(last)] += load);
            waves[net] = Some(wave);
            design.fanins.of(net).for_each(|fanin| readers_left[fanin] -= 1);
            spare.extend(
                design
                    .fanins
                    .of(net)
                    .chain([net])
                    .filter(|&done| readers_left[done] == 0)
                    .filter_map(|done| waves[done].take()),
            );
        }
        counts
    }
}

struct Counts {
    /// Toggles, changes after settling, and vectors that end high.
    nets: Vec<[u32; 3]>,
    /// By vector.
    switched: Vec<f64>,
}

pub fn simulate(
    design: &Design,
    timing: &Timing,
    (vectors, seed): (usize, u64),
    workers: &Workers,
    progress: Progress,
) -> Outcome<Activity> {
    if vectors < 2 {
        return Err(Failure::new("a simulation needs at least 2 vectors"));
    }
    let batch = (BATCH_CELLS / design.net_count().max(1)).clamp(8, MAX_BATCH.min(MAX_VECTORS));
    let simulator = Simulator::new(design, timing, seed, 0..0);
    let (mut totals, mut moments) = (vec![[0u64; 3]; design.net_count()], [0.0; 2]);
    let round = batch * workers.count();
    for first in (0..vectors).step_by(round) {
        if !progress(first as f64 / vectors as f64, "simulating") {
            return Err(Failure::cancelled());
        }
        let batches =
            (first..vectors.min(first + round)).step_by(batch).map(|start| start..vectors.min(start + batch)).collect();
        for counts in
            workers.map(batches, |vectors| Simulator { vectors, ..simulator.clone() }.run_batch(design, timing))
        {
            totals
                .iter_mut()
                .flatten()
                .zip(counts.nets.iter().flatten())
                .for_each(|(total, &count)| *total += u64::from(count));
            moments = counts
                .switched
                .iter()
                .fold(moments, |[sum, squares], switched| [sum + switched, squares + switched * switched]);
        }
    }
    let count = vectors as f64;
    let of = |(net, counts): (NetId, [u64; 3])| {
        let [toggles, settled, high] = counts.map(|total| (total as f64 / count) as f32);
        fixed(design, net).unwrap_or(NetActivity { toggles, glitches: toggles - settled, high, is_approximate: false })
    };
    let variance = ((moments[1] - moments[0] * moments[0] / count) / (count - 1.0)).max(0.0);
    Ok(Activity {
        nets: totals.into_iter().enumerate().map(of).collect(),
        knows_glitches: true,
        sampling: Some((vectors, 1.96 * (variance / count).sqrt())),
    })
}
