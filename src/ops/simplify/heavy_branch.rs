//! Ravi and Somenzi's heavy-branch subset: from the root down, the child with fewer minterms is dropped.

use crate::bdd::graph::{FALSE, Graph, WEIGHT_OF_TRUE};
use kernel::{Edge, Fallible, Manager, Result, filled};

/// A subset of `f` with at most `threshold` inner nodes, or a single path if that takes more.
pub fn heavy_branch(dd: &Manager, f: Edge, threshold: usize) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let graph = Graph::of_bdd(dd, f)?;
    let weights = graph.weights(WEIGHT_OF_TRUE)?;
    let (mut heavy_path, mut arc) = (Vec::new(), graph.root);
    while !graph.is_leaf(arc) {
        heavy_path.try_push(arc)?;
        let [high, low] = graph.children(arc);
        arc = if weights[high] >= weights[low] { high } else { low };
    }

    // Going up the path of heavy children, keep each node with all its descendants for as long as the threshold
    // allows.
    let (mut is_whole, mut whole_nodes) = (filled(graph.nodes(), false)?, 0);
    is_whole[FALSE / 2] = true;
    let mut added = Vec::new();
    while let Some(&arc) = heavy_path.last() {
        added.clear();
        added.try_push(arc)?;
        is_whole[arc / 2] = true;
        let mut next = 0;
        while let Some(&parent) = added.get(next) {
            for child in graph.children(parent) {
                if !std::mem::replace(&mut is_whole[child / 2], true) {
                    added.try_push(child)?;
                }
            }
            next += 1;
        }
        // The nodes of the heavy path are kept in any case, so one that brings no other node always fits.
        if added.len() > 1 && whole_nodes + added.len() + heavy_path.len() - 1 > threshold {
            added.iter().for_each(|arc| is_whole[arc / 2] = false);
            break;
        }
        whole_nodes += added.len();
        heavy_path.pop();
    }

    // A light child adds no node if it is kept whole or lies on the heavy path, so only the others become false.
    let mut is_on_path = filled(graph.arcs().len(), false)?;
    heavy_path.iter().for_each(|&arc| is_on_path[arc] = true);
    let if_kept = |arc: usize| if is_whole[arc / 2] || is_on_path[arc] { arc } else { FALSE };
    graph.rebuild(dd, |arc| (graph.level(arc), graph.children(arc).map(if_kept)))
}
