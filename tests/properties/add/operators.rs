//! Functions of one or two values.

use super::{distances, expect_both, explore_sparsely, mapped, zero_one};
use crate::world::*;
use std::ptr::null_mut;

type Model = fn(f64, f64) -> f64;

const ON_ANY_VALUES: [(DD_AOP, Model); 18] = [
    (Some(Cudd_addPlus), |x, y| x + y),
    (Some(Cudd_addTimes), |x, y| x * y),
    (Some(Cudd_addMinus), |x, y| x - y),
    (Some(distance), |x, y| (x - y).abs()),
    (Some(Cudd_addMinimum), f64::min),
    (Some(Cudd_addMaximum), f64::max),
    (Some(Cudd_addMinimumExcept0), super::patched::least_but_zero),
    (Some(Cudd_addThreshold), |x, y| if x >= y { x } else { 0.0 }),
    (Some(Cudd_addSetNZ), |x, y| if y != 0.0 { y } else { x }),
    (Some(Cudd_addOneZeroMaximum), |x, y| (x > y).into()),
    (Some(Cudd_addDiff), |x, y| if x != y { x.min(y) } else { f64::INFINITY }),
    (Some(Cudd_addAgreement), |x, y| if x == y { x } else { 0.0 }),
    (Some(Cudd_addEquals), |x, y| (x == y).into()),
    (Some(Cudd_addNotEquals), |x, y| (x != y).into()),
    (Some(Cudd_addGreaterThan), |x, y| (x > y).into()),
    (Some(Cudd_addGreaterThanEquals), |x, y| (x >= y).into()),
    (Some(Cudd_addLessThan), |x, y| (x < y).into()),
    (Some(Cudd_addLessThanEquals), |x, y| (x <= y).into()),
];
/// Those before this one would make NaN of infinities.
const FIRST_FOR_INFINITY: usize = 4;

const ON_ZERO_AND_ONE: [(DD_AOP, Model); 5] = [
    (Some(Cudd_addOr), f64::max),
    (Some(Cudd_addNand), |x, y| 1.0 - x * y),
    (Some(Cudd_addNor), |x, y| 1.0 - x.max(y)),
    (Some(Cudd_addXor), |x, y| (x + y) % 2.0),
    (Some(Cudd_addXnor), |x, y| (x + y + 1.0) % 2.0),
];

/// The second operand is 2, 4 or 8.
const ON_POWERS_OF_TWO: [(DD_AOP, Model); 3] = [
    (Some(Cudd_addDivide), |x, y| x / y),
    (Some(Cudd_addMod), |x, y| (x as i64 & (y as i64 - 1)) as f64),
    (Some(Cudd_addPow), |x, y| (0..y as usize).map(|_| x).product()),
];

unsafe extern "C-unwind" fn distance(dd: *mut DdManager, f: *mut Node, g: *mut Node) -> Node {
    unsafe {
        let are_constant = Cudd_IsConstant(*f) & Cudd_IsConstant(*g) == 1;
        if are_constant { Cudd_addConst(dd, (Cudd_V(*f) - Cudd_V(*g)).abs()) } else { null_mut() }
    }
}

fn binary(w: &mut World) {
    let (mut f, mut g) = (w.pick(), w.pick());
    let choices = match w.random.u8(..8) {
        0 => {
            (f, g) = (zero_one(w), zero_one(w));
            &ON_ZERO_AND_ONE[..]
        }
        1 => {
            (f, g) = (mapped(w, &f, |x| x % 9.0), mapped(w, &g, |y| 2.0 * y.rem_euclid(3.0).exp2()));
            &ON_POWERS_OF_TWO[..]
        }
        2 | 3 => {
            (f, g) = (distances(w, &f), distances(w, &g));
            &ON_ANY_VALUES[FIRST_FOR_INFINITY..]
        }
        _ => &ON_ANY_VALUES[..],
    };
    let (op, model) = choices[w.random.usize(..choices.len())];
    w.expect(unsafe { Cudd_addApply(w.dd, op, f.node, g.node) }, |p| model(f.table[p], g.table[p]));
}

unsafe fn assert_close(w: &mut World, result: Node, value: impl Fn(usize) -> f64) {
    w.keep(result);
    assert!(w.points().zip(w.read(Flavour::Add, result)).all(|(p, found)| (found - value(p)).abs() < 1e-9));
}

