//! What is left to order once a set of variables is on top.
//!
//! The *cut* of a set is the distinct cofactors that remain when its variables are assigned. Putting x next costs a
//! node for each of them that depends on x. Cuts are not kept: sets are visited in ascending order, so each shares most
//! of its assignments with the one before.

use super::problem::{MAX_VARIABLES, Problem, Set, lowest_bits, members};
use super::store::{Function, Store};
use crate::parallel::Poll;
use kernel::processor::with_bit_counting;
use kernel::{Edge, Error, Fallible, Kind, Result, gather};

/// A store starts afresh beyond this size, unless the problem itself takes a good part of that.
const COMFORTABLE_BYTES: usize = 1 << 30;
/// If the memory limit makes it do so sooner than this, the search would only crawl.
const MIN_VISITS_PER_STORE: u64 = 1000;

/// Each bit of the index as a byte.
const SPREAD: [u64; 256] = {
    let (mut table, mut bits) = ([0; 256], 1);
    while bits < 256 {
        table[bits] = table[bits >> 1] << 8 | bits as u64 & 1;
        bits += 1;
    }
    table
};

/// For each of the lowest `variables`, how many of `functions` depend on it.
fn count_dependents(functions: &[Function], variables: usize) -> [u32; MAX_VARIABLES] {
    let mut counts = [0; MAX_VARIABLES];
    for (byte, counts) in counts.chunks_mut(8).enumerate().take(variables.div_ceil(8)) {
        for chunk in functions.chunks(u8::MAX.into()) {
            let sums: u64 = chunk.iter().map(|f| SPREAD[usize::from((f.support >> (8 * byte)) as u8)]).sum();
            counts.iter_mut().zip(sums.to_le_bytes()).for_each(|(count, sum)| *count += u32::from(sum));
        }
    }
    counts
}

/// One thread's view of a problem.
pub struct Explorer {
    store: Store,
    max_bytes: usize,
    restart_bytes: usize,
    visits: u64,
    /// The variables that `restrict` has left.
    kept: Set,
    placed: Set,
    /// The cuts after assigning none, one, two and so on of `placed`, back to back.
    cuts: Vec<Function>,
    /// Where each starts, and where the last ends.
    starts: Vec<usize>,
    scratch: Vec<Function>,
}

impl Explorer {
    pub fn new(problem: &Problem, max_bytes: usize, poll: &mut Poll) -> Result<Explorer> {
        let store = Store::new(problem, max_bytes, poll)?;
        let cuts = gather(problem.roots.iter().map(|&root| store.function(root)))?;
        let restart_bytes = COMFORTABLE_BYTES.max(8 * store.bytes()).min(max_bytes / 2);
        let starts = gather([0, cuts.len()])?;
        Ok(Explorer {
            store,
            max_bytes,
            restart_bytes,
            visits: 0,
            kept: Set::MAX,
            placed: 0,
            starts,
            cuts,
            scratch: Vec::new(),
        })
    }

    /// Sets each variable outside `kept` to the constant that leaves more nodes of `kept`, or else more nodes at all.
    pub fn restrict(&mut self, problem: &Problem, kept: Set, poll: &mut Poll) -> Result<()> {
        let mut roots = gather(problem.roots.iter().copied())?;
        for x in (0..problem.variable_count()).rev().filter(|x| kept >> x & 1 == 0) {
            let mut sides = [Vec::new(), Vec::new()];
            for &root in &roots {
                sides
                    .iter_mut()
                    .zip(self.store.cofactors(root, x, poll)?)
                    .try_for_each(|(side, f)| side.try_push(f))?;
            }
            let mut scores = [(0, 0); 2];
            for (side, score) in sides.iter().zip(&mut scores) {
                let functions = gather(side.iter().map(|&f| self.store.function(f)))?;
                let size = self.store.size(&functions, &mut self.scratch, poll)?;
                *score = (self.scratch[..size].iter().filter(|f| kept >> f.support.ilog2() & 1 != 0).count(), size);
            }
            roots = std::mem::take(&mut sides[usize::from(scores[1] > scores[0])]);
        }
        self.cuts = gather(roots.into_iter().map(|root| self.store.function(root)).filter(|f| f.support != 0))?;
        self.cuts.sort_unstable_by_key(|f| f.node);
        self.cuts.dedup_by_key(|f| f.node);
        (self.starts, self.placed, self.kept) = (gather([0, self.cuts.len()])?, 0, kept);
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes()
    }

