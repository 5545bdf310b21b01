//! What is known of a finished layout: the parasitics of its wires, and delays from another timer.

use super::objects::Object;
use crate::library::StateTable;
use crate::netlist::{InstanceId, NetId};
use hashbrown::HashMap;

#[derive(Clone, Copy, Default)]
pub struct Wire {
    /// For late and early paths.
    pub capacitance: [f32; 2],
    /// The capacitance includes that of the pins.
    pub has_pin_loads: bool,
    /// As its driver sees it: this share of the net's load lies behind this resistance, in ns for each fF.
    pub far_share: f32,
    pub resistance: f32,
    /// It was set by a constraint, which parasitics do not override.
    pub is_constrained: bool,
}

impl Wire {
    pub fn lumped(capacitance: f32) -> Wire {
        Wire { capacitance: [capacitance; 2], ..Wire::default() }
    }
}

/// The latest, the earliest and the typical delay, each for both edges. NaN where none is given.
pub type Delays = [[f32; 2]; 3];

#[derive(Clone, Default)]
pub struct Annotations {
    /// By the instance and the nets at the two ends.
    pub arcs: HashMap<(InstanceId, NetId, NetId), Vec<AnnotatedArc>>,
    /// By the pin or port that the wire leads to.
    pub wires: HashMap<Object, Delays>,
    /// By the instance, its data net and its clock net.
    pub checks: HashMap<(InstanceId, NetId, NetId), Vec<AnnotatedCheck>>,
}

impl Annotations {
    pub const TYPICAL: usize = 2;

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.arcs.is_empty() && self.wires.is_empty() && self.checks.is_empty()
    }
}

#[derive(Clone)]
pub struct AnnotatedArc {
    pub from_edge: Option<usize>,
    pub condition: Option<StateTable>,
    /// By the edge at the output.
    pub delays: Delays,
    /// It adds to the delay from the library.
    pub is_increment: bool,
}

#[derive(Clone, Copy)]
pub struct AnnotatedCheck {
    pub corner: usize,
    pub data_edge: Option<usize>,
    pub clock_edge: Option<usize>,
    pub margin: f32,
}
