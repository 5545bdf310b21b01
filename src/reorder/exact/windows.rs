//! Exact windows: the exact search on a few adjacent levels at a time.
//!
//! The order inside a window changes no node outside it. So the windows of a sweep, which do not overlap, are solved
//! at once, and a window stays solved while its variables and the set above it stay the same.

use super::explorer::Explorer;
use super::problem::{Problem, participants};
use super::search::{Plan, Search};
use super::session::Session;
use crate::parallel::{self, Poll};
use hashbrown::HashSet;
use kernel::{Error, Fallible, Result, Workers, gather};

/// Small windows first: they are cheap, and what they gain makes the larger ones cheaper.
const SPANS: [usize; 6] = [4, 6, 8, 10, 12, 14];

/// Solving a window takes time in proportion to its mean width times its subsets. Beyond this, it is made shorter.
const MAX_EFFORT: usize = 1 << 18;
/// A sweep over fewer sets of variables is over before threads have started.
const MIN_SETS_TO_SHARE: usize = 1 << 8;

/// A round that gains less than one node in this many is the last with its span.
const WORTHWHILE_GAIN: usize = 1000;

/// A hash of a variable. The sum of these is a hash of a set.
fn scatter(variable: u32) -> u64 {
    let mixed = (u64::from(variable) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xc2b2_ae3d_27d4_eb4f)
}

/// The hashes of the set above a window and of the set in it.
type Place = [u64; 2];

impl Session<'_> {
    pub(super) fn slide_windows(&mut self) -> Result<()> {
        let mut solved = HashSet::new();
        self.sift(true)?;
        for (round, span) in SPANS.into_iter().enumerate() {
            self.done = round as f64 / SPANS.len() as f64;
            loop {
                let before = self.workspace.size();
                for offset in [0, span / 2] {
                    self.sweep(span, offset, &mut solved)?;
                }
                if self.workspace.size() < before {
                    self.sift(false)?;
                }
                if before - self.workspace.size() <= before / WORTHWHILE_GAIN {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The windows of up to `span` variables that are not solved yet, each from the bottom up. The first one is
    /// `offset` variables short.
    fn windows(&self, span: usize, offset: usize, solved: &mut HashSet<Place>) -> Result<Vec<Vec<u32>>> {
        let variables = participants(self.workspace, self.levels.clone(), &self.is_bound)?;
        let (mut rest, mut most, mut above, mut windows) = (&variables[..], span - offset, 0u64, Vec::new());
        while !rest.is_empty() {
            let nodes = |len: usize| -> usize {
                rest[rest.len() - len..].iter().map(|&variable| self.workspace.members(variable).len()).sum()
            };
            let is_affordable = |&len: &usize| len <= SPANS[0] || (nodes(len) / len) << len <= MAX_EFFORT;
            let len = (1..=most.min(rest.len())).rfind(is_affordable).unwrap_or(1);
            let window;
            (rest, window) = rest.split_at(rest.len() - len);
            let inside = window.iter().fold(0u64, |sum, &variable| sum.wrapping_add(scatter(variable)));
            solved.try_reserve(1).map_err(|_| Error::out_of_memory(size_of::<Place>() * solved.len()))?;
            if len > 1 && solved.insert([above, inside]) {
                windows.try_push(gather(window.iter().copied())?)?;
            }
            (most, above) = (span, above.wrapping_add(inside));
        }
        Ok(windows)
    }

    fn sweep(&mut self, span: usize, offset: usize, solved: &mut HashSet<Place>) -> Result<()> {
        let windows = self.windows(span, offset, solved)?;
        let (workspace, is_bound, threads) = (&*self.workspace, &self.is_bound, self.dd.threads.count());
        let max_bytes = self.max_bytes() / threads;
        let solve = |_: &mut (), i: usize, poll: &mut Poll| {
            let mut problem = Problem::extract(workspace, gather(windows[i].iter().copied())?, is_bound)?;
            let Some(limit) = problem.size().checked_sub(1) else { return Ok(None) };
            let mut explorer = Explorer::new(&problem, max_bytes / 2, poll)?;
            explorer.find_symmetries(&mut problem, poll)?;
            let mut search = Search::resume(explorer, max_bytes)?;
            let better = search.run(&problem, Plan::default(), &mut |_| poll().map(|()| limit))?;
            Ok(better.map(|better| (problem, better)))
        };
        let workers = Workers::new(if windows.len() << span < MIN_SETS_TO_SHARE { 1 } else { threads });
        let found =
            parallel::share(&workers, &mut vec![(); workers.count()], windows.len(), &mut self.poller(), solve)?;
        for (problem, better) in found.into_iter().flatten() {
            problem.impose(self.workspace, &better.order, &mut self.up)?;
            self.poller()()?;
        }
        Ok(())
    }
}
