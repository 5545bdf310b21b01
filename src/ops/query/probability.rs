//! Probabilities of functions: correlations, and the signatures of cofactors.

use crate::bdd::graph::Graph;
use crate::bdd::recursion::{Memo, deeper, split};
use kernel::{Edge, Kind, Manager, Result, filled, gather};

/// The probability that `f` and `g` agree, where each variable is set with the probability `chance(index)`.
pub fn correlation(dd: &Manager, f: Edge, g: Edge, chance: impl Fn(usize) -> f64) -> Result<f64> {
    agreement(dd, [f, g], &chance, &mut Memo::new(dd))
}

fn agreement(
    dd: &Manager,
    [f, g]: [Edge; 2],
    chance: &impl Fn(usize) -> f64,
    known: &mut Memo<[Edge; 2], f64>,
) -> Result<f64> {
    if f.regular() == g.regular() {
        return Ok(f64::from(f == g));
    }
    let (f, g) = (f.min(g), f.max(g));
    let key = [f.regular(), g.not_if(f.is_complement())];
    if let Some(share) = known.get(key) {
        return Ok(share);
    }
    let (top, fs, gs) = split(dd, f, g)?;
    let mut branch = |side: usize| deeper(|| agreement(dd, [fs[side], gs[side]], chance, known));
    let of_high = chance(dd.index_at(Kind::Bdd, top) as usize);
    let share = branch(0)? * of_high + branch(1)? * (1.0 - of_high);
    known.set(key, share)
}

/// A segment tree with a sum for each level, to which a term can be added for a whole range of levels at once. Prefix
/// sums would be simpler, but cancellation would lose the small sums.
struct RangeSums(Vec<f64>);

impl RangeSums {
    fn add(&mut self, range: std::ops::Range<usize>, term: f64) {
        let (mut start, mut end) = (range.start + self.0.len() / 2, range.end + self.0.len() / 2);
        while start < end {
            if start % 2 == 1 {
                self.0[start] += term;
            }
            if end % 2 == 1 {
                self.0[end - 1] += term;
            }
            (start, end) = (start.div_ceil(2), end / 2);
        }
    }

    fn at(&self, level: usize) -> f64 {
        std::iter::successors(Some(level + self.0.len() / 2), |&cell| (cell > 1).then_some(cell / 2))
            .map(|cell| self.0[cell])
            .sum()
    }
}

/// For each variable the share of points where the positive cofactor of `f` is not zero, and last that of `f`.
pub fn signatures(dd: &Manager, f: Edge) -> Result<Vec<f64>> {
    let (graph, count) = (Graph::of(dd, f)?, dd.variable_count(Kind::Bdd));
    let shares = graph.weights(1.0)?;
    let level = |arc: usize| count.min(graph.level(arc) as usize);
    let (mut sums, mut flow) = (RangeSums(filled(2 * count, 0.0)?), filled(graph.arcs().len(), 0.0)?);
    flow[graph.root] = 1.0;
    sums.add(0..level(graph.root), shares[graph.root]);
    for arc in graph.arcs().rev().filter(|&arc| !graph.is_leaf(arc)) {
        let (passing, children) = (flow[arc], graph.children(arc));
        if passing == 0.0 {
            continue;
        }
        sums.add(level(arc)..level(arc) + 1, passing * shares[children[0]]);
        for child in children {
            flow[child] += passing / 2.0;
            // Fixing a variable that the edge skips changes nothing for the points on it.
            sums.add(level(arc) + 1..level(child), passing / 2.0 * shares[child]);
        }
    }
    gather((0..count).map(|index| sums.at(dd.level_of(Kind::Bdd, index) as usize)).chain([shares[graph.root]]))
}
