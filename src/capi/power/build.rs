//! Describing a design in memory.

use super::handle::*;
use crate::capi::boundary::{c_char, c_int, items};
use crate::circuit::RISE;
use crate::circuit::constraints::{Clock, PortDelay, Wire};
use crate::circuit::library::{ArcDraft, CellDraft, CheckKind, EnergyDraft, PinDraft, Role, Table};
use crate::circuit::netlist::{Direction, Netlist};
use crate::files::{Failure, Outcome};

/// A pin is an input if `function` is NULL.
#[repr(C)]
pub struct RumenPowerPin {
    pub name: *const c_char,
    /// In Liberty's notation, such as "!(A & B)". For a register's output, "".
    pub function: *const c_char,
    pub capacitance: f64,
    /// Spent inside the cell each time the pin toggles.
    pub energy: f64,
}

/// Kinds of arc: from an input to an output, from a rising clock to an output, and a setup or a hold time from a
/// rising clock to an input.
pub const RUMEN_POWER_COMBINATIONAL: c_int = 0;
pub const RUMEN_POWER_CLOCK_TO_OUTPUT: c_int = 1;
pub const RUMEN_POWER_SETUP: c_int = 2;
pub const RUMEN_POWER_HOLD: c_int = 3;

#[repr(C)]
pub struct RumenPowerArc {
    pub from: *const c_char,
    pub to: *const c_char,
    pub kind: c_int,
    /// For a rising and a falling `to`, without load.
    pub rise: f64,
    pub fall: f64,
    /// Added to both for each fF of load.
    pub per_load: f64,
}

#[repr(C)]
pub struct RumenPowerCell {
    pub name: *const c_char,
    pub area: f64,
    pub voltage: f64,
    pub leakage: f64,
    pub pins: *const RumenPowerPin,
    pub pin_count: c_int,
    pub arcs: *const RumenPowerArc,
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

/// A netlist from Verilog is written back as its text, which would lack what is added here.
fn in_memory(power: &mut RumenPower) -> Outcome<&mut Netlist> {
    if !power.netlist().sources.is_empty() {
        return Err(Failure::new("a netlist that was read from Verilog cannot be extended"));
    }
    let netlist = power.edit().1;
    if netlist.name.is_empty() {
        netlist.name = "top".into();
    }
    Ok(netlist)
}

fn net(power: &RumenPower, number: c_int) -> Outcome<usize> {
    numbered("net", number, power.netlist().net_count())
}

/// The port's delay counts from the first clock.
fn add_port(power: &mut RumenPower, number: c_int, direction: Direction, delay: f64, load: Option<f32>) -> Outcome<()> {
    let (net, delays) = (net(power, number)?, vec![PortDelay::new(Some((0, RISE)), amount("delay", delay)?)]);
    let netlist = in_memory(power)?;
    let (name, port) = (netlist.net_name(net).to_owned(), netlist.ports.len());
    if netlist.port_names.find(&name).is_some() {
        return Err(Failure::new(format!("net {name} is a port already")));
    }
    netlist.add_port(name, direction, net);
    let rule = power.constraints.ports.entry(port).or_default();
    rule.load = load.map(|load| [[load; 2]; 2]);
    *if direction == Direction::Input { &mut rule.input_delays } else { &mut rule.output_delays } = delays;
    Ok(())
}

fn taken(what: &str, name: &str) -> Failure {
    Failure::new(format!("there is a {what} {name} already"))
}

/// Adds a cell to the library, as a copy. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddCell(power: *mut RumenPower, cell: *const RumenPowerCell) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let draft = draft(cell.as_ref().ok_or_else(|| Failure::new("the cell is NULL"))?)?;
            let cell = draft.finish(&CellDraft::allowance(1 << 20)).map_err(Failure::new)?;
            if power.edit().0.add(cell) { Ok(()) } else { Err(taken("cell", &draft.name)) }
        })
    }
}

/// Names a design that is built in memory; at first it is "top". Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetName(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        succeeds(power, |power| {
            in_memory(power)?.name = text(name)?;
            Ok(())
        })
    }
}

/// Adds a net. Returns its number, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddNet(power: *mut RumenPower, name: *const c_char) -> c_int {
    unsafe {
        with(power, -1, |power| {
            let (name, netlist) = (text(name)?, in_memory(power)?);
            if netlist.find_net(&name).is_some() {
                Err(taken("net", &name))
            } else {
                Ok(netlist.add_net(name) as c_int)
            }
        })
    }
}

/// Makes a net an input that switches `delay` after the first clock rises. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_AddInput(power: *mut RumenPower, net: c_int, delay: f64) -> c_int {
    unsafe { succeeds(power, |power| add_port(power, net, Direction::Input, delay, None)) }
}

/// Makes a net an output that drives `load` and must settle `delay` before the first clock rises. Returns 1, or 0.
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

/// Adds an instance. `nets` has a net for each of the cell's `count` pins, in their order; -1 leaves one open.
/// Returns its number, or -1.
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

            in_memory(power)?;
            let (library, netlist, ..) = power.edit();
            let definition = &library.cells[number];
            if nets.len() != definition.pins.len() {
                return Err(Failure::new(format!("{cell} has {} pins, not {count}", definition.pins.len())));
            }
            if netlist.instance_names.find(&name).is_some() {
                return Err(taken("instance", &name));
            }
            netlist.add_instance(name, (number, definition), &nets, None);
            Ok(netlist.instance_count() as c_int - 1)
        })
    }
}

/// Adds a clock that enters at the net `source`, or with -1 only times the ports. Returns 1, or 0 on failure.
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

/// Sets the capacitance of a net's wire, to which its pins add. Returns 1, or 0 on failure.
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

/// Holds a net at 0 or 1, as `set_case_analysis` does. Returns 1, or 0 on failure.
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
