//! Choosing among the points of a function.

use crate::capi::boundary::*;
use kernel::gather;
use ops::bdd::cube::{from_literals, read_literals};
use ops::query::{minterms, select};

/// Builds a priority function for `Cudd_PrioritySelect`, as `Cudd_Dxygtdxz` does. It gets the manager, a length,
/// and the arrays x, y and z of that many variables. It returns an unreferenced BDD, or NULL on failure.
pub type DD_PRFP = Option<
    unsafe extern "C-unwind" fn(
        *mut DdManager,
        c_int,
        *mut *mut DdNode,
        *mut *mut DdNode,
        *mut *mut DdNode,
    ) -> *mut DdNode,
>;

fn new_variables(dd: &Manager, count: usize) -> Result<Vec<*mut DdNode>> {
    let first = dd.variable_count(Kind::Bdd);
    dd.ensure_variables(Kind::Bdd, first + count)?;
    gather((first..first + count).map(|index| dd.pointer(dd.projection(index))))
}

/// Keeps the pairs (x, y) of the relation `R` for which it has no pair (x, z) with Pi(x, y, z). `R` and `Pi` are
/// BDDs, and each array has `n` variables. If `Pi` is NULL, `PiFunc` builds it; then `z` may be NULL too, and `n`
/// new variables are made for it, which stay in the manager.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrioritySelect(
    dd: *mut DdManager,
    R: *mut DdNode,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    z: *mut *mut DdNode,
    Pi: *mut DdNode,
    n: c_int,
    PiFunc: DD_PRFP,
) -> *mut DdNode {
    unsafe {
        let prepare = |dd: &Manager| {
            dd.bdd(R)?;
            match (Pi.is_null(), z.is_null()) {
                (true, _) if PiFunc.is_none() => Err(Error::InvalidArgument),
                (false, true) => Err(Error::InvalidArgument),
                (true, true) => new_variables(dd, natural(n)?).map(Some),
                (_, false) => Ok(Some(Vec::new())),
            }
        };
        let Some(mut made) = call(dd, None, prepare) else { return null_mut() };
        let z = if z.is_null() { made.as_mut_ptr() } else { z };
        let priority = PiFunc.filter(|_| Pi.is_null()).map_or(Pi, |build| build(dd, n, x, y, z));
        call(dd, null_mut(), |dd| {
            let priority = dd.bdd(priority)?;
            if Pi.is_null() {
                dd.adopt(priority);
            }
            let (relation, y, z) = (dd.bdd(R)?, indices(dd, y, n)?, indices(dd, z, n)?);
            Ok(dd.pointer(dd.run_pure(|| select::by_priority(dd, relation, &y, &z, priority))?))
        })
    }
}

/// Cuts the relation `R`, a BDD, down to one partner for each element: of the values that it allows for the
/// variables of the cube `Y`, keeps only the nearest to `Y`. In that distance a variable outweighs all below it.
/// Fails unless `Y` is a product of literals. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CProjection(dd: *mut DdManager, R: *mut DdNode, Y: *mut DdNode) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let (relation, reference, mut variables) = (dd.bdd(R)?, dd.bdd(Y)?, Vec::new());
            variables.room_for(dd.variable_count(Kind::Bdd))?;
            if !read_literals(dd, reference, |f| f == Edge::FALSE, |index, _| variables.push((index, true))) {
                dd.errors().note(format_args!("Error: The third argument of Cudd_CProjection should be a cube\n"));
                return Err(Error::InvalidArgument);
            }
            select::project(dd, relation, reference, from_literals(dd, variables)?)
        })
    }
}

/// Picks a subset of the BDD `S` with exactly `m` minterms over the `n` variables in `xVars`. Fails if `m` is no
/// whole number, if `S` has fewer minterms, or if it has other variables.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SplitSet(
    dd: *mut DdManager,
    S: *mut DdNode,
    xVars: *mut *mut DdNode,
    n: c_int,
    m: f64,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| minterms::split_off(dd, dd.bdd(S)?, &indices(dd, xVars, n)?, m, |_| {})) }
}

/// Picks `k` different minterms of the BDD `f` over the `n` variables in `vars`, spread evenly. Returns an array of
/// `k` referenced BDDs, which the caller dereferences and frees with `free`. Returns NULL with the error code set
/// if `f` has fewer minterms or has other variables, or on any other failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddPickArbitraryMinterms(
    dd: *mut DdManager,
    f: *mut DdNode,
    vars: *mut *mut DdNode,
    n: c_int,
    k: c_int,
) -> *mut *mut DdNode {
    unsafe { referenced_array(dd, |dd| minterms::sample(dd, dd.bdd(f)?, &indices(dd, vars, n)?, natural(k)?)).0 }
}

/// Finds a part of the BDD `f` in which each variable that is in both arrays has one value, by preference the one
/// with more minterms. `vars` has `nvars` variables, and `maskVars` has `mvars`. Fails if `f` is false.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SubsetWithMaskVars(
    dd: *mut DdManager,
    f: *mut DdNode,
    vars: *mut *mut DdNode,
    nvars: c_int,
    maskVars: *mut *mut DdNode,
    mvars: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let (mut all, mut mask) = (indices(dd, vars, nvars)?, indices(dd, maskVars, mvars)?);
            all.sort_unstable();
            mask.retain(|index| all.binary_search(index).is_ok());
            minterms::fix_variables(dd, dd.bdd(f)?, &mask)
        })
    }
}
