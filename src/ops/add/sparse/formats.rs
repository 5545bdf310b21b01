//! The text formats of sparse matrices. Damaged text gives `InvalidArgument`.

use super::scanner::Scanner;
use super::{Entry, Matrix, bits_for};
use kernel::{Error, Fallible, Manager, Result};

fn require(condition: bool) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::InvalidArgument) }
}

/// The numbers of rows and columns, then to the end of the text a row, a column and perhaps a value for each entry.
pub fn coordinates(text: &mut Scanner, has_values: bool) -> Result<Matrix> {
    let (size, mut entries) = (text.naturals()?, Vec::new());
    while text.has_more() {
        let place = text.naturals()?;
        require(place[0] < size[0] && place[1] < size[1])?;
        entries.try_push(Entry { place, value: if has_values { text.real()? } else { 1.0 } })?;
    }
    Ok(Matrix { size, bits: size.map(bits_for), entries })
}

struct Header {
    key: String,
    rows: u32,
    columns: u32,
    entries: u32,
    right_hand_sides: u32,
}

fn header(dd: &Manager, text: &mut Scanner, verbosity: i32) -> Result<Header> {
    let title = text.field(72)?;
    text.has_more();
    let key = text.field(8)?;
    let [.., lines_of_right_hand_sides] = text.naturals::<5>()?;
    let kind = text.word(3)?;
    let [rows, columns, entries, elemental_entries] = text.naturals()?;
    // The Fortran formats of the sections.
    for _ in 0..if lines_of_right_hand_sides == 0 { 3 } else { 4 } {
        text.word(usize::MAX)?;
    }
    if verbosity > 0 {
        dd.output().note(format_args!("{key}: type {kind}, {rows} rows, {columns} columns, {entries} entries\n"));
    }
    if verbosity > 1 {
        dd.output().note(format_args!("{title}\n"));
    }
    require(kind == "RUA").inspect_err(|_| dd.errors().note(format_args!("{key}: Illegal matrix type: {kind}\n")))?;
    require(elemental_entries == 0)?;
    let mut right_hand_sides = 0;
    if lines_of_right_hand_sides != 0 {
        text.has_more();
        let is_full = text.field(3)?.starts_with('F');
        [right_hand_sides, _] = text.naturals()?;
        require(is_full)
            .inspect_err(|_| dd.errors().note(format_args!("{key}: Sparse right-hand side not yet supported\n")))?;
        if verbosity > 0 {
            dd.output().note(format_args!("{right_hand_sides} right-hand side(s)\n"));
        }
    }
    Ok(Header { key, rows, columns, entries, right_hand_sides })
}

/// Reads `count` positions that start at 1, and makes them start at 0. The list grows as they are read, so a wrong
/// count in the header cannot exhaust memory.
fn positions(text: &mut Scanner, count: u32) -> Result<Vec<u32>> {
    let mut positions = Vec::new();
    for _ in 0..count {
        positions.try_push(text.natural()?.wrapping_sub(1))?;
    }
    Ok(positions)
}

/// A real, unsymmetric, assembled matrix in the Harwell-Boeing format. Right-hand sides become the columns whose
/// highest bit is set.
pub fn harwell_boeing(dd: &Manager, text: &mut Scanner, verbosity: i32) -> Result<Matrix> {
    let Header { key, rows, columns, entries, right_hand_sides } = header(dd, text, verbosity)?;
    let starts = positions(text, columns + 1)?;
    require(starts[0] == 0)
        .inspect_err(|_| dd.errors().note(format_args!("{key}: Unexpected colptr[0] ({})\n", starts[0] as i32)))?;
    require(starts.is_sorted() && starts[columns as usize] <= entries)?;
    let row_numbers = positions(text, entries)?;
    require(row_numbers.iter().all(|&row| row < rows))?;

    let mut matrix = Matrix { size: [rows, columns], bits: [rows, columns].map(bits_for), entries: Vec::new() };
    for (column, range) in (0..).zip(starts.windows(2)) {
        for &row in &row_numbers[range[0] as usize..range[1] as usize] {
            matrix.entries.try_push(Entry { place: [row, column], value: text.real()? })?;
        }
    }
    if right_hand_sides > 0 {
        let first = columns.max(right_hand_sides).next_power_of_two();
        require(i32::try_from(first + right_hand_sides).is_ok())?;
        (matrix.size[1], matrix.bits[1]) = (first + right_hand_sides, bits_for(first) + 1);
        for position in 0..u64::from(rows) * u64::from(right_hand_sides) {
            let place = [(position % u64::from(rows)) as u32, first + (position / u64::from(rows)) as u32];
            matrix.entries.try_push(Entry { place, value: text.real()? })?;
        }
    }
    text.has_more();
    Ok(matrix)
}
