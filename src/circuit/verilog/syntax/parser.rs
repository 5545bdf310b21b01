//! The statements of a module.

use super::lexer::Lexer;
use super::module::{
    Bit, Connection, Details, Indices, Instantiation, MAX_WIDTH, Module, Pull, Wire, padding_of, width_of,
};
use super::scanner::{Token, name_of};
use crate::netlist::Direction;
use files::{Allowance, Failure, Outcome, Source};
use std::ops::Range;

const MEMORY_PER_BYTE: usize = 5;

/// How many bits the declarations and connections of so much text may have.
pub fn bit_allowance(bytes: usize) -> Allowance {
    Allowance::new(8 * MAX_WIDTH + 16 * bytes)
}

pub fn parse(sources: &[Source], file_bytes: usize) -> Outcome<Vec<Module<'_>>> {
    let mut modules = Vec::new();
    for (number, source) in sources.iter().enumerate() {
        source.ensure_memory(MEMORY_PER_BYTE)?;
        let (mut lexer, bits) = (Lexer::new(source)?, bit_allowance(source.text.len().min(file_bytes)));
        while !lexer.token.is_empty() {
            match lexer.token {
                "module" | "macromodule" => {
                    modules.push(Parser { lexer: &mut lexer, module: Module::default(), bits: &bits }.module(number)?)
                }
                "primitive" => lexer.skip_past("endprimitive")?,
                "timeunit" | "timeprecision" => lexer.skip_past(";")?,
                ";" => _ = lexer.next()?,
                _ => return Err(lexer.unexpected("'module'")),
            }
        }
    }
    Ok(modules)
}

pub struct Parser<'a, 'l> {
    pub lexer: &'l mut Lexer<'a>,
    pub module: Module<'a>,
    /// For the wires, constants and selections of the whole file.
    pub bits: &'l Allowance,
}

pub fn direction_of(token: Token) -> Option<Direction> {
    [("input", Direction::Input), ("output", Direction::Output), ("inout", Direction::Inout)]
        .into_iter()
        .find(|word| word.0 == token)
        .map(|word| word.1)
}

fn is_net_word(token: Token) -> bool {
    matches!(
        token,
        "wire" | "tri" | "uwire" | "logic" | "reg" | "trireg" | "signed" | "unsigned" | "vectored" | "scalared"
    ) || matches!(token, "wand" | "wor" | "triand" | "trior" | "tri0" | "tri1" | "supply0" | "supply1")
}

fn is_switch(token: Token) -> bool {
    matches!(token, "bufif0" | "bufif1" | "notif0" | "notif1")
        || matches!(token.trim_start_matches('r'), "nmos" | "pmos" | "cmos" | "tranif0" | "tranif1")
}

/// What a declaration says before its names.
pub struct NetType<'a> {
    direction: Option<Direction>,
    range: Indices,
    /// The keyword of a supply, or of a net with a pull.
    level: Option<Token<'a>>,
}

