//! Questions, measures, paths, primes and clauses, against brute force.

use super::*;

unsafe fn dependence(w: &mut World) {
    let (dd, f, g, h, u, v) = (w.dd, w.pick(), w.pick(), w.pick(), w.variable(), w.variable());
    let (set, clear) = (|p: usize| f.holds(p | 1 << v), |p: usize| f.holds(p & !(1 << v)));
    let always = |claim: &dyn Fn(usize) -> bool| w.points().all(claim);
    let (one, i) = (unsafe { Cudd_ReadOne(dd) }, v as c_int);
    unsafe {
        assert_eq!(Cudd_Decreasing(dd, f.node, i) == one, always(&|p| set(p) <= clear(p)));
        assert_eq!(Cudd_Increasing(dd, f.node, i) == one, always(&|p| set(p) >= clear(p)));
        assert_eq!(Cudd_bddVarIsDependent(dd, f.node, Cudd_bddIthVar(dd, i)) == 1, always(&|p| !(set(p) && clear(p))));
        assert_eq!(Cudd_bddIsVarEssential(dd, f.node, i, 0) == 1, always(&|p| !set(p)));
        let exchanged = |p: usize| if bit(p, u) == bit(p, v) { p } else { p ^ 1 << u ^ 1 << v };
        assert_eq!(
            Cudd_VarsAreSymmetric(dd, f.node, u as c_int, i) == 1,
            always(&|p| f.holds(p) == f.holds(exchanged(p)))
        );
        assert_eq!(Cudd_VarsAreSymmetric(dd, f.node, i, 99) == 1, always(&|p| set(p) == clear(p)));
    }
    // Either answer is rare with a random don't-care set, so this one is all but just enough.
    let (exception, is_leq) = (w.mask(), w.random.bool());
    let is_offence = |p: usize| if is_leq { f.holds(p) && !g.holds(p) } else { f.holds(p) != g.holds(p) };
    let ignored = function(w, |p| (is_offence(p) || h.holds(p)) && p != exception);
    let compare = if is_leq { Cudd_bddLeqUnless } else { Cudd_EquivDC };
    let answer = unsafe { compare(dd, f.node, g.node, ignored.node) };
    assert_eq!(answer == 0, is_offence(exception));
}

unsafe fn measures(w: &mut World) {
    let (dd, n, f, g, v, value) = (w.dd, w.variables, w.pick(), w.pick(), w.variable(), w.random.usize(..2));
    let share = |claim: &dyn Fn(usize) -> bool| (0..1 << n).filter(|&p| claim(p)).count() as f64 / f64::from(1 << n);
    let mut chances: Vec<_> = (0..n).map(|_| f64::from(w.random.u8(..=4)) / 4.0).collect();
    let chance = |p: usize| (0..n).map(|v| if bit(p, v) { chances[v] } else { 1.0 - chances[v] }).product::<f64>();
    let agreement: f64 = w.points().filter(|&p| f.holds(p) == g.holds(p)).map(chance).sum();
    let cofactor = function(w, |p| f.holds(p & !(1 << v) | value << v));
    unsafe {
        assert_eq!(Cudd_bddCorrelation(dd, f.node, g.node), share(&|p| f.holds(p) == g.holds(p)));
        assert_eq!(Cudd_bddCorrelationWeights(dd, f.node, g.node, chances.as_mut_ptr()), agreement);
        let signatures = Cudd_CofMinterm(dd, f.node);
        assert!((0..=n).all(|v| *signatures.add(v) == share(&|p| f.holds((p | 1 << v) % (1 << n)))));
        libc::free(signatures.cast());
        assert_eq!(Cudd_EstimateCofactor(dd, f.node, v as c_int, value as c_int), size(&cofactor));
        assert!(value == 0 || (size(&cofactor)..=size(&f)).contains(&Cudd_EstimateCofactorSimple(f.node, v as c_int)));
    }
}

