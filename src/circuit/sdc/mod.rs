//! The SDC reader: the commands that constraint files add to Tcl.
//!
//! `Reader` takes each command that Tcl does not know, parses its `arguments`, and finds it in the table of one file.
//! `queries` and `properties` return values; `clocks`, `environment`, `exceptions` and `rules` set constraints. All of
//! them find what a command names through `objects` and `patterns`.

mod arguments;
mod clocks;
mod environment;
mod exceptions;
mod objects;
mod patterns;
mod properties;
mod queries;
mod rules;

pub use patterns::matches;

use super::constraints::{Constraints, Exception};
use super::library::{Conventions, Library};
use super::lists::Lists;
use super::netlist::{NetId, Netlist};
use super::tcl::{self, Commands, Place, Value};
use arguments::{Arguments, Checked, Refusal};
use files::{Allowance, Outcome, Source, Warnings};
use std::cell::OnceCell;
use std::fmt::Display;

const MAX_WARNINGS: usize = 10_000;
/// The steps that any file may take. An endless loop uses them up in a few seconds.
const MIN_STEPS: usize = 20_000_000;
/// Comparing so many names with a pattern is one step.
const NAMES_PER_STEP: usize = 32;

/// Commands for synthesis, placement and reports, on which no result here depends.
const WITHOUT_EFFECT: &str = "create_voltage_area group_path set_cost_priority set_critical_range \
    set_fix_hold set_fix_multiple_port_nets set_level_shifter_strategy set_level_shifter_threshold set_logic_dc \
    set_max_area set_max_dynamic_power set_max_leakage_power set_max_total_power set_min_capacitance \
    set_min_porosity set_min_pulse_width set_size_only set_wire_load_min_block_size suppress_msg unsuppress_msg";

struct Reader<'a> {
    allowance: &'a Allowance,
    library: &'a Library,
    netlist: &'a Netlist,
    constraints: Constraints,
    warnings: &'a mut Warnings,
    /// Of the command that is running.
    place: Place,
    units: Conventions,
    /// The character between the levels of a name, and the module that names start in.
    divider: char,
    current_module: Option<usize>,
    instances_at: OnceCell<Lists>,
    /// Each with whether it overrides the earlier ones on the same paths whatever their kind, and whether it holds.
    exceptions: Vec<(Exception, [bool; 2])>,
    /// The places of commands that can be judged only at the end of the file.
    generated_at: Vec<(usize, Place)>,
    ideal_at: Vec<(NetId, Place)>,
}

/// A command's name, its options, and what it does. An option that ends in `=` takes a value.
type Command<T> = (&'static str, &'static str, fn(&mut Reader, &Arguments) -> Checked<T>);

fn queries() -> impl Iterator<Item = &'static Command<Value>> {
    queries::COMMANDS.iter().chain(properties::COMMANDS)
}

fn settings() -> impl Iterator<Item = &'static Command<()>> {
    [environment::COMMANDS, clocks::COMMANDS, exceptions::COMMANDS, rules::COMMANDS].into_iter().flatten()
}

/// Like other tools, this takes `get_port` for `get_ports`.
fn find<T>(mut commands: impl Iterator<Item = &'static Command<T>>, name: &str) -> Option<&'static Command<T>> {
    commands.find(|command| command.0.strip_prefix(name).is_some_and(|rest| matches!(rest, "" | "s")))
}

/// Adds a file's constraints to `constraints`. After a failure, nothing is added.
pub fn read(
    source: &Source,
    library: &Library,
    netlist: &Netlist,
    constraints: &mut Constraints,
    warnings: &mut Warnings,
) -> Outcome<()> {
    // Each line may search all names a few times, so only a loop can run out of steps.
    let (names, lines) = (netlist.aliases.count() + netlist.instance_count(), source.line_at(source.text.len()));
    let allowance =
        &Allowance::new(MIN_STEPS + 64 * source.text.len() + 16 * names + lines * (4 * names / NAMES_PER_STEP));
    let mut reader = Reader {
        allowance,
        library,
        netlist,
        constraints: constraints.clone(),
        warnings,
        place: Place { file: source.name.as_str().into(), line: 1 },
        units: library.conventions.unwrap_or_default(),
        divider: '/',
        current_module: None,
        instances_at: OnceCell::new(),
        exceptions: Vec::new(),
        generated_at: Vec::new(),
        ideal_at: Vec::new(),
    };
    tcl::run(source, allowance, &mut reader)?;
    reader.finish_clocks()?;
    reader.finish_exceptions();
    *constraints = reader.constraints;
    Ok(())
}

impl Commands for Reader<'_> {
    fn run(&mut self, place: &Place, words: &[Value]) -> Result<Value, String> {
        self.place = place.clone();
        let name = words[0].as_str();
        self.dispatch(name.trim_start_matches("sta::"), &words[1..]).or_else(|refusal| match refusal {
            Refusal::Error(cause) => Err(format!("{name}: {cause}")),
            Refusal::Unsupported(cause) => {
                self.note(format_args!("{name:.60} is ignored: {cause}"));
                Ok(Value::default())
            }
        })
    }

    fn has(&self, name: &str) -> bool {
        find(queries(), name).is_some() || find(settings(), name).is_some()
    }

    fn warn(&mut self, place: &Place, cause: &str) {
        self.place = place.clone();
        self.note(cause);
    }
}

impl Reader<'_> {
    fn dispatch(&mut self, name: &str, words: &[Value]) -> Checked<Value> {
        self.spend(8)?;
        if let Some((_, options, run)) = find(queries(), name) {
            run(self, &Arguments::parse(words, options)?)
        } else if let Some((_, options, run)) = find(settings(), name) {
            run(self, &Arguments::parse(words, options)?).map(|()| Value::default())
        } else if name.starts_with("report_") && !words.iter().any(|word| word.as_str().starts_with('>'))
            || WITHOUT_EFFECT.split_whitespace().any(|known| known == name)
        {
            Ok(Value::default())
        } else {
            Err(Refusal::Unsupported("the command is not supported".into()))
        }
    }

    fn spend(&self, steps: usize) -> Checked<()> {
        let cause = "the script does not end within its limit of steps; is there an endless loop?";
        self.allowance.spend(steps).then_some(()).ok_or_else(|| Refusal::Error(cause.into()))
    }

    /// A warning at the present command.
    fn note(&mut self, cause: impl Display) {
        let cause: &dyn Display = match self.warnings.len() {
            ..MAX_WARNINGS => &cause,
            MAX_WARNINGS => &"there are more warnings from here on, which are left out",
            _ => return,
        };
        let message = format!("{}: {cause}", self.place);
        if self.warnings.last() != Some(&message) {
            self.warnings.push(message);
        }
    }

    fn instances_at(&self, net: NetId) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.instances_at.get_or_init(|| Lists::of_instances(self.netlist, self.netlist.net_count())).of(net)
    }
}
