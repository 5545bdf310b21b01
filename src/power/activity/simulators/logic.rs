//! A design without its delays: gates as truth tables, and the *elements*, flip-flops and latches, that store its
//! state.
//!
//! Values belong to *nodes*: the nets, then a constant 0, the stored bits, and the outputs of gates that compute an
//! element's data or controls. A node's value is a word whose 64 bits, the *lanes*, belong to independent copies of the
//! design.

use crate::design::{Design, Driver, Role};
use crate::net_activity::given;
use circuit::library::Expression;
use circuit::lists::Lists;
use circuit::netlist::{InstanceId, NetId};
use hashbrown::HashMap;
use std::ops::Range;

const MAX_RULE_INPUTS: usize = 12;

/// A node, times two, plus one if it is inverted. The first nodes are the nets; the next is always 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Literal(u32);

impl Literal {
    fn new(node: usize, is_inverted: bool) -> Literal {
        Literal(2 * node as u32 + u32::from(is_inverted))
    }

    #[inline]
    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    #[inline]
    pub fn is_inverted(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline]
    pub fn value(self, values: &[u64]) -> u64 {
        values[self.node()] ^ u64::from(self.0 & 1).wrapping_neg()
    }
}

pub struct LogicGate {
    pub output: u32,
    inputs: Range<u32>,
    /// Where its table starts in `Logic::tables`.
    table: u32,
}

/// One stored bit.
pub struct Element {
    pub instance: InstanceId,
    /// Its position in the cell's `storage`.
    pub number: usize,
    /// The node that holds its value.
    pub state: usize,
    pub is_latch: bool,
    pub trigger: Literal,
    pub data: Literal,
    pub clear: Literal,
    pub preset: Literal,
    pub preset_wins: bool,
    /// For a flip-flop, in `Logic::triggers`.
    pub group: usize,
}

#[derive(Default)]
pub struct Logic {
    pub node_count: usize,
    /// Each after the gates of its inputs, except where a loop is closed.
    pub gates: Vec<LogicGate>,
    /// The gates that close loops.
    pub feedbacks: Range<usize>,
    inputs: Vec<u32>,
    tables: Vec<u64>,
    pub elements: Vec<Element>,
    /// The first element of each instance that has any.
    pub first_elements: HashMap<InstanceId, usize>,
    /// What clocks each group of flip-flops.
    pub triggers: Vec<Literal>,
    /// By node: its gate, if it has one; and the gates, elements and groups that read it.
    pub gate_of: Vec<Option<u32>>,
    pub gate_readers: Lists,
    pub element_readers: Lists,
    pub trigger_readers: Lists,
    /// The nets that the caller has to set: inputs, and the outputs of black boxes.
    pub free: Vec<NetId>,
    /// The nets that are constantly 1.
    pub ones: Vec<NetId>,
}

/// A table over up to six inputs, in 64 lanes.
fn small_table(table: u64, inputs: &[u32], values: &[u64]) -> u64 {
    let Some((&last, others)) = inputs.split_last() else { return (table & 1).wrapping_neg() };
    let (half, select) = (1u32 << others.len(), values[last as usize]);
    let (low, high) = (table & (u64::MAX >> (64 - half)), table >> half & (u64::MAX >> (64 - half)));
    let part = |table: u64| match table {
        0 => 0,
        _ if table.count_ones() == half => u64::MAX,
        _ => small_table(table, others, values),
    };
    if low == high { part(low) } else { part(low) & !select | part(high) & select }
}

fn large_table(words: &[u64], inputs: &[u32], values: &[u64]) -> u64 {
    let Some((&last, others)) = inputs.split_last().filter(|_| inputs.len() > 6) else {
        return small_table(words[0], inputs, values);
    };
    let select = values[last as usize];
    large_table(words, others, values) & !select
        | large_table(&words[1 << (others.len() - 6)..], others, values) & select
}

