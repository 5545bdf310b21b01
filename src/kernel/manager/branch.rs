//! Finding and making inner nodes, and getting the memory for them.

use crate::abi::layout::DdSubtable;
use crate::abi::visible::count;
use crate::manager::state::Manager;
use crate::nodes::arena::STEP_NODES;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::node::{DEAD, FRESH, Node};
use crate::nodes::term::Term;
use crate::sys::error::{Error, Result};
use crate::sys::threads::pace::Pace;
use crate::unique::insert_buffer::InsertBuffer;
use crate::unique::subtable::{SLOT_BYTES, entry_for, node_hash, normal_form, slots_for};

impl Manager {
    /// The diagram that branches at `level` to `high` and `low`, which both lie below it.
    #[inline(always)]
    pub fn branch(&self, kind: Kind, level: Level, high: Edge, low: Edge) -> Result<Edge> {
        if kind.is_redundant(high, low) {
            return Ok(low);
        }
        let (children, negate) = normal_form(high, low);
        if cfg!(feature = "debug") {
            assert!(children.iter().all(|&child| self.level(kind, child) > level), "children above their parent");
        }
        let node = match kind {
            Kind::Bdd => self.find_or_make::<false>(level, children[0], children[1]),
            Kind::Zdd => self.find_or_make::<true>(level, children[0], children[1]),
        };
        Ok(node?.not_if(negate))
    }

    /// Like `branch`. The result is often one of the operands, so a large manager first compares the `likely` ones,
    /// which spares it a search that waits for memory.
    #[inline(always)]
    pub fn branch_like(&self, kind: Kind, likely: &[Term], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        if self.insert_buffer.is_in_use() {
            let ((children, negate), nodes, mut found) = (normal_form(high, low), self.arena.view(), Edge::NULL);
            for term in likely {
                let is_it = (term.level == level) & nodes.has_children(nodes.node(term.edge), children);
                found = std::hint::select_unpredictable(is_it, term.edge.regular(), found);
            }
            if found != Edge::NULL {
                return Ok(found.not_if(negate));
            }
        }
        self.branch(kind, level, high, low)
    }

    /// The children are in normal form. They are separate arguments, so that they are passed in registers.
    #[inline(never)]
    fn find_or_make<const ZDD: bool>(&self, level: Level, high: Edge, low: Edge) -> Result<Edge> {
        let (kind, children) = (if ZDD { Kind::Zdd } else { Kind::Bdd }, [high, low]);
        // SAFETY: only `add_after_upkeep` runs callbacks, and the table is not used after that.
        let table = unsafe { self.variables_of(kind).subtable_in_use(level) };
        let (hash, index) = (node_hash(children), self.index_at(kind, level));
        let has_room = || table.has_room_for(1) && self.arena.available() > 0 && self.headroom(kind) > 0;
        if self.insert_buffer.is_in_use() {
            let slot = match self.insert_buffer.find(self.arena.view(), index, hash, children) {
                Ok(node) => return Ok(node),
                Err(slot) => slot,
            };
            if self.insert_buffer.is_young(&self.arena, high) | self.insert_buffer.is_young(&self.arena, low) {
                if !has_room() {
                    return self.add_after_upkeep(kind, level, children);
                }
                self.count_lookup(0);
                let node = self.new_node(kind, index, table, children);
                if self.insert_buffer.add((kind, level), table, slot, entry_for(hash, node)) {
                    self.flush_insert_buffer();
                    self.arena.prefault_ahead(&self.threads, 0);
                }
                return Ok(node);
            }
        }
        match self.find(table, hash, children) {
            Ok(node) => Ok(node),
            Err(slot) if has_room() => {
                let node = self.new_node(kind, index, table, children);
                table.occupy(slot, hash, node);
                Ok(node)
            }
            Err(_) => self.add_after_upkeep(kind, level, children),
        }
    }

    /// Makes a node for which something must happen first: a reordering, a test of the node limit, a collection or
    /// growth.
    #[cold]
    #[inline(never)]
    fn add_after_upkeep(&self, kind: Kind, level: Level, children: [Edge; 2]) -> Result<Edge> {
        let _scope = self.hold_all(children)?;
        self.enforce_node_limits(kind)?;
        // SAFETY: `make_room` asks for the table anew after a callback has changed the manager.
        self.make_room(|| unsafe { self.subtable(kind, level) })?;
        Ok(self.find_or_add(kind, level, children))
    }

    #[inline(always)]
    pub(super) fn find(&self, table: &DdSubtable, hash: u32, children: [Edge; 2]) -> std::result::Result<Edge, usize> {
        let nodes = self.arena.view();
        // SAFETY: a table holds only nodes that the manager has made.
        let (found, passed) = table.find(
            hash,
            #[inline(always)]
            |node| nodes.has_children(unsafe { nodes.node_unchecked(node) }, children),
        );
        self.count_lookup(passed);
        found
    }

    /// For callers that have reserved a node and a slot. Ignores the limits, and never collects or reorders.
    pub(crate) fn find_or_add(&self, kind: Kind, level: Level, children: [Edge; 2]) -> Edge {
        self.flush_insert_buffer();
        // SAFETY: no callback runs below.
        let (table, hash) = (unsafe { self.variables_of(kind).subtable_in_use(level) }, node_hash(children));
        self.find(table, hash, children).unwrap_or_else(|slot| {
            let node = self.new_node(kind, self.index_at(kind, level), table, children);
            table.occupy(slot, hash, node);
            node
        })
    }

