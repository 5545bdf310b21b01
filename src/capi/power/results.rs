//! Estimating, and reading the results.

use super::arguments::*;
use super::handle::*;
use crate::capi::boundary::{FILE, c_char, c_int, c_uint};
use ::power::activity::Simulation;
use ::power::analysis::{Analysis, Method, Power};
use ::power::design::mean;
use ::power::report::{Lists, Report};
use ::power::rules::Rules;
use circuit::{EARLY, LATE};
use files::{Failure, Outcome};
use kernel::Stream;
use std::fmt::Write;
use std::ptr::null;

/// A method for RumenPower_Estimate: the glitch bound, the most activity that the arrival times allow.
pub const RUMEN_POWER_BOUND: c_int = 0;
/// A method: probabilities from BDDs, without delays and so without glitches.
pub const RUMEN_POWER_EXACT: c_int = 1;
/// A method: a simulation with delays, in which the inputs and the registers are drawn at random in each cycle.
pub const RUMEN_POWER_SIMULATE: c_int = 2;
/// A method: the activity in the file of RumenPower_ReadActivity.
pub const RUMEN_POWER_RECORDED: c_int = 3;
/// A method: a simulation of random inputs with delays, while the registers run from cycle to cycle.
pub const RUMEN_POWER_SEQUENTIAL: c_int = 4;
/// A method: a simulation with delays of each cycle in the file of RumenPower_SetReplay.
pub const RUMEN_POWER_REPLAY: c_int = 5;

/// A figure of the design, an instance or a group: the switching power of the nets that its cells drive, in W. A
/// net has this figure too.
pub const RUMEN_POWER_SWITCHING: c_int = 0;
/// A figure of the design, an instance or a group: the dynamic power spent inside cells, in W.
pub const RUMEN_POWER_INTERNAL: c_int = 1;
/// A figure of the design, an instance or a group: the leakage power, in W.
pub const RUMEN_POWER_LEAKAGE: c_int = 2;
/// A figure of the design, an instance or a group: the sum of switching, internal and leakage power, in W.
pub const RUMEN_POWER_TOTAL: c_int = 3;
/// A figure of the design or an instance: the area of its cells, in the library's unit.
pub const RUMEN_POWER_AREA: c_int = 4;
/// A figure of the design: the switching power of the nets that no cell drives, in W. It is not in the total.
pub const RUMEN_POWER_INPUTS: c_int = 5;
/// A figure of the design: the capacitance switched in a cycle of the fastest clock, in fF.
pub const RUMEN_POWER_SWITCHED: c_int = 6;
/// A figure of the design: the part of RUMEN_POWER_SWITCHED that is glitches, if the method can tell.
pub const RUMEN_POWER_GLITCH_SHARE: c_int = 7;
/// A figure of the design after a simulation: half the 95% confidence interval of RUMEN_POWER_SWITCHED.
pub const RUMEN_POWER_CONFIDENCE: c_int = 8;
/// A figure of the design: the bound's switched capacitance, in fF. It needs no estimate, only an incremental run.
pub const RUMEN_POWER_METRIC: c_int = 9;
/// A figure of the design: the delay of the longest path, in ns. It needs no estimate.
pub const RUMEN_POWER_LONGEST_PATH: c_int = 10;
/// A figure of the design or an end point: the worst setup slack in ns, which is infinite if no path is timed.
/// Recovery counts as setup. It needs no estimate.
pub const RUMEN_POWER_WORST_SLACK: c_int = 11;
/// A figure of the design: the period of the fastest clock, in ns. It needs no estimate.
pub const RUMEN_POWER_PERIOD: c_int = 12;
/// A figure of a net: its load, in fF. It needs no estimate, only an incremental run.
pub const RUMEN_POWER_LOAD: c_int = 13;
/// A figure of a net: its earliest arrival, which opens its window, in ns. It needs no estimate.
pub const RUMEN_POWER_EARLIEST: c_int = 14;
/// A figure of a net: its latest arrival, which closes its window, in ns. It needs no estimate.
pub const RUMEN_POWER_LATEST: c_int = 15;
/// A figure of a net: the bound on its toggles in a cycle, as a real number. It needs no estimate.
pub const RUMEN_POWER_TRANSITION_METRIC: c_int = 16;
/// A figure of a net: the bound on its toggles in a cycle, as a whole number. It needs no estimate.
pub const RUMEN_POWER_TRANSITION_BOUND: c_int = 17;
/// A figure of a net: its toggles in a cycle of its own clock, by the method of the estimate.
pub const RUMEN_POWER_TOGGLES: c_int = 18;
/// A figure of a net: those of its toggles that settling does not need, if the method can tell.
pub const RUMEN_POWER_GLITCHES: c_int = 19;
/// A figure of a net: the probability that it is 1, by the method of the estimate.
pub const RUMEN_POWER_PROBABILITY: c_int = 20;
/// A figure of a net: 1 if the method of the estimate could only approximate its activity, else 0.
pub const RUMEN_POWER_APPROXIMATE: c_int = 21;
/// A figure of the design or an end point: the worst hold slack in ns, which is infinite if no path is timed.
/// Removal counts as hold. It needs no estimate.
pub const RUMEN_POWER_WORST_HOLD_SLACK: c_int = 22;
/// A figure of the design: the sum of the negative setup slacks, in ns. It needs no estimate.
pub const RUMEN_POWER_TOTAL_NEGATIVE_SLACK: c_int = 23;
/// A figure of the design: the sum of the negative hold slacks, in ns. It needs no estimate.
pub const RUMEN_POWER_TOTAL_NEGATIVE_HOLD_SLACK: c_int = 24;
/// A figure of the design: how many nets break a limit on slew. It needs no estimate.
pub const RUMEN_POWER_SLEW_VIOLATIONS: c_int = 25;
/// A figure of the design: how many nets break a limit on load. It needs no estimate.
pub const RUMEN_POWER_LOAD_VIOLATIONS: c_int = 26;
/// A figure of the design: how many nets break a limit on fanout. It needs no estimate.
pub const RUMEN_POWER_FANOUT_VIOLATIONS: c_int = 27;
/// A figure of the design, an instance or a group: the part of the switching power that glitches cause, in W, if
/// the method can tell.
pub const RUMEN_POWER_GLITCH: c_int = 28;

