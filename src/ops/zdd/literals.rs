//! Families as covers, whose sets are products of literals: taking one variable out, and putting it back.
//!
//! Nothing here needs the two literals of a variable to be neighbours in the order, but it is faster if they are.

use super::element::OnElement;
use super::sets::union;
use kernel::{Edge, Kind, Manager, Result};

/// What the elements of a set stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CoverKind {
    /// Each is a variable.
    Unate,
    /// Element `2i` is variable `i`, and `2i + 1` is its complement.
    Binate,
}

/// The products with a variable and those with its complement, both without that literal, and then the others.
pub type Parts = [Edge; 3];

/// The sets of `f` with an element, which is taken out, and those without. Both are held in the caller's scope.
fn take_out(dd: &Manager, f: Edge, element: usize) -> Result<[Edge; 2]> {
    let top = dd.level(Kind::Zdd, f);
    if element >= dd.variable_count(Kind::Zdd) || dd.level_of(Kind::Zdd, element) < top {
        Ok([Edge::ZERO, f])
    } else if dd.level_of(Kind::Zdd, element) == top {
        Ok(dd.children(f))
    } else {
        let with = dd.hold(OnElement::Subset1.apply(dd, f, element)?)?;
        Ok([with, dd.hold(OnElement::Subset0.apply(dd, f, element)?)?])
    }
}

/// Undoes `take_out`. The element is created if need be.
fn put_in(dd: &Manager, element: usize, with: Edge, without: Edge) -> Result<Edge> {
    if with == Edge::ZERO {
        return Ok(without);
    }
    dd.ensure_variables(Kind::Zdd, element + 1)?;
    let level = dd.level_of(Kind::Zdd, element);
    if level < dd.level(Kind::Zdd, with).min(dd.level(Kind::Zdd, without)) {
        return dd.branch(Kind::Zdd, level, with, without);
    }
    let _scope = dd.hold_all([without])?;
    union(dd, OnElement::Change.apply(dd, with, element)?, without)
}

impl CoverKind {
    /// Divides `f`, which the caller holds, by the variable of `element`. The parts last as long as the caller's scope.
    /// A product with both literals is false, and is dropped.
    pub fn split(self, dd: &Manager, f: Edge, element: usize) -> Result<Parts> {
        if self == CoverKind::Unate {
            return take_out(dd, f, element).map(|[with, without]| [with, Edge::ZERO, without]);
        }
        let [with_positive, others] = take_out(dd, f, element & !1)?;
        let [_, positive] = take_out(dd, with_positive, element | 1)?;
        let [negative, neither] = take_out(dd, others, element | 1)?;
        Ok([positive, negative, neither])
    }

    /// Undoes `split`.
    pub fn join(self, dd: &Manager, element: usize, [positive, negative, neither]: Parts) -> Result<Edge> {
        if self == CoverKind::Unate {
            return put_in(dd, element, positive, neither);
        }
        let _scope = dd.hold_all([positive])?;
        put_in(dd, element & !1, positive, put_in(dd, element | 1, negative, neither)?)
    }
}
