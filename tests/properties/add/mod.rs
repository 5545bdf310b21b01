mod builders;
mod counts;
mod operators;
mod patched;
mod structure;

use crate::world::*;

impl World {
    /// Runs an internal function as a client's operator would: again, until no reordering interrupts it.
    pub fn retried<T>(&self, mut step: impl FnMut() -> T) -> T {
        let reordered = unsafe { &(*self.dd).reordered };
        loop {
            reordered.set(0);
            let result = step();
            if reordered.get() != 1 {
                return result;
            }
        }
    }
}

/// `explore` for a costly step, which is taken one time in five.
pub fn explore_sparsely(flavour: Flavour, step: impl Fn(&mut World)) {
    explore(flavour, |w| {
        if w.random.u8(..5) == 0 {
            step(w)
        }
    });
}

/// Checks a function and its internal form.
fn expect_both<T: Into<f64>>(
    w: &mut World,
    public: impl Fn() -> Node,
    internal: impl Fn() -> Node,
    value: impl Fn(usize) -> T,
) {
    let result = if w.random.bool() { public() } else { w.retried(internal) };
    w.expect(result, value);
}

fn zero_one(w: &mut World) -> Known {
    let f = w.pick();
    mapped(w, &f, |x| x.rem_euclid(2.0))
}

fn variables_of(w: &mut World, mask: usize) -> Vec<Node> {
    (0..w.variables).filter(|&v| bit(mask, v)).map(|v| w.keep(unsafe { Cudd_addIthVar(w.dd, v as c_int) })).collect()
}

fn cube(w: &mut World, mask: usize, values: usize) -> Node {
    let mut phases: Vec<c_int> = (0..w.variables).filter(|&v| bit(mask, v)).map(|v| bit(values, v).into()).collect();
    let mut variables = variables_of(w, mask);
    w.keep(unsafe { Cudd_addComputeCube(w.dd, variables.as_mut_ptr(), phases.as_mut_ptr(), phases.len() as c_int) })
}

fn mapped(w: &mut World, f: &Known, map: impl Fn(f64) -> f64) -> Known {
    w.build(Flavour::Add, f.table.iter().map(|&value| map(value)).collect())
}

/// `f` with infinity for 0.
fn distances(w: &mut World, f: &Known) -> Known {
    mapped(w, f, |x| if x == 0.0 { f64::INFINITY } else { x })
}

unsafe fn structural(w: &mut World) {
    let (dd, n, f, g, h, mask, values) =
        (w.dd, w.variables, w.pick(), w.pick(), w.pick(), w.mask() & w.mask(), w.mask());
    let (parity, variables, mut order) = (mapped(w, &f, |x| x.rem_euclid(2.0)), cube(w, mask, !0), w.permutation());
    unsafe {
        assert_eq!(Cudd_CountMinterm(dd, f.node, n as c_int), w.points().filter(|&p| f.holds(p)).count() as f64);
        match w.random.u8(..12) {
            0 => w.expect(Cudd_addIte(dd, parity.node, g.node, h.node), |p| {
                if parity.holds(p) { g.table[p] } else { h.table[p] }
            }),
            1 => expect_both(
                w,
                || Cudd_addExistAbstract(dd, f.node, variables),
                || cuddAddExistAbstractRecur(dd, f.node, variables),
                |p| variations(p, mask).map(|q| f.table[q]).sum::<f64>(),
            ),
            2 => {
                let factors = mapped(w, &f, |x| [1.0, -1.0, 2.0, 1.0, 0.0][x.rem_euclid(5.0) as usize]);
                expect_both(
                    w,
                    || Cudd_addUnivAbstract(dd, factors.node, variables),
                    || cuddAddUnivAbstractRecur(dd, factors.node, variables),
                    |p| variations(p, mask).map(|q| factors.table[q]).product::<f64>(),
                );
            }
            3 => expect_both(
                w,
                || Cudd_addOrAbstract(dd, parity.node, variables),
                || cuddAddOrAbstractRecur(dd, parity.node, variables),
                |p| variations(p, mask).any(|q| parity.holds(q)),
            ),
            4 => {
                let mut inner = variables_of(w, mask);
                let multiply = if w.random.bool() { Cudd_addMatrixMultiply } else { Cudd_addTimesPlus };
                let product = multiply(dd, f.node, g.node, inner.as_mut_ptr(), inner.len() as c_int);
                w.expect(product, |p| variations(p, mask).map(|q| f.table[q] * g.table[q]).sum::<f64>());
            }
            5 => w.expect(Cudd_addPermute(dd, f.node, order.as_mut_ptr()), |p| {
                f.table[assign(n, |v| bit(p, order[v] as usize))]
            }),
            6 => {
                let mut pair = variables_of(w, 0b101);
                let swapped = Cudd_addSwapVariables(dd, f.node, &mut pair[0], &mut pair[1], 1);
                w.expect(swapped, |p| f.table[assign(n, |v| bit(p, if v <= 2 { 2 - v } else { v }))]);
            }
            7 => w.expect(Cudd_addMinAbstract(dd, f.node, variables), |p| {
                variations(p, mask).map(|q| f.table[q]).fold(f64::INFINITY, f64::min)
            }),
            8 => w.expect(Cudd_addMaxAbstract(dd, f.node, variables), |p| {
                variations(p, mask).map(|q| f.table[q]).fold(f64::NEG_INFINITY, f64::max)
            }),
            9 => {
                let (f, mut inner) = (distances(w, &f), variables_of(w, mask));
                let product = Cudd_addTriangle(dd, f.node, g.node, inner.as_mut_ptr(), inner.len() as c_int);
                w.expect(product, |p| {
                    variations(p, mask).map(|q| f.table[q] + g.table[q]).fold(f64::INFINITY, f64::min)
                });
            }
            10 => {
                let g = distances(w, &g);
                w.expect(Cudd_addOuterSum(dd, f.node, g.node, h.node), |p| f.table[p].min(g.table[p] + h.table[p]));
            }
            _ => {
                let cube = cube(w, mask, values);
                w.expect(Cudd_Cofactor(dd, f.node, cube), |p| f.table[p & !mask | values & mask]);
            }
        }
    }
}

#[test]
fn add_operations_match_value_tables() {
    explore(Flavour::Add, |w| unsafe { structural(w) });
}
