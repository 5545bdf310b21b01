//! Composition, generalised cofactors, and questions about ADDs.

use super::{expect_both, explore_sparsely, mapped, variables_of, zero_one};
use crate::world::*;

fn order(w: &World) -> Vec<usize> {
    (0..w.variables).map(|level| unsafe { Cudd_ReadInvPerm(w.dd, level as c_int) } as usize).collect()
}

fn with_variable(point: usize, variable: usize, value: bool) -> usize {
    point & !(1 << variable) | usize::from(value) << variable
}

unsafe fn compose(w: &mut World) {
    let (dd, n, f, mask) = (w.dd, w.variables, w.pick(), w.mask());
    let entry = |v: usize| {
        if bit(mask, v) { zero_one(w) } else { w.build(Flavour::Add, w.points().map(|p| bit(p, v).into()).collect()) }
    };
    let vector: Vec<_> = (0..n).map(entry).collect();
    let mut nodes: Vec<_> = vector.iter().map(|g| g.node).collect();
    let all_at_once = |p: usize| f.table[assign(n, |v| vector[v].holds(p))];
    unsafe {
        match w.random.u8(..4) {
            0 => {
                let v = w.variable();
                let (g, variable) = (nodes[v], variables_of(w, 1 << v)[0]);
                let value = |p: usize| f.table[with_variable(p, v, vector[v].holds(p))];
                expect_both(
                    w,
                    || Cudd_addCompose(dd, f.node, g, v as c_int),
                    || cuddAddComposeRecur(dd, f.node, g, variable),
                    value,
                );
            }
            1 => w.expect(Cudd_addVectorCompose(dd, f.node, nodes.as_mut_ptr()), all_at_once),
            2 => {
                let mut off: Vec<_> = vector.iter().map(|g| mapped(w, g, |x| 1.0 - x).node).collect();
                w.expect(Cudd_addGeneralVectorCompose(dd, f.node, nodes.as_mut_ptr(), off.as_mut_ptr()), all_at_once);
            }
            _ => {
                let result = Cudd_addNonSimCompose(dd, f.node, nodes.as_mut_ptr());
                let order = order(w);
                w.expect(result, |p| f.table[order.iter().fold(p, |p, &v| with_variable(p, v, vector[v].holds(p)))]);
            }
        }
    }
}

unsafe fn simplify(w: &mut World) {
    let (dd, f, care) = (w.dd, w.pick(), zero_one(w));
    let choice = w.random.u8(..4);
    let result = unsafe {
        match choice {
            0 => Cudd_addConstrain(dd, f.node, care.node),
            1 => w.retried(|| cuddAddConstrainRecur(dd, f.node, care.node)),
            2 => Cudd_addRestrict(dd, f.node, care.node),
            _ => w.retried(|| cuddAddRestrictRecur(dd, f.node, care.node)),
        }
    };
    w.keep(result);
    let table = w.read(Flavour::Add, result);
    assert!(w.points().all(|p| !care.holds(p) || table[p] == f.table[p]));
    if choice < 2 {
        // A difference in a higher variable outweighs all below it.
        let order = order(w);
        let weights: Vec<_> = w.points().map(|p| order.iter().fold(0, |sum, &v| 2 * sum + (p >> v & 1))).collect();
        let nearest = |p: usize| w.points().filter(|&q| care.holds(q)).min_by_key(|q| weights[p ^ q]);
        assert!(w.points().step_by(7).all(|p| table[p] == nearest(p).map_or(0.0, |q| f.table[q])));
    } else {
        let depends = |table: &Table, v: usize| w.points().any(|p| table[p] != table[p ^ 1 << v]);
        assert!((0..w.variables).all(|v| depends(&f.table, v) || !depends(&table, v)));
        assert!(choice == 3 || unsafe { Cudd_DagSize(result) <= Cudd_DagSize(f.node) });
    }
}

fn sole_value(mut values: impl Iterator<Item = f64>) -> Option<f64> {
    values.next().filter(|&first| values.all(|value| value == first))
}

unsafe fn value_of(answer: Node) -> Option<f64> {
    unsafe { (answer.addr() != 1 && Cudd_IsConstant(answer) == 1).then(|| Cudd_V(answer)) }
}

unsafe fn ask(w: &mut World) {
    let (dd, f, g, limit) = (w.dd, w.pick(), w.pick(), f64::from(w.random.u8(..5)));
    let (above, capped) = (mapped(w, &f, |x| (x >= limit).into()), mapped(w, &f, |x| x.min(limit)));
    let raised = mapped(w, &f, |x| x.max(limit));
    unsafe {
        assert_eq!(value_of(Cudd_addFindMax(dd, f.node)), f.table.iter().copied().reduce(f64::max));
        assert_eq!(value_of(Cudd_addFindMin(dd, f.node)), f.table.iter().copied().reduce(f64::min));
        for other in [&g, &capped, &raised] {
            assert_eq!(Cudd_addLeq(dd, f.node, other.node) == 1, w.points().all(|p| f.table[p] <= other.table[p]));
            for tolerance in [4.0, 2.5, 1.0] {
                let is_near = w.points().all(|p| (f.table[p] - other.table[p]).abs() < tolerance);
                assert_eq!(Cudd_EqualSupNorm(dd, f.node, other.node, tolerance, 0) == 1, is_near);
                let (share, pairs) = (tolerance / 2.9, w.points().map(|p| (f.table[p], other.table[p])));
                let is_near = { pairs }.all(|(x, y)| x == y || (x - y).abs() < share * x.abs());
                assert_eq!(Cudd_EqualSupNormRel(dd, f.node, other.node, share, 0) == 1, is_near);
            }
            let selected = w.points().map(|p| if above.holds(p) { capped.table[p] } else { other.table[p] });
            assert_eq!(value_of(Cudd_addIteConstant(dd, above.node, capped.node, other.node)), sole_value(selected));
            let within = w.points().filter(|&p| above.holds(p)).map(|p| other.table[p]);
            let expected =
                if above.table.contains(&1.0) { sole_value(within) } else { value_of(other.node).or(Some(0.0)) };
            assert_eq!(value_of(Cudd_addEvalConst(dd, above.node, other.node)), expected);
        }
    }
}

#[test]
fn composition_cofactors_and_questions_match_value_tables() {
    explore_sparsely(Flavour::Add, |w| unsafe { [compose, simplify, ask][w.random.usize(..3)](w) });
}