pub(super) fn unknown(figure: c_int) -> Failure {
    Failure::new(format!("figure {figure} is not available here"))
}

/// The part of `power` that `figure` names, or `None` if it names no power or the method does not know it.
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

/// Sets the number of random vectors and the seed, at first 1, for later calls of RumenPower_Estimate and
/// RumenPower_Size. 0 vectors is the default: 4,096 for an estimate, while sizing picks a number from the size of
/// the design. Returns 1, or 0 if `power` is NULL.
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

/// Sets the most BDD nodes that a net may have in later calls of RumenPower_Estimate with RUMEN_POWER_EXACT. Past
/// that its cone is cut, and the nets after it are approximate. With 0, the default, the size of the design
/// decides. Returns 1, or 0 if `power` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetNodeBudget(power: *mut RumenPower, nodes: c_uint) -> c_int {
    unsafe {
        succeeds(power, |power| {
            power.settings.node_budget = (nodes > 0).then_some(nodes as usize);
            Ok(())
        })
    }
}

/// Estimates the power by `method`, from RUMEN_POWER_BOUND to RUMEN_POWER_REPLAY. After a change, reading a figure
/// or writing a report estimates again in the same way; before any call, by the bound. Returns 1, or 0 on failure,
/// as when there is no netlist, the method's recording is missing, or the progress callback cancels.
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

/// Returns a figure of the whole design, such as RUMEN_POWER_TOTAL. It estimates first if the figure needs that.
/// Returns NaN on failure, as for a figure that the design or the method does not have.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadFigure(power: *mut RumenPower, figure: c_int) -> f64 {
    unsafe { with(power, f64::NAN, |power| of_design(power, figure)) }
}

