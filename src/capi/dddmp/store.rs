//! Storing diagrams.

use super::arguments::*;
use crate::capi::boundary::text::{Roots, bytes, explain};
use crate::capi::boundary::*;
use formats::dddmp::cnf_store::{self, Cuts, Options};
use formats::dddmp::{Annotation, Content, Labels, Mode, write};
use formats::netlist::{Netlist, Prefixes};
use formats::text::{Attempt, Text, compose};

struct Request {
    content: Content,
    title: *mut c_char,
    roots: Roots,
    auxiliary: *mut c_int,
    mode: c_int,
    varinfo: Dddmp_VarInfoType,
}

impl Request {
    fn mode(&self) -> Result<Mode> {
        let is_text = self.mode == DDDMP_MODE_TEXT || self.content == Content::Add && self.mode != DDDMP_MODE_BINARY;
        Ok(match self.varinfo {
            _ if !is_text => Mode::Binary,
            DDDMP_VARIDS => Mode::Text(Annotation::Index),
            DDDMP_VARPERMIDS => Mode::Text(Annotation::Level),
            DDDMP_VARAUXIDS => Mode::Text(Annotation::Auxiliary),
            DDDMP_VARNAMES => Mode::Text(Annotation::Name),
            DDDMP_VARDEFAULT => Mode::Text(Annotation::Nothing),
            _ => return Err(Error::InvalidArgument),
        })
    }

    unsafe fn store(self, dd: *mut DdManager, fname: *mut c_char, fp: *mut FILE) -> c_int {
        unsafe {
            status(dd, |dd| {
                let check = |&f: &*mut DdNode| if self.content == Content::Add { dd.add(f) } else { dd.bdd(f) };
                let (roots, mode) = (try_map(items(self.roots.start, self.roots.count)?, check)?, self.mode()?);
                let auxiliary = numbers(self.auxiliary);
                let labels = Labels {
                    title: bytes(self.title),
                    variables: &self.roots.inputs,
                    auxiliary: borrowed(&auxiliary),
                    roots: &self.roots.outputs,
                };
                explain(dd.errors(), || {
                    write_to(fname, fp, |sink| write(dd, self.content, &roots, &labels, mode, sink))
                })
            })
        }
    }
}

unsafe fn roots(count: c_int, f: *mut *mut DdNode, inputs: *mut *mut c_char, outputs: *mut *mut c_char) -> Roots {
    unsafe { Roots::new(count, f, inputs.cast_const().cast(), outputs.cast_const().cast()) }
}

unsafe fn store_netlist(
    dd: *mut DdManager,
    roots: Roots,
    fname: *mut c_char,
    fp: *mut FILE,
    body: impl FnOnce(&Netlist, &mut Text) -> Attempt,
) -> c_int {
    unsafe {
        status(dd, |dd| {
            let subject = roots.subject(dd)?;
            explain(dd.errors(), || {
                let netlist = Netlist::new(&subject, Prefixes::DDDMP)?;
                write_to(fname, fp, |sink| compose(sink, |out| body(&netlist, out)))
            })
        })
    }
}

/// Stores the `nRoots` BDDs of `f`, at least one, to `fp`, or to the file `fname` if `fp` is NULL. The mode is
/// binary unless `mode` is DDDMP_MODE_TEXT. `varnames` and `auxids` go by index, with an item for each variable of
/// the manager. They, the title `ddname`, the `nRoots` names of `rootnames` and any one name may be NULL. `varinfo`
/// picks what a line of text says about its variable. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddArrayStore(
    dd: *mut DdManager,
    ddname: *mut c_char,
    nRoots: c_int,
    f: *mut *mut DdNode,
    rootnames: *mut *mut c_char,
    varnames: *mut *mut c_char,
    auxids: *mut c_int,
    mode: c_int,
    varinfo: Dddmp_VarInfoType,
    fname: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let roots = roots(nRoots, f, varnames, rootnames);
        Request { content: Content::Bdd, title: ddname, roots, auxiliary: auxids, mode, varinfo }.store(dd, fname, fp)
    }
}

/// Stores the BDD `f` to `fp`, or to the file `fname` if `fp` is NULL. The mode is binary unless `mode` is
/// DDDMP_MODE_TEXT. `varnames` and `auxids` go by index, with an item for each variable of the manager. They, the
/// title `ddname` and any one name may be NULL. `varinfo` picks what a line of text says about its variable.
/// Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddStore(
    dd: *mut DdManager,
    ddname: *mut c_char,
    f: *mut DdNode,
    varnames: *mut *mut c_char,
    auxids: *mut c_int,
    mode: c_int,
    varinfo: Dddmp_VarInfoType,
    fname: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        Dddmp_cuddBddArrayStore(dd, ddname, 1, &mut { f }, null_mut(), varnames, auxids, mode, varinfo, fname, fp)
    }
}

