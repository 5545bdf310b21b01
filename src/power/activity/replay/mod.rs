//! Replay of an RTL recording on the gates.
//!
//! The recording gives the inputs and the registers. One thread reads it and cuts it into stimuli, computing without
//! delays whatever it lacks. With the registers known, stimuli do not depend on each other, so all threads simulate them
//! with delays. Only a few are held at a time, and their counts are summed as whole numbers, in any order.

mod cycles;
mod encoding;
mod names;
mod profile;
mod verify;

pub use names::{Matched, Matches};
pub use profile::Profile;

use super::logic::Logic;
use super::random::scramble;
use super::stimulus::{Sources, Stimulus};
use super::timed::{Simulator, Totals, batch_size};
use super::{Activity, NetActivity};
use crate::Progress;
use crate::design::{Design, Role};
use crate::energy::energy_of_toggles;
use crate::timing::Timing;
use circuit::lists::Lists;
use circuit::names::some_of;
use circuit::netlist::NetId;
use circuit::recorded::{Level, Listener, Waveform};
use cycles::{Assumption, Batch, Cutter, LONGEST_CYCLE, Pace, Setting};
use files::{Failure, Outcome, Source, Warnings};
use kernel::Workers;
use names::{Binding, Request, Target};
use parking_lot::{Condvar, Mutex};
use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use verify::Disagreement;

/// The clock's period and the registers' encodings are found from so many cycles, or so many changes.
const FIRST_CYCLES: usize = 64;
const MAX_BUFFERED_CHANGES: usize = 1 << 20;

#[derive(Clone, Default)]
pub struct Replay {
    pub file: PathBuf,
    pub scope: Option<String>,
    pub name_map: Option<PathBuf>,
    /// In ns of the recording.
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub traces_glitches: bool,
    /// How many of the stimuli to keep, drawn from all of the recording.
    pub kept_stimuli: usize,
}

/// What a replay has found beside the activity.
#[derive(Clone)]
pub struct Replayed {
    pub matches: Matches,
    pub cycles: u64,
    /// In ns: the length of a cycle in the design and in the recording, and where in that the replay starts.
    pub cycle: f64,
    pub recorded_cycle: f64,
    pub start: f64,
    pub profile: Profile,
    /// In the order of time.
    pub stimuli: Vec<Stimulus>,
    pub(crate) simulator: Simulator,
}

struct Sums {
    totals: Totals,
    profile: Profile,
    disagreement: Option<Disagreement>,
    /// By a hash of their numbers, so that the first few are a fair sample.
    kept: BTreeMap<u64, (usize, Stimulus)>,
}

/// What the threads share.
struct Work<'a> {
    setting: Setting<'a>,
    timing: &'a Timing,
    replay: &'a Replay,
    /// Known once the clock has been measured, and with it when the replay starts.
    plan: OnceLock<(Simulator, Pace, f64)>,
    /// With whether more batches may come.
    queue: Mutex<(VecDeque<Batch>, bool)>,
    has_news: Condvar,
    sums: Mutex<Sums>,
}

impl Work<'_> {
    fn simulate(&self, batch: Batch) {
        let (Setting { design, weights, .. }, Some((simulator, pace, start))) = (&self.setting, self.plan.get()) else {
            return;
        };
        let traces_glitches = self.replay.traces_glitches && (batch.number + 1).is_power_of_two();
        let outcome = simulator.run(design, self.timing, &batch.stimulus, weights, traces_glitches);
        let found = verify::first_disagreement(&self.setting, &batch, &outcome);
        let mut sums = self.sums.lock();
        sums.totals.add(&outcome);
        sums.disagreement =
            sums.disagreement.into_iter().chain(found).min_by(|first, second| first.time.total_cmp(&second.time));
        for (&(time, _, clocks), energy) in batch.cycles.iter().zip(outcome.weighted) {
            sums.profile.add(((time - start) / pace.recorded + 0.25) as u64, time, energy + clocks);
        }
        sums.kept.insert(scramble(batch.number as u64), (batch.number, batch.stimulus));
        if sums.kept.len() > self.replay.kept_stimuli {
            sums.kept.pop_last();
        }
    }

    /// Simulates batches until no more can come.
    fn serve(&self, attend: &dyn Fn()) {
        loop {
            attend();
            let mut queue = self.queue.lock();
            match (queue.0.pop_front(), queue.1) {
                (Some(batch), _) => parking_lot::MutexGuard::unlocked(&mut queue, || self.simulate(batch)),
                (None, true) => _ = self.has_news.wait_for(&mut queue, Duration::from_millis(2)),
                (None, false) => return,
            }
        }
    }
}

/// Lets the other threads go, however the reading ends.
struct Closing<'a>(&'a Work<'a>);

impl Drop for Closing<'_> {
    fn drop(&mut self) {
        self.0.queue.lock().1 = false;
        self.0.has_news.notify_all();
    }
}

