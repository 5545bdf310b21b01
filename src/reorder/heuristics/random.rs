//! Methods that choose their moves at random: exchanges, and simulated annealing.

use crate::passes::Place;
use crate::sifting::Sifter;
use kernel::Result;
use std::ops::Range;

/// The first temperature, as a share of the size.
const FIRST_TEMPERATURE: f64 = 0.6;
const COOLING: f64 = 0.9;
/// At the first temperature. The number falls with its logarithm.
const MOVES_PER_VARIABLE: f64 = 24.0;
/// Below a temperature of 1, annealing ends when this many temperatures in a row leave the size as it is.
const STEADY_TEMPERATURES: usize = 3;

impl Sifter<'_> {
    pub fn draw(&self, range: Range<usize>) -> usize {
        range.start + self.dd.random.draw() as usize % range.len()
    }

    /// From 0 to just below 1.
    pub fn draw_fraction(&self) -> f64 {
        f64::from(self.dd.random.draw()) / f64::from(i32::MAX)
    }

    /// Two different levels, the upper first.
    fn draw_levels(&self) -> [usize; 2] {
        let (first, other) = (self.draw(self.levels.clone()), self.draw(self.levels.start..self.levels.end - 1));
        if other < first { [other, first] } else { [first, other + 1] }
    }

    /// A level on each side of the widest, or that itself where it has no such side.
    fn draw_levels_around_pivot(&self) -> [usize; 2] {
        let Range { start, end } = self.levels;
        let pivot = (start..end).rev().max_by_key(|&level| self.workspace.width(level)).unwrap_or(start);
        [start..pivot, pivot + 1..end].map(|side| if side.is_empty() { pivot } else { self.draw(side) })
    }

    /// As many times as there are variables, moves two of them towards each other's level, as far as that pays.
    pub fn exchange_at_random(&mut self, uses_pivot: bool) -> Result<()> {
        for _ in self.levels.clone() {
            if !self.may_go_on()? {
                break;
            }
            let [upper, lower] = if uses_pivot { self.draw_levels_around_pivot() } else { self.draw_levels() };
            let moves = [(self.workspace.variable_at(upper), lower), (self.workspace.variable_at(lower), upper)];
            for (variable, target) in moves {
                if self.is_worth_moving(variable) {
                    let best = self.measure_towards(variable, target, self.max_growth)?.best;
                    self.move_variable(variable, best)?;
                }
            }
        }
        Ok(())
    }

    /// Sifts, and then makes random moves that may also enlarge the diagram, less readily as the temperature falls.
    pub fn anneal(&mut self) -> Result<()> {
        self.run(false)?;
        let mut best = self.workspace.copy()?;
        let mut temperature = FIRST_TEMPERATURE * best.size() as f64;
        let (mut moves, mut steady) = (MOVES_PER_VARIABLE * self.levels.len() as f64, 0);
        self.drifts = true;
        'cooling: while temperature > 1.0 || steady < STEADY_TEMPERATURES {
            let before = self.workspace.size();
            for _ in 0..moves as usize {
                if !self.has_time()? {
                    break 'cooling;
                }
                self.annealing_move(temperature)?;
                if self.workspace.size() < best.size() {
                    best = self.workspace.copy()?;
                }
            }
            steady = if self.workspace.size() == before { steady + 1 } else { 0 };
            if COOLING * temperature >= 1.0 {
                moves *= (COOLING * temperature).ln() / temperature.ln();
            }
            temperature *= COOLING;
        }
        self.workspace.adopt(best);
        self.repeat_rounds(true, Sifter::round)
    }

    /// One move of annealing: a variable jumps up or down, or two change places.
    fn annealing_move(&mut self, temperature: f64) -> Result<()> {
        let [upper, lower] = self.draw_levels();
        let (sinking, rising) = (self.workspace.variable_at(upper), self.workspace.variable_at(lower));
        let (before, choice) = (self.workspace.size(), self.draw(0..5));
        let (mut variable, mut target) = if choice < 3 { (sinking, lower) } else { (rising, upper) };
        if self.is_bound(variable) {
            return Ok(());
        }
        let mut reach = self.measure_towards(variable, target, self.max_growth)?;
        let is_exchange = choice < 2 && reach.best.size == before && !self.is_bound(rising);
        if is_exchange {
            self.move_variable(sinking, reach.last)?;
            (variable, target) = (rising, upper);
            reach = self.measure_towards(variable, target, self.max_growth)?;
        }
        let is_accepted =
            |place: Place| self.draw_fraction() < ((before as f64 - place.size as f64) / temperature).exp();
        if reach.best.size < before {
            self.move_variable(variable, reach.best)
        } else if is_accepted(reach.last) {
            self.move_variable(variable, reach.last)
        } else if reach.best.size == before {
            self.move_variable(variable, reach.best)
        } else if is_exchange {
            self.shift(sinking, upper)
        } else {
            Ok(())
        }
    }
}
