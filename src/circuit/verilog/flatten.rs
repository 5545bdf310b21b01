//! From a hierarchy of modules to one flat netlist.
//!
//! Until nets are merged at the end, each has one alias, with the same number.

use super::hierarchy::{Definition, Hierarchy};
use super::member::Member;
use super::overrides::check_overrides;
use super::size::measure;
use super::syntax::module::{Bit, Indexed, Module, index_at};
use super::syntax::preprocess::preprocess;
use super::undriven::Undriven;
use crate::library::Library;
use crate::names::bit_range;
use crate::netlist::{Direction, ModuleInstance, NetId, Netlist};
use files::{Outcome, Source, Warnings, ensure_memory};
use hashbrown::HashSet;
use std::sync::Arc;

/// A cell that drives a net must be in the library, or be declared as a module.
pub fn read(sources: Vec<Source>, library: &Library, top: Option<&str>, warnings: &mut Warnings) -> Outcome<Netlist> {
    flatten(sources, library, top, false, warnings)
}

/// Like `read`, but a cell that is neither in the library nor declared is a black box too.
pub fn read_with_black_boxes(
    sources: Vec<Source>,
    library: &Library,
    top: Option<&str>,
    warnings: &mut Warnings,
) -> Outcome<Netlist> {
    flatten(sources, library, top, true, warnings)
}

fn flatten(
    sources: Vec<Source>,
    library: &Library,
    top: Option<&str>,
    allows_unknown: bool,
    warnings: &mut Warnings,
) -> Outcome<Netlist> {
    let (sources, file_bytes) = preprocess(sources, warnings)?;
    if let Some(large) = sources.iter().find(|source| source.text.len() > u32::MAX as usize) {
        return Err(large.fail_on_line(1, "a netlist file may have 4 GiB at most"));
    }
    let sources = Arc::new(sources);
    let hierarchy = Hierarchy::new(&sources, file_bytes, library)?;
    let top = hierarchy.top(top)?;
    let (size, used) = measure(&hierarchy, top)?;
    check_overrides(&hierarchy, &used)?;
    // A list that doubles may have twice what it needs.
    ensure_memory(2 * size.bytes(), format_args!("flattening {}", hierarchy.modules[top].name))?;
    let (mut shared, mut noted) = (vec![None; hierarchy.modules.len()], HashSet::new());
    for &number in &used {
        let module = &hierarchy.modules[number];
        shared[number] = Some(Shared { kind: module.name.into(), namesakes: module.namesakes().into() });
        for &(cause, near, count) in module.notes.iter().filter(|note| noted.insert(note.1.as_ptr())) {
            let more = if count > 1 { format!(" ({} more in this module)", count - 1) } else { String::new() };
            warnings.push(hierarchy.fail(module, near, format!("{cause}{more}")).message);
        }
    }
    let mut netlist = Netlist::default();
    (netlist.name, netlist.sources) = (hierarchy.modules[top].name.into(), sources.clone());
    let mut flattener = Flattener {
        hierarchy: &hierarchy,
        shared: &shared,
        netlist,
        joins: Vec::new(),
        constants: [None; 2],
        undriven: Undriven::default(),
        pin_nets: Vec::new(),
        connected_twice: None,
    };
    let mut seen = HashSet::new();
    for (net, direction) in flattener.expand(top, "")?.1.into_iter().filter(|port| seen.insert(port.0)) {
        let name = flattener.netlist.net_name(net as NetId).to_owned();
        flattener.netlist.add_port(name, direction, net as NetId);
    }
    flattener.finish(allows_unknown, warnings)
}

/// What is the same for all instances of a module.
#[derive(Clone)]
struct Shared {
    kind: Arc<str>,
    namesakes: Box<[[u32; 2]]>,
}

