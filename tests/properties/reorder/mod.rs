//! Reordering methods. In a debug build each move also checks the size that its passes predicted.

mod groups;
mod linear;
mod sifting;

use crate::world::*;

/// Those that keep the variables as they are. Lazy sifting, which is for BDDs only, comes last.
const METHODS: [Cudd_ReorderingType; 18] = [
    CUDD_REORDER_RANDOM,
    CUDD_REORDER_RANDOM_PIVOT,
    CUDD_REORDER_SIFT,
    CUDD_REORDER_SIFT_CONVERGE,
    CUDD_REORDER_SYMM_SIFT,
    CUDD_REORDER_SYMM_SIFT_CONV,
    CUDD_REORDER_WINDOW2,
    CUDD_REORDER_WINDOW3,
    CUDD_REORDER_WINDOW4,
    CUDD_REORDER_WINDOW2_CONV,
    CUDD_REORDER_WINDOW3_CONV,
    CUDD_REORDER_WINDOW4_CONV,
    CUDD_REORDER_GROUP_SIFT,
    CUDD_REORDER_GROUP_SIFT_CONV,
    CUDD_REORDER_ANNEALING,
    CUDD_REORDER_GENETIC,
    RUMEN_REORDER_SEARCH,
    CUDD_REORDER_LAZY_SIFT,
];

impl World {
    fn is_zdd(&self) -> bool {
        self.flavour == Flavour::Zdd
    }

    fn order(&self) -> Vec<c_int> {
        let at = if self.is_zdd() { Cudd_ReadInvPermZdd } else { Cudd_ReadInvPerm };
        (0..self.variables as c_int).map(|level| unsafe { at(self.dd, level) }).collect()
    }

    fn node_count(&self) -> i64 {
        unsafe { if self.is_zdd() { Cudd_zddReadNodeCount(self.dd) } else { Cudd_ReadNodeCount(self.dd) } }
    }

    fn try_order(&self, mut order: Vec<c_int>) -> bool {
        unsafe {
            (if self.is_zdd() { Cudd_zddShuffleHeap } else { Cudd_ShuffleHeap })(self.dd, order.as_mut_ptr()) == 1
        }
    }

    fn reduce(&self, method: Cudd_ReorderingType) {
        let reduce = if self.is_zdd() { Cudd_zddReduceHeap } else { Cudd_ReduceHeap };
        assert_eq!(unsafe { reduce(self.dd, method, 0) }, 1, "method {method}");
    }

    /// Runs any method with any settings, which must keep the functions and add no nodes.
    fn reduce_somehow(&mut self) {
        let (dd, before) = (self.dd, self.node_count());
        let mut draw = || METHODS[self.random.usize(..METHODS.len() - usize::from(self.flavour == Flavour::Zdd))];
        // Annealing is slow, so it must be drawn three times.
        let method = (0..2).fold(draw(), |method, _| if method == CUDD_REORDER_ANNEALING { draw() } else { method });
        unsafe {
            Cudd_SetGroupcheck(dd, [CUDD_NO_CHECK, CUDD_GROUP_CHECK5, CUDD_GROUP_CHECK7][self.random.usize(..3)]);
            Cudd_SetSymmviolation(dd, 30 * self.random.i32(0..3));
            Cudd_SetArcviolation(dd, 50 * self.random.i32(0..3));
            Cudd_SetRecomb(dd, 50 * self.random.i32(-1..2));
            Cudd_SetPopulationSize(dd, 4);
            let [x, y] = [self.variable(), self.variable()].map(|index| index as c_int);
            assert_eq!(Cudd_bddSetPairIndex(dd, x, y) + Cudd_bddSetVarToBeGrouped(dd, x), 2);
        }
        self.reduce(method);
        assert!(self.node_count() <= before, "method {method}");
        self.pool.iter().for_each(|known| assert_eq!(self.read(self.flavour, known.node), known.table));
    }

    /// Adds a function that is symmetric in the same variables at each call, so that blocks form.
    fn add_symmetric_function(&mut self) {
        let (f, mask) = (self.invent(self.flavour), 0b0_0110_1011 & (self.points().end - 1));
        let sorted = |point: usize| {
            let ones = (point & mask).count_ones();
            point & !mask | assign(self.variables, |v| bit(mask, v) && (mask & ((1 << v) - 1)).count_ones() < ones)
        };
        let table = self.points().map(|point| f.table[sorted(point)]).collect();
        let known = self.build(self.flavour, table);
        self.expect(known.node, |point| known.table[point]);
    }
}

/// Takes `step` about once in `period` steps. Some of the others build a diagram, for the world to disturb.
fn explore_sparsely(flavours: &[Flavour], period: u8, step: impl Fn(&mut World)) {
    for &flavour in flavours {
        explore(flavour, |w| {
            if w.random.u8(..period) == 0 {
                step(w);
            } else if w.random.u8(..8) == 0 {
                w.invent(flavour);
            }
        });
    }
}

#[test]
fn every_method_keeps_functions_and_the_order_of_bound_variables() {
    explore_sparsely(&[Flavour::Bdd, Flavour::Add, Flavour::Zdd], 15, |w| unsafe {
        w.add_symmetric_function();
        let mask = if w.is_zdd() { 0 } else { w.mask() & w.mask() };
        let bound = |w: &World| w.order().into_iter().filter(|&v| bit(mask, v as usize)).collect::<Vec<_>>();
        let before = bound(w);
        before.iter().for_each(|&v| assert_eq!(Cudd_bddBindVar(w.dd, v), 1));
        w.reduce_somehow();
        assert_eq!(bound(w), before);
        before.iter().for_each(|&v| assert_eq!(Cudd_bddUnbindVar(w.dd, v), 1));
    });
}

#[test]
fn no_order_of_a_window_beats_a_converged_one() {
    explore_sparsely(&[Flavour::Bdd], 50, |w| {
        let width = w.random.usize(2..=4);
        w.reduce([CUDD_REORDER_WINDOW2_CONV, CUDD_REORDER_WINDOW3_CONV, CUDD_REORDER_WINDOW4_CONV][width - 2]);
        let (converged, size) = (w.order(), w.node_count());
        for _ in 0..12 {
            let (mut order, top) = (converged.clone(), w.random.usize(..w.variables - 1));
            w.random.shuffle(&mut order[top..w.variables.min(top + width)]);
            assert!(w.try_order(order) && w.node_count() >= size);
        }
    });
}
