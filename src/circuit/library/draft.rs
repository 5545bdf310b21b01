//! A cell as a file or a calling program describes it, by names and expressions, and how it becomes a `Cell`.

use super::equivalence::Behaviour;
use super::function::{Expression, MAX_TABLE_INPUTS, mean_of};
use super::*;
use crate::circuit::names::split_range;
use crate::circuit::{FALL, RISE};
use crate::files::Allowance;
use hashbrown::HashMap;
use std::ops::Add;

/// What a byte of memory costs of the allowance, whose unit is one step in evaluating a function.
pub const BYTE: usize = 2;

#[derive(Clone, Default)]
pub struct CellDraft {
    pub name: String,
    pub area: f32,
    pub voltage: f32,
    pub is_reserved: bool,
    pub pins: Vec<PinDraft>,
    pub buses: Vec<(String, Vec<usize>)>,
    pub supply_pins: Vec<String>,
    /// Names that functions may use besides the pins. For a simple register, the state and its complement.
    pub state_variables: Vec<String>,
    /// How a simple register behaves, as (aspect, expression).
    pub state_rules: Vec<(String, String)>,
    /// In W, each after its supply pin and its condition.
    pub leakages: Vec<(Option<String>, Option<String>, f32)>,
    pub default_leakage: Option<f32>,
}

#[derive(Clone, Default)]
pub struct PinDraft {
    pub name: String,
    pub is_output: bool,
    pub capacitance: [f32; 2],
    pub max_load: Option<f32>,
    pub max_slew: Option<f32>,
    pub function: Option<String>,
    pub three_state: Option<String>,
    pub arcs: Vec<ArcDraft>,
    pub energies: Vec<EnergyDraft>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Combinational,
    /// From this edge of a clock to an output.
    Launch(usize),
    /// A setup time before this edge of a clock.
    Setup(usize),
}

#[derive(Clone, Default)]
pub struct ArcDraft {
    /// Names of pins or buses, separated by spaces.
    pub from: String,
    pub role: Role,
    /// `None` takes it from the function.
    pub sense: Option<Sense>,
    pub condition: Option<String>,
    pub delays: [Option<Table>; 2],
    pub slews: [Option<Table>; 2],
}

#[derive(Clone, Default)]
pub struct EnergyDraft {
    pub causes: String,
    pub supply: String,
    pub condition: Option<String>,
    pub tables: [Option<Table>; 2],
}

type Checked<T> = Result<T, String>;

struct Resolver<'a> {
    draft: &'a CellDraft,
    pin_numbers: HashMap<&'a str, usize>,
    allowance: &'a Allowance,
    /// By pin.
    functions: Vec<Option<Expression>>,
}

impl CellDraft {
    pub const TOO_COMPLEX: &str = "the buses and functions expand to far more than a file of this size may hold";

    /// For cells whose description takes so many bytes.
    pub fn allowance(bytes: usize) -> Allowance {
        Allowance::new((1 << 28) + 8192 * bytes)
    }

    pub fn finish(&self, allowance: &Allowance) -> Checked<Cell> {
        let resolved = self.resolve(allowance);
        if allowance.is_overdrawn() { Err(CellDraft::TOO_COMPLEX.into()) } else { resolved }
            .map_err(|cause| format!("cell {}: {cause}", self.name))
    }

    fn resolve(&self, allowance: &Allowance) -> Checked<Cell> {
        let pin_numbers = self.pins.iter().enumerate().rev().map(|(number, pin)| (pin.name.as_str(), number)).collect();
        let mut resolver = Resolver { draft: self, pin_numbers, allowance, functions: Vec::new() };
        for (pin, draft) in self.pins.iter().enumerate() {
            resolver.functions.push(resolver.parse_optional(&draft.function, pin)?.filter(|_| draft.is_output));
        }
        let pins = 0..self.pins.len();
        let outputs = pins
            .clone()
            .filter(|&pin| self.pins[pin].is_output)
            .map(|pin| resolver.output(pin))
            .collect::<Checked<Vec<_>>>()?;
        Ok(Cell {
            name: self.name.clone(),
            area: self.area,
            voltage: self.voltage,
            is_reserved: self.is_reserved,
            pins: pins.map(|pin| resolver.pin(pin, &outputs)).collect::<Checked<_>>()?,
            buses: self.buses.clone(),
            supply_pins: self.supply_pins.clone(),
            checks: resolver.checks()?,
            leakage: resolver.leakage()?,
            behaviour: resolver.behaviour(&outputs)?,
            outputs,
        })
    }
}

