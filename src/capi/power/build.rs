//! Describing a design in memory.

use super::arguments::*;
use super::handle::*;
use crate::capi::boundary::{c_char, c_int, items};
use circuit::RISE;
use circuit::constraints::{Clock, PortDelay, Wire};
use circuit::library::{ArcDraft, CellDraft, CheckKind, EnergyDraft, Library, PinDraft, Role, Table};
use circuit::netlist::{Direction, Netlist};
use files::{Failure, Outcome};

/// A pin of a RumenPowerCell.
#[repr(C)]
pub struct RumenPowerPin {
    /// The pin's name, which must not be NULL or empty.
    pub name: *const c_char,
    /// NULL for an input. For an output, its function in Liberty's notation, such as "!(A & B)"; for a register's
    /// output, "".
    pub function: *const c_char,
    /// The pin's capacitance, in fF.
    pub capacitance: f64,
    /// The energy spent inside the cell each time the pin toggles, in fJ.
    pub energy: f64,
}

/// A kind of arc: the delay from an input to an output.
pub const RUMEN_POWER_COMBINATIONAL: c_int = 0;
/// A kind of arc: the delay from a rising clock to an output.
pub const RUMEN_POWER_CLOCK_TO_OUTPUT: c_int = 1;
/// A kind of arc: the setup time of an input, before a rising clock.
pub const RUMEN_POWER_SETUP: c_int = 2;
/// A kind of arc: the hold time of an input, after a rising clock.
pub const RUMEN_POWER_HOLD: c_int = 3;

/// A delay or a timing check between two pins of a RumenPowerCell. No time may be negative.
#[repr(C)]
pub struct RumenPowerArc {
    /// The name of the input, or of the clock pin.
    pub from: *const c_char,
    /// The name of the output; for a setup or a hold time, that of the input that is checked.
    pub to: *const c_char,
    /// RUMEN_POWER_COMBINATIONAL, RUMEN_POWER_CLOCK_TO_OUTPUT, RUMEN_POWER_SETUP or RUMEN_POWER_HOLD.
    pub kind: c_int,
    /// The time for a rising `to`, without load, in ns.
    pub rise: f64,
    /// The time for a falling `to`, without load, in ns.
    pub fall: f64,
    /// The ns added to both for each fF of load. It is ignored for a setup or a hold time.
    pub per_load: f64,
}

/// A library cell, for RumenPower_AddCell. No number may be negative.
#[repr(C)]
pub struct RumenPowerCell {
    /// The cell's name, which must not be NULL or empty.
    pub name: *const c_char,
    /// The area, in any unit that all cells share.
    pub area: f64,
    /// The supply voltage, in V.
    pub voltage: f64,
    /// The leakage power, in W.
    pub leakage: f64,
    /// The pins, in the order in which RumenPower_AddInstance takes their nets.
    pub pins: *const RumenPowerPin,
    /// The length of `pins`.
    pub pin_count: c_int,
    /// The delays and checks. It may be NULL if there are none.
    pub arcs: *const RumenPowerArc,
    /// The length of `arcs`.
    pub arc_count: c_int,
}

unsafe fn list<'a, T>(start: *const T, count: c_int) -> Outcome<&'a [T]> {
    unsafe { items(start, count) }.map_err(|_| Failure::new("an array is NULL or has a negative length"))
}

