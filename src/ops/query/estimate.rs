//! The sizes of cofactors, found without making a node.

use crate::bdd::graph::Graph;
use crate::bdd::recursion::Memo;
use kernel::{Dag, Edge, Level, Manager, Node, Result, filled, gather};

/// The nodes of `f`, a BDD or an ADD, once the variable at `level` is fixed to `value`.
pub fn cofactor_size(dd: &Manager, f: Edge, level: Level, value: bool) -> Result<usize> {
    cofactor_size_in(&Graph::of(dd, f)?, level, usize::from(!value))
}

pub(crate) fn cofactor_size_in(graph: &Graph, level: Level, side: usize) -> Result<usize> {
    // Each node's image is an arc to the first node with the same cofactor, which stands for all of them.
    let mut images = gather(graph.arcs().step_by(2).map(|arc| arc as u32))?;
    let image = |images: &[u32], arc: usize| images[arc / 2] ^ (arc % 2) as u32;
    let mut unique = Memo::unlimited();
    for node in graph.inner_nodes().filter(|&node| graph.level(node) <= level) {
        let children = graph.children(node).map(|child| image(&images, child));
        images[node / 2] = match children {
            _ if graph.level(node) == level => children[side],
            [high, low] if high == low => high,
            [high, low] => {
                let key = [graph.level(node), high & !1, low ^ (high & 1)];
                unique.get(key).map_or_else(|| unique.set(key, node as u32), Ok)? ^ (high & 1)
            }
        };
    }
    let mut is_counted = filled(graph.nodes(), false)?;
    is_counted[image(&images, graph.root) as usize / 2] = true;
    for node in graph.inner_nodes().rev() {
        if is_counted[node / 2] {
            graph.children(node).into_iter().for_each(|child| is_counted[image(&images, child) as usize / 2] = true);
        }
    }
    Ok(is_counted.into_iter().filter(|&is_counted| is_counted).count())
}

/// An upper bound for the positive cofactor: the nodes that are left when those of variable `index` are bypassed.
pub fn nodes_past_variable(root: &Node, index: u32) -> Result<usize> {
    let dag = Dag::of(root)?;
    let (mut is_reached, mut nodes) = (filled(dag.vertices().len(), false)?, 0);
    is_reached[dag.vertices().len() - 1] = true;
    for (position, vertex) in dag.vertices().iter().enumerate().rev() {
        if is_reached[position] {
            let is_bypassed = vertex.children.is_some() && vertex.node.index() == index;
            nodes += usize::from(!is_bypassed);
            for link in vertex.children.iter().flatten().take(if is_bypassed { 1 } else { 2 }) {
                is_reached[link.position()] = true;
            }
        }
    }
    Ok(nodes)
}
