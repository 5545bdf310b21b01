//! The memory of a level-wise run, which is kept from one run to the next.

use crate::driver::lane::{Lane, LaneScratch};
use crate::driver::node_batch::NodeBatch;
use crate::driver::queues::Pool;
use crate::driver::tasks::{LANES, Tasks};
use crate::nodes::edge::Level;
use crate::sys::host::guard_malloc;
use std::cell::Cell;

/// The tasks that one lane has at one level.
#[derive(Clone, Copy)]
pub struct Stage {
    pub level: Level,
    pub lane: usize,
    /// Where they start in the lane's tasks, and in its results to cache.
    pub first: usize,
    pub first_to_cache: usize,
    pub joins: bool,
}

/// All the lists of one run.
#[derive(Default)]
pub struct Scratch {
    pub lanes: [Lane; LANES],
    /// The lanes from this number on have no requests.
    pub lanes_in_use: usize,
    /// One for each thread.
    pub lane_scratches: Vec<LaneScratch>,
    pub pool: Pool,
    pub tasks: Tasks,
    pub stages: Vec<Stage>,
    pub node_batch: NodeBatch,
}

impl Scratch {
    pub fn free(self: Box<Self>) {
        let _guard = guard_malloc(self.bytes());
        drop(self);
    }

    pub fn bytes(&self) -> usize {
        let lanes: usize = self.lanes.iter().map(Lane::bytes).sum();
        let lane_scratches: usize = self.lane_scratches.iter().map(LaneScratch::bytes).sum();
        lanes + lane_scratches + self.pool.bytes() + self.tasks.bytes() + self.node_batch.bytes()
    }
}

/// What level-wise runs keep in the manager.
#[derive(Default)]
pub struct Levelwise {
    /// Lists that are kept for the next run: one set for operations, and one for the joins inside them.
    pub spares: [Cell<Option<Box<Scratch>>>; 2],
    pub bytes_in_use: Cell<usize>,
    pub is_joining: Cell<bool>,
    /// The value of `DdManager::allocated` that the run in progress must stay under.
    pub last_node: Cell<f64>,
}

impl Levelwise {
    pub fn drop_spares(&self) {
        self.spares.iter().filter_map(Cell::take).for_each(Scratch::free);
    }
}
