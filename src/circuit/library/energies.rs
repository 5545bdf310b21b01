//! A cell's internal power and leakage, by the states in which each entry applies.

use super::draft::BYTE;
use super::resolver::{Checked, Resolver};
use super::*;
use std::ops::Add;

impl Resolver<'_> {
    pub fn pin(&self, pin: usize, outputs: &[Output]) -> Checked<Pin> {
        let draft = &self.draft.pins[pin];
        let mut entries = Vec::new();
        for energy in &draft.energies {
            let condition = self.parse(&energy.condition, self.bit(pin))?;
            let supply = draft.energies.iter().position(|other| other.supply == energy.supply).unwrap_or(0);
            let mut causes = self.related(if draft.is_output { &energy.causes } else { "" }, self.bit(pin))?;
            causes.retain(|&cause| cause < self.draft.pins.len());
            let causes = if causes.is_empty() { vec![None] } else { causes.into_iter().map(Some).collect() };
            let tables: usize = energy.tables.iter().flatten().map(Table::bytes).sum();
            let copy = tables + condition.as_ref().map_or(0, Expression::steps) * size_of::<Expression>();
            self.spend(causes.len() * (BYTE * copy + 2 * entries.len() + causes.len() + outputs.len()))?;
            entries.extend(causes.into_iter().map(|cause| (cause, supply, condition.clone(), energy)));
        }
        let arcs_from = |cause| {
            outputs
                .iter()
                .filter(|output| output.pin == pin)
                .flat_map(|output| &output.inputs)
                .filter(move |input| Some(input.pin) == cause)
        };
        let energies = entries.iter().map(|(cause, supply, condition, energy)| {
            // An entry without a condition is for the states that its alternatives leave.
            let alternatives = entries
                .iter()
                .filter(|other| (other.0, other.1) == (*cause, *supply))
                .filter_map(|other| other.2.clone());
            let applies =
                condition.clone().unwrap_or_else(|| Expression::Not(Box::new(Expression::Or(alternatives.collect()))));
            let matters = cause.map_or(Expression::Constant(true), |cause| self.sensitivity(pin, cause));
            Energy {
                cause: *cause,
                is_inverting: arcs_from(*cause).flat_map(|input| &input.arcs).any(Arc::inverts),
                supply: *supply,
                condition: self.tabulate(&[&applies, &matters], |holds| (holds(0) && holds(1)).into()),
                tables: energy.tables.clone(),
            }
        });
        Ok(Pin {
            name: draft.name.clone(),
            is_output: draft.is_output,
            is_two_way: draft.is_two_way,
            capacitance: draft.capacitance,
            voltage: draft.voltage.unwrap_or(self.draft.voltage),
            fanout: draft.fanout.unwrap_or(if draft.is_output { f32::INFINITY } else { 1.0 }),
            max_load: draft.max_load.unwrap_or(f32::INFINITY),
            max_slew: draft.max_slew.unwrap_or(f32::INFINITY),
            energies: energies.collect(),
        })
    }

    pub fn leakage(&self) -> Checked<Option<StateTable>> {
        let (mut conditions, mut supplies) =
            (Vec::new(), std::collections::BTreeMap::<_, (Vec<_>, Option<f32>)>::new());
        for (supply, condition, value) in &self.draft.leakages {
            let (conditional, otherwise) = supplies.entry(supply).or_default();
            match self.parse(condition, None)? {
                Some(condition) => {
                    conditional.push((conditions.len(), *value));
                    conditions.push(condition);
                }
                None => *otherwise.get_or_insert(0.0) += value,
            }
        }
        let in_state = |holds: &dyn Fn(usize) -> bool| {
            let of_supplies = supplies.values().filter_map(|(conditional, otherwise)| {
                conditional.iter().filter(|entry| holds(entry.0)).map(|entry| entry.1).reduce(f32::add).or(*otherwise)
            });
            of_supplies.reduce(f32::add).or(self.draft.default_leakage).unwrap_or(0.0)
        };
        Ok((self.draft.default_leakage.is_some() || !supplies.is_empty())
            .then(|| self.tabulate(&conditions.iter().collect::<Vec<_>>(), in_state)))
    }
}
