//! Finding the driver of each net, and adding virtual nets for buses, two-way pads and pins that are held constant.

use super::graph::{Bus, Design, Driver, Net, Redirected, Role, chained};
use circuit::library::Output;
use circuit::names::some_of;
use circuit::netlist::{Direction, InstanceId, NetId};
use files::{Failure, Outcome, Warnings};
use hashbrown::{HashMap, HashSet};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The most warnings of one kind that each name a place. The rest are only counted.
pub const MAX_PLACES_SHOWN: usize = 10;

impl Design {
    pub(super) fn describe(&self, driver: Driver) -> String {
        match driver {
            Driver::Cell { instance, output } => {
                let (name, cell) = (self.netlist.instance_names.get(instance as usize), self.cell(instance as usize));
                format!("{name}/{}", cell.pins[cell.outputs[output as usize].pin].name)
            }
            Driver::Port(port) => format!("input {}", self.netlist.port_names.get(port as usize)),
            Driver::Tie | Driver::Nothing | Driver::Feedback => "a constant".into(),
        }
    }

    pub(super) fn add_virtual_net(&mut self, real: NetId, driver: Driver, role: Role) -> NetId {
        self.virtual_nets.push(real as u32);
        self.nets.push(Net { driver, role, ..Net::default() });
        self.nets.len() - 1
    }

    /// Has the gate of `net` read `new` at the pins for which `is_meant` holds of the pin and its present net.
    pub(super) fn redirect(&mut self, net: NetId, new: NetId, is_meant: impl Fn(usize, NetId) -> bool) {
        let Some(nets) = self.gate(net).map(|gate| gate.nets.into()) else { return };
        self.nets[net].is_redirected = true;
        let nets = &mut self.redirected.entry(net).or_insert(Redirected { nets, output: None }).nets;
        nets.iter_mut()
            .enumerate()
            .filter(|(pin, old)| is_meant(*pin, **old as usize))
            .for_each(|(_, old)| *old = new as u32);
    }

    fn can_float(&self, driver: Driver) -> bool {
        match driver {
            Driver::Cell { instance, output } => {
                let (cell, output) =
                    (self.cell(instance as usize), &self.cell(instance as usize).outputs[output as usize]);
                output.enabled.is_some() || cell.pins[output.pin].is_two_way
            }
            Driver::Port(port) => self.netlist.ports[port as usize].direction == Direction::Inout,
            _ => false,
        }
    }

    pub(super) fn find_drivers(&mut self, warnings: &mut Warnings) -> Outcome<()> {
        let mut shared = BTreeMap::<NetId, Vec<Driver>>::new();
        let mut drive = |nets: &mut [Net], net: NetId, driver| match nets[net].driver {
            Driver::Nothing => nets[net].driver = driver,
            first => shared.entry(net).or_insert_with(|| vec![first]).push(driver),
        };
        for &(net, value) in &self.netlist.ties {
            match std::mem::replace(&mut self.nets[net].role, Role::Constant(value)) {
                Role::Data => drive(&mut self.nets, net, Driver::Tie),
                other if other == Role::Constant(value) => {}
                _ => {
                    let (module, net) = (&self.netlist.name, self.netlist.net_name(net));
                    return Err(Failure::new(format!(
                        "module {module}: net {net} has two drivers: the constants 0 and 1"
                    )));
                }
            }
        }
        for instance in 0..self.netlist.instance_count() {
            for (number, output) in (0..).zip(&self.library.cells[self.netlist.cell_of(instance)].outputs) {
                let net = self.netlist.nets_of(instance)[output.pin] as usize;
                drive(&mut self.nets, net, Driver::Cell { instance: instance as u32, output: number });
            }
        }
        for (number, port) in (0..).zip(&self.netlist.ports) {
            // A two-way port is only an output where the design never lets go of its net.
            let driver = self.nets[port.net].driver;
            let is_free = driver == Driver::Nothing || matches!(driver, Driver::Cell { .. }) && self.can_float(driver);
            if port.direction == Direction::Input || port.direction == Direction::Inout && is_free {
                drive(&mut self.nets, port.net, Driver::Port(number));
            }
        }
        let (mut outputs, mut conflicts) = (HashMap::new(), Vec::new());
        for (net, drivers) in shared {
            conflicts.extend(self.describe_conflict(net, &drivers));
            self.join(net, &drivers, &mut outputs);
        }
        let more = conflicts.len().checked_sub(MAX_PLACES_SHOWN).filter(|&more| more > 0);
        warnings.extend(conflicts.into_iter().take(MAX_PLACES_SHOWN));
        warnings.extend(more.map(|more| format!("{more} more nets have drivers that may work against each other")));
        self.separate_pads();
        Ok(())
    }

