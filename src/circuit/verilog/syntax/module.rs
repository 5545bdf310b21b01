//! Modules as they are written, with every connection reduced to bits.

use super::parameters::{Override, Parameters};
use super::scanner::Token;
use crate::names::split_range;
use crate::netlist::Direction;
use files::Failure;
use hashbrown::HashMap;
use std::ops::Range;

/// The first and the last index of a bus or an array. `None` for a scalar.
pub type Indices = Option<(i64, i64)>;

pub fn width_of(indices: Indices) -> usize {
    indices.map_or(1, |(first, last)| first.abs_diff(last) as usize + 1)
}

/// How far `index` is from the first of `indices`, if it is among them.
pub fn position_of(indices: Indices, index: i64) -> Option<u32> {
    let (first, last) = indices?;
    (first.min(last)..=first.max(last)).contains(&index).then(|| index.abs_diff(first) as u32)
}

/// The index at a position. The inverse of `position_of`.
pub fn index_at(indices: Indices, position: usize) -> Option<i64> {
    indices.map(|(first, last)| first + position as i64 * (last - first).signum())
}

/// Takes `a[3]` apart.
pub fn split_bit(name: &str) -> Option<(&str, i64)> {
    split_range(name)
        .filter(|(bus, index, _)| name[bus.len()..] == format!("[{index}]"))
        .map(|(bus, index, _)| (bus, index))
}

/// A name, with an index if it is one of a bus or an array.
#[derive(Clone, Copy)]
pub struct Indexed<'a>(pub &'a str, pub Option<i64>);

impl std::fmt::Display for Indexed<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.0)?;
        self.1.map_or(Ok(()), |index| write!(out, "[{index}]"))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bit {
    /// Counted through the wires of the module.
    Wire(u32),
    Constant(bool),
    /// x or z.
    Open,
}

impl Bit {
    pub fn wire(self) -> Option<u32> {
        if let Bit::Wire(bit) = self { Some(bit) } else { None }
    }
}

pub struct Wire<'a> {
    pub name: &'a str,
    pub range: Indices,
    pub first_bit: u32,
    pub direction: Option<Direction>,
}

impl Wire<'_> {
    /// Most significant first.
    pub fn bits(&self) -> Range<u32> {
        self.first_bit..self.first_bit + width_of(self.range) as u32
    }
}

/// An item of a module's header.
#[derive(Default)]
pub struct Port<'a> {
    /// `None` for one that can only be connected by position.
    pub name: Option<&'a str>,
    /// Whether the name is not that of the wire behind it.
    pub is_renamed: bool,
    pub range: Indices,
    /// Most significant first.
    pub bits: Vec<(u32, Direction)>,
}

#[derive(Clone)]
pub struct Connection<'a> {
    /// `None` for one by position.
    pub port: Option<&'a str>,
    pub expression: &'a str,
    /// In `Module::bits`.
    pub bits: Range<u32>,
}

pub struct Instantiation<'a> {
    pub kind: &'a str,
    /// The token of the kind, or the comma that stands for it in a list of instances.
    pub lead: Token<'a>,
    pub name: &'a str,
    pub connections: Range<u32>,
    /// The parenthesis after the connections.
    pub closing: Token<'a>,
    pub details: Option<Box<Details<'a>>>,
}

/// The rare parts of an instantiation, kept apart so that the common case stays small.
#[derive(Default)]
pub struct Details<'a> {
    pub array: Indices,
    /// The text `#(...)`.
    pub parameters: &'a str,
    /// Whether it has `.name` or `.*`.
    pub is_implicit: bool,
    pub has_wildcard: bool,
}

impl Instantiation<'_> {
    pub fn array(&self) -> Indices {
        self.details.as_ref()?.array
    }

    pub fn member_count(&self) -> usize {
        width_of(self.array())
    }

    pub fn member_name(&self, member: usize) -> Indexed<'_> {
        Indexed(self.name, index_at(self.array(), member))
    }
}

/// A weak driver: `pullup`, `pulldown`, `tri0` or `tri1`.
pub struct Pull<'a> {
    pub bit: u32,
    pub value: bool,
    pub keyword: Token<'a>,
}

