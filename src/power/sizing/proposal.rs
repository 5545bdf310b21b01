//! The best choices for one instance.
//!
//! Choices are first ranked in the smallest window, which is cheap. The best few are then costed in the full window,
//! and those that beat the present cell are proposed.

use super::choices::Choice;
use super::window::{Context, Reach, Window};
use crate::activity::Wave;
use circuit::netlist::{InstanceId, NetId};

/// How many choices get a whole window, with simulation and without. Calculating its delays takes most of the time.
const SIMULATED_CHOICES: usize = 8;
const TIMED_CHOICES: usize = 4;

pub struct Proposal {
    /// Best first; each is better than no change. The later ones stand in if the first breaks a limit.
    pub choices: Vec<Choice>,
    /// The waves of the window's nets: as they are now, and under the first choice.
    pub waves: [Vec<(NetId, Wave)>; 2],
}

/// The few choices that look best from the instance and its drivers alone.
fn shortlist<'a>(context: Context, instance: InstanceId, choices: &'a [Choice]) -> Vec<&'a Choice> {
    let length = if context.simulates() { SIMULATED_CHOICES } else { TIMED_CHOICES };
    if choices.len() <= length {
        return choices.iter().collect();
    }
    let mut window = Window::new(Context { reach: Reach::Drivers, ..context }, instance);
    let mut ranked: Vec<_> = choices.iter().map(|choice| (window.cost(Some(choice)), choice)).collect();
    ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
    ranked.into_iter().take(length).map(|ranked| ranked.1).collect()
}

pub fn propose(context: Context, instance: InstanceId, choices: &[Choice]) -> Proposal {
    let mut window = Window::new(context, instance);
    let (present, unchanged) = (window.cost(None), window.take_waves());
    let mut better = Vec::new();
    for choice in shortlist(context, instance, choices) {
        let cost = window.cost(Some(choice));
        if cost < present {
            better.push((cost, choice, window.take_waves()));
        }
    }
    better.sort_by(|first, second| first.0.total_cmp(&second.0));
    let changed = better.first_mut().map(|best| std::mem::take(&mut best.2)).unwrap_or_default();
    Proposal { choices: better.iter().take(3).map(|better| better.1.clone()).collect(), waves: [unchanged, changed] }
}
