//! Finding the things that a constraint names.
//!
//! In a Tcl value, an item that a query has found is a word such as `@port:3`. Any other word is a pattern.

use super::arguments::{Checked, Refusal, error};
use super::patterns::{Matching, Pattern};
use super::{NAMES_PER_STEP, Reader};
use crate::constraints::Object;
use crate::library::{Cell, Pin};
use crate::names::Names;
use crate::netlist::{Direction, InstanceId, NetId};
use crate::tcl::Value;

const MAX_NESTING: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Clock,
    Port,
    Instance,
    Pin,
    Net,
    Library,
    LibraryCell,
    LibraryPin,
    Design,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Item {
    Clock(usize),
    Port(usize),
    Instance(InstanceId),
    Module(usize),
    Pin(InstanceId, usize),
    ModulePin(usize, usize),
    /// By one of its aliases.
    Net(usize),
    Library(usize),
    LibraryCell(usize),
    LibraryPin(usize, usize),
    Design,
}

impl Item {
    pub fn class(self) -> Class {
        match self {
            Item::Clock(_) => Class::Clock,
            Item::Port(_) => Class::Port,
            Item::Instance(_) | Item::Module(_) => Class::Instance,
            Item::Pin(..) | Item::ModulePin(..) => Class::Pin,
            Item::Net(_) => Class::Net,
            Item::Library(_) => Class::Library,
            Item::LibraryCell(_) => Class::LibraryCell,
            Item::LibraryPin(..) => Class::LibraryPin,
            Item::Design => Class::Design,
        }
    }

    fn word(self) -> String {
        match self {
            Item::Clock(clock) => format!("@clock:{clock}"),
            Item::Port(port) => format!("@port:{port}"),
            Item::Instance(instance) => format!("@cell:{instance}"),
            Item::Module(module) => format!("@module:{module}"),
            Item::Pin(instance, pin) => format!("@pin:{instance}:{pin}"),
            Item::ModulePin(module, pin) => format!("@module_pin:{module}:{pin}"),
            Item::Net(alias) => format!("@net:{alias}"),
            Item::Library(part) => format!("@lib:{part}"),
            Item::LibraryCell(cell) => format!("@lib_cell:{cell}"),
            Item::LibraryPin(cell, pin) => format!("@lib_pin:{cell}:{pin}"),
            Item::Design => "@design".into(),
        }
    }
}

pub fn to_list(items: impl IntoIterator<Item = Item>) -> Value {
    Value::list(items.into_iter().map(|item| item.word().into()).collect())
}

impl<'a> Reader<'a> {
    fn decode(&self, word: &str) -> Option<Item> {
        let (mut parts, netlist, library) = (word.strip_prefix('@')?.split(':'), self.netlist, self.library);
        let class = parts.next()?;
        let mut below = |limit: usize| parts.next()?.parse().ok().filter(|&number| number < limit);
        Some(match class {
            "clock" => Item::Clock(below(self.constraints.clocks.len())?),
            "port" => Item::Port(below(netlist.ports.len())?),
            "cell" => Item::Instance(below(netlist.instance_count())?),
            "module" => Item::Module(below(netlist.modules.len())?),
            "pin" => {
                below(netlist.instance_count()).and_then(|i| Some(Item::Pin(i, below(self.cell(i).pins.len())?)))?
            }
            "module_pin" => below(netlist.modules.len())
                .and_then(|i| Some(Item::ModulePin(i, below(netlist.modules[i].ports.len())?)))?,
            "net" => Item::Net(below(netlist.aliases.count())?),
            "lib" => Item::Library(below(library.parts.len())?),
            "lib_cell" => Item::LibraryCell(below(library.cells.len())?),
            "lib_pin" => below(library.cells.len())
                .and_then(|i| Some(Item::LibraryPin(i, below(library.cells[i].pins.len())?)))?,
            "design" => Item::Design,
            _ => return None,
        })
    }

