//! Reading only the header of a file.

use super::arguments::*;
use crate::capi::boundary::text::{explain, export_string};
use crate::capi::boundary::*;
use formats::dddmp::{Content, Name, parse_header};
use kernel::Stream;

/// Blocks from `malloc` that are meant for the caller. If a later allocation fails, dropping this frees them all.
#[derive(Default)]
struct Blocks(Vec<*mut c_void>);

impl Blocks {
    /// # Safety
    /// `allocate` returns a block from `malloc` that has no other owner.
    unsafe fn add<T>(&mut self, allocate: impl FnOnce() -> Result<*mut T>) -> Result<*mut T> {
        self.0.room_for(1)?;
        allocate().inspect(|block| self.0.push(block.cast()))
    }

    /// NULL if the file has no such list, or the caller no place for it.
    fn numbers(
        &mut self,
        place: *mut *mut c_int,
        list: Option<impl ExactSizeIterator<Item = c_int>>,
    ) -> Result<*mut c_int> {
        list.filter(|_| !place.is_null()).map_or(Ok(null_mut()), |list| unsafe { self.add(|| export(list)) })
    }

    fn names(&mut self, place: *mut *mut *mut c_char, list: &Option<Vec<Name>>) -> Result<*mut *mut c_char> {
        let Some(list) = list.as_ref().filter(|_| !place.is_null()) else { return Ok(null_mut()) };
        let array = unsafe { self.add(|| allocate::<*mut c_char>(list.len())) }?;
        for (i, name) in list.iter().enumerate() {
            // SAFETY: allocated for this many.
            unsafe { array.add(i).write(self.add(|| export_string(name))?) };
        }
        Ok(array)
    }
}

impl Drop for Blocks {
    fn drop(&mut self) {
        // SAFETY: each came from `malloc`, and nobody else has it.
        self.0.iter().for_each(|&block| unsafe { libc::free(block) });
    }
}

/// Where the caller wants each part of the header.
struct HeaderOutputs {
    content: *mut Dddmp_DecompType,
    /// The numbers of all variables, of the variables in the support, and of the roots.
    counts: [*mut c_int; 3],
    /// The names of the variables in the support, and those of all variables.
    names: [*mut *mut *mut c_char; 2],
    /// The indices, the levels and the auxiliary numbers of the variables in the support.
    numbers: [*mut *mut c_int; 3],
}

impl HeaderOutputs {
    unsafe fn fill(self, is_cnf: bool, file: *mut c_char, fp: *mut FILE) -> c_int {
        call_unmanaged(0, || unsafe {
            let header = explain(Stream::stderr(), || read_from(file, fp, |origin| parse_header(origin, is_cnf)))?;
            let (mut blocks, narrow) = (Blocks::default(), |&number: &usize| number as c_int);
            let names =
                [blocks.names(self.names[0], &header.names)?, blocks.names(self.names[1], &header.ordered_names)?];
            let numbers = [
                blocks.numbers(self.numbers[0], Some(header.indices.iter().map(narrow)))?,
                blocks.numbers(self.numbers[1], Some(header.levels.iter().map(narrow)))?,
                blocks.numbers(self.numbers[2], header.auxiliary.as_ref().map(|list| list.iter().copied()))?,
            ];
            blocks.0.clear();
            let counts = [header.variable_count, header.indices.len(), header.root_count];
            self.counts.into_iter().zip(&counts).for_each(|(place, count)| store(place, narrow(count)));
            self.names.into_iter().zip(names).for_each(|(place, array)| store(place, array));
            self.numbers.into_iter().zip(numbers).for_each(|(place, array)| store(place, array));
            store(self.content, if header.content == Content::Add { DDDMP_ADD } else { DDDMP_BDD });
            Ok(1)
        })
    }
}

/// Reads only the header from `fp`, which is left at the first node, or from the file named `file` if `fp` is NULL.
/// `*ddType` gets DDDMP_BDD or DDDMP_ADD, `*nRoots` the number of roots, and `*orderedVarNames` the names of the
/// storing manager's `*nVars` variables from top to bottom. For each of the `*nsuppvars` variables of the support,
/// `*suppVarNames` gets its name, `*varIds` its index, `*composeIds` its level and `*auxIds` its auxiliary number.
/// A list that the file lacks comes back as NULL, and any result pointer may be NULL. The caller frees the arrays
/// and each name. Returns 1, or 0 with nothing stored; for a faulty file the reason goes to stderr.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddHeaderLoad(
    ddType: *mut Dddmp_DecompType,
    nVars: *mut c_int,
    nsuppvars: *mut c_int,
    suppVarNames: *mut *mut *mut c_char,
    orderedVarNames: *mut *mut *mut c_char,
    varIds: *mut *mut c_int,
    composeIds: *mut *mut c_int,
    auxIds: *mut *mut c_int,
    nRoots: *mut c_int,
    file: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let (names, numbers) = ([suppVarNames, orderedVarNames], [varIds, composeIds, auxIds]);
        HeaderOutputs { content: ddType, counts: [nVars, nsuppvars, nRoots], names, numbers }.fill(false, file, fp)
    }
}

/// Reads only the header of a CNF file from `fp`, or from the file named `file` if `fp` is NULL. The results are
/// those of Dddmp_cuddHeaderLoad, but the `*nVars` names of `*orderedVarNames` go by index, not by level. A list
/// that the file lacks comes back as NULL, and any result pointer may be NULL. The caller frees the arrays and each
/// name. Returns 1, or 0 with nothing stored; for a faulty file the reason goes to stderr.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Dddmp_cuddHeaderLoadCnf(
    nVars: *mut c_int,
    nsuppvars: *mut c_int,
    suppVarNames: *mut *mut *mut c_char,
    orderedVarNames: *mut *mut *mut c_char,
    varIds: *mut *mut c_int,
    composeIds: *mut *mut c_int,
    auxIds: *mut *mut c_int,
    nRoots: *mut c_int,
    file: *mut c_char,
    fp: *mut FILE,
) -> c_int {
    unsafe {
        let (names, numbers) = ([suppVarNames, orderedVarNames], [varIds, composeIds, auxIds]);
        HeaderOutputs { content: null_mut(), counts: [nVars, nsuppvars, nRoots], names, numbers }.fill(true, file, fp)
    }
}
