//! Modules as they are written, with every connection reduced to bits.

use super::lexer::{Lexer, Token, name_of};
use crate::circuit::names::bit_range;
use crate::circuit::netlist::Direction;
use crate::files::{Allowance, Failure, Outcome, Source};
use hashbrown::HashMap;
use std::ops::Range;

const MAX_WIDTH: usize = 1 << 20;
const MAX_MODULE_BITS: usize = 1 << 27;
const MEMORY_PER_BYTE: usize = 5;
const MAX_NESTING: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bit {
    /// Counted through the wires of the module.
    Wire(u32),
    Constant(bool),
    /// x or z.
    Open,
}

pub struct Wire<'a> {
    pub name: &'a str,
    pub range: Option<(i64, i64)>,
    pub first_bit: u32,
    pub direction: Option<Direction>,
}

impl Wire<'_> {
    /// Most significant first.
    pub fn bits(&self) -> Range<u32> {
        self.first_bit..self.first_bit + self.range.map_or(1, |(first, last)| first.abs_diff(last) as u32 + 1)
    }
}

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
}

#[derive(Default)]
pub struct Module<'a> {
    pub source: usize,
    pub name: &'a str,
    pub name_token: Token<'a>,
    pub text: &'a str,
    pub port_order: Vec<&'a str>,
    pub wires: Vec<Wire<'a>>,
    wire_numbers: HashMap<&'a str, usize>,
    pub bit_count: u32,
    pub instances: Vec<Instantiation<'a>>,
    connections: Vec<Connection<'a>>,
    bits: Vec<Bit>,
    pub assignments: Vec<(Bit, Bit)>,
    /// What is wrong with it. That matters only if it is used: models of library cells need not be structural.
    pub failure: Option<Failure>,
}

impl<'a> Module<'a> {
    pub fn wire(&self, name: &str) -> Option<&Wire<'a>> {
        self.wire_numbers.get(name).map(|&number| &self.wires[number])
    }

    pub fn connections_of(&self, instance: &Instantiation) -> &[Connection<'a>] {
        &self.connections[instance.connections.start as usize..instance.connections.end as usize]
    }

    /// How many bits its instances and assignments connect.
    pub fn connected_bits(&self) -> usize {
        self.bits.len() + self.assignments.len()
    }

    pub fn bits_of(&self, connection: &Connection) -> &[Bit] {
        &self.bits[connection.bits.start as usize..connection.bits.end as usize]
    }
}

pub fn parse(sources: &[Source]) -> Outcome<Vec<Module<'_>>> {
    let mut modules = Vec::new();
    for (number, source) in sources.iter().enumerate() {
        source.ensure_memory(MEMORY_PER_BYTE)?;
        let (mut lexer, bits) = (Lexer::new(source)?, Allowance::new(8 * MAX_WIDTH + 16 * source.text.len()));
        while !lexer.token.is_empty() {
            match lexer.token {
                "module" | "macromodule" => {
                    modules.push(Parser { lexer: &mut lexer, module: Module::default(), bits: &bits }.module(number)?)
                }
                "primitive" => lexer.skip_past("endprimitive")?,
                ";" => _ = lexer.next()?,
                _ => return Err(lexer.unexpected("'module'")),
            }
        }
    }
    Ok(modules)
}

struct Parser<'a, 'l> {
    lexer: &'l mut Lexer<'a>,
    module: Module<'a>,
    /// For the wires, constants and selections of the whole file.
    bits: &'l Allowance,
}

fn direction_of(token: Token) -> Option<Direction> {
    [("input", Direction::Input), ("output", Direction::Output), ("inout", Direction::Inout)]
        .into_iter()
        .find(|word| word.0 == token)
        .map(|word| word.1)
}

fn is_net_word(token: Token) -> bool {
    matches!(
        token,
        "wire"
            | "tri"
            | "wand"
            | "wor"
            | "tri0"
            | "tri1"
            | "uwire"
            | "logic"
            | "reg"
            | "signed"
            | "supply0"
            | "supply1"
    )
}

