//! Estimating, and reading the results.

use super::handle::*;
use crate::capi::boundary::{FILE, c_char, c_int, c_uint};
use crate::circuit::{EARLY, LATE};
use crate::files::{Failure, Outcome};
use crate::kernel::Stream;
use crate::power::activity::Simulation;
use crate::power::analysis::{Analysis, Method, Power};
use crate::power::design::mean;
use crate::power::report::{Lists, Report};
use crate::power::rules::Rules;
use std::fmt::Write;
use std::ptr::null;

/// Methods: the glitch bound, BDDs without delays, random vectors with delays, and the file of
/// `RumenPower_ReadActivity`.
pub const RUMEN_POWER_BOUND: c_int = 0;
pub const RUMEN_POWER_EXACT: c_int = 1;
pub const RUMEN_POWER_SIMULATE: c_int = 2;
pub const RUMEN_POWER_RECORDED: c_int = 3;
/// Random inputs with delays, while the registers run from cycle to cycle; and the file of `RumenPower_SetReplay`.
pub const RUMEN_POWER_SEQUENTIAL: c_int = 4;
pub const RUMEN_POWER_REPLAY: c_int = 5;

/// Figures of the design and of an instance. Switching is that of the nets that cells drive; a net has it too.
pub const RUMEN_POWER_SWITCHING: c_int = 0;
pub const RUMEN_POWER_INTERNAL: c_int = 1;
pub const RUMEN_POWER_LEAKAGE: c_int = 2;
pub const RUMEN_POWER_TOTAL: c_int = 3;
pub const RUMEN_POWER_AREA: c_int = 4;
/// Of the design: the switching power of the other nets, which is not in the total.
pub const RUMEN_POWER_INPUTS: c_int = 5;
/// Of the design: fF switched in a cycle, the part of it that is glitches, and half its 95% confidence interval.
pub const RUMEN_POWER_SWITCHED: c_int = 6;
pub const RUMEN_POWER_GLITCH_SHARE: c_int = 7;
pub const RUMEN_POWER_CONFIDENCE: c_int = 8;
/// Of the design, and up to date after an incremental run alone. The metric is the bound's switched capacitance.
pub const RUMEN_POWER_METRIC: c_int = 9;
pub const RUMEN_POWER_LONGEST_PATH: c_int = 10;
/// Infinite if no path is timed.
pub const RUMEN_POWER_WORST_SLACK: c_int = 11;
pub const RUMEN_POWER_PERIOD: c_int = 12;
/// Of a net, and up to date after an incremental run alone: its load, its window and its two bounds.
pub const RUMEN_POWER_LOAD: c_int = 13;
pub const RUMEN_POWER_EARLIEST: c_int = 14;
pub const RUMEN_POWER_LATEST: c_int = 15;
pub const RUMEN_POWER_TRANSITION_METRIC: c_int = 16;
pub const RUMEN_POWER_TRANSITION_BOUND: c_int = 17;
/// Of a net, by the method of the estimate. The last is 1 where the figures are only approximate.
pub const RUMEN_POWER_TOGGLES: c_int = 18;
pub const RUMEN_POWER_GLITCHES: c_int = 19;
pub const RUMEN_POWER_PROBABILITY: c_int = 20;
pub const RUMEN_POWER_APPROXIMATE: c_int = 21;
/// Of the design, and like the worst slack: that of hold, and the sums of the negative slacks of setup and of hold.
/// Recovery counts as setup, and removal as hold.
pub const RUMEN_POWER_WORST_HOLD_SLACK: c_int = 22;
pub const RUMEN_POWER_TOTAL_NEGATIVE_SLACK: c_int = 23;
pub const RUMEN_POWER_TOTAL_NEGATIVE_HOLD_SLACK: c_int = 24;
/// Of the design: how many nets break a limit on slew, on load and on fanout.
pub const RUMEN_POWER_SLEW_VIOLATIONS: c_int = 25;
pub const RUMEN_POWER_LOAD_VIOLATIONS: c_int = 26;
pub const RUMEN_POWER_FANOUT_VIOLATIONS: c_int = 27;
/// Of the design, an instance, a group and a module: the part of the switching power that glitches cause.
pub const RUMEN_POWER_GLITCH: c_int = 28;

