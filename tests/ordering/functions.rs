//! Random functions, both as truth tables and in a manager, and the size of an order worked out from the tables alone.

use cudd::capi::*;
use fastrand::Rng;
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Bdd,
    Add,
    Zdd,
}

pub struct Functions {
    pub dd: *mut DdManager,
    pub variables: usize,
    form: Form,
    /// Bit i of a position is the value of variable i.
    tables: Vec<Vec<u8>>,
    roots: Vec<*mut DdNode>,
}

/// Noise, formulas, symmetric functions and mixtures of them, each over some of the variables.
fn random_table(random: &mut Rng, variables: usize, used: usize, depth: u32) -> Vec<u8> {
    let (support, flips, bits) = (used & random.usize(..), random.usize(..), random.u64(..));
    let positions = 0..1usize << variables;
    match if depth == 0 { random.u8(..6) } else { random.u8(4..20) } {
        0..3 => {
            let variable = random.usize(..variables.max(1));
            positions.map(|i| (((i & used) ^ flips) >> variable & 1) as u8).collect()
        }
        3..5 => positions.map(|i| (bits >> ((i ^ flips) & support).count_ones() & 1) as u8).collect(),
        5 => {
            let noise: Vec<_> = positions.clone().map(|_| u8::from(random.bool())).collect();
            positions.map(|i| noise[i & support]).collect()
        }
        operator => {
            let [f, g] = [(); 2].map(|()| random_table(random, variables, used, depth - 1));
            positions.map(|i| [f[i] & g[i], f[i] | g[i], f[i] ^ g[i]][usize::from(operator % 3)]).collect()
        }
    }
}

pub fn permutations(items: &[usize]) -> Vec<Vec<usize>> {
    let starting_with = |i: usize| {
        let rest = permutations(&[&items[..i], &items[i + 1..]].concat());
        rest.into_iter().map(move |rest| [&[items[i]], &rest[..]].concat())
    };
    if items.is_empty() { vec![Vec::new()] } else { (0..items.len()).flat_map(starting_with).collect() }
}

impl Functions {
    pub fn random(seed: u64, variables: usize, form: Form) -> Functions {
        let mut random = Rng::with_seed(seed);
        let used = if random.bool() { usize::MAX } else { random.usize(..) | random.usize(..) };
        let tables = (0..random.usize(1..=4)).map(|_| {
            let depth = random.u32(1..=4);
            let [low, high] = [depth, 1].map(|depth| random_table(&mut random, variables, used, depth));
            low.into_iter().zip(high).map(|(low, high)| low + if form == Form::Add { 2 * high } else { 0 }).collect()
        });
        Functions::new(tables.collect(), form)
    }

    pub fn new(tables: Vec<Vec<u8>>, form: Form) -> Functions {
        let variables = tables[0].len().ilog2();
        let dd = Cudd_Init(variables, if form == Form::Zdd { variables } else { 0 }, 8, 256, 0);
        let mut functions = Functions { dd, variables: variables as usize, form, tables, roots: Vec::new() };
        functions.roots = functions.tables.iter().map(|table| functions.build(table)).collect();
        functions
    }

    fn release(&self, f: *mut DdNode) {
        unsafe {
            if self.form == Form::Zdd { Cudd_RecursiveDerefZdd(self.dd, f) } else { Cudd_RecursiveDeref(self.dd, f) }
        }
    }

    /// Referenced.
    fn build(&self, table: &[u8]) -> *mut DdNode {
        let kept = |f| unsafe { (Cudd_Ref(f), f).1 };
        let dd = self.dd;
        if let [value] = *table {
            return kept(match (self.form, value) {
                (Form::Bdd, 0) => unsafe { Cudd_ReadLogicZero(dd) },
                _ => unsafe { Cudd_addConst(dd, value.into()) },
            });
        }
        let (index, (low, high)) = (table.len().ilog2() as i32 - 1, table.split_at(table.len() / 2));
        let (low, high) = (self.build(low), self.build(high));
        let (helper, f) = unsafe {
            let helper = kept(match self.form {
                Form::Bdd => Cudd_bddIthVar(dd, index),
                Form::Add => Cudd_addIthVar(dd, index),
                Form::Zdd => Cudd_zddChange(dd, high, index),
            });
            match self.form {
                Form::Bdd => (helper, kept(Cudd_bddIte(dd, helper, high, low))),
                Form::Add => (helper, kept(Cudd_addIte(dd, helper, high, low))),
                Form::Zdd => (helper, kept(Cudd_zddUnion(dd, helper, low))),
            }
        };
        [helper, high, low].into_iter().for_each(|part| self.release(part));
        f
    }

