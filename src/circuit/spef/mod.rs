//! The SPEF reader. Of each net it takes the capacitance, and what its resistors do to its driver and its pins.
//!
//! This file parses the nets and matches their names. `tree` reduces the RC network of each.

mod tree;

use super::constraints::{Constraints, Object, Wire};
use super::library::Library;
use super::names::{PUNCTUATION, some_of, unescape};
use super::netlist::{NetId, Netlist};
use super::{LATE, units};
use files::{Allowance, Outcome, Source, Warnings};
use hashbrown::HashMap;
use std::iter::Peekable;
use tree::Network;

/// The words of a text without its comments. A quoted string is one word.
fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_ascii_start();
            let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
            let (len, is_comment) = match rest.as_bytes() {
                [] => return None,
                [b'/', b'/', ..] => (through("\n"), true),
                [b'/', b'*', ..] => (through("*/"), true),
                [b'"', ..] => (through("\""), false),
                bytes => (bytes.iter().take_while(|byte| !byte.is_ascii_whitespace()).count(), false),
            };
            let word;
            (word, rest) = rest.split_at(len);
            if !is_comment {
                return Some(word);
            }
        }
    })
}

fn is_index(word: &str) -> bool {
    word.strip_prefix('*').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn is_keyword(word: &str) -> bool {
    word.starts_with('*') && !is_index(word)
}

/// Of minimum:typical:maximum, the typical value.
fn value(word: &str) -> Option<f64> {
    word.parse().ok().or_else(|| units::number(word.split(':').nth(1)?)).filter(|value: &f64| value.is_finite())
}

struct Reader<'a, Words: Iterator<Item = &'a str>> {
    source: &'a Source,
    library: &'a Library,
    netlist: &'a Netlist,
    words: Peekable<Words>,
    allowance: Allowance,
    punctuation: [char; 3],
    /// The character before the name of a pin.
    delimiter: char,
    /// fF, ns and ns for each fF, for each unit of the file.
    capacitance: Option<f64>,
    time: f64,
    resistance: f64,
    names: HashMap<&'a str, &'a str>,
    has_pin_loads: bool,
    /// The net that is being read.
    network: Network<'a>,
    wires: Vec<(NetId, Wire)>,
    resistances: Vec<(Object, f32)>,
    foreign: Vec<&'a str>,
}

/// Stores the wires in `constraints`. After a failure, nothing is stored.
pub fn read(
    source: &Source,
    library: &Library,
    netlist: &Netlist,
    constraints: &mut Constraints,
    warnings: &mut Warnings,
) -> Outcome<()> {
    let mut reader = Reader {
        source,
        library,
        netlist,
        words: words(&source.text).peekable(),
        allowance: Allowance::new((1 << 20) + 16 * source.text.len()),
        punctuation: PUNCTUATION,
        delimiter: ':',
        capacitance: None,
        time: 1.0,
        resistance: 1e-6,
        names: HashMap::new(),
        has_pin_loads: false,
        network: Network::default(),
        wires: Vec::new(),
        resistances: Vec::new(),
        foreign: Vec::new(),
    };
    if reader.words.next() != Some("*SPEF") {
        return Err(source.fail_on_line(1, "this is no SPEF file: it does not start with *SPEF"));
    }
    while let Some(keyword) = reader.words.next() {
        reader.obey(keyword, warnings)?;
    }
    if reader.wires.is_empty() {
        let cause = format!("the file ends without a net of design {}", netlist.name);
        return Err(source.fail_at(source.text.len(), cause));
    }
    if let [first, ..] = reader.foreign[..] {
        let cause = format!("{} nets are not in the design: {}", reader.foreign.len(), some_of(&reader.foreign));
        warnings.push(source.fail_near(first, cause).message);
    }
    constraints.has_parasitics = true;
    reader.wires.retain(|(net, _)| !constraints.wires.get(net).is_some_and(|wire| wire.is_constrained));
    constraints.wires.extend(reader.wires);
    constraints.resistances.extend(reader.resistances);
    Ok(())
}

impl<'a, Words: Iterator<Item = &'a str>> Reader<'a, Words> {
    fn next(&mut self, keyword: &str) -> Outcome<&'a str> {
        self.words.next().ok_or_else(|| self.source.fail_near(keyword, format!("the file ends inside this {keyword}")))
    }

    /// A factor, which some writers leave out, and a unit.
    fn unit(&mut self, keyword: &str, convert: fn(&str) -> Option<f64>) -> Outcome<f64> {
        let factor = self.words.next_if(|word| units::number(word).is_some()).unwrap_or("");
        let unit = [factor, self.next(keyword)?].concat();
        convert(&unit).ok_or_else(|| self.source.fail_near(keyword, format!("'{unit:.40}' is no unit for {keyword}")))
    }

    fn obey(&mut self, keyword: &'a str, warnings: &mut Warnings) -> Outcome<()> {
        match keyword {
            "*DIVIDER" => self.punctuation[0] = self.next(keyword)?.chars().next().unwrap_or('/'),
            "*DELIMITER" => self.delimiter = self.next(keyword)?.chars().next().unwrap_or(':'),
            "*BUS_DELIMITER" => {
                let opening = self.next(keyword)?.chars().next().unwrap_or('[');
                let closing =
                    ["[]", "<>", "()", "{}"].iter().find_map(|pair| pair.strip_prefix(opening)?.chars().next());
                self.punctuation[1..].copy_from_slice(&[opening, closing.unwrap_or(']')]);
            }
            "*C_UNIT" => self.capacitance = Some(self.unit(keyword, units::femtofarads)?),
            "*R_UNIT" => self.resistance = self.unit(keyword, units::resistance)?,
            "*T_UNIT" => self.time = self.unit(keyword, units::nanoseconds)?,
            "*NAME_MAP" => {
                while let Some(index) = self.words.next_if(|word| is_index(word)) {
                    self.names.extend(self.words.next().map(|name| (index, name)));
                }
            }
            "*D_NET" | "*R_NET" => self.net(keyword)?,
            "*DEFINE" | "*PDEFINE" => {
                warnings.push(self.source.fail_near(keyword, "the parasitics of other files are not included").message)
            }
            _ if keyword.starts_with("\"PIN_CAP") => self.has_pin_loads = !keyword.contains("NONE"),
            _ => {}
        }
        Ok(())
    }

    /// The name as the file writes it in full.
    fn mapped(&self, word: &'a str) -> Outcome<&'a str> {
        let name = if is_index(word) { self.names.get(word).copied() } else { Some(word) };
        let name = name.ok_or_else(|| self.source.fail_near(word, format!("{word} is not in the name map")))?;
        match self.allowance.spend(name.len()) {
            true => Ok(name.trim_start_matches(self.punctuation[0])),
            false => {
                Err(self.source.fail_near(word, "the name map expands to far more than a file of this size may hold"))
            }
        }
    }

    fn spelled(&self, name: &'a str) -> std::borrow::Cow<'a, str> {
        let is_plain = self.punctuation == PUNCTUATION && !name.contains('\\');
        if is_plain { name.into() } else { unescape(name, self.punctuation).into() }
    }

    /// The pin or port that a node is, with its net, its capacitance and whether it drives the net.
    fn terminal(&self, node: &'a str) -> Outcome<Option<(Object, NetId, f32, bool)>> {
        let netlist = self.netlist;
        if let Some((instance, pin)) = node.rsplit_once(self.delimiter) {
            let (instance, pin) = (self.spelled(self.mapped(instance)?), self.spelled(self.mapped(pin)?));
            if let Some(instance) = netlist.instance_names.find(&instance) {
                let cell = &self.library.cells[netlist.cell_of(instance)];
                return Ok(cell.find_pin(&pin).map(|pin| {
                    let (net, pin) = (netlist.nets_of(instance)[pin] as usize, &cell.pins[pin]);
                    (
                        Object::Pin(instance, net),
                        net,
                        pin.capacitance[LATE][0].midpoint(pin.capacitance[LATE][1]),
                        pin.is_output,
                    )
                }));
            }
        }
        let port = self.mapped(node).ok().and_then(|name| netlist.port_names.find(&self.spelled(name)));
        let is_input = |port: usize| netlist.ports[port].direction == super::netlist::Direction::Input;
        Ok(port.map(|port| (Object::Port(port), netlist.ports[port].net, 0.0, is_input(port))))
    }

    fn number(&self, word: &str, unit: f64) -> Outcome<f32> {
        let number = value(word).map(|value| (value * unit) as f32).filter(|value| value.abs() < 1e12);
        number.ok_or_else(|| self.source.fail_near(word, format!("'{word:.40}' is no capacitance, resistance or time")))
    }

    /// Reads up to `*END` into `network`.
    fn sections(&mut self, keyword: &str, unit: f64) -> Outcome<()> {
        let mut section = "";
        loop {
            let word = self.next(keyword)?;
            match (word, section) {
                ("*END", _) => return Ok(()),
                ("*I" | "*P", "*CONN") | ("*DRIVER", _) => {
                    let node = self.next(keyword)?;
                    self.network.terminals.push(node);
                }
                ("*C2_R1_C1", _) => {
                    let [near, resistance, far] = [self.next(keyword)?, self.next(keyword)?, self.next(keyword)?];
                    let model =
                        [self.number(near, unit)?, self.number(resistance, self.resistance)?, self.number(far, unit)?];
                    self.network.reduced = Some(model);
                }
                ("*RC", _) => {
                    let (node, delay) = (self.next(keyword)?, self.next(keyword)?);
                    self.network.delays.push((node, self.number(delay, self.time)?));
                }
                ("*CONN" | "*CAP" | "*RES" | "*INDUC" | "*LOADS", _) => section = word,
                // The sensitivities of a value are pairs such as `1:0.5`.
                ("*SC", _) => while self.words.next_if(|word| word.contains(':')).is_some() {},
                (_, "*CAP" | "*RES") if !is_keyword(word) => {
                    let (first, second) = (self.next(keyword)?, self.next(keyword)?);
                    let grounded = (section == "*CAP" && !second.starts_with('*')).then(|| value(second)).flatten();
                    match (grounded, section) {
                        (Some(value), _) => self.network.capacitors.push(([first; 2], (value * unit) as f32)),
                        (None, "*CAP") => {
                            let value = self.next(keyword).and_then(|word| self.number(word, unit))?;
                            self.network.capacitors.push(([first, second], value));
                        }
                        (None, _) => {
                            let value = self.next(keyword).and_then(|word| self.number(word, self.resistance))?;
                            self.network.resistors.push(([first, second], value.max(0.0)));
                        }
                    }
                }
                _ => {}
            }
        }
    }

    fn net(&mut self, keyword: &'a str) -> Outcome<()> {
        let (word, total) = (self.next(keyword)?, self.next(keyword)?);
        let unit = self
            .capacitance
            .ok_or_else(|| self.source.fail_near(keyword, "there is no *C_UNIT before the first net"))?;
        let (name, written) = (self.mapped(word)?, self.number(total, unit)?);
        if written < 0.0 {
            return Err(self.source.fail_near(total, format!("'{total:.40}' is no capacitance")));
        }
        self.network.clear();
        self.sections(keyword, unit)?;
        let is_bit = name.strip_suffix(self.punctuation[2]).is_some_and(|rest| !rest.ends_with('\\'));
        let mut net = self.netlist.find_net_or_namesake(&self.spelled(name), is_bit);
        // A tool that has renamed a net still lists its pins.
        for &node in self.network.terminals.iter().take(if net.is_none() { 1 } else { 0 }) {
            net = self.terminal(node)?.map(|terminal| terminal.1);
        }
        let Some(net) = net else {
            self.foreign.push(name);
            return Ok(());
        };
        // Some writers give 0 as the total.
        let sum: f32 = self.network.capacitors.iter().map(|capacitor| capacitor.1).sum();
        let capacitance = if sum > 1.01 * written && sum < 1e12 { sum } else { written };
        let mut wire = Wire { has_pin_loads: self.has_pin_loads, ..Wire::lumped(capacitance) };
        (wire.far_share, wire.resistance) = self.reduce(net, capacitance)?;
        self.wires.push((net, wire));
        Ok(())
    }

    /// Returns the share of the load that lies behind a resistance, and that. Notes the delays to the pins.
    fn reduce(&mut self, net: NetId, capacitance: f32) -> Outcome<(f32, f32)> {
        if let Some([near, resistance, far]) = self.network.reduced.filter(|model| model[2] > 0.0) {
            for &(node, delay) in &self.network.delays {
                self.resistances.extend(self.terminal(node)?.map(|terminal| (terminal.0, delay / (near + far))));
            }
            return Ok(((far / (near + far)).clamp(0.0, 1.0), resistance.max(0.0)));
        }
        if let Some(model) = self.network.estimate(capacitance) {
            return Ok(model);
        }
        let mut terminals = Vec::new();
        for &node in &self.network.terminals {
            terminals
                .extend(self.terminal(node)?.filter(|terminal| terminal.1 == net).map(|terminal| (node, terminal)));
        }
        let Some(&(driver, _)) = terminals.iter().find(|(_, terminal)| terminal.3) else { return Ok((0.0, 0.0)) };
        let loads = terminals.iter().map(|(node, terminal)| (*node, if self.has_pin_loads { 0.0 } else { terminal.2 }));
        let (model, resistances) = self.network.reduce(driver, &loads.collect::<Vec<_>>(), capacitance);
        self.resistances.extend(terminals.iter().map(|(_, terminal)| terminal.0).zip(resistances));
        Ok(model)
    }
}
