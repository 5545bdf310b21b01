//! What toggles cost, from one simulation of the whole circuit.

use crate::circuit::netlist::NetId;
use crate::power::activity::wave::Wave;
use crate::power::activity::{NetActivity, Simulator, fixed};
use crate::power::analysis::Analysis;
use crate::power::design::mean;
use crate::power::energy::{PinState, internal_power};

pub struct Costs {
    pub simulator: Simulator,
    pub waves: Vec<Wave>,
    pub activity: Vec<NetActivity>,
    /// By net, the watts that one more toggle for each cycle takes in the net and its driver.
    pub own: Vec<f32>,
    /// Beside `Design::fanins`.
    pub inputs: Vec<InputCost>,
}

/// What a change at a gate's input does to the power of that gate and of all after it.
#[derive(Clone, Copy, Default)]
pub struct InputCost {
    /// In W, for one more glitch in each cycle.
    pub of_glitch: f32,
    /// In W for each ns that the input comes later. Negative where that lines it up with the other inputs.
    pub of_delay: f32,
    /// In W for each ns that the input moves either way. Positive where it is lined up already.
    pub of_skew: f32,
    /// The share of the output's toggles that this input causes.
    pub share: f32,
}

pub fn tune(name: &str, default: f32) -> f32 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}

impl Costs {
    pub fn new(analysis: &Analysis, seed: u64, vectors: usize, traces_glitches: bool) -> Costs {
        let Analysis { design, timing, .. } = analysis;
        let (simulator, mut waves) =
            (Simulator::new(design, timing, seed, 0..vectors), vec![Wave::default(); design.net_count()]);
        for net in design.in_order() {
            let mut wave = Wave::default();
            simulator.run_net(
                design,
                (net, design.gate(net)),
                (timing.nets[net], timing.paths(design, net)),
                |fanin| &waves[fanin],
                &mut wave,
            );
            waves[net] = wave;
        }
        let of = |(net, wave): (NetId, &Wave)| {
            let (settled, high) = wave.settled(vectors);
            let [toggles, settled, high] =
                [wave.toggle_count() as u32, settled, high].map(|count| count as f32 / vectors as f32);
            fixed(design, net).unwrap_or(NetActivity {
                toggles,
                glitches: toggles - settled,
                high,
                is_approximate: false,
            })
        };
        let activity = waves.iter().enumerate().map(of).collect();
        let mut costs = Costs {
            simulator,
            waves,
            activity,
            own: Vec::new(),
            inputs: vec![InputCost::default(); design.fanins.total()],
        };
        if traces_glitches {
            let int = f64::from(tune("INT", 0.2));
            costs.own = (0..design.net_count()).map(|net| costs.own_cost(analysis, net, int)).collect();
            costs.trace_glitches(analysis);
        }
        costs
    }

    fn own_cost(&self, Analysis { design, timing, .. }: &Analysis, net: NetId, int: f64) -> f32 {
        let state = |net: NetId, extra| {
            PinState::new(
                design,
                net,
                NetActivity { toggles: self.activity[net].toggles + extra, ..self.activity[net] },
                timing.nets[net].slew,
            )
        };
        let power = |extra| {
            let internal = design.gate(net).map_or(0.0, |gate| {
                let pins: Vec<_> = gate
                    .nets
                    .iter()
                    .map(|&other| state(other as usize, if other as usize == net { extra } else { 0.0 }))
                    .collect();
                internal_power(gate.cell, &pins)
            });
            state(net, extra).switching_power(design.voltage(net)) + int * internal
        };
        if mean(design.load(net)) == 0.0 { 0.0 } else { (power(1.0) - power(0.0)) as f32 }
    }

    /// From the outputs back. A glitch gets through a gate as often as its input decides the output, times the share of
    /// such toggles that were seen to come out. A delay changes the gate's toggles, and delays those that it causes.
    fn trace_glitches(&mut self, analysis: &Analysis) {
        let (design, damping, carry, delta) =
            (&analysis.design, tune("DAMP", 0.8), tune("CARRY", 1.0), tune("DELTA", 1.2));
        let (carry2, mut of_skew) = (tune("CARRY2", 0.7), vec![0.0; design.net_count()]);
        let (mut of_glitch, mut of_delay) = (self.own.clone(), vec![0.0; design.net_count()]);
        for (net, gate) in design.in_order().rev().filter_map(|net| Some((net, design.gate(net)?))) {
            let deciding: Vec<_> = gate
                .output
                .inputs
                .iter()
                .map(|input| input.sensitivity.mean(|pin| self.activity[gate.net(pin)].high))
                .collect();
            let arriving = design
                .fanins
                .of(net)
                .zip(&deciding)
                .map(|(fanin, deciding)| deciding * self.activity[fanin].toggles)
                .sum::<f32>()
                .max(f32::MIN_POSITIVE);
            let surviving = damping * (self.activity[net].toggles / arriving).min(1.0);
            for (input, (place, fanin)) in design.fanins.places(net).zip(design.fanins.of(net)).enumerate() {
                let share = deciding[input] * self.activity[fanin].toggles / arriving;
                let [earlier, later] = self.toggles_per_delay(analysis, net, input, delta);
                let cost = InputCost {
                    of_skew: (later + earlier) / 2.0 * of_glitch[net] + carry2 * share * of_skew[net],
                    of_glitch: deciding[input] * surviving * of_glitch[net],
                    of_delay: (later - earlier) / 2.0 * of_glitch[net] + carry * share * of_delay[net],
                    share,
                };
                of_glitch[fanin] += cost.of_glitch;
                of_delay[fanin] += cost.of_delay;
                of_skew[fanin] += cost.of_skew;
                self.inputs[place] = cost;
            }
        }
    }

    /// How many more toggles `net` has in a cycle for each ns that one input of its gate comes earlier, and later.
    fn toggles_per_delay(
        &self,
        Analysis { design, timing, .. }: &Analysis,
        net: NetId,
        input: usize,
        delta: f32,
    ) -> [f32; 2] {
        let paths = timing.paths(design, net);
        let step = delta * mean(paths[input].typical);
        let fanin = design.fanins.of(net).nth(input).unwrap_or(net);
        if paths.len() < 2 || step <= 0.0 {
            return [0.0; 2];
        }
        [-step, step].map(|shift| {
            let (shifted, mut wave) = (self.simulator.shifted(&self.waves[fanin], shift), Wave::default());
            let wave_of = |other| if other == fanin { &shifted } else { &self.waves[other] };
            self.simulator.run_net(design, (net, design.gate(net)), (timing.nets[net], paths), wave_of, &mut wave);
            (wave.toggle_count() as f32 - self.waves[net].toggle_count() as f32)
                / (step * self.simulator.vectors.len() as f32)
        })
    }
}
