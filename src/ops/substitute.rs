//! Replacing many variables at once, in BDDs and ADDs.
//!
//! A substitution is an operator of one operand. Its list of replacements enters the cache as a serial number, so the
//! calls of a fixpoint share their results, and whatever lies below the lowest variable that changes is left as it is.

use crate::bdd::support::support;
use crate::bdd::transform::transform;
use crate::{add, bdd};
use kernel::{
    Assembly, CONSTANT_LEVEL, Case, Edge, Error, Fallible, Kind, Level, Manager, Nodes, Operator, Result, Serial, Tag,
    Term, gather,
};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const MIN_PAGE_BYTES: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
pub enum Values {
    Boolean,
    Numbers,
}

/// What takes the place of a variable.
#[derive(Clone, Copy)]
enum Replacement {
    /// The variable with this index.
    Variable(usize),
    Function(Edge),
}

/// Gives the replacement for the variable with an index.
type Replace<'a> = dyn Fn(&Manager, usize) -> Result<Replacement> + Sync + 'a;

struct Substitution<'a> {
    tag: Tag,
    values: Values,
    serial: Serial,
    /// No variable changes from this level down.
    end: Level,
    replace: &'a Replace<'a>,
}

impl Substitution<'_> {
    #[inline(always)]
    fn replacement_at(&self, dd: &Manager, level: Level) -> Result<Replacement> {
        let replacement = (self.replace)(dd, dd.index_at(Kind::Bdd, level) as usize)?;
        if let Replacement::Variable(index) = replacement {
            dd.ensure_variables(Kind::Bdd, index + 1)?;
        }
        Ok(replacement)
    }

    fn condition(&self, dd: &Manager, replacement: Replacement) -> Result<Edge> {
        match (replacement, self.values) {
            (Replacement::Function(f), _) => Ok(f),
            (Replacement::Variable(index), Values::Boolean) => Ok(dd.projection(index)),
            (Replacement::Variable(index), Values::Numbers) => add::variable(dd, index),
        }
    }
}

impl Operator<1> for Substitution<'_> {
    const JOINS: bool = true;
    const AVOIDS_DEPTH_FIRST: bool = true;

    #[inline]
    fn tag(&self) -> Tag {
        self.tag
    }

    #[inline(always)]
    fn parameters(&self) -> [Edge; 2] {
        self.serial.as_parameters()
    }

    #[inline(always)]
    fn terminal_case(&self, _: Nodes, [f]: [Term; 1]) -> Case<1> {
        Case::split([f.regular()], f.edge.is_complement()).unless(f.level >= self.end, f.edge)
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, operands: [Term; 1], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        let replacement = self.replacement_at(dd, level)?;
        if let Replacement::Variable(index) = replacement {
            let target = dd.level_of(Kind::Bdd, index);
            if target < dd.level(Kind::Bdd, high).min(dd.level(Kind::Bdd, low)) {
                return dd.branch_like(Kind::Bdd, &operands, target, high, low);
            }
        }
        let _scope = dd.hold_all([high, low])?;
        let ite = if self.values == Values::Boolean { bdd::logic::ite } else { add::ite::ite };
        ite(dd, self.condition(dd, replacement)?, high, low)
    }

    /// Keeps the result for each node until all its parents have used it. A step may be a large operation, which
    /// would have to be repeated if the cache lost its result.
    fn solve_without_cache(&self, dd: &Manager, [f]: [Edge; 1]) -> Option<Result<Edge>> {
        Some(transform(dd, f, |index, high, low| {
            self.combine(dd, [Term::constant(Edge::ONE)], dd.level_of(Kind::Bdd, index), high, low)
        }))
    }

    fn assembly_at(&self, dd: &Manager, level: Level) -> Result<Assembly> {
        Ok(match self.replacement_at(dd, level)? {
            Replacement::Variable(index) => Assembly::NodeOrJoin(dd.level_of(Kind::Bdd, index)),
            Replacement::Function(_) => Assembly::Join,
        })
    }

    fn join_all(&self, dd: &Manager, level: Level, pairs: &mut [[Edge; 2]]) -> Result<()> {
        let condition = self.condition(dd, self.replacement_at(dd, level)?)?;
        let mut choices = gather(pairs.iter().map(|&[high, low]| [condition, high, low]))?;
        match self.values {
            Values::Boolean => dd.apply_to_all(&bdd::logic::Ite, &mut choices)?,
            Values::Numbers => dd.apply_to_all(&add::ite::Ite, &mut choices)?,
        }
        pairs.iter_mut().zip(choices).for_each(|(pair, [result, ..])| pair[0] = result);
        Ok(())
    }
}

fn rename(dd: &Manager, f: Edge, values: Values, serial: Serial, end: Level, replace: &Replace) -> Result<Edge> {
    let tag =
        if values == Values::Boolean { Tag::bdd(bdd::Op::Permute as u8) } else { Tag::add(add::Op::Permute as u8) };
    dd.apply_levelwise(&Substitution { tag, values, serial, end, replace }, [f])
}

/// The level below the lowest variable that `changes`.
fn end_of_changes(dd: &Manager, changes: impl Fn(usize) -> bool) -> Level {
    dd.order(Kind::Bdd).rposition(|index| changes(index as usize)).map_or(0, |level| level as Level + 1)
}

/// Variables past the end of `partners` stay as they are.
fn partner_in(partners: &[u32], index: usize) -> usize {
    partners.get(index).map_or(index, |&partner| partner as usize)
}

