//! Putting the pauses of an FST file, which it lists apart, back among its changes.

use crate::recorded::player::{Listener, Player};
use files::Outcome;
use hashbrown::HashSet;
use std::collections::VecDeque;

pub struct Timeline<'a, L> {
    player: Player<'a, L>,
    /// In ns.
    tick: f64,
    now: Option<u64>,
    pauses: VecDeque<(u64, bool)>,
    /// The values at the time of the next pause or its end. Only their order for each code is known.
    held: Vec<(usize, Vec<u8>)>,
}

impl<'a, L: Listener> Timeline<'a, L> {
    pub fn new(player: Player<'a, L>, tick: f64, pauses: Vec<(u64, bool)>) -> Self {
        Timeline { player, tick, now: None, pauses: pauses.into(), held: Vec::new() }
    }

    /// Returns whether to go on.
    #[inline]
    pub fn time(&mut self, now: u64) -> Outcome<bool> {
        if self.now.is_some_and(|last| now <= last) {
            return Ok(true);
        }
        self.now = Some(now);
        while let Some(&(time, _)) = self.pauses.front().filter(|pause| pause.0 < now) {
            if !self.player.time(time as f64 * self.tick)? {
                return Ok(false);
            }
            self.release(time);
        }
        self.player.time(now as f64 * self.tick)
    }

    #[inline]
    pub fn value(&mut self, code: usize, digits: &[u8]) {
        if self.pauses.front().is_some_and(|pause| Some(pause.0) == self.now) {
            self.held.push((code, digits.to_vec()));
        } else {
            self.player.value(code, digits);
        }
    }

    pub fn finish(mut self, end: u64) -> Outcome<()> {
        if self.time(end)? {
            self.release(self.now.unwrap_or(end));
        }
        Ok(())
    }

    /// Plays what happens at `time` in the order of VCD, where `$dumpoff` and `$dumpon` each set every signal once.
    fn release(&mut self, time: u64) {
        while let Some(&(_, is_paused)) = self.pauses.front().filter(|pause| pause.0 == time) {
            self.pauses.pop_front();
            if is_paused {
                let mut blanked = HashSet::new();
                self.play_held(|code, digits| {
                    blanked.extend(digits.iter().all(|&digit| digit == b'x').then_some(code));
                    !blanked.contains(&code)
                });
                self.player.pause(true);
            }
            let mut played = HashSet::new();
            self.play_held(|code, _| played.insert(code));
            self.player.pause(is_paused);
        }
        self.play_held(|_, _| true);
    }

    fn play_held(&mut self, mut is_due: impl FnMut(usize, &[u8]) -> bool) {
        for (code, digits) in self.held.extract_if(.., |(code, digits)| is_due(*code, digits)) {
            self.player.value(code, &digits);
        }
    }
}
