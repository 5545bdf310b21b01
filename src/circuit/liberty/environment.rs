//! What a library says of all its cells: supplies, operating conditions, scaling factors and wire-load models.

use super::Reader;
use super::syntax::Statement;
use crate::library::{Conditions, Library, Scaled, Scaling, WireLoad, WireTree};
use files::Outcome;
use std::sync::Arc;

pub struct Environment {
    /// The operating conditions that the cells are used under.
    pub default: Conditions,
    /// False if the voltage of `default` is not given, or only by conditions that were not chosen.
    pub has_voltage: bool,
    pub scaling: Scaling,
    conditions: Vec<Conditions>,
    wire_loads: Vec<WireLoad>,
    default_wire_load: Option<usize>,
    selection: Vec<(f32, usize)>,
}

/// The position in `Scaled` of the figure that a scaling factor is for, from its name after a prefix such as `k_volt_`.
fn scaled_by(name: &str) -> Option<usize> {
    let (stem, edge) = match name.split_once("_fall").or(name.split_once("fall_")) {
        Some((before, after)) => ([before, after].concat(), 1),
        None => (name.replace("_rise", "").replace("rise_", ""), 0),
    };
    let scaled = match stem.as_str() {
        "cell" | "intrinsic" | "propagation" => Scaled::Delay,
        "transition" => Scaled::Slew,
        "setup" => Scaled::Setup,
        "hold" => Scaled::Hold,
        "recovery" => Scaled::Recovery,
        "removal" => Scaled::Removal,
        "pin_cap" if edge == 0 => Scaled::PinCapacitance,
        "internal_power" if edge == 0 => Scaled::Energy,
        "cell_leakage_power" if edge == 0 => Scaled::Leakage,
        "wire_cap" if edge == 0 => Scaled::WireCapacitance,
        "wire_res" if edge == 0 => Scaled::WireResistance,
        _ => return None,
    };
    Some(scaled as usize + edge)
}

impl Environment {
    pub fn add_to(self, library: &mut Library) {
        let first = library.wire_loads.len();
        library.default_wire_load = library.default_wire_load.or(self.default_wire_load.map(|model| first + model));
        if library.wire_load_selection.is_empty() {
            library.wire_load_selection = self.selection.iter().map(|&(area, model)| (area, first + model)).collect();
        }
        library.wire_loads.extend(self.wire_loads);
        library.conditions.extend(self.conditions);
    }
}

impl<'a> Reader<'a> {
    fn default_conditions(&self) -> Option<&'a Statement<'a>> {
        let name = self.library.text("default_operating_conditions");
        self.library.all("operating_conditions").find(|group| Some(group.value()) == name)
    }

