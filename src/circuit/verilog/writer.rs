//! Writing a netlist back. The source text is kept as it is, but for the instances that have changed.
//!
//! A module whose instances now differ from each other gets a copy for each variant.

use super::hierarchy::{Definition, Hierarchy};
use super::member::Member;
use super::size::max_flat_bytes;
use super::spelling::{connections, identifier};
use super::syntax::module::{Instantiation, Module};
use crate::changes::{Change, changes};
use crate::library::Library;
use crate::netlist::{Direction, Netlist};
use files::{Allowance, Outcome};
use std::borrow::Cow;
use std::iter::Peekable;
use std::ops::Range;

/// Replacements of byte ranges of a source, in order.
type Edits = Vec<(Range<usize>, String)>;

fn edited(text: &str, within: Range<usize>, edits: &[(Range<usize>, String)]) -> String {
    let (mut result, mut done) = (String::new(), within.start);
    for (range, replacement) in edits {
        result.extend([&text[done..range.start], replacement]);
        done = range.end;
    }
    result + &text[done..within.end]
}

pub fn write(library: &Library, netlist: &Netlist) -> Outcome<String> {
    if netlist.sources.is_empty() {
        return Ok(write_flat(library, netlist));
    }
    let bytes = netlist.sources.iter().map(|source| source.text.len()).sum();
    let hierarchy = Hierarchy::new(&netlist.sources, bytes, library)?;
    let variants = vec![Vec::new(); hierarchy.modules.len()];
    let mut writer = Writer {
        hierarchy: &hierarchy,
        changes: changes(library, netlist).peekable(),
        next_instance: 0,
        variants,
        bytes: Allowance::new(max_flat_bytes(&hierarchy)),
    };
    writer.variant_of(hierarchy.top(Some(&netlist.name))?)?;
    let text_of = |(number, source): (usize, &files::Source)| {
        let modules = hierarchy
            .modules
            .iter()
            .zip(&writer.variants)
            .filter(|(module, variants)| module.source == number && !variants.is_empty());
        let edits: Edits = modules
            .map(|(module, variants)| (writer.span(module, module.text), writer.text_of(module, variants)))
            .collect();
        edited(&source.text, 0..source.text.len(), &edits).trim_end().to_owned() + "\n"
    };
    Ok(netlist.sources.iter().enumerate().map(text_of).collect())
}

/// The kind that an instance or a member of an array is written with, and the change of a cell.
type Outgoing<'a> = (Cow<'a, str>, Option<Change<'a>>);

/// Ends the statement, and starts one for the same parameters.
fn new_statement(instance: &Instantiation, kind: &str) -> String {
    match instance.details.as_ref().map_or("", |details| details.parameters) {
        "" => format!("; {} ", identifier(kind)),
        parameters => format!("; {} {parameters} ", identifier(kind)),
    }
}

/// Whether each pin that has moved has a connection of its own in the text.
fn can_edit_in_place(instance: &Instantiation, change: &Change) -> bool {
    let has_buses = !change.old.buses.is_empty() || !change.new.buses.is_empty();
    instance.details.as_ref().is_none_or(|details| details.array.is_none() && !details.is_implicit)
        && (!has_buses || change.moved_pins().next().is_none())
}

struct Writer<'a, C: Iterator<Item = Change<'a>>> {
    hierarchy: &'a Hierarchy<'a>,
    changes: Peekable<C>,
    /// Cells are met in the order in which flattening numbered them.
    next_instance: usize,
    /// By module, each variant's name and edits.
    variants: Vec<Vec<(String, Edits)>>,
    /// For the text of instances that are spelled out.
    bytes: Allowance,
}

