//! Choosing a given number of a function's minterms, or those that agree on some variables.

use super::probability::signatures;
use crate::bdd::cube::from_literals;
use crate::bdd::graph::{Graph, TRUE};
use crate::bdd::literals::{Literal, prefixed};
use crate::bdd::logic::{and, ite, or};
use crate::bdd::recursion::{deeper, poll_periodically};
use kernel::{Edge, Error, Fallible, Kind, Level, Manager, Result, filled, gather};

/// A BDD with its numbers of minterms over some variables. A number too large for a double is infinite.
struct MintermCounts {
    graph: Graph,
    /// The levels of the variables, without repeats, from the top down.
    levels: Vec<Level>,
    /// For each arc, its minterms over the variables from its own down, and how many variables those are.
    counts: Vec<(f64, usize)>,
}

/// Converts a number of minterms over `own` variables to one over `variables`.
fn widen((minterms, own): (f64, usize), variables: usize) -> f64 {
    if minterms == 0.0 { 0.0 } else { minterms * 2f64.powi((variables - own) as i32) }
}

impl MintermCounts {
    /// Fails unless the variables cover the support of `f`, and `f` has `wanted` minterms over them.
    fn of(dd: &Manager, f: Edge, indices: &[usize], wanted: f64) -> Result<MintermCounts> {
        let graph = Graph::of_bdd(dd, f)?;
        let mut levels = gather(indices.iter().map(|&index| dd.level_of(Kind::Bdd, index)))?;
        levels.sort_unstable();
        levels.dedup();
        if graph.inner_nodes().any(|node| levels.binary_search(&graph.level(node)).is_err()) {
            return Err(Error::InvalidArgument);
        }
        let counts = graph.bottom_up(
            |leaf| (f64::from(leaf == Edge::ONE), 0),
            |arc, [high, low]| {
                let below = levels.len() - levels.partition_point(|&level| level <= graph.level(arc));
                (widen(high, below) + widen(low, below), below + 1)
            },
        )?;
        let counted = MintermCounts { graph, levels, counts };
        let is_possible = wanted.fract() == 0.0 && (0.0..=counted.count(counted.graph.root, 0)).contains(&wanted);
        if is_possible { Ok(counted) } else { Err(Error::InvalidArgument) }
    }

    /// The minterms of `arc` at the end of a path that fixes `depth` of the variables.
    fn count(&self, arc: usize, depth: usize) -> f64 {
        widen(self.counts[arc], self.levels.len() - depth)
    }
}

/// `wanted` of the minterms of `f` over the variables `indices`, with few new nodes. `on_branch` learns the levels at
/// which the choice was divided.
pub fn split_off(
    dd: &Manager,
    f: Edge,
    indices: &[usize],
    wanted: f64,
    mut on_branch: impl FnMut(Level),
) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let counted = MintermCounts::of(dd, f, indices, wanted)?;
    let graph = &counted.graph;
    // On the way down, one child is taken whole or left out, and the rest of the number is sought in the other.
    let (mut path, mut arc, mut wanted) = (Vec::new(), graph.root, wanted);
    while !graph.is_leaf(arc) && wanted > 0.0 && wanted < counted.count(arc, path.len()) {
        let children = graph.children(arc);
        let counts = children.map(|child| counted.count(child, path.len() + 1));
        let whole = (0..2).find(|&side| counts[side] == wanted).or((0..2).find(|&side| counts[side] < wanted));
        // If both children have enough minterms, prefer true, which costs the fewest nodes, and else the one with
        // fewer.
        let best = children.iter().position(|&child| child == TRUE).unwrap_or(usize::from(counts[0] >= counts[1]));
        let side = whole.map_or(best, |whole| 1 - whole);
        wanted -= whole.map_or(0.0, |whole| counts[whole]);
        path.try_push((graph.level(arc), side, whole.map_or(Edge::FALSE, |whole| graph.edge(children[whole]))))?;
        arc = children[side];
    }
    let variable = |level: Level| dd.projection(dd.index_at(Kind::Bdd, level) as usize);
    let mut result = graph.edge(arc);
    if wanted < counted.count(arc, path.len()) {
        // The path has ended in true. Read the variables off the path as a number, and take its `wanted` highest
        // values.
        result = Edge::FALSE;
        let is_free = |level: &&Level| path.binary_search_by_key(*level, |step| step.0).is_err();
        // Each factor of 2 in `wanted` needs one variable less. Using only the lowest variables avoids second copies
        // of the nodes on the path.
        let mut bits = counted.levels.len() - path.len();
        while bits > 0 && wanted % 2.0 == 0.0 {
            (bits, wanted) = (bits - 1, wanted / 2.0);
        }
        for &level in counted.levels.iter().rev().filter(is_free).take(bits) {
            let is_odd = wanted % 2.0 == 1.0;
            wanted = (wanted / 2.0).floor();
            result = if is_odd { or(dd, variable(level), result)? } else { and(dd, variable(level), result)? };
        }
    }
    for &(level, side, other) in path.iter().rev() {
        on_branch(level);
        result = ite(dd, variable(level).not_if(side == 1), result, other)?;
    }
    Ok(result)
}

