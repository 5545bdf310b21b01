//! A cell as a file or a calling program describes it, by names and expressions, and how it becomes a `Cell`.

use super::*;

/// What a byte of memory costs of the allowance, whose unit is one step in evaluating a function.
pub const BYTE: usize = 2;

#[derive(Clone, Default)]
pub struct CellDraft {
    pub name: String,
    pub area: f32,
    pub voltage: f32,
    pub is_reserved: bool,
    pub kind: CellKind,
    pub pins: Vec<PinDraft>,
    /// They have no net, but arcs and functions may pass through them.
    pub internal_pins: Vec<PinDraft>,
    pub buses: Vec<(String, Vec<usize>)>,
    /// Each with its logic value.
    pub supply_pins: Vec<(String, bool)>,
    pub storage: Vec<StorageDraft>,
    /// In W, each after its supply pin and its condition.
    pub leakages: Vec<(Option<String>, Option<String>, f32)>,
    pub default_leakage: Option<f32>,
    pub notes: Vec<String>,
}

#[derive(Clone, Default)]
pub struct PinDraft {
    pub name: String,
    pub is_output: bool,
    pub is_two_way: bool,
    /// For late and for early paths.
    pub capacitance: [[f32; 2]; 2],
    /// `None` is the cell's.
    pub voltage: Option<f32>,
    pub max_load: Option<f32>,
    pub max_slew: Option<f32>,
    pub fanout: Option<f32>,
    pub function: Option<String>,
    pub three_state: Option<String>,
    pub arcs: Vec<ArcDraft>,
    pub energies: Vec<EnergyDraft>,
}

#[derive(Clone, Default)]
pub struct StorageDraft {
    /// Of the bit and of its complement.
    pub names: [String; 2],
    /// In a bank, its position and the bank's width.
    pub bit: Option<(usize, usize)>,
    pub is_latch: bool,
    pub trigger: Option<String>,
    pub data: Option<String>,
    pub clear: Option<String>,
    pub preset: Option<String>,
    /// The letters for the bit and its complement under both clear and preset.
    pub conflict: String,
    /// False if these fields leave out some of what it does.
    pub is_complete: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Combinational,
    /// From this edge of a clock to an output.
    Launch(usize),
    /// Against this edge of a clock.
    Check(CheckKind, usize),
}

#[derive(Clone, Default)]
pub struct ArcDraft {
    /// Names of pins or buses, separated by spaces.
    pub from: String,
    /// From every bit of a bus, even if the arc's own pin is in one of the same width.
    pub is_from_all_bits: bool,
    pub role: Role,
    /// `None` takes it from the function.
    pub sense: Option<Sense>,
    pub condition: Option<String>,
    pub delays: [Option<Table>; 2],
    pub slews: [Option<Table>; 2],
}

#[derive(Clone, Default)]
pub struct EnergyDraft {
    pub causes: String,
    pub supply: String,
    pub condition: Option<String>,
    pub tables: [Option<Table>; 2],
}
