//! A scratch hash table from tuples of edges to edges.

use kernel::{Edge, Fallible, Result};

const SPARSE_KEYS: usize = 1024;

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
        // While the table fits the processor's cache, clearing more slots costs less than the collisions that it saves.
        let slots = (2 * keys + 2 * keys.min(SPARSE_KEYS)).next_power_of_two().max(16);
        self.shift = 64 - slots.ilog2();
        self.slots.clear();
        self.slots.try_resize(slots, ([Edge::NULL; N], Edge::NULL))
    }

    /// How many keys fit.
    pub fn capacity(&self) -> usize {
        self.slots.len() / 2 - (self.slots.len() / 4).min(SPARSE_KEYS)
    }

    /// The value of `key`, which becomes `value` if there is none.
    #[inline(always)]
    pub fn get_or_insert(&mut self, key: [Edge; N], value: Edge) -> Edge {
        self.open().get_or_insert(key, value)
    }

    /// For a loop, which can keep this in registers.
    #[inline(always)]
    pub fn open(&mut self) -> OpenTable<'_, N> {
        OpenTable { slots: &mut self.slots, shift: self.shift }
    }
}

pub struct OpenTable<'a, const N: usize> {
    slots: &'a mut [([Edge; N], Edge)],
    shift: u32,
}

impl<const N: usize> OpenTable<'_, N> {
    /// Only a collision takes a branch.
    #[inline(always)]
    pub fn get_or_insert(&mut self, key: [Edge; N], value: Edge) -> Edge {
        let mut slot = (Edge::hash(key) >> self.shift) as usize;
        loop {
            let entry = &mut self.slots[slot];
            let (old, is_vacant) = (entry.0, entry.0[0] == Edge::NULL);
            let difference = (0..N).fold(0, |bits, i| bits | (old[i].bits() ^ key[i].bits()));
            if difference.min(old[0].bits()) == 0 {
                *entry = (key, std::hint::select_unpredictable(is_vacant, value, entry.1));
                return entry.1;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}

/// Nodes or pairs that a level gives rise to, numbered from `first` on.
pub struct NewNodes<'a> {
    table: OpenTable<'a, 2>,
    list: &'a mut [[Edge; 2]],
    first: usize,
    pub len: usize,
}

impl<'a> NewNodes<'a> {
    /// There may be `most` of them. `list` gets their children.
    #[inline(always)]
    pub fn new(table: &'a mut PairTable, list: &'a mut Vec<[Edge; 2]>, first: usize, most: usize) -> Result<Self> {
        list.try_resize(list.len().max(most + 1), [Edge::NULL; 2])?;
        Ok(NewNodes { table: table.open(), list, first, len: 0 })
    }

    /// The one with these children, which make no redundant node.
    #[inline(always)]
    pub fn find_or_add(&mut self, high: Edge, low: Edge) -> Edge {
        let (children, new) =
            ([high.regular(), low.not_if(high.is_complement())], Edge::to_node(self.first + self.len));
        let found = self.table.get_or_insert(children, new);
        self.list[self.len] = children;
        self.len += usize::from(found == new);
        found.not_if(high.is_complement())
    }
}