/// `wanted` different minterms of `f` over the variables `indices`, spread over its paths by their sizes.
pub fn sample(dd: &Manager, f: Edge, indices: &[usize], wanted: usize) -> Result<Vec<Edge>> {
    let _scope = dd.hold_all([f])?;
    let counted = MintermCounts::of(dd, f, indices, wanted as f64)?;
    let mut sampler = Sampler { dd, counted: &counted, path: Vec::new(), minterms: Vec::new() };
    sampler.distribute(counted.graph.root, wanted)?;
    Ok(sampler.minterms)
}

struct Sampler<'a> {
    dd: &'a Manager,
    counted: &'a MintermCounts,
    path: Vec<Literal>,
    /// The minterms drawn so far. They are held until the call ends.
    minterms: Vec<Edge>,
}

impl Sampler<'_> {
    fn distribute(&mut self, arc: usize, wanted: usize) -> Result<()> {
        if wanted == 0 {
            return Ok(());
        }
        if self.counted.graph.is_leaf(arc) {
            return self.draw_from_path(wanted);
        }
        let children = self.counted.graph.children(arc);
        let [high, low] = children.map(|child| self.counted.count(child, self.path.len() + 1).min(f64::MAX / 2.0));
        let of_high = (wanted as f64 * (high / (high + low))).round() as usize;
        for (side, share) in [of_high, wanted - of_high].into_iter().enumerate() {
            self.path.try_push((self.counted.graph.level(arc), side))?;
            deeper(|| self.distribute(children[side], share))?;
            self.path.pop();
        }
        Ok(())
    }

    /// Draws `wanted` minterms from the cube of the current path. Its first free variables count up from a random
    /// start, which makes the minterms distinct. The rest are random.
    fn draw_from_path(&mut self, wanted: usize) -> Result<()> {
        let (dd, counter_bits) = (self.dd, wanted.next_power_of_two().ilog2() as usize);
        let start = dd.random.draw() as usize;
        for number in start..start + wanted {
            let (mut path, mut counter) = (self.path.iter().peekable(), (0..counter_bits).map(|bit| number >> bit & 1));
            let literals =
                gather(self.counted.levels.iter().map(|&level| match path.next_if(|literal| literal.0 == level) {
                    Some(&literal) => literal,
                    None => (level, counter.next().unwrap_or_else(|| dd.random.draw() as usize >> 5 & 1)),
                }))?;
            self.minterms.try_push(dd.hold(prefixed(dd, &literals, Edge::ONE)?)?)?;
            poll_periodically(dd, self.minterms.len())?;
        }
        Ok(())
    }
}

/// The part of `f` where the variables `mask` have one set of values: each the value with more minterms, as far as
/// a path to true allows.
pub fn fix_variables(dd: &Manager, f: Edge, mask: &[usize]) -> Result<Edge> {
    let _scope = dd.hold_all([f])?;
    let signatures = signatures(dd, f)?;
    let mut values = filled(dd.variable_count(Kind::Bdd), true)?;
    mask.iter().for_each(|&index| values[index] = signatures[index] >= signatures[signatures.len() - 1]);
    let mut rest = f;
    while !dd.node(rest).is_constant() {
        let (value, [high, low]) = (&mut values[dd.node(rest).index() as usize], dd.children(rest));
        *value = low == Edge::FALSE || *value && high != Edge::FALSE;
        rest = if *value { high } else { low };
    }
    if rest != Edge::ONE {
        return Err(Error::InvalidArgument);
    }
    and(dd, f, from_literals(dd, mask.iter().map(|&index| (index, values[index])))?)
}