unsafe fn draft(cell: &RumenPowerCell) -> Outcome<CellDraft> {
    let pin = |pin: &RumenPowerPin| {
        let (function, energy) =
            (unsafe { optional_text(pin.function) }, Some(Table::linear(amount("energy", pin.energy)?, 0.0)));
        Ok(PinDraft {
            name: unsafe { text(pin.name) }?,
            is_output: function.is_some(),
            capacitance: [[amount("capacitance", pin.capacitance)?; 2]; 2],
            function,
            energies: vec![EnergyDraft { tables: [energy.clone(), energy], ..EnergyDraft::default() }],
            ..PinDraft::default()
        })
    };
    let mut pins = unsafe { list(cell.pins, cell.pin_count) }?.iter().map(pin).collect::<Outcome<Vec<_>>>()?;
    for arc in unsafe { list(cell.arcs, cell.arc_count) }? {
        let (from, to) = unsafe { (text(arc.from)?, text(arc.to)?) };
        let [setup, hold] = [CheckKind::Setup, CheckKind::Hold].map(|kind| Role::Check(kind, RISE));
        let role = [Role::Combinational, Role::Launch(RISE), setup, hold][numbered("kind of arc", arc.kind, 4)?];
        let is_check = matches!(role, Role::Check(..));
        let slope = if is_check { 0.0 } else { amount("delay", arc.per_load)? };
        let delays =
            [amount("delay", arc.rise)?, amount("delay", arc.fall)?].map(|delay| Some(Table::linear(delay, slope)));
        let pin = pins.iter_mut().find(|pin| pin.name == to && pin.is_output != is_check);
        pin.ok_or_else(|| Failure::new(format!("there is no pin {to} for this kind of arc")))?.arcs.push(ArcDraft {
            from,
            role,
            delays,
            ..ArcDraft::default()
        });
    }
    Ok(CellDraft {
        name: unsafe { text(cell.name) }?,
        area: amount("area", cell.area)?,
        voltage: amount("voltage", cell.voltage)?,
        default_leakage: Some(amount("leakage", cell.leakage)?),
        pins,
        ..CellDraft::default()
    })
}

/// The netlist, if it may be added to. One from Verilog is refused: it is written back as its original text, which
/// would lack what is added here.
fn extensible(power: &RumenPower) -> Outcome<&Netlist> {
    if !power.netlist().sources.is_empty() {
        return Err(Failure::new("a netlist that was read from Verilog cannot be extended"));
    }
    Ok(power.netlist())
}

/// The library and the netlist, for an addition that has been checked. A netlist without a name gets one.
fn extend(power: &mut RumenPower) -> (&Library, &mut Netlist) {
    let (library, netlist, _) = power.edit();
    if netlist.name.is_empty() {
        netlist.name = "top".into();
    }
    (library, netlist)
}

fn net(power: &RumenPower, number: c_int) -> Outcome<usize> {
    numbered("net", number, power.netlist().net_count())
}

/// Makes the net `number` a port of the same name. Its `delay` counts from the rise of the first clock.
fn add_port(power: &mut RumenPower, number: c_int, direction: Direction, delay: f64, load: Option<f32>) -> Outcome<()> {
    let (net, delays) = (net(power, number)?, vec![PortDelay::new(Some((0, RISE)), amount("delay", delay)?)]);
    let netlist = extensible(power)?;
    let (name, port) = (netlist.net_name(net).to_owned(), netlist.ports.len());
    if netlist.port_names.find(&name).is_some() {
        return Err(Failure::new(format!("net {name} is a port already")));
    }
    extend(power).1.add_port(name, direction, net);
    let rule = power.constraints.ports.entry(port).or_default();
    rule.load = load.map(|load| [[load; 2]; 2]);
    *if direction == Direction::Input { &mut rule.input_delays } else { &mut rule.output_delays } = delays;
    Ok(())
}

fn taken(what: &str, name: &str) -> Failure {
    Failure::new(format!("there is a {what} {name} already"))
}

/// Adds a cell to the library. Everything is copied, so the caller keeps `cell`, its arrays and its strings.
/// Returns 1, or 0 if the cell is faulty or its name is taken.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddCell(power: *mut RumenPower, cell: *const RumenPowerCell) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let draft = draft(cell.as_ref().ok_or_else(|| Failure::new("the cell is NULL"))?)?;
            let cell = draft.finish(&CellDraft::allowance(1 << 20)).map_err(Failure::new)?;
            if power.library.find(&cell.name).is_some() {
                return Err(taken("cell", &draft.name));
            }
            power.edit().0.add(cell);
            Ok(())
        })
    }
}

/// Names a design that is built in memory; at first it is "top". Returns 1, or 0 if `name` is NULL or empty, or the
/// netlist was read from Verilog.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetName(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let name = text(name)?;
            extensible(power)?;
            extend(power).1.name = name;
            Ok(())
        })
    }
}