unsafe fn distances(w: &mut World) {
    let (dd, f, h, p, bound) = (w.dd, w.pick(), w.pick(), w.mask(), w.random.u32(..5));
    let (mask, points) = (w.mask() | w.mask(), points_of(w, &f));
    let distance = |p: usize, set: &[usize]| set.iter().map(|q| (p ^ q).count_ones()).min();
    let mut values: Vec<c_int> = (0..w.variables).map(|v| bit(p, v).into()).collect();
    let found = unsafe { Cudd_MinHammingDist(dd, f.node, values.as_mut_ptr(), bound as c_int) };
    assert_eq!(found as u32, distance(p, &points).unwrap_or(bound).min(bound));

    let (g, mut found) = (function(w, |q| (p ^ q) & mask == 0 && h.holds(q) && !f.holds(q)), 0);
    let (closest, targets) =
        (learn(w, unsafe { Cudd_bddClosestCube(dd, f.node, g.node, &mut found) }), points_of(w, &g));
    match points.iter().filter_map(|&p| distance(p, &targets)).min() {
        None => assert_eq!((closest.table.contains(&1.0), found), (false, c_int::MAX)),
        Some(least) => {
            let (mask, values) = literals(w, &closest);
            assert!(found as u32 == least && variations(values, !mask % w.points().len()).all(|p| f.holds(p)));
            assert!(points_of(w, &closest).iter().all(|&p| distance(p, &targets) == Some(least)));
        }
    }
}

/// The arrays of a diagram's paths, or of the primes that cover it within `upper`, as masks and values.
unsafe fn enumerate(w: &World, f: &Known, upper: Option<&Known>) -> Vec<(usize, usize)> {
    let (mut array, mut cubes) = (null_mut(), Vec::new());
    unsafe {
        let generator = match upper {
            Some(upper) => Cudd_FirstPrime(w.dd, f.node, upper.node, &mut array),
            None => Cudd_FirstCube(w.dd, f.node, &mut array, null_mut()),
        };
        while Cudd_IsGenEmpty(generator) == 0 {
            cubes.push((assign(w.variables, |v| *array.add(v) != 2), assign(w.variables, |v| *array.add(v) == 1)));
            match upper {
                Some(_) => Cudd_NextPrime(generator, &mut array),
                None => Cudd_NextCube(generator, &mut array, null_mut()),
            };
        }
        Cudd_GenFree(generator);
    }
    cubes
}

unsafe fn shortest_paths(w: &mut World) {
    let (dd, n, f) = (w.dd, w.variables, w.pick());
    let mut weights: Vec<_> = (0..n).map(|_| w.random.i32(-1..6)).collect();
    let (mut used, mut length, costs) = (vec![7; n], 0, weights.clone());
    let cost = |(_, values): (usize, usize)| (0..n).filter(|&v| bit(values, v)).map(|v| costs[v]).sum::<c_int>();
    let width = |(mask, _): (usize, usize)| mask.count_ones() as c_int;
    let check = |w: &mut World, cube: Node, length: c_int, measure: &dyn Fn((usize, usize)) -> c_int| {
        let (cube, paths) = (learn(w, cube), unsafe { enumerate(w, &f, None) });
        assert_eq!(length, paths.iter().map(|&path| measure(path)).min().unwrap_or(100_000_000));
        assert!(implies(&cube, &f));
        assert!(paths.is_empty() || paths.contains(&literals(w, &cube)) && measure(literals(w, &cube)) == length);
    };
    unsafe {
        let cube = Cudd_ShortestPath(dd, f.node, weights.as_mut_ptr(), used.as_mut_ptr(), &mut length);
        check(w, cube, length, &cost);
        assert_eq!(Cudd_ShortestLength(dd, f.node, weights.as_mut_ptr()), length);
        assert!((0..n).all(|v| used[v] == i32::from(bit(support(w, &f), v))));
        let cube = Cudd_LargestCube(dd, f.node, &mut length);
        check(w, cube, length, &width);

        let (mut node, mut seen) = (null_mut(), Vec::new());
        let generator = Cudd_FirstNode(dd, f.node, &mut node);
        while Cudd_IsGenEmpty(generator) == 0 {
            assert!(!seen.contains(&node) && (Cudd_IsConstant(node) == 1 || seen.contains(&Cudd_T(node))));
            seen.push(node);
            Cudd_NextNode(generator, &mut node);
        }
        Cudd_GenFree(generator);
        assert!(seen.len() as c_int == size(&f) && (node == f.node || node == not(f.node)));
    }
}