unsafe fn unary(w: &mut World) {
    let (dd, f, place, bound) = (w.dd, w.pick(), w.random.i32(0..4), f64::from(w.random.i8(-1..5)));
    let (x, has_bit) = (|p: usize| f.table[p], |p: usize| f.table[p] as i32 & 1 << place != 0);
    let positive = mapped(w, &f, |x| x.rem_euclid(4.0).exp2());
    unsafe {
        match w.random.u8(..13) {
            0 => expect_both(w, || Cudd_addNegate(dd, f.node), || cuddAddNegateRecur(dd, f.node), |p| -x(p)),
            1 => expect_both(w, || Cudd_addCmpl(dd, f.node), || cuddAddCmplRecur(dd, f.node), |p| x(p) == 0.0),
            2 => {
                let (g, one) = (positive.node, Cudd_ReadOne(dd));
                let inverse = |p: usize| 1.0 / positive.table[p];
                expect_both(w, || Cudd_addScalarInverse(dd, g, one), || cuddAddScalarInverseRecur(dd, g, one), inverse);
                let inverse = Cudd_addScalarInverse(dd, f.node, one);
                assert_eq!(inverse.is_null(), f.table.contains(&0.0));
                if !inverse.is_null() {
                    assert_close(w, inverse, |p| 1.0 / x(p));
                }
            }
            3 => {
                let sevenths = mapped(w, &f, |x| x.rem_euclid(6.0) / 7.0 + 0.00001).node;
                for places in [place, 3 - place] {
                    let scale = 10f64.powi(places);
                    let rounded = if w.random.bool() {
                        Cudd_addRoundOff(dd, sevenths, places)
                    } else {
                        w.retried(|| cuddAddRoundOffRecur(dd, sevenths, scale))
                    };
                    assert_close(w, rounded, |p| ((x(p).rem_euclid(6.0) * scale) as i32 / 7 + 1) as f64 / scale);
                }
            }
            4 => {
                assert_close(w, Cudd_addMonadicApply(dd, Some(Cudd_addLog), positive.node), |p| positive.table[p].ln());
                let divisor = w.keep(Cudd_addConst(dd, -3.0));
                let thirds = w.keep(Cudd_addApply(dd, Some(Cudd_addDivide), f.node, divisor));
                assert_close(w, Cudd_addMonadicApply(dd, Some(Cudd_addFloor), thirds), |p| (x(p) / -3.0).floor());
                assert_close(w, Cudd_addMonadicApply(dd, Some(Cudd_addCeil), thirds), |p| (x(p) / -3.0).ceil());
            }
            5 => {
                let base = w.keep(Cudd_addConst(dd, 2.0));
                assert_close(w, Cudd_addApply(dd, Some(Cudd_addLogXY), positive.node, base), |p| x(p).rem_euclid(4.0));
            }
            6 => w.expect(Cudd_addIthBit(dd, f.node, place), has_bit),
            7 => w.expect_as(Flavour::Bdd, Cudd_addBddIthBit(dd, f.node, place), has_bit),
            8 => w.expect_as(Flavour::Bdd, Cudd_addBddPattern(dd, f.node), |p| x(p) != 0.0),
            9 => w.expect_as(Flavour::Bdd, Cudd_addBddThreshold(dd, f.node, bound), |p| x(p) >= bound),
            10 => w.expect_as(Flavour::Bdd, Cudd_addBddStrictThreshold(dd, f.node, bound), |p| x(p) > bound),
            11 => w.expect_as(Flavour::Bdd, Cudd_addBddInterval(dd, f.node, bound, 3.0), |p| {
                (bound..=3.0).contains(&x(p))
            }),
            _ => {
                let g = w.invent(Flavour::Bdd);
                w.expect(Cudd_BddToAdd(dd, g.node), |p| g.holds(p));
            }
        }
    }
}

#[test]
fn operators_match_value_tables() {
    explore(Flavour::Add, |w| if w.random.bool() { binary(w) } else { unsafe { unary(w) } });
}

/// Subtracts as CUDD does: from 0 by a second recursion, which gives NULL when reordering interrupts it.
unsafe extern "C-unwind" fn minus_by_negation(dd: *mut DdManager, f: *mut Node, g: *mut Node) -> Node {
    unsafe { if *f == Cudd_ReadZero(dd) { cuddAddNegateRecur(dd, *g) } else { Cudd_addMinus(dd, f, g) } }
}

/// The same with a second recursion that starts again by itself, and so hides the reordering.
unsafe extern "C-unwind" fn minus_by_retried_negation(dd: *mut DdManager, f: *mut Node, g: *mut Node) -> Node {
    unsafe { if *f == Cudd_ReadZero(dd) { Cudd_addNegate(dd, *g) } else { Cudd_addMinus(dd, f, g) } }
}

unsafe extern "C-unwind" fn negate_small(dd: *mut DdManager, f: Node) -> Node {
    unsafe { if Cudd_DagSize(f) < 12 { cuddAddNegateRecur(dd, f) } else { null_mut() } }
}

unsafe extern "C-unwind" fn negate_small_retried(dd: *mut DdManager, f: Node) -> Node {
    unsafe { if Cudd_DagSize(f) < 12 { Cudd_addNegate(dd, f) } else { null_mut() } }
}

#[test]
fn an_operator_may_start_a_second_recursion_while_reordering_interrupts() {
    let interruptions = std::cell::Cell::new([0; 6]);
    explore_sparsely(Flavour::Add, |w| unsafe {
        let (dd, f, g, case) = (w.dd, zero_one(w), w.invent(Flavour::Add), w.random.usize(..6));
        Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
        Cudd_SetNextReordering(dd, Cudd_ReadKeys(dd) - Cudd_ReadDead(dd) + w.random.u32(..8));
        let before = Cudd_ReadReorderings(dd);
        if let Some(&op) = [Cudd_addMinus, minus_by_negation, minus_by_retried_negation].get(case) {
            let (f, g, difference) = (f.node, g.node, |p: usize| f.table[p] - g.table[p]);
            expect_both(w, || Cudd_addApply(dd, Some(op), f, g), || cuddAddApplyRecur(dd, Some(op), f, g), difference);
        } else {
            let (op, f) = (Some([negate_small, negate_small_retried, Cudd_addNegate][case - 3]), g.node);
            expect_both(w, || Cudd_addMonadicApply(dd, op, f), || cuddAddMonadicApplyRecur(dd, op, f), |p| -g.table[p]);
        }
        let mut counts = interruptions.get();
        counts[case] += Cudd_ReadReorderings(dd) - before;
        interruptions.set(counts);
    });
    assert!(interruptions.get().iter().all(|&count| count > 20));
}
