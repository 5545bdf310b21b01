//! Liberty's cell groups.

use super::Reader;
use super::buses::Declarations;
use super::environment::Environment;
use super::syntax::Statement;
use crate::library::{BYTE, Cell, CellDraft, CellKind};
use files::Outcome;

const RESERVING: [&str; 7] =
    ["dont_use", "dont_touch", "is_isolation_cell", "is_level_shifter", "always_on", "pad_cell", "is_macro_cell"];

fn is_set(group: &Statement, flag: &'static str) -> bool {
    group.text(flag).is_some_and(|value| value.eq_ignore_ascii_case("true"))
}

fn kind_of(cell: &Statement) -> CellKind {
    let has_pad = || cell.all("pin").any(|pin| is_set(pin, "is_pad"));
    match () {
        _ if is_set(cell, "pad_cell") || is_set(cell, "is_pad") || has_pad() => CellKind::Pad,
        _ if is_set(cell, "is_macro_cell") || is_set(cell, "interface_timing") || cell.child("memory").is_some() => {
            CellKind::Macro
        }
        _ if cell.child("clock_gating_integrated_cell").is_some() => CellKind::ClockGate,
        _ => CellKind::Standard,
    }
}

impl<'a> Reader<'a> {
    pub(super) fn cell(&self, cell: &'a Statement<'a>, environment: &Environment) -> Outcome<Cell> {
        self.spend(cell.name, self.library.children.len())?;
        let is_type = |pin: &Statement, part: &str| pin.text("pg_type").is_some_and(|kind| kind.contains(part));
        let main_supply = (cell.all("pg_pin").find(|pin| is_type(pin, "primary_power")))
            .or(cell.all("rail_connection").next())
            .and_then(|pin| self.supply(cell, pin.value()))
            .or_else(|| self.rail(self.library.child("power_supply")?.text("default_power_rail")?));
        let mut draft = CellDraft {
            name: cell.value().into(),
            area: self.number(cell, "area", 1.0)?.unwrap_or(0.0),
            voltage: self.optional(main_supply, self.voltage)?.unwrap_or(environment.default.point[1]),
            is_reserved: RESERVING.into_iter().any(|flag| is_set(cell, flag))
                || cell.all("pg_pin").any(|pin| is_type(pin, "backup")),
            kind: kind_of(cell),
            supply_pins: (cell.all("pg_pin"))
                .map(|pin| (pin.value().into(), !is_type(pin, "ground") && !is_type(pin, "pwell")))
                .collect(),
            ..CellDraft::default()
        };
        if main_supply.is_none() && !environment.has_voltage {
            let cause = "the library gives no supply voltage: add nom_voltage";
            draft.notes.push(self.source.fail_near(self.library.name, cause).message);
        }
        let declared = self.declarations(cell)?;
        self.add_pins(cell, &declared, &mut draft)?;
        self.add_storage(cell, &declared, &mut draft)?;
        self.add_leakage(cell, &declared, &mut draft)?;
        let mut finished = draft.finish(self.allowance).map_err(|cause| self.source.fail_near(cell.name, cause))?;
        let own = cell.text("scaling_factors");
        let own = own.and_then(|name| self.library.all("scaling_factors").find(|group| group.value() == name));
        let scaling = own.map(|group| self.scaling(group, &environment.scaling)).transpose()?;
        let scaling = finished.scaling.insert(scaling.unwrap_or_else(|| environment.scaling.clone()));
        scaling.sets_voltage = main_supply.is_none();
        finished.move_to(environment.default.point);
        Ok(finished)
    }

    /// The text of the voltage at a cell's supply pin, or of the library's supply of that name.
    pub(super) fn supply(&self, cell: &Statement, name: &str) -> Option<&'a str> {
        let is_named = |group: &&Statement| group.value() == name;
        let of_pin = cell.all("pg_pin").find(is_named).and_then(|pin| pin.text("voltage_name"));
        let connected = || cell.all("rail_connection").find(is_named)?.values.get(1).copied();
        self.rail(of_pin.or_else(connected).unwrap_or(name))
    }

    fn add_pins(&self, cell: &Statement, declared: &Declarations, draft: &mut CellDraft) -> Outcome<()> {
        let mut numbers = Vec::new();
        for (name, groups) in &declared.pins {
            // Each member of a bus gets a copy of all that its groups say.
            let weight = groups.iter().map(|group| group.own_weight()).sum::<usize>();
            self.spend(cell.name, BYTE * weight + cell.children.len() + self.library.children.len())?;
            let is_internal = groups.iter().find_map(|group| group.text("direction")) == Some("internal");
            let pin = self.pin((cell, declared), name, groups, &mut draft.notes)?;
            numbers.push((!is_internal).then_some(draft.pins.len()));
            if is_internal { &mut draft.internal_pins } else { &mut draft.pins }.push(pin);
        }
        for (name, members) in &declared.buses {
            draft.buses.push(((*name).into(), members.iter().filter_map(|&member| numbers[member]).collect()));
        }
        Ok(())
    }

    fn add_leakage(&self, cell: &Statement, declared: &Declarations, draft: &mut CellDraft) -> Outcome<()> {
        let watts = |text: &str| match (self.power, self.scaled(text, self.power.unwrap_or(1.0))?) {
            (None, value) if value != 0.0 => {
                Err(self.source.fail_near(text, "leakage is given, but no leakage_power_unit"))
            }
            (_, value) => Ok(value),
        };
        for leakage in cell.all("leakage_power") {
            let value = leakage.text("value");
            let value = value.ok_or_else(|| self.source.fail_near(leakage.name, "leakage_power has no value"))?;
            let supply = leakage.text("related_pg_pin").or(leakage.text("power_level")).map(String::from);
            draft.leakages.push((supply, leakage.text("when").map(|text| declared.respelled(text)), watts(value)?));
        }
        let of = |group: &Statement, name| group.text(name).map(watts).transpose();
        let by_area = of(self.library, "default_leakage_power_density")?.map(|density| density * draft.area);
        let default = of(self.library, "default_cell_leakage_power")?;
        draft.default_leakage =
            of(cell, "cell_leakage_power")?.or(default.filter(|&watts| watts != 0.0)).or(by_area).or(default);
        Ok(())
    }
}
