//! Linear sifting changes what the nodes test, so these tests have managers of their own.

use crate::world::*;

const VARIABLES: usize = 7;

unsafe fn kept(f: Node) -> Node {
    unsafe { Cudd_Ref(f) };
    f
}

/// The value of `f` where the client's variables are `point`.
unsafe fn value(dd: *mut DdManager, f: Node, point: usize) -> bool {
    let tested = |x: usize| {
        let terms = (0..VARIABLES).filter(|&y| unsafe { Cudd_ReadLinear(dd, x as c_int, y as c_int) } == 1);
        terms.filter(|&y| !bit(point, y)).count() % 2 == 0
    };
    let mut f = f;
    unsafe {
        while Cudd_IsConstant(f) == 0 {
            let child = if tested(Cudd_NodeReadIndex(f) as usize) { Cudd_T(f) } else { Cudd_E(f) };
            f = if f.addr() & 1 != 0 { not(child) } else { child };
        }
        f == Cudd_ReadOne(dd)
    }
}

#[test]
fn the_matrix_explains_every_diagram_and_later_operations_agree() {
    let mut transformed = 0;
    for seed in 0..40 {
        let (mut random, dd) = (fastrand::Rng::with_seed(seed), Cudd_Init(VARIABLES as u32, 0, 8, 1024, 0));
        let variable = |v: usize| Known {
            node: unsafe { Cudd_bddIthVar(dd, v as c_int) },
            table: (0..1 << VARIABLES).map(|point| bit(point, v).into()).collect(),
        };
        let mut pool: Vec<_> = (0..VARIABLES).map(variable).collect();
        for step in 0..30 {
            let (f, g) = (pool[random.usize(pool.len() - 2..pool.len())].clone(), variable(random.usize(..VARIABLES)));
            let is_xor = random.u8(..4) != 0;
            let combine = |p: usize| if is_xor { f.holds(p) != g.holds(p) } else { f.holds(p) && g.holds(p) };
            unsafe {
                let node = kept(if is_xor { Cudd_bddXor } else { Cudd_bddAnd }(dd, f.node, g.node));
                pool.push(Known { node, table: (0..1 << VARIABLES).map(|p| combine(p).into()).collect() });
                if step % 5 == 4 {
                    let methods = [CUDD_REORDER_LINEAR, CUDD_REORDER_LINEAR_CONVERGE, CUDD_REORDER_GROUP_SIFT];
                    assert_eq!((Cudd_ReduceHeap(dd, methods[random.usize(..3)], 0), Cudd_DebugCheck(dd)), (1, 0));
                    assert!(pool.iter().all(|f| (0..1 << VARIABLES).all(|p| value(dd, f.node, p) == f.holds(p))));
                }
            }
        }
        unsafe {
            transformed += usize::from((0..VARIABLES).any(|v| Cudd_DagSize(variable(v).node) > 2));
            pool[VARIABLES..].iter().for_each(|f| Cudd_RecursiveDeref(dd, f.node));
            let mut variables: Vec<_> = pool[..VARIABLES].iter().map(|f| f.node).collect();
            // The three constants that no BDD uses are alive too.
            let expected = Cudd_SharingSize(variables.as_mut_ptr(), VARIABLES as c_int) as u32 + 3;
            assert_eq!(Cudd_ReadKeys(dd) - Cudd_ReadDead(dd), expected);
            Cudd_Quit(dd);
        }
    }
    assert!(transformed > 10);
}

#[test]
fn families_keep_their_sizes_and_their_intersections() {
    for seed in 0..40 {
        let (mut random, dd) = (fastrand::Rng::with_seed(seed), Cudd_Init(0, VARIABLES as u32, 8, 1024, 0));
        unsafe {
            let families = [(); 2].map(|()| {
                (0..30).fold(Cudd_ReadZero(dd), |family, _| {
                    let elements = (0..VARIABLES as c_int).filter(|_| random.bool());
                    let set = elements.fold(Cudd_ReadOne(dd), |set, v| kept(Cudd_zddChange(dd, set, v)));
                    kept(Cudd_zddUnion(dd, family, set))
                })
            });
            let counts = || {
                let common = kept(Cudd_zddIntersect(dd, families[0], families[1]));
                [families[0], families[1], common, Cudd_ReadZddOne(dd, 0)].map(|f| Cudd_zddCount(dd, f))
            };
            let (before, nodes) = (counts(), Cudd_zddReadNodeCount(dd));
            assert_eq!((Cudd_zddReduceHeap(dd, CUDD_REORDER_LINEAR_CONVERGE, 0), Cudd_DebugCheck(dd)), (1, 0));
            assert!(Cudd_zddReadNodeCount(dd) < nodes);
            assert_eq!(counts(), before);
            Cudd_Quit(dd);
        }
    }
}
