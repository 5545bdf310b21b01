//! SDF's entries for one delay or one check.

use super::Reader;
use super::syntax::Node;
use crate::constraints::{AnnotatedArc, AnnotatedCheck, Annotations, Delays, Object};
use crate::library::{Cell, Expression, StateTable};
use crate::names::{bit_range, split_range};
use crate::netlist::{Direction, InstanceId};
use crate::{EARLY, FALL, LATE, RISE, units};
use files::{Failure, Outcome};

const NOT_IN_DESIGN: &str = "name what is not in the design";
const MAX_CONDITION_PINS: usize = 10;

/// The pins that a name stands for: one, a bus, or a slice of that.
fn pins_named(cell: &Cell, name: &str) -> Vec<usize> {
    let bus = || Some(cell.buses.iter().find(|bus| bus.0 == name)?.1.clone());
    let slice = || {
        let (base, first, last) = split_range(name)?;
        bit_range(first, last).map(|bit| cell.find_pin(&format!("{base}[{bit}]"))).collect()
    };
    cell.find_pin(name).map(|pin| vec![pin]).or_else(bus).or_else(slice).unwrap_or_default()
}

/// The name and the edge of `A`, `(posedge A)` or `(COND ... (posedge A))`.
fn port<'a>(node: &Node<'a>) -> (&'a str, Option<usize>) {
    let Some(last) = node.children.last() else { return (node.text, None) };
    let edges = [(["posedge", "01", "0z", "z1"], RISE), (["negedge", "10", "1z", "z0"], FALL)];
    match edges.into_iter().find(|(words, _)| words.iter().any(|word| node.is(word))) {
        Some((_, edge)) => (last.text, Some(edge)),
        None => port(last),
    }
}

/// A condition as a table over the cell's pins; `None` if it is not understood, so that it may always hold.
fn tabulate(cell: &Cell, text: &str) -> Option<StateTable> {
    let mut text =
        text.replace("===", "==").replace("!==", "!=").replace("'B", "'b").replace("1'b", "").replace("'b", "");
    // A comparison with a constant becomes Liberty's `A` or `A'`.
    for (comparison, suffix) in [("==1", ""), ("!=0", ""), ("==0", "'"), ("!=1", "'")] {
        text = text.replace(comparison, suffix);
    }
    let condition = Expression::parse(&text, &|name| cell.find_pin(name).map(Expression::Variable)).ok()?;
    let mut pins = Vec::new();
    condition.collect_variables(&mut pins);
    (pins.len() <= MAX_CONDITION_PINS && condition.steps() < 256)
        .then(|| StateTable::new(pins, |state| condition.holds(state).into()))
}

impl<'a> Reader<'a> {
    fn malformed(&self, entry: &str) -> Failure {
        self.parser.source.fail_near(entry, format!("this {entry:.40} lacks a port or a value"))
    }

    /// The latest, the earliest and the typical of `(min:typ:max)`; NaN for `()`.
    fn triple(&self, node: &Node) -> Outcome<[f32; 3]> {
        // Limits for pulses may follow a delay, in one more list.
        let text = Node::joined(&node.children.first().filter(|first| first.is_list()).unwrap_or(node).children);
        let fail = || {
            self.parser
                .source
                .fail_near(node.text, format!("'{:.40}' is no delay", if node.is_list() { &text } else { node.text }))
        };
        let number = |part: &str| match units::number(part).map(|value| (value * self.unit) as f32) {
            None if part.is_empty() => Ok(None),
            value => value.filter(|value| value.abs() < 1e12).map(Some).ok_or_else(fail),
        };
        let [least, typical, most] = match text.split(':').collect::<Vec<_>>()[..] {
            [only] if node.is_list() => [number(only)?; 3],
            [least, typical, most] => [number(least)?, number(typical)?, number(most)?],
            _ => return Err(fail()),
        };
        Ok([most.or(typical).or(least), least.or(typical).or(most), typical.or(most).or(least)]
            .map(|value| value.unwrap_or(f32::NAN)))
    }

