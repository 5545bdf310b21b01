//! Ravi, McMillan, Shiple and Somenzi's decomposition. The subfunctions at a cut go to the two factors in turn, and
//! each node above joins its children's factors in the way that reuses the most.

use crate::bdd::graph::{FALSE, Graph, TRUE, WEIGHT_OF_TRUE};
use crate::bdd::recursion::{Memo, deeper, poll_periodically};
use kernel::{Edge, Kind, Manager, Result, filled};

/// A diagram whose longest path is shorter is left whole.
const MIN_HEIGHT: u32 = 5;

type Factors = [Edge; 2];

pub fn at_cut_points(dd: &Manager, f: Edge) -> Result<Factors> {
    let _scope = dd.hold_all([f])?;
    let graph = Graph::of_bdd(dd, f)?;
    let heights = graph.bottom_up(|_| 0, |_, [high, low]: [u32; 2]| high.max(low) + 1)?;
    let height = heights[graph.root];
    if height < MIN_HEIGHT {
        return Ok([f, Edge::ONE]);
    }
    let parents = graph.parents()?;
    let most_parents = parents.iter().copied().max().unwrap_or(0);
    let is_cut_point = |arc: usize| {
        heights[arc] <= height / 4 || parents[arc / 2] > most_parents / 3 * 2 && heights[arc] < height * 2 / 3
    };
    let (weights, known) = (graph.weights(WEIGHT_OF_TRUE)?, filled(graph.arcs().len(), None)?);
    Factoring { dd, graph: &graph, is_cut_point, weights, known, occurrences: Memo::new(dd), next_factor: 0 }
        .factors(graph.root)
}

struct Factoring<'a, F> {
    dd: &'a Manager,
    graph: &'a Graph,
    is_cut_point: F,
    weights: Vec<f64>,
    /// The factors of each arc above the cut, once they are computed. They are held until the call ends.
    known: Vec<Option<Factors>>,
    /// For each node of a factor, whether it occurs in the first and in the second.
    occurrences: Memo<Edge, [bool; 2]>,
    /// The factor that gets the next subfunction.
    next_factor: usize,
}

impl<F: Fn(usize) -> bool> Factoring<'_, F> {
    fn occurrences_of(&self, f: Edge) -> [bool; 2] {
        self.occurrences.get(f.regular()).unwrap_or_default()
    }

    fn record(&mut self, factors: Factors) -> Result<Factors> {
        for (place, f) in factors.into_iter().enumerate().filter(|&(_, f)| f != Edge::ONE) {
            let mut occurrences = self.occurrences_of(f);
            occurrences[place] = true;
            self.occurrences.set(f.regular(), occurrences)?;
        }
        Ok(factors)
    }

    fn assign(&mut self, f: Edge) -> Result<Factors> {
        let place = match self.occurrences_of(f) {
            [true, false] => 0,
            [false, true] => 1,
            _ => {
                self.next_factor ^= 1;
                self.next_factor ^ 1
            }
        };
        self.record(if place == 0 { [f, Edge::ONE] } else { [Edge::ONE, f] })
    }

    fn factors(&mut self, arc: usize) -> Result<Factors> {
        if arc == TRUE {
            return Ok([Edge::ONE; 2]);
        }
        if (self.is_cut_point)(arc) {
            return self.assign(self.graph.edge(arc));
        }
        if let Some(known) = self.known[arc] {
            return Ok(known);
        }
        let children = self.graph.children(arc);
        let heavy = usize::from(self.weights[children[0]] < self.weights[children[1]]);
        let [g, h] = deeper(|| self.factors(children[heavy]))?;
        let others = if children[1 - heavy] == FALSE {
            // One false factor is enough. It goes where it starts or extends a product of literals.
            let is_product = |f: Edge| f == Edge::ONE || self.dd.children(f).contains(&Edge::FALSE);
            let (in_first, in_second) = ([Edge::FALSE, h], [g, Edge::FALSE]);
            match (is_product(g), is_product(h)) {
                (true, _) if g == Edge::ONE || h != Edge::ONE => [in_first; 2],
                (_, true) => [in_second; 2],
                _ => [in_first, in_second],
            }
        } else {
            let [g, h] = deeper(|| self.factors(children[1 - heavy]))?;
            [[g, h], [h, g]]
        };
        poll_periodically(self.dd, arc / 2)?;
        let join = |other: Factors| -> Result<Factors> {
            let node = |own: Edge, other: Edge| {
                let [high, low] = if heavy == 0 { [own, other] } else { [other, own] };
                self.dd.hold(self.dd.branch(Kind::Bdd, self.graph.level(arc), high, low)?)
            };
            Ok([node(g, other[0])?, node(h, other[1])?])
        };
        let chosen = self.most_reused([join(others[0])?, join(others[1])?]);
        self.known[arc] = Some(chosen);
        self.record(chosen)
    }

    /// Chooses among two pairs of factors, each in either order, the one that adds the fewest nodes. A function that
    /// already occurs in its factor is best, and true is next: it adds no node, but splits nothing either.
    fn most_reused(&self, [first, second]: [Factors; 2]) -> Factors {
        let cost =
            |f: Edge, place: usize| if f == Edge::ONE { 1 } else { 2 * u8::from(!self.occurrences_of(f)[place]) };
        let choices = [first, second, [first[1], first[0]], [second[1], second[0]]];
        choices.into_iter().min_by_key(|&[g, h]| cost(g, 0) + cost(h, 1)).unwrap_or(first)
    }
}
