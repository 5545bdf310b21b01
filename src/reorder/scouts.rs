//! Sifting several variables at once.
//!
//! Most variables stay where they are. So threads survey the next ones as if all did, and what lies behind the first
//! that moves is thrown away. The outcome is that of taking them one by one.

use super::down::Down;
use super::interaction::Interaction;
use super::sifting::Sifter;
use super::survey::{Finding, Ground, Logs};
use super::up::Up;
use kernel::{Fallible, Result};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

const MAX_SCOUTS: usize = 4;
const MAX_AHEAD: usize = 32;
/// The effort for a variable from which a second thread pays. A test build shares all it can.
const MIN_EFFORT: usize = if cfg!(debug_assertions) { 1 } else { 300 };
/// The effort between two looks at the limits.
const MAX_EFFORT: usize = 1 << 21;
/// With this much effort, and fewer of the recent variables staying, the two passes of one are the better work to share.
const LARGE_EFFORT: usize = 20_000;
const MIN_STAY_RATE: f32 = 0.5;

#[derive(Default)]
#[repr(align(128))]
struct Scout {
    down: Down,
    up: Up,
    logs: Logs,
    is_partner: Vec<bool>,
    /// Of the variable at which it stopped.
    last: Option<(usize, Result<Finding>)>,
}

impl Scout {
    fn exchange_passes(&mut self, sifter: &mut Sifter) {
        std::mem::swap(&mut sifter.down, &mut self.down);
        std::mem::swap(&mut sifter.up, &mut self.up);
    }
}

/// What a scout is at, for the others to call it off.
#[derive(Default)]
#[repr(align(128))]
struct Post {
    position: AtomicUsize,
    first_lowest: AtomicUsize,
}

struct Expedition<'a> {
    ground: Ground<'a>,
    interaction: &'a Interaction,
    /// `None` for one that is not worth moving.
    variables: &'a [Option<u32>],
    next: AtomicUsize,
    /// The position of the first variable known to move.
    end: AtomicUsize,
    swaps: [AtomicUsize; MAX_AHEAD],
    posts: [Post; MAX_SCOUTS],
}

