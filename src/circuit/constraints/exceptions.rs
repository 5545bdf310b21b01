//! Paths that are timed otherwise than by their clocks' nearest edges.

use super::objects::Object;

/// Any of some objects. An empty list allows all.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Points {
    pub objects: Vec<Object>,
    /// Only this edge of the signal, or of a clock.
    pub edge: Option<usize>,
}

/// Paths that start at `from`, pass each of `through` in turn, and end at `to`.
#[derive(Clone)]
pub struct Exception {
    pub from: Points,
    pub through: Vec<Points>,
    pub to: Points,
    /// Only paths that end with this edge of the data.
    pub end_edge: Option<usize>,
    /// `LATE` or `EARLY`.
    pub corner: usize,
    pub effect: Effect,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    False,
    /// The most time that a late path may take, or the least that an early one must.
    Delay {
        limit: f32,
        ignores_latency: bool,
    },
    /// The check moves by cycles of the capturing clock, or else of the launching one.
    Multicycle {
        cycles: f32,
        of_capture: bool,
    },
}

impl Exception {
    /// Of the exceptions on a path, the one with the highest rank holds. The kind counts first, then how closely it
    /// names the path, and then how tight it is.
    pub fn rank(&self) -> (u8, [bool; 5], f32) {
        let has = |points: &Points, clocks: bool| {
            points.objects.iter().any(|object| matches!(object, Object::Clock(_)) == clocks)
        };
        let (from, to) = (&self.from, &self.to);
        let closeness = [has(from, false), has(to, false), !self.through.is_empty(), has(from, true), has(to, true)];
        match self.effect {
            Effect::False => (2, closeness, 0.0),
            Effect::Delay { limit, .. } => (1, closeness, if self.corner == crate::LATE { -limit } else { limit }),
            Effect::Multicycle { cycles, .. } => (0, closeness, -cycles),
        }
    }
}
