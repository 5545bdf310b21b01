//! The delays and arrival times of one corner, in full and incrementally.
//!
//! A visit to a net finds its arrival times from those of its fanins. It looks up the gate's delays only if they are
//! *stale*, because the cell, the load or an input's slew has changed. An update takes nets from the worklist by level,
//! and queues the fanouts of those that change. A register has level 0, so a change on a clock net queues lower levels
//! again.

use super::delays::{NetDelay, cell_derate, clock_slew, ideal_slew, net_delay, sign};
use super::tags::{ClockPoint, Launcher, Tags};
use crate::design::{Design, NEVER, NO_PATH, PathDelay, Role, Worklist};
use circuit::constraints::{ClockEdge, Object};
use circuit::netlist::NetId;
use circuit::{FALL, RISE};
use hashbrown::HashMap;

/// How many gates may lie between a generated clock and its master.
const MAX_TRACED_GATES: usize = 1000;
/// How often a clock net may change in one update. Only one that clocks its own source changes more than a few times.
const MAX_CLOCK_CHANGES: usize = 64;

#[derive(Clone)]
pub struct Corner {
    /// `LATE` or `EARLY`.
    pub number: usize,
    pub nets: Vec<NetDelay>,
    /// One for each entry of `Design::fanins`.
    pub paths: Vec<PathDelay>,
    /// For each of `Tags::slots`, the arrival time of both edges; negated in the early corner.
    pub arrivals: Vec<[f32; 2]>,
    /// By net, the latency of both edges of each clock that `Design::clocks` lists there.
    latencies: HashMap<NetId, Vec<[f32; 2]>>,
    /// When data that has come late leaves a latch, counted from the edge that opened it.
    pub departures: HashMap<NetId, [f32; 2]>,
    pub worklist: Worklist,
    old_arrivals: Vec<[f32; 2]>,
}

fn given(time: f32) -> Option<f32> {
    Some(time).filter(|time| !time.is_nan())
}

impl Corner {
    pub fn new(design: &Design, tags: &Tags, number: usize) -> Corner {
        let mut corner = Corner {
            number,
            nets: vec![NetDelay::default(); design.net_count()],
            paths: vec![NO_PATH; design.fanins.total()],
            arrivals: vec![[NEVER; 2]; tags.slots.len()],
            latencies: HashMap::new(),
            departures: HashMap::new(),
            worklist: Worklist::new(design),
            old_arrivals: Vec::new(),
        };
        // Registers have a lower level than the gates of their clocks, so the clock nets get a pass of their own first.
        for net in design.in_order().filter(|&net| matches!(design.role(net), Role::Clock { .. })) {
            corner.visit(design, tags, net, true);
        }
        for net in design.in_order() {
            if corner.visit(design, tags, net, true).clock {
                corner.push_clocked(design, net, &mut |_| {});
            }
        }
        corner.update(design, tags, |_| {});
        corner
    }

    /// Brings everything up to date, and tells `changed` of each net at which a slew or a slack may be new.
    pub fn update(&mut self, design: &Design, tags: &Tags, mut changed: impl FnMut(NetId)) {
        let mut clock_changes = MAX_CLOCK_CHANGES * design.clocks.len();
        while let Some((net, is_stale)) = self.worklist.pop() {
            let new = self.visit(design, tags, net, is_stale);
            if new.slew || new.arrival || new.clock {
                design.fanouts.of(net).for_each(|fanout| self.worklist.push(design, fanout, new.slew));
                changed(net);
            }
            if new.clock && clock_changes > 0 {
                clock_changes -= 1;
                self.push_clocked(design, net, &mut changed);
            }
        }
    }

    /// Marks what depends on a clock net other than through gates.
    fn push_clocked(&mut self, design: &Design, net: NetId, changed: &mut dyn FnMut(NetId)) {
        for instance in design.instances.of(design.real(net)).filter(|&i| design.instance_driving(net) != Some(i)) {
            design.gates_of(instance).for_each(|output| self.worklist.push(design, output, true));
            design.netlist.nets_of(instance).iter().for_each(|&other| changed(other as usize));
        }
        let generated =
            design.constraints.clocks.iter().filter(|clock| clock.generated.is_some() && clock.is_propagated);
        let sources = generated.flat_map(|clock| &clock.sources);
        sources.clone().filter(|&&source| source != net).for_each(|&source| self.worklist.push(design, source, false));
        if design.references.contains(&net) || sources.into_iter().any(|&source| source == net) {
            for port in &design.netlist.ports {
                design.gates_on(port.net).for_each(|gate| self.worklist.push(design, gate, false));
                changed(port.net);
            }
        }
    }