    /// The text of the voltage of a supply.
    pub(super) fn rail(&self, name: &str) -> Option<&'a str> {
        let groups = self.default_conditions().into_iter().chain(self.library.all("power_supply"));
        let mut rails = groups.flat_map(|group| group.all("power_rail")).chain(self.library.all("voltage_map"));
        rails.find(|rail| rail.value() == name)?.values.get(1).copied()
    }

    fn point(&self, group: &Statement, names: [&'static str; 3], otherwise: [f32; 3]) -> Outcome<[f32; 3]> {
        let value = |i: usize, unit| self.number(group, names[i], unit).map(|value| value.unwrap_or(otherwise[i]));
        Ok([value(0, 1.0)?, value(1, self.voltage)?, value(2, 1.0)?])
    }

    pub(super) fn environment(&self) -> Outcome<Environment> {
        let library = self.library;
        let nominal = self.point(library, ["nom_process", "nom_voltage", "nom_temperature"], [f32::NAN; 3])?;
        let read = |group: &Statement| {
            let tree = match group.text("tree_type") {
                Some("best_case_tree") => WireTree::BestCase,
                Some("worst_case_tree") => WireTree::WorstCase,
                _ => WireTree::Balanced,
            };
            let point = self.point(group, ["process", "voltage", "temperature"], nominal)?;
            Ok(Conditions { name: group.value().into(), point, tree })
        };
        let conditions = library.all("operating_conditions").map(read).collect::<Outcome<Vec<_>>>()?;
        let unnamed = Conditions { name: String::new(), point: nominal, tree: WireTree::Balanced };
        let mut default = self.default_conditions().map(read).transpose()?.unwrap_or(unnamed);
        let has_voltage = !default.point[1].is_nan() || conditions.len() == 1;
        if default.point[1].is_nan() {
            default.point[1] = conditions.first().map_or(f32::NAN, |first| first.point[1]);
        }
        let none = Scaling { slopes: Arc::new([[0.0; 3]; Scaled::COUNT]), nominal, point: nominal, sets_voltage: true };
        let scaling = self.scaling(library, &none)?;
        let factor = |scaled: Scaled| scaling.factor(scaled as usize, default.point);
        let models = library.children.iter().filter(|group| matches!(group.name, "wire_load" | "wire_load_table"));
        let mut wire_loads = models.map(|model| self.wire_load(model, default.tree)).collect::<Outcome<Vec<_>>>()?;
        for model in &mut wire_loads {
            model.capacitance *= factor(Scaled::WireCapacitance);
            model.resistance *= factor(Scaled::WireResistance);
        }
        let find = |name: &str| wire_loads.iter().position(|model| model.name == name);
        let is_default = |group: &&Statement| Some(group.value()) == library.text("default_wire_load_selection");
        let mut selection = Vec::new();
        for range in library.all("wire_load_selection").filter(is_default).flat_map(|group| &group.children) {
            if let [_, highest, name] = range.values[..] {
                self.spend(name, wire_loads.len())?;
                selection.extend(Some(self.scaled(highest, 1.0)?).zip(find(name)));
            }
        }
        selection.sort_by(|first, second| first.0.total_cmp(&second.0));
        let default_wire_load = library.text("default_wire_load").and_then(find);
        Ok(Environment { default, has_voltage, scaling, conditions, wire_loads, default_wire_load, selection })
    }

    /// `others`, with the factors that `group` gives.
    pub(super) fn scaling(&self, group: &Statement, others: &Scaling) -> Outcome<Scaling> {
        let mut slopes = *others.slopes;
        self.spend(group.name, group.children.len())?;
        for factor in &group.children {
            for (i, (prefix, unit)) in
                [("k_process_", 1.0), ("k_volt_", self.voltage), ("k_temp_", 1.0)].iter().enumerate()
            {
                if let Some(scaled) = factor.name.strip_prefix(prefix).and_then(scaled_by) {
                    // A library of tables may still list the unused factors of the linear model.
                    let is_unused =
                        factor.name.contains("intrinsic") && self.library.text("delay_model") == Some("table_lookup");
                    let slope = self.scaled(factor.value(), unit.recip())?;
                    if !is_unused && (slope != 0.0 || !factor.name.contains("propagation")) {
                        slopes[scaled][i] = slope;
                    }
                }
            }
        }
        Ok(Scaling { slopes: Arc::new(slopes), ..others.clone() })
    }

    fn wire_load(&self, model: &Statement, tree: WireTree) -> Outcome<WireLoad> {
        let points = |name: &'static str| {
            let read = |point: &Statement| match point.values[..] {
                [fanout, value, ..] => Ok((self.scaled(fanout, 1.0)?, self.scaled(value, 1.0)?)),
                _ => Err(self.source.fail_near(point.name, format!("{name} takes a fanout and a value"))),
            };
            let mut points = model.all(name).map(read).collect::<Outcome<Vec<_>>>()?;
            points.sort_by(|first, second| first.0.total_cmp(&second.0));
            Outcome::Ok(points)
        };
        let is_table = model.name == "wire_load_table";
        let number = |name, unit: f64| {
            self.number(model, name, unit).map(|value| value.unwrap_or(if is_table { unit as f32 } else { 0.0 }))
        };
        let resistive_lengths = points("fanout_resistance")?;
        Ok(WireLoad {
            name: model.value().into(),
            lengths: points(if is_table { "fanout_capacitance" } else { "fanout_length" })?,
            slope: self.number(model, "slope", 1.0)?.unwrap_or(0.0),
            capacitance: number("capacitance", self.conventions.capacitance)?,
            resistance: number(
                "resistance",
                if is_table && resistive_lengths.is_empty() { 0.0 } else { self.conventions.resistance },
            )?,
            tree,
            resistive_lengths,
        })
    }
}
