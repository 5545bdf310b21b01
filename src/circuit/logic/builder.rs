//! From nets that a file names in any order to a `Circuit`.

use super::{Circuit, Function, Gate, Literal};
use files::{Failure, Source, Warnings};
use hashbrown::HashMap;
use std::hash::Hash;

/// In the builder and in the finished circuit together.
const BYTES_PER_NET: usize = 192;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Input,
    Output,
}

enum Driver {
    Input(String),
    /// Its fanins are places in `Builder::nets`.
    Gate(Gate),
}

fn constant(value: bool) -> Driver {
    Driver::Gate(Gate { fanins: Vec::new(), function: Function::Parity, is_negated: value })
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
    pub fn place(&mut self, name: Name) -> usize {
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

    /// Defines a buffer that is 0 until `connect` gives it a fanin, and returns its place.
    pub fn open_buffer(&mut self, name: Name) -> Result<usize, Fault<Name>> {
        self.define(name, constant(false)).map(|()| self.place(name))
    }

    pub fn connect(&mut self, buffer: usize, fanin: usize) {
        if let Some(Driver::Gate(gate)) = &mut self.nets[buffer].1 {
            gate.fanins.push(fanin);
        }
    }

    /// Adds an output that is no named net. `near` takes the blame for it.
    pub fn output_gate(&mut self, near: Name, fanins: &[Name], function: Function, label: String) {
        let fanins = fanins.iter().map(|&fanin| self.place(fanin)).collect();
        self.outputs.push((label, Literal { net: self.nets.len(), is_negated: false }));
        self.nets.push((near, Some(Driver::Gate(Gate { fanins, function, is_negated: false }))));
    }

    /// Makes a net constant if it is mentioned and nothing drives it. In that case, returns its first mention.
    pub fn tie(&mut self, name: Name, value: bool) -> Option<Name> {
        let (mention, driver) = &mut self.nets[*self.places.get(&name)?];
        driver.is_none().then(|| {
            *driver = Some(constant(value));
            *mention
        })
    }

    pub fn loose_nets(&self) -> impl Iterator<Item = Name> {
        self.nets.iter().filter(|(_, driver)| driver.is_none()).map(|&(name, _)| name)
    }

    /// The labels of the inputs and of the outputs.
    pub fn labels(&self) -> impl Iterator<Item = (Side, &str)> {
        let inputs = self.nets.iter().filter_map(|(_, driver)| match driver {
            Some(Driver::Input(label)) => Some((Side::Input, label.as_str())),
            _ => None,
        });
        inputs.chain(self.outputs.iter().map(|(label, _)| (Side::Output, label.as_str())))
    }

    /// About the memory that a copy takes, without its labels.
    pub fn bytes(&self) -> usize {
        let gate_bytes = |(_, driver): &(Name, Option<Driver>)| match driver {
            Some(Driver::Gate(Gate { fanins, function: Function::Cover(rows), .. })) => {
                8 * fanins.len() + rows.len() * (48 + fanins.len())
            }
            Some(Driver::Gate(gate)) => 8 * gate.fanins.len(),
            _ => 0,
        };
        self.nets.iter().map(|net| BYTES_PER_NET + gate_bytes(net)).sum()
    }

    /// Adds a copy of `other`, whose names stay apart from those here. Returns what its places are shifted by.
    pub fn append(&mut self, other: &Builder<Name>, mut relabel: impl FnMut(Side, &str) -> String) -> usize {
        let shift = self.nets.len();
        for (name, driver) in &other.nets {
            let copy = driver.as_ref().map(|driver| match driver {
                Driver::Input(label) => Driver::Input(relabel(Side::Input, label)),
                Driver::Gate(gate) => Driver::Gate(Gate {
                    fanins: gate.fanins.iter().map(|fanin| fanin + shift).collect(),
                    function: gate.function.clone(),
                    is_negated: gate.is_negated,
                }),
            });
            self.nets.push((*name, copy));
        }
        for (label, output) in &other.outputs {
            self.outputs.push((relabel(Side::Output, label), Literal { net: output.net + shift, ..*output }));
        }
        shift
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
    pub fn in_source(self, source: &Source) -> Failure {
        source.fail_near(self.net, format_args!("`{}` {}", self.net, self.cause))
    }
}

impl<'a> Builder<&'a str> {
    pub fn latch(&mut self, state: &'a str, next_state: &'a str) -> Result<(), Fault<&'a str>> {
        self.output(next_state, false, next_state.to_owned());
        self.input(state, state.to_owned())
    }

    /// Makes constant 0 of the nets that nothing drives, with one warning for all.
    pub fn ground_loose_nets(&mut self, source: &Source, warnings: &mut Warnings) {
        let loose: Vec<_> = self.loose_nets().collect();
        if let [first, others @ ..] = &loose[..] {
            let others = if others.is_empty() { "".into() } else { format!(", like {} more nets", others.len()) };
            let cause = format!("nothing drives `{first}`, so it counts as 0{others}");
            warnings.push(source.fail_near(first, cause).message);
        }
        for name in loose {
            self.tie(name, false);
        }
    }
}
