//! The flat netlist: instances of library cells, and the nets between their pins.

use super::library::{Cell, Library, PinMap};
use super::names::Names;
use files::{Failure, Source};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;

pub type NetId = usize;
pub type InstanceId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Direction {
    Input,
    Output,
    Inout,
}

#[derive(Clone)]
pub struct Port {
    pub direction: Direction,
    pub net: NetId,
}

#[derive(Clone)]
pub struct Instance {
    cell: u32,
    first_pin: u32,
    /// Which source file, and where in it.
    place: Option<(u16, u32)>,
}

/// An instance of a module, which flattening has dissolved.
#[derive(Clone)]
pub struct ModuleInstance {
    pub kind: Arc<str>,
    /// The cells inside it, at any depth.
    pub instances: Range<InstanceId>,
    /// Each bit of each port, as the alias `path/port`.
    pub ports: Vec<(u32, Direction)>,
}

/// What an instance was at first, and how its present pins map to that.
#[derive(Clone, PartialEq, Eq)]
pub struct Origin {
    pub cell: usize,
    pub pins: PinMap,
}

#[derive(Clone, Default)]
pub struct Netlist {
    pub name: String,
    pub instance_names: Names,
    instances: Vec<Instance>,
    /// Every pin has a net; an open pin has one of its own.
    pin_nets: Vec<u32>,
    /// A net has a name at each level of the hierarchy that it passes, and more through `assign`.
    pub aliases: Names,
    alias_nets: Vec<u32>,
    /// By net, the alias that reports use.
    main_aliases: Vec<u32>,
    pub port_names: Names,
    pub ports: Vec<Port>,
    pub ties: Vec<(NetId, bool)>,
    /// The nets that black boxes drive, in order. The boxes themselves are left out.
    pub black_box_outputs: Vec<NetId>,
    /// The paths of `modules`, each after that of the module around it. The top module is not among them.
    pub module_names: Names,
    pub modules: Vec<ModuleInstance>,
    /// Where a bit of a bus and an escaped name are both spelled `a[0]`: the alias of the bit, then the other's.
    pub namesakes: BTreeMap<String, [u32; 2]>,
    /// The Verilog that it was read from.
    pub sources: Arc<Vec<Source>>,
    /// The instances that have changed.
    pub origins: BTreeMap<InstanceId, Origin>,
}

impl Netlist {
    #[inline]
    pub fn net_count(&self) -> usize {
        self.main_aliases.len()
    }

    #[inline]
    pub fn instance_count(&self) -> usize {
        self.instances.len()
    }

    #[inline]
    pub fn net_name(&self, net: NetId) -> &str {
        self.aliases.get(self.main_aliases[net] as usize)
    }

    #[inline]
    pub fn net_of_alias(&self, alias: usize) -> NetId {
        self.alias_nets[alias] as usize
    }

    pub fn find_net(&self, name: &str) -> Option<NetId> {
        self.aliases.find(name).map(|alias| self.net_of_alias(alias))
    }

    /// For formats that tell a bit of a bus from an escaped name with brackets.
    pub fn find_net_or_namesake(&self, name: &str, is_bit: bool) -> Option<NetId> {
        match self.namesakes.get(name) {
            Some(aliases) => Some(self.net_of_alias(aliases[usize::from(!is_bit)] as usize)),
            None => self.find_net(name),
        }
    }

    /// Takes `instance/pin` apart.
    pub fn find_pin(&self, library: &Library, path: &str) -> Option<(InstanceId, usize)> {
        let (instance, pin) = path.rsplit_once('/')?;
        let instance = self.instance_names.find(instance)?;
        Some((instance, library.cells[self.cell_of(instance)].find_pin(pin)?))
    }

    #[inline]
    pub fn cell_of(&self, instance: InstanceId) -> usize {
        self.instances[instance].cell as usize
    }

    /// The nets at an instance's pins, in the order of its cell's.
    #[inline]
    pub fn nets_of(&self, instance: InstanceId) -> &[u32] {
        let end = self.instances.get(instance + 1).map_or(self.pin_nets.len(), |next| next.first_pin as usize);
        &self.pin_nets[self.instances[instance].first_pin as usize..end]
    }

    pub fn add_net(&mut self, name: impl Display) -> NetId {
        let net = self.net_count();
        self.main_aliases.push(self.aliases.push(name) as u32);
        self.alias_nets.push(net as u32);
        net
    }

    pub fn add_port(&mut self, name: impl Display, direction: Direction, net: NetId) {
        self.port_names.push(name);
        self.ports.push(Port { direction, net });
    }

    /// `nets` has an item for each pin of the cell.
    pub fn add_instance(
        &mut self,
        name: impl Display,
        (number, cell): (usize, &Cell),
        nets: &[Option<NetId>],
        place: Option<(u16, u32)>,
    ) {
        self.instances.push(Instance { cell: number as u32, first_pin: self.pin_nets.len() as u32, place });
        for (pin, net) in cell.pins.iter().zip(nets) {
            let net = net.unwrap_or_else(|| self.add_net(format_args!("{name}/{}", pin.name)));
            self.pin_nets.push(net as u32);
        }
        self.instance_names.push(name);
    }

    /// Makes one net of those with the same `representative`, which is the lowest of them. Returns each old net's new
    /// number. A port gives its name to its net; an input before an output.
    pub fn merge_nets(&mut self, mut representative: impl FnMut(NetId) -> NetId) -> Vec<u32> {
        let (old_aliases, mut numbers) = (std::mem::take(&mut self.main_aliases), Vec::new());
        for (net, &alias) in old_aliases.iter().enumerate() {
            let known = numbers.get(representative(net)).copied();
            numbers.push(known.unwrap_or(self.main_aliases.len() as u32));
            self.main_aliases.extend(known.is_none().then_some(alias));
        }
        for is_input in [false, true] {
            for port in self.ports.iter().rev().filter(|port| (port.direction == Direction::Input) == is_input) {
                self.main_aliases[numbers[port.net] as usize] = old_aliases[port.net];
            }
        }
        self.pin_nets.iter_mut().chain(&mut self.alias_nets).for_each(|net| *net = numbers[*net as usize]);
        let nets = self.ports.iter_mut().map(|port| &mut port.net).chain(self.ties.iter_mut().map(|tie| &mut tie.0));
        nets.chain(&mut self.black_box_outputs).for_each(|net| *net = numbers[*net] as usize);
        numbers
    }

    /// Gives an instance another cell, or the same one wired differently.
    pub fn rewire(&mut self, instance: InstanceId, cell: usize, pins: &[usize]) {
        let unchanged = |cell| Origin { cell, pins: (0..pins.len()).collect() };
        let before = self.origins.remove(&instance).unwrap_or_else(|| unchanged(self.cell_of(instance)));
        let origin = Origin { cell: before.cell, pins: pins.iter().map(|&old| before.pins[old]).collect() };
        if origin != unchanged(cell) {
            self.origins.insert(instance, origin);
        }
        let nets: Vec<_> = pins.iter().map(|&old| self.nets_of(instance)[old]).collect();
        self.pin_nets[self.instances[instance].first_pin as usize..][..nets.len()].copy_from_slice(&nets);
        self.instances[instance].cell = cell as u32;
    }

    /// An error at the place where an instance is written.
    pub fn fail_at(&self, instance: InstanceId, cause: impl Display) -> Failure {
        match self.instances[instance].place {
            Some((source, offset)) => self.sources[source as usize].fail_at(offset as usize, cause),
            None => Failure::new(cause),
        }
    }
}
