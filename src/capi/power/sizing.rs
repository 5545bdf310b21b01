//! Resizing gates, by hand or by the sizer.

use super::handle::*;
use super::results::*;
use crate::capi::boundary::{c_char, c_int};
use crate::files::{Failure, Outcome};
use crate::power::sizing::{TimingGoal, size};
use std::ptr::null;

/// What sizing keeps to: the worst slack as it is, the constraints, or only the cells' limits on load and slew.
pub const RUMEN_POWER_TIMING_KEEP: c_int = 0;
pub const RUMEN_POWER_TIMING_SDC: c_int = 1;
pub const RUMEN_POWER_TIMING_FREE: c_int = 2;

/// Flags for sizing: steer by the glitch bound instead of simulation; swap no pins. Both make the plain method.
pub const RUMEN_POWER_STEER_BY_BOUND: c_int = 1;
pub const RUMEN_POWER_KEEP_PINS: c_int = 2;

/// Results of `RumenPower_Size` other than 0.
pub const RUMEN_POWER_SIZED: c_int = 1;
pub const RUMEN_POWER_SIZED_BUT_LATE: c_int = 2;
pub const RUMEN_POWER_SIZED_UNTIL_CANCELLED: c_int = 3;

/// Gives an instance another cell of the same function, whatever its pins are called. Returns 1, or 0 on failure.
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

/// Takes back the latest change to one instance that still stands. Changing the description ends the history. Returns
/// 1, or 0 if there is none.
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

/// Brings timing and the bound up to date incrementally; reading a figure does so too. Returns how many gates the
/// bound visited, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Update(power: *mut RumenPower) -> c_int {
    unsafe { with(power, -1, |power| Ok(power.analysis()?.update() as c_int)) }
}

/// Sets the options of `RumenPower_Size`. Each watt of leakage counts as `leakageWeight` watts. Only gates whose
/// transition metric is above `threshold` are resized; a negative one is the default. Returns 1, or 0 on failure.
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

/// Sets further limits for `RumenPower_Size`: the slack that every setup check must have, the most area or a negative
/// number for none, and the upper bound of dynamic power above which a gate is resized. Returns 1, or 0 on failure.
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

/// Sets the workload that `RumenPower_Size` saves power under: RUMEN_POWER_SIMULATE, as at first, RUMEN_POWER_SEQUENTIAL,
/// RUMEN_POWER_REPLAY or RUMEN_POWER_RECORDED. Returns 1, or 0 on failure.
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

/// Has `RumenPower_Size` pick no library cell that matches `pattern`, in which * and ? are wildcards. NULL forgets all
/// such patterns. Returns 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_DontUse(power: *mut RumenPower, pattern: *const c_char) -> c_int {
    unsafe { succeeds(power, |power| add_pattern(&mut power.settings.sizing.dont_use, optional_text(pattern))) }
}

/// The same for the instances, of cells or of modules, that it must leave as they are.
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

/// Sizes the design, and estimates the result under its workload. Returns 0 on failure, else one of the results above.
/// Late means that the constraints, the required slack or the area cannot be met;
/// see `RumenPower_ReadWorstEndpoint`. A cancelled run leaves the best
/// legal netlist so far.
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

/// The first instance past `after` whose cell or wiring differs from the given one, or -1. Start with -1.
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

/// The name of the cell that an instance was given with, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadOriginalCell(power: *mut RumenPower, instance: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep(|power| {
                let (instance, netlist) = (instance_of(power, instance)?, power.netlist());
                Ok(&power.library.cells
                    [netlist.origins.get(&instance).map_or(netlist.cell_of(instance), |origin| origin.cell)]
                .name)
            })
        })
    }
}
