//! The steps that build a `Design`, and the warnings about what its library lacks.

use super::graph::{Design, Net};
use super::waveform::Waveforms;
use circuit::LATE;
use circuit::constraints::Constraints;
use circuit::library::{Cell, Library};
use circuit::lists::Lists;
use circuit::names::some_of;
use circuit::netlist::Netlist;
use files::{Failure, Outcome, Warnings};
use hashbrown::{HashMap, HashSet};
use std::sync::Arc;

impl Design {
    /// Moves `netlist` into the design. After a failure the caller still has it.
    pub fn new(
        library: Arc<Library>,
        netlist: &mut Netlist,
        constraints: Constraints,
        warnings: &mut Warnings,
    ) -> Outcome<Design> {
        let conditions = constraints.conditions.map(|chosen| Arc::new(library.under(&library.conditions[chosen])));
        let mut design = Design {
            nets: vec![Net::default(); netlist.net_count()],
            is_period_assumed: constraints.shortest_period().is_infinite(),
            period: constraints.shortest_period(),
            waveforms: Arc::new(Waveforms::new(&library.conventions.unwrap_or_default())),
            library: conditions.unwrap_or(library),
            instances: Lists::of_instances(netlist, netlist.net_count()),
            netlist: std::mem::take(netlist),
            constraints,
            virtual_nets: Vec::new(),
            redirected: HashMap::new(),
            buses: HashMap::new(),
            loopbacks: HashSet::new(),
            clocks: HashMap::new(),
            references: HashSet::new(),
            baseline_delays: None,
            fanins: Lists::default(),
            fanouts: Lists::default(),
            order: Vec::new(),
        };
        if let Err(failure) = design.check().and_then(|()| design.find_drivers(warnings)) {
            *netlist = design.netlist;
            return Err(failure);
        }
        design.hold_pins();
        design.levelise(warnings);
        design.instances.grow(design.nets.len());
        design.find_roles(warnings);
        design.find_loads(warnings);
        design.warn_of_gaps(warnings);
        Ok(design)
    }

    fn check(&self) -> Outcome<()> {
        if self.constraints.clocks.len() >= u16::MAX as usize {
            return Err(Failure::new(format!("a design may have {} clocks at most", u16::MAX - 1)));
        }
        match (0..self.netlist.instance_count()).map(|i| self.cell(i)).find(|cell| cell.voltage.is_nan()) {
            Some(cell) => Err(Failure::new(cell.notes.first().map_or("a cell has no voltage", String::as_str))),
            None => Ok(()),
        }
    }

    /// Names the cells in use for which the library lacks something that the results need.
    fn warn_of_gaps(&self, warnings: &mut Warnings) {
        let mut is_used = vec![false; self.library.cells.len()];
        (0..self.netlist.instance_count()).for_each(|instance| is_used[self.netlist.cell_of(instance)] = true);
        let mut seen = HashSet::new();
        let notes = self.library.cells.iter().zip(&is_used).filter(|cell| *cell.1).flat_map(|cell| &cell.0.notes);
        warnings.extend(notes.filter(|&note| seen.insert(note)).cloned());
        type Lacks = fn(&Cell) -> bool;
        let gaps: [(&str, Lacks); 5] = [
            ("no internal power, which counts as 0", |cell| {
                !cell.has_energy_data() && cell.pins.iter().any(|pin| !pin.is_output) && !cell.outputs.is_empty()
            }),
            ("no leakage, which counts as 0", |cell| cell.leakage.is_none()),
            ("an input without capacitance", |cell| {
                cell.pins.iter().any(|pin| !pin.is_output && pin.capacitance[LATE] == [0.0; 2])
            }),
            ("an input without a delay, which counts as 0", |cell| {
                cell.outputs.iter().flat_map(|output| &output.inputs).any(|input| input.arcs.is_empty())
            }),
            ("an output without a function, which is taken to switch like an input", |cell| {
                cell.outputs
                    .iter()
                    .any(|output| output.function.is_none() && output.stored.is_none() && output.launches.is_empty())
            }),
        ];
        for (gap, has_gap) in gaps {
            let cells: Vec<_> = self
                .library
                .cells
                .iter()
                .zip(&is_used)
                .filter(|(cell, used)| **used && has_gap(cell))
                .map(|(cell, _)| &cell.name)
                .collect();
            warnings.extend((!cells.is_empty()).then(|| format!("cells with {gap}: {}", some_of(cells))));
        }
    }
}
