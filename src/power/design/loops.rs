//! Putting the gates in order, and cutting the loops that are in the way.

use super::drivers::MAX_PLACES_SHOWN;
use super::graph::{Design, Driver, Role};
use circuit::lists::Lists;
use circuit::names::some_of;
use circuit::netlist::NetId;
use files::Warnings;
use hashbrown::HashMap;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    Open,
    /// With how many nets were done before it.
    Done(usize),
}

impl Design {
    pub(super) fn levelise(&mut self, warnings: &mut Warnings) {
        let waiting = self.try_to_levelise();
        if self.order.len() < self.net_count() {
            let mut virtual_nets = HashMap::new();
            for (from, to) in self.find_cuts(&waiting, warnings) {
                let real = self.real(from);
                let virtual_net = *virtual_nets
                    .entry(from)
                    .or_insert_with(|| self.add_virtual_net(real, Driver::Feedback, Role::Data));
                self.redirect(to, virtual_net, |_, net| net == from);
            }
            self.try_to_levelise();
        }
        self.order.sort_unstable_by_key(|&net| (self.nets[net as usize].level, net));
    }

    /// Returns for each net how many of its fanins never got a level.
    fn try_to_levelise(&mut self) -> Vec<u32> {
        let count = self.net_count();
        let inputs = |net| {
            let gate = self.gate(net).into_iter();
            gate.flat_map(move |gate| gate.output.inputs.iter().map(move |input| (net, gate.net(input.pin))))
        };
        let fanins = Lists::new(count, || (0..count).flat_map(inputs));
        self.fanouts = Lists::new(count, || (0..count).flat_map(|net| fanins.of(net).map(move |fanin| (fanin, net))));
        self.fanins = fanins;

        let mut waiting: Vec<_> = (0..count).map(|net| self.fanins.of(net).len() as u32).collect();
        self.order = (0..count as u32).filter(|&net| waiting[net as usize] == 0).collect();
        let mut next = 0;
        while let Some(&net) = self.order.get(next) {
            for fanout in self.fanouts.of(net as usize) {
                waiting[fanout] -= 1;
                if waiting[fanout] == 0 {
                    self.nets[fanout].level = self.nets[net as usize].level + 1;
                    self.order.push(fanout as u32);
                }
            }
            next += 1;
        }
        waiting
    }

    fn is_timed_between(&self, from: NetId, to: NetId) -> bool {
        let gate = self.gate(to).into_iter();
        let mut inputs = gate.flat_map(|gate| gate.output.inputs.iter().map(move |input| (gate, input)));
        inputs.any(|(gate, input)| gate.net(input.pin) == from && self.is_timed(gate, input))
    }

    /// Walks depth first from where signals enter the loops, and returns the arcs that lead back. An arc that is not
    /// timed anyway is cut in preference, and without a warning.
    fn find_cuts(&self, waiting: &[u32], warnings: &mut Warnings) -> Vec<(NetId, NetId)> {
        let stuck = (0..waiting.len()).filter(|&net| waiting[net] > 0);
        let entries = stuck.clone().filter(|&net| (waiting[net] as usize) < self.fanins.of(net).len());
        let (mut visits, mut cuts, mut done) = (vec![Visit::NotYet; waiting.len()], Vec::new(), 0);
        for entry in entries.chain(stuck.clone()) {
            let mut path = Vec::from_iter((visits[entry] == Visit::NotYet).then(|| (entry, self.fanouts.of(entry))));
            while let Some((net, fanouts)) = path.last_mut() {
                let net = *net;
                visits[net] = Visit::Open;
                match fanouts.find(|&fanout| self.is_timed_between(net, fanout)).map(|fanout| (fanout, visits[fanout]))
                {
                    Some((fanout, Visit::NotYet)) => path.push((fanout, self.fanouts.of(fanout))),
                    Some((fanout, Visit::Open)) => {
                        if cuts.len() < MAX_PLACES_SHOWN {
                            let members = path.iter().map(|step| step.0).skip_while(|&member| member != fanout);
                            warnings.push(self.describe_cut(net, fanout, members));
                        }
                        cuts.push((net, fanout));
                    }
                    Some(_) => {}
                    None => {
                        (visits[net], done) = (Visit::Done(done), done + 1);
                        path.pop();
                    }
                }
            }
        }
        if cuts.len() > MAX_PLACES_SHOWN {
            warnings.push(format!("{} more combinational loops are cut", cuts.len() - MAX_PLACES_SHOWN));
        }
        let rank = |net: NetId| if let Visit::Done(rank) = visits[net] { rank } else { 0 };
        let arcs = stuck.flat_map(|net| self.fanouts.of(net).map(move |fanout| (net, fanout)));
        cuts.extend(arcs.filter(|&(from, to)| rank(to) >= rank(from) && !self.is_timed_between(from, to)));
        cuts
    }

    fn describe_cut(&self, from: NetId, to: NetId, members: impl Iterator<Item = NetId>) -> String {
        let cause = format!(
            "a combinational loop through {} is cut where net {} enters the gate of {}",
            some_of(members.map(|net| self.net_name(net))),
            self.net_name(from),
            self.describe(self.driver(to))
        );
        self.netlist.fail_at(self.instance_driving(to).unwrap_or(0), cause).message
    }
}
