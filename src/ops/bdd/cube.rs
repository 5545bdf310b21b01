//! Cubes: building them, taking them apart, and finding them in a function.

use super::Op;
use super::logic::and;
use kernel::{Edge, Error, Fallible, Kind, Manager, Node, Result, Tag, filled, gather, prefetch};
use std::hint::select_unpredictable;

/// In an array of variable values, a variable that the cube leaves open.
pub const FREE: i32 = 2;

/// Whether `f` is false as a BDD, or 0 as an ADD.
pub fn is_zero(f: Edge) -> bool {
    f == Edge::FALSE || f == Edge::ZERO
}

/// Shows `visit` the index and value of each literal, top down, and returns whether `cube` is a cube.
/// `is_false` says which edges end a path.
pub fn read_literals(
    dd: &Manager,
    mut cube: Edge,
    is_false: impl Fn(Edge) -> bool,
    mut visit: impl FnMut(usize, bool),
) -> bool {
    while !dd.node(cube).is_constant() {
        let [high, low] = dd.children(cube);
        if !is_false(high) && !is_false(low) {
            return false;
        }
        visit(dd.node(cube).index() as usize, is_false(low));
        cube = if is_false(low) { high } else { low };
    }
    cube == Edge::ONE
}

/// Whether `cube` is a product of variables whose else-edges all lead to `zero`.
pub fn is_positive(dd: &Manager, cube: Edge, zero: Edge) -> bool {
    // The answer is cached, because a fixpoint computation passes the same long cube again and again.
    dd.is_known_or(Tag::bdd(Op::IsCube as u8), [cube, zero], || {
        let mut all_positive = true;
        read_literals(dd, cube, |f| f == zero, |_, value| all_positive &= value) && all_positive
    })
}

/// Multiplies `factors` with `join`, from the bottom of the order up, so that each literal adds just one node.
pub fn product(dd: &Manager, factors: &[Edge], join: impl Fn(Edge, Edge) -> Result<Edge>) -> Result<Edge> {
    let _scope = dd.scope();
    let mut factors = gather(factors.iter().copied())?;
    factors.iter().try_for_each(|&factor| dd.hold(factor).map(drop))?;
    factors.sort_unstable_by_key(|&factor| dd.level(Kind::Bdd, factor));
    factors.into_iter().try_rfold(Edge::ONE, |below, factor| join(factor, below))
}

pub fn conjunction(dd: &Manager, factors: &[Edge]) -> Result<Edge> {
    product(dd, factors, |f, below| match dd.level(Kind::Bdd, f) {
        level if level >= dd.level(Kind::Bdd, below) => and(dd, f, below),
        level => match dd.children(f) {
            [Edge::ONE, Edge::FALSE] => dd.branch(Kind::Bdd, level, below, Edge::FALSE),
            [Edge::FALSE, Edge::ONE] => dd.branch(Kind::Bdd, level, Edge::FALSE, below),
            _ => and(dd, f, below),
        },
    })
}

/// The cube of these variables and values. Variables are created as needed.
pub fn from_literals(dd: &Manager, literals: impl IntoIterator<Item = (usize, bool)>) -> Result<Edge> {
    let mut factors = Vec::new();
    literals.into_iter().try_for_each(|(index, value)| factors.try_push(dd.variable(index)?.not_if(!value)))?;
    conjunction(dd, &factors)
}

/// Shows `visit` the index and the value of each variable on a random path to true.
#[inline(always)]
pub fn follow_random_path(dd: &Manager, f: Edge, mut visit: impl FnMut(usize, bool)) -> Result<()> {
    let (mut node, mut is_negated, one) = (dd.node(f), f.is_complement(), dd.node(Edge::ONE));
    dd.random.with(
        #[inline(always)]
        |random| {
            while let Some([high, low]) = node.child_nodes() {
                [high.0, low.0].into_iter().for_each(|child| prefetch(child));
                let is_false = |(child, mark): (&Node, bool)| std::ptr::eq(child, one) && mark != is_negated;
                // Bit 13, so that a seed picks the path that it picks in CUDD.
                let value = is_false(low) || !is_false(high) && random.next() >> 13 & 1 != 0;
                visit(node.index() as usize, value);
                node = select_unpredictable(value, high.0, low.0);
                is_negated ^= !value & low.1;
            }
        },
    );
    if std::ptr::eq(node, one) && !is_negated { Ok(()) } else { Err(Error::InvalidArgument) }
}

/// The value of each variable on a random path to true.
pub fn pick(dd: &Manager, f: Edge) -> Result<Vec<i32>> {
    let mut values = filled(dd.variable_count(Kind::Bdd), FREE)?;
    follow_random_path(dd, f, |index, value| values[index] = value.into())?;
    Ok(values)
}

/// A random minterm of `f` over the variables with these indices.
pub fn pick_minterm(dd: &Manager, f: Edge, indices: &[usize]) -> Result<Edge> {
    let mut values = pick(dd, f)?;
    for &index in indices {
        if values[index] == FREE {
            values[index] = dd.random.draw() >> 5 & 1;
        }
    }
    from_literals(dd, indices.iter().map(|&index| (index, values[index] == 1)))
}

/// The constant that `f` takes where `is_set` gives the variables' values.
#[inline(always)]
pub fn evaluate(dd: &Manager, f: Edge, is_set: impl Fn(usize) -> bool) -> Edge {
    let (leaf, is_negated) = dd.node(f).follow(is_set);
    dd.edge_to(leaf).not_if(is_negated != f.is_complement())
}
