//! Comparisons, selections, equations, transfers and single steps, against truth tables.

use super::*;

/// Three numbers over different variables: the indices of their bits, the most significant first.
fn numbers(w: &mut World) -> [Vec<c_int>; 3] {
    let (indices, bits) = (w.permutation(), w.random.usize(..=w.variables / 3));
    [0, 1, 2].map(|i| indices[i * bits..][..bits].to_vec())
}

fn value(indices: &[c_int], point: usize) -> c_int {
    indices.iter().fold(0, |value, &v| 2 * value + c_int::from(bit(point, v as usize)))
}

fn mask_of(indices: &[c_int]) -> usize {
    indices.iter().map(|v| 1 << v).sum()
}

unsafe fn comparisons(w: &mut World) {
    let (dd, numbers, c, [low, high]) = (w.dd, numbers(w), w.random.i32(-9..10), [(); 2].map(|()| w.random.u32(..16)));
    let mut arrays = numbers.each_ref().map(|indices| projections(w, indices));
    let (n, [x, y, z]) = (numbers[0].len() as c_int, arrays.each_mut().map(|array| array.as_mut_ptr()));
    let cut = |bound: u32| bound as c_int % (1 << n);
    let (result, holds): (_, &dyn Fn([c_int; 3]) -> bool) = unsafe {
        match w.random.u8(..7) {
            0 => (Cudd_Xgty(dd, n, null_mut(), x, y), &|[x, y, _]| x > y),
            1 => (Cudd_Xeqy(dd, n, x, y), &|[x, y, _]| x == y),
            2 => (Cudd_Dxygtdxz(dd, n, x, y, z), &|[x, y, z]| x ^ y > x ^ z),
            3 => (Cudd_Dxygtdyz(dd, n, x, y, z), &|[x, y, z]| x ^ y > y ^ z),
            4 => (Cudd_Inequality(dd, n, c, x, y), &move |[x, y, _]| x - y >= c),
            5 => (Cudd_Disequality(dd, n, c, x, y), &move |[x, y, _]| x - y != c),
            _ => (Cudd_bddInterval(dd, n, x, low, high), &move |[x, _, _]| (cut(low)..=cut(high)).contains(&x)),
        }
    };
    w.expect(result, |p| holds(numbers.each_ref().map(|indices| value(indices, p))));
}

unsafe fn selection(w: &mut World) {
    let (dd, f, numbers) = (w.dd, w.pick(), numbers(w));
    let mut arrays = numbers.each_ref().map(|indices| projections(w, indices));
    let (n, [x, y, z]) = (numbers[0].len() as c_int, arrays.each_mut().map(|array| array.as_mut_ptr()));
    let relation = function(w, |p| f.holds(p & !mask_of(&numbers[2])));
    let selected = unsafe { Cudd_PrioritySelect(dd, relation.node, x, y, z, null_mut(), n, Some(Cudd_Dxygtdxz)) };
    let distance = |p: usize| value(&numbers[0], p) ^ value(&numbers[1], p);
    let best = |p| variations(p, mask_of(&numbers[1])).filter(|&q| relation.holds(q)).min_by_key(|&q| distance(q));
    w.expect(selected, |p| best(p) == Some(p));

    let (mask, values) = (w.mask() & w.mask(), w.mask());
    let (reference, variables) = (cube(w, mask, values), cube(w, mask, mask));
    let projected = match w.random.bool() {
        true => unsafe { Cudd_CProjection(dd, f.node, reference) },
        false => retry(dd, || unsafe { cuddCProjectionRecur(dd, f.node, reference, variables) }),
    };
    let order = order(w);
    w.expect(projected, |p| nearest(&order, values, variations(p, mask).filter(|&q| f.holds(q))) == Some(p));
}

