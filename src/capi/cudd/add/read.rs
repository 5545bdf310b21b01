//! Reading sparse matrices. The whole text is read before the manager or any argument changes.
#![allow(clippy::too_many_arguments)]

use crate::capi::boundary::*;
use crate::capi::cudd::arguments::read_text;
use crate::ops::add::leaves::complement;
use crate::ops::add::sparse::scanner::Scanner;
use crate::ops::add::sparse::{Filling, Matrix, formats};
use crate::ops::add::variable;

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

    /// What each array should hold for `bits` variables; but the complements that the caller has are left null.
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

    /// Makes the arrays `bits` long. With `may_be_unset`, those without a variable are not looked at.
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
    unsafe fn hand_over(&self, dd: &Manager, known: usize, literals: &[Vec<Edge>; 2], size: u32) {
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
            // No more nodes are made, so the rest runs only once.
            (0..2).try_for_each(|axis| axes[axis].lengthen(matrix.bits[axis], filling == Filling::Sum))?;
            (0..2).for_each(|axis| axes[axis].hand_over(dd, known[axis], &literals[axis], matrix.size[axis]));
            Ok(diagram)
        })?;
        dd.reference(diagram);
        store(result, dd.pointer(diagram));
        Ok(())
    };
    unsafe { status(dd, read) }
}

/// Reads the numbers of rows and columns into `*m` and `*n`, then a row, a column and a value for each entry, into
/// the referenced ADD `*E`. Other places get the background. `*x` and `*xn` hold `*nx` row variables, highest bit
/// first, and their complements; they are NULL or from `malloc`. They grow as needed by referenced variables with
/// index `bx + i * sx`, and `*nx` becomes the number in use. So with `y` for the columns. Returns 1, or 0 with the
/// arguments unchanged.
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

/// Like `Cudd_addRead` for entries without values, such as the arcs of a graph. The result and the variables are
/// BDDs.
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

/// Like `Cudd_addRead` for a Harwell-Boeing matrix of type RUA. Places without an entry are 0, and full right-hand
/// sides become the columns whose highest bit is set. An array without variables need not be initialised. `pr` of 1
/// prints a summary, and 2 also the title.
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
