//! The load and the resistance of each net, from parasitics or a wire-load model.

use super::graph::{Design, Driver, Resistance, Role};
use circuit::library::{WireLoad, WireTree};
use circuit::netlist::Direction;
use files::Warnings;

/// The capacitance and resistance of a wire to so many pins.
fn estimate(model: &WireLoad, fanout: f32) -> (f32, Resistance) {
    let (capacitance, whole) = model.estimate(fanout);
    let resistance = match model.tree {
        WireTree::BestCase => Resistance::default(),
        WireTree::WorstCase => Resistance { mean: whole, ..Resistance::default() },
        WireTree::Balanced => {
            Resistance { mean: whole / (fanout * fanout), branch: whole / fanout, branch_wire: capacitance / fanout }
        }
    };
    (capacitance, resistance)
}

impl Design {
    fn wire_load_model(&self) -> Option<WireLoad> {
        let library = &self.library;
        let by_area = || {
            let area: f32 = (0..self.netlist.instance_count()).map(|instance| self.cell(instance).area).sum();
            let selection = &library.wire_load_selection;
            selection.iter().find(|range| area <= range.0).or(selection.last()).map(|range| range.1)
        };
        self.constraints
            .wire_load
            .or(library.default_wire_load)
            .or_else(by_area)
            .map(|model| library.wire_loads[model].clone())
    }

    pub(super) fn find_loads(&mut self, warnings: &mut Warnings) {
        let count = self.netlist.net_count();
        let (mut readers, mut has_port_load) = (vec![0f32; count], vec![false; count]);
        for instance in 0..self.netlist.instance_count() {
            let pins = self.cell(instance).pins.iter().zip(self.netlist.nets_of(instance));
            pins.for_each(|(pin, &net)| readers[net as usize] += f32::from(!pin.is_output || pin.is_two_way));
        }
        for (number, port) in self.netlist.ports.iter().enumerate() {
            let (rule, net) = (self.constraints.ports.get(&number), &mut self.nets[port.net]);
            let is_read = port.direction != Direction::Input && net.driver != Driver::Port(number as u32);
            readers[port.net] += f32::from(is_read) + rule.and_then(|rule| rule.fanout).unwrap_or(0.0);
            if let Some(load) = rule.and_then(|rule| rule.load) {
                net.outer_load
                    .as_flattened_mut()
                    .iter_mut()
                    .zip(load.as_flattened())
                    .for_each(|(sum, load)| *sum += load);
                has_port_load[port.net] = true;
            }
        }
        let (model, mut unannotated, mut feedthroughs) = (self.wire_load_model(), Vec::new(), Vec::new());
        for (number, net) in self.nets.iter_mut().enumerate().take(count) {
            let mut wire = [0.0; 2];
            if self.instances.of(number).len() == 0 {
                net.outer_load = Default::default();
                feedthroughs.extend((readers[number] > 0.0 && matches!(net.driver, Driver::Port(_))).then_some(number));
            } else if let Some(given) = self.constraints.wires.get(&number) {
                (wire, net.omits_pins) = (given.capacitance, given.has_pin_loads);
                net.resistance.mean = given.resistance * given.far_share * given.far_share;
            } else if readers[number] > 0.0 {
                // As in OpenSTA, a load set on a port takes the place of the estimate for its wire.
                if let Some(model) = model.as_ref().filter(|_| !has_port_load[number]) {
                    let (capacitance, resistance) = estimate(model, readers[number]);
                    (wire, net.resistance) = ([capacitance; 2], resistance);
                }
                unannotated.extend((self.constraints.has_parasitics && net.driver != Driver::Tie).then_some(number));
            }
            net.outer_load = [0, 1].map(|corner| net.outer_load[corner].map(|load| load + wire[corner]));
        }
        (0..count).for_each(|net| self.update_load(net));
        self.warn_of_nets(warnings, feedthroughs, "run from port to port without a cell, so their loads are left out");
        let instead =
            model.map_or("have no wire load".into(), |model| format!("use the wire-load model {}", model.name));
        self.warn_of_nets(warnings, unannotated, &format!("are not in the SPEF file and {instead}"));
        let undriven = (0..count)
            .filter(|&net| self.driver(net) == Driver::Nothing && self.role(net) == Role::Data && readers[net] > 0.0);
        self.warn_of_nets(warnings, undriven.collect(), "have no driver and are taken to switch like inputs");
    }
}
