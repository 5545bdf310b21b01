//! Replaying an RTL recording.

use super::arguments::*;
use super::handle::*;
use crate::capi::boundary::{c_char, c_int};
use ::power::activity::replay::{Matches, Replay};
use ::power::analysis::Method;
use ::power::report::Report;
use files::Failure;
use std::ptr::null;

/// A figure of the design after a replay: the number of cycles.
pub const RUMEN_POWER_CYCLES: c_int = 29;
/// A figure of the design after a replay: the cycle with the most power, counted from 0.
pub const RUMEN_POWER_PEAK_CYCLE: c_int = 30;
/// A figure of the design after a replay: the power of the peak cycle, in W.
pub const RUMEN_POWER_PEAK_POWER: c_int = 31;
/// A figure of the design after a replay: the time of the peak cycle in the recording, in ns.
pub const RUMEN_POWER_PEAK_TIME: c_int = 32;
/// A figure of the design after a replay: how many inputs were found in the recording.
pub const RUMEN_POWER_MATCHED_PORTS: c_int = 33;
/// A figure of the design after a replay: how many registers were found in the recording.
pub const RUMEN_POWER_MATCHED_REGISTERS: c_int = 34;
/// A figure of the design after a replay: how many things were not found. RumenPower_ReadUnmatchedName names them.
pub const RUMEN_POWER_UNMATCHED: c_int = 35;

fn unmatched(Matches { ports, registers, others, .. }: &Matches) -> impl Iterator<Item = &String> {
    ports.missing.iter().chain(&others.missing).chain(&registers.missing)
}

pub(super) fn figure_of(report: Report, figure: c_int) -> Option<f64> {
    let (replayed, timeline) = report.estimate.activity.replayed.as_ref().zip(report.timeline())?;
    let matches = &replayed.matches;
    let [ports, registers, rest] =
        [matches.ports.count, matches.registers.count, unmatched(matches).count()].map(|count| count as f64);
    let figures = [
        replayed.cycles as f64,
        timeline.peak_cycle as f64,
        timeline.peak_power,
        timeline.peak_time,
        ports,
        registers,
        rest,
    ];
    figures.get(usize::try_from(figure.checked_sub(RUMEN_POWER_CYCLES)?).ok()?).copied()
}

/// Names the VCD or FST file of an RTL simulation for RUMEN_POWER_REPLAY. Call it after the netlist is there. Each
/// such estimate reads the file again. `scope` is the design's instance in it, and `nameMap` a file of further
/// names, with a name in the netlist and its name in the recording on each line; either may be NULL. The stretch
/// from `from` to `to` is replayed, in ns of the recording; a negative time means its start or its end. Returns 1,
/// or 0 if there is no such file; its contents are checked only by the estimate.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetReplay(
    power: *mut RumenPower,
    file: *const c_char,
    scope: *const c_char,
    nameMap: *const c_char,
    from: f64,
    to: f64,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let (file, [from, to]) = (path(file)?, [from, to].map(|time| (time >= 0.0).then_some(time)));
            std::fs::metadata(file).map_err(|error| Failure::io(file, error))?;
            let (scope, name_map) = (optional_text(scope), path(nameMap).ok().map(Into::into));
            let replay =
                Replay { file: file.into(), scope, name_map, from, to, traces_glitches: true, kept_stimuli: 0 };
            if let Some(Method::Replay(earlier)) = &mut power.method {
                (*earlier, power.estimate) = (replay.clone(), None);
            }
            power.replay = Some(replay);
            Ok(())
        })
    }
}

/// With `allows` not 0, RumenPower_ReadVerilog from now on takes a cell that is in no library as a black box, even
/// if it drives nets. A replay finds those nets in its recording. Returns 1, or 0 if `power` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AllowBlackBoxes(power: *mut RumenPower, allows: c_int) -> c_int {
    unsafe {
        succeeds(power, |power| {
            power.settings.allows_black_boxes = allows != 0;
            Ok(())
        })
    }
}

/// Returns the name of an input, an output of a black box or a register that the replay did not find. `number` is
/// from 0 to below the figure RUMEN_POWER_UNMATCHED; otherwise the result is NULL. The handle owns the text, which
/// lasts until RumenPower_Quit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadUnmatchedName(power: *mut RumenPower, number: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            let replayed = power.report()?.estimate.activity.replayed.as_ref();
            let name = replayed
                .zip(usize::try_from(number).ok())
                .and_then(|(own, number)| unmatched(&own.matches).nth(number).cloned());
            name.map(|name| power.keep_text(&name))
                .ok_or_else(|| Failure::new(format!("there is no unmatched name number {number}")))
        })
    }
}

/// Gives the total power over the time of a replay, in up to 256 stretches. Fills `times` with their starts in ns
/// of the recording, and `watts` with their means, as far as these arrays of `room` items reach; either may be
/// NULL. Returns how many stretches there are, or -1 on failure, as when the estimate is not that of a replay.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadPowerOverTime(
    power: *mut RumenPower,
    times: *mut f64,
    watts: *mut f64,
    room: c_int,
) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let timeline =
                power.report()?.timeline().ok_or_else(|| Failure::new("the estimate is not that of a replay"))?;
            fill(times, room, timeline.stretches.iter().map(|stretch| stretch.0));
            fill(watts, room, timeline.stretches.iter().map(|stretch| stretch.1));
            Ok(timeline.stretches.len() as c_int)
        })
    }
}
