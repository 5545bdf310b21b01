//! Covers. A product is the set of its literals, as bits.

use crate::add::explore_sparsely;
use crate::world::*;
use std::collections::BTreeSet;

type Cover = BTreeSet<usize>;

const POSITIVE: usize = 0x5555_5555;

fn products(f: Node) -> Cover {
    unsafe {
        if Cudd_IsConstant(f) == 1 {
            return (Cudd_V(f) == 1.0).then_some(0).into_iter().collect();
        }
        products(Cudd_T(f))
            .into_iter()
            .map(|rest| rest | 1 << Cudd_NodeReadIndex(f))
            .chain(products(Cudd_E(f)))
            .collect()
    }
}

fn opposite(product: usize) -> usize {
    (product & POSITIVE) << 1 | product >> 1 & POSITIVE
}

fn is_consistent(product: &usize) -> bool {
    product & opposite(*product) == 0
}

fn covers(product: usize, point: usize) -> bool {
    (0..9).all(|variable| !bit(product, 2 * variable + usize::from(bit(point, variable))))
}

fn build(w: &mut World, cover: &Cover) -> Node {
    w.build(Flavour::Zdd, w.points().map(|p| cover.contains(&p).into()).collect()).node
}

fn random_cover(w: &mut World, size: usize) -> Cover {
    (0..size).map(|_| w.mask() & w.mask()).filter(is_consistent).collect()
}

fn times(f: &Cover, g: &Cover) -> Cover {
    f.iter().flat_map(|a| g.iter().map(move |b| a | b)).collect()
}

unsafe fn multiply_and_divide(w: &mut World) {
    let (dd, a, mut b, rest, v) = (w.dd, random_cover(w, 6), random_cover(w, 2), random_cover(w, 9), w.variable());
    b.insert(1 << w.variable());
    let binate: Cover = times(&a, &b).into_iter().filter(is_consistent).collect();
    let dividend = &binate | &rest;
    let [f, g, h, d] = [&a, &b, &rest, &dividend].map(|cover| build(w, cover));
    let used = b.iter().fold(0, |used, product| used | product);
    let divides =
        |q: usize, barred: usize| q & barred == 0 && b.iter().all(|product| dividend.contains(&(q | product)));
    let (weak, unate) = (|q| divides(q, used | opposite(used)), |q| divides(q, used));
    unsafe {
        match w.random.u8(..10) {
            0 => w.expect(Cudd_zddProduct(dd, f, g), |p| binate.contains(&p)),
            1 => w.expect(w.retried(|| cuddZddProduct(dd, f, g)), |p| binate.contains(&p)),
            2 => {
                let (f, g) = (w.pick().node, w.pick().node);
                let (a, b) = (products(f), products(g));
                if a.len() * b.len() < 5000 {
                    assert_eq!(products(w.keep(Cudd_zddUnateProduct(dd, f, g))), times(&a, &b));
                }
            }
            3 => w.expect(Cudd_zddWeakDiv(dd, d, g), weak),
            4 => w.expect(Cudd_zddWeakDivF(dd, d, g), weak),
            5 => w.expect(w.retried(|| cuddZddWeakDiv(dd, d, g)), weak),
            6 => w.expect(Cudd_zddDivide(dd, d, g), unate),
            7 => w.expect(Cudd_zddDivideF(dd, d, g), unate),
            8 => {
                let added = times(&a, &[1 << v].into());
                let sum = w.retried(|| cuddZddGetNodeIVO(dd, v as c_int, f, h));
                w.expect(sum, |p| rest.contains(&p) || added.contains(&p) && is_consistent(&p));
            }
            _ => {
                let [mut positive, mut negative, mut neither] = [d; 3];
                let split = || cuddZddGetCofactors3(dd, d, v as c_int, &mut positive, &mut negative, &mut neither);
                assert_eq!(w.retried(split), 0);
                for (part, literal) in [(positive, 1), (negative, 2), (neither, 0)] {
                    w.expect(part, |p| p >> (v & !1) & 3 == 0 && dividend.contains(&(p | literal << (v & !1))));
                }
            }
        }
    }
}

#[test]
fn products_and_quotients_match_their_definitions_in_any_order() {
    explore(Flavour::Zdd, |w| unsafe { multiply_and_divide(w) });
}

/// Checks that `cover` lies between the bounds, and that no product and no literal can be left out.
fn assert_prime_and_irredundant(
    w: &World,
    cover: &Cover,
    lower: impl Fn(usize) -> bool,
    upper: impl Fn(usize) -> bool,
) {
    let times_covered: Vec<_> =
        w.points().map(|p| cover.iter().filter(|&&product| covers(product, p)).count()).collect();
    assert!(w.points().all(|p| if times_covered[p] == 0 { !lower(p) } else { upper(p) }));
    for &product in cover {
        assert!(w.points().any(|p| lower(p) && times_covered[p] == 1 && covers(product, p)), "redundant");
        for literal in (0..18).filter(|&literal| bit(product, literal)) {
            assert!(w.points().any(|p| !upper(p) && covers(product ^ 1 << literal, p)), "not prime");
        }
    }
}

unsafe fn sums_of_products(w: &mut World) {
    // A world of ZDDs must keep its number of ZDD variables.
    let (dd, mask) = (w.dd, (1 << if w.flavour == Flavour::Zdd { w.variables / 2 } else { 6 }) - 1);
    let (f, g) = (w.invent(Flavour::Bdd), w.invent(Flavour::Bdd));
    let lower = w.build(Flavour::Bdd, w.points().map(|p| f.table[p & mask] * g.table[p & mask]).collect());
    let upper = w.build(Flavour::Bdd, w.points().map(|p| f.table[p & mask]).collect());
    let (l, u, mut sum) = (lower.node, upper.node, std::ptr::null_mut());
    unsafe {
        let function = match w.random.u8(..4) {
            0 => Cudd_bddIsop(dd, l, u),
            1 => w.retried(|| cuddBddIsop(dd, l, u)),
            2 => Cudd_zddIsop(dd, l, u, &mut sum),
            _ => w.retried(|| cuddZddIsop(dd, l, u, &mut sum)),
        };
        w.keep(function);
        let table = w.read(Flavour::Bdd, function);
        assert!(w.points().all(|p| (lower.table[p]..=upper.table[p]).contains(&table[p])));
        if sum.is_null() {
            return;
        }
        let cover = products(w.keep(sum));
        assert!(w.points().all(|p| cover.iter().any(|&product| covers(product, p)) == (table[p] == 1.0)));
        assert_prime_and_irredundant(w, &cover, |p| lower.holds(p), |p| upper.holds(p));
        assert_eq!(w.keep(Cudd_MakeBddFromZddCover(dd, sum)), function);
        let complement = products(w.keep(Cudd_zddComplement(dd, sum)));
        assert_prime_and_irredundant(w, &complement, |p| table[p] == 0.0, |p| table[p] == 0.0);
    }
}

#[test]
fn sums_of_products_are_prime_and_irredundant() {
    for flavour in [Flavour::Bdd, Flavour::Zdd] {
        explore_sparsely(flavour, |w| unsafe { sums_of_products(w) });
    }
}
