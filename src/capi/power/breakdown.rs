//! Where the power goes: groups, modules, and the sources of glitches.

use super::handle::*;
use super::results::{part_of, unknown};
use crate::capi::boundary::{c_char, c_int};
use crate::power::analysis::Power;

/// Groups of cells.
pub const RUMEN_POWER_REGISTERS: c_int = 0;
pub const RUMEN_POWER_CLOCK_NETWORK: c_int = 1;
pub const RUMEN_POWER_COMBINATIONAL_CELLS: c_int = 2;
pub const RUMEN_POWER_MACROS: c_int = 3;
pub const RUMEN_POWER_PADS: c_int = 4;

/// A module's instance, with all that lies inside it. `glitch` is part of `switching`.
#[repr(C)]
pub struct RumenPowerModule {
    pub name: *const c_char,
    pub cells: c_int,
    pub switching: f64,
    pub internal: f64,
    pub leakage: f64,
    pub glitch: f64,
}

/// A gate at which glitches arise.
#[repr(C)]
pub struct RumenPowerGlitchSource {
    pub instance: c_int,
    /// What those glitches cost, here and downstream.
    pub power: f64,
    /// The pins that race, and the mean time between them.
    pub early_pin: *const c_char,
    pub late_pin: *const c_char,
    pub skew: f64,
}

/// Copies as many `items` as fit.
pub(super) unsafe fn fill<T>(array: *mut T, room: c_int, items: impl Iterator<Item = T>) {
    // SAFETY: an array that is not NULL has `room` items.
    items
        .take(if array.is_null() { 0 } else { room.max(0) as usize })
        .enumerate()
        .for_each(|(i, item)| unsafe { array.add(i).write(item) });
}

/// A power figure of a group, or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadGroupFigure(power: *mut RumenPower, group: c_int, figure: c_int) -> f64 {
    unsafe {
        with(power, f64::NAN, |power| {
            let (report, group) = (power.report()?, numbered("group", group, RUMEN_POWER_PADS as usize + 1)?);
            part_of(report, report.groups()[group], figure).ok_or_else(|| unknown(figure))
        })
    }
}

/// Fills an array of `room` items with the modules that take the most power, in that order. Returns how many modules
/// there are, or -1.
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

/// Fills an array of `room` items with the gates whose glitches cost the most, in that order. Only a simulation and a
/// replay find any. Returns how many such gates there are, or -1.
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
