//! The glitch bound: how often a net can toggle in a cycle, given the window in which its inputs arrive.
//!
//! A gate toggles no more often than all its inputs together, and passes no pulse that is shorter than its delay. So
//! with a window W between its earliest and latest arrival, and a delay d, its transition metric is min(sum over the
//! inputs, 1 + W / d). Gates are visited by level. An incremental run stops where a window comes out unchanged, and
//! equals a full run bit for bit.

use super::design::{Design, Gate, Role, Worklist, mean};
use super::net_activity::{given, source};
use super::timing::delays::{net_delay, start_time};
use circuit::constraints::{Annotations, Object};
use circuit::library::Arc;
use circuit::netlist::NetId;

/// The circuit's power metric is summed in whole multiples of this, so that the order of the sum does not matter.
const METRIC_UNIT: f64 = 1.0 / (1u64 << 24) as f64;
const EARLY: usize = 0;
const LATE: usize = 1;

#[derive(Clone, Copy, Default, PartialEq, Debug)]
pub struct Window {
    /// Earliest and latest.
    pub times: [f32; 2],
    /// The slews of the earliest and of the latest path.
    pub slews: [f32; 2],
    /// The transition metric, TM.
    pub transitions: f32,
    /// The whole-number bound, N.
    pub whole: u32,
}

/// The mean delay and output slew from one input, at its earliest and its latest arrival. It is cached by the input's
/// slews, which change far less often than times do.
#[derive(Clone, Copy, Default)]
struct Path {
    input_slews: [f32; 2],
    delays: [f32; 2],
    slews: [f32; 2],
    is_open: bool,
}

/// NaN equals no slew, so this entry is always looked up again.
const UNKNOWN_PATH: Path = Path { input_slews: [f32::NAN; 2], delays: [0.0; 2], slews: [0.0; 2], is_open: false };

#[derive(Clone)]
pub struct Bound {
    pub windows: Vec<Window>,
    /// One for each entry of `Design::fanins`. Empty until the first change, as only incremental runs gain from it.
    paths: Vec<Path>,
    /// Each net's power metric, and their sum, in `METRIC_UNIT`.
    metrics: Vec<i64>,
    total: i128,
    worklist: Worklist,
}

/// The bounds TM and N of a gate, from the sums over its inputs, its window and its delay.
pub fn transitions(input_metrics: f32, input_wholes: u32, window: f32, delay: f32) -> (f32, u32) {
    let pulses = if window > 0.0 { window / delay.max(f32::MIN_POSITIVE) } else { 0.0 };
    // A window of exactly two delays must not round down to one.
    (input_metrics.min(1.0 + pulses), input_wholes.min(((pulses + 1e-5) as u32).saturating_add(1)))
}

/// Rounds a slew to eight bits, so that a change to it dies out within two or three gates.
fn coarse(slew: f32) -> f32 {
    f32::from_bits((slew.max(0.0).to_bits() + 0x8000) & !0xffff)
}

/// The mean delay and output slew over the edges of `arcs`.
#[inline]
fn average<'a>(arcs: impl Iterator<Item = &'a Arc>, slews: [f32; 2], load: f32, other_load: f32) -> Path {
    let (mut path, mut count) = (Path { input_slews: slews, is_open: true, ..Path::default() }, 0.0);
    for (delay, slew) in arcs.flat_map(|arc| &arc.edges).flatten() {
        let at = |input_slew| (delay.at(input_slew, load, other_load), slew.at(input_slew, load, other_load));
        let early = at(slews[EARLY]);
        for (end, found) in
            [early, if slews[LATE] == slews[EARLY] { early } else { at(slews[LATE]) }].into_iter().enumerate()
        {
            path.delays[end] += found.0;
            path.slews[end] += found.1;
        }
        count += 1.0;
    }
    let count = f32::max(count, 1.0);
    Path { delays: path.delays.map(|sum| sum / count), slews: path.slews.map(|sum| coarse(sum / count)), ..path }
}

impl Bound {
    /// A full run.
    pub fn new(design: &Design) -> Bound {
        let mut bound = Bound {
            windows: vec![Window::default(); design.net_count()],
            paths: Vec::new(),
            metrics: vec![0; design.net_count()],
            total: 0,
            worklist: Worklist::new(design),
        };
        design.in_order().for_each(|net| _ = bound.visit(design, net, true));
        bound
    }

    /// The sum over all nets of load times transitions, in fF for each cycle of the net's own clock.
    pub fn power_metric(&self) -> f64 {
        self.total as f64 * METRIC_UNIT
    }

    /// Marks gates whose cell or load has changed.
    pub fn invalidate(&mut self, design: &Design, stale: &[NetId]) {
        self.paths.resize(design.fanins.total(), UNKNOWN_PATH);
        stale.iter().for_each(|&net| self.worklist.push(design, net, true));
    }

