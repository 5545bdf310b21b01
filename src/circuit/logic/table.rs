//! Truth tables as sums of products.

use super::Function;

/// Bit i of a position in `table` is the value of fanin i. Entries beyond its end are 0.
pub fn cover(table: &[bool], fanins: usize) -> Function {
    let mut rows = Vec::new();
    split(table, fanins, &mut vec![None; fanins], &mut rows);
    Function::Cover(rows)
}

/// Adds the rows for the first `open` fanins, where `row` has the values of the others.
fn split(table: &[bool], open: usize, row: &mut [Option<bool>], rows: &mut Vec<Vec<Option<bool>>>) {
    if !table.contains(&true) {
        return;
    }
    let Some(last) = open.checked_sub(1) else { return rows.push(row.to_vec()) };
    let (low, high) = table.split_at(table.len().min(1 << last));
    let cofactors: &[_] = if low == high { &[(None, low)] } else { &[(Some(false), low), (Some(true), high)] };
    for &(value, cofactor) in cofactors {
        row[last] = value;
        split(cofactor, last, row, rows);
    }
}

/// The most inputs of a look-up table.
pub const MAX_LUT_INPUTS: usize = 16;

/// The function whose truth table is a number with `bits` bits to a digit, or what is wrong with the table.
pub fn lut(digits: &str, bits: u32, fanins: usize) -> Result<Function, String> {
    if fanins > MAX_LUT_INPUTS {
        return Err(format!("a LUT may have {MAX_LUT_INPUTS} inputs, not {fanins}"));
    }
    let mut table = Vec::new();
    for digit in digits.chars().rev() {
        let value = digit.to_digit(1 << bits).ok_or_else(|| format!("the truth table has the digit `{digit}`"))?;
        table.extend((0..bits).map(|bit| value >> bit & 1 != 0));
    }
    let size = table.len().min(1 << fanins);
    // A table of less than one digit may be repeated to fill it.
    let is_repeated = table.len() == bits as usize && table.chunks(size).all(|chunk| chunk == &table[..size]);
    if table.is_empty() || table[size..].contains(&true) && !is_repeated {
        return Err(format!("the truth table does not fit {fanins} inputs"));
    }
    Ok(cover(&table[..size], fanins))
}
