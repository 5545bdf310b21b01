//! ADDs of well-known functions. The caller keeps the variables that it passes alive.

use super::ite::ite;
use super::leaves::from_bdd;
use super::pointwise::Pointwise;
use crate::bdd::logic::xor;
use kernel::{Edge, Error, Kind, Manager, Result, gather};

/// Chooses among `cases` by the values 11, 10, 01 and 00 of `x` and `y`.
fn by_pair(dd: &Manager, x: Edge, y: Edge, cases: [Edge; 4]) -> Result<Edge> {
    let _scope = dd.hold_all(cases)?;
    let high = dd.hold(ite(dd, y, cases[0], cases[1])?)?;
    ite(dd, x, high, ite(dd, y, cases[2], cases[3])?)
}

/// -1 where `x` and `y` share an odd number of set bits, else 1.
pub fn walsh(dd: &Manager, x: &[Edge], y: &[Edge]) -> Result<Edge> {
    let signed = dd.hold_all([Edge::ONE, dd.constant(-1.0)?])?;
    for (&x, &y) in x.iter().zip(y).rev() {
        let (plus, minus) = (signed.get(0), signed.get(1));
        let _scope = dd.hold_all([plus])?;
        signed.set(0, by_pair(dd, x, y, [minus, plus, plus, plus])?);
        signed.set(1, by_pair(dd, x, y, [plus, minus, minus, minus])?);
    }
    Ok(signed.get(0))
}

/// 1 where `x` and `y` agree in every bit, else 0.
pub fn equality(dd: &Manager, x: &[Edge], y: &[Edge]) -> Result<Edge> {
    x.iter().zip(y).try_rfold(Edge::ONE, |rest, (&x, &y)| by_pair(dd, x, y, [rest, Edge::ZERO, Edge::ZERO, rest]))
}

/// In how many places the BDDs `x` and `y` differ.
pub fn hamming_distance(dd: &Manager, x: &[Edge], y: &[Edge]) -> Result<Edge> {
    x.iter().zip(y).try_rfold(Edge::ZERO, |rest, (&x, &y)| {
        let _scope = dd.hold_all([rest])?;
        Pointwise::Plus.apply(dd, from_bdd(dd, xor(dd, x, y)?)?, rest)
    })
}

/// A binary number in consecutive variables.
pub struct Word {
    pub first_index: usize,
    pub bits: usize,
    pub starts_with_highest_bit: bool,
    /// In two's complement.
    pub is_signed: bool,
}

/// The remainder of `word`, from 0 to `modulus - 1`. Variables are created as needed.
pub fn residue(dd: &Manager, word: &Word, modulus: usize) -> Result<Edge> {
    if word.bits == 0 || modulus == 0 {
        return Err(Error::InvalidArgument);
    }
    dd.ensure_variables(Kind::Bdd, word.first_index + word.bits)?;
    let powers = std::iter::successors(Some(1 % modulus), |power| Some(2 * power % modulus));
    let mut weights = gather((0..word.bits).zip(powers).map(|(bit, power)| {
        let offset = if word.starts_with_highest_bit { word.bits - 1 - bit } else { bit };
        let is_negative = word.is_signed && bit == word.bits - 1;
        (dd.level_of(Kind::Bdd, word.first_index + offset), if is_negative { modulus - power } else { power })
    }))?;
    weights.sort_unstable();
    // Two rows of results alternate as the level below and the level being built. Entry `r` of a row is the result if
    // the bits further up add up to `r`.
    let rows = dd.scope();
    (0..2 * modulus).try_for_each(|entry| dd.hold(dd.constant((entry % modulus) as f64)?).map(drop))?;
    let (mut below, mut above) = (0, modulus);
    for &(level, weight) in weights.iter().rev() {
        for sum in 0..modulus {
            let [high, low] = [(sum + weight) % modulus, sum].map(|sum| rows.get(below + sum));
            rows.set(above + sum, dd.branch(Kind::Bdd, level, high, low)?);
        }
        (below, above) = (above, below);
    }
    Ok(rows.get(below))
}
