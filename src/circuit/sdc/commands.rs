//! The SDC commands.

use super::Reader;
use super::arguments::{Arguments, Checked, Refusal, number};
use super::objects::{Class, to_list};
use super::tcl::{Commands, items};
use crate::circuit::constraints::{Clock, DrivingCell, FalsePath, Object, Wire};
use crate::circuit::netlist::Direction;
use crate::circuit::{FALL, RISE, units};

impl Commands for Reader<'_> {
    fn run(&mut self, line: usize, words: &[String]) -> Result<String, String> {
        self.line = line;
        let name = words[0].as_str();
        let outcome = self
            .query(name, &words[1..])
            .transpose()
            .unwrap_or_else(|| self.constrain(name, &words[1..]).map(|()| String::new()));
        match outcome {
            Ok(value) => Ok(value),
            Err(Refusal::Error(cause)) => Err(format!("{name}: {cause}")),
            Err(Refusal::Unsupported(cause)) => {
                self.warn(format!("{name:.60} is ignored: {cause}"));
                Ok(String::new())
            }
        }
    }
}

impl Reader<'_> {
    /// `None` if the command is no query.
    fn query(&mut self, name: &str, words: &[String]) -> Checked<Option<String>> {
        let class = match name.trim_end_matches('s') {
            "get_port" => Class::Port,
            "get_clock" | "all_clock" => Class::Clock,
            "get_cell" => Class::Instance,
            "get_pin" => Class::Pin,
            "get_net" => Class::Net,
            "all_input" | "all_output" => {
                let no_clocks = Arguments::parse(words, "no_clocks")?.has("no_clocks");
                let other = if name.starts_with("all_input") { Direction::Output } else { Direction::Input };
                let is_clock = |net| self.constraints.clocks.iter().any(|clock| clock.sources.contains(&net));
                let ports = (0..)
                    .zip(&self.netlist.ports)
                    .filter(|(_, port)| port.direction != other && !(no_clocks && is_clock(port.net)));
                return Ok(Some(to_list(ports.map(|(number, _)| Object::Port(number)))));
            }
            "all_register" => {
                Arguments::parse(words, "cells")?;
                let is_register =
                    |&instance: &usize| !self.library.cells[self.netlist.cell_of(instance)].checks.is_empty();
                return Ok(Some(to_list((0..self.netlist.instance_count()).filter(is_register).map(Object::Instance))));
            }
            "remove_from_collection" => {
                let [list, unwanted] = words else { return Err(Refusal::Error("expected two lists".into())) };
                let [list, unwanted] =
                    [list, unwanted].map(|list| self.objects(list, &[Class::Port, Class::Instance], false));
                let unwanted: hashbrown::HashSet<_> = unwanted.into_iter().collect();
                return Ok(Some(to_list(list.into_iter().filter(|object| !unwanted.contains(object)))));
            }
            "get_lib_cell" => return Ok(words.last().cloned()),
            "current_design" => return Ok(Some(self.netlist.name.clone())),
            _ => return Ok(None),
        };
        let arguments = Arguments::parse(words, "hierarchical quiet")?;
        let patterns = if arguments.positional.is_empty() { "*".into() } else { arguments.positional.join(" ") };
        Ok(Some(to_list(self.objects(&patterns, &[class], arguments.has("hierarchical")))))
    }

    fn constrain(&mut self, name: &str, words: &[String]) -> Checked<()> {
        type Handler<'r> = fn(&mut Reader<'r>, &Arguments) -> Checked<()>;
        const DELAY: &str =
            "clock= clock_fall rise fall max min add_delay network_latency_included source_latency_included";
        let (options, handler): (_, Handler) = match name {
            "create_clock" => ("period= name= waveform= add comment=", Reader::create_clock),
            "create_generated_clock" => (
                "name= source= master_clock= divide_by= multiply_by= invert add combinational comment=",
                Reader::create_generated_clock,
            ),
            "set_clock_transition" => {
                ("rise fall max min", |reader, arguments| reader.set_on_clocks(arguments, |clock| &mut clock.slew))
            }
            "set_clock_uncertainty" => {
                ("setup hold", |reader, arguments| reader.set_on_clocks(arguments, |clock| &mut clock.uncertainty))
            }
            "set_input_delay" => (DELAY, |reader, arguments| reader.set_port_delay(arguments, Direction::Input)),
            "set_output_delay" => (DELAY, |reader, arguments| reader.set_port_delay(arguments, Direction::Output)),
            "set_input_transition" => ("rise fall max min", Reader::set_input_transition),
            "set_driving_cell" => (
                "lib_cell= library= pin= from_pin= input_transition_rise= input_transition_fall= max min no_design_rule dont_scale",
                Reader::set_driving_cell,
            ),
            "set_load" => ("max min pin_load wire_load subtract_pin_load", Reader::set_load),
            "set_wire_load_model" => ("name= library= max min", Reader::set_wire_load_model),
            "set_case_analysis" => ("", Reader::set_case_analysis),
            "set_false_path" => ("from= through= to= setup hold comment=", Reader::set_false_path),
            "set_clock_groups" => (
                "group= name= asynchronous logically_exclusive physically_exclusive comment=",
                Reader::set_clock_groups,
            ),
            "set_units" => ("time= capacitance= resistance= voltage= current= power=", Reader::set_units),
            _ => return Err(Refusal::Unsupported("the command is not supported".into())),
        };
        let arguments = Arguments::parse(words, options)?;
        if arguments.is_for_hold() { Ok(()) } else { handler(self, &arguments) }
    }

    fn set_units(&mut self, arguments: &Arguments) -> Checked<()> {
        let unit = |name, convert: fn(&str) -> Option<f64>, old| {
            arguments.get(name).map_or(Ok(old), |text| {
                convert(text).ok_or_else(|| Refusal::Error(format!("'{text}' is no unit of {name}")))
            })
        };
        (self.time_unit, self.load_unit) = (
            unit("time", units::nanoseconds, self.time_unit)?,
            unit("capacitance", units::femtofarads, self.load_unit)?,
        );
        Ok(())
    }

    /// Adds a clock on the command's objects, or redefines the one of that name.
    fn define_clock(&mut self, arguments: &Arguments, period: f64) -> Checked<&mut Clock> {
        let sources = self.nets(&arguments.positional.join(" "));
        let name = arguments.get("name").or(sources.first().map(|&net| self.netlist.net_name(net)));
        let name = name.ok_or_else(|| Refusal::Error("the clock has neither a name nor a source".into()))?;
        if !(1e-6..1e12).contains(&period) {
            return Err(Refusal::Error("the period must be positive".into()));
        }
        let clocks = &mut self.constraints.clocks;
        if !arguments.has("add") {
            clocks.iter_mut().for_each(|other| other.sources.retain(|net| !sources.contains(net)));
        }
        let number = clocks.iter().position(|other| other.name == name).unwrap_or(clocks.len());
        clocks.splice(number..clocks.len().min(number + 1), [Clock::new(name, period, sources)]);
        Ok(&mut clocks[number])
    }

    fn create_clock(&mut self, arguments: &Arguments) -> Checked<()> {
        let unit = self.time_unit;
        let clock = self.define_clock(arguments, number(arguments.required("period")?)? * unit)?;
        match arguments.get("waveform").map(items).as_deref() {
            None => {}
            Some([rise, fall]) => clock.edges = [number(rise)? * unit, number(fall)? * unit],
            Some(_) => return Err(Refusal::Error("the waveform must have one rise and one fall".into())),
        }
        Ok(())
    }

    fn create_generated_clock(&mut self, arguments: &Arguments) -> Checked<()> {
        let source = self.nets(arguments.required("source")?);
        let named = arguments.get("master_clock").and_then(|list| self.clocks(list).pop());
        let clocks = &self.constraints.clocks;
        let at_source = || clocks.iter().position(|clock| clock.sources.iter().any(|net| source.contains(net)));
        let master = named.or_else(at_source).or((clocks.len() == 1).then_some(0));
        let master = clocks
            [master.ok_or_else(|| Refusal::Error("name the clock that it comes from with -master_clock".into()))?]
        .clone();
        let factor = |name| arguments.get(name).map_or(Ok(1.0), number);
        let clock = self.define_clock(arguments, master.period * factor("divide_by")? / factor("multiply_by")?)?;
        clock.edges = clock.edges.map(|time| time + master.edges[RISE]);
        if arguments.has("invert") {
            clock.edges.reverse();
        }
        Ok(())
    }

    fn set_on_clocks(&mut self, arguments: &Arguments, field: fn(&mut Clock) -> &mut f32) -> Checked<()> {
        let (value, list) = arguments.value_and_objects(self.time_unit)?;
        self.clocks(list).into_iter().for_each(|clock| *field(&mut self.constraints.clocks[clock]) = value);
        Ok(())
    }

    fn set_port_delay(&mut self, arguments: &Arguments, direction: Direction) -> Checked<()> {
        let (value, list) = arguments.value_and_objects(self.time_unit)?;
        let clock = arguments
            .get("clock")
            .map(|list| self.clocks(list).pop().ok_or_else(|| Refusal::Error("there is no such clock".into())))
            .transpose()?;
        let edge = clock.map(|clock| (clock, if arguments.has("clock_fall") { FALL } else { RISE }));
        for port in self.ports(list) {
            let rule = self.constraints.ports.entry(port).or_default();
            let delays = if direction == Direction::Input { &mut rule.input_delays } else { &mut rule.output_delays };
            delays.retain(|delay| delay.0 == edge || arguments.has("add_delay"));
            match delays.iter_mut().find(|delay| delay.0 == edge) {
                Some(delay) => arguments.set_edges(&mut delay.1, value),
                None => delays.push((edge, [value; 2])),
            }
        }
        Ok(())
    }

    fn set_input_transition(&mut self, arguments: &Arguments) -> Checked<()> {
        let (value, list) = arguments.value_and_objects(self.time_unit)?;
        for port in self.ports(list) {
            let rule = self.constraints.ports.entry(port).or_default();
            arguments.set_edges(&mut rule.slew, value);
            rule.driver = None;
        }
        Ok(())
    }

    fn set_driving_cell(&mut self, arguments: &Arguments) -> Checked<()> {
        let name = arguments.required("lib_cell")?;
        let cell = self
            .library
            .find(name.rsplit('/').next().unwrap_or(name))
            .ok_or_else(|| Refusal::Error(format!("no library has the cell {name}")))?;
        let definition = &self.library.cells[cell];
        let pin = |option| {
            arguments
                .get(option)
                .map(|pin| definition.find_pin(pin).ok_or_else(|| Refusal::Error(format!("{name} has no pin {pin}"))))
                .transpose()
        };
        let (to_pin, from_pin) = (pin("pin")?, pin("from_pin")?);
        let output = definition.outputs.iter().position(|output| to_pin.is_none_or(|pin| pin == output.pin));
        let output = output.ok_or_else(|| Refusal::Error(format!("{name} has no such output")))?;
        let slew = |option| arguments.get(option).map_or(Ok(0.0), number).map(|slew| (slew * self.time_unit) as f32);
        let slew = [slew("input_transition_rise")?, slew("input_transition_fall")?];
        for port in self.ports(&arguments.positional.join(" ")) {
            let rule = self.constraints.ports.entry(port).or_default();
            (rule.driver, rule.slew) = (Some(DrivingCell { cell, output, from_pin }), slew);
        }
        Ok(())
    }

    fn set_load(&mut self, arguments: &Arguments) -> Checked<()> {
        let (capacitance, list) = arguments.value_and_objects(self.load_unit)?;
        for object in self.objects(list, &[Class::Port, Class::Net], false) {
            match (object, self.net_of(object)) {
                (Object::Port(port), _) if !arguments.has("wire_load") => {
                    self.constraints.ports.entry(port).or_default().load = Some(capacitance)
                }
                (_, Some(net)) => {
                    _ = self
                        .constraints
                        .wires
                        .insert(net, Wire { capacitance, has_pin_loads: arguments.has("subtract_pin_load") })
                }
                (_, None) => return Err(Refusal::Error("a load is for ports and nets".into())),
            }
        }
        Ok(())
    }

    fn set_wire_load_model(&mut self, arguments: &Arguments) -> Checked<()> {
        let name = arguments.required("name")?;
        let model = self.library.wire_loads.iter().position(|model| model.name == name);
        self.constraints.wire_load =
            Some(model.ok_or_else(|| Refusal::Error(format!("no library has the model {name}")))?);
        Ok(())
    }

    fn set_case_analysis(&mut self, arguments: &Arguments) -> Checked<()> {
        let (value, list) = match arguments.positional[..] {
            ["0" | "zero", list] => (false, list),
            ["1" | "one", list] => (true, list),
            _ => return Err(Refusal::Unsupported("it takes 0 or 1, and a list of objects".into())),
        };
        let nets = self.nets(list);
        self.constraints.cases.extend(nets.into_iter().map(|net| (net, value)));
        Ok(())
    }

    fn set_false_path(&mut self, arguments: &Arguments) -> Checked<()> {
        if arguments.all("through").count() > 1 {
            return Err(Refusal::Unsupported("only one -through is supported".into()));
        }
        let ends = [Class::Clock, Class::Port, Class::Instance, Class::Pin];
        let mut named =
            |option, classes: &[Class]| match arguments.get(option).map(|list| self.objects(list, classes, false)) {
                Some(objects) if objects.is_empty() => Err(Refusal::Unsupported(format!("-{option} names nothing"))),
                objects => Ok(objects.unwrap_or_default()),
            };
        let path = FalsePath {
            from: named("from", &ends)?,
            through: named("through", &[Class::Port, Class::Pin, Class::Net, Class::Instance])?,
            to: named("to", &ends)?,
        };
        if path.from.len() + path.through.len() + path.to.len() == 0 {
            return Err(Refusal::Error("it needs -from, -through or -to".into()));
        }
        self.constraints.false_paths.push(path);
        Ok(())
    }

    fn set_clock_groups(&mut self, arguments: &Arguments) -> Checked<()> {
        let mut groups: Vec<Vec<_>> =
            arguments.all("group").map(|list| self.clocks(list).into_iter().map(Object::Clock).collect()).collect();
        if let [only] = &groups[..] {
            groups.push(
                (0..self.constraints.clocks.len()).map(Object::Clock).filter(|clock| !only.contains(clock)).collect(),
            );
        }
        groups.retain(|group| !group.is_empty());
        let members: usize = groups.iter().map(Vec::len).sum();
        if !self.allowance.spend(members * members) {
            return Err(Refusal::Error("the groups have too many clocks".into()));
        }
        for from in &groups {
            let to: Vec<_> = groups.iter().flatten().filter(|clock| !from.contains(clock)).copied().collect();
            self.constraints.false_paths.extend((!to.is_empty()).then(|| FalsePath {
                from: from.clone(),
                through: Vec::new(),
                to,
            }));
        }
        Ok(())
    }
}
