mod analysis;
mod heuristics;
mod relations;

use crate::world::*;
use std::ptr::null_mut;

/// The cube over `mask` that holds at `values`.
fn cube(w: &mut World, mask: usize, values: usize) -> Node {
    let mut array: Vec<c_int> =
        (0..w.variables).map(|v| if bit(mask, v) { bit(values, v).into() } else { 2 }).collect();
    w.keep(unsafe { Cudd_CubeArrayToBdd(w.dd, array.as_mut_ptr()) })
}

fn projections(w: &World, indices: &[c_int]) -> Vec<Node> {
    indices.iter().map(|&index| unsafe { Cudd_bddIthVar(w.dd, index) }).collect()
}

fn support(w: &World, f: &Known) -> usize {
    assign(w.variables, |v| w.points().any(|p| f.holds(p) != f.holds(p ^ 1 << v)))
}

fn points_of(w: &World, f: &Known) -> Vec<usize> {
    w.points().filter(|&p| f.holds(p)).collect()
}

fn implies(f: &Known, g: &Known) -> bool {
    f.table.iter().zip(&g.table).all(|(f, g)| f <= g)
}

fn size(f: &Known) -> c_int {
    unsafe { Cudd_DagSize(f.node) }
}

/// Keeps a result for this step, and reads its table.
fn learn(w: &mut World, node: Node) -> Known {
    Known { node: w.keep(node), table: w.read(Flavour::Bdd, node) }
}

fn function(w: &mut World, holds: impl Fn(usize) -> bool) -> Known {
    let table = w.points().map(|p| holds(p).into()).collect();
    w.build(Flavour::Bdd, table)
}

/// Takes over referenced results, and frees their array.
unsafe fn receive(w: &mut World, array: *mut Node, count: usize) -> Vec<Known> {
    assert!(!array.is_null());
    let parts = unsafe { take_over(w, std::slice::from_raw_parts(array, count)) };
    unsafe { libc::free(array.cast()) };
    parts
}

fn take_over(w: &mut World, referenced: &[Node]) -> Vec<Known> {
    let parts = referenced.iter().map(|&node| learn(w, node)).collect();
    referenced.iter().for_each(|&node| unsafe { Cudd_RecursiveDeref(w.dd, node) });
    parts
}

/// Repeats a step that reordering interrupts, as a client's operator does.
fn retry(dd: *mut DdManager, mut step: impl FnMut() -> Node) -> Node {
    loop {
        unsafe { (*dd).reordered.set(0) };
        let result = step();
        if unsafe { (*dd).reordered.get() } != 1 {
            return result;
        }
    }
}

/// The indices from the top of the order down.
fn order(w: &World) -> Vec<usize> {
    (0..w.variables).map(|level| unsafe { Cudd_ReadInvPerm(w.dd, level as c_int) } as usize).collect()
}

/// Of `candidates`, the point nearest to `point`, where a variable outweighs all below it.
fn nearest(order: &[usize], point: usize, candidates: impl Iterator<Item = usize>) -> Option<usize> {
    candidates.min_by_key(|q| order.iter().fold(0, |distance, &v| 2 * distance + usize::from(bit(point ^ q, v))))
}

/// A cube as the mask of its variables and their values.
fn literals(w: &World, f: &Known) -> (usize, usize) {
    let (mask, points) = (support(w, f), points_of(w, f));
    assert_eq!(points.len() << mask.count_ones(), w.points().len(), "no cube");
    (mask, points[0])
}

fn explore_all(steps: &[unsafe fn(&mut World)]) {
    explore(Flavour::Bdd, |w| unsafe { steps[w.random.usize(..steps.len())](w) });
}

