//! Subsets and supersets with fewer nodes. Each result is unreferenced, or NULL on failure.

use super::logic::variables;
use crate::capi::boundary::*;
use ops::simplify::clip::clipped_and_exists;
use ops::simplify::compress::compress;
use ops::simplify::heavy_branch::heavy_branch;
use ops::simplify::prune::{Pruning, prune};
use ops::simplify::short_paths::short_paths;

/// A threshold as a number of nodes. A negative one counts as 0, since no diagram can meet either.
fn nodes(threshold: c_int) -> usize {
    natural(threshold).unwrap_or(0)
}

/// The number of variables that the caller gave, where 0 stands for all of the manager's.
fn variable_count(dd: &Manager, given: c_int) -> Result<usize> {
    if given == 0 { Ok(dd.variable_count(Kind::Bdd)) } else { natural(given) }
}

/// Turns a function that finds subsets into one that finds supersets: a superset of `f` is the complement of a
/// subset of its complement. NULL passes through as it is.
fn dual(f: *mut DdNode, subset: impl FnOnce(*mut DdNode) -> *mut DdNode) -> *mut DdNode {
    let not = |f: *mut DdNode| if f.is_null() { f } else { f.map_addr(|address| address ^ 1) };
    not(subset(not(f)))
}

/// Finds a subset of the BDD `f`. Until `threshold` nodes are left, a node is replaced with false if that
/// multiplies the minterms per node by more than `quality`. With `safe`, nodes reached in both polarities stay, so
/// the result is no larger than `f`. `_numVars` is ignored.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UnderApprox(
    dd: *mut DdManager,
    f: *mut DdNode,
    _numVars: c_int,
    threshold: c_int,
    safe: c_int,
    quality: f64,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| prune(dd, dd.bdd(f)?, nodes(threshold), Pruning::Cut { quality, is_safe: safe != 0 })) }
}

/// Finds a superset of the BDD `f`: the complement of `Cudd_UnderApprox` of its complement. Pruning stops at
/// `threshold` nodes, and a higher `quality` prunes less. With `safe`, the result is no larger than `f`. `numVars`
/// is ignored. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_OverApprox(
    dd: *mut DdManager,
    f: *mut DdNode,
    numVars: c_int,
    threshold: c_int,
    safe: c_int,
    quality: f64,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_UnderApprox(dd, f, numVars, threshold, safe, quality) })
}

/// Finds a subset of the BDD `f` that is no larger. Until `threshold` nodes are left, a node gives way to false, a
/// child or a grandchild if that multiplies the minterms per node by more than `quality`. `_numVars` is ignored.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RemapUnderApprox(
    dd: *mut DdManager,
    f: *mut DdNode,
    _numVars: c_int,
    threshold: c_int,
    quality: f64,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| prune(dd, dd.bdd(f)?, nodes(threshold), Pruning::Remap { quality })) }
}

/// Finds a superset of the BDD `f`: the complement of `Cudd_RemapUnderApprox` of its complement. Pruning stops at
/// `threshold` nodes, and a higher `quality` prunes less. `numVars` is ignored.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RemapOverApprox(
    dd: *mut DdManager,
    f: *mut DdNode,
    numVars: c_int,
    threshold: c_int,
    quality: f64,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_RemapUnderApprox(dd, f, numVars, threshold, quality) })
}

/// Finds a subset of the BDD `f` as `Cudd_RemapUnderApprox` does, with `quality1` for the nodes that a point of the
/// BDD `b` reaches, and `quality0` for the others. Pruning stops at `threshold` nodes, and a higher quality prunes
/// less. `_numVars` is ignored. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_BiasedUnderApprox(
    dd: *mut DdManager,
    f: *mut DdNode,
    b: *mut DdNode,
    _numVars: c_int,
    threshold: c_int,
    quality1: f64,
    quality0: f64,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            prune(
                dd,
                dd.bdd(f)?,
                nodes(threshold),
                Pruning::Biased { bias: dd.bdd(b)?, inside: quality1, outside: quality0 },
            )
        })
    }
}

