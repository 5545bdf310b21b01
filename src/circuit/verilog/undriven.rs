//! Nets that no library cell drives: those of black boxes, of unknown cells and of pulls.

use super::hierarchy::Hierarchy;
use super::member::Member;
use super::syntax::module::{Instantiation, Module, Pull};
use crate::library::Library;
use crate::names::some_of;
use crate::netlist::{Direction, NetId, Netlist};
use files::{Outcome, Warnings};
use std::collections::BTreeMap;

/// The instances of a kind that is in no library.
struct Kind<'a> {
    count: usize,
    /// The first of them, or one that drives a net.
    place: (&'a Module<'a>, &'a Instantiation<'a>),
    is_black_box: bool,
}

/// Nets have the numbers from before they are merged.
#[derive(Default)]
pub struct Undriven<'a> {
    kinds: BTreeMap<&'a str, Kind<'a>>,
    outputs: Vec<NetId>,
    /// The pins that may be outputs or not.
    doubtful: Vec<(NetId, &'a Module<'a>, &'a Instantiation<'a>)>,
    pub pulls: Vec<(NetId, &'a Module<'a>, &'a Pull<'a>)>,
}

/// By net, whether it is read, and whether it is driven.
fn uses(netlist: &Netlist, library: &Library) -> (Vec<bool>, Vec<bool>) {
    let (mut is_read, mut is_driven) = (vec![false; netlist.net_count()], vec![false; netlist.net_count()]);
    let pins = (0..netlist.instance_count())
        .flat_map(|i| netlist.nets_of(i).iter().zip(&library.cells[netlist.cell_of(i)].pins));
    let uses = pins.map(|(&net, pin)| (net as usize, pin.is_output));
    let ports = netlist.ports.iter().map(|port| (port.net, port.direction != Direction::Output));
    for (net, drives) in uses.chain(ports).chain(netlist.ties.iter().map(|tie| (tie.0, true))) {
        (if drives { &mut is_driven } else { &mut is_read })[net] = true;
    }
    (is_read, is_driven)
}

impl<'a> Undriven<'a> {
    /// Takes an instance or a whole array, in a module whose nets start at `base`.
    pub fn add(&mut self, member: Member<'a>, declaration: Option<&Module>, base: NetId) {
        let Member { module, instance, .. } = member;
        let first = Kind { count: 0, place: (module, instance), is_black_box: declaration.is_some() };
        self.kinds.entry(instance.kind).or_insert(first).count += instance.member_count();
        for (position, connection) in member.connections() {
            let port = declaration.and_then(|declared| declared.port_bits(position, connection)).unwrap_or(&[]);
            let mut directions = port.iter().rev().map(|bit| bit.1).cycle();
            for bit in module.bits_of(connection).iter().rev() {
                match (bit.wire().map(|bit| base + bit as usize), directions.next()) {
                    (None, _) | (_, Some(Direction::Input)) => {}
                    (Some(net), Some(Direction::Output)) => self.outputs.push(net),
                    (Some(net), _) => self.doubtful.push((net, module, instance)),
                }
            }
        }
    }

    /// `numbers` gives each net's number after merging. With `allows_unknown`, an undeclared cell may drive a net.
    pub fn resolve(
        mut self,
        hierarchy: &Hierarchy,
        (netlist, numbers): (&mut Netlist, &[u32]),
        allows_unknown: bool,
        warnings: &mut Warnings,
    ) -> Outcome<()> {
        if self.kinds.is_empty() && self.pulls.is_empty() {
            return Ok(());
        }
        let (is_read, mut is_driven) = uses(netlist, hierarchy.library);
        let mut outputs: Vec<_> = self.outputs.iter().map(|&net| numbers[net] as usize).collect();
        outputs.iter().for_each(|&net| is_driven[net] = true);
        // A doubtful pin must be an output if its net is read and nothing else drives it. Declared pins go first.
        self.doubtful.sort_by_cached_key(|pin| !self.kinds[pin.2.kind].is_black_box);
        for &(net, module, instance) in &self.doubtful {
            let net = numbers[net] as usize;
            let Some(kind) = self.kinds.get_mut(instance.kind).filter(|_| is_read[net] && !is_driven[net]) else {
                continue;
            };
            if !kind.is_black_box && !allows_unknown {
                let cause = format!(
                    "instance {} is connected to net {}, which nothing else drives, but no library has its cell {}",
                    instance.name,
                    netlist.net_name(net),
                    instance.kind
                );
                return Err(hierarchy.fail(module, instance.name, cause));
            }
            if !kind.is_black_box {
                (kind.is_black_box, kind.place) = (true, (module, instance));
            }
            is_driven[net] = true;
            outputs.push(net);
        }
        outputs.sort_unstable();
        outputs.dedup();
        netlist.black_box_outputs = outputs;
        self.warn_of_kinds(hierarchy, warnings);

        // A pull decides the value only of a net without another driver.
        let (mut pulled, mut ignored) = (vec![None; is_driven.len()], Vec::new());
        for &(net, module, pull) in &self.pulls {
            let net = numbers[net] as usize;
            if is_driven[net] || pulled[net] == Some(!pull.value) {
                ignored.push((net, module, pull));
            } else if pulled[net].replace(pull.value).is_none() {
                netlist.ties.push((net, pull.value));
            }
        }
        if let Some(&(_, module, pull)) = ignored.first() {
            let nets = some_of(ignored.iter().map(|pull| netlist.net_name(pull.0)));
            let cause = format!("'{}' is ignored on nets that have another driver: {nets}", pull.keyword);
            warnings.push(hierarchy.fail(module, pull.keyword, cause).message);
        }
        Ok(())
    }

    fn warn_of_kinds(&self, hierarchy: &Hierarchy, warnings: &mut Warnings) {
        let (black_boxes, others): (Vec<_>, Vec<_>) = self.kinds.iter().partition(|kind| kind.1.is_black_box);
        for (name, Kind { count, place: (module, instance), .. }) in black_boxes {
            let cause = format!(
                "{name} is a black box, with no body and in no library; its instances ({count}) are left out, \
                 and their outputs are undriven"
            );
            warnings.push(hierarchy.fail(module, instance.name, cause).message);
        }
        if let Some(&(_, Kind { place: (module, instance), .. })) = others.first() {
            let kinds = some_of(others.iter().map(|(name, kind)| format!("{} of {name}", kind.count)));
            let cause = format!("cells that drive nothing and are in no library are left out: {kinds}");
            warnings.push(hierarchy.fail(module, instance.name, cause).message);
        }
    }
}
