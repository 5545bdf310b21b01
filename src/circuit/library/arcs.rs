//! A cell's arcs and checks. An arc from an internal pin or another output is joined to the arcs that lead there, so
//! that every arc runs from an input to an output.

use super::draft::{ArcDraft, BYTE, PinDraft, Role};
use super::function::{Expression, MAX_TABLE_INPUTS};
use super::resolver::{Checked, MAX_INDIRECTION, Resolver};
use super::*;
use crate::{FALL, LATE, RISE};

#[derive(Clone)]
struct Incoming {
    from: usize,
    is_launch: bool,
    arc: Arc,
}

fn bytes(arc: &Arc) -> usize {
    let tables = arc.edges.iter().flatten().map(|(delay, slew)| delay.bytes() + slew.bytes());
    size_of::<Incoming>() + tables.sum::<usize>() + arc.condition.as_ref().map_or(0, StateTable::bytes)
}

/// The tables of two arcs in a row. The pin between them is the cell's other output, or else has no load.
fn in_a_row(first: &(Table, Table), second: &(Table, Table), is_loaded: bool) -> (Table, Table) {
    let axes = [first.0.axis(0), second.0.axis(1), if is_loaded { first.0.axis(1) } else { &[0.0] }];
    let joined = |table: &Table, adds_delay: bool| {
        Table::new(axes, |at| {
            let [slew, load, between] = [0, 1, 2].map(|i| axes[i][at[i]]);
            let before = if adds_delay { first.0.at(slew, between, load) } else { 0.0 };
            before + table.at(first.1.at(slew, between, load), load, between)
        })
    };
    (joined(&second.0, true), joined(&second.1, false))
}

