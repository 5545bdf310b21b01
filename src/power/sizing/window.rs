//! The cost of one choice for one instance, from the gates around it.
//!
//! A window holds the instance's nets and a few levels of gates after it, sorted by level. For a choice, their loads
//! and delays are calculated again, and their waves are simulated if the reach says so. The cost is the sum of the
//! power in the window, its delays at their prices, and the estimates of `Costs` for what leaves it. Only differences
//! between the costs of one window mean anything.
//!
//! A window works on copies and changes nothing else, so many can run at once.

use super::choices::Choice;
use super::costs::Costs;
use super::limits::Limits;
use super::prices::Prices;
use crate::activity::Wave;
use crate::analysis::Analysis;
use crate::design::{Design, Gate, NO_PATH, PathDelay, Role, mean, pin_load};
use crate::energy::{PinState, internal_power, leakage_power};
use crate::timing::Sink;
use crate::timing::delays::{NetDelay, net_delay};
use circuit::library::{Cell, Input};
use circuit::netlist::{InstanceId, NetId};
use circuit::{FALL, LATE, RISE};

/// The cost in W of exceeding a design rule by its whole limit. It outweighs any gain.
const OVERLOAD_PENALTY: f64 = 1e3;
/// The cost of a shift in time is extrapolated from a small one, and overstates what really comes of it.
const SLOPE_DISCOUNT: f32 = 0.7;
/// Of the other gates on the instance's inputs, so many have their delays calculated again.
const MAX_SIBLINGS: usize = 6;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub analysis: &'a Analysis,
    pub limits: &'a Limits,
    pub costs: &'a Costs,
    pub prices: Option<&'a Prices>,
    pub leakage_weight: f64,
    /// In W for each unit of area.
    pub area_price: f64,
    pub reach: Reach,
}

impl Context<'_> {
    pub fn simulates(&self) -> bool {
        matches!(self.reach, Reach::Near | Reach::Far)
    }
}

/// How far the effect of a choice is followed.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// To its own delays and those of its drivers. That is enough to rule most choices out.
    Drivers,
    /// To the delays of its neighbours; the toggles are taken as fixed.
    Delays,
    /// By simulation, through some of the gates after it.
    Near,
    /// Through more of them, and the other gates on its inputs.
    Far,
}

/// A net in the window, with its figures under the choice that is being tried.
#[derive(Clone, Default)]
struct WindowNet {
    net: NetId,
    is_simulated: bool,
    /// What one more toggle, and each ns of delay, cost in the gates that are not simulated.
    of_glitch: f32,
    of_delay: f32,
    /// How much later its toggles come, on average.
    shift: f32,
    load: [f32; 2],
    delay: NetDelay,
    paths: Vec<PathDelay>,
    wave: Wave,
}

pub struct Window<'a> {
    context: Context<'a>,
    instance: InstanceId,
    /// By level.
    members: Vec<WindowNet>,
}

/// The instance under a choice.
struct TrialInstance<'a> {
    instance: InstanceId,
    number: usize,
    cell: &'a Cell,
    nets: Vec<u32>,
}

impl TrialInstance<'_> {
    fn wiring<'a>(&'a self, design: &'a Design, instance: InstanceId) -> (&'a Cell, &'a [u32]) {
        if instance == self.instance {
            (self.cell, &self.nets)
        } else {
            (design.cell(instance), design.netlist.nets_of(instance))
        }
    }

    fn gate<'a>(&'a self, design: &'a Design, net: NetId) -> Option<Gate<'a>> {
        let TrialInstance { instance, number, cell, nets } = self;
        if design.instance_driving(net) != Some(*instance) {
            return design.gate(net);
        }
        let output = cell.outputs.iter().find(|output| nets[output.pin] as usize == net)?;
        Some(Gate { instance: *instance, number: *number, cell, output, nets })
    }
}

