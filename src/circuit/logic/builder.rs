//! From nets that a file names in any order to a `Circuit`.

use super::{Circuit, Function, Gate, Literal};
use hashbrown::HashMap;
use std::hash::Hash;

enum Driver {
    Input(String),
    /// Its fanins are places in `Builder::nets`.
    Gate(Gate),
}

/// What is wrong with a net, and the mention of it that is to blame.
pub struct Fault<Name> {
    pub net: Name,
    pub cause: &'static str,
}

#[derive(Default)]
pub struct Builder<Name> {
    places: HashMap<Name, usize>,
    /// Each net's definition, or else its first mention.
    nets: Vec<(Name, Option<Driver>)>,
    outputs: Vec<(String, Literal)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    Open,
    Done,
}

impl<Name: Copy + Eq + Hash> Builder<Name> {
    fn place(&mut self, name: Name) -> usize {
        *self.places.entry(name).or_insert_with(|| {
            self.nets.push((name, None));
            self.nets.len() - 1
        })
    }

    fn define(&mut self, name: Name, driver: Driver) -> Result<(), Fault<Name>> {
        let place = self.place(name);
        match std::mem::replace(&mut self.nets[place], (name, Some(driver))) {
            (_, None) => Ok(()),
            _ => Err(Fault { net: name, cause: "is defined twice" }),
        }
    }

    pub fn input(&mut self, name: Name, label: String) -> Result<(), Fault<Name>> {
        self.define(name, Driver::Input(label))
    }

    pub fn gate(
        &mut self,
        name: Name,
        fanins: &[Name],
        function: Function,
        is_negated: bool,
    ) -> Result<(), Fault<Name>> {
        let fanins = fanins.iter().map(|&fanin| self.place(fanin)).collect();
        self.define(name, Driver::Gate(Gate { fanins, function, is_negated }))
    }

    pub fn output(&mut self, name: Name, is_negated: bool, label: String) {
        let net = self.place(name);
        self.outputs.push((label, Literal { net, is_negated }));
    }

    /// Makes constant 0 of the nets that gates read and nothing drives, and returns them.
    pub fn ground_loose_fanins(&mut self) -> Vec<Name> {
        let mut is_output = vec![false; self.nets.len()];
        self.outputs.iter().for_each(|(_, output)| is_output[output.net] = true);
        let loose =
            self.nets.iter_mut().zip(is_output).filter(|((_, driver), is_output)| driver.is_none() && !is_output);
        let ground = |((name, driver), _): (&mut (Name, _), _)| {
            *driver = Some(Driver::Gate(Gate { fanins: Vec::new(), function: Function::Parity, is_negated: false }));
            *name
        };
        loose.map(ground).collect()
    }

    /// The nets that the outputs depend on, fanins first, and then the other inputs.
    fn sorted(&self) -> Result<Vec<usize>, Fault<Name>> {
        let (mut visits, mut sorted) = (vec![Visit::NotYet; self.nets.len()], Vec::new());
        let mut stack: Vec<_> = self.outputs.iter().rev().map(|(_, output)| (output.net, Visit::Open)).collect();
        while let Some((place, step)) = stack.pop() {
            let (net, driver) = &self.nets[place];
            match (step, visits[place], driver) {
                (Visit::Done, ..) => sorted.push(place),
                (_, Visit::Done, _) => continue,
                (_, Visit::Open, _) => return Err(Fault { net: *net, cause: "is in a loop without a latch" }),
                (.., None) => return Err(Fault { net: *net, cause: "is used but not defined" }),
                (.., Some(driver)) => {
                    stack.push((place, Visit::Done));
                    if let Driver::Gate(gate) = driver {
                        stack.extend(gate.fanins.iter().rev().map(|&fanin| (fanin, Visit::Open)));
                    }
                }
            }
            visits[place] = step;
        }
        sorted.extend((0..self.nets.len()).filter(|&place| self.is_input(place) && visits[place] == Visit::NotYet));
        Ok(sorted)
    }

    fn is_input(&self, place: usize) -> bool {
        matches!(self.nets[place].1, Some(Driver::Input(_)))
    }

    pub fn finish(mut self) -> Result<Circuit, Fault<Name>> {
        let mut sorted = self.sorted()?;
        sorted.sort_by_key(|&place| !self.is_input(place));
        let mut numbers = vec![0; self.nets.len()];
        let mut circuit = Circuit { inputs: Vec::new(), gates: Vec::new(), outputs: self.outputs };
        for (number, place) in sorted.into_iter().enumerate() {
            numbers[place] = number;
            match self.nets[place].1.take() {
                Some(Driver::Input(label)) => circuit.inputs.push(label),
                Some(Driver::Gate(mut gate)) => {
                    gate.fanins.iter_mut().for_each(|fanin| *fanin = numbers[*fanin]);
                    circuit.gates.push(gate);
                }
                None => unreachable!("only defined nets are sorted"),
            }
        }
        circuit.outputs.iter_mut().for_each(|(_, output)| output.net = numbers[output.net]);
        Ok(circuit)
    }
}

impl Fault<&str> {
    /// The name is a slice of the source's text.
    pub fn in_source(self, source: &crate::files::Source) -> crate::files::Failure {
        source.fail_near(self.net, format_args!("`{}` {}", self.net, self.cause))
    }
}

impl<'a> Builder<&'a str> {
    pub fn latch(&mut self, state: &'a str, next_state: &'a str) -> Result<(), Fault<&'a str>> {
        self.output(next_state, false, next_state.to_owned());
        self.input(state, state.to_owned())
    }
}
