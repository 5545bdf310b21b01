//! A hash of functions that is the same in every variable order.
//!
//! Each variable gets a fixed number modulo a prime, and a node the number x * then + (1 - x) * else. That is the value of
//! the function's one multilinear polynomial (Blum, Chandra and Wegman). Checkpoints store it, so it must never change.

use crate::workspace::Workspace;
use kernel::{Edge, Kind, Manager, Result, filled};

const PRIME: u128 = (1 << 61) - 1;

fn scatter(number: u64) -> u64 {
    let mixed = number.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xc2b2_ae3d_27d4_eb4f)
}

pub struct Signature {
    /// By node. The constants of an ADD but 0 and 1 are not told apart.
    values: Vec<u64>,
    sum: u64,
}

impl Signature {
    pub fn new(node_count: usize) -> Result<Signature> {
        let mut values = filled(node_count.max(Edge::ZERO.id() + 1), 3)?;
        (values[Edge::ONE.id()], values[Edge::ZERO.id()]) = (1, 2);
        Ok(Signature { values, sum: 0 })
    }

    /// Children come before their parents.
    pub fn define(&mut self, node: Edge, index: u32, children: [Edge; 2]) {
        let opposite = |value: u128| (PRIME + 1 - value) % PRIME;
        let [high, low] = children.map(|child| {
            let value = self.values[child.id()].into();
            if child.is_complement() { opposite(value) } else { value }
        });
        let x = u128::from(scatter(index.into())) % PRIME;
        self.values[node.id()] = ((x * high + opposite(x) * low) % PRIME) as u64;
    }

    pub fn add_root(&mut self, root: Edge) {
        self.sum = self.sum.wrapping_add(scatter(self.values[root.id()]));
    }

    pub fn finish(self) -> u64 {
        self.sum
    }
}

/// The signature of all referenced BDDs and ADDs.
pub fn signature_of(dd: &Manager) -> Result<u64> {
    dd.collect_garbage()?;
    let workspace = Workspace::new(dd.snapshot(Kind::Bdd, &mut dd.without_pauses())?)?;
    let count = workspace.diagram.nodes.len();
    let (mut signature, mut parents) = (Signature::new(count)?, filled(count, 0)?);
    let bottom_up = || workspace.diagram.order.iter().rev().flat_map(|&index| workspace.members(index));
    for &node in bottom_up() {
        signature.define(node, workspace.node(node).variable, workspace.node(node).children);
        workspace.node(node).children.iter().for_each(|child| parents[child.id()] += 1);
    }
    let roots = bottom_up().filter(|node| workspace.node(**node).references > parents[node.id()]);
    roots.for_each(|&root| signature.add_root(root));
    Ok(signature.finish())
}
