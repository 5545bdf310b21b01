//! Small diagrams for functions that are only partly specified: by a care set, or by two bounds.

use super::prune::{Pruning, prune};
use crate::bdd::Op;
use crate::bdd::compare::leq;
use crate::bdd::cube::from_literals;
use crate::bdd::graph::{FALSE, Graph, TRUE, size};
use crate::bdd::logic::{and, or};
use crate::bdd::quantify::exists;
use crate::bdd::recursion::{
    Memo, branch_to, branch_towards, cofactors, deeper, level, poll_periodically, split, through_cache,
};
use crate::bdd::support::support;
use kernel::{Case, Edge, Manager, Nodes, Operator, Result, Step, Tag, Term, filled, gather};

/// The result of any minimisation over `care`, where that takes no work.
#[inline(always)]
fn terminal_case(f: Edge, care: Edge) -> Option<Edge> {
    match care {
        Edge::FALSE => Some(Edge::FALSE),
        _ if care == Edge::ONE || f.regular() == Edge::ONE => Some(f),
        _ if f.regular() == care.regular() => Some(Edge::ONE.not_if(f != care)),
        _ => None,
    }
}

/// The candidate with the fewest nodes. Of equal ones, the first wins.
fn smallest(dd: &Manager, candidates: &[Edge]) -> Result<Edge> {
    let mut best = (usize::MAX, Edge::NULL);
    for &candidate in candidates {
        let nodes = size(dd, &[candidate])?;
        if nodes < best.0 {
            best = (nodes, candidate);
        }
    }
    Ok(best.1)
}

/// Coudert and Madre's generalised cofactor: at each point, the value of `f` at the nearest point of `care`.
pub fn constrain(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Constrain, [f, care])
}

struct Constrain;

impl Operator<2> for Constrain {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Constrain as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, [mut f, mut care]: [Term; 2]) -> Case<2> {
        loop {
            if let Some(result) = terminal_case(f.edge, care.edge).or(f.is_constant().then_some(f.edge)) {
                return Case::done(result);
            }
            if f.level < care.level {
                break;
            }
            let branches = nodes.child_terms(care.edge);
            let Some(empty) = branches.iter().position(|branch| branch.edge == Edge::FALSE) else { break };
            if f.level == care.level {
                f = nodes.child_terms(f.edge)[1 - empty];
            }
            care = branches[1 - empty];
        }
        Case::split([f.regular(), care], f.edge.is_complement())
    }
}

/// `g` with every variable that `f` lacks quantified away.
fn project_onto_support(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    let _scope = dd.hold_all([f, g])?;
    let (of_f, of_g) = (support(dd, &[f])?, support(dd, &[g])?);
    let foreign = gather(of_g.iter().filter(|index| of_f.binary_search(index).is_err()).map(|&index| (index, true)))?;
    if foreign.len() == of_g.len() {
        return Ok(Edge::ONE.not_if(g == Edge::FALSE));
    }
    exists(dd, g, from_literals(dd, foreign)?)
}

/// The smallest function of the variables of `f` that contains the conjunction of `f` and `g`.
pub fn non_polluting_and(dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
    and(dd, f, project_onto_support(dd, f, g)?)
}

/// Agrees with `f` on `care`, has no other variables, and is no larger.
pub fn restrict(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    if let Some(result) = terminal_case(f, care) {
        return Ok(result);
    }
    let _scope = dd.hold_all([f])?;
    match substitute_siblings(dd, f, project_onto_support(dd, f, care)?)? {
        result if result == f => Ok(f),
        result => smallest(dd, &[f, result]),
    }
}

/// The recursion of `restrict`, whose result may be larger than `f`.
pub fn substitute_siblings(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    dd.apply_levelwise(&Restrict, [f, care])
}

/// `Constrain`, except that a variable of `care` above all of `f` is quantified away.
struct Restrict;

impl Operator<2> for Restrict {
    #[inline]
    fn tag(&self) -> Tag {
        Tag::bdd(Op::Restrict as u8)
    }

    #[inline(always)]
    fn terminal_case(&self, nodes: Nodes, operands: [Term; 2]) -> Case<2> {
        let case @ Case { operands: [f, care], .. } = Constrain.terminal_case(nodes, operands);
        match !case.is_done && care.level < f.level {
            true => Case::deferred([f.not_if(case.negate), care]),
            false => case,
        }
    }

    fn simplify(&self, dd: &Manager, [f, care]: [Term; 2]) -> Result<Step<2>> {
        let [high, low] = dd.children(care.edge);
        deeper(|| substitute_siblings(dd, f.edge, or(dd, high, low)?)).map(Step::Done)
    }
}

/// The set of constants that care points reach through an edge. If there is only one, the edge can lead straight to
/// it.
#[derive(Clone, Copy, PartialEq)]
struct Needs(u8);

impl Needs {
    const NOTHING: Needs = Needs(0);
    const TRUE: Needs = Needs(1);
    const FALSE: Needs = Needs(2);

    fn union(self, other: Needs) -> Needs {
        Needs(self.0 | other.0)
    }

    /// The same set as seen from above `arc`: a complement mark exchanges true and false.
    fn through(self, arc: usize) -> Needs {
        if arc % 2 == 1 { Needs(self.0 >> 1 | (self.0 & 1) << 1) } else { self }
    }
}

