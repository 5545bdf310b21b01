//! Some adjacent levels of a diagram, cut loose from the rest.
//!
//! Variables are numbered from the bottom up, so that a set of them is a word whose highest bit is its top variable.
//! An order is listed from the bottom up too, which makes 0, 1, 2, ... the present one.

use crate::passes::Up;
use crate::workspace::Workspace;
use hashbrown::HashMap;
use kernel::{Edge, Error, Fallible, Kind, Result, filled, gather};
use std::ops::Range;

pub type Set = u64;
pub const MAX_VARIABLES: usize = Set::BITS as usize;

/// The leaves include the numbers up to that of `Edge::ZERO`, which the ZDD rule knows.
pub const MIN_LEAVES: usize = Edge::ZERO.id() + 1;

/// From the bottom up.
pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

pub fn lowest_bits(count: usize) -> Set {
    Set::MAX.checked_shr((MAX_VARIABLES - count) as u32).unwrap_or(0)
}

/// An order with its number of inner nodes. Of two solutions the lesser wins, whoever found it and whenever.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Solution {
    pub size: u32,
    pub order: Vec<u8>,
}

pub struct Problem {
    pub kind: Kind,
    /// The manager's index of each variable.
    pub indices: Vec<u32>,
    /// The variables that keep their levels.
    pub bound: Set,
    /// Lower node numbers stand for whatever lies below the levels.
    pub leaves: usize,
    /// The variable and the children of each node from number `leaves` on, children first.
    pub nodes: Vec<(u8, [Edge; 2])>,
    /// The nodes that something above or outside refers to.
    pub roots: Vec<Edge>,
    /// For each variable, those above it that are symmetric with it.
    pub twins: Vec<Set>,
}

/// The variables at `levels` that a search must place, from the bottom up. One without nodes costs nothing anywhere, so
/// it matters only where it can fill a level above or below a bound variable.
pub fn participants(workspace: &Workspace, levels: Range<usize>, is_bound: &[bool]) -> Result<Vec<u32>> {
    let variables = workspace.diagram.order[levels].iter().rev().copied();
    let has_bound = variables.clone().any(|variable| is_bound[variable as usize]);
    gather(variables.filter(|&variable| has_bound || !workspace.members(variable).is_empty()))
}

impl Problem {
    /// `indices` are at most `MAX_VARIABLES` participants. No symmetry is known yet.
    pub fn extract(workspace: &Workspace, indices: Vec<u32>, is_bound: &[bool]) -> Result<Problem> {
        let originals = || indices.iter().flat_map(|&index| workspace.members(index).iter().copied());
        let count = originals().count();
        let mut numbers = HashMap::<Edge, u32>::new();
        numbers.try_reserve(2 * count).map_err(|_| Error::out_of_memory(16 * count))?;
        // Inner nodes are counted first, and moved behind the leaves when those are known.
        numbers.extend(originals().zip(0..));
        let (mut nodes, mut parents, mut leaves) = (Vec::new(), filled(count, 0)?, MIN_LEAVES);
        for (variable, &index) in (0..).zip(&indices) {
            for &node in workspace.members(index) {
                numbers.try_reserve(2).map_err(|_| Error::out_of_memory(32 * count))?;
                let children = workspace.node(node).children.map(|child| {
                    let number = *numbers.entry(child.regular()).or_insert_with(|| {
                        leaves += usize::from(child.id() >= MIN_LEAVES);
                        (count + if child.id() < MIN_LEAVES { child.id() } else { leaves - 1 }) as u32
                    });
                    parents.get_mut(number as usize).into_iter().for_each(|parents| *parents += 1);
                    Edge::to_node(number as usize).not_if(child.is_complement())
                });
                nodes.try_push((variable, children))?;
            }
        }
        for child in nodes.iter_mut().flat_map(|(_, children)| children) {
            let number = child.id().checked_sub(count).unwrap_or(child.id() + leaves);
            *child = Edge::to_node(number).not_if(child.is_complement());
        }
        let is_root = |&(i, node): &(usize, Edge)| workspace.node(node).references > parents[i];
        Ok(Problem {
            kind: workspace.diagram.kind,
            bound: indices.iter().rev().fold(0, |set, &index| set << 1 | Set::from(is_bound[index as usize])),
            leaves,
            nodes,
            roots: gather(originals().enumerate().filter(is_root).map(|(i, _)| Edge::to_node(leaves + i)))?,
            twins: filled(indices.len(), 0)?,
            indices,
        })
    }

    pub fn variable_count(&self) -> usize {
        self.indices.len()
    }

    pub fn variables(&self) -> Set {
        lowest_bits(self.variable_count())
    }

    /// Inner nodes in the present order.
    pub fn size(&self) -> u32 {
        self.nodes.len() as u32
    }

    /// The variables that may come directly below `placed`, as far as bound variables and symmetry decide. Only
    /// a twin `within` the variables to be placed must come first.
    pub fn candidates(&self, placed: Set, within: Set) -> Set {
        let rest = self.variables() & !placed;
        let own_level = lowest_bits(rest.count_ones() as usize) ^ lowest_bits(rest.count_ones() as usize) >> 1;
        if self.bound & own_level != 0 {
            return own_level;
        }
        members(rest & !self.bound).fold(0, |set, x| set | Set::from(self.twins[x] & rest & within == 0) << x)
    }

    /// How many subsets of `variables` can be on top, with symmetric variables in one relative order.
    pub fn subset_count(&self, variables: Set) -> f64 {
        let rank = |x: usize| f64::from(self.twins[x].count_ones());
        members(variables & !self.bound).map(|x| (rank(x) + 2.0) / (rank(x) + 1.0)).product()
    }

    /// `whole`, a top-down list of the manager's variables, with those of this problem in `order`.
    pub fn rearranged(&self, whole: &[u32], order: &[u8]) -> Result<Vec<u32>> {
        let (mut old, mut new) = (self.indices.iter().rev().peekable(), order.iter().rev());
        gather(whole.iter().map(|index| match old.next_if_eq(&index).and_then(|_| new.next()) {
            Some(&variable) => self.indices[usize::from(variable)],
            None => *index,
        }))
    }

    /// Imposes `order` on the workspace that the problem came from.
    pub fn impose(&self, workspace: &mut Workspace, order: &[u8], up: &mut Up) -> Result<()> {
        let [Some(&bottom), Some(&top)] = [self.indices.first(), self.indices.last()] else { return Ok(()) };
        let levels = workspace.level_of(top)..workspace.level_of(bottom) + 1;
        let variables = self.rearranged(&workspace.diagram.order[levels.clone()], order)?;
        variables.into_iter().zip(levels).try_for_each(|(variable, level)| up.lift(workspace, variable, level))
    }
}
