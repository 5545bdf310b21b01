//! Dumps in the formats of other programs.

use crate::capi::boundary::text::{Roots, bytes, explain, export_string};
use crate::capi::boundary::*;
use formats::factored::{Notation, formulas};
use formats::graph::Subject;
use formats::netlist::{Netlist, Prefixes, ddcal};
use formats::picture::{da_vinci, dot};
use formats::text::{Attempt, Text, compose};
use kernel::Stream;
use std::io;

unsafe fn dump(
    dd: *mut DdManager,
    roots: Roots,
    fp: *mut FILE,
    body: impl FnOnce(&Subject, &mut Text) -> Attempt,
) -> c_int {
    unsafe {
        status(dd, |dd| {
            if fp.is_null() {
                return Err(Error::InvalidArgument);
            }
            explain(dd.errors(), || compose(&mut Stream::new(fp).bytes(), |out| body(&roots.subject(dd)?, out)))
        })
    }
}

/// Writes the `n` BDDs or ADDs in the array `f` to `fp` as a Graphviz graph, with then-edges solid, else-edges
/// dashed and complemented edges dotted. `inames` has the names of the variables by index, and `onames` those of
/// the `n` roots; either array, or any name, may be NULL. Returns 1, or 0 on failure, which sets the error code
/// unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DumpDot(
    dd: *mut DdManager,
    n: c_int,
    f: *mut *mut DdNode,
    inames: *const *const c_char,
    onames: *const *const c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe { dump(dd, Roots::new(n, f, inames, onames), fp, |subject, out| dot(subject, Kind::Bdd, out)) }
}

/// Writes the `n` ZDDs in the array `f` to `fp` as a Graphviz graph, with then-edges solid and else-edges dashed.
/// `inames` has the names of the variables by index, and `onames` those of the `n` roots; either array, or any
/// name, may be NULL. Returns 1, or 0 on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDumpDot(
    dd: *mut DdManager,
    n: c_int,
    f: *mut *mut DdNode,
    inames: *const *const c_char,
    onames: *const *const c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let roots = Roots { kind: Kind::Zdd, ..Roots::new(n, f, inames, onames) };
        dump(dd, roots, fp, |subject, out| dot(subject, Kind::Zdd, out))
    }
}

/// Writes the `n` BDDs or ADDs in the array `f` to `fp` as a graph for daVinci. `inames` has the names of the
/// variables by index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0
/// on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DumpDaVinci(
    dd: *mut DdManager,
    n: c_int,
    f: *mut *mut DdNode,
    inames: *const *const c_char,
    onames: *const *const c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe { dump(dd, Roots::new(n, f, inames, onames), fp, da_vinci) }
}

/// Writes the `n` BDDs or 0-1 ADDs in the array `f` to `fp` as equations for DDcal. Constants other than 0 and 1
/// are refused. `inames` has the names of the variables by index, and `onames` those of the `n` roots; either
/// array, or any name, may be NULL. Returns 1, or 0 on failure, which sets the error code unless it was a write
/// that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DumpDDcal(
    dd: *mut DdManager,
    n: c_int,
    f: *mut *mut DdNode,
    inames: *const *const c_char,
    onames: *const *const c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe { dump(dd, Roots::new(n, f, inames, onames), fp, ddcal) }
}

/// Writes the `n` BDDs or 0-1 ADDs in the array `f` to `fp` as a BLIF model with a multiplexer for each node, or as
/// BLIF-MV if `mv` is not 0. `mname` names the model, and may be NULL. `inames` has the names of the variables by
/// index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0 on failure,
/// which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DumpBlif(
    dd: *mut DdManager,
    n: c_int,
    f: *mut *mut DdNode,
    inames: *const *const c_char,
    onames: *const *const c_char,
    mname: *mut c_char,
    fp: *mut FILE,
    mv: c_int,
) -> c_int {
    unsafe {
        dump(dd, Roots::new(n, f, inames, onames), fp, |subject, out| {
            Netlist::new(subject, Prefixes::CUDD)?.blif(bytes(mname), mv != 0, out)
        })
    }
}

/// Writes only the `.names` tables of `Cudd_DumpBlif`, for a caller that writes the lines around them. The array
/// `f` has `n` BDDs or 0-1 ADDs, and `mv` other than 0 selects BLIF-MV. `inames` has the names of the variables by
/// index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0 on failure,
/// which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DumpBlifBody(
    dd: *mut DdManager,
    n: c_int,
    f: *mut *mut DdNode,
    inames: *const *const c_char,
    onames: *const *const c_char,
    fp: *mut FILE,
    mv: c_int,
) -> c_int {
    unsafe {
        dump(dd, Roots::new(n, f, inames, onames), fp, |subject, out| {
            Netlist::new(subject, Prefixes::CUDD)?.blif_body(mv != 0, out)
        })
    }
}

/// Writes each of the `n` BDDs or 0-1 ADDs in the array `f` to `fp` as `name = formula`, or only the formula of
/// `f[0]` if `n` is 0. The text can be exponentially longer than the diagram. `inames` has the names of the
/// variables by index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0
/// on failure, which sets the error code unless it was a write that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DumpFactoredForm(
    dd: *mut DdManager,
    n: c_int,
    f: *mut *mut DdNode,
    inames: *const *const c_char,
    onames: *const *const c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let roots = Roots::new(if n == 0 { 1 } else { n }, f, inames, onames);
        dump(dd, roots, fp, |subject, out| formulas(subject, &Notation::ARITHMETIC, n != 0, out))
    }
}

/// A vector to write text into. Writing to a plain `Vec` would abort the process when memory runs out; this one
/// returns an error.
struct FallibleBuffer(Vec<u8>);

impl io::Write for FallibleBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Spells the BDD or 0-1 ADD `f` as a formula with `&`, `|` and `!`, which can be exponentially longer than the
/// diagram. `inames` has the names of the variables by index; it, or any name, may be NULL. Returns a string that
/// the caller releases with `free`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FactoredFormString(
    dd: *mut DdManager,
    f: *mut DdNode,
    inames: *const *const c_char,
) -> *mut c_char {
    unsafe {
        call(dd, null_mut(), |dd| {
            let (roots, mut text) = (Roots::new(1, &f, inames, std::ptr::null()), FallibleBuffer(Vec::new()));
            explain(dd.errors(), || {
                compose(&mut text, |out| formulas(&roots.subject(dd)?, &Notation::LOGIC, false, out))
            })?;
            export_string(&text.0)
        })
    }
}
