//! The commands that return lists of items.

use super::arguments::{Arguments, Checked, error};
use super::objects::{Class, Item, to_list};
use super::patterns::Matching;
use super::{Command, Reader};
use crate::library::{Cell, CheckKind};
use crate::netlist::Direction;
use crate::tcl::Value;
use crate::{FALL, RISE};
use hashbrown::HashSet;

const GET: &str = "hierarchical hsc= filter= regexp nocase quiet exact leaf of_objects= include_generated_clocks";
const REGISTERS: &str = "clock= rise_clock= fall_clock= cells data_pins clock_pins async_pins output_pins \
    level_sensitive edge_triggered no_hierarchy";
pub const ANY: [Class; 7] =
    [Class::Port, Class::Instance, Class::Pin, Class::Net, Class::Clock, Class::LibraryCell, Class::Design];

pub const COMMANDS: &[Command<Value>] = &[
    ("get_ports", GET, |reader, arguments| reader.get(arguments, Class::Port)),
    ("get_clocks", GET, |reader, arguments| reader.get(arguments, Class::Clock)),
    ("get_cells", GET, |reader, arguments| reader.get(arguments, Class::Instance)),
    ("get_pins", GET, |reader, arguments| reader.get(arguments, Class::Pin)),
    ("get_nets", GET, |reader, arguments| reader.get(arguments, Class::Net)),
    ("get_libs", GET, |reader, arguments| reader.get(arguments, Class::Library)),
    ("get_lib_cells", GET, |reader, arguments| reader.get(arguments, Class::LibraryCell)),
    ("get_lib_pins", GET, |reader, arguments| reader.get(arguments, Class::LibraryPin)),
    ("get_designs", GET, |_, _| Ok(to_list([Item::Design]))),
    ("all_clocks", "", |reader, arguments| reader.get(arguments, Class::Clock)),
    ("all_inputs", "no_clocks clock=", |reader, arguments| reader.all_ports(arguments, Direction::Output)),
    ("all_outputs", "clock=", |reader, arguments| reader.all_ports(arguments, Direction::Input)),
    ("all_registers", REGISTERS, |reader, arguments| reader.all_registers(arguments)),
    ("current_design", "", |reader, arguments| reader.current_design(arguments)),
    ("current_instance", "", |reader, arguments| reader.current_instance(arguments)),
    ("add_to_collection", "unique", |reader, arguments| {
        let mut items = reader.select(&arguments.objects(), &ANY, Matching::default())?;
        let mut seen = HashSet::new();
        items.retain(|&item| !arguments.has("unique") || seen.insert(item));
        Ok(to_list(items))
    }),
    ("remove_from_collection", "intersect", |reader, arguments| {
        let [list, others] = &arguments.positional[..] else { return error("expected two lists") };
        let items = reader.select(list, &ANY, Matching::default())?;
        let classes = items.first().map_or(ANY.to_vec(), |first| vec![first.class()]);
        let others: HashSet<_> = reader.select(others, &classes, Matching::default())?.into_iter().collect();
        Ok(to_list(items.into_iter().filter(|item| others.contains(item) == arguments.has("intersect"))))
    }),
    ("sizeof_collection", "", |reader, arguments| {
        Ok(reader.select(&arguments.objects(), &ANY, Matching::default())?.len().to_string().into())
    }),
    ("index_collection", "", |reader, arguments| {
        let [list, index] = &arguments.positional[..] else { return error("expected a list and an index") };
        let index = super::arguments::number(index)? as usize;
        Ok(to_list(reader.select(list, &ANY, Matching::default())?.get(index).copied()))
    }),
    ("filter_collection", "regexp nocase", |reader, arguments| {
        let [list, filter] = &arguments.positional[..] else { return error("expected a list and a filter") };
        let items = reader.select(list, &ANY, Matching::default())?;
        reader.filter(items, filter.as_str(), matching(arguments)).map(to_list)
    }),
];

fn matching(arguments: &Arguments) -> Matching {
    Matching {
        is_hierarchical: arguments.has("hierarchical"),
        is_regular: arguments.has("regexp"),
        ignores_case: arguments.has("nocase"),
        is_quiet: arguments.has("quiet"),
        divider: arguments.text("hsc").and_then(|text| text.chars().next()),
    }
}

