//! Liberty's pin, timing and internal power groups.

use super::Reader;
use super::buses::Declarations;
use super::syntax::Statement;
use crate::library::{ArcDraft, CheckKind, EnergyDraft, PinDraft, Role, Sense, Table};
use crate::{EARLY, FALL, LATE, RISE};
use files::Outcome;

/// The kinds of timing group that no slack depends on. As in other timers, paths end at a clear or a preset.
const UNTIMED: [&str; 7] =
    ["clear", "preset", "min_pulse_width", "minimum_period", "max_clock_tree_path", "min_clock_tree_path", "retaining"];

fn role_of(kind: &str) -> Option<Role> {
    let (stem, edge) = match kind.split_once('_') {
        Some((stem, "rising")) => (stem, RISE),
        Some((stem, "falling")) => (stem, FALL),
        Some(("rising", "edge")) => return Some(Role::Launch(RISE)),
        Some(("falling", "edge")) => return Some(Role::Launch(FALL)),
        _ => {
            return (kind.starts_with("combinational") || kind.starts_with("three_state"))
                .then_some(Role::Combinational);
        }
    };
    let kinds = [
        ("setup", CheckKind::Setup),
        ("hold", CheckKind::Hold),
        ("recovery", CheckKind::Recovery),
        ("removal", CheckKind::Removal),
    ];
    kinds.into_iter().find(|known| known.0 == stem).map(|known| Role::Check(known.1, edge))
}

