//! Stimuli without a recording: random inputs, and registers that either run on from cycle to cycle or are random too.

use super::pairs::Transitions;
use super::resets::{HeldInput, held_inputs};
use super::simulators::logic::{Logic, in_all_lanes};
use super::simulators::machine::Machine;
use super::simulators::stimulus::{Sources, Stimulus, Track};
use crate::design::{Design, Role};
use crate::net_activity::{NetActivity, fixed, source, stored_bit};
use circuit::constraints::Signals;
use circuit::netlist::NetId;
use std::ops::Range;
use std::sync::Arc;

pub const LANES: usize = u64::BITS as usize;
const RESET_CYCLES: usize = 4;
const WARM_UP_CYCLES: usize = 20;

/// The mixing function of SplitMix64.
pub fn scramble(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

/// Random bits that depend on nothing but these three numbers, so that threads do not change a result.
pub fn draw(seed: u64, stream: usize, position: usize) -> u64 {
    let stream = scramble(scramble(seed).wrapping_add(stream as u64));
    scramble(stream.wrapping_add((position as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)))
}

/// Each source is drawn anew in each cycle, or as its given activity says.
pub fn independent(design: &Design, sources: &Arc<Sources>, seed: u64, cycles: Range<usize>) -> Stimulus {
    let track = |(&net, &delay): (&NetId, &f32)| {
        let twin = |((instance, state), _)| {
            design
                .outputs_of(instance)
                .find(|&other| stored_bit(design, other).is_some_and(|bit| bit.0 == (instance, state)))
        };
        let first = stored_bit(design, net).and_then(twin).unwrap_or(net);
        let is_inverted = stored_bit(design, net).map(|bit| bit.1) != stored_bit(design, first).map(|bit| bit.1);
        let chain = source(design, first).map(Transitions::of);
        let next = |before: Option<bool>, cycle: usize| {
            let (bits, Some(chain)) = (draw(seed, first, cycle), chain) else {
                return draw(seed, first, cycle) & 1 != 0;
            };
            let uniform = (bits >> 11) as f64 / (1u64 << 53) as f64;
            before.map_or(uniform < chain.high(), |old| old != (uniform < chain.leaves(old)))
        };
        let initial = next(None, cycles.start);
        let mut value = initial;
        let changes = (0..cycles.len()).filter(|&cycle| {
            let new = next(Some(value), cycles.start + cycle + 1);
            std::mem::replace(&mut value, new) != new
        });
        Track { initial: initial != is_inverted, toggles: changes.map(|cycle| (cycle as u32, delay)).collect() }
    };
    let tracks = sources.nets.iter().zip(&sources.delays).map(track).collect();
    Stimulus { sources: sources.clone(), cycles: cycles.len(), tracks }
}

/// Copies of a design, one in each lane, that run on random inputs. In a cycle every clock has one pulse.
pub struct Sequential<'a> {
    design: &'a Design,
    machine: Machine<'a>,
    sources: Arc<Sources>,
    pub held: Vec<HeldInput>,
    clock_sources: Vec<NetId>,
    /// The inputs that are drawn, each with its Markov chain if the constraints give it an activity.
    inputs: Vec<(NetId, Option<Transitions>)>,
    /// Each clock net with its last value, and how often it has toggled and been 1.
    clocks: Vec<(NetId, u64, [u64; 2])>,
    seed: u64,
    cycle: usize,
    counted_cycles: u64,
}

/// Each bit is 1 with this probability, to one part in 65,536.
fn biased(probability: f64, bits: u64) -> u64 {
    let threshold = (probability * 65536.0).round() as u32;
    let digit = |word: u64, place: u32| {
        let fresh = scramble(bits.wrapping_add(place.into()));
        if threshold >> place & 1 != 0 { word | fresh } else { word & fresh }
    };
    if threshold >= 65536 { u64::MAX } else { (0..16).fold(0, digit) }
}

impl<'a> Sequential<'a> {
    /// The logic to run. Its free nets, which the caller sets, include the sources of clocks, and the registers if the
    /// constraints give those an activity.
    pub fn logic(design: &Design) -> Logic {
        let defined: hashbrown::HashSet<_> =
            design.constraints.clocks.iter().flat_map(|clock| &clock.sources).collect();
        let has_given_registers = design.constraints.activities.contains_key(&Signals::Registers);
        Logic::new(design, |net| match design.role(net) {
            // A clock that is generated at a clock gate still passes that gate.
            Role::Clock { .. } => {
                defined.contains(&net)
                    && !design.fanins.of(net).any(|fanin| matches!(design.role(fanin), Role::Clock { .. }))
            }
            _ => has_given_registers && stored_bit(design, net).is_some(),
        })
    }