/// Stores the `nRoots` ADDs of `f`, at least one, to `fp`, or to the file `fname` if `fp` is NULL. ADDs are stored
/// as text, with exact constants: DDDMP_MODE_BINARY as `mode` fails. `varnames` and `auxids` go by index, with an
/// item for each variable of the manager. They, the title `ddname`, the `nRoots` names of `rootnames` and any one
/// name may be NULL. `varinfo` picks what a line of text says about its variable. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddAddArrayStore(
    dd: *mut DdManager,
    ddname: *mut c_char,
    nRoots: c_int,
    f: *mut *mut DdNode,
    rootnames: *mut *mut c_char,
    varnames: *mut *mut c_char,
    auxids: *mut c_int,
    mode: c_int,
    varinfo: Dddmp_VarInfoType,
    fname: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let roots = roots(nRoots, f, varnames, rootnames);
        Request { content: Content::Add, title: ddname, roots, auxiliary: auxids, mode, varinfo }.store(dd, fname, fp)
    }
}

/// Stores the ADD `f` to `fp`, or to the file `fname` if `fp` is NULL. ADDs are stored as text, with exact
/// constants: DDDMP_MODE_BINARY as `mode` fails. `varnames` and `auxids` go by index, with an item for each
/// variable of the manager. They, the title `ddname` and any one name may be NULL. `varinfo` picks what a line of
/// text says about its variable. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddAddStore(
    dd: *mut DdManager,
    ddname: *mut c_char,
    f: *mut DdNode,
    varnames: *mut *mut c_char,
    auxids: *mut c_int,
    mode: c_int,
    varinfo: Dddmp_VarInfoType,
    fname: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        Dddmp_cuddAddArrayStore(dd, ddname, 1, &mut { f }, null_mut(), varnames, auxids, mode, varinfo, fname, fp)
    }
}

/// Stores the `rootN` BDDs of `f`, at least one, as DIMACS clauses to `fp`, or to the file `fname` if `fp` is NULL.
/// `mode` gives a new variable to every node (DDDMP_CNF_MODE_NODE), to none (DDDMP_CNF_MODE_MAXTERM), or to those
/// with more than `edgeInTh` incoming edges or at the end of a path longer than `pathLengthTh`
/// (DDDMP_CNF_MODE_BEST; a negative bound is off). New variables are numbered from `idInitial` if that is positive,
/// else after the others. With `noHeader` not 0 only the clauses are written, and they cannot be loaded again.
/// The four arrays go by variable index and may be NULL. `cnfIds` has distinct positive numbers; it defaults to
/// `bddIds` plus 1, and `bddIds` to the index. `*clauseNPtr` and `*varNewNPtr` get the numbers of clauses and of
/// new variables; either pointer may be NULL. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddArrayStoreCnf(
    dd: *mut DdManager,
    f: *mut *mut DdNode,
    rootN: c_int,
    mode: Dddmp_DecompCnfStoreType,
    noHeader: c_int,
    varNames: *mut *mut c_char,
    bddIds: *mut c_int,
    bddAuxIds: *mut c_int,
    cnfIds: *mut c_int,
    idInitial: c_int,
    edgeInTh: c_int,
    pathLengthTh: c_int,
    fname: *mut c_char,
    fp: *mut FILE,
    clauseNPtr: *mut c_int,
    varNewNPtr: *mut c_int,
) -> c_int {
    unsafe {
        let bound = |number| usize::try_from(number).ok();
        let (ids, auxiliary, cnf_ids) = (numbers(bddIds), numbers(bddAuxIds), numbers(cnfIds));
        let options = Options {
            cuts: match mode {
                DDDMP_CNF_MODE_NODE => Cuts::All,
                DDDMP_CNF_MODE_MAXTERM => Cuts::None,
                _ => Cuts::Beyond(bound(edgeInTh), bound(pathLengthTh)),
            },
            has_header: noHeader == 0,
            ids: borrowed(&ids),
            auxiliary: borrowed(&auxiliary),
            cnf_ids: borrowed(&cnf_ids),
            first_added: (idInitial > 0).then_some(idInitial),
        };
        let roots = roots(rootN, f, varNames, null_mut());
        status(dd, |dd| {
            let subject = roots.subject(dd)?;
            let write = |sink: &mut dyn std::io::Write| compose(sink, |out| cnf_store::write(&subject, &options, out));
            let totals = explain(dd.errors(), || write_to(fname, fp, write))?;
            store(clauseNPtr, totals.clauses.try_into().unwrap_or(c_int::MAX));
            store(varNewNPtr, totals.added_variables as c_int);
            Ok(())
        })
    }
}

