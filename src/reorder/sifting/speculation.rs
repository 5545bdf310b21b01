//! Sifting several variables at once.
//!
//! Most variables stay where they are. So threads measure the next ones as if all stayed, and whatever they
//! have measured after the first that moves is thrown away. The outcome is that of taking them one by one.

use super::sifter::Sifter;
use super::size_profile::{BestPlace, Logs, SiftInputs};
use crate::interaction::Interaction;
use crate::passes::Down;
use crate::passes::Up;
use kernel::{Fallible, Result};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

const MAX_THREADS: usize = 4;
const MAX_AHEAD: usize = 32;
/// The effort for a variable from which a second thread pays. A test build shares all it can.
const MIN_EFFORT: usize = if cfg!(debug_assertions) { 1 } else { 300 };
/// The effort between two looks at the limits.
const MAX_EFFORT: usize = 1 << 21;
/// With this much effort, and fewer of the recent variables staying, the two passes of one are the better work to share.
const LARGE_EFFORT: usize = 20_000;
const MIN_STAY_RATE: f32 = 0.5;

/// One thread's passes.
#[derive(Default)]
#[repr(align(128))]
struct SpeculativeSift {
    down: Down,
    up: Up,
    logs: Logs,
    is_partner: Vec<bool>,
    /// The position of the variable at which it stopped, and where that belongs.
    last: Option<(usize, Result<BestPlace>)>,
}

impl SpeculativeSift {
    fn exchange_passes(&mut self, sifter: &mut Sifter) {
        std::mem::swap(&mut sifter.down, &mut self.down);
        std::mem::swap(&mut sifter.up, &mut self.up);
    }
}

/// Which variable a thread is measuring. Another thread cancels that by setting `first_lowest` to 0.
#[derive(Default)]
#[repr(align(128))]
struct Progress {
    position: AtomicUsize,
    first_lowest: AtomicUsize,
}

/// The next variables, which the threads take in turn.
struct Lookahead<'a> {
    inputs: SiftInputs<'a>,
    interaction: &'a Interaction,
    /// `None` for one that is not worth moving.
    variables: &'a [Option<u32>],
    next: AtomicUsize,
    /// The position of the first variable known to move.
    end: AtomicUsize,
    swaps: [AtomicUsize; MAX_AHEAD],
    progress: [Progress; MAX_THREADS],
}

impl Lookahead<'_> {
    fn work(&self, sift: &mut SpeculativeSift, progress: &Progress) {
        let workspace = self.inputs.workspace;
        loop {
            let position = self.next.fetch_add(1, SeqCst);
            progress.position.store(position, SeqCst);
            progress.first_lowest.store(workspace.size(), SeqCst);
            if position >= self.end.load(SeqCst) {
                return;
            }
            let Some(variable) = self.variables[position] else { continue };
            let candidates = &workspace.diagram.order[self.inputs.levels.clone()];
            self.interaction.partners(&[variable], candidates, &mut sift.is_partner);
            let profile = self.inputs.around(variable, &sift.is_partner, &progress.first_lowest);
            let searched = profile.search(&mut sift.down, &mut sift.up, &mut sift.logs, &|_| ());
            match searched.map(|()| profile.read(&sift.logs)) {
                Ok(BestPlace { best, swaps }) if best.level == workspace.level_of(variable) => {
                    self.swaps[position].store(swaps, SeqCst)
                }
                outcome => {
                    sift.last = Some((position, outcome));
                    self.end.fetch_min(position, SeqCst);
                    let later = self.progress.iter().filter(|other| other.position.load(SeqCst) > position);
                    return later.for_each(|other| other.first_lowest.store(0, SeqCst));
                }
            }
        }
    }
}

#[derive(Default)]
pub struct Speculation {
    sifts: Vec<SpeculativeSift>,
    /// For each of the next variables that stay, last first, how many levels its passes went.
    staying: arrayvec::ArrayVec<usize, MAX_AHEAD>,
    /// The thread that has measured the variable after those, and what it found.
    mover: Option<(usize, BestPlace)>,
    /// Running averages.
    effort: usize,
    stay_rate: f32,
}

