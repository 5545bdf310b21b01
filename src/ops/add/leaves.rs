//! Replacing each constant of a diagram: functions of one ADD, and the bridges between ADDs and BDDs.

use super::{Op, indicator};
use kernel::{Case, Edge, Error, Manager, Nodes, Operator, Result, Step, Tag, Term};

type Replace<'a> = dyn Fn(&Manager, Edge) -> Result<Edge> + Sync + 'a;

struct Leafwise<'a> {
    op: Op,
    /// The operation's parameters as constant nodes, so that they can be part of the cache key.
    parameters: [Edge; 2],
    replace: &'a Replace<'a>,
}

impl Operator<1> for Leafwise<'_> {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(self.op as u8)
    }

    #[inline(always)]
    fn parameters(&self) -> [Edge; 2] {
        self.parameters
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, operands @ [f]: [Term; 1]) -> Case<1> {
        Case { is_deferred: f.is_constant(), ..Case::split(operands, false) }
    }

    fn simplify(&self, dd: &Manager, [f]: [Term; 1]) -> Result<Step<1>> {
        (self.replace)(dd, f.edge).map(Step::Done)
    }
}

/// Replaces each leaf of `f` by the result of `replace`. That gets the parameters as the manager stores them, which
/// may differ by epsilon, so that a result agrees with its cache key.
fn map_with(
    dd: &Manager,
    op: Op,
    f: Edge,
    parameters: [f64; 2],
    replace: impl Fn(&Manager, Edge, [f64; 2]) -> Result<Edge> + Sync,
) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let parameters = [dd.hold(dd.constant(parameters[0])?)?, dd.hold(dd.constant(parameters[1])?)?];
    let values = parameters.map(|parameter| dd.value(parameter));
    dd.apply_levelwise(&Leafwise { op, parameters, replace: &|dd, leaf| replace(dd, leaf, values) }, [f])
}

fn map(dd: &Manager, op: Op, f: Edge, replace: impl Fn(&Manager, Edge) -> Result<Edge> + Sync) -> Result<Edge> {
    dd.apply_levelwise(&Leafwise { op, parameters: [Edge::NULL; 2], replace: &replace }, [f])
}

fn truth(holds: bool) -> Result<Edge> {
    Ok(Edge::ONE.not_if(!holds))
}

/// A bit of the whole part of `value`, in two's complement.
fn has_bit(value: f64, bit: usize) -> bool {
    value as i64 >> bit.min(63) & 1 != 0
}

pub fn negate(dd: &Manager, f: Edge) -> Result<Edge> {
    map(dd, Op::Negate, f, |dd, leaf| dd.constant(-dd.value(leaf)))
}

/// 1 where `f` is 0, and 0 elsewhere.
pub fn complement(dd: &Manager, f: Edge) -> Result<Edge> {
    map(dd, Op::Complement, f, |_, leaf| Ok(indicator(leaf == Edge::ZERO)))
}

pub fn natural_logarithm(dd: &Manager, f: Edge) -> Result<Edge> {
    map(dd, Op::Log, f, |dd, leaf| dd.constant(dd.value(leaf).ln()))
}

pub fn floor(dd: &Manager, f: Edge) -> Result<Edge> {
    map(dd, Op::Floor, f, |dd, leaf| dd.constant(dd.value(leaf).floor()))
}

pub fn ceiling(dd: &Manager, f: Edge) -> Result<Edge> {
    map(dd, Op::Ceiling, f, |dd, leaf| dd.constant(dd.value(leaf).ceil()))
}

/// `1 / f`. Declines if a value is closer to 0 than `margin`.
pub fn inverse(dd: &Manager, f: Edge, margin: f64) -> Result<Edge> {
    map_with(dd, Op::Inverse, f, [margin, 0.0], |dd, leaf, [margin, _]| match dd.value(leaf) {
        value if value.abs() < margin => Err(Error::Declined),
        value => dd.constant(value.recip()),
    })
}

/// The scale for rounding to `places` decimal places. It is never 0, which would make every result NaN.
pub fn decimal_scale(places: i32) -> f64 {
    10f64.powf(places.max(-f64::MAX_10_EXP - 1).into())
}

/// Rounds each value to a multiple of `1 / scale`, where `to_integer` rounds to a multiple of 1.
fn round(dd: &Manager, op: Op, f: Edge, scale: f64, to_integer: fn(f64) -> f64) -> Result<Edge> {
    // The cache key has the two halves of the scale's bits, as constants closer than the epsilon would be merged.
    let key = [scale.to_bits() >> 32, scale.to_bits()].map(|half| f64::from(half as u32));
    map_with(dd, op, f, key, |dd, leaf, _| match dd.value(leaf) * scale {
        scaled if scaled.is_finite() => dd.constant(to_integer(scaled) / scale),
        // A value that overflows when scaled has no digits that far to the right.
        _ => Ok(leaf),
    })
}

/// Rounds each value up to a multiple of `1 / scale`.
pub fn round_up(dd: &Manager, f: Edge, scale: f64) -> Result<Edge> {
    round(dd, Op::RoundUp, f, scale, f64::ceil)
}

/// Rounds each value to the nearest multiple of `1 / scale`. A tie goes up.
pub fn round_to_nearest(dd: &Manager, f: Edge, scale: f64) -> Result<Edge> {
    round(dd, Op::RoundToNearest, f, scale, |value| value.floor() + f64::from(value - value.floor() >= 0.5))
}

pub fn bit(dd: &Manager, f: Edge, bit: usize) -> Result<Edge> {
    map_with(dd, Op::Bit, f, [bit as f64, 0.0], |dd, leaf, _| Ok(indicator(has_bit(dd.value(leaf), bit))))
}

/// The 0-1 ADD of a BDD.
pub fn from_bdd(dd: &Manager, f: Edge) -> Result<Edge> {
    map(dd, Op::FromBdd, f, |_, leaf| Ok(indicator(leaf == Edge::ONE)))
}

pub fn where_non_zero(dd: &Manager, f: Edge) -> Result<Edge> {
    map(dd, Op::BddNonZero, f, |_, leaf| truth(leaf != Edge::ZERO))
}

pub fn where_bit_is_set(dd: &Manager, f: Edge, bit: usize) -> Result<Edge> {
    map_with(dd, Op::BddBit, f, [bit as f64, 0.0], |dd, leaf, _| truth(has_bit(dd.value(leaf), bit)))
}

/// The BDD of `f > bound`. As in CUDD, NaN passes.
pub fn where_above(dd: &Manager, f: Edge, bound: f64) -> Result<Edge> {
    map_with(dd, Op::BddAbove, f, [bound, 0.0], |dd, leaf, [bound, _]| Ok(!truth(dd.value(leaf) <= bound)?))
}

/// The BDD of `f >= bound`. As in CUDD, NaN passes.
pub fn where_at_least(dd: &Manager, f: Edge, bound: f64) -> Result<Edge> {
    map_with(dd, Op::BddAtLeast, f, [bound, 0.0], |dd, leaf, [bound, _]| Ok(!truth(dd.value(leaf) < bound)?))
}

/// The BDD of `lower <= f <= upper`. As in PRISM, NaN lies in no interval.
pub fn where_between(dd: &Manager, f: Edge, lower: f64, upper: f64) -> Result<Edge> {
    map_with(dd, Op::BddBetween, f, [lower, upper], |dd, leaf, [lower, upper]| {
        truth((lower..=upper).contains(&dd.value(leaf)))
    })
}