impl Resolver<'_> {
    fn pin_draft(&self, pin: usize) -> &PinDraft {
        self.draft.pins.get(pin).unwrap_or_else(|| &self.draft.internal_pins[pin - self.draft.pins.len()])
    }

    fn sources(&self, arc: &ArcDraft, pin: usize) -> Checked<Vec<usize>> {
        self.related(&arc.from, self.bit(pin).filter(|_| !arc.is_from_all_bits))
    }

    fn arcs_into(&self, pin: usize, depth: usize) -> Checked<Vec<Incoming>> {
        let mut arcs = Vec::new();
        for draft in self.pin_draft(pin).arcs.iter().filter(|arc| !matches!(arc.role, Role::Check(..))) {
            let condition = self.condition(&draft.condition, self.bit(pin))?;
            for from in self.sources(draft, pin)?.into_iter().filter(|&from| from != pin) {
                let sense = match draft.role {
                    Role::Launch(edge) => Sense::Edge(edge as u8),
                    _ => draft.sense.unwrap_or_else(|| self.sense(pin, from)),
                };
                let edges = [RISE, FALL].map(|edge| {
                    Some((draft.delays[edge].clone()?, draft.slews[edge].clone().unwrap_or(Table::linear(0.0, 0.0))))
                });
                let arc = Arc { sense, condition: condition.clone(), edges };
                self.spend(BYTE * bytes(&arc))?;
                let own = Incoming { from, is_launch: draft.role != Role::Combinational, arc };
                if self.is_read(from) {
                    arcs.push(own);
                } else if depth < MAX_INDIRECTION {
                    for before in self.arcs_into(from, depth + 1)? {
                        self.join(&before, &own, &mut arcs)?;
                    }
                }
            }
        }
        Ok(arcs)
    }

    fn join(&self, first: &Incoming, second: &Incoming, arcs: &mut Vec<Incoming>) -> Checked<()> {
        for (start, middle) in first.arc.transitions() {
            let Some(before) = &first.arc.edges[middle] else { continue };
            let mut edges = [None, None];
            for (_, end) in second.arc.transitions().filter(|pair| pair.0 == middle) {
                let Some(after) = &second.arc.edges[end] else { continue };
                self.spend(16 * before.0.bytes() * after.0.axis(1).len())?;
                edges[end] = Some(in_a_row(before, after, second.from < self.draft.pins.len()));
            }
            let condition = second.arc.condition.clone().or(first.arc.condition.clone());
            let arc = Arc { sense: Sense::Edge(start as u8), condition, edges };
            self.spend(BYTE * bytes(&arc))?;
            if arc.transitions().next().is_some() {
                arcs.push(Incoming { from: first.from, is_launch: first.is_launch || second.is_launch, arc });
            }
        }
        Ok(())
    }

    pub fn output(&self, pin: usize, checks: &[Check], storage: &[Storage]) -> Checked<Output> {
        let (function, floats) = (self.functions[pin].as_ref(), self.three_states[pin].as_ref());
        let mut output = Output { pin, ..Output::default() };
        output.enabled = floats.map(|floats| self.tabulate(&[floats], |holds| (!holds(0)).into()));
        let arcs = self.arcs_into(pin, 0)?;
        let is_register = arcs.iter().any(|arc| arc.is_launch);
        let variables = function.and_then(|function| self.inputs_of([function].into_iter().chain(floats)));
        let variables = variables.filter(|pins| !is_register && !pins.contains(&pin));
        let mut inputs: Vec<(usize, Vec<Arc>)> = variables.iter().flatten().map(|&pin| (pin, Vec::new())).collect();
        // The pins that control a register end paths, even where the library gives arcs from them.
        let mut controls = Vec::new();
        for Storage { trigger, clear, preset, .. } in storage.iter().filter(|_| is_register) {
            [trigger, clear, preset].into_iter().for_each(|rule| rule.collect_variables(&mut controls));
            self.spend(controls.len())?;
        }
        for Incoming { from, is_launch, arc } in arcs {
            self.spend(inputs.len() + checks.len())?;
            match (arc.sense, inputs.iter_mut().find(|input| input.0 == from)) {
                (Sense::Edge(edge), _) if is_launch => {
                    output.launches.push(Launch { pin: from, edge: edge.into(), arc })
                }
                _ if is_register && controls.contains(&from) => {}
                _ if is_register && self.is_latch_data(from, checks) => output.transparent.push((from, arc)),
                (_, Some(input)) => input.1.push(arc),
                (_, None) => inputs.push((from, vec![arc])),
            }
        }
        inputs.sort_by_key(|input| input.0);
        match function {
            Some(function) if variables.is_some() && inputs.len() <= MAX_TABLE_INPUTS => {
                self.spend((function.steps() + floats.map_or(0, Expression::steps)) << inputs.len())?;
                let in_state = |state: usize| {
                    let value = |pin| state >> inputs.iter().position(|input| input.0 == pin).unwrap_or(0) & 1 != 0;
                    function.holds(&value) && !floats.is_some_and(|floats| floats.holds(&value))
                };
                output.function = Some((0..1 << inputs.len()).map(in_state).collect());
            }
            _ => output.stored = function.filter(|function| self.is_over_storage(function)).cloned(),
        }
        let finish = |(from, arcs)| Input {
            pin: from,
            arcs,
            sensitivity: self.tabulate(&[&self.sensitivity(pin, from)], |holds| holds(0).into()),
        };
        output.inputs = inputs.into_iter().map(finish).collect();
        Ok(output)
    }

    fn is_latch_data(&self, pin: usize, checks: &[Check]) -> bool {
        let is_checked = checks.iter().any(|check| check.pin == pin && check.kind == CheckKind::Setup);
        is_checked || self.draft.storage.iter().any(|storage| storage.is_latch)
    }

    /// Whether it reads a stored bit, and besides those only inputs.
    fn is_over_storage(&self, function: &Expression) -> bool {
        let (mut variables, first) = (Vec::new(), self.draft.pins.len());
        function.collect_variables(&mut variables);
        let is_stored = |variable: &usize| (first..first + 2 * self.draft.storage.len()).contains(variable);
        variables.iter().any(is_stored) && variables.iter().all(|pin| is_stored(pin) || self.is_read(*pin))
    }

    pub fn checks(&self) -> Checked<Vec<Check>> {
        let mut checks = Vec::new();
        for (pin, arc) in
            self.draft.pins.iter().enumerate().flat_map(|(i, pin)| pin.arcs.iter().map(move |arc| (i, arc)))
        {
            let Role::Check(kind, clock_edge) = arc.role else { continue };
            let condition = self.condition(&arc.condition, self.bit(pin))?;
            let size = arc.delays.iter().flatten().map(Table::bytes).sum::<usize>()
                + condition.as_ref().map_or(0, StateTable::bytes);
            for clock_pin in self.sources(arc, pin)? {
                self.spend(BYTE * size)?;
                let (condition, margins) = (condition.clone(), arc.delays.clone());
                let check = Check { kind, pin, clock_pin, clock_edge, condition, margins };
                match clock_pin < self.draft.pins.len() {
                    true => checks.push(check),
                    false => self.refer_to_inputs(&check, size, &mut checks)?,
                }
            }
        }
        Ok(checks)
    }

    /// Turns a check against an internal pin into checks against the inputs that lead there.
    fn refer_to_inputs(&self, check: &Check, size: usize, checks: &mut Vec<Check>) -> Checked<()> {
        let sign = if check.kind.corner() == LATE { -1.0 } else { 1.0 };
        for Incoming { from, arc, .. } in self.arcs_into(check.clock_pin, 0)? {
            let Some((delay, slew)) = &arc.edges[check.clock_edge] else { continue };
            let shifted = |margin: &Table| {
                let axes = [delay.axis(0), margin.axis(1), &[0.0]];
                Table::new(axes, |[row, column, _]| {
                    let clock_slew = axes[0][row];
                    margin.at(slew.at(clock_slew, 0.0, 0.0), axes[1][column], 0.0)
                        + sign * delay.at(clock_slew, 0.0, 0.0)
                })
            };
            for (clock_edge, _) in arc.transitions().filter(|pair| pair.1 == check.clock_edge) {
                self.spend(16 * size * delay.axis(0).len())?;
                let margins = check.margins.each_ref().map(|margin| margin.as_ref().map(shifted));
                checks.push(Check { clock_pin: from, clock_edge, margins, ..check.clone() });
            }
        }
        Ok(())
    }
}
