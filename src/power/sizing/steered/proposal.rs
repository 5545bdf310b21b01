//! The best choices for one instance.
//!
//! Choices pass three filters, each dearer than the one before: their cost at the instance and its drivers, their cost
//! in the whole window over a few cycles, and the same over all cycles of the sample. The first two let a choice pass
//! that is worse by a share of the window's glitch power, as the next may show that it saves as much.

use super::trial::Trial;
use super::window::{Context, Reach, Window};
use crate::activity::Wave;
use crate::sizing::choices::Choice;
use circuit::netlist::{InstanceId, NetId};

/// How many choices get a whole window, with simulation and without; and how many of those get all cycles.
const SIMULATED_CHOICES: usize = 24;
const TIMED_CHOICES: usize = 4;
const FINALISTS: usize = 2;
/// The second filter simulates this part of the cycles, and at least so many.
const FEW_CYCLES_DIVISOR: usize = 8;
const MIN_FEW_CYCLES: usize = 24;
/// Shares of the window's glitch power: the most that one change is expected to save, and the error of a few cycles.
const LARGEST_SAVING: f64 = 0.2;
const SAMPLING_ERROR: f64 = 0.02;
/// The first filter does not see what slews do to other gates. That may be worth this share of the instance's power,
/// and may change what delays gain or lose by this factor.
const UNSEEN_POWER: f64 = 0.05;
const UNSEEN_DELAY: f64 = 2.0;

#[derive(Default)]
pub struct Proposal {
    /// Best first; each is better than no change. The later ones stand in if the first breaks a limit.
    pub choices: Vec<Choice>,
    /// The waves of the window's nets: as they are now, and under the first choice.
    pub waves: [Vec<(NetId, Wave)>; 2],
}

/// A choice with what it adds to the cost: in all, and without glitches.
struct Ranked<'a> {
    choice: &'a Choice,
    cost: f64,
    fixed: f64,
}

/// Keeps the `count` cheapest of the choices that add less than `allowance`.
fn keep_best(mut ranked: Vec<Ranked>, count: usize, allowance: f64) -> Vec<Ranked> {
    ranked.retain(|own| own.cost < allowance);
    ranked.sort_by(|first, second| first.cost.total_cmp(&second.cost));
    ranked.truncate(count);
    ranked
}

/// The first filter.
fn shortlist<'a>(context: Context, instance: InstanceId, choices: &'a [Choice], allowance: f64) -> Vec<Ranked<'a>> {
    let mut window = Window::new(Context { reach: Reach::Drivers, ..context }, instance);
    let mut costs = |choice| {
        let mut trial = Trial::new(&mut window, choice);
        (trial.power(), trial.delay_cost())
    };
    let present = costs(None);
    let rank = |choice| {
        let (power, delay) = costs(Some(choice));
        let (power, delay) = (power - present.0, delay - present.1);
        Ranked { choice, cost: power + (delay * UNSEEN_DELAY).min(delay / UNSEEN_DELAY), fixed: power + delay }
    };
    let count = if context.simulates() { SIMULATED_CHOICES } else { TIMED_CHOICES };
    keep_best(choices.iter().map(rank).collect(), count, allowance + UNSEEN_POWER * present.0.abs())
}

/// The second filter. Without simulation no glitch power is at stake, and it is the last.
fn screen<'a>(window: &mut Window, shortlist: Vec<Ranked<'a>>, at_stake: f64) -> Vec<Ranked<'a>> {
    let cycles = window.context.costs.stimulus.cycles;
    let few_cycles = (cycles / FEW_CYCLES_DIVISOR).max(MIN_FEW_CYCLES).min(cycles);
    let mut present = Trial::new(window, None);
    let (fixed_now, glitches_now) = (present.fixed_cost(), present.glitch_cost(few_cycles));
    let rank = |Ranked { choice, .. }| {
        let mut trial = Trial::new(window, Some(choice));
        let fixed = trial.fixed_cost() - fixed_now;
        (fixed < LARGEST_SAVING * at_stake).then(|| Ranked {
            choice,
            cost: fixed + trial.glitch_cost(few_cycles) - glitches_now,
            fixed,
        })
    };
    keep_best(shortlist.into_iter().filter_map(rank).collect(), FINALISTS, SAMPLING_ERROR * at_stake)
}

pub fn propose(context: Context, instance: InstanceId, choices: &[Choice]) -> Proposal {
    let mut window = Window::new(context, instance);
    let at_stake = window.glitch_power();
    let shortlist = shortlist(context, instance, choices, LARGEST_SAVING * at_stake);
    let finalists = if shortlist.is_empty() { shortlist } else { screen(&mut window, shortlist, at_stake) };
    if finalists.is_empty() || !context.simulates() {
        return Proposal { choices: finalists.iter().map(|own| own.choice.clone()).collect(), ..Proposal::default() };
    }
    let mut simulate =
        |choice| (Trial::new(&mut window, choice).glitch_cost(context.costs.stimulus.cycles), window.take_waves());
    let ((glitches_now, unchanged), mut better) = (simulate(None), Vec::new());
    for Ranked { choice, fixed, .. } in finalists {
        let (glitches, waves) = simulate(Some(choice));
        let cost = fixed + glitches - glitches_now;
        better.extend((cost < 0.0).then_some((cost, choice, waves)));
    }
    better.sort_by(|first, second| first.0.total_cmp(&second.0));
    let changed = better.first_mut().map(|best| std::mem::take(&mut best.2)).unwrap_or_default();
    Proposal { choices: better.iter().map(|better| better.1.clone()).collect(), waves: [unchanged, changed] }
}
