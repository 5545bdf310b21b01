//! The Liberty reader.
//!
//! `syntax` parses a file into a tree of statements, and `Reader` walks one `library` group of that. The other files
//! add its methods: `environment` for the settings of the library, `cell` for a cell with its `buses`, each `pin` and
//! its `storage`, and `table` and `arithmetic` for the numbers.

mod arithmetic;
mod buses;
mod cell;
mod environment;
mod pin;
mod storage;
mod syntax;
mod table;

use super::library::{Cell, CellDraft, Conventions, Library};
use super::names::some_of;
use super::units;
use environment::Environment;
use files::{Allowance, Failure, Outcome, Source, Warnings, included_file};
use hashbrown::HashMap;
use syntax::{Statement, Variables};

const MEMORY_PER_BYTE: usize = 3;
const MAX_INCLUDE_DEPTH: usize = 16;
const MAX_INCLUDES: usize = 100_000;
/// Included files may come to this many bytes more than their distinct ones have.
const MAX_REPEATED_BYTES: usize = 64 << 20;
const MAX_FLAWS_SHOWN: usize = 10;

/// One `library` group, with the factors from its units to ours.
struct Reader<'a> {
    source: &'a Source,
    /// Without its cells and templates, which would make each search for an attribute long.
    library: &'a Statement<'a>,
    /// By their kind and their name.
    templates: HashMap<(&'a str, &'a str), &'a Statement<'a>>,
    variables: &'a Variables<'a>,
    allowance: &'a Allowance,
    conventions: Conventions,
    /// The factor for slews, which also converts them to the thresholds of the first library.
    slew: f64,
    voltage: f64,
    power: Option<f64>,
}

/// What one `library` group adds.
struct Contents<'a> {
    name: &'a str,
    conventions: Conventions,
    environment: Environment,
    cells: Vec<Cell>,
    flawed: Vec<(&'a str, Failure)>,
}

/// Adds a file's cells to `library`. After a failure, nothing is added.
pub fn read(source: &Source, library: &mut Library, warnings: &mut Warnings) -> Outcome<()> {
    let whole = Includes::default().expand(source, 0)?;
    let source = whole.as_ref().unwrap_or(source);
    source.ensure_memory(MEMORY_PER_BYTE)?;
    let (allowance, (statements, variables)) = (CellDraft::allowance(source.text.len()), syntax::parse(source)?);
    let libraries = statements.into_iter().filter(|group| group.name == "library").map(|mut library| {
        let is_numerous = |child: &mut Statement| child.name == "cell" || child.name.ends_with("_template");
        (library.children.extract_if(.., is_numerous).collect(), library)
    });
    let (libraries, mut first): (Vec<(Vec<_>, _)>, _) = (libraries.collect(), library.conventions);
    let contents = libraries.iter().map(|(groups, library)| {
        Reader::new(source, (library, groups), &variables, &allowance, &mut first)?.contents(groups)
    });
    let contents = contents.collect::<Outcome<Vec<_>>>()?;
    if contents.is_empty() {
        return Err(source.fail_on_line(1, "there is no library group"));
    }
    for contents in contents {
        contents.add_to(library, &source.name, warnings);
    }
    Ok(())
}

#[derive(Default)]
struct Includes {
    seen: hashbrown::HashSet<std::path::PathBuf>,
    count: usize,
    repeated_bytes: usize,
}

impl Includes {
    /// The source with each `include_file` replaced by that file; `None` if it has none.
    fn expand(&mut self, source: &Source, depth: usize) -> Outcome<Option<Source>> {
        if !source.text.contains("include_file") {
            return Ok(None);
        }
        let (mut replacements, mut done) = (Vec::new(), 0);
        while let Some((range, name)) = syntax::next_include(source, done)? {
            let path = included_file(&source.name, name)
                .ok_or_else(|| source.fail_near(name, format!("there is no file {name} to include")))?;
            let mut included = Source::read(&path)?;
            included.text.push('\n');
            self.count += 1;
            if !self.seen.insert(path.canonicalize().unwrap_or(path)) {
                self.repeated_bytes += included.text.len();
            }
            if depth == MAX_INCLUDE_DEPTH || self.count > MAX_INCLUDES || self.repeated_bytes > MAX_REPEATED_BYTES {
                return Err(source.fail_near(name, "included files are nested too deep, or repeated too often"));
            }
            done = range.end;
            replacements.push((range, self.expand(&included, depth + 1)?.unwrap_or(included)));
        }
        Ok(Some(source.spliced(&replacements)))
    }
}

impl Contents<'_> {
    fn add_to(self, library: &mut Library, file: &str, warnings: &mut Warnings) {
        library.conventions.get_or_insert(self.conventions);
        self.environment.add_to(library);
        let repeated: Vec<_> =
            self.cells.into_iter().filter_map(|cell| Some(cell.name.clone()).filter(|_| !library.add(cell))).collect();
        library.parts.push((self.name.into(), library.cells.len()));
        if !repeated.is_empty() {
            warnings.push(format!("{file}: cells defined earlier keep their first definition: {}", some_of(repeated)));
        }
        let shown = self.flawed.iter().take(MAX_FLAWS_SHOWN);
        warnings.extend(shown.map(|(name, flaw)| format!("{flaw}; the cell {name} cannot be used")));
        if let Some(others @ [_, ..]) = self.flawed.get(MAX_FLAWS_SHOWN..) {
            warnings.push(format!("{file}: more cells cannot be used: {}", some_of(others.iter().map(|flaw| flaw.0))));
        }
        library.flawed.extend(self.flawed.into_iter().map(|(name, flaw)| (name.into(), flaw)));
        // Libraries of pads and macros often leave the voltage to that of the standard cells.
        if let Some(voltage) = library.cells.iter().map(|cell| cell.voltage).find(|voltage| !voltage.is_nan()) {
            for cell in library.cells.iter_mut().filter(|cell| cell.voltage.is_nan()) {
                cell.voltage = voltage;
                cell.notes.iter_mut().take(1).for_each(|note| *note += &format!("; {voltage} V is assumed"));
                cell.pins.iter_mut().filter(|pin| pin.voltage.is_nan()).for_each(|pin| pin.voltage = voltage);
            }
        }
    }
}