unsafe fn equations(w: &mut World) {
    let (dd, f, mask) = (w.dd, w.pick(), w.mask() & w.mask());
    let (variables, n) = (cube(w, mask, mask), mask.count_ones() as usize);
    let (mut nodes, mut indices) = (vec![null_mut(); n + 1], null_mut());
    let (solutions, count) = (nodes.as_mut_ptr(), n as c_int);
    let condition = unsafe {
        if w.random.bool() {
            Cudd_SolveEqn(dd, f.node, variables, solutions, &mut indices, count)
        } else {
            indices = libc::calloc(n + 1, size_of::<c_int>()).cast();
            retry(dd, || cuddSolveEqnRecur(dd, f.node, variables, solutions, count, indices, 0))
        }
    };
    let is_unsolvable = |p: usize| variations(p, mask).all(|q| f.holds(q));
    w.expect(condition, is_unsolvable);
    let (unknowns, functions) = (unsafe { std::slice::from_raw_parts(indices, n) }, take_over(w, &nodes[..n]));
    for p in w.points().filter(|&p| !is_unsolvable(p)) {
        let solved =
            p & !mask | unknowns.iter().zip(&functions).map(|(v, g)| usize::from(g.holds(p)) << v).sum::<usize>();
        assert!(!f.holds(solved) && (f.holds(p) || solved == p));
    }
    assert_eq!(w.keep(unsafe { Cudd_VerifySol(dd, f.node, solutions, indices, count) }), condition);
}

unsafe fn renaming(w: &mut World) {
    let (dd, n, f, mut indices) = (w.dd, w.variables, w.pick(), w.permutation());
    let exchanged = |p: usize| {
        let differing =
            indices.chunks_exact(3).filter(|triple| bit(p, triple[0] as usize) != bit(p, triple[1] as usize));
        differing.fold(p, |p, triple| p ^ mask_of(&triple[..2]))
    };
    unsafe {
        let result = Cudd_bddAdjPermuteX(dd, f.node, projections(w, &indices).as_mut_ptr(), n as c_int);
        w.expect(result, |p| f.holds(exchanged(p)));

        let other = Cudd_Init(n as u32, 0, 8, 1024, 0);
        assert_eq!(Cudd_ShuffleHeap(other, indices.as_mut_ptr()), 1);
        Cudd_AutodynEnable(other, CUDD_REORDER_SIFT);
        Cudd_SetNextReordering(other, 20);
        let copy = Cudd_bddTransfer(dd, other, f.node);
        Cudd_Ref(copy);
        assert_eq!(w.read(Flavour::Bdd, copy), f.table);
        assert_eq!(w.keep(retry(dd, || cuddBddTransfer(other, dd, copy))), f.node);
        Cudd_RecursiveDeref(other, copy);
        assert_eq!(Cudd_CheckZeroRef(other), 0);
        Cudd_Quit(other);
    }
}

unsafe fn steps(w: &mut World) {
    let (dd, f, g, v, mask) = (w.dd, w.pick(), w.pick(), w.variable(), w.mask() & w.mask());
    let (variables, x) = (cube(w, mask, mask), cube(w, 1 << v, !0));
    unsafe {
        w.expect(retry(dd, || cuddBddXorExistAbstractRecur(dd, f.node, g.node, variables)), |p| {
            variations(p, mask).any(|q| f.holds(q) != g.holds(q))
        });
        w.expect(retry(dd, || cuddBddBooleanDiffRecur(dd, f.node, x)), |p| f.holds(p) != f.holds(p ^ 1 << v));
        w.expect(retry(dd, || cuddBddComposeRecur(dd, f.node, g.node, x)), |p| {
            f.holds(p & !(1 << v) | usize::from(g.holds(p)) << v)
        });
        let witness = learn(w, retry(dd, || cuddBddIntersectRecur(dd, f.node, g.node)));
        assert!(implies(&witness, &f) && implies(&witness, &g));
        assert_eq!(witness.table.contains(&1.0), w.points().any(|p| f.holds(p) && g.holds(p)));
    }
}

#[test]
fn relations_match_truth_tables() {
    explore_all(&[logic, comparisons, selection, equations, renaming, steps]);
}
