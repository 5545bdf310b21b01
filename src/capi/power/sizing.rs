//! Resizing gates, by hand or by the sizer.

use super::arguments::*;
use super::handle::*;
use super::results::*;
use crate::capi::boundary::{c_char, c_int};
use ::power::sizing::{TimingGoal, size};
use files::{Failure, Outcome};
use std::ptr::null;

/// A timing goal for RumenPower_SetSizing: the worst slack gets no worse than it is.
pub const RUMEN_POWER_TIMING_KEEP: c_int = 0;
/// A timing goal for RumenPower_SetSizing: the constraints are met.
pub const RUMEN_POWER_TIMING_SDC: c_int = 1;
/// A timing goal for RumenPower_SetSizing: only the limits on load, slew and fanout hold.
pub const RUMEN_POWER_TIMING_FREE: c_int = 2;

/// A flag for RumenPower_SetSizing: steer by the glitch bound instead of simulation. Together with
/// RUMEN_POWER_KEEP_PINS it makes the plain method.
pub const RUMEN_POWER_STEER_BY_BOUND: c_int = 1;
/// A flag for RumenPower_SetSizing: swap no pins.
pub const RUMEN_POWER_KEEP_PINS: c_int = 2;

/// A result of RumenPower_Size: it has finished, and its limits are met.
pub const RUMEN_POWER_SIZED: c_int = 1;
/// A result of RumenPower_Size: the constraints, the required slack or the area cannot be met.
pub const RUMEN_POWER_SIZED_BUT_LATE: c_int = 2;
/// A result of RumenPower_Size: it was cancelled, and has left the best legal netlist so far.
pub const RUMEN_POWER_SIZED_UNTIL_CANCELLED: c_int = 3;

/// Gives an instance the library cell named `cell`, which must have the same function, whatever its pins are
/// called. RumenPower_Undo takes that back. Returns 1, or 0 if the instance or the cell is unknown or the functions
/// differ.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Resize(
    power: *mut RumenPower,
    instance: c_int,
    cell: *const c_char,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let (instance, name) = (instance_of(power, instance)?, text(cell)?);
            let cell =
                power.library.find(&name).ok_or_else(|| Failure::new(format!("no library has the cell {name}")))?;
            power.analysis()?.resize(instance, cell).map(|()| power.estimate = None)
        })
    }
}

/// Takes back the latest change to one instance that still stands. Reading a file or adding to the design ends the
/// history of changes, unless it fails. Returns 1, or 0 if there is nothing to take back.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Undo(power: *mut RumenPower) -> c_int {
    unsafe {
        succeeds(power, |power| {
            power
                .analysis()?
                .undo()
                .then(|| power.estimate = None)
                .ok_or_else(|| Failure::new("there is nothing to undo"))
        })
    }
}

/// Brings timing and the bound up to date after resizes, incrementally; reading a figure does so too. Returns how
/// many gates the bound visited, or -1 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Update(power: *mut RumenPower) -> c_int {
    unsafe { with(power, -1, |power| Ok(power.analysis()?.update() as c_int)) }
}

/// Sets the options of RumenPower_Size. `timing` is one of the RUMEN_POWER_TIMING goals, at first KEEP. `flags` is
/// 0, as at first, or RUMEN_POWER_STEER_BY_BOUND, RUMEN_POWER_KEEP_PINS or both. Each watt of leakage counts as
/// `leakageWeight` watts, at first 0. Only gates whose transition metric is above `threshold` are resized; a
/// negative one is the default, which is 1 when the bound steers and leakage has no weight, else 0. Returns 1, or 0
/// for an unknown goal or flag, or a negative weight.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetSizing(
    power: *mut RumenPower,
    timing: c_int,
    flags: c_int,
    leakageWeight: f64,
    threshold: f64,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let timing =
                [TimingGoal::Keep, TimingGoal::Constraints, TimingGoal::Free][numbered("timing goal", timing, 3)?];
            let (flags, weight, options) = (
                numbered("set of flags", flags, 4)? as c_int,
                amount("weight", leakageWeight)?,
                &mut power.settings.sizing,
            );
            (options.timing, options.leakage_weight, options.threshold) =
                (timing, weight.into(), (threshold >= 0.0).then_some(threshold as f32));
            (options.simulate, options.swap_pins) =
                (flags & RUMEN_POWER_STEER_BY_BOUND == 0, flags & RUMEN_POWER_KEEP_PINS == 0);
            Ok(())
        })
    }
}

/// Sets further limits for RumenPower_Size. Every setup check must have `requiredSlack` ns of slack, at first 0.
/// The area must not pass `maxArea`; a negative one is no limit, as at first. A gate is resized only if its upper
/// bound of dynamic power is above `powerThreshold` W; 0 allows all. Returns 1, or 0 if the slack is not finite or
/// the threshold is negative or not finite.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetSizingLimits(
    power: *mut RumenPower,
    requiredSlack: f64,
    maxArea: f64,
    powerThreshold: f64,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            amount("power", powerThreshold).and(amount("slack", requiredSlack.abs()))?;
            let options = &mut power.settings.sizing;
            (options.required_slack, options.power_threshold) = (requiredSlack as f32, powerThreshold);
            options.max_area = (maxArea >= 0.0 && maxArea.is_finite()).then_some(maxArea);
            Ok(())
        })
    }
}