    fn span(&self) -> std::ops::Range<usize> {
        self.starts[self.starts.len() - 2]..self.starts[self.starts.len() - 1]
    }

    fn cut(&self) -> &[Function] {
        &self.cuts[self.span()]
    }

    /// Makes `placed` the set on top. Variables are assigned from the top down, which keeps the cuts on the way small.
    pub fn visit(&mut self, problem: &Problem, placed: Set, poll: &mut Poll) -> Result<()> {
        if self.store.bytes() > self.restart_bytes {
            if self.visits < MIN_VISITS_PER_STORE && self.restart_bytes == self.max_bytes / 2 {
                return Err(Error::MemoryLimit);
            }
            let kept = self.kept;
            *self = Explorer::new(problem, self.max_bytes, poll)?;
            if kept != Set::MAX {
                self.restrict(problem, kept, poll)?;
            }
        }
        self.visits += 1;
        self.placed &= !lowest_bits(MAX_VARIABLES - (self.placed ^ placed).leading_zeros() as usize);
        self.starts.truncate(2 + self.placed.count_ones() as usize);
        while self.placed != placed {
            let (x, span) = ((placed ^ self.placed).ilog2() as usize, self.span());
            if self.cuts.len() < span.end + 3 * span.len() {
                self.cuts.try_resize(span.end + 3 * span.len(), Function::default())?;
            }
            let (known, room) = self.cuts.split_at_mut(span.end);
            let len = self.store.assign(&known[span.start..], x, room, poll)?;
            self.starts.try_push(span.end + len)?;
            self.placed |= 1 << x;
        }
        Ok(())
    }

    /// The nodes that each variable would get as the next.
    pub fn widths(&self, problem: &Problem) -> [u32; MAX_VARIABLES] {
        count_dependents(self.cut(), problem.variable_count())
    }

    /// The nodes below the set if the other variables stay in their present order.
    pub fn size_below(&mut self, poll: &mut Poll) -> Result<u32> {
        let span = self.span();
        Ok(self.store.size(&self.cuts[span], &mut self.scratch, poll)? as u32)
    }

    /// Whether `order` has `claimed` inner nodes. It stops once there are more, as there may be exponentially many.
    pub fn has_size(&mut self, problem: &Problem, order: &[u8], claimed: u32, poll: &mut Poll) -> Result<bool> {
        let (mut placed, mut size) = (0, 0u32);
        for &x in order.iter().rev() {
            self.visit(problem, placed, poll)?;
            (placed, size) = (placed | 1 << x, size.saturating_add(self.widths(problem)[usize::from(x)]));
            if size > claimed {
                break;
            }
        }
        Ok(size == claimed)
    }

    /// Calls `found` with each variable worth putting next and its width, if `allowed` has it and the rest may then fit
    /// in `room` nodes. If there was any, returns the lower bound for the rest. `keeps_split` is as in `Rules`.
    pub fn expand(
        &mut self,
        problem: &Problem,
        (allowed, keeps_split): (Set, bool),
        room: u32,
        poll: &mut Poll,
        mut found: impl FnMut(usize, u32) -> Result<()>,
    ) -> Result<Option<u32>> {
        if self.cut().len() > room as usize {
            return Ok(None);
        }
        let (least, pioneers) = with_bit_counting(
            #[inline(always)]
            || self.lower_bound(),
        )?;
        let Some(slack) = room.checked_sub(least) else { return Ok(None) };
        let widths = self.widths(problem);
        // The bound counts one node of x for all the pioneers that depend on it, and each would become one.
        let extra = count_dependents(&self.scratch[..pioneers], problem.variable_count());
        let fitting = members(allowed).fold(0, |set, x| set | Set::from(extra[x] <= slack + 1) << x);
        // With a bound variable, the levels that the others take matter, and not only their order.
        let moves = if fitting == 0 || keeps_split || problem.bound != 0 {
            fitting
        } else {
            fitting & self.focus(&widths, poll)?
        };
        members(moves).try_for_each(|x| found(x, widths[x])).map(|()| (moves != 0).then_some(least))
    }

