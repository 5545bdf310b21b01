//! The commands that define clocks, and say how they reach the registers.

use super::arguments::{Arguments, Checked, Refusal, error, numbers, unsupported};
use super::objects::{Class, Item};
use super::{Command, Reader};
use crate::constraints::{Clock, ClockSense, Derivation, Generated, Object, UNSET, Uncertainty};
use crate::netlist::NetId;
use files::{Failure, Outcome};
use hashbrown::HashSet;

const GENERATED: &str = "name= source= master_clock= divide_by= multiply_by= duty_cycle= invert preinvert edges= \
    edge_shift= add combinational comment=";
const UNCERTAINTY: &str = "setup hold rise fall from= rise_from= fall_from= to= rise_to= fall_to=";
const SENSE: &str = "type= positive negative stop_propagation logical_stop_propagation clocks=";
const POINTS: [Class; 4] = [Class::Clock, Class::Port, Class::Pin, Class::Net];
const PERIODS: std::ops::Range<f64> = 1e-6..1e12;

pub const COMMANDS: &[Command<()>] = &[
    ("create_clock", "period= name= waveform= add comment=", |reader, arguments| reader.create_clock(arguments)),
    ("create_generated_clock", GENERATED, |reader, arguments| reader.create_generated_clock(arguments)),
    ("delete_clock", "all", |reader, arguments| reader.delete_clocks(arguments)),
    ("remove_clock", "all", |reader, arguments| reader.delete_clocks(arguments)),
    ("delete_generated_clock", "", |reader, arguments| reader.delete_clocks(arguments)),
    ("set_clock_transition", "rise fall max min", |reader, arguments| {
        let (slew, list) = arguments.value_and_objects(reader.units.time)?;
        let clocks = reader.numbers_of(&list, Class::Clock)?;
        clocks.into_iter().for_each(|clock| arguments.set(&mut reader.constraints.clocks[clock].slew, slew));
        Ok(())
    }),
    ("set_clock_latency", "source clock= rise fall min max early late", |reader, arguments| {
        reader.set_latency(arguments)
    }),
    ("set_clock_uncertainty", UNCERTAINTY, |reader, arguments| reader.set_uncertainty(arguments)),
    ("set_propagated_clock", "", |reader, arguments| reader.set_propagated(arguments, true)),
    ("unset_propagated_clock", "", |reader, arguments| reader.set_propagated(arguments, false)),
    ("remove_propagated_clock", "", |reader, arguments| reader.set_propagated(arguments, false)),
    ("set_sense", SENSE, |reader, arguments| reader.set_sense(arguments)),
    ("set_clock_sense", SENSE, |reader, arguments| reader.set_sense(arguments)),
    ("set_ideal_network", "no_propagate no_propagation", |reader, arguments| reader.set_ideal(arguments)),
    ("set_ideal_net", "", |reader, arguments| reader.set_ideal(arguments)),
    ("set_clock_gating_check", "setup= hold=", |reader, arguments| reader.set_gating_check(arguments)),
    ("set_disable_clock_gating_check", "", |reader, arguments| {
        for object in reader.objects(&arguments.objects(), &[Class::Instance, Class::Pin])? {
            if let Object::Instance(instance) | Object::Pin(instance, _) = object {
                reader.constraints.ungated.insert(instance);
            }
        }
        Ok(())
    }),
    ("set_max_time_borrow", "", |reader, arguments| {
        let (limit, list) = arguments.value_and_objects(reader.units.time)?;
        let objects = reader.objects(&list, &[Class::Clock, Class::Instance, Class::Pin])?;
        reader.constraints.borrowing.extend(objects.into_iter().map(|object| (owner(object), limit)));
        Ok(())
    }),
];

/// A pin's instance; anything else as it is.
fn owner(object: Object) -> Object {
    if let Object::Pin(instance, _) = object { Object::Instance(instance) } else { object }
}

