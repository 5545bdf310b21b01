//! Static timing: arrival times for both edges, and the slack of setup and hold checks, in full and incrementally.
//!
//! Two *corners* are timed: the late one for setup and recovery, and the early one for hold and removal. Early times
//! are stored negated, so that the same code finds the worst of either with `max`. Arrivals are propagated forward and
//! stored; required times are found at an end point when asked for. Data that reaches an open latch leaves it late,
//! which is iterated until no departure changes.
//!
//! `tags` groups the paths that are timed alike, and `endpoints` finds when each group is due. Both depend only on the
//! graph and the constraints, so they are built once and shared. `corner` propagates the delays that `delays` looks up,
//! and `slacks` goes backward for sizing. After a resize, results are stale from `invalidate` until `update`.

mod corner;
pub mod delays;
mod endpoints;
mod slacks;
mod tags;

pub use endpoints::{Endpoint, Sink};
pub use slacks::Slacks;

use super::design::{Design, NEVER, PathDelay, Role};
use circuit::constraints::Object;
use circuit::netlist::{InstanceId, NetId};
use circuit::{EARLY, FALL, LATE, RISE};
use corner::Corner;
use delays::{Load, NetDelay, Wiring, cell_derate, check_margin, checks_on, sign};
use endpoints::{Endpoints, Requirement};
use files::Outcome;
use hashbrown::HashMap;
use kernel::Workers;
use std::sync::Arc;
use tags::Tags;

/// How many latches in a row can pass borrowed time on.
const MAX_BORROWING_ROUNDS: usize = 100;
/// A smaller design is timed sooner than a thread is started.
const MIN_NETS_FOR_THREADS: usize = 4096;

#[derive(Clone)]
pub struct Timing {
    tags: Arc<Tags>,
    ends: Arc<Endpoints>,
    corners: [Corner; 2],
    has_latches: bool,
}

/// The outcome at one end point, in one corner.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct EndTiming {
    /// The worst arrival time, negated in the early corner.
    pub arrival: f32,
    /// Infinite if no timed path ends there. As in other timers, it is 0 at a latch that borrows time.
    pub slack: f32,
    /// How much worse the arrival may get before the check fails. That is the slack, except at a latch.
    pub headroom: f32,
}

/// The slacks of all end points in one corner.
#[derive(Clone, Copy, PartialEq, Debug, Default)]
pub struct SlackSummary {
    /// With its end point; `None` if no path is timed.
    pub worst: Option<(f32, usize)>,
    pub total_negative: f64,
    pub failing: usize,
}

impl Timing {
    pub fn new(design: &Design, workers: &Workers) -> Outcome<Timing> {
        let mut tags = Tags::new(design)?;
        let ends = Endpoints::new(design, &mut tags);
        let run = |corner| Corner::new(design, &tags, corner);
        let mut corners = match design.net_count() < MIN_NETS_FOR_THREADS {
            true => vec![run(LATE), run(EARLY)],
            false => workers.map(vec![LATE, EARLY], run),
        };
        let corners = [corners.remove(0), corners.remove(0)];
        let has_latches = ends.requirements.iter().any(|requirement| requirement.open_for > 0.0);
        let mut timing = Timing { tags: Arc::new(tags), ends: Arc::new(ends), corners, has_latches };
        if has_latches {
            timing.pass_on_borrowed_time(design, timing.endpoints().iter().map(|end| end.net).collect(), &mut |_| {});
        }
        Ok(timing)
    }

    pub fn endpoints(&self) -> &[Endpoint] {
        &self.ends.all
    }

    pub fn endpoints_at(&self, net: NetId) -> impl Iterator<Item = usize> {
        self.ends.by_net.of(net)
    }

    /// A net's slew and start delay in the late corner, which power uses too.
    #[inline]
    pub fn net(&self, net: NetId) -> NetDelay {
        self.corners[LATE].nets[net]
    }

    /// The slew that internal power is found for. On the nets of an ideal clock it is the clock's.
    #[inline]
    pub fn slew(&self, design: &Design, net: NetId) -> [f32; 2] {
        delays::ideal_slew(design, LATE, net).unwrap_or(self.net(net).slew)
    }

