//! OxiDD's files. Their headers do not say what kind of diagram they hold, so the terminals must tell.

use super::source::{Lines, Place, real, shown, words};
use crate::text::Attempt;
use kernel::Fallible;

pub const TERNARY: &str = "this is a ternary diagram; only BDDs and ADDs can be read";

/// The value of a terminal that is not a number.
pub fn named_terminal(place: Place, name: &[u8]) -> Attempt<f64> {
    match name {
        b"T" => Ok(1.0),
        b"F" => Ok(0.0),
        b"E" | b"B" => {
            place.refuse(format_args!("{} is a terminal of a ZDD; only BDDs and ADDs can be read", shown(name)))
        }
        b"U" => place.refuse(TERNARY),
        _ => place.refuse(format_args!("{} is not a number", shown(name))),
    }
}

/// The value on the line of a terminal, as written and as a number.
fn terminal(line: &[u8]) -> Option<(&[u8], f64)> {
    let mut columns = words(line).skip(1);
    match std::array::from_fn(|_| columns.next()) {
        [Some(word), Some(b"0"), Some(b"0"), None] => Some((word, real(word)?)),
        _ => None,
    }
}

/// Whether the nodes start with terminals that no BDD has, and have no complemented edge.
pub fn is_mtbdd(nodes: &Lines) -> Attempt<bool> {
    let terminals = || nodes.clone().map_while(terminal);
    let has_complement = |line| words(line).skip(2).any(|child| child.starts_with(b"-"));
    if terminals().all(|(_, value)| value == 0.0 || value == 1.0) || nodes.clone().any(has_complement) {
        return Ok(false);
    }
    // Integers of 64 bits may round to the same constant, which would change the diagram's shape.
    let mut large = Vec::new();
    for (word, value) in terminals().filter(|(_, value)| value.is_finite() && value.abs() >= (1u64 << 53) as f64) {
        large.try_push((value.to_bits(), word))?;
    }
    large.sort_unstable();
    match large.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
        Some(pair) => {
            let (first, second) = (shown(pair[0].1), shown(pair[1].1));
            nodes.place().refuse(format_args!("the terminals {first} and {second} are the same as doubles"))
        }
        None => Ok(true),
    }
}
