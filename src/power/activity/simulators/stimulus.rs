//! What the sources of a design do over a run of cycles: its inputs, its registers, and its black boxes.

use crate::design::{Design, Role};
use crate::net_activity::given;
use crate::timing::Timing;
use crate::timing::delays::{NetDelay, start_time};
use circuit::netlist::NetId;
use std::ops::Range;
use std::sync::Arc;

/// The nets that a timed simulation does not compute, and takes from a stimulus instead.
pub struct Sources {
    pub nets: Vec<NetId>,
    /// By net, its position in `nets`.
    pub numbers: Vec<Option<u32>>,
    /// By source, the time from its clock edge to its toggles: the clock's latency, plus an input's delay.
    pub delays: Vec<f32>,
}

impl Sources {
    pub fn new(design: &Design, timing: &Timing) -> Sources {
        let is_found =
            |net| design.gate(net).is_some_and(|gate| gate.output.function.is_some()) && given(design, net).is_none();
        let nets: Vec<_> =
            (0..design.net_count()).filter(|&net| design.role(net) == Role::Data && !is_found(net)).collect();
        let mut numbers = vec![None; design.net_count()];
        (0..).zip(&nets).for_each(|(number, &net)| numbers[net] = Some(number));
        let delays =
            nets.iter().map(|&net| timing.launch_latency(design, net) + start_time(design, net, NetDelay::default()));
        Sources { delays: delays.collect(), nets, numbers }
    }
}

/// What one source does during a stimulus.
#[derive(Clone, Default)]
pub struct Track {
    pub initial: bool,
    /// The cycle of each toggle, and the time in that in ns. A register's own delay is not included.
    pub toggles: Vec<(u32, f32)>,
}

#[derive(Clone)]
pub struct Stimulus {
    pub sources: Arc<Sources>,
    pub cycles: usize,
    /// By source.
    pub tracks: Vec<Track>,
}

impl Stimulus {
    pub fn new(sources: &Arc<Sources>, initial: impl Fn(NetId) -> bool) -> Stimulus {
        let tracks = sources.nets.iter().map(|&net| Track { initial: initial(net), toggles: Vec::new() }).collect();
        Stimulus { sources: sources.clone(), cycles: 0, tracks }
    }

    pub fn track(&self, net: NetId) -> Option<&Track> {
        self.sources.numbers[net].map(|number| &self.tracks[number as usize])
    }

    pub fn slice(&self, cycles: Range<usize>) -> Stimulus {
        let cut = |track: &Track| {
            let [first, end] = [cycles.start, cycles.end]
                .map(|cycle| track.toggles.partition_point(|toggle| (toggle.0 as usize) < cycle));
            let toggles = track.toggles[first..end].iter().map(|&(cycle, time)| (cycle - cycles.start as u32, time));
            Track { initial: track.initial != (first % 2 == 1), toggles: toggles.collect() }
        };
        Stimulus { sources: self.sources.clone(), cycles: cycles.len(), tracks: self.tracks.iter().map(cut).collect() }
    }

    /// Leaves out some cycles. Each run of them becomes one cycle, which has only their net change.
    pub fn without(&self, is_left_out: impl Fn(usize) -> bool) -> Stimulus {
        let (mut places, mut cycles) = (Vec::new(), 0);
        for cycle in 0..self.cycles {
            cycles += usize::from(cycle == 0 || !(is_left_out(cycle - 1) && is_left_out(cycle)));
            places.push(cycles as u32 - 1);
        }
        let place = |toggle: &(u32, f32)| places[(toggle.0 as usize).min(self.cycles - 1)];
        let shorten = |track: &Track| {
            let runs = track.toggles.chunk_by(|first, second| place(first) == place(second));
            let kept = runs.flat_map(|run| if is_left_out(run[0].0 as usize) { &run[..run.len() % 2] } else { run });
            Track { initial: track.initial, toggles: kept.map(|toggle| (place(toggle), toggle.1)).collect() }
        };
        Stimulus { sources: self.sources.clone(), cycles, tracks: self.tracks.iter().map(shorten).collect() }
    }

    /// Appends the cycles once more, backwards. Each makes the same nets change as its twin, but by the other edges.
    pub fn mirror(&mut self) {
        let last = 2 * self.cycles as u32;
        for track in &mut self.tracks {
            let backwards = track.toggles.chunk_by(|first, second| first.0 == second.0).rev().flatten();
            let mirrored: Vec<_> = backwards.map(|&(cycle, time)| (last - 1 - cycle, time)).collect();
            track.toggles.extend(mirrored);
        }
        self.cycles *= 2;
    }
}