/// Finds a superset of the BDD `f`: the complement of `Cudd_BiasedUnderApprox` of its complement. `quality1` is for
/// the nodes that a point of the BDD `b` reaches, and `quality0` for the others; a higher quality prunes less.
/// Pruning stops at `threshold` nodes. `numVars` is ignored.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_BiasedOverApprox(
    dd: *mut DdManager,
    f: *mut DdNode,
    b: *mut DdNode,
    numVars: c_int,
    threshold: c_int,
    quality1: f64,
    quality0: f64,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_BiasedUnderApprox(dd, f, b, numVars, threshold, quality1, quality0) })
}

/// Finds a subset of the BDD `f` by dropping the child with fewer minterms, from the root down, until `threshold`
/// inner nodes or one path are left. `_numVars` is ignored.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SubsetHeavyBranch(
    dd: *mut DdManager,
    f: *mut DdNode,
    _numVars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| heavy_branch(dd, dd.bdd(f)?, nodes(threshold))) }
}

/// Finds a superset of the BDD `f` with at most `threshold` inner nodes, or with one path to false: the complement
/// of `Cudd_SubsetHeavyBranch` of its complement. `numVars` is ignored.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupersetHeavyBranch(
    dd: *mut DdManager,
    f: *mut DdNode,
    numVars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_SubsetHeavyBranch(dd, f, numVars, threshold) })
}

/// Finds a subset of the BDD `f` made of its shortest paths to true, at least one. It aims at `threshold` nodes,
/// less `numVars` if that leaves any; a `numVars` of 0 stands for all variables. With `hardlimit`, only a single
/// path can exceed `threshold`. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SubsetShortPaths(
    dd: *mut DdManager,
    f: *mut DdNode,
    numVars: c_int,
    threshold: c_int,
    hardlimit: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| short_paths(dd, dd.bdd(f)?, variable_count(dd, numVars)?, nodes(threshold), hardlimit != 0))
    }
}

/// Finds a superset of the BDD `f` that keeps only its shortest paths to false: the complement of
/// `Cudd_SubsetShortPaths` of its complement. It aims at `threshold` nodes, less `numVars` (0 for all variables) if
/// that leaves any. With `hardlimit`, only a single path can exceed `threshold`.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupersetShortPaths(
    dd: *mut DdManager,
    f: *mut DdNode,
    numVars: c_int,
    threshold: c_int,
    hardlimit: c_int,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_SubsetShortPaths(dd, f, numVars, threshold, hardlimit) })
}

/// Finds a subset of the BDD `f` by `Cudd_SubsetShortPaths`, `Cudd_RemapUnderApprox` and `Cudd_bddSqueeze` in turn.
/// The first gets `nvars` (0 for all variables) and `threshold`, the number of nodes to aim at.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SubsetCompress(
    dd: *mut DdManager,
    f: *mut DdNode,
    nvars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compress(dd, dd.bdd(f)?, variable_count(dd, nvars)?, nodes(threshold))) }
}

/// Finds a superset of the BDD `f`: the complement of `Cudd_SubsetCompress` of its complement. `threshold` is the
/// number of nodes to aim at, and `nvars` the number of variables, or 0 for all.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupersetCompress(
    dd: *mut DdManager,
    f: *mut DdNode,
    nvars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_SubsetCompress(dd, f, nvars, threshold) })
}

/// Approximates the conjunction of the BDDs `f` and `g` by a recursion of at most `maxDepth` levels. The result is
/// a subset if `direction` is 0, and otherwise a superset.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddClippingAnd(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    maxDepth: c_int,
    direction: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| clipped_and_exists(dd, [dd.bdd(f)?, dd.bdd(g)?, Edge::ONE], maxDepth as u32, direction != 0))
    }
}

/// Approximates `Cudd_bddAndAbstract` of the BDDs `f` and `g` by a recursion of at most `maxDepth` levels. The
/// result is a subset if `direction` is 0, and otherwise a superset.
/// `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddClippingAndAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
    maxDepth: c_int,
    direction: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            clipped_and_exists(dd, [dd.bdd(f)?, dd.bdd(g)?, variables(dd, cube)?], maxDepth as u32, direction != 0)
        })
    }
}
