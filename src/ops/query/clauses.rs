//! The clauses of one or two literals that a function implies.

use crate::bdd::cube::is_zero;
use crate::bdd::graph::Graph;
use kernel::{Edge, Fallible, Kind, Level, Manager, Result, filled, gather};

#[derive(Clone, Copy)]
pub struct Literal {
    pub index: u32,
    pub is_negated: bool,
}

/// A clause of one or two literals. The one that is higher in the order comes first.
pub type Clause = (Literal, Option<Literal>);

/// A literal as a number that grows towards the top of the order: twice its height, plus 1 if negated.
type Rank = u32;
/// In the place of a unit clause's second literal.
const ABSENT: Rank = 0;

fn rank(level: Level, is_negated: bool) -> Rank {
    (Level::MAX / 2 - level) << 1 | Rank::from(is_negated)
}

/// The prime clauses of `f`, a BDD or an ADD, from the bottom of the order up. A constant has none.
pub fn short_clauses(dd: &Manager, f: Edge) -> Result<Vec<Clause>> {
    let graph = Graph::of(dd, f)?;
    let is_reached = graph.reached(|arc| graph.children(arc))?;
    let inner_arcs = || graph.arcs().filter(|&arc| is_reached[arc] && !graph.is_leaf(arc));
    let mut readers = filled(graph.arcs().len(), 0u32)?;
    inner_arcs().flat_map(|arc| graph.children(arc)).for_each(|child| readers[child] += 1);
    let mut sets: Vec<Vec<[Rank; 2]>> = filled(graph.arcs().len(), Vec::new())?;
    for arc in inner_arcs() {
        let (level, children) = (graph.level(arc), graph.children(arc));
        children.into_iter().for_each(|child| readers[child] -= 1);
        sets[arc] = match children.iter().position(|&child| is_zero(graph.edge(child))) {
            Some(empty) => {
                let child = children[1 - empty];
                let mut set = if readers[child] == 0 {
                    std::mem::take(&mut sets[child])
                } else {
                    gather(sets[child].iter().copied())?
                };
                set.try_push([rank(level, empty == 0), ABSENT])?;
                set
            }
            None => of_either(level, children.map(|child| &sets[child][..]))?,
        };
        children.into_iter().filter(|&child| readers[child] == 0).for_each(|child| sets[child] = Vec::new());
    }
    let literal =
        |rank: Rank| Literal { index: dd.index_at(Kind::Bdd, Level::MAX / 2 - rank / 2), is_negated: rank % 2 == 1 };
    gather(sets[graph.root].iter().map(|&[upper, lower]| (literal(upper), (lower != ABSENT).then(|| literal(lower)))))
}

/// The clauses of a node at `level`, from the sorted clauses of its two children.
fn of_either(level: Level, branches: [&[[Rank; 2]]; 2]) -> Result<Vec<[Rank; 2]>> {
    let (mut clauses, mut own_units) = (Vec::new(), [Vec::new(), Vec::new()]);
    // A unit clause comes before every clause that contains its literal, so one merging pass will do.
    let mut rest = branches;
    while let Some(&clause) = rest.iter().filter_map(|set| set.first()).min() {
        let is_in = rest.map(|set| set.first() == Some(&clause));
        rest = [0, 1].map(|side| &rest[side][usize::from(is_in[side])..]);
        let side = usize::from(is_in[1]);
        if is_in == [true; 2] || clause.iter().any(|literal| own_units[1 - side].binary_search(literal).is_ok()) {
            clauses.try_push(clause)?;
        } else if clause[1] == ABSENT {
            own_units[side].try_push(clause[0])?;
        }
    }
    // If one literal holds throughout the then-branch and another throughout the else-branch, their disjunction is a
    // clause.
    own_units[0].try_push(rank(level, false))?;
    own_units[1].try_push(rank(level, true))?;
    for &first in &own_units[0] {
        for &second in own_units[1].iter().filter(|&second| second / 2 != first / 2) {
            clauses.try_push([first.max(second), first.min(second)])?;
        }
    }
    clauses.sort_unstable();
    Ok(clauses)
}
