//! Loading diagrams.

use super::arguments::*;
use crate::capi::boundary::text::{NameArray, explain};
use crate::capi::boundary::*;
use formats::dddmp::cnf_load::{self, Form};
use formats::dddmp::{Content, Header, Matching, parse_within};
use formats::text::{Attempt, Names};
use kernel::{filled, try_to_string};

/// Which roots of the file to load.
#[derive(Clone, Copy)]
enum Wanted {
    First,
    /// All of them: in the order of these names for DDDMP_ROOT_MATCHNAMES, else in that of the file.
    All(Dddmp_RootMatchType, *mut *mut c_char),
}

/// The arguments that all the functions here take.
struct Request {
    matching: Dddmp_VarMatchType,
    names: *mut *mut c_char,
    auxiliary: *mut c_int,
    new_indices: *mut c_int,
    mode: c_int,
    file: *mut c_char,
    fp: *mut FILE,
}

impl Request {
    /// Returns the manager's index for each variable of the file's support, and the place in the file of each
    /// wanted root. Warnings go to the manager's error stream.
    unsafe fn resolve(&self, dd: &Manager, header: &Header, wanted: Wanted) -> Attempt<[Vec<usize>; 2]> {
        let array = |names: *mut *mut c_char| unsafe { NameArray::new(names.cast_const().cast()) };
        let (names, auxiliary, new_indices) =
            unsafe { (array(self.names), numbers(self.auxiliary), numbers(self.new_indices)) };
        let matching = match (self.matching, borrowed(&auxiliary), borrowed(&new_indices)) {
            (DDDMP_VAR_MATCHIDS, ..) => Matching::Indices,
            (DDDMP_VAR_MATCHPERMIDS, ..) => Matching::Levels,
            (DDDMP_VAR_MATCHAUXIDS, Some(number_of), _) => Matching::Auxiliary(number_of),
            (DDDMP_VAR_MATCHNAMES, ..) if names.is_given() || header.names.is_none() => Matching::Names(&names),
            (DDDMP_VAR_COMPOSEIDS, _, Some(new_index)) => Matching::Renumbering(new_index),
            // CUDD looks at no array in these cases, so callers need not pass one.
            (DDDMP_VAR_MATCHAUXIDS, ..) if header.auxiliary.is_none() => Matching::Indices,
            _ if header.content == Content::Cnf
                || dd.variable_count(Kind::Bdd) == 0 && self.matching < DDDMP_VAR_COMPOSEIDS =>
            {
                Matching::Indices
            }
            _ => return Err(Error::InvalidArgument.into()),
        };
        let mut warnings = Vec::new();
        let variables = header.match_variables(dd, matching, &mut warnings)?;
        let roots = match wanted {
            Wanted::First => {
                if header.root_count > 1 {
                    let (file, roots) = (&header.file, header.root_count);
                    warnings
                        .try_push(try_to_string(format_args!("{file}: only the first of {roots} roots is loaded"))?)?;
                }
                filled(1, 0)?
            }
            Wanted::All(DDDMP_ROOT_MATCHNAMES, names)
                if header.root_names.is_some() || header.content != Content::Cnf =>
            {
                header.match_roots(Some(&array(names)))?
            }
            Wanted::All(..) => header.match_roots(None)?,
        };
        warnings.iter().for_each(|warning| dd.errors().note(format_args!("Rumen: warning: {warning}\n")));
        Ok([variables, roots])
    }

    unsafe fn diagrams(&self, dd: &Manager, content: Content, wanted: Wanted) -> Result<Vec<Edge>> {
        explain(dd.errors(), || {
            let stored = unsafe { read_from(self.file, self.fp, |origin| parse_within(origin, dd.room_for_items(1))) }?;
            stored.header.require_content(content)?;
            match self.mode {
                DDDMP_MODE_DEFAULT => {}
                DDDMP_MODE_TEXT | DDDMP_MODE_BINARY => stored.header.require_mode(self.mode == DDDMP_MODE_BINARY)?,
                _ => return Err(Error::InvalidArgument.into()),
            }
            let [variables, roots] = unsafe { self.resolve(dd, &stored.header, wanted) }?;
            Ok(stored.build(dd, &variables, &roots)?)
        })
    }

    unsafe fn first(&self, dd: *mut DdManager, content: Content) -> *mut DdNode {
        unsafe { call(dd, null_mut(), |dd| Ok(pointer_or_null(dd, self.diagrams(dd, content, Wanted::First)?[0]))) }
    }

