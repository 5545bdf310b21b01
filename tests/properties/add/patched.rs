//! What PRISM, Storm and SymK add to CUDD.

use super::{cube, explore_sparsely, mapped};
use crate::world::*;

type Relation = fn(&f64, &f64) -> bool;

const RELATIONS: [(DD_AOP, Relation); 7] = [
    (Some(Cudd_addToBddEquals), f64::eq),
    (Some(Cudd_addToBddNotEquals), f64::ne),
    (Some(Cudd_addToBddGreaterThan), f64::gt),
    (Some(Cudd_addToBddGreaterThanEquals), f64::ge),
    (Some(Cudd_addToBddLessThan), f64::lt),
    (Some(Cudd_addToBddLessThanEquals), f64::le),
    (Some(clients_own), f64::gt),
];

unsafe extern "C-unwind" fn clients_own(dd: *mut DdManager, f: *mut Node, g: *mut Node) -> Node {
    unsafe { Cudd_addToBddLessThan(dd, g, f) }
}

pub fn least_but_zero(x: f64, y: f64) -> f64 {
    if x == 0.0 || y == 0.0 { x + y } else { x.min(y) }
}

/// The place of a point when the variables count from the top of the order down.
fn rank(dd: *mut DdManager, variables: usize, point: usize) -> usize {
    let level = |v: usize| unsafe { Cudd_ReadPerm(dd, v as c_int) } as usize;
    (0..variables).filter(|&v| bit(point, v)).map(|v| 1 << (variables - 1 - level(v))).sum()
}

/// `f` as `Cudd_addFirstFilter` leaves it, from `level` down, on the points that share `point`'s values above.
fn filter(table: &mut [f64], order: &[usize], mask: usize, point: usize) {
    let Some((&top, below)) = order.split_first() else { return };
    let rest: usize = below.iter().map(|v| 1 << v).sum();
    [point, point | 1 << top].into_iter().for_each(|branch| filter(table, below, mask, branch));
    if bit(mask, top) && variations(point, rest).any(|q| table[q] != 0.0) {
        variations(point | 1 << top, rest).for_each(|q| table[q] = 0.0);
    }
}

unsafe fn step(w: &mut World) {
    let (dd, n, f, g, mask) = (w.dd, w.variables, w.pick(), w.pick(), w.mask() & w.mask());
    let (variables, x) = (cube(w, mask, !0), |p: usize| f.table[p]);
    let is_first = |p: usize, is_wanted: &dyn Fn(usize) -> bool| {
        variations(p, mask).filter(|&q| is_wanted(q)).min_by_key(|&q| rank(dd, n, q)) == Some(p)
    };
    unsafe {
        let (set, bdd_cube) = (w.invent(Flavour::Bdd), w.keep(Cudd_addBddPattern(dd, variables)));
        match w.random.u8(..8) {
            0 => {
                let (op, holds) = RELATIONS[w.random.usize(..RELATIONS.len())];
                w.expect_as(Flavour::Bdd, Cudd_addToBddApply(dd, op, f.node, g.node), |p| holds(&x(p), &g.table[p]));
            }
            1 => w.expect(Cudd_addMinExcept0Abstract(dd, f.node, variables), |p| {
                variations(p, mask).map(x).fold(0.0, least_but_zero)
            }),
            2 => w.expect_as(Flavour::Bdd, Cudd_bddExistAbstractRepresentative(dd, set.node, bdd_cube), |p| {
                is_first(p, &|q| set.holds(q))
            }),
            3 => w.expect_as(Flavour::Bdd, Cudd_addMinAbstractRepresentative(dd, f.node, variables), |p| {
                variations(p, mask).all(|q| x(p) <= x(q)) && is_first(p, &|q| x(q) == x(p))
            }),
            4 => w.expect_as(Flavour::Bdd, Cudd_addMaxAbstractRepresentative(dd, f.node, variables), |p| {
                variations(p, mask).all(|q| x(p) >= x(q)) && is_first(p, &|q| x(q) == x(p))
            }),
            5 => {
                let (result, mut table) = (w.keep(Cudd_addFirstFilter(dd, f.node, variables)), f.table.clone());
                let order: Vec<_> = (0..n as c_int).map(|level| Cudd_ReadInvPerm(dd, level) as usize).collect();
                filter(&mut table, &order, mask, 0);
                w.expect(result, |p| table[p]);
            }
            6 => {
                let quarters = mapped(w, &f, |x| x / 4.0);
                w.expect(Rumen_addRoundToNearest(dd, quarters.node, 0), |p| (x(p) as i64 + 2).div_euclid(4) as f64);
            }
            _ => w.expect_as(Flavour::Bdd, Cudd_bddUnivAbstractLimit(dd, set.node, bdd_cube, 1 << 20), |p| {
                variations(p, mask).all(|q| set.holds(q))
            }),
        }
    }
}

#[test]
fn additions_of_clients_match_value_tables() {
    explore_sparsely(Flavour::Add, |w| unsafe { step(w) });
}
