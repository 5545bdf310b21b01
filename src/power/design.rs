//! A netlist with its library and constraints, as a graph of gates. A gate is known by the net that it drives.

use super::lists::Lists;
use crate::circuit::constraints::{Constraints, PortRule};
use crate::circuit::library::{Arc as TimingArc, Cell, Input, Library, Output, Pin, WireEstimate};
use crate::circuit::netlist::{InstanceId, NetId, Netlist};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Driver {
    /// Taken to switch like an input.
    Nothing,
    Tie,
    Port(u32),
    Cell {
        instance: u32,
        output: u16,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Role {
    Data,
    Constant(bool),
    Clock { clock: u16, is_inverted: bool },
}

#[derive(Clone)]
pub(super) struct Net {
    pub driver: Driver,
    pub role: Role,
    /// The fastest clock that makes it switch.
    pub domain: u16,
    pub level: u32,
    /// Of the wire and the ports.
    pub outer_load: f32,
    pub counts_pins: bool,
    /// Zero unless it comes from a wire-load model.
    pub wire: WireEstimate,
    pub load: [f32; 2],
}

#[derive(Clone)]
pub struct Design {
    pub library: Arc<Library>,
    pub netlist: Netlist,
    pub constraints: Constraints,
    /// No clock was given, so `constraints` has one of ours.
    pub is_period_assumed: bool,
    pub(super) nets: Vec<Net>,
    /// The instances at each net, its driver included.
    pub(super) instances: Lists,
    /// In the order of the gate's inputs.
    pub(super) fanins: Lists,
    pub(super) fanouts: Lists,
    /// By level.
    pub(super) order: Vec<u32>,
}

/// One output of an instance, as it is or as it could be.
#[derive(Clone, Copy)]
pub struct Gate<'a> {
    pub cell: &'a Cell,
    pub output: &'a Output,
    /// By pin.
    pub nets: &'a [u32],
}

impl Gate<'_> {
    #[inline]
    pub fn net(&self, pin: usize) -> NetId {
        self.nets[pin] as usize
    }

    /// The net of the cell's other output, whose load three-dimensional tables ask for; else the gate's own.
    #[inline]
    pub fn sibling(&self) -> NetId {
        self.net(self.cell.outputs.iter().find(|other| other.pin != self.output.pin).unwrap_or(self.output).pin)
    }
}

/// What an instance's pins add to the load of `net`.
pub fn pin_load(cell: &Cell, nets: &[u32], net: NetId) -> [f32; 2] {
    let pins = cell.pins.iter().zip(nets).filter(|(_, other)| **other as usize == net);
    pins.fold([0.0; 2], |sum, (pin, _)| [sum[0] + pin.capacitance[0], sum[1] + pin.capacitance[1]])
}

#[inline]
pub fn mean(pair: [f32; 2]) -> f32 {
    (pair[0] + pair[1]) / 2.0
}

impl Design {
    pub fn net_count(&self) -> usize {
        self.nets.len()
    }

    #[inline]
    pub fn driver(&self, net: NetId) -> Driver {
        self.nets[net].driver
    }

    #[inline]
    pub fn role(&self, net: NetId) -> Role {
        self.nets[net].role
    }

    /// 0 for inputs and the outputs of registers.
    #[inline]
    pub fn level(&self, net: NetId) -> usize {
        self.nets[net].level as usize
    }

    pub fn depth(&self) -> usize {
        self.order.last().map_or(0, |&net| self.level(net as usize))
    }

    /// Every net, after its fanins.
    pub fn in_order(&self) -> impl DoubleEndedIterator<Item = NetId> + ExactSizeIterator {
        self.order.iter().map(|&net| net as usize)
    }

    #[inline]
    pub fn load(&self, net: NetId) -> [f32; 2] {
        self.nets[net].load
    }

    /// The delay of the wire from the driver of `net` to `pin`: the time that an RC step takes to get half way.
    #[inline]
    pub fn wire_delay(&self, net: NetId, pin: &Pin) -> [f32; 2] {
        let wire = self.nets[net].wire;
        pin.capacitance.map(|capacitance| std::f32::consts::LN_2 * (wire.delay + wire.resistance * capacitance))
    }

    #[inline]
    pub fn has_resistive_wire(&self, net: NetId) -> bool {
        self.nets[net].wire.resistance > 0.0
    }

