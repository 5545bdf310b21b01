use crate::world::*;

#[test]
fn zdd_operations_match_families_of_sets() {
    explore(Flavour::Zdd, |w| unsafe {
        let (dd, f, g, v) = (w.dd, w.pick(), w.pick(), w.variable());
        assert_eq!(f64::from(Cudd_zddCount(dd, f.node)), f.table.iter().sum());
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