impl<'a> Reader<'a> {
    /// `first` holds the conventions of the first library, which this may be.
    fn new(
        source: &'a Source,
        (library, groups): (&'a Statement<'a>, &'a [Statement<'a>]),
        variables: &'a Variables<'a>,
        allowance: &'a Allowance,
        first: &mut Option<Conventions>,
    ) -> Outcome<Reader<'a>> {
        let unit = |name: &'static str, convert: &dyn Fn(&str) -> Option<f64>| {
            let Some(statement) = library.child(name) else { return Ok(None) };
            let text = statement.values.concat().replace('"', "");
            convert(&text)
                .map(Some)
                .ok_or_else(|| source.fail_near(statement.name, format!("'{text}' is not a {name}")))
        };
        let is_known = |model: &&str| matches!(*model, "table_lookup" | "generic_cmos");
        if let Some(model) = library.text("delay_model").filter(|model| !is_known(model)) {
            let cause = format!("the delay model {model} is not supported, only table_lookup and generic_cmos");
            return Err(source.fail_near(model, cause));
        }
        let conventions = Conventions {
            time: unit("time_unit", &units::nanoseconds)?.unwrap_or(1.0),
            capacitance: unit("capacitive_load_unit", &units::femtofarads)?.unwrap_or(1000.0),
            resistance: unit("pulling_resistance_unit", &units::resistance)?.unwrap_or(1e-3),
            ..Conventions::default()
        };
        let mut reader = Reader {
            source,
            library,
            templates: groups.iter().rev().map(|group| ((group.name, group.value()), group)).collect(),
            variables,
            allowance,
            conventions,
            slew: 1.0,
            voltage: unit("voltage_unit", &|text| units::quantity(text, "v"))?.unwrap_or(1.0),
            power: unit("leakage_power_unit", &|text| units::quantity(text, "w"))?,
        };
        reader.read_thresholds()?;
        let ratio = reader.conventions.swing_time() / first.get_or_insert(reader.conventions).swing_time();
        reader.slew = conventions.time * f64::from(ratio);
        Ok(reader)
    }

    fn read_thresholds(&mut self) -> Outcome<()> {
        const NAMES: [[&str; 3]; 2] = [
            ["slew_lower_threshold_pct_rise", "output_threshold_pct_rise", "slew_upper_threshold_pct_rise"],
            ["slew_lower_threshold_pct_fall", "output_threshold_pct_fall", "slew_upper_threshold_pct_fall"],
        ];
        for (edge, names) in NAMES.into_iter().enumerate() {
            let mut shares = self.conventions.thresholds[edge];
            for (share, name) in shares.iter_mut().zip(names) {
                *share = self.number(self.library, name, 0.01)?.unwrap_or(*share).clamp(0.01, 0.99);
            }
            if shares[0] != shares[2] {
                self.conventions.thresholds[edge] = [shares[0].min(shares[2]), shares[1], shares[0].max(shares[2])];
            }
        }
        let derate = self.number(self.library, "slew_derate_from_library", 1.0)?;
        self.conventions.slew_derate = derate.filter(|derate| (1e-3..1e3).contains(derate)).unwrap_or(1.0);
        Ok(())
    }

    fn contents(&self, groups: &'a [Statement<'a>]) -> Outcome<Contents<'a>> {
        let (environment, mut cells, mut flawed) = (self.environment()?, Vec::new(), Vec::new());
        for group in groups.iter().filter(|group| group.name == "cell") {
            match self.cell(group, &environment) {
                Ok(cell) => cells.push(cell),
                Err(failure) if self.allowance.is_overdrawn() => return Err(failure),
                Err(flaw) => flawed.push((group.value(), flaw)),
            }
        }
        Ok(Contents { name: self.library.value(), conventions: self.conventions, environment, cells, flawed })
    }

    fn spend(&self, near: &str, units: usize) -> Outcome<()> {
        self.allowance.spend(units).then_some(()).ok_or_else(|| self.source.fail_near(near, CellDraft::TOO_COMPLEX))
    }

    fn scaled(&self, text: &str, unit: f64) -> Outcome<f32> {
        let value = units::number(text).or_else(|| self.evaluate(text, 0));
        let value = value.map(|value| (value * unit) as f32).filter(|value| value.is_finite());
        value.ok_or_else(|| self.source.fail_near(text, format!("'{text:.40}' is not a number")))
    }

    fn optional(&self, text: Option<&str>, unit: f64) -> Outcome<Option<f32>> {
        text.map(|text| self.scaled(text, unit)).transpose()
    }

    fn number(&self, group: &Statement, name: &'static str, unit: f64) -> Outcome<Option<f32>> {
        self.optional(group.text(name), unit)
    }
}
