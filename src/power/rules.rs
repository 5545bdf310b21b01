//! Design rules: the limits on each net's slew, load and fanout, from its pins and from the constraints.

use super::analysis::Analysis;
use super::design::{Design, Role};
use circuit::constraints::{DesignRules, Drive, Object};
use circuit::library::Cell;
use circuit::netlist::{InstanceId, NetId};
use hashbrown::HashMap;

pub struct Rules {
    /// What the constraints ask of single nets, and the fanout that lies beyond their ports.
    by_net: HashMap<NetId, (DesignRules, f32)>,
    /// By clock, for the nets that it makes switch.
    by_clock: Vec<DesignRules>,
}

impl Rules {
    pub fn new(design: &Design) -> Rules {
        let (constraints, netlist) = (&design.constraints, &design.netlist);
        let everywhere = constraints.rules.get(&None).copied().unwrap_or_default();
        let mut rules = Rules { by_net: HashMap::new(), by_clock: vec![everywhere; constraints.clocks.len()] };
        let mut add = |net: NetId, more: DesignRules, fanout: f32| {
            let known = rules.by_net.entry(net).or_default();
            *known = (known.0.and(more), known.1 + fanout);
        };
        for (&object, &own) in &constraints.rules {
            match object {
                Some(Object::Clock(clock)) => rules.by_clock[clock] = everywhere.and(own),
                Some(Object::Port(port)) => add(netlist.ports[port].net, own, 0.0),
                Some(Object::Pin(_, net) | Object::Net(net)) => add(net, own, 0.0),
                Some(Object::Instance(instance)) => design.outputs_of(instance).for_each(|net| add(net, own, 0.0)),
                None => {}
            }
        }
        for (&port, rule) in &constraints.ports {
            let mut own = DesignRules::default();
            if let Drive::Cell(driver) = rule.drive[0][0]
                && driver.has_rules
            {
                let cell = &design.library.cells[driver.cell];
                let pin = &cell.pins[cell.outputs[driver.output].pin];
                own = DesignRules([pin.max_slew, pin.max_load, pin.fanout]);
            }
            add(netlist.ports[port].net, own, rule.fanout.unwrap_or(0.0));
        }
        rules
    }

    /// By what fractions `net` exceeds its limits on slew, load and fanout. `wiring` gives any instance's cell and
    /// nets.
    pub fn excesses<'a>(
        &self,
        design: &Design,
        net: NetId,
        (load, slew): ([f32; 2], [f32; 2]),
        wiring: impl Fn(InstanceId) -> (&'a Cell, &'a [u32]),
    ) -> [f32; 3] {
        if design.role(net) != Role::Data {
            return [0.0; 3];
        }
        let (own, mut fanout) = self.by_net.get(&net).copied().unwrap_or_default();
        let mut limits = own.and(self.by_clock[design.nets[net].domain as usize]);
        let pins = design.instances.of(net).map(wiring).flat_map(|(cell, nets)| cell.pins.iter().zip(nets));
        for (pin, _) in pins.filter(|(_, other)| **other as usize == net) {
            let [load, most] = if pin.is_output { [pin.max_load, pin.fanout] } else { [f32::INFINITY; 2] };
            limits = limits.and(DesignRules([pin.max_slew, load, most]));
            fanout += if pin.is_output { 0.0 } else { pin.fanout };
        }
        let figures = [slew[0].max(slew[1]), load[0].max(load[1]), fanout];
        [0, 1, 2].map(|i| (figures[i] / limits.0[i] - 1.0).max(0.0))
    }

    pub fn present_excesses(&self, Analysis { design, timing, .. }: &Analysis, net: NetId) -> [f32; 3] {
        self.excesses(design, net, (design.load(net), timing.net(net).slew), |i| {
            (design.cell(i), design.netlist.nets_of(i))
        })
    }

    /// How many nets break a limit on slew, on load and on fanout.
    pub fn violations(&self, analysis: &Analysis) -> [usize; 3] {
        let excesses = (0..analysis.design.netlist.net_count()).map(|net| self.present_excesses(analysis, net));
        excesses.fold([0; 3], |counts, excesses| [0, 1, 2].map(|i| counts[i] + usize::from(excesses[i] > 0.0)))
    }
}
