//! Subsets by replacing nodes, top down, wherever that costs a smaller share of the minterms than of the nodes.
//! The methods are those of Shiple and of Ravi, McMillan, Shiple and Somenzi.

use crate::bdd::compare::leq;
use crate::bdd::graph::{FALSE, Graph, WEIGHT_OF_TRUE};
use crate::bdd::recursion::{Memo, cofactors, deeper, level, poll_periodically};
use kernel::{Edge, Fallible, Level, Manager, Result, filled};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A replacement is made if it multiplies the minterms per node by more than the quality.
#[derive(Clone, Copy)]
pub enum Pruning {
    /// Replaces nodes with false. Unless `is_safe`, also those reached in both polarities, which can undo sharing.
    Cut { quality: f64, is_safe: bool },
    /// Also replaces a node with a child that implies it, or with the grandchild that its children share.
    Remap { quality: f64 },
    /// `Remap` with one quality for the nodes that a point of `bias` reaches, and one for the rest.
    Biased { bias: Edge, inside: f64, outside: f64 },
}

/// A level and two arcs, as `Graph::rebuild` takes them.
type Plan = (Level, [usize; 2]);

/// A subset of `f`. Pruning stops once no more than `threshold` nodes are left.
pub fn prune(dd: &Manager, f: Edge, threshold: usize, pruning: Pruning) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let graph = Graph::of_bdd(dd, f)?;
    if graph.nodes() <= threshold.max(1) {
        return Ok(f);
    }
    let mut bias_marks =
        BiasMarks { dd, graph: &graph, marks: filled(graph.nodes(), Mark::Outside)?, seen: Memo::new(dd) };
    if let Pruning::Biased { bias, .. } = pruning {
        bias_marks.visit(graph.root, dd.hold(bias)?)?;
    }
    let is_used = graph.reached(|arc| graph.children(arc))?;
    let mut pruner = Pruner::new(&graph)?;
    let mut plans = filled(graph.arcs().len(), None)?;
    while let Some(node) = pruner.next_node().filter(|_| pruner.nodes > threshold) {
        let is_mixed = is_used[node] && is_used[node + 1];
        if is_mixed && !matches!(pruning, Pruning::Cut { is_safe: false, .. }) {
            // Its descendants are reached in both polarities too, so there is no need to queue them.
            continue;
        }
        poll_periodically(dd, pruner.queued)?;
        let arc = if is_used[node] { node } else { node + 1 };
        let (quality, plan) = match pruning {
            Pruning::Cut { quality, .. } => (quality, (graph.level(arc), [FALSE; 2])),
            Pruning::Remap { quality } => (quality, pruner.remapping(dd, arc)?),
            Pruning::Biased { inside, outside, .. } => {
                (if bias_marks.marks[node / 2] == Mark::Outside { outside } else { inside }, pruner.remapping(dd, arc)?)
            }
        };
        let is_replaced = pruner.try_replacing(node, plan.1, quality)?;
        for arc in [node, node + 1].into_iter().filter(|&arc| is_used[arc]) {
            plans[arc] = is_replaced.then_some(plan);
            pruner.pass_on(arc, if is_replaced { plan.1 } else { graph.children(arc) });
        }
    }
    graph.rebuild(dd, |arc| plans[arc].unwrap_or_else(|| (graph.level(arc), graph.children(arc))))
}

/// The state of the diagram as pruned so far.
struct Pruner<'a> {
    graph: &'a Graph,
    weights: Vec<f64>,
    /// For each arc, the share of the original minterms that pass through it. Unlike weights, these shares stay in
    /// range however deep the diagram is.
    flow: Vec<f64>,
    parents: Vec<u32>,
    nodes: usize,
    /// The minterms that are left, as a share of the original ones.
    minterms: f64,
    /// The nodes to look at: by level, then by arrival.
    queue: BinaryHeap<Reverse<(Level, u32, u32)>>,
    was_queued: Vec<bool>,
    queued: usize,
    /// The nodes that the replacement under trial frees.
    freed: Vec<usize>,
    /// For each node, an upper bound on the nodes that replacing it frees, and the `epoch` in which that bound holds.
    /// Without this, every trial on a chain would walk to its end.
    bounds: Vec<(u32, u32)>,
    /// Counts the replacements, from 1.
    epoch: u32,
}

