//! The BDD of where two ADDs stand in a relation.

use super::Op;
use kernel::{Case, Edge, Manager, Nodes, Operator, Result, Step, Tag, Term};

/// The other relations are these with the operands exchanged or the result complemented. NaN equals itself, and is neither
/// below nor above anything.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Less,
    LessOrEqual,
}

impl Relation {
    pub fn between(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        dd.apply_levelwise(&self, [f, g])
    }
}

impl Operator<2> for Relation {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(match self {
            Relation::Equal => Op::BddEqual,
            Relation::Less => Op::BddLess,
            Relation::LessOrEqual => Op::BddLessOrEqual,
        } as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f, g]: [Term; 2]) -> Case<2> {
        let operands = if *self == Relation::Equal { Term::sorted(f, g) } else { [f, g] };
        let case = Case { is_deferred: f.is_constant() & g.is_constant(), ..Case::split(operands, false) };
        case.unless(f.edge == g.edge, Edge::ONE.not_if(*self == Relation::Less))
    }

    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        let holds = *self != Relation::Equal && dd.value(f.edge) < dd.value(g.edge);
        Ok(Step::Done(Edge::ONE.not_if(!holds)))
    }
}
