//! Dumps in the formats of other programs.

use super::arguments::{Roots, bytes, explain, export_string};
use crate::capi::boundary::*;
use crate::dump::factored::{Notation, formulas};
use crate::dump::graph::Subject;
use crate::dump::netlist::{Netlist, Prefixes, ddcal};
use crate::dump::picture::{da_vinci, dot};
use crate::dump::text::{Attempt, Text, compose};
use crate::kernel::Stream;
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

/// Writes `n` BDDs or ADDs as a Graphviz graph: then-edges solid, else-edges dashed, complemented edges dotted.
/// `inames` names the variables by index and `onames` the roots; either, or any name, may be NULL. Returns 1, or 0 on
/// failure.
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

/// Cudd_DumpDot for ZDDs.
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

/// Like Cudd_DumpDot, in daVinci's format.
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

/// Like Cudd_DumpDot, as equations for DDcal. The only constants allowed are 0 and 1.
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

/// Writes `n` BDDs or 0-1 ADDs as a BLIF model with a multiplexer for each node; as BLIF-MV if `mv` is set. `mname`
/// may be NULL, and the other names are as for Cudd_DumpDot. Returns 1, or 0 on failure.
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

/// The `.names` tables of Cudd_DumpBlif, without the lines around them.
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

/// Writes each of `n` BDDs or 0-1 ADDs as `name = formula`, or with `n` 0 only the formula of `f[0]`. The text can be
/// exponentially longer than the diagram. Names are as for Cudd_DumpDot. Returns 1, or 0 on failure.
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

/// A vector that reports exhausted memory.
struct Growing(Vec<u8>);

impl io::Write for Growing {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Returns a BDD or 0-1 ADD as a formula with `&`, `|` and `!`, or NULL on failure. The caller frees it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FactoredFormString(
    dd: *mut DdManager,
    f: *mut DdNode,
    inames: *const *const c_char,
) -> *mut c_char {
    unsafe {
        call(dd, null_mut(), |dd| {
            let (roots, mut text) = (Roots::new(1, &f, inames, std::ptr::null()), Growing(Vec::new()));
            explain(dd.errors(), || {
                compose(&mut text, |out| formulas(&roots.subject(dd)?, &Notation::LOGIC, false, out))
            })?;
            export_string(&text.0)
        })
    }
}
