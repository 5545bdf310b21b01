//! From the changes in a recording to batches of stimuli, a cycle of the fastest clock at a time.
//!
//! The recorded values are forced on a `Machine`, whose inputs and registers give the toggles of the stimulus. Most
//! registers are recorded and clocked in each cycle: these are not computed here, and `verify` checks them later at
//! little cost. The rest are computed from their own inputs: those that the recording lacks or has as x, and those that
//! `verify` cannot check, such as latches and flip-flops on gated clocks. Where a register has both values they are
//! compared, and the recorded one wins.
//!
//! The first values of unrecorded registers are unknown. Lane 0 takes 0 and is the one that counts. The other lanes
//! take random values, so a mismatch is blamed on the recording only if all lanes have it.

use super::context::{Context, CycleLength};
use super::names::{Binding, Target};
use crate::activity::random::draw;
use crate::activity::simulators::logic::in_all_lanes;
use crate::activity::simulators::machine::Machine;
use crate::activity::simulators::stimulus::Stimulus;
use crate::design::{Driver, Role};
use crate::net_activity::stored_bit;
use circuit::netlist::NetId;
use circuit::recorded::Level;

/// RTL may delay its registers. A change within this share of a cycle after a clock edge belongs to that edge.
const EDGE_WINDOW: f64 = 0.45;
/// If the clock stops, a cycle ends anyway after this many periods.
pub const LONGEST_CYCLE: f64 = 1.5;

pub struct Batch {
    pub number: usize,
    pub stimulus: Stimulus,
    /// By cycle: when it starts in the recording, whether it starts with a clock edge, and the energy of its clock
    /// nets.
    pub cycles: Vec<(f64, bool, f32)>,
    /// The elements that only the timed simulation can check against the recording.
    pub unchecked: Vec<u32>,
}

/// How the registers are treated.
#[derive(Clone, Default)]
pub struct RegisterMode {
    /// The elements whose recording is not followed, each with its value at the start in every lane.
    pub recoded: Vec<(usize, u64)>,
    /// A trial run for `encoding`: every element is computed and compared with its recording, and no batch is built.
    pub is_trial: bool,
    /// Only the elements in `recoded` start differently in each lane, so that the lanes compare their start values.
    pub compares_lanes: bool,
}

/// A register whose recorded value is not the one that the gates compute.
#[derive(Clone, Copy)]
pub struct Disagreement {
    /// In ns of the recording.
    pub time: f64,
    pub element: usize,
    pub binding: usize,
    /// The value that the element would have by the recording.
    pub recorded: bool,
}

pub struct BatchBuilder<'a> {
    context: &'a Context<'a>,
    pub cycle_length: CycleLength,
    machine: Machine<'a>,
    /// By source: its element if it shows a flip-flop, and its value as the stimuli have it.
    flip_flops: Vec<Option<u32>>,
    shown: Vec<bool>,
    /// By element: its binding, and the time of its latest change that is still to be compared, or NaN.
    bound: Vec<Option<u32>>,
    uncompared_since: Vec<f64>,
    to_compare: Vec<u32>,
    is_recoded: Vec<bool>,
    is_trial: bool,
    /// How often a computed value has differed from the recorded one: by lane, and by element where all lanes differed.
    pub mismatches: [u32; 64],
    pub sure_mismatches: Vec<u32>,
    /// The nodes whose value has been unknown at the start of this batch, or is never known.
    unknown: Vec<usize>,
    unrecorded: Vec<usize>,
    pub first_disagreement: Option<Disagreement>,
    /// By net, for clock nets: the toggles, the time spent high, and since when it has been high.
    pub clocks: Vec<(u64, f64, Option<f64>)>,
    has_started: bool,
    is_counting: bool,
    cycle_start: f64,
    cycles_seen: usize,
    batch: Batch,
    pub finished: Vec<Batch>,
}

