//! The commands that limit what sizing may do.

use super::arguments::{Arguments, Checked, error};
use super::objects::{Class, Item};
use super::{Command, Reader};
use crate::constraints::{DesignRules, Scope};
use crate::tcl::Value;

const LIMIT: &str = "clock_path data_path rise fall";

pub const COMMANDS: &[Command<()>] = &[
    ("set_max_transition", LIMIT, |reader, arguments| reader.set_rule(arguments, DesignRules::SLEW, reader.units.time)),
    ("set_max_capacitance", LIMIT, |reader, arguments| {
        reader.set_rule(arguments, DesignRules::LOAD, reader.units.capacitance)
    }),
    ("set_max_fanout", "", |reader, arguments| reader.set_rule(arguments, DesignRules::FANOUT, 1.0)),
    ("set_dont_touch", "", |reader, arguments| reader.set_dont_touch(objects_and_switch(arguments)?)),
    ("unset_dont_touch", "", |reader, arguments| reader.set_dont_touch((arguments.objects(), false))),
    ("set_dont_touch_network", "no_propagate", |reader, arguments| reader.set_dont_touch_network(arguments)),
    ("set_dont_use", "", |reader, arguments| reader.set_dont_use(objects_and_switch(arguments)?)),
    ("unset_dont_use", "", |reader, arguments| reader.set_dont_use((arguments.objects(), false))),
];

/// The objects, and the `true` or `false` that may follow them.
fn objects_and_switch(arguments: &Arguments) -> Checked<(Value, bool)> {
    match &arguments.positional[..] {
        [] => error("expected a list of objects"),
        [list, switch] if matches!(switch.as_str(), "true" | "1" | "false" | "0") => {
            Ok((list.clone(), matches!(switch.as_str(), "true" | "1")))
        }
        _ => Ok((arguments.objects(), true)),
    }
}

impl Reader<'_> {
    fn set_rule(&mut self, arguments: &Arguments, rule: usize, unit: f64) -> Checked<()> {
        let (limit, list) = arguments.value_and_any_objects(unit)?;
        let mut objects = Vec::from_iter(list.is_none().then_some(None));
        let classes = [Class::Design, Class::Port, Class::Clock, Class::Pin, Class::Instance, Class::Net];
        for item in self.items(&list.unwrap_or_default(), &classes)? {
            match item {
                Item::Design => objects.push(None),
                _ => objects.extend(self.objects_of(item)?.into_iter().map(Some)),
            }
        }
        // Clock networks are neither sized nor checked.
        for object in objects.into_iter().filter(|_| arguments.has("data_path") || !arguments.has("clock_path")) {
            let known = &mut self.constraints.rules.entry(object).or_default().0[rule];
            *known = if arguments.only_edge().is_some() { known.min(limit) } else { limit }.max(f32::MIN_POSITIVE);
        }
        Ok(())
    }

    fn set_dont_touch(&mut self, (list, is_set): (Value, bool)) -> Checked<()> {
        let classes = [Class::Instance, Class::Net, Class::LibraryCell, Class::Design, Class::Port, Class::Pin];
        for item in self.items(&list, &classes)? {
            let own = if let Item::LibraryCell(cell) = item { Some(Scope::Cell(cell)) } else { None };
            for scope in self.leaves(item)?.map(Scope::Instance).chain(self.net_of(item).map(Scope::Net)).chain(own) {
                _ = if is_set {
                    self.constraints.dont_touch.insert(scope)
                } else {
                    self.constraints.dont_touch.remove(&scope)
                };
            }
        }
        Ok(())
    }

    /// Covers the gates after some nets, up to the registers.
    fn set_dont_touch_network(&mut self, arguments: &Arguments) -> Checked<()> {
        let mut open = Vec::new();
        for item in self.items(&arguments.objects(), &[Class::Clock, Class::Port, Class::Pin, Class::Net])? {
            open.extend(self.net_of(item));
            if let Item::Clock(clock) = item {
                open.extend(&self.constraints.clocks[clock].sources);
            }
        }
        let mut covered = hashbrown::HashSet::new();
        while let Some(net) = open.pop() {
            self.spend(self.instances_at(net).len())?;
            for instance in self.instances_at(net) {
                let nets = self.netlist.nets_of(instance);
                let outputs = self.cell(instance).outputs.iter();
                let fed = outputs.filter(|output| output.inputs.iter().any(|input| nets[input.pin] as usize == net));
                for after in fed.map(|output| nets[output.pin] as usize) {
                    open.extend((covered.insert((instance, after)) && !arguments.has("no_propagate")).then_some(after));
                }
            }
        }
        self.constraints.dont_touch.extend(covered.into_iter().map(|(instance, _)| Scope::Instance(instance)));
        Ok(())
    }

    fn set_dont_use(&mut self, (list, is_set): (Value, bool)) -> Checked<()> {
        for item in self.items(&list, &[Class::LibraryCell])? {
            if let Item::LibraryCell(cell) = item {
                self.constraints.dont_use.insert(cell, is_set);
            }
        }
        Ok(())
    }
}
