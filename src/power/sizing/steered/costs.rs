//! What toggles cost, from simulations of the whole circuit on samples of the workload.
//!
//! A window sees only a few gates. For the rest of the circuit it needs linear estimates: the watts for one more glitch
//! on a net, for a later arrival at a gate's input, and for more slew or load. The first two are summed from the
//! outputs back. Each sample is short, so activities and slopes are running means over the samples. The waves are those
//! of the latest sample, and are patched as gates change.

use crate::activity::{Simulator, Stimulus, Wave};
use crate::analysis::Analysis;
use crate::design::{Design, mean};
use crate::energy::{PinState, internal_power};
use crate::net_activity::{NetActivity, fixed};
use crate::sizing::workload::Workload;
use circuit::netlist::{InstanceId, NetId};
use kernel::Workers;

/// A glitch is narrower than the average toggle, so it dies more often.
const DAMPING: f32 = 0.8;
/// How far an input is moved to see what that does, in delays of its gate.
const PROBE_STEP: f32 = 1.2;
/// The least weight of the newest sample in the means of glitches and slopes. These change with the sizes, so old
/// samples have to fade.
const LEAST_WEIGHT_OF_A_SAMPLE: f32 = 0.3;
/// The fewest toggles in a cycle that a net is taken to have. Otherwise load on a net that no sample has toggled would
/// cost nothing.
const LEAST_TOGGLES: f32 = 0.001;

pub struct Costs {
    pub simulator: Simulator,
    pub stimulus: Stimulus,
    pub waves: Vec<Wave>,
    /// The mean over the samples so far, which knows rare toggles that the last one lacks.
    pub activity: Vec<NetActivity>,
    /// How many samples the means of the activity and of the slopes have had.
    samples: u32,
    traces: u32,
    /// The weight of switching power in the cost, where internal power has 1.
    pub switching_weight: f64,
    /// By net, the watts that one more toggle for each cycle takes in the net and its driver.
    pub own: Vec<f32>,
    /// By net, the watts inside the cells around it for each ns more of slew, and for each fF more of load.
    pub of_slew: Vec<f32>,
    pub of_load: Vec<f32>,
    /// By net, the watts that one more glitch in each cycle takes, there and in all gates after it.
    pub of_glitch: Vec<f32>,
    /// One for each entry of `Design::fanins`.
    pub inputs: Vec<InputCost>,
}

/// What a change at a gate's input does to the power of that gate and of all after it.
#[derive(Clone, Copy, Default)]
pub struct InputCost {
    /// In W, for one more glitch in each cycle.
    pub of_glitch: f32,
    /// In W for each ns that the input comes later. Negative where that lines it up with the other inputs.
    pub of_delay: f32,
    /// The share of the output's toggles that this input causes.
    pub share: f32,
    /// How many more toggles the gate makes in a cycle for each ns that this input comes later.
    pub slope: f32,
}

impl Costs {
    pub fn new(analysis: &Analysis, workload: &Workload, number: u64, cycles: usize) -> Costs {
        let (Analysis { design, timing, .. }, stimulus) = (analysis, workload.sample(analysis, number, cycles));
        let (simulator, mut waves, cycles) =
            (workload.simulator, vec![Wave::default(); design.net_count()], stimulus.cycles);
        for net in design.in_order() {
            let (mut wave, delays) = (Wave::default(), (timing.net(net), timing.paths(design, net)));
            simulator.run_net(
                (design, &stimulus, cycles),
                (net, design.gate(net)),
                delays,
                |fanin| &waves[fanin],
                &mut wave,
            );
            waves[net] = wave;
        }
        let of = |(net, wave): (NetId, &Wave)| {
            let (settled, high) = wave.count_final_values(cycles);
            let [toggles, settled] = [wave.toggle_count() as f64, settled.into()]
                .map(|count| simulator.rate(design, net, count, cycles as f64));
            let own = NetActivity {
                toggles,
                glitches: toggles - settled,
                high: high as f32 / cycles as f32,
                is_approximate: false,
            };
            if stimulus.track(net).is_some() { own } else { fixed(design, net).unwrap_or(own) }
        };
        let mut activity: Vec<_> = waves.iter().enumerate().map(of).collect();
        workload.clocks.iter().for_each(|&(net, own)| activity[net] = own);
        let inputs = vec![InputCost::default(); design.fanins.total()];
        let ([own, of_slew, of_load, of_glitch], samples, traces, switching_weight) = (Default::default(), 1, 0, 1.0);
        Costs {
            simulator,
            stimulus,
            waves,
            activity,
            samples,
            traces,
            switching_weight,
            own,
            of_slew,
            of_load,
            of_glitch,
            inputs,
        }
    }

    /// Takes over the waves of a new sample, and adds its activity to the mean.
    pub fn add_sample(&mut self, sample: Costs) {
        self.samples += 1;
        let weight = 1.0 / self.samples as f32;
        let glitch_weight = weight.max(LEAST_WEIGHT_OF_A_SAMPLE);
        for (mean, new) in self.activity.iter_mut().zip(&sample.activity) {
            let settled = mean.toggles - mean.glitches;
            let settled = settled + weight * (new.toggles - new.glitches - settled);
            mean.glitches += glitch_weight * (new.glitches - mean.glitches);
            mean.high += weight * (new.high - mean.high);
            mean.toggles = settled.max(LEAST_TOGGLES) + mean.glitches;
        }
        (self.stimulus, self.waves) = (sample.stimulus, sample.waves);
    }