impl<'a> Parser<'a, '_> {
    fn module(mut self, source: usize) -> Outcome<Module<'a>> {
        let first = self.lexer.next()?;
        (self.module.source, self.module.name_token, self.module.name) = (source, self.lexer.token, self.lexer.name()?);
        if let Err(failure) = self.header().and_then(|()| self.items()) {
            self.lexer.skip_past("endmodule").map_err(|_| failure.clone())?;
            self.module.failure = Some(failure);
        }
        self.module.text = self.lexer.text_from(first);
        Ok(self.module)
    }

    /// Skips `#(...)` or a delay.
    fn skip_parameters(&mut self) -> Outcome<()> {
        let mut depth = 0;
        let mut goes_on = self.lexer.take("#")?;
        while goes_on {
            match self.lexer.next()? {
                "(" => depth += 1,
                ")" => depth -= 1,
                "" => return Err(self.lexer.unexpected("')'")),
                _ => {}
            }
            goes_on = depth > 0 || self.lexer.token == "." || self.lexer.previous == ".";
        }
        Ok(())
    }

    fn header(&mut self) -> Outcome<()> {
        self.skip_parameters()?;
        if self.lexer.take("(")? && !self.lexer.take(")")? {
            let mut declared = None;
            loop {
                if let Some(direction) = direction_of(self.lexer.token) {
                    self.lexer.next()?;
                    declared = Some((direction, self.type_and_range()?));
                }
                let name = self.lexer.name()?;
                self.module.port_order.push(name);
                declared.map(|(direction, range)| self.declare(name, range, Some(direction))).transpose()?;
                if !self.lexer.take(",")? {
                    break;
                }
            }
            self.lexer.expect(")")?;
        }
        self.lexer.expect(";")
    }

    fn items(&mut self) -> Outcome<()> {
        while self.lexer.token != "endmodule" {
            match self.lexer.token {
                token if direction_of(token).is_some() || is_net_word(token) => self.declaration()?,
                "assign" => {
                    self.lexer.next()?;
                    self.skip_parameters()?;
                    self.list(|parser| parser.bits().and_then(|target| parser.assign(&target)))?;
                }
                "parameter" | "localparam" | "defparam" | "specparam" => self.lexer.skip_past(";")?,
                "specify" => self.lexer.skip_past("endspecify")?,
                ";" => _ = self.lexer.next()?,
                "always" | "initial" | "generate" | "function" | "task" | "always_comb" | "always_ff" | "and"
                | "nand" | "or" | "nor" | "xor" | "xnor" | "not" | "buf" => {
                    return Err(self.lexer.fail(format!(
                        "'{}' has no place in a netlist of library cells; synthesise and map the design first",
                        self.lexer.token
                    )));
                }
                token if name_of(token).is_none() || token == "module" => {
                    return Err(self.lexer.unexpected("an instance or 'endmodule'"));
                }
                _ => self.instantiations()?,
            }
        }
        if let Some(port) = self
            .module
            .port_order
            .iter()
            .find(|port| self.module.wire(port).is_none_or(|wire| wire.direction.is_none()))
        {
            return Err(self
                .lexer
                .source
                .fail_near(port, format!("port {port} is not declared as input, output or inout")));
        }
        self.lexer.expect("endmodule")
    }

    /// Items separated by commas, and the closing semicolon.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Outcome<()>) -> Outcome<()> {
        item(self)?;
        while self.lexer.take(",")? {
            item(self)?;
        }
        self.lexer.expect(";")
    }

    fn integer(&mut self) -> Outcome<i64> {
        let sign = if self.lexer.take("-")? { -1 } else { 1 };
        let value: i32 = self.lexer.token.parse().map_err(|_| self.lexer.unexpected("a whole number below 2^31"))?;
        self.lexer.next().map(|_| sign * i64::from(value))
    }

    fn range(&mut self) -> Outcome<Option<(i64, i64)>> {
        if !self.lexer.take("[")? {
            return Ok(None);
        }
        let first = self.integer()?;
        let last = if self.lexer.take(":")? { self.integer()? } else { first };
        self.check_width(first.abs_diff(last) as usize + 1)?;
        self.lexer.expect("]").map(|()| Some((first, last)))
    }

    fn check_width(&self, width: usize) -> Outcome<()> {
        let used = self.module.bit_count as usize + self.module.bits.len() + self.module.assignments.len();
        match () {
            _ if width > MAX_WIDTH => Err(self.lexer.fail(format!("a value may have {MAX_WIDTH} bits at most"))),
            _ if used > MAX_MODULE_BITS || !self.bits.spend(width) => {
                Err(self.lexer.fail("the buses have far more bits than a file of this size may hold"))
            }
            _ => Ok(()),
        }
    }

    fn type_and_range(&mut self) -> Outcome<Option<(i64, i64)>> {
        while is_net_word(self.lexer.token) {
            self.lexer.next()?;
        }
        self.range()
    }

    fn declare(
        &mut self,
        name: &'a str,
        range: Option<(i64, i64)>,
        direction: Option<Direction>,
    ) -> Outcome<Range<u32>> {
        self.check_width(range.map_or(1, |(first, last)| first.abs_diff(last) as usize + 1))?;
        let module = &mut self.module;
        let number = *module.wire_numbers.entry(name).or_insert_with(|| {
            module.wires.push(Wire { name, range, first_bit: module.bit_count, direction });
            module.bit_count = module.wires[module.wires.len() - 1].bits().end;
            module.wires.len() - 1
        });
        let wire = &mut module.wires[number];
        if wire.range != range {
            return Err(self
                .lexer
                .source
                .fail_near(name, format!("{name} was declared or used earlier with another width")));
        }
        wire.direction = wire.direction.or(direction);
        Ok(wire.bits())
    }

    fn declaration(&mut self) -> Outcome<()> {
        let keyword = self.lexer.next()?;
        let range = self.type_and_range()?;
        self.list(|parser| {
            let name = parser.lexer.name()?;
            let bits = parser.declare(name, range, direction_of(keyword))?.map(Bit::Wire);
            if let Some(level) = keyword.strip_prefix("supply") {
                parser.module.assignments.extend(bits.clone().map(|bit| (bit, Bit::Constant(level == "1"))));
            }
            if parser.lexer.token == "=" { parser.assign(&bits.collect::<Vec<_>>()) } else { Ok(()) }
        })
    }

    fn assign(&mut self, target: &[Bit]) -> Outcome<()> {
        self.lexer.expect("=")?;
        let value = self.bits()?;
        if !matches!(self.lexer.token, "," | ";" | "") {
            return Err(self.lexer.fail("an assign may only connect nets; synthesise and map the design first"));
        }
        let padded = value.into_iter().rev().chain(std::iter::repeat(Bit::Constant(false)));
        self.module.assignments.extend(target.iter().copied().rev().zip(padded));
        Ok(())
    }

    fn instantiations(&mut self) -> Outcome<()> {
        let (mut lead, kind) = (Some(self.lexer.token), self.lexer.name()?);
        self.skip_parameters()?;
        self.list(|parser| {
            let (lead, name) = (lead.take().unwrap_or(parser.lexer.previous), parser.lexer.name()?);
            if parser.lexer.token == "[" {
                return Err(parser.lexer.fail("arrays of instances are not supported"));
            }
            let first = parser.module.connections.len() as u32;
            parser.lexer.expect("(")?;
            while !parser.lexer.take(")")? {
                parser.connection()?;
                if parser.lexer.token != ")" && !parser.lexer.take(",")? {
                    return Err(parser.lexer.unexpected("',' or ')'"));
                }
            }
            let connections = first..parser.module.connections.len() as u32;
            parser.module.instances.push(Instantiation { kind, lead, name, connections });
            Ok(())
        })
    }

    fn connection(&mut self) -> Outcome<()> {
        let port = if self.lexer.take(".")? { Some(self.lexer.name()?) } else { None };
        port.map(|_| self.lexer.expect("(")).transpose()?;
        let (first, start) = (self.lexer.token, self.module.bits.len());
        if !matches!(first, ")" | ",") {
            self.expression(0)?;
        }
        let (expression, bits) = (self.lexer.text_from(first), start as u32..self.module.bits.len() as u32);
        self.module.connections.push(Connection { port, expression, bits });
        port.map_or(Ok(()), |_| self.lexer.expect(")"))
    }

    fn bits(&mut self) -> Outcome<Vec<Bit>> {
        let start = self.module.bits.len();
        self.expression(0).map(|()| self.module.bits.split_off(start))
    }

    /// Appends the bits of an expression to the module's.
    fn expression(&mut self, depth: usize) -> Outcome<()> {
        let start = self.module.bits.len();
        if depth > MAX_NESTING {
            return Err(self.lexer.fail(format!("more than {MAX_NESTING} nested braces")));
        }
        if self.lexer.take("{")? {
            self.expression(depth + 1)?;
            while self.lexer.take(",")? {
                self.expression(depth + 1)?;
            }
            self.check_width(self.module.bits.len() - start)?;
            return self.lexer.expect("}");
        }
        if name_of(self.lexer.token).is_some() {
            return self.selection();
        }
        let size = match self.lexer.token.bytes().next() {
            Some(b'\'') => None,
            Some(b'0'..=b'9') => Some(self.integer()? as usize),
            Some(b'~' | b'!' | b'(') => {
                return Err(self.lexer.fail("a connection may only name nets; synthesise and map the design first"));
            }
            _ => return Err(self.lexer.unexpected("a net or a constant")),
        };
        match (size, self.lexer.token) {
            (Some(copies), "{") => {
                self.expression(depth + 1)?;
                let once = self.module.bits.split_off(start);
                self.check_width(once.len().saturating_mul(copies))?;
                self.module.bits.extend(once.repeat(copies));
            }
            (Some(value), token) if !token.starts_with('\'') => {
                self.module.bits.extend((0..32).rev().map(|bit| Bit::Constant(value >> bit & 1 != 0)))
            }
            _ => self.based_number(size.unwrap_or(32))?,
        }
        Ok(())
    }

    fn selection(&mut self) -> Outcome<()> {
        let name = self.lexer.name()?;
        let selected = self.range()?;
        let known = self.module.wire(name).map(|wire| (wire.bits(), wire.range));
        self.check_width(known.as_ref().filter(|_| selected.is_none()).map_or(1, |(bits, _)| bits.len()))?;
        match (known, selected) {
            (Some((bits, _)), None) => self.module.bits.extend(bits.map(Bit::Wire)),
            (None, None) => {
                let implicit = self.declare(name, None, None)?;
                self.module.bits.push(Bit::Wire(implicit.start));
            }
            (Some((bits, Some((top, bottom)))), Some((first, last)))
                if [first, last].iter().all(|bit| (top.min(bottom)..=top.max(bottom)).contains(bit)) =>
            {
                self.module
                    .bits
                    .extend(bit_range(first, last).map(|bit| Bit::Wire(bits.start + bit.abs_diff(top) as u32)));
            }
            (_, Some((first, _))) => {
                return Err(self
                    .lexer
                    .source
                    .fail_near(name, format!("{name} is not declared with the bits selected here, from {first}")));
            }
        }
        Ok(())
    }

    /// The part of `4'b10x1` from the apostrophe on.
    fn based_number(&mut self, width: usize) -> Outcome<()> {
        self.check_width(width)?;
        let mut text = self.lexer.next()?[1..].trim_start_matches(['s', 'S']).to_ascii_lowercase();
        if text.len() == 1 && "bodh".contains(&text) {
            text += &self.lexer.next()?.to_ascii_lowercase();
        }
        let digits = text.get(1..).unwrap_or("").replace('_', "");
        let binary = |value: u128, bits: u32| (0..bits).map(move |bit| Bit::Constant(value >> bit & 1 != 0));
        let by_digit = |bits: u32| {
            let digit = |c: char| match c {
                'x' | 'z' | '?' => Some(vec![Bit::Open; bits as usize]),
                _ => c.to_digit(1 << bits).map(|value| binary(value.into(), bits).collect()),
            };
            digits.chars().rev().map(digit).collect::<Option<Vec<_>>>().map(|groups| groups.concat())
        };
        let lowest_first = match text.bytes().next() {
            Some(b'b') => by_digit(1),
            Some(b'o') => by_digit(3),
            Some(b'h') => by_digit(4),
            Some(b'd') => digits.parse().ok().map(|value| binary(value, 128).collect()).or_else(|| by_digit(1)),
            _ => None,
        };
        let mut bits = lowest_first
            .filter(|bits| !bits.is_empty())
            .ok_or_else(|| self.lexer.fail(format!("'{text:.40} is not a number")))?;
        bits.resize(width, if bits.last() == Some(&Bit::Open) { Bit::Open } else { Bit::Constant(false) });
        self.module.bits.extend(bits.into_iter().rev());
        Ok(())
    }
}
