//! Event-driven simulation without delays, in 64 lanes at once. It finds what the registers hold from step to step.
//!
//! Setting a node marks the gates that read it as stale. Gates are in topological order, so a scan of the stale bits
//! from the lowest evaluates each once, unless a loop leads back. All new states of the elements are found before any
//! is stored, so that no flip-flop sees another's new value at the same edge. The two phases alternate until nothing
//! changes.
//!
//! In a step the clocks move first, through their gates. Then their flip-flops take the data that they saw before, and
//! the other inputs change. Flip-flops on divided clocks follow in later rounds, as in an RTL simulation.
//!
//! The caller may *force* an element to a recorded value. Only *active* elements are computed, and the caller leaves an
//! element inactive only while it forces it. A gate is evaluated only if an active element, a clock pin or a watched
//! node needs it; the values of the others are out of date.

use super::logic::{Logic, in_all_lanes};

/// A loop that still changes after so many rounds oscillates, and is left as it is.
const MAX_ROUNDS: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct ElementState {
    pub computed: u64,
    /// The value that its output has in place of `computed`.
    pub forced: Option<bool>,
    pub is_active: bool,
    /// Set when it stops being forced. The caller clears it.
    pub was_released: bool,
    /// It is in `Machine::touched_elements`.
    is_touched: bool,
    /// It is in its group's `pending`.
    is_pending: bool,
}

/// The flip-flops that share a clock edge.
#[derive(Clone, Default)]
struct ClockGroup {
    trigger: u64,
    is_touched: bool,
    /// The members whose data may differ from their state. An edge has to visit only these.
    pending: Vec<u32>,
    /// The time of its latest clock edge.
    edge_at: f64,
}

pub struct Machine<'a> {
    pub logic: &'a Logic,
    pub values: Vec<u64>,
    pub elements: Vec<ElementState>,
    groups: Vec<ClockGroup>,
    /// A bit for each gate: whether its output is needed, and whether an input has changed since it was evaluated.
    needed: Vec<u64>,
    stale: Vec<u64>,
    /// No word of `stale` before this one has a bit set.
    first_stale: usize,
    /// The elements and the groups with an input that has changed since `find_updates`.
    touched_elements: Vec<u32>,
    touched_groups: Vec<u32>,
    is_watched: Vec<bool>,
    /// The watched nodes that have changed, some more than once. The caller empties it.
    pub changed: Vec<u32>,
    /// The elements that are both computed and forced, and in which either value has changed. The caller compares the
    /// two, and empties this.
    pub to_compare: Vec<u32>,
    pub now: f64,
}

