//! A genetic search, in which every order is improved by sifting before it competes.

use crate::sifting::Sifter;
use crate::workspace::Workspace;
use kernel::{Fallible, Result, filled, gather};

const MIN_POPULATION: usize = 4;
/// Unless the client chooses, there are three orders and three crossovers for each variable, up to these numbers.
const DEFAULT_POPULATION: usize = 120;
const DEFAULT_CROSSOVERS: usize = 60;
/// An order is built only until the diagram has grown by this factor.
const MAX_DETOUR: usize = 20;

struct Individual {
    order: Vec<u32>,
    size: usize,
}

impl Sifter<'_> {
    pub fn search_genetically(&mut self) -> Result<()> {
        self.run(false)?;
        let count = self.levels.len();
        let setting = |chosen: i32, most: usize| if chosen == 0 { most.min(3 * count) } else { chosen.max(0) as usize };
        let members = setting(self.dd.population_size.get(), DEFAULT_POPULATION).max(MIN_POPULATION);
        let crossovers = setting(self.dd.number_xovers.get(), DEFAULT_CROSSOVERS).min(members);
        let (mut best, mut population) = (self.workspace.copy()?, gather([self.individual()?])?);
        while population.len() < members && self.may_go_on()? {
            let mut order = gather(population[0].order.iter().rev().copied())?;
            if population.len() > 1 {
                (1..count).for_each(|i| order.swap(i, self.draw(0..i + 1)));
            }
            population.try_push(self.build_and_sift(order, &mut best)?)?;
        }
        for _ in 0..2 * crossovers {
            if !self.may_go_on()? {
                break;
            }
            let mother = self.draw_parent(&population, None);
            let order =
                self.cross(&population[mother].order, &population[self.draw_parent(&population, Some(mother))].order)?;
            if population.iter().all(|member| member.order != order) {
                let child = self.build_and_sift(order, &mut best)?;
                let worst = population.iter_mut().max_by_key(|member| member.size);
                if let Some(worst) = worst.filter(|worst| child.size < worst.size) {
                    *worst = child;
                }
            }
        }
        self.workspace.adopt(best);
        self.repeat_rounds(true, Sifter::round)
    }

    fn individual(&self) -> Result<Individual> {
        Ok(Individual {
            order: gather(self.variables(self.levels.clone()).iter().copied())?,
            size: self.workspace.size(),
        })
    }

    /// Builds `order`, but for the bound variables, which keep their order among themselves. Then sifts twice.
    fn build_and_sift(&mut self, mut order: Vec<u32>, best: &mut Workspace) -> Result<Individual> {
        let bound = self.variables(self.levels.clone()).iter().filter(|&&variable| self.is_bound(variable));
        order.iter_mut().filter(|variable| self.is_bound(**variable)).zip(bound).for_each(|(slot, &next)| *slot = next);
        self.arrange(self.levels.start, &order, MAX_DETOUR * best.size())?;
        for drifts in [true, false] {
            self.drifts = drifts;
            self.round()?;
        }
        if self.workspace.size() < best.size() {
            *best = self.workspace.copy()?;
        }
        self.individual()
    }

    /// The chance of each member is inverse to its size.
    fn draw_parent(&self, population: &[Individual], excluded: Option<usize>) -> usize {
        let weight = |i: usize| if Some(i) == excluded { 0.0 } else { 1.0 / (population[i].size + 1) as f64 };
        let mut rest = self.draw_fraction() * (0..population.len()).map(weight).sum::<f64>();
        let is_chosen = |&i: &usize| {
            rest -= weight(i);
            rest < 0.0
        };
        (0..population.len()).find(is_chosen).unwrap_or(0)
    }

    /// A random stretch of the mother's order, with the other variables around it in the father's.
    fn cross(&self, mother: &[u32], father: &[u32]) -> Result<Vec<u32>> {
        let ends = [self.draw(0..mother.len()), self.draw(0..mother.len())];
        let (start, end) = (ends[0].min(ends[1]), ends[0].max(ends[1]) + 1);
        let position = |variable: u32| self.workspace.level_of(variable) - self.levels.start;
        let mut is_inherited = filled(mother.len(), false)?;
        mother[start..end].iter().for_each(|&variable| is_inherited[position(variable)] = true);
        let others = father.iter().filter(|&&variable| !is_inherited[position(variable)]);
        gather(others.clone().take(start).chain(&mother[start..end]).chain(others.skip(start)).copied())
    }
}