    /// A warning if two drivers never float, unless they are like gates in parallel.
    fn describe_conflict(&self, net: NetId, drivers: &[Driver]) -> Option<String> {
        let steady: Vec<_> = drivers.iter().copied().filter(|&driver| !self.can_float(driver)).collect();
        let behaviour = |driver| {
            let Driver::Cell { instance, output } = driver else { return None };
            let (output, nets) =
                (&self.cell(instance as usize).outputs[output as usize], self.netlist.nets_of(instance as usize));
            Some((output.function.as_ref()?, output.inputs.iter().map(|input| nets[input.pin]).collect::<Vec<_>>()))
        };
        let first = *steady.first()?;
        let other =
            *steady[1..].iter().find(|&&other| behaviour(other).is_none() || behaviour(other) != behaviour(first))?;
        let (name, [first_name, other_name]) =
            (self.netlist.net_name(net), [first, other].map(|driver| self.describe(driver)));
        let cause =
            format!("net {name} has two drivers that may work against each other: {first_name} and {other_name}");
        Some(match (other, first) {
            (Driver::Cell { instance, .. }, _) | (_, Driver::Cell { instance, .. }) => {
                self.netlist.fail_at(instance as usize, cause).message
            }
            _ => format!("module {}: {cause}", self.netlist.name),
        })
    }

    /// Chains the drivers of a bus through virtual nets, so that each net of the graph has one driver.
    fn join(&mut self, net: NetId, drivers: &[Driver], outputs: &mut HashMap<(usize, u16), Arc<Output>>) {
        let (cells, others): (Vec<_>, Vec<_>) =
            drivers.iter().partition(|driver| matches!(driver, Driver::Cell { .. }));
        if cells.is_empty() {
            return;
        }
        let mut bus =
            Bus { parallel: cells.iter().filter(|&&driver| !self.can_float(driver)).count(), ..Bus::default() };
        let role = std::mem::take(&mut self.nets[net].role);
        bus.chain.extend(others.first().map(|&outer| self.add_virtual_net(net, outer, role)));
        let has_outgoing = matches!(others.first(), Some(Driver::Port(_)));
        for (chain, is_real) in
            [(&mut bus.chain, true), (&mut bus.outgoing, false)].into_iter().take(1 + usize::from(has_outgoing))
        {
            for (position, &driver) in cells.iter().enumerate() {
                let is_last = is_real && position + 1 == cells.len();
                let link = if is_last { net } else { self.add_virtual_net(net, driver, Role::Data) };
                self.nets[link].driver = driver;
                if let (Some(&before), Some(gate), Driver::Cell { output, .. }) =
                    (chain.last(), self.gate(link), driver)
                {
                    let (pin, output) =
                        (gate.output.pin, outputs.entry((gate.number, output)).or_insert_with(|| chained(gate.output)));
                    self.redirect(link, before, |other, _| other == pin);
                    self.redirected.entry(link).and_modify(|gate| gate.output = Some(output.clone()));
                }
                chain.push(link);
            }
        }
        self.buses.insert(net, bus);
    }

    /// As in other timers, no path leads out through a two-way pin and back into the same cell.
    fn separate_pads(&mut self) {
        let has_pad: Vec<_> =
            self.library.cells.iter().map(|cell| cell.pins.iter().any(|pin| pin.is_output && pin.is_two_way)).collect();
        for instance in
            (0..self.netlist.instance_count()).filter(|&i| has_pad[self.netlist.cell_of(i)]).collect::<Vec<_>>()
        {
            let pins = self.cell(instance).pins.iter().zip(self.netlist.nets_of(instance));
            for pad in pins
                .filter(|(pin, _)| pin.is_output && pin.is_two_way)
                .map(|(_, &net)| net as usize)
                .collect::<Vec<_>>()
            {
                match self.buses.get(&pad).map(|bus| &bus.chain[..]) {
                    None => _ = self.loopbacks.insert((instance, pad)),
                    Some(&[outside, _]) if self.gate(outside).is_none() => {
                        for reader in self.gates_of(instance).filter(|&net| self.real(net) != pad).collect::<Vec<_>>() {
                            self.redirect(reader, outside, |_, net| net == pad);
                        }
                    }
                    Some(_) => {}
                }
            }
        }
    }

    /// Applies the constants that the constraints set on input pins. The whole net is held if all its readers agree;
    /// otherwise that instance alone reads a constant virtual net.
    pub(super) fn hold_pins(&mut self) {
        let outputs: HashSet<_> =
            self.netlist.ports.iter().filter(|port| port.direction != Direction::Input).map(|port| port.net).collect();
        let held: HashMap<(InstanceId, NetId), bool> =
            self.constraints.pin_cases.iter().map(|case| ((case.0, case.1), case.2)).collect();
        for (instance, net, value) in self.constraints.pin_cases.clone() {
            let agrees = |other| held.get(&(other, net)) == Some(&value) || self.instance_driving(net) == Some(other);
            if self.instances.of(net).all(agrees) && !outputs.contains(&net) {
                self.constraints.cases.push((net, value));
                continue;
            }
            let constant = self.add_virtual_net(net, Driver::Tie, Role::Constant(value));
            for gate in self.gates_of(instance).collect::<Vec<_>>() {
                self.redirect(gate, constant, |_, other| other == net);
            }
        }
    }

    pub(crate) fn warn_of_nets(&self, warnings: &mut Warnings, nets: Vec<NetId>, what: &str) {
        if !nets.is_empty() {
            warnings.push(format!(
                "{} nets {what}: {}",
                nets.len(),
                some_of(nets.iter().map(|&net| self.net_name(net)))
            ));
        }
    }
}
