//! Simplifying an ADD whose values matter only where a 0-1 ADD is 1.

use super::Op;
use super::pointwise::Pointwise;
use crate::bdd::support::support;
use kernel::{Edge, Kind, Manager, Operator, Result, Step, Tag, Term};

/// At each point, the value of `f` at the nearest point of `care`.
pub fn constrain(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    dd.apply(&Sibling::<false>, [f, care])
}

/// Like `constrain`, but adds no variable to `f`.
pub fn restrict(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    dd.apply(&Sibling::<true>, [f, care])
}

/// `restrict` if that is smaller than `f`, else `f`.
pub fn restrict_if_smaller(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    let used = support(dd, &[f])?;
    if !support(dd, &[care])?.iter().any(|index| used.binary_search(index).is_ok()) {
        return Ok(f);
    }
    let restricted = restrict(dd, f, care)?;
    let size = |root: Edge| dd.reachable(&[root]).map(|nodes| nodes.len());
    Ok(if size(restricted)? < size(f)? { restricted } else { f })
}

/// Replaces a branch that does not matter by its sibling.
struct Sibling<const KEEPS_SUPPORT: bool>;

impl<const KEEPS_SUPPORT: bool> Operator<2> for Sibling<KEEPS_SUPPORT> {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::add(if KEEPS_SUPPORT { Op::Restrict } else { Op::Constrain } as u8)
    }

    fn simplify(&self, dd: &Manager, [mut f, mut care]: [Term; 2]) -> Result<Step<2>> {
        loop {
            match care.edge {
                Edge::ZERO => return Ok(Step::Done(Edge::ZERO)),
                _ if care.is_constant() || f.is_constant() => return Ok(Step::Done(f.edge)),
                _ if care.edge == f.edge => return Ok(Step::Done(Edge::ONE)),
                _ if f.level < care.level => return Ok(Step::Split([f, care], false)),
                _ => {}
            }
            let branches = dd.child_terms(Kind::Bdd, care.edge);
            if let Some(ignored) = branches.iter().position(|branch| branch.edge == Edge::ZERO) {
                if f.level == care.level {
                    f = dd.child_terms(Kind::Bdd, f.edge)[1 - ignored];
                }
                care = branches[1 - ignored];
            } else if KEEPS_SUPPORT && care.level < f.level {
                let either = Pointwise::Or.apply(dd, branches[0].edge, branches[1].edge)?;
                care = dd.term(Kind::Bdd, dd.hold(either)?);
            } else {
                return Ok(Step::Split([f, care], false));
            }
        }
    }
}