    /// One for each input of the gate that drives `net`.
    #[inline]
    pub fn paths(&self, design: &Design, net: NetId) -> &[PathDelay] {
        &self.corners[LATE].paths[design.fanins.places(net)]
    }

    /// How long after its clock's edge a register's output starts to move; 0 for other nets.
    pub fn launch_latency(&self, design: &Design, net: NetId) -> f32 {
        let latencies = self.tags.starts_of(net).iter().filter_map(|start| start.clock);
        latencies.map(|(edge, point)| self.corners[LATE].latency(design, edge, point)).reduce(f32::max).unwrap_or(0.0)
    }

    /// Marks gates whose delays must be looked up again.
    pub fn invalidate(&mut self, design: &Design, stale: &[NetId]) {
        for corner in &mut self.corners {
            stale.iter().for_each(|&net| corner.worklist.push(design, net, true));
        }
    }

    /// Brings everything up to date, and tells `changed` of each net at which a slew or a slack may be new.
    pub fn update(&mut self, design: &Design, mut changed: impl FnMut(NetId)) {
        self.corners[EARLY].update(design, &self.tags, &mut changed);
        self.update_late(design, changed);
    }

    /// Like `update`, but may leave the slacks of hold stale.
    pub fn update_late(&mut self, design: &Design, mut changed: impl FnMut(NetId)) {
        if design.constraints.clocks.iter().any(|clock| clock.is_propagated) {
            self.corners[EARLY].update(design, &self.tags, &mut changed);
        }
        let (mut nets, has_latches) = (Vec::new(), self.has_latches);
        if has_latches {
            // A latch that was resized passes data on at another speed, though none arrives differently.
            let queued = self.corners[LATE].worklist.queued().filter_map(|net| design.gate(net));
            nets.extend(queued.flat_map(|gate| gate.output.transparent.iter().map(move |arc| gate.net(arc.0))));
        }
        self.corners[LATE].update(design, &self.tags, |net| {
            nets.extend(has_latches.then_some(net));
            changed(net);
        });
        self.pass_on_borrowed_time(design, nets, &mut changed);
    }

    /// Propagates late data through open latches. `nets` are those at which arrivals have changed.
    fn pass_on_borrowed_time(&mut self, design: &Design, mut nets: Vec<NetId>, changed: &mut dyn FnMut(NetId)) {
        for _ in 0..MAX_BORROWING_ROUNDS {
            let ends = nets.drain(..).flat_map(|net| self.ends.by_net.of(net));
            let latches =
                ends.filter_map(|end| if let Sink::Register(i) = self.ends.all[end].sink { Some(i) } else { None });
            let outputs: Vec<_> =
                latches.filter(|&i| design.cell(i).is_latch()).flat_map(|i| design.gates_of(i)).collect();
            if outputs.is_empty() {
                return;
            }
            for net in outputs {
                let departure = self.departure(design, net);
                if self.corners[LATE].departures.insert(net, departure).unwrap_or([NEVER; 2]) != departure {
                    self.corners[LATE].worklist.push(design, net, false);
                }
            }
            self.corners[LATE].update(design, &self.tags, |net| {
                nets.push(net);
                changed(net);
            });
        }
    }

    /// When data that finds a latch open leaves by `net`, counted from the clock edge that opened it.
    fn departure(&self, design: &Design, net: NetId) -> [f32; 2] {
        let (Some(gate), late, mut departure) = (design.gate(net), &self.corners[LATE], [NEVER; 2]) else {
            return [NEVER; 2];
        };
        let (load, factors) =
            (Load::new(design, LATE, net, Some(gate), |net| design.load(net)), cell_derate(design, LATE, net, gate));
        for (pin, arc) in &gate.output.transparent {
            let data = gate.net(*pin);
            let path = load.through((gate, *pin), [arc].into_iter(), late.nets[data].slew, &mut [NEVER; 2]);
            for end in self.endpoints_at(data).filter(|&end| self.ends.all[end].sink == Sink::Register(gate.instance)) {
                for requirement in
                    self.ends.requirements_of(end).iter().filter(|requirement| requirement.open_for > 0.0)
                {
                    let (required, opening) = self.required(design, end, requirement);
                    for (from, to) in arc.transitions() {
                        let arrival = late.arrivals[requirement.slot as usize][from];
                        if arrival > opening[from] && required[from].is_finite() {
                            let since_edge =
                                arrival.min(required[from]) - (requirement.due[from] - requirement.open_for);
                            departure[to] = departure[to].max(since_edge + factors[to] * path.worst[from][to]);
                        }
                    }
                }
            }
        }
        departure
    }

