//! The cost of one choice for one instance.
//!
//! The loads and delays of the instance's window are calculated again. The cost has three parts, all in W: the power
//! with the toggles as they are, the delays at their prices, and the change in glitches. The last is simulated in the
//! window, and estimated by `Costs` beyond it. Only differences between the costs of one window mean anything.

use super::window::Window;
use crate::analysis::Analysis;
use crate::design::{Design, Gate, PathDelay, mean, pin_load};
use crate::energy::{PinState, internal_power, leakage_power};
use crate::sizing::choices::Choice;
use crate::timing::Sink;
use crate::timing::delays::{Wiring, net_delay};
use circuit::library::Cell;
use circuit::netlist::{InstanceId, NetId};
use circuit::{FALL, LATE, RISE};

/// The cost in W of exceeding a design rule by its whole limit. It outweighs any gain.
const OVERLOAD_PENALTY: f64 = 1e3;
/// A slew that changes by less than this share is not followed into the next gates.
const NEGLIGIBLE_SLEW: f32 = 0.005;

/// The instance under a choice.
struct TrialInstance<'a> {
    instance: InstanceId,
    number: usize,
    cell: &'a Cell,
    nets: Vec<u32>,
}

fn present_wiring(design: &Design, instance: InstanceId) -> Wiring<'_> {
    (instance, design.netlist.cell_of(instance), design.cell(instance), design.netlist.nets_of(instance))
}

impl TrialInstance<'_> {
    fn wiring<'a>(&'a self, design: &'a Design, instance: InstanceId) -> Wiring<'a> {
        let TrialInstance { number, cell, nets, .. } = self;
        if instance == self.instance { (instance, *number, cell, nets) } else { present_wiring(design, instance) }
    }

    fn gate<'a>(&'a self, design: &'a Design, net: NetId) -> Option<Gate<'a>> {
        let TrialInstance { instance, number, cell, nets } = self;
        if design.instance_driving(net) != Some(*instance) {
            return design.gate(net);
        }
        let output = cell.outputs.iter().find(|output| nets[output.pin] as usize == net)?;
        Some(Gate { instance: *instance, number: *number, cell, output, nets })
    }

    /// For each input of the gate that drives `net`: its net, the position that this has among the fanins now, and its
    /// entry in `paths`. What is known of an input goes with the net, whichever pin that is at.
    fn inputs<'a>(
        &'a self,
        design: &'a Design,
        net: NetId,
        paths: &'a [PathDelay],
    ) -> impl Iterator<Item = (NetId, usize, &'a PathDelay)> {
        let fanins = self.gate(design, net).into_iter();
        let fanins = fanins.flat_map(|gate| gate.output.inputs.iter().map(move |input| gate.net(input.pin)));
        fanins.zip(paths).filter_map(move |(fanin, path)| {
            Some((fanin, design.fanins.of(net).position(|other| other == fanin)?, path))
        })
    }
}

/// A window with the delays of one choice.
pub struct Trial<'w, 'a> {
    window: &'w mut Window<'a>,
    changed: TrialInstance<'a>,
}

impl<'w, 'a> Trial<'w, 'a> {
    /// `None` stands for the instance as it is.
    pub fn new(window: &'w mut Window<'a>, choice: Option<&Choice>) -> Trial<'w, 'a> {
        let design = &window.context.analysis.design;
        let (instance, number, _, nets) = present_wiring(design, window.instance);
        let number = choice.map_or(number, |choice| choice.cell);
        let nets = choice.map_or(nets.to_vec(), |choice| choice.pins.iter().map(|&old| nets[old]).collect());
        let changed = TrialInstance { instance, number, cell: &design.library.cells[number], nets };
        let mut trial = Trial { window, changed };
        trial.find_loads();
        trial.find_delays();
        trial
    }

