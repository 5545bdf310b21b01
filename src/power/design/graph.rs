//! A netlist with its library and constraints, as a graph of gates without loops. A gate is known by the net that it
//! drives.
//!
//! Each net has one driver, and each gate has a higher level than its fanins. Where the netlist does not fit that, the
//! graph has *virtual nets*, which have no load and stand for a real net. The drivers of a bus form a chain of virtual
//! nets that ends in the bus itself. A gate at which a loop is cut, or whose pin is held constant, reads a virtual net.

use super::path_delay::PathDelay;
use super::waveform::Waveforms;
use circuit::constraints::{Constraints, Derated, Drive, Object, PortRule, Scope};
use circuit::library::{Arc as TimingArc, Cell, Input, Library, Output, Pin, Sense, StateTable, Table};
use circuit::lists::Lists;
use circuit::netlist::{InstanceId, NetId, Netlist};
use circuit::{EARLY, LATE};
use hashbrown::{HashMap, HashSet};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub enum Driver {
    /// An undriven net, which is taken to switch like an input.
    #[default]
    Nothing,
    Tie,
    Port(u32),
    Cell {
        instance: u32,
        output: u16,
    },
    /// The far side of a cut in a loop. No timed path starts there.
    Feedback,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Role {
    #[default]
    Data,
    Constant(bool),
    /// A net of a clock network, with the fastest of the clocks that reach it.
    Clock {
        clock: u16,
        is_inverted: bool,
    },
}

/// The resistance of a wire, in ns for each fF.
#[derive(Clone, Copy, Default)]
pub struct Resistance {
    /// The mean Elmore delay of its pins, over the net's load.
    pub mean: f32,
    /// With a wire-load model, a pin's Elmore delay is `branch` times its capacitance plus `branch_wire`.
    pub branch: f32,
    pub branch_wire: f32,
}

#[derive(Clone, Default)]
pub(crate) struct Net {
    pub driver: Driver,
    pub role: Role,
    /// The fastest clock that makes it switch.
    pub domain: u16,
    pub level: u32,
    /// The pins add nothing to its load, as its wire includes them.
    pub omits_pins: bool,
    /// Its gate is in `Design::redirected`.
    pub is_redirected: bool,
    pub resistance: Resistance,
    /// By corner and edge: the load of the wire and the ports, and that load with the pins added.
    pub outer_load: [[f32; 2]; 2],
    pub load: [[f32; 2]; 2],
}

/// A gate that reads virtual nets.
#[derive(Clone)]
pub(crate) struct Redirected {
    pub nets: Box<[u32]>,
    /// In the chain of a bus it has one more input, at its own pin: the drivers before it.
    pub output: Option<Arc<Output>>,
}

/// A net with several drivers.
#[derive(Clone, Default)]
pub(crate) struct Bus {
    /// The net of each driver in the chain. A port's comes first, and the last is the bus.
    pub chain: Vec<NetId>,
    /// How many of them drive at all times, and so share the load.
    pub parallel: usize,
    /// Where a port drives it too, the chain of the cells alone, which ends the paths that leave by the port.
    pub outgoing: Vec<NetId>,
}

#[derive(Clone)]
pub struct Design {
    pub library: Arc<Library>,
    pub netlist: Netlist,
    pub constraints: Constraints,
    /// No clock was given, so `constraints` has one of ours.
    pub is_period_assumed: bool,
    pub(crate) period: f64,
    pub(crate) nets: Vec<Net>,
    /// The real net of each virtual net. They are numbered after the real nets.
    pub(crate) virtual_nets: Vec<u32>,
    pub(crate) redirected: HashMap<NetId, Redirected>,
    pub(crate) buses: HashMap<NetId, Bus>,
    /// Arcs, as (instance, net at the input), that lead from a pad's own driver back into it. They are not timed.
    pub(crate) loopbacks: HashSet<(InstanceId, NetId)>,
    /// The clocks that are timed at a net, each with whether it is inverted there.
    pub(crate) clocks: HashMap<NetId, Vec<(usize, bool)>>,
    /// The nets whose clocks the delays of ports count from.
    pub(crate) references: HashSet<NetId>,
    pub(crate) waveforms: Arc<Waveforms>,
    /// By corner, net and fanin, the library's delay of each annotated arc before the first resize. A resize shifts the
    /// annotated delay by as much as the library's delay moves from this.
    pub(crate) baseline_delays: Option<HashMap<(usize, NetId, NetId), PathDelay>>,
    /// The instances at each net, its driver included.
    pub(crate) instances: Lists,
    /// By net, the nets at the inputs of its gate. Arrays with an entry for each gate input are indexed by
    /// `fanins.places`.
    pub(crate) fanins: Lists,
    pub(crate) fanouts: Lists,
    /// All nets, sorted by level.
    pub(crate) order: Vec<u32>,
}

/// One output of an instance, with its present cell and wiring or with those that sizing is trying.
#[derive(Clone, Copy)]
pub struct Gate<'a> {
    pub instance: InstanceId,
    /// The number of `cell` in the library.
    pub number: usize,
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
pub fn pin_load(cell: &Cell, nets: &[u32], net: NetId, corner: usize) -> [f32; 2] {
    let pins = cell.pins.iter().zip(nets).filter(|(_, other)| **other as usize == net);
    pins.fold([0.0; 2], |sum, (pin, _)| [sum[0] + pin.capacitance[corner][0], sum[1] + pin.capacitance[corner][1]])
}

#[inline]
pub fn mean(pair: [f32; 2]) -> f32 {
    (pair[0] + pair[1]) / 2.0
}

impl Design {
    /// The number of nets, real and virtual.
    pub fn net_count(&self) -> usize {
        self.nets.len()
    }

    /// A virtual net's real net; any other net itself.
    #[inline]
    pub fn real(&self, net: NetId) -> NetId {
        net.checked_sub(self.netlist.net_count()).map_or(net, |number| self.virtual_nets[number] as usize)
    }

    pub fn net_name(&self, net: NetId) -> &str {
        self.netlist.net_name(self.real(net))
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
    pub fn in_order(&self) -> impl DoubleEndedIterator<Item = NetId> + ExactSizeIterator + Clone {
        self.order.iter().map(|&net| net as usize)
    }

    /// The load on a rising and a falling edge in the late corner, which power uses too.
    #[inline]
    pub fn load(&self, net: NetId) -> [f32; 2] {
        self.nets[net].load[LATE]
    }

    #[inline]
    pub fn load_in(&self, corner: usize, net: NetId) -> [f32; 2] {
        self.nets[net].load[corner]
    }

    /// The share of its real net's load that the gate of `net` drives.
    #[inline]
    pub(crate) fn load_share(&self, net: NetId) -> f32 {
        let bus = if self.buses.is_empty() { None } else { self.buses.get(&self.real(net)) };
        bus.map_or(1.0, |bus| 1.0 / bus.parallel.max(1) as f32)
    }

    /// The delay of the wire from the driver of `net` to a pin or a port on it.
    #[inline]
    pub fn wire_delay(&self, corner: usize, net: NetId, end: Object, pin: Option<&Pin>) -> [f32; 2] {
        let (constraints, Net { resistance, load, driver, .. }) = (&self.constraints, &self.nets[net]);
        let elmore = match constraints.has_parasitics && resistance.branch == 0.0 && resistance.mean > 0.0 {
            true => load[corner].map(|load| load * constraints.resistances.get(&end).unwrap_or(&resistance.mean)),
            false if resistance.branch == 0.0 => load[corner].map(|load| load * resistance.mean),
            false => (pin.map_or([0.0; 2], |pin| pin.capacitance[corner]))
                .map(|capacitance| resistance.branch * (capacitance + resistance.branch_wire)),
        };
        // The wire delays a slow edge by its Elmore delay. It delays a fast edge less, and `Waveforms::at_pins` takes
        // the difference off the gate's delay. A port without a driving cell counts as a step, as in OpenSTA.
        let is_step = matches!(driver, Driver::Port(_))
            && !self.port_rule(net).is_some_and(|rule| matches!(rule.drive[corner][0], Drive::Cell(_)));
        let mut delay = elmore.map(|elmore| if is_step { std::f32::consts::LN_2 * elmore } else { elmore });
        if !constraints.annotations.wires.is_empty()
            && let Some(given) = constraints.annotations.wires.get(&end)
        {
            delay = [0, 1].map(|edge| if given[corner][edge].is_nan() { delay[edge] } else { given[corner][edge] });
        }
        if !constraints.derates.is_empty() {
            let factors = self.derate(corner, Derated::NetDelay, &[Scope::Net(net)], net);
            delay = [0, 1].map(|edge| delay[edge] * factors[edge]);
        }
        delay
    }

    /// The factors for a delay that leads to `net`, from the first of `scopes` that has them or else the design.
    pub fn derate(&self, corner: usize, kind: Derated, scopes: &[Scope], net: NetId) -> [f32; 2] {
        let path = usize::from(matches!(self.role(net), Role::Clock { .. }));
        let known = scopes.iter().chain([&Scope::Design]).filter_map(|scope| self.constraints.derates.get(scope));
        [0, 1].map(|edge| {
            let mut factors = known.clone().map(|factors| factors[kind as usize][path][corner][edge]);
            factors.find(|factor| !factor.is_nan()).unwrap_or(1.0)
        })
    }

    /// Whether the constraints leave an arc of an instance untimed. Disabling a whole cell spares its checks.
    #[inline]
    pub fn is_disabled(&self, (instance, cell): (InstanceId, usize), [from, to]: [usize; 2], is_check: bool) -> bool {
        let covers = |arc: &[Option<usize>; 2]| {
            arc[0].is_none_or(|pin| pin == from)
                && arc[1].is_none_or(|pin| pin == to)
                && !(is_check && *arc == [None; 2])
        };
        let disabled = &self.constraints.disabled;
        !disabled.is_empty()
            && [Scope::Instance(instance), Scope::Cell(cell)]
                .iter()
                .filter_map(|scope| disabled.get(scope))
                .flatten()
                .any(covers)
    }

    /// Whether timed paths may take this input of a gate.
    #[inline]
    pub fn is_timed(&self, gate: Gate, input: &Input) -> bool {
        input.pin == gate.output.pin
            || !self.is_disabled((gate.instance, gate.number), [input.pin, gate.output.pin], false)
                && (self.loopbacks.is_empty() || !self.loopbacks.contains(&(gate.instance, gate.net(input.pin))))
    }

    #[inline]
    pub fn has_resistive_wire(&self, net: NetId) -> bool {
        self.nets[net].resistance.mean > 0.0
    }

    /// The period of the fastest clock, which is the cycle that totals refer to.
    pub fn period(&self) -> f64 {
        self.period
    }

    #[inline]
    pub fn period_of(&self, net: NetId) -> f64 {
        self.constraints.clocks[self.nets[net].domain as usize].period
    }

    #[inline]
    pub fn clocks_at(&self, net: NetId) -> &[(usize, bool)] {
        if matches!(self.role(net), Role::Clock { .. }) {
            self.clocks.get(&net).map_or(&[], Vec::as_slice)
        } else {
            &[]
        }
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
        let (instance, number) = (instance as usize, self.netlist.cell_of(instance as usize));
        let cell = &self.library.cells[number];
        let gate = Gate {
            instance,
            number,
            cell,
            output: &cell.outputs[output as usize],
            nets: self.netlist.nets_of(instance),
        };
        if !self.nets[net].is_redirected {
            return Some(gate);
        }
        let Redirected { nets, output } = &self.redirected[&net];
        Some(Gate { nets, output: output.as_deref().unwrap_or(gate.output), ..gate })
    }

    /// The real nets at its outputs.
    pub fn outputs_of(&self, instance: InstanceId) -> impl Iterator<Item = NetId> + Clone {
        self.cell(instance).outputs.iter().map(move |output| self.netlist.nets_of(instance)[output.pin] as usize)
    }

    /// The nets of all gates that drive a real net.
    pub(crate) fn gates_on(&self, net: NetId) -> impl Iterator<Item = NetId> + Clone {
        let bus = if self.buses.is_empty() { None } else { self.buses.get(&net) };
        bus.into_iter()
            .flat_map(|bus| bus.chain.iter().chain(&bus.outgoing))
            .copied()
            .chain(bus.is_none().then_some(net))
    }

    /// The nets of an instance's gates, virtual nets among them.
    pub(crate) fn gates_of(&self, instance: InstanceId) -> impl Iterator<Item = NetId> + Clone {
        let gates = self.outputs_of(instance).flat_map(|net| self.gates_on(net));
        gates.filter(move |&net| self.instance_driving(net) == Some(instance))
    }

    /// Whether the instance drives no bus and reads no virtual net, so that its gates are wired as in the netlist.
    pub(crate) fn has_netlist_wiring(&self, instance: InstanceId) -> bool {
        self.outputs_of(instance).all(|net| !self.nets[net].is_redirected && !self.buses.contains_key(&net))
    }

    pub fn port_rule(&self, net: NetId) -> Option<&PortRule> {
        if let Driver::Port(port) = self.driver(net) { self.constraints.ports.get(&(port as usize)) } else { None }
    }

    /// The swing at the pin that drives `net`, or else at one that it drives.
    pub fn voltage(&self, net: NetId) -> f32 {
        if let Some(gate) = self.gate(net) {
            return gate.cell.pins[gate.output.pin].voltage;
        }
        let pins = self.instances.of(net).flat_map(|i| self.cell(i).pins.iter().zip(self.netlist.nets_of(i)));
        pins.filter(|pin| *pin.1 as usize == net).map(|pin| pin.0.voltage).next().unwrap_or(0.0)
    }

    /// The probability that a net is 1, before any activity is known: 0 or 1 for a constant, else one half.
    #[inline]
    pub(crate) fn prior_probability(&self, net: NetId) -> f32 {
        if let Role::Constant(value) = self.role(net) { value.into() } else { 0.5 }
    }

    /// The arcs from `input` that constants leave open; `None` if the input cannot change the output.
    #[inline]
    pub fn open_arcs<'a>(
        &'a self,
        gate: Gate<'a>,
        input: &'a Input,
    ) -> Option<impl Iterator<Item = &'a TimingArc> + Clone> {
        let prior_probability = move |pin| self.prior_probability(gate.net(pin));
        let has_constants = gate.nets.iter().any(|&net| matches!(self.role(net as usize), Role::Constant(_)));
        let is_open =
            !has_constants || prior_probability(input.pin) == 0.5 && input.sensitivity.mean(prior_probability) > 0.0;
        let applies = move |arc: &&TimingArc| {
            !has_constants || arc.condition.as_ref().is_none_or(|condition| condition.mean(prior_probability) > 0.0)
        };
        is_open.then(|| input.arcs.iter().filter(applies))
    }

    pub(crate) fn update_load(&mut self, net: NetId) {
        let mut load = self.nets[net].outer_load;
        for instance in self.instances.of(net).filter(|_| !self.nets[net].omits_pins) {
            for corner in [LATE, EARLY] {
                let own = pin_load(self.cell(instance), self.netlist.nets_of(instance), net, corner);
                load[corner] = [load[corner][0] + own[0], load[corner][1] + own[1]];
            }
        }
        self.nets[net].load = load;
    }

    /// Gives an instance an equivalent cell or wiring. Returns the gates whose delays are stale: its own, and the
    /// drivers of the nets whose load has changed.
    pub fn rewire(&mut self, instance: InstanceId, cell: usize, pins: &[usize]) -> Vec<NetId> {
        self.netlist.rewire(instance, cell, pins);
        let mut stale: Vec<_> = self.gates_of(instance).collect();
        for &net in &stale {
            if let (Some(old), Driver::Cell { output, .. }) = (self.redirected.remove(&net), self.driver(net)) {
                let output = old.output.map(|_| chained(&self.cell(instance).outputs[output as usize]));
                self.redirected
                    .insert(net, Redirected { nets: pins.iter().map(|&pin| old.nets[pin]).collect(), output });
            }
            let gate = self.gate(net);
            let fanins: Vec<_> =
                gate.iter().flat_map(|gate| gate.output.inputs.iter().map(|input| gate.net(input.pin))).collect();
            self.fanins.set(net, &fanins);
        }
        for net in self.netlist.nets_of(instance).to_vec().into_iter().map(|net| net as usize) {
            let before = self.nets[net].load;
            self.update_load(net);
            if self.nets[net].load != before {
                stale.extend(self.gates_on(net));
                stale.extend(self.instance_driving(net).into_iter().flat_map(|driver| self.gates_of(driver)));
                // The delay of a routed wire grows with the whole load.
                let is_routed = self.has_resistive_wire(net) && self.nets[net].resistance.branch == 0.0;
                stale.extend(self.instances.of(net).filter(|_| is_routed).flat_map(|reader| self.gates_of(reader)));
            }
        }
        stale
    }
}

/// An output as a link in the chain of a bus: where it floats, it passes on the value of the drivers before it.
pub(super) fn chained(output: &Output) -> Arc<Output> {
    let own_slew = Table::new([&[0.0, 1.0], &[0.0], &[0.0]], |at| at[0] as f32);
    let edges = [(); 2].map(|()| Some((Table::linear(0.0, 0.0), own_slew.clone())));
    let arcs = vec![TimingArc { sense: Sense::Positive, condition: None, edges }];
    let before = Input { pin: output.pin, arcs, sensitivity: StateTable::new(Vec::new(), |_| 1.0) };
    let function = output.function.as_ref().filter(|_| output.inputs.len() < 16).map(|table| {
        let floats = |state: usize| {
            let value =
                |pin| output.inputs.iter().position(|input| input.pin == pin).map_or(0.0, |i| (state >> i & 1) as f32);
            output.enabled.as_ref().is_some_and(|enabled| enabled.mean(value) == 0.0)
        };
        table.iter().copied().chain((0..table.len()).map(|state| table[state] || floats(state))).collect()
    });
    Arc::new(Output { inputs: output.inputs.iter().cloned().chain([before]).collect(), function, ..output.clone() })
}
