//! Where paths start, and which of them are timed alike.
//!
//! Paths that share their launching clock edge, and have come equally far in each exception, have one *tag*. A net has
//! a *slot*, which holds arrival times, for each tag that reaches it; most have one. Passing a point that an exception
//! names is a *step* to another tag. Sizing does not change the graph, so tags are found once.

use crate::design::{Design, Driver, Role};
use circuit::constraints::{ClockEdge, Corners, Effect, Exception, Object, Points};
use circuit::netlist::{Direction, InstanceId, NetId};
use circuit::{EARLY, FALL, LATE, RISE};
use files::{Allowance, Failure, Outcome};
use hashbrown::{HashMap, HashSet};
use std::ops::Range;

pub type TagId = u32;
/// The tag of a path that is false in both corners, wherever it ends. It gets no slot.
pub const NO_TAG: TagId = TagId::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Launcher {
    Clock(ClockEdge),
    /// An input delay without a clock, which counts from the start of the capturing clock's cycle.
    AnyClock,
    Nothing,
    /// A limit on the delay starts paths in the middle of others. Only that limit times them.
    Limit,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tag {
    pub launcher: Launcher,
    /// Where an exception may ignore the clock's latency, each path has two tags: with it, and without.
    pub has_latency: Option<bool>,
    /// The exceptions that the path may come under, each with how many of its `through` lists it has passed. An
    /// exception without `from` is listed only once the first is passed.
    pub progress: Vec<(u32, u32)>,
}

/// Where a clock's latency is taken.
#[derive(Clone, Copy, PartialEq)]
pub enum ClockPoint {
    /// Outside the design, less the parts that a port's delay includes.
    Outside([bool; 2]),
    Net(u32),
    /// At an instance's pins on a net.
    Pin(u32, u32),
}

/// The paths that begin at a net, from one clock edge or one input delay.
#[derive(Clone, Copy)]
pub struct Start {
    /// By edge.
    pub tags: [TagId; 2],
    /// Before the delay of the gate or the driver; NaN where no path starts.
    pub times: Corners,
    pub clock: Option<(ClockEdge, ClockPoint)>,
}

#[derive(Clone, Default)]
pub struct Span {
    /// In `Tags::slots` and `Tags::starts`.
    pub slots: Range<u32>,
    pub starts: Range<u32>,
    /// Some paths change their tags at its gate.
    pub has_steps: bool,
}

#[derive(Default)]
pub struct Tags {
    pub tags: Vec<Tag>,
    numbers: HashMap<Tag, TagId>,
    /// By net.
    pub spans: Vec<Span>,
    /// Each net's tags, in order.
    pub slots: Vec<TagId>,
    pub starts: Vec<Start>,
    /// By net, fanin and tag there: the tag after the gate, by the edges at its input and its output.
    pub steps: HashMap<(u32, u32, TagId), [[TagId; 2]; 2]>,
    /// The exceptions that name an object.
    from: HashMap<Object, Vec<u32>>,
    through: HashMap<Object, Vec<(u32, u32)>>,
    /// The limits on delay that start in the middle of paths, each with whether only at some of the net's pins.
    limits_from: HashMap<NetId, Vec<(u32, Option<InstanceId>)>>,
    ignores_latency: bool,
}

impl ClockPoint {
    pub fn outside(delay: &circuit::constraints::PortDelay) -> ClockPoint {
        delay.reference.map_or(ClockPoint::Outside(delay.includes_latency), |net| ClockPoint::Net(net as u32))
    }
}

pub fn allows(points: &Points, edge: usize) -> bool {
    points.edge.is_none_or(|only| only == edge)
}

impl Tags {
    pub fn new(design: &Design) -> Outcome<Tags> {
        let mut tags = Tags { spans: vec![Span::default(); design.net_count()], ..Tags::default() };
        tags.index(design);
        // A clock that ends at a data pin or an output is a path too.
        let is_clock = |net: NetId| matches!(design.role(net), Role::Clock { .. });
        let is_timed_output = |(number, port): (usize, &circuit::netlist::Port)| {
            port.direction != Direction::Input
                && is_clock(port.net)
                && design.constraints.ports.get(&number).is_some_and(|rule| !rule.output_delays.is_empty())
        };
        let is_checked = |&net: &NetId| {
            let checks =
                |i| design.cell(i).checks.iter().any(|check| design.netlist.nets_of(i)[check.pin] as usize == net);
            design.instances.of(net).any(checks)
        };
        let times_clocks =
            design.netlist.ports.iter().enumerate().any(is_timed_output) || design.clocks.keys().any(is_checked);
        let (allowance, mut own) = (Allowance::new((1 << 24) + 256 * design.net_count()), Vec::new());
        for net in design.in_order().filter(|&net| !matches!(design.role(net), Role::Constant(_))) {
            let first_start = tags.starts.len();
            tags.add_starts(design, net, times_clocks);
            own.clear();
            own.extend(tags.starts[first_start..].iter().flat_map(|start| start.tags));
            let has_steps = tags.add_arriving(design, net, &mut own);
            own.sort_unstable();
            own.dedup();
            own.retain(|&tag| tag != NO_TAG);
            let weight = |&tag: &TagId| 1 + if has_steps { tags.tags[tag as usize].progress.len() / 4 + 8 } else { 0 };
            if !allowance.spend(own.iter().map(weight).sum()) || tags.slots.len() + own.len() >= u32::MAX as usize {
                let name = design.net_name(net);
                return Err(Failure::new(format!("the timing exceptions overlap in too many ways, as at net {name}")));
            }
            let slots = tags.slots.len() as u32..(tags.slots.len() + own.len()) as u32;
            tags.spans[net] = Span { slots, starts: first_start as u32..tags.starts.len() as u32, has_steps };
            tags.slots.extend(&own);
        }
        Ok(tags)
    }

    fn index(&mut self, design: &Design) {
        for (number, exception) in (0..).zip(&design.constraints.exceptions) {
            exception.from.objects.iter().for_each(|&object| self.from.entry(object).or_default().push(number));
            for (position, points) in (0..).zip(&exception.through) {
                points
                    .objects
                    .iter()
                    .for_each(|&object| self.through.entry(object).or_default().push((number, position)));
            }
            let Effect::Delay { ignores_latency, .. } = exception.effect else { continue };
            self.ignores_latency |= ignores_latency;
            for &object in &exception.from.objects {
                let (net, reader) = match object {
                    Object::Pin(instance, _) if design.cell(instance).is_clocked() => continue,
                    Object::Pin(instance, net) => {
                        (net, Some(instance).filter(|&i| design.instance_driving(net) != Some(i)))
                    }
                    Object::Net(net) => (net, None),
                    _ => continue,
                };
                self.limits_from.entry(net).or_default().push((number, reader));
            }
        }
    }

    #[inline]
    pub fn slots_of(&self, net: NetId) -> Range<usize> {
        self.spans[net].slots.start as usize..self.spans[net].slots.end as usize
    }

    #[inline]
    pub fn starts_of(&self, net: NetId) -> &[Start] {
        &self.starts[self.spans[net].starts.start as usize..self.spans[net].starts.end as usize]
    }

    #[inline]
    pub fn slot(&self, net: NetId, tag: TagId) -> Option<usize> {
        let slots = self.slots_of(net);
        self.slots[slots.clone()].binary_search(&tag).ok().map(|found| slots.start + found)
    }

    /// Calls `visit` with each slot of `fanin`, a pair of edges, and the slot of `net` that such a path goes on in.
    #[inline(always)]
    pub fn for_each_step(&self, net: NetId, fanin: NetId, mut visit: impl FnMut(usize, [usize; 2], usize)) {
        const EDGES: [[usize; 2]; 4] = [[RISE, RISE], [FALL, RISE], [RISE, FALL], [FALL, FALL]];
        let Span { slots, has_steps, .. } = &self.spans[net];
        for before in self.slots_of(fanin) {
            let tag = self.slots[before];
            match has_steps.then(|| self.steps.get(&(net as u32, fanin as u32, tag))).flatten() {
                Some(next) => EDGES.into_iter().for_each(|edges| {
                    self.slot(net, next[edges[0]][edges[1]]).into_iter().for_each(|after| visit(before, edges, after))
                }),
                None => {
                    let is_only = slots.len() == 1 && self.slots[slots.start as usize] == tag;
                    if let Some(after) = if is_only { Some(slots.start as usize) } else { self.slot(net, tag) } {
                        EDGES.into_iter().for_each(|edges| visit(before, edges, after));
                    }
                }
            }
        }
    }

    fn intern(&mut self, design: &Design, tag: Tag) -> TagId {
        let is_false = |corner| {
            tag.progress.iter().any(|&(number, passed)| {
                let Exception { through, to, end_edge: None, corner: own, effect: Effect::False, .. } =
                    &design.constraints.exceptions[number as usize]
                else {
                    return false;
                };
                *own == corner && to.objects.is_empty() && passed as usize == through.len()
            })
        };
        if is_false(LATE) && is_false(EARLY) {
            return NO_TAG;
        }
        *self.numbers.entry(tag).or_insert_with_key(|tag| {
            self.tags.push(tag.clone());
            self.tags.len() as TagId - 1
        })
    }

    /// The tag of a path after it has passed a point that these objects name.
    pub fn step(&mut self, design: &Design, tag: TagId, objects: &[Object], edge: usize) -> TagId {
        let mut named = objects.iter().filter_map(|object| self.through.get(object)).flatten().peekable();
        if tag == NO_TAG || named.peek().is_none() {
            return tag;
        }
        let (old, mut new) = (&self.tags[tag as usize], self.tags[tag as usize].clone());
        for &(number, position) in named {
            let exception = &design.constraints.exceptions[number as usize];
            let known = old.progress.binary_search_by_key(&number, |entry| entry.0).map(|found| old.progress[found].1);
            let passed = known.ok().or(exception.from.objects.is_empty().then_some(0));
            if passed == Some(position) && allows(&exception.through[position as usize], edge) {
                match new.progress.binary_search_by_key(&number, |entry| entry.0) {
                    Ok(found) => new.progress[found].1 = position + 1,
                    Err(place) => new.progress.insert(place, (number, position + 1)),
                }
            }
        }
        self.intern(design, new)
    }

    /// The objects by which an exception can name the output of the gate that drives `net`.
    fn output_objects(design: &Design, net: NetId) -> Vec<Object> {
        let own = match design.driver(net) {
            Driver::Cell { instance, .. } => {
                vec![Object::Pin(instance as usize, design.real(net)), Object::Instance(instance as usize)]
            }
            Driver::Port(port) => vec![Object::Port(port as usize)],
            _ => Vec::new(),
        };
        own.into_iter().chain([Object::Net(design.real(net))]).collect()
    }

    /// Adds the tags that come through the gate of `net` to `own`. Returns whether any changes there.
    fn add_arriving(&mut self, design: &Design, net: NetId, own: &mut Vec<TagId>) -> bool {
        let (Some(gate), mut has_steps) = (design.gate(net), false) else { return false };
        let is_marked = !self.through.is_empty() || !self.limits_from.is_empty();
        let outputs = if is_marked { Tags::output_objects(design, net) } else { Vec::new() };
        for (input, fanin) in gate.output.inputs.iter().zip(design.fanins.of(net)) {
            let (pin, slots) = ([Object::Pin(gate.instance, design.real(fanin))], self.slots_of(fanin));
            // The drivers before this one in the chain of a bus do not pass its pins.
            let is_named = input.pin != gate.output.pin
                && is_marked
                && (pin.iter().chain(&outputs).any(|object| self.through.contains_key(object))
                    || self.limits_from.contains_key(&fanin));
            if !is_named {
                own.extend(&self.slots[slots]);
                continue;
            }
            has_steps = true;
            for slot in slots {
                let tag = self.slots[slot];
                let is_here = self.is_taken_by(tag, fanin, gate.instance);
                let next = [RISE, FALL].map(|from| {
                    let inside = if is_here { self.step(design, tag, &pin, from) } else { NO_TAG };
                    [RISE, FALL].map(|to| self.step(design, inside, &outputs, to))
                });
                own.extend(next.as_flattened());
                self.steps.insert((net as u32, fanin as u32, tag), next);
            }
        }
        has_steps
    }

    /// False for the paths of a limit that start at other pins of `net` than those of `reader`.
    fn is_taken_by(&self, tag: TagId, net: NetId, reader: InstanceId) -> bool {
        let Tag { launcher: Launcher::Limit, progress, .. } = &self.tags[tag as usize] else { return true };
        let starts = self.limits_from.get(&net).into_iter().flatten();
        let mut starts = starts.filter(|start| progress.iter().any(|entry| entry.0 == start.0)).peekable();
        starts.peek().is_none() || starts.any(|start| start.1.is_none_or(|only| only == reader))
    }

    /// `names` are the objects at which the path may be said to start, each with its edge if that is not the data's.
    fn add_start(
        &mut self,
        design: &Design,
        net: NetId,
        launcher: Launcher,
        names: &[(Object, Option<usize>)],
        start: Start,
    ) {
        let exceptions = &design.constraints.exceptions;
        let clock =
            if let Launcher::Clock((clock, edge)) = launcher { Some((Object::Clock(clock), Some(edge))) } else { None };
        let twins = if self.ignores_latency && clock.is_some() { &[Some(true), Some(false)][..] } else { &[None] };
        let outputs = if self.through.is_empty() { Vec::new() } else { Tags::output_objects(design, net) };
        for &has_latency in twins {
            let tags = [RISE, FALL].map(|edge| {
                let named = names.iter().chain(&clock).flat_map(|&(object, own)| {
                    let numbers = self.from.get(&object).into_iter().flatten();
                    numbers.filter(move |&&number| allows(&exceptions[number as usize].from, own.unwrap_or(edge)))
                });
                let mut progress: Vec<_> = named.map(|&number| (number, 0)).collect();
                progress.sort_unstable();
                progress.dedup();
                let tag = self.intern(design, Tag { launcher, has_latency, progress });
                self.step(design, tag, &outputs, edge)
            });
            self.starts.push(Start { tags, clock: start.clock.filter(|_| has_latency != Some(false)), ..start });
        }
    }

    fn add_starts(&mut self, design: &Design, net: NetId, times_clocks: bool) {
        let untimed = Start { tags: [NO_TAG; 2], times: Corners::default(), clock: None };
        for (number, _) in self.limits_from.get(&net).cloned().unwrap_or_default() {
            let tag =
                self.intern(design, Tag { launcher: Launcher::Limit, has_latency: None, progress: vec![(number, 0)] });
            let tags = [RISE, FALL].map(|edge| {
                if allows(&design.constraints.exceptions[number as usize].from, edge) { tag } else { NO_TAG }
            });
            self.starts.push(Start { tags, ..untimed });
        }
        let port =
            if let Driver::Port(port) = design.driver(net) { Some((Object::Port(port as usize), None)) } else { None };
        if design.role(net) != Role::Data {
            let is_source =
                |found: &&(usize, bool)| design.constraints.clocks[found.0].sources.contains(&design.real(net));
            for &(clock, _) in design.clocks_at(net).iter().filter(|_| times_clocks).filter(is_source) {
                for edge in [RISE, FALL] {
                    let times = [[RISE, FALL].map(|own| if own == edge { 0.0 } else { f32::NAN }); 2];
                    let start =
                        Start { times, clock: Some(((clock, edge), ClockPoint::Outside([false, true]))), ..untimed };
                    self.add_start(design, net, Launcher::Clock((clock, edge)), port.as_slice(), start);
                }
            }
            return;
        }
        match (design.driver(net), design.gate(net), design.port_rule(net)) {
            (Driver::Feedback, ..) => {}
            (.., Some(rule)) if rule.is_disabled => {}
            (.., Some(rule)) if !rule.input_delays.is_empty() => {
                for delay in &rule.input_delays {
                    let start = Start {
                        times: delay.times,
                        clock: delay.clock.map(|edge| (edge, ClockPoint::outside(delay))),
                        ..untimed
                    };
                    self.add_start(
                        design,
                        net,
                        delay.clock.map_or(Launcher::AnyClock, Launcher::Clock),
                        port.as_slice(),
                        start,
                    );
                }
            }
            (_, Some(gate), _) if !gate.output.launches.is_empty() => {
                let (instance, mut seen) = (gate.instance, HashSet::new());
                let is_timed = |pin| !design.is_disabled((instance, gate.number), [pin, gate.output.pin], false);
                for launch in gate
                    .output
                    .launches
                    .iter()
                    .filter(|launch| is_timed(launch.pin) && seen.insert((launch.pin, launch.edge)))
                {
                    let clock_net = gate.net(launch.pin);
                    let names = [
                        (Object::Instance(instance), Some(launch.edge)),
                        (Object::Pin(instance, design.real(clock_net)), Some(launch.edge)),
                        (Object::Pin(instance, design.real(net)), None),
                    ];
                    let edges = design
                        .clocks_into(instance, clock_net)
                        .map(|(clock, inverts)| (clock, launch.edge ^ usize::from(inverts)));
                    for edge in edges.clone() {
                        let start = Start {
                            clock: Some((edge, ClockPoint::Pin(instance as u32, clock_net as u32))),
                            ..untimed
                        };
                        self.add_start(design, net, Launcher::Clock(edge), &names, start);
                    }
                    if edges.count() == 0 {
                        self.add_start(design, net, Launcher::Nothing, &names, untimed);
                    }
                }
            }
            _ if design.level(net) == 0 => self.add_start(design, net, Launcher::Nothing, port.as_slice(), untimed),
            _ => {}
        }
    }
}
