use crate::world::*;

unsafe extern "C-unwind" fn distance(dd: *mut DdManager, f: *mut Node, g: *mut Node) -> Node {
    unsafe {
        let are_constant = Cudd_IsConstant(*f) & Cudd_IsConstant(*g) == 1;
        if are_constant { Cudd_addConst(dd, (Cudd_V(*f) - Cudd_V(*g)).abs()) } else { std::ptr::null_mut() }
    }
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

unsafe fn pointwise(w: &mut World) {
    let (dd, mut f, mut g) = (w.dd, w.pick(), w.pick());
    let (op, model): (DD_AOP, fn(f64, f64) -> f64) = match w.random.u8(..8) {
        0 => (Some(Cudd_addPlus), |x, y| x + y),
        1 => (Some(Cudd_addTimes), |x, y| x * y),
        2 => (Some(Cudd_addMinus), |x, y| x - y),
        3 => (Some(Cudd_addMinimum), f64::min),
        4 => (Some(Cudd_addMaximum), f64::max),
        5 => (Some(distance), |x, y| (x - y).abs()),
        6 => {
            g = mapped(w, &g, |y| y.rem_euclid(3.0).exp2());
            (Some(Cudd_addDivide), |x, y| x / y)
        }
        _ => {
            (f, g) = (mapped(w, &f, |x| x.rem_euclid(2.0)), mapped(w, &g, |y| y.rem_euclid(2.0)));
            (Some(Cudd_addOr), f64::max)
        }
    };
    w.expect(unsafe { Cudd_addApply(dd, op, f.node, g.node) }, |p| model(f.table[p], g.table[p]));
}

unsafe fn structural(w: &mut World) {
    let (dd, n, f, g, h, mask, values) =
        (w.dd, w.variables, w.pick(), w.pick(), w.pick(), w.mask() & w.mask(), w.mask());
    let (parity, variables, mut order) = (mapped(w, &f, |x| x.rem_euclid(2.0)), cube(w, mask, !0), w.permutation());
    unsafe {
        assert_eq!(Cudd_CountMinterm(dd, f.node, n as c_int), w.points().filter(|&p| f.holds(p)).count() as f64);
        match w.random.u8(..8) {
            0 => w.expect(Cudd_addIte(dd, parity.node, g.node, h.node), |p| {
                if parity.holds(p) { g.table[p] } else { h.table[p] }
            }),
            1 => w.expect(Cudd_addExistAbstract(dd, f.node, variables), |p| {
                variations(p, mask).map(|q| f.table[q]).sum::<f64>()
            }),
            2 => {
                let factors = mapped(w, &f, |x| [1.0, -1.0, 2.0, 1.0, 0.0][x.rem_euclid(5.0) as usize]);
                w.expect(Cudd_addUnivAbstract(dd, factors.node, variables), |p| {
                    variations(p, mask).map(|q| factors.table[q]).product::<f64>()
                });
            }
            3 => w.expect(Cudd_addOrAbstract(dd, parity.node, variables), |p| {
                variations(p, mask).any(|q| parity.holds(q))
            }),
            4 => {
                let mut inner = variables_of(w, mask);
                let product = Cudd_addMatrixMultiply(dd, f.node, g.node, inner.as_mut_ptr(), inner.len() as c_int);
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
            _ => {
                let cube = cube(w, mask, values);
                w.expect(Cudd_Cofactor(dd, f.node, cube), |p| f.table[p & !mask | values & mask]);
            }
        }
    }
}

#[test]
fn add_operations_match_value_tables() {
    explore(Flavour::Add, |w| unsafe { if w.random.bool() { pointwise(w) } else { structural(w) } });
}