    fn find_loads(&mut self) {
        let (design, changed) = (&self.window.context.analysis.design, &self.changed);
        let (_, _, cell, nets) = present_wiring(design, changed.instance);
        for member in &mut self.window.members {
            let [old, new] = [(cell, nets), (changed.cell, &changed.nets)]
                .map(|(cell, nets)| pin_load(cell, nets, member.net, LATE));
            // An annotated load that includes the pins stays as it is, whatever the cells.
            let change = |edge: usize| if design.nets[member.net].omits_pins { 0.0 } else { new[edge] - old[edge] };
            member.load = [RISE, FALL].map(|edge| design.load(member.net)[edge] + change(edge));
        }
    }

    fn find_delays(&mut self) {
        let Trial { window, changed } = self;
        let Analysis { design, timing, .. } = window.context.analysis;
        for i in 0..window.members.len() {
            let (net, mut paths) = (window.members[i].net, std::mem::take(&mut window.members[i].paths));
            let has_other_slew = |fanin| {
                let mut pairs = window.slew(fanin).into_iter().zip(timing.net(fanin).slew);
                pairs.any(|(new, old)| (new - old).abs() > NEGLIGIBLE_SLEW * old)
            };
            let is_changed = design.instance_driving(net) == Some(changed.instance)
                || window.members[i].load != design.load(net)
                || design.fanins.of(net).any(has_other_slew);
            let delay = if is_changed {
                let (load_of, slew_of) = (|net| window.load(net), |net| window.slew(net));
                net_delay(design, LATE, (net, changed.gate(design, net)), load_of, slew_of, &mut paths)
            } else {
                paths.copy_from_slice(timing.paths(design, net));
                timing.net(net)
            };
            let member = &mut window.members[i];
            (member.is_changed, member.delay, member.paths) = (is_changed, delay, paths);
        }
    }

    /// The cost without the change in glitches.
    pub fn fixed_cost(&mut self) -> f64 {
        self.power() + self.delay_cost()
    }

    /// The instance's nets and the cell itself, with the toggles as they are; and the prices of area and broken rules.
    pub fn power(&self) -> f64 {
        let (Trial { window, changed }, context) = (self, self.window.context);
        let (Analysis { design, timing, .. }, costs) = (context.analysis, context.costs);
        let state = |net: NetId, load| PinState {
            load: mean(load),
            ..PinState::new(design, net, costs.activity[net], timing.slew(design, net))
        };
        let pins: Vec<_> = changed.nets.iter().map(|&net| state(net as usize, window.load(net as usize))).collect();
        let pin_loads = changed.cell.pins.iter().zip(&changed.nets).map(|(pin, &net)| {
            state(net as usize, pin.capacitance[LATE]).switching_power(design.voltage(net as usize))
        });
        let wiring = |instance| {
            let (_, _, cell, nets) = changed.wiring(design, instance);
            (cell, nets)
        };
        let affected = window.members.iter().filter(|own| own.is_changed || changed.nets.contains(&(own.net as u32)));
        let excess =
            affected.clone().map(|own| context.limits.excess(design, own.net, (own.load, own.delay.slew), wiring));
        let in_neighbours = affected.map(|own| {
            costs.of_slew[own.net] * (mean(own.delay.slew) - mean(timing.net(own.net).slew))
                + costs.of_load[own.net] * (mean(own.load) - mean(design.load(own.net)))
        });
        costs.switching_weight * pin_loads.sum::<f64>()
            + internal_power(changed.cell, &pins)
            + f64::from(in_neighbours.sum::<f32>())
            + (1.0 + context.leakage_weight) * leakage_power(changed.cell, &pins)
            + context.area_price * f64::from(changed.cell.area)
            + OVERLOAD_PENALTY * f64::from(excess.sum::<f32>())
    }