impl Logic {
    /// `is_free` says of a net whether it is set from outside although a gate drives it.
    pub fn new(design: &Design, is_free: impl Fn(NetId) -> bool) -> Logic {
        let mut logic = Logic { node_count: design.net_count() + 1, ..Logic::default() };
        let mut states = HashMap::new();
        for instance in (0..design.netlist.instance_count()).filter(|&i| !design.cell(i).storage.is_empty()) {
            states.insert(instance, logic.node_count);
            logic.node_count += design.cell(instance).storage.len();
        }
        let (mut known_tables, mut feedbacks) = (HashMap::new(), Vec::new());
        for net in design.in_order() {
            let gate = design
                .gate(net)
                .filter(|_| !is_free(net) && (design.role(net) != Role::Data || given(design, net).is_none()));
            match (design.role(net), gate.map(|gate| (gate, &gate.output.function, &gate.output.stored))) {
                (Role::Constant(value), _) => logic.ones.extend(value.then_some(net)),
                (_, Some((_, Some(table), _))) => {
                    let start = *known_tables.entry(table.as_ptr()).or_insert_with(|| logic.add_table(table));
                    logic.add_gate(net, design.fanins.of(net), start);
                }
                (_, Some((gate, _, Some(rule)))) if logic.add_rule(net, rule, gate.nets, states[&gate.instance]) => {}
                _ if design.driver(net) == Driver::Feedback => feedbacks.push(net),
                _ => logic.free.push(net),
            }
        }
        let (identity, mut groups) = (logic.add_table(&[false, true]), HashMap::new());
        logic.feedbacks = logic.gates.len()..logic.gates.len() + feedbacks.len();
        feedbacks.into_iter().for_each(|net| logic.add_gate(net, [design.real(net)].into_iter(), identity));
        for instance in (0..design.netlist.instance_count()).filter(|instance| states.contains_key(instance)) {
            let (first, gate) = (states[&instance], design.gates_of(instance).next().and_then(|net| design.gate(net)));
            let nets = gate.map_or(design.netlist.nets_of(instance), |gate| gate.nets);
            logic.first_elements.insert(instance, logic.elements.len());
            for (number, storage) in design.cell(instance).storage.iter().enumerate() {
                let [trigger, data, clear, preset] = [&storage.trigger, &storage.data, &storage.clear, &storage.preset]
                    .map(|rule| logic.literal_for(rule, nets, first, design.net_count()));
                let group = *groups.entry(trigger).or_insert_with(|| {
                    logic.triggers.push(trigger);
                    logic.triggers.len() - 1
                });
                let (state, is_latch, preset_wins) = (first + number, storage.is_latch, storage.preset_wins);
                logic.elements.push(Element {
                    instance,
                    number,
                    state,
                    is_latch,
                    trigger,
                    data,
                    clear,
                    preset,
                    preset_wins,
                    group,
                });
            }
        }
        logic.index();
        logic
    }

    fn index(&mut self) {
        let count = self.node_count;
        self.gate_of = vec![None; count];
        (0..).zip(&self.gates).for_each(|(position, gate)| self.gate_of[gate.output as usize] = Some(position));
        let read = |(position, gate)| self.inputs_of(gate).iter().map(move |&node| (node as usize, position));
        self.gate_readers = Lists::new(count, || self.gates.iter().enumerate().flat_map(read));
        let watched = |(number, element): (usize, &Element)| {
            let trigger = Some(element.trigger).filter(|_| element.is_latch);
            [element.data, element.clear, element.preset]
                .into_iter()
                .chain(trigger)
                .map(move |pin| (pin.node(), number))
        };
        self.element_readers = Lists::new(count, || self.elements.iter().enumerate().flat_map(watched));
        self.trigger_readers =
            Lists::new(count, || self.triggers.iter().enumerate().map(|(group, own)| (own.node(), group)));
    }

    fn add_table(&mut self, table: &[bool]) -> u32 {
        let start = self.tables.len() as u32;
        self.tables.extend(table.chunks(64).map(|bits| bits.iter().rfold(0, |word, &bit| word << 1 | u64::from(bit))));
        start
    }

