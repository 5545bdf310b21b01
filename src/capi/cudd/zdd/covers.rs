//! ZDDs as sums of products. Each diagram returned is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::zdd::isop;
use ops::zdd::literals::CoverKind;

/// The character for one variable of a cover, given what a path has for its positive and its negative literal.
fn symbol(literals: &[c_int]) -> u8 {
    match literals {
        [0 | 2, 0 | 2] => b'-',
        [0 | 2, 1] => b'0',
        [1, 0 | 2] => b'1',
        _ => b'?',
    }
}

/// Multiplies the covers `f` and `g`, two ZDDs, and drops the products that have both literals of a variable. In a
/// cover, ZDD variable `2i` stands for variable `i`, and `2i + 1` for its complement.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddProduct(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| CoverKind::Binate.product(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// Multiplies the unate covers `f` and `g`, two ZDDs: the result has the union of each set of `f` with each set of
/// `g`. Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddUnateProduct(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| CoverKind::Unate.product(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// Divides the cover `f` weakly by the cover `g`, which must not be empty: finds the largest cover that shares no
/// variable with `g` and whose product with `g` is part of `f`. In a cover, ZDD variable `2i` stands for variable
/// `i`, and `2i + 1` for its complement. Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddWeakDiv(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| CoverKind::Binate.quotient(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// Divides the unate cover `f` weakly by `g`, which must not be empty: finds the largest family that shares no
/// variable with `g` and whose `Cudd_zddUnateProduct` with `g` is part of `f`. Both are ZDDs.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDivide(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| CoverKind::Unate.quotient(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// A second name for `Cudd_zddWeakDiv`: divides the cover `f` weakly by the cover `g`, which must not be empty.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddWeakDivF(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { Cudd_zddWeakDiv(dd, f, g) }
}

/// A second name for `Cudd_zddDivide`: divides the unate cover `f` weakly by `g`, which must not be empty.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDivideF(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { Cudd_zddDivide(dd, f, g) }
}

/// Computes an irredundant cover of the complement of the function that the ZDD `cover` stands for. In a cover, ZDD
/// variable `2i` stands for variable `i`, and `2i + 1` for its complement.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddComplement(dd: *mut DdManager, cover: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| isop::complement(dd, dd.zdd(cover)?)) }
}

/// Computes the function that the ZDD `cover` stands for. BDD variables are created as needed. In a cover, ZDD
/// variable `2i` stands for variable `i`, and `2i + 1` for its complement.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_MakeBddFromZddCover(dd: *mut DdManager, cover: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| isop::function_of(dd, dd.zdd(cover)?)) }
}

/// Computes the function of an irredundant sum of products between the BDDs `L` and `U`, without building the
/// cover. Fails unless `L` implies `U`. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsop(dd: *mut DdManager, L: *mut DdNode, U: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| isop::function_between(dd, dd.bdd(L)?, dd.bdd(U)?)) }
}

/// Finds an irredundant sum of products between the BDDs `L` and `U`, and fails unless `L` implies `U`. `zdd_I`,
/// which must not be NULL, gets the sum as an unreferenced ZDD. There variable `2i` stands for BDD variable `i`,
/// and `2i + 1` for its complement; they are created as needed.
/// Returns the sum's function as an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddIsop(
    dd: *mut DdManager,
    L: *mut DdNode,
    U: *mut DdNode,
    zdd_I: *mut *mut DdNode,
) -> *mut DdNode {
    let compute = |dd: &Manager| {
        if zdd_I.is_null() {
            return Err(Error::InvalidArgument);
        }
        let [function, cover] = dd.run_all(|| isop::cover_between(dd, dd.bdd(L)?, dd.bdd(U)?))?;
        unsafe { store(zdd_I, dd.pointer(cover)) };
        Ok(dd.pointer(function))
    };
    unsafe { call(dd, null_mut(), compute) }
}

/// Spells a `path` of a cover, which has 0, 1 or 2 for each ZDD variable, with 0, 1 or - for each pair of them, or
/// a question mark if both are 1. `text` needs a byte for each pair and one for the terminator. If it is NULL, the
/// string goes to new memory that the caller frees with `free`.
/// Returns the string, or NULL with the error code set, also if the number of ZDD variables is odd.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddCoverPathToString(
    dd: *mut DdManager,
    path: *mut c_int,
    text: *mut c_char,
) -> *mut c_char {
    let spell = |dd: &Manager| unsafe {
        let path = items(path, dd.variable_count(Kind::Zdd) as c_int)?;
        if !path.len().is_multiple_of(2) {
            return Err(Error::InvalidArgument);
        }
        let text = if text.is_null() { allocate(path.len() / 2 + 1)? } else { text };
        store_all(text.cast(), path.chunks(2).map(symbol).chain([0]))?;
        Ok(text)
    };
    unsafe { call(dd, null_mut(), spell) }
}
