//! Finding the clocks, ports, instances, pins and nets that a constraint names.
//!
//! In a Tcl value, an object that a `get_` command has found is a word such as `@port:3`. Any other word is a pattern.

use super::Reader;
use super::tcl::items;
use crate::circuit::constraints::Object;
use crate::circuit::names::{Names, PUNCTUATION, split_range, unescape};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Clock,
    Port,
    Instance,
    Pin,
    Net,
}

pub fn to_list(objects: impl IntoIterator<Item = Object>) -> String {
    let word = |object| match object {
        Object::Clock(clock) => format!("@clock:{clock}"),
        Object::Port(port) => format!("@port:{port}"),
        Object::Instance(instance) => format!("@cell:{instance}"),
        Object::Pin(instance, net) => format!("@pin:{instance}:{net}"),
        Object::Net(net) => format!("@net:{net}"),
    };
    objects.into_iter().map(word).collect::<Vec<_>>().join(" ")
}

/// `*` and `?` are wildcards; brackets are ordinary characters.
fn matches(pattern: &[u8], name: &[u8]) -> bool {
    let (mut in_pattern, mut in_name, mut last_star) = (0, 0, None);
    while in_name < name.len() {
        match (pattern.get(in_pattern), last_star) {
            (Some(b'*'), _) => (in_pattern, last_star) = (in_pattern + 1, Some((in_pattern + 1, in_name))),
            (Some(&byte), _) if byte == b'?' || byte == name[in_name] => {
                (in_pattern, in_name) = (in_pattern + 1, in_name + 1)
            }
            (_, Some((after, from))) => (in_pattern, in_name, last_star) = (after, from + 1, Some((after, from + 1))),
            (_, None) => return false,
        }
    }
    pattern[in_pattern..].iter().all(|&byte| byte == b'*')
}

/// A bus's name stands for its bits. With `anywhere`, the pattern may start at any level of the hierarchy.
fn selects(pattern: &str, name: &str, anywhere: bool) -> bool {
    let mut tails =
        std::iter::successors(Some(name), |tail| tail.split_once('/').filter(|_| anywhere).map(|split| split.1));
    let fits = |name: &str| matches(pattern.as_bytes(), name.as_bytes());
    tails.any(|tail| fits(tail) || split_range(tail).is_some_and(|(bus, ..)| fits(bus)))
}

fn search(names: &Names, pattern: &str, anywhere: bool) -> Vec<usize> {
    let exact = names.find(pattern).filter(|_| !anywhere).map(|found| vec![found]);
    exact.unwrap_or_else(|| (0..names.count()).filter(|&i| selects(pattern, names.get(i), anywhere)).collect())
}

impl Reader<'_> {
    fn decode(&self, word: &str) -> Option<Object> {
        let mut parts = word.strip_prefix('@')?.split(':');
        let class = parts.next()?;
        let mut below = |limit: usize| parts.next()?.parse().ok().filter(|&number| number < limit);
        let netlist = self.netlist;
        Some(match class {
            "clock" => Object::Clock(below(self.constraints.clocks.len())?),
            "port" => Object::Port(below(netlist.ports.len())?),
            "cell" => Object::Instance(below(netlist.instance_count())?),
            "pin" => Object::Pin(below(netlist.instance_count())?, below(netlist.net_count())?),
            "net" => Object::Net(below(netlist.net_count())?),
            _ => return None,
        })
    }

    fn find(&self, class: Class, pattern: &str, anywhere: bool) -> Vec<Object> {
        let netlist = self.netlist;
        match class {
            Class::Clock => (0..)
                .zip(&self.constraints.clocks)
                .filter(|(_, clock)| selects(pattern, &clock.name, false))
                .map(|(i, _)| Object::Clock(i))
                .collect(),
            Class::Port => search(&netlist.port_names, pattern, false).into_iter().map(Object::Port).collect(),
            Class::Instance => {
                search(&netlist.instance_names, pattern, anywhere).into_iter().map(Object::Instance).collect()
            }
            Class::Net => search(&netlist.aliases, pattern, anywhere)
                .into_iter()
                .map(|alias| Object::Net(netlist.net_of_alias(alias)))
                .collect(),
            Class::Pin => {
                let Some((instances, pins)) = pattern.rsplit_once('/') else { return Vec::new() };
                let pins_of = |instance: usize| {
                    let named =
                        self.library.cells[netlist.cell_of(instance)].pins.iter().zip(netlist.nets_of(instance));
                    named
                        .filter(|(pin, _)| selects(pins, &pin.name, false))
                        .map(move |(_, &net)| Object::Pin(instance, net as usize))
                };
                let found: Vec<_> =
                    search(&netlist.instance_names, instances, anywhere).into_iter().flat_map(pins_of).collect();
                // The pin of a module is a name of a net, now that the design is flat.
                if found.is_empty() { self.find(Class::Net, pattern, anywhere) } else { found }
            }
        }
    }

    /// The objects in `list`. A pattern is tried for each class in turn, and gets a warning if none matches.
    pub(super) fn objects(&mut self, list: &str, classes: &[Class], anywhere: bool) -> Vec<Object> {
        let mut objects = Vec::new();
        for word in items(list) {
            let pattern = unescape(word, PUNCTUATION);
            let by_pattern =
                || classes.iter().map(|&class| self.find(class, &pattern, anywhere)).find(|found| !found.is_empty());
            match self.decode(word).map(|object| vec![object]).or_else(by_pattern) {
                // The interpreter stops at the end of this command.
                Some(found) if !self.allowance.spend(found.len() * size_of::<Object>() / 4) => break,
                Some(found) => objects.extend(found),
                None => self.warn(format!("nothing matches '{word:.80}'")),
            }
        }
        objects
    }

    pub(super) fn ports(&mut self, list: &str) -> Vec<usize> {
        let objects = self.objects(list, &[Class::Port], false);
        let ports: Vec<_> = objects
            .iter()
            .filter_map(|object| if let Object::Port(port) = object { Some(*port) } else { None })
            .collect();
        if ports.len() < objects.len() {
            self.warn("this constraint is applied to ports only");
        }
        ports
    }

    pub(super) fn clocks(&mut self, list: &str) -> Vec<usize> {
        let objects = self.objects(list, &[Class::Clock], false);
        objects
            .into_iter()
            .filter_map(|object| if let Object::Clock(clock) = object { Some(clock) } else { None })
            .collect()
    }

    pub(super) fn net_of(&self, object: Object) -> Option<usize> {
        match object {
            Object::Port(port) => Some(self.netlist.ports[port].net),
            Object::Pin(_, net) | Object::Net(net) => Some(net),
            Object::Clock(_) | Object::Instance(_) => None,
        }
    }

    pub(super) fn nets(&mut self, list: &str) -> Vec<usize> {
        let objects = self.objects(list, &[Class::Port, Class::Pin, Class::Net], false);
        objects.into_iter().filter_map(|object| self.net_of(object)).collect()
    }
}
