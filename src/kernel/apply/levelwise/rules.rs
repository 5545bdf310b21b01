//! An operator as the level-wise driver sees it. The driver calls it once for many tasks, so it is compiled only once
//! for each number of operands.

use crate::apply::operator::{Assembly, Operator};
use crate::driver::batch::{SplitBatch, SplitRules};
use crate::driver::case::Case;
use crate::driver::lane::{Traits, key_of};
use crate::driver::queues::Request;
use crate::driver::tasks::Words;
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::term::Term;
use crate::nodes::view::Nodes;
use crate::sys::error::Result;

pub trait Rules<const N: usize>: SplitBatch<N> {
    fn traits(&self) -> Traits;
    fn glance_at(&self, nodes: Nodes, operands: [Term; N]) -> Case<N>;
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
        self.terminal_case(nodes, operands)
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

impl<O: Operator<N>, const N: usize> SplitRules<N> for O {
    const DIAGRAMS: Kind = O::KIND;
    const ENDS_WITH_CUBE: bool = O::HAS_CUBE;

    #[inline(always)]
    fn case_of(&self, nodes: Nodes, operands: [Term; N]) -> Case<N> {
        self.terminal_case(nodes, operands)
    }

    #[inline(always)]
    fn cuts_short(&self, operands: [Term; N], level: Level, branch: Edge) -> bool {
        self.short_cut(operands, level, branch)
    }
}

impl Request {
    /// Answers it depth-first. The result is held.
    pub fn solve<const N: usize>(&self, dd: &Manager, op: &dyn Rules<N>, words: &Words) -> Result<()> {
        words.answer(self.place, dd.hold(op.solve_depth_first(dd, key_of(self.key))?)?);
        Ok(())
    }
}
