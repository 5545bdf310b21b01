//! The modules of some files, and what each name in them stands for.

use super::syntax::module::{Bit, Connection, Instantiation, Module};
use super::syntax::parser::{self, bit_allowance};
use crate::library::{Cell, Library};
use crate::names::some_of;
use files::{Allowance, Failure, Outcome, Source};
use hashbrown::{HashMap, HashSet};
use std::fmt::Display;

pub struct Hierarchy<'a> {
    pub sources: &'a [Source],
    /// The size of the files before macros and includes. Limits grow with it.
    pub file_bytes: usize,
    pub library: &'a Library,
    pub modules: Vec<Module<'a>>,
    numbers: HashMap<&'a str, usize>,
}

#[derive(Clone, Copy)]
pub enum Definition {
    Cell(usize),
    Module(usize),
    /// A module that has ports but no body.
    BlackBox(usize),
    Unknown,
}

impl<'a> Hierarchy<'a> {
    pub fn new(sources: &'a [Source], file_bytes: usize, library: &'a Library) -> Outcome<Hierarchy<'a>> {
        let mut hierarchy = Hierarchy {
            sources,
            file_bytes,
            library,
            modules: parser::parse(sources, file_bytes)?,
            numbers: HashMap::new(),
        };
        for (number, module) in hierarchy.modules.iter().enumerate() {
            if hierarchy.numbers.insert(module.name, number).is_some() && library.find(module.name).is_none() {
                return Err(hierarchy.fail(module, module.name, format!("module {} is defined twice", module.name)));
            }
        }
        let bits = bit_allowance(file_bytes);
        for number in 0..hierarchy.modules.len() {
            for instance in 0..hierarchy.modules[number].instances.len() {
                let module = &hierarchy.modules[number];
                if module.failure.is_none()
                    && module.instances[instance].details.as_ref().is_some_and(|details| details.has_wildcard)
                {
                    hierarchy.modules[number].failure = hierarchy.connect_wildcard(number, instance, &bits).err();
                }
            }
        }
        Ok(hierarchy)
    }

    /// Adds the connections that `.*` stands for.
    fn connect_wildcard(&mut self, number: usize, at: usize, bits: &Allowance) -> Outcome<()> {
        let (module, library) = (&self.modules[number], self.library);
        let instance = &module.instances[at];
        let fail = |cause: &str| self.fail(module, instance.name, format!("instance {}: .* {cause}", instance.name));
        let too_many = || fail("connects far more bits than a file of this size may hold");
        if bits.is_overdrawn() {
            return Err(too_many());
        }
        let ports: Vec<&'a str> = match (library.find(instance.kind), self.numbers.get(instance.kind)) {
            (Some(cell), _) => {
                let supplies = library.cells[cell].supply_pins.iter().map(String::as_str);
                ports_of(&library.cells[cell]).chain(supplies.filter(|name| module.wire(name).is_some())).collect()
            }
            (None, Some(&inner)) => self.modules[inner].ports.iter().filter_map(|port| port.name).collect(),
            (None, None) => return Err(fail(&format!("needs the ports of {}, which is not defined", instance.kind))),
        };
        let (mut connections, mut added) = (module.connections_of(instance).to_vec(), Vec::new());
        let mut connected: HashSet<_> = connections.iter().filter_map(|connection| connection.port).collect();
        bits.spend(8 * ports.len());
        for port in ports.into_iter().filter(|port| connected.insert(*port)) {
            let wire = module.wire(port).ok_or_else(|| fail(&format!("finds no net for port {port}")))?;
            if !bits.spend(wire.bits().len()) || module.bits.len() + added.len() > i32::MAX as usize {
                return Err(too_many());
            }
            let start = (module.bits.len() + added.len()) as u32;
            added.extend(wire.bits().map(Bit::Wire));
            let bits = start..start + wire.bits().len() as u32;
            connections.push(Connection { port: Some(port), expression: instance.name, bits });
        }
        let module = &mut self.modules[number];
        let first = module.connections.len() as u32;
        module.instances[at].connections = first..first + connections.len() as u32;
        module.connections.extend(connections);
        module.bits.extend(added);
        Ok(())
    }

    pub fn fail(&self, module: &Module, near: &str, cause: impl Display) -> Failure {
        self.sources[module.source].fail_near(near, cause)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.numbers.contains_key(name) || self.library.find(name).is_some()
    }

    /// The library wins over a module of the same name. An empty module is only a declaration.
    pub fn definition(&self, kind: &str) -> Definition {
        let module = || match *self.numbers.get(kind)? {
            number if self.modules[number].has_body() => Some(Definition::Module(number)),
            number => (!self.modules[number].ports.is_empty()).then_some(Definition::BlackBox(number)),
        };
        self.library.find(kind).map(Definition::Cell).or_else(module).unwrap_or(Definition::Unknown)
    }

    /// Why the library could not read a cell, unless something else has its name.
    pub fn flaw_of(&self, kind: &str) -> Option<&Failure> {
        let flaw = self.library.flawed.get(kind)?;
        let has_body = |number: usize| !self.modules[number].instances.is_empty();
        match self.definition(kind) {
            Definition::Cell(_) => None,
            Definition::Module(number) if has_body(number) => None,
            _ => Some(flaw),
        }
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
            ref several => {
                // The instances after a fault are not read, so their modules look unused.
                let fault = several.iter().find_map(|name| self.modules[self.numbers[name]].failure.as_ref());
                let place =
                    fault.map_or(format!("{files}:"), |fault| format!("{fault}. If that module is not needed,"));
                Err(Failure::new(format!("{place} name the top module; it could be {}", some_of(several))))
            }
        }
    }

    /// The name of the port that a connection is for. By position, a declaration of the cell gives the order, or else
    /// the library.
    pub fn port_name(&self, instance: &Instantiation, position: usize, connection: &Connection<'a>) -> Option<&'a str> {
        connection.port.or_else(|| match (self.numbers.get(instance.kind), self.library.find(instance.kind)) {
            (Some(&declared), _) => self.modules[declared].ports.get(position)?.name,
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
