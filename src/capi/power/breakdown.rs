//! Where the power goes: groups, modules, and the sources of glitches.

use super::arguments::*;
use super::handle::*;
use super::results::{part_of, unknown};
use crate::capi::boundary::{c_char, c_int};
use ::power::analysis::Power;

/// A group for RumenPower_ReadGroupFigure: the registers.
pub const RUMEN_POWER_REGISTERS: c_int = 0;
/// A group for RumenPower_ReadGroupFigure: the cells of the clock network.
pub const RUMEN_POWER_CLOCK_NETWORK: c_int = 1;
/// A group for RumenPower_ReadGroupFigure: the combinational cells.
pub const RUMEN_POWER_COMBINATIONAL_CELLS: c_int = 2;
/// A group for RumenPower_ReadGroupFigure: the macros.
pub const RUMEN_POWER_MACROS: c_int = 3;
/// A group for RumenPower_ReadGroupFigure: the pads.
pub const RUMEN_POWER_PADS: c_int = 4;

/// A module's instance, with all that lies inside it, as RumenPower_ReadModules gives it.
#[repr(C)]
pub struct RumenPowerModule {
    /// The instance's hierarchical name. The handle owns it.
    pub name: *const c_char,
    /// The number of cell instances inside.
    pub cells: c_int,
    /// The switching power of the nets that those cells drive, in W.
    pub switching: f64,
    /// Their internal power, in W.
    pub internal: f64,
    /// Their leakage power, in W.
    pub leakage: f64,
    /// The part of `switching` that glitches cause, in W.
    pub glitch: f64,
}

/// A gate at which glitches arise, as RumenPower_ReadGlitchSources gives it.
#[repr(C)]
pub struct RumenPowerGlitchSource {
    /// The gate's instance number.
    pub instance: c_int,
    /// What those glitches cost, here and downstream, in W.
    pub power: f64,
    /// The name of the earlier of the two pins that race. The handle owns it.
    pub early_pin: *const c_char,
    /// The name of the later one. The handle owns it.
    pub late_pin: *const c_char,
    /// The mean time between the two, in ns.
    pub skew: f64,
}

/// Returns a power in W of one group of cells, from RUMEN_POWER_REGISTERS to RUMEN_POWER_PADS. `figure` is
/// RUMEN_POWER_SWITCHING, RUMEN_POWER_INTERNAL, RUMEN_POWER_LEAKAGE, RUMEN_POWER_TOTAL or RUMEN_POWER_GLITCH.
/// Returns NaN on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadGroupFigure(power: *mut RumenPower, group: c_int, figure: c_int) -> f64 {
    unsafe {
        with(power, f64::NAN, |power| {
            let (report, group) = (power.report()?, numbered("group", group, RUMEN_POWER_PADS as usize + 1)?);
            part_of(report, report.groups()[group], figure).ok_or_else(|| unknown(figure))
        })
    }
}

/// Fills the caller's array of `room` items with the modules that take the most power, in that order. Returns how
/// many modules there are, which may be more than `room`, or -1 on failure. With `modules` NULL it only counts.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadModules(
    power: *mut RumenPower,
    modules: *mut RumenPowerModule,
    room: c_int,
) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let rows: Vec<_> =
                power.report()?.modules().into_iter().map(|row| (row.name.to_owned(), row.cells, row.power)).collect();
            let describe =
                |&(ref name, cells, Power { switching, internal, leakage, glitch }): &(String, usize, Power)| {
                    RumenPowerModule {
                        name: power.keep_text(name),
                        cells: cells as c_int,
                        switching,
                        internal,
                        leakage,
                        glitch,
                    }
                };
            fill(modules, room, rows.iter().map(describe));
            Ok(rows.len() as c_int)
        })
    }
}

/// Fills the caller's array of `room` items with the gates whose glitches cost the most, in that order. Only a
/// simulation and a replay find any. Returns how many such gates there are, which may be more than `room`, or -1 on
/// failure. With `sources` NULL it only counts.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadGlitchSources(
    power: *mut RumenPower,
    sources: *mut RumenPowerGlitchSource,
    room: c_int,
) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let found = power.report()?.glitch_sources(usize::MAX).into_iter();
            let found: Vec<_> = found
                .map(|own| (own.instance, own.power, own.inputs.map(|input| input.0.to_owned()), own.skew))
                .collect();
            let describe = |(instance, watts, pins, skew): &(usize, f64, [String; 2], f32)| {
                let [early_pin, late_pin] = pins.each_ref().map(|pin| power.keep_text(pin));
                RumenPowerGlitchSource {
                    instance: *instance as c_int,
                    power: *watts,
                    early_pin,
                    late_pin,
                    skew: (*skew).into(),
                }
            };
            fill(sources, room, found.iter().map(describe));
            Ok(found.len() as c_int)
        })
    }
}
