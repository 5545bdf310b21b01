//! The steps that lead to the sets of one size, as far as this rank owns those.
//!
//! Adding one variable to sets in ascending order leaves them in ascending order, so a layer is a few sorted lists. Any
//! range of it can be gathered, rid of duplicates and expanded by itself, within the processor's cache. That is the unit
//! of work for a thread.

use super::problem::Set;
use crate::cluster::Ranks;
use kernel::{Fallible, Result, filled, gather};
use std::ops::RangeInclusive;

/// A layer is divided where every so many of its steps lie.
const STEPS_PER_SAMPLE: usize = 512;
const SAMPLES_PER_RANGE: usize = 16;
/// The top variables of a set choose its owner: enough to give each rank two to this power of groups of neighbours.
const GROUP_BITS_PER_RANK: u32 = 11;
/// With more lists than this, one sort is cheaper than a look into each for every range.
const MAX_LISTS: usize = 256;

/// A way to reach a set. Of two for one set, the lesser counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub set: Set,
    /// The nodes on the way.
    pub size: u32,
    /// The variable that was added last.
    pub last: u8,
}

impl Step {
    pub fn to_words(self) -> [u64; 2] {
        [self.set, u64::from(self.size) << 8 | u64::from(self.last)]
    }

    pub fn from_words(&[set, rest]: &[u64; 2]) -> Step {
        Step { set, size: (rest >> 8) as u32, last: rest as u8 }
    }
}

/// The rank that expands a set of a problem with so many `variables`. Sets that agree on the top variables have one owner,
/// as they share most of the work of finding their cuts.
pub fn owner(set: Set, variables: usize, ranks: usize) -> usize {
    let group = set >> (variables as u32).saturating_sub(GROUP_BITS_PER_RANK + ranks.next_power_of_two().ilog2());
    let mixed = group.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xc2b2_ae3d_27d4_eb4f) >> 32;
    ((mixed * ranks as u64) >> 32) as usize
}

/// Ascending, in pieces that are not empty.
#[derive(Clone, Default)]
pub struct List(Vec<Vec<Step>>);

impl List {
    pub fn append(&mut self, piece: Vec<Step>) -> Result<()> {
        if piece.is_empty() { Ok(()) } else { self.0.try_push(piece) }
    }

    pub fn between(&self, sets: RangeInclusive<Set>) -> impl Iterator<Item = &[Step]> {
        let (first, last) = sets.into_inner();
        let start = self.0.partition_point(|piece| piece[piece.len() - 1].set < first);
        self.0[start..].iter().take_while(move |piece| piece[0].set <= last).map(move |piece| {
            &piece[piece.partition_point(|step| step.set < first)..piece.partition_point(|step| step.set <= last)]
        })
    }

    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.0.iter().flatten()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }
}

#[derive(Default)]
pub struct Layer(pub Vec<List>);

impl Layer {
    pub fn of(mut steps: Vec<Step>) -> Result<Layer> {
        if steps.chunk_by(|a, b| a.set <= b.set).nth(MAX_LISTS).is_some() {
            steps.sort_unstable_by_key(|step| step.set);
        }
        let mut lists = Vec::new();
        for run in steps.chunk_by(|a, b| a.set <= b.set) {
            lists.try_push(List(gather([gather(run.iter().copied())?])?))?;
        }
        Ok(Layer(lists))
    }

    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.0.iter().flat_map(List::steps)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(List::len).sum()
    }

    /// Ranges of sets that have about equally many steps.
    pub fn divide(&self) -> Result<Vec<RangeInclusive<Set>>> {
        let mut samples = gather(self.steps().step_by(STEPS_PER_SAMPLE).map(|step| step.set))?;
        samples.sort_unstable();
        let mut firsts = gather([0].into_iter().chain(samples.into_iter().step_by(SAMPLES_PER_RANGE).skip(1)))?;
        firsts.dedup();
        gather((0..firsts.len()).map(|i| firsts[i]..=firsts.get(i + 1).map_or(Set::MAX, |next| next - 1)))
    }

    /// The best step to each set of a range, ascending. `table` is scratch space.
    pub fn best_steps(&self, sets: &RangeInclusive<Set>, table: &mut Vec<Step>) -> Result<Vec<Step>> {
        const VACANT: Step = Step { set: 0, size: u32::MAX, last: 0 };
        let pieces = gather(self.0.iter().flat_map(|list| list.between(sets.clone())))?;
        let slots = (pieces.iter().map(|piece| piece.len()).sum::<usize>() * 3 / 2 + 2).next_power_of_two();
        table.clear();
        table.try_resize(slots, VACANT)?;
        for &step in pieces.into_iter().flatten() {
            let mixed = (step.set ^ step.set >> 37).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let mut slot = (mixed >> (64 - slots.ilog2())) as usize;
            while (table[slot].set != step.set) & (table[slot].size != VACANT.size) {
                slot = (slot + 1) & (slots - 1);
            }
            let is_better = (step.size, step.last) < (table[slot].size, table[slot].last);
            table[slot] = std::hint::select_unpredictable(is_better, step, table[slot]);
        }
        let mut len = 0;
        for slot in 0..slots {
            table[len] = table[slot];
            len += usize::from(table[len].size != VACANT.size);
        }
        table[..len].sort_unstable_by_key(|step| step.set);
        gather(table[..len].iter().copied())
    }

    /// Sends each step to the owner of its set. Returns the layer that this rank owns, and how many steps it has sent.
    pub fn deliver(self, variables: usize, ranks: Ranks) -> Result<(Layer, usize)> {
        let Some(cluster) = ranks.0.filter(|cluster| cluster.ranks() > 1) else { return Ok((self, 0)) };
        let (mut outgoing, mut kept) = (vec![Vec::new(); cluster.ranks()], filled(self.0.len(), List::default())?);
        let (own, count) = (cluster.rank(), cluster.ranks());
        for (list, kept) in self.0.into_iter().zip(&mut kept) {
            for mut piece in list.0 {
                piece.retain(|step| {
                    let owner = owner(step.set, variables, count);
                    if owner != own {
                        outgoing[owner].extend(step.to_words());
                    }
                    owner == own
                });
                piece.shrink_to_fit();
                kept.append(piece)?;
            }
        }
        let sent = outgoing.iter().map(Vec::len).sum::<usize>() / 2;
        let received = gather(cluster.exchange(outgoing).as_chunks().0.iter().map(Step::from_words))?;
        kept.extend(Layer::of(received)?.0);
        Ok((Layer(kept), sent))
    }
}