/// Stores the BDD `f` as DIMACS clauses to `fp`, or to the file `fname` if `fp` is NULL. The other arguments are
/// those of Dddmp_cuddBddArrayStoreCnf; the four arrays go by variable index and may be NULL. `*clauseNPtr` and
/// `*varNewNPtr` get the numbers of clauses and of new variables; either pointer may be NULL. Returns 1, or 0 on
/// failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddStoreCnf(
    dd: *mut DdManager,
    f: *mut DdNode,
    mode: Dddmp_DecompCnfStoreType,
    noHeader: c_int,
    varNames: *mut *mut c_char,
    bddIds: *mut c_int,
    bddAuxIds: *mut c_int,
    cnfIds: *mut c_int,
    idInitial: c_int,
    edgeInTh: c_int,
    pathLengthTh: c_int,
    fname: *mut c_char,
    fp: *mut FILE,
    clauseNPtr: *mut c_int,
    varNewNPtr: *mut c_int,
) -> c_int {
    unsafe {
        Dddmp_cuddBddArrayStoreCnf(
            dd,
            &mut { f },
            1,
            mode,
            noHeader,
            varNames,
            bddIds,
            bddAuxIds,
            cnfIds,
            idInitial,
            edgeInTh,
            pathLengthTh,
            fname,
            fp,
            clauseNPtr,
            varNewNPtr,
        )
    }
}

/// Writes the `nroots` BDDs of `f` as a BLIF model, with a multiplexer for each node, to `fp`, or to the file
/// `fname` if `fp` is NULL. `inputNames` goes by variable index, and `outputNames` has a name for each root. They
/// and `modelName` may be NULL. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddArrayStoreBlif(
    dd: *mut DdManager,
    nroots: c_int,
    f: *mut *mut DdNode,
    inputNames: *mut *mut c_char,
    outputNames: *mut *mut c_char,
    modelName: *mut c_char,
    fname: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let roots = roots(nroots, f, inputNames, outputNames);
        store_netlist(dd, roots, fname, fp, |netlist, out| netlist.blif(bytes(modelName), false, out))
    }
}

/// Writes the `nroots` BDDs of `f` as gates in prefix notation to `fp`, or to the file `fname` if `fp` is NULL.
/// `inputNames` goes by variable index, and `outputNames` has a name for each root. They and `modelName` may be
/// NULL. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddArrayStorePrefix(
    dd: *mut DdManager,
    nroots: c_int,
    f: *mut *mut DdNode,
    inputNames: *mut *mut c_char,
    outputNames: *mut *mut c_char,
    modelName: *mut c_char,
    fname: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let roots = roots(nroots, f, inputNames, outputNames);
        store_netlist(dd, roots, fname, fp, |netlist, out| netlist.prefix(bytes(modelName), out))
    }
}

/// Writes the `nroots` BDDs of `f` as definitions in SMV's notation to `fp`, or to the file `fname` if `fp` is
/// NULL. `inputNames` goes by variable index, and `outputNames` has a name for each root. They and `modelName` may
/// be NULL. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddArrayStoreSmv(
    dd: *mut DdManager,
    nroots: c_int,
    f: *mut *mut DdNode,
    inputNames: *mut *mut c_char,
    outputNames: *mut *mut c_char,
    modelName: *mut c_char,
    fname: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let roots = roots(nroots, f, inputNames, outputNames);
        store_netlist(dd, roots, fname, fp, |netlist, out| netlist.smv(bytes(modelName), out))
    }
}

/// Writes the BDD `f` as a BLIF model, with a multiplexer for each node, to `fp`, or to the file `fileName` if `fp`
/// is NULL. The count is ignored. `inputNames` goes by variable index, and `outputNames` has one name. They and
/// `modelName` may be NULL. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddStoreBlif(
    dd: *mut DdManager,
    _nRoots: c_int,
    f: *mut DdNode,
    inputNames: *mut *mut c_char,
    outputNames: *mut *mut c_char,
    modelName: *mut c_char,
    fileName: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe { Dddmp_cuddBddArrayStoreBlif(dd, 1, &mut { f }, inputNames, outputNames, modelName, fileName, fp) }
}

/// Writes the BDD `f` as gates in prefix notation to `fp`, or to the file `fileName` if `fp` is NULL. The count is
/// ignored. `inputNames` goes by variable index, and `outputNames` has one name. They and `modelName` may be NULL.
/// Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddStorePrefix(
    dd: *mut DdManager,
    _nRoots: c_int,
    f: *mut DdNode,
    inputNames: *mut *mut c_char,
    outputNames: *mut *mut c_char,
    modelName: *mut c_char,
    fileName: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe { Dddmp_cuddBddArrayStorePrefix(dd, 1, &mut { f }, inputNames, outputNames, modelName, fileName, fp) }
}

/// Writes the BDD `f` as definitions in SMV's notation to `fp`, or to the file `fileName` if `fp` is NULL. The
/// count is ignored. `inputNames` goes by variable index, and `outputNames` has one name. They and `modelName` may
/// be NULL. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddStoreSmv(
    dd: *mut DdManager,
    _nRoots: c_int,
    f: *mut DdNode,
    inputNames: *mut *mut c_char,
    outputNames: *mut *mut c_char,
    modelName: *mut c_char,
    fileName: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe { Dddmp_cuddBddArrayStoreSmv(dd, 1, &mut { f }, inputNames, outputNames, modelName, fileName, fp) }
}
