//! The constants of ADDs.
//!
//! Values closer than `epsilon` are one constant. To find such a neighbour for certain, a value is hashed by the
//! cell of a grid that it falls in, and a value near a border also looks in the next cell.

use crate::abi::layout::DdManager;
use crate::nodes::arena::Arena;
use crate::nodes::edge::Edge;
use crate::sys::block::Block;
use crate::sys::error::Result;
use crate::sys::fallible::gather;
use crate::unique::constant_chains::hash_by_number;
use crate::unique::subtable::{entry_for, node_of};
use std::cell::Cell;

const CELL_WIDTH_IN_EPSILONS: f64 = 64.0;

pub fn cell_hash(value: f64, epsilon: f64) -> u32 {
    let cell = value / (CELL_WIDTH_IN_EPSILONS * epsilon);
    // Further out, neighbouring doubles are more than `epsilon` apart.
    let key = if cell.abs() < 2f64.powi(52) { (cell + 0.5f64.copysign(cell)) as i64 as u64 } else { value.to_bits() };
    ((key ^ key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

/// How the subtable `DdManager::constants` is hashed.
#[derive(Default)]
pub struct ConstantIndex {
    epsilon: Cell<f64>,
}

impl ConstantIndex {
    /// The tolerance that the table is hashed for.
    #[inline(always)]
    pub fn epsilon(&self) -> f64 {
        self.epsilon.get()
    }

    /// The constant with this very value, or else the nearest that is less than `epsilon` away.
    pub fn nearest(visible: &DdManager, arena: &Arena, value: f64, epsilon: f64) -> Option<Edge> {
        let (mut nearest, mut distance) = (None, epsilon);
        let mut is_equal = |node: Edge| {
            let other = arena.node(node).value();
            if (other - value).abs() < distance {
                (nearest, distance) = (Some(node), (other - value).abs());
            }
            other.to_bits() == value.to_bits()
        };
        let home = cell_hash(value, epsilon);
        let (equal, passed) = visible.constants.find(home, &mut is_equal);
        visible.count_lookup(passed);
        if equal.is_ok() {
            return equal.ok();
        }
        for hash in [value - epsilon, value + epsilon].map(|border| cell_hash(border, epsilon)) {
            if hash != home {
                let _ = visible.constants.find(hash, &mut is_equal);
            }
        }
        nearest
    }

    /// Enters all constants anew, for another tolerance.
    #[cold]
    pub fn rehash(&self, visible: &DdManager, arena: &Arena, epsilon: f64) -> Result<()> {
        let entries = gather(visible.constants.all_entries().filter(|&entry| entry != 0))?;
        let max_keys = visible.constants.max_keys.get();
        visible.replace_entries(&visible.constants, Block::zeroed(visible.constants.slots.get() as usize)?);
        visible.constants.max_keys.set(max_keys);
        for entry in entries {
            let node = node_of(entry);
            let is_chained = visible.constant_chains.slots.get() > 0 && entry == entry_for(hash_by_number(node), node);
            let hash = if is_chained { hash_by_number(node) } else { cell_hash(arena.node(node).value(), epsilon) };
            visible.constants.insert(hash, node);
        }
        self.epsilon.set(epsilon);
        Ok(())
    }

    /// Whether the table leads to this constant.
    pub fn is_in_place(&self, visible: &DdManager, arena: &Arena, node: Edge) -> bool {
        let hashes = [cell_hash(arena.node(node).value(), self.epsilon.get()), hash_by_number(node)];
        hashes.into_iter().any(|hash| visible.constants.find(hash, |other| other == node).0.is_ok())
    }
}
