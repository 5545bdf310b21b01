//! Reading sparse matrices. The whole text is read before the manager or any argument changes.
#![allow(clippy::too_many_arguments)]

use crate::capi::boundary::text::read_text;
use crate::capi::boundary::*;
use ops::add::leaves::complement;
use ops::add::sparse::scanner::Scanner;
use ops::add::sparse::{Filling, Matrix, formats};
use ops::add::variable;

/// The caller's arguments for the rows, or for the columns.
struct Axis {
    /// The array of variables and, for ADDs, that of their complements.
    arrays: [Option<*mut *mut *mut DdNode>; 2],
    bits: *mut c_int,
    size: *mut c_int,
    first_index: c_int,
    stride: c_int,
}

impl Axis {
    /// How many variables the caller has already.
    unsafe fn known(&self) -> Result<usize> {
        if self.arrays.iter().flatten().any(|array| array.is_null()) {
            return Err(Error::InvalidArgument);
        }
        natural(unsafe { item(self.bits, 0) }?)
    }

    /// Builds the variables for `bits` bits and, for ADDs, their complements. Variables that the caller already has
    /// are reused. Their complements are never needed, so those entries are `Edge::NULL`.
    unsafe fn literals(&self, dd: &Manager, bits: usize) -> Result<[Vec<Edge>; 2]> {
        let (known, is_add) = (unsafe { self.known() }?, self.arrays[1].is_some());
        let [mut variables, mut complements] = [Vec::new(), Vec::new()];
        for bit in 0..bits {
            let literal = if bit < known {
                let given = unsafe { item(self.arrays[0].map_or(null_mut(), |array| *array), bit) }?;
                if is_add { dd.add(given) } else { dd.bdd(given) }
            } else {
                let index = i64::from(self.first_index) + bit as i64 * i64::from(self.stride);
                let index = usize::try_from(index).map_err(|_| Error::InvalidArgument)?;
                if is_add { variable(dd, index) } else { dd.variable(index) }
            }?;
            variables.try_push(dd.hold(literal)?)?;
            complements.try_push(if is_add && bit >= known {
                dd.hold(complement(dd, literal)?)?
            } else {
                Edge::NULL
            })?;
        }
        Ok([variables, complements])
    }

    /// Grows the caller's arrays to `bits` items. `Cudd_addHarwell` allows an uninitialised pointer while there are
    /// no variables, so with `may_be_unset` such a pointer is cleared and not passed to `realloc`.
    unsafe fn lengthen(&self, bits: usize, may_be_unset: bool) -> Result<()> {
        let (known, bytes) = (unsafe { self.known() }?, bits * size_of::<*mut DdNode>());
        for &array in self.arrays.iter().flatten() {
            if may_be_unset && known == 0 {
                unsafe { store(array, null_mut()) };
            }
            if bits > known {
                let longer = unsafe { libc::realloc((*array).cast(), bytes) };
                unsafe {
                    store(
                        array,
                        Some(longer).filter(|longer| !longer.is_null()).ok_or(Error::out_of_memory(bytes))?.cast(),
                    )
                };
            }
        }
        Ok(())
    }

    /// Gives the caller the literals after the first `known`, referenced.
    unsafe fn store_literals(&self, dd: &Manager, known: usize, literals: &[Vec<Edge>; 2], size: u32) {
        for (&array, literals) in self.arrays.iter().flatten().zip(literals) {
            for (bit, &literal) in literals.iter().enumerate().skip(known) {
                dd.reference(literal);
                // SAFETY: `lengthen` made the array this long.
                unsafe { (*array).add(bit).write(dd.pointer(literal)) };
            }
        }
        unsafe {
            store(self.bits, literals[0].len() as c_int);
            store(self.size, size as c_int);
        }
    }
}

unsafe fn parse(file: *mut FILE, format: impl FnOnce(&mut Scanner) -> Result<Matrix>) -> Result<Matrix> {
    unsafe {
        read_text(file, |bytes| {
            let mut text = Scanner::new(bytes);
            let matrix = format(&mut text);
            if let Some(unused) = text.ahead {
                libc::ungetc(unused.into(), file);
            }
            matrix
        })
    }
}

unsafe fn read(
    dd: *mut DdManager,
    file: *mut FILE,
    result: *mut *mut DdNode,
    axes: [Axis; 2],
    filling: Filling,
    format: impl FnOnce(&Manager, &mut Scanner) -> Result<Matrix>,
) -> c_int {
    let read = |dd: &Manager| unsafe {
        let known = [axes[0].known()?, axes[1].known()?];
        if result.is_null() {
            return Err(Error::InvalidArgument);
        }
        let matrix = parse(file, |text| format(dd, text))?;
        let diagram = dd.run(|| {
            let literals = [axes[0].literals(dd, matrix.bits[0])?, axes[1].literals(dd, matrix.bits[1])?];
            let diagram = matrix.to_diagram(dd, filling, [&literals[0][0], &literals[1][0]])?;
            // No node is made from here on, so no reordering can restart this closure after it has changed the
            // caller's arrays.
            (0..2).try_for_each(|axis| axes[axis].lengthen(matrix.bits[axis], filling == Filling::Sum))?;
            (0..2).for_each(|axis| axes[axis].store_literals(dd, known[axis], &literals[axis], matrix.size[axis]));
            Ok(diagram)
        })?;
        dd.reference(diagram);
        store(result, dd.pointer(diagram));
        Ok(())
    };
    unsafe { status(dd, read) }
}

