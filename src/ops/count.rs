//! Counting minterms, paths and sets.

use crate::kernel::{Dag, Edge, Manager, Node, Result};

/// A fraction `mantissa * 2^exponent`, for shares of the space too small for a double.
#[derive(Clone, Copy)]
struct Share {
    mantissa: f64,
    exponent: i64,
}

const NONE: Share = Share { mantissa: 0.0, exponent: i64::MIN / 2 };
const ALL: Share = Share { mantissa: 1.0, exponent: 0 };

/// `value * 2^exponent`, for a value near 1.
fn scale(value: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    let exponent = exponent.clamp(-2000, 2000);
    value * power(exponent / 2) * power(exponent - exponent / 2)
}

impl Share {
    fn mean(self, other: Share) -> Share {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        // Beyond this gap the smaller share is lost in rounding anyway.
        let sum = large.mantissa + scale(small.mantissa, (small.exponent - large.exponent).max(-200));
        match sum {
            0.0 => NONE,
            2.0.. => Share { mantissa: sum / 2.0, exponent: large.exponent },
            _ => Share { mantissa: sum, exponent: large.exponent - 1 },
        }
    }
}

/// Folds a value for both polarities of every node. Subtracting from the whole instead would lose small counts.
fn fold_both<T: Copy>(
    root: &Node,
    negated: bool,
    leaf: impl Fn(&Node, bool) -> T,
    join: impl Fn(T, T) -> T,
) -> Result<T> {
    let both = Dag::of(root)?.fold(
        |constant| [leaf(constant, false), leaf(constant, true)],
        |_, [(high, _), (low, flip)]| {
            [false, true].map(|side| join(high[usize::from(side)], low[usize::from(side != flip)]))
        },
    )?;
    Ok(both[usize::from(negated)])
}

/// The assignments to `variables` variables that lead neither to false nor to the background.
pub fn minterms(dd: &Manager, f: Edge, variables: i32) -> Result<f64> {
    let leaf = |constant: &Node, negated: bool| {
        let edge = dd.edge_to(constant).not_if(negated);
        if edge == Edge::FALSE || dd.pointer(edge) == dd.background.get() { NONE } else { ALL }
    };
    let share = fold_both(dd.node(f), f.is_complement(), leaf, Share::mean)?;
    Ok(scale(share.mantissa, share.exponent + i64::from(variables)))
}

pub fn paths(root: &Node) -> Result<f64> {
    Dag::of(root)?.fold(|_| 1.0, |_, [(high, _), (low, _)]| high + low)
}

pub fn paths_to_non_zero(root: &Node, negated: bool) -> Result<f64> {
    let leaf = |constant: &Node, negated: bool| if negated || constant.value() == 0.0 { 0.0 } else { 1.0 };
    fold_both(root, negated, leaf, |high, low| high + low)
}
