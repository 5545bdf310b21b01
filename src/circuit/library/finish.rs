//! From a draft to a `Cell`.

use super::draft::CellDraft;
use super::resolver::{Checked, Resolver};
use super::*;
use files::Allowance;

impl CellDraft {
    pub const TOO_COMPLEX: &str = "the buses and functions expand to far more than a file of this size may hold";

    /// For cells whose description takes so many bytes.
    pub fn allowance(bytes: usize) -> Allowance {
        Allowance::new((1 << 28) + 8192 * bytes)
    }

    pub fn finish(&self, allowance: &Allowance) -> Checked<Cell> {
        let resolved = self.resolve(allowance);
        if allowance.is_overdrawn() { Err(CellDraft::TOO_COMPLEX.into()) } else { resolved }
            .map_err(|cause| format!("cell {}: {cause}", self.name))
    }

    fn resolve(&self, allowance: &Allowance) -> Checked<Cell> {
        let resolver = Resolver::new(self, allowance)?;
        let (pins, checks, storage) = (0..self.pins.len(), resolver.checks()?, resolver.storage()?);
        let outputs = pins.clone().filter(|&pin| self.pins[pin].is_output);
        let outputs = outputs.map(|pin| resolver.output(pin, &checks, &storage)).collect::<Checked<Vec<_>>>()?;
        Ok(Cell {
            name: self.name.clone(),
            area: self.area,
            voltage: self.voltage,
            is_reserved: self.is_reserved,
            kind: self.kind,
            pins: pins.map(|pin| resolver.pin(pin, &outputs)).collect::<Checked<_>>()?,
            buses: self.buses.clone(),
            supply_pins: self.supply_pins.iter().map(|pin| pin.0.clone()).collect(),
            leakage: resolver.leakage()?,
            behaviour: resolver.behaviour(&outputs, &storage)?,
            notes: self.notes.clone(),
            scaling: None,
            checks,
            storage,
            outputs,
        })
    }
}
