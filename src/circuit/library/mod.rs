//! The cell library.

mod draft;
mod equivalence;
mod function;
mod table;

pub use draft::{ArcDraft, BYTE, CellDraft, EnergyDraft, PinDraft, Role};
pub use equivalence::PinMap;
pub use function::{StateTable, TruthTable};
pub use table::Table;

use super::names::Names;

#[derive(Clone, Default)]
pub struct Library {
    pub cells: Vec<Cell>,
    names: Names,
    pub wire_loads: Vec<WireLoad>,
    pub default_wire_load: Option<usize>,
    /// The first file's units of time and capacitance, in ns and fF. Constraints are given in these.
    pub units: Option<(f64, f64)>,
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
}

/// Estimates a wire from the number of pins that it drives.
#[derive(Clone)]
pub struct WireLoad {
    pub name: String,
    /// (fanout, length), by rising fanout.
    pub lengths: Vec<(f32, f32)>,
    /// The length for each pin beyond the listed fanouts.
    pub slope: f32,
    /// For each unit of length; the resistance in ns for each fF.
    pub capacitance: f32,
    pub resistance: f32,
    pub tree: WireTree,
}

/// How much of a wire's resistance lies before each pin.
#[derive(Clone, Copy)]
pub enum WireTree {
    BestCase,
    Balanced,
    WorstCase,
}

/// An estimated wire. The delay to a pin is `delay`, plus `resistance` times the pin's capacitance.
#[derive(Clone, Copy, Default)]
pub struct WireEstimate {
    pub capacitance: f32,
    pub delay: f32,
    pub resistance: f32,
}

impl WireLoad {
    pub fn estimate(&self, fanout: f32) -> WireEstimate {
        let above = self.lengths.partition_point(|point| point.0 < fanout);
        let length = match (above.checked_sub(1).map(|below| self.lengths[below]), self.lengths.get(above)) {
            (Some(low), Some(high)) => low.1 + (high.1 - low.1) * (fanout - low.0) / (high.0 - low.0),
            (Some(end), None) | (None, Some(&end)) => end.1 + (fanout - end.0) * self.slope,
            (None, None) => fanout * self.slope,
        };
        let capacitance = self.capacitance * length.max(0.0);
        let resistance = self.resistance
            * length.max(0.0)
            * match self.tree {
                WireTree::BestCase => 0.0,
                WireTree::Balanced => fanout.recip(),
                WireTree::WorstCase => fanout,
            };
        WireEstimate { capacitance, delay: resistance * capacitance / fanout, resistance }
    }
}

#[derive(Clone)]
pub struct Cell {
    pub name: String,
    pub area: f32,
    pub voltage: f32,
    /// `dont_use`, or a cell with a special duty, such as a level shifter: sizing neither picks nor replaces it.
    pub is_reserved: bool,
    pub pins: Vec<Pin>,
    /// Each bus with its pins, most significant first.
    pub buses: Vec<(String, Vec<usize>)>,
    pub supply_pins: Vec<String>,
    pub outputs: Vec<Output>,
    pub checks: Vec<SetupCheck>,
    /// In W. `None` if the library gives no figure.
    pub leakage: Option<StateTable>,
    /// What the cell does, for comparing cells; `None` if the library does not say all of it.
    behaviour: Option<equivalence::Behaviour>,
}

impl Cell {
    pub fn find_pin(&self, name: &str) -> Option<usize> {
        self.pins.iter().position(|pin| pin.name == name)
    }

    pub fn has_energy_data(&self) -> bool {
        self.pins.iter().any(|pin| !pin.energies.is_empty())
    }
}

#[derive(Clone)]
pub struct Pin {
    pub name: String,
    pub is_output: bool,
    pub capacitance: [f32; 2],
    pub max_load: f32,
    pub max_slew: f32,
    pub energies: Vec<Energy>,
}

/// One output pin, which is a gate of its own.
#[derive(Clone)]
pub struct Output {
    pub pin: usize,
    /// The pins that reach it without passing a register.
    pub inputs: Vec<Input>,
    /// Over `inputs`. `None` for a register's output, and where the library gives none.
    pub function: Option<TruthTable>,
    /// The arcs from clock edges.
    pub launches: Vec<Launch>,
}

#[derive(Clone)]
pub struct Input {
    pub pin: usize,
    pub arcs: Vec<Arc>,
    /// 1 in the states where a change of this pin changes the output.
    pub sensitivity: StateTable,
}

#[derive(Clone)]
pub struct Launch {
    pub pin: usize,
    pub edge: usize,
    pub arc: Arc,
}

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub enum Sense {
    Positive,
    Negative,
    #[default]
    Either,
}

impl Sense {
    /// Whether an edge at the input can cause this edge at the output.
    pub fn links(self, input: usize, output: usize) -> bool {
        self != if input == output { Sense::Negative } else { Sense::Positive }
    }
}

#[derive(Clone)]
pub struct Arc {
    pub sense: Sense,
    pub condition: Option<StateTable>,
    /// Delay and output slew for each edge at the output, by input slew and load.
    pub edges: [Option<(Table, Table)>; 2],
}

#[derive(Clone)]
pub struct SetupCheck {
    pub pin: usize,
    pub clock_pin: usize,
    pub clock_edge: usize,
    /// For each edge of the data, by clock slew and data slew.
    pub margins: [Option<Table>; 2],
}

/// The energy spent inside the cell when a pin toggles.
#[derive(Clone)]
pub struct Energy {
    /// For an output, the input that made it toggle.
    pub cause: Option<usize>,
    pub is_inverting: bool,
    /// Entries for different supply pins add up; those for one are alternatives.
    pub supply: usize,
    /// 1 in the states where this entry applies.
    pub condition: StateTable,
    /// By slew and load.
    pub tables: [Option<Table>; 2],
}
