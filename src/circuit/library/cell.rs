//! A cell as the analyses use it. Pins are known by their numbers.

use super::behaviour::Behaviour;
use super::function::{Expression, StateTable, TruthTable, mean_of};
use super::scaling::Scaling;
use super::table::Table;

#[derive(Clone)]
pub struct Cell {
    pub name: String,
    pub area: f32,
    /// Of its main supply. NaN if no library gives one.
    pub voltage: f32,
    /// `dont_use`, or a cell with a special duty, such as a level shifter: sizing neither picks nor replaces it.
    pub is_reserved: bool,
    pub kind: CellKind,
    pub pins: Vec<Pin>,
    /// Each bus with its pins, most significant first.
    pub buses: Vec<(String, Vec<usize>)>,
    pub supply_pins: Vec<String>,
    pub outputs: Vec<Output>,
    pub checks: Vec<Check>,
    pub storage: Vec<Storage>,
    /// In W. `None` if the library gives no figure.
    pub leakage: Option<StateTable>,
    /// Warnings for a design that uses the cell.
    pub notes: Vec<String>,
    pub scaling: Option<Scaling>,
    /// What the cell does, for comparing cells; `None` if the library does not say all of it.
    pub(super) behaviour: Option<Behaviour>,
}

/// What the library says that a cell is for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum CellKind {
    #[default]
    Standard,
    ClockGate,
    Macro,
    Pad,
}

impl Cell {
    pub fn find_pin(&self, name: &str) -> Option<usize> {
        self.pins.iter().position(|pin| pin.name == name)
    }

    pub fn has_energy_data(&self) -> bool {
        self.pins.iter().any(|pin| !pin.energies.is_empty())
    }

    /// Whether a clock edge starts or ends paths at it.
    #[inline]
    pub fn is_clocked(&self) -> bool {
        !self.checks.is_empty() || self.outputs.iter().any(|output| !output.launches.is_empty())
    }

    #[inline]
    pub fn is_clock_pin(&self, pin: usize) -> bool {
        self.checks.iter().any(|check| check.clock_pin == pin)
            || self.outputs.iter().flat_map(|output| &output.launches).any(|launch| launch.pin == pin)
    }

    #[inline]
    pub fn is_latch(&self) -> bool {
        self.outputs.iter().any(|output| !output.transparent.is_empty())
    }
}

#[derive(Clone)]
pub struct Pin {
    pub name: String,
    /// True for a two-way pin too, if the cell ever drives it.
    pub is_output: bool,
    pub is_two_way: bool,
    /// For late paths and power, and for early paths.
    pub capacitance: [[f32; 2]; 2],
    /// The voltage between its low and its high level.
    pub voltage: f32,
    pub max_load: f32,
    pub max_slew: f32,
    /// For an input, its fanout load. For an output, the limit on the sum of those that it drives.
    pub fanout: f32,
    pub energies: Vec<Energy>,
}

/// One output pin, which is a gate of its own.
#[derive(Clone, Default)]
pub struct Output {
    pub pin: usize,
    /// The pins that reach it without passing a register.
    pub inputs: Vec<Input>,
    /// Over `inputs`; 0 where the output floats. `None` for a register's output, and where the library gives none.
    pub function: Option<TruthTable>,
    /// For a three-state output, 1 in the states where it drives.
    pub enabled: Option<StateTable>,
    /// Its function, if that depends on the cell's `storage`.
    pub stored: Option<Expression>,
    /// The arcs from clock edges.
    pub launches: Vec<Launch>,
    /// The arcs from the data pins of a latch.
    pub transparent: Vec<(usize, Arc)>,
}

impl Output {
    /// The probability that the output is 1, given that of each pin, if the function is known.
    pub fn probability(&self, of_pin: impl Fn(usize) -> f32 + Copy) -> Option<f32> {
        Some(mean_of(self.function.as_ref()?, f32::from, self.inputs.len(), |i| of_pin(self.inputs[i].pin)))
    }

    /// If it shows a stored bit as it is: which of `Cell::storage`, and whether inverted. The cell has `pins` pins.
    #[inline]
    pub fn shown_state(&self, pins: usize) -> Option<(usize, bool)> {
        let (variable, is_negated) = self.stored.as_ref()?.literal()?;
        let state = variable.checked_sub(pins)?;
        Some((state / 2, (state % 2 == 1) != is_negated))
    }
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
    /// This edge of the input causes both edges of the output, as at a clock or an enable.
    Edge(u8),
}

impl Sense {
    /// Whether an edge at the input can cause this edge at the output.
    #[inline]
    pub fn links(self, input: usize, output: usize) -> bool {
        match self {
            Sense::Positive => input == output,
            Sense::Negative => input != output,
            Sense::Either => true,
            Sense::Edge(edge) => input == usize::from(edge),
        }
    }
}

#[derive(Clone)]
pub struct Arc {
    pub sense: Sense,
    pub condition: Option<StateTable>,
    /// Delay and output slew for each edge at the output, by input slew and load.
    pub edges: [Option<(Table, Table)>; 2],
}

impl Arc {
    /// The pairs of an edge at the input and one that it causes at the output.
    #[inline]
    pub fn transitions(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let pairs = [(0, 0), (1, 0), (0, 1), (1, 1)].into_iter();
        pairs.filter(|&(from, to)| self.edges[to].is_some() && self.sense.links(from, to))
    }

    pub fn inverts(&self) -> bool {
        self.transitions().all(|(from, to)| from != to)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CheckKind {
    Setup,
    Hold,
    Recovery,
    Removal,
}

impl CheckKind {
    /// `LATE` or `EARLY`: the paths that it limits.
    #[inline]
    pub fn corner(self) -> usize {
        usize::from(matches!(self, CheckKind::Hold | CheckKind::Removal))
    }
}

#[derive(Clone)]
pub struct Check {
    pub kind: CheckKind,
    pub pin: usize,
    pub clock_pin: usize,
    pub clock_edge: usize,
    pub condition: Option<StateTable>,
    /// For each edge of the data, by clock slew and data slew.
    pub margins: [Option<Table>; 2],
}

/// One stored bit. In its expressions and those of the outputs, the variables after the pins are the cell's stored
/// bits, each followed by its complement.
#[derive(Clone)]
pub struct Storage {
    /// A latch takes `data` while `trigger` holds; a flip-flop, when it begins to.
    pub is_latch: bool,
    pub trigger: Expression,
    pub data: Expression,
    pub clear: Expression,
    pub preset: Expression,
    /// Whether it holds 1 when clear and preset are both active.
    pub preset_wins: bool,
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