unsafe fn logic(w: &mut World) {
    let (dd, f, g, h) = (w.dd, w.pick(), w.pick(), w.pick());
    unsafe {
        match w.random.u8(..8) {
            0 => w.expect(Cudd_bddAnd(dd, f.node, not(g.node)), |p| f.holds(p) && !g.holds(p)),
            1 => w.expect(Cudd_bddOr(dd, f.node, g.node), |p| f.holds(p) || g.holds(p)),
            2 => w.expect(Cudd_bddNand(dd, f.node, g.node), |p| !(f.holds(p) && g.holds(p))),
            3 => w.expect(Cudd_bddNor(dd, f.node, g.node), |p| !(f.holds(p) || g.holds(p))),
            4 => w.expect(Cudd_bddXor(dd, f.node, g.node), |p| f.holds(p) != g.holds(p)),
            5 => w.expect(Cudd_bddXnor(dd, f.node, g.node), |p| f.holds(p) == g.holds(p)),
            _ => {
                let constant = Cudd_bddIteConstant(dd, f.node, g.node, not(h.node));
                let result = Cudd_bddIte(dd, f.node, g.node, not(h.node));
                w.expect(result, |p| if f.holds(p) { g.holds(p) } else { !h.holds(p) });
                let is_trivial = Cudd_IsConstant(f.node) == 1 || g.node == not(h.node);
                assert!(constant == result || constant.addr() == 1 && Cudd_IsConstant(result) == 0);
                assert!(constant.addr() == 1 || Cudd_IsConstant(result) == 1 || is_trivial);
            }
        }
    }
}

unsafe fn quantification(w: &mut World) {
    let (dd, f, g, mask, v) = (w.dd, w.pick(), w.pick(), w.mask() & w.mask(), w.variable());
    let variables = cube(w, mask, mask);
    unsafe {
        match w.random.u8(..5) {
            0 => w.expect(Cudd_bddExistAbstract(dd, f.node, variables), |p| variations(p, mask).any(|q| f.holds(q))),
            1 => w.expect(Cudd_bddUnivAbstract(dd, f.node, variables), |p| variations(p, mask).all(|q| f.holds(q))),
            2 => w.expect(Cudd_bddAndAbstract(dd, f.node, g.node, variables), |p| {
                variations(p, mask).any(|q| f.holds(q) && g.holds(q))
            }),
            3 => w.expect(Cudd_bddXorExistAbstract(dd, f.node, g.node, variables), |p| {
                variations(p, mask).any(|q| f.holds(q) != g.holds(q))
            }),
            _ => w.expect(Cudd_bddBooleanDiff(dd, f.node, v as c_int), |p| f.holds(p) != f.holds(p ^ 1 << v)),
        }
    }
}

unsafe fn substitution(w: &mut World) {
    let (dd, n, f, g, v, mask, values) = (w.dd, w.variables, w.pick(), w.pick(), w.variable(), w.mask(), w.mask());
    let mut order = w.permutation();
    unsafe {
        match w.random.u8(..6) {
            0 => {
                let cube = cube(w, mask, values);
                w.expect(Cudd_Cofactor(dd, f.node, cube), |p| f.holds(p & !mask | values & mask));
            }
            1 => w.expect(Cudd_bddCompose(dd, f.node, g.node, v as c_int), |p| {
                f.holds(p & !(1 << v) | usize::from(g.holds(p)) << v)
            }),
            2 => {
                let vector: Vec<_> = (0..n).map(|_| w.pick()).collect();
                let mut nodes: Vec<_> = vector.iter().map(|known| known.node).collect();
                w.expect(Cudd_bddVectorCompose(dd, f.node, nodes.as_mut_ptr()), |p| {
                    f.holds(assign(n, |v| vector[v].holds(p)))
                });
            }
            3 => w.expect(Cudd_bddPermute(dd, f.node, order.as_mut_ptr()), |p| {
                f.holds(assign(n, |v| bit(p, order[v] as usize)))
            }),
            choice => {
                let (pairs, mut variables) = (n / 2, projections(w, &order));
                let (x, y) = (variables.as_mut_ptr(), variables.as_mut_ptr().add(pairs));
                let partner = |v: usize| match order.iter().position(|&index| index as usize == v).unwrap() {
                    place if place < 2 * pairs => order[(place + pairs) % (2 * pairs)] as usize,
                    _ => v,
                };
                assert_eq!(Cudd_SetVarMap(dd, x, y, pairs as c_int), 1);
                let result = if choice == 4 {
                    Cudd_bddVarMap(dd, f.node)
                } else {
                    Cudd_bddSwapVariables(dd, f.node, x, y, pairs as c_int)
                };
                w.expect(result, |p| f.holds(assign(n, |v| bit(p, partner(v)))));
            }
        }
    }
}

