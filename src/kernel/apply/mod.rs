//! The apply driver. An operator states its terminal cases and how to combine two cofactors' results; the driver
//! runs it depth-first with the cache, and level by level once it proves large.

mod depth_first;
mod levelwise;
mod queues;

use super::{CONSTANT_LEVEL, Edge, Error, Kind, Level, Manager, Result, Tag};
use std::cell::Cell;

/// An operand together with its level, which its parent knows without touching it.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub edge: Edge,
    pub level: Level,
}

impl Term {
    pub const fn constant(edge: Edge) -> Term {
        Term { edge, level: CONSTANT_LEVEL }
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.level == CONSTANT_LEVEL
    }

    #[inline(always)]
    pub fn not_if(self, negate: bool) -> Term {
        Term { edge: self.edge.not_if(negate), level: self.level }
    }

    #[inline(always)]
    pub fn regular(self) -> Term {
        Term { edge: self.edge.regular(), level: self.level }
    }

    /// Puts the operands of a commutative operator in one order, so that both orders share a cache entry.
    #[inline(always)]
    pub fn sorted(f: Term, g: Term) -> [Term; 2] {
        let pack = |term: Term| u64::from(term.edge.bits()) << 32 | u64::from(term.level);
        let unpack = |bits: u64| Term { edge: Edge::from_bits((bits >> 32) as u32), level: bits as Level };
        let (f, g) = (pack(f), pack(g));
        [std::hint::select_unpredictable(f < g, f, g), std::hint::select_unpredictable(f < g, g, f)].map(unpack)
    }
}

pub enum Step<const N: usize> {
    Done(Edge),
    /// Split these operands, and complement the result if the flag is set.
    Split([Term; N], bool),
}

pub trait Operator<const N: usize> {
    const KIND: Kind = Kind::Bdd;
    /// May run level by level. Such an operator keeps the default `short_cut` and `combine`.
    const LEVELWISE: bool = false;
    /// `simplify` makes nodes.
    const CREATES: bool = false;
    /// The last operand is a positive cube: at its level, both branches go on with the rest of it.
    const HAS_CUBE: bool = false;
    /// Stops at the time limit. A yes-or-no question does not, as C has no way to learn that it failed.
    const INTERRUPTIBLE: bool = true;

    fn tag(&self) -> Tag;

    /// Settles a terminal case, or brings the operands to their normal form.
    fn simplify(&self, dd: &Manager, operands: [Term; N]) -> Result<Step<N>>;

    /// Whether the else-branch can be left out.
    #[inline(always)]
    fn short_cut(&self, _operands: [Term; N], _level: Level, _high: Edge) -> bool {
        false
    }

    /// The result after a short cut.
    #[inline(always)]
    fn conclude(&self, _dd: &Manager, _level: Level, high: Edge) -> Result<Edge> {
        Ok(high)
    }

    #[inline(always)]
    fn combine(&self, dd: &Manager, _operands: [Term; N], level: Level, high: Edge, low: Edge) -> Result<Edge> {
        dd.branch(Self::KIND, level, high, low)
    }
}

pub struct Driver {
    /// Cache misses after which an operation goes level by level.
    threshold: Cell<u32>,
    /// Cache misses until the limits are polled.
    until_poll: Cell<u32>,
    depth: Cell<u32>,
    scratch: Cell<levelwise::Scratch>,
}

impl Default for Driver {
    fn default() -> Driver {
        Driver { threshold: Cell::new(2000), until_poll: Cell::new(1), depth: Cell::new(0), scratch: Cell::default() }
    }
}

#[inline(always)]
fn top_level<const N: usize>(operands: [Term; N]) -> Level {
    operands.iter().fold(CONSTANT_LEVEL, |top, operand| top.min(operand.level))
}

impl Manager {
    #[inline(always)]
    pub fn term(&self, kind: Kind, edge: Edge) -> Term {
        Term { edge, level: self.level(kind, edge) }
    }

    /// The then- and else-cofactors of an inner node.
    #[inline(always)]
    pub fn child_terms(&self, kind: Kind, f: Edge) -> [Term; 2] {
        let (edges, slots) = (self.children(f), self.node(f).child_slots());
        [0, 1].map(|side| Term { edge: edges[side], level: self.level_of_slot(kind, slots[side]) })
    }

    /// The operands of the then- and the else-branch at `level`.
    #[inline(always)]
    fn split<O: Operator<N>, const N: usize>(&self, operands: [Term; N], level: Level) -> [[Term; N]; 2] {
        let mut branches = [operands; 2];
        for (i, operand) in operands.into_iter().enumerate() {
            let is_cube = O::HAS_CUBE && i == N - 1;
            if operand.level == level {
                let [high, low] = self.child_terms(O::KIND, operand.edge);
                (branches[0][i], branches[1][i]) = (high, if is_cube { high } else { low });
            } else if O::KIND == Kind::Zdd && !is_cube {
                branches[0][i] = Term::constant(Edge::ZERO);
            }
        }
        branches
    }

    /// Applies `op`. The operands are held meanwhile; the result is not.
    #[inline]
    pub fn apply<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Result<Edge> {
        let _scope = self.hold_all(operands)?;
        let (operands, negate) = match op.simplify(self, operands.map(|edge| self.term(O::KIND, edge)))? {
            Step::Done(result) => return Ok(result),
            Step::Split(operands, negate) => (operands, negate),
        };
        let budget = if O::LEVELWISE { self.driver.threshold.get() } else { u32::MAX };
        let result = match depth_first::solve(self, op, operands, budget) {
            Err(Error::SwitchStrategy) if O::LEVELWISE => self.apply_to_large(op, operands),
            result => result,
        };
        Ok(result?.not_if(negate))
    }

    #[inline(never)]
    fn apply_to_large<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Term; N]) -> Result<Edge> {
        // Taken out, so that an operation which a callback starts gets its own.
        let mut scratch = self.driver.scratch.take();
        let result = levelwise::solve(self, op, operands, &mut scratch);
        match result {
            // Depth-first needs no queues, and can stop at the very node that reaches a limit.
            Err(Error::SwitchStrategy | Error::OutOfMemory(_) | Error::MemoryLimit) => {
                drop(scratch);
                depth_first::solve(self, op, operands, u32::MAX)
            }
            _ => {
                if self.maxmemhard.get() == usize::MAX {
                    self.driver.scratch.set(scratch);
                }
                result
            }
        }
    }

    pub fn levelwise_threshold(&self) -> u32 {
        self.driver.threshold.get()
    }

    /// 0 runs every operation level by level that can be; `u32::MAX` none.
    pub fn set_levelwise_threshold(&self, misses: u32) {
        self.driver.threshold.set(misses);
    }

    /// Gives back the memory that large operations keep for the next one.
    pub fn drop_scratch(&self) {
        self.driver.scratch.take();
    }
}
