//! Building a `Design`: drivers, levels, constants, clocks and loads, with a check of each.

use super::design::{Design, Driver, Net, Role};
use super::lists::Lists;
use crate::circuit::RISE;
use crate::circuit::constraints::{Clock, Constraints};
use crate::circuit::library::{Cell, Library, Sense, WireEstimate};
use crate::circuit::names::some_of;
use crate::circuit::netlist::{Direction, NetId, Netlist};
use crate::files::{Failure, Outcome, Warnings};
use std::collections::BTreeSet;
use std::sync::Arc;

pub const ASSUMED_PERIOD: f64 = 10.0;

impl Design {
    /// Takes the netlist, unless it fails.
    pub fn new(
        library: Arc<Library>,
        netlist: &mut Netlist,
        constraints: Constraints,
        warnings: &mut Warnings,
    ) -> Outcome<Design> {
        let net = Net {
            driver: Driver::Nothing,
            role: Role::Data,
            domain: 0,
            level: 0,
            outer_load: 0.0,
            counts_pins: true,
            wire: WireEstimate::default(),
            load: [0.0; 2],
        };
        let mut design = Design {
            nets: vec![net; netlist.net_count()],
            is_period_assumed: constraints.clocks.is_empty(),
            library,
            netlist: std::mem::take(netlist),
            constraints,
            instances: Lists::default(),
            fanins: Lists::default(),
            fanouts: Lists::default(),
            order: Vec::new(),
        };
        if let Err(failure) = design.find_drivers().and_then(|()| design.levelise()) {
            *netlist = design.netlist;
            return Err(failure);
        }
        if design.is_period_assumed {
            design.assume_clock();
            warnings.push(format!("there is no clock; a period of {ASSUMED_PERIOD} ns is assumed"));
        }
        design.find_roles();
        design.find_loads(warnings);
        design.warn_of_gaps(warnings);
        Ok(design)
    }

    fn describe(&self, driver: Driver) -> String {
        match driver {
            Driver::Cell { instance, output } => {
                let cell = self.cell(instance as usize);
                format!(
                    "{}/{}",
                    self.netlist.instance_names.get(instance as usize),
                    cell.pins[cell.outputs[output as usize].pin].name
                )
            }
            Driver::Port(port) => format!("input {}", self.netlist.port_names.get(port as usize)),
            Driver::Tie | Driver::Nothing => "a constant".into(),
        }
    }

    fn drive(&mut self, net: NetId, driver: Driver) -> Outcome<()> {
        let earlier = std::mem::replace(&mut self.nets[net].driver, driver);
        if earlier == Driver::Nothing {
            return Ok(());
        }
        let cause = format!(
            "net {} has two drivers: {} and {}",
            self.netlist.net_name(net),
            self.describe(earlier),
            self.describe(driver)
        );
        Err(match (driver, earlier) {
            (Driver::Cell { instance, .. }, _) | (_, Driver::Cell { instance, .. }) => {
                self.netlist.fail_at(instance as usize, cause)
            }
            _ => Failure::new(format!("module {}: {cause}", self.netlist.name)),
        })
    }

    fn find_drivers(&mut self) -> Outcome<()> {
        if self.constraints.clocks.len() > u16::MAX as usize {
            return Err(Failure::new(format!("a design may have {} clocks at most", u16::MAX)));
        }
        for instance in 0..self.netlist.instance_count() {
            for output in 0..self.cell(instance).outputs.len() {
                let net = self.netlist.nets_of(instance)[self.cell(instance).outputs[output].pin];
                self.drive(net as usize, Driver::Cell { instance: instance as u32, output: output as u16 })?;
            }
        }
        for (net, value) in self.netlist.ties.clone() {
            if self.role(net) != Role::Constant(value) {
                self.drive(net, Driver::Tie)?;
                self.nets[net].role = Role::Constant(value);
            }
        }
        for (number, port) in (0..).zip(self.netlist.ports.clone()) {
            if port.direction == Direction::Input
                || port.direction == Direction::Inout && self.driver(port.net) == Driver::Nothing
            {
                self.drive(port.net, Driver::Port(number))?;
            }
        }
        Ok(())
    }

    fn levelise(&mut self) -> Outcome<()> {
        let (count, netlist) = (self.net_count(), &self.netlist);
        let distinct = |nets: &'_ [u32]| {
            (0..nets.len()).filter(|&i| !nets[..i].contains(&nets[i])).map(|i| nets[i] as usize).collect::<Vec<_>>()
        };
        self.instances = Lists::new(count, || {
            (0..netlist.instance_count())
                .flat_map(|i| distinct(netlist.nets_of(i)).into_iter().map(move |net| (net, i)))
        });
        let inputs = |net| {
            self.gate(net)
                .into_iter()
                .flat_map(move |gate| gate.output.inputs.iter().map(move |input| (net, gate.net(input.pin))))
        };
        let fanins = Lists::new(count, || (0..count).flat_map(inputs));
        self.fanouts = Lists::new(count, || (0..count).flat_map(|net| fanins.of(net).map(move |fanin| (fanin, net))));
        self.fanins = fanins;