/// Reads a sparse matrix from `fp` into the ADD `*E`, which comes referenced. The text has the numbers of rows and
/// columns, which go to `*m` and `*n`, and then, up to its end, a row, a column and a value for each entry. Rows
/// and columns count from 0. The last entry for a place wins, and places without one get the background. `*x` holds
/// `*nx` ADD variables for the row number, highest bit first, and `*xn` their complements. Each array is NULL or
/// from `malloc`, and the caller frees it. If more bits are needed, the arrays are reallocated, and item `i`
/// becomes the variable with index `bx + i * sx` or its complement, referenced for the caller. `*nx` becomes the
/// number of bits in use, even if that is less. `y`, `yn_`, `ny`, `by` and `sy` do the same for the columns.
/// Returns 1, or 0 with the error code set and the arguments unchanged; malformed text is CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addRead(
    fp: *mut FILE,
    dd: *mut DdManager,
    E: *mut *mut DdNode,
    x: *mut *mut *mut DdNode,
    y: *mut *mut *mut DdNode,
    xn: *mut *mut *mut DdNode,
    yn_: *mut *mut *mut DdNode,
    nx: *mut c_int,
    ny: *mut c_int,
    m: *mut c_int,
    n: *mut c_int,
    bx: c_int,
    sx: c_int,
    by: c_int,
    sy: c_int,
) -> c_int {
    let rows = Axis { arrays: [Some(x), Some(xn)], bits: nx, size: m, first_index: bx, stride: sx };
    let columns = Axis { arrays: [Some(y), Some(yn_)], bits: ny, size: n, first_index: by, stride: sy };
    unsafe { read(dd, fp, E, [rows, columns], Filling::Last, |_, text| formats::coordinates(text, true)) }
}

/// Reads a 0-1 matrix, such as the arcs of a graph, from `fp` into the BDD `*E`, which comes referenced. The text
/// has the numbers of rows and columns, which go to `*m` and `*n`, and then, up to its end, a row and a column for
/// each entry, counted from 0. `*x` holds `*nx` BDD variables for the row number, highest bit first. It is NULL or
/// from `malloc`, and the caller frees it. If more bits are needed, it is reallocated, and item `i` becomes the
/// variable with index `bx + i * sx`, referenced for the caller. `*nx` becomes the number of bits in use. `y`,
/// `ny`, `by` and `sy` do the same for the columns. Returns 1, or 0 with the error code set and the arguments
/// unchanged; malformed text is CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRead(
    fp: *mut FILE,
    dd: *mut DdManager,
    E: *mut *mut DdNode,
    x: *mut *mut *mut DdNode,
    y: *mut *mut *mut DdNode,
    nx: *mut c_int,
    ny: *mut c_int,
    m: *mut c_int,
    n: *mut c_int,
    bx: c_int,
    sx: c_int,
    by: c_int,
    sy: c_int,
) -> c_int {
    let rows = Axis { arrays: [Some(x), None], bits: nx, size: m, first_index: bx, stride: sx };
    let columns = Axis { arrays: [Some(y), None], bits: ny, size: n, first_index: by, stride: sy };
    unsafe { read(dd, fp, E, [rows, columns], Filling::Pattern, |_, text| formats::coordinates(text, false)) }
}

/// Reads a Harwell-Boeing matrix of type RUA from `fp` into the ADD `*E`, which comes referenced, and its numbers
/// of rows and columns into `*m` and `*n`. Entries for the same place are added, and places without one are 0. Full
/// right-hand sides become the columns whose highest bit is set; sparse ones are refused. The arrays of variables
/// grow as in `Cudd_addRead`, and the caller frees them, but an array whose count is 0 need not be initialised.
/// `pr` of 1 prints a summary, and 2 also the title. Returns 1, or 0 with the error code set and the arguments
/// unchanged; malformed text is CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addHarwell(
    fp: *mut FILE,
    dd: *mut DdManager,
    E: *mut *mut DdNode,
    x: *mut *mut *mut DdNode,
    y: *mut *mut *mut DdNode,
    xn: *mut *mut *mut DdNode,
    yn_: *mut *mut *mut DdNode,
    nx: *mut c_int,
    ny: *mut c_int,
    m: *mut c_int,
    n: *mut c_int,
    bx: c_int,
    sx: c_int,
    by: c_int,
    sy: c_int,
    pr: c_int,
) -> c_int {
    let rows = Axis { arrays: [Some(x), Some(xn)], bits: nx, size: m, first_index: bx, stride: sx };
    let columns = Axis { arrays: [Some(y), Some(yn_)], bits: ny, size: n, first_index: by, stride: sy };
    unsafe { read(dd, fp, E, [rows, columns], Filling::Sum, |dd, text| formats::harwell_boeing(dd, text, pr)) }
}
