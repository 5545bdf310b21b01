//! Makes the diagrams of a file in a manager.

use super::header::Content;
use super::stored::Stored;
use crate::graph::{Link, Vertex};
use kernel::{Edge, Fallible, Kind, Manager, Result, gather};
use ops::{add, bdd};

/// Diagrams with one reference each, which keeps them through reordering. It is given up on drop.
pub struct Owned<'a> {
    dd: &'a Manager,
    pub edges: Vec<Edge>,
}

impl<'a> Owned<'a> {
    pub fn new(dd: &'a Manager) -> Owned<'a> {
        Owned { dd, edges: Vec::new() }
    }

    /// Runs an operation and keeps its result.
    pub fn add(&mut self, compute: impl FnMut() -> Result<Edge>) -> Result<Edge> {
        self.edges.room_for(1)?;
        let f = self.dd.run(compute)?;
        self.dd.reference(f);
        self.edges.push(f);
        Ok(f)
    }

    /// Hands the references to the caller.
    pub fn into_edges(mut self) -> Vec<Edge> {
        std::mem::take(&mut self.edges)
    }
}

impl Drop for Owned<'_> {
    fn drop(&mut self) {
        self.edges.iter().for_each(|&f| self.dd.release(f));
    }
}

pub fn make_variables(dd: &Manager, indices: &[usize]) -> Result<()> {
    dd.ensure_variables(Kind::Bdd, indices.iter().max().map_or(0, |last| last + 1))
}

impl Stored {
    /// Returns the `roots`, given by their places in the file, each with a reference; `Edge::NULL` for one that the
    /// file leaves out. `variables` has the index in `dd` for each variable of the header's support. This is fastest
    /// if they are in the file's order there.
    pub fn build(&self, dd: &Manager, variables: &[usize], roots: &[usize]) -> Result<Vec<Edge>> {
        let by_rank = gather(self.header.order()?.into_iter().map(|position| variables[position]))?;
        make_variables(dd, variables)?;
        let is_add = self.header.content == Content::Add;
        let edge = |made: &Owned, link: Link| made.edges[link.position()].not_if(link.is_complement());
        let mut made = Owned::new(dd);
        made.edges.room_for(self.graph.vertices.len())?;
        for (link, vertex) in self.graph.iter() {
            match vertex {
                Vertex::Constant(value) if is_add => made.add(|| dd.constant(value))?,
                Vertex::Constant(value) => made.add(|| Ok(Edge::ONE.not_if(value == 0.0)))?,
                Vertex::Branch(rank, high, low) => {
                    let children = [edge(&made, high), edge(&made, low)];
                    made.add(|| {
                        if link.number() % 4096 == 0 {
                            dd.poll()?;
                        }
                        select(dd, is_add, by_rank[rank as usize], children)
                    })?
                }
            };
        }
        let links = roots.iter().map(|&root| self.graph.roots[root]);
        let roots = gather(links.map(|link| if link == Link::MISSING { Edge::NULL } else { edge(&made, link) }))?;
        roots.iter().filter(|&&f| f != Edge::NULL).for_each(|&f| dd.reference(f));
        Ok(roots)
    }
}

fn select(dd: &Manager, is_add: bool, variable: usize, [high, low]: [Edge; 2]) -> Result<Edge> {
    let level = dd.level_of(Kind::Bdd, variable);
    if level < dd.level(Kind::Bdd, high).min(dd.level(Kind::Bdd, low)) {
        dd.branch(Kind::Bdd, level, high, low)
    } else if is_add {
        add::ite::ite(dd, add::variable(dd, variable)?, high, low)
    } else {
        bdd::logic::ite(dd, dd.projection(variable), high, low)
    }
}
