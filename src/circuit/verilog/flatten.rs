//! From a hierarchy of modules to one flat netlist.

use super::parser::{self, Bit, Connection, Instantiation, Module};
use crate::circuit::library::{Cell, Library};
use crate::circuit::names::{bit_range, some_of};
use crate::circuit::netlist::{Direction, NetId, Netlist};
use crate::files::{Failure, Outcome, Source, Warnings, ensure_memory};
use hashbrown::{HashMap, HashSet};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

const MAX_DEPTH: usize = 200;
/// Nets, instances and pins together, after flattening.
const MAX_ITEMS: usize = 1 << 30;
const BYTES_PER_ITEM: usize = 16;
/// The flat design may take this much memory, and so much more for each byte of its files.
const MIN_FLAT_BYTES: usize = 512 << 20;
const FLAT_BYTES_PER_BYTE: usize = 100_000;

/// A module when flat.
#[derive(Clone, Copy)]
struct Size {
    items: usize,
    /// Each gets the path of the module's instance in front.
    names: usize,
    name_bytes: usize,
}

impl Size {
    fn bytes(self) -> usize {
        BYTES_PER_ITEM * self.items + self.name_bytes
    }
}

/// The modules of some files, and what each name in them stands for.
pub struct Hierarchy<'a> {
    pub sources: &'a [Source],
    pub library: &'a Library,
    pub modules: Vec<Module<'a>>,
    numbers: HashMap<&'a str, usize>,
}

pub enum Definition {
    Cell(usize),
    Module(usize),
    Unknown,
}

impl<'a> Hierarchy<'a> {
    pub fn new(sources: &'a [Source], library: &'a Library) -> Outcome<Hierarchy<'a>> {
        let mut hierarchy = Hierarchy { sources, library, modules: parser::parse(sources)?, numbers: HashMap::new() };
        for (number, module) in hierarchy.modules.iter().enumerate() {
            if hierarchy.numbers.insert(module.name, number).is_some() && library.find(module.name).is_none() {
                return Err(hierarchy.fail(module, module.name, format!("module {} is defined twice", module.name)));
            }
        }
        Ok(hierarchy)
    }

    fn fail(&self, module: &Module, near: &str, cause: impl Display) -> Failure {
        self.sources[module.source].fail_near(near, cause)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.numbers.contains_key(name) || self.library.find(name).is_some()
    }

    /// The library wins over a module of the same name. An empty module is only a declaration.
    pub fn definition(&self, kind: &str) -> Definition {
        let has_body = |&number: &usize| {
            let module = &self.modules[number];
            !module.instances.is_empty() || !module.assignments.is_empty() || module.failure.is_some()
        };
        let module = || self.numbers.get(kind).copied().filter(has_body).map(Definition::Module);
        self.library.find(kind).map(Definition::Cell).or_else(module).unwrap_or(Definition::Unknown)
    }

    pub fn top(&self, name: Option<&str>) -> Outcome<usize> {
        let files = some_of(self.sources.iter().map(|source| &source.name));
        if let Some(name) = name {
            return self
                .numbers
                .get(name)
                .copied()
                .ok_or_else(|| Failure::new(format!("{files}: there is no module {name}")));
        }
        let used: HashSet<_> = self
            .modules
            .iter()
            .flat_map(|module| {
                module.instances.iter().map(|instance| instance.kind).filter(|&kind| kind != module.name)
            })
            .collect();
        let is_candidate = |module: &&Module| {
            !used.contains(module.name) && matches!(self.definition(module.name), Definition::Module(_))
        };
        match self.modules.iter().filter(is_candidate).map(|module| module.name).collect::<Vec<_>>()[..] {
            [only] => Ok(self.numbers[only]),
            [] if self.modules.len() == 1 => Ok(0),
            [] => Err(Failure::new(format!("{files}: there is no module that could be the top one"))),
            ref several => Err(Failure::new(format!("{files}: name the top module; it could be {}", some_of(several)))),
        }
    }

    /// The size of a module when flat. Also finds faulty modules, and any that contains itself.
    fn measure(&self, number: usize, sizes: &mut [Option<Size>], path: &mut Vec<usize>) -> Outcome<Size> {
        let module = &self.modules[number];
        if let Some(size) = sizes[number] {
            return Ok(size);
        }
        module.failure.clone().map_or(Ok(()), Err)?;
        path.push(number);
        let text: usize = self.sources.iter().map(|source| source.text.len()).sum();
        let check = |size: Size, near: &str| match size.items < MAX_ITEMS
            && size.bytes() < MIN_FLAT_BYTES + FLAT_BYTES_PER_BYTE * text
        {
            true => Ok(size),
            false => Err(self.fail(module, near, "the flat design is far larger than files of this size may describe")),
        };
        let names = module.bit_count as usize;
        let name_bytes = module.wires.iter().map(|wire| wire.bits().len() * (wire.name.len() + 8)).sum();
        let mut size = check(Size { items: names + module.connected_bits(), names, name_bytes }, module.name)?;
        for instance in &module.instances {
            let inside = match self.definition(instance.kind) {
                Definition::Module(inner) if path.contains(&inner) => {
                    return Err(self.fail(module, instance.kind, format!("module {} contains itself", instance.kind)));
                }
                Definition::Module(_) if path.len() == MAX_DEPTH => {
                    return Err(self.fail(
                        module,
                        instance.kind,
                        format!("modules are nested more than {MAX_DEPTH} deep"),
                    ));
                }
                Definition::Module(inner) => self.measure(inner, sizes, path)?,
                Definition::Cell(cell) => {
                    let pins = self.library.cells[cell].pins.len();
                    // An open pin gets a net, named after it.
                    let names = 1 + pins.saturating_sub(module.connections_of(instance).len());
                    Size { items: names + pins, names, name_bytes: 8 * (names - 1) }
                }
                Definition::Unknown => Size { items: 1, names: 0, name_bytes: 0 },
            };
            size.items += inside.items + 1;
            size.names += inside.names;
            size.name_bytes += inside.name_bytes + inside.names * (instance.name.len() + 1);
            check(size, instance.kind)?;
        }
        path.pop();
        Ok(*sizes[number].insert(size))
    }

    /// The name of the port that a connection is for. By position, a declaration of the cell gives the order, or else
    /// the library.
    pub fn port_name(&self, instance: &Instantiation, position: usize, connection: &Connection<'a>) -> Option<&'a str> {
        connection.port.or_else(|| match (self.numbers.get(instance.kind), self.library.find(instance.kind)) {
            (Some(&declared), _) => self.modules[declared].port_order.get(position).copied(),
            (None, cell) => ports_of(&self.library.cells[cell?]).nth(position),
        })
    }
}