/// Sets the workload that RumenPower_Size saves power under: RUMEN_POWER_SIMULATE, as at first,
/// RUMEN_POWER_SEQUENTIAL, RUMEN_POWER_REPLAY or RUMEN_POWER_RECORDED. The last two need their recording by the
/// time of sizing. Returns 1, or 0 for any other `method`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetSizingWorkload(power: *mut RumenPower, method: c_int) -> c_int {
    unsafe {
        succeeds(power, |power| {
            if !(RUMEN_POWER_SIMULATE..=RUMEN_POWER_REPLAY).contains(&method) {
                return Err(Failure::new(format!("method {method} is no workload")));
            }
            power.settings.sizing.has_random_registers = method == RUMEN_POWER_SIMULATE;
            power.settings.recorded_workload =
                matches!(method, RUMEN_POWER_RECORDED | RUMEN_POWER_REPLAY).then_some(method);
            Ok(())
        })
    }
}

/// Has RumenPower_Size pick no library cell whose name matches `pattern`, in which `*` and `?` are wildcards. Each
/// call adds a pattern, and NULL forgets them all. Returns 1, or 0 if `power` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_DontUse(power: *mut RumenPower, pattern: *const c_char) -> c_int {
    unsafe { succeeds(power, |power| add_pattern(&mut power.settings.sizing.dont_use, optional_text(pattern))) }
}

/// Has RumenPower_Size leave alone each instance, of a cell or of a module, whose name matches `pattern`, in which
/// `*` and `?` are wildcards. Each call adds a pattern, and NULL forgets them all. Returns 1, or 0 if `power` is
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_DontTouch(power: *mut RumenPower, pattern: *const c_char) -> c_int {
    unsafe { succeeds(power, |power| add_pattern(&mut power.settings.sizing.dont_touch, optional_text(pattern))) }
}

fn add_pattern(patterns: &mut Vec<String>, pattern: Option<String>) -> Outcome<()> {
    match pattern {
        Some(pattern) => patterns.push(pattern),
        None => patterns.clear(),
    }
    Ok(())
}

/// Resizes gates and swaps pins to save power, and estimates the result under its workload. RumenPower_NextChange
/// lists what has changed. Returns RUMEN_POWER_SIZED; RUMEN_POWER_SIZED_BUT_LATE if the constraints, the required
/// slack or the area cannot be met (see RumenPower_ReadWorstEndpoint); RUMEN_POWER_SIZED_UNTIL_CANCELLED if the
/// progress callback stopped it, which leaves the best legal netlist so far; or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Size(power: *mut RumenPower) -> c_int {
    unsafe {
        with(power, 0, |power| {
            let (mut options, mut progress) = (power.settings.sizing.clone(), power.settings.reporter());
            options.workload = power.settings.recorded_workload.map(|method| method_of(power, method)).transpose()?;
            power.estimate = None;
            let sizing = size(power.analysis()?, &options, &mut progress)?;
            power.method = Some(sizing.method);
            power.estimate = Some(sizing.after);
            power
                .analysis()?
                .warnings
                .extend(sizing.rejection.map(|reason| format!("sizing has changed nothing, as {reason}")));
            Ok(match (sizing.is_cancelled, sizing.meets_timing && sizing.meets_area) {
                (true, _) => RUMEN_POWER_SIZED_UNTIL_CANCELLED,
                (false, true) => RUMEN_POWER_SIZED,
                (false, false) => RUMEN_POWER_SIZED_BUT_LATE,
            })
        })
    }
}

/// Returns the number of the first instance past `after` whose cell or wiring differs from what was read or built,
/// or -1 if there is none. To list all changes, start with -1 and pass each result back.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_NextChange(power: *mut RumenPower, after: c_int) -> c_int {
    unsafe {
        with(power, -1, |power| {
            Ok(power
                .netlist()
                .origins
                .range((i64::from(after).max(-1) + 1) as usize..)
                .next()
                .map_or(-1, |change| *change.0 as c_int))
        })
    }
}

/// Returns the name of the cell that an instance was read or built with, before any resizing, or NULL if there is
/// no such instance. The handle owns the text, which lasts until RumenPower_Quit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadOriginalCell(power: *mut RumenPower, instance: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep_name(|power| {
                let (instance, netlist) = (instance_of(power, instance)?, power.netlist());
                Ok(&power.library.cells
                    [netlist.origins.get(&instance).map_or(netlist.cell_of(instance), |origin| origin.cell)]
                .name)
            })
        })
    }
}
