//! From activity to watts.

use super::design::{Design, mean};
use super::net_activity::NetActivity;
use super::timing::Timing;
use circuit::library::{Cell, Energy};
use circuit::netlist::NetId;

/// fJ for each ns, in W.
const WATTS: f64 = 1e-6;

/// What the power of a cell depends on at one of its nets.
#[derive(Clone, Copy)]
pub struct PinState {
    /// Toggles for each ns.
    pub rate: f32,
    pub high: f32,
    pub slew: [f32; 2],
    pub load: f32,
}

impl PinState {
    pub fn new(design: &Design, net: NetId, activity: NetActivity, slew: [f32; 2]) -> PinState {
        PinState {
            rate: activity.toggles / design.period_of(net) as f32,
            high: activity.high,
            slew,
            load: mean(design.load(net)),
        }
    }

    /// The power that charging and discharging the net takes.
    pub fn switching_power(&self, voltage: f32) -> f64 {
        0.5 * f64::from(voltage * voltage * self.load) * f64::from(self.rate) * WATTS
    }
}

pub fn leakage_power(cell: &Cell, pins: &[PinState]) -> f64 {
    cell.leakage.as_ref().map_or(0.0, |leakage| leakage.mean(|pin| pins[pin].high).into())
}

/// Half of the toggles rise, and half fall.
fn energy_per_toggle(energy: &Energy, slew: [f32; 2], load: f32, other_load: f32) -> f32 {
    let edges = energy.tables.iter().enumerate().filter_map(|(edge, table)| {
        Some(table.as_ref()?.at(slew[edge ^ usize::from(energy.is_inverting)], load, other_load))
    });
    edges.sum::<f32>() / 2.0
}

/// An input spends its energy at each toggle. An output's toggles are shared among the inputs by how often each one
/// toggles while it decides the output.
pub fn internal_power(cell: &Cell, pins: &[PinState]) -> f64 {
    let mut power = 0.0;
    for (number, (pin, own)) in cell.pins.iter().zip(pins).enumerate().filter(|(_, (_, own))| own.rate > 0.0) {
        let other_load =
            cell.outputs.iter().find(|output| output.pin != number).map_or(own.load, |output| pins[output.pin].load);
        let likelihood = |energy: &Energy| energy.condition.mean(|pin| pins[pin].high);
        // A two-way pin that the cell does not drive is an input.
        if !pin.is_output || pin.is_two_way && pin.energies.iter().all(|energy| energy.cause.is_none()) {
            power += own.rate
                * pin
                    .energies
                    .iter()
                    .map(|energy| likelihood(energy) * energy_per_toggle(energy, own.slew, other_load, other_load))
                    .sum::<f32>();
            continue;
        }
        for supply in (0..pin.energies.len())
            .filter(|&i| pin.energies.iter().position(|other| other.supply == pin.energies[i].supply) == Some(i))
        {
            let (mut weights, mut weighted) = (0.0, 0.0);
            for energy in pin.energies.iter().filter(|energy| energy.supply == pin.energies[supply].supply) {
                let cause = energy.cause.map_or(own, |cause| &pins[cause]);
                // Never quite 0, so that an output which toggles for no visible reason still costs.
                let weight = cause.rate * likelihood(energy) + 1e-12;
                weights += weight;
                weighted += weight * energy_per_toggle(energy, cause.slew, own.load, other_load);
            }
            power += own.rate * weighted / weights;
        }
    }
    f64::from(power) * WATTS
}

/// By net, roughly the fJ that one toggle takes: in the net if a cell drives it, and inside the cells at its pins.
pub fn energy_of_toggles(design: &Design, timing: &Timing) -> Vec<f32> {
    let (mut energies, mut pins) = (vec![0.0; design.net_count()], Vec::new());
    for instance in 0..design.netlist.instance_count() {
        let (cell, nets) = (design.cell(instance), design.netlist.nets_of(instance));
        let state = |net: NetId| PinState {
            rate: 0.0,
            high: 0.5,
            slew: timing.slew(design, net),
            load: mean(design.load(net)),
        };
        pins.clear();
        pins.extend(nets.iter().map(|&net| state(net as usize)));
        for (number, pin) in cell.pins.iter().enumerate().filter(|(_, pin)| pin.is_output || !pin.energies.is_empty()) {
            pins[number].rate = 1.0;
            let own = if pin.is_output { pins[number].switching_power(pin.voltage) } else { 0.0 };
            energies[nets[number] as usize] += ((own + internal_power(cell, &pins)) / WATTS) as f32;
            pins[number].rate = 0.0;
        }
    }
    energies
}