struct Compaction<'a> {
    dd: &'a Manager,
    graph: &'a Graph,
    /// The needs of the then-edge and the else-edge of each node, over all the care points that reach it.
    needs: Vec<[Needs; 2]>,
    seen: Memo<(u32, Edge), Needs>,
}

impl Compaction<'_> {
    fn mark(&mut self, arc: usize, care: Edge) -> Result<Needs> {
        if care == Edge::FALSE {
            return Ok(Needs::NOTHING);
        }
        if self.graph.is_leaf(arc) {
            return Ok(Needs::TRUE.through(arc));
        }
        let (node, key) = (arc & !1, ((arc / 2) as u32, care));
        if let Some(known) = self.seen.get(key) {
            return Ok(known.through(arc));
        }
        let top = self.graph.level(node).min(level(self.dd, care));
        let (arcs, cares) = (self.graph.cofactors(node, top), cofactors(self.dd, care, top));
        let [high, low] = deeper(|| Result::Ok([self.mark(arcs[0], cares[0])?, self.mark(arcs[1], cares[1])?]))?;
        if top == self.graph.level(node) {
            let needs = &mut self.needs[node / 2];
            *needs = [needs[0].union(high), needs[1].union(low)];
        }
        poll_periodically(self.dd, self.seen.len() + 1)?;
        Ok(self.seen.set(key, high.union(low))?.through(arc))
    }
}

/// Hong's leaf-identifying compaction: agrees with `f` on `care`, and only removes nodes or redirects edges to leaves.
pub fn compact(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    if care.regular() == Edge::ONE {
        return Ok(if care == Edge::ONE { f } else { care });
    }
    let _scope = dd.hold_all([f, care])?;
    let graph = Graph::of_bdd(dd, f)?;
    let needs = filled(graph.nodes(), [Needs::NOTHING; 2])?;
    let mut compaction = Compaction { dd, graph: &graph, needs, seen: Memo::new(dd) };
    compaction.mark(graph.root, care)?;
    graph.rebuild(dd, |arc| {
        let [high, low] = [0, 1].map(|side| match compaction.needs[arc / 2][side].through(arc) {
            Needs::NOTHING => None,
            Needs::TRUE => Some(TRUE),
            Needs::FALSE => Some(FALSE),
            _ => Some(graph.children(arc)[side]),
        });
        (graph.level(arc), [high.or(low), low.or(high)].map(|child| child.unwrap_or(FALSE)))
    })
}

/// `compact` over a simpler superset of `care`.
pub fn minimize(dd: &Manager, f: Edge, care: Edge) -> Result<Edge> {
    if let Some(result) = terminal_case(f, care) {
        return Ok(result);
    }
    let _scope = dd.hold_all([f])?;
    compact(dd, f, !prune(dd, !care, 0, Pruning::Remap { quality: 1.0 })?)
}

/// One level of a search between two bounds. An interval and its complement share their cache entry.
fn search_interval(
    dd: &Manager,
    op: Op,
    [lower, upper]: [Edge; 2],
    search: impl Fn(Edge, Edge) -> Result<Edge>,
) -> Result<Edge> {
    if lower == upper || lower == Edge::FALSE {
        return Ok(lower);
    }
    if upper == Edge::ONE {
        return Ok(upper);
    }
    let negate = upper.is_complement();
    let bounds = if negate { [!upper, !lower] } else { [lower, upper] };
    Ok(through_cache(dd, op, bounds, || search(bounds[0], bounds[1]))?.not_if(negate))
}

/// A function between the bounds that is no larger than either.
pub fn squeeze(dd: &Manager, lower: Edge, upper: Edge) -> Result<Edge> {
    smallest(dd, &[lower, upper, share_branches(dd, [lower, upper])?])
}

/// Where any solution for one branch also solves the other, as it is or complemented, solves only that branch.
fn share_branches(dd: &Manager, bounds: [Edge; 2]) -> Result<Edge> {
    search_interval(dd, Op::Squeeze, bounds, |lower, upper| {
        let (top, lowers, uppers) = split(dd, lower, upper)?;
        for (side, negate) in [(1, false), (0, false), (0, true), (1, true)] {
            let bounds = [lowers[side], uppers[side]];
            let [least, most] = if negate { [!bounds[1], !bounds[0]] } else { bounds };
            if leq(dd, lowers[1 - side], least)? && leq(dd, most, uppers[1 - side])? {
                let shared = share_branches(dd, bounds)?;
                return branch_towards(dd, top, side, shared, shared.not_if(negate));
            }
        }
        branch_to(dd, top, |side| share_branches(dd, [lowers[side], uppers[side]]))
    })
}

/// A function between the bounds that has only the variables that they share.
pub fn interpolate(dd: &Manager, lower: Edge, upper: Edge) -> Result<Edge> {
    search_interval(dd, Op::Interpolate, [lower, upper], |lower, upper| match split(dd, lower, upper)? {
        (top, _, [high, low]) if top < level(dd, lower) => interpolate(dd, lower, and(dd, high, low)?),
        (top, [high, low], _) if top < level(dd, upper) => interpolate(dd, or(dd, high, low)?, upper),
        (top, lowers, uppers) => branch_to(dd, top, |side| interpolate(dd, lowers[side], uppers[side])),
    })
}
