//! Counting minterms, paths and sets.

pub mod decimal;
pub mod digits;
pub mod extended;
pub mod wide;

use digits::Digit;
use extended::Extended;
use kernel::{Edge, Error, Fallible, Kind, Manager, Node, Result, filled, fold};
use wide::Wide;

/// Folds a value for both polarities of every node. Subtracting from the whole instead would lose small counts.
fn fold_both<T: Copy>(
    (root, negated): (&Node, bool),
    bytes: usize,
    leaf: impl Fn(&Node, bool) -> T,
    join: impl Fn(T, T) -> T,
) -> Result<T> {
    let both = fold(
        root,
        bytes,
        |constant| [leaf(constant, false), leaf(constant, true)],
        |_, high, low, flip| [join(high[0], low[usize::from(flip)]), join(high[1], low[usize::from(!flip)])],
    )?;
    Ok(both[usize::from(negated)])
}

/// The share of all assignments that lead neither to false nor to the background.
fn share<T: Copy>(dd: &Manager, f: Edge, [none, all]: [T; 2], mean: impl Fn(T, T) -> T) -> Result<T> {
    let leaf = |constant: &Node, negated: bool| {
        let edge = dd.edge_to(constant).not_if(negated);
        if edge == Edge::FALSE || dd.pointer(edge) == dd.background.get() { none } else { all }
    };
    fold_both((dd.node(f), f.is_complement()), dd.room_for_items(1), leaf, mean)
}

/// The assignments to `variables` variables that lead neither to false nor to the background.
pub fn minterms(dd: &Manager, f: Edge, variables: i32) -> Result<f64> {
    Ok(extended_minterms(dd, f, variables)?.to_double())
}

/// `minterms` without a limit on the exponent.
pub fn extended_minterms(dd: &Manager, f: Edge, variables: i32) -> Result<Extended> {
    if dd.variable_count(Kind::Bdd) < f64::MIN_EXP.unsigned_abs() as usize {
        // No share is too small for a double, which is faster and half the size.
        let share = share(dd, f, [0.0, 1.0], |high: f64, low| (high + low) / 2.0)?;
        return Ok(Extended::from(share).shifted(variables.into()));
    }
    let share = share(dd, f, [0.0, 1.0].map(Extended::from), |high, low| (high + low).shifted(-1))?;
    Ok(share.shifted(variables.into()))
}

/// `minterms` with more precision than any `long double` has.
pub fn wide_minterms(dd: &Manager, f: Edge, variables: i32) -> Result<Wide> {
    Ok(share(dd, f, [Wide::ZERO, Wide::ONE], Wide::mean)?.shifted(variables.into()))
}

/// `minterms` exactly, in as many digits as `2^variables` needs.
pub fn exact_minterms(dd: &Manager, f: Edge, variables: usize) -> Result<Vec<Digit>> {
    let zero = || filled(digits::needed_for(variables + 1), Digit::new(0));
    let all = zero()?;
    if variables < u128::BITS as usize - 1 {
        let count = minterms_in_u128(dd, f, variables)?;
        all.iter().rev().zip(0..).for_each(|(digit, i)| digit.set(count.unbounded_shr(32 * i) as u32));
        return Ok(all);
    }
    digits::set_power_of_two(&all, variables);
    let dag = dd.dag(dd.node(f), size_of::<(usize, Vec<Digit>)>())?;
    let vertices = dag.vertices();
    // A count is long, so its memory goes to another node once its last parent has read it.
    let mut last_reader = filled(vertices.len(), 0)?;
    for (position, vertex) in vertices.iter().enumerate() {
        vertex.children.iter().flatten().for_each(|link| last_reader[link.position()] = position);
    }
    let (mut counts, mut spare) = (Vec::<Vec<Digit>>::new(), Vec::new());
    let mut allocations_left = dd.spare_memory().max(1 << 16) / (size_of_val(&all[..]) + 24) + 4;
    for (position, vertex) in vertices.iter().enumerate() {
        let count = match spare.pop() {
            Some(count) => count,
            None if allocations_left > 0 => {
                allocations_left -= 1;
                zero()?
            }
            None => return Err(Error::MemoryLimit),
        };
        if let Some([high, low]) = vertex.children {
            let mut addend = &counts[low.position()];
            if low.is_complement() {
                digits::subtract(&all, addend, &count);
                addend = &count;
            }
            let carry = digits::add(&counts[high.position()], addend, &count);
            digits::halve(carry, &count, &count);
        } else if dd.pointer(dd.edge_to(vertex.node)) == dd.background.get() {
            digits::set(&count, 0);
        } else {
            digits::copy(&all, &count);
        }
        for child in vertex.children.iter().flatten().map(|link| link.position()) {
            if last_reader[child] == position && !counts[child].is_empty() {
                spare.try_push(std::mem::take(&mut counts[child]))?;
            }
        }
        counts.try_push(count)?;
    }
    let count = counts.swap_remove(vertices.len() - 1);
    if f.is_complement() {
        digits::subtract(&all, &count, &count);
    }
    Ok(count)
}

/// `exact_minterms`, where the sum of two counts fits 128 bits.
fn minterms_in_u128(dd: &Manager, f: Edge, variables: usize) -> Result<u128> {
    let all = 1 << variables;
    let leaf = |node: &Node| if dd.pointer(dd.edge_to(node)) == dd.background.get() { 0 } else { all };
    let inner = |_: &Node, high: u128, low: u128, mark: bool| (high + if mark { all - low } else { low }) / 2;
    let count = fold(dd.node(f), dd.room_for_items(1), leaf, inner)?;
    Ok(if f.is_complement() { all - count } else { count })
}

/// The sets of a family, halved for each ZDD variable beyond the first `variables`.
pub fn zdd_minterms(dd: &Manager, family: Edge, variables: i32) -> Result<f64> {
    let sets =
        fold(dd.node(family), dd.room_for_items(1), |leaf| Extended::from(leaf.value()), |_, high, low, _| high + low)?;
    Ok(sets.shifted(i64::from(variables) - dd.variable_count(Kind::Zdd) as i64).to_double())
}

pub fn paths(root: &Node) -> Result<f64> {
    fold(root, usize::MAX, |_| 1.0, |_, high, low, _| high + low)
}

pub fn paths_to_non_zero(root: &Node, negated: bool) -> Result<f64> {
    let leaf = |constant: &Node, negated: bool| if negated || constant.value() == 0.0 { 0.0 } else { 1.0 };
    fold_both((root, negated), usize::MAX, leaf, |high, low| high + low)
}

pub fn sets(dd: &Manager, family: Edge) -> Result<f64> {
    fold(dd.node(family), dd.room_for_items(1), |leaf| f64::from(leaf.value() != 0.0), |_, high, low, _| high + low)
}