impl Reader<'_> {
    /// `groups` describe the pin, each overriding those after it.
    pub(super) fn pin(
        &self,
        (cell, declared): (&Statement, &Declarations),
        name: &str,
        groups: &[&Statement],
        notes: &mut Vec<String>,
    ) -> Outcome<PinDraft> {
        let text = |attribute| groups.iter().find_map(|group| group.text(attribute));
        let or_default = |own, default| text(own).or_else(|| self.library.text(default));
        let (direction, mut arcs) = (text("direction"), Vec::new());
        for timing in groups.iter().flat_map(|group| group.all("timing")) {
            let kind = timing.text("timing_type").unwrap_or("combinational");
            match role_of(kind).filter(|role| direction != Some("internal") || !matches!(role, Role::Check(..))) {
                Some(role) => arcs.push(self.arc(timing, (kind, role), declared)?),
                None if UNTIMED.iter().any(|known| kind.starts_with(known)) || notes.len() > 3 => {}
                None => {
                    let cause = format!("cell {}: the {kind} check of pin {name} is not analysed", cell.value());
                    notes.push(self.source.fail_near(timing.name, cause).message);
                }
            }
        }
        let function = text("function").or(text("state_function")).or(text("internal_node"));
        let drives = function.is_some() || arcs.iter().any(|arc| !matches!(arc.role, Role::Check(..)));
        let is_output = direction == Some("output") || direction == Some("inout") && drives;
        let default = match direction {
            Some("inout") if self.library.child("default_inout_pin_cap").is_some() => "default_inout_pin_cap",
            Some("output") => "default_output_pin_cap",
            _ => "default_input_pin_cap",
        };
        let mut capacitance = [[0.0; 2]; 2];
        let names = [["rise_capacitance", "rise_capacitance_range"], ["fall_capacitance", "fall_capacitance_range"]];
        for (edge, [single, range]) in names.into_iter().enumerate() {
            let range = groups.iter().find_map(|group| group.child(range)).filter(|range| range.values.len() == 2);
            for (corner, end) in [(LATE, 1), (EARLY, 0)] {
                let given = range
                    .map(|range| range.values[end])
                    .or(text(single))
                    .or_else(|| or_default("capacitance", default));
                capacitance[corner][edge] = self.optional(given, self.conventions.capacitance)?.unwrap_or(0.0);
            }
        }
        let supply = text("related_power_pin").or(text("output_signal_level")).or(text("input_signal_level"));
        let fanout = match is_output {
            true => or_default("max_fanout", "default_max_fanout"),
            false => or_default("fanout_load", "default_fanout_load"),
        };
        let energies = groups.iter().flat_map(|group| group.all("internal_power"));
        Ok(PinDraft {
            name: name.into(),
            is_output,
            is_two_way: direction == Some("inout"),
            capacitance,
            voltage: self.optional(supply.and_then(|supply| self.supply(cell, supply)), self.voltage)?,
            max_load: self
                .optional(or_default("max_capacitance", "default_max_capacitance"), self.conventions.capacitance)?,
            max_slew: self.optional(or_default("max_transition", "default_max_transition"), self.slew)?,
            fanout: self.optional(fanout, 1.0)?.filter(|&limit| !is_output || limit > 0.0),
            function: function.map(|text| declared.respelled(text)),
            three_state: text("three_state").map(|text| declared.respelled(text)),
            arcs,
            energies: energies.map(|power| self.energy(power, declared)).collect::<Outcome<_>>()?,
        })
    }

    /// The delay of one edge: a table, the sum of two, or the straight line of the `generic_cmos` model.
    fn delay(&self, timing: &Statement, role: Role, edge: usize) -> Outcome<Option<Table>> {
        let (time, of_edge) = (self.conventions.time, |names: [&'static str; 2]| names[edge]);
        let is_check = matches!(role, Role::Check(..));
        let name = of_edge(if is_check { ["rise_constraint", "fall_constraint"] } else { ["cell_rise", "cell_fall"] });
        if let Some(table) = self.table(timing, name, time)? {
            return Ok(Some(table));
        }
        if let Some(before) = self.table(timing, of_edge(["rise_propagation", "fall_propagation"]), time)? {
            let slew = self.table(timing, of_edge(["rise_transition", "fall_transition"]), time)?;
            let axes = [0, 1, 2].map(|i| before.axis(i));
            return Ok(Some(Table::new(axes, |at| {
                let [x, y, z] = [0, 1, 2].map(|i| axes[i][at[i]]);
                before.at(x, y, z) + slew.as_ref().map_or(0.0, |slew| slew.at(x, y, z))
            })));
        }
        let intrinsic = self.number(timing, of_edge(["intrinsic_rise", "intrinsic_fall"]), time)?;
        let per_load = time / self.conventions.capacitance;
        let slope = self.number(timing, of_edge(["rise_resistance", "fall_resistance"]), per_load)?;
        Ok(intrinsic.or(slope.map(|_| 0.0)).map(|base| Table::linear(base, slope.unwrap_or(0.0))))
    }

    fn arc(&self, timing: &Statement, (kind, role): (&str, Role), declared: &Declarations) -> Outcome<ArcDraft> {
        let sense = match (timing.text("timing_sense"), kind.starts_with("three_state")) {
            (Some("positive_unate"), true) => Some(Sense::Edge(RISE as u8)),
            (Some("negative_unate"), true) => Some(Sense::Edge(FALL as u8)),
            (Some("positive_unate"), false) => Some(Sense::Positive),
            (Some("negative_unate"), false) => Some(Sense::Negative),
            (None, false) => None,
            _ => Some(Sense::Either),
        };
        let from = timing.text("related_pin").or(timing.text("related_bus_pins"));
        let delay = |edge, other_only| match kind.ends_with(other_only) {
            true => Ok(None),
            false => self.delay(timing, role, edge),
        };
        Ok(ArcDraft {
            from: declared.respelled(from.unwrap_or("")),
            is_from_all_bits: timing.child("related_pin").is_none(),
            role,
            sense,
            condition: timing.text("when").map(|text| declared.respelled(text)),
            delays: [delay(RISE, "_fall")?, delay(FALL, "_rise")?],
            slews: [
                self.table(timing, "rise_transition", self.slew)?,
                self.table(timing, "fall_transition", self.slew)?,
            ],
        })
    }

    fn energy(&self, power: &Statement, declared: &Declarations) -> Outcome<EnergyDraft> {
        let unit = self.conventions.capacitance * self.voltage * self.voltage;
        let both = self.table(power, "power", unit)?;
        Ok(EnergyDraft {
            causes: declared.respelled(power.text("related_pin").or(power.text("related_bus_pins")).unwrap_or("")),
            supply: power.text("related_pg_pin").or(power.text("power_level")).unwrap_or("").into(),
            condition: power.text("when").map(|text| declared.respelled(text)),
            tables: [
                self.table(power, "rise_power", unit)?.or(both.clone()),
                self.table(power, "fall_power", unit)?.or(both),
            ],
        })
    }
}
