//! Numbers that stand for a list in the key of a cache entry, such as the replacements of a substitution. Calls that
//! pass an equal list get the same number, and so share their results.

use crate::nodes::edge::Edge;
use crate::sys::error::Result;
use crate::sys::fallible::Fallible;
use std::cell::{Cell, RefCell};

/// How many lists are known at once, and how many items they may have together.
const MAX_LISTS: usize = 256;
const MAX_ITEMS: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct Serial(u32);

impl Serial {
    /// A word that is no edge, as the constant 0 is never complemented. In a key, it says that the next word is a
    /// serial number, which a collection must not take for an edge.
    pub(crate) const MARK: Edge = Edge::ZERO.not_if(true);

    /// For `Operator::parameters`.
    #[inline]
    pub fn as_parameters(self) -> [Edge; 2] {
        [Serial::MARK, Edge::from_bits(self.0)]
    }
}

/// A list with its number.
pub struct Numbered {
    pub items: Vec<u32>,
    pub serial: Serial,
    hash: u64,
    /// Whether the items are edges. Such a list is forgotten when one of its nodes is collected.
    are_edges: bool,
}

#[derive(Default)]
pub struct Serials {
    /// The lists that are known, from the least recently used to the most.
    lists: RefCell<Vec<Numbered>>,
    items: Cell<usize>,
    next: Cell<u32>,
}

impl Serials {
    /// A number that no entry of the cache has. When the numbers wrap around, it calls `flush_cache`.
    pub fn new_serial(&self, flush_cache: impl FnOnce()) -> Serial {
        let serial = self.next.replace(self.next.get().wrapping_add(1));
        if serial == u32::MAX {
            flush_cache();
        }
        Serial(serial)
    }

    /// Gives `items` the number that an equal list had. Only `keep` keeps that for later calls.
    pub fn number(&self, items: Vec<u32>, are_edges: bool, flush_cache: impl FnOnce()) -> Numbered {
        let weighted = items.iter().zip((1u32..).step_by(2)).map(|(&item, weight)| u64::from(item) * u64::from(weight));
        let hash = weighted.fold(0, u64::wrapping_add);
        let is_equal = |list: &Numbered| list.hash == hash && list.are_edges == are_edges && list.items == items;
        let Some(position) = self.lists.borrow().iter().rposition(is_equal) else {
            return Numbered { items, serial: self.new_serial(flush_cache), hash, are_edges };
        };
        self.items.set(self.items.get() - items.len());
        self.lists.borrow_mut().remove(position)
    }

    /// The nodes that the list names must not have been collected meanwhile.
    pub fn keep(&self, list: Numbered) -> Result<()> {
        let mut lists = self.lists.borrow_mut();
        while !lists.is_empty() && (lists.len() == MAX_LISTS || self.items.get() + list.items.len() > MAX_ITEMS) {
            self.items.set(self.items.get() - lists.remove(0).items.len());
        }
        self.items.set(self.items.get() + list.items.len());
        lists.try_push(list)
    }

    pub(crate) fn retain(&self, is_kept: impl Fn(Edge) -> bool) {
        self.forget(|list| list.are_edges && !list.items.iter().all(|&item| is_kept(Edge::from_bits(item))));
    }

    pub(crate) fn clear(&self) {
        self.forget(|_| true);
    }

    fn forget(&self, is_void: impl Fn(&Numbered) -> bool) {
        let mut lists = self.lists.borrow_mut();
        lists.retain(|list| !is_void(list));
        self.items.set(lists.iter().map(|list| list.items.len()).sum());
    }
}
