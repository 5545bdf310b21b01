//! L'Ecuyer's combined generator with a Bays-Durham shuffle, with the constants and seeding that give CUDD's sequence.

use parking_lot::Mutex;
use std::cell::{Cell, RefCell};

/// (multiplier, modulus) of the two congruential generators.
const GENERATORS: [(i64, i64); 2] = [(40014, 2_147_483_563), (40692, 2_147_483_399)];
const RANGE: i64 = GENERATORS[0].1 - 1;
const DECK: usize = 64;
const WARM_UP: usize = 11;

/// CUDD 2 had one generator for all managers.
static SHARED: Mutex<Option<Random>> = Mutex::new(None);

pub struct Random {
    states: [i64; 2],
    deck: [i64; DECK],
    last: i64,
}

impl Random {
    pub fn new(seed: i32) -> Random {
        let mut random = Random { states: [i64::from(seed).abs().max(1); 2], deck: [0; DECK], last: 0 };
        for draw in 0..DECK + WARM_UP {
            random.deck[draw % DECK] = random.advance(0);
        }
        random.last = random.deck[1];
        random
    }

    /// Lends `work` the process's generator.
    #[cold]
    pub fn with_shared<T>(work: impl FnOnce(&mut Random) -> T) -> T {
        work(SHARED.lock().get_or_insert_with(|| Random::new(1)))
    }

    #[inline(always)]
    fn advance(&mut self, generator: usize) -> i64 {
        let (multiplier, modulus) = GENERATORS[generator];
        self.states[generator] = ((self.states[generator] * multiplier) as u64 % modulus as u64) as i64;
        self.states[generator]
    }

    #[inline(always)]
    #[expect(clippy::should_implement_trait, reason = "the sequence has no end")]
    pub fn next(&mut self) -> i32 {
        let (card, replacement) = (self.last as usize / (1 + RANGE as usize / DECK), self.advance(0));
        let drawn = std::mem::replace(&mut self.deck[card], replacement);
        // Both terms are below the first modulus, so one addition brings the difference into range.
        let difference = drawn - self.advance(1);
        self.last = difference + std::hint::select_unpredictable(difference < 1, RANGE, 0);
        (self.last - 1) as i32
    }
}

/// Where a manager's random numbers come from: a generator of its own, or the process's.
pub struct RandomSource {
    own: RefCell<Random>,
    is_shared: Cell<bool>,
}

impl Default for RandomSource {
    fn default() -> RandomSource {
        RandomSource { own: RefCell::new(Random::new(1)), is_shared: Cell::new(false) }
    }
}

impl RandomSource {
    /// Uniform from 0 to 2,147,483,561.
    #[inline]
    pub fn draw(&self) -> i32 {
        self.with(Random::next)
    }

    /// Lends `work` the generator, for a loop that draws many numbers.
    #[inline(always)]
    pub fn with<T>(&self, work: impl FnOnce(&mut Random) -> T) -> T {
        if self.is_shared.get() { Random::with_shared(work) } else { work(&mut self.own.borrow_mut()) }
    }

    pub fn seed(&self, seed: i32) {
        self.with(|random| *random = Random::new(seed));
    }

    /// From now on, the numbers come from the process's generator.
    pub fn share(&self) {
        self.is_shared.set(true);
    }
}
