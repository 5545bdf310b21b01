//! Hamming distances.

use crate::bdd::literals::prefixed;
use crate::bdd::recursion::{Memo, deeper, level, poll_periodically, split};
use kernel::{Edge, Fallible, Manager, Result};

/// The distance from the point that `is_set` gives to the nearest point where `f` is neither false nor the
/// background. It is at most `bound`.
pub fn distance_to_point(dd: &Manager, f: Edge, is_set: impl Fn(usize) -> bool, bound: i32) -> Result<i32> {
    let (mut seen, mut frontier) = (Memo::new(dd), Vec::new());
    frontier.try_push(f)?;
    for distance in 0..bound {
        if frontier.is_empty() {
            break;
        }
        for mut f in std::mem::take(&mut frontier) {
            while !dd.node(f).is_constant() && seen.get(f).is_none() {
                seen.set(f, ())?;
                let (children, side) = (dd.children(f), usize::from(!is_set(dd.node(f).index() as usize)));
                frontier.try_push(children[1 - side])?;
                f = children[side];
            }
            if dd.node(f).is_constant() && f != Edge::FALSE && dd.pointer(f) != dd.background.get() {
                return Ok(distance);
            }
        }
    }
    Ok(bound)
}

/// A cube of `f` whose points are all as near to `g` as any, and that distance. `None` if either is false.
pub fn closest_cube(dd: &Manager, f: Edge, g: Edge) -> Result<Option<(Edge, i32)>> {
    let _scope = dd.hold_all([f, g])?;
    ClosestCubeSearch { dd, known: Memo::new(dd) }.search(f, g, i32::MAX)
}

#[derive(Clone, Copy)]
enum Outcome {
    /// The closest cube, which is held until the call ends, and its distance.
    Found(Edge, i32),
    FurtherThan(i32),
}

struct ClosestCubeSearch<'a> {
    dd: &'a Manager,
    known: Memo<[Edge; 2], Outcome>,
}

impl ClosestCubeSearch<'_> {
    /// Like `closest_cube`, but gives `None` if the distance is more than `bound`.
    fn search(&mut self, f: Edge, g: Edge, bound: i32) -> Result<Option<(Edge, i32)>> {
        if f == Edge::FALSE || g == Edge::FALSE || bound < i32::from(f == !g) {
            return Ok(None);
        }
        if [f, g] == [Edge::ONE; 2] {
            return Ok(Some((Edge::ONE, 0)));
        }
        match self.known.get([f, g]) {
            Some(Outcome::Found(cube, distance)) => return Ok((distance <= bound).then_some((cube, distance))),
            Some(Outcome::FurtherThan(tried)) if bound <= tried => return Ok(None),
            _ => {}
        }
        poll_periodically(self.dd, self.known.len() + 1)?;
        let found = deeper(|| self.compare_branches(f, g, bound))?;
        self.known.set([f, g], found.map_or(Outcome::FurtherThan(bound), |(cube, far)| Outcome::Found(cube, far)))?;
        Ok(found)
    }

    fn compare_branches(&mut self, f: Edge, g: Edge, bound: i32) -> Result<Option<(Edge, i32)>> {
        let dd = self.dd;
        let (top, fs, gs) = split(dd, f, g)?;
        let high = self.search(fs[0], gs[0], bound)?;
        let low = self.search(fs[1], gs[1], high.map_or(bound, |(_, distance)| distance))?;
        // With each cube goes the side of `f` that it is from, unless it serves both.
        let mut best = match (high, low) {
            (Some(both), _) if high == low => Some((both, None)),
            (Some(high), low) if low.is_none_or(|low| high.1 <= low.1) => Some((high, Some(0))),
            _ => low.map(|low| (low, Some(1))),
        };
        if level(dd, f) == level(dd, g) {
            for side in 0..2 {
                let allowed = best.map_or(bound, |((_, distance), _)| distance - 1);
                if let Some((cube, distance)) = self.search(fs[side], gs[1 - side], allowed - 1)? {
                    best = Some(((cube, distance + 1), Some(side)));
                }
            }
        }
        let Some(((cube, distance), side)) = best else { return Ok(None) };
        Ok(Some((dd.hold(prefixed(dd, side.map(|side| (top, side)).as_slice(), cube)?)?, distance)))
    }
}
