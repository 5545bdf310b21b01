//! The constants of ADDs.
//!
//! Values closer than `epsilon` are one constant. To find such a neighbour for certain, a value is hashed by the
//! cell of a grid that it falls in, and a value near a border also looks in the next cell.

use super::constant_chains::hash_by_number;
use super::memory::Block;
use super::node::{DEAD, FRESH};
use super::node_lists::CONSTANTS_MARK;
use super::subtable::{entry_for, node_of};
use super::{CONSTANT_LEVEL, Edge, Kind, Manager, Result};
use std::cell::Cell;

const CELL_WIDTH_IN_EPSILONS: f64 = 64.0;

fn cell_hash(value: f64, epsilon: f64) -> u32 {
    let cell = value / (CELL_WIDTH_IN_EPSILONS * epsilon);
    // Further out, neighbouring doubles are more than `epsilon` apart.
    let key = if cell.abs() < 2f64.powi(52) { (cell + 0.5f64.copysign(cell)) as i64 as u64 } else { value.to_bits() };
    ((key ^ key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

impl Manager {
    pub(super) fn start_constants(&self) -> Result<()> {
        self.replace_entries(&self.constants, Block::zeroed(self.init_slots.get() as usize)?);
        self.constants.bind_var.set(CONSTANTS_MARK);
        // In the order of the numbers that `Edge` gives them.
        let predefined = [&self.one, &self.zero, &self.plusinfinity, &self.minusinfinity];
        for (field, value) in predefined.into_iter().zip([1.0, 0.0, f64::INFINITY, f64::NEG_INFINITY]) {
            let constant = self.constant(value)?;
            self.reference(constant);
            field.set(self.pointer(constant));
        }
        self.background.set(self.zero.get());
        Ok(())
    }

    #[inline]
    pub fn value(&self, constant: Edge) -> f64 {
        self.node(constant).value()
    }

    /// The ADD with this value everywhere.
    pub fn constant(&self, value: f64) -> Result<Edge> {
        let epsilon = self.epsilon.get().max(0.0);
        let value = match value {
            _ if value.is_nan() => f64::NAN,
            _ if value == 0.0 || value.abs() < epsilon => 0.0,
            _ => value,
        };
        if epsilon != self.hashed_epsilon.get() {
            self.rehash_constants(epsilon)?;
        }
        if let Some(known) = self.nearest_constant(value, epsilon) {
            return Ok(known);
        }
        if self.arena.available() == 0 || !self.constants.has_room_for(1) {
            self.make_room(|| &self.constants)?;
            return self.constant(value);
        }
        let node = self.arena.allocate();
        self.node(node).write(Kind::Bdd, CONSTANT_LEVEL, DEAD | FRESH, [value.to_bits() as usize, 0], [0; 2]);
        self.constants.insert(cell_hash(value, epsilon), node);
        self.count_new_nodes(Kind::Bdd, &self.constants, 1);
        Ok(node)
    }

    fn nearest_constant(&self, value: f64, epsilon: f64) -> Option<Edge> {
        let (mut nearest, mut distance) = (None, epsilon);
        let mut is_equal = |node: Edge| {
            let other = self.value(node);
            if (other - value).abs() < distance {
                (nearest, distance) = (Some(node), (other - value).abs());
            }
            other.to_bits() == value.to_bits()
        };
        let home = cell_hash(value, epsilon);
        let (equal, passed) = self.constants.find(home, &mut is_equal);
        self.count_lookup(passed);
        if equal.is_ok() {
            return equal.ok();
        }
        for hash in [value - epsilon, value + epsilon].map(|border| cell_hash(border, epsilon)) {
            if hash != home {
                let _ = self.constants.find(hash, &mut is_equal);
            }
        }
        nearest
    }

    #[cold]
    fn rehash_constants(&self, epsilon: f64) -> Result<()> {
        let entries = super::gather(self.constants.slots().iter().map(Cell::get).filter(|&entry| entry != 0))?;
        let max_keys = self.constants.max_keys.get();
        self.replace_entries(&self.constants, Block::zeroed(self.constants.slots.get() as usize)?);
        self.constants.max_keys.set(max_keys);
        for entry in entries {
            let node = node_of(entry);
            let is_chained = self.constant_chains.slots.get() > 0 && entry == entry_for(hash_by_number(node), node);
            let hash = if is_chained { hash_by_number(node) } else { cell_hash(self.value(node), epsilon) };
            self.constants.insert(hash, node);
        }
        self.hashed_epsilon.set(epsilon);
        Ok(())
    }

    /// Whether the table leads to this constant.
    pub(super) fn is_constant_in_place(&self, node: Edge) -> bool {
        let hashes = [cell_hash(self.value(node), self.hashed_epsilon.get()), hash_by_number(node)];
        hashes.into_iter().any(|hash| self.constants.find(hash, |other| other == node).0.is_ok())
    }
}