struct Reader<'a> {
    work: &'a Work<'a>,
    /// By wanted bit.
    bindings: Lists,
    cutter: Option<Cutter<'a>>,
    /// The changes of the present moment; and before the clock is measured, those of each earlier one.
    changes: Vec<(u32, Level)>,
    buffered: Vec<encoding::Moment>,
    recoded: Vec<usize>,
    buffered_changes: usize,
    edges: Vec<f64>,
    now: Option<f64>,
    start: f64,
    max_queued: usize,
    poll: &'a mut dyn FnMut(f64) -> bool,
}

impl Reader<'_> {
    fn pace(&self) -> Pace {
        let (Setting { design, reference, .. }, timing) = (&self.work.setting, self.work.timing);
        let period = reference.map_or(design.period(), |(net, _)| design.period_of(net));
        let mut gaps: Vec<_> = self.edges.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > 0.0).collect();
        gaps.sort_by(f64::total_cmp);
        let recorded = gaps.get(gaps.len().saturating_sub(1) / 2).copied().unwrap_or(period);
        // Without a clock in the constraints, the recording's own holds if the gates can keep up with it.
        let is_own = (recorded / period - 1.0).abs() < 0.01
            || design.is_period_assumed && recorded > f64::from(timing.longest_path(design));
        Pace { recorded, cycle: if is_own { recorded } else { period } }
    }

    fn flush(&mut self, is_last: bool) {
        let (work, Some(now)) = (self.work, self.now) else { return };
        if self.cutter.is_none() {
            let Setting { design, reference, bindings, sources, .. } = &work.setting;
            let is_edge = |&(number, level): &(u32, Level)| {
                let binding = &bindings[number as usize];
                reference.is_some_and(|(net, after)| {
                    binding.target == Target::Net(net)
                        && level == if after != binding.is_inverted { Level::High } else { Level::Low }
                })
            };
            self.edges.extend((!self.buffered.is_empty() && self.changes.iter().any(is_edge)).then_some(now));
            self.buffered_changes += 1 + self.changes.len();
            self.buffered.push((now, std::mem::take(&mut self.changes)));
            if !is_last
                && reference.is_some()
                && self.edges.len() < FIRST_CYCLES
                && self.buffered_changes < MAX_BUFFERED_CHANGES
            {
                return;
            }
            let (pace, latest_delay) = (self.pace(), sources.delays.iter().copied().fold(0.0, f32::max));
            let simulator = Simulator::new(
                design,
                work.timing,
                (LONGEST_CYCLE * pace.cycle) as f32 + latest_delay,
                Some(pace.cycle),
            );
            self.start = work.setting.from.max(self.buffered[0].0);
            work.plan.get_or_init(|| (simulator, pace, self.start));
            let recoded = encoding::find_recoded(&work.setting, pace, &self.buffered);
            self.recoded = recoded.iter().map(|element| element.0).collect();
            let cutter =
                self.cutter.insert(Cutter::new(&work.setting, pace, &Assumption { recoded, ..Assumption::default() }));
            std::mem::take(&mut self.buffered).into_iter().for_each(|(time, changes)| cutter.step(time, &changes));
        } else if let Some(cutter) = self.cutter.as_mut().filter(|_| !self.changes.is_empty()) {
            cutter.step(now, &self.changes);
            self.changes.clear();
        }
    }

    /// Hands finished batches on, and simulates one itself when the others fall behind. Returns false to cancel.
    fn hand_on(&mut self) -> bool {
        let Some(cutter) = self.cutter.as_mut().filter(|cutter| !cutter.finished.is_empty()) else { return true };
        for batch in cutter.finished.drain(..) {
            let mut queue = self.work.queue.lock();
            queue.0.push_back(batch);
            self.work.has_news.notify_one();
            let own = (queue.0.len() > self.max_queued).then(|| queue.0.pop_front()).flatten();
            drop(queue);
            own.into_iter().for_each(|batch| self.work.simulate(batch));
        }
        (self.poll)(self.now.unwrap_or(0.0))
    }
}

impl Listener for Reader<'_> {
    fn time(&mut self, now: f64) -> Outcome<bool> {
        if self.now != Some(now) {
            self.flush(false);
            self.now = Some(now);
        }
        if self.hand_on() { Ok(self.work.replay.to.is_none_or(|end| now < end)) } else { Err(Failure::cancelled()) }
    }

    fn change(&mut self, bit: usize, level: Level) {
        self.changes.extend(self.bindings.of(bit).map(|number| (number as u32, level)));
    }

    fn pause(&mut self, _: bool) {}
}

