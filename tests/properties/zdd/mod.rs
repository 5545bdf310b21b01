mod covers;

use crate::add::explore_sparsely;
use crate::world::*;

#[test]
fn zdd_operations_match_families_of_sets() {
    explore(Flavour::Zdd, |w| unsafe {
        let (dd, f, g, v) = (w.dd, w.pick(), w.pick(), w.variable());
        assert_eq!(f64::from(Cudd_zddCount(dd, f.node)), f.table.iter().sum::<f64>());
        match w.random.u8(..8) {
            0 => w.expect(Cudd_zddUnion(dd, f.node, g.node), |p| f.holds(p) || g.holds(p)),
            1 => w.expect(Cudd_zddIntersect(dd, f.node, g.node), |p| f.holds(p) && g.holds(p)),
            2 => w.expect(Cudd_zddDiff(dd, f.node, g.node), |p| f.holds(p) && !g.holds(p)),
            3 => w.expect(Cudd_zddDiff(dd, Cudd_ReadZddOne(dd, 0), f.node), |p| !f.holds(p)),
            4 => w.expect(Cudd_zddSubset0(dd, f.node, v as c_int), |p| !bit(p, v) && f.holds(p)),
            5 => w.expect(Cudd_zddSubset1(dd, f.node, v as c_int), |p| !bit(p, v) && f.holds(p | 1 << v)),
            6 => w.expect(Cudd_zddChange(dd, f.node, v as c_int), |p| f.holds(p ^ 1 << v)),
            _ => w.expect(Cudd_zddIthVar(dd, v as c_int), |p| bit(p, v)),
        }
    });
}

#[test]
fn selection_inclusion_and_internals_match_families_of_sets() {
    explore(Flavour::Zdd, |w| unsafe {
        let (dd, f, g, h, v) = (w.dd, w.pick(), w.pick(), w.pick(), w.variable());
        let (index, empty, common) = (v as c_int, Cudd_ReadZero(dd), w.keep(Cudd_zddIntersect(dd, f.node, g.node)));
        assert_eq!(Cudd_zddDiffConst(dd, common, g.node), empty);
        assert_eq!(Cudd_zddDiffConst(dd, f.node, g.node) == empty, w.points().all(|p| !f.holds(p) || g.holds(p)));
        assert_eq!(4.0 * Cudd_zddCountMinterm(dd, f.node, w.variables as c_int - 2), f.table.iter().sum::<f64>());
        let selected = |p: usize| if f.holds(p) { g.holds(p) } else { h.holds(p) };
        let (without, with) = (|p: usize| !bit(p, v) && f.holds(p), |p: usize| !bit(p, v) && f.holds(p | 1 << v));
        match w.random.u8(..9) {
            0 => w.expect(Cudd_zddIte(dd, f.node, g.node, h.node), selected),
            1 => w.expect(w.retried(|| cuddZddIte(dd, f.node, g.node, h.node)), selected),
            2 => w.expect(Cudd_zddIte(dd, f.node, empty, Cudd_ReadZddOne(dd, 0)), |p| !f.holds(p)),
            3 => w.expect(w.retried(|| cuddZddSubset0(dd, f.node, index)), without),
            4 => w.expect(w.retried(|| cuddZddSubset1(dd, f.node, index)), with),
            5 => w.expect(w.retried(|| cuddZddChange(dd, f.node, index)), |p| f.holds(p ^ 1 << v)),
            6 => {
                let element = w.keep(Cudd_zddChange(dd, Cudd_ReadOne(dd), index));
                w.expect(w.retried(|| cuddZddChangeAux(dd, f.node, element)), |p| f.holds(p ^ 1 << v));
            }
            7 => {
                let (mut high, mut low) = (empty, empty);
                assert_eq!(w.retried(|| cuddZddGetCofactors2(dd, f.node, index, &mut high, &mut low)), 0);
                w.expect(high, with);
                w.expect(low, without);
            }
            _ => {
                let used = w.points().filter(|&p| f.holds(p)).fold(0, |used, p| used | p);
                let support = w.keep(Cudd_zddSupport(dd, f.node));
                w.expect_as(Flavour::Bdd, support, |p| p & used == used);
            }
        }
    });
}

impl World {
    /// Checks a result of any flavour.
    pub fn expect_as(&mut self, flavour: Flavour, node: Node, holds: impl Fn(usize) -> bool) {
        self.keep(node);
        assert_eq!(self.read(flavour, node), self.points().map(|p| f64::from(holds(p))).collect::<Table>());
    }
}

#[test]
fn ports_keep_the_minterms_whatever_the_two_orders() {
    for flavour in [Flavour::Bdd, Flavour::Zdd] {
        explore_sparsely(flavour, |w| unsafe {
            let (function, family) = (w.invent(Flavour::Bdd), w.invent(Flavour::Zdd));
            w.expect_as(Flavour::Zdd, Cudd_zddPortFromBdd(w.dd, function.node), |p| function.holds(p));
            w.expect_as(Flavour::Bdd, Cudd_zddPortToBdd(w.dd, family.node), |p| family.holds(p));
        });
    }
}
