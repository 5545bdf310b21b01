//! A cell's functions as truth tables, and the search for an order of inputs that makes two cells' tables equal.

use super::function::{Expression, TruthTable};

const MAX_INPUTS: usize = 10;

/// Tables over the input pins and, above them, a register's state.
#[derive(Clone)]
pub struct Behaviour {
    pub(super) inputs: Vec<usize>,
    /// Each output's value and when it floats, then the register's rules.
    pub(super) tables: Vec<TruthTable>,
    pub(super) aspects: Vec<String>,
}

impl Behaviour {
    pub fn new(
        is_output: impl ExactSizeIterator<Item = bool>,
        outputs: &[[Expression; 2]],
        rules: &[(String, Expression)],
    ) -> Option<Behaviour> {
        let pins = is_output.len();
        let inputs: Vec<_> = is_output.enumerate().filter(|pin| !pin.1).map(|pin| pin.0).collect();
        let (expressions, mut used) = (outputs.iter().flatten().chain(rules.iter().map(|rule| &rule.1)), Vec::new());
        expressions.clone().for_each(|expression| expression.collect_variables(&mut used));
        let states = if rules.is_empty() { 0 } else { 2 };
        if inputs.len() > MAX_INPUTS
            || used.iter().any(|variable| !inputs.contains(variable) && !(pins..pins + states).contains(variable))
        {
            return None;
        }
        let value = |state: usize, variable: usize| match inputs.iter().position(|&pin| pin == variable) {
            Some(bit) => state >> bit & 1 != 0,
            None => (state >> inputs.len() != 0) == (variable == pins),
        };
        let tabulate = |expression: &Expression| {
            (0..1 << (inputs.len() + states / 2))
                .map(|state| expression.holds(&|variable| value(state, variable)))
                .collect()
        };
        let tables = expressions.map(tabulate).collect();
        Some(Behaviour { inputs, tables, aspects: rules.iter().map(|rule| rule.0.clone()).collect() })
    }

    /// For each table and each value of the `chosen` inputs, in how many states it is true. With all inputs chosen,
    /// equal counts mean equal functions.
    pub(super) fn counts(&self, chosen: &[usize]) -> Vec<u32> {
        let mut counts = vec![0; (2 * self.tables.len()) << chosen.len()];
        for (i, table) in self.tables.iter().enumerate() {
            for state in (0..table.len()).filter(|&state| table[state]) {
                let group = 2 * i + (state >> self.inputs.len());
                counts[chosen.iter().fold(group, |place, bit| 2 * place + (state >> bit & 1))] += 1;
            }
        }
        counts
    }

    /// Completes `taken`, the old input for each of the first new ones, trying candidates in the order of `rank`.
    pub(super) fn extend_match(
        &self,
        new: &Behaviour,
        taken: &mut Vec<usize>,
        rank: &dyn Fn(usize, usize) -> usize,
    ) -> bool {
        let next = taken.len();
        if self.counts(taken) != new.counts(&(0..next).collect::<Vec<_>>()) {
            return false;
        }
        let mut candidates: Vec<_> = (0..self.inputs.len()).filter(|old| !taken.contains(old)).collect();
        candidates.sort_by_key(|&old| rank(next, old));
        next == self.inputs.len()
            || candidates.into_iter().any(|old| {
                taken.truncate(next);
                taken.push(old);
                self.extend_match(new, taken, rank)
            })
    }
}