/// The recorded clock with the shortest period, with the edge that most of its flip-flops take; and by element, whether
/// it is one of those with nothing but buffers in its clock's way.
fn reference_clock(design: &Design, logic: &Logic, bindings: &[Binding]) -> (Option<(NetId, bool)>, Vec<bool>) {
    let nets =
        bindings.iter().filter_map(|binding| if let Target::Net(net) = binding.target { Some(net) } else { None });
    let clocks = nets.filter(|&net| matches!(design.role(net), Role::Clock { .. }));
    let clock = clocks.min_by(|&first, &second| design.period_of(first).total_cmp(&design.period_of(second)));
    let edge_of = |element: &super::logic::Element| {
        let (mut net, mut after) = (element.trigger.node(), !element.trigger.is_inverted());
        while Some(net) != clock {
            let [low, _] =
                design.gate(Some(net).filter(|&net| net < design.net_count())?)?.output.function.as_deref()?
            else {
                return None;
            };
            (net, after) = (design.fanins.of(net).next()?, after != *low);
        }
        Some(after)
            .filter(|_| !element.is_latch && design.cell(element.instance).storage.len() == 1)
            .filter(|_| !design.outputs_of(element.instance).any(|net| matches!(design.role(net), Role::Clock { .. })))
    };
    let edges: Vec<_> = logic.elements.iter().map(edge_of).collect();
    let [falling, rising] = [false, true].map(|after| edges.iter().filter(|&&edge| edge == Some(after)).count());
    (clock.map(|net| (net, rising >= falling)), edges.into_iter().map(|edge| edge == Some(rising >= falling)).collect())
}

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
    let ((reference, is_plain), weights) =
        (reference_clock(design, &logic, &bindings), energy_of_toggles(design, timing));
    let (sources, from) = (Arc::new(Sources::new(design, timing)), replay.from.unwrap_or(f64::NEG_INFINITY));
    let work = &Work {
        setting: Setting {
            design,
            logic: &logic,
            sources,
            bindings: &bindings,
            reference,
            is_plain,
            weights: &weights,
            batch_size: batch_size(design),
            from,
        },
        timing,
        replay,
        plan: OnceLock::new(),
        queue: Mutex::new((VecDeque::new(), true)),
        has_news: Condvar::new(),
        sums: Mutex::new(Sums {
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
        let (closing, poll) = (Closing(work), &mut |now: f64| {
            attend();
            progress(replay.to.map_or(0.0, |end| now / end), &format!("replaying, at {now} ns"))
        });
        let (changes, buffered, edges, max_queued) = (Vec::new(), Vec::new(), Vec::new(), workers.count());
        let mut reader = Reader {
            work,
            bindings: by_bit,
            cutter: None,
            changes,
            buffered,
            buffered_changes: 0,
            recoded: Vec::new(),
            edges,
            now: None,
            start: 0.0,
            max_queued,
            poll,
        };
        match waveform.play(&wanted, &mut reader, warnings) {
            Ok(()) => finish(reader).into_iter().for_each(|ending| read = Ok(ending)),
            Err(failure) => (work.queue.lock().0.clear(), read = Err(failure)).1,
        }
        drop(closing);
        work.serve(attend);
    };
    workers.beside(&mut vec![(); workers.count() - 1], |(), attend| work.serve(attend), own, || ());
    let (ending, mut sums) = (read?, work.sums.lock());
    let Some(&(simulator, pace, start)) = work.plan.get() else {
        return Err(Failure::new("the replay has not started"));
    };
    let cycles = (ending.time - start) / pace.recorded;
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
        remarks(&work.setting, &matches, pace, disagreement, &ending.recoded)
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
        cycle: pace.cycle,
        recorded_cycle: pace.recorded,
        start,
        profile,
        stimuli,
        simulator,
    };
    Ok(Activity { replayed: Some(Box::new(replayed)), ..sums.totals.activity(design, &simulator, cycles, &clocks) })
}

/// What the reading thread knows at the end.
struct Ending {
    time: f64,
    clocks: Vec<(u64, f64, Option<f64>)>,
    disagreement: Option<Disagreement>,
    recoded: Vec<usize>,
}

/// `None` if no time was replayed.
fn finish(mut reader: Reader) -> Option<Ending> {
    let (now, to) = (reader.now?, reader.work.replay.to.unwrap_or(f64::INFINITY));
    if now >= to {
        reader.changes.clear();
    }
    reader.flush(true);
    let time = now.min(to);
    (time > reader.start && reader.cutter.as_mut()?.finish(time)).then(|| reader.hand_on())?;
    let Cutter { clocks, first_disagreement, .. } = reader.cutter?;
    Some(Ending { time, clocks, disagreement: first_disagreement, recoded: reader.recoded })
}

fn remarks(
    setting: &Setting,
    matches: &Matches,
    pace: Pace,
    disagreement: Option<Disagreement>,
    recoded: &[usize],
) -> Warnings {
    let (label, mut remarks) =
        (|element| names::label(setting.design, setting.logic, Target::Element(element)), Vec::new());
    if pace.cycle != pace.recorded {
        remarks.push(format!(
            "its clock has a period of {} ns, and is replayed at {} ns",
            pace.recorded as f32, pace.cycle as f32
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
        let Binding { name, is_inverted, .. } = &setting.bindings[binding];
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
