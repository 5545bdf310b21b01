//! Checking recorded registers against what the gates compute, 64 cycles at a time.
//!
//! The timed simulation leaves each net's final value in every cycle as a bit. A flip-flop that is clocked in each
//! cycle must end a cycle with the value that its data had at the end of the one before.

use super::context::Context;
use super::cycles::{Batch, Disagreement};
use super::names::Target;
use crate::activity::simulators::logic::in_all_lanes;
use crate::activity::simulators::timed::StimulusResult;
use crate::net_activity::stored_bit;

/// The earliest disagreement among the flip-flops that were not computed while the batch was built.
pub fn first_disagreement(context: &Context, batch: &Batch, outcome: &StimulusResult) -> Option<Disagreement> {
    let (design, words) = (context.design, batch.cycles.len().div_ceil(64));
    let edges = |cycles: &[(f64, bool, f32)]| cycles.iter().rfold(0, |bits, cycle| bits << 1 | u64::from(cycle.1));
    let edges: Vec<u64> = batch.cycles.chunks(64).map(edges).collect();
    let at_end = |net: usize, word: usize| outcome.ends[net * words + word];
    let at_start = |net: usize, word: usize| {
        at_end(net, word) << 1
            | word.checked_sub(1).map_or(outcome.initial[net].into(), |before| at_end(net, before) >> 63)
    };
    let in_element = |&number: &u32| {
        let element = &context.logic.elements[number as usize];
        let shows = |net| stored_bit(design, net).filter(|bit| bit.0.1 == element.number).map(|bit| (net, bit.1));
        let (output, is_inverted) = design.gates_of(element.instance).find_map(shows)?;
        let gate = design.gate(output)?;
        let storage = &gate.cell.storage[element.number];
        // A clear or a preset that moves is checked no further, as it may have acted between two edges.
        let mut controls = Vec::new();
        [&storage.clear, &storage.preset].into_iter().for_each(|rule| rule.collect_variables(&mut controls));
        context.sources.numbers[output]?;
        if controls.iter().any(|&pin| gate.nets.get(pin).is_none_or(|&net| outcome.counts[net as usize][0] > 0)) {
            return None;
        }
        (0..words).find_map(|word| {
            let before = |variable: usize| match variable.checked_sub(gate.nets.len()) {
                None => at_start(gate.net(variable), word),
                Some(state) => at_start(output, word) ^ in_all_lanes(is_inverted != (state % 2 == 1)),
            };
            let (recorded, held) = (
                at_end(output, word) ^ in_all_lanes(is_inverted),
                storage.clear.in_lanes(&before) | storage.preset.in_lanes(&before),
            );
            let differing = (storage.data.in_lanes(&before) ^ recorded) & edges[word] & !held;
            let bit = differing.trailing_zeros() as usize;
            (differing != 0).then(|| (64 * word + bit, number as usize, recorded >> bit & 1 != 0))
        })
    };
    let (cycle, element, recorded) = batch.unchecked.iter().filter_map(in_element).min()?;
    let binding = context.bindings.iter().position(|binding| binding.target == Target::Element(element))?;
    Some(Disagreement { time: batch.cycles[cycle].0, element, binding, recorded })
}
