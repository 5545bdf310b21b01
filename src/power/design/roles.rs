//! Which nets are constant, which carry clocks, and which clock makes each of the others switch.

use super::graph::{Design, Gate, Role};
use circuit::RISE;
use circuit::constraints::{Clock, ClockSense, Object, PortDelay};
use circuit::library::Input;
use circuit::netlist::NetId;
use files::Warnings;
use std::collections::BTreeSet;

pub const ASSUMED_PERIOD: f64 = 10.0;

impl Design {
    pub(super) fn find_roles(&mut self, warnings: &mut Warnings) {
        let clocks = &self.constraints.clocks;
        for rule in self.constraints.ports.values_mut() {
            for delays in [&mut rule.input_delays, &mut rule.output_delays] {
                delays.retain(|delay| {
                    delay.clock.and_then(|edge| clocks.get(edge.0)).is_none_or(|clock| !clock.is_removed)
                });
                self.references.extend(delays.iter().filter_map(|delay| delay.reference));
            }
        }
        if self.is_period_assumed {
            self.assume_clock();
            warnings.push(format!("there is no clock; a period of {ASSUMED_PERIOD} ns is assumed"));
        }
        for (clock, definition) in self.constraints.clocks.iter().enumerate() {
            // A clock at a two-way port enters before the pad's own driver.
            let outer =
                |net: &NetId| self.buses.get(net).map(|bus| bus.chain[0]).filter(|&first| self.gate(first).is_none());
            for net in definition.sources.iter().map(|net| outer(net).unwrap_or(*net)).collect::<Vec<_>>() {
                self.clocks.entry(net).or_default().push((clock, false));
            }
        }
        self.constraints.cases.iter().for_each(|&(net, value)| self.nets[net].role = Role::Constant(value));
        while self.spread_constants() {}
        for i in 0..self.order.len() {
            let net = self.order[i] as usize;
            if self.role(net) == Role::Data {
                self.nets[net].role = self.follow_clocks(net);
            }
        }
        let clocks = (0..self.constraints.clocks.len()).filter(|&clock| !self.constraints.clocks[clock].is_removed);
        let fastest = self.fastest(clocks).unwrap_or(0);
        for i in 0..self.order.len() {
            let net = self.order[i] as usize;
            self.nets[net].domain = self.inherited_domain(net).unwrap_or(fastest) as u16;
        }
    }

    /// Times all ports against one clock, at the inputs that reach a register's clock pin through buffers.
    fn assume_clock(&mut self) {
        let mut sources = BTreeSet::new();
        for gate in (0..self.net_count()).filter_map(|net| self.gate(net)) {
            let before = |&net: &NetId| self.fanins.of(net).next().filter(|_| self.fanins.of(net).len() == 1);
            let origin = |net| std::iter::successors(Some(net), before).last();
            sources.extend(gate.output.launches.iter().filter_map(|launch| origin(gate.net(launch.pin))));
        }
        let edge = Some((self.constraints.clocks.len(), RISE));
        self.constraints.clocks.push(Clock::new("assumed", ASSUMED_PERIOD, sources.into_iter().collect()));
        self.period = ASSUMED_PERIOD;
        for port in 0..self.netlist.ports.len() {
            let rule = self.constraints.ports.entry(port).or_default();
            for delays in [&mut rule.input_delays, &mut rule.output_delays] {
                *delays =
                    vec![PortDelay { clock: edge, ..delays.first().copied().unwrap_or(PortDelay::new(None, 0.0)) }];
            }
        }
    }

    fn fastest(&self, clocks: impl Iterator<Item = usize>) -> Option<usize> {
        clocks.min_by(|&first, &second| {
            self.constraints.clocks[first].period.total_cmp(&self.constraints.clocks[second].period)
        })
    }

    /// Propagates constants through the gates once. Returns whether another pass may find more, as the enable of a
    /// clock gate can come after the gate in the order.
    fn spread_constants(&mut self) -> bool {
        let (mut has_open_gate, mut may_find_more) = (false, false);
        for i in 0..self.order.len() {
            let net = self.order[i] as usize;
            if self.role(net) == Role::Data && !self.clocks.contains_key(&net) {
                let gate =
                    self.gate(net).filter(|gate| gate.output.stored.is_some() && gate.output.launches.is_empty());
                let value = gate.map_or_else(|| self.constant_value(net), |gate| self.closed_gate_value(gate));
                has_open_gate |= gate.is_some() && value.is_none();
                may_find_more |= has_open_gate && value.is_some();
                self.nets[net].role = value.map_or(Role::Data, Role::Constant);
            }
        }
        may_find_more
    }

    /// The value of a pin of `gate`, if it is constant.
    pub(crate) fn constant_at(&self, gate: Gate, pin: usize) -> Option<bool> {
        if let Role::Constant(value) = self.role(*gate.nets.get(pin)? as usize) { Some(value) } else { None }
    }

    /// The value at which a constant clock or enable holds a clock gate's output, if it does.
    fn closed_gate_value(&self, gate: Gate) -> Option<bool> {
        let value = |variable: usize| match variable.checked_sub(gate.nets.len()) {
            None => self.constant_at(gate, variable),
            Some(state) => {
                let stored = gate.cell.storage.get(state / 2)?.data.decided(&|pin| self.constant_at(gate, pin));
                stored.map(|value| value != (state % 2 == 1))
            }
        };
        gate.output.stored.as_ref()?.decided(&value)
    }

