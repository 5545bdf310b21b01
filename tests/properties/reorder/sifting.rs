//! What sifting does beyond moving single variables.

use crate::world::*;

const METHODS: [Cudd_ReorderingType; 3] = [CUDD_REORDER_SIFT, CUDD_REORDER_SYMM_SIFT, CUDD_REORDER_GROUP_SIFT];

type Forbid = unsafe extern "C-unwind" fn(*mut DdManager, c_int);

/// A manager with sums of random products.
struct Sums(*mut DdManager);

impl Sums {
    /// Of the `variables`, only those in `used` occur.
    fn new(seed: u64, variables: u32, used: &[c_int]) -> Sums {
        let mut random = fastrand::Rng::with_seed(seed);
        unsafe {
            let dd = Cudd_Init(variables, 0, 8, 256, 0);
            let replace = |old: Node, new: Node| {
                Cudd_Ref(new);
                Cudd_RecursiveDeref(dd, old);
                new
            };
            for _ in 0..2 {
                let mut sum = Cudd_ReadLogicZero(dd);
                Cudd_Ref(sum);
                for _ in 0..7 {
                    let mut product = Cudd_ReadOne(dd);
                    Cudd_Ref(product);
                    for _ in 0..3 {
                        let variable = Cudd_bddIthVar(dd, used[random.usize(..used.len())]);
                        product = replace(product, Cudd_bddAnd(dd, product, variable));
                    }
                    sum = replace(sum, Cudd_bddOr(dd, sum, product));
                    Cudd_RecursiveDeref(dd, product);
                }
            }
            Sums(dd)
        }
    }

    fn order(&self) -> Vec<c_int> {
        unsafe { (0..Cudd_ReadSize(self.0)).map(|level| Cudd_ReadInvPerm(self.0, level)).collect() }
    }

    fn size_in(&self, mut order: Vec<c_int>) -> i64 {
        assert_eq!(unsafe { Cudd_ShuffleHeap(self.0, order.as_mut_ptr()) }, 1);
        unsafe { Cudd_ReadNodeCount(self.0) }
    }

    fn size_after(&self, method: Cudd_ReorderingType) -> i64 {
        assert_eq!(unsafe { Cudd_ReduceHeap(self.0, method, 0) }, 1);
        unsafe { Cudd_ReadNodeCount(self.0) }
    }

    /// Tries every move of one variable, until none gains.
    fn descend(&self) -> i64 {
        let (mut order, mut size) = (self.order(), self.size_in(self.order()));
        loop {
            let before = size;
            for (from, to) in (0..order.len().pow(2)).map(|i| (i / self.order().len(), i % self.order().len())) {
                let mut moved = order.clone();
                let variable = moved.remove(from);
                moved.insert(to, variable);
                let moved_size = self.size_in(moved.clone());
                if moved_size < size {
                    (order, size) = (moved, moved_size);
                }
            }
            if size == before {
                return self.size_in(order);
            }
        }
    }
}

impl Drop for Sums {
    fn drop(&mut self) {
        unsafe { Cudd_Quit(self.0) }
    }
}

#[test]
fn an_unused_variable_stays_below_its_neighbour() {
    let even: Vec<c_int> = (0..24).step_by(2).collect();
    for (seed, method) in (0..12).zip(METHODS.into_iter().cycle()) {
        let sums = Sums::new(seed, 24, &even);
        assert!(sums.size_in(sums.order()) > sums.size_after(method));
        assert!(sums.order().chunks(2).all(|pair| pair[1] == pair[0] + 1), "{:?}", sums.order());
    }
}

#[test]
fn runs_gain_where_no_single_variable_can() {
    let (all, mut gains) = ((0..14).collect::<Vec<c_int>>(), 0);
    for seed in 0..24 {
        let sums = Sums::new(seed, 14, &all);
        unsafe { Cudd_SetMaxGrowth(sums.0, 4.0) };
        let stuck = sums.descend();
        // Each reordering cuts the order into other runs.
        let sifted = (0..4).fold(stuck, |_, _| sums.size_after(CUDD_REORDER_SIFT));
        assert!(sifted <= stuck);
        gains += usize::from(sifted < stuck);
    }
    assert!(gains > 0);
}

#[test]
fn nothing_moves_if_no_variable_or_no_swap_is_allowed() {
    let some: Vec<c_int> = (0..16).filter(|index| index % 5 != 0).collect();
    for (method, forbid) in
        METHODS.into_iter().flat_map(|m| [(m, Cudd_SetSiftMaxVar as Forbid), (m, Cudd_SetSiftMaxSwap)])
    {
        let sums = Sums::new(1, 16, &some);
        let order = sums.order();
        unsafe { forbid(sums.0, 0) };
        sums.size_after(method);
        assert_eq!(sums.order(), order);
    }
}

#[test]
fn the_threshold_rises_fast_only_while_it_is_near_the_size() {
    let sums = Sums::new(2, 400, &(0..16).collect::<Vec<c_int>>());
    (0..20).for_each(|_| _ = sums.size_after(CUDD_REORDER_SIFT));
    let size = unsafe { Cudd_ReadKeys(sums.0) };
    let rise_from = |threshold| unsafe {
        Cudd_SetNextReordering(sums.0, threshold);
        sums.size_after(CUDD_REORDER_SIFT);
        Cudd_ReadNextReordering(sums.0) - threshold
    };
    assert_eq!([rise_from(3 * size), rise_from(5 * size)], [3 * size / 16, 20]);
}