    #[inline]
    fn visit(&mut self, design: &Design, tags: &Tags, net: NetId, is_stale: bool) -> Changes {
        let (old_slew, corner, gate) = (self.nets[net].slew, self.number, design.gate(net));
        if is_stale {
            let (paths, nets) = (&mut self.paths[design.fanins.places(net)], &self.nets);
            self.nets[net] =
                net_delay(design, corner, (net, gate), |net| design.load_in(corner, net), |net| nets[net].slew, paths);
        }
        let slew = self.nets[net].slew != old_slew;
        let clock = matches!(design.role(net), Role::Clock { .. })
            && (self.find_latencies(design, net) || slew && ideal_slew(design, corner, net).is_none());
        let slots = tags.slots_of(net);
        self.old_arrivals.clear();
        self.old_arrivals
            .extend(self.arrivals[slots.clone()].iter_mut().map(|arrival| std::mem::replace(arrival, [NEVER; 2])));
        for start in tags.starts_of(net) {
            let latency = start.clock.map_or(0.0, |(edge, point)| self.latency(design, edge, point));
            let factors = gate.map_or([1.0; 2], |gate| cell_derate(design, corner, net, gate));
            for edge in [RISE, FALL] {
                let Some(slot) = tags.slot(net, start.tags[edge]) else { continue };
                let is_driven = tags.tags[start.tags[edge] as usize].launcher != Launcher::Limit
                    && (gate.is_none() || design.role(net) == Role::Data);
                let delay = if is_driven { factors[edge] * self.nets[net].start[edge] } else { 0.0 };
                let time = sign(corner) * (start.times[corner][edge] + latency + delay);
                let departure =
                    start.clock.filter(|_| !self.departures.is_empty()).and_then(|_| self.departures.get(&net));
                self.arrivals[slot][edge] =
                    self.arrivals[slot][edge].max(time).max(departure.map_or(NEVER, |times| times[edge]));
            }
        }
        for (fanin, path) in design.fanins.of(net).zip(&self.paths[design.fanins.places(net)]) {
            tags.for_each_step(net, fanin, |before, [from, to], after| {
                self.arrivals[after][to] =
                    self.arrivals[after][to].max(self.arrivals[before][from] + path.worst[from][to]);
            });
        }
        Changes { slew, arrival: self.arrivals[slots] != self.old_arrivals[..], clock }
    }

    /// The slew that a register sees at its clock pin.
    #[inline]
    pub fn clock_slew(&self, design: &Design, net: NetId) -> [f32; 2] {
        clock_slew(design, self.number, net, || self.nets[net].slew)
    }

    /// The latency that the constraints set at a pin or a net.
    fn constrained_latency(
        &self,
        design: &Design,
        point: Object,
        (clock, edge): ClockEdge,
        edge_there: usize,
    ) -> Option<f32> {
        let (constraints, clock) = (&design.constraints, &design.constraints.clocks[clock]);
        let own = constraints.latencies.get(&point)?;
        Some(given(own[self.number][edge_there])? + given(clock.source_latency[self.number][edge]).unwrap_or(0.0))
    }

    /// The latency of a clock edge that comes to `net` inverted or not.
    fn at_net(&self, design: &Design, net: NetId, (clock, edge): ClockEdge, is_inverted: bool) -> Option<f32> {
        let position = design.clocks_at(net).iter().position(|&found| found == (clock, is_inverted))?;
        Some(self.latencies.get(&net)?[position][edge])
    }

    pub fn latency(&self, design: &Design, (number, edge): ClockEdge, point: ClockPoint) -> f32 {
        let (clock, corner) = (&design.constraints.clocks[number], self.number);
        let source = given(clock.source_latency[corner][edge]);
        let ideal = |[has_source, has_network]: [bool; 2]| {
            source.filter(|_| !has_source).unwrap_or(0.0)
                + if has_network || clock.is_propagated { 0.0 } else { clock.latency[corner][edge] }
        };
        let (net, reader) = match point {
            ClockPoint::Outside([false, _])
                if clock.is_propagated && clock.generated.is_some() && !clock.sources.is_empty() =>
            {
                (clock.sources[0], None)
            }
            ClockPoint::Outside(included) => return ideal(included),
            _ if !clock.is_propagated && design.constraints.latencies.is_empty() => return ideal([false; 2]),
            ClockPoint::Net(net) => (net as usize, None),
            ClockPoint::Pin(instance, net) => (net as usize, Some(instance as usize)),
        };
        let by_polarity = [false, true].into_iter().filter_map(|is_inverted| {
            let (at_net, there) =
                (self.at_net(design, net, (number, edge), is_inverted)?, edge ^ usize::from(is_inverted));
            let Some(instance) = reader else { return Some(at_net) };
            let (real, point) = (design.real(net), Object::Pin(instance, design.real(net)));
            let mut pins = design.cell(instance).pins.iter().zip(design.netlist.nets_of(instance));
            let pin = pins.find(|pin| *pin.1 as usize == real).map(|pin| pin.0);
            let wire = if clock.is_propagated { design.wire_delay(corner, real, point, pin)[there] } else { 0.0 };
            Some(self.constrained_latency(design, point, (number, edge), there).unwrap_or(at_net + wire))
        });
        by_polarity
            .map(|time| sign(corner) * time)
            .reduce(f32::max)
            .map_or(ideal([false; 2]), |time| sign(corner) * time)
    }