    /// What the changed delays add to the penalty on all paths. That of a path grows by a factor at each arc, so an arc
    /// adds its own growth, applied to what the arcs before it have made of its price.
    pub fn delay_cost(&mut self) -> f64 {
        let Trial { window: Window { context, members, positions, .. }, changed } = self;
        let (Analysis { design, timing, .. }, Some(prices)) = (context.analysis, context.prices) else { return 0.0 };
        let growth = |new: f32, old: f32| if (new - old).is_finite() { prices.growth(new - old) } else { 1.0 };
        let mut added = 0.0;
        for i in 0..members.len() {
            let (earlier, [member, ..]) = members.split_at_mut(i) else { continue };
            let (net, mut before, mut after) = (member.net, [0.0; 2], [0.0; 2]);
            let mut add_arc = |to: usize, price: f64, upstream: f64, own: f64| {
                (before[to], after[to]) = (before[to] + price, after[to] + price * upstream * own);
                added += price * upstream * (own - 1.0);
            };
            for edge in [RISE, FALL] {
                let own = growth(member.delay.start[edge], timing.net(net).start[edge]);
                add_arc(edge, prices.starts[net][edge], 1.0, own);
            }
            for (fanin, position, path) in changed.inputs(design, net, &member.paths) {
                let price = &prices.paths[design.fanins.places(net).start + position];
                let old = &timing.paths(design, net)[position];
                let upstream = positions.get(&fanin).and_then(|&at| earlier.get(at)).map_or([1.0; 2], |own| own.growth);
                for (from, to) in [(RISE, RISE), (RISE, FALL), (FALL, RISE), (FALL, FALL)] {
                    add_arc(to, price[from][to], upstream[from], growth(path.worst[from][to], old.worst[from][to]));
                }
            }
            member.growth = [RISE, FALL].map(|edge| if before[edge] > 0.0 { after[edge] / before[edge] } else { 1.0 });
            for endpoint in timing.endpoints_at(net) {
                let Sink::Register(register) = timing.endpoints()[endpoint].sink else { continue };
                let new = timing.setup_time(design, changed.wiring(design, register), net, member.delay.slew);
                let old = timing.setup_time(design, present_wiring(design, register), net, timing.net(net).slew);
                for edge in [RISE, FALL] {
                    added += prices.ends[endpoint][edge] * member.growth[edge] * (growth(new[edge], old[edge]) - 1.0);
                }
            }
        }
        added * f64::from(prices.softness)
    }

    /// Simulates the first `cycles` of the sample. Returns what the toggles cost, here and further on.
    pub fn glitch_cost(&mut self, cycles: usize) -> f64 {
        let Trial { window: Window { context, members, positions, .. }, changed } = self;
        let (Analysis { design, timing, .. }, costs, mut cost) = (context.analysis, context.costs, 0.0);
        for i in 0..members.len() {
            let (earlier, [member, ..]) = members.split_at_mut(i) else { continue };
            if !member.is_simulated {
                continue;
            }
            let (net, delays) = (member.net, (member.delay, &member.paths[..]));
            let simulated = |net| positions.get(&net).and_then(|&at| earlier.get(at)).filter(|own| own.is_simulated);
            let wave_of = |net| simulated(net).map_or(&costs.waves[net], |own| &own.wave);
            let (sample, gate) = ((design, &costs.stimulus, cycles), changed.gate(design, net));
            costs.simulator.run_net(sample, (net, gate), delays, wave_of, &mut member.wave);
            member.shift = mean(member.delay.start) - mean(timing.net(net).start);
            for (fanin, position, path) in changed.inputs(design, net, &member.paths) {
                let later = mean(path.typical) - mean(timing.paths(design, net)[position].typical);
                let share = costs.inputs[design.fanins.places(net).start + position].share;
                member.shift += share * (simulated(fanin).map_or(0.0, |own| own.shift) + later);
            }
            let more_toggles = costs.toggles(design, net, &member.wave, cycles) - costs.activity[net].toggles;
            cost += f64::from(more_toggles) * f64::from(costs.own[net] + member.of_glitch)
                + f64::from(member.shift * member.of_delay);
        }
        cost
    }
}
