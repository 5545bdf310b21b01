//! A scratch hash table from tuples of edges to edges.

use crate::kernel::{Edge, Fallible, Result};

pub type PairTable = Table<2>;

#[derive(Default)]
pub struct Table<const N: usize> {
    /// Key and value; a first edge of `NULL` marks a vacancy.
    slots: Vec<([Edge; N], Edge)>,
    shift: u32,
}

impl<const N: usize> Table<N> {
    /// Empties the table and sizes it for this many keys.
    pub fn reset(&mut self, keys: usize) -> Result<()> {
        let slots = (2 * keys).next_power_of_two().max(16);
        self.shift = 64 - slots.ilog2();
        self.slots.clear();
        self.slots.try_resize(slots, ([Edge::NULL; N], Edge::NULL))
    }

    /// How many keys fit.
    pub fn capacity(&self) -> usize {
        self.slots.len() / 2
    }

    /// The value of `key`, which becomes `value` if there is none.
    #[inline(always)]
    pub fn get_or_insert(&mut self, key: [Edge; N], value: Edge) -> Edge {
        let mask = self.slots.len() - 1;
        let mut slot = (Edge::hash(key) >> self.shift) as usize;
        loop {
            let entry = &mut self.slots[slot & mask];
            if entry.0 == key {
                return entry.1;
            }
            if entry.0[0] == Edge::NULL {
                *entry = (key, value);
                return value;
            }
            slot += 1;
        }
    }
}