unsafe fn primes(w: &mut World) {
    let (dd, all, f, g, h) = (w.dd, w.points().len() - 1, w.pick(), w.pick(), w.pick());
    let is_inside = |f: &Known, (mask, values): (usize, usize)| variations(values, all & !mask).all(|p| f.holds(p));
    let is_prime = |f: &Known, (mask, values): (usize, usize)| {
        is_inside(f, (mask, values)) && (0..16).all(|v| !bit(mask, v) || !is_inside(f, (mask ^ 1 << v, values)))
    };
    let lower = function(w, |p| f.holds(p) && g.holds(p) && h.holds(p));
    let cover = unsafe { enumerate(w, &lower, Some(&f)) };
    assert!(cover.iter().all(|&prime| is_prime(&f, prime)));
    assert!(points_of(w, &lower).iter().all(|p| cover.iter().any(|(mask, values)| (p ^ values) & mask == 0)));

    let (point, mask) = (w.mask(), w.mask() | w.mask() | w.mask());
    let bound = mask & w.mask() & w.mask();
    let (seed, limit) = (cube(w, mask, point), cube(w, bound, point));
    let expanded = learn(w, unsafe { Cudd_bddMaximallyExpand(dd, seed, limit, f.node) });
    w.expect(expanded.node, |p| (p ^ point) & bound == 0 && is_inside(&f, (mask & !(p ^ point), point)));
    if is_inside(&f, (mask, point)) {
        let prime = learn(w, unsafe { Cudd_bddMakePrime(dd, seed, f.node) });
        assert!(is_prime(&f, literals(w, &prime)) && is_inside(&prime, (mask, point)));
        let largest = learn(w, unsafe { Cudd_bddLargestPrimeUnate(dd, expanded.node, seed) });
        let fewest = points_of(w, &expanded).iter().map(|p| (mask & !(p ^ point)).count_ones()).min();
        assert!(is_prime(&expanded, literals(w, &largest)) && Some(support(w, &largest).count_ones()) == fewest);
    }
}

unsafe fn clauses(w: &mut World) {
    let (dd, n, g, values) = (w.dd, w.variables, w.pick(), w.mask());
    let masks = [(); 3].map(|()| 1 << w.variable() | 1 << w.variable());
    let f = function(w, |p| g.holds(p) && masks.iter().zip(0..).all(|(mask, i)| (p ^ values >> i) & mask != 0));
    let points = points_of(w, &f);
    let holds =
        |clause: &[(usize, bool)]| points.iter().all(|&p| clause.iter().any(|&(v, negated)| bit(p, v) != negated));
    let all_literals = (0..n).flat_map(|v| [(v, false), (v, true)]).filter(|_| !points.is_empty());
    let (units, others): (Vec<_>, Vec<_>) = all_literals.partition(|&literal| holds(&[literal]));
    let pairs = others.iter().flat_map(|&a| others.iter().filter(move |b| a.0 < b.0).map(move |&b| vec![a, b]));
    let mut expected: Vec<_> = pairs.filter(|pair| holds(pair)).chain(units.iter().map(|&unit| vec![unit])).collect();

    let (mut found, mut indices, mut phases) = (Vec::new(), [0; 2], [0; 2]);
    unsafe {
        let set = Cudd_FindTwoLiteralClauses(dd, f.node);
        while Cudd_ReadIthClause(
            set,
            found.len() as c_int,
            &mut indices[0],
            &mut indices[1],
            &mut phases[0],
            &mut phases[1],
        ) == 1
        {
            let listed = (0..2).filter(|&i| indices[i] != Cudd_ReadMaxIndex());
            let mut clause: Vec<_> = listed.map(|i| (indices[i] as usize, phases[i] == 1)).collect();
            clause.sort();
            found.push(clause);
        }
        Cudd_tlcInfoFree(set);
    }
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
    w.expect(unsafe { Cudd_FindEssential(dd, f.node) }, |p| units.iter().all(|&(v, negated)| bit(p, v) != negated));

    let (first, second, others) = (w.mask(), w.mask(), w.mask());
    let (a, b) = (cube(w, first, values), cube(w, second, others));
    let shared = cube(w, first & second & !(values ^ others), values);
    assert_eq!(w.keep(unsafe { Cudd_bddLiteralSetIntersection(dd, a, b) }), shared);
    assert_eq!(w.keep(retry(dd, || unsafe { cuddBddLiteralSetIntersectionRecur(dd, a, b) })), shared);
}

#[test]
fn analyses_match_brute_force() {
    explore_all(&[logic, dependence, measures, distances, shortest_paths, primes, clauses]);
}

#[test]
fn zdd_paths_are_the_sets() {
    explore(Flavour::Zdd, |w| unsafe {
        let (f, g, mut path) = (w.pick(), w.pick(), null_mut());
        let (union, mut listed) = (w.keep(Cudd_zddUnion(w.dd, f.node, g.node)), vec![0.0; w.points().len()]);
        let generator = Cudd_zddFirstPath(w.dd, union, &mut path);
        while Cudd_IsGenEmpty(generator) == 0 {
            listed[assign(w.variables, |v| *path.add(v) == 1)] += 1.0;
            Cudd_zddNextPath(generator, &mut path);
        }
        Cudd_GenFree(generator);
        w.expect(union, |p| listed[p]);
    });
}