impl Reader<'_> {
    /// The clocks that come to `net` through gates, each with whether it may be inverted.
    pub(super) fn clocks_reaching(&self, net: NetId) -> Checked<Vec<(usize, bool)>> {
        let (mut found, mut open, mut seen) = (Vec::new(), vec![(net, false)], HashSet::new());
        while let Some((net, is_inverted)) = open.pop() {
            let (known, clocks) = (found.len(), self.constraints.clocks.iter().enumerate());
            self.spend(2 + (clocks.len() + self.instances_at(net).len()) / 8)?;
            found.extend(clocks.filter(|(_, clock)| clock.sources.contains(&net)).map(|(i, _)| (i, is_inverted)));
            for instance in self.instances_at(net).filter(|_| found.len() == known) {
                let nets = self.netlist.nets_of(instance);
                let outputs = self.cell(instance).outputs.iter().filter(|output| nets[output.pin] as usize == net);
                for input in outputs.flat_map(|output| &output.inputs) {
                    let inversions = input.arcs.iter().flat_map(|arc| arc.transitions()).map(|(from, to)| from != to);
                    let before = inversions.map(|inverts| (nets[input.pin] as usize, is_inverted != inverts));
                    open.extend(before.filter(|&state| seen.insert(state)));
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    /// The clocks that are named, or defined at the ports and pins that are.
    fn clocks_defined(&mut self, list: &crate::tcl::Value) -> Checked<Vec<usize>> {
        let mut clocks = Vec::new();
        for item in self.items(list, &POINTS)? {
            let (known, net) = (clocks.len(), self.net_of(item));
            self.spend(self.constraints.clocks.len() / 8)?;
            let is_meant = |&(i, clock): &(usize, &Clock)| {
                item == Item::Clock(i) || net.is_some_and(|net| clock.sources.contains(&net))
            };
            clocks.extend(self.constraints.clocks.iter().enumerate().filter(is_meant).map(|(i, _)| i));
            if clocks.len() == known {
                self.note(format_args!("this is ignored at {}, where no clock is defined", self.full_name(item)));
            }
        }
        Ok(clocks)
    }

    /// Adds a clock on the command's objects, or redefines the one of that name. Returns its number.
    fn define_clock(&mut self, arguments: &Arguments, period: f64) -> Checked<usize> {
        let items = self.items(&arguments.objects(), &POINTS[1..])?;
        let sources: Vec<_> = items.iter().filter_map(|&item| self.net_of(item)).collect();
        let name = arguments.text("name").map(String::from).or(items.first().map(|&item| self.full_name(item)));
        let name = name.ok_or_else(|| Refusal::Error("the clock has neither a name nor a source".into()))?;
        if !PERIODS.contains(&period) {
            return error("the period must be positive");
        }
        self.spend(self.constraints.clocks.iter().map(|clock| 1 + clock.sources.len() * sources.len() / 16).sum())?;
        let clocks = &mut self.constraints.clocks;
        for other in clocks.iter_mut().filter(|other| !arguments.has("add") && !other.sources.is_empty()) {
            other.sources.retain(|net| !sources.contains(net));
            other.is_removed = other.sources.is_empty();
        }
        let number = clocks.iter().position(|other| other.name == name).unwrap_or(clocks.len());
        clocks.extend((number == clocks.len()).then(|| Clock::new(name, period, Vec::new())));
        let clock = &mut clocks[number];
        (clock.period, clock.edges, clock.sources) = (period, [0.0, period / 2.0], sources);
        (clock.generated, clock.is_removed) = (None, false);
        Ok(number)
    }

    fn create_clock(&mut self, arguments: &Arguments) -> Checked<()> {
        let (unit, waveform) = (self.units.time, arguments.get("waveform").map(numbers).transpose()?);
        if waveform.as_ref().is_some_and(|times| times.is_empty() || times.len() % 2 == 1) {
            return error("the waveform must have a fall for each rise");
        }
        let clock = self.define_clock(arguments, super::arguments::number(arguments.required("period")?)? * unit)?;
        if let Some([rise, fall, more @ ..]) = waveform.as_deref() {
            self.constraints.clocks[clock].edges = [rise * unit, fall * unit];
            if !more.is_empty() {
                self.note("only the first pulse of the waveform is used");
            }
        }
        Ok(())
    }

    fn create_generated_clock(&mut self, arguments: &Arguments) -> Checked<()> {
        let Some(&source) = self.nets(arguments.required("source")?)?.first() else {
            return unsupported("-source names nothing");
        };
        let master = arguments.get("master_clock").map(|list| self.numbers_of(list, Class::Clock)).transpose()?;
        let shifts = arguments.get("edge_shift").map(numbers).transpose()?.unwrap_or_default();
        let factor = |name| arguments.number(name).map(|factor| factor.unwrap_or(1.0));
        let derivation = match arguments.get("edges").map(numbers).transpose()? {
            None => Derivation::Ratio(factor("divide_by")?, factor("multiply_by")?),
            Some(edges) if edges.len() < 3 || edges.len() % 2 == 0 || edges.iter().any(|&edge| edge < 1.0) => {
                return error("-edges takes an odd number of edges, at least three, counted from 1");
            }
            Some(edges) => {
                if edges.len() > 3 {
                    self.note("only the first pulse of the waveform is used");
                }
                let shift = |i: usize| shifts.get(i).map_or(0.0, |shift| shift * self.units.time);
                Derivation::Edges([0, 1, edges.len() - 1].map(|i| (edges[i], shift(i))))
            }
        };
        let generated = Generated {
            source,
            master: master.and_then(|clocks| clocks.first().copied()),
            derivation,
            duty: arguments.number("duty_cycle")?,
            inversions: ["preinvert", "invert"].map(|name| arguments.has(name)),
        };
        // The master is looked for before this clock can hide it, and again at the end if it is not defined yet.
        let master = generated.master.or(self.clocks_reaching(source)?.first().map(|found| found.0));
        let clock = self.define_clock(arguments, 1.0)?;
        self.constraints.clocks[clock].generated =
            Some(Generated { master: master.filter(|&master| master != clock), ..generated });
        self.generated_at.push((clock, self.place.clone()));
        self.derive(clock).map(drop)
    }

    /// Gives a generated clock the waveform that its master has now. Returns whether that is a change.
    fn derive(&mut self, number: usize) -> Checked<bool> {
        let clocks = &mut self.constraints.clocks;
        let Some(generated @ Generated { master: Some(master), .. }) = &clocks[number].generated else {
            return Ok(false);
        };
        let waveform = generated.waveform(&clocks[*master]);
        if !PERIODS.contains(&waveform.0) {
            return error("the period must be positive");
        }
        let old = (clocks[number].period, clocks[number].edges);
        (clocks[number].period, clocks[number].edges) = waveform;
        Ok(old != waveform)
    }

    fn find_master(&mut self, number: usize) -> Checked<()> {
        let clocks = &self.constraints.clocks;
        let Some(generated) = clocks[number].generated.as_ref().filter(|_| !clocks[number].is_removed) else {
            return Ok(());
        };
        let is_usable = |&other: &usize| other != number && !clocks[other].is_removed;
        let reaching = self.clocks_reaching(generated.source)?.into_iter().map(|found| found.0).find(is_usable);
        let others = (0..clocks.len()).filter(is_usable);
        let only = || others.clone().next().filter(|_| others.clone().count() == 1);
        let replaced = generated.master.filter(|&master| master != number);
        let Some(master) = generated.master.filter(is_usable).or(reaching).or(replaced).or_else(only) else {
            return error("no clock reaches its source; name one with -master_clock");
        };
        self.constraints.clocks[number].generated.iter_mut().for_each(|generated| generated.master = Some(master));
        Ok(())
    }

    pub(super) fn finish_clocks(&mut self) -> Outcome<()> {
        let generated = std::mem::take(&mut self.generated_at);
        for round in 0.. {
            let mut has_changed = false;
            for (clock, place) in &generated {
                let outcome = if round == 0 { self.find_master(*clock) } else { self.spend(1) };
                has_changed |= match outcome.and_then(|()| self.derive(*clock)) {
                    Ok(true) if round > generated.len() => error("the clock is generated from itself"),
                    other => other,
                }
                .map_err(|(Refusal::Error(cause) | Refusal::Unsupported(cause))| {
                    Failure::new(format!("{place}: create_generated_clock: {cause}"))
                })?;
            }
            if !has_changed {
                break;
            }
        }
        for (net, place) in std::mem::take(&mut self.ideal_at) {
            let clocks = self.clocks_reaching(net).unwrap_or_default();
            if clocks.is_empty() || clocks.iter().any(|found| self.constraints.clocks[found.0].is_propagated) {
                self.place = place;
                self.note("only the networks of ideal clocks are ideal; this one keeps its delays");
            }
        }
        Ok(())
    }

    fn delete_clocks(&mut self, arguments: &Arguments) -> Checked<()> {
        for number in
            self.numbers_of(&if arguments.has("all") { "*".into() } else { arguments.objects() }, Class::Clock)?
        {
            let clock = &mut self.constraints.clocks[number];
            *clock = Clock { is_removed: true, ..Clock::new(clock.name.clone(), clock.period, Vec::new()) };
        }
        Ok(())
    }

    fn set_latency(&mut self, arguments: &Arguments) -> Checked<()> {
        let (latency, list) = arguments.value_and_objects(self.units.time)?;
        let only = arguments.get("clock").map(|list| self.numbers_of(list, Class::Clock)).transpose()?;
        if arguments.has("source") {
            let clocks = self.clocks_defined(&list)?.into_iter();
            for clock in clocks.filter(|clock| only.as_ref().is_none_or(|only| only.contains(clock))) {
                arguments.set(&mut self.constraints.clocks[clock].source_latency, latency);
            }
            return Ok(());
        }
        for item in self.items(&list, &POINTS)? {
            let reaching =
                self.net_of(item).filter(|_| only.is_some()).map(|net| self.clocks_reaching(net)).transpose()?;
            if reaching.into_iter().flatten().any(|found| only.as_ref().is_some_and(|only| !only.contains(&found.0))) {
                self.note(format_args!("the latency at {} is applied to all its clocks", self.full_name(item)));
            }
            for object in self.objects_of(item)? {
                let figures = match self.as_driven_net(object) {
                    Object::Clock(clock) => {
                        self.constraints.clocks[clock].is_propagated = false;
                        &mut self.constraints.clocks[clock].latency
                    }
                    point => self.constraints.latencies.entry(point).or_insert(UNSET),
                };
                arguments.set(figures, latency);
            }
        }
        Ok(())
    }

    /// For a port or an output pin, its net.
    fn as_driven_net(&self, object: Object) -> Object {
        match object {
            Object::Port(port) => Object::Net(self.netlist.ports[port].net),
            Object::Pin(i, net) if self.pins(i).any(|(_, pin, other)| other == net && pin.is_output) => {
                Object::Net(net)
            }
            other => other,
        }
    }

    fn set_uncertainty(&mut self, arguments: &Arguments) -> Checked<()> {
        let (time, list) = arguments.value_and_any_objects(self.units.time)?;
        match (list, arguments.with_edges("from").last(), arguments.with_edges("to").last()) {
            (Some(list), None, None) => {
                for clock in self.clocks_defined(&list)? {
                    arguments.corners().for_each(|corner| self.constraints.clocks[clock].uncertainty[corner] = time);
                }
            }
            (None, Some(from), Some(to)) => {
                let (launching, capturing) =
                    (self.numbers_of(from.0, Class::Clock)?, self.numbers_of(to.0, Class::Clock)?);
                self.spend(4 * launching.len() * capturing.len())?;
                for (&launch, &capture) in
                    launching.iter().flat_map(|launch| capturing.iter().map(move |to| (launch, to)))
                {
                    let (from, to) = ((launch, from.1), (capture, to.1.or(arguments.only_edge())));
                    self.constraints.uncertainties.extend(arguments.corners().map(|corner| Uncertainty {
                        from,
                        to,
                        corner,
                        time,
                    }));
                }
            }
            _ => return error("it takes a list of clocks, or both -from and -to"),
        }
        Ok(())
    }

    fn set_propagated(&mut self, arguments: &Arguments, is_propagated: bool) -> Checked<()> {
        for clock in self.clocks_defined(&arguments.objects())? {
            let clock = &mut self.constraints.clocks[clock];
            clock.is_propagated = is_propagated && !clock.sources.is_empty();
        }
        Ok(())
    }

    fn set_sense(&mut self, arguments: &Arguments) -> Checked<()> {
        let sense = match (arguments.has("positive"), arguments.has("negative")) {
            _ if arguments.text("type").is_some_and(|kind| kind != "clock") => {
                return unsupported("only clocks have a sense");
            }
            (true, _) => ClockSense::Positive,
            (_, true) => ClockSense::Negative,
            _ => ClockSense::Stopped,
        };
        let clocks = match arguments.get("clocks") {
            Some(list) => self.numbers_of(list, Class::Clock)?.into_iter().map(Some).collect(),
            None => vec![None],
        };
        for object in self.objects(&arguments.objects(), &POINTS[1..])? {
            self.spend(clocks.len())?;
            let point = self.as_driven_net(object);
            self.constraints.senses.entry(point).or_default().extend(clocks.iter().map(|&clock| (clock, sense)));
        }
        Ok(())
    }

    fn set_ideal(&mut self, arguments: &Arguments) -> Checked<()> {
        let nets = self.nets(&arguments.objects())?;
        self.ideal_at.extend(nets.into_iter().map(|net| (net, self.place.clone())));
        Ok(())
    }

    fn set_gating_check(&mut self, arguments: &Arguments) -> Checked<()> {
        let times = [arguments.number("setup")?, arguments.number("hold")?];
        let objects = match arguments.positional.is_empty() {
            true => vec![None],
            false => {
                let classes = [Class::Clock, Class::Instance, Class::Pin, Class::Design];
                self.objects(&arguments.objects(), &classes)?.into_iter().map(|object| Some(owner(object))).collect()
            }
        };
        for object in objects {
            let margins = self.constraints.gating.entry(object).or_insert([f32::NAN; 2]);
            *margins =
                [0, 1].map(|corner| times[corner].map_or(margins[corner], |time| (time * self.units.time) as f32));
        }
        Ok(())
    }
}