    /// Finds the latencies of the clocks at `net`, and returns whether they have changed.
    fn find_latencies(&mut self, design: &Design, net: NetId) -> bool {
        let of = |&(clock, is_inverted): &(usize, bool)| {
            [RISE, FALL].map(|edge| self.find_latency(design, net, (clock, edge), is_inverted))
        };
        let is_needed = !design.constraints.latencies.is_empty() || ideal_slew(design, self.number, net).is_none();
        let new: Vec<_> = design.clocks_at(net).iter().filter(|_| is_needed).map(of).collect();
        !new.is_empty() && self.latencies.insert(net, new.clone()).is_none_or(|old| old != new)
    }

    fn find_latency(&self, design: &Design, net: NetId, (number, edge): ClockEdge, is_inverted: bool) -> f32 {
        let (clock, corner, here) = (&design.constraints.clocks[number], self.number, edge ^ usize::from(is_inverted));
        if let Some(time) = self.constrained_latency(design, Object::Net(net), (number, edge), here) {
            return time;
        }
        let (source, gate) = (given(clock.source_latency[corner][edge]), design.gate(net));
        if clock.sources.contains(&design.real(net)) && design.clocks_at(net).iter().all(|found| !found.1) {
            let master = clock.generated.as_ref().and_then(|generated| generated.master);
            let traced = || {
                self.latency_from_master(design, net, here, master?, &mut { MAX_TRACED_GATES })
                    .map(|time| sign(corner) * time)
            };
            return match clock.is_propagated {
                true => {
                    source.or_else(traced).unwrap_or(0.0)
                        + if gate.is_none() { self.nets[net].start[here] } else { 0.0 }
                }
                false => source.unwrap_or(0.0) + clock.latency[corner][edge],
            };
        }
        let inputs = design.fanins.of(net).zip(&self.paths[design.fanins.places(net)]);
        let times = inputs.flat_map(|input| [(input, RISE), (input, FALL)]).filter_map(|((fanin, path), from)| {
            let before =
                self.at_net(design, fanin, (number, edge), from != edge).filter(|_| path.worst[from][here] != NEVER)?;
            let set = self.constrained_latency(design, Object::Pin(gate?.instance, fanin), (number, edge), from);
            Some(sign(corner) * set.unwrap_or(before) + if clock.is_propagated { path.worst[from][here] } else { 0.0 })
        });
        times.reduce(f32::max).map_or(0.0, |time| sign(corner) * time)
    }

    /// The latency, with the corner's sign, of the paths from the source of `master` to an edge of `net`.
    fn latency_from_master(
        &self,
        design: &Design,
        net: NetId,
        edge: usize,
        master: usize,
        gates_left: &mut usize,
    ) -> Option<f32> {
        let own = design.clocks_at(net).iter().filter(|found| found.0 == master);
        if let Some(&(_, is_inverted)) = own.clone().next() {
            let at = (master, edge ^ usize::from(is_inverted));
            return Some(sign(self.number) * self.latency(design, at, ClockPoint::Net(net as u32)));
        }
        *gates_left = gates_left.checked_sub(1)?;
        let (gate, mut worst) = (design.gate(net)?, NEVER);
        let start = sign(self.number) * cell_derate(design, self.number, net, gate)[edge] * self.nets[net].start[edge];
        let launches = gate.output.launches.iter().map(|launch| (gate.net(launch.pin), launch.edge, start));
        let inputs = design.fanins.of(net).zip(&self.paths[design.fanins.places(net)]);
        let has_clock = design.fanins.of(net).any(|fanin| matches!(design.role(fanin), Role::Clock { .. }));
        let inputs = inputs.filter(|input| !has_clock || matches!(design.role(input.0), Role::Clock { .. }));
        let arcs = inputs.flat_map(|(fanin, path)| [RISE, FALL].map(|from| (fanin, from, path.worst[from][edge])));
        for (before, from, delay) in launches.chain(arcs).filter(|arc| arc.2 != NEVER) {
            let time = stacker::maybe_grow(64 << 10, 1 << 20, || {
                self.latency_from_master(design, before, from, master, gates_left)
            });
            worst = worst.max(time.map_or(NEVER, |time| time + delay));
        }
        Some(worst).filter(|&worst| worst != NEVER)
    }
}

/// What a visit has found new at a net.
struct Changes {
    slew: bool,
    arrival: bool,
    /// The slew or the latency of a clock.
    clock: bool,
}