impl Resolver<'_> {
    fn spend(&self, units: usize) -> Checked<()> {
        self.allowance.spend(units).then_some(()).ok_or_else(String::new)
    }

    /// `pins`; or none, if a table over them is past the allowance. The cell is then refused.
    fn affordable(&self, pins: Vec<usize>, steps: usize) -> Vec<usize> {
        if self.allowance.spend(steps << pins.len().min(MAX_TABLE_INPUTS)) { pins } else { Vec::new() }
    }

    /// The pins that `name` means when `owner` uses it. Between buses of one width, a bit means its counterpart.
    fn pins_named(&self, name: &str, owner: usize) -> Option<Vec<usize>> {
        let draft = self.draft;
        let find = |name: &str| self.pin_numbers.get(name).copied();
        let bus = || {
            let members = &draft.buses.iter().find(|bus| bus.0 == name)?.1;
            self.spend(members.len()).ok()?;
            let twin = draft
                .buses
                .iter()
                .filter(|bus| bus.1.len() == members.len())
                .find_map(|bus| bus.1.iter().position(|&pin| pin == owner));
            Some(twin.map_or_else(|| members.clone(), |bit| vec![members[bit]]))
        };
        let slice = || {
            let (base, first, last) = split_range(name)?;
            crate::circuit::names::bit_range(first, last)
                .map(|bit| self.spend(32).ok().and(find(&format!("{base}[{bit}]"))))
                .collect()
        };
        find(name).map(|pin| vec![pin]).or_else(bus).or_else(slice)
    }

    /// Leaves out internal pins, which have no net.
    fn related(&self, names: &str, owner: usize) -> Checked<Vec<usize>> {
        let names =
            names.split_whitespace().filter(|name| !self.draft.state_variables.iter().any(|state| state == name));
        let lists = names.map(|name| self.pins_named(name, owner).ok_or_else(|| format!("unknown related pin {name}")));
        let afford = |pins: Vec<usize>| self.spend(BYTE * size_of::<Energy>() * pins.len()).map(|()| pins);
        Ok(lists.map(|pins| afford(pins?)).collect::<Checked<Vec<_>>>()?.concat())
    }

    fn parse(&self, text: &str, owner: usize) -> Checked<Expression> {
        let hidden = |name: &str| {
            self.draft.state_variables.iter().chain(&self.draft.supply_pins).position(|other| other == name)
        };
        let resolve = |name: &str| {
            self.pins_named(name, owner)
                .and_then(|pins| pins.first().copied())
                .or_else(|| Some(self.draft.pins.len() + hidden(name)?))
        };
        Expression::parse(text, &resolve)
    }

    fn parse_optional(&self, text: &Option<String>, owner: usize) -> Checked<Option<Expression>> {
        text.as_ref().filter(|text| !text.trim().is_empty()).map(|text| self.parse(text, owner)).transpose()
    }

    /// The function of a pin that depends on input pins alone, and those pins.
    fn combinational(&self, pin: usize) -> Option<(&Expression, Vec<usize>)> {
        let (function, mut pins) = (self.functions.get(pin)?.as_ref()?, Vec::new());
        self.spend(function.steps()).ok()?;
        function.collect_variables(&mut pins);
        let is_input = |&pin: &usize| self.draft.pins.get(pin).is_some_and(|pin| !pin.is_output);
        (pins.len() <= MAX_TABLE_INPUTS && pins.iter().all(is_input)).then_some((function, pins))
    }

    /// Tabulates `value`, which is told which of `conditions` hold. An output in a condition follows from the inputs.
    fn tabulate(&self, conditions: &[&Expression], value: impl Fn(&dyn Fn(usize) -> bool) -> f32) -> StateTable {
        let (mut named, mut pins, mut derived) = (Vec::new(), Vec::new(), Vec::new());
        conditions.iter().for_each(|condition| condition.collect_variables(&mut named));
        for variable in named.into_iter().filter(|&variable| variable < self.draft.pins.len()) {
            let function = self.combinational(variable).map(|(function, _)| function);
            function.unwrap_or(&Expression::Variable(variable)).collect_variables(&mut pins);
            derived.extend(function.map(|function| (variable, function)));
        }
        let longest = derived.iter().map(|(_, function)| function.steps()).max().unwrap_or(1);
        let steps = conditions.iter().map(|condition| condition.steps()).sum::<usize>() * longest;
        StateTable::new(self.affordable(pins, steps + BYTE * size_of::<f32>()), |state| {
            let variable = |variable| {
                derived
                    .iter()
                    .find(|output| output.0 == variable)
                    .map_or_else(|| state(variable), |output| output.1.holds(state))
            };
            value(&|condition| conditions[condition].holds(&variable))
        })
    }

    /// Where a change of `input` changes `output`; everywhere, if the function does not tell.
    fn sensitivity(&self, output: usize, input: usize) -> Expression {
        match self.combinational(output).filter(|(_, pins)| pins.contains(&input)) {
            Some((function, _)) => Expression::Xor([false, true].map(|value| function.with(input, value)).into()),
            None => Expression::Constant(true),
        }
    }

    fn sense(&self, output: usize, input: usize) -> Sense {
        let Some((function, pins)) = self.combinational(output) else { return Sense::Either };
        let [low, high] = [false, true].map(|value| function.with(input, value));
        let pins = self.affordable(pins, 4 * function.steps());
        let happens = |from: &Expression, to: &Expression| {
            StateTable::new(pins.clone(), |state| (!from.holds(state) && to.holds(state)).into()).mean(|_| 0.5) > 0.0
        };
        match (happens(&low, &high), happens(&high, &low)) {
            (true, false) => Sense::Positive,
            (false, true) => Sense::Negative,
            _ => Sense::Either,
        }
    }

    fn output(&self, pin: usize) -> Checked<Output> {
        let draft = &self.draft.pins[pin];
        let function = self.combinational(pin);
        let mut output = Output { pin, inputs: Vec::new(), function: None, launches: Vec::new() };
        let mut inputs: Vec<(usize, Vec<Arc>)> =
            function.iter().flat_map(|(_, pins)| pins).map(|&pin| (pin, Vec::new())).collect();
        for arc in &draft.arcs {
            let condition = self
                .parse_optional(&arc.condition, pin)?
                .map(|condition| self.tabulate(&[&condition], |holds| holds(0).into()));
            for from in self.related(&arc.from, pin)?.into_iter().filter(|&from| !self.draft.pins[from].is_output) {
                let tables = arc.delays.iter().chain(&arc.slews).flatten().map(Table::bytes).sum::<usize>();
                self.spend(BYTE * (tables + condition.as_ref().map_or(0, StateTable::bytes)) + inputs.len())?;
                let edges = [RISE, FALL].map(|edge| {
                    Some((arc.delays[edge].clone()?, arc.slews[edge].clone().unwrap_or(Table::linear(0.0, 0.0))))
                });
                let resolved = Arc {
                    sense: arc.sense.unwrap_or_else(|| self.sense(pin, from)),
                    condition: condition.clone(),
                    edges,
                };
                match (arc.role, inputs.iter_mut().find(|input| input.0 == from)) {
                    (Role::Launch(edge), _) => output.launches.push(Launch { pin: from, edge, arc: resolved }),
                    (Role::Combinational, Some(input)) => input.1.push(resolved),
                    (Role::Combinational, None) => inputs.push((from, vec![resolved])),
                    (Role::Setup(_), _) => {}
                }
            }
        }
        // A latch cuts the circuit like any register, although data flows through it.
        if !output.launches.is_empty() {
            return Ok(output);
        }
        inputs.sort_by_key(|input| input.0);
        self.spend(
            function.as_ref().map_or(0, |(function, _)| function.steps() << inputs.len().min(MAX_TABLE_INPUTS)),
        )?;
        output.function = function.filter(|_| inputs.len() <= MAX_TABLE_INPUTS).map(|(function, _)| {
            let bit = |pin| inputs.iter().position(|input| input.0 == pin).unwrap_or(0);
            (0..1usize << inputs.len()).map(|state| function.holds(&|pin| state >> bit(pin) & 1 != 0)).collect()
        });
        let finish = |(from, arcs)| Input {
            pin: from,
            arcs,
            sensitivity: self.tabulate(&[&self.sensitivity(pin, from)], |holds| holds(0).into()),
        };
        output.inputs = inputs.into_iter().map(finish).collect();
        Ok(output)
    }

    fn checks(&self) -> Checked<Vec<SetupCheck>> {
        let mut checks = Vec::new();
        for (pin, arc) in
            self.draft.pins.iter().enumerate().flat_map(|(pin, draft)| draft.arcs.iter().map(move |arc| (pin, arc)))
        {
            if let Role::Setup(clock_edge) = arc.role {
                let check = |clock_pin| SetupCheck { pin, clock_pin, clock_edge, margins: arc.delays.clone() };
                let clock_pins = self.related(&arc.from, pin)?;
                self.spend(BYTE * clock_pins.len() * arc.delays.iter().flatten().map(Table::bytes).sum::<usize>())?;
                checks.extend(clock_pins.into_iter().map(check));
            }
        }
        Ok(checks)
    }

    fn pin(&self, pin: usize, outputs: &[Output]) -> Checked<Pin> {
        let draft = &self.draft.pins[pin];
        let mut entries = Vec::new();
        for energy in &draft.energies {
            let condition = self.parse_optional(&energy.condition, pin)?;
            let supply = draft.energies.iter().position(|other| other.supply == energy.supply).unwrap_or(0);
            let causes = if draft.is_output { self.related(&energy.causes, pin)? } else { Vec::new() };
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
                is_inverting: arcs_from(*cause).flat_map(|input| &input.arcs).any(|arc| arc.sense == Sense::Negative),
                supply: *supply,
                condition: self.tabulate(&[&applies, &matters], |holds| (holds(0) && holds(1)).into()),
                tables: energy.tables.clone(),
            }
        });
        Ok(Pin {
            name: draft.name.clone(),
            is_output: draft.is_output,
            capacitance: draft.capacitance,
            max_load: draft.max_load.unwrap_or(f32::INFINITY),
            max_slew: draft.max_slew.unwrap_or(f32::INFINITY),
            energies: energies.collect(),
        })
    }

    fn leakage(&self) -> Checked<Option<StateTable>> {
        let (mut conditions, mut supplies) =
            (Vec::new(), std::collections::BTreeMap::<_, (Vec<_>, Option<f32>)>::new());
        for (supply, condition, value) in &self.draft.leakages {
            let (conditional, otherwise) = supplies.entry(supply).or_default();
            match self.parse_optional(condition, usize::MAX)? {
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

    fn behaviour(&self, outputs: &[Output]) -> Checked<Option<Behaviour>> {
        let draft = self.draft;
        let (mut rules, mut functions) = (Vec::new(), Vec::new());
        for (aspect, text) in &draft.state_rules {
            rules.push((aspect.clone(), self.parse(text, usize::MAX)?));
        }
        rules.sort_by(|first, second| first.0.cmp(&second.0));
        for output in outputs {
            let three_state = self
                .parse_optional(&draft.pins[output.pin].three_state, output.pin)?
                .unwrap_or(Expression::Constant(false));
            functions.extend(self.functions[output.pin].clone().map(|function| [function, three_state]));
        }
        let state_count = if rules.is_empty() { 0 } else { 2 };
        let is_complete = !outputs.is_empty()
            && functions.len() == outputs.len()
            && draft.state_variables.len() == state_count
            && draft.buses.is_empty();
        let steps = functions.iter().flatten().chain(rules.iter().map(|rule| &rule.1)).map(Expression::steps);
        self.spend(steps.sum::<usize>() << if is_complete { draft.pins.len().min(11) } else { 0 })?;
        Ok(is_complete
            .then(|| Behaviour::new(draft.pins.iter().map(|pin| pin.is_output), &functions, &rules))
            .flatten())
    }
}

impl Output {
    /// The probability that the output is 1, given that of each pin, if the function is known.
    pub fn probability(&self, of_pin: impl Fn(usize) -> f32 + Copy) -> Option<f32> {
        Some(mean_of(self.function.as_ref()?, f32::from, self.inputs.len(), |i| of_pin(self.inputs[i].pin)))
    }
}
