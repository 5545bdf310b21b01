//! Where paths start and end, and which of them are timed against what.
//!
//! Paths that share their launching clock edge and their exceptions form a *view*, which has arrival times of its own.
//! Most designs have one or two.

use crate::circuit::constraints::{ClockEdge, Object};
use crate::circuit::netlist::{Direction, InstanceId, NetId};
use crate::power::design::{Design, Driver, Role};
use hashbrown::{HashMap, HashSet};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub enum Sink {
    /// A port's number, and the time spent outside for each edge.
    Port(usize, [f32; 2]),
    Register(InstanceId),
}

#[derive(Clone, Copy)]
pub struct Endpoint {
    pub net: NetId,
    pub sink: Sink,
    pub capture: Option<ClockEdge>,
}

#[derive(Clone, Default)]
pub struct View {
    /// The time spent outside the design before each start.
    pub starts: HashMap<NetId, [f32; 2]>,
    /// Nets, and the input pins of gates, that no path may pass.
    pub blocked: HashSet<Object>,
    /// By end point, the time from launch to capture: infinite if either has no clock, `None` for a false path.
    pub budgets: Vec<Option<f32>>,
}

/// The edge of a clock's source that arrives at `net` as `edge`.
fn clock_edge(design: &Design, net: NetId, edge: usize) -> Option<ClockEdge> {
    if let Role::Clock { clock, is_inverted } = design.role(net) {
        Some((clock as usize, edge ^ usize::from(is_inverted)))
    } else {
        None
    }
}

pub fn endpoints(design: &Design) -> Vec<Endpoint> {
    let mut endpoints = Vec::new();
    for (number, port) in design.netlist.ports.iter().enumerate() {
        if port.direction != Direction::Input && design.driver(port.net) != Driver::Port(number as u32) {
            let delays = design
                .constraints
                .ports
                .get(&number)
                .map(|rule| &rule.output_delays[..])
                .filter(|delays| !delays.is_empty());
            let to_port = |&(capture, outside)| Endpoint { net: port.net, sink: Sink::Port(number, outside), capture };
            endpoints.extend(delays.unwrap_or(&[(None, [0.0; 2])]).iter().map(to_port));
        }
    }
    for instance in 0..design.netlist.instance_count() {
        let net = |pin: usize| design.netlist.nets_of(instance)[pin] as usize;
        let checks = design.cell(instance).checks.iter();
        let mut checked: Vec<_> =
            checks.map(|check| (net(check.pin), clock_edge(design, net(check.clock_pin), check.clock_edge))).collect();
        checked.dedup();
        endpoints.extend(checked.into_iter().map(|(net, capture)| Endpoint {
            net,
            sink: Sink::Register(instance),
            capture,
        }));
    }
    endpoints
}

/// The shortest time from an edge of one clock to a later edge of another.
fn separation(design: &Design, launch: ClockEdge, capture: ClockEdge) -> f32 {
    let (from, to) = (&design.constraints.clocks[launch.0], &design.constraints.clocks[capture.0]);
    let gap = |cycle: u32| {
        let gap = (to.edges[capture.1] - from.edges[launch.1] - f64::from(cycle) * from.period).rem_euclid(to.period);
        if gap < 1e-6 * to.period { to.period } else { gap }
    };
    (0..if from.period == to.period { 1 } else { 1000 }).map(gap).fold(f64::INFINITY, f64::min) as f32 - to.uncertainty
}

/// Finds the false paths whose `-from` or `-to` list allows a start or an end.
struct Matcher {
    by_object: HashMap<Object, Vec<usize>>,
    open: Vec<usize>,
}

impl Matcher {
    fn new<'a>(lists: impl Iterator<Item = &'a Vec<Object>>) -> Matcher {
        let mut matcher = Matcher { by_object: HashMap::new(), open: Vec::new() };
        for (number, list) in lists.enumerate() {
            list.iter().for_each(|&object| matcher.by_object.entry(object).or_default().push(number));
            matcher.open.extend(list.is_empty().then_some(number));
        }
        matcher
    }

    fn matching(&self, clock: Option<ClockEdge>, objects: &[Object]) -> Vec<usize> {
        let named = objects
            .iter()
            .copied()
            .chain(clock.map(|edge| Object::Clock(edge.0)))
            .filter_map(|object| self.by_object.get(&object));
        let mut paths: Vec<_> = named.flatten().chain(&self.open).copied().collect();
        paths.sort_unstable();
        paths.dedup();
        paths
    }
}

