//! Conjunction and quantification that give up below a depth of recursion.

use crate::bdd::compare::leq;
use crate::bdd::quantify::exists;
use crate::bdd::recursion::{Memo, cofactors, deeper, level, poll_periodically, split};
use kernel::{Edge, Kind, Manager, Result};

/// A subset, or a superset if `is_upper`, of the conjunction of `f` and `g` with `cube` quantified away.
pub fn clipped_and_exists(dd: &Manager, [f, g, cube]: [Edge; 3], depth: u32, is_upper: bool) -> Result<Edge> {
    let _scope = dd.hold_all([f, g, cube])?;
    Clipper { dd, known: Memo::new(dd) }.solve([f, g, cube], depth, is_upper)
}

struct Clipper<'a> {
    dd: &'a Manager,
    /// The results so far, each held until the call ends. They stay out of the manager's cache, as a later call may
    /// allow more depth.
    known: Memo<([Edge; 3], bool), Edge>,
}

impl Clipper<'_> {
    fn solve(&mut self, [f, g, cube]: [Edge; 3], depth: u32, is_upper: bool) -> Result<Edge> {
        let (dd, f, g) = (self.dd, f.min(g), f.max(g));
        if f == Edge::FALSE || f == !g {
            return Ok(Edge::FALSE);
        }
        if f == Edge::ONE || f == g {
            return if cube == Edge::ONE { Ok(g) } else { dd.hold(exists(dd, g, cube)?) };
        }
        let (top, fs, gs) = split(dd, f, g)?;
        if depth == 0 {
            return if cube == Edge::ONE {
                self.approximate_and(f, g, is_upper)
            } else {
                Ok(Edge::ONE.not_if(!is_upper))
            };
        }
        let key = ([f, g, cube], is_upper);
        if let Some(known) = self.known.get(key) {
            return Ok(known);
        }
        poll_periodically(dd, self.known.len() + 1)?;
        let mut next = |operands, is_upper| deeper(|| self.solve(operands, depth - 1, is_upper));
        if level(dd, cube) < top {
            return next([f, g, dd.children(cube)[0]], is_upper);
        }
        let rest = cofactors(dd, cube, top)[0];
        let high = next([fs[0], gs[0], rest], is_upper)?;
        let result = if rest == cube {
            dd.branch(Kind::Bdd, top, high, next([fs[1], gs[1], rest], is_upper)?)?
        } else if high == Edge::ONE {
            high
        } else {
            let low = next([fs[1], gs[1], rest], is_upper)?;
            !next([!high, !low, Edge::ONE], !is_upper)?
        };
        self.known.set(key, dd.hold(result)?)
    }

    /// The exact conjunction if that needs no new node. Otherwise true for an upper bound, and false for a lower one.
    fn approximate_and(&self, f: Edge, g: Edge, is_upper: bool) -> Result<Edge> {
        for (part, whole) in [(f, g), (g, f)] {
            if leq(self.dd, part, whole)? {
                return Ok(part);
            }
        }
        Ok(Edge::ONE.not_if(!is_upper || leq(self.dd, f, !g)?))
    }
}
