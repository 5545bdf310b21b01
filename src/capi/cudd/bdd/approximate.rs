//! Subsets and supersets with fewer nodes. Each result is unreferenced, or NULL on failure.

use super::logic::variables;
use crate::capi::boundary::*;
use crate::ops::bdd::approximate::clip::clipped_and_exists;
use crate::ops::bdd::approximate::compress;
use crate::ops::bdd::approximate::heavy_branch::heavy_branch;
use crate::ops::bdd::approximate::prune::{Pruning, prune};
use crate::ops::bdd::approximate::short_paths::short_paths;

/// A threshold below zero is as unreachable as zero.
fn nodes(threshold: c_int) -> usize {
    natural(threshold).unwrap_or(0)
}

fn variable_count(dd: &Manager, given: c_int) -> Result<usize> {
    if given == 0 { Ok(dd.variable_count(Kind::Bdd)) } else { natural(given) }
}

/// Turns a function that finds subsets into one that finds supersets.
fn dual(f: *mut DdNode, subset: impl FnOnce(*mut DdNode) -> *mut DdNode) -> *mut DdNode {
    let not = |f: *mut DdNode| if f.is_null() { f } else { f.map_addr(|address| address ^ 1) };
    not(subset(not(f)))
}

/// A subset of `f`. Until `threshold` nodes are left, a node is replaced with false if that multiplies the minterms
/// per node by more than `quality`. With `safe`, nodes reached in both polarities stay, so the result is no larger
/// than `f`. The number of variables is not needed.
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

/// A superset of `f`: the dual of `Cudd_UnderApprox`.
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

/// Like the safe `Cudd_UnderApprox`, but a node may also give way to a child or a grandchild.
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

/// A superset of `f`: the dual of `Cudd_RemapUnderApprox`.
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

/// `Cudd_RemapUnderApprox` with `quality1` for the nodes that a point of `b` reaches, and `quality0` for the others.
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

/// A superset of `f`: the dual of `Cudd_BiasedUnderApprox`.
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

/// A subset of `f` that drops the child with fewer minterms, from the root down, until `threshold` inner nodes or one
/// path are left. The number of variables is not needed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SubsetHeavyBranch(
    dd: *mut DdManager,
    f: *mut DdNode,
    _numVars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| heavy_branch(dd, dd.bdd(f)?, nodes(threshold))) }
}

/// A superset of `f`: the dual of `Cudd_SubsetHeavyBranch`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupersetHeavyBranch(
    dd: *mut DdManager,
    f: *mut DdNode,
    numVars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_SubsetHeavyBranch(dd, f, numVars, threshold) })
}

/// A subset of `f` made of its shortest paths, at least one. It aims at `threshold` less `numVars` nodes, where 0
/// stands for all variables. With `hardlimit`, only a single path can exceed `threshold`.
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

/// A superset of `f`: the dual of `Cudd_SubsetShortPaths`.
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

/// A subset of `f` by `Cudd_SubsetShortPaths`, `Cudd_RemapUnderApprox` and `Cudd_bddSqueeze` in turn.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SubsetCompress(
    dd: *mut DdManager,
    f: *mut DdNode,
    nvars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compress(dd, dd.bdd(f)?, variable_count(dd, nvars)?, nodes(threshold))) }
}

/// A superset of `f`: the dual of `Cudd_SubsetCompress`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SupersetCompress(
    dd: *mut DdManager,
    f: *mut DdNode,
    nvars: c_int,
    threshold: c_int,
) -> *mut DdNode {
    dual(f, |f| unsafe { Cudd_SubsetCompress(dd, f, nvars, threshold) })
}

/// A subset (`direction` 0) or a superset (1) of `f` and `g`, from a recursion of at most `maxDepth` levels.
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

/// Like `Cudd_bddClippingAnd`, for `Cudd_bddAndAbstract`.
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
