//! The SDC reader. A file is interpreted, never executed.

mod arguments;
mod arithmetic;
mod commands;
mod objects;
mod tcl;

use super::constraints::Constraints;
use super::library::Library;
use super::netlist::Netlist;
use crate::files::{Allowance, Outcome, Source, Warnings};
use std::fmt::Display;

const MAX_WARNINGS: usize = 10_000;

struct Reader<'a> {
    allowance: &'a Allowance,
    source: &'a Source,
    library: &'a Library,
    netlist: &'a Netlist,
    constraints: Constraints,
    warnings: &'a mut Warnings,
    line: usize,
    /// ns and fF for each unit of the file.
    time_unit: f64,
    load_unit: f64,
}

/// Adds a file's constraints to `constraints`. After a failure, nothing is added.
pub fn read(
    source: &Source,
    library: &Library,
    netlist: &Netlist,
    constraints: &mut Constraints,
    warnings: &mut Warnings,
) -> Outcome<()> {
    let (time_unit, load_unit) = library.units.unwrap_or((1.0, 1.0));
    // Room to list the whole design some hundred times.
    let allowance = &Allowance::new((16 << 20) + 256 * source.text.len() + 4096 * netlist.aliases.count());
    let mut reader = Reader {
        allowance,
        source,
        library,
        netlist,
        constraints: constraints.clone(),
        warnings,
        line: 0,
        time_unit,
        load_unit,
    };
    tcl::Interpreter::run(source, allowance, &mut reader)?;
    *constraints = reader.constraints;
    Ok(())
}

impl Reader<'_> {
    fn warn(&mut self, cause: impl Display) {
        let cause: &dyn Display = match self.warnings.len() {
            ..MAX_WARNINGS => &cause,
            MAX_WARNINGS => &"there are more warnings from here on, which are left out",
            _ => return,
        };
        self.warnings.push(self.source.fail_on_line(self.line, cause).message);
    }
}
