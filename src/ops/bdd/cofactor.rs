//! Fixing variables, and putting a function in the place of one.

use super::Op;
use super::logic::ite;
use crate::kernel::{Case, Edge, Manager, Nodes, Operator, Result, Tag, Term};
use crate::ops::cube::is_nothing;

/// `f`, a BDD or an ADD, with the variables of `cube` fixed to their values there.
pub fn cofactor(dd: &Manager, f: Edge, cube: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Cofactor, [f, cube])
}

/// `f` with `g` in the place of `variable`, a projection function.
pub fn compose(dd: &Manager, f: Edge, g: Edge, variable: Edge) -> Result<Edge> {
    let _scope = dd.hold_all([f, g])?;
    let high = dd.hold(cofactor(dd, f, variable)?)?;
    ite(dd, g, high, cofactor(dd, f, !variable)?)
}

struct Cofactor;

impl Operator<2> for Cofactor {
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Cofactor as u8)
    }

    #[inline(always)]
    fn glance(&self, nodes: Nodes, [mut f, mut cube]: [Term; 2]) -> Case<2> {
        while !f.is_constant() && !cube.is_constant() {
            if f.level < cube.level {
                return Case::split([f.regular(), cube], f.edge.is_complement());
            }
            let literal = nodes.child_terms(cube.edge);
            let side = usize::from(is_nothing(literal[0].edge));
            if f.level == cube.level {
                f = nodes.child_terms(f.edge)[side];
            }
            cube = literal[side];
        }
        Case::done(f.edge)
    }
}