    /// Starts from a random state, and goes through a reset.
    pub fn new(design: &'a Design, logic: &'a Logic, sources: &Arc<Sources>, seed: u64) -> Sequential<'a> {
        let is_clock = |net: &NetId| matches!(design.role(*net), Role::Clock { .. });
        let (clocks, held) = ((0..design.net_count()).filter(is_clock), held_inputs(design, logic));
        let initial = |element: usize| draw(seed, design.net_count() + element, 0);
        let inputs =
            logic.free.iter().copied().filter(|net| !is_clock(net) && held.iter().all(|input| input.net != *net));
        let mut run = Sequential {
            design,
            machine: Machine::new(logic, sources.nets.iter().copied().chain(clocks.clone()), initial),
            sources: sources.clone(),
            clock_sources: logic.free.iter().copied().filter(is_clock).collect(),
            inputs: inputs.map(|net| (net, source(design, net).map(Transitions::of))).collect(),
            clocks: clocks.map(|net| (net, 0, [0; 2])).collect(),
            held,
            seed,
            cycle: 0,
            counted_cycles: 0,
        };
        for &(net, chain) in &run.inputs {
            run.machine.set(net, biased(chain.map_or(0.5, |chain| chain.high()), draw(seed, net, usize::MAX)));
        }
        run.machine.start();
        run.run(RESET_CYCLES + WARM_UP_CYCLES, 0);
        run
    }

    fn change_inputs(machine: &mut Machine, inputs: &[(NetId, Option<Transitions>)], seed: u64, cycle: usize) {
        for &(net, chain) in inputs {
            let (bits, old) = (draw(seed, net, cycle), machine.values[net]);
            let leaves =
                |chain: Transitions| old & biased(chain.leaves(true), bits) | !old & biased(chain.leaves(false), bits);
            machine.set(net, chain.map_or(bits, |chain| old ^ leaves(chain)));
        }
    }

    /// The next cycles of the first `lanes` lanes.
    pub fn run(&mut self, cycles: usize, lanes: usize) -> Vec<Stimulus> {
        let (machine, sources, mask) =
            (&mut self.machine, &self.sources, u64::MAX.checked_shr((LANES - lanes) as u32).unwrap_or(0));
        let mut last: Vec<_> = sources.nets.iter().map(|&net| machine.values[net]).collect();
        let start = |lane| Stimulus { cycles, ..Stimulus::new(sources, |net| machine.values[net] >> lane & 1 != 0) };
        let mut stimuli: Vec<_> = (0..lanes).map(start).collect();
        for (cycle, is_high) in (0..cycles as u32).flat_map(|cycle| [(cycle, true), (cycle, false)]) {
            self.clock_sources.iter().for_each(|&net| machine.set(net, in_all_lanes(is_high)));
            machine.step(|machine| {
                if is_high {
                    Sequential::change_inputs(machine, &self.inputs, self.seed, self.cycle);
                    let value =
                        |input: &HeldInput| in_all_lanes(input.value != (input.is_reset && self.cycle < RESET_CYCLES));
                    self.held.iter().for_each(|input| machine.set(input.net, value(input)));
                }
            });
            self.cycle += usize::from(!is_high);
            for net in machine.changed.drain(..).map(|net| net as usize) {
                let Some(number) = sources.numbers[net].map(|number| number as usize) else { continue };
                let mut toggled = (std::mem::replace(&mut last[number], machine.values[net]) ^ last[number]) & mask;
                let time = sources.delays[number] + if is_high { 0.0 } else { self.design.period_of(net) as f32 / 2.0 };
                while toggled != 0 {
                    stimuli[toggled.trailing_zeros() as usize].tracks[number].toggles.push((cycle, time));
                    toggled &= toggled - 1;
                }
            }
            for (net, old, [toggles, highs]) in &mut self.clocks {
                *toggles += u64::from(((std::mem::replace(old, machine.values[*net]) ^ *old) & mask).count_ones());
                *highs += u64::from((*old & mask).count_ones());
            }
        }
        self.counted_cycles += (cycles * lanes) as u64;
        stimuli
    }

    /// The activity of the clock nets so far. That of an ungated one is as its clock defines it.
    pub fn clock_activity(&self) -> Vec<(NetId, NetActivity)> {
        let cycles = self.counted_cycles.max(1);
        let of = |&(net, _, [toggles, highs]): &(NetId, u64, [u64; 2])| {
            let counted = NetActivity {
                toggles: toggles as f32 / cycles as f32,
                high: highs as f32 / (2 * cycles) as f32,
                ..NetActivity::default()
            };
            (net, fixed(self.design, net).filter(|_| toggles == 2 * cycles).unwrap_or(counted))
        };
        self.clocks.iter().map(of).collect()
    }
}