    /// Makes a node, dead until something references it. The caller enters it in `table`.
    #[inline(always)]
    fn new_node(&self, kind: Kind, index: u32, table: &DdSubtable, children: [Edge; 2]) -> Edge {
        let node = self.arena.allocate();
        self.write_node(node, kind, index, DEAD | FRESH, children);
        self.count_new_nodes(kind, table, 1);
        node
    }

    #[inline(always)]
    pub(super) fn write_node(&self, node: Edge, kind: Kind, index: u32, flags: u64, children: [Edge; 2]) {
        let nodes = self.arena.view();
        assert!(node.max(children[0]).max(children[1]).id() < self.arena.capacity());
        // SAFETY: just checked.
        unsafe { nodes.write(node, kind, index, flags, children) };
    }

    /// Counts new nodes as made and as dead. The `keys` of their table are counted when they enter it.
    #[inline(always)]
    pub(crate) fn count_new_nodes(&self, kind: Kind, table: &DdSubtable, nodes: usize) {
        let (keys, dead) = self.counters(kind);
        for counter in [keys, dead, &table.dead] {
            counter.set(counter.get() + nodes as u32);
        }
        self.roots.set_unpinned(self.roots.unpinned() + nodes as i64);
        count(&self.allocated, nodes);
    }

    /// Gets one free node and one slot of `table`, by collecting or by growing. May run callbacks.
    pub(super) fn make_room<'a>(&'a self, table: impl Fn() -> &'a DdSubtable) -> Result<()> {
        if self.arena.available() == 0 {
            self.poll()?;
            self.collect_if_worthwhile()?;
        }
        let reserve = || self.reserve_slots_within_limits(&table, 1).and_then(|()| self.reserve_nodes(1));
        reserve().or_else(|error| {
            error.unless_lack_of_memory()?;
            self.collect_in_operation()?;
            reserve()
        })
    }

    /// Grows the arena until `nodes` are free.
    pub(crate) fn reserve_nodes(&self, nodes: usize) -> Result<()> {
        let needed = nodes.saturating_sub(self.arena.available()).next_multiple_of(STEP_NODES);
        if needed == 0 {
            return Ok(());
        }
        let mut step = self.arena.growth_for(needed);
        let maps_ahead = self.spare_memory() / 16 > step * size_of::<Node>();
        // Near a limit, take what can still be had.
        while let Err(error) = self.afford(step * size_of::<Node>()).and_then(|()| self.arena.grow(step, maps_ahead)) {
            if step == needed {
                return Err(error);
            }
            step = (step / 2).next_multiple_of(STEP_NODES).max(needed);
        }

        self.review_limits();
        Ok(())
    }

    /// Like `reserve_slots`, but it polls the limits and so may run callbacks. `table` finds the table anew after one.
    #[inline]
    pub(crate) fn reserve_slots_within_limits<'a>(
        &'a self,
        table: impl Fn() -> &'a DdSubtable,
        keys: usize,
    ) -> Result<()> {
        self.with_pauses(|pace| self.reserve_slots(table(), keys, pace))
    }

    /// Grows `table` until `keys` more nodes fit. Short of memory, it lets the table get crowded instead.
    pub(super) fn reserve_slots(&self, table: &DdSubtable, keys: usize, pace: &mut Pace) -> Result<()> {
        if table.has_room_for(keys) {
            return Ok(());
        }
        let (wanted, slots) = (table.keys.get() as usize + keys, table.slots.get() as usize);
        let crowded = slots / 8 * 7;
        let larger = slots_for(wanted);
        match self.afford(larger * SLOT_BYTES).and_then(|()| self.resize_subtable(table, larger, pace)) {
            Err(error) if wanted <= crowded => {
                error.unless_lack_of_memory()?;
                self.note_shortage(error);
                table.max_keys.set(crowded as u32);
                Ok(())
            }
            result => result,
        }
    }

    pub(super) fn resize_subtable(&self, table: &DdSubtable, slots: usize, pace: &mut Pace) -> Result<()> {
        let old = table.slots.get();
        if slots > 1 << 31 {
            return Err(Error::out_of_memory(slots * SLOT_BYTES));
        }
        self.flush_insert_buffer();
        table.resize(slots, pace)?;
        self.trace(format_args!("rehashing: keys {} dead {} new size {slots}\n", table.keys.get(), table.dead.get()));
        self.slots.set((self.slots.get() - old).saturating_add(slots as u32));
        self.review_limits();
        Ok(())
    }

    /// Afterwards every node is in its table.
    #[inline]
    pub(crate) fn flush_insert_buffer(&self) {
        // SAFETY: a flush runs no callback.
        self.insert_buffer.flush(&self.arena, |kind, level| unsafe { self.subtable(kind, level) });
    }

    /// Takes the insert buffer into use once the tables are large. If memory is refused, the manager does without.
    pub(super) fn review_insert_buffer(&self) {
        let is_wanted = InsertBuffer::suits(self.slots.get());
        if is_wanted != self.insert_buffer.is_in_use() {
            self.flush_insert_buffer();
            self.insert_buffer.set_in_use(is_wanted).unwrap_or_else(|error| self.note_shortage(error));
        }
    }
}
