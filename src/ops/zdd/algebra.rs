//! Multiplying and dividing covers.

use super::Op;
use super::literals::{CoverKind, Parts};
use super::recursion::memoized;
use super::sets::{intersection, union};
use kernel::{Edge, Error, Kind, Manager, Result};

impl CoverKind {
    /// Splits both covers by the highest element that either has, which comes first in the result.
    fn split_both(self, dd: &Manager, f: Edge, g: Edge) -> Result<(usize, Parts, Parts)> {
        let top = dd.index_at(Kind::Zdd, dd.level(Kind::Zdd, f).min(dd.level(Kind::Zdd, g))) as usize;
        Ok((top, self.split(dd, f, top)?, self.split(dd, g, top)?))
    }

    /// Every product of `f` joined with every product of `g` that it does not contradict.
    pub fn product(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        match (f, g) {
            (Edge::ZERO, _) | (_, Edge::ZERO) => return Ok(Edge::ZERO),
            (Edge::ONE, other) | (other, Edge::ONE) => return Ok(other),
            _ => {}
        }
        let op = if self == CoverKind::Unate { Op::UnateProduct } else { Op::BinateProduct };
        memoized(dd, op, [f.min(g), f.max(g)], || {
            let (top, [f_positive, f_negative, f_neither], [g_positive, g_negative, g_neither]) =
                self.split_both(dd, f, g)?;
            let with_literal = |f_with: Edge, g_with: Edge| {
                let mut sum = Edge::ZERO;
                for (f, g) in [(f_with, g_with), (f_with, g_neither), (f_neither, g_with)] {
                    if f != Edge::ZERO && g != Edge::ZERO {
                        sum = dd.hold(union(dd, self.product(dd, f, g)?, sum)?)?;
                    }
                }
                Ok::<_, Error>(sum)
            };
            let (positive, negative) = (with_literal(f_positive, g_positive)?, with_literal(f_negative, g_negative)?);
            self.join(dd, top, [positive, negative, self.product(dd, f_neither, g_neither)?])
        })
    }

    /// Weak division: the largest cover that shares no variable with `g` and whose product with `g` is part of `f`.
    pub fn quotient(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        match (f, g) {
            (_, Edge::ONE) => return Ok(f),
            (Edge::ZERO | Edge::ONE, _) => return Ok(Edge::ZERO),
            (_, Edge::ZERO) => return Err(Error::InvalidArgument),
            _ if f == g => return Ok(Edge::ONE),
            _ => {}
        }
        let op = if self == CoverKind::Unate { Op::UnateQuotient } else { Op::BinateQuotient };
        memoized(dd, op, [f, g], || {
            let (top, mut dividends, divisors) = self.split_both(dd, f, g)?;
            if divisors[2] == g {
                for part in &mut dividends {
                    *part = dd.hold(self.quotient(dd, *part, g)?)?;
                }
                return self.join(dd, top, dividends);
            }
            let mut common = None;
            for (dividend, divisor) in dividends.into_iter().zip(divisors) {
                if divisor != Edge::ZERO && common != Some(Edge::ZERO) {
                    let part = self.quotient(dd, dividend, divisor)?;
                    common = Some(dd.hold(common.map_or(Ok(part), |common| intersection(dd, common, part))?)?);
                }
            }
            Ok(common.unwrap_or(Edge::ZERO))
        })
    }
}
