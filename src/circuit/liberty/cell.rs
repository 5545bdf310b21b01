//! Liberty's cell, pin, timing and power groups.

use super::Reader;
use super::syntax::Statement;
use crate::circuit::library::{ArcDraft, BYTE, Cell, CellDraft, EnergyDraft, PinDraft, Role, Sense};
use crate::circuit::names::{bit_range, split_range};
use crate::circuit::{FALL, RISE};
use crate::files::Outcome;
use hashbrown::HashMap;

const MAX_PINS: usize = 1 << 15;
const RESERVING: [&str; 7] =
    ["dont_use", "dont_touch", "is_isolation_cell", "is_level_shifter", "always_on", "pad_cell", "is_macro_cell"];
const STATE_ASPECTS: [&str; 8] =
    ["clocked_on", "clocked_on_also", "next_state", "enable", "enable_also", "data_in", "clear", "preset"];

/// A pin's name and the groups that describe it: its own first, then that of its bus.
type PinGroups<'a> = (String, Vec<&'a Statement<'a>>);

fn owned(text: Option<&str>) -> Option<String> {
    text.map(String::from)
}

impl<'a> Reader<'a> {
    pub(super) fn cell(&self, cell: &'a Statement<'a>) -> Outcome<Cell> {
        let mut draft = CellDraft {
            name: cell.value().into(),
            area: self.number(cell, "area", 1.0)?.unwrap_or(0.0),
            voltage: self.supply_voltage(cell)?,
            is_reserved: RESERVING.into_iter().any(|flag| cell.text(flag) == Some("true"))
                || cell.all("pg_pin").any(|pin| pin.text("pg_type").is_some_and(|kind| kind.starts_with("backup"))),
            supply_pins: cell.all("pg_pin").map(|pin| pin.value().into()).collect(),
            ..CellDraft::default()
        };
        self.add_state(cell, &mut draft);
        for group in &cell.children {
            let (first, members) = (draft.pins.len(), self.members(cell, group)?);
            if first + members.len() > MAX_PINS {
                return Err(self.source.fail_near(group.name, format!("a cell may have {MAX_PINS} pins at most")));
            }
            for (name, groups) in members {
                // Each member of a bus gets a copy of all that its groups say.
                self.spend(group.name, BYTE * groups.iter().map(|group| group.own_weight()).sum::<usize>())?;
                match groups.iter().find_map(|group| group.text("direction")) {
                    Some("internal") => draft.state_variables.push(name),
                    _ => draft.pins.push(self.pin(name, &groups)?),
                }
            }
            if matches!(group.name, "bus" | "bundle") {
                draft.buses.push((group.value().into(), (first..draft.pins.len()).collect()));
            }
        }
        self.add_leakage(cell, &mut draft)?;
        draft.finish(self.allowance).map_err(|cause| self.source.fail_near(cell.name, cause))
    }

    fn supply_voltage(&self, cell: &Statement) -> Outcome<f32> {
        let library = self.library;
        let rail = cell
            .all("pg_pin")
            .find(|pin| pin.text("pg_type") == Some("primary_power"))
            .and_then(|pin| pin.text("voltage_name"));
        let mapped =
            library.all("voltage_map").find(|map| Some(map.value()) == rail).and_then(|map| map.values.get(1).copied());
        let text = mapped.or(self.conditions().and_then(|group| group.text("voltage"))).or(library.text("nom_voltage"));
        self.scaled(
            text.ok_or_else(|| {
                self.source.fail_near(library.name, "the library gives no supply voltage: add nom_voltage")
            })?,
            self.voltage,
        )
    }

    fn add_state(&self, cell: &Statement, draft: &mut CellDraft) {
        for group in &cell.children {
            match group.name {
                "ff" | "latch" | "ff_bank" | "latch_bank" => {
                    draft.state_variables.extend(group.values.iter().take(2).map(|&name| name.into()))
                }
                "statetable" => draft
                    .state_variables
                    .extend(group.values.iter().skip(1).flat_map(|names| names.split_whitespace()).map(String::from)),
                _ => {}
            }
            if matches!(group.name, "ff" | "latch") {
                // What happens under both clear and preset is part of the behaviour too.
                let conflict =
                    ["clear_preset_var1", "clear_preset_var2"].map(|name| group.text(name).unwrap_or("")).concat();
                let rules = STATE_ASPECTS
                    .into_iter()
                    .filter_map(|aspect| Some((format!("{aspect}{conflict}"), group.text(aspect)?.into())));
                draft.state_rules.extend(rules);
            }
        }
    }

    fn add_leakage(&self, cell: &Statement, draft: &mut CellDraft) -> Outcome<()> {
        let watts = |text: &str| match (self.power, self.scaled(text, self.power.unwrap_or(1.0))?) {
            (None, value) if value != 0.0 => {
                Err(self.source.fail_near(text, "leakage is given, but no leakage_power_unit"))
            }
            (_, value) => Ok(value),
        };
        for leakage in cell.all("leakage_power") {
            let value = leakage
                .text("value")
                .ok_or_else(|| self.source.fail_near(leakage.name, "leakage_power has no value"))?;
            draft.leakages.push((owned(leakage.text("related_pg_pin")), owned(leakage.text("when")), watts(value)?));
        }
        draft.default_leakage = cell
            .text("cell_leakage_power")
            .or(self.library.text("default_cell_leakage_power"))
            .map(watts)
            .transpose()?;
        Ok(())
    }

