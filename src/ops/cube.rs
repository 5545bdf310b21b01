//! Cubes: building them, taking them apart, and finding them in a function.

use super::bdd::logic::and;
use crate::kernel::{Edge, Error, Fallible, Kind, Manager, Result, filled, gather};

/// In an array of variable values, a variable that the cube leaves open.
pub const FREE: i32 = 2;

/// False, as a BDD or as an ADD.
pub fn is_nothing(f: Edge) -> bool {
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

/// Whether `cube` is a product of variables whose else-edges all lead to `nothing`.
pub fn is_positive(dd: &Manager, cube: Edge, nothing: Edge) -> bool {
    let mut all_positive = true;
    read_literals(dd, cube, |f| f == nothing, |_, value| all_positive &= value) && all_positive
}

/// Folds `factors` with `join`, lowest first, which for literals adds one node a step.
pub fn product(dd: &Manager, factors: &[Edge], join: impl Fn(Edge, Edge) -> Result<Edge>) -> Result<Edge> {
    let _scope = dd.scope();
    let mut factors = gather(factors.iter().copied())?;
    factors.iter().try_for_each(|&factor| dd.hold(factor).map(drop))?;
    factors.sort_unstable_by_key(|&factor| dd.level(Kind::Bdd, factor));
    factors.into_iter().try_rfold(Edge::ONE, |below, factor| join(factor, below))
}

pub fn conjunction(dd: &Manager, factors: &[Edge]) -> Result<Edge> {
    product(dd, factors, |f, g| and(dd, f, g))
}

/// The cube of these variables and values. Variables are created as needed.
pub fn from_literals(dd: &Manager, literals: impl IntoIterator<Item = (usize, bool)>) -> Result<Edge> {
    let mut factors = Vec::new();
    literals.into_iter().try_for_each(|(index, value)| factors.try_push(dd.variable(index)?.not_if(!value)))?;
    conjunction(dd, &factors)
}

/// The value of each variable on a random path to true.
pub fn pick(dd: &Manager, mut f: Edge) -> Result<Vec<i32>> {
    let mut values = filled(dd.variable_count(Kind::Bdd), FREE)?;
    while !dd.node(f).is_constant() {
        let [high, low] = dd.children(f);
        // Bit 13, so that a seed picks the path that it picks in CUDD.
        let value = low == Edge::FALSE || high != Edge::FALSE && dd.random() >> 13 & 1 != 0;
        values[dd.node(f).index() as usize] = value.into();
        f = if value { high } else { low };
    }
    if f == Edge::ONE { Ok(values) } else { Err(Error::InvalidArgument) }
}

/// A random minterm of `f` over the variables with these indices.
pub fn pick_minterm(dd: &Manager, f: Edge, indices: &[usize]) -> Result<Edge> {
    let mut values = pick(dd, f)?;
    for &index in indices {
        if values[index] == FREE {
            values[index] = dd.random() >> 5 & 1;
        }
    }
    from_literals(dd, indices.iter().map(|&index| (index, values[index] == 1)))
}

/// The constant that `f` takes where `is_set` gives the variables' values.
pub fn evaluate(dd: &Manager, mut f: Edge, is_set: impl Fn(usize) -> bool) -> Edge {
    while !dd.node(f).is_constant() {
        f = dd.children(f)[usize::from(!is_set(dd.node(f).index() as usize))];
    }
    f
}

/// The paths of a BDD or ADD that end neither in false nor in the background, or those of a ZDD that end in 1.
/// Else-branches come first.
pub struct Paths {
    /// The current path: 0, 1 or `FREE` for each variable.
    pub values: Vec<i32>,
    /// The inner nodes on it.
    trail: Vec<Edge>,
    start: Option<Edge>,
    kind: Kind,
}

impl Paths {
    pub fn new(dd: &Manager, f: Edge) -> Result<Paths> {
        Paths::of_kind(dd, Kind::Bdd, f)
    }

    pub fn of_kind(dd: &Manager, kind: Kind, f: Edge) -> Result<Paths> {
        let (count, mut trail) = (dd.variable_count(kind), Vec::new());
        trail.room_for(count)?;
        Ok(Paths { values: filled(count, FREE)?, trail, start: Some(f), kind })
    }

    /// Moves to the next path and returns the value at its end.
    pub fn advance(&mut self, dd: &Manager) -> Option<f64> {
        loop {
            let mut f = self.start.take().or_else(|| self.next_branch(dd))?;
            while !dd.node(f).is_constant() {
                self.values[dd.node(f).index() as usize] = 0;
                self.trail.push(f);
                f = dd.children(f)[1];
            }
            let skipped = if self.kind == Kind::Zdd { &dd.zero } else { &dd.background };
            if f != Edge::FALSE && dd.pointer(f) != skipped.get() {
                return Some(dd.value(f));
            }
        }
    }

    /// Backs up to the last node whose then-branch is still to come.
    fn next_branch(&mut self, dd: &Manager) -> Option<Edge> {
        while let Some(&f) = self.trail.last() {
            let value = &mut self.values[dd.node(f).index() as usize];
            if *value == 0 {
                *value = 1;
                return Some(dd.children(f)[0]);
            }
            *value = FREE;
            self.trail.pop();
        }
        None
    }
}