impl Expedition<'_> {
    fn send(&self, scout: &mut Scout, post: &Post) {
        let workspace = self.ground.workspace;
        loop {
            let position = self.next.fetch_add(1, SeqCst);
            post.position.store(position, SeqCst);
            post.first_lowest.store(workspace.size(), SeqCst);
            if position >= self.end.load(SeqCst) {
                return;
            }
            let Some(variable) = self.variables[position] else { continue };
            let candidates = &workspace.diagram.order[self.ground.levels.clone()];
            self.interaction.partners(&[variable], candidates, &mut scout.is_partner);
            let terrain = self.ground.around(variable, &scout.is_partner, &post.first_lowest);
            let searched = terrain.search(&mut scout.down, &mut scout.up, &mut scout.logs, &|_| ());
            match searched.map(|()| terrain.read(&scout.logs)) {
                Ok(Finding { best, swaps }) if best.level == workspace.level_of(variable) => {
                    self.swaps[position].store(swaps, SeqCst)
                }
                outcome => {
                    scout.last = Some((position, outcome));
                    self.end.fetch_min(position, SeqCst);
                    let later = self.posts.iter().filter(|other| other.position.load(SeqCst) > position);
                    return later.for_each(|other| other.first_lowest.store(0, SeqCst));
                }
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Scouts {
    scouts: Vec<Scout>,
    /// For each of the next variables that stay, from the last, the levels that its passes took.
    staying: arrayvec::ArrayVec<usize, MAX_AHEAD>,
    /// The scout that has surveyed the variable after those, and what it found.
    mover: Option<(usize, Finding)>,
    /// Running averages.
    effort: usize,
    stay_rate: f32,
}

impl Scouts {
    /// Sifts the first of `variables`. The next call is for the one that follows.
    pub fn sift_first(&mut self, sifter: &mut Sifter, variables: &[u32]) -> Result<()> {
        if self.staying.is_empty() && self.mover.is_none() && self.are_worth_sending(sifter) {
            self.send(sifter, variables)?;
        }
        let (variable, start) = (variables[0], sifter.workspace.level_of(variables[0]));
        if let Some(swaps) = self.staying.pop() {
            sifter.swaps += swaps;
        } else if let Some((i, finding)) = self.mover.take() {
            let (scout, is_other) = (&mut self.scouts[i], i > 0);
            sifter.swaps += finding.swaps;
            if is_other {
                scout.exchange_passes(sifter);
            }
            sifter.settle(variable, finding.best)?;
            if is_other {
                scout.exchange_passes(sifter);
            }
        } else {
            sifter.sift(variable)?;
            self.note_effort(sifter.levels.len(), sifter.down.effort() + sifter.up.effort());
        }
        self.stay_rate += (f32::from(sifter.workspace.level_of(variable) == start) - self.stay_rate) / 4.0;
        Ok(())
    }

    fn note_effort(&mut self, levels: usize, nodes: usize) {
        self.effort = (self.effort + nodes + levels / 2) / 2;
    }

    fn are_worth_sending(&self, sifter: &Sifter) -> bool {
        (MIN_EFFORT..MAX_EFFORT / 2).contains(&self.effort)
            && (self.stay_rate > MIN_STAY_RATE || self.effort < LARGE_EFFORT)
            && sifter.dd.threads.has_helpers()
            && sifter.dd.afford(MAX_SCOUTS * sifter.workspace.bytes()).is_ok()
    }

    fn send(&mut self, sifter: &mut Sifter, variables: &[u32]) -> Result<()> {
        while self.scouts.len() < sifter.dd.threads.count().min(MAX_SCOUTS) {
            let mut scout = Scout::default();
            scout.is_partner.try_resize(sifter.is_partner.len(), false)?;
            self.scouts.try_push(scout)?;
        }
        let len = variables.len().min(MAX_AHEAD).min(MAX_EFFORT / self.effort);
        let wanted: [_; MAX_AHEAD] =
            std::array::from_fn(|i| variables.get(i).copied().filter(|&x| sifter.is_worth_moving(x)));
        // The first scout borrows the passes of the sifter, whose memory is in use anyway.
        self.scouts[0].exchange_passes(sifter);
        let Sifter { dd, workspace, levels, is_tied, interaction, max_growth, drifts, pruning, .. } = &*sifter;
        let expedition = Expedition {
            ground: Ground {
                workspace,
                levels: levels.clone(),
                is_tied,
                max_growth: *max_growth,
                drifts: *drifts,
                pruning: *pruning,
            },
            interaction,
            variables: &wanted[..len],
            next: AtomicUsize::new(0),
            end: AtomicUsize::new(len),
            swaps: Default::default(),
            posts: Default::default(),
        };
        self.scouts.iter_mut().for_each(|scout| scout.last = None);
        dd.threads.for_each(&mut self.scouts, |i, scout| expedition.send(scout, &expedition.posts[i]));
        let end = expedition.end.load(SeqCst);
        self.staying.extend(expedition.swaps[..end].iter().rev().map(|swaps| swaps.load(SeqCst)));
        let most = self.scouts.iter().map(|scout| scout.down.effort() + scout.up.effort()).max();
        self.note_effort(levels.len(), most.unwrap_or(0));
        self.scouts[0].exchange_passes(sifter);
        for (i, (position, outcome)) in self.scouts.iter().enumerate().filter_map(|(i, scout)| Some((i, scout.last?))) {
            // A pass that has failed is unfit for another variable, even if this one is not needed yet.
            let finding = outcome?;
            if position == end {
                self.mover = Some((i, finding));
            }
        }
        Ok(())
    }
}
