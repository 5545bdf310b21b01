//! Rebuilding a diagram node by node, from the leaves up.

use super::logic::ite;
use kernel::{Edge, Error, Kind, Manager, Node, Result, filled};

/// Rebuilds `f` from the leaves up; `rebuild` gets a node's index and its new children.
pub fn transform(dd: &Manager, f: Edge, rebuild: impl Fn(usize, Edge, Edge) -> Result<Edge>) -> Result<Edge> {
    let _source = dd.hold_all([f])?;
    Ok(build_along(dd, dd.node(f), |leaf| Ok(dd.edge_to(leaf)), rebuild)?.not_if(f.is_complement()))
}

/// Builds in `dd` a diagram for each node under `root`, which may belong to another manager.
fn build_along(
    dd: &Manager,
    root: &Node,
    leaf: impl Fn(&Node) -> Result<Edge>,
    rebuild: impl Fn(usize, Edge, Edge) -> Result<Edge>,
) -> Result<Edge> {
    let dag = dd.dag(root, size_of::<(u32, [Edge; 3])>())?;
    let mut waiting_parents = filled(dag.vertices().len(), 0u32)?;
    dag.vertices()
        .iter()
        .flat_map(|vertex| vertex.children)
        .flatten()
        .for_each(|link| waiting_parents[link.position()] += 1);
    let results = dd.scope();
    for vertex in dag.vertices() {
        let Some(links) = vertex.children else {
            dd.hold(leaf(vertex.node)?)?;
            continue;
        };
        let [high, low] = links.map(|link| results.get(link.position()).not_if(link.is_complement()));
        dd.hold(rebuild(vertex.node.index() as usize, high, low)?)?;
        for link in links {
            waiting_parents[link.position()] -= 1;
            if waiting_parents[link.position()] == 0 {
                results.set(link.position(), Edge::ONE);
            }
        }
    }
    Ok(results.get(dag.vertices().len() - 1))
}

/// If-then-else on a variable: one node, where the variable lies above both branches.
fn select_bdd(dd: &Manager, index: usize, high: Edge, low: Edge) -> Result<Edge> {
    dd.ensure_variables(Kind::Bdd, index + 1)?;
    let level = dd.level_of(Kind::Bdd, index);
    if level < dd.level(Kind::Bdd, high).min(dd.level(Kind::Bdd, low)) {
        dd.branch(Kind::Bdd, level, high, low)
    } else {
        ite(dd, dd.projection(index), high, low)
    }
}

/// The BDD `f` of `source`, made in `dd` over the variables with the same indices.
pub fn transfer(source: &Manager, dd: &Manager, f: Edge) -> Result<Edge> {
    // Other threads may be copying from the same source, so nothing is written to it.
    let _source = std::ptr::eq(source, dd).then(|| dd.hold_all([f])).transpose()?;
    let leaf =
        |leaf: &Node| if source.edge_to(leaf) == Edge::ONE { Ok(Edge::ONE) } else { Err(Error::InvalidArgument) };
    let copy = build_along(dd, source.node(f), leaf, |index, high, low| select_bdd(dd, index, high, low))?;
    Ok(copy.not_if(f.is_complement()))
}
