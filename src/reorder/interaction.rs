//! Which variables occur together in some diagram. Exchanging two that do not changes no node.

use super::workspace::Workspace;
use crate::kernel::{Edge, Fallible, Result, filled};

/// With more roots than this has bits, roots share bits, which only makes some variables seem to interact.
const MAX_WORDS: usize = 64;

pub struct Interaction {
    /// One bit for each root. A row holds 64 of the bits of every variable.
    rows: Vec<Vec<u64>>,
}

impl Interaction {
    pub fn new(workspace: &Workspace) -> Result<Interaction> {
        let top_down = || workspace.diagram.order.iter().map(|&variable| (variable, workspace.members(variable)));
        let mut reached = filled(workspace.diagram.nodes.len(), 0u64)?;
        let mut roots: Vec<Edge> = Vec::new();
        for &node in top_down().flat_map(|(_, members)| members) {
            if reached[node.id()] == 0 {
                roots.try_push(node)?;
            }
            workspace.node(node).children.iter().for_each(|child| reached[child.id()] = 1);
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
            }
            rows.try_push(row)?;
        }
        Ok(Interaction { rows })
    }

    /// Marks the variables that interact with `variable`.
    pub fn partners(&self, variable: u32, is_partner: &mut [bool]) {
        is_partner.fill(false);
        for row in self.rows.iter().filter(|row| row[variable as usize] != 0) {
            let own = row[variable as usize];
            is_partner.iter_mut().zip(row).for_each(|(is_partner, bits)| *is_partner |= bits & own != 0);
        }
    }
}