impl<'a> Parser<'a, '_> {
    fn module(mut self, source: usize) -> Outcome<Module<'a>> {
        let first = self.lexer.next()?;
        (self.module.source, self.module.name_token, self.module.name) = (source, self.lexer.token, self.lexer.name()?);
        if let Err(failure) = self.contents() {
            self.lexer.skip_past("endmodule").map_err(|_| failure.clone())?;
            self.module.failure = Some(failure);
        }
        self.module.text = self.lexer.text_from(first);
        if self.lexer.take(":")? {
            self.module.label = Some(self.lexer.token);
            self.lexer.name()?;
            self.module.text = self.lexer.text_from(first);
        }
        if let Some(directive) = self.lexer.unconnected_drive {
            self.module.note(directive, "`unconnected_drive is ignored; open inputs stay undriven");
        }
        Ok(self.module)
    }

    /// Skips `#(...)` or `#1.5`.
    pub fn skip_delay(&mut self) -> Outcome<()> {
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

    /// Passes over what may follow the keyword of a net, an `assign` or a gate.
    fn strength_and_delay(&mut self) -> Outcome<()> {
        if self.lexer.token == "(" {
            let level = self.lexer.peek()[0];
            let is_drive = level
                .strip_suffix(['0', '1'])
                .is_some_and(|drive| matches!(drive, "supply" | "strong" | "pull" | "weak" | "highz"));
            if is_drive || matches!(level, "small" | "medium" | "large") {
                let (keyword, mut levels) = (self.lexer.previous, Vec::new());
                self.lexer.next().and_then(|_| self.lexer.collect_until(&[], &mut levels))?;
                self.lexer.expect(")")?;
                let is_weak = |level: &Token| ["pull", "weak", "highz"].iter().any(|weak| level.starts_with(weak));
                if levels.iter().any(is_weak) && !keyword.starts_with("pull") {
                    self.module.note(level, "this drive strength is ignored; all drivers are strong");
                }
            }
        }
        if self.lexer.token == "#" {
            self.module.note(self.lexer.token, "this delay is ignored; delays come from the library");
            self.skip_delay()?;
        }
        Ok(())
    }

    fn contents(&mut self) -> Outcome<()> {
        let ports = self.header()?;
        while self.lexer.token != "endmodule" {
            self.item()?;
        }
        self.resolve_ports(&ports)?;
        self.lexer.expect("endmodule")
    }

    fn item(&mut self) -> Outcome<()> {
        match self.lexer.token {
            token if direction_of(token).is_some() || self.is_at_net_word() => self.declaration(),
            "assign" => {
                self.lexer.next()?;
                self.strength_and_delay()?;
                self.list(|parser| parser.bits().and_then(|target| parser.assign(&target)))
            }
            "tran" | "rtran" | "buf" | "pullup" | "pulldown" => {
                let keyword = self.lexer.next()?;
                self.strength_and_delay()?;
                self.list(|parser| parser.primitive(keyword))
            }
            // Before SystemVerilog, a module could have one of these names.
            "alias" if self.lexer.peek()[1] != "(" => self.alias(),
            "timeunit" | "timeprecision" if name_of(self.lexer.peek()[0]).is_none() => self.lexer.skip_past(";"),
            "parameter" | "localparam" => self.parameter_list().and_then(|()| self.lexer.skip_past(";")),
            "defparam" => self.defparam(),
            "specparam" => self.lexer.skip_past(";"),
            "specify" => self.lexer.skip_past("endspecify"),
            ";" => self.lexer.next().map(drop),
            token @ ("always" | "initial" | "generate" | "genvar" | "for" | "if" | "function" | "task"
            | "always_comb" | "always_ff" | "and" | "nand" | "or" | "nor" | "xor" | "xnor" | "not") => {
                Err(self.not_mapped(token))
            }
            token if name_of(token).is_none() || token == "module" => {
                Err(self.lexer.unexpected("an instance or 'endmodule'"))
            }
            _ => self.instantiations(),
        }
    }

    fn not_mapped(&self, keyword: Token) -> Failure {
        let cause =
            format!("'{keyword}' has no place in a netlist of library cells; synthesise and map the design first");
        self.lexer.source.fail_near(keyword, cause)
    }

    /// Items separated by commas, and the closing semicolon.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Outcome<()>) -> Outcome<()> {
        item(self)?;
        while self.lexer.take(",")? {
            item(self)?;
        }
        self.lexer.expect(";")
    }

    /// Before SystemVerilog, `var` could be the name of a net or a module.
    fn is_at_net_word(&self) -> bool {
        let is_type = |[first, second]: [Token; 2]| first == "[" || name_of(first).is_some() && second != "(";
        is_net_word(self.lexer.token) || self.lexer.token == "var" && is_type(self.lexer.peek())
    }

    pub fn net_type(&mut self) -> Outcome<NetType<'a>> {
        let (direction, mut level) = (direction_of(self.lexer.token), None);
        direction.map(|_| self.lexer.next()).transpose()?;
        while self.is_at_net_word() {
            match self.lexer.next()? {
                word @ ("wand" | "wor" | "triand" | "trior") => {
                    self.module.note(word, "wired logic is ignored; this net is taken as a plain wire")
                }
                word @ "trireg" => {
                    self.module.note(word, "stored charge is ignored; this net is taken as a plain wire")
                }
                // What is outside drives such a port.
                "supply0" | "supply1" if matches!(direction, Some(Direction::Input | Direction::Inout)) => {}
                word @ ("tri0" | "tri1" | "supply0" | "supply1") => level = Some(word),
                _ => {}
            }
            self.strength_and_delay()?;
        }
        let range = self.range()?;
        self.strength_and_delay().map(|()| NetType { direction, range, level })
    }

    pub fn declare(&mut self, name: &'a str, range: Indices, direction: Option<Direction>) -> Outcome<Range<u32>> {
        self.check_width(width_of(range))?;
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

    /// Reads one name of a declaration, with its value if it has one.
    pub fn declare_net(&mut self, net_type: &NetType<'a>) -> Outcome<&'a str> {
        let name = self.lexer.name()?;
        let bits = self.declare(name, net_type.range, net_type.direction)?;
        if let Some(keyword) = net_type.level {
            let value = keyword.ends_with('1');
            if keyword.starts_with("supply") {
                self.module.assignments.extend(bits.clone().map(|bit| (Bit::Wire(bit), Bit::Constant(value))));
            } else {
                self.module.pulls.extend(bits.clone().map(|bit| Pull { bit, value, keyword }));
            }
        }
        match self.lexer.token {
            "=" => self.assign(&bits.map(Bit::Wire).collect::<Vec<_>>()).map(|()| name),
            "[" => Err(self.lexer.fail(format!("{name} is an array of nets; only buses are supported"))),
            _ => Ok(name),
        }
    }

    fn declaration(&mut self) -> Outcome<()> {
        let net_type = self.net_type()?;
        self.list(|parser| parser.declare_net(&net_type).map(drop))
    }

    fn assign(&mut self, target: &[Bit]) -> Outcome<()> {
        self.lexer.expect("=")?;
        let (first, value) = (self.lexer.token, self.bits()?);
        if !matches!(self.lexer.token, "," | ";" | ")" | "") {
            return Err(self.lexer.fail("an assign may only connect nets; synthesise and map the design first"));
        }
        let padded = value.into_iter().rev().chain(std::iter::repeat(padding_of(first)));
        self.module.assignments.extend(target.iter().copied().rev().zip(padded));
        Ok(())
    }

    fn alias(&mut self) -> Outcome<()> {
        self.lexer.next()?;
        let first = self.bits()?;
        self.lexer.expect("=")?;
        loop {
            let other = self.bits()?;
            if other.len() != first.len() {
                return Err(self.lexer.fail(format!("an alias joins {} bits to {}", first.len(), other.len())));
            }
            self.module.assignments.extend(first.iter().copied().zip(other));
            if !self.lexer.take("=")? {
                return self.lexer.expect(";");
            }
        }
    }

    /// One instance, or one array, of a primitive that only joins or pulls nets.
    fn primitive(&mut self, keyword: Token<'a>) -> Outcome<()> {
        let count =
            if self.lexer.token == "(" { 1 } else { self.lexer.name().and_then(|_| self.range()).map(width_of)? };
        self.lexer.expect("(")?;
        let mut terminals = Vec::new();
        while terminals.is_empty() || self.lexer.take(",")? {
            let mut bits = self.bits()?;
            if count == 1 && bits.iter().all(|bit| bit.wire().is_none()) {
                bits.drain(..bits.len().saturating_sub(1));
            }
            if bits.len() != 1 && bits.len() != count {
                return Err(self.lexer.fail(format!("{} bits are connected to {count} of '{keyword}'", bits.len())));
            }
            self.check_width(count)?;
            terminals.push(bits.repeat(count / bits.len()));
        }
        match (keyword, &terminals[..]) {
            ("pullup" | "pulldown", _) => {
                let bits = terminals.iter().flatten().filter_map(|bit| bit.wire());
                self.module.pulls.extend(bits.map(|bit| Pull { bit, value: keyword == "pullup", keyword }));
            }
            (_, [outputs @ .., input]) if outputs.len() == 1 || keyword == "buf" && !outputs.is_empty() => {
                let pairs = outputs.iter().flat_map(|output| output.iter().zip(input));
                // Either end of a `tran` may be the constant.
                self.module.assignments.extend(pairs.map(|(&a, &b)| if a.wire().is_some() { (a, b) } else { (b, a) }));
            }
            _ => return Err(self.lexer.fail(format!("'{keyword}' needs two terminals, not {}", terminals.len()))),
        }
        self.lexer.expect(")")
    }

    fn instantiations(&mut self) -> Outcome<()> {
        let (keyword, kind) = (self.lexer.token, self.lexer.name()?);
        let parameters = if self.lexer.token == "#" { self.overrides(kind)? } else { "" };
        if self.lexer.token == "(" && is_switch(keyword) {
            return Err(self.not_mapped(keyword));
        }
        let mut lead = Some(keyword);
        self.list(|parser| {
            let (lead, name) = (lead.take().unwrap_or(parser.lexer.previous), parser.lexer.name()?);
            let array = if parser.lexer.token == "[" { parser.range()? } else { None };
            let mut details = Details { array, parameters, ..Details::default() };
            let first = parser.module.connections.len() as u32;
            parser.lexer.expect("(")?;
            while !parser.lexer.take(")")? {
                parser.connection(&mut details)?;
                if parser.lexer.token != ")" && !parser.lexer.take(",")? {
                    return Err(parser.lexer.unexpected("',' or ')'"));
                }
            }
            let (connections, closing) = (first..parser.module.connections.len() as u32, parser.lexer.previous);
            let details = (array.is_some() || details.is_implicit || !parameters.is_empty()).then(|| Box::new(details));
            parser.module.instances.push(Instantiation { kind, lead, name, connections, closing, details });
            Ok(())
        })
    }

    fn connection(&mut self, details: &mut Details) -> Outcome<()> {
        let (mut port, start) = (None, self.module.bits.len() as u32);
        if self.lexer.take(".")? {
            if self.lexer.take("*")? {
                (details.is_implicit, details.has_wildcard) = (true, true);
                return Ok(());
            }
            let mut name = self.lexer.name()?;
            if matches!(self.lexer.token, "," | ")") {
                if self.module.wire(name).is_none() {
                    return Err(self.lexer.source.fail_near(name, format!(".{name} needs a net of that name")));
                }
                details.is_implicit = true;
                self.push_selected(name, None)?;
                let bits = start..self.module.bits.len() as u32;
                self.module.connections.push(Connection { port: Some(name), expression: name, bits });
                return Ok(());
            }
            // Some tools write `.D[0](net)` for one bit of a bus pin.
            if self.lexer.token == "[" {
                name = self.select().map(|_| self.lexer.text_from(name))?;
            }
            port = Some(name);
            self.lexer.expect("(")?;
        }
        let first = self.lexer.token;
        if !matches!(first, ")" | ",") {
            self.expression(0)?;
        }
        let (expression, bits) = (self.lexer.text_from(first), start..self.module.bits.len() as u32);
        self.module.connections.push(Connection { port, expression, bits });
        port.map_or(Ok(()), |_| self.lexer.expect(")"))
    }
}
