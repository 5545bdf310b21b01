//! Resizing gates, by hand or by the sizer.

use super::handle::*;
use super::results::instance_of;
use crate::capi::boundary::{c_char, c_int};
use crate::files::Failure;
use crate::power::analysis::Method;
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

/// Sizes the design, and estimates the result by simulation. Returns 0 on failure, else one of the results above.
/// Late means that the constraints cannot be met; see `RumenPower_ReadWorstEndpoint`. A cancelled run leaves the best
/// legal netlist so far.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Size(power: *mut RumenPower) -> c_int {
    unsafe {
        with(power, 0, |power| {
            let (options, mut progress) = (power.settings.sizing.clone(), power.settings.reporter());
            power.estimate = None;
            let sizing = size(power.analysis()?, &options, &mut progress)?;
            power.method =
                sizing.after.activity.sampling.map(|(vectors, _)| Method::Simulate { vectors, seed: options.seed });
            power.estimate = Some(sizing.after);
            Ok(match (sizing.is_cancelled, sizing.meets_timing) {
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