    /// The single pins that a pin, bus or bundle group declares.
    fn members(&self, cell: &Statement, group: &'a Statement<'a>) -> Outcome<Vec<PinGroups<'a>>> {
        let bits = |base: &str, first: i64, last: i64| {
            let is_afforded = |name: &String| self.allowance.spend(BYTE * (name.len() + size_of::<PinDraft>()));
            bit_range(first, last)
                .take(MAX_PINS + 1)
                .map(|bit| format!("{base}[{bit}]"))
                .take_while(is_afforded)
                .collect()
        };
        let expand =
            |name: &str| split_range(name).map_or(vec![name.to_owned()], |(base, first, last)| bits(base, first, last));
        let names: Vec<String> = match group.name {
            "pin" => group.values.iter().flat_map(|name| expand(name)).collect(),
            "bundle" => group.all("members").flat_map(|list| &list.values).map(|&name| name.into()).collect(),
            "bus" => {
                let kind = cell
                    .all("type")
                    .chain(self.library.all("type"))
                    .find(|kind| Some(kind.value()) == group.text("bus_type"));
                let kind = kind.ok_or_else(|| {
                    self.source.fail_near(group.name, format!("bus {} has no known bus_type", group.value()))
                })?;
                let highest = self.number(kind, "bit_width", 1.0)?.map(|width| width - 1.0);
                let (first, last) = (self.number(kind, "bit_from", 1.0)?, self.number(kind, "bit_to", 1.0)?);
                let last = last.or(highest.filter(|_| first == Some(0.0))).unwrap_or(0.0);
                bits(group.value(), i64::from(first.or(highest).unwrap_or(0.0) as i32), i64::from(last as i32))
            }
            _ => Vec::new(),
        };
        let mut inner = HashMap::<String, Vec<_>>::new();
        for pin in group.all("pin") {
            pin.values.iter().flat_map(|name| expand(name)).for_each(|name| inner.entry(name).or_default().push(pin));
        }
        let describe = |name: String| {
            let groups = inner.remove(&name).into_iter().flatten().chain([group]).collect();
            (name, groups)
        };
        Ok(names.into_iter().map(describe).collect())
    }

    fn pin(&self, name: String, groups: &[&Statement]) -> Outcome<PinDraft> {
        let text = |attribute| groups.iter().find_map(|group| group.text(attribute));
        let scaled = |text: Option<&str>, unit| text.map(|text| self.scaled(text, unit)).transpose();
        let function = owned(text("function"));
        let is_output = text("direction") == Some("output") || text("direction") == Some("inout") && function.is_some();
        let default = self.library.text(if is_output { "default_output_pin_cap" } else { "default_input_pin_cap" });
        let capacitance = |edge| {
            scaled(text(edge).or(text("capacitance")).or(default), self.capacitance).map(|value| value.unwrap_or(0.0))
        };
        let mut arcs = Vec::new();
        for timing in groups.iter().flat_map(|group| group.all("timing")) {
            arcs.extend(self.arc(timing)?);
        }
        Ok(PinDraft {
            name,
            is_output,
            capacitance: [capacitance("rise_capacitance")?, capacitance("fall_capacitance")?],
            max_load: scaled(
                text("max_capacitance").or(self.library.text("default_max_capacitance")),
                self.capacitance,
            )?,
            max_slew: scaled(text("max_transition").or(self.library.text("default_max_transition")), self.time)?,
            function,
            three_state: owned(text("three_state")),
            arcs,
            energies: groups
                .iter()
                .flat_map(|group| group.all("internal_power"))
                .map(|power| self.energy(power))
                .collect::<Outcome<_>>()?,
        })
    }

    /// `None` for the kinds that play no part in the longest path, such as hold checks and asynchronous resets.
    fn arc(&self, timing: &Statement) -> Outcome<Option<ArcDraft>> {
        let kind = timing.text("timing_type").unwrap_or("combinational");
        let role = match kind {
            "rising_edge" => Role::Launch(RISE),
            "falling_edge" => Role::Launch(FALL),
            "setup_rising" | "recovery_rising" => Role::Setup(RISE),
            "setup_falling" | "recovery_falling" => Role::Setup(FALL),
            _ if kind.starts_with("combinational") || kind.starts_with("three_state_enable") => Role::Combinational,
            _ => return Ok(None),
        };
        let tables = |[rise, fall]: [&'static str; 2]| -> Outcome<_> {
            Ok([self.table(timing, rise, self.time)?, self.table(timing, fall, self.time)?])
        };
        let is_check = matches!(role, Role::Setup(_));
        Ok(Some(ArcDraft {
            from: timing.text("related_pin").or(timing.text("related_bus_pins")).unwrap_or("").into(),
            role,
            sense: match timing.text("timing_sense") {
                _ if kind.starts_with("three_state") => Some(Sense::Either),
                Some("positive_unate") => Some(Sense::Positive),
                Some("negative_unate") => Some(Sense::Negative),
                other => other.map(|_| Sense::Either),
            },
            condition: owned(timing.text("when")),
            delays: tables(if is_check { ["rise_constraint", "fall_constraint"] } else { ["cell_rise", "cell_fall"] })?,
            slews: tables(["rise_transition", "fall_transition"])?,
        }))
    }

    fn energy(&self, power: &Statement) -> Outcome<EnergyDraft> {
        let unit = self.capacitance * self.voltage * self.voltage;
        let both = self.table(power, "power", unit)?;
        Ok(EnergyDraft {
            causes: power.text("related_pin").unwrap_or("").into(),
            supply: power.text("related_pg_pin").unwrap_or("").into(),
            condition: owned(power.text("when")),
            tables: [
                self.table(power, "rise_power", unit)?.or(both.clone()),
                self.table(power, "fall_power", unit)?.or(both),
            ],
        })
    }
}
