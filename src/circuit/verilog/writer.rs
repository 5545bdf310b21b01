//! Writing a netlist back. The source text is kept as it is, but for the instances that have changed.
//!
//! A module whose instances now differ from each other gets a copy for each variant.

use super::flatten::{Definition, Hierarchy};
use super::lexer::name_of;
use super::parser::{Instantiation, Module};
use crate::circuit::changes::{Change, changes};
use crate::circuit::library::Library;
use crate::circuit::netlist::{Direction, Netlist};
use crate::files::Outcome;
use std::iter::Peekable;
use std::ops::Range;

/// Reserved words that a name could plausibly be.
const KEYWORDS: &str = "always and assign begin buf case cell config default design else end endmodule event for force function \
    generate if initial inout input instance integer library module nand negedge nor not or output parameter posedge real reg \
    release repeat signed small specify supply0 supply1 table task time tri use wait while wire xnor xor";

fn identifier(name: &str) -> String {
    let is_simple = name_of(name) == Some(name)
        && !name.starts_with('$')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte));
    if is_simple && !KEYWORDS.split(' ').any(|keyword| keyword == name) {
        name.into()
    } else {
        format!("\\{} ", name.replace(|c: char| c <= ' ', "_"))
    }
}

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
    let hierarchy = Hierarchy::new(&netlist.sources, library)?;
    let variants = vec![Vec::new(); hierarchy.modules.len()];
    let mut writer =
        Writer { hierarchy: &hierarchy, changes: changes(library, netlist).peekable(), next_instance: 0, variants };
    writer.variant_of(hierarchy.top(Some(&netlist.name))?);
    let text_of = |(number, source): (usize, &crate::files::Source)| {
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

struct Writer<'a, C: Iterator<Item = Change<'a>>> {
    hierarchy: &'a Hierarchy<'a>,
    changes: Peekable<C>,
    /// Cells are met in the order in which flattening numbered them.
    next_instance: usize,
    /// By module, each variant's name and edits.
    variants: Vec<Vec<(String, Edits)>>,
}

impl<'a, C: Iterator<Item = Change<'a>>> Writer<'a, C> {
    fn span(&self, module: &Module, part: &str) -> Range<usize> {
        let start = self.hierarchy.sources[module.source].offset_of(part);
        start..start + part.len()
    }

    fn text_of(&self, module: &Module, variants: &[(String, Edits)]) -> String {
        let text_of = |(name, edits): &(String, Edits)| {
            let renamed = (name != module.name).then(|| (self.span(module, module.name_token), identifier(name)));
            let edits: Edits = renamed.into_iter().chain(edits.iter().cloned()).collect();
            edited(&self.hierarchy.sources[module.source].text, self.span(module, module.text), &edits)
        };
        variants.iter().map(text_of).collect::<Vec<_>>().join("\n\n")
    }

    /// Goes through one instance of a module, and returns the name of the variant that it needs.
    fn variant_of(&mut self, number: usize) -> String {
        let (module, mut edits, mut kind_before) = (&self.hierarchy.modules[number], Edits::new(), String::new());
        for instance in &module.instances {
            let (kind, port_list) = match self.hierarchy.definition(instance.kind) {
                Definition::Module(inner) => (self.variant_of(inner), None),
                Definition::Cell(_) => {
                    self.next_instance += 1;
                    match self.changes.next_if(|change| change.instance + 1 == self.next_instance) {
                        Some(change) => (change.new.name.clone(), Some(self.port_edits(module, instance, &change))),
                        None => (instance.kind.into(), None),
                    }
                }
                Definition::Unknown => (instance.kind.into(), None),
            };
            match instance.lead {
                "," if kind != kind_before => {
                    edits.push((self.span(module, instance.lead), format!("; {} ", identifier(&kind))))
                }
                lead if lead != "," && kind != instance.kind => {
                    edits.push((self.span(module, lead), identifier(&kind)))
                }
                _ => {}
            }
            edits.extend(port_list.into_iter().flatten());
            kind_before = kind;
        }
        if let Some((name, _)) = self.variants[number].iter().find(|variant| variant.1 == edits) {
            return name.clone();
        }
        let is_taken = |name: &String| {
            self.hierarchy.is_defined(name) || self.variants.iter().flatten().any(|variant| variant.0 == *name)
        };
        let copy = || {
            (self.variants[number].len()..).map(|copy| format!("{}_{copy}", module.name)).find(|name| !is_taken(name))
        };
        let name = (!self.variants[number].is_empty()).then(copy).flatten().unwrap_or(module.name.into());
        self.variants[number].push((name.clone(), edits));
        name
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
