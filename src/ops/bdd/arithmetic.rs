//! Comparisons of unsigned numbers. A number is a list of functions, the most significant bit first.

use super::logic::{and, ite};
use kernel::{Edge, Manager, Result};
use std::cmp::Ordering;

/// The function that is `outcome(values)` where `bits` have those values. The caller holds the outcomes.
fn choose<const N: usize>(dd: &Manager, bits: [Edge; N], outcome: impl Fn([bool; N]) -> Edge) -> Result<Edge> {
    let cases = dd.scope();
    for case in 0..1 << N {
        dd.hold(outcome(std::array::from_fn(|place| case >> place & 1 != 0)))?;
    }
    for (place, bit) in bits.into_iter().enumerate().rev() {
        for case in 0..1 << place {
            cases.set(case, ite(dd, bit, cases.get(case + (1 << place)), cases.get(case))?);
        }
    }
    Ok(cases.get(0))
}

/// Where two numbers compare in a way that is `wanted`. `digits` compares one bit of each, given its weight as a
/// power of two and the bits of `numbers` there.
pub fn compare<const N: usize>(
    dd: &Manager,
    numbers: [&[Edge]; N],
    digits: impl Fn(usize, [bool; N]) -> Ordering,
    wanted: impl Fn(Ordering) -> bool,
) -> Result<Edge> {
    let constant = |ordering| Edge::ONE.not_if(!wanted(ordering));
    (0..numbers[0].len()).rev().enumerate().try_fold(constant(Ordering::Equal), |on_tie, (power, place)| {
        choose(dd, numbers.map(|number| number[place]), |bits| match digits(power, bits) {
            Ordering::Equal => on_tie,
            ordering => constant(ordering),
        })
    })
}

/// Where `x` lies between the bounds, which are cut to its length, or equals one.
pub fn interval(dd: &Manager, x: &[Edge], lower: u32, upper: u32) -> Result<Edge> {
    let against = |bound: u32| move |power: usize, [bit]: [bool; 1]| bit.cmp(&(power < 32 && bound >> power & 1 != 0));
    let _scope = dd.scope();
    let from_lower = dd.hold(compare(dd, [x], against(lower), Ordering::is_ge)?)?;
    and(dd, from_lower, compare(dd, [x], against(upper), Ordering::is_le)?)
}

/// Where `x - y` compares with `c` in a way that is `wanted`.
pub fn compare_difference(
    dd: &Manager,
    x: &[Edge],
    y: &[Edge],
    c: i32,
    wanted: impl Fn(Ordering) -> bool,
) -> Result<Edge> {
    let constant = |ordering| Edge::ONE.not_if(!wanted(ordering));
    // Once the bits above the last `power` are read, only two differences leave the answer open: `c >> power` and
    // the next. These are the functions of the last bits for those two.
    let open = dd.hold_all([Ordering::Equal, Ordering::Greater].map(constant))?;
    let first_open = |power: usize| i64::from(c) >> power.min(63);
    let given = |power: usize, difference: i64| match difference - first_open(power) {
        ..0 => constant(Ordering::Less),
        which @ 0..2 => open.get(which as usize),
        2.. => constant(Ordering::Greater),
    };
    for (power, (&x, &y)) in x.iter().zip(y).rev().enumerate() {
        let _step = dd.scope();
        let next = |above: i64| choose(dd, [x, y], |[x, y]| given(power, 2 * above + i64::from(x) - i64::from(y)));
        let first = dd.hold(next(first_open(power + 1))?)?;
        open.set(1, next(first_open(power + 1) + 1)?);
        open.set(0, first);
    }
    Ok(given(x.len(), 0))
}
