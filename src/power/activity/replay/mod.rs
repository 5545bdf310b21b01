//! Replay of an RTL recording on the gates.
//!
//! The recording gives the inputs and the registers. One thread reads it and cuts it into *batches* of cycles,
//! computing without delays whatever it lacks. With the registers known, batches do not depend on each other, so all
//! threads simulate them with delays. Only a few are held at a time, so memory does not grow with the recording. Their
//! counts are summed as whole numbers, so the result does not depend on the order.
//!
//! `names` matches the recorded signals to the netlist, and `context` holds what is fixed from then on. `reader`
//! follows the recording, has `encoding` find the registers that it cannot be trusted for, and feeds `cycles`, which
//! builds the batches. `queue` hands those to the threads, and `verify` checks each against the recorded registers.

mod context;
mod cycles;
mod encoding;
mod names;
mod queue;
mod reader;
mod verify;

pub use super::profile::Profile;
pub use super::result::{Matched, Matches, Replayed};
pub use context::Replay;

use super::result::Activity;
use super::simulators::logic::Logic;
use super::simulators::stimulus::Sources;
use super::simulators::timed::batch_size;
use super::totals::Totals;
use crate::Progress;
use crate::design::{Design, Role};
use crate::energy::energy_of_toggles;
use crate::net_activity::NetActivity;
use crate::timing::Timing;
use circuit::lists::Lists;
use circuit::names::some_of;
use circuit::netlist::NetId;
use circuit::recorded::Waveform;
use context::{Context, CycleLength, reference_clock};
use cycles::Disagreement;
use files::{Failure, Outcome, Source, Warnings};
use kernel::Workers;
use names::{Binding, Request, Target};
use parking_lot::{Condvar, Mutex};
use queue::{BatchQueue, BatchSums, CloseOnDrop};
use reader::{Reader, finish};
use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, OnceLock};

