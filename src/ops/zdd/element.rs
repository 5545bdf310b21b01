//! Operations on one element of the sets in a family.

use super::Op;
use kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Step, Tag, Term};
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

    #[inline]
    fn tag(&self) -> Tag {
        Tag::zdd(match self {
            OnElement::Subset0 => Op::Subset0,
            OnElement::Subset1 => Op::Subset1,
            OnElement::Change => Op::Change,
        } as u8)
    }

    /// Reads no node, so that it runs in vector instructions.
    #[inline(always)]
    fn terminal_case(&self, _: Nodes, operands @ [family, element]: [Term; 2]) -> Case<2> {
        let is_decided = (family.level > element.level) & ((*self != OnElement::Change) | (family.edge == Edge::ZERO));
        let result = select_unpredictable(*self == OnElement::Subset0, family.edge, Edge::ZERO);
        Case { is_deferred: family.level >= element.level, ..Case::split(operands, false) }.unless(is_decided, result)
    }

    fn simplify(&self, dd: &Manager, [family, element]: [Term; 2]) -> Result<Step<2>> {
        let [with, without] =
            if family.level == element.level { dd.children(family.edge) } else { [Edge::ZERO, family.edge] };
        Ok(Step::Done(match self {
            OnElement::Subset0 => without,
            OnElement::Subset1 => with,
            OnElement::Change => dd.branch(Kind::Zdd, element.level, without, with)?,
        }))
    }
}
