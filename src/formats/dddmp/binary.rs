//! The binary form of a node: one byte that says how its variable and its children are given, then the numbers that
//! this leaves open.

use crate::graph::{Graph, Link, Vertex};
use crate::text::{Attempt, Text, put};

/// These bytes are written as a zero and their place in this list, so that text-mode transfers do no harm.
const ESCAPED: [u8; 4] = [0x00, b'\n', b'\r', 0x1a];

/// Where the two-bit codes of the variable, the then-child and the else-child lie in the first byte.
const SHIFTS: [u8; 3] = [5, 3, 0];
const COMPLEMENT: u8 = 1 << 2;

const TERMINAL: u8 = 0;
const ABSOLUTE: u8 = 1;
/// Counted back from a base: the node's own number for a child, the upper child's rank for a variable.
const RELATIVE: u8 = 2;
const ADJACENT: u8 = 3;

#[derive(Clone, Copy, Default)]
struct Field {
    code: u8,
    number: usize,
}

impl Field {
    fn shortest(value: usize, base: usize) -> Field {
        match base - value {
            distance if distance > value => Field { code: ABSOLUTE, number: value },
            1 => Field { code: ADJACENT, number: 0 },
            distance => Field { code: RELATIVE, number: distance },
        }
    }

    fn has_number(self) -> bool {
        matches!(self.code, ABSOLUTE | RELATIVE)
    }

    /// The number takes seven bits a byte.
    fn number_len(self) -> u32 {
        self.number.max(1).ilog2() / 7 + 1
    }

    fn value(self, base: usize) -> Option<usize> {
        match self.code {
            TERMINAL => Some(1),
            ABSOLUTE => Some(self.number),
            RELATIVE => base.checked_sub(self.number),
            _ => base.checked_sub(1),
        }
    }
}

#[derive(Default)]
pub struct Record {
    fields: [Field; 3],
    is_complement: bool,
}

/// The rank of the upper of two vertices. That of a constant is `ranks`.
pub fn top_rank(graph: &Graph, ranks: usize, children: [Link; 2]) -> usize {
    let rank = |link| if let Vertex::Branch(rank, ..) = graph[link] { rank as usize } else { ranks };
    rank(children[0]).min(rank(children[1]))
}

fn read_byte(input: &mut &[u8]) -> Result<u8, &'static str> {
    let mut next = || input.split_off_first().copied().ok_or("the file ends in the middle of the nodes");
    match next()? {
        0 => ESCAPED.get(usize::from(next()?)).copied().ok_or("a zero byte starts no escape"),
        byte => Ok(byte),
    }
}

fn write_byte(byte: u8, out: &mut Text) -> Attempt {
    match ESCAPED.iter().position(|&escaped| escaped == byte) {
        Some(place) => put!(out, &[0, place as u8][..]),
        None => put!(out, &[byte][..]),
    }
    Ok(())
}

impl Record {
    /// Vertex 1 of `graph` is the constant 1, and so is any other constant.
    pub fn of(graph: &Graph, ranks: usize, link: Link) -> Record {
        let Vertex::Branch(rank, high, low) = graph[link] else { return Record::default() };
        let child = |child: Link| match child.number() {
            1 => Field::default(),
            number => Field::shortest(number, link.number()),
        };
        let variable = Field::shortest(rank as usize, top_rank(graph, ranks, [high, low]));
        Record { fields: [variable, child(high), child(low)], is_complement: low.is_complement() }
    }

    /// The vertex that this record adds to `graph`. Its variable is not yet checked.
    pub fn vertex(&self, graph: &Graph, ranks: usize) -> Result<Vertex, &'static str> {
        let ([variable, high, low], own) = (self.fields, graph.vertices.len() + 1);
        if variable.code == TERMINAL {
            return Ok(Vertex::Constant(1.0));
        }
        let child = |field: Field| {
            let number = field.value(own).filter(|number| (1..own).contains(number));
            number.map(|number| Link(number as i32)).ok_or("a child is not an earlier node")
        };
        let (high, low) = (child(high)?, child(low)?.not_if(self.is_complement));
        let rank = variable.value(top_rank(graph, ranks, [high, low])).and_then(|rank| u32::try_from(rank).ok());
        Ok(Vertex::Branch(rank.ok_or("the variable is not in the support")?, high, low))
    }

    pub fn read(input: &mut &[u8]) -> Result<Record, &'static str> {
        let codes = read_byte(input)?;
        let mut fields = SHIFTS.map(|shift| Field { code: codes >> shift & 3, number: 0 });
        if codes >= 0x80 || fields[0].code == TERMINAL && codes != 0 {
            return Err("the first byte is no node code");
        }
        for field in fields.iter_mut().filter(|field| field.has_number()) {
            // The low bit of a byte says that another follows.
            let mut byte = 1;
            while byte & 1 != 0 {
                byte = read_byte(input)?;
                field.number = field.number << 7 | usize::from(byte >> 1);
                if field.number > i32::MAX as usize {
                    return Err("a number is too large");
                }
            }
        }
        Ok(Record { fields, is_complement: codes & COMPLEMENT != 0 })
    }

    pub fn write(&self, out: &mut Text) -> Attempt {
        let codes: u8 = self.fields.iter().zip(SHIFTS).map(|(field, shift)| field.code << shift).sum();
        write_byte(codes | if self.is_complement { COMPLEMENT } else { 0 }, out)?;
        for field in self.fields.iter().filter(|field| field.has_number()) {
            for rest in (0..field.number_len()).rev() {
                write_byte(((field.number >> (7 * rest)) << 1) as u8 | u8::from(rest > 0), out)?;
            }
        }
        Ok(())
    }

    /// The codes, and each number with its length in bytes.
    pub fn describe(&self, out: &mut Text) -> Attempt {
        let [variable, high, low] = self.fields.map(|field| i32::from(field.code));
        put!(out, "c  : v ", variable, " | T ", high, " | E ", if self.is_complement { -low } else { low }, "\n");
        for (field, label) in self.fields.iter().zip(["v", "T", "E"]).filter(|(field, _)| field.has_number()) {
            put!(out, label, "(", field.number_len() as usize, "): ", field.number, "\n");
        }
        Ok(())
    }
}