pub fn replay(
    design: &Design,
    timing: &Timing,
    replay: &Replay,
    workers: &Workers,
    progress: Progress,
    warnings: &mut Warnings,
) -> Outcome<Activity> {
    let (file, waveform) = (replay.file.display().to_string(), Waveform::open(&replay.file, warnings)?);
    let (logic, map) = (Logic::new(design, |_| false), replay.name_map.as_deref().map(Source::read).transpose()?);
    let request = Request { file: &file, scope: replay.scope.as_deref(), map: map.as_ref() };
    let (bindings, matches) = names::bind(design, &logic, waveform.signals(), &request, warnings)?;
    let mut wanted: Vec<_> = bindings.iter().map(|binding| binding.bit).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let by_bit = Lists::new(wanted.len(), || {
        bindings.iter().enumerate().map(|(i, binding)| (wanted.partition_point(|&bit| bit < binding.bit), i))
    });
    let ((reference, is_clocked_each_cycle), weights) =
        (reference_clock(design, &logic, &bindings), energy_of_toggles(design, timing));
    let (sources, from) = (Arc::new(Sources::new(design, timing)), replay.from.unwrap_or(f64::NEG_INFINITY));
    let shared = &BatchQueue {
        context: Context {
            design,
            logic: &logic,
            sources,
            bindings: &bindings,
            reference,
            is_clocked_each_cycle,
            weights: &weights,
            batch_size: batch_size(design),
            from,
        },
        timing,
        replay,
        plan: OnceLock::new(),
        queue: Mutex::new((VecDeque::new(), true)),
        has_changed: Condvar::new(),
        sums: Mutex::new(BatchSums {
            totals: Totals::new(design),
            profile: Profile::default(),
            disagreement: None,
            kept: BTreeMap::new(),
        }),
    };
    let mut read = Err(Failure::new(format!(
        "{file}: the recording covers no time{}",
        if replay.from.or(replay.to).is_some() { " in the stretch that was asked for" } else { "" }
    )));
    let own = |attend: &dyn Fn()| {
        let (closing, poll) = (CloseOnDrop(shared), &mut |now: f64| {
            attend();
            progress(replay.to.map_or(0.0, |end| now / end), &format!("replaying, at {now} ns"))
        });
        let mut reader = Reader::new(shared, by_bit, workers.count(), poll);
        match waveform.play(&wanted, &mut reader, warnings) {
            Ok(()) => finish(reader).into_iter().for_each(|ending| read = Ok(ending)),
            Err(failure) => (shared.queue.lock().0.clear(), read = Err(failure)).1,
        }
        drop(closing);
        shared.serve(attend);
    };
    workers.beside(&mut vec![(); workers.count() - 1], |(), attend| shared.serve(attend), own, || ());
    let (ending, mut sums) = (read?, shared.sums.lock());
    let Some(&(simulator, cycle_length, start)) = shared.plan.get() else {
        return Err(Failure::new("the replay has not started"));
    };
    let cycles = (ending.time - start) / cycle_length.recorded;
    let of_clock = |(net, &(toggles, time_high, _)): (NetId, &(u64, f64, Option<f64>))| {
        let (toggles, high) =
            (simulator.rate(design, net, toggles as f64, cycles), (time_high / (ending.time - start)) as f32);
        matches!(design.role(net), Role::Clock { .. })
            .then_some((net, NetActivity { toggles, high, ..NetActivity::default() }))
    };
    let clocks: Vec<_> = ending.clocks.iter().enumerate().filter_map(of_clock).collect();
    let disagreement = ending
        .disagreement
        .into_iter()
        .chain(sums.disagreement)
        .min_by(|first, second| first.time.total_cmp(&second.time));
    warnings.extend(
        remarks(&shared.context, &matches, cycle_length, disagreement, &ending.recoded)
            .into_iter()
            .map(|remark| format!("{file}: {remark}")),
    );
    let mut stimuli: Vec<_> = std::mem::take(&mut sums.kept).into_values().collect();
    stimuli.sort_by_key(|kept| kept.0);
    let whole_cycles = (cycles.round() as u64).max(1);
    sums.profile.extend_to(whole_cycles - 1);
    let (profile, stimuli) = (std::mem::take(&mut sums.profile), stimuli.into_iter().map(|kept| kept.1).collect());
    let replayed = Replayed {
        matches,
        cycles: whole_cycles,
        cycle: cycle_length.cycle,
        recorded_cycle: cycle_length.recorded,
        start,
        profile,
        stimuli,
        simulator,
    };
    Ok(Activity { replayed: Some(Box::new(replayed)), ..sums.totals.activity(design, &simulator, cycles, &clocks) })
}

fn remarks(
    context: &Context,
    matches: &Matches,
    cycle_length: CycleLength,
    disagreement: Option<Disagreement>,
    recoded: &[usize],
) -> Warnings {
    let (label, mut remarks) =
        (|element| names::label(context.design, context.logic, Target::Element(element)), Vec::new());
    if cycle_length.cycle != cycle_length.recorded {
        remarks.push(format!(
            "its clock has a period of {} ns, and is replayed at {} ns",
            cycle_length.recorded as f32, cycle_length.cycle as f32
        ));
    }
    for (matched, what) in [
        (&matches.ports, "inputs are not in it, and stay 0"),
        (&matches.others, "outputs of black boxes are not in it, and stay 0"),
        (&matches.registers, "registers are not in it, and are computed from 0 on"),
    ] {
        remarks.extend(
            (!matched.missing.is_empty())
                .then(|| format!("{} {what}: {}", matched.missing.len(), some_of(&matched.missing))),
        );
    }
    if let Some(Disagreement { time, element, binding, recorded }) = disagreement {
        let Binding { name, is_inverted, .. } = &context.bindings[binding];
        let [recorded, computed] = [recorded != *is_inverted, recorded == *is_inverted].map(u8::from);
        remarks.push(format!(
            "the recording disagrees with the gates, first at {} ns: {name} is {recorded}, but register {} makes it {computed}",
            time as f32,
            label(element)
        ));
    }
    if !recoded.is_empty() {
        let names = some_of(recoded.iter().map(|&element| label(element)));
        remarks.push(format!(
            "{} registers seem to be encoded otherwise than in the RTL, and are computed instead: {names}",
            recoded.len()
        ));
    }
    remarks
}