    pub fn reduce(&self, method: Cudd_ReorderingType) {
        let reduce = if self.form == Form::Zdd { Cudd_zddReduceHeap } else { Cudd_ReduceHeap };
        assert_eq!(unsafe { (reduce(self.dd, method, 0), Cudd_ReadErrorCode(self.dd)) }, (1, CUDD_NO_ERROR));
    }

    /// From the top down.
    pub fn order(&self) -> Vec<usize> {
        let index_at = if self.form == Form::Zdd { Cudd_ReadInvPermZdd } else { Cudd_ReadInvPerm };
        (0..self.variables as i32).map(|level| unsafe { index_at(self.dd, level) } as usize).collect()
    }

    /// The nodes of `variable` below the set `above`.
    fn width(&self, above: usize, variable: usize) -> usize {
        let (mut distinct, positions, bit) = (HashSet::new(), 0..1usize << self.variables, 1 << variable);
        // The manager itself keeps the family of all sets.
        let universe = (self.form == Form::Zdd).then(|| vec![1; positions.len()]);
        for table in self.tables.iter().chain(&universe) {
            for assigned in positions.clone().filter(|i| i & !above == 0) {
                let flip = if self.form == Form::Bdd { table[assigned] } else { 0 };
                let rest = positions.clone().filter(|i| i & (above | bit) == 0);
                let pairs: Vec<_> = rest.map(|i| [bit, 0].map(|value| table[assigned | value | i] ^ flip)).collect();
                if pairs.iter().any(|&[high, low]| high != if self.form == Form::Zdd { 0 } else { low }) {
                    distinct.insert(pairs);
                }
            }
        }
        distinct.len()
    }

    /// Gives the inner nodes in an order.
    pub fn measure(&self) -> impl FnMut(&[usize]) -> usize {
        let mut widths = HashMap::new();
        move |order| {
            let add_level = |(above, size), &variable: &usize| {
                let width = *widths.entry((above, variable)).or_insert_with(|| self.width(above, variable));
                (above | 1 << variable, size + width)
            };
            order.iter().fold((0, 0), add_level).1
        }
    }
}

impl Drop for Functions {
    fn drop(&mut self) {
        if std::thread::panicking() {
            return;
        }
        for (table, &root) in self.tables.iter().zip(&self.roots) {
            assert_eq!(self.build(table), root, "a function has changed");
            [root; 2].into_iter().for_each(|f| self.release(f));
        }
        unsafe {
            assert_eq!((Cudd_CheckZeroRef(self.dd), Cudd_DebugCheck(self.dd)), (0, 0));
            Cudd_Quit(self.dd);
        }
    }
}

pub struct Job(pub *mut Rumen_OrderJob);

fn take_bytes(write: impl FnOnce(*mut usize) -> *mut u8) -> Vec<u8> {
    let mut length = 0;
    let start = write(&mut length);
    unsafe { (std::slice::from_raw_parts(start, length).to_vec(), libc::free(start.cast())).0 }
}

impl Job {
    pub fn new(functions: &Functions, batches: i32) -> Job {
        Job(unsafe { Rumen_NewOrderJob(functions.dd, batches) })
    }

    pub fn read(bytes: &[u8]) -> Option<Job> {
        Some(Job(unsafe { Rumen_OrderJobFromBytes(bytes.as_ptr(), bytes.len()) })).filter(|job| !job.0.is_null())
    }

    pub fn bytes(&self) -> Vec<u8> {
        take_bytes(|length| unsafe { Rumen_OrderJobToBytes(self.0, length) })
    }

    pub fn results(&self) -> Vec<u8> {
        take_bytes(|length| unsafe { Rumen_OrderResultsToBytes(self.0, length) })
    }

    pub fn merge(&self, results: &[u8]) -> bool {
        unsafe { Rumen_MergeOrderResults(self.0, results.as_ptr(), results.len()) == 1 }
    }

    pub fn unsolved(&self) -> Vec<i32> {
        unsafe { (0..Rumen_OrderJobBatches(self.0)).filter(|&i| Rumen_OrderBatchIsSolved(self.0, i) == 0).collect() }
    }

    pub fn solve(&self, batch: i32) {
        assert_eq!(unsafe { Rumen_SolveOrderBatch(self.0, batch, None, std::ptr::null_mut()) }, 1);
    }

    pub fn nodes(&self) -> i64 {
        unsafe { Rumen_OrderJobNodes(self.0) }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        unsafe { Rumen_FreeOrderJob(self.0) }
    }
}