    unsafe fn array(
        &self,
        dd: *mut DdManager,
        content: Content,
        wanted: Wanted,
        place: *mut *mut *mut DdNode,
    ) -> c_int {
        unsafe { export_roots(dd, place, |dd| self.diagrams(dd, content, wanted)) }.unwrap_or(0)
    }

    unsafe fn clauses(
        &self,
        dd: *mut DdManager,
        wanted: Wanted,
        place: *mut *mut *mut DdNode,
        count: *mut c_int,
    ) -> c_int {
        let form = match self.mode {
            DDDMP_CNF_MODE_NO_CONJ => Form::Clauses,
            DDDMP_CNF_MODE_NO_QUANT => Form::Conjunction,
            _ => Form::Function,
        };
        unsafe {
            let loaded = export_roots(dd, place, |dd| {
                explain(dd.errors(), || {
                    let cnf =
                        read_from(self.file, self.fp, |origin| cnf_load::parse_within(origin, dd.room_for_items(1)))?;
                    let [variables, roots] = self.resolve(dd, &cnf.header, wanted)?;
                    Ok(cnf.build(dd, &variables, &roots, form)?)
                })
            });
            store(count, loaded.unwrap_or(0));
            loaded.is_some().into()
        }
    }
}

fn pointer_or_null(dd: &Manager, f: Edge) -> *mut DdNode {
    if f == Edge::NULL { null_mut() } else { dd.pointer(f) }
}

/// Puts the referenced diagrams that `load` returns in an array at `place`, and returns how many they are.
unsafe fn export_roots(
    dd: *mut DdManager,
    place: *mut *mut *mut DdNode,
    load: impl FnOnce(&Manager) -> Result<Vec<Edge>>,
) -> Option<c_int> {
    unsafe {
        store(place, null_mut());
        call(dd, None, |dd| {
            let place = place.as_mut().ok_or(Error::InvalidArgument)?;
            let roots = load(dd)?;
            let release = |_: &Error| roots.iter().filter(|&&f| f != Edge::NULL).for_each(|&f| dd.release(f));
            *place = export(roots.iter().map(|&f| pointer_or_null(dd, f))).inspect_err(release)?;
            Ok(Some(roots.len() as c_int))
        })
    }
}

/// Loads all the BDDs of a file from `fp`, or from the file named `file` if `fp` is NULL. `mode` is the file's, or
/// DDDMP_MODE_DEFAULT for either. With DDDMP_ROOT_MATCHNAMES, `rootmatchnames` has a name for each root of the
/// file, and gives their order; otherwise it may be NULL. `matching` says how variables are identified, and only
/// the array that it needs is read: `names` or `auxiliary`, with an item for each variable of the manager, or
/// `new_indices`, by the indices in the file. Missing variables are created.
/// `*pproots` gets an array of referenced roots, which the caller frees. Returns their number, or 0 on failure,
/// with `*pproots` NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddArrayLoad(
    dd: *mut DdManager,
    rootMatchMode: Dddmp_RootMatchType,
    rootmatchnames: *mut *mut c_char,
    matching: Dddmp_VarMatchType,
    names: *mut *mut c_char,
    auxiliary: *mut c_int,
    new_indices: *mut c_int,
    mode: c_int,
    file: *mut c_char,
    fp: *mut FILE,
    pproots: *mut *mut *mut DdNode,
) -> c_int {
    unsafe {
        let wanted = Wanted::All(rootMatchMode, rootmatchnames);
        Request { matching, names, auxiliary, new_indices, mode, file, fp }.array(dd, Content::Bdd, wanted, pproots)
    }
}

/// Loads the first BDD of a file from `fp`, or from the file named `file` if `fp` is NULL. If there are more, it
/// prints a warning. `mode` is the file's, or DDDMP_MODE_DEFAULT for either. `matching` and its three arrays are as
/// for Dddmp_cuddBddArrayLoad. Returns a BDD that is already referenced, or NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddLoad(
    dd: *mut DdManager,
    matching: Dddmp_VarMatchType,
    names: *mut *mut c_char,
    auxiliary: *mut c_int,
    new_indices: *mut c_int,
    mode: c_int,
    file: *mut c_char,
    fp: *mut FILE,
) -> *mut DdNode {
    unsafe { Request { matching, names, auxiliary, new_indices, mode, file, fp }.first(dd, Content::Bdd) }
}

