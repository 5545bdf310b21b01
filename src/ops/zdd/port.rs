//! Between a function and the family of its minterms. Variables correspond by index; the two orders may differ.
//!
//! A result depends on the variables still to come, so the family of all their sets is part of each cache key.

use super::Op;
use super::recursion::memoized;
use crate::bdd::cofactor::cofactor;
use crate::bdd::logic::ite;
use crate::bdd::support::support;
use kernel::{Edge, Error, Kind, Level, Manager, Operator, Result, Step, Tag, Term};

/// The minterms of `f` over all ZDD variables. Those that `f` needs are created.
pub fn from_bdd(dd: &Manager, f: Edge) -> Result<Edge> {
    if dd.variable_count(Kind::Zdd) < dd.variable_count(Kind::Bdd) {
        dd.ensure_variables(Kind::Zdd, support(dd, &[f])?.last().map_or(0, |index| index + 1))?;
    }
    minterms_from(dd, f, 0)
}

fn minterms_from(dd: &Manager, f: Edge, level: Level) -> Result<Edge> {
    match f {
        Edge::FALSE => return Ok(Edge::ZERO),
        Edge::ONE => return Ok(dd.universe(level)),
        _ if dd.node(f).is_constant() => return Err(Error::InvalidArgument),
        _ => {}
    }
    memoized(dd, Op::FromBdd, [f, dd.universe(level)], || {
        let index = dd.index_at(Kind::Zdd, level) as usize;
        let [high, low] = if dd.node(f).index() as usize == index {
            dd.children(f)
        } else if index >= dd.variable_count(Kind::Bdd) || dd.level_of(Kind::Bdd, index) < dd.level(Kind::Bdd, f) {
            [f; 2]
        } else {
            let fixed = |literal: Edge| dd.hold(cofactor(dd, f, literal)?);
            [fixed(dd.projection(index))?, fixed(!dd.projection(index))?]
        };
        let with = dd.hold(minterms_from(dd, high, level + 1)?)?;
        let without = if low == high { with } else { minterms_from(dd, low, level + 1)? };
        dd.branch(Kind::Zdd, level, with, without)
    })
}

/// The function whose minterms over all ZDD variables are the sets of `family`. BDD variables are created as needed.
pub fn to_bdd(dd: &Manager, family: Edge) -> Result<Edge> {
    dd.apply(&ToBdd, [family, dd.universe(0)])
}

struct ToBdd;

impl Operator<2> for ToBdd {
    const KIND: Kind = Kind::Zdd;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::zdd(Op::ToBdd as u8)
    }

    fn simplify(&self, _: &Manager, [family, everything]: [Term; 2]) -> Result<Step<2>> {
        Ok(match family.edge {
            Edge::ZERO => Step::Done(Edge::FALSE),
            all if all == everything.edge => Step::Done(Edge::ONE),
            _ => Step::Split([family, everything], false),
        })
    }

    fn combine(&self, dd: &Manager, _: [Term; 2], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        ite(dd, dd.variable(dd.index_at(Kind::Zdd, level) as usize)?, high, low)
    }
}