    /// The period of the fastest clock, which is the cycle that totals refer to.
    pub fn period(&self) -> f64 {
        self.constraints.clocks.iter().map(|clock| clock.period).fold(f64::INFINITY, f64::min)
    }

    #[inline]
    pub fn period_of(&self, net: NetId) -> f64 {
        self.constraints.clocks[self.nets[net].domain as usize].period
    }

    #[inline]
    pub fn cell(&self, instance: InstanceId) -> &Cell {
        &self.library.cells[self.netlist.cell_of(instance)]
    }

    #[inline]
    pub fn instance_driving(&self, net: NetId) -> Option<InstanceId> {
        if let Driver::Cell { instance, .. } = self.driver(net) { Some(instance as usize) } else { None }
    }

    #[inline]
    pub fn gate(&self, net: NetId) -> Option<Gate<'_>> {
        let Driver::Cell { instance, output } = self.driver(net) else { return None };
        let cell = self.cell(instance as usize);
        Some(Gate { cell, output: &cell.outputs[output as usize], nets: self.netlist.nets_of(instance as usize) })
    }

    pub fn outputs_of(&self, instance: InstanceId) -> impl Iterator<Item = NetId> {
        self.cell(instance).outputs.iter().map(move |output| self.netlist.nets_of(instance)[output.pin] as usize)
    }

    pub fn port_rule(&self, net: NetId) -> Option<&PortRule> {
        if let Driver::Port(port) = self.driver(net) { self.constraints.ports.get(&(port as usize)) } else { None }
    }

    /// The supply of the cell that drives `net`, or else of one that it drives.
    pub fn voltage(&self, net: NetId) -> f32 {
        let instance = self.instance_driving(net).or_else(|| self.instances.of(net).next());
        instance.map(|instance| self.cell(instance)).or(self.library.cells.first()).map_or(0.0, |cell| cell.voltage)
    }

    /// 0 or 1 for a constant, else one half.
    #[inline]
    pub(super) fn prior(&self, net: NetId) -> f32 {
        if let Role::Constant(value) = self.role(net) { value.into() } else { 0.5 }
    }

    /// The arcs from `input` that constants leave open; `None` if the input cannot change the output.
    #[inline]
    pub fn open_arcs<'a>(&'a self, gate: Gate<'a>, input: &'a Input) -> Option<impl Iterator<Item = &'a TimingArc>> {
        let prior = move |pin| self.prior(gate.net(pin));
        let has_constants = gate.nets.iter().any(|&net| matches!(self.role(net as usize), Role::Constant(_)));
        let is_open = !has_constants || prior(input.pin) == 0.5 && input.sensitivity.mean(prior) > 0.0;
        let applies = move |arc: &&TimingArc| {
            !has_constants || arc.condition.as_ref().is_none_or(|condition| condition.mean(prior) > 0.0)
        };
        is_open.then(|| input.arcs.iter().filter(applies))
    }

    pub(super) fn update_load(&mut self, net: NetId) {
        let loads = self
            .instances
            .of(net)
            .filter(|_| self.nets[net].counts_pins)
            .map(|i| pin_load(self.cell(i), self.netlist.nets_of(i), net));
        self.nets[net].load =
            loads.fold([self.nets[net].outer_load; 2], |sum, load| [sum[0] + load[0], sum[1] + load[1]]);
    }

    /// Gives an instance an equivalent cell or wiring. Returns the gates whose delays are stale: its own, and the
    /// drivers of the nets whose load has changed.
    pub fn rewire(&mut self, instance: InstanceId, cell: usize, pins: &[usize]) -> Vec<NetId> {
        self.netlist.rewire(instance, cell, pins);
        let mut stale: Vec<_> = self.outputs_of(instance).collect();
        for &net in &stale {
            let fanins = self
                .gate(net)
                .iter()
                .flat_map(|gate| gate.output.inputs.iter().map(|input| gate.net(input.pin)))
                .collect::<Vec<_>>();
            self.fanins.set(net, &fanins);
        }
        for net in self.netlist.nets_of(instance).to_vec().into_iter().map(|net| net as usize) {
            let before = self.load(net);
            self.update_load(net);
            if self.load(net) != before {
                match self.instance_driving(net) {
                    Some(driver) => stale.extend(self.outputs_of(driver)),
                    None => stale.push(net),
                }
            }
        }
        stale
    }
}