type StartGroups = BTreeMap<(Option<ClockEdge>, Vec<usize>), HashMap<NetId, [f32; 2]>>;

/// The starts, by their clock edge and the false paths that may begin there.
fn start_groups(design: &Design) -> StartGroups {
    let (from, mut groups) =
        (Matcher::new(design.constraints.false_paths.iter().map(|path| &path.from)), StartGroups::new());
    for net in design.in_order().take_while(|&net| design.level(net) == 0).filter(|&net| design.role(net) == Role::Data)
    {
        let mut add = |launch, objects: &[Object], outside| {
            groups.entry((launch, from.matching(launch, objects))).or_default().insert(net, outside)
        };
        match (design.driver(net), design.gate(net)) {
            (Driver::Port(port), _) => {
                let delays =
                    design.port_rule(net).map(|rule| &rule.input_delays[..]).filter(|delays| !delays.is_empty());
                delays
                    .unwrap_or(&[(None, [0.0; 2])])
                    .iter()
                    .for_each(|&(launch, outside)| _ = add(launch, &[Object::Port(port as usize)], outside));
            }
            (Driver::Cell { instance, .. }, Some(gate)) if !gate.output.launches.is_empty() => {
                for launch in &gate.output.launches {
                    let (instance, clock_net) = (instance as usize, gate.net(launch.pin));
                    let objects =
                        [Object::Instance(instance), Object::Pin(instance, clock_net), Object::Pin(instance, net)];
                    add(clock_edge(design, clock_net, launch.edge), &objects, [0.0; 2]);
                }
            }
            _ => _ = add(None, &[], [0.0; 2]),
        }
    }
    groups
}

fn blocked_by(design: &Design, object: Object) -> Vec<Object> {
    match object {
        Object::Port(port) => vec![Object::Net(design.netlist.ports[port].net)],
        Object::Instance(instance) => design.outputs_of(instance).map(Object::Net).collect(),
        Object::Pin(instance, net) if design.instance_driving(net) == Some(instance) => vec![Object::Net(net)],
        other => vec![other],
    }
}

pub fn views(design: &Design, endpoints: &[Endpoint]) -> Vec<View> {
    let paths = &design.constraints.false_paths;
    let to = Matcher::new(paths.iter().map(|path| &path.to));
    let ending_at = |endpoint: &Endpoint| match endpoint.sink {
        Sink::Port(port, _) => to.matching(endpoint.capture, &[Object::Port(port)]),
        Sink::Register(instance) => {
            to.matching(endpoint.capture, &[Object::Instance(instance), Object::Pin(instance, endpoint.net)])
        }
    };
    let (ending, mut views) = (endpoints.iter().map(ending_at).collect::<Vec<_>>(), Vec::new());
    for ((launch, starting), starts) in start_groups(design) {
        let (mut by_exceptions, mut separations) = (BTreeMap::<Vec<usize>, Vec<Option<f32>>>::new(), HashMap::new());
        for (number, endpoint) in endpoints.iter().enumerate() {
            let exceptions: Vec<_> =
                ending[number].iter().copied().filter(|path| starting.binary_search(path).is_ok()).collect();
            if exceptions.iter().all(|&path| !paths[path].through.is_empty()) {
                let timed = launch
                    .zip(endpoint.capture)
                    .map(|edges| *separations.entry(edges).or_insert_with(|| separation(design, edges.0, edges.1)));
                by_exceptions.entry(exceptions).or_insert_with(|| vec![None; endpoints.len()])[number] =
                    Some(timed.unwrap_or(f32::INFINITY));
            }
        }
        for (exceptions, budgets) in by_exceptions {
            let blocked = exceptions
                .iter()
                .flat_map(|&path| &paths[path].through)
                .flat_map(|&object| blocked_by(design, object))
                .collect();
            views.push(View { starts: starts.clone(), blocked, budgets });
        }
    }
    views
}
