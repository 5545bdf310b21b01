//! Questions about functions that are answered without building the full result.

use super::Op;
use super::logic::{And, Ite};
use kernel::{Case, Edge, Kind, Level, Manager, Nodes, Operator, Result, Step, Tag, Term};

/// Whether `f` implies `g`.
pub fn leq(dd: &Manager, f: Edge, g: Edge) -> Result<bool> {
    Ok(dd.apply(&Overlap, [f, !g])? == Edge::FALSE)
}

/// The result of `leq`, if a terminal case or the cache gives it.
#[inline(always)]
pub fn known_leq(dd: &Manager, f: Edge, g: Edge) -> Option<bool> {
    dd.recall(&Overlap, [f, !g]).map(|overlap| overlap == Edge::FALSE)
}

/// Whether a short search along one path finds that `f` does not imply `g`. Most pairs that have a counterexample have
/// many, and then this costs less than an entry in the cache.
#[inline(always)]
pub fn refutes_leq(dd: &Manager, f: Edge, g: Edge) -> bool {
    dd.meets_on_one_path(&Overlap, [f, !g], Edge::ONE)
}

/// A function that implies both `f` and `g`, and is false only if they are disjoint.
pub fn intersect(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    dd.apply(&Witness, [f, g])
}

/// The value of if-then-else if that is constant, `g` or `h` if it is trivially that operand, and otherwise
/// `NON_CONSTANT`.
pub fn ite_constant(dd: &Manager, f: Edge, g: Edge, h: Edge) -> Result<Edge> {
    match f {
        Edge::FALSE => Ok(h),
        _ if f == Edge::ONE || g == h && g.regular() != f.regular() => Ok(g),
        _ => dd.apply(&IteConstant, [f, g, h]),
    }
}

/// `ONE` if the operands have a common minterm, else `FALSE`.
struct Overlap;

impl Operator<2> for Overlap {
    const CUTS_EITHER_BRANCH: bool = true;
    /// Only else-edges have complement marks, so only they can lead to the quick answer below.
    const ELSE_FIRST: bool = true;
    const INTERRUPTIBLE: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Leq as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, operands @ [f, g]: [Term; 2]) -> Case<2> {
        let conjunction = And.terminal_case(nodes, operands);
        let is_disjoint = conjunction.is_done & (conjunction.result == Edge::FALSE);
        // Uncomplemented edges both hold where every variable is set.
        let is_decided = conjunction.is_done | !(f.edge.is_complement() | g.edge.is_complement());
        conjunction.unless(is_decided, Edge::ONE.not_if(is_disjoint))
    }

    fn short_cut(&self, _: [Term; 2], _: Level, high: Edge) -> bool {
        high == Edge::ONE
    }

    fn combine(&self, _: &Manager, _: [Term; 2], _: Level, _: Edge, low: Edge) -> Result<Edge> {
        Ok(low)
    }
}

struct Witness;

impl Operator<2> for Witness {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Intersect as u8)
    }

    fn simplify(&self, dd: &Manager, operands: [Term; 2]) -> Result<Step<2>> {
        And.step(dd, operands)
    }

    fn short_cut(&self, _: [Term; 2], _: Level, high: Edge) -> bool {
        high != Edge::FALSE
    }

    fn conclude(&self, dd: &Manager, level: Level, high: Edge) -> Result<Edge> {
        dd.branch(Kind::Bdd, level, high, Edge::FALSE)
    }
}

struct IteConstant;

impl Operator<3> for IteConstant {
    const INTERRUPTIBLE: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::IteConstant as u8)
    }

    fn simplify(&self, dd: &Manager, operands: [Term; 3]) -> Result<Step<3>> {
        Ok(match Ite.step(dd, operands)? {
            Step::Done(result) if result.regular() == Edge::ONE => Step::Done(result),
            Step::Done(_) => Step::Done(Edge::NON_CONSTANT),
            // The answer `NON_CONSTANT` has no complement, so the mark goes to the branches.
            Step::Split([f, g, h], negate) => Step::Split([f, g.not_if(negate), h.not_if(negate)], false),
        })
    }

    fn short_cut(&self, _: [Term; 3], _: Level, high: Edge) -> bool {
        high == Edge::NON_CONSTANT
    }

    fn combine(&self, _: &Manager, _: [Term; 3], _: Level, high: Edge, low: Edge) -> Result<Edge> {
        Ok(if high == low { high } else { Edge::NON_CONSTANT })
    }
}