    /// Of up to twelve values, a rise is the worst of 0 to 1, 0 to z and z to 1, and a fall likewise.
    fn values(&self, entry: &str, nodes: &[Node]) -> Outcome<Delays> {
        let triples = nodes.iter().filter(|node| !node.is("RETAIN")).take(12).map(|node| self.triple(node));
        let triples = triples.collect::<Outcome<Vec<_>>>()?;
        let places: [&[usize]; 2] = match triples.len() {
            0 => return Err(self.malformed(entry)),
            1 => [&[0], &[0]],
            2 => [&[0], &[1]],
            3..6 => [&[0, 2], &[1, 2]],
            _ => [&[0, 2, 3], &[1, 4, 5]],
        };
        let combine = |kind: usize| if kind == EARLY { f32::min } else { f32::max };
        Ok([0, 1, 2]
            .map(|kind| places.map(|places| places.iter().map(|&i| triples[i][kind]).fold(f32::NAN, combine(kind)))))
    }

    pub(super) fn delay(&mut self, entry: &'a str, nodes: &[Node<'a>], is_increment: bool) -> Outcome<()> {
        match (entry.to_ascii_uppercase().as_str(), nodes) {
            ("IOPATH", [from, to, values @ ..]) => self.path(entry, (Some(from), Some(to), values), "", is_increment),
            ("COND" | "CONDELSE", [condition @ .., path]) => {
                let (true, [_, from, to, values @ ..]) = (path.is("IOPATH"), &path.children[..]) else {
                    return Err(self.malformed(entry));
                };
                let is_labelled = condition.first().is_some_and(|first| first.text.starts_with('"'));
                let condition = Node::joined(&condition[usize::from(is_labelled)..]);
                self.path(entry, (Some(from), Some(to), values), &condition, is_increment)
            }
            ("DEVICE", [to, values @ ..]) if !to.is_list() => {
                self.path(entry, (None, Some(to), values), "", is_increment)
            }
            ("DEVICE", values) => self.path(entry, (None, None, values), "", is_increment),
            ("INTERCONNECT", [_, to, values @ ..]) | ("PORT", [to, values @ ..]) => {
                let delays = self.values(entry, values)?;
                self.wire(to.text, delays, is_increment)
            }
            ("IOPATH" | "COND" | "CONDELSE" | "INTERCONNECT" | "PORT", _) => Err(self.malformed(entry)),
            _ => {
                self.skip(entry, "are of a kind that is not used");
                Ok(())
            }
        }
    }

    /// The pairs of pins that two ports of an entry stand for. `None` is every input, or every output.
    fn pairs(&mut self, entry: &'a str, instance: InstanceId, names: [Option<&'a str>; 2]) -> Outcome<Vec<[usize; 2]>> {
        let cell = &self.library.cells[self.netlist.cell_of(instance)];
        let [from, to] = [0, 1].map(|end| match names[end] {
            Some(name) => pins_named(cell, &self.spelled(name)),
            None => (0..cell.pins.len()).filter(|&pin| cell.pins[pin].is_output == (end == 1)).collect(),
        });
        self.spend(entry, 4 * from.len() * to.len() + cell.pins.len() / 16)?;
        if from.is_empty() || to.is_empty() {
            self.skip(names[usize::from(to.is_empty())].unwrap_or(entry), NOT_IN_DESIGN);
        }
        Ok(from.iter().flat_map(|&from| to.iter().map(move |&to| [from, to])).collect())
    }

    fn path(
        &mut self,
        entry: &'a str,
        (from, to, values): (Option<&Node<'a>>, Option<&Node<'a>>, &[Node]),
        condition: &str,
        is_increment: bool,
    ) -> Outcome<()> {
        let (delays, from) = (self.values(entry, values)?, from.map(port));
        if self.instances.is_empty() {
            self.skip(entry, NOT_IN_DESIGN);
        }
        for instance in self.instances.clone() {
            let (number, nets) = (self.netlist.cell_of(instance), self.netlist.nets_of(instance));
            let table = (!condition.is_empty()).then(|| {
                let known = self.conditions.entry((number, condition.replace('\\', "")));
                known.or_insert_with_key(|key| tabulate(&self.library.cells[number], &key.1)).clone()
            });
            let arc = AnnotatedArc {
                from_edge: from.and_then(|from| from.1),
                condition: table.flatten(),
                delays,
                is_increment,
            };
            for [from, to] in self.pairs(entry, instance, [from.map(|from| from.0), to.map(|to| port(to).0)])? {
                self.spend(entry, arc.condition.as_ref().map_or(0, StateTable::bytes) / 8)?;
                let key = (instance, nets[from] as usize, nets[to] as usize);
                self.annotations.arcs.entry(key).or_insert_with(|| Vec::with_capacity(1)).push(arc.clone());
            }
        }
        Ok(())
    }

    fn wire(&mut self, to: &'a str, delays: Delays, is_increment: bool) -> Outcome<()> {
        let (netlist, name) = (self.netlist, self.spelled(to));
        self.spend(to, self.prefix.len() + self.instances.len())?;
        let path = self.prefix.clone() + name.trim_start_matches('/');
        let of_instances =
            self.instances.iter().filter_map(|&i| Some((i, self.library.cells[netlist.cell_of(i)].find_pin(&name)?)));
        let pins = of_instances.chain(netlist.find_pin(self.library, &path).filter(|_| self.instances.is_empty()));
        let port = netlist.port_names.find(&path).filter(|&port| netlist.ports[port].direction != Direction::Input);
        let ends: Vec<_> = pins
            .map(|(i, pin)| Object::Pin(i, netlist.nets_of(i)[pin] as usize))
            .chain(port.map(Object::Port))
            .collect();
        if ends.is_empty() && delays.as_flattened().iter().any(|&delay| delay.abs() > 0.0) {
            self.skip(to, NOT_IN_DESIGN);
        }
        for end in ends {
            // A pin with several drivers gets the worst of their wires.
            let known = self.annotations.wires.entry(end).or_insert([[f32::NAN; 2]; 3]);
            for (kind, edge) in
                [LATE, EARLY, Annotations::TYPICAL].into_iter().flat_map(|kind| [(kind, RISE), (kind, FALL)])
            {
                let (old, new) = (known[kind][edge], delays[kind][edge]);
                known[kind][edge] = match kind {
                    _ if is_increment && !(old + new).is_nan() => old + new,
                    EARLY => old.min(new),
                    _ => old.max(new),
                };
            }
        }
        Ok(())
    }

    pub(super) fn check(&mut self, entry: &'a str, nodes: &[Node<'a>]) -> Outcome<()> {
        let corners: &[usize] = match entry.to_ascii_uppercase().as_str() {
            "SETUP" | "RECOVERY" => &[LATE],
            "HOLD" | "REMOVAL" => &[EARLY],
            "SETUPHOLD" | "RECREM" => &[LATE, EARLY],
            // No slack depends on the others, such as WIDTH and PERIOD.
            _ => return Ok(()),
        };
        let ([data, clock, values @ ..], true) = (nodes, nodes.len() >= 2 + corners.len()) else {
            return Err(self.malformed(entry));
        };
        let ((data, data_edge), (clock, clock_edge)) = (port(data), port(clock));
        for instance in self.instances.clone() {
            let nets = self.netlist.nets_of(instance);
            for [data, clock] in self.pairs(entry, instance, [Some(data), Some(clock)])? {
                for (&corner, value) in corners.iter().zip(values) {
                    let check = AnnotatedCheck { corner, data_edge, clock_edge, margin: self.triple(value)?[corner] };
                    let key = (instance, nets[data] as usize, nets[clock] as usize);
                    self.annotations.checks.entry(key).or_default().push(check);
                }
            }
        }
        Ok(())
    }
}
