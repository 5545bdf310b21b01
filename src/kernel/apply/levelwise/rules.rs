//! An operator as the level-wise driver sees it. The driver calls it once for many tasks, so it is compiled only once
//! for each number of operands.

use super::batch::{Batch, Routing};
use crate::apply::operator::{Assembly, Case, Operator, Term};
use crate::{Edge, Kind, Level, Manager, Nodes, Result, Tag};

#[derive(Clone, Copy)]
pub struct Traits {
    pub tag: Tag,
    pub kind: Kind,
    pub has_cube: bool,
    pub joins: bool,
    pub joins_grow: bool,
    pub solves_deferred_together: bool,
    pub parameters: [Edge; 2],
}

pub trait Rules<const N: usize>: Sync {
    fn traits(&self) -> Traits;
    fn glance_at(&self, nodes: Nodes, operands: [Term; N]) -> Case<N>;
    fn split_batch(&self, batch: &mut Batch, nodes: Nodes, len: usize, routing: Routing);
    fn solve_depth_first(&self, dd: &Manager, operands: [Edge; N]) -> Result<Edge>;
    fn solve_deferred(&self, dd: &Manager, problems: &mut [[Edge; N]]) -> Result<()>;
    fn assembly(&self, dd: &Manager, level: Level) -> Result<Assembly>;
    fn join(&self, dd: &Manager, level: Level, pairs: &mut [[Edge; 2]]) -> Result<()>;
}

impl<O: Operator<N> + Sync, const N: usize> Rules<N> for O {
    fn traits(&self) -> Traits {
        Traits {
            tag: self.tag(),
            kind: O::KIND,
            has_cube: O::HAS_CUBE,
            joins: O::JOINS,
            joins_grow: O::JOINS_GROW,
            solves_deferred_together: O::SOLVES_DEFERRED_TOGETHER,
            parameters: self.parameters(),
        }
    }

    fn glance_at(&self, nodes: Nodes, operands: [Term; N]) -> Case<N> {
        self.glance(nodes, operands)
    }

    fn split_batch(&self, batch: &mut Batch, nodes: Nodes, len: usize, routing: Routing) {
        batch.split(self, nodes, len, routing);
    }

    fn solve_depth_first(&self, dd: &Manager, operands: [Edge; N]) -> Result<Edge> {
        dd.apply(self, operands)
    }

    fn solve_deferred(&self, dd: &Manager, problems: &mut [[Edge; N]]) -> Result<()> {
        self.solve_all_deferred(dd, problems)
    }

    fn assembly(&self, dd: &Manager, level: Level) -> Result<Assembly> {
        self.assembly_at(dd, level)
    }

    fn join(&self, dd: &Manager, level: Level, pairs: &mut [[Edge; 2]]) -> Result<()> {
        self.join_all(dd, level, pairs)
    }
}
