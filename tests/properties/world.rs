//! A manager under stress, and diagrams paired with the tables that they should equal.

pub use cudd::capi::*;
pub use std::ffi::c_int;

pub type Node = *mut DdNode;

/// A value for each assignment; bit `i` of the position is variable `i`. For a ZDD, 1 marks a member.
pub type Table = Vec<f64>;

#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Bdd,
    Add,
    Zdd,
}

#[derive(Clone)]
pub struct Known {
    pub node: Node,
    pub table: Table,
}

impl Known {
    pub fn holds(&self, point: usize) -> bool {
        self.table[point] != 0.0
    }
}

pub struct World {
    pub dd: *mut DdManager,
    pub variables: usize,
    pub random: fastrand::Rng,
    pub flavour: Flavour,
    pub pool: Vec<Known>,
    /// Referenced until the step ends.
    temporaries: Vec<Node>,
}

pub fn not(f: Node) -> Node {
    f.map_addr(|address| address ^ 1)
}

pub fn bit(point: usize, variable: usize) -> bool {
    point >> variable & 1 != 0
}

/// `point` with each variable set as `value` says.
pub fn assign(variables: usize, value: impl Fn(usize) -> bool) -> usize {
    (0..variables).map(|variable| usize::from(value(variable)) << variable).sum()
}

/// The points that agree with `point` outside `mask`.
pub fn variations(point: usize, mask: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(mask), move |&part| (part != 0).then(|| (part - 1) & mask))
        .map(move |part| point & !mask | part)
}

/// Asked in the middle of operations, so that collections happen there too.
unsafe extern "C-unwind" fn collect_now(dd: *const std::ffi::c_void) -> c_int {
    let dd = dd.cast_mut().cast();
    unsafe {
        if Cudd_Random(dd) % 8 == 0 {
            cuddGarbageCollect(dd, 1);
        }
    }
    0
}

/// Runs `step` many times in many worlds: level by level always, soon and never.
pub fn explore(flavour: Flavour, step: impl Fn(&mut World)) {
    let seeds = std::env::var("RUMEN_SEEDS").map_or(36, |seeds| seeds.parse().unwrap());
    let (mut reorderings, mut collections) = (0, 0);
    for seed in 0..seeds {
        println!("seed {seed}");
        let mut world = World::new(flavour, seed);
        for _ in 0..150 {
            world.disturb();
            step(&mut world);
            world.end_step();
        }
        unsafe {
            reorderings += Cudd_ReadReorderings(world.dd);
            collections += Cudd_ReadGarbageCollections(world.dd);
        }
        world.finish();
    }
    assert!(reorderings > 10 * seeds as u32 && collections > 10 * seeds as i32);
}

impl World {
    fn new(flavour: Flavour, seed: u64) -> World {
        let mut random = fastrand::Rng::with_seed(seed);
        let variables = random.usize(3..=9);
        // Large operations outgrow the smaller memory target.
        let dd = Cudd_Init(variables as u32, variables as u32, 8, 1024, [0, 200][seed as usize % 2]);
        unsafe { Rumen_SetLevelwiseThreshold(dd, [0, 5, u32::MAX][seed as usize % 3]) };
        let mut world = World { dd, variables, random, flavour, pool: Vec::new(), temporaries: Vec::new() };
        for _ in 0..6 {
            let known = world.invent(flavour);
            world.expect(known.node, |point| known.table[point]);
        }
        world
    }

    pub fn points(&self) -> std::ops::Range<usize> {
        0..1 << self.variables
    }

    pub fn pick(&mut self) -> Known {
        if self.random.u8(..8) == 0 {
            return self.invent(self.flavour);
        }
        self.pool[self.random.usize(..self.pool.len())].clone()
    }

    /// A random function of some of the variables.
    pub fn invent(&mut self, flavour: Flavour) -> Known {
        let (mask, values) = (self.mask() | self.mask(), if flavour == Flavour::Add { 5 } else { 2 });
        let draws: Table = self.points().map(|_| f64::from(self.random.u8(..values))).collect();
        self.build(flavour, self.points().map(|point| draws[point & mask]).collect())
    }

    pub fn build(&mut self, flavour: Flavour, table: Table) -> Known {
        Known { node: self.expand(flavour, &table), table }
    }

    fn expand(&mut self, flavour: Flavour, table: &[f64]) -> Node {
        let dd = self.dd;
        let node = unsafe {
            match (table, flavour) {
                ([0.0], Flavour::Bdd) => Cudd_ReadLogicZero(dd),
                (&[value], _) => Cudd_addConst(dd, value),
                _ => {
                    let (index, (low, high)) = (table.len().ilog2() as c_int - 1, table.split_at(table.len() / 2));
                    let (high, low) = (self.expand(flavour, high), self.expand(flavour, low));
                    match flavour {
                        Flavour::Bdd => Cudd_bddIte(dd, Cudd_bddIthVar(dd, index), high, low),
                        Flavour::Add => Cudd_addIte(dd, self.keep(Cudd_addIthVar(dd, index)), high, low),
                        Flavour::Zdd => Cudd_zddUnion(dd, self.keep(Cudd_zddChange(dd, high, index)), low),
                    }
                }
            }
        };
        self.keep(node)
    }