    /// The setup time that an instance, wired in some way, asks of `net` for each edge of the data.
    pub fn setup_time(&self, design: &Design, wiring: Wiring, net: NetId, slew: [f32; 2]) -> [f32; 2] {
        let checks = checks_on(design, wiring, net).filter(|check| check.kind.corner() == LATE);
        let margins = checks.map(|check| {
            let clock_slew = self.corners[LATE].clock_slew(design, wiring.3[check.clock_pin] as usize);
            check_margin(design, wiring, check, clock_slew[check.clock_edge], slew)
        });
        margins.fold([NEVER; 2], |worst, margin| [worst[0].max(margin[0]), worst[1].max(margin[1])])
    }

    /// For each edge, with the corner's sign: the worst arrival that passes, and when a latch opens.
    fn required(&self, design: &Design, number: usize, requirement: &Requirement) -> ([f32; 2], [f32; 2]) {
        let (Endpoint { net, sink, .. }, corner) = (&self.ends.all[number], usize::from(requirement.corner));
        let capturing = &self.corners[if design.constraints.is_single_corner { corner } else { 1 - corner }];
        let (real, (clock_net, clock_edge)) = (design.real(*net), requirement.clock_pin);
        let wire = |end, instance: Option<InstanceId>| {
            let mut pins = instance.into_iter().flat_map(|i| design.cell(i).pins.iter().zip(design.netlist.nets_of(i)));
            let pin = pins.find(|pin| *pin.1 as usize == real).map(|pin| pin.0);
            design.wire_delay(corner, real, end, pin).map(|delay| sign(corner) * delay)
        };
        let margin = match *sink {
            Sink::Port(port) => wire(Object::Port(port), None),
            Sink::Gating(instance) | Sink::Limit(Some(instance)) => wire(Object::Pin(instance, real), Some(instance)),
            Sink::Limit(None) => [0.0; 2],
            Sink::Register(i) => {
                let wiring = (i, design.netlist.cell_of(i), design.cell(i), design.netlist.nets_of(i));
                let (clock_slew, edge) = (capturing.clock_slew(design, clock_net as usize), usize::from(clock_edge));
                let checks = checks_on(design, wiring, real).filter(|check| {
                    (check.kind.corner(), wiring.3[check.clock_pin], check.clock_edge) == (corner, clock_net, edge)
                });
                let margins = checks.map(|check| {
                    check_margin(design, wiring, check, clock_slew[edge], self.corners[corner].nets[*net].slew)
                });
                margins.fold([NEVER; 2], |worst, margin| [worst[0].max(margin[0]), worst[1].max(margin[1])])
            }
        };
        let latency = requirement.clock.map_or(0.0, |(edge, point)| capturing.latency(design, edge, point));
        let clock = requirement.due.map(|due| sign(corner) * (due + latency));
        let opening = clock.map(|closing| closing - requirement.open_for);
        let required = [RISE, FALL].map(|edge| match clock[edge] - margin[edge] {
            time if requirement.open_for > 0.0 && time.is_finite() => time.min(opening[edge] + requirement.max_borrow),
            time => time,
        });
        (required, opening)
    }

