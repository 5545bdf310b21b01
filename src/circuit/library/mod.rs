//! The cell library.
//!
//! A reader describes a cell by names and expressions, as a `draft`. `finish` turns that into a `cell`: `resolver`
//! looks up the names, and `arcs` and `energies` build its timing and power. Cells are made of the types in `function`
//! and `table`. `equivalence` compares cells by their `behaviour`, `conditions` applies the factors of `scaling`, and
//! `wire_load` estimates wires.

mod arcs;
mod behaviour;
mod cell;
mod conditions;
mod draft;
mod energies;
mod equivalence;
mod finish;
mod function;
mod resolver;
mod scaling;
mod table;
mod wire_load;

pub use cell::*;
pub use draft::{ArcDraft, BYTE, CellDraft, EnergyDraft, PinDraft, Role, StorageDraft};
pub use equivalence::PinMap;
pub use function::{Expression, StateTable, TruthTable};
pub use scaling::{Conditions, Scaled, Scaling};
pub use table::Table;
pub use wire_load::{WireLoad, WireTree};

use super::names::Names;
use files::Failure;
use hashbrown::HashMap;

#[derive(Clone, Default)]
pub struct Library {
    pub cells: Vec<Cell>,
    names: Names,
    /// The cells that could not be read, and why. Only a design that uses one is refused.
    pub flawed: HashMap<String, Failure>,
    /// The name of each Liberty library, and the end of its cells.
    pub parts: Vec<(String, usize)>,
    pub wire_loads: Vec<WireLoad>,
    pub default_wire_load: Option<usize>,
    /// Where there is no default: the model for designs up to each area.
    pub wire_load_selection: Vec<(f32, usize)>,
    pub conditions: Vec<Conditions>,
    /// The units and thresholds of the first file. Constraints are given in its units, and all slews are converted to
    /// its thresholds.
    pub conventions: Option<Conventions>,
}

#[derive(Clone, Copy)]
pub struct Conventions {
    /// Its units, in ns, fF and ns for each fF.
    pub time: f64,
    pub capacitance: f64,
    pub resistance: f64,
    /// For each edge, as shares of the swing: where a slew starts, where a delay is measured, and where a slew ends.
    pub thresholds: [[f32; 3]; 2],
    /// The time between the two outer thresholds, for a slew of 1 in a table.
    pub slew_derate: f32,
}

impl Default for Conventions {
    fn default() -> Conventions {
        Conventions {
            time: 1.0,
            capacitance: 1.0,
            resistance: 1e-3,
            thresholds: [[0.2, 0.5, 0.8]; 2],
            slew_derate: 1.0,
        }
    }
}

impl Conventions {
    /// How long a straight edge takes for its whole swing, at a slew of 1.
    pub fn swing_time(&self) -> f32 {
        let spans = self.thresholds.map(|[lower, _, upper]| upper - lower);
        2.0 * self.slew_derate / (spans[0] + spans[1])
    }
}

impl Library {
    /// Returns false, and adds nothing, if the name is taken.
    pub fn add(&mut self, cell: Cell) -> bool {
        let is_new = self.find(&cell.name).is_none();
        if is_new {
            self.names.push(&cell.name);
            self.cells.push(cell);
        }
        is_new
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names.find(name)
    }

    /// The name of the Liberty library that a cell came from.
    pub fn part_of(&self, cell: usize) -> &str {
        self.parts.iter().find(|part| cell < part.1).map_or("", |part| &part.0)
    }
}
