//! Which bits reach the ports of a single instance, or of one member of an array.

use super::hierarchy::Hierarchy;
use super::syntax::module::{Bit, Connection, Instantiation, Module, padding_of};
use crate::library::Cell;
use files::{Failure, Outcome};

#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub hierarchy: &'a Hierarchy<'a>,
    /// The module that it is written in.
    pub module: &'a Module<'a>,
    pub instance: &'a Instantiation<'a>,
    /// From the left of the array's range.
    pub position: usize,
}

impl<'a> Member<'a> {
    pub fn connections(self) -> impl Iterator<Item = (usize, &'a Connection<'a>)> {
        self.module.connections_of(self.instance).iter().enumerate()
    }

    pub fn fail(self, near: &str, cause: std::fmt::Arguments) -> Failure {
        self.hierarchy.fail(self.module, near, format!("instance {}: {cause}", self.instance.name))
    }

    fn unknown_port(self, position: usize, port: Option<&str>) -> Failure {
        let port = port.map_or(format!("at position {}", position + 1), String::from);
        self.fail(self.instance.name, format_args!("{} has no port {port}", self.instance.kind))
    }

    /// Its `width` bits of a connection. Constants take any width, but a net of the wrong width is a mistake.
    #[inline]
    pub fn fit(self, connection: &Connection, width: usize) -> Outcome<impl Iterator<Item = Bit> + use<'a>> {
        let (mut bits, mut padding) = (self.module.bits_of(connection), Bit::Open);
        if bits.len() != width && width > 0 {
            let count = self.instance.member_count();
            padding = if bits.is_empty() { Bit::Open } else { padding_of(connection.expression) };
            // In an array, only a constant of equal bits means the same whether it is split or repeated.
            let is_constant = || bits.iter().all(|&bit| bit.wire().is_none() && (count == 1 || bit == padding));
            if bits.len() == width * count {
                bits = &bits[self.position * width..][..width];
            } else if !is_constant() {
                let members = if count > 1 { format!(", on each of {count} instances") } else { String::new() };
                let cause = format_args!("{} bits are connected to a port of {width}{members}", bits.len());
                return Err(self.fail(connection.expression, cause));
            }
        }
        Ok(std::iter::repeat_n(padding, width.saturating_sub(bits.len()))
            .chain(bits[bits.len().saturating_sub(width)..].iter().copied()))
    }

    /// Gives `connect` each pin of `cell` that has a connection, and its bit.
    #[inline]
    pub fn connect_pins(self, cell: &Cell, mut connect: impl FnMut(usize, Bit)) -> Outcome<()> {
        for (position, connection) in self.connections() {
            let port = self.hierarchy.port_name(self.instance, position, connection);
            let single = port.and_then(|name| cell.find_pin(name));
            let pins = match cell.buses.iter().find(|bus| Some(bus.0.as_str()) == port) {
                Some((_, pins)) => pins,
                None if single.is_some() => single.as_slice(),
                None if port.is_some_and(|name| is_supply(cell, name)) => continue,
                None => return Err(self.unknown_port(position, port)),
            };
            pins.iter().zip(self.fit(connection, pins.len())?).for_each(|(&pin, bit)| connect(pin, bit));
        }
        Ok(())
    }

    /// The bits of `inner` that a connection is for.
    pub fn inner_bits(self, inner: &Module, position: usize, connection: &Connection) -> Outcome<Vec<u32>> {
        if let Some(bits) = inner.port_bits(position, connection) {
            return Ok(bits.iter().map(|bit| bit.0).collect());
        }
        // A port may be declared and yet be missing from the header.
        let wire = connection.port.and_then(|name| inner.wire(name)).filter(|wire| wire.direction.is_some());
        let wire = wire.filter(|_| inner.ports.iter().all(|port| !port.is_renamed));
        wire.map(|wire| wire.bits().collect()).ok_or_else(|| self.unknown_port(position, connection.port))
    }
}

/// Whether `port` is a supply pin. Older libraries do not list theirs, so the name may have to tell.
pub fn is_supply(cell: &Cell, port: &str) -> bool {
    let usual = ["VDD", "VSS", "VCC", "GND", "VPWR", "VGND", "VPB", "VNB", "VNW", "VPW", "VBP", "VBN"];
    cell.supply_pins.iter().any(|pin| pin == port) || usual.iter().any(|name| name.eq_ignore_ascii_case(port))
}
