//! Minimisations, approximations and decompositions keep their guarantees.

use super::*;

unsafe fn minimisation(w: &mut World) {
    let (dd, f, care, choice) = (w.dd, w.pick(), w.pick(), w.random.usize(..6));
    let result = unsafe {
        match choice {
            0 => Cudd_bddConstrain(dd, f.node, care.node),
            1 => retry(dd, || cuddBddConstrainRecur(dd, f.node, care.node)),
            2 => retry(dd, || cuddBddRestrictRecur(dd, f.node, care.node)),
            _ => [Cudd_bddRestrict, Cudd_bddLICompaction, Cudd_bddMinimize][choice - 3](dd, f.node, care.node),
        }
    };
    let (result, cared_for, order) = (learn(w, result), points_of(w, &care), order(w));
    assert!(cared_for.iter().all(|&p| result.holds(p) == f.holds(p)));
    assert!(choice < 2 || support(w, &result) & !support(w, &f) == 0);
    assert!(choice < 3 || size(&result) <= size(&f));
    if choice < 2 {
        let p = w.mask();
        assert_eq!(result.holds(p), nearest(&order, p, cared_for.into_iter()).is_some_and(|q| f.holds(q)));
    }
}

unsafe fn intervals(w: &mut World) {
    let (dd, f, g, h) = (w.dd, w.pick(), w.pick(), w.pick());
    let (lower, upper) = (function(w, |p| f.holds(p) && g.holds(p)), function(w, |p| f.holds(p) || h.holds(p)));
    let squeezed = learn(w, unsafe { Cudd_bddSqueeze(dd, lower.node, upper.node) });
    assert!(implies(&lower, &squeezed) && implies(&squeezed, &upper));
    assert!(size(&squeezed) <= size(&lower).min(size(&upper)));
    let between = learn(w, unsafe { Cudd_bddInterpolate(dd, lower.node, upper.node) });
    assert!(implies(&lower, &between) && implies(&between, &upper));
    assert_eq!(support(w, &between) & !(support(w, &lower) & support(w, &upper)), 0);

    let foreign = support(w, &g) & !support(w, &f);
    let result = w.keep(unsafe { Cudd_bddNPAnd(dd, f.node, g.node) });
    w.expect(result, |p| f.holds(p) && variations(p, foreign).any(|q| g.holds(q)));
    assert_eq!(w.keep(retry(dd, || unsafe { cuddBddNPAndRecur(dd, f.node, g.node) })), result);
}

unsafe fn approximation(w: &mut World) {
    let (dd, n, f, bias, up) = (w.dd, w.variables as c_int, w.pick(), w.pick(), w.random.usize(..2));
    let (limit, flag, choice) = (w.random.i32(0..=size(&f) + n), w.random.i32(0..2), w.random.u8(..6));
    let quality = 0.6 + w.random.f64() * 0.6;
    let result = unsafe {
        match choice {
            0 => [Cudd_UnderApprox, Cudd_OverApprox][up](dd, f.node, n, limit, flag, quality),
            1 => [Cudd_RemapUnderApprox, Cudd_RemapOverApprox][up](dd, f.node, n, limit, quality),
            2 => [Cudd_BiasedUnderApprox, Cudd_BiasedOverApprox][up](dd, f.node, bias.node, n, limit, 1.2, quality),
            3 => [Cudd_SubsetHeavyBranch, Cudd_SupersetHeavyBranch][up](dd, f.node, n, limit),
            4 => [Cudd_SubsetShortPaths, Cudd_SupersetShortPaths][up](dd, f.node, n, limit, flag),
            _ => [Cudd_SubsetCompress, Cudd_SupersetCompress][up](dd, f.node, n, limit),
        }
    };
    let result = learn(w, result);
    assert!(if up == 1 { implies(&f, &result) } else { implies(&result, &f) });
    let kept = |f: &Known| f.table.iter().filter(|&&value| value != up as f64).count() as f64;
    assert_eq!(kept(&result) == 0.0, kept(&f) == 0.0);
    match choice {
        0..3 if choice > 0 || flag == 1 => {
            assert!(size(&result) <= size(&f));
            assert!(quality < 1.0 || kept(&result) * f64::from(size(&f)) >= kept(&f) * f64::from(size(&result)));
        }
        3 => assert!(size(&result) <= limit.max(n) + 1),
        4 if flag == 1 => assert!(size(&result) <= limit.max(n + 1)),
        _ => {}
    }
    assert!(choice > 3 || limit < size(&f) || result.node == f.node);
}