/// A cell's pins, with each bus as one.
fn ports_of(cell: &Cell) -> impl Iterator<Item = &str> {
    (0..cell.pins.len()).filter_map(|pin| match cell.buses.iter().find(|bus| bus.1.contains(&pin)) {
        Some((name, pins)) => (pins[0] == pin).then_some(name.as_str()),
        None => Some(cell.pins[pin].name.as_str()),
    })
}

pub fn read(sources: Vec<Source>, library: &Library, top: Option<&str>, warnings: &mut Warnings) -> Outcome<Netlist> {
    if let Some(large) = sources.iter().find(|source| source.text.len() > u32::MAX as usize) {
        return Err(large.fail_on_line(1, "a netlist file may have 4 GiB at most"));
    }
    let sources = Arc::new(sources);
    let hierarchy = Hierarchy::new(&sources, library)?;
    let top = hierarchy.top(top)?;
    let size = hierarchy.measure(top, &mut vec![None; hierarchy.modules.len()], &mut Vec::new())?;
    // A list that doubles may have twice what it needs.
    ensure_memory(2 * size.bytes(), format_args!("flattening {}", hierarchy.modules[top].name))?;
    let (module, mut netlist) = (&hierarchy.modules[top], Netlist::default());
    (netlist.name, netlist.sources) = (module.name.into(), sources.clone());
    let mut flattener = Flattener {
        hierarchy: &hierarchy,
        netlist,
        joins: Vec::new(),
        constants: [None; 2],
        unknown: BTreeMap::new(),
        unknown_pins: Vec::new(),
    };
    flattener.expand(module, "")?;
    for wire in module.port_order.iter().filter_map(|name| module.wire(name)) {
        for net in wire.bits().map(|bit| bit as NetId) {
            let name = flattener.netlist.net_name(net).to_owned();
            flattener.netlist.add_port(name, wire.direction.unwrap_or(Direction::Inout), net);
        }
    }
    flattener.finish(warnings)
}

