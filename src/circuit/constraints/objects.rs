//! What a constraint can apply to, and the shape of the figures that it gives.

use crate::netlist::{InstanceId, NetId};

/// A figure for late and early paths, each for a rising and a falling edge.
pub type Corners = [[f32; 2]; 2];
pub const UNSET: Corners = [[f32::NAN; 2]; 2];

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Object {
    Clock(usize),
    Port(usize),
    Instance(InstanceId),
    /// By its net, which it keeps when the instance is resized.
    Pin(InstanceId, NetId),
    Net(NetId),
}

/// What a setting is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scope {
    Design,
    Cell(usize),
    Instance(InstanceId),
    Net(NetId),
}