unsafe fn clipping(w: &mut World) {
    let (dd, f, g, up) = (w.dd, w.pick(), w.pick(), w.random.i32(0..2));
    let (mask, depth) = (w.mask() & w.mask(), w.random.usize(..=w.variables));
    let (variables, exact) =
        (cube(w, mask, mask), function(w, |p| variations(p, mask).any(|q| f.holds(q) && g.holds(q))));
    for depth in [depth, w.variables] {
        let result = match mask {
            0 => unsafe { Cudd_bddClippingAnd(dd, f.node, g.node, depth as c_int, up) },
            _ => unsafe { Cudd_bddClippingAndAbstract(dd, f.node, g.node, variables, depth as c_int, up) },
        };
        let result = learn(w, result);
        assert!(if up == 1 { implies(&exact, &result) } else { implies(&result, &exact) });
        assert!(depth < w.variables || result.node == exact.node);
    }
}

unsafe fn decomposition(w: &mut World) {
    let methods = [
        [Cudd_bddApproxConjDecomp, Cudd_bddApproxDisjDecomp],
        [Cudd_bddIterConjDecomp, Cudd_bddIterDisjDecomp],
        [Cudd_bddGenConjDecomp, Cudd_bddGenDisjDecomp],
        [Cudd_bddVarConjDecomp, Cudd_bddVarDisjDecomp],
    ];
    let (f, is_sum, mut array) = (w.pick(), w.random.bool(), null_mut());
    let count = unsafe { methods[w.random.usize(..4)][usize::from(is_sum)](w.dd, f.node, &mut array) };
    let parts = unsafe { receive(w, array, count as usize) };
    assert!(count == 1 || count == 2 && parts.iter().all(|part| part.table.contains(&is_sum.into())));
    assert!(w.points().all(|p| (f.holds(p) == is_sum) == parts.iter().any(|part| part.holds(p) == is_sum)));
}

unsafe fn per_variable(w: &mut World) {
    let (n, f) = (w.variables, w.pick());
    let conjuncts = unsafe { receive(w, Cudd_bddConstrainDecomp(w.dd, f.node), n) };
    assert!(w.points().all(|p| f.holds(p) == conjuncts.iter().all(|part| part.holds(p))));
    let mut above = 0;
    for v in order(w) {
        assert_eq!(support(w, &conjuncts[v]) & above, 0);
        above |= 1 << v;
    }
    if f.table.contains(&1.0) {
        let (vector, p) = (unsafe { receive(w, Cudd_bddCharToVect(w.dd, f.node), n) }, w.mask());
        assert_eq!(Some(assign(n, |v| vector[v].holds(p))), nearest(&order(w), p, points_of(w, &f).into_iter()));
    }
}

unsafe fn choice_of_minterms(w: &mut World) {
    let (dd, n, f, indices) = (w.dd, w.variables, w.pick(), w.permutation());
    let (mut all, wanted) = (projections(w, &indices), w.random.usize(..=points_of(w, &f).len()));
    let part = match w.random.bool() {
        true => unsafe { Cudd_SplitSet(dd, f.node, all.as_mut_ptr(), n as c_int, wanted as f64) },
        false => retry(dd, || unsafe {
            cuddSplitSetRecur(dd, null_mut(), vec![0; n].as_mut_ptr(), f.node, wanted as f64, (1 << n).into(), 0)
        }),
    };
    let part = learn(w, part);
    assert!(implies(&part, &f) && points_of(w, &part).len() == wanted);

    let wanted = wanted.min(20);
    let array = unsafe { Cudd_bddPickArbitraryMinterms(dd, f.node, all.as_mut_ptr(), n as c_int, wanted as c_int) };
    let mut picked: Vec<_> = unsafe { receive(w, array, wanted) }.iter().flat_map(|one| points_of(w, one)).collect();
    assert!(picked.len() == wanted && picked.iter().all(|&p| f.holds(p)));
    picked.sort();
    assert!(picked.windows(2).all(|pair| pair[0] != pair[1]));

    if f.table.contains(&1.0) {
        let (fixed, vars) = (w.variable() + 1, all.as_mut_ptr());
        let part = learn(w, unsafe { Cudd_SubsetWithMaskVars(dd, f.node, vars, n as c_int, vars, fixed as c_int) });
        let (mask, p): (usize, _) = (indices[..fixed].iter().map(|v| 1 << v).sum(), points_of(w, &part)[0]);
        assert!(w.points().all(|q| part.holds(q) == (f.holds(q) && (p ^ q) & mask == 0)));
    }
}

#[test]
fn heuristics_keep_their_guarantees() {
    explore_all(&[
        minimisation,
        intervals,
        approximation,
        approximation,
        clipping,
        decomposition,
        per_variable,
        choice_of_minterms,
    ]);
}