/// Loads all the ADDs of a file from `fp`, or from the file named `file` if `fp` is NULL. `mode` is DDDMP_MODE_TEXT
/// or DDDMP_MODE_DEFAULT. With DDDMP_ROOT_MATCHNAMES, `rootmatchnames` has a name for each root of the file, and
/// gives their order; otherwise it may be NULL. `matching` and its three arrays are as for Dddmp_cuddBddArrayLoad.
/// `*pproots` gets an array of referenced roots, which the caller frees. Returns their number, or 0 on failure,
/// with `*pproots` NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddAddArrayLoad(
    dd: *mut DdManager,
    rootMatchMode: Dddmp_RootMatchType,
    rootmatchnames: *mut *mut c_char,
    matching: Dddmp_VarMatchType,
    names: *mut *mut c_char,
    auxiliary: *mut c_int,
    new_indices: *mut c_int,
    mode: c_int,
    file: *mut c_char,
    fp: *mut FILE,
    pproots: *mut *mut *mut DdNode,
) -> c_int {
    unsafe {
        let wanted = Wanted::All(rootMatchMode, rootmatchnames);
        Request { matching, names, auxiliary, new_indices, mode, file, fp }.array(dd, Content::Add, wanted, pproots)
    }
}

/// Loads the first ADD of a file from `fp`, or from the file named `file` if `fp` is NULL. If there are more, it
/// prints a warning. `mode` is DDDMP_MODE_TEXT or DDDMP_MODE_DEFAULT. `matching` and its three arrays are as for
/// Dddmp_cuddBddArrayLoad. Returns an ADD that is already referenced, or NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddAddLoad(
    dd: *mut DdManager,
    matching: Dddmp_VarMatchType,
    names: *mut *mut c_char,
    auxiliary: *mut c_int,
    new_indices: *mut c_int,
    mode: c_int,
    file: *mut c_char,
    fp: *mut FILE,
) -> *mut DdNode {
    unsafe { Request { matching, names, auxiliary, new_indices, mode, file, fp }.first(dd, Content::Add) }
}

/// Loads a CNF file that was stored with its header, from `fp`, or from the file named `file` if `fp` is NULL.
/// `mode` asks for a BDD for each clause (DDDMP_CNF_MODE_NO_CONJ), for their conjunction for each root
/// (DDDMP_CNF_MODE_NO_QUANT), or for the functions that were stored (DDDMP_CNF_MODE_CONJ_QUANT). The file's added
/// variables become variables of the manager. Roots and variables are matched as by Dddmp_cuddBddArrayLoad.
/// `*rootsPtrPtr` gets an array of `*nRoots` referenced BDDs, which the caller frees. Returns 1, or 0 on failure,
/// with the array NULL and the count 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddArrayLoadCnf(
    dd: *mut DdManager,
    rootMatchMode: Dddmp_RootMatchType,
    rootmatchnames: *mut *mut c_char,
    matching: Dddmp_VarMatchType,
    names: *mut *mut c_char,
    auxiliary: *mut c_int,
    new_indices: *mut c_int,
    mode: c_int,
    file: *mut c_char,
    fp: *mut FILE,
    rootsPtrPtr: *mut *mut *mut DdNode,
    nRoots: *mut c_int,
) -> c_int {
    unsafe {
        let wanted = Wanted::All(rootMatchMode, rootmatchnames);
        Request { matching, names, auxiliary, new_indices, mode, file, fp }.clauses(dd, wanted, rootsPtrPtr, nRoots)
    }
}

/// Loads the first root of a CNF file, with the arguments of Dddmp_cuddBddArrayLoadCnf. That gives one BDD, or with
/// DDDMP_CNF_MODE_NO_CONJ one for each of the root's clauses. `*rootsPtrPtr` gets an array of `*nRoots` referenced
/// BDDs, which the caller frees. Returns 1, or 0 on failure, with the array NULL and the count 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddBddLoadCnf(
    dd: *mut DdManager,
    matching: Dddmp_VarMatchType,
    names: *mut *mut c_char,
    auxiliary: *mut c_int,
    new_indices: *mut c_int,
    mode: c_int,
    file: *mut c_char,
    fp: *mut FILE,
    rootsPtrPtr: *mut *mut *mut DdNode,
    nRoots: *mut c_int,
) -> c_int {
    unsafe {
        Request { matching, names, auxiliary, new_indices, mode, file, fp }.clauses(
            dd,
            Wanted::First,
            rootsPtrPtr,
            nRoots,
        )
    }
}