pub(super) fn unknown(figure: c_int) -> Failure {
    Failure::new(format!("figure {figure} is not available here"))
}

pub(super) fn part_of(report: Report, power: Power, figure: c_int) -> Option<f64> {
    let plain =
        [power.switching, power.internal, power.leakage, power.total()].get(usize::try_from(figure).ok()?).copied();
    plain.or((figure == RUMEN_POWER_GLITCH && report.estimate.activity.knows_glitches).then_some(power.glitch))
}

/// The method with this number, as the handle is set up.
pub(super) fn method_of(power: &RumenPower, method: c_int) -> Outcome<Method> {
    Ok(match method {
        RUMEN_POWER_BOUND => Method::Bound,
        RUMEN_POWER_EXACT => Method::Exact { node_budget: power.settings.node_budget },
        RUMEN_POWER_SIMULATE | RUMEN_POWER_SEQUENTIAL => Method::Simulate(Simulation {
            vectors: power.settings.sizing.vectors.or(Some(Simulation::DEFAULT_VECTORS)),
            seed: power.settings.sizing.seed,
            has_random_registers: method == RUMEN_POWER_SIMULATE,
            traces_glitches: true,
        }),
        RUMEN_POWER_RECORDED => {
            Method::Recorded(power.recording.clone().ok_or_else(|| Failure::new("no activity has been read"))?)
        }
        RUMEN_POWER_REPLAY => {
            Method::Replay(power.replay.clone().ok_or_else(|| Failure::new("no replay has been set"))?)
        }
        _ => return Err(Failure::new(format!("there is no method {method}"))),
    })
}

fn of_design(power: &mut RumenPower, figure: c_int) -> Outcome<f64> {
    let analysis = power.updated()?;
    let (design, timing) = (&analysis.design, &analysis.timing);
    let worst = |corner| timing.summary(design, corner).worst.map_or(f64::INFINITY, |worst| worst.0.into());
    match figure {
        RUMEN_POWER_AREA => return Ok(analysis.area()),
        RUMEN_POWER_METRIC => return Ok(analysis.bound.power_metric()),
        RUMEN_POWER_LONGEST_PATH => return Ok(timing.longest_path(design).into()),
        RUMEN_POWER_WORST_SLACK => return Ok(worst(LATE)),
        RUMEN_POWER_WORST_HOLD_SLACK => return Ok(worst(EARLY)),
        RUMEN_POWER_TOTAL_NEGATIVE_SLACK => return Ok(timing.summary(design, LATE).total_negative),
        RUMEN_POWER_TOTAL_NEGATIVE_HOLD_SLACK => return Ok(timing.summary(design, EARLY).total_negative),
        RUMEN_POWER_SLEW_VIOLATIONS..=RUMEN_POWER_FANOUT_VIOLATIONS => {
            return Ok(Rules::new(design).violations(analysis)[(figure - RUMEN_POWER_SLEW_VIOLATIONS) as usize] as f64);
        }
        RUMEN_POWER_PERIOD => return Ok(design.period()),
        _ => {}
    }
    let report = power.report()?;
    let value = match figure {
        RUMEN_POWER_INPUTS => Some(report.estimate.inputs),
        RUMEN_POWER_SWITCHED => Some(report.estimate.switched),
        RUMEN_POWER_GLITCH_SHARE => report.summary().glitch_share,
        RUMEN_POWER_CONFIDENCE => report.estimate.activity.sampling.map(|sampling| sampling.1),
        _ => part_of(report, report.estimate.total, figure).or_else(|| super::replay::figure_of(report, figure)),
    };
    value.ok_or_else(|| unknown(figure))
}

