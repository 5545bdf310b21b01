//! Diagrams as rows of `0`, `1` and `-`.

use super::number::General;
use super::text::{Attempt, Text, put, refuse, when};
use kernel::{Edge, Fallible, Kind, Manager, filled};
use ops::query::paths::Paths;

/// A row for each path of a BDD or ADD that ends neither in false nor in the background, with the value at its end.
pub fn paths(dd: &Manager, f: Edge, out: &mut Text) -> Attempt {
    let mut paths = Paths::new(dd, f)?;
    let mut row = filled(paths.values.len(), 0)?;
    while let Some(value) = paths.advance(dd) {
        row.iter_mut().zip(&paths.values).for_each(|(cell, &value)| *cell = b"01-"[value as usize]);
        put!(out, &row[..], " ", when(value.is_sign_positive(), " "), General(value), "\n");
    }
    Ok(())
}

/// Calls `visit` with a cell for each ZDD variable, for each path to 1, then-branches first. With `merges`, a node
/// whose children are equal gives one row with a dash, not two rows.
fn each_set(dd: &Manager, family: Edge, merges: bool, mut visit: impl FnMut(&[u8]) -> Attempt) -> Attempt {
    let mut row = filled(dd.variable_count(Kind::Zdd), b'0')?;
    // The variables that the path has set, each with the else-branch that is still to come.
    let (mut trail, mut f) = (Vec::new(), family);
    loop {
        while !dd.node(f).is_constant() {
            let (variable, [high, low]) = (dd.node(f).index() as usize, dd.children(f));
            let is_free = merges && high == low;
            row[variable] = if is_free { b'-' } else { b'1' };
            trail.try_push((variable, if is_free { Edge::ZERO } else { low }))?;
            f = high;
        }
        if f == Edge::ONE {
            visit(&row)?;
        }
        let Some((variable, low)) = trail.pop() else { return Ok(()) };
        (row[variable], f) = (b'0', low);
    }
}

pub fn sets(dd: &Manager, family: Edge, out: &mut Text) -> Attempt {
    each_set(dd, family, true, |row| {
        put!(out, row, " 1\n");
        Ok(())
    })
}

/// The cubes of a cover, in which each variable has a ZDD variable for its positive and for its negative literal.
pub fn cover(dd: &Manager, family: Edge, out: &mut Text) -> Attempt {
    if !dd.variable_count(Kind::Zdd).is_multiple_of(2) {
        return refuse("a cover needs an even number of ZDD variables");
    }
    each_set(dd, family, false, |row| {
        for literals in row.chunks(2) {
            let cell = match literals {
                b"00" => "-",
                b"10" => "1",
                b"01" => "0",
                _ => "@",
            };
            put!(out, cell);
        }
        put!(out, " 1\n");
        Ok(())
    })
}