    /// Take the cut by ascending size of support, so that no function lies inside an earlier one. A *pioneer* has
    /// variables that no earlier function has, and needs a node for each. Any other is at least one more node itself.
    ///
    /// Returns the sum and the number of pioneers, which are left in `scratch`.
    #[inline(always)]
    fn lower_bound(&mut self) -> Result<(u32, usize)> {
        let cut = &self.cuts[self.span()];
        if self.scratch.len() < cut.len() {
            self.scratch.try_resize(cut.len(), Function::default())?;
        }
        let (mut seen, mut sizes, mut all) = ([0; MAX_VARIABLES], 0, 0);
        for (f, note) in cut.iter().zip(&mut self.scratch) {
            note.node = f.support.count_ones() - 1;
            seen[note.node as usize % MAX_VARIABLES] |= f.support;
            sizes |= 1 << note.node;
        }
        for size in members(sizes) {
            all |= std::mem::replace(&mut seen[size], all);
        }
        let mut pioneers = 0;
        for (i, &f) in cut.iter().enumerate() {
            let earlier = &mut seen[self.scratch[i].node as usize % MAX_VARIABLES];
            self.scratch[pioneers] = f;
            pioneers += usize::from(f.support & !*earlier != 0);
            *earlier |= f.support;
        }
        Ok((all.count_ones() + (cut.len() - pioneers) as u32, pioneers))
    }

    /// Variables of which one starts a best order of the rest.
    fn focus(&mut self, widths: &[u32; MAX_VARIABLES], poll: &mut Poll) -> Result<Set> {
        let all = self.cut().iter().fold(0, |all, f| all | f.support);
        let mut lone = members(all).fold(0, |set, x| set | Set::from(widths[x] == 1) << x);
        // A variable whose one node leaves one function in its place can gain nothing by waiting.
        while let Some(x) = lone.checked_ilog2() {
            lone ^= 1 << x;
            let Some(&f) = self.cut().iter().find(|f| f.support >> x & 1 != 0) else { continue };
            let [high, low] = self.store.branches(f, x as usize, poll)?;
            if high == !low || [high, low].iter().any(|&child| self.store.function(child).support == 0) {
                return Ok(1 << x);
            }
        }
        // Parts with no variable in common have no node in common, so they can be ordered one after the other.
        Ok(self.parts().min_by_key(|part| part.count_ones()).unwrap_or(0))
    }

    /// The finest division of the cut's variables that divides no function's support.
    pub fn parts(&self) -> impl Iterator<Item = Set> {
        let mut rest = self.cut().iter().fold(0, |all, f| all | f.support);
        std::iter::from_fn(move || {
            let (mut part, mut before): (Set, Set) = (1 << rest.checked_ilog2()?, 0);
            while part != before && part != rest {
                before = part;
                self.cut().iter().for_each(|f| part |= if f.support & part != 0 { f.support } else { 0 });
            }
            rest &= !part;
            Some(part)
        })
    }

    /// Fills in `problem.twins`.
    pub fn find_symmetries(&mut self, problem: &mut Problem, poll: &mut Poll) -> Result<()> {
        let mut classes: Vec<Set> = Vec::new();
        'variables: for x in (0..problem.variable_count()).rev().filter(|x| problem.bound >> x & 1 == 0) {
            for class in &mut classes {
                if self.are_symmetric(problem, x, class.trailing_zeros() as usize, poll)? {
                    problem.twins[x] = *class;
                    *class |= 1 << x;
                    continue 'variables;
                }
            }
            classes.try_push(1 << x)?;
        }
        Ok(())
    }

    /// Whether exchanging the two changes no root. Negating a variable changes no width of a BDD, so there they may
    /// also be exchanged and negated.
    fn are_symmetric(&mut self, problem: &Problem, x: usize, y: usize, poll: &mut Poll) -> Result<bool> {
        let is_lopsided = |&root: &Edge| {
            let support = self.store.function(root).support;
            (support >> x ^ support >> y) & 1 != 0
        };
        if problem.roots.iter().any(is_lopsided) {
            return Ok(false);
        }
        self.visit(problem, 0, poll)?;
        let (mut plain, mut negated) = (true, problem.kind == Kind::Bdd);
        for &root in &problem.roots {
            let [high, low] = self.store.cofactors(root, y, poll)?;
            let (high, low) = (self.store.cofactors(high, x, poll)?, self.store.cofactors(low, x, poll)?);
            (plain, negated) = (plain && high[1] == low[0], negated && high[0] == low[1]);
            if !plain && !negated {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
