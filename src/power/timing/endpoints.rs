//! Where paths end, and when each of them is due there.
//!
//! Each check at an end point is paired with each tag that reaches it. The two clock edges and the strongest exception
//! on the path give a due time, which is stored as a `Requirement`. Setup and hold times and clock latencies are left
//! out of it, since sizing changes them.

use super::delays::checks_on;
use super::tags::{ClockPoint, Launcher, NO_TAG, Tag, Tags, allows};
use crate::design::{Design, Driver, Gate, Role};
use circuit::constraints::{ClockEdge, Corners, Effect, Exception, Object};
use circuit::lists::Lists;
use circuit::netlist::{Direction, InstanceId, NetId};
use circuit::{EARLY, FALL, LATE, RISE};
use hashbrown::HashMap;
use std::ops::Range;

/// Clocks whose edges do not line up again within so many cycles are taken never to.
const MAX_CYCLES: u32 = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sink {
    Port(usize),
    Register(InstanceId),
    /// The enable of a plain gate in a clock network.
    Gating(InstanceId),
    /// Where a limit on the delay ends in the middle of paths: at an instance's pin, or at the net.
    Limit(Option<InstanceId>),
}

#[derive(Clone)]
pub struct Endpoint {
    pub net: NetId,
    pub sink: Sink,
    /// In `Endpoints::requirements`.
    pub requirements: Range<u32>,
}

/// What one check asks of the paths with one tag.
#[derive(Clone, Copy)]
pub struct Requirement {
    pub slot: u32,
    pub corner: u8,
    /// For each edge, the time from the launching clock edge: NaN for a false path, and infinite for an untimed one.
    pub due: [f32; 2],
    /// The capturing clock edge, whose latency adds to that.
    pub clock: Option<(ClockEdge, ClockPoint)>,
    /// The net at a register's clock pin, and the edge there.
    pub clock_pin: (u32, u8),
    /// How long before `due` a latch opens, and how much it may borrow; else 0.
    pub open_for: f32,
    pub max_borrow: f32,
}

pub struct Endpoints {
    pub all: Vec<Endpoint>,
    pub requirements: Vec<Requirement>,
    pub by_net: Lists,
}

/// A check at an end point, before the paths are known.
#[derive(Clone, Copy)]
struct Capture {
    corner: usize,
    clock: Option<(ClockEdge, ClockPoint)>,
    clock_pin: (u32, u8),
    /// For each edge, how much earlier the data is due than the clock; NaN where it is not checked.
    margin: [f32; 2],
    is_latch: bool,
    is_gating_hold: bool,
}

impl Capture {
    fn unclocked(corner: usize) -> Capture {
        Capture { corner, clock: None, clock_pin: (0, 0), margin: [0.0; 2], is_latch: false, is_gating_hold: false }
    }
}

struct Builder<'a> {
    design: &'a Design,
    tags: &'a mut Tags,
    found: Endpoints,
    /// The exceptions whose `to` list names an object.
    ending: HashMap<Object, Vec<u32>>,
    separations: HashMap<(ClockEdge, ClockEdge), [f32; 2]>,
}

impl Endpoints {
    pub fn new(design: &Design, tags: &mut Tags) -> Endpoints {
        let found = Endpoints { all: Vec::new(), requirements: Vec::new(), by_net: Lists::default() };
        let mut builder = Builder { design, tags, found, ending: HashMap::new(), separations: HashMap::new() };
        for (number, exception) in (0..).zip(&design.constraints.exceptions) {
            exception.to.objects.iter().for_each(|&object| builder.ending.entry(object).or_default().push(number));
        }
        (0..design.netlist.ports.len()).for_each(|port| builder.add_port(port));
        (0..design.netlist.instance_count()).for_each(|instance| builder.add_register(instance));
        let gates = design.clock_network().into_iter().filter_map(|net| design.gate(net));
        gates.for_each(|gate| builder.add_gating(gate));
        builder.add_limits();
        let mut found = builder.found;
        found.by_net =
            Lists::new(design.net_count(), || found.all.iter().enumerate().map(|(number, end)| (end.net, number)));
        found
    }

    #[inline]
    pub fn requirements_of(&self, number: usize) -> &[Requirement] {
        let range = &self.all[number].requirements;
        &self.requirements[range.start as usize..range.end as usize]
    }
}

/// The time from an edge of one clock to the nearest later edge of another, and to the nearest that is not later.
fn separation(design: &Design, launch: ClockEdge, capture: ClockEdge) -> [f32; 2] {
    let (from, to) = (&design.constraints.clocks[launch.0], &design.constraints.clocks[capture.0]);
    let gap = |cycle: u32| {
        let gap = (to.edges[capture.1] - from.edges[launch.1] - f64::from(cycle) * from.period).rem_euclid(to.period);
        if gap < 1e-6 * to.period { to.period } else { gap }
    };
    let gaps = (0..if from.period == to.period { 1 } else { MAX_CYCLES }).map(gap);
    [gaps.clone().fold(f64::INFINITY, f64::min) as f32, (gaps.fold(0.0, f64::max) - to.period) as f32]
}

