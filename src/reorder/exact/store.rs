//! The cofactors of a problem's functions, hash-consed in its present order. Each is computed once.

use super::problem::{Problem, Set};
use crate::parallel::Poll;
use hashbrown::HashTable;
use kernel::processor::with_bit_counting;
use kernel::{Edge, Error, Fallible, Kind, Result, filled};

/// Roughly the nodes that are made or read between two polls.
const WORK_PER_POLL: usize = 1 << 15;

/// A node, with what the search needs to know about it.
#[derive(Clone, Copy, Default)]
pub struct Function {
    pub support: Set,
    pub node: u32,
    /// Where its cofactors start: a pair for each variable of the support. The last pair is its children.
    first_pair: u32,
}

#[derive(Clone, Copy, Default)]
struct Record {
    support: Set,
    first_pair: u32,
    stamp: u32,
}

pub struct Store {
    kind: Kind,
    records: Vec<Record>,
    /// `NULL` until computed.
    pairs: Vec<[Edge; 2]>,
    /// By variable, each node with its children.
    unique: Vec<HashTable<([Edge; 2], Edge)>>,
    /// Scratch space of `assign`.
    fetched: Vec<[Edge; 2]>,
    stamp: u32,
    work: usize,
    max_bytes: usize,
}

#[inline(always)]
fn hash(key: [Edge; 2]) -> u64 {
    let mixed = Edge::hash(key);
    mixed ^ mixed >> 32
}

impl Store {
    /// Nodes get the problem's numbers. Fails with `InvalidArgument` unless they are reduced and distinct.
    pub fn new(problem: &Problem, max_bytes: usize, poll: &mut Poll) -> Result<Store> {
        let (records, pairs, unique) = (Vec::new(), Vec::new(), filled(problem.variable_count(), HashTable::new())?);
        let mut store =
            Store { kind: problem.kind, records, pairs, unique, fetched: Vec::new(), stamp: 0, work: 0, max_bytes };
        store.records.try_resize(problem.leaves, Record::default())?;
        for (number, &(variable, [high, low])) in (problem.leaves..).zip(&problem.nodes) {
            if store.node(variable.into(), high, low)? != Edge::to_node(number) {
                return Err(Error::InvalidArgument);
            }
            store.spend(1, poll)?;
        }
        Ok(store)
    }

    /// A node's place in a table that is half full is counted with its record.
    pub fn bytes(&self) -> usize {
        (size_of::<Record>() + 26) * self.records.len() + size_of_val(self.pairs.as_slice())
    }

    /// Counts work, and now and then looks at the limits.
    #[inline(always)]
    fn spend(&mut self, work: usize, poll: &mut Poll) -> Result<()> {
        self.work += work;
        if self.work < WORK_PER_POLL {
            return Ok(());
        }
        self.work = 0;
        // Pairs are numbered in 32 bits.
        if self.bytes() > self.max_bytes.min(1 << 34) { Err(Error::MemoryLimit) } else { poll() }
    }

    #[inline(always)]
    pub fn function(&self, f: Edge) -> Function {
        let Record { support, first_pair, .. } = self.records[f.id()];
        Function { support, node: f.id() as u32, first_pair }
    }

    fn node(&mut self, variable: usize, high: Edge, low: Edge) -> Result<Edge> {
        if self.kind.is_redundant(high, low) {
            return Ok(low);
        }
        let children = [high.regular(), low.not_if(high.is_complement())];
        let (bytes, table) = (self.bytes(), &mut self.unique[variable]);
        if let Some(&(_, node)) = table.find(hash(children), |entry| entry.0 == children) {
            return Ok(node.not_if(high.is_complement()));
        }
        let support = 1 << variable | self.records[high.id()].support | self.records[low.id()].support;
        let (node, first_pair) = (Edge::to_node(self.records.len()), self.pairs.len());
        table.try_reserve(1, |entry| hash(entry.0)).map_err(|_| Error::out_of_memory(bytes))?;
        self.pairs.try_resize(first_pair + support.count_ones() as usize - 1, [Edge::NULL; 2])?;
        self.pairs.try_push(children)?;
        self.records.try_push(Record { support, first_pair: first_pair as u32, stamp: 0 })?;
        table.insert_unique(hash(children), (children, node), |entry| hash(entry.0));
        Ok(node.not_if(high.is_complement()))
    }

    #[inline(always)]
    fn pair_of(f: Function, x: usize) -> usize {
        f.first_pair as usize + (f.support & ((1 << x) - 1)).count_ones() as usize
    }

