//! Finding and making the constants of ADDs.

use crate::manager::state::Manager;
use crate::nodes::edge::{CONSTANT_LEVEL, Edge, Kind};
use crate::nodes::node::{DEAD, FRESH};
use crate::sys::block::Block;
use crate::sys::error::Result;
use crate::unique::constant_chains::hash_by_number;
use crate::unique::constants::{ConstantIndex, cell_hash};
use crate::unique::node_lists::CONSTANTS_MARK;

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
        if epsilon != self.constant_index.epsilon() {
            self.constant_index.rehash(self, &self.arena, epsilon)?;
        }
        if let Some(known) = ConstantIndex::nearest(self, &self.arena, value, epsilon) {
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

    #[inline]
    pub fn start_constant_chains(&self) -> Result<()> {
        self.constant_chains.start(self.init_slots.get())
    }

    /// A constant that equals no other, for the client to give a value and a link.
    pub fn blank_constant(&self) -> Result<Edge> {
        while self.arena.available() == 0 || !self.constants.has_room_for(1) {
            self.make_room(|| &self.constants)?;
        }
        let node = self.arena.allocate();
        self.node(node).write(Kind::Bdd, CONSTANT_LEVEL, DEAD | FRESH, [0; 2], [0; 2]);
        self.constants.insert(hash_by_number(node), node);
        self.count_new_nodes(Kind::Bdd, &self.constants, 1);
        Ok(node)
    }

    /// For a hook that lets go of the values which the collection will free.
    pub(super) fn count_dead_chained_constants(&self) {
        if self.constant_chains.keys.get() > 0 {
            let mut dead = 0;
            self.update_counts();
            self.constant_chains.retain(&self.arena, |node| {
                dead += u32::from(node.references() == 0);
                true
            });
            self.constant_chains.dead.set(dead);
        }
    }

    pub(super) fn unchain_dead_constants(&self) {
        self.constant_chains.retain(&self.arena, |node| node.references() != 0);
        self.constant_chains.dead.set(0);
    }
}