impl<'a> Window<'a> {
    pub fn new(context: Context<'a>, instance: InstanceId) -> Window<'a> {
        let design = &context.analysis.design;
        let is_data = |&net: &NetId| design.role(net) == Role::Data;
        let mut nets: Vec<_> = design.outputs_of(instance).filter(is_data).collect();
        let add = |nets: &mut Vec<NetId>, limit: usize, more: &mut dyn Iterator<Item = NetId>| {
            for net in more.filter(is_data) {
                if nets.len() < limit && !nets.contains(&net) {
                    nets.push(net);
                }
            }
        };
        let (mut ring, pins) = (nets.clone(), design.netlist.nets_of(instance).iter().map(|&net| net as usize));
        add(&mut nets, usize::MAX, &mut pins.clone());
        let (levels, gates) = match context.reach {
            Reach::Drivers => (0, 0),
            Reach::Delays => (1, 10),
            Reach::Near => (2, 16),
            Reach::Far => (4, 48),
        };
        let (limit, mut siblings) = (nets.len() + gates, pins.flat_map(|net| design.fanouts.of(net)));
        for _ in 0..levels {
            let known = nets.len();
            add(&mut nets, limit, &mut ring.iter().flat_map(|&net| design.fanouts.of(net)));
            ring = nets[known..].to_vec();
        }
        if context.reach == Reach::Far {
            add(&mut nets, limit, &mut siblings.clone());
        }
        let simulated = if context.simulates() { nets.clone() } else { Vec::new() };
        if context.prices.is_some() {
            // The other gates on the inputs feel their slews change.
            add(&mut nets, limit + gates.min(MAX_SIBLINGS), &mut siblings);
        }
        nets.sort_by_key(|&net| (design.level(net), net));
        let member = |net: NetId| {
            let readers = design.fanouts.of(net).filter(|fanout| context.simulates() && !simulated.contains(fanout));
            let inputs = readers
                .flat_map(|fanout| design.fanins.places(fanout).zip(design.fanins.of(fanout)))
                .filter(|input| input.1 == net);
            WindowNet {
                net,
                is_simulated: simulated.contains(&net),
                of_glitch: inputs.clone().map(|(place, _)| context.costs.inputs[place].of_glitch).sum(),
                of_delay: inputs.map(|(place, _)| context.costs.inputs[place].of_delay).sum(),
                paths: vec![NO_PATH; design.fanins.of(net).len()],
                ..WindowNet::default()
            }
        };
        Window { context, instance, members: nets.into_iter().map(member).collect() }
    }

    /// In W, up to a constant. `None` stands for the instance as it is.
    pub fn cost(&mut self, choice: Option<&Choice>) -> f64 {
        let design = &self.context.analysis.design;
        let nets = design.netlist.nets_of(self.instance);
        let number = choice.map_or(design.netlist.cell_of(self.instance), |choice| choice.cell);
        let nets = choice.map_or(nets.to_vec(), |choice| choice.pins.iter().map(|&old| nets[old]).collect());
        let trial = TrialInstance { instance: self.instance, number, cell: &design.library.cells[number], nets };
        self.find_delays(&trial);
        let fixed = self.power(&trial) + self.delay_cost(&trial);
        if self.context.simulates() { fixed + self.glitch_cost(&trial) } else { fixed }
    }

    /// The waves of the last choice that was simulated.
    pub fn take_waves(&mut self) -> Vec<(NetId, Wave)> {
        let simulated = self.members.iter_mut().filter(|member| member.is_simulated);
        simulated.map(|member| (member.net, std::mem::take(&mut member.wave))).collect()
    }

    fn find_delays(&mut self, trial: &TrialInstance) {
        let Analysis { design, timing, .. } = self.context.analysis;
        for member in &mut self.members {
            let (old, new) = (
                pin_load(design.cell(self.instance), design.netlist.nets_of(self.instance), member.net, LATE),
                pin_load(trial.cell, &trial.nets, member.net, LATE),
            );
            // An annotated load that includes the pins stays as it is, whatever the cells.
            let change = |edge: usize| if design.nets[member.net].omits_pins { 0.0 } else { new[edge] - old[edge] };
            member.load = [RISE, FALL].map(|edge| design.load(member.net)[edge] + change(edge));
        }
        for i in 0..self.members.len() {
            let (net, mut paths) = (self.members[i].net, std::mem::take(&mut self.members[i].paths));
            let is_unchanged = design.instance_driving(net) != Some(self.instance)
                && self.members[i].load == design.load(net)
                && design.fanins.of(net).all(|fanin| self.slew(fanin) == timing.net(fanin).slew);
            self.members[i].delay = if is_unchanged {
                paths.copy_from_slice(timing.paths(design, net));
                timing.net(net)
            } else {
                net_delay(
                    design,
                    LATE,
                    (net, trial.gate(design, net)),
                    |net| self.load(net),
                    |net| self.slew(net),
                    &mut paths,
                )
            };
            self.members[i].paths = paths;
        }
    }

    fn member(&self, net: NetId) -> Option<&WindowNet> {
        self.members.iter().find(|member| member.net == net)
    }

    fn load(&self, net: NetId) -> [f32; 2] {
        self.member(net).map_or_else(|| self.context.analysis.design.load(net), |member| member.load)
    }

    fn slew(&self, net: NetId) -> [f32; 2] {
        self.member(net).map_or_else(|| self.context.analysis.timing.net(net).slew, |member| member.delay.slew)
    }

    /// The instance's nets and the cell itself, with the toggles as they are.
    fn power(&self, trial: &TrialInstance) -> f64 {
        let (Analysis { design, timing, .. }, costs) = (self.context.analysis, self.context.costs);
        let state = |net: NetId, load| PinState {
            load: mean(load),
            ..PinState::new(design, net, costs.activity[net], timing.slew(design, net))
        };
        let pins: Vec<_> = trial.nets.iter().map(|&net| state(net as usize, self.load(net as usize))).collect();
        let pin_loads = trial.cell.pins.iter().zip(&trial.nets).map(|(pin, &net)| {
            state(net as usize, pin.capacitance[LATE]).switching_power(design.voltage(net as usize))
        });
        let excess = self.members.iter().map(|member| {
            self.context
                .limits
                .excess(design, member.net, (member.load, member.delay.slew), |i| trial.wiring(design, i))
        });
        let in_neighbours = self.members.iter().map(|&WindowNet { net, load, delay, .. }| {
            costs.of_slew[net] * (mean(delay.slew) - mean(timing.net(net).slew))
                + costs.of_load[net] * (mean(load) - mean(design.load(net)))
        });
        costs.switching_weight * pin_loads.sum::<f64>()
            + internal_power(trial.cell, &pins)
            + f64::from(in_neighbours.sum::<f32>())
            + (1.0 + self.context.leakage_weight) * leakage_power(trial.cell, &pins)
            + self.context.area_price * f64::from(trial.cell.area)
            + OVERLOAD_PENALTY * f64::from(excess.sum::<f32>())
    }

    fn delay_cost(&self, trial: &TrialInstance) -> f64 {
        let (Analysis { design, timing, .. }, Some(prices)) = (self.context.analysis, self.context.prices) else {
            return 0.0;
        };
        let priced = |prices: [f32; 2], delays: [f32; 2]| {
            (0..2)
                .filter(|&edge| delays[edge].is_finite())
                .map(|edge| f64::from(prices[edge]) * f64::from(delays[edge]))
                .sum::<f64>()
        };
        let mut cost = 0.0;
        for member in &self.members {
            cost += priced(prices.starts[member.net], member.delay.start);
            for (gate, input, path) in paths_of(trial.gate(design, member.net), &member.paths) {
                // A price goes with the net, whichever pin that is at now.
                let places = design
                    .fanins
                    .places(member.net)
                    .zip(design.fanins.of(member.net))
                    .filter(|place| place.1 == gate.net(input.pin));
                cost += places
                    .map(|(place, _)| {
                        priced(prices.paths[place][RISE], path.worst[RISE])
                            + priced(prices.paths[place][FALL], path.worst[FALL])
                    })
                    .sum::<f64>();
            }
            for endpoint in timing.endpoints_at(member.net) {
                if let Sink::Register(register) = timing.endpoints()[endpoint].sink {
                    let (cell, nets) = trial.wiring(design, register);
                    let number =
                        if register == trial.instance { trial.number } else { design.netlist.cell_of(register) };
                    let margins =
                        timing.setup_time(design, (register, number, cell, nets), member.net, member.delay.slew);
                    cost += priced(prices.ends[endpoint], margins);
                }
            }
        }
        cost
    }

    /// What the change in toggles costs, here and further on.
    fn glitch_cost(&mut self, trial: &TrialInstance) -> f64 {
        let (Analysis { design, timing, .. }, costs, mut cost) = (self.context.analysis, self.context.costs, 0.0);
        for i in 0..self.members.len() {
            let (earlier, [member, ..]) = self.members.split_at_mut(i) else { continue };
            if member.is_simulated {
                let wave_of = |net| {
                    earlier
                        .iter()
                        .find(|other| other.net == net && other.is_simulated)
                        .map_or(&costs.waves[net], |other| &other.wave)
                };
                costs.simulator.run_net(
                    (design, &costs.stimulus),
                    (member.net, trial.gate(design, member.net)),
                    (member.delay, &member.paths),
                    wave_of,
                    &mut member.wave,
                );
                let more_toggles = f64::from(
                    costs.toggles(self.context.analysis, member.net, &member.wave) - costs.activity[member.net].toggles,
                );
                member.shift = mean(member.delay.start) - mean(timing.net(member.net).start);
                for (gate, input, path) in paths_of(trial.gate(design, member.net), &member.paths) {
                    let fanin = gate.net(input.pin);
                    let before = earlier.iter().find(|other| other.net == fanin).map_or(0.0, |other| other.shift);
                    let mut old_inputs = design
                        .fanins
                        .places(member.net)
                        .zip(design.fanins.of(member.net))
                        .zip(timing.paths(design, member.net));
                    if let Some(((place, _), old)) = old_inputs.find(|old| old.0.1 == fanin) {
                        member.shift += costs.inputs[place].share * (before + mean(path.typical) - mean(old.typical));
                    }
                }
                cost += more_toggles * f64::from(costs.own[member.net] + member.of_glitch)
                    + f64::from(SLOPE_DISCOUNT * member.shift * member.of_delay);
            }
        }
        cost
    }
}

fn paths_of<'a>(
    gate: Option<Gate<'a>>,
    paths: &'a [PathDelay],
) -> impl Iterator<Item = (Gate<'a>, &'a Input, &'a PathDelay)> {
    gate.into_iter()
        .flat_map(move |gate| gate.output.inputs.iter().zip(paths).map(move |(input, path)| (gate, input, path)))
}