    /// Then and else.
    #[inline(always)]
    pub fn cofactors(&mut self, f: Edge, x: usize, poll: &mut Poll) -> Result<[Edge; 2]> {
        let function = self.function(f);
        if function.support >> x & 1 == 0 {
            return Ok([self.kind.skipped_high(f), f]);
        }
        Ok(self.branches(function, x, poll)?.map(|cofactor| cofactor.not_if(f.is_complement())))
    }

    /// The cofactors for a variable of the support.
    #[inline(always)]
    pub fn branches(&mut self, f: Function, x: usize, poll: &mut Poll) -> Result<[Edge; 2]> {
        let known = self.pairs[Store::pair_of(f, x)];
        if known[0] == Edge::NULL { self.compute(f, x, poll) } else { Ok(known) }
    }

    fn compute(&mut self, f: Function, x: usize, poll: &mut Poll) -> Result<[Edge; 2]> {
        self.spend(2, poll)?;
        let top = f.support.ilog2() as usize;
        let [high, low] = self.pairs[Store::pair_of(f, top)];
        let (high, low) = (self.cofactors(high, x, poll)?, self.cofactors(low, x, poll)?);
        let pair = [self.node(top, high[0], low[0])?, self.node(top, high[1], low[1])?];
        self.pairs[Store::pair_of(f, x)] = pair;
        Ok(pair)
    }

    fn next_stamp(&mut self) -> u32 {
        if self.stamp == u32::MAX {
            self.records.iter_mut().for_each(|record| record.stamp = 0);
            self.stamp = 0;
        }
        self.stamp += 1;
        self.stamp
    }

    /// Writes `f` at `list[*len]`, and counts it unless it is a leaf or has the stamp.
    #[inline(always)]
    fn list_once(records: &mut [Record], f: Edge, stamp: u32, list: &mut [Function], len: &mut usize) {
        let record = &mut records[f.id()];
        list[*len] = Function { support: record.support, node: f.id() as u32, first_pair: record.first_pair };
        *len += usize::from((record.stamp != stamp) & (record.support != 0));
        record.stamp = stamp;
    }

    /// Writes the distinct cofactors of `cut` for `x`, up to complement and without leaves, and returns their number.
    /// `room` has three places for each function of the cut.
    pub fn assign(&mut self, cut: &[Function], x: usize, room: &mut [Function], poll: &mut Poll) -> Result<usize> {
        self.spend(cut.len() + 8, poll)?;
        with_bit_counting(
            #[inline(always)]
            || self.list_cofactors(cut, x, room, poll),
        )
    }

    #[inline(always)]
    fn list_cofactors(&mut self, cut: &[Function], x: usize, room: &mut [Function], poll: &mut Poll) -> Result<usize> {
        let (stamp, (next, dependent)) = (self.next_stamp(), room.split_at_mut(2 * cut.len()));
        let mut len = 0;
        // Without a branch, as none could be predicted.
        for (i, &f) in cut.iter().enumerate() {
            (next[len], dependent[i - len]) = (f, f);
            self.records[f.node as usize].stamp = stamp;
            len += usize::from(f.support >> x & 1 == 0);
        }
        // All pairs are fetched before any is followed, so that their cache misses overlap.
        let dependent = &mut dependent[..cut.len() - len];
        if self.fetched.len() < dependent.len() {
            self.fetched.try_resize(2 * dependent.len(), [Edge::NULL; 2])?;
        }
        self.fetched.iter_mut().zip(&*dependent).for_each(|(pair, &f)| *pair = self.pairs[Store::pair_of(f, x)]);
        for (i, &f) in dependent.iter().enumerate() {
            if self.fetched[i][0] == Edge::NULL {
                self.fetched[i] = self.branches(f, x, poll)?;
            }
        }
        let records = &mut self.records[..];
        for cofactor in self.fetched[..dependent.len()].as_flattened() {
            Store::list_once(records, *cofactor, stamp, next, &mut len);
        }
        Ok(len)
    }

    /// The inner nodes of `cut` in the present order. `queue` is scratch space.
    pub fn size(&mut self, cut: &[Function], queue: &mut Vec<Function>, poll: &mut Poll) -> Result<usize> {
        let (stamp, mut len, mut done) = (self.next_stamp(), 0, 0);
        queue.try_resize(queue.len().max(cut.len()), Function::default())?;
        cut.iter()
            .for_each(|f| Store::list_once(&mut self.records, Edge::to_node(f.node as usize), stamp, queue, &mut len));
        while done < len {
            if len + 2 > queue.len() {
                queue.try_resize(2 * len + 2, Function::default())?;
            }
            for child in self.pairs[queue[done].first_pair as usize + queue[done].support.count_ones() as usize - 1] {
                Store::list_once(&mut self.records, child, stamp, queue, &mut len);
            }
            done += 1;
        }
        self.spend(len, poll).map(|()| len)
    }
}