    /// The watts that the glitches at an instance's outputs and at the gates that read them take, there and further on.
    pub fn glitch_power_near(&self, design: &Design, instance: InstanceId) -> f32 {
        let nets = design.outputs_of(instance).flat_map(|net| design.fanouts.of(net).chain([net]));
        nets.map(|net| self.activity[net].glitches * self.of_glitch[net]).sum()
    }

    /// The toggles of a wave on `net` that lasts so many `cycles`, for each cycle of that net's clock.
    #[inline]
    pub fn toggles(&self, design: &Design, net: NetId, wave: &Wave, cycles: usize) -> f32 {
        self.simulator.rate(design, net, wave.toggle_count() as f64, cycles as f64)
    }

    /// Finds `of_slew` and `of_load`.
    pub fn find_slew_and_load_costs(&mut self, Analysis { design, timing, .. }: &Analysis, workers: &Workers) {
        let slopes = |instance: usize| {
            let (cell, nets) =
                (design.cell(instance), design.netlist.nets_of(instance).iter().map(|&net| net as usize));
            let mut pins: Vec<_> =
                nets.map(|net| PinState::new(design, net, self.activity[net], timing.slew(design, net))).collect();
            let present = internal_power(cell, &pins);
            let slope = |pin: usize| {
                let (old, is_output) = (pins[pin], cell.pins[pin].is_output);
                let step = 0.1 * if is_output { old.load } else { mean(old.slew) };
                if old.rate == 0.0 || step <= 0.0 {
                    return 0.0;
                }
                pins[pin] = if is_output {
                    PinState { load: old.load + step, ..old }
                } else {
                    PinState { slew: old.slew.map(|slew| slew + step), ..old }
                };
                let changed = internal_power(cell, &pins);
                pins[pin] = old;
                (changed - present) as f32 / step
            };
            (0..cell.pins.len()).map(slope).collect::<Vec<_>>()
        };
        let slopes = workers.map((0..design.netlist.instance_count()).collect(), slopes);
        (self.of_slew, self.of_load) = (vec![0.0; design.net_count()], vec![0.0; design.net_count()]);
        for (instance, slopes) in slopes.into_iter().enumerate() {
            for ((pin, &net), slope) in
                design.cell(instance).pins.iter().zip(design.netlist.nets_of(instance)).zip(slopes)
            {
                (if pin.is_output { &mut self.of_load } else { &mut self.of_slew })[net as usize] += slope;
            }
        }
    }

    fn own_cost(&self, Analysis { design, timing, .. }: &Analysis, net: NetId) -> f32 {
        let state = |net: NetId, extra| {
            PinState::new(
                design,
                net,
                NetActivity { toggles: self.activity[net].toggles + extra, ..self.activity[net] },
                timing.slew(design, net),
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
            self.switching_weight * state(net, extra).switching_power(design.voltage(net)) + internal
        };
        if mean(design.load(net)) == 0.0 { 0.0 } else { (power(1.0) - power(0.0)) as f32 }
    }

    /// Finds the costs of glitches and delays, from the outputs back. A glitch passes a gate as often as its input
    /// decides the output, times the share of such toggles that came out in the simulation. A later input changes how
    /// often the gate toggles, and delays the toggles that it causes.
    pub fn trace_glitches(&mut self, analysis: &Analysis, workers: &Workers) {
        let design = &analysis.design;
        let probe = |net| {
            let inputs = 0..design.gate(net).map_or(0, |gate| gate.output.inputs.len());
            let slopes: Vec<_> = inputs.map(|input| self.toggles_per_delay(analysis, net, input)).collect();
            (self.own_cost(analysis, net), slopes)
        };
        let slopes: Vec<_>;
        (self.own, slopes) = workers.map((0..design.net_count()).collect(), probe).into_iter().unzip();
        self.traces += 1;
        let weight = (1.0 / self.traces as f32).max(LEAST_WEIGHT_OF_A_SAMPLE);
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
            let surviving = DAMPING * (self.activity[net].toggles / arriving).min(1.0);
            for (input, (place, fanin)) in design.fanins.places(net).zip(design.fanins.of(net)).enumerate() {
                let share = deciding[input] * self.activity[fanin].toggles / arriving;
                let slope = self.inputs[place].slope + weight * (slopes[net][input] - self.inputs[place].slope);
                let cost = InputCost {
                    of_glitch: deciding[input] * surviving * of_glitch[net],
                    of_delay: slope * of_glitch[net] + share * of_delay[net],
                    share,
                    slope,
                };
                of_glitch[fanin] += cost.of_glitch;
                of_delay[fanin] += cost.of_delay;
                self.inputs[place] = cost;
            }
        }
        self.of_glitch = of_glitch;
    }

    /// How many more toggles `net` has in a cycle for each ns that one input of its gate comes later.
    fn toggles_per_delay(&self, analysis: &Analysis, net: NetId, input: usize) -> f32 {
        let Analysis { design, timing, .. } = analysis;
        let paths = timing.paths(design, net);
        let step = PROBE_STEP * mean(paths[input].typical);
        let fanin = design.fanins.of(net).nth(input).unwrap_or(net);
        if paths.len() < 2 || step <= 0.0 || self.waves[fanin].toggle_count() == 0 {
            return 0.0;
        }
        let [earlier, later] = [-step, step].map(|shift| {
            let (shifted, mut wave) = (self.simulator.shifted(&self.waves[fanin], shift), Wave::default());
            let wave_of = |other| if other == fanin { &shifted } else { &self.waves[other] };
            self.simulator.run_net(
                (design, &self.stimulus, self.stimulus.cycles),
                (net, design.gate(net)),
                (timing.net(net), paths),
                wave_of,
                &mut wave,
            );
            self.toggles(design, net, &wave, self.stimulus.cycles)
        });
        (later - earlier) / (2.0 * step)
    }
}