impl<'a, C: Iterator<Item = Change<'a>>> Writer<'a, C> {
    fn span(&self, module: &Module, part: &str) -> Range<usize> {
        let start = self.hierarchy.sources[module.source].offset_of(part);
        start..start + part.len()
    }

    fn text_of(&self, module: &Module, variants: &[(String, Edits)]) -> String {
        let text_of = |(name, edits): &(String, Edits)| {
            let renamed = |token| (name != module.name).then(|| (self.span(module, token), identifier(name)));
            let (head, label) = (renamed(module.name_token), module.label.and_then(renamed));
            let edits: Edits = head.into_iter().chain(edits.iter().cloned()).chain(label).collect();
            edited(&self.hierarchy.sources[module.source].text, self.span(module, module.text), &edits)
        };
        variants.iter().map(text_of).collect::<Vec<_>>().join("\n\n")
    }

    /// Goes through one instance of a module, and returns the name of the variant that it needs.
    fn variant_of(&mut self, number: usize) -> Outcome<String> {
        let (module, mut edits, mut kind_before) = (&self.hierarchy.modules[number], Edits::new(), String::new());
        for instance in &module.instances {
            let members = self.members_of(instance)?;
            let kind = members.first().map_or(instance.kind, |member| &member.0);
            match instance.lead {
                "," if kind != kind_before => {
                    edits.push((self.span(module, instance.lead), new_statement(instance, kind)))
                }
                lead if lead != "," && kind != instance.kind => edits.push((self.span(module, lead), identifier(kind))),
                _ => {}
            }
            if members.iter().any(|member| member.0 != kind || member.1.is_some()) {
                match &members[0].1 {
                    Some(change) if can_edit_in_place(instance, change) => {
                        edits.extend(self.port_edits(module, instance, change))
                    }
                    _ => edits.push(self.spelled_out(module, instance, &members)?),
                }
            }
            kind_before = members.last().map_or(kind, |member| &member.0).into();
        }
        if let Some((name, _)) = self.variants[number].iter().find(|variant| variant.1 == edits) {
            return Ok(name.clone());
        }
        let is_taken = |name: &String| {
            self.hierarchy.is_defined(name) || self.variants.iter().flatten().any(|variant| variant.0 == *name)
        };
        let copy = || {
            (self.variants[number].len()..).map(|copy| format!("{}_{copy}", module.name)).find(|name| !is_taken(name))
        };
        let name = (!self.variants[number].is_empty()).then(copy).flatten().unwrap_or(module.name.into());
        self.variants[number].push((name.clone(), edits));
        Ok(name)
    }

    /// Goes through an instance, or the members of an array. Returns nothing for one that has no cells.
    fn members_of(&mut self, instance: &'a Instantiation) -> Outcome<Vec<Outgoing<'a>>> {
        let members = 0..instance.member_count();
        match self.hierarchy.definition(instance.kind) {
            Definition::Module(inner) => members.map(|_| Ok((self.variant_of(inner)?.into(), None))).collect(),
            Definition::Cell(_) => {
                let next = |_| {
                    self.next_instance += 1;
                    let change = self.changes.next_if(|change| change.instance + 1 == self.next_instance);
                    (change.as_ref().map_or(instance.kind, |change| &change.new.name).into(), change)
                };
                Ok(members.map(next).collect())
            }
            Definition::BlackBox(_) | Definition::Unknown => Ok(Vec::new()),
        }
    }

    /// Writes an instance anew from its name on, and an array as single instances.
    fn spelled_out(
        &self,
        module: &'a Module,
        instance: &'a Instantiation,
        members: &[Outgoing],
    ) -> Outcome<(Range<usize>, String)> {
        let mut text = String::new();
        for (position, (kind, change)) in members.iter().enumerate() {
            let (member, start) = (Member { hierarchy: self.hierarchy, module, instance, position }, text.len());
            if position > 0 {
                text += &new_statement(instance, kind).replacen(' ', "\n  ", 1);
            }
            text += &identifier(&instance.member_name(position).to_string());
            self.bytes.spend(text.len() - start);
            text += &format!(" ({})", connections(member, change.as_ref(), &self.bytes)?);
            if self.bytes.is_overdrawn() {
                return Err(member.fail(instance.name, format_args!("its connections are far too long to write out")));
            }
        }
        let start = self.span(module, instance.name).start;
        let is_escaped = self.hierarchy.sources[module.source].text[..start].ends_with('\\');
        Ok((start - usize::from(is_escaped)..self.span(module, instance.closing).end, text))
    }

    /// Renames the ports that have moved. Connections by position get names, as the new cell's order may differ.
    fn port_edits(&self, module: &Module<'a>, instance: &Instantiation, change: &Change) -> Edits {
        let connections = module.connections_of(instance).iter().enumerate();
        let edit = |(position, connection)| {
            let old = self.hierarchy.port_name(instance, position, connection)?;
            let new = change.moved_pins().find(|moved| moved.0 == old).map_or(old, |moved| moved.1);
            let (text, expression) = (&self.hierarchy.sources[module.source].text, connection.expression);
            match connection.port.map(|port| self.span(module, port)) {
                Some(port) => (new != old)
                    .then(|| (port.start - usize::from(text[..port.start].ends_with('\\'))..port.end, identifier(new))),
                None => Some((
                    self.span(module, expression),
                    format!(".{}({expression}{})", identifier(new), if expression.contains('\\') { " " } else { "" }),
                )),
            }
        };
        connections.filter_map(edit).collect()
    }
}

/// For a netlist that was built in memory. Each bit of a bus is a port of its own.
fn write_flat(library: &Library, netlist: &Netlist) -> String {
    let (net, port) =
        (|net: usize| identifier(netlist.net_name(net)), |port: usize| identifier(netlist.port_names.get(port)));
    let mut lines = vec![format!(
        "module {} ({});",
        identifier(&netlist.name),
        (0..netlist.ports.len()).map(port).collect::<Vec<_>>().join(", ")
    )];
    let mut assignments: Vec<_> =
        netlist.ties.iter().map(|&(tied, value)| format!("  assign {} = 1'b{};", net(tied), u8::from(value))).collect();
    for (number, definition) in netlist.ports.iter().enumerate() {
        let (keyword, [target, value]) = match definition.direction {
            Direction::Input => ("input", [net(definition.net), port(number)]),
            Direction::Output => ("output", [port(number), net(definition.net)]),
            Direction::Inout => ("inout", [net(definition.net), port(number)]),
        };
        lines.push(format!("  {keyword} {};", port(number)));
        assignments.extend((target != value).then(|| format!("  assign {target} = {value};")));
    }
    let inner_nets =
        (0..netlist.net_count()).filter(|&inner| netlist.port_names.find(netlist.net_name(inner)).is_none());
    lines.extend(inner_nets.map(|inner| format!("  wire {};", net(inner))).chain(assignments));
    for instance in 0..netlist.instance_count() {
        let (cell, nets) = (&library.cells[netlist.cell_of(instance)], netlist.nets_of(instance));
        let single = (0..cell.pins.len())
            .filter(|pin| !cell.buses.iter().any(|bus| bus.1.contains(pin)))
            .map(|pin| (&cell.pins[pin].name, net(nets[pin] as usize)));
        let buses = cell.buses.iter().map(|(name, pins)| {
            (name, format!("{{{}}}", pins.iter().map(|&pin| net(nets[pin] as usize)).collect::<Vec<_>>().join(", ")))
        });
        let connections: Vec<_> =
            single.chain(buses).map(|(port, nets)| format!(".{}({nets})", identifier(port))).collect();
        lines.push(format!(
            "  {} {} ({});",
            identifier(&cell.name),
            identifier(netlist.instance_names.get(instance)),
            connections.join(", ")
        ));
    }
    lines.join("\n") + "\nendmodule\n"
}
