//! Wire-load models.

/// Estimates a wire from the number of pins that it drives.
#[derive(Clone)]
pub struct WireLoad {
    pub name: String,
    /// (fanout, length), by rising fanout.
    pub lengths: Vec<(f32, f32)>,
    /// The length for each pin beyond the listed fanouts.
    pub slope: f32,
    /// For each unit of length; the resistance in ns for each fF.
    pub capacitance: f32,
    pub resistance: f32,
    pub tree: WireTree,
    /// For a model that lists its resistances apart from its capacitances: (fanout, length) for those.
    pub resistive_lengths: Vec<(f32, f32)>,
}

/// How much of a wire's resistance lies before each pin.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum WireTree {
    BestCase,
    #[default]
    Balanced,
    WorstCase,
}

impl WireLoad {
    fn length(&self, lengths: &[(f32, f32)], fanout: f32) -> f32 {
        let above = lengths.partition_point(|point| point.0 < fanout);
        let length = match (above.checked_sub(1).map(|below| lengths[below]), lengths.get(above)) {
            (Some(low), Some(high)) => low.1 + (high.1 - low.1) * (fanout - low.0) / (high.0 - low.0),
            (Some(end), None) | (None, Some(&end)) => end.1 + (fanout - end.0) * self.slope,
            (None, None) => fanout * self.slope,
        };
        length.max(0.0)
    }

    /// The capacitance and the resistance of a whole wire.
    #[inline]
    pub fn estimate(&self, fanout: f32) -> (f32, f32) {
        let resistive = if self.resistive_lengths.is_empty() { &self.lengths } else { &self.resistive_lengths };
        (self.capacitance * self.length(&self.lengths, fanout), self.resistance * self.length(resistive, fanout))
    }
}
