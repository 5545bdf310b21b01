//! Chains side by side, on threads and ranks.
//!
//! In a round every chain spends the same effort, which is counted in nodes and not in time. Then the best orders of all
//! chains are merged into the *leader*, by the chains' numbers, and every rank does that alike. So the result after a
//! round depends on the seed and on the number of chains, but not on where they ran.

use super::chain::Chain;
use super::mover::Mover;
use super::profile::Profile;
use super::space::Space;
use super::transfer::{profile_from_words, profile_to_words};
use crate::cluster::Ranks;
use crate::parallel::{self, Poll};
use crate::workspace::Workspace;
use kernel::{Error, Fallible, Result, Workers, filled};
use parking_lot::Mutex;
use std::ops::RangeInclusive;

/// The chains of a search whose result must not depend on the machine.
const FIXED_CHAINS: usize = 8;
/// A chain holds two copies of the diagram, and a disturbance makes one of them several times as large.
const COPIES_PER_CHAIN: usize = 3;
/// A chain's effort in a round, for each node. A small diagram gets more for each, until that comes to `AMPLE_EFFORT`.
const EFFORT_PER_NODE: RangeInclusive<usize> = 200..=1000;
const AMPLE_EFFORT: usize = 1 << 20;
/// A gain of less than one node in this many does not keep a search going.
const WORTHWHILE_GAIN: usize = 500;
/// Gains have dried up when there was none in the later half of the rounds, nor in this many more.
const PATIENCE: u64 = 6;
/// On its way to a better order, the leader may grow to this many times its size.
const MAX_GROWTH_OF_LEADER: usize = 100;

/// How long a search goes on, if no limit stops it.
#[derive(Clone, Copy, PartialEq)]
pub enum Length {
    Rounds(u64),
    /// So many rounds of two chains, which start by sifting all variables.
    WarmUp(u64),
    UntilGainsDryUp,
    /// There is a time limit. Each thread has one chain, but there is one of each sort at least.
    Endless,
}

#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub seed: u64,
    pub length: Length,
    pub ranks: Ranks<'a>,
    /// On this rank.
    pub threads: usize,
    pub max_bytes: usize,
}

/// Called every few milliseconds with the rounds that are over and the best diagram so far. An error stops the search.
pub type Watch<'a> = dyn FnMut(u64, &Workspace) -> Result<()> + 'a;

struct Rounds<'a> {
    space: &'a Space,
    plan: Plan<'a>,
    leader: Workspace,
    /// This rank's, which have consecutive numbers.
    chains: Vec<Mutex<Chain>>,
    workers: Workers,
    done: u64,
}

/// Leaves `workspace` in the best order found, also after an error. A lack of memory counts as the memory limit.
pub fn run(workspace: &mut Workspace, space: &Space, plan: Plan, watch: &mut Watch) -> Result<()> {
    let outcome = Rounds::new(workspace, space, plan).and_then(|mut rounds| {
        let outcome = rounds.repeat(watch);
        workspace.adopt(rounds.leader);
        outcome
    });
    outcome.map_err(|error| if let Error::OutOfMemory(_) = error { Error::MemoryLimit } else { error })
}

impl<'a> Rounds<'a> {
    fn new(start: &Workspace, space: &'a Space, plan: Plan<'a>) -> Result<Rounds<'a>> {
        let Plan { ranks, threads, max_bytes, length, seed } = plan;
        let fitting = max_bytes / (COPIES_PER_CHAIN * start.bytes()).max(1);
        let all = ranks
            .agree(if fitting == 0 { Err(Error::MemoryLimit) } else { Ok(()) }, &[threads as u64, fitting as u64])?;
        let (all_threads, fitting) =
            (all.iter().map(|words| words[0]).sum::<u64>(), all.iter().map(|words| words[1]).min());
        let wanted = match length {
            Length::Rounds(_) => FIXED_CHAINS,
            Length::WarmUp(_) => 2,
            Length::UntilGainsDryUp => FIXED_CHAINS.max(all_threads as usize),
            Length::Endless => 2.max(all_threads as usize),
        };
        let count = wanted.min((fitting.unwrap_or(1) as usize).saturating_mul(ranks.count()));
        let [first, end] = [ranks.own(), ranks.own() + 1].map(|rank| (count * rank).div_ceil(ranks.count()));
        let mut chains = Vec::new();
        let leader = (first..end)
            .try_for_each(|number| chains.try_push(Mutex::new(Chain::new(start, number, seed)?)))
            .and_then(|()| start.copy());
        ranks.agree(leader.as_ref().map(drop).map_err(|&error| error), &[])?;
        Ok(Rounds { space, plan, leader: leader?, chains, workers: Workers::new(threads), done: 0 })
    }

    fn repeat(&mut self, watch: &mut Watch) -> Result<()> {
        let (mut last_gain, mut size_then) = (0, self.leader.size());
        loop {
            let is_over = match self.plan.length {
                Length::Rounds(count) | Length::WarmUp(count) => self.done >= count,
                Length::UntilGainsDryUp => self.done >= 2 * last_gain + PATIENCE,
                Length::Endless => false,
            };
            if is_over || self.leader.size() == 0 || self.space.ranges.is_empty() {
                return watch(self.done, &self.leader);
            }
            self.round(watch)?;
            self.done += 1;
            if (size_then - self.leader.size()) * WORTHWHILE_GAIN > size_then {
                (last_gain, size_then) = (self.done, self.leader.size());
            }
        }
    }

    fn round(&mut self, watch: &mut Watch) -> Result<()> {
        let Rounds { space, leader, chains, workers, done, .. } = &*self;
        let effort = AMPLE_EFFORT.clamp(EFFORT_PER_NODE.start() * leader.size(), EFFORT_PER_NODE.end() * leader.size());
        // Tests need many rounds more than long ones.
        let effort = if cfg!(debug_assertions) { effort / 64 } else { effort };
        let sifts_first = *done == 0 && matches!(self.plan.length, Length::WarmUp(_));
        let work = |_: &mut (), i: usize, poll: &mut Poll| {
            let mut chain = chains[i].lock();
            if sifts_first { chain.sift_all(space, poll) } else { chain.run(space, leader, effort, poll) }
        };
        let mut poll = || watch(*done, leader);
        let outcome = parallel::share(workers, &mut filled(workers.count(), ())?, chains.len(), &mut poll, work);
        let mut words = Vec::new();
        for chain in chains {
            profile_to_words(&chain.lock().best)?.into_iter().try_for_each(|word| words.try_push(word))?;
        }
        // What the chains had found when a limit stopped them still counts.
        let (all, outcome) = self.plan.ranks.confer(outcome.map(drop), &words)?;
        let mut best = Profile::of(leader)?;
        for words in all.iter().flat_map(|words| words.chunks(leader.variable_count())) {
            best.merge(&profile_from_words(words)?)?;
        }
        let followed = if best.size() < leader.size() { self.follow(&best) } else { Ok(()) };
        outcome.and(self.plan.ranks.agree(followed, &[]).map(drop))
    }

    /// Gives the leader the order of `best`, unless the way there leads through too large a diagram.
    fn follow(&mut self, best: &Profile) -> Result<()> {
        let (mut moved, limit) = (self.leader.copy()?, MAX_GROWTH_OF_LEADER * self.leader.size());
        if Mover::default().arrange(&mut moved, self.space, 0, &best.order, limit)? {
            debug_assert_eq!(moved.size(), best.size(), "merged profiles give the size exactly");
            self.leader = moved;
        }
        Ok(())
    }
}