/// Adds a net to a design that is built in memory. Returns its number, or -1 if `name` is NULL, empty or taken, or
/// the netlist was read from Verilog.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddNet(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let (name, netlist) = (text(name)?, extensible(power)?);
            if netlist.find_net(&name).is_some() {
                Err(taken("net", &name))
            } else {
                Ok(extend(power).1.add_net(name) as c_int)
            }
        })
    }
}

/// Makes a net an input port that switches `delay` ns after the first clock rises. Returns 1, or 0 if there is no
/// such net, it is a port already, a number is negative, or the netlist was read from Verilog.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddInput(power: *mut RumenPower, net: c_int, delay: f64) -> c_int {
    unsafe { succeeds(power, |power| add_port(power, net, Direction::Input, delay, None)) }
}

/// Makes a net an output port that drives `load` fF and must settle `delay` ns before the first clock rises.
/// Returns 1, or 0 if there is no such net, it is a port already, a number is negative, or the netlist was read
/// from Verilog.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddOutput(
    power: *mut RumenPower,
    net: c_int,
    delay: f64,
    load: f64,
) -> c_int {
    unsafe {
        succeeds(power, |power| add_port(power, net, Direction::Output, delay, Some(amount("capacitance", load)?)))
    }
}

/// Adds an instance of the library cell named `cell`. `nets` has a net's number for each of the cell's `count`
/// pins, in their order; -1 leaves one open. Returns the instance's number; or -1 if `name` is taken, the cell or a
/// net is unknown, `count` is wrong, or the netlist was read from Verilog.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddInstance(
    power: *mut RumenPower,
    name: *const c_char,
    cell: *const c_char,
    nets: *const c_int,
    count: c_int,
) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let (name, cell) = (text(name)?, text(cell)?);
            let number =
                power.library.find(&cell).ok_or_else(|| Failure::new(format!("no library has the cell {cell}")))?;
            let nets = list(nets, count)?
                .iter()
                .map(|&number| (number != -1).then(|| net(power, number)).transpose())
                .collect::<Outcome<Vec<_>>>()?;

            let (netlist, definition) = (extensible(power)?, &power.library.cells[number]);
            if nets.len() != definition.pins.len() {
                return Err(Failure::new(format!("{cell} has {} pins, not {count}", definition.pins.len())));
            }
            if netlist.instance_names.find(&name).is_some() {
                return Err(taken("instance", &name));
            }
            let (library, netlist) = extend(power);
            netlist.add_instance(name, (number, &library.cells[number]), &nets, None);
            Ok(netlist.instance_count() as c_int - 1)
        })
    }
}

/// Adds a clock with a `period` in ns, which enters at the net `source`, or with -1 only times the ports. Returns
/// 1, or 0 if `name` is NULL or empty, the period is not positive, or there is no such net.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddClock(
    power: *mut RumenPower,
    name: *const c_char,
    period: f64,
    source: c_int,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            if amount("period", period)? < 1e-6 {
                return Err(Failure::new("the period must be positive"));
            }
            let clock = Clock::new(
                text(name)?,
                period,
                Vec::from_iter((source != -1).then(|| net(power, source)).transpose()?),
            );
            power.edit().2.clocks.push(clock);
            Ok(())
        })
    }
}

/// Sets the capacitance of the wire of net `number`, in fF, to which its pins add. Returns 1, or 0 if there is no
/// such net or the capacitance is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetWireLoad(
    power: *mut RumenPower,
    number: c_int,
    capacitance: f64,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let (net, capacitance) = (net(power, number)?, amount("capacitance", capacitance)?);
            power.edit().2.wires.insert(net, Wire::lumped(capacitance));
            Ok(())
        })
    }
}

/// Holds net `number` at 0, or at 1 if `value` is not 0, as SDC's `set_case_analysis` does. Returns 1, or 0 if
/// there is no such net.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetConstant(power: *mut RumenPower, number: c_int, value: c_int) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let net = net(power, number)?;
            power.edit().2.cases.push((net, value != 0));
            Ok(())
        })
    }
}