impl<'a> Pruner<'a> {
    fn new(graph: &'a Graph) -> Result<Pruner<'a>> {
        let (weights, mut queue) = (graph.weights(WEIGHT_OF_TRUE)?, Vec::new());
        queue.room_for(graph.nodes())?;
        let mut pruner = Pruner {
            graph,
            minterms: 1.0,
            weights,
            flow: filled(graph.arcs().len(), 0.0)?,
            parents: graph.parents()?,
            nodes: graph.nodes(),
            queue: queue.into(),
            was_queued: filled(graph.nodes(), false)?,
            queued: 0,
            freed: Vec::new(),
            epoch: 1,
            bounds: filled(graph.nodes(), (0, 0))?,
        };
        pruner.enqueue(graph.root, 1.0);
        Ok(pruner)
    }

    fn enqueue(&mut self, arc: usize, flow: f64) {
        self.flow[arc] += flow;
        if !self.graph.is_leaf(arc) && !std::mem::replace(&mut self.was_queued[arc / 2], true) {
            self.queued += 1;
            self.queue.push(Reverse((self.graph.level(arc), self.queued as u32, arc as u32 & !1)));
        }
    }

    fn pass_on(&mut self, arc: usize, children: [usize; 2]) {
        children.into_iter().for_each(|child| self.enqueue(child, self.flow[arc] * self.portion(arc, child)));
    }

    /// The share of the minterms of `arc` that `child` supplies, on one side of a node in its place.
    fn portion(&self, arc: usize, child: usize) -> f64 {
        let [high, low] = self.graph.children(arc);
        self.weights[child] / (self.weights[high] + self.weights[low])
    }

    fn next_node(&mut self) -> Option<usize> {
        self.queue.pop().map(|Reverse((_, _, node))| node as usize)
    }

    /// The replacement for `arc` that loses the fewest minterms: a child that implies the other, a shared grandchild,
    /// or else false.
    fn remapping(&self, dd: &Manager, arc: usize) -> Result<Plan> {
        let (graph, [high, low]) = (self.graph, self.graph.children(arc));
        for (part, whole) in [(high, low), (low, high)] {
            if self.weights[part] <= self.weights[whole] && leq(dd, graph.edge(part), graph.edge(whole))? {
                return Ok((graph.level(arc), [part; 2]));
            }
        }
        let mut shared = [FALSE; 2];
        if graph.level(high) == graph.level(low) {
            let (of_high, of_low) = (graph.children(high), graph.children(low));
            shared = [0, 1].map(|side| if of_high[side] == of_low[side] { of_high[side] } else { FALSE });
        }
        Ok((graph.level(high), shared))
    }

    /// Replaces `node` by one with `children` if that raises the minterms per node by more than `quality`. Returns
    /// whether it did.
    fn try_replacing(&mut self, node: usize, children: [usize; 2], quality: f64) -> Result<bool> {
        let lost =
            |arc: usize| self.flow[arc] * (1.0 - self.portion(arc, children[0]) - self.portion(arc, children[1]));
        let loss: f64 = [node, node + 1].into_iter().filter(|&arc| self.flow[arc] > 0.0).map(lost).sum();
        let minterms_left = 1.0 - loss / self.minterms;
        let nodes = self.nodes;
        let is_worthwhile = |savings: usize| minterms_left > quality * (1.0 - savings as f64 / nodes as f64);
        let (bound, epoch) = self.bounds[node / 2];
        if minterms_left <= 0.0 || epoch == self.epoch && quality >= 0.0 && !is_worthwhile(bound as usize) {
            return Ok(false);
        }
        let survivor = if children[0] == FALSE { children[1] } else { children[0] };
        self.parents[survivor / 2] += 1;
        self.free(node)?;
        let savings = self.freed.len() - usize::from(children[0] != children[1]);
        if is_worthwhile(savings) {
            self.epoch += 1;
            self.nodes -= savings;
            self.minterms -= loss;
            return Ok(true);
        }
        self.parents[survivor / 2] -= 1;
        for (bound, &freed) in (1..).zip(self.freed.iter().rev()) {
            self.bounds[freed / 2] = (bound, self.epoch);
        }
        for child in self.freed.iter().flat_map(|&freed| self.graph.children(freed)) {
            self.parents[child / 2] += 1;
        }
        Ok(false)
    }

    /// Lists in `freed` the node and the descendants that nothing else leads to, and takes their edges out of
    /// `parents`.
    fn free(&mut self, node: usize) -> Result<()> {
        self.freed.clear();
        self.freed.try_push(node)?;
        let mut next = 0;
        while let Some(&freed) = self.freed.get(next) {
            for child in self.graph.children(freed) {
                self.parents[child / 2] -= 1;
                if self.parents[child / 2] == 0 && !self.graph.is_leaf(child) {
                    self.freed.try_push(child)?;
                }
            }
            next += 1;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Outside,
    Inside,
    /// Inside, and so is every node below.
    Covered,
}

/// Finds the nodes that the points of a bias function reach.
struct BiasMarks<'a> {
    dd: &'a Manager,
    graph: &'a Graph,
    marks: Vec<Mark>,
    seen: Memo<(u32, Edge), ()>,
}

impl BiasMarks<'_> {
    fn is_covered(&self, arc: usize) -> bool {
        self.graph.is_leaf(arc) || self.marks[arc / 2] == Mark::Covered
    }

    fn visit(&mut self, arc: usize, bias: Edge) -> Result<()> {
        let key = ((arc / 2) as u32, bias);
        if bias == Edge::FALSE || self.is_covered(arc) || self.seen.get(key).is_some() {
            return Ok(());
        }
        self.seen.set(key, ())?;
        poll_periodically(self.dd, self.seen.len())?;
        let top = self.graph.level(arc).min(level(self.dd, bias));
        for (arc, bias) in self.graph.cofactors(arc, top).into_iter().zip(cofactors(self.dd, bias, top)) {
            deeper(|| self.visit(arc, bias))?;
        }
        let is_covered = self.graph.children(arc).into_iter().all(|child| self.is_covered(child));
        self.marks[arc / 2] = if is_covered { Mark::Covered } else { Mark::Inside };
        Ok(())
    }
}