    /// An incremental run: goes on from the marked gates for as long as something changes. Tells `visited` of each
    /// gate.
    pub fn update(&mut self, design: &Design, mut visited: impl FnMut(NetId)) {
        while let Some((net, is_stale)) = self.worklist.pop() {
            visited(net);
            if self.visit(design, net, is_stale) {
                design.fanouts.of(net).for_each(|fanout| self.worklist.push(design, fanout, false));
            }
        }
    }

    /// Returns whether the window has changed.
    #[inline]
    fn visit(&mut self, design: &Design, net: NetId, is_stale: bool) -> bool {
        let window = match design.role(net) {
            Role::Constant(_) => Window::default(),
            Role::Clock { .. } => Window { transitions: 2.0, whole: 2, ..Window::default() },
            Role::Data if design.level(net) == 0 => Bound::start_window(design, net),
            Role::Data => self.gate_window(design, net, is_stale),
        };
        let metric = (f64::from(mean(design.load(net))) * f64::from(window.transitions) / METRIC_UNIT) as i64;
        self.total += i128::from(metric - std::mem::replace(&mut self.metrics[net], metric));
        std::mem::replace(&mut self.windows[net], window) != window
    }

    fn start_window(design: &Design, net: NetId) -> Window {
        let (corner, gate) = (circuit::LATE, design.gate(net));
        let delay = net_delay(design, corner, (net, gate), |net| design.load(net), |_| [0.0; 2], &mut []);
        let transitions = source(design, net).map_or(1.0, |given| given.toggles);
        let (times, slews) = ([start_time(design, net, delay); 2], [mean(delay.slew); 2]);
        Window { times, slews, transitions, whole: transitions.ceil() as u32 }
    }

    #[inline(never)]
    fn look_up_path(design: &Design, (net, gate): (NetId, Gate), input: usize, slews: [f32; 2]) -> Path {
        let (real, input) = (design.real(net), &gate.output.inputs[input]);
        let [load, other_load] = [real, gate.sibling()].map(|net| mean(design.load(net)));
        let Some(arcs) = design.open_arcs(gate, input) else { return Path { input_slews: slews, ..Path::default() } };
        let (mut path, annotations) =
            (average(arcs, slews, load * design.load_share(net), other_load), &design.constraints.annotations);
        if !annotations.is_empty() {
            let (fanin, typical) = (design.real(gate.net(input.pin)), Annotations::TYPICAL);
            let given = annotations
                .arcs
                .get(&(gate.instance, fanin, real))
                .filter(|_| !design.netlist.origins.contains_key(&gate.instance));
            let mean_of = |is_increment: bool| {
                let arcs = given.into_iter().flatten().filter(|arc| arc.is_increment == is_increment);
                let delays: Vec<_> = arcs.flat_map(|arc| arc.delays[typical]).filter(|delay| !delay.is_nan()).collect();
                (!delays.is_empty()).then(|| delays.iter().sum::<f32>() / delays.len() as f32)
            };
            let wire = annotations
                .wires
                .get(&Object::Pin(gate.instance, fanin))
                .map_or(0.0, |wire| mean(wire[typical]).max(0.0));
            path.delays = path.delays.map(|own| mean_of(false).unwrap_or(own) + mean_of(true).unwrap_or(0.0) + wire);
        }
        path
    }

    #[inline]
    fn gate_window(&mut self, design: &Design, net: NetId, is_stale: bool) -> Window {
        let mut window = Window { times: [f32::INFINITY, f32::NEG_INFINITY], ..Window::default() };
        let (mut delay_sum, mut open) = (0.0, 0.0);
        for (input, (fanin, place)) in design.fanins.of(net).zip(design.fanins.places(net)).enumerate() {
            let (from, mut unkept) = (&self.windows[fanin], UNKNOWN_PATH);
            let path = self.paths.get_mut(place).unwrap_or(&mut unkept);
            if is_stale || path.input_slews != from.slews {
                *path =
                    design.gate(net).map_or(*path, |gate| Bound::look_up_path(design, (net, gate), input, from.slews));
            }
            if path.is_open {
                for (end, sign) in [(EARLY, -1.0), (LATE, 1.0)] {
                    let time = from.times[end] + path.delays[end];
                    if sign * time > sign * window.times[end] {
                        (window.times[end], window.slews[end]) = (time, path.slews[end]);
                    }
                }
                window.transitions += from.transitions;
                window.whole = window.whole.saturating_add(from.whole);
                delay_sum += mean(path.delays);
                open += 1.0;
            }
        }
        // A memory may have arcs from its clock beside those from other pins.
        if design.gate(net).is_some_and(|gate| !gate.output.launches.is_empty()) {
            return Bound::start_window(design, net);
        }
        if open == 0.0 {
            return Window::default();
        }
        (window.transitions, window.whole) =
            transitions(window.transitions, window.whole, window.times[LATE] - window.times[EARLY], delay_sum / open);
        window.transitions = given(design, net).map_or(window.transitions, |given| given.toggles);
        window
    }
}