/// `f` with variable `partners[i]` in the place of each variable `i`.
pub fn swap(dd: &Manager, f: Edge, values: Values, partners: Vec<u32>) -> Result<Edge> {
    let list = dd.number(partners, false);
    let end = end_of_changes(dd, |index| partner_in(&list.items, index) != index);
    let result =
        rename(dd, f, values, list.serial, end, &|_, index| Ok(Replacement::Variable(partner_in(&list.items, index))))?;
    dd.keep_number(list).map(|()| result)
}

/// `swap` by the manager's variable map.
pub fn swap_by_map(dd: &Manager, f: Edge) -> Result<Edge> {
    if !dd.has_variable_map() {
        return if dd.node(f).is_constant() { Ok(f) } else { Err(Error::InvalidArgument) };
    }
    let version = dd.order_version.get();
    let known = dd.map_serial.get().filter(|known| known.1 == version);
    let (serial, _, end) =
        known.unwrap_or_else(|| (dd.new_serial(), version, end_of_changes(dd, |index| dd.partner(index) != Ok(index))));
    dd.map_serial.set(Some((serial, version, end)));
    rename(dd, f, Values::Boolean, serial, end, &|dd, index| dd.partner(index).map(Replacement::Variable))
}

/// `f` with variable `target(i)` in the place of each variable `i`, for a client's array at `address`.
///
/// Such an array often ends with the last variable of `f`. The items that an earlier call has read at this address are
/// read ahead, to find that call's results without a traversal. The array may be a shorter one by now, so that is done
/// only within the page of its first item, where it cannot fault and a stray value only costs a cache miss.
pub fn permute(
    dd: &Manager,
    f: Edge,
    values: Values,
    address: usize,
    target: impl Fn(usize) -> Result<i32> + Sync,
) -> Result<Edge> {
    let known = Some(dd.last_permutation.get()).filter(|last| last.0 == address).map_or(0, |last| last.1);
    if address % MIN_PAGE_BYTES + known * size_of::<i32>() > MIN_PAGE_BYTES || dd.node(f).is_constant() {
        return permute_support(dd, f, values, target);
    }
    let list = dd.number(gather((0..known).map(|index| target(index).unwrap_or(-1).max(-1) as u32))?, false);
    let needed = AtomicUsize::new(known);
    let result = rename(dd, f, values, list.serial, CONSTANT_LEVEL, &|_, index| {
        needed.store(needed.load(Relaxed).max(index + 1), Relaxed);
        usize::try_from(target(index)?).map(Replacement::Variable).map_err(|_| Error::InvalidArgument)
    })?;
    dd.last_permutation.set((address, needed.load(Relaxed)));
    // Otherwise results under this number depend on items that are not in the list.
    if needed.into_inner() == known { dd.keep_number(list).map(|()| result) } else { Ok(result) }
}

/// Asks `target` only about the variables of `f`. Calls that agree on those and on their targets share their results.
fn permute_support(
    dd: &Manager,
    f: Edge,
    values: Values,
    target: impl Fn(usize) -> Result<i32> + Sync,
) -> Result<Edge> {
    let target = |index| usize::try_from(target(index)?).map_err(|_| Error::InvalidArgument);
    // The list has pairs of a variable and its target. No target equals its first item, so it is no other list.
    let mut pairs = gather([u32::MAX - 1])?;
    for index in support(dd, &[f])? {
        pairs.room_for(2)?;
        pairs.extend([index as u32, target(index)? as u32]);
    }
    let list = dd.number(pairs, false);
    let result =
        rename(dd, f, values, list.serial, CONSTANT_LEVEL, &|_, index| target(index).map(Replacement::Variable))?;
    dd.keep_number(list).map(|()| result)
}

/// The BDD `f` with the function `vector[i]` in the place of each variable `i`, all at once. An item may be `NULL` unless
/// `f` has that variable.
pub fn vector_compose(dd: &Manager, f: Edge, vector: impl ExactSizeIterator<Item = Edge>) -> Result<Edge> {
    let list = dd.number(gather(vector.map(Edge::bits))?, true);
    let (item, collections) = (|index: usize| Edge::from_bits(list.items[index]), dd.garbage_collections.get());
    let replace = |dd: &Manager, index: usize| match item(index) {
        g if g == dd.projection(index) => Ok(Replacement::Variable(index)),
        g => dd.bdd(dd.pointer(g)).map(Replacement::Function),
    };
    let end = end_of_changes(dd, |index| item(index) != dd.projection(index));
    let tag = Tag::bdd(bdd::Op::VectorCompose as u8);
    let result = dd.apply_levelwise(
        &Substitution { tag, values: Values::Boolean, serial: list.serial, end, replace: &replace },
        [f],
    )?;
    // A collection may have freed an item that `f` does not need, and its number may now be another function's.
    if dd.garbage_collections.get() == collections { dd.keep_number(list).map(|()| result) } else { Ok(result) }
}

/// The permutation that exchanges the variables of each pair.
pub fn exchange(dd: &Manager, pairs: impl Iterator<Item = Result<(usize, usize)>>) -> Result<Vec<u32>> {
    let mut partners = Vec::new();
    partners.room_for(dd.variable_count(Kind::Bdd))?;
    partners.extend(0..dd.variable_count(Kind::Bdd) as u32);
    for pair in pairs {
        let (x, y) = pair?;
        (partners[x], partners[y]) = (y as u32, x as u32);
    }
    Ok(partners)
}
