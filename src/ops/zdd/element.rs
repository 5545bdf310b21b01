//! Operations on one element of the sets in a family.

use super::Op;
use crate::kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Step, Tag, Term};
use std::hint::select_unpredictable;

/// All sets that contain the variable, which is created if need be.
pub fn variable(dd: &Manager, index: usize) -> Result<Edge> {
    dd.ensure_variables(Kind::Zdd, index + 1)?;
    let level = dd.level_of(Kind::Zdd, index);
    let from_level = dd.branch(Kind::Zdd, level, dd.universe(level + 1), Edge::ZERO)?;
    (0..level).try_rfold(from_level, |below, level: Level| dd.branch(Kind::Zdd, level, below, below))
}

/// The family whose only set holds only this variable, which is created if need be.
pub fn singleton(dd: &Manager, index: usize) -> Result<Edge> {
    dd.ensure_variables(Kind::Zdd, index + 1)?;
    dd.branch(Kind::Zdd, dd.level_of(Kind::Zdd, index), Edge::ONE, Edge::ZERO)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnElement {
    /// The sets without the element.
    Subset0,
    /// The sets with the element, which is taken out of them.
    Subset1,
    /// Every set with the element added or, if present, removed.
    Change,
}

impl OnElement {
    pub fn apply(self, dd: &Manager, family: Edge, index: usize) -> Result<Edge> {
        let _scope = dd.hold_all([family])?;
        let singleton = singleton(dd, index)?;
        dd.apply_levelwise(&self, [family, singleton])
    }
}

impl Operator<2> for OnElement {
    const KIND: Kind = Kind::Zdd;
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::zdd(match self {
            OnElement::Subset0 => Op::Subset0,
            OnElement::Subset1 => Op::Subset1,
            OnElement::Change => Op::Change,
        } as u8)
    }

    #[inline(always)]
    fn glance(&self, nodes: Nodes, operands @ [family, element]: [Term; 2]) -> Case<2> {
        let (is_above, is_there) = (family.level < element.level, family.level == element.level);
        if *self == OnElement::Change {
            return Case { is_deferred: !is_above, ..Case::split(operands, false) }
                .unless(family.edge == Edge::ZERO, Edge::ZERO);
        }
        let children = nodes.children(select_unpredictable(is_there, family.edge, Edge::ONE));
        let parts = select_unpredictable(is_there, children, [Edge::ZERO, family.edge]);
        Case::split(operands, false).unless(!is_above, if *self == OnElement::Subset0 { parts[1] } else { parts[0] })
    }

    /// A change that has reached the element.
    fn simplify(&self, dd: &Manager, [family, element]: [Term; 2]) -> Result<Step<2>> {
        let [with, without] =
            if family.level == element.level { dd.children(family.edge) } else { [Edge::ZERO, family.edge] };
        dd.branch(Kind::Zdd, element.level, without, with).map(Step::Done)
    }
}