/// How long the pulse lasts that this edge of a clock ends.
fn pulse_before(design: &Design, (clock, edge): ClockEdge) -> f32 {
    let clock = &design.constraints.clocks[clock];
    (clock.period * if edge == FALL { clock.duty() } else { 1.0 - clock.duty() }) as f32
}

fn uncertainty(design: &Design, launcher: Launcher, capture: ClockEdge, corner: usize) -> f32 {
    let fits = |(clock, edge): (usize, Option<usize>), own: ClockEdge| (clock, edge.unwrap_or(own.1)) == own;
    let between = design.constraints.uncertainties.iter().rfind(|given| {
        matches!(launcher, Launcher::Clock(launch) if fits(given.from, launch))
            && fits(given.to, capture)
            && given.corner == corner
    });
    between.map_or(design.constraints.clocks[capture.0].uncertainty[corner], |given| given.time)
}

impl Builder<'_> {
    fn add_port(&mut self, number: usize) {
        let (design, port) = (self.design, &self.design.netlist.ports[number]);
        let rule = design.constraints.ports.get(&number);
        let is_driver = design.driver(port.net) == Driver::Port(number as u32);
        if port.direction == Direction::Input || is_driver || rule.is_some_and(|rule| rule.is_disabled) {
            return;
        }
        let mut captures = Vec::new();
        for corner in [LATE, EARLY] {
            let delays = rule.into_iter().flat_map(|rule| &rule.output_delays);
            let known = captures.len();
            captures.extend(delays.filter(|delay| delay.times[corner].iter().any(|time| !time.is_nan())).map(
                |delay| Capture {
                    clock: delay.clock.map(|edge| (edge, ClockPoint::outside(delay))),
                    margin: delay.times[corner],
                    ..Capture::unclocked(corner)
                },
            ));
            captures.extend((captures.len() == known).then_some(Capture::unclocked(corner)));
        }
        let outgoing = design.buses.get(&port.net).and_then(|bus| bus.outgoing.last());
        self.add(*outgoing.unwrap_or(&port.net), Sink::Port(number), &[Object::Port(number)], &captures);
    }

    fn add_register(&mut self, instance: InstanceId) {
        let (design, cell) = (self.design, self.design.cell(instance));
        let (nets, mut done) = (design.netlist.nets_of(instance), Vec::new());
        for net in cell.checks.iter().map(|check| nets[check.pin] as usize) {
            if done.contains(&net) {
                continue;
            }
            done.push(net);
            let mut captures = Vec::<Capture>::new();
            for check in checks_on(design, (instance, design.netlist.cell_of(instance), cell, nets), net) {
                let (corner, clock_net) = (check.kind.corner(), nets[check.clock_pin]);
                let is_latch = cell.outputs.iter().flat_map(|output| &output.transparent).any(|arc| arc.0 == check.pin);
                let own =
                    Capture { clock_pin: (clock_net, check.clock_edge as u8), is_latch, ..Capture::unclocked(corner) };
                if captures.iter().all(|other| (other.corner, other.clock_pin) != (corner, own.clock_pin)) {
                    let (known, point) = (captures.len(), ClockPoint::Pin(instance as u32, clock_net));
                    let edges = design
                        .clocks_into(instance, clock_net as usize)
                        .map(|(clock, inverts)| (clock, check.clock_edge ^ usize::from(inverts)));
                    captures.extend(edges.map(|edge| Capture { clock: Some((edge, point)), ..own }));
                    captures.extend((captures.len() == known).then_some(own));
                }
            }
            self.add(
                net,
                Sink::Register(instance),
                &[Object::Pin(instance, net), Object::Instance(instance)],
                &captures,
            );
        }
    }

    /// An enable of an AND or an OR in a clock network must rest while the clock's pulse passes.
    fn add_gating(&mut self, gate: Gate) {
        let (design, instance) = (self.design, gate.instance);
        let Some(table) = gate.output.function.as_ref().filter(|_| gate.output.enabled.is_none()) else { return };
        // In such a gate, one state of the inputs differs from all others.
        let is_odd = |&state: &usize| table.iter().filter(|&&value| value == table[state]).count() == 1;
        let passing = (0..table.len()).filter(|_| (4..=64).contains(&table.len())).find(is_odd);
        let Some(passing) = passing.filter(|_| !design.constraints.ungated.contains(&instance)) else { return };
        let nets = gate.output.inputs.iter().map(|input| gate.net(input.pin));
        let mut captures = Vec::new();
        for (bit, clock_net) in nets.clone().enumerate() {
            let opening = if passing >> bit & 1 == 1 { RISE } else { FALL };
            for ((clock, inverts), corner) in
                design.clocks_into(instance, clock_net).flat_map(|found| [(found, LATE), (found, EARLY)])
            {
                let given = [Some(Object::Instance(instance)), Some(Object::Clock(clock)), None].into_iter();
                let mut margins =
                    given.filter_map(|object| design.constraints.gating.get(&object)).map(|margins| margins[corner]);
                let margin = margins.find(|margin| !margin.is_nan()).unwrap_or(0.0) * super::delays::sign(corner);
                let edge = (clock, opening ^ usize::from(inverts) ^ usize::from(corner == EARLY));
                let clock = Some((edge, ClockPoint::Pin(instance as u32, clock_net as u32)));
                captures.push(Capture {
                    clock,
                    margin: [margin; 2],
                    is_gating_hold: corner == EARLY,
                    ..Capture::unclocked(corner)
                });
            }
        }
        for net in nets.filter(|&net| design.role(net) == Role::Data && !captures.is_empty()) {
            self.add(net, Sink::Gating(instance), &[Object::Pin(instance, net), Object::Instance(instance)], &captures);
        }
    }

    fn add_limits(&mut self) {
        let (design, exceptions) = (self.design, &self.design.constraints.exceptions);
        let limits = exceptions.iter().filter(|exception| matches!(exception.effect, Effect::Delay { .. }));
        let mut objects: Vec<_> = limits.flat_map(|exception| &exception.to.objects).copied().collect();
        objects.sort_unstable();
        objects.dedup();
        let checked = self.found.all.iter().filter_map(|end| match end.sink {
            Sink::Register(instance) | Sink::Gating(instance) => Some(Object::Pin(instance, end.net)),
            _ => None,
        });
        let checked: hashbrown::HashSet<_> = checked.collect();
        for object in objects.into_iter().filter(|object| !checked.contains(object)) {
            let (net, reader) = match object {
                Object::Pin(instance, net) => (net, Some(instance)),
                Object::Net(net) => (net, None),
                _ => continue,
            };
            let sink = Sink::Limit(reader.filter(|&reader| design.instance_driving(net) != Some(reader)));
            self.add(net, sink, &[object], &[LATE, EARLY].map(Capture::unclocked));
        }
    }

    /// Adds an end point. `names` are the objects by which an exception's `to` can name it; the first also counts for
    /// `through`.
    fn add(&mut self, net: NetId, sink: Sink, names: &[Object], captures: &[Capture]) {
        let (design, first) = (self.design, self.found.requirements.len() as u32);
        for slot in self.tags.slots_of(net) {
            let tags = [RISE, FALL].map(|edge| self.tags.step(design, self.tags.slots[slot], &names[..1], edge));
            for capture in captures {
                let dues = [RISE, FALL].map(|edge| {
                    let tag = (tags[edge] != NO_TAG).then(|| self.tags.tags[tags[edge] as usize].clone())?;
                    self.due(&tag, (sink, names), capture, edge)
                });
                // The two edges share a requirement, unless only one of them has a limit on its delay.
                for is_limited in [false, true] {
                    let own = dues.map(|due| due.filter(|due| due.1.is_some() == is_limited));
                    let Some((_, ignores_latency)) = own[RISE].or(own[FALL]) else { continue };
                    let latch = capture.clock.filter(|_| capture.is_latch && capture.corner == LATE && !is_limited);
                    let limit =
                        latch.into_iter().flat_map(|clock| names.iter().copied().chain([Object::Clock(clock.0.0)]));
                    self.found.requirements.push(Requirement {
                        slot: slot as u32,
                        corner: capture.corner as u8,
                        due: [RISE, FALL].map(|edge| own[edge].map_or(f32::NAN, |due| due.0 - capture.margin[edge])),
                        clock: capture.clock.filter(|_| ignores_latency != Some(true)),
                        clock_pin: capture.clock_pin,
                        open_for: latch.map_or(0.0, |clock| pulse_before(design, clock.0)),
                        max_borrow: limit
                            .filter_map(|name| design.constraints.borrowing.get(&name))
                            .fold(f32::INFINITY, |a, &b| a.min(b)),
                    });
                }
            }
        }
        self.found.all.push(Endpoint { net, sink, requirements: first..self.found.requirements.len() as u32 });
    }

    /// The exceptions on a path, of both corners.
    fn exceptions_on(&self, tag: &Tag, names: &[Object], capture: Option<ClockEdge>, edge: usize) -> Vec<&Exception> {
        let all = &self.design.constraints.exceptions;
        let passed = |number: u32| match tag.progress.binary_search_by_key(&number, |entry| entry.0) {
            Ok(found) => Some(tag.progress[found].1 as usize),
            Err(_) => all[number as usize].from.objects.is_empty().then_some(0),
        };
        let ends =
            names.iter().map(|&name| (name, edge)).chain(capture.map(|(clock, edge)| (Object::Clock(clock), edge)));
        let named = ends.flat_map(|(name, edge)| {
            self.ending
                .get(&name)
                .into_iter()
                .flatten()
                .copied()
                .filter(move |&number| allows(&all[number as usize].to, edge))
        });
        let open =
            tag.progress.iter().map(|entry| entry.0).filter(|&number| all[number as usize].to.objects.is_empty());
        let complete = named.chain(open).filter(|&number| passed(number) == Some(all[number as usize].through.len()));
        complete
            .map(|number| &all[number as usize])
            .filter(|exception| exception.end_edge.is_none_or(|own| own == edge))
            .collect()
    }

    /// When a path is due and, if a limit on its delay says so, whether that ignores latencies. `None` if never.
    fn due(
        &mut self,
        tag: &Tag,
        (sink, names): (Sink, &[Object]),
        capture: &Capture,
        edge: usize,
    ) -> Option<(f32, Option<bool>)> {
        let (design, corner, clock) = (self.design, capture.corner, capture.clock.map(|clock| clock.0));
        let exceptions = if design.constraints.exceptions.is_empty() {
            Vec::new()
        } else {
            self.exceptions_on(tag, names, clock, edge)
        };
        let strongest = |corner: usize, only_cycles: bool| {
            let own = exceptions.iter().filter(|own| own.corner == corner && (!only_cycles || own.rank().0 == 0));
            own.max_by(|first, second| first.rank().partial_cmp(&second.rank()).unwrap_or(std::cmp::Ordering::Equal))
                .copied()
        };
        let (chosen, cycles) =
            (strongest(corner, false), [LATE, EARLY].map(|corner| strongest(corner, true).map(|own| own.effect)));
        let signed_uncertainty =
            clock.map_or(0.0, |clock| super::delays::sign(corner) * uncertainty(design, tag.launcher, clock, corner));
        match chosen.map(|chosen| (chosen.effect, chosen.to.objects.is_empty())) {
            Some((Effect::Delay { .. }, true)) if matches!(sink, Sink::Limit(_)) => return None,
            Some((Effect::Delay { limit, ignores_latency }, _)) => {
                let due = if ignores_latency { limit } else { limit - signed_uncertainty };
                return (tag.has_latency != Some(ignores_latency)).then_some((due, Some(ignores_latency)));
            }
            Some((Effect::False, _)) => return None,
            _ if tag.has_latency == Some(false)
                || tag.launcher == Launcher::Limit
                || matches!(sink, Sink::Limit(_)) =>
            {
                return None;
            }
            _ => {}
        }
        let (launch, clock) = match (tag.launcher, clock) {
            (Launcher::Clock(launch), Some(clock)) => (launch, clock),
            (Launcher::AnyClock, Some(clock)) => ((clock.0, RISE), clock),
            _ => return (corner == LATE).then_some((f32::INFINITY, None)),
        };
        let reference = if capture.is_gating_hold { (clock.0, 1 - clock.1) } else { clock };
        let mut due =
            self.separations.entry((launch, reference)).or_insert_with(|| separation(design, launch, reference))
                [corner];
        due += if capture.is_gating_hold { pulse_before(design, clock) } else { 0.0 };
        for (own, effect) in cycles.into_iter().enumerate().take(corner + 1) {
            if let Some(Effect::Multicycle { cycles, of_capture }) = effect {
                let period = design.constraints.clocks[if of_capture { clock.0 } else { launch.0 }].period as f32;
                due += period * if own == LATE { cycles - 1.0 } else { -cycles };
            }
        }
        Some((due - signed_uncertainty + self.shared_latency(launch, clock, corner), None))
    }

    /// The pessimism to give back where one clock launches and captures: its source cannot be both late and early.
    fn shared_latency(&self, launch: ClockEdge, capture: ClockEdge, corner: usize) -> f32 {
        let latency: &Corners = &self.design.constraints.clocks[launch.0].source_latency;
        let [late, early] =
            [LATE, EARLY].map(|corner| Some(latency[corner][launch.1]).filter(|time| !time.is_nan()).unwrap_or(0.0));
        let is_shared = launch.0 == capture.0 && !self.design.constraints.is_single_corner;
        if is_shared { super::delays::sign(corner) * (late - early).max(0.0) } else { 0.0 }
    }
}