fn of_net(power: &mut RumenPower, net: c_int, figure: c_int) -> Outcome<f64> {
    let analysis = power.updated()?;
    let net = numbered("net", net, analysis.design.netlist.net_count())?;
    let window = analysis.bound.windows[net];
    Ok(match figure {
        RUMEN_POWER_LOAD => mean(analysis.design.load(net)).into(),
        RUMEN_POWER_EARLIEST => window.times[0].into(),
        RUMEN_POWER_LATEST => window.times[1].into(),
        RUMEN_POWER_TRANSITION_METRIC => window.transitions.into(),
        RUMEN_POWER_TRANSITION_BOUND => window.whole.into(),
        _ => {
            let report = power.report()?;
            let row = report.net(net);
            match figure {
                RUMEN_POWER_SWITCHING => row.power,
                RUMEN_POWER_TOGGLES => row.activity.toggles.into(),
                RUMEN_POWER_GLITCHES if report.estimate.activity.knows_glitches => row.activity.glitches.into(),
                RUMEN_POWER_PROBABILITY => row.activity.high.into(),
                RUMEN_POWER_APPROXIMATE => row.activity.is_approximate.into(),
                _ => return Err(unknown(figure)),
            }
        }
    })
}

pub(super) fn instance_of(power: &RumenPower, number: c_int) -> Outcome<usize> {
    numbered("instance", number, power.netlist().instance_count())
}

fn found(what: &str, name: &str, number: Option<usize>) -> Outcome<c_int> {
    number.map(|number| number as c_int).ok_or_else(|| Failure::new(format!("there is no {what} {name}")))
}

/// Sets the number of random vectors, or with 0 the default, and the seed, at first 1. Sizing uses both too. Returns
/// 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetSimulation(power: *mut RumenPower, vectors: c_uint, seed: u64) -> c_int {
    unsafe {
        succeeds(power, |power| {
            (power.settings.sizing.vectors, power.settings.sizing.seed) =
                ((vectors > 0).then_some(vectors as usize), seed);
            Ok(())
        })
    }
}

/// Sets the BDD size at which the exact method cuts a cone, or with 0 the default. Returns 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetNodeBudget(power: *mut RumenPower, nodes: c_uint) -> c_int {
    unsafe {
        succeeds(power, |power| {
            power.settings.node_budget = (nodes > 0).then_some(nodes as usize);
            Ok(())
        })
    }
}

/// Estimates the power by `method`. After a change, reading a figure estimates again in the same way; before any
/// call, by the bound. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Estimate(power: *mut RumenPower, method: c_int) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let (method, mut progress) = (method_of(power, method)?, power.settings.reporter());
            (power.estimate, power.method) = (Some(power.analysis()?.estimate(&method, &mut progress)?), Some(method));
            Ok(())
        })
    }
}

/// A figure of the whole design, or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadFigure(power: *mut RumenPower, figure: c_int) -> f64 {
    unsafe { with(power, f64::NAN, |power| of_design(power, figure)) }
}

/// A figure of a net, or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadNetFigure(power: *mut RumenPower, net: c_int, figure: c_int) -> f64 {
    unsafe { with(power, f64::NAN, |power| of_net(power, net, figure)) }
}

/// A figure of an instance, or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadInstanceFigure(
    power: *mut RumenPower,
    instance: c_int,
    figure: c_int,
) -> f64 {
    unsafe {
        with(power, f64::NAN, |power| {
            let (instance, report) = (instance_of(power, instance)?, power.report()?);
            let area = (figure == RUMEN_POWER_AREA).then(|| report.analysis.design.cell(instance).area.into());
            area.or(part_of(report, report.estimate.instances[instance], figure)).ok_or_else(|| unknown(figure))
        })
    }
}

/// The port or pin with the worst slack, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadWorstEndpoint(power: *mut RumenPower) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            let analysis = power.updated()?;
            let (_, endpoint) = analysis
                .timing
                .summary(&analysis.design, LATE)
                .worst
                .ok_or_else(|| Failure::new("no path is timed"))?;
            let name = analysis.timing.endpoint_name(&analysis.design, endpoint);
            Ok(power.keep_text(&name))
        })
    }
}