impl Speculation {
    /// Sifts the first of `variables`. The next call is for the one that follows.
    pub fn sift_first(&mut self, sifter: &mut Sifter, variables: &[u32]) -> Result<()> {
        if self.staying.is_empty() && self.mover.is_none() && self.is_worthwhile(sifter) {
            self.measure_ahead(sifter, variables)?;
        }
        let (variable, start) = (variables[0], sifter.workspace.level_of(variables[0]));
        if let Some(swaps) = self.staying.pop() {
            sifter.swaps += swaps;
        } else if let Some((i, found)) = self.mover.take() {
            let (sift, is_other) = (&mut self.sifts[i], i > 0);
            sifter.swaps += found.swaps;
            if is_other {
                sift.exchange_passes(sifter);
            }
            sifter.move_variable(variable, found.best)?;
            if is_other {
                sift.exchange_passes(sifter);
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

    fn is_worthwhile(&self, sifter: &Sifter) -> bool {
        (MIN_EFFORT..MAX_EFFORT / 2).contains(&self.effort)
            && (self.stay_rate > MIN_STAY_RATE || self.effort < LARGE_EFFORT)
            && sifter.dd.threads.has_helpers()
            && sifter.dd.afford(MAX_THREADS * sifter.workspace.bytes()).is_ok()
    }

    fn measure_ahead(&mut self, sifter: &mut Sifter, variables: &[u32]) -> Result<()> {
        while self.sifts.len() < sifter.dd.threads.count().min(MAX_THREADS) {
            let mut sift = SpeculativeSift::default();
            sift.is_partner.try_resize(sifter.is_partner.len(), false)?;
            self.sifts.try_push(sift)?;
        }
        let len = variables.len().min(MAX_AHEAD).min(MAX_EFFORT / self.effort);
        let wanted: [_; MAX_AHEAD] =
            std::array::from_fn(|i| variables.get(i).copied().filter(|&x| sifter.is_worth_moving(x)));
        // The first thread borrows the passes of the sifter, whose memory is in use anyway.
        self.sifts[0].exchange_passes(sifter);
        let Sifter { dd, workspace, levels, is_tied, interaction, max_growth, drifts, pruning, .. } = &*sifter;
        let lookahead = Lookahead {
            inputs: SiftInputs {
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
            progress: Default::default(),
        };
        self.sifts.iter_mut().for_each(|sift| sift.last = None);
        dd.threads.for_each(&mut self.sifts, |i, sift| lookahead.work(sift, &lookahead.progress[i]));
        let end = lookahead.end.load(SeqCst);
        self.staying.extend(lookahead.swaps[..end].iter().rev().map(|swaps| swaps.load(SeqCst)));
        let most = self.sifts.iter().map(|sift| sift.down.effort() + sift.up.effort()).max();
        self.note_effort(levels.len(), most.unwrap_or(0));
        self.sifts[0].exchange_passes(sifter);
        for (i, (position, outcome)) in self.sifts.iter().enumerate().filter_map(|(i, sift)| Some((i, sift.last?))) {
            // A pass that has failed is unfit for another variable, even if this one is not needed yet.
            let found = outcome?;
            if position == end {
                self.mover = Some((i, found));
            }
        }
        Ok(())
    }
}

impl Sifter<'_> {
    /// Rounds of single variables, and nothing else.
    pub fn run(&mut self, to_convergence: bool) -> Result<()> {
        self.repeat_rounds(to_convergence, Self::round)
    }

    /// Gives each variable one turn.
    pub fn round(&mut self) -> Result<()> {
        let mut speculation = Speculation::default();
        self.take_turns_ahead(|sifter, variables| speculation.sift_first(sifter, variables).map(|()| true))
    }
}
