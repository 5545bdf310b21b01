//! ZDDs as sums of products. Each diagram returned is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::zdd::isop;
use crate::ops::zdd::literals::Alphabet;

/// What a path has for a variable, given what it has for the two literals.
fn symbol(literals: &[c_int]) -> u8 {
    match literals {
        [0 | 2, 0 | 2] => b'-',
        [0 | 2, 1] => b'0',
        [1, 0 | 2] => b'1',
        _ => b'?',
    }
}

/// The product of two covers. In a cover, ZDD variable `2i` is variable `i` and `2i + 1` is its complement.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddProduct(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| Alphabet::Binate.product(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// The product of two unate covers: the union of each set of `f` with each set of `g`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddUnateProduct(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| Alphabet::Unate.product(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// Weak division: the largest cover that shares no variable with `g` and whose product with `g` is part of `f`. `g`
/// must not be empty.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddWeakDiv(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| Alphabet::Binate.quotient(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// Weak division of unate covers.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDivide(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| Alphabet::Unate.quotient(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// CUDD's second name for the result of `Cudd_zddWeakDiv`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddWeakDivF(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { Cudd_zddWeakDiv(dd, f, g) }
}

/// CUDD's second name for the result of `Cudd_zddDivide`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDivideF(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { Cudd_zddDivide(dd, f, g) }
}

/// An irredundant cover of the complement of the function that `cover` stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddComplement(dd: *mut DdManager, cover: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| isop::complement(dd, dd.zdd(cover)?)) }
}

/// The BDD of the function that `cover` stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_MakeBddFromZddCover(dd: *mut DdManager, cover: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| isop::function_of(dd, dd.zdd(cover)?)) }
}

/// The BDD of an irredundant sum of products between the BDDs `L` and `U`. `L` must imply `U`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddIsop(dd: *mut DdManager, L: *mut DdNode, U: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| isop::function_between(dd, dd.bdd(L)?, dd.bdd(U)?)) }
}

/// `Cudd_bddIsop`, which also stores the sum in `*zdd_I` as an unreferenced cover.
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

/// Spells a path of a cover, which has 0, 1 or 2 for each ZDD variable, with 0, 1 or - for each pair of them. Writes
/// to `text`, or if that is NULL to memory that the caller frees, and returns it. NULL on failure, or if the number
/// of ZDD variables is odd.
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