/// Returns a figure of the net with the number `net`: RUMEN_POWER_SWITCHING, or one from RUMEN_POWER_LOAD to
/// RUMEN_POWER_APPROXIMATE. It estimates first if the figure needs that. Returns NaN on failure, as for an unknown
/// net or figure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadNetFigure(power: *mut RumenPower, net: c_int, figure: c_int) -> f64 {
    unsafe { with(power, f64::NAN, |power| of_net(power, net, figure)) }
}

/// Returns a figure of the instance with the number `instance`: one from RUMEN_POWER_SWITCHING to RUMEN_POWER_AREA,
/// or RUMEN_POWER_GLITCH. It estimates first if need be. Returns NaN on failure, as for an unknown instance or
/// figure.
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

/// Returns the name of the port or pin with the worst setup slack, or NULL on failure, as when no path is timed.
/// The handle owns the text, which lasts until RumenPower_Quit.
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

/// Returns the number of end points: outputs, and the pins at which paths are checked. They are numbered from 0.
/// Returns -1 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadEndpointCount(power: *mut RumenPower) -> c_int {
    unsafe { with(power, -1, |power| Ok(power.analysis()?.timing.endpoints().len() as c_int)) }
}

/// Returns the name of an end point, numbered from 0, or NULL if there is no such end point. The handle owns the
/// text, which lasts until RumenPower_Quit.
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

/// Returns the slack in ns of an end point, numbered from 0; it is infinite if no path to it is timed. `figure` is
/// RUMEN_POWER_WORST_SLACK for setup or RUMEN_POWER_WORST_HOLD_SLACK for hold. Returns NaN on failure.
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

/// Returns the number of nets, which are numbered from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadNetCount(power: *mut RumenPower) -> c_int {
    unsafe { with(power, 0, |power| Ok(power.netlist().net_count() as c_int)) }
}

/// Returns the number of cell instances, which are numbered from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadInstanceCount(power: *mut RumenPower) -> c_int {
    unsafe { with(power, 0, |power| Ok(power.netlist().instance_count() as c_int)) }
}

/// Returns the number of the net with a name such as "core/sum[3]", without escapes, or -1 if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_FindNet(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let name = text(name)?;
            found("net", &name, power.netlist().find_net(&name))
        })
    }
}

/// Returns the number of the cell instance with a name such as "core/u7", or -1 if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_FindInstance(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let name = text(name)?;
            found("instance", &name, power.netlist().instance_names.find(&name))
        })
    }
}

/// Returns the name of the net with the number `net`, or NULL if there is none. The handle owns the text, which
/// lasts until RumenPower_Quit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadNetName(power: *mut RumenPower, net: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep_name(|power| Ok(power.netlist().net_name(numbered("net", net, power.netlist().net_count())?)))
        })
    }
}

/// Returns the name of the instance with the number `instance`, or NULL if there is none. The handle owns the text,
/// which lasts until RumenPower_Quit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadInstanceName(power: *mut RumenPower, instance: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep_name(|power| Ok(power.netlist().instance_names.get(instance_of(power, instance)?)))
        })
    }
}

/// Returns the name of the cell that an instance has now, or NULL if there is no such instance. The handle owns the
/// text, which lasts until RumenPower_Quit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadInstanceCell(power: *mut RumenPower, instance: c_int) -> *const c_char {
    unsafe {
        with(power, null(), |power| {
            power.keep_name(|power| {
                Ok(&power.library.cells[power.netlist().cell_of(instance_of(power, instance)?)].name)
            })
        })
    }
}

/// Returns the number of the net that is now at the pin named `pin` of an instance, or -1 if there is no such
/// instance or pin. An open pin has a net of its own.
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

/// Prints to `fp` the summary that `rumen power` prints, and estimates first if need be. Returns 1, or 0 on
/// failure.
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
