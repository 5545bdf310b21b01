//! Where glitches arise, as opposed to the gates that only pass them on.
//!
//! A gate that glitches is simulated again, with each input reduced to its last toggle in the cycles in which it
//! changes. The glitches that remain arise at this gate, from a *race* between two of its inputs.

use super::wave::{Input, MAX_VECTORS, TICK_BITS, Wave};
use crate::design::Gate;
use circuit::netlist::NetId;
use hashbrown::HashMap;

/// What is known of the glitches at one gate's output.
#[derive(Clone, Copy)]
pub struct Race {
    pub net: NetId,
    /// The share of them that arise here.
    pub own_share: f32,
    /// The pins that most often begin and end such a glitch, and the mean time between their toggles in ns.
    pub pins: [usize; 2],
    pub skew: f32,
}

#[derive(Clone, Default)]
struct Tally {
    glitches: u64,
    own: u64,
    /// For each pair of pins: how often they raced, and the sum of the ticks between them.
    pairs: Vec<([usize; 2], [u64; 2])>,
}

impl Tally {
    fn add_pair(&mut self, pins: [usize; 2], [count, ticks]: [u64; 2]) {
        match self.pairs.iter_mut().find(|pair| pair.0 == pins) {
            Some((_, sums)) => *sums = [sums[0] + count, sums[1] + ticks],
            None => self.pairs.push((pins, [count, ticks])),
        }
    }
}

#[derive(Clone, Default)]
pub struct Races {
    tallies: HashMap<NetId, Tally>,
    /// Scratch waves: the inputs without their glitches, and the output that those give.
    clean: Vec<Wave>,
    output: Wave,
}

fn by_cycle(wave: &Wave) -> impl Iterator<Item = &[u32]> {
    wave.times().chunk_by(|first, second| first >> TICK_BITS == second >> TICK_BITS)
}

impl Races {
    pub fn add(&mut self, net: NetId, gate: Gate, inputs: &[Input], glitches: u32) {
        let tally = self.tallies.entry(net).or_default();
        tally.glitches += u64::from(glitches);
        let Some(table) = gate.output.function.as_ref().filter(|_| inputs.len() > 1) else { return };
        self.clean.resize(self.clean.len().max(inputs.len()), Wave::default());
        for (clean, (wave, _)) in self.clean.iter_mut().zip(inputs) {
            clean.fill(
                wave.initial(),
                by_cycle(wave).filter(|times| times.len() % 2 == 1).map(|times| times[times.len() - 1]),
            );
        }
        let inputs: Vec<Input> = self.clean.iter().zip(inputs).map(|(clean, input)| (clean, input.1)).collect();
        self.output.drive(table, &inputs, MAX_VECTORS);
        let mut cursors = vec![0; inputs.len()];
        for pulse in by_cycle(&self.output).filter(|times| times.len() > 1) {
            tally.own += (pulse.len() & !1) as u64;
            let cycle = pulse[0] >> TICK_BITS;
            for (cursor, (wave, _)) in cursors.iter_mut().zip(&inputs) {
                *cursor += wave.times()[*cursor..].iter().take_while(|&&time| time >> TICK_BITS < cycle).count();
            }
            // The cause of a toggle is the input whose own toggle, plus its delay, comes nearest to it.
            let toggled = (0..inputs.len()).filter_map(|i| Some((i, *inputs[i].0.times().get(cursors[i])?)));
            let cause = |at: u32, other: Option<usize>| {
                let candidates = toggled.clone().filter(|&(i, time)| time >> TICK_BITS == cycle && Some(i) != other);
                candidates
                    .min_by_key(|&(i, time)| inputs[i].1.map(|delay| (time + delay).abs_diff(at)).into_iter().min())
            };
            let first = cause(pulse[0], None);
            if let Some((first, second)) = first.zip(cause(pulse[1], first.map(|first| first.0))) {
                tally.add_pair(
                    [first.0, second.0].map(|i| gate.output.inputs[i].pin),
                    [1, second.1.abs_diff(first.1).into()],
                );
            }
        }
    }

    pub fn merge(&mut self, other: &Races) {
        for (&net, more) in &other.tallies {
            let tally = self.tallies.entry(net).or_default();
            (tally.glitches, tally.own) = (tally.glitches + more.glitches, tally.own + more.own);
            more.pairs.iter().for_each(|&(pins, sums)| tally.add_pair(pins, sums));
        }
    }

    /// The most frequent race of each gate, sorted by net. `nanoseconds` converts from ticks.
    pub fn summary(&self, nanoseconds: impl Fn(f64) -> f32) -> Vec<Race> {
        let of = |(&net, tally): (&NetId, &Tally)| {
            let &(pins, [count, ticks]) = tally.pairs.iter().max_by_key(|pair| (pair.1[0], pair.0))?;
            let own_share = (tally.own as f32 / tally.glitches as f32).min(1.0);
            Some(Race { net, own_share, pins, skew: nanoseconds(ticks as f64 / count as f64) })
        };
        let mut races: Vec<_> = self.tallies.iter().filter_map(of).collect();
        races.sort_unstable_by_key(|race| race.net);
        races
    }
}
