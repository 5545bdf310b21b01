//! ADDs made from variables, and from text.

use crate::world::*;
use std::fmt::Write;
use std::ptr::null_mut;

unsafe fn well_known(w: &mut World) {
    let (dd, order, n) = (w.dd, w.permutation(), w.random.usize(..=w.variables / 2));
    let is_hamming = w.random.u8(..4) == 0;
    let variable = if is_hamming { Cudd_bddIthVar } else { Cudd_addIthVar };
    let mut variables: Vec<_> = order.iter().map(|&index| w.keep(unsafe { variable(dd, index) })).collect();
    let (x, len) = (variables.as_mut_ptr(), n as c_int);
    let word = |p: usize, start: usize| assign(n, |i| bit(p, order[start + i] as usize));
    unsafe {
        match w.random.u8(..3) {
            _ if is_hamming => {
                w.expect(Cudd_addHamming(dd, x, x.add(n), len), |p| (word(p, 0) ^ word(p, n)).count_ones())
            }
            0 => w.expect(Cudd_addXeqy(dd, len, x, x.add(n)), |p| word(p, 0) == word(p, n)),
            1 => w.expect(Cudd_addWalsh(dd, x, x.add(n), len), |p| (-1i32).pow((word(p, 0) & word(p, n)).count_ones())),
            _ => {
                let (top, modulus, options) = (w.variable(), w.random.i32(1..9), w.random.i32(0..4));
                let bits = w.random.usize(1..=w.variables - top);
                w.expect(Cudd_addResidue(dd, bits as c_int, modulus, options, top as c_int), |p| {
                    let number = assign(bits, |i| bit(p, top + if options & 1 != 0 { bits - 1 - i } else { i }));
                    let is_negative = options & 2 != 0 && bit(number, bits - 1);
                    (number as i32 - (i32::from(is_negative) << bits)).rem_euclid(modulus)
                });
            }
        }
    }
}

/// Entries are sorted by column.
fn harwell_text([rows, columns]: [usize; 2], entries: &[(usize, usize, u8)]) -> String {
    let mut text =
        format!("{:72}KEY00001\n3 1 1 1 0\nRUA {rows} {columns} {} 0\n(9I8) (9I8) (4E20.9)\n", "Title", entries.len());
    let starts = (0..=columns).map(|column| entries.iter().filter(|entry| entry.1 < column).count());
    starts.chain(entries.iter().map(|entry| entry.0)).for_each(|position| write!(text, " {}", position + 1).unwrap());
    entries.iter().for_each(|entry| write!(text, "\n.{}E+01", entry.2).unwrap());
    text
}

/// Rows take the even variables and columns the odd ones.
unsafe fn read_matrix(w: &mut World) {
    let (dd, format) = (w.dd, w.random.u8(..3));
    let size = [w.random.usize(1..=1 << (w.variables / 2)), w.random.usize(1..=1 << (w.variables / 2))];
    let count = w.random.usize(..40);
    let mut entries: Vec<_> =
        (0..count).map(|_| (w.random.usize(..size[0]), w.random.usize(..size[1]), w.random.u8(..9))).collect();
    entries.sort_by_key(|entry| entry.1);
    let mut text = format!("{} {}\n", size[0], size[1]);
    match format {
        0 => entries.iter().for_each(|(row, column, _)| writeln!(text, "{row} {column}").unwrap()),
        1 => entries.iter().for_each(|(row, column, value)| writeln!(text, "{row} {column} {value}").unwrap()),
        _ => text = harwell_text(size, &entries),
    }
    let (mut result, mut arrays, mut numbers) = (null_mut(), [null_mut::<Node>(); 4], [0; 4]);
    let ([x, y, xn, yn], [nx, ny, m, n]) = (&mut arrays, &mut numbers);
    unsafe {
        let file = libc::fmemopen(text.as_mut_ptr().cast(), text.len(), c"r".as_ptr());
        let status = match format {
            0 => Cudd_bddRead(file, dd, &mut result, x, y, nx, ny, m, n, 0, 2, 1, 2),
            1 => Cudd_addRead(file, dd, &mut result, x, y, xn, yn, nx, ny, m, n, 0, 2, 1, 2),
            _ => Cudd_addHarwell(file, dd, &mut result, x, y, xn, yn, nx, ny, m, n, 0, 2, 1, 2, 0),
        };
        libc::fclose(file);
        let bits = size.map(|size| size.next_power_of_two().ilog2() as usize);
        assert_eq!((status, numbers.map(|number| number as usize)), (1, [bits[0], bits[1], size[0], size[1]]));
        let number = |p: usize, axis: usize| assign(bits[axis], |i| bit(p, 2 * (bits[axis] - 1 - i) + axis));
        let values = |p: usize| {
            let place = (number(p, 0), number(p, 1));
            entries.iter().filter(move |entry| (entry.0, entry.1) == place).map(|entry| f64::from(entry.2))
        };
        match format {
            0 => w.expect_as(Flavour::Bdd, result, |p| values(p).next().is_some()),
            1 => w.expect(result, |p| values(p).next_back().unwrap_or(0.0)),
            _ => w.expect(result, |p| values(p).sum::<f64>()),
        }
        Cudd_RecursiveDeref(dd, result);
        for (i, array) in arrays.into_iter().enumerate().filter(|(_, array)| !array.is_null()) {
            for place in 0..bits[i % 2] {
                w.expect_as(Flavour::Bdd, *array.add(place), |p| bit(p, 2 * place + i % 2) == (i < 2));
                Cudd_RecursiveDeref(dd, *array.add(place));
            }
            libc::free(array.cast());
        }
    }
}

#[test]
fn built_and_read_matrices_match_their_definitions() {
    explore(Flavour::Add, |w| unsafe { if w.random.bool() { well_known(w) } else { read_matrix(w) } });
}
