//! The names and properties of items, and filters over those.

use super::arguments::{Arguments, Checked, error, unsupported};
use super::objects::{Item, to_list};
use super::patterns::{Matching, Pattern};
use super::queries::ANY;
use super::{Command, Reader};
use crate::library::{Cell, CellKind};
use crate::netlist::Direction;
use crate::tcl::Value;
use crate::units;

const MAX_NESTING: usize = 32;

pub const COMMANDS: &[Command<Value>] = &[
    ("get_property", "object_type= quiet", |reader, arguments| reader.get_property(arguments)),
    ("get_attribute", "class= quiet", |reader, arguments| reader.get_property(arguments)),
    ("get_full_name", "", |reader, arguments| reader.property_of_each(&arguments.objects(), "full_name")),
    ("get_object_name", "", |reader, arguments| reader.property_of_each(&arguments.objects(), "full_name")),
    ("get_name", "", |reader, arguments| reader.property_of_each(&arguments.objects(), "name")),
];

enum Filter<'t> {
    /// A property, an operator and a value. Without an operator the property must be true.
    Test(&'t str, &'t str, Box<Pattern>),
    Not(Box<Filter<'t>>),
    /// With whether all must hold, or any.
    Several(Vec<Filter<'t>>, bool),
}

fn take(rest: &mut &str, tokens: &[&'static str]) -> Option<&'static str> {
    let token = tokens.iter().find(|token| rest.trim_start().starts_with(**token))?;
    *rest = &rest.trim_start()[token.len()..];
    Some(token)
}

fn word<'t>(rest: &mut &'t str, ends: &str) -> &'t str {
    let (text, word);
    if take(rest, &["\""]).is_some() {
        (word, *rest) = rest.split_once('"').unwrap_or((rest, ""));
    } else {
        text = rest.trim_start();
        (word, *rest) = text.split_at(text.find(|c: char| c.is_whitespace() || ends.contains(c)).unwrap_or(text.len()));
    }
    word
}

impl<'t> Filter<'t> {
    fn parse(rest: &mut &'t str, needs_all: bool, matching: Matching, depth: usize) -> Checked<Filter<'t>> {
        let mut parts = Vec::new();
        while parts.is_empty()
            || take(rest, if needs_all { &["&&", "and ", "AND "] } else { &["||", "or ", "OR "] }).is_some()
        {
            parts.push(if needs_all {
                Filter::operand(rest, matching, depth)
            } else {
                Filter::parse(rest, true, matching, depth)
            }?);
        }
        Ok(Filter::Several(parts, needs_all))
    }

    fn operand(rest: &mut &'t str, matching: Matching, depth: usize) -> Checked<Filter<'t>> {
        match take(rest, &["!", "("]) {
            _ if depth > MAX_NESTING => error("the filter is nested too deep"),
            Some("!") => Ok(Filter::Not(Box::new(Filter::operand(rest, matching, depth + 1)?))),
            Some(_) => {
                let inner = Filter::parse(rest, false, matching, depth + 1)?;
                take(rest, &[")"]).map_or_else(|| error("the filter lacks a ')'"), |_| Ok(inner))
            }
            None => {
                let property = word(rest, "=!<>&|()").trim_start_matches('@');
                let operator = take(rest, &["==", "!=", "=~", "!~", "<=", ">=", "<", ">"]).unwrap_or("");
                let value = if operator.is_empty() { "" } else { word(rest, "&|)") };
                let matching = if operator.ends_with('~') { matching } else { Matching::default() };
                Ok(Filter::Test(property, operator, Box::new(Pattern::new(value, matching)?)))
            }
        }
    }
}

/// One spelling for the values that tools write in several ways.
fn canonical(value: &str) -> &str {
    match value {
        "true" | "TRUE" => "1",
        "false" | "FALSE" => "0",
        "in" => "input",
        "out" => "output",
        "inout" => "bidirect",
        other => other,
    }
}

impl Reader<'_> {
    pub(super) fn filter(&self, items: Vec<Item>, text: &str, matching: Matching) -> Checked<Vec<Item>> {
        let mut rest = text;
        let filter = Filter::parse(&mut rest, false, matching, 0)?;
        if !rest.trim().is_empty() {
            return unsupported(format!("the filter is not understood from '{:.40}' on", rest.trim()));
        }
        self.spend(items.len() * (1 + text.len() / 16))?;
        items
            .into_iter()
            .filter_map(|item| self.holds(&filter, item).map(|holds| holds.then_some(item)).transpose())
            .collect()
    }

    fn holds(&self, filter: &Filter, item: Item) -> Checked<bool> {
        let (property, operator, wanted) = match filter {
            Filter::Not(inner) => return self.holds(inner, item).map(|holds| !holds),
            Filter::Several(parts, needs_all) => {
                let decisive = parts
                    .iter()
                    .map(|part| self.holds(part, item))
                    .find(|holds| holds.as_ref().ok() != Some(needs_all));
                return decisive.unwrap_or(Ok(*needs_all));
            }
            Filter::Test(property, operator, wanted) => (property, *operator, wanted),
        };
        let value = self.property(item, property)?;
        let (value, text) = (canonical(value.as_str()), canonical(&wanted.text));
        let order =
            units::number(value).zip(units::number(text)).map_or(value.cmp(text), |(own, other)| own.total_cmp(&other));
        Ok(match operator {
            "" => value == "1",
            "=~" | "!~" => wanted.fits(value) == (operator == "=~"),
            "!=" => order.is_ne(),
            _ => operator.contains(['<', '=', '>'][(order as i8 + 1) as usize]),
        })
    }

    fn get_property(&mut self, arguments: &Arguments) -> Checked<Value> {
        let [list, name] = &arguments.positional[..] else { return error("expected an object and a property") };
        self.property_of_each(list, name.as_str())
    }

    fn property_of_each(&mut self, list: &Value, name: &str) -> Checked<Value> {
        let items = self.select(list, &ANY, Matching::default())?;
        let values = items.into_iter().map(|item| self.property(item, name)).collect::<Checked<Vec<_>>>()?;
        Ok(if let [only] = &values[..] { only.clone() } else { Value::list(values) })
    }

    pub(super) fn full_name(&self, item: Item) -> String {
        let (netlist, library) = (self.netlist, self.library);
        match item {
            Item::Clock(clock) => self.constraints.clocks[clock].name.clone(),
            Item::Port(port) => netlist.port_names.get(port).into(),
            Item::Instance(instance) => netlist.instance_names.get(instance).into(),
            Item::Module(module) => netlist.module_names.get(module).into(),
            Item::Pin(i, pin) => format!("{}/{}", netlist.instance_names.get(i), self.cell(i).pins[pin].name),
            Item::ModulePin(module, pin) => netlist.aliases.get(netlist.modules[module].ports[pin].0 as usize).into(),
            Item::Net(alias) => netlist.aliases.get(alias).into(),
            Item::Library(part) => library.parts[part].0.clone(),
            Item::LibraryCell(cell) => format!("{}/{}", library.part_of(cell), library.cells[cell].name),
            Item::LibraryPin(cell, pin) => {
                format!("{}/{}", library.cells[cell].name, library.cells[cell].pins[pin].name)
            }
            Item::Design => netlist.name.clone(),
        }
    }

    /// Without the modules, the instance or the library that it is in.
    pub(super) fn local_name(&self, item: Item) -> String {
        match item {
            Item::Pin(instance, pin) => self.cell(instance).pins[pin].name.clone(),
            Item::LibraryPin(cell, pin) => self.library.cells[cell].pins[pin].name.clone(),
            Item::LibraryCell(cell) => self.library.cells[cell].name.clone(),
            _ => {
                let name = self.full_name(item);
                let divider =
                    name.rmatch_indices('/').find(|(at, _)| self.netlist.module_names.find(&name[..*at]).is_some());
                name[divider.map_or(0, |found| found.0 + 1)..].into()
            }
        }
    }

    fn property(&self, item: Item, name: &str) -> Checked<Value> {
        let (netlist, library) = (self.netlist, self.library);
        let flag = |holds: bool| Some(Value::from(if holds { "1" } else { "0" }));
        let direction = |direction| match direction {
            Direction::Input => Some("input".into()),
            Direction::Output => Some("output".into()),
            Direction::Inout => Some("bidirect".into()),
        };
        let of_pin = |cell: &Cell, pin: usize| match name {
            _ if name.ends_with("direction") && cell.pins[pin].is_two_way => direction(Direction::Inout),
            _ if name.ends_with("direction") && cell.pins[pin].is_output => direction(Direction::Output),
            _ if name.ends_with("direction") => direction(Direction::Input),
            "is_register_clock" | "is_clock_pin" => flag(cell.is_clock_pin(pin)),
            "is_data_pin" => flag(cell.checks.iter().any(|check| check.pin == pin)),
            "capacitance" | "pin_capacitance" => {
                Some((f64::from(cell.pins[pin].capacitance[0][0]) / self.units.capacitance).to_string().into())
            }
            _ => None,
        };
        let is_only = |cell: &Cell, table: [bool; 2]| matches!(&cell.outputs[..], [only] if only.function.as_deref() == Some(&table));
        let of_cell = |number: usize, cell: &Cell| match name {
            "ref_name" => Some(cell.name.as_str().into()),
            "liberty_cell" | "cell" => Some(to_list([Item::LibraryCell(number)])),
            "area" => Some(cell.area.to_string().into()),
            "dont_use" => flag(self.constraints.dont_use.get(&number).copied().unwrap_or(cell.is_reserved)),
            "is_sequential" | "is_combinational" => flag(cell.is_clocked() == (name == "is_sequential")),
            "is_buffer" => flag(is_only(cell, [false, true])),
            "is_inverter" => flag(is_only(cell, [true, false])),
            "is_clock_gate" | "is_integrated_clock_gating_cell" => flag(cell.kind == CellKind::ClockGate),
            "is_macro" | "is_macro_cell" | "is_memory" | "is_memory_cell" => flag(cell.kind == CellKind::Macro),
            "is_pad_cell" => flag(cell.kind == CellKind::Pad),
            _ => None,
        };
        let value = match (item, name) {
            (_, "full_name") => Some(self.full_name(item).into()),
            (_, "name" | "base_name" | "lib_pin_name") => Some(self.local_name(item).into()),
            (_, "is_hierarchical") => flag(matches!(item, Item::Module(_) | Item::ModulePin(..))),
            (Item::Port(port), "direction" | "port_direction") => direction(netlist.ports[port].direction),
            (Item::ModulePin(module, pin), "direction" | "pin_direction") => {
                direction(netlist.modules[module].ports[pin].1)
            }
            (Item::Module(module), "ref_name") => Some((*netlist.modules[module].kind).into()),
            (Item::Module(_) | Item::ModulePin(..), _) if name.starts_with("is_") => flag(false),
            (Item::Port(_) | Item::Pin(..), "clocks" | "is_clock") => {
                let clocks = self.net_of(item).map(|net| self.clocks_reaching(net)).transpose()?.unwrap_or_default();
                if name == "clocks" {
                    Some(to_list(clocks.iter().map(|at| Item::Clock(at.0))))
                } else {
                    flag(!clocks.is_empty())
                }
            }
            (Item::Pin(instance, pin), _) => of_pin(self.cell(instance), pin),
            (Item::LibraryPin(cell, pin), _) => of_pin(&library.cells[cell], pin),
            (Item::Instance(instance), _) => of_cell(netlist.cell_of(instance), self.cell(instance)),
            (Item::LibraryCell(cell), _) => of_cell(cell, &library.cells[cell]),
            (Item::Clock(number), _) => {
                let (clock, time) =
                    (&self.constraints.clocks[number], |time: f64| format!("{:?}", time / self.units.time));
                match name {
                    "period" => Some(time(clock.period).into()),
                    "waveform" => Some(clock.edges.map(time).join(" ").into()),
                    "is_generated" => flag(clock.generated.is_some()),
                    "is_virtual" => flag(clock.sources.is_empty()),
                    "is_propagated" | "propagated" => flag(clock.is_propagated),
                    "sources" => Some(to_list(clock.sources.iter().filter_map(|&net| {
                        let name = netlist.net_name(net);
                        netlist.port_names.find(name).map(Item::Port).or(netlist.aliases.find(name).map(Item::Net))
                    }))),
                    _ => None,
                }
            }
            _ => None,
        };
        value.map_or_else(|| unsupported(format!("the property {name:.40} is not known here")), Ok)
    }
}