    fn constant_value(&self, net: NetId) -> Option<bool> {
        let is_constant = |fanin| matches!(self.role(fanin), Role::Constant(_));
        let gate = self.gate(net).filter(|_| self.fanins.of(net).len() == 0 || self.fanins.of(net).any(is_constant))?;
        let prior_probability = |pin| self.prior_probability(gate.net(pin));
        // A three-state output is constant only if its enable is, since starting to float is a change too.
        let is_settled =
            gate.output.enabled.as_ref().is_none_or(|enabled| matches!(enabled.mean(prior_probability), 0.0 | 1.0));
        gate.output
            .probability(prior_probability)
            .filter(|&high| is_settled && matches!(high, 0.0 | 1.0))
            .map(|high| high == 1.0)
    }

    /// Whether an input may pass a signal on as it is, and whether inverted.
    fn polarities(&self, gate: Gate, input: &Input) -> [bool; 2] {
        let Some(arcs) = self.open_arcs(gate, input) else { return [false; 2] };
        let transitions = arcs.flat_map(|arc| arc.transitions());
        let by_arcs = [true, false].map(|is_same| transitions.clone().any(|(from, to)| (from == to) == is_same));
        // With its other input constant, an exclusive or is a buffer or an inverter.
        let with = |value| {
            gate.output.probability(|pin| if pin == input.pin { value } else { self.prior_probability(gate.net(pin)) })
        };
        match (with(0.0), with(1.0)) {
            (Some(0.0), Some(1.0)) => [true, false],
            (Some(1.0), Some(0.0)) => [false, true],
            _ => [by_arcs[0] || !by_arcs[1], by_arcs[1]],
        }
    }

    fn passes(&self, point: Object, (clock, is_inverted): (usize, bool)) -> bool {
        let mut senses = self.constraints.senses.get(&point).into_iter().flatten();
        let sense = senses.rfind(|sense| sense.0.is_none_or(|only| only == clock));
        sense.is_none_or(|sense| sense.1 == if is_inverted { ClockSense::Negative } else { ClockSense::Positive })
    }

    /// The clocks that are timed at the pins of an instance on `net`.
    pub(crate) fn clocks_into(&self, instance: usize, net: NetId) -> impl Iterator<Item = (usize, bool)> + Clone {
        self.clocks_at(net)
            .iter()
            .copied()
            .filter(move |&clock| self.passes(Object::Pin(instance, self.real(net)), clock))
    }

    /// Finds the clocks that are timed at `net`, and returns its role. A clock that is not timed still toggles it.
    fn follow_clocks(&mut self, net: NetId) -> Role {
        let (mut timed, mut passing) = (self.clocks.get(&net).cloned().unwrap_or_default(), Vec::new());
        passing.clone_from(&timed);
        let has_clock = |fanin| matches!(self.role(fanin), Role::Clock { .. });
        if let Some(gate) = self.gate(net).filter(|_| timed.is_empty() && self.fanins.of(net).any(has_clock)) {
            for input in &gate.output.inputs {
                let fanin = gate.net(input.pin);
                let Role::Clock { clock, is_inverted } = self.role(fanin) else { continue };
                let polarities = self.polarities(gate, input);
                for inverts in [false, true].into_iter().filter(|&inverts| polarities[usize::from(inverts)]) {
                    passing.push((clock as usize, is_inverted != inverts));
                    let before = self.clocks_into(gate.instance, fanin).filter(|_| self.is_timed(gate, input));
                    timed.extend(before.map(|(clock, is_inverted)| (clock, is_inverted != inverts)));
                }
            }
        }
        let Some(clock) = self.fastest(passing.iter().map(|found| found.0)) else { return Role::Data };
        timed.retain(|&clock| self.passes(Object::Net(net), clock));
        timed.sort_unstable();
        timed.dedup();
        self.clocks.insert(net, timed);
        Role::Clock { clock: clock as u16, is_inverted: !passing.contains(&(clock, false)) }
    }

    /// The clock nets that lead to a register's clock pin. On the others a clock serves as data.
    pub fn clock_network(&self) -> BTreeSet<NetId> {
        let is_clock = |net: &NetId| matches!(self.role(*net), Role::Clock { .. });
        let clocks = |i: usize, net: NetId| {
            let mut pins = self.netlist.nets_of(i).iter().enumerate();
            pins.any(|(pin, &own)| own as usize == net && self.cell(i).is_clock_pin(pin))
        };
        let ends =
            self.clocks.keys().copied().filter(is_clock).filter(|&net| self.instances.of(net).any(|i| clocks(i, net)));
        let (mut open, mut network): (Vec<_>, _) = (ends.collect(), BTreeSet::new());
        while let Some(net) = open.pop() {
            if network.insert(net) {
                open.extend(self.fanins.of(net).filter(is_clock));
            }
        }
        network
    }

    fn inherited_domain(&self, net: NetId) -> Option<usize> {
        let clock_of = |net| if let Role::Clock { clock, .. } = self.role(net) { Some(clock as usize) } else { None };
        let outside = self.port_rule(net).into_iter().flat_map(|rule| &rule.input_delays);
        let launching = (self.gate(net).into_iter())
            .flat_map(|gate| gate.output.launches.iter().filter_map(move |launch| clock_of(gate.net(launch.pin))));
        let upstream = self.fanins.of(net).filter(|&fanin| self.role(fanin) == Role::Data);
        let others = (outside.filter_map(|delay| Some(delay.clock?.0)))
            .chain(launching)
            .chain(upstream.map(|fanin| self.nets[fanin].domain as usize));
        clock_of(net).or_else(|| self.fastest(others))
    }
}
