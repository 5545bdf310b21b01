//! Ravi and Somenzi's short-path subset: short paths to true bring many minterms for few nodes.

use crate::bdd::graph::{FALSE, Graph, TRUE, size};
use kernel::{Edge, Fallible, Manager, Result, filled};

const UNREACHED: u32 = u32::MAX / 2;

/// A subset of `f` with about `threshold` nodes or fewer; if `is_strict`, with no more. One path is kept in any case.
/// `variables` nodes of the threshold are set aside for completing the last path.
pub fn short_paths(dd: &Manager, f: Edge, variables: usize, threshold: usize, is_strict: bool) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let graph = Graph::of_bdd(dd, f)?;
    let budget = if threshold > variables { threshold - variables } else { threshold };
    if graph.nodes() <= budget.max(1) {
        return Ok(f);
    }
    let paths = Paths::of(&graph)?;
    let subset = paths.keep(dd, |nodes, _| nodes < budget)?;
    if is_strict && size(dd, &[subset])? > threshold {
        // A node kept in both polarities may become two nodes, so count arcs instead: each becomes at most one.
        return paths.keep(dd, |_, arcs| arcs < threshold);
    }
    Ok(subset)
}

/// A shortest path from the root to true through each arc.
struct Paths<'a> {
    graph: &'a Graph,
    to_true: Vec<u32>,
    /// The arc before each on its path.
    previous: Vec<u32>,
    /// For each inner arc: the length of its shortest path, a tie-breaker, and the arc itself. The list is sorted.
    ranking: Vec<[u32; 3]>,
}

impl<'a> Paths<'a> {
    fn of(graph: &'a Graph) -> Result<Paths<'a>> {
        let to_true = graph
            .bottom_up(|leaf| if leaf == Edge::ONE { 0 } else { UNREACHED }, |_, [high, low]| high.min(low) + 1)?;
        let mut from_root = filled(graph.arcs().len(), UNREACHED)?;
        let mut previous = filled(graph.arcs().len(), TRUE as u32)?;
        from_root[graph.root] = 0;
        for arc in graph.arcs().rev().filter(|&arc| !graph.is_leaf(arc)) {
            for child in graph.children(arc) {
                if from_root[arc] + 1 < from_root[child] {
                    (from_root[child], previous[child]) = (from_root[arc] + 1, arc as u32);
                }
            }
        }
        // Depth first, nearer child first: paths of one length then come in clusters that share their nodes.
        let (mut ranking, mut is_ranked, mut pending) = (Vec::new(), filled(graph.arcs().len(), false)?, Vec::new());
        pending.try_push(graph.root)?;
        while let Some(arc) = pending.pop() {
            if !graph.is_leaf(arc) && !std::mem::replace(&mut is_ranked[arc], true) {
                ranking.try_push([from_root[arc] + to_true[arc], ranking.len() as u32, arc as u32])?;
                let [high, low] = graph.children(arc);
                pending.room_for(2)?;
                pending.extend(if to_true[high] <= to_true[low] { [low, high] } else { [high, low] });
            }
        }
        ranking.sort_unstable();
        Ok(Paths { graph, to_true, previous, ranking })
    }

    /// Adds whole paths in the order of `ranking` while `fits` accepts the numbers of inner nodes and arcs, and
    /// builds that subset.
    fn keep(&self, dd: &Manager, fits: impl Fn(usize, usize) -> bool) -> Result<Edge> {
        let graph = self.graph;
        let (mut is_kept, mut path) = (filled(graph.arcs().len(), false)?, Vec::new());
        is_kept[TRUE] = true;
        let (mut nodes, mut arcs) = (0, 0);
        for start in self.ranking.iter().map(|&[_, _, arc]| arc as usize) {
            if is_kept[start] {
                continue;
            }
            let up =
                std::iter::successors(Some(self.previous[start] as usize), |&arc| Some(self.previous[arc] as usize));
            let down = std::iter::successors(Some(start), |&arc| {
                graph.children(arc).into_iter().min_by_key(|&child| self.to_true[child])
            });
            path.clear();
            let is_new = |arc: &usize| !is_kept[*arc];
            up.take_while(is_new).chain(down.take_while(is_new)).try_for_each(|arc| path.try_push(arc))?;
            nodes += path.iter().filter(|&arc| !is_kept[arc ^ 1]).count();
            if arcs > 0 && !fits(nodes, arcs + path.len()) {
                break;
            }
            arcs += path.len();
            path.iter().for_each(|&arc| is_kept[arc] = true);
        }
        graph.rebuild(dd, |arc| {
            (graph.level(arc), graph.children(arc).map(|arc| if is_kept[arc] { arc } else { FALSE }))
        })
    }
}
