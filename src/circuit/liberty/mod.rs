//! The Liberty reader.

mod cell;
mod syntax;
mod table;

use super::library::{CellDraft, Library, WireLoad, WireTree};
use super::names::some_of;
use super::units;
use crate::files::{Allowance, Outcome, Source, Warnings};
use hashbrown::HashMap;
use syntax::Statement;

const MEMORY_PER_BYTE: usize = 3;

/// One `library` group, with the factors from its units to ours.
struct Reader<'a> {
    source: &'a Source,
    /// Without its cells and templates, which would make each search for an attribute long.
    library: &'a Statement<'a>,
    /// By their kind and their name.
    templates: HashMap<(&'a str, &'a str), &'a Statement<'a>>,
    allowance: &'a Allowance,
    time: f64,
    capacitance: f64,
    resistance: f64,
    voltage: f64,
    power: Option<f64>,
}

/// Adds a file's cells to `library`. After a failure, nothing is added.
pub fn read(source: &Source, library: &mut Library, warnings: &mut Warnings) -> Outcome<()> {
    source.ensure_memory(MEMORY_PER_BYTE)?;
    let allowance = CellDraft::allowance(source.text.len());
    let libraries = syntax::parse(source)?.into_iter().filter(|group| group.name == "library").map(|mut library| {
        let is_numerous = |child: &mut Statement| child.name == "cell" || child.name.ends_with("_template");
        (library.children.extract_if(.., is_numerous).collect(), library)
    });
    let libraries: Vec<(Vec<_>, _)> = libraries.collect();
    let contents = libraries.iter().map(|(groups, library)| {
        let reader = Reader::new(source, library, groups, &allowance)?;
        let cells = groups.iter().filter(|group| group.name == "cell").map(|cell| reader.cell(cell));
        let cells = cells.collect::<Outcome<Vec<_>>>()?;
        let wire_loads =
            reader.library.all("wire_load").map(|model| reader.wire_load(model)).collect::<Outcome<Vec<_>>>()?;
        Ok((reader, cells, wire_loads))
    });
    let contents = contents.collect::<Outcome<Vec<_>>>()?;
    if contents.is_empty() {
        return Err(source.fail_on_line(1, "there is no library group"));
    }
    for (reader, cells, wire_loads) in contents {
        library.units.get_or_insert((reader.time, reader.capacitance));
        let default =
            wire_loads.iter().position(|model| Some(model.name.as_str()) == reader.library.text("default_wire_load"));
        library.default_wire_load = library.default_wire_load.or(default.map(|i| library.wire_loads.len() + i));
        library.wire_loads.extend(wire_loads);
        let repeated: Vec<_> =
            cells.into_iter().filter_map(|cell| Some(cell.name.clone()).filter(|_| !library.add(cell))).collect();
        if !repeated.is_empty() {
            warnings.push(format!(
                "{}: cells defined earlier keep their first definition: {}",
                source.name,
                some_of(repeated)
            ));
        }
    }
    Ok(())
}

impl<'a> Reader<'a> {
    fn new(
        source: &'a Source,
        library: &'a Statement<'a>,
        groups: &'a [Statement<'a>],
        allowance: &'a Allowance,
    ) -> Outcome<Reader<'a>> {
        let unit = |name: &'static str, convert: &dyn Fn(&str) -> Option<f64>| {
            let Some(statement) = library.child(name) else { return Ok(None) };
            let text = statement.values.concat();
            convert(&text)
                .map(Some)
                .ok_or_else(|| source.fail_near(statement.name, format!("'{text}' is not a {name}")))
        };
        if let Some(include) = library.child("include_file") {
            return Err(source.fail_near(include.name, "include_file is not supported; put its text in its place"));
        }
        if let Some(model) = library.text("delay_model").filter(|&model| model != "table_lookup") {
            return Err(source.fail_near(model, format!("the delay model {model} is not supported, only table_lookup")));
        }
        Ok(Reader {
            source,
            library,
            templates: groups.iter().rev().map(|group| ((group.name, group.value()), group)).collect(),
            allowance,
            time: unit("time_unit", &units::nanoseconds)?.unwrap_or(1.0),
            capacitance: unit("capacitive_load_unit", &units::femtofarads)?.unwrap_or(1000.0),
            // An ohm times a fF is a millionth of a ns.
            resistance: unit("pulling_resistance_unit", &|text| units::quantity(text, "ohm"))?.unwrap_or(1e3) * 1e-6,
            voltage: unit("voltage_unit", &|text| units::quantity(text, "v"))?.unwrap_or(1.0),
            power: unit("leakage_power_unit", &|text| units::quantity(text, "w"))?,
        })
    }

    fn spend(&self, near: &str, units: usize) -> Outcome<()> {
        self.allowance.spend(units).then_some(()).ok_or_else(|| self.source.fail_near(near, CellDraft::TOO_COMPLEX))
    }

    fn scaled(&self, text: &str, unit: f64) -> Outcome<f32> {
        let value = units::number(text).map(|value| (value * unit) as f32).filter(|value| value.is_finite());
        value.ok_or_else(|| self.source.fail_near(text, format!("'{text:.40}' is not a number")))
    }

    fn number(&self, group: &Statement, name: &'static str, unit: f64) -> Outcome<Option<f32>> {
        group.text(name).map(|text| self.scaled(text, unit)).transpose()
    }

    /// The default operating conditions, or else any.
    fn conditions(&self) -> Option<&'a Statement<'a>> {
        let is_default = |group: &&Statement| Some(group.value()) == self.library.text("default_operating_conditions");
        self.library.all("operating_conditions").find(is_default).or(self.library.child("operating_conditions"))
    }

    fn wire_load(&self, model: &Statement) -> Outcome<WireLoad> {
        let mut lengths = Vec::new();
        for point in model.all("fanout_length") {
            let [fanout, length, ..] = point.values[..] else {
                return Err(self.source.fail_near(point.name, "fanout_length takes a fanout and a length"));
            };
            lengths.push((self.scaled(fanout, 1.0)?, self.scaled(length, 1.0)?));
        }
        lengths.sort_by(|first, second| first.0.total_cmp(&second.0));
        let number = |name, unit| self.number(model, name, unit).map(|value| value.unwrap_or(0.0));
        Ok(WireLoad {
            name: model.value().into(),
            lengths,
            slope: number("slope", 1.0)?,
            capacitance: number("capacitance", self.capacitance)?,
            resistance: number("resistance", self.resistance)?,
            tree: match self.conditions().and_then(|group| group.text("tree_type")) {
                Some("best_case_tree") => WireTree::BestCase,
                Some("worst_case_tree") => WireTree::WorstCase,
                _ => WireTree::Balanced,
            },
        })
    }
}
