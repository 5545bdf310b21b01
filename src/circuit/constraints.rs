//! What surrounds a netlist: clocks, the timing and loads at its ports, and its wires.

use super::netlist::{InstanceId, NetId};
use hashbrown::HashMap;

#[derive(Clone, Default)]
pub struct Constraints {
    pub clocks: Vec<Clock>,
    /// By the number of the port.
    pub ports: HashMap<usize, PortRule>,
    pub wires: HashMap<NetId, Wire>,
    /// Every wire should be in `wires`.
    pub has_parasitics: bool,
    /// Overrides the library's default.
    pub wire_load: Option<usize>,
    /// Nets held at a value.
    pub cases: Vec<(NetId, bool)>,
    pub false_paths: Vec<FalsePath>,
}

/// Clocks are ideal: they reach every register at once.
#[derive(Clone)]
pub struct Clock {
    pub name: String,
    pub period: f64,
    /// When it rises and falls.
    pub edges: [f64; 2],
    /// None for a virtual clock.
    pub sources: Vec<NetId>,
    pub slew: f32,
    pub uncertainty: f32,
}

impl Clock {
    pub fn new(name: impl Into<String>, period: f64, sources: Vec<NetId>) -> Clock {
        Clock { name: name.into(), period, edges: [0.0, period / 2.0], sources, slew: 0.0, uncertainty: 0.0 }
    }
}

/// A clock's number and one of its edges.
pub type ClockEdge = (usize, usize);

#[derive(Clone, Default)]
pub struct PortRule {
    /// Time spent outside the design, after or before a clock edge.
    pub input_delays: Vec<(Option<ClockEdge>, [f32; 2])>,
    pub output_delays: Vec<(Option<ClockEdge>, [f32; 2])>,
    /// At the port, or with a driver at the driver's input.
    pub slew: [f32; 2],
    pub driver: Option<DrivingCell>,
    pub load: Option<f32>,
}

#[derive(Clone)]
pub struct DrivingCell {
    pub cell: usize,
    /// Among the cell's outputs.
    pub output: usize,
    pub from_pin: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Wire {
    pub capacitance: f32,
    /// The capacitance includes that of the pins.
    pub has_pin_loads: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Object {
    Clock(usize),
    Port(usize),
    Instance(InstanceId),
    /// By its net, which it keeps when the instance is resized.
    Pin(InstanceId, NetId),
    Net(NetId),
}

/// Paths that start at any of `from`, pass any of `through` and end at any of `to`. An empty list allows all.
#[derive(Clone, Default)]
pub struct FalsePath {
    pub from: Vec<Object>,
    pub through: Vec<Object>,
    pub to: Vec<Object>,
}