    fn add_gate(&mut self, output: usize, inputs: impl Iterator<Item = usize>, table: u32) {
        let first = self.inputs.len() as u32;
        self.inputs.extend(inputs.map(|node| node as u32));
        self.gates.push(LogicGate { output: output as u32, inputs: first..self.inputs.len() as u32, table });
    }

    /// A variable of a cell's expression. The cell's pins are at `nets`, and its stored bits from `first_state` on.
    fn literal_of(&self, variable: usize, nets: &[u32], first_state: usize) -> Literal {
        match variable.checked_sub(nets.len()) {
            None => Literal::new(nets[variable] as usize, false),
            Some(state) => Literal::new((first_state + state / 2).min(self.node_count - 1), state % 2 == 1),
        }
    }

    /// Returns false if the rule has too many variables.
    fn add_rule(&mut self, output: usize, rule: &Expression, nets: &[u32], first_state: usize) -> bool {
        let mut variables = Vec::new();
        rule.collect_variables(&mut variables);
        if variables.len() > MAX_RULE_INPUTS {
            return false;
        }
        let literals: Vec<_> = variables.iter().map(|&variable| self.literal_of(variable, nets, first_state)).collect();
        let in_state = |state: usize| {
            rule.holds(&|variable| {
                let position = variables.iter().position(|&other| other == variable).unwrap_or(0);
                (state >> position & 1 != 0) != literals[position].is_inverted()
            })
        };
        let table = self.add_table(&(0..1 << variables.len()).map(in_state).collect::<Vec<_>>());
        self.add_gate(output, literals.iter().map(|literal| literal.node()), table);
        true
    }

    fn literal_for(&mut self, rule: &Expression, nets: &[u32], first_state: usize, zero: usize) -> Literal {
        if let Some((variable, is_negated)) = rule.literal() {
            return Literal(self.literal_of(variable, nets, first_state).0 ^ u32::from(is_negated));
        }
        match rule.decided(&|_| None) {
            None if self.add_rule(self.node_count, rule, nets, first_state) => {
                self.node_count += 1;
                Literal::new(self.node_count - 1, false)
            }
            constant => Literal::new(zero, constant == Some(true)),
        }
    }

    #[inline]
    pub fn inputs_of(&self, gate: &LogicGate) -> &[u32] {
        &self.inputs[gate.inputs.start as usize..gate.inputs.end as usize]
    }

    #[inline]
    pub fn evaluate(&self, gate: &LogicGate, values: &[u64]) -> u64 {
        let (inputs, table) = (self.inputs_of(gate), &self.tables[gate.table as usize..]);
        // In a replay, nearly all nets have one value in all lanes.
        let (state, mixed) = inputs.iter().rfold((0, 0), |(state, mixed), &node| {
            let value = values[node as usize];
            (state << 1 | value as usize & 1, mixed | value ^ (value & 1).wrapping_neg())
        });
        if mixed == 0 {
            (table[state / 64] >> (state % 64) & 1).wrapping_neg()
        } else {
            large_table(table, inputs, values)
        }
    }

    /// The output of a gate, if the inputs that are known decide it.
    pub fn decide(&self, gate: &LogicGate, known: &[Option<bool>]) -> Option<bool> {
        let (inputs, table) = (self.inputs_of(gate), &self.tables[gate.table as usize..]);
        let mask = |value| inputs.iter().rfold(0, |bits, &node| bits << 1 | usize::from(known[node as usize] == value));
        let (ones, open) = (mask(Some(true)), mask(None));
        let subsets = std::iter::successors(Some(open), |&subset| (subset > 0).then(|| (subset - 1) & open));
        let mut values = subsets.map(|subset| table[(ones | subset) / 64] >> ((ones | subset) % 64) & 1 != 0);
        values.next().filter(|&first| values.all(|value| value == first))
    }
}

/// A word with this value in each of its 64 lanes.
#[inline]
pub fn in_all_lanes(value: bool) -> u64 {
    u64::from(value).wrapping_neg()
}
