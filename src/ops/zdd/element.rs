//! Operations on one element of the sets in a family.

use super::Op;
use crate::kernel::{Edge, Kind, Level, Manager, Operator, Result, Step, Tag, Term};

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
        match self {
            OnElement::Change => dd.apply(&AtElement::<true>(self), [family, singleton]),
            _ => dd.apply(&AtElement::<false>(self), [family, singleton]),
        }
    }
}

struct AtElement<const CREATES: bool>(OnElement);

impl<const CREATES: bool> Operator<2> for AtElement<CREATES> {
    const KIND: Kind = Kind::Zdd;
    const LEVELWISE: bool = true;
    const CREATES: bool = CREATES;
    const HAS_CUBE: bool = true;

    fn tag(&self) -> Tag {
        Tag::zdd(match self.0 {
            OnElement::Subset0 => Op::Subset0,
            OnElement::Subset1 => Op::Subset1,
            OnElement::Change => Op::Change,
        } as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [family, element]: [Term; 2]) -> Result<Step<2>> {
        if family.level < element.level {
            return Ok(Step::Split([family, element], false));
        }
        let [with, without] =
            if family.level == element.level { dd.children(family.edge) } else { [Edge::ZERO, family.edge] };
        Ok(Step::Done(match self.0 {
            OnElement::Subset0 => without,
            OnElement::Subset1 => with,
            OnElement::Change => dd.branch(Kind::Zdd, element.level, without, with)?,
        }))
    }
}