fn is_register(cell: &Cell) -> bool {
    cell.outputs.iter().any(|output| !output.launches.is_empty())
        || !cell.checks.is_empty() && cell.kind != crate::library::CellKind::ClockGate
}

impl Reader<'_> {
    fn get(&mut self, arguments: &Arguments, class: Class) -> Checked<Value> {
        let mut items = match (arguments.get("of_objects"), arguments.positional.is_empty()) {
            (Some(owners), _) => {
                let (mut items, mut seen) = (Vec::new(), HashSet::new());
                for owner in self.select(owners, &ANY, Matching::default())? {
                    let related = self.related(owner, class)?;
                    self.spend(related.len())?;
                    items.extend(related.into_iter().filter(|&item| seen.insert(item)));
                }
                items
            }
            (None, true) => {
                let all = if matches!(class, Class::Pin | Class::LibraryPin) { "*/*" } else { "*" };
                let matching = Matching { is_regular: false, is_quiet: true, ..matching(arguments) };
                self.select(&all.into(), &[class], Matching { divider: Some('/'), ..matching })?
            }
            (None, false) => self.select(&arguments.objects(), &[class], matching(arguments))?,
        };
        if arguments.has("include_generated_clocks") {
            for (number, clock) in self.constraints.clocks.iter().enumerate().filter(|(_, clock)| !clock.is_removed) {
                let master = clock.generated.as_ref().and_then(|generated| generated.master);
                items
                    .extend(master.filter(|&master| items.contains(&Item::Clock(master))).map(|_| Item::Clock(number)));
            }
        }
        if let Some(filter) = arguments.text("filter") {
            items = self.filter(items, filter, matching(arguments))?;
        }
        Ok(to_list(items))
    }

    /// The items of a class that belong to `owner`, or are connected to it.
    fn related(&self, owner: Item, class: Class) -> Checked<Vec<Item>> {
        let netlist = self.netlist;
        let main_alias = |net| netlist.aliases.find(netlist.net_name(net)).map(Item::Net);
        Ok(match (owner, class, self.net_of(owner)) {
            (Item::Pin(instance, _), Class::Instance, _) => vec![Item::Instance(instance)],
            (Item::ModulePin(module, _), Class::Instance, _) => vec![Item::Module(module)],
            (Item::Pin(instance, pin), Class::LibraryPin, _) => vec![Item::LibraryPin(netlist.cell_of(instance), pin)],
            (Item::Instance(instance), Class::LibraryCell, _) => vec![Item::LibraryCell(netlist.cell_of(instance))],
            (Item::LibraryPin(cell, _), Class::LibraryCell, _) => vec![Item::LibraryCell(cell)],
            (_, Class::Net, Some(net)) => main_alias(net).into_iter().collect(),
            (_, Class::Clock, Some(net)) => {
                self.clocks_reaching(net)?.into_iter().map(|at| Item::Clock(at.0)).collect()
            }
            (_, Class::Instance, Some(net)) => self.instances_at(net).map(Item::Instance).collect(),
            (_, Class::Pin, Some(net)) => (self.instances_at(net))
                .flat_map(|i| self.pins(i).filter(move |pin| pin.2 == net).map(move |pin| Item::Pin(i, pin.0)))
                .collect(),
            (_, Class::Port, Some(net)) => {
                self.spend(netlist.ports.len() / super::NAMES_PER_STEP)?;
                (0..netlist.ports.len()).filter(|&port| netlist.ports[port].net == net).map(Item::Port).collect()
            }
            (_, Class::Net, None) => {
                self.pins_of(owner).into_iter().filter_map(|pin| main_alias(self.net_of(pin)?)).collect()
            }
            _ => self.pins_of(owner).into_iter().filter(|pin| pin.class() == class).collect(),
        })
    }

    fn all_ports(&mut self, arguments: &Arguments, other: Direction) -> Checked<Value> {
        let clocks = arguments.get("clock").map(|list| self.numbers_of(list, Class::Clock)).transpose()?;
        let sources: HashSet<_> = self.constraints.clocks.iter().flat_map(|clock| &clock.sources).collect();
        let is_timed_by = |port: usize, clocks: &[usize]| {
            let rule = self.constraints.ports.get(&port);
            let delays =
                rule.map(|rule| if other == Direction::Output { &rule.input_delays } else { &rule.output_delays });
            delays.into_iter().flatten().any(|delay| delay.clock.is_some_and(|edge| clocks.contains(&edge.0)))
        };
        self.spend(self.netlist.ports.len() + sources.len())?;
        let ports = self.netlist.ports.iter().enumerate().filter(|&(number, port)| {
            port.direction != other
                && !(arguments.has("no_clocks") && sources.contains(&port.net))
                && clocks.as_ref().is_none_or(|clocks| is_timed_by(number, clocks))
        });
        Ok(to_list(ports.map(|(number, _)| Item::Port(number))))
    }

    fn all_registers(&mut self, arguments: &Arguments) -> Checked<Value> {
        let mut wanted = Vec::new();
        for (list, edge) in arguments.with_edges("clock") {
            let clocks = self.numbers_of(list, Class::Clock)?;
            wanted.extend(clocks.into_iter().flat_map(|clock| [RISE, FALL].map(|any| (clock, edge.unwrap_or(any)))));
        }
        let (mut items, flag) = (Vec::new(), |name| arguments.has(name));
        let wants_pins = ["data_pins", "clock_pins", "async_pins", "output_pins"].into_iter().any(flag);
        self.spend(self.netlist.instance_count() / 4)?;
        for instance in (0..self.netlist.instance_count()).filter(|&instance| is_register(self.cell(instance))) {
            let cell = self.cell(instance);
            let is_other_kind =
                flag("level_sensitive") != flag("edge_triggered") && flag("level_sensitive") != cell.is_latch();
            if is_other_kind
                || arguments.with_edges("clock").next().is_some() && !self.is_clocked_by(instance, &wanted)?
            {
                continue;
            }
            let is_checked = |pin: usize, kinds: [CheckKind; 2]| {
                cell.checks.iter().any(|check| check.pin == pin && kinds.contains(&check.kind))
            };
            let pins = self.pins(instance).filter(|&(number, pin, _)| {
                flag("data_pins") && is_checked(number, [CheckKind::Setup, CheckKind::Hold])
                    || flag("async_pins") && is_checked(number, [CheckKind::Recovery, CheckKind::Removal])
                    || flag("clock_pins") && cell.is_clock_pin(number)
                    || flag("output_pins") && pin.is_output
            });
            items.extend(pins.map(|pin| Item::Pin(instance, pin.0)));
            items.extend((flag("cells") || !wants_pins).then_some(Item::Instance(instance)));
            self.spend(cell.pins.len())?;
        }
        Ok(to_list(items))
    }

    fn is_clocked_by(&self, instance: usize, edges: &[(usize, usize)]) -> Checked<bool> {
        for launch in self.cell(instance).outputs.iter().flat_map(|output| &output.launches) {
            let reaching = self.clocks_reaching(self.netlist.nets_of(instance)[launch.pin] as usize)?;
            if reaching.iter().any(|&(clock, inverts)| edges.contains(&(clock, launch.edge ^ usize::from(inverts)))) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn current_design(&mut self, arguments: &Arguments) -> Checked<Value> {
        let own = self.netlist.name.as_str();
        if let Some(name) =
            arguments.positional.first().map(Value::as_str).filter(|&name| name != own && name != "@design")
        {
            self.note(format_args!("these constraints are for {name:.80}, but are applied to {own}"));
        }
        Ok(own.into())
    }

    fn current_instance(&mut self, arguments: &Arguments) -> Checked<Value> {
        let names = &self.netlist.module_names;
        self.current_module = match arguments.positional.first() {
            None => None,
            Some(word) if word.as_str() == "." => self.current_module,
            Some(word) if word.as_str() == ".." => {
                self.current_module.and_then(|module| names.find(names.get(module).rsplit_once('/')?.0))
            }
            Some(word) => match self.items(word, &[Class::Instance])?[..] {
                [Item::Module(module)] => Some(module),
                _ => return error(format!("'{:.80}' is not the instance of a module", word.as_str())),
            },
        };
        Ok(self.current_module.map_or("", |module| names.get(module)).into())
    }
}
