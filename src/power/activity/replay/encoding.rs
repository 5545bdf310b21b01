//! Finding the state machines that synthesis has encoded anew under their old names.
//!
//! Following the recording of such a bus makes the registers around it disagree with the gates. So the first cycles are
//! run again with one suspect bus computed instead, from a different start value in each lane. If some lane removes
//! enough of the other registers' mismatches, the bus is *recoded*: it is computed throughout, from that lane's start
//! value.

use super::context::{Context, CycleLength};
use super::cycles::{BatchBuilder, RegisterMode};
use super::names::{Target, bus_of, label};
use crate::activity::simulators::logic::in_all_lanes;
use circuit::recorded::Level;
use std::collections::BTreeMap;

/// The most bits of a state machine, and how many buses are tried.
const MAX_BITS: usize = 48;
const MAX_TRIALS: usize = 12;
/// A bus is recoded if no more than this share of the disagreement remains without it.
const REMAINING_SHARE: f64 = 0.8;

/// A time stamp and its changes, as (binding, level).
pub type Moment = (f64, Vec<(u32, Level)>);

fn trial<'a>(
    context: &'a Context<'a>,
    cycle_length: CycleLength,
    moments: &[Moment],
    recoded: Vec<(usize, u64)>,
    compares_lanes: bool,
) -> BatchBuilder<'a> {
    let mut builder =
        BatchBuilder::new(context, cycle_length, &RegisterMode { recoded, is_trial: true, compares_lanes });
    moments.iter().for_each(|(time, changes)| builder.step(*time, changes));
    builder
}

/// The start values to try, as each element with its value in every lane: first the one-hot codes, then the binary
/// ones.
fn starts(members: &[usize]) -> impl Iterator<Item = (usize, u64)> {
    members.iter().enumerate().map(|(bit, &element)| {
        let binary = (members.len()..64).filter(|lane| (lane - members.len()) >> bit & 1 != 0);
        (element, binary.fold(1 << bit, |lanes, lane| lanes | 1 << lane))
    })
}

/// The elements to compute in spite of their recording, with their values at the start.
pub fn find_recoded(context: &Context, cycle_length: CycleLength, moments: &[Moment]) -> Vec<(usize, u64)> {
    let mut mismatches = trial(context, cycle_length, moments, Vec::new(), false).sure_mismatches;
    if mismatches.iter().all(|&count| count == 0) {
        return Vec::new();
    }
    // By bus: its elements, and whether it has another width than in the recording.
    let (mut buses, mut is_bound) = (BTreeMap::<String, (Vec<usize>, bool)>::new(), vec![false; mismatches.len()]);
    for binding in context.bindings {
        if let Target::Element(element) = binding.target {
            let bus = buses.entry(bus_of(&binding.name).into()).or_default();
            bus.0.push(element);
            (bus.1, is_bound[element]) = (bus.1 || binding.has_other_width, true);
        }
    }
    for element in (0..mismatches.len()).filter(|&element| !is_bound[element]) {
        if let Some(bus) = buses.get_mut(bus_of(&label(context.design, context.logic, Target::Element(element)))) {
            bus.0.push(element);
            bus.1 = true;
        }
    }
    let mut buses: Vec<_> = buses.into_values().filter(|bus| (2..=MAX_BITS).contains(&bus.0.len())).collect();
    let (mut recoded, mut present) =
        (Vec::<(usize, u64)>::new(), trial(context, cycle_length, moments, Vec::new(), true).sure_mismatches);
    for _ in 0..MAX_TRIALS {
        let own_mismatches =
            |members: &[usize], mismatches: &[u32]| members.iter().map(|&element| mismatches[element]).sum::<u32>();
        let suspicion = |(members, has_other_width): &(Vec<usize>, bool)| {
            let is_partly_missing = members.iter().any(|&element| !is_bound[element]);
            (u64::from(own_mismatches(members, &mismatches)) << if *has_other_width { 12 } else { 8 })
                / members.len() as u64
                + u64::from(is_partly_missing)
        };
        let Some(best) = (0..buses.len()).filter(|&i| suspicion(&buses[i]) > 0).max_by_key(|&i| suspicion(&buses[i]))
        else {
            break;
        };
        let (members, has_other_width) = buses.swap_remove(best);
        let tried =
            trial(context, cycle_length, moments, recoded.iter().copied().chain(starts(&members)).collect(), true);
        let (lane, &left) = tried.mismatches.iter().enumerate().min_by_key(|lane| lane.1).unwrap_or((0, &0));
        let elsewhere = present.iter().sum::<u32>() - own_mismatches(&members, &present);
        if f64::from(left) < REMAINING_SHARE * f64::from(elsewhere)
            || has_other_width && left <= elsewhere && members.iter().any(|&element| !is_bound[element])
        {
            recoded.extend(starts(&members).map(|(element, lanes)| (element, in_all_lanes(lanes >> lane & 1 != 0))));
            mismatches = trial(context, cycle_length, moments, recoded.clone(), false).sure_mismatches;
            present = trial(context, cycle_length, moments, recoded.clone(), true).sure_mismatches;
        }
    }
    recoded
}