    pub fn at_endpoint(&self, design: &Design, number: usize, corner: usize) -> EndTiming {
        let mut result = EndTiming { arrival: NEVER, slack: f32::INFINITY, headroom: f32::INFINITY };
        for requirement in self.ends.requirements_of(number).iter().filter(|own| usize::from(own.corner) == corner) {
            let (required, opening) = self.required(design, number, requirement);
            for edge in [RISE, FALL].into_iter().filter(|&edge| !required[edge].is_nan()) {
                let arrival = self.corners[corner].arrivals[requirement.slot as usize][edge];
                let headroom = required[edge] - arrival;
                let slack = if requirement.open_for > 0.0 {
                    headroom.min((opening[edge] - arrival).max(0.0))
                } else {
                    headroom
                };
                result = EndTiming {
                    arrival: result.arrival.max(arrival),
                    slack: result.slack.min(slack),
                    headroom: result.headroom.min(headroom),
                };
            }
        }
        result
    }

    /// The latest arrival at any end point, counted from the launching clock edge.
    pub fn longest_path(&self, design: &Design) -> f32 {
        (0..self.ends.all.len()).map(|number| self.at_endpoint(design, number, LATE).arrival).fold(0.0, f32::max)
    }

    pub fn summary(&self, design: &Design, corner: usize) -> SlackSummary {
        let mut summary = SlackSummary::default();
        for number in 0..self.ends.all.len() {
            let slack = self.at_endpoint(design, number, corner).slack + 0.0;
            if slack < summary.worst.map_or(f32::INFINITY, |worst| worst.0) {
                summary.worst = Some((slack, number));
            }
            summary.total_negative += f64::from(slack.min(0.0));
            summary.failing += usize::from(slack < 0.0);
        }
        summary
    }

    pub fn endpoint_name(&self, design: &Design, number: usize) -> String {
        let (sink, net) = (self.ends.all[number].sink, design.real(self.ends.all[number].net));
        match sink {
            Sink::Port(port) => design.netlist.port_names.get(port).into(),
            Sink::Limit(None) => design.net_name(net).into(),
            Sink::Register(instance) | Sink::Gating(instance) | Sink::Limit(Some(instance)) => {
                let (cell, nets) = (design.cell(instance), design.netlist.nets_of(instance));
                let mut pins = cell.checks.iter().map(|check| check.pin).chain(0..nets.len());
                let pin = pins.find(|&pin| nets[pin] as usize == net).map_or("", |pin| &cell.pins[pin].name);
                format!("{}/{pin}", design.netlist.instance_names.get(instance))
            }
        }
    }

    /// Data nets at end points that have no clock or no output delay, or that only untimed paths reach.
    pub fn untimed_nets(&self, design: &Design) -> Vec<NetId> {
        let is_untimed = |&number: &usize| {
            let end = self.at_endpoint(design, number, LATE);
            end.slack.is_infinite() && end.arrival != NEVER && design.role(self.ends.all[number].net) == Role::Data
        };
        (0..self.ends.all.len()).filter(is_untimed).map(|number| self.ends.all[number].net).collect()
    }

    /// The delays of all arcs by the library alone, without annotations. `Design::baseline_delays` keeps them.
    pub fn library_delays(&self, design: &Design) -> HashMap<(usize, NetId, NetId), PathDelay> {
        let mut delays = HashMap::new();
        for (corner, net) in
            self.corners.iter().flat_map(|corner| (0..design.net_count()).map(move |net| (corner, net)))
        {
            let Some(gate) = design.gate(net) else { continue };
            let load = Load::new(design, corner.number, net, Some(gate), |net| design.load_in(corner.number, net));
            for input in &gate.output.inputs {
                let (fanin, arcs) = (gate.net(input.pin), design.open_arcs(gate, input).into_iter().flatten());
                delays.insert((corner.number, net, fanin), load.path(arcs, corner.nets[fanin].slew, &mut [NEVER; 2]));
            }
            for launch in &gate.output.launches {
                let (clock, arcs) = (gate.net(launch.pin), [&launch.arc].into_iter());
                delays.insert(
                    (corner.number, net, clock),
                    load.path(arcs, corner.clock_slew(design, clock), &mut [NEVER; 2]),
                );
            }
        }
        delays
    }
}
