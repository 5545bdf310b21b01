//! The single pins that a cell's pin, bus and bundle groups declare.

use super::Reader;
use super::syntax::Statement;
use crate::library::{BYTE, PinDraft};
use crate::names::{bit_range, split_range};
use files::Outcome;
use hashbrown::HashMap;

pub const MAX_PINS: usize = 1 << 15;

#[derive(Default)]
pub struct Declarations<'a> {
    /// Each pin's name and the groups that describe it. An earlier group overrides a later one.
    pub pins: Vec<(String, Vec<&'a Statement<'a>>)>,
    numbers: HashMap<String, usize>,
    pub buses: Vec<(&'a str, Vec<usize>)>,
    /// What `bus_naming_style` puts before and after an index, unless that is brackets.
    style: Option<(&'a str, &'a str)>,
    bus_names: Vec<&'a str>,
}

impl<'a> Declarations<'a> {
    /// `text`, with the bits of buses written in brackets whatever the library's style.
    pub fn respelled(&self, text: &str) -> String {
        let Some((open, close)) = self.style else { return text.into() };
        let respell = |word: &str| {
            self.bus_names.iter().find_map(|bus| {
                let index = word.strip_prefix(bus)?.strip_prefix(open)?.strip_suffix(close)?;
                Some(format!("{bus}[{index}]")).filter(|name| split_range(name).is_some())
            })
        };
        let is_separator =
            |c: char| (c.is_whitespace() || "!'&*|+^()~".contains(c)) && !open.contains(c) && !close.contains(c);
        let respell_piece = |piece: &str| {
            let word = piece.trim_end_matches(is_separator);
            respell(word).map_or_else(|| piece.into(), |name| name + &piece[word.len()..])
        };
        text.split_inclusive(is_separator).map(respell_piece).collect()
    }

    fn number_of(&mut self, name: String) -> usize {
        *self.numbers.entry(name).or_insert_with_key(|name| {
            self.pins.push((name.clone(), Vec::new()));
            self.pins.len() - 1
        })
    }
}

impl<'a> Reader<'a> {
    fn bits(&self, base: &str, first: i64, last: i64) -> Vec<String> {
        let is_afforded = |name: &String| self.allowance.spend(BYTE * (name.len() + size_of::<PinDraft>()));
        bit_range(first, last).take(MAX_PINS + 1).map(|bit| format!("{base}[{bit}]")).take_while(is_afforded).collect()
    }

    fn bits_of_bus(&self, cell: &Statement, bus: &Statement) -> Outcome<Vec<String>> {
        let kind =
            cell.all("type").chain(self.library.all("type")).find(|kind| Some(kind.value()) == bus.text("bus_type"));
        let kind =
            kind.ok_or_else(|| self.source.fail_near(bus.name, format!("bus {} has no known bus_type", bus.value())))?;
        let highest = self.number(kind, "bit_width", 1.0)?.map(|width| width - 1.0);
        let (first, last) = (self.number(kind, "bit_from", 1.0)?, self.number(kind, "bit_to", 1.0)?);
        let first = first.or(last.filter(|&last| last > 0.0).map(|_| 0.0));
        let last = last.or(highest.filter(|_| first == Some(0.0))).unwrap_or(0.0);
        Ok(self.bits(bus.value(), i64::from(first.or(highest).unwrap_or(0.0) as i32), i64::from(last as i32)))
    }

    pub(super) fn declarations(&self, cell: &'a Statement<'a>) -> Outcome<Declarations<'a>> {
        let style = self.library.text("bus_naming_style").and_then(|style| style.strip_prefix("%s")?.split_once("%d"));
        let bus_names: Vec<_> = cell.all("bus").map(Statement::value).collect();
        let style = style.filter(|&style| style != ("[", "]") && !bus_names.is_empty());
        if style.is_some() {
            self.spend(
                cell.name,
                bus_names.len().saturating_mul(cell.children.iter().map(Statement::own_weight).sum()),
            )?;
        }
        let mut found = Declarations { style, bus_names, ..Declarations::default() };
        for group in &cell.children {
            let members = match group.name {
                "bundle" => {
                    group.all("members").flat_map(|list| &list.values).map(|&name| found.respelled(name)).collect()
                }
                "bus" => self.bits_of_bus(cell, group)?,
                _ => Vec::new(),
            };
            if matches!(group.name, "bus" | "bundle") {
                let members: Vec<_> = members.into_iter().map(|name| found.number_of(name)).collect();
                members.iter().for_each(|&pin| found.pins[pin].1.push(group));
                found.buses.push((group.value(), members));
            }
            let pins = if group.name == "pin" { std::slice::from_ref(group) } else { &group.children[..] };
            for pin in pins.iter().filter(|pin| pin.name == "pin" && matches!(group.name, "pin" | "bus" | "bundle")) {
                for name in pin.values.iter().flat_map(|names| names.split([' ', ','])).filter(|name| !name.is_empty())
                {
                    let name = found.respelled(name);
                    let bits = split_range(&name).map(|(base, first, last)| self.bits(base, first, last));
                    for name in bits.unwrap_or(vec![name]) {
                        if group.name == "pin" || found.numbers.contains_key(&name) {
                            let number = found.number_of(name);
                            self.spend(pin.name, found.pins[number].1.len())?;
                            found.pins[number].1.insert(0, pin);
                        }
                    }
                }
            }
            if found.pins.len() > MAX_PINS {
                return Err(self.source.fail_near(group.name, format!("a cell may have {MAX_PINS} pins at most")));
            }
        }
        Ok(found)
    }
}
