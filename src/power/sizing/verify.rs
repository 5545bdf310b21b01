//! The last check of a sized netlist, by other means than those that made it.

use super::limits::Limits;
use crate::analysis::Analysis;
use crate::timing::Timing;
use circuit::changes::{Change, changes};
use circuit::library::{Cell, Expression, Storage};
use circuit::verilog;
use files::Source;
use hashbrown::HashMap;

/// All that a cell shows and stores next, when its pins and its stored bits have these values.
fn behaviour(cell: &Cell, value: &dyn Fn(usize) -> bool) -> Vec<Option<bool>> {
    let holds = |rule: &Expression| Some(rule.holds(value));
    let of_output = |output: &circuit::library::Output| {
        let state = output.inputs.iter().rfold(0, |state, input| state << 1 | usize::from(value(input.pin)));
        let shown = output.function.as_ref().map(|table| table[state]).or_else(|| holds(output.stored.as_ref()?));
        [shown, output.enabled.as_ref().map(|table| table.mean(|pin| value(pin).into()) > 0.0)]
    };
    let of_storage = |own: &Storage| {
        [Some(own.is_latch), holds(&own.trigger), holds(&own.data), holds(&own.clear), holds(&own.preset)]
    };
    cell.outputs.iter().flat_map(of_output).chain(cell.storage.iter().flat_map(of_storage)).collect()
}

fn keeps_function(Change { old, new, pins, .. }: &Change) -> bool {
    let (count, outputs) = (old.pins.len(), new.outputs.iter().zip(&old.outputs));
    let value = |state: usize, variable: usize| match variable.checked_sub(count) {
        None => state >> variable & 1 != 0,
        Some(stored) => (state >> (count + stored / 2) & 1 != 0) != (stored % 2 == 1),
    };
    outputs.clone().all(|(new, old)| pins[new.pin] == old.pin)
        && (0..1 << (count + old.storage.len()).min(20)).all(|state| {
            behaviour(old, &|variable| value(state, variable))
                == behaviour(new, &|variable| value(state, *pins.get(variable).unwrap_or(&variable)))
        })
}

/// Whether the Verilog that would be written reads back as the netlist that was analysed.
fn reads_back(analysis: &Analysis) -> Option<bool> {
    let (library, netlist) = (&analysis.design.library, &analysis.design.netlist);
    let text = Source::decode("the sized netlist", verilog::write(library, netlist).ok()?.into());
    let read = verilog::read_with_black_boxes(vec![text], library, Some(&netlist.name), &mut Vec::new()).ok()?;
    let mut twins = vec![None; netlist.net_count()];
    let is_same = |instance: usize| {
        let mut nets = netlist.nets_of(instance).iter().zip(read.nets_of(instance));
        netlist.cell_of(instance) == read.cell_of(instance)
            && nets.all(|(&own, &other)| *twins[own as usize].get_or_insert(other) == other)
    };
    Some(
        (read.instance_count(), read.net_count()) == (netlist.instance_count(), netlist.net_count())
            && (0..read.instance_count()).all(is_same),
    )
}

/// Why the netlist must not be used, if so. No end point may be later than `allowed_lateness`.
pub fn find_fault(analysis: &mut Analysis, limits: &Limits, allowed_lateness: f32) -> Option<String> {
    let (design, mut verdicts) = (&analysis.design, HashMap::new());
    let is_faulty = |change: &Change| {
        !*verdicts
            .entry((change.old.name.clone(), change.new.name.clone(), change.pins.to_vec()))
            .or_insert_with(|| keeps_function(change))
    };
    if let Some(change) = changes(&design.library, &design.netlist).find(is_faulty) {
        return Some(format!("{} would have had another function", change.name));
    }
    if !design.netlist.sources.is_empty() && reads_back(analysis) != Some(true) {
        return Some("the changes could not be written into its text".into());
    }
    match Timing::new(&analysis.design, &analysis.workers()) {
        Ok(timing) => analysis.timing = timing,
        Err(failure) => return Some(format!("it could not be timed: {failure}")),
    }
    // Borrowed time is found by iteration, so a full run may differ from the incremental one in its last digits.
    if limits.lateness(analysis) > allowed_lateness + 1e-5 {
        return Some("an end point would have lost slack that it must keep".into());
    }
    (!limits.are_hard_limits_kept(analysis))
        .then(|| "a hold check or a limit on slew, load or fanout would have been broken".into())
}