    pub(super) fn cell(&self, instance: InstanceId) -> &'a Cell {
        &self.library.cells[self.netlist.cell_of(instance)]
    }

    /// An instance's pins, each with its number and its net.
    pub(super) fn pins(&self, instance: InstanceId) -> impl Iterator<Item = (usize, &'a Pin, NetId)> + use<'a> {
        let pins = self.cell(instance).pins.iter().zip(self.netlist.nets_of(instance)).enumerate();
        pins.map(|(number, (pin, &net))| (number, pin, net as usize))
    }

    fn search(&self, names: &Names, pattern: &Pattern, is_hierarchical: bool) -> Checked<Vec<usize>> {
        let modules = &self.netlist.module_names;
        let prefix = self.current_module.map_or(String::new(), |module| format!("{}/", modules.get(module)));
        if let Some(found) = names.find(&(prefix.clone() + &pattern.text)).filter(|_| !is_hierarchical) {
            return Ok(vec![found]);
        }
        self.spend(names.count() * (1 + pattern.text.len() / 64) / NAMES_PER_STEP)?;
        let fits = |name: &str| name.starts_with(&prefix) && pattern.fits_path(name, prefix.len(), modules);
        Ok((0..names.count()).filter(|&i| fits(names.get(i))).collect())
    }

    fn find_pins(&self, pattern: &Pattern, is_hierarchical: bool) -> Checked<Vec<Item>> {
        let Some([path, last]) = pattern.split_last() else {
            // A regular expression is for the whole name. A bare wildcard is for the pins of every level.
            self.spend(self.netlist.instance_count())?;
            let all = (0..self.netlist.instance_count()).flat_map(|instance| self.pins_of(Item::Instance(instance)));
            let fits = |&pin: &Item| pattern.fits_path(&self.full_name(pin), 0, &self.netlist.module_names);
            return Ok(all.filter(|pin| !pattern.is_literal() && fits(pin)).collect());
        };
        let pins =
            self.find(Class::Instance, &path, is_hierarchical)?.into_iter().flat_map(|owner| self.pins_of(owner));
        Ok(pins.filter(|&pin| last.fits(&self.local_name(pin))).collect())
    }

    pub(super) fn pins_of(&self, owner: Item) -> Vec<Item> {
        match owner {
            Item::Instance(i) => (0..self.cell(i).pins.len()).map(|pin| Item::Pin(i, pin)).collect(),
            Item::Module(i) => (0..self.netlist.modules[i].ports.len()).map(|pin| Item::ModulePin(i, pin)).collect(),
            Item::LibraryCell(i) => (0..self.library.cells[i].pins.len()).map(|pin| Item::LibraryPin(i, pin)).collect(),
            _ => Vec::new(),
        }
    }

    fn find(&self, class: Class, pattern: &Pattern, is_hierarchical: bool) -> Checked<Vec<Item>> {
        let (netlist, library) = (self.netlist, self.library);
        let among = |count: usize, item: fn(usize) -> Item, fits: &dyn Fn(usize) -> bool| {
            self.spend(count / 4).map(|()| (0..count).filter(|&i| fits(i)).map(item).collect())
        };
        let search = |names, item: fn(usize) -> Item| {
            self.search(names, pattern, is_hierarchical).map(|found| found.into_iter().map(item).collect::<Vec<_>>())
        };
        match class {
            Class::Clock => {
                let clocks = &self.constraints.clocks;
                among(clocks.len(), Item::Clock, &|i| !clocks[i].is_removed && pattern.fits(&clocks[i].name))
            }
            Class::Port => match netlist.port_names.find(&pattern.text) {
                Some(port) => Ok(vec![Item::Port(port)]),
                None => among(netlist.ports.len(), Item::Port, &|i| pattern.fits(netlist.port_names.get(i))),
            },
            Class::Instance => match search(&netlist.instance_names, Item::Instance)? {
                cells if pattern.is_literal() && !is_hierarchical && !cells.is_empty() => Ok(cells),
                cells => Ok([cells, search(&netlist.module_names, Item::Module)?].concat()),
            },
            Class::Net => search(&netlist.aliases, Item::Net),
            Class::Pin => self.find_pins(pattern, is_hierarchical),
            Class::Library => among(library.parts.len(), Item::Library, &|i| pattern.fits(&library.parts[i].0)),
            Class::LibraryCell => among(library.cells.len(), Item::LibraryCell, &|i| match pattern.split_last() {
                Some([part, cell]) => cell.fits(&library.cells[i].name) && part.fits(library.part_of(i)),
                None => pattern.fits(&library.cells[i].name) || pattern.fits(&self.full_name(Item::LibraryCell(i))),
            }),
            Class::LibraryPin => {
                let Some([cell, last]) = pattern.split_last() else { return Ok(Vec::new()) };
                let pins = self.find(Class::LibraryCell, &cell, false)?.into_iter().flat_map(|cell| self.pins_of(cell));
                Ok(pins.filter(|&pin| last.fits(&self.local_name(pin))).collect())
            }
            Class::Design => among(1, |_| Item::Design, &|_| pattern.is_literal() && pattern.fits(&netlist.name)),
        }
    }

    /// The words of a list, with nested lists flattened. A single word keeps its backslashes.
    fn words(&self, list: &Value, depth: usize, words: &mut Vec<Value>) -> Checked<()> {
        if !list.is_list() && !list.as_str().contains(|c: char| c.is_whitespace() || c == '{' || c == '"') {
            words.extend((!list.as_str().is_empty()).then(|| list.clone()));
            return Ok(());
        }
        match list.items().map_err(Refusal::Error)? {
            _ if depth > MAX_NESTING => error("the lists are nested too deep"),
            [only] if !list.is_list() && only.as_str() == list.as_str() => {
                words.push(list.clone());
                Ok(())
            }
            items => self
                .spend(items.len())
                .and_then(|()| items.iter().try_for_each(|item| self.words(item, depth + 1, words))),
        }
    }

    /// The items in `list`. A pattern is tried for each class in turn, and gets a warning if none matches.
    pub(super) fn select(&mut self, list: &Value, classes: &[Class], matching: Matching) -> Checked<Vec<Item>> {
        let (mut words, mut items) = (Vec::new(), Vec::new());
        self.words(list, 0, &mut words)?;
        let matching = Matching { divider: matching.divider.or(Some(self.divider)), ..matching };
        for word in &words {
            if let Some(item) = self.decode(word.as_str()) {
                items.push(item);
                continue;
            }
            let (pattern, known) = (Pattern::new(word.as_str(), matching)?, items.len());
            for &class in classes {
                if items.len() == known {
                    items.extend(self.find(class, &pattern, matching.is_hierarchical)?);
                }
            }
            self.spend(4 + items.len() - known)?;
            if items.len() == known && !matching.is_quiet {
                self.note(format_args!("nothing matches '{:.80}'", word.as_str()));
            }
        }
        Ok(items)
    }

    /// The items in `list`, of which those of other classes are left out with a warning.
    pub(super) fn items(&mut self, list: &Value, classes: &[Class]) -> Checked<Vec<Item>> {
        let mut items = self.select(list, classes, Matching::default())?;
        if let Some(&other) = items.iter().find(|item| !classes.contains(&item.class())) {
            self.note(format_args!("this constraint cannot be applied to {}", self.full_name(other)));
            items.retain(|item| classes.contains(&item.class()));
        }
        Ok(items)
    }

    /// The numbers of the ports or the clocks in `list`.
    pub(super) fn numbers_of(&mut self, list: &Value, class: Class) -> Checked<Vec<usize>> {
        let number = |item| if let Item::Port(number) | Item::Clock(number) = item { Some(number) } else { None };
        Ok(self.items(list, &[class])?.into_iter().filter_map(number).collect())
    }

    pub(super) fn net_of(&self, item: Item) -> Option<NetId> {
        match item {
            Item::Port(port) => Some(self.netlist.ports[port].net),
            Item::Pin(instance, pin) => Some(self.netlist.nets_of(instance)[pin] as usize),
            Item::ModulePin(i, pin) => Some(self.netlist.net_of_alias(self.netlist.modules[i].ports[pin].0 as usize)),
            Item::Net(alias) => Some(self.netlist.net_of_alias(alias)),
            _ => None,
        }
    }

    pub(super) fn nets(&mut self, list: &Value) -> Checked<Vec<NetId>> {
        let items = self.items(list, &[Class::Port, Class::Pin, Class::Net])?;
        Ok(items.into_iter().filter_map(|item| self.net_of(item)).collect())
    }

    /// The cells that an instance of a cell or of a module comes to.
    pub(super) fn leaves(&self, item: Item) -> Checked<std::ops::Range<InstanceId>> {
        let leaves = match item {
            Item::Instance(instance) => instance..instance + 1,
            Item::Module(module) => self.netlist.modules[module].instances.clone(),
            Item::Design => 0..self.netlist.instance_count(),
            _ => 0..0,
        };
        self.spend(leaves.len()).map(|()| leaves)
    }

    /// What an item is in the flat design. A module's pin is the pins and ports that its net reaches on the far side.
    pub(super) fn objects_of(&self, item: Item) -> Checked<Vec<Object>> {
        Ok(match (item, self.net_of(item)) {
            (Item::Clock(clock), _) => vec![Object::Clock(clock)],
            (Item::Port(port), _) => vec![Object::Port(port)],
            (Item::Pin(instance, _), Some(net)) => vec![Object::Pin(instance, net)],
            (Item::ModulePin(module, pin), Some(net)) => {
                let module = &self.netlist.modules[module];
                let is_beyond = |is_inside: bool| match module.ports[pin].1 {
                    Direction::Inout => true,
                    direction => is_inside == (direction == Direction::Input),
                };
                self.spend(self.instances_at(net).len() + self.netlist.ports.len() / NAMES_PER_STEP)?;
                let reads = |&i: &usize| self.pins(i).any(|(_, pin, other)| other == net && !pin.is_output);
                let readers = self.instances_at(net).filter(|i| is_beyond(module.instances.contains(i))).filter(reads);
                let ports = self.netlist.ports.iter().enumerate();
                let ports =
                    ports.filter(|(_, port)| port.net == net && port.direction != Direction::Input && is_beyond(false));
                readers.map(|i| Object::Pin(i, net)).chain(ports.map(|(port, _)| Object::Port(port))).collect()
            }
            (_, Some(net)) => vec![Object::Net(net)],
            (_, None) => self.leaves(item)?.map(Object::Instance).collect(),
        })
    }

    pub(super) fn objects(&mut self, list: &Value, classes: &[Class]) -> Checked<Vec<Object>> {
        let lists = self.items(list, classes)?.into_iter().map(|item| self.objects_of(item));
        Ok(lists.collect::<Checked<Vec<_>>>()?.concat())
    }
}