unsafe fn questions(w: &mut World) {
    let (dd, n, f, g) = (w.dd, w.variables as c_int, w.pick(), w.pick());
    unsafe {
        assert_eq!(Cudd_CountMinterm(dd, f.node, n), f.table.iter().sum::<f64>());
        assert_eq!(Cudd_bddLeq(dd, f.node, g.node) == 1, w.points().all(|p| f.table[p] <= g.table[p]));
        let witness = w.keep(Cudd_bddIntersect(dd, f.node, g.node));
        let witness = w.read(Flavour::Bdd, witness);
        assert!(w.points().all(|p| witness[p] <= f.table[p] * g.table[p]));
        assert_eq!(witness.contains(&1.0), w.points().any(|p| f.holds(p) && g.holds(p)));

        let (of_f, of_g) = (support(w, &f), support(w, &g));
        assert_eq!(Cudd_SupportSize(dd, f.node) as u32, of_f.count_ones());
        assert_eq!(w.keep(Cudd_VectorSupport(dd, [f.node, g.node].as_mut_ptr(), 2)), cube(w, of_f | of_g, !0));
        let mut parts = [null_mut(); 3];
        assert_eq!(Cudd_ClassifySupport(dd, f.node, g.node, &mut parts[0], &mut parts[1], &mut parts[2]), 1);
        let parts = parts.map(|part| w.keep(part));
        assert_eq!(parts, [of_f & of_g, of_f & !of_g, of_g & !of_f].map(|mask| cube(w, mask, !0)));

        let point = w.mask();
        let mut inputs: Vec<c_int> = (0..w.variables).map(|v| bit(point, v).into()).collect();
        assert_eq!(Cudd_Eval(dd, f.node, inputs.as_mut_ptr()) == Cudd_ReadOne(dd), f.holds(point));
    }
}

unsafe fn cubes(w: &mut World) {
    let (dd, n, f) = (w.dd, w.variables, w.pick());
    let matches = |array: &[c_int], p: usize| (0..n).all(|v| array[v] == 2 || array[v] == c_int::from(bit(p, v)));
    unsafe {
        let (mut array, mut value, mut covered, mut paths) = (null_mut(), 0.0, vec![0.0; 1 << n], 0.0);
        let generator = Cudd_FirstCube(dd, f.node, &mut array, &mut value);
        while Cudd_IsGenEmpty(generator) == 0 {
            w.points().filter(|&p| matches(std::slice::from_raw_parts(array, n), p)).for_each(|p| covered[p] += value);
            paths += 1.0;
            Cudd_NextCube(generator, &mut array, &mut value);
        }
        Cudd_GenFree(generator);
        assert_eq!((covered, paths), (f.table.clone(), Cudd_CountPathsToNonZero(f.node)));
        assert_eq!(Cudd_CountPath(f.node), paths + Cudd_CountPathsToNonZero(not(f.node)));
        assert_eq!(Cudd_CheckCube(dd, f.node) == 1, paths == 1.0);

        if paths > 0.0 {
            let (mut picked, order, mut array) = (vec![0; n], w.permutation(), vec![0; n]);
            assert_eq!(Cudd_bddPickOneCube(dd, f.node, picked.as_mut_ptr()), 1);
            let picked: Vec<c_int> = picked.into_iter().map(c_int::from).collect();
            assert!(w.points().all(|p| !matches(&picked, p) || f.holds(p)));
            let minterm = w.keep(Cudd_bddPickOneMinterm(dd, f.node, projections(w, &order).as_mut_ptr(), n as c_int));
            assert_eq!(Cudd_BddToCubeArray(dd, minterm, array.as_mut_ptr()), 1);
            assert!(!array.contains(&2) && f.holds(assign(n, |v| array[v] == 1)));
            let mut phases: Vec<_> = order.iter().map(|&v| array[v as usize]).collect();
            assert_eq!(
                Cudd_bddComputeCube(dd, projections(w, &order).as_mut_ptr(), phases.as_mut_ptr(), n as c_int),
                minterm
            );
        }
    }
}

#[test]
fn bdd_operations_match_truth_tables() {
    explore_all(&[logic, logic, logic, quantification, substitution, questions, cubes]);
}
