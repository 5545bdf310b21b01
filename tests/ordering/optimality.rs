//! The search against all n! orders.

use crate::functions::{Form, Functions, Job, permutations};
use cudd::capi::*;
use fastrand::Rng;

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("RUMEN_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

fn all_orders(variables: usize) -> Vec<Vec<usize>> {
    permutations(&Vec::from_iter(0..variables))
}

fn assert_best_of<'a>(functions: &Functions, orders: impl Iterator<Item = &'a Vec<usize>>, seed: u64) {
    let mut size = functions.measure();
    let context = format!("seed {seed}, {} variables", functions.variables);
    assert_eq!(Some(size(&functions.order())), orders.map(|order| size(order)).min(), "{context}");
}

#[test]
fn exact_equals_brute_force() {
    for variables in 0..=8 {
        let orders = all_orders(variables);
        for seed in seeds(if variables < 8 { 120 } else { 40 }) {
            let form = [Form::Bdd, Form::Add, Form::Bdd, Form::Zdd][seed as usize % 4];
            let functions = Functions::random(seed, variables, form);
            functions.reduce(CUDD_REORDER_EXACT);
            assert_best_of(&functions, orders.iter(), seed);
        }
    }
}

#[test]
fn bound_variables_keep_their_levels_and_others_pass_them() {
    let orders = all_orders(7);
    for seed in seeds(150) {
        let (functions, mut random) = (Functions::random(seed, 7, Form::Bdd), Rng::with_seed(seed));
        let bound = [random.usize(..7), random.usize(..7)];
        bound.iter().for_each(|&index| assert_eq!(unsafe { Cudd_bddBindVar(functions.dd, index as i32) }, 1));
        match seed % 3 {
            0 => functions.reduce(CUDD_REORDER_EXACT),
            // One window holds all seven.
            1 => functions.reduce(RUMEN_REORDER_EXACT_WINDOWS),
            _ => solve_apart(&functions, 8, &mut random),
        }
        let respects = |order: &&Vec<usize>| bound.iter().all(|&index| order[index] == index);
        assert!(respects(&&functions.order()));
        assert_best_of(&functions, orders.iter().filter(respects), seed);
    }
}

#[test]
fn the_best_order_within_a_split_equals_brute_force() {
    let orders = all_orders(7);
    for seed in seeds(100) {
        let (functions, mut random) =
            (Functions::random(seed, 7, [Form::Bdd, Form::Add][seed as usize % 2]), Rng::with_seed(seed));
        let bound = (seed % 5 == 0).then(|| random.usize(..7));
        bound.inspect(|&index| assert_eq!(unsafe { Cudd_bddBindVar(functions.dd, index as i32) }, 1));
        let (job, on_top) = (Job::new(&functions, 1), [(); 7].map(|()| i32::from(random.bool())));
        let (nodes_before, mut size, mut found) = (job.nodes(), functions.measure(), [0; 7]);
        let nodes =
            unsafe { Rumen_SolveOrderSplit(job.0, on_top.as_ptr(), found.as_mut_ptr(), None, std::ptr::null_mut()) };
        let fits = |order: &&Vec<usize>| {
            order.is_sorted_by_key(|&index| -on_top[index]) && bound.is_none_or(|index| order[index] == index)
        };
        let Some(least) = orders.iter().filter(fits).map(|order| size(order)).min() else {
            assert_eq!(nodes, 0, "seed {seed}");
            continue;
        };
        let found = found.map(|index| index as usize).to_vec();
        assert!(fits(&&found) && size(&found) == least, "seed {seed}");
        assert_eq!((job.nodes(), unsafe { Rumen_ApplyOrderJob(functions.dd, job.0) }), (nodes.min(nodes_before), 1));
        assert_eq!(nodes - least as i64, job.nodes() - size(&functions.order()) as i64, "seed {seed}");
    }
}

/// Three workers take the batches in a random order, and hear of each other's results now and then.
fn solve_apart(functions: &Functions, batches: i32, random: &mut Rng) {
    let job = Job::new(functions, batches);
    let (workers, mut batches) = ([(); 3].map(|()| Job::read(&job.bytes()).unwrap()), job.unsolved());
    random.shuffle(&mut batches);
    for batch in batches {
        let worker = &workers[random.usize(..3)];
        assert!(random.bool() || worker.merge(&job.results()));
        worker.solve(batch);
        assert!(job.merge(&worker.results()));
    }
    assert_eq!(unsafe { (Rumen_OrderJobIsOptimal(job.0), Rumen_ApplyOrderJob(functions.dd, job.0)) }, (1, 1));
}

#[test]
fn batches_and_their_timing_do_not_change_the_order() {
    for seed in seeds(150) {
        let make = || Functions::random(seed, seed as usize % 5 * 5 / 2, Form::Bdd);
        let whole = make();
        whole.reduce(CUDD_REORDER_EXACT);
        for batches in [1, 6, 40] {
            let divided = make();
            solve_apart(&divided, batches, &mut Rng::with_seed(seed));
            assert_eq!(divided.order(), whole.order(), "seed {seed}, {batches} batches");
        }
    }
}

#[test]
fn the_orders_derived_from_the_splits_are_each_permutation_once() {
    for (variables, splits) in [(4, 6), (5, 10), (6, 20)] {
        let parity = (0..1u32 << variables).map(|i| i.count_ones() as u8 & 1).collect();
        let job = Job::new(&Functions::new(vec![parity], Form::Bdd), i32::MAX);
        assert_eq!(unsafe { (Rumen_OrderJobSplits(job.0), Rumen_OrderJobBatches(job.0)) }, (splits.into(), splits));
        let mut derived = Vec::new();
        for batch in 0..splits {
            let mut sides = vec![2; variables];
            assert_eq!(unsafe { Rumen_OrderBatchSides(job.0, batch, sides.as_mut_ptr()) }, 1);
            // The last variable's side follows from the others'.
            let room_on_top = sides.iter().filter(|&&side| side == 1).count() < variables / 2;
            let (top, bottom): (Vec<_>, Vec<_>) =
                (0..variables).partition(|&i| [false, true, room_on_top][sides[i] as usize]);
            assert_eq!(top.len(), variables / 2);
            for upper in permutations(&top) {
                derived.extend(permutations(&bottom).into_iter().map(|lower| [upper.clone(), lower].concat()));
            }
        }
        derived.sort();
        assert_eq!(derived, all_orders(variables));
    }
}

#[test]
fn after_windows_no_four_adjacent_variables_have_a_better_order() {
    for seed in seeds(12) {
        let form = [Form::Bdd, Form::Add, Form::Zdd][seed as usize % 3];
        let [sifted, functions] = [CUDD_REORDER_SIFT_CONVERGE, RUMEN_REORDER_EXACT_WINDOWS].map(|method| {
            let functions = Functions::random(seed, 11, form);
            functions.reduce(method);
            functions
        });
        let (order, mut size) = (functions.order(), functions.measure());
        let reached = size(&order);
        assert!(reached <= size(&sifted.order()), "seed {seed}");
        for first in 0..=7 {
            for window in permutations(&order[first..first + 4]) {
                assert!(reached <= size(&[&order[..first], &window, &order[first + 4..]].concat()), "seed {seed}");
            }
        }
    }
}
