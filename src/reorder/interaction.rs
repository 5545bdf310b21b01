//! Which variables occur together in some diagram. Exchanging two that do not changes no node.

use crate::workspace::Workspace;
use kernel::{Edge, Fallible, Result, filled, gather};

/// With more roots than this has bits, roots share bits, which only makes some variables seem to interact.
const MAX_WORDS: usize = 64;

pub struct Interaction {
    /// One bit for each root. A row holds 64 of the bits of every variable.
    rows: Vec<Vec<u64>>,
    /// By row, the bits that two or more variables have.
    shared: Vec<u64>,
}

impl Interaction {
    /// `report` is told the nodes that have been visited, and may stop the work.
    pub fn new(workspace: &Workspace, report: &mut dyn FnMut(usize) -> Result<()>) -> Result<Interaction> {
        let top_down = || workspace.diagram.order.iter().map(|&variable| (variable, workspace.members(variable)));
        let mut reached = filled(workspace.diagram.nodes.len(), 0u64)?;
        let mut roots: Vec<Edge> = Vec::new();
        for &node in top_down().flat_map(|(_, members)| members) {
            if reached[node.id()] == 0 {
                roots.try_push(node)?;
            }
            workspace.node(node).children.iter().for_each(|child| reached[child.id()] = 1);
            report(1)?;
        }
        let words = roots.len().div_ceil(64).min(MAX_WORDS);
        let mut rows = Vec::new();
        for word in 0..words {
            let mut row = filled(workspace.variable_count(), 0)?;
            reached.fill(0);
            for batch in roots.chunks(64).skip(word).step_by(words) {
                batch.iter().enumerate().for_each(|(bit, root)| reached[root.id()] = 1 << bit);
            }
            for (variable, members) in top_down() {
                for &node in members {
                    let bits = reached[node.id()];
                    row[variable as usize] |= bits;
                    workspace.node(node).children.iter().for_each(|child| reached[child.id()] |= bits);
                }
                report(members.len())?;
            }
            rows.try_push(row)?;
        }
        let count_twice = |(once, twice): (u64, u64), bits: &u64| (once | bits, twice | once & bits);
        let shared = gather(rows.iter().map(|row| row.iter().fold((0, 0), count_twice).1))?;
        Ok(Interaction { rows, shared })
    }

    pub fn copy(&self) -> Result<Interaction> {
        let mut rows = Vec::new();
        self.rows.iter().try_for_each(|row| rows.try_push(gather(row.iter().copied())?))?;
        Ok(Interaction { rows, shared: gather(self.shared.iter().copied())? })
    }

    /// Whether `variable` interacts with no other, so that its level makes no difference to the size.
    pub fn is_idle(&self, variable: u32) -> bool {
        self.rows.iter().zip(&self.shared).all(|(row, shared)| row[variable as usize] & shared == 0)
    }

    pub fn between(&self, x: u32, y: u32) -> bool {
        self.rows.iter().any(|row| row[x as usize] & row[y as usize] != 0)
    }

    /// One of the diagrams that `variable` occurs in, at random.
    pub fn some_root(&self, variable: u32, random: &mut fastrand::Rng) -> Option<usize> {
        let count: u32 = self.rows.iter().map(|row| row[variable as usize].count_ones()).sum();
        let mut roots = (0..64 * self.rows.len()).filter(|&root| self.occurs_in(variable, root));
        roots.nth(random.usize(..count.max(1) as usize))
    }

    pub fn occurs_in(&self, variable: u32, root: usize) -> bool {
        self.rows[root / 64][variable as usize] >> (root % 64) & 1 != 0
    }

    /// Marks those of `candidates` that interact with one of `variables`. Other marks are left as they are.
    pub fn partners(&self, variables: &[u32], candidates: &[u32], is_partner: &mut [bool]) {
        let are_all = candidates.len() == is_partner.len();
        candidates.iter().for_each(|&candidate| is_partner[candidate as usize] = false);
        for row in &self.rows {
            match variables.iter().fold(0, |bits, &variable| bits | row[variable as usize]) {
                0 => {}
                own if are_all => is_partner.iter_mut().zip(row).for_each(|(mark, bits)| *mark |= bits & own != 0),
                own => candidates.iter().for_each(|&i| is_partner[i as usize] |= row[i as usize] & own != 0),
            }
        }
    }

    /// From now on, `follower` may occur wherever `leader` does.
    pub fn spread(&mut self, follower: u32, leader: u32) {
        for (row, shared) in self.rows.iter_mut().zip(&mut self.shared) {
            row[follower as usize] |= row[leader as usize];
            *shared |= row[leader as usize];
        }
    }
}