impl<'a> BatchBuilder<'a> {
    pub fn new(context: &'a Context<'a>, cycle_length: CycleLength, mode: &RegisterMode) -> BatchBuilder<'a> {
        let Context { design, logic, sources, .. } = context;
        let clocks = (0..design.net_count()).filter(|&net| matches!(design.role(net), Role::Clock { .. }));
        let (mut initial, mut is_recoded) = (vec![0; logic.elements.len()], vec![false; logic.elements.len()]);
        (0..initial.len())
            .filter(|_| !mode.compares_lanes)
            .for_each(|element| initial[element] = draw(1, element, 0) & !1);
        mode.recoded.iter().for_each(|&(element, value)| (initial[element], is_recoded[element]) = (value, true));
        let machine = Machine::new(logic, sources.nets.iter().copied().chain(clocks), |element| initial[element]);
        let recorded: hashbrown::HashSet<_> = context.bindings.iter().map(|binding| binding.target).collect();
        let element_of =
            |net| stored_bit(design, net).map(|((instance, state), _)| logic.first_elements[&instance] + state);
        let flip_flop = |&net: &NetId| {
            element_of(net).filter(|&number| !logic.elements[number].is_latch).map(|number| number as u32)
        };
        let (count, mut bound) = (logic.elements.len(), vec![None; logic.elements.len()]);
        for (number, binding) in (0..).zip(context.bindings) {
            if let Target::Element(element) = binding.target {
                bound[element] = Some(number);
            }
        }
        BatchBuilder {
            context,
            cycle_length,
            machine,
            flip_flops: sources.nets.iter().map(flip_flop).collect(),
            shown: Vec::new(),
            bound,
            uncompared_since: vec![f64::NAN; count],
            to_compare: Vec::new(),
            is_recoded,
            is_trial: mode.is_trial,
            mismatches: [0; 64],
            sure_mismatches: vec![0; count],
            unknown: Vec::new(),
            unrecorded: logic.free.iter().copied().filter(|&net| !recorded.contains(&Target::Net(net))).collect(),
            first_disagreement: None,
            clocks: vec![(0, 0.0, None); design.net_count()],
            has_started: false,
            is_counting: false,
            cycle_start: 0.0,
            cycles_seen: 0,
            batch: Batch {
                number: 0,
                stimulus: Stimulus::new(sources, |_| false),
                cycles: Vec::new(),
                unchecked: Vec::new(),
            },
            finished: Vec::new(),
        }
    }

    fn apply(machine: &mut Machine, binding: &Binding, level: Level) {
        let value = (level != Level::Unknown).then_some((level == Level::High) != binding.is_inverted);
        match (binding.target, value) {
            (Target::Element(number), value) => machine.force(number, value),
            (Target::Net(net), Some(value)) => machine.set(net, in_all_lanes(value)),
            (Target::Net(_), None) => {}
        }
    }

    /// Applies all changes of one time stamp, as (binding, level).
    pub fn step(&mut self, now: f64, changes: &[(u32, Level)]) {
        let Context { design, bindings, reference, .. } = *self.context;
        if self.has_started {
            self.compare_with_recording(now);
            self.count_from(self.context.from.min(now), now);
        }
        let is_clock = |binding: &Binding| matches!(binding.target, Target::Net(net) if matches!(design.role(net), Role::Clock { .. }));
        // A register on a divided clock must see its own old value at that edge, so it is computed before it is set.
        let (is_clocked_each_cycle, has_started) = (&self.context.is_clocked_each_cycle, self.has_started);
        let is_late = |binding: &Binding| {
            has_started && matches!(binding.target, Target::Element(number) if !is_clocked_each_cycle[number])
        };
        let changes = changes.iter().map(|&(number, level)| (&bindings[number as usize], level));
        let changes = changes
            .filter(|(binding, _)| !matches!(binding.target, Target::Element(number) if self.is_recoded[number]));
        let level_of = |machine: &Machine| reference.map(|(net, after)| (machine.values[net] & 1 != 0) == after);
        let before = level_of(&self.machine);
        self.machine.now = now;
        for (binding, level) in changes.clone().filter(|change| is_clock(change.0) || is_late(change.0)) {
            BatchBuilder::apply(&mut self.machine, binding, if is_clock(binding) { level } else { Level::Unknown });
        }
        let is_edge = (before, level_of(&self.machine)) == (Some(false), Some(true));
        let change = |machine: &mut Machine, late: bool| {
            let own = changes.clone().filter(|change| !is_clock(change.0) && is_late(change.0) == late);
            own.for_each(|(binding, level)| BatchBuilder::apply(machine, binding, level))
        };
        if std::mem::replace(&mut self.has_started, true) {
            let is_overdue = now - self.cycle_start
                >= if reference.is_some() { LONGEST_CYCLE } else { 1.0 - 1e-9 } * self.cycle_length.recorded;
            self.machine.step(|machine| change(machine, false));
            if changes.clone().any(|change| is_late(change.0)) {
                self.machine.step(|machine| change(machine, true));
            }
            if is_edge || is_overdue {
                let on_grid = now
                    - (now - self.cycle_start + 1e-9 * self.cycle_length.recorded) % self.cycle_length.recorded
                    + 1e-9 * self.cycle_length.recorded;
                self.begin_cycle(if is_edge { now } else { on_grid.min(now) }, is_edge);
            }
            self.record_toggles(now);
        } else {
            change(&mut self.machine, false);
            self.machine.start();
            self.machine.changed.clear();
            self.adopt_recorded_state();
            self.choose_active();
            self.cycle_start = now;
            self.count_from(now, now);
        }
    }

    /// Sets the computed state of each recorded element to its recorded value, at the start.
    fn adopt_recorded_state(&mut self) {
        for number in 0..self.bound.len() {
            self.machine.elements[number]
                .forced
                .into_iter()
                .for_each(|value| self.machine.store(number, in_all_lanes(value)));
        }
        self.machine.to_compare.clear();
    }

    /// Begins the first batch, with a cycle at `start`, once `now` has reached the stretch to be replayed.
    pub fn count_from(&mut self, start: f64, now: f64) {
        if !self.is_counting && !self.is_trial && now >= self.context.from {
            let (values, sources) = (&self.machine.values, &self.context.sources);
            self.is_counting = true;
            self.shown = sources.nets.iter().map(|&net| values[net] & 1 != 0).collect();
            self.batch.stimulus = Stimulus { cycles: 1, ..Stimulus::new(sources, |net| values[net] & 1 != 0) };
            self.batch.cycles = vec![(start, false, 0.0)];
            self.clocks
                .iter_mut()
                .enumerate()
                .for_each(|(net, clock)| clock.2 = (values[net] & 1 != 0).then_some(start));
        }
    }

    /// Compares computed with recorded values, once the recording has had time to follow.
    fn compare_with_recording(&mut self, now: f64) {
        for number in self.machine.to_compare.drain(..) {
            self.to_compare.extend(self.uncompared_since[number as usize].is_nan().then_some(number));
            self.uncompared_since[number as usize] = self.machine.now;
        }
        let mut to_compare = std::mem::take(&mut self.to_compare);
        to_compare.retain(|&number| {
            let (number, time) = (number as usize, self.uncompared_since[number as usize]);
            if now - time < EDGE_WINDOW * self.cycle_length.recorded {
                return true;
            }
            self.uncompared_since[number] = f64::NAN;
            let own = self.machine.elements[number];
            let Some(recorded) = own.forced.filter(|&value| own.is_active && in_all_lanes(value) != own.computed)
            else {
                return false;
            };
            let wrong = own.computed ^ in_all_lanes(recorded);
            if wrong == u64::MAX {
                let (element, binding) = (number, self.bound[number].unwrap_or(0) as usize);
                self.first_disagreement.get_or_insert(Disagreement { time, element, binding, recorded });
                self.sure_mismatches[number] += 1;
            }
            if self.is_trial {
                self.mismatches
                    .iter_mut()
                    .enumerate()
                    .for_each(|(lane, mismatches)| *mismatches += (wrong >> lane & 1) as u32);
            }
            self.machine.store(number, in_all_lanes(recorded));
            false
        });
        self.to_compare = to_compare;
    }

    /// Chooses the elements to compute during the next batch, and notes the nodes that are unknown at its start.
    fn choose_active(&mut self) {
        let (elements, Context { is_clocked_each_cycle, logic, .. }) = (&self.machine.elements, self.context);
        let is_chosen = |i: usize| {
            self.is_trial || !is_clocked_each_cycle[i] || elements[i].forced.is_none() || elements[i].was_released
        };
        let chosen: Vec<_> = (0..elements.len()).map(is_chosen).collect();
        if chosen.iter().zip(elements).any(|(&is_chosen, own)| is_chosen != own.is_active) {
            self.machine.choose_active(|number| chosen[number]);
        }
        self.machine.elements.iter_mut().for_each(|own| own.was_released = false);
        let states = logic.elements.iter().map(|element| element.state);
        self.unknown = states
            .filter(|&state| !matches!(self.machine.values[state], 0 | u64::MAX))
            .chain(self.unrecorded.iter().copied())
            .collect();
    }

    /// By element, whether its data may have depended on an unknown value during this batch.
    fn depending_on_unknowns(&self) -> Vec<bool> {
        let (logic, mut open) = (self.context.logic, self.unknown.clone());
        let (mut is_reached, mut depends_on_unknown) =
            (vec![false; logic.node_count], vec![false; logic.elements.len()]);
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut is_reached[node], true) {
                open.extend(logic.gate_readers.of(node).map(|position| logic.gates[position].output as usize));
                for number in logic.element_readers.of(node) {
                    depends_on_unknown[number] = true;
                    open.extend(self.machine.elements[number].is_active.then_some(logic.elements[number].state));
                }
            }
        }
        depends_on_unknown
    }

    fn begin_cycle(&mut self, start: f64, is_edge: bool) {
        (self.cycle_start, self.cycles_seen) = (start, self.cycles_seen + 1);
        if self.batch.cycles.len() == self.context.batch_size {
            self.finish_batch();
            self.choose_active();
        } else if !self.is_counting && self.cycles_seen.is_multiple_of(self.context.batch_size) {
            self.choose_active();
        }
        if self.is_counting {
            self.batch.cycles.push((start, is_edge, 0.0));
            self.batch.stimulus.cycles = self.batch.cycles.len();
        }
    }

    pub fn finish_batch(&mut self) {
        let (sources, elements) = (&self.context.sources, &self.machine.elements);
        let shown = |net: NetId| sources.numbers[net].is_some_and(|number| self.shown[number as usize]);
        let next = Batch {
            number: self.batch.number + 1,
            stimulus: Stimulus::new(sources, shown),
            cycles: Vec::new(),
            unchecked: Vec::new(),
        };
        let depends_on_unknown = self.depending_on_unknowns();
        let is_unchecked = |&i: &usize| !elements[i].is_active && !depends_on_unknown[i];
        let unchecked = (0..elements.len()).filter(is_unchecked).map(|number| number as u32).collect();
        self.finished.push(Batch { unchecked, ..std::mem::replace(&mut self.batch, next) });
    }

    /// Adds the machine's changes to the present cycle: those of sources to the stimulus, and those of clock nets to
    /// their counts.
    fn record_toggles(&mut self, now: f64) {
        let (Context { design, sources, weights, .. }, mut changed) =
            (self.context, std::mem::take(&mut self.machine.changed));
        let cycle = self.batch.cycles.len().saturating_sub(1);
        for net in changed.drain(..).map(|net| net as usize).filter(|_| self.is_counting) {
            let value = self.machine.values[net] & 1 != 0;
            let Some(number) = sources.numbers[net].map(|number| number as usize) else {
                let (toggles, time_high, high_since) = &mut self.clocks[net];
                if high_since.is_some() != value {
                    *toggles += 1;
                    *time_high += std::mem::replace(high_since, value.then_some(now)).map_or(0.0, |since| now - since);
                    self.batch.cycles[cycle].2 += weights[net];
                }
                continue;
            };
            if std::mem::replace(&mut self.shown[number], value) == value {
                continue;
            }
            let edge = self.flip_flops[number].map(|element| self.machine.last_edge(element as usize));
            let time = edge.filter(|edge| now - edge < EDGE_WINDOW * self.cycle_length.recorded).unwrap_or(now);
            let offset =
                ((time - self.cycle_start).max(0.0) * self.cycle_length.cycle / self.cycle_length.recorded) as f32;
            // An input that changes with the clock gets its delay from the constraints; a later one keeps its own.
            let is_timed = offset > 0.0 && matches!(design.driver(net), Driver::Port(_));
            let time = offset + if is_timed { 0.0 } else { sources.delays[number] };
            self.batch.stimulus.tracks[number].toggles.push((cycle as u32, time));
        }
        self.machine.changed = changed;
    }

    /// Ends the last cycle. Returns false if the stretch that was asked for never began.
    pub fn finish(&mut self, end: f64) -> bool {
        self.compare_with_recording(end);
        self.count_from(self.context.from, end);
        self.clocks.iter_mut().for_each(|clock| clock.1 += clock.2.take().map_or(0.0, |since| end - since));
        if self.is_counting {
            self.finish_batch();
        }
        self.is_counting
    }
}