impl<'a> Machine<'a> {
    /// Starts with all elements active. `initial` gives the state of each by its number.
    pub fn new(logic: &'a Logic, watched: impl Iterator<Item = usize>, initial: impl Fn(usize) -> u64) -> Machine<'a> {
        let words = logic.gates.len().div_ceil(64);
        let mut machine = Machine {
            logic,
            values: vec![0; logic.node_count],
            elements: vec![ElementState::default(); logic.elements.len()],
            groups: vec![ClockGroup { edge_at: f64::NEG_INFINITY, ..ClockGroup::default() }; logic.triggers.len()],
            needed: vec![0; words],
            stale: vec![0; words],
            first_stale: 0,
            touched_elements: Vec::new(),
            touched_groups: Vec::new(),
            is_watched: vec![false; logic.node_count],
            changed: Vec::new(),
            to_compare: Vec::new(),
            now: 0.0,
        };
        watched.for_each(|node| machine.is_watched[node] = true);
        logic.ones.iter().for_each(|&net| machine.values[net] = u64::MAX);
        logic.elements.iter().enumerate().for_each(|(number, element)| machine.values[element.state] = initial(number));
        machine.choose_active(|_| true);
        machine
    }

    pub fn choose_active(&mut self, is_chosen: impl Fn(usize) -> bool) {
        self.needed.fill(0);
        (0..self.values.len()).for_each(|node| {
            if self.is_watched[node] {
                self.need(node)
            }
        });
        self.logic.triggers.iter().for_each(|trigger| self.need(trigger.node()));
        for number in 0..self.elements.len() {
            if is_chosen(number) { self.activate(number) } else { self.elements[number].is_active = false }
        }
    }

    pub fn activate(&mut self, number: usize) {
        let (element, own) = (&self.logic.elements[number], &mut self.elements[number]);
        if !std::mem::replace(&mut own.is_active, true) {
            own.computed = self.values[element.state];
        }
        [element.data, element.clear, element.preset].into_iter().for_each(|pin| self.need(pin.node()));
        self.touch(number);
    }

    /// Marks the gates in the fanin cone of `node` as needed, and as stale if they were not needed before.
    fn need(&mut self, node: usize) {
        let (logic, mut open, mut next) = (self.logic, Vec::new(), Some(node));
        while let Some(node) = next.take().or_else(|| open.pop()) {
            let Some(position) = logic.gate_of[node].map(|position| position as usize) else { continue };
            if self.needed[position / 64] >> (position % 64) & 1 == 0 {
                self.needed[position / 64] |= 1 << (position % 64);
                self.stale[position / 64] |= 1 << (position % 64);
                self.first_stale = self.first_stale.min(position / 64);
                open.extend(logic.inputs_of(&logic.gates[position]).iter().map(|&input| input as usize));
            }
        }
    }

    #[inline]
    fn touch(&mut self, number: usize) {
        let own = &mut self.elements[number];
        if own.is_active && !std::mem::replace(&mut own.is_touched, true) {
            self.touched_elements.push(number as u32);
        }
    }

    #[inline]
    pub fn set(&mut self, node: usize, value: u64) {
        if std::mem::replace(&mut self.values[node], value) == value {
            return;
        }
        let logic = self.logic;
        for position in logic.gate_readers.of(node) {
            self.stale[position / 64] |= 1 << (position % 64);
            self.first_stale = self.first_stale.min(position / 64);
        }
        logic.element_readers.of(node).for_each(|number| self.touch(number));
        for group in logic.trigger_readers.of(node) {
            if !std::mem::replace(&mut self.groups[group].is_touched, true) {
                self.touched_groups.push(group as u32);
            }
        }
        self.changed.extend(self.is_watched[node].then_some(node as u32));
    }

    /// Forces the output of an element. `None` releases it to its computed value.
    pub fn force(&mut self, number: usize, value: Option<bool>) {
        if value.is_none() && !self.elements[number].is_active {
            self.activate(number);
        }
        self.elements[number].forced = value;
        self.elements[number].was_released |= value.is_none();
        self.update_output(number);
    }

    fn update_output(&mut self, number: usize) {
        let own = self.elements[number];
        self.set(self.logic.elements[number].state, own.forced.map_or(own.computed, in_all_lanes));
        self.to_compare.extend((own.is_active && own.forced.is_some()).then_some(number as u32));
    }

    pub fn store(&mut self, number: usize, value: u64) {
        if std::mem::replace(&mut self.elements[number].computed, value) != value {
            self.update_output(number);
            self.touch(number);
        }
    }

    pub fn last_edge(&self, number: usize) -> f64 {
        self.groups[self.logic.elements[number].group].edge_at
    }

    fn propagate(&mut self) {
        let (logic, mut loop_passes) = (self.logic, 0);
        while let Some(&word) = self.stale.get(self.first_stale) {
            let (index, due) = (self.first_stale, word & self.needed[self.first_stale]);
            if due == 0 {
                self.stale[index] = 0;
                self.first_stale += 1;
                continue;
            }
            let position = 64 * index + due.trailing_zeros() as usize;
            self.stale[index] &= !(1 << (position % 64));
            let gate = &logic.gates[position];
            let closes_loop = logic.feedbacks.contains(&position);
            loop_passes += usize::from(closes_loop);
            if !closes_loop || loop_passes <= MAX_ROUNDS * logic.feedbacks.len() {
                self.set(gate.output as usize, logic.evaluate(gate, &self.values));
            }
        }
    }

    /// What `value` becomes under the element's clear and preset.
    fn overridden(&self, number: usize, value: u64) -> u64 {
        let element = &self.logic.elements[number];
        let (clear, preset) = (element.clear.value(&self.values), element.preset.value(&self.values));
        if element.preset_wins { value & !clear | preset } else { (value | preset) & !clear }
    }

    /// Finds the new states of the elements. Nothing changes before all are found.
    fn find_updates(&mut self, sees_edges: bool, updates: &mut Vec<(u32, u64)>) {
        let (logic, mut touched) = (self.logic, std::mem::take(&mut self.touched_elements));
        for number in touched.drain(..) {
            let (element, own) = (&logic.elements[number as usize], self.elements[number as usize]);
            let (data, open) = (
                element.data.value(&self.values),
                if element.is_latch { element.trigger.value(&self.values) } else { 0 },
            );
            let value = self.overridden(number as usize, own.computed & !open | data & open);
            updates.extend((value != own.computed).then_some((number, value)));
            let is_pending = !element.is_latch && data != value;
            self.groups[element.group].pending.extend((is_pending && !own.is_pending).then_some(number));
            self.elements[number as usize] =
                ElementState { is_touched: false, is_pending: own.is_pending || is_pending, ..own };
        }
        self.touched_elements = touched;
        let mut touched = std::mem::take(&mut self.touched_groups);
        for number in touched.drain(..) {
            let (trigger, group) = (logic.triggers[number as usize], &mut self.groups[number as usize]);
            let trigger = trigger.value(&self.values);
            let edges = trigger & !std::mem::replace(&mut group.trigger, trigger);
            group.is_touched = false;
            if edges != 0 && sees_edges {
                group.edge_at = self.now;
                let mut pending = std::mem::take(&mut group.pending);
                pending.retain(|&member| {
                    let (own, data) =
                        (self.elements[member as usize], logic.elements[member as usize].data.value(&self.values));
                    let value = self.overridden(member as usize, own.computed & !edges | data & edges);
                    updates.extend((own.is_active && value != own.computed).then_some((member, value)));
                    self.elements[member as usize].is_pending = own.is_active && value != data;
                    own.is_active && value != data
                });
                self.groups[number as usize].pending = pending;
            }
        }
        self.touched_groups = touched;
    }

    fn run_until_stable(&mut self, sees_edges: bool, updates: &mut Vec<(u32, u64)>) {
        for _ in 0..MAX_ROUNDS {
            updates.drain(..).for_each(|(number, value)| self.store(number as usize, value));
            self.propagate();
            self.find_updates(sees_edges, updates);
            if updates.is_empty() {
                return;
            }
        }
        updates.clear();
    }

    /// Lets the logic settle from the values that have been set, without taking any of them as a clock edge.
    pub fn start(&mut self) {
        self.touched_groups = (0..self.groups.len() as u32).collect();
        self.groups.iter_mut().for_each(|group| group.is_touched = true);
        self.run_until_stable(false, &mut Vec::new());
    }

    /// Runs one step, after the caller has set the clocks. `change_data` sets the other inputs, once the flip-flops
    /// have sampled theirs.
    pub fn step(&mut self, change_data: impl FnOnce(&mut Machine)) {
        let mut updates = Vec::new();
        self.propagate();
        self.find_updates(true, &mut updates);
        change_data(self);
        self.run_until_stable(true, &mut updates);
    }
}