struct Flattener<'a> {
    hierarchy: &'a Hierarchy<'a>,
    netlist: Netlist,
    /// Nets that are one.
    joins: Vec<[u32; 2]>,
    constants: [Option<NetId>; 2],
    /// How many instances each kind that is not in the library has, and the nets at their pins.
    unknown: BTreeMap<&'a str, usize>,
    unknown_pins: Vec<(NetId, &'a Module<'a>, &'a Instantiation<'a>)>,
}

impl<'a> Flattener<'a> {
    /// The net of a bit, in a module whose own nets start at `base`.
    fn net(&mut self, base: NetId, bit: Bit) -> Option<NetId> {
        match bit {
            Bit::Wire(bit) => Some(base + bit as usize),
            Bit::Constant(value) => Some(*self.constants[usize::from(value)].get_or_insert_with(|| {
                let net = self.netlist.add_net(format_args!("1'b{}", u8::from(value)));
                self.netlist.ties.push((net, value));
                net
            })),
            Bit::Open => None,
        }
    }

    /// Adds a module's contents, and returns where its nets start.
    fn expand(&mut self, module: &'a Module<'a>, prefix: &str) -> Outcome<NetId> {
        let base = self.netlist.net_count();
        for wire in &module.wires {
            match wire.range {
                None => _ = self.netlist.add_net(format_args!("{prefix}{}", wire.name)),
                Some((first, last)) => bit_range(first, last)
                    .for_each(|bit| _ = self.netlist.add_net(format_args!("{prefix}{}[{bit}]", wire.name))),
            }
        }
        for &(target, value) in &module.assignments {
            self.join((base, target), (base, value));
        }
        for instance in &module.instances {
            match self.hierarchy.definition(instance.kind) {
                Definition::Cell(cell) => self.add_cell(module, instance, cell, base, prefix)?,
                Definition::Module(inner) => {
                    self.add_module(module, instance, &self.hierarchy.modules[inner], base, prefix)?
                }
                Definition::Unknown => {
                    *self.unknown.entry(instance.kind).or_default() += 1;
                    let bits = module.connections_of(instance).iter().flat_map(|connection| module.bits_of(connection));
                    let nets =
                        bits.filter_map(|bit| if let Bit::Wire(bit) = bit { Some(base + *bit as usize) } else { None });
                    self.unknown_pins.extend(nets.map(|net| (net, module, instance)));
                }
            }
        }
        Ok(base)
    }

    fn join(&mut self, first: (NetId, Bit), second: (NetId, Bit)) {
        match (first, second) {
            ((base, Bit::Wire(bit)), (_, Bit::Constant(value))) => self.netlist.ties.push((base + bit as usize, value)),
            ((first_base, Bit::Wire(first)), (second_base, Bit::Wire(second))) => {
                self.joins.push([first_base as u32 + first, second_base as u32 + second])
            }
            _ => {}
        }
    }

    fn unknown_port(&self, module: &Module, instance: &Instantiation, position: usize, port: Option<&str>) -> Failure {
        let port = port.map_or(format!("at position {}", position + 1), String::from);
        self.hierarchy.fail(
            module,
            instance.name,
            format!("instance {}: {} has no port {port}", instance.name, instance.kind),
        )
    }