        let mut waiting: Vec<_> = (0..count).map(|net| self.fanins.of(net).len() as u32).collect();
        self.order = (0..count as u32).filter(|&net| waiting[net as usize] == 0).collect();
        let mut next = 0;
        while let Some(&net) = self.order.get(next) {
            for fanout in self.fanouts.of(net as usize) {
                waiting[fanout] -= 1;
                if waiting[fanout] == 0 {
                    self.nets[fanout].level = self.nets[net as usize].level + 1;
                    self.order.push(fanout as u32);
                }
            }
            next += 1;
        }
        self.order.sort_unstable_by_key(|&net| (self.nets[net as usize].level, net));
        waiting.iter().position(|&inputs| inputs > 0).map_or(Ok(()), |stuck| Err(self.describe_loop(stuck, &waiting)))
    }

    /// Walks back from a gate that never got its level until the walk meets itself.
    fn describe_loop(&self, stuck: NetId, waiting: &[u32]) -> Failure {
        let back = |net: NetId| self.fanins.of(net).find(|&fanin| waiting[fanin] > 0).unwrap_or(net);
        let inside = (0..self.net_count()).fold(stuck, |net, _| back(net));
        let mut members: Vec<_> =
            std::iter::successors(Some(inside), |&net| Some(back(net)).filter(|&net| net != inside)).collect();
        members.reverse();
        let cause = format!(
            "combinational loop through {}",
            some_of(members.iter().map(|&net| format!(
                "{} (net {})",
                self.describe(self.driver(net)),
                self.netlist.net_name(net)
            )))
        );
        self.netlist.fail_at(self.instance_driving(members[0]).unwrap_or(0), cause)
    }

    /// Times all ports against one clock, at the inputs that reach a register's clock pin through buffers.
    fn assume_clock(&mut self) {
        let mut sources = BTreeSet::new();
        for gate in (0..self.net_count()).filter_map(|net| self.gate(net)) {
            let origin = |net| {
                std::iter::successors(Some(net), |&net| {
                    self.fanins.of(net).next().filter(|_| self.fanins.of(net).len() == 1)
                })
                .last()
            };
            sources.extend(gate.output.launches.iter().filter_map(|launch| origin(gate.net(launch.pin))));
        }
        self.constraints.clocks.push(Clock::new("assumed", ASSUMED_PERIOD, sources.into_iter().collect()));
        for port in 0..self.netlist.ports.len() {
            let rule = self.constraints.ports.entry(port).or_default();
            for delays in [&mut rule.input_delays, &mut rule.output_delays] {
                *delays = vec![(Some((0, RISE)), delays.first().map_or([0.0; 2], |delay| delay.1))];
            }
        }
    }

    fn faster(&self, first: u16, second: u16) -> u16 {
        let period = |clock: u16| self.constraints.clocks[clock as usize].period;
        if period(second) < period(first) { second } else { first }
    }

    fn find_roles(&mut self) {
        for (clock, definition) in (0..).zip(&self.constraints.clocks) {
            definition.sources.iter().for_each(|&net| self.nets[net].role = Role::Clock { clock, is_inverted: false });
        }
        self.constraints.cases.iter().for_each(|&(net, value)| self.nets[net].role = Role::Constant(value));
        for i in 0..self.order.len() {
            let net = self.order[i] as usize;
            if self.role(net) == Role::Data {
                self.nets[net].role = self.inherited_role(net).unwrap_or(Role::Data);
            }
        }
        if let Some(fastest) =
            (0..self.constraints.clocks.len() as u16).reduce(|first, second| self.faster(first, second))
        {
            for i in 0..self.order.len() {
                let net = self.order[i] as usize;
                self.nets[net].domain = self.inherited_domain(net).unwrap_or(fastest);
            }
        }
    }

    fn inherited_role(&self, net: NetId) -> Option<Role> {
        let gate = self.gate(net).filter(|_| {
            self.fanins.of(net).len() == 0 || self.fanins.of(net).any(|fanin| self.role(fanin) != Role::Data)
        })?;
        if let Some(probability @ (0.0 | 1.0)) = gate.output.probability(|pin| self.prior(gate.net(pin))) {
            return Some(Role::Constant(probability == 1.0));
        }
        let clocks = gate.output.inputs.iter().filter_map(|input| {
            let Role::Clock { clock, is_inverted } = self.role(gate.net(input.pin)) else { return None };
            let inverts = self.open_arcs(gate, input)?.map(|arc| arc.sense == Sense::Negative).min() == Some(true);
            Some((clock, is_inverted != inverts))
        });
        let (clock, is_inverted) =
            clocks.reduce(|first, second| if self.faster(first.0, second.0) == first.0 { first } else { second })?;
        Some(Role::Clock { clock, is_inverted })
    }

    fn inherited_domain(&self, net: NetId) -> Option<u16> {
        let clock_of = |net| if let Role::Clock { clock, .. } = self.role(net) { Some(clock) } else { None };
        let outside = self
            .port_rule(net)
            .into_iter()
            .flat_map(|rule| &rule.input_delays)
            .filter_map(|delay| Some(delay.0?.0 as u16));
        let launching = self
            .gate(net)
            .into_iter()
            .flat_map(|gate| gate.output.launches.iter().filter_map(move |launch| clock_of(gate.net(launch.pin))));
        let upstream =
            self.fanins.of(net).filter(|&fanin| self.role(fanin) == Role::Data).map(|fanin| self.nets[fanin].domain);
        clock_of(net)
            .or_else(|| outside.chain(launching).chain(upstream).reduce(|first, second| self.faster(first, second)))
    }

    fn find_loads(&mut self, warnings: &mut Warnings) {
        let (mut readers, mut has_port_load) = (vec![0u32; self.net_count()], vec![false; self.net_count()]);
        for instance in 0..self.netlist.instance_count() {
            let pins = self.cell(instance).pins.iter().zip(self.netlist.nets_of(instance));
            pins.for_each(|(pin, &net)| readers[net as usize] += u32::from(!pin.is_output));
        }
        for (number, port) in self.netlist.ports.iter().enumerate() {
            readers[port.net] += u32::from(self.nets[port.net].driver != Driver::Port(number as u32));
            if let Some(load) = self.constraints.ports.get(&number).and_then(|rule| rule.load) {
                self.nets[port.net].outer_load += load;
                has_port_load[port.net] = true;
            }
        }
        let model = self
            .constraints
            .wire_load
            .or(self.library.default_wire_load)
            .map(|model| self.library.wire_loads[model].clone());
        let (mut unannotated, mut feedthroughs) = (Vec::new(), Vec::new());
        for net in 0..self.net_count() {
            if self.instances.of(net).len() == 0 {
                self.nets[net].outer_load = 0.0;
                feedthroughs.extend((readers[net] > 0 && matches!(self.driver(net), Driver::Port(_))).then_some(net));
            } else if let Some(wire) = self.constraints.wires.get(&net) {
                self.nets[net].outer_load += wire.capacitance;
                self.nets[net].counts_pins = !wire.has_pin_loads;
            } else if readers[net] > 0 {
                // As in OpenSTA, a load set on a port takes the place of the estimate for its wire.
                let model = model.as_ref().filter(|_| !has_port_load[net]);
                self.nets[net].wire = model.map(|model| model.estimate(readers[net] as f32)).unwrap_or_default();
                self.nets[net].outer_load += self.nets[net].wire.capacitance;
                unannotated.extend((self.constraints.has_parasitics && self.driver(net) != Driver::Tie).then_some(net));
            }
            self.update_load(net);
        }
        self.warn_of_nets(warnings, feedthroughs, "run from port to port without a cell, so their loads are left out");
        let instead =
            model.map_or("have no wire load".into(), |model| format!("use the wire-load model {}", model.name));
        self.warn_of_nets(warnings, unannotated, &format!("are not in the SPEF file and {instead}"));
        let undriven = (0..self.net_count())
            .filter(|&net| self.driver(net) == Driver::Nothing && self.role(net) == Role::Data && readers[net] > 0);
        self.warn_of_nets(warnings, undriven.collect(), "have no driver and are taken to switch like inputs");
    }

    pub(super) fn warn_of_nets(&self, warnings: &mut Warnings, nets: Vec<NetId>, what: &str) {
        if !nets.is_empty() {
            warnings.push(format!(
                "{} nets {what}: {}",
                nets.len(),
                some_of(nets.iter().map(|&net| self.netlist.net_name(net)))
            ));
        }
    }

    /// Names the cells in use for which the library lacks something that the results need.
    fn warn_of_gaps(&self, warnings: &mut Warnings) {
        let mut is_used = vec![false; self.library.cells.len()];
        (0..self.netlist.instance_count()).for_each(|instance| is_used[self.netlist.cell_of(instance)] = true);
        type Lacks = fn(&Cell) -> bool;
        let gaps: [(&str, Lacks); 5] = [
            ("no internal power, which counts as 0", |cell| {
                !cell.has_energy_data() && cell.pins.iter().any(|pin| !pin.is_output) && !cell.outputs.is_empty()
            }),
            ("no leakage, which counts as 0", |cell| cell.leakage.is_none()),
            ("an input without capacitance", |cell| {
                cell.pins.iter().any(|pin| !pin.is_output && pin.capacitance == [0.0; 2])
            }),
            ("an input without a delay, which counts as 0", |cell| {
                cell.outputs.iter().flat_map(|output| &output.inputs).any(|input| input.arcs.is_empty())
            }),
            ("an output without a function, which is taken to switch like an input", |cell| {
                cell.outputs.iter().any(|output| output.function.is_none() && output.launches.is_empty())
            }),
        ];
        for (gap, has_gap) in gaps {
            let cells: Vec<_> = self
                .library
                .cells
                .iter()
                .zip(&is_used)
                .filter(|(cell, used)| **used && has_gap(cell))
                .map(|(cell, _)| &cell.name)
                .collect();
            warnings.extend((!cells.is_empty()).then(|| format!("cells with {gap}: {}", some_of(cells))));
        }
    }
}
