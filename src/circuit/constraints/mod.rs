//! What surrounds a netlist: clocks, the timing and loads at its ports, its wires, and the rules for changing it.
//!
//! `Constraints` gathers the types of `clocks`, `exceptions` and `wires`, which name parts of the design by `objects`.

mod clocks;
mod exceptions;
mod objects;
mod wires;

pub use clocks::{Clock, ClockEdge, ClockSense, Derivation, Generated, Uncertainty};
pub use exceptions::{Effect, Exception, Points};
pub use objects::{Corners, Object, Scope, UNSET};
pub use wires::{AnnotatedArc, AnnotatedCheck, Annotations, Delays, Wire};

use super::netlist::{InstanceId, NetId};
use hashbrown::{HashMap, HashSet};

#[derive(Clone, Default)]
pub struct Constraints {
    pub clocks: Vec<Clock>,
    pub uncertainties: Vec<Uncertainty>,
    /// The latency of the clocks at a pin or a net and after it, in place of their own. NaN where it is not given.
    pub latencies: HashMap<Object, Corners>,
    /// What a pin or a net lets through of one clock, or of all.
    pub senses: HashMap<Object, Vec<(Option<usize>, ClockSense)>>,
    /// Setup and hold times for the gates in clock networks: of an instance, of a clock, or of all.
    pub gating: HashMap<Option<Object>, [f32; 2]>,
    /// The instances whose clock-gating checks are disabled.
    pub ungated: HashSet<InstanceId>,
    /// How much time a latch may borrow: an instance, or those of a clock.
    pub borrowing: HashMap<Object, f32>,
    /// By the number of the port.
    pub ports: HashMap<usize, PortRule>,
    pub wires: HashMap<NetId, Wire>,
    /// The Elmore delay to a pin or a port, for each fF of its net's load.
    pub resistances: HashMap<Object, f32>,
    /// A SPEF file was read, so a net that `wires` lacks is worth a warning.
    pub has_parasitics: bool,
    pub annotations: Annotations,
    /// These override the library's defaults.
    pub wire_load: Option<usize>,
    pub conditions: Option<usize>,
    /// A path and the clock that captures it are taken from the same corner, not from opposite ones.
    pub is_single_corner: bool,
    /// Nets held at a value, and input pins that are held while the rest of their net is not.
    pub cases: Vec<(NetId, bool)>,
    pub pin_cases: Vec<(InstanceId, NetId, bool)>,
    pub exceptions: Vec<Exception>,
    /// Arcs that are not timed, as (from, to). `None` is any pin.
    pub disabled: HashMap<Scope, Vec<[Option<usize>; 2]>>,
    /// By `Derated`, then for data and for clock paths. NaN where it is not given.
    pub derates: HashMap<Scope, [[Corners; 2]; 3]>,
    /// For an object, or with `None` for the whole design.
    pub rules: HashMap<Option<Object>, DesignRules>,
    pub dont_touch: HashSet<Scope>,
    /// Library cells, with whether they are barred. This overrides the library's own word.
    pub dont_use: HashMap<usize, bool>,
    pub activities: HashMap<Signals, GivenActivity>,
}

impl Constraints {
    /// The period of the fastest clock; infinite if there is none.
    pub fn shortest_period(&self) -> f64 {
        self.clocks.iter().filter(|clock| !clock.is_removed).map(|clock| clock.period).fold(f64::INFINITY, f64::min)
    }
}

#[derive(Clone, Copy)]
pub enum Derated {
    CellDelay,
    NetDelay,
    Check,
}

#[derive(Clone, Default)]
pub struct PortRule {
    pub input_delays: Vec<PortDelay>,
    pub output_delays: Vec<PortDelay>,
    /// By corner and edge.
    pub drive: [[Drive; 2]; 2],
    pub load: Option<Corners>,
    /// The pins outside that it drives, for the wire-load model and for limits on fanout.
    pub fanout: Option<f32>,
    pub is_disabled: bool,
}

/// Time spent outside the design, after or before a clock edge.
#[derive(Clone, Copy)]
pub struct PortDelay {
    pub clock: Option<ClockEdge>,
    /// NaN for the paths that it does not time.
    pub times: Corners,
    /// Whether it includes the clock's latency up to its source, and that from there on.
    pub includes_latency: [bool; 2],
    /// The clock counts as it arrives at this net.
    pub reference: Option<NetId>,
}

impl PortDelay {
    pub fn new(clock: Option<ClockEdge>, time: f32) -> PortDelay {
        PortDelay { clock, times: [[time; 2]; 2], includes_latency: [false; 2], reference: None }
    }
}

#[derive(Clone, Copy)]
pub enum Drive {
    Slew(f32),
    Resistance(f32),
    Cell(DrivingCell),
}

impl Default for Drive {
    fn default() -> Drive {
        Drive::Slew(0.0)
    }
}

#[derive(Clone, Copy)]
pub struct DrivingCell {
    pub cell: usize,
    /// Among the cell's outputs.
    pub output: usize,
    pub from_pin: Option<usize>,
    /// At the cell's input.
    pub slew: [f32; 2],
    /// The limits of the cell's output hold for the port.
    pub has_rules: bool,
}

/// The most slew, load and fanout.
#[derive(Clone, Copy, PartialEq)]
pub struct DesignRules(pub [f32; 3]);

impl DesignRules {
    pub const SLEW: usize = 0;
    pub const LOAD: usize = 1;
    pub const FANOUT: usize = 2;

    #[inline]
    pub fn and(self, other: DesignRules) -> DesignRules {
        DesignRules([0, 1, 2].map(|i| self.0[i].min(other.0[i])))
    }
}

impl Default for DesignRules {
    fn default() -> DesignRules {
        DesignRules([f32::INFINITY; 3])
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Signals {
    All,
    Inputs,
    Registers,
    Net(NetId),
}

#[derive(Clone, Copy)]
pub struct GivenActivity {
    pub rate: Option<Rate>,
    /// The probability of being 1.
    pub high: f32,
}

/// Toggles in a ns, in a cycle of the fastest clock, or in a cycle of the signal's own.
#[derive(Clone, Copy)]
pub enum Rate {
    PerNanosecond(f64),
    PerFastestCycle(f64),
    PerOwnCycle(f64),
}