/// The number of end points: outputs, and the pins at which paths are checked. They are numbered from 0. Returns -1
/// on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadEndpointCount(power: *mut RumenPower) -> c_int {
    unsafe { with(power, -1, |power| Ok(power.analysis()?.timing.endpoints().len() as c_int)) }
}

/// An end point's name, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadEndpointName(power: *mut RumenPower, endpoint: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            let Analysis { design, timing, .. } = power.analysis()?;
            let name = timing.endpoint_name(design, numbered("end point", endpoint, timing.endpoints().len())?);
            Ok(power.keep_text(&name))
        })
    }
}

/// An end point's RUMEN_POWER_WORST_SLACK or RUMEN_POWER_WORST_HOLD_SLACK, or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadEndpointFigure(
    power: *mut RumenPower,
    endpoint: c_int,
    figure: c_int,
) -> f64 {
    unsafe {
        with(power, f64::NAN, |power| {
            let Analysis { design, timing, .. } = power.updated()?;
            let corner = [RUMEN_POWER_WORST_SLACK, RUMEN_POWER_WORST_HOLD_SLACK].iter().position(|&own| own == figure);
            let endpoint = numbered("end point", endpoint, timing.endpoints().len())?;
            Ok(timing.at_endpoint(design, endpoint, corner.ok_or_else(|| unknown(figure))?).slack.into())
        })
    }
}

/// The number of nets. They are numbered from 0, as instances are.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadNetCount(power: *mut RumenPower) -> c_int {
    unsafe { with(power, 0, |power| Ok(power.netlist().net_count() as c_int)) }
}

/// The number of cell instances.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadInstanceCount(power: *mut RumenPower) -> c_int {
    unsafe { with(power, 0, |power| Ok(power.netlist().instance_count() as c_int)) }
}

/// The number of the net with a name such as "core/sum[3]", without escapes, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_FindNet(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let name = text(name)?;
            found("net", &name, power.netlist().find_net(&name))
        })
    }
}

/// The number of an instance, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_FindInstance(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let name = text(name)?;
            found("instance", &name, power.netlist().instance_names.find(&name))
        })
    }
}

/// A net's name, or NULL. Like every name, it lasts as long as the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadNetName(power: *mut RumenPower, net: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep(|power| Ok(power.netlist().net_name(numbered("net", net, power.netlist().net_count())?)))
        })
    }
}

/// An instance's name, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadInstanceName(power: *mut RumenPower, instance: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep(|power| Ok(power.netlist().instance_names.get(instance_of(power, instance)?)))
        })
    }
}

/// The name of the cell that an instance has now, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadInstanceCell(power: *mut RumenPower, instance: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep(|power| Ok(&power.library.cells[power.netlist().cell_of(instance_of(power, instance)?)].name))
        })
    }
}

/// The net that is now at a pin of an instance, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadPinNet(
    power: *mut RumenPower,
    instance: c_int,
    pin: *const c_char,
) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let (instance, pin, netlist) = (instance_of(power, instance)?, text(pin)?, power.netlist());
            found(
                "pin",
                &pin,
                power.library.cells[netlist.cell_of(instance)]
                    .find_pin(&pin)
                    .map(|pin| netlist.nets_of(instance)[pin] as usize),
            )
        })
    }
}

/// Prints the summary that `rumen power` prints. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_PrintInfo(power: *mut RumenPower, fp: *mut FILE) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let mut text = Vec::new();
            let is_written = power.report()?.write_text(&mut text, Lists::default(), None).is_ok()
                && Stream::new(fp).write_str(&String::from_utf8_lossy(&text)).is_ok();
            if is_written {
                Ok(())
            } else {
                Err(Failure { message: "the stream cannot be written".into(), is_io: true })
            }
        })
    }
}