    /// Constants take any width, but a net of the wrong width is a mistake.
    fn fit<'b>(
        &self,
        module: &'b Module,
        instance: &Instantiation,
        connection: &Connection,
        width: usize,
    ) -> Outcome<impl Iterator<Item = Bit> + use<'b>> {
        let bits = module.bits_of(connection);
        if bits.len() != width && bits.iter().any(|bit| matches!(bit, Bit::Wire(_))) {
            let cause = format!("instance {}: {} bits are connected to a port of {width}", instance.name, bits.len());
            return Err(self.hierarchy.fail(module, connection.expression, cause));
        }
        let padding = if bits.is_empty() { Bit::Open } else { Bit::Constant(false) };
        Ok(std::iter::repeat_n(padding, width.saturating_sub(bits.len()))
            .chain(bits[bits.len().saturating_sub(width)..].iter().copied()))
    }

    fn add_module(
        &mut self,
        module: &Module,
        instance: &Instantiation,
        inner: &'a Module<'a>,
        base: NetId,
        prefix: &str,
    ) -> Outcome<()> {
        let inner_base = self.expand(inner, &format!("{prefix}{}/", instance.name))?;
        for (position, connection) in module.connections_of(instance).iter().enumerate() {
            let port = connection.port.or(inner.port_order.get(position).copied());
            let wire = port.and_then(|name| inner.wire(name)).filter(|wire| wire.direction.is_some());
            let wire = wire.ok_or_else(|| self.unknown_port(module, instance, position, port))?;
            for (inside, outside) in wire.bits().zip(self.fit(module, instance, connection, wire.bits().len())?) {
                self.join((inner_base, Bit::Wire(inside)), (base, outside));
            }
        }
        Ok(())
    }

    fn add_cell(
        &mut self,
        module: &'a Module<'a>,
        instance: &Instantiation,
        number: usize,
        base: NetId,
        prefix: &str,
    ) -> Outcome<()> {
        let cell = &self.hierarchy.library.cells[number];
        let mut nets = vec![None; cell.pins.len()];
        for (position, connection) in module.connections_of(instance).iter().enumerate() {
            let port = self.hierarchy.port_name(instance, position, connection);
            let single = port.and_then(|name| cell.find_pin(name));
            let pins = match cell.buses.iter().find(|bus| Some(bus.0.as_str()) == port) {
                Some((_, pins)) => pins,
                None if single.is_some() => single.as_slice(),
                None if port.is_some_and(|name| is_supply(cell, name)) => continue,
                None => return Err(self.unknown_port(module, instance, position, port)),
            };
            for (&pin, bit) in pins.iter().zip(self.fit(module, instance, connection, pins.len())?) {
                nets[pin] = self.net(base, bit);
            }
        }
        let place = (module.source as u16, self.hierarchy.sources[module.source].offset_of(instance.name) as u32);
        self.netlist.add_instance(format_args!("{prefix}{}", instance.name), (number, cell), &nets, Some(place));
        Ok(())
    }

    fn finish(mut self, warnings: &mut Warnings) -> Outcome<Netlist> {
        let mut parents: Vec<u32> = (0..self.netlist.net_count() as u32).collect();
        let root = |parents: &mut [u32], mut net: u32| {
            while parents[net as usize] != net {
                parents[net as usize] = parents[parents[net as usize] as usize];
                net = parents[net as usize];
            }
            net
        };
        for pair in &self.joins {
            let [first, second] = pair.map(|net| root(&mut parents, net));
            parents[first.max(second) as usize] = first.min(second);
        }
        let numbers = self.netlist.merge_nets(|net| root(&mut parents, net as u32) as usize);
        self.check_unknown_cells(&numbers)?;
        if !self.unknown.is_empty() {
            let kinds = self.unknown.iter().map(|(kind, count)| format!("{count} of {kind}"));
            warnings.push(format!("cells that drive nothing and are in no library are left out: {}", some_of(kinds)));
        }
        Ok(self.netlist)
    }

    /// A pin of an unknown cell must be an output if its net is read and nothing else drives it.
    fn check_unknown_cells(&self, numbers: &[u32]) -> Outcome<()> {
        let (netlist, library) = (&self.netlist, self.hierarchy.library);
        if self.unknown_pins.is_empty() {
            return Ok(());
        }
        let (mut is_read, mut is_driven) = (vec![false; netlist.net_count()], vec![false; netlist.net_count()]);
        let pins = (0..netlist.instance_count())
            .flat_map(|i| netlist.nets_of(i).iter().zip(&library.cells[netlist.cell_of(i)].pins));
        let uses = pins.map(|(&net, pin)| (net as usize, pin.is_output));
        let ports = netlist.ports.iter().map(|port| (port.net, port.direction != Direction::Output));
        for (net, drives) in uses.chain(ports).chain(netlist.ties.iter().map(|tie| (tie.0, true))) {
            (if drives { &mut is_driven } else { &mut is_read })[net] = true;
        }
        for &(net, module, instance) in &self.unknown_pins {
            let net = numbers[net] as usize;
            if is_read[net] && !is_driven[net] {
                let cause = format!(
                    "instance {} is connected to net {}, which nothing else drives, but no library has its cell {}",
                    instance.name,
                    netlist.net_name(net),
                    instance.kind
                );
                return Err(self.hierarchy.fail(module, instance.name, cause));
            }
        }
        Ok(())
    }
}

/// Older libraries do not list their supply pins.
fn is_supply(cell: &Cell, port: &str) -> bool {
    let usual = ["VDD", "VSS", "VCC", "GND", "VPWR", "VGND", "VPB", "VNB", "VNW", "VPW", "VBP", "VBN"];
    cell.supply_pins.iter().any(|pin| pin == port) || usual.iter().any(|name| name.eq_ignore_ascii_case(port))
}