    /// References `node` for the rest of the step.
    pub fn keep(&mut self, node: Node) -> Node {
        assert!(!node.is_null(), "error {}", unsafe { Cudd_ReadErrorCode(self.dd) });
        unsafe { Cudd_Ref(node) };
        self.temporaries.push(node);
        node
    }

    pub fn mask(&mut self) -> usize {
        self.random.usize(self.points())
    }

    pub fn variable(&mut self) -> usize {
        self.random.usize(..self.variables)
    }

    pub fn permutation(&mut self) -> Vec<c_int> {
        let mut permutation: Vec<_> = (0..self.variables as c_int).collect();
        self.random.shuffle(&mut permutation);
        permutation
    }

    /// Reads a diagram's table from the nodes themselves.
    pub fn read(&self, flavour: Flavour, root: Node) -> Table {
        let value = |point: usize| {
            let (mut f, mut negated, mut unseen) = (root, false, point);
            loop {
                negated ^= f.addr() & 1 != 0;
                let node = unsafe { &*f.map_addr(|address| address & !1) };
                if node.index == Cudd_ReadMaxIndex() {
                    return if negated || flavour == Flavour::Zdd && unseen != 0 {
                        0.0
                    } else {
                        unsafe { node.r#type.value }
                    };
                }
                let kids = unsafe { node.r#type.kids };
                f = if bit(point, node.index as usize) { kids.T } else { kids.E };
                unseen &= !(1 << node.index);
            }
        };
        self.points().map(value).collect()
    }

    /// Checks a result, and keeps it for later steps.
    pub fn expect<T: Into<f64>>(&mut self, node: Node, value: impl Fn(usize) -> T) {
        let table: Table = self.points().map(|point| value(point).into()).collect();
        self.keep(node);
        assert_eq!(self.read(self.flavour, node), table);
        assert!(self.pool.iter().all(|other| (other.node == node) == (other.table == table)), "not canonical");
        // Small whole numbers keep the arithmetic exact in any order.
        if table.iter().all(|value| value.fract() == 0.0 && value.abs() < 1000.0) {
            unsafe { Cudd_Ref(node) };
            self.pool.push(Known { node, table });
        }
    }

    fn disturb(&mut self) {
        let (dd, is_zdd) = (self.dd, self.flavour == Flavour::Zdd);
        unsafe {
            Cudd_UnregisterTerminationCallback(dd);
            Cudd_AutodynDisable(dd);
            Cudd_AutodynDisableZdd(dd);
            let live =
                if is_zdd { (*dd).keys_z.get() - (*dd).dead_z.get() } else { Cudd_ReadKeys(dd) - Cudd_ReadDead(dd) };
            let size = || if is_zdd { Cudd_zddReadNodeCount(dd) } else { Cudd_ReadNodeCount(dd) };
            match self.random.u8(..12) {
                0 => drop(cuddGarbageCollect(dd, 1)),
                1 | 8 | 9 => Cudd_RegisterTerminationCallback(dd, Some(collect_now), dd.cast()),
                2 => {
                    let before = size();
                    assert_eq!(if is_zdd { Cudd_zddReduceHeap } else { Cudd_ReduceHeap }(dd, CUDD_REORDER_SIFT, 0), 1);
                    assert!(size() <= before);
                }
                3 => {
                    let mut order = self.permutation();
                    assert_eq!(if is_zdd { Cudd_zddShuffleHeap } else { Cudd_ShuffleHeap }(dd, order.as_mut_ptr()), 1);
                    let at = if is_zdd { Cudd_ReadInvPermZdd } else { Cudd_ReadInvPerm };
                    assert!((0..).zip(order).all(|(level, index)| at(dd, level) == index));
                }
                4..8 => {
                    let enable = if is_zdd { Cudd_AutodynEnableZdd } else { Cudd_AutodynEnable };
                    enable(dd, CUDD_REORDER_SIFT);
                    Cudd_SetNextReordering(dd, live + self.random.u32(..12));
                }
                _ => {}
            }
        }
    }

    fn release(&mut self, node: Node) {
        let is_delayed = self.flavour == Flavour::Bdd && self.random.bool();
        unsafe { if is_delayed { Cudd_DelayedDerefBdd(self.dd, node) } else { Cudd_RecursiveDeref(self.dd, node) } }
    }

    fn end_step(&mut self) {
        std::mem::take(&mut self.temporaries).into_iter().for_each(|node| self.release(node));
        while self.pool.len() > 12 {
            let known = self.pool.swap_remove(self.random.usize(..self.pool.len()));
            assert_eq!(self.read(self.flavour, known.node), known.table, "a referenced node changed its function");
            self.release(known.node);
        }
        assert_eq!(unsafe { Cudd_DebugCheck(self.dd) }, 0);
    }

    fn finish(mut self) {
        std::mem::take(&mut self.pool).into_iter().for_each(|known| self.release(known.node));
        unsafe {
            assert_eq!((Cudd_CheckZeroRef(self.dd), Cudd_ReadErrorCode(self.dd)), (0, CUDD_NO_ERROR));
            Cudd_Quit(self.dd);
        }
    }
}