#[derive(Default)]
pub struct Module<'a> {
    pub source: usize,
    pub name: &'a str,
    pub name_token: Token<'a>,
    /// The name after `endmodule :`.
    pub label: Option<Token<'a>>,
    pub text: &'a str,
    pub ports: Vec<Port<'a>>,
    pub port_numbers: HashMap<&'a str, usize>,
    /// Whether a wire is behind several ports, which joins them.
    pub has_feedthrough: bool,
    pub wires: Vec<Wire<'a>>,
    pub wire_numbers: HashMap<&'a str, usize>,
    pub bit_count: u32,
    pub instances: Vec<Instantiation<'a>>,
    pub connections: Vec<Connection<'a>>,
    pub bits: Vec<Bit>,
    pub assignments: Vec<(Bit, Bit)>,
    pub pulls: Vec<Pull<'a>>,
    pub parameters: Parameters<'a>,
    pub overrides: Vec<Override<'a>>,
    /// What is passed over: the cause, its first place, and how often it occurs.
    pub notes: Vec<(&'static str, Token<'a>, usize)>,
    /// What is wrong with it. That matters only if it is used: models of library cells need not be structural.
    pub failure: Option<Failure>,
}

impl<'a> Module<'a> {
    pub fn wire(&self, name: &str) -> Option<&Wire<'a>> {
        self.wire_numbers.get(name).map(|&number| &self.wires[number])
    }

    pub fn has_body(&self) -> bool {
        !self.instances.is_empty()
            || !self.assignments.is_empty()
            || self.pulls.iter().any(|pull| pull.keyword.starts_with("pull"))
            || self.has_feedthrough
            || self.failure.is_some()
    }

    pub fn note(&mut self, near: Token<'a>, cause: &'static str) {
        match self.notes.iter_mut().find(|note| note.0 == cause) {
            Some(note) => note.2 += 1,
            None => self.notes.push((cause, near, 1)),
        }
    }

    pub fn wire_of(&self, bit: u32) -> &Wire<'a> {
        &self.wires[self.wires.partition_point(|wire| wire.first_bit <= bit) - 1]
    }

    /// The bits of the port that a connection is for, which may name one bit of a bus.
    pub fn port_bits(&self, position: usize, connection: &Connection) -> Option<&[(u32, Direction)]> {
        let Some(name) = connection.port else { return Some(&self.ports.get(position)?.bits) };
        let port = |name| self.port_numbers.get(name).map(|&number| &self.ports[number]);
        port(name).map(|port| &port.bits[..]).or_else(|| {
            let (bus, index) = split_bit(name)?;
            let bus = port(bus)?;
            Some(&bus.bits[position_of(bus.range, index)? as usize..][..1])
        })
    }

    /// Each bit of a bus that is spelled as an escaped name is, and the bit of that name.
    pub fn namesakes(&self) -> Vec<[u32; 2]> {
        let namesake = |escaped: &Wire| {
            let bus = self.wire(split_range(escaped.name)?.0)?;
            Some([bus.first_bit + position_of(bus.range, split_bit(escaped.name)?.1)?, escaped.first_bit])
        };
        self.wires.iter().filter(|wire| wire.range.is_none()).filter_map(namesake).collect()
    }

    pub fn connections_of(&self, instance: &Instantiation) -> &[Connection<'a>] {
        &self.connections[instance.connections.start as usize..instance.connections.end as usize]
    }

    /// How many bits its instances and assignments connect.
    pub fn connected_bits(&self) -> usize {
        self.bits.len() + self.assignments.len() + self.pulls.len()
    }

    pub fn bits_of(&self, connection: &Connection) -> &[Bit] {
        &self.bits[connection.bits.start as usize..connection.bits.end as usize]
    }
}

pub const MAX_WIDTH: usize = 1 << 20;

/// What fills the bits above those of an expression.
pub fn padding_of(expression: &str) -> Bit {
    match expression {
        "'1" => Bit::Constant(true),
        "" | "'x" | "'X" | "'z" | "'Z" => Bit::Open,
        _ => Bit::Constant(false),
    }
}
