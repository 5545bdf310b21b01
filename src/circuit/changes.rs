//! The instances that differ from the netlist as it was given, and a Tcl script that makes the same changes.

use super::library::{Cell, Library};
use super::netlist::{InstanceId, Netlist};
use std::io::{Result, Write};

pub struct Change<'a> {
    pub instance: InstanceId,
    pub name: &'a str,
    pub old: &'a Cell,
    pub new: &'a Cell,
    /// For each pin of the new cell, the pin of the old one whose net it has.
    pub pins: &'a [usize],
}

pub fn changes<'a>(library: &'a Library, netlist: &'a Netlist) -> impl Iterator<Item = Change<'a>> {
    netlist.origins.iter().map(|(&instance, origin)| Change {
        instance,
        name: netlist.instance_names.get(instance),
        old: &library.cells[origin.cell],
        new: &library.cells[netlist.cell_of(instance)],
        pins: &origin.pins,
    })
}

impl<'a> Change<'a> {
    /// (old pin, new pin), for each net.
    fn pin_pairs(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.pins.iter().zip(&self.new.pins).map(|(&old, new)| (self.old.pins[old].name.as_str(), new.name.as_str()))
    }

    /// Those of the nets that are at a pin of another name now.
    pub fn moved_pins(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.pin_pairs().filter(|(old, new)| old != new)
    }
}

/// One Tcl word that stands for exactly this text.
fn word(text: &str) -> String {
    let quote = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || "_./".contains(c) || !c.is_ascii() => c.to_string(),
        _ if c.is_ascii_control() => format!("\\u{:04x}", u32::from(c)),
        _ => format!("\\{c}"),
    };
    text.chars().map(quote).collect()
}

/// A script for OpenSTA, to be run on the netlist as it was given.
pub fn write_eco(out: &mut dyn Write, library: &Library, netlist: &Netlist) -> Result<()> {
    out.write_all(include_bytes!("eco.tcl"))?;
    for change in changes(library, netlist) {
        // OpenSTA replaces a cell only by one with the same pins in the same order.
        let is_alike = change.old.pins.iter().map(|pin| &pin.name).eq(change.new.pins.iter().map(|pin| &pin.name));
        let (command, pins): (_, Vec<_>) = if is_alike {
            ("rumen_change", change.moved_pins().collect())
        } else {
            ("rumen_rebuild", change.pin_pairs().collect())
        };
        let pins: String = pins.into_iter().map(|(old, new)| format!(" {} {}", word(old), word(new))).collect();
        writeln!(out, "{command} {} {}{pins}", word(change.name), word(&change.new.name))?;
    }
    Ok(())
}
