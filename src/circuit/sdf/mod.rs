//! The SDF reader: delays of cells and wires, and the margins of setup, hold, recovery and removal checks.
//!
//! `syntax` parses the bracketed lists. This file finds the instances that they are for, and `entries` turns each into
//! an annotation.

mod entries;
mod syntax;

use super::constraints::{Annotations, Constraints};
use super::library::{Library, StateTable};
use super::names::{some_of, unescape};
use super::netlist::{InstanceId, Netlist};
use super::units;
use files::{Allowance, Outcome, Source, Warnings};
use hashbrown::HashMap;
use std::collections::BTreeMap;
use syntax::{Node, Parser};

const MEMORY_PER_BYTE: usize = 8;

struct Reader<'a> {
    parser: Parser<'a>,
    library: &'a Library,
    netlist: &'a Netlist,
    allowance: Allowance,
    divider: char,
    /// ns for each unit of the file.
    unit: f64,
    annotations: Annotations,
    /// Of the cell entry that is being read: its path with a last divider, and the instances that it is for.
    prefix: String,
    instances: Vec<InstanceId>,
    /// By cell and text.
    conditions: HashMap<(usize, String), Option<StateTable>>,
    /// For each reason for leaving entries out: the first one, and how many there are.
    skipped: BTreeMap<&'static str, (&'a str, usize)>,
}

/// Adds a file's delays to `constraints`. After a failure, nothing is added.
pub fn read(
    source: &Source,
    library: &Library,
    netlist: &Netlist,
    constraints: &mut Constraints,
    warnings: &mut Warnings,
) -> Outcome<()> {
    source.ensure_memory(MEMORY_PER_BYTE)?;
    let mut reader = Reader {
        parser: Parser { source, rest: &source.text },
        library,
        netlist,
        allowance: Allowance::new((1 << 22) + 16 * source.text.len() + 256 * netlist.instance_count()),
        divider: '.',
        unit: 1.0,
        annotations: Annotations::default(),
        prefix: String::new(),
        instances: Vec::new(),
        conditions: HashMap::new(),
        skipped: BTreeMap::new(),
    };
    let start = [reader.parser.token()?, reader.parser.token()?];
    if start[0] != "(" || !start[1].eq_ignore_ascii_case("DELAYFILE") {
        return Err(source.fail_near(start[0], "this is no SDF file: it does not start with (DELAYFILE"));
    }
    reader.file(start[1])?;
    if reader.annotations.is_empty() {
        return Err(
            source.fail_at(source.text.len(), format!("the file ends without a delay of design {}", netlist.name))
        );
    }
    for (reason, (first, count)) in &reader.skipped {
        warnings.push(source.fail_near(first, format!("{count} entries {reason}, the first at '{first:.80}'")).message);
    }
    let known = &mut constraints.annotations;
    known.arcs.extend(reader.annotations.arcs);
    known.wires.extend(reader.annotations.wires);
    known.checks.extend(reader.annotations.checks);
    let mut is_missing: Vec<_> = (0..netlist.instance_count()).map(|i| has_arcs(library, netlist, i)).collect();
    known.arcs.keys().for_each(|key| is_missing[key.0] = false);
    let missing = (0..is_missing.len()).filter(|&i| is_missing[i]).map(|i| netlist.instance_names.get(i));
    if let count @ 1.. = missing.clone().count() {
        warnings.push(format!(
            "{}: {count} instances are not in it, and keep the library's delays: {}",
            source.name,
            some_of(missing)
        ));
    }
    Ok(())
}

fn has_arcs(library: &Library, netlist: &Netlist, instance: InstanceId) -> bool {
    let outputs = &library.cells[netlist.cell_of(instance)].outputs;
    outputs.iter().any(|output| !output.inputs.is_empty() || !output.launches.is_empty())
}

impl<'a> Reader<'a> {
    fn skip(&mut self, near: &'a str, reason: &'static str) {
        self.skipped.entry(reason).or_insert((near, 0)).1 += 1;
    }

    fn spend(&self, near: &str, units: usize) -> Outcome<()> {
        let cause = "the wildcards and buses expand to far more than a file of this size may hold";
        self.allowance.spend(units).then_some(()).ok_or_else(|| self.parser.source.fail_near(near, cause))
    }

    fn spelled(&self, name: &str) -> String {
        unescape(name, [self.divider, '[', ']'])
    }

    fn file(&mut self, file: &str) -> Outcome<()> {
        while let Some(keyword) = self.parser.enter(file)? {
            if keyword.eq_ignore_ascii_case("CELL") {
                self.cell(keyword)?;
                continue;
            }
            let text = Node::joined(&self.parser.finish(keyword, 0)?);
            if keyword.eq_ignore_ascii_case("DIVIDER") {
                self.divider = text.chars().next().unwrap_or('.');
            } else if keyword.eq_ignore_ascii_case("TIMESCALE") {
                let fail = || self.parser.source.fail_near(keyword, format!("'{text:.40}' is no unit of time"));
                self.unit = units::nanoseconds(&text).ok_or_else(fail)?;
            }
        }
        Ok(())
    }

    fn cell(&mut self, cell: &str) -> Outcome<()> {
        let mut kind = "";
        self.prefix.clear();
        self.instances.clear();
        while let Some(keyword) = self.parser.enter(cell)? {
            match keyword.to_ascii_uppercase().as_str() {
                "CELLTYPE" => {
                    kind = self.parser.finish(keyword, 0)?.first().map_or("", |node| node.text.trim_matches('"'))
                }
                "INSTANCE" => {
                    let path = self.parser.finish(keyword, 0)?.first().map(|node| node.text);
                    path.map_or(Ok(()), |path| self.choose_instances(path, kind))?;
                }
                "DELAY" => self.delays(keyword)?,
                "TIMINGCHECK" => {
                    while let Some(entry) = self.parser.enter(keyword)? {
                        let nodes = self.parser.finish(entry, 0)?;
                        self.check(entry, &nodes)?;
                    }
                }
                _ => {
                    self.parser.finish(keyword, 0)?;
                    self.skip(keyword, "are of a kind that is not used");
                }
            }
        }
        Ok(())
    }

    fn choose_instances(&mut self, path: &'a str, kind: &str) -> Outcome<()> {
        let (netlist, cell) = (self.netlist, self.library.find(kind));
        if path == "*" {
            self.spend(path, netlist.instance_count() / 16)?;
            self.instances = (0..netlist.instance_count()).filter(|&i| Some(netlist.cell_of(i)) == cell).collect();
            return Ok(());
        }
        self.spend(path, self.prefix.len())?;
        self.prefix += self.spelled(path).trim_start_matches('/');
        self.instances = netlist.instance_names.find(&self.prefix).into_iter().collect();
        self.prefix.push('/');
        if self.instances.first().is_some_and(|&instance| Some(netlist.cell_of(instance)) != cell) {
            self.instances.clear();
            self.skip(path, "are for another cell than the instance has");
        }
        Ok(())
    }

    fn delays(&mut self, delay: &str) -> Outcome<()> {
        while let Some(kind) = self.parser.enter(delay)? {
            let is_increment = kind.eq_ignore_ascii_case("INCREMENT");
            if !is_increment && !kind.eq_ignore_ascii_case("ABSOLUTE") {
                self.parser.finish(kind, 0)?;
                self.skip(kind, "are of a kind that is not used");
                continue;
            }
            while let Some(entry) = self.parser.enter(kind)? {
                let nodes = self.parser.finish(entry, 0)?;
                self.delay(entry, &nodes, is_increment)?;
            }
        }
        Ok(())
    }
}
