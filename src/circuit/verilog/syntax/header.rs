//! A module's header: its parameters, and its ports with their expressions.

use super::expression::{MAX_NESTING, Select};
use super::module::{Bit, Port};
use super::parser::{Parser, direction_of};
use files::Outcome;

/// The wires behind a port. They are declared only after the header.
pub type PortExpression<'a> = Vec<(&'a str, Option<Select>)>;

impl<'a> Parser<'a, '_> {
    pub fn header(&mut self) -> Outcome<Vec<PortExpression<'a>>> {
        if self.lexer.take("#")? {
            self.lexer.expect("(").and_then(|()| self.parameter_list()).and_then(|()| self.lexer.expect(")"))?;
        }
        let mut expressions = Vec::new();
        if self.lexer.take("(")? && !self.lexer.take(")")? {
            let mut declared = None;
            loop {
                if direction_of(self.lexer.token).is_some() {
                    declared = Some(self.net_type()?);
                }
                let mut parts = Vec::new();
                let name = match &declared {
                    Some(net_type) => {
                        parts.push((self.declare_net(net_type)?, None));
                        Some(parts[0].0)
                    }
                    None => self.port(&mut parts)?,
                };
                let is_renamed = name.is_some() && !matches!(parts[..], [(inner, None)] if Some(inner) == name);
                self.module.ports.push(Port { name, is_renamed, ..Port::default() });
                expressions.push(parts);
                if !self.lexer.take(",")? {
                    break;
                }
            }
            self.lexer.expect(")")?;
        }
        self.lexer.expect(";").map(|()| expressions)
    }

    /// Returns the name that the port has outside.
    fn port(&mut self, parts: &mut PortExpression<'a>) -> Outcome<Option<&'a str>> {
        let outer = if self.lexer.take(".")? { Some(self.lexer.name()?) } else { None };
        outer.map(|_| self.lexer.expect("(")).transpose()?;
        let is_concatenation = self.lexer.token == "{";
        if !matches!(self.lexer.token, "," | ")") {
            self.port_expression(parts, 0)?;
        }
        match (outer, &parts[..]) {
            (Some(_), _) => self.lexer.expect(")").map(|()| outer),
            (None, [(name, None)]) if !is_concatenation => Ok(Some(name)),
            _ => Ok(None),
        }
    }

    fn port_expression(&mut self, parts: &mut PortExpression<'a>, depth: usize) -> Outcome<()> {
        if depth > MAX_NESTING {
            return Err(self.lexer.fail(format!("more than {MAX_NESTING} nested braces")));
        }
        if !self.lexer.take("{")? {
            parts.push((self.lexer.name()?, self.select()?));
            return Ok(());
        }
        self.port_expression(parts, depth + 1)?;
        while self.lexer.take(",")? {
            self.port_expression(parts, depth + 1)?;
        }
        self.lexer.expect("}")
    }

    /// Gives the ports their bits, once all wires are declared.
    pub fn resolve_ports(&mut self, expressions: &[PortExpression<'a>]) -> Outcome<()> {
        let (source, mut is_exposed) = (self.lexer.source, vec![false; self.module.bit_count as usize]);
        for (number, parts) in expressions.iter().enumerate() {
            let (mut bits, mut range) = (Vec::new(), None);
            for &(name, select) in parts {
                let wire = self.module.wire(name).and_then(|wire| Some((wire, wire.direction?)));
                let (wire, direction) = wire.ok_or_else(|| {
                    source.fail_near(name, format!("port {name} is not declared as input, output or inout"))
                })?;
                range = wire.range.filter(|_| select.is_none() && parts.len() == 1);
                let first = bits.len();
                if select.is_none() && !is_exposed[wire.first_bit as usize] {
                    // The declaration has paid for these bits.
                    bits.extend(wire.bits().map(|bit| (bit, direction)));
                } else {
                    let start = self.module.bits.len();
                    self.push_selected(name, select)?;
                    let selected = self.module.bits.drain(start..);
                    bits.extend(selected.filter_map(Bit::wire).map(|bit| (bit, direction)));
                }
                for &(bit, _) in &bits[first..] {
                    self.module.has_feedthrough |= std::mem::replace(&mut is_exposed[bit as usize], true);
                }
            }
            let port = &mut self.module.ports[number];
            port.range = range.or((bits.len() > 1).then(|| (bits.len() as i64 - 1, 0)));
            port.bits = bits;
            if let Some(name) = port.name {
                let first = *self.module.port_numbers.entry(name).or_insert(number);
                if self.module.ports[first].bits != self.module.ports[number].bits {
                    return Err(source.fail_near(name, format!("two ports are named {name}")));
                }
            }
        }
        Ok(())
    }
}
