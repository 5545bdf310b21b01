//! Ravi and Somenzi's heavy-branch subset: from the root down, the child with fewer minterms is dropped.

use crate::bdd::graph::{AMPLE, FALSE, Graph};
use kernel::{Edge, Fallible, Manager, Result, filled};

/// A subset of `f` with at most `threshold` inner nodes, or a single path if that takes more.
pub fn heavy_branch(dd: &Manager, f: Edge, threshold: usize) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let graph = Graph::of_bdd(dd, f)?;
    let weights = graph.weights(AMPLE)?;
    let (mut spine, mut arc) = (Vec::new(), graph.root);
    while !graph.is_leaf(arc) {
        spine.try_push(arc)?;
        let [high, low] = graph.children(arc);
        arc = if weights[high] >= weights[low] { high } else { low };
    }

    // From the bottom up, nodes of the spine stay whole for as long as there is room.
    let (mut is_whole, mut whole_nodes) = (filled(graph.nodes(), false)?, 0);
    is_whole[FALSE / 2] = true;
    let mut added = Vec::new();
    while let Some(&arc) = spine.last() {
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
        // What only the spine needs is there in any case.
        if added.len() > 1 && whole_nodes + added.len() + spine.len() - 1 > threshold {
            added.iter().for_each(|arc| is_whole[arc / 2] = false);
            break;
        }
        whole_nodes += added.len();
        spine.pop();
    }

    // A light child costs nothing if it is whole, or on the spine itself.
    let mut is_on_spine = filled(graph.arcs().len(), false)?;
    spine.iter().for_each(|&arc| is_on_spine[arc] = true);
    let if_kept = |arc: usize| if is_whole[arc / 2] || is_on_spine[arc] { arc } else { FALSE };
    graph.rebuild(dd, |arc| (graph.level(arc), graph.children(arc).map(if_kept)))
}
