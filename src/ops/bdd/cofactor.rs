//! Fixing variables, and putting a function in the place of one.

use super::Op;
use super::logic::ite;
use crate::kernel::{Edge, Kind, Manager, Operator, Result, Step, Tag, Term};
use crate::ops::cube::is_nothing;

/// `f`, a BDD or an ADD, with the variables of `cube` fixed to their values there.
pub fn cofactor(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    dd.apply(&Cofactor, [f, cube])
}

/// `f` with `g` in the place of `variable`, a projection function.
pub fn compose(dd: &Manager, f: Edge, g: Edge, variable: Edge) -> Result<Edge> {
    let _scope = dd.hold_all([f, g])?;
    let high = dd.hold(cofactor(dd, f, variable)?)?;
    ite(dd, g, high, cofactor(dd, f, !variable)?)
}

struct Cofactor;

impl Operator<2> for Cofactor {
    const LEVELWISE: bool = true;

    fn tag(&self) -> Tag {
        Tag::bdd(Op::Cofactor as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [mut f, mut cube]: [Term; 2]) -> Result<Step<2>> {
        while !f.is_constant() && !cube.is_constant() {
            if f.level < cube.level {
                return Ok(Step::Split([f.regular(), cube], f.edge.is_complement()));
            }
            let literal = dd.child_terms(Kind::Bdd, cube.edge);
            let side = usize::from(is_nothing(literal[0].edge));
            if f.level == cube.level {
                f = dd.child_terms(Kind::Bdd, f.edge)[side];
            }
            cube = literal[side];
        }
        Ok(Step::Done(f.edge))
    }
}