struct Flattener<'a> {
    hierarchy: &'a Hierarchy<'a>,
    /// By module, for those in use.
    shared: &'a [Option<Shared>],
    netlist: Netlist,
    /// Nets that are one.
    joins: Vec<[u32; 2]>,
    constants: [Option<NetId>; 2],
    undriven: Undriven<'a>,
    /// For the cell that is being added.
    pin_nets: Vec<Option<NetId>>,
    /// The first instance that names a pin twice, and the pin.
    connected_twice: Option<(Member<'a>, &'a str)>,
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

    /// Adds the nets of a module. Returns where those of its wires start, and those of its ports.
    fn add_nets(&mut self, module: &Module, prefix: &str) -> (NetId, Vec<(u32, Direction)>) {
        // Outer names come first, so that a search finds them even if a wire has the same name.
        let mut outer = self.netlist.net_count() as u32;
        for port in module.ports.iter().filter(|port| port.is_renamed) {
            for position in 0..port.bits.len() {
                let name = Indexed(port.name.unwrap_or_default(), index_at(port.range, position));
                self.netlist.add_net(format_args!("{prefix}{name}"));
            }
        }
        let base = self.netlist.net_count();
        for wire in &module.wires {
            match wire.range {
                None => _ = self.netlist.add_net(format_args!("{prefix}{}", wire.name)),
                Some((first, last)) => bit_range(first, last)
                    .for_each(|bit| _ = self.netlist.add_net(format_args!("{prefix}{}[{bit}]", wire.name))),
            }
        }
        let mut ports = Vec::with_capacity(module.ports.iter().map(|port| port.bits.len()).sum());
        for port in &module.ports {
            for &(bit, direction) in &port.bits {
                let mut net = base as u32 + bit;
                if port.is_renamed {
                    self.joins.push([outer, net]);
                    (net, outer) = (outer, outer + 1);
                }
                ports.push((net, direction));
            }
        }
        (base, ports)
    }

    /// Adds a module's contents, and returns what `add_nets` does.
    fn expand(&mut self, number: usize, prefix: &str) -> Outcome<(NetId, Vec<(u32, Direction)>)> {
        let (hierarchy, module) = (self.hierarchy, &self.hierarchy.modules[number]);
        let (base, ports) = self.add_nets(module, prefix);
        for bits in self.shared[number].iter().flat_map(|shared| &shared.namesakes) {
            let aliases = bits.map(|bit| base as u32 + bit);
            self.netlist.namesakes.insert(self.netlist.aliases.get(aliases[0] as usize).into(), aliases);
        }
        for &(target, value) in &module.assignments {
            self.join((base, target), (base, value));
        }
        self.undriven.pulls.extend(module.pulls.iter().map(|pull| (base + pull.bit as usize, module, pull)));
        for instance in &module.instances {
            if let Some(flaw) = self.hierarchy.flaw_of(instance.kind) {
                return Err(flaw.clone());
            }
            let member = |position| Member { hierarchy, module, instance, position };
            let mut members = (0..instance.member_count()).map(member);
            match hierarchy.definition(instance.kind) {
                Definition::Cell(cell) => members.try_for_each(|member| self.add_cell(member, cell, base, prefix))?,
                Definition::Module(inner) => {
                    members.try_for_each(|member| self.add_module(member, inner, base, prefix))?
                }
                Definition::BlackBox(declared) => {
                    self.undriven.add(member(0), Some(&hierarchy.modules[declared]), base)
                }
                Definition::Unknown => self.undriven.add(member(0), None, base),
            }
        }
        Ok((base, ports))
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

    fn add_module(&mut self, member: Member<'a>, number: usize, base: NetId, prefix: &str) -> Outcome<()> {
        let (inner, first) = (&self.hierarchy.modules[number], self.netlist.instance_count());
        let prefix = format!("{prefix}{}/", member.instance.member_name(member.position));
        let at = self.netlist.module_names.push(&prefix[..prefix.len() - 1]);
        let kind = self.shared[number].as_ref().map_or_else(|| inner.name.into(), |shared| shared.kind.clone());
        self.netlist.modules.push(ModuleInstance { kind, instances: first..first, ports: Vec::new() });
        let (inner_base, ports) = self.expand(number, &prefix)?;
        self.netlist.modules[at].instances.end = self.netlist.instance_count();
        self.netlist.modules[at].ports = ports;
        for (position, connection) in member.connections() {
            let bits = member.inner_bits(inner, position, connection)?;
            for (&inside, outside) in bits.iter().zip(member.fit(connection, bits.len())?) {
                self.join((inner_base, Bit::Wire(inside)), (base, outside));
            }
        }
        Ok(())
    }

    fn add_cell(&mut self, member: Member<'a>, number: usize, base: NetId, prefix: &str) -> Outcome<()> {
        let (cell, mut nets) = (&self.hierarchy.library.cells[number], std::mem::take(&mut self.pin_nets));
        nets.clear();
        nets.resize(cell.pins.len(), None);
        member.connect_pins(cell, |pin, bit| {
            if nets[pin].is_some() {
                self.connected_twice.get_or_insert((member, &cell.pins[pin].name));
            }
            nets[pin] = self.net(base, bit);
        })?;
        let Member { module, instance, position, .. } = member;
        let place = (module.source as u16, self.hierarchy.sources[module.source].offset_of(instance.name) as u32);
        let name = instance.member_name(position);
        self.netlist.add_instance(format_args!("{prefix}{name}"), (number, cell), &nets, Some(place));
        self.pin_nets = nets;
        Ok(())
    }

    fn finish(mut self, allows_unknown: bool, warnings: &mut Warnings) -> Outcome<Netlist> {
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
        if let Some((member, pin)) = self.connected_twice {
            let cause = format_args!("pin {pin} is connected twice; only the last connection counts");
            warnings.push(member.fail(member.instance.name, cause).message);
        }
        self.undriven.resolve(self.hierarchy, (&mut self.netlist, &numbers), allows_unknown, warnings)?;
        Ok(self.netlist)
    }
}
