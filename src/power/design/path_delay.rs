//! The delay from one input of a gate to its output.

use circuit::{FALL, RISE};

/// The delay or arrival time of an edge that cannot occur. It loses every `max`, and stays itself in a sum.
pub const NEVER: f32 = f32::NEG_INFINITY;

/// From one input of a gate to its output.
#[derive(Clone, Copy, PartialEq)]
pub struct PathDelay {
    /// By the edge at the input, then at the output, with the corner's sign. Includes the wire to the input.
    pub worst: [[f32; 2]; 2],
    /// By the edge at the output: the mean over the arcs.
    pub typical: [f32; 2],
}

pub const NO_PATH: PathDelay = PathDelay { worst: [[NEVER; 2]; 2], typical: [0.0; 2] };

impl PathDelay {
    /// The worst delay to an edge of the output.
    #[inline]
    pub fn to(&self, edge: usize) -> f32 {
        self.worst[RISE][edge].max(self.worst[FALL][edge])
    }
}
