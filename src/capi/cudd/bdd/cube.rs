//! Cubes: building, reading and picking them. In an array, 0 and 1 are values and 2 is "either".

use crate::capi::boundary::*;
use kernel::filled;
use ops::add::pointwise::Pointwise;
use ops::bdd::cube::{self, FREE};

/// Each variable as it is, or through `negate` where `phase` has a 0.
unsafe fn literals(
    dd: &Manager,
    vars: *mut *mut DdNode,
    phase: *mut c_int,
    n: c_int,
    negate: impl Fn(Edge) -> Result<Edge>,
) -> Result<Vec<Edge>> {
    let mut literals = try_map(unsafe { items(vars, n) }?, |&variable| dd.hold(dd.bdd(variable)?))?;
    for (i, literal) in literals.iter_mut().enumerate() {
        if unsafe { item(phase, i) } == Ok(0) {
            *literal = dd.hold(negate(*literal)?)?;
        }
    }
    Ok(literals)
}

/// Computes the product of the `n` BDDs in `vars`, usually variables, each negated where `phase` has a 0. `phase`
/// has `n` items, or is NULL to negate none. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddComputeCube(
    dd: *mut DdManager,
    vars: *mut *mut DdNode,
    phase: *mut c_int,
    n: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| cube::conjunction(dd, &literals(dd, vars, phase, n, |variable| Ok(!variable))?)) }
}

/// Computes the product of the `n` ADD variables in `vars`, each complemented where `phase` has a 0. `phase` has
/// `n` items, or is NULL to complement none. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addComputeCube(
    dd: *mut DdManager,
    vars: *mut *mut DdNode,
    phase: *mut c_int,
    n: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let literals = literals(dd, vars, phase, n, |variable| Pointwise::Minus.apply(dd, Edge::ONE, variable))?;
            cube::product(dd, &literals, |f, g| Pointwise::Times.apply(dd, f, g))
        })
    }
}

/// Computes the product of the variables whose `n` indices are in `array`. Variables are created as needed.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IndicesToCube(dd: *mut DdManager, array: *mut c_int, n: c_int) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| cube::from_literals(dd, try_map(items(array, n)?, |&index| Ok((natural(index)?, true)))?))
    }
}

/// Builds the cube that `array` describes with `Cudd_ReadSize` items, by index: 1 for a variable, 0 for its
/// complement, and anything else to leave it out. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CubeArrayToBdd(dd: *mut DdManager, array: *mut c_int) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let values = items(array, dd.size.get())?.iter().enumerate();
            cube::from_literals(
                dd,
                values.filter(|(_, value)| matches!(value, 0 | 1)).map(|(index, &value)| (index, value == 1)),
            )
        })
    }
}

/// Describes the BDD cube `f` in `array`, which has `Cudd_ReadSize` items, by index: 1 for a variable, 0 for its
/// complement, and 2 if it is absent. Returns 1, or 0 if `f` is no cube, which sets no error code and leaves the
/// array meaningless. A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_BddToCubeArray(dd: *mut DdManager, f: *mut DdNode, array: *mut c_int) -> c_int {
    unsafe {
        call(dd, 0, |dd| {
            let mut values = filled(dd.variable_count(Kind::Bdd), FREE)?;
            let is_cube =
                cube::read_literals(dd, dd.bdd(f)?, |f| f == Edge::FALSE, |index, value| values[index] = value.into());
            store_all(array, values).map(|()| is_cube.into())
        })
    }
}

/// Returns 1 if the BDD `g` is a product of literals, and 0 if not. True is such a product; false is not.
/// A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CheckCube(dd: *mut DdManager, g: *mut DdNode) -> c_int {
    unsafe { call(dd, 0, |dd| Ok(cube::read_literals(dd, dd.bdd(g)?, |f| f == Edge::FALSE, |_, _| {}).into())) }
}

/// Picks a random cube of the BDD `f`. Fills `string`, which has `Cudd_ReadSize` bytes, with the number 0, 1 or 2
/// (either) for each variable by index; these are not characters, and no terminator follows. Fails if `f` is false.
/// Returns 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddPickOneCube(dd: *mut DdManager, f: *mut DdNode, string: *mut c_char) -> c_int {
    unsafe {
        status(dd, |dd| {
            let f = Some(dd.bdd(f)?).filter(|&f| f != Edge::FALSE).ok_or(Error::InvalidArgument)?;
            store_all(string, std::iter::repeat_n(FREE as c_char, dd.variable_count(Kind::Bdd)))?;
            cube::follow_random_path(dd, f, |index, value| store(string.add(index), value.into()))
        })
    }
}

/// Picks a random minterm of the BDD `f` over the `n` variables in `vars`. They should cover its support, or the
/// result need not imply `f`. Fails if `f` is false. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddPickOneMinterm(
    dd: *mut DdManager,
    f: *mut DdNode,
    vars: *mut *mut DdNode,
    n: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| cube::pick_minterm(dd, dd.bdd(f)?, &indices(dd, vars, n)?)) }
}

/// Evaluates the BDD or ADD `f` where each variable `i` is set if `inputs[i]` is 1, and clear otherwise. `inputs`
/// must reach the highest index in `f`, or be NULL to clear all.
/// Returns the constant, unreferenced, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Eval(dd: *mut DdManager, f: *mut DdNode, inputs: *mut c_int) -> *mut DdNode {
    unsafe {
        call(dd, null_mut(), |dd| {
            let is_set = |index| !inputs.is_null() && *inputs.add(index) == 1;
            Ok(dd.pointer(cube::evaluate(dd, dd.bdd(f)?, is_set)))
        })
    }
}
