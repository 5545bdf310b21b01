//! Questions about ADDs that are answered without making nodes.

use super::ite::Ite;
use super::{Op, background, indicator};
use crate::bdd::recursion::Memo;
use kernel::{Edge, Fallible, Kind, Level, Manager, Operator, Result, Step, Tag, Term};

#[derive(Clone, Copy)]
pub enum Extreme {
    Least,
    Greatest,
}

impl Extreme {
    /// The least or the greatest constant of `f`.
    pub fn of(self, dd: &Manager, f: Edge) -> Result<Edge> {
        dd.apply(&self, [f])
    }
}

impl Operator<1> for Extreme {
    const INTERRUPTIBLE: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(match self {
            Extreme::Least => Op::FindMin,
            Extreme::Greatest => Op::FindMax,
        } as u8)
    }

    fn simplify(&self, _: &Manager, [f]: [Term; 1]) -> Result<Step<1>> {
        Ok(if f.is_constant() { Step::Done(f.edge) } else { Step::Split([f], false) })
    }

    fn short_cut(&self, _: [Term; 1], _: Level, high: Edge) -> bool {
        matches!((self, high), (Extreme::Least, Edge::MINUS_INFINITY) | (Extreme::Greatest, Edge::PLUS_INFINITY))
    }

    fn combine(&self, dd: &Manager, _: [Term; 1], _: Level, high: Edge, low: Edge) -> Result<Edge> {
        let high_wins = match self {
            Extreme::Least => dd.value(high) <= dd.value(low),
            Extreme::Greatest => dd.value(high) >= dd.value(low),
        };
        Ok(if high_wins { high } else { low })
    }
}

/// Whether `f <= g` everywhere.
pub fn leq(dd: &Manager, f: Edge, g: Edge) -> Result<bool> {
    Ok(dd.apply(&Leq, [f, g])? == Edge::ONE)
}

struct Leq;

impl Operator<2> for Leq {
    const INTERRUPTIBLE: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(Op::Leq as u8)
    }

    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        Ok(Step::Done(indicator(match (f.edge, g.edge) {
            _ if f.edge == g.edge => true,
            _ if f.is_constant() && g.is_constant() => dd.value(f.edge) <= dd.value(g.edge),
            (Edge::MINUS_INFINITY, _) | (_, Edge::PLUS_INFINITY) => true,
            (Edge::PLUS_INFINITY, _) | (_, Edge::MINUS_INFINITY) => false,
            _ => return Ok(Step::Split([f, g], false)),
        })))
    }

    fn short_cut(&self, _: [Term; 2], _: Level, high: Edge) -> bool {
        high == Edge::ZERO
    }

    fn combine(&self, _: &Manager, _: [Term; 2], _: Level, _: Edge, low: Edge) -> Result<Edge> {
        Ok(low)
    }
}

/// If-then-else if that is constant. Otherwise `NON_CONSTANT`, or the result where it is simply `g` or `h`.
pub fn ite_constant(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    let g = if g == f && !dd.node(f).is_constant() { Edge::ONE } else { g };
    dd.apply(&SoleValue { dd, op: Op::IteConstant }, [f, g, h])
}

/// The value of `g` where `care` is 1, if it has only one; the background if `care` is 0. Otherwise `NON_CONSTANT` or
/// an ADD that is not constant.
pub fn value_within(dd: &Manager, care: Edge, g: Edge) -> Result<Edge> {
    match dd.apply(&SoleValue { dd, op: Op::EvalConstant }, [care, g, ANY_VALUE])? {
        ANY_VALUE if dd.node(g).is_constant() => Ok(g),
        ANY_VALUE => background(dd),
        result => Ok(result),
    }
}

/// A leaf that agrees with every constant. No ADD contains it.
const ANY_VALUE: Edge = Edge::FALSE;

/// Finds out whether an if-then-else is constant, and stops as soon as it meets two different values.
struct SoleValue<'a> {
    dd: &'a Manager,
    op: Op,
}

impl Operator<3> for SoleValue<'_> {
    const INTERRUPTIBLE: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(self.op as u8)
    }

    fn simplify(&self, dd: &Manager, operands: [Term; 3]) -> Result<Step<3>> {
        Ok(match Ite.step(dd, operands)? {
            Step::Split([_, g, h], _) if g.is_constant() && h.edge == ANY_VALUE => Step::Done(g.edge),
            Step::Split([_, g, h], _) if g.is_constant() && h.is_constant() => Step::Done(Edge::NON_CONSTANT),
            step => step,
        })
    }

    fn short_cut(&self, _: [Term; 3], _: Level, high: Edge) -> bool {
        high == Edge::NON_CONSTANT || !self.dd.node(high).is_constant()
    }

    fn conclude(&self, _: &Manager, _: Level, _: Edge) -> Result<Edge> {
        Ok(Edge::NON_CONSTANT)
    }

    fn combine(&self, _: &Manager, _: [Term; 3], _: Level, high: Edge, low: Edge) -> Result<Edge> {
        Ok(match (high, low) {
            (ANY_VALUE, other) | (other, ANY_VALUE) => other,
            _ if high == low => high,
            _ => Edge::NON_CONSTANT,
        })
    }
}

/// The constants of `f` and `g` at the first assignment where their values differ, and are not `close`.
pub fn first_deviation(dd: &Manager, f: Edge, g: Edge, close: impl Fn(f64, f64) -> bool) -> Result<Option<[Edge; 2]>> {
    // The cache has no room for the tolerance, so the pairs seen are kept here.
    let (mut seen, mut pending) = (Memo::new(dd), Vec::new());
    pending.try_push([f, g].map(|root| dd.term(Kind::Bdd, root)))?;
    while let Some(pair @ [f, g]) = pending.pop() {
        if f.edge == g.edge {
            continue;
        }
        if f.is_constant() && g.is_constant() {
            if close(dd.value(f.edge), dd.value(g.edge)) {
                continue;
            }
            return Ok(Some([f.edge, g.edge]));
        }
        if seen.get([f.edge, g.edge]).is_none() {
            seen.set([f.edge, g.edge], ())?;
            let top = f.level.min(g.level);
            let [f, g] =
                pair.map(|term| if term.level == top { dd.child_terms(Kind::Bdd, term.edge) } else { [term; 2] });
            pending.try_push([f[1], g[1]])?;
            pending.try_push([f[0], g[0]])?;
        }
    }
    Ok(None)
}
