//! The commands that say what surrounds the design: its ports' timing, drivers and loads, constants and activity.

use super::arguments::{Arguments, Checked, Refusal, error, unsupported};
use super::objects::{Class, Item};
use super::{Command, Reader};
use crate::constraints::{Drive, DrivingCell, GivenActivity, Object, PortDelay, Rate, Signals, UNSET, Wire};
use crate::netlist::Direction;
use crate::tcl::Value;
use crate::{FALL, LATE, RISE, units};

const DELAY: &str = "clock= clock_fall rise fall max min add_delay reference_pin= network_latency_included \
    source_latency_included";
const UNITS: &str = "time= capacitance= resistance= voltage= current= power= distance= digits=";
const DRIVER: &str = "lib_cell= library= pin= from_pin= input_transition_rise= input_transition_fall= rise fall max \
    min no_design_rule dont_scale multiply_by= clock= clock_fall cell=";
const CONDITIONS: &str = "analysis_type= library= max= min= max_library= min_library=";
const ACTIVITY: &str = "global input input_ports= pins= activity= density= duty= clock=";
const SWITCHING: &str =
    "toggle_rate= toggle_count= static_probability= period= base_clock= clock= type= select= hierarchy";

pub const COMMANDS: &[Command<()>] = &[
    ("set_input_delay", DELAY, |reader, arguments| reader.set_port_delay(arguments, Direction::Input)),
    ("set_output_delay", DELAY, |reader, arguments| reader.set_port_delay(arguments, Direction::Output)),
    ("unset_input_delay", DELAY, |reader, arguments| reader.unset_port_delay(arguments, Direction::Input)),
    ("remove_input_delay", DELAY, |reader, arguments| reader.unset_port_delay(arguments, Direction::Input)),
    ("unset_output_delay", DELAY, |reader, arguments| reader.unset_port_delay(arguments, Direction::Output)),
    ("remove_output_delay", DELAY, |reader, arguments| reader.unset_port_delay(arguments, Direction::Output)),
    ("set_load", "max min rise fall pin_load wire_load subtract_pin_load", |reader, arguments| {
        reader.set_load(arguments)
    }),
    ("set_input_transition", "rise fall max min clock= clock_fall", |reader, arguments| {
        let (slew, list) = arguments.value_and_objects(reader.units.time)?;
        reader.set_drive(arguments, &list, Drive::Slew(slew))
    }),
    ("set_drive", "rise fall max min", |reader, arguments| {
        let (resistance, list) = arguments.value_and_objects(reader.units.resistance)?;
        reader.set_drive(arguments, &list, Drive::Resistance(resistance))
    }),
    ("set_driving_cell", DRIVER, |reader, arguments| reader.set_driving_cell(arguments)),
    ("set_port_fanout_number", "max min", |reader, arguments| reader.set_port_fanout(arguments)),
    ("set_fanout_load", "", |reader, arguments| reader.set_port_fanout(arguments)),
    ("set_units", UNITS, |reader, arguments| reader.set_units(arguments)),
    ("set_cmd_units", UNITS, |reader, arguments| reader.set_units(arguments)),
    ("set_hierarchy_separator", "", |reader, arguments| {
        reader.divider = arguments.positional.first().and_then(|word| word.as_str().chars().next()).unwrap_or('/');
        Ok(())
    }),
    ("set_wire_load_model", "name= library= max min", |reader, arguments| reader.set_wire_load_model(arguments)),
    ("set_wire_load_mode", "", |reader, arguments| {
        let is_top = arguments.positional.first().is_some_and(|mode| mode.as_str() == "top");
        if is_top || reader.netlist.modules.is_empty() {
            Ok(())
        } else {
            unsupported("one model serves the whole design")
        }
    }),
    ("set_operating_conditions", CONDITIONS, |reader, arguments| reader.set_operating_conditions(arguments)),
    ("set_case_analysis", "", |reader, arguments| match &arguments.positional[..] {
        [value, list] if matches!(value.as_str(), "0" | "zero" | "1" | "one") => {
            reader.set_case(list, Some(matches!(value.as_str(), "1" | "one")))
        }
        _ => unsupported("it takes 0 or 1, and a list of objects"),
    }),
    ("unset_case_analysis", "", |reader, arguments| reader.set_case(&arguments.objects(), None)),
    ("remove_case_analysis", "", |reader, arguments| reader.set_case(&arguments.objects(), None)),
    ("set_logic_zero", "", |reader, arguments| reader.set_case(&arguments.objects(), Some(false))),
    ("set_logic_one", "", |reader, arguments| reader.set_case(&arguments.objects(), Some(true))),
    ("set_power_activity", ACTIVITY, |reader, arguments| reader.set_power_activity(arguments)),
    ("unset_power_activity", ACTIVITY, |reader, arguments| {
        let signals = reader.named_signals(arguments)?;
        signals.iter().for_each(|signals| _ = reader.constraints.activities.remove(signals));
        Ok(())
    }),
    ("set_switching_activity", SWITCHING, |reader, arguments| reader.set_switching_activity(arguments)),
];

impl Reader<'_> {
    fn set_units(&mut self, arguments: &Arguments) -> Checked<()> {
        let unit = |name, convert: fn(&str) -> Option<f64>, old| {
            // A bare number is in the command's usual unit, which for time and capacitance is the present one.
            let read = |text| convert(text).or(units::number(text).map(|count| count * old).filter(|&unit| unit > 0.0));
            let fail = |text| Refusal::Error(format!("'{text:.40}' is no unit of {name}"));
            arguments.text(name).map_or(Ok(old), |text| read(text).ok_or_else(|| fail(text)))
        };
        self.units.time = unit("time", units::nanoseconds, self.units.time)?;
        self.units.capacitance = unit("capacitance", units::femtofarads, self.units.capacitance)?;
        self.units.resistance =
            unit("resistance", units::resistance, self.units.resistance).unwrap_or(self.units.resistance);
        Ok(())
    }

    fn named_clock(&mut self, list: Option<&Value>) -> Checked<Option<usize>> {
        let find =
            |list| self.numbers_of(list, Class::Clock)?.pop().map_or_else(|| error("there is no such clock"), Ok);
        list.map(find).transpose()
    }

    fn delays_at(&mut self, port: usize, direction: Direction) -> &mut Vec<PortDelay> {
        let rule = self.constraints.ports.entry(port).or_default();
        if direction == Direction::Input { &mut rule.input_delays } else { &mut rule.output_delays }
    }

    fn set_port_delay(&mut self, arguments: &Arguments, direction: Direction) -> Checked<()> {
        let (value, list) = arguments.value_and_objects(self.units.time)?;
        let reference =
            arguments.get("reference_pin").map(|pin| self.nets(pin)).transpose()?.and_then(|mut nets| nets.pop());
        let reaching = reference.map(|net| self.clocks_reaching(net)).transpose()?.and_then(|mut found| found.pop());
        let edge = if arguments.has("clock_fall") { FALL } else { RISE };
        let clock =
            self.named_clock(arguments.get("clock"))?.or(reaching.map(|found| found.0)).map(|clock| (clock, edge));
        let includes_latency = ["source_latency_included", "network_latency_included"].map(|flag| arguments.has(flag));
        for port in self.numbers_of(&list, Class::Port)? {
            let delays = self.delays_at(port, direction);
            delays.retain(|delay| delay.clock == clock || arguments.has("add_delay"));
            let known = delays.iter().position(|delay| delay.clock == clock).unwrap_or_else(|| {
                delays.push(PortDelay { times: UNSET, ..PortDelay::new(clock, 0.0) });
                delays.len() - 1
            });
            let (count, delay) = (delays.len(), &mut delays[known]);
            (delay.includes_latency, delay.reference) = (includes_latency, reference);
            for (corner, edge) in arguments.selected() {
                let old = if arguments.has("add_delay") { delay.times[corner][edge] } else { f32::NAN };
                delay.times[corner][edge] = if corner == LATE { value.max(old) } else { value.min(old) };
            }
            self.spend(count)?;
        }
        Ok(())
    }

    fn unset_port_delay(&mut self, arguments: &Arguments, direction: Direction) -> Checked<()> {
        let edge = if arguments.has("clock_fall") { FALL } else { RISE };
        let clock = self.named_clock(arguments.get("clock"))?.map(|clock| (clock, edge));
        for port in self.numbers_of(&arguments.objects(), Class::Port)? {
            let delays = self.delays_at(port, direction);
            let named = delays.iter_mut().filter(|delay| clock.is_none() || delay.clock == clock);
            named.for_each(|delay| arguments.set(&mut delay.times, f32::NAN));
            delays.retain(|delay| delay.times.as_flattened().iter().any(|time| !time.is_nan()));
        }
        Ok(())
    }

    fn set_drive(&mut self, arguments: &Arguments, ports: &Value, drive: Drive) -> Checked<()> {
        for port in self.numbers_of(ports, Class::Port)? {
            let rule = self.constraints.ports.entry(port).or_default();
            for (corner, edge) in arguments.selected() {
                // An ideal driver, which scripts often give every port, leaves the slew that was set.
                if !matches!((drive, rule.drive[corner][edge]), (Drive::Resistance(0.0), Drive::Slew(_))) {
                    rule.drive[corner][edge] = drive;
                }
            }
        }
        Ok(())
    }

    fn set_driving_cell(&mut self, arguments: &Arguments) -> Checked<()> {
        let named = arguments.get("cell").map_or_else(|| arguments.required("lib_cell"), Ok)?;
        let text = named.as_str();
        let cell = match self.library.find(text.rsplit('/').next().unwrap_or(text)) {
            Some(cell) => cell,
            None => match self.items(named, &[Class::LibraryCell])?.first() {
                Some(&Item::LibraryCell(cell)) => cell,
                _ => return error(format!("no library has the cell {text:.80}")),
            },
        };
        let definition = &self.library.cells[cell];
        let pin = |option| {
            let missing = |pin| error(format!("{} has no pin {pin}", definition.name));
            arguments.text(option).map(|pin| definition.find_pin(pin).map_or_else(|| missing(pin), Ok)).transpose()
        };
        let (to_pin, from_pin) = (pin("pin")?, pin("from_pin")?);
        let Some(output) = definition.outputs.iter().position(|output| to_pin.is_none_or(|pin| pin == output.pin))
        else {
            return error(format!("{} has no such output", definition.name));
        };
        let slew = |option| arguments.number(option).map(|slew| (slew.unwrap_or(0.0) * self.units.time) as f32);
        let slew = [slew("input_transition_rise")?, slew("input_transition_fall")?];
        if arguments.number("multiply_by")?.is_some_and(|factor| factor != 1.0) {
            self.note("-multiply_by is ignored");
        }
        let driver = DrivingCell { cell, output, from_pin, slew, has_rules: !arguments.has("no_design_rule") };
        self.set_drive(arguments, &arguments.objects(), Drive::Cell(driver))
    }

    fn set_load(&mut self, arguments: &Arguments) -> Checked<()> {
        let (capacitance, list) = arguments.value_and_objects(self.units.capacitance)?;
        for item in self.items(&list, &[Class::Port, Class::Net, Class::Pin])? {
            match (item, self.net_of(item)) {
                (Item::Port(port), _) if !arguments.has("wire_load") => {
                    let rule = self.constraints.ports.entry(port).or_default();
                    arguments.set(rule.load.get_or_insert_default(), capacitance);
                }
                (_, Some(net)) => {
                    let wire = self.constraints.wires.entry(net).or_default();
                    let mut figures = if wire.is_constrained { wire.capacitance } else { [capacitance; 2] };
                    arguments.corners().for_each(|corner| figures[corner] = capacitance);
                    let has_pin_loads = arguments.has("subtract_pin_load");
                    *wire = Wire { capacitance: figures, has_pin_loads, is_constrained: true, ..Wire::default() };
                }
                (_, None) => {}
            }
        }
        Ok(())
    }

    fn set_port_fanout(&mut self, arguments: &Arguments) -> Checked<()> {
        let (fanout, list) = arguments.value_and_objects(1.0)?;
        for port in self.numbers_of(&list, Class::Port)? {
            self.constraints.ports.entry(port).or_default().fanout = Some(fanout.max(0.0));
        }
        Ok(())
    }

    fn set_wire_load_model(&mut self, arguments: &Arguments) -> Checked<()> {
        let name = arguments.required("name")?.as_str();
        let Some(model) = self.library.wire_loads.iter().position(|model| model.name == name) else {
            return error(format!("no library has the model {name}"));
        };
        let parts = self.items(&arguments.objects(), &[Class::Design, Class::Instance, Class::Port])?;
        let is_other = self.constraints.wire_load.is_some_and(|known| known != model);
        if is_other
            && (arguments.corners().all(|corner| corner != LATE) || parts.iter().any(|&part| part != Item::Design))
        {
            return unsupported("one model serves the whole design, and both corners");
        }
        self.constraints.wire_load = Some(model);
        Ok(())
    }

    fn set_operating_conditions(&mut self, arguments: &Arguments) -> Checked<()> {
        let name = arguments.positional.first().map(Value::as_str).or(arguments.text("max")).or(arguments.text("min"));
        if let Some(name) = name {
            let Some(found) = self.library.conditions.iter().position(|conditions| conditions.name == name) else {
                return unsupported(format!("no library has the conditions {name:.80}"));
            };
            self.constraints.conditions = Some(found);
            if arguments.text("min").is_some_and(|early| early != name) {
                self.note(format_args!("early paths are timed under the conditions {name} too"));
            }
        }
        if let Some(kind) = arguments.text("analysis_type") {
            self.constraints.is_single_corner = kind != "on_chip_variation";
        }
        Ok(())
    }

    /// `None` releases the objects.
    fn set_case(&mut self, list: &Value, value: Option<bool>) -> Checked<()> {
        for object in self.objects(list, &[Class::Port, Class::Pin, Class::Net])? {
            self.spend((self.constraints.cases.len() + self.constraints.pin_cases.len()) / 64)?;
            let net = match object {
                Object::Pin(instance, net)
                    if self.pins(instance).all(|(_, pin, other)| other != net || !pin.is_output) =>
                {
                    self.constraints.pin_cases.retain(|case| (case.0, case.1) != (instance, net));
                    self.constraints.pin_cases.extend(value.map(|value| (instance, net, value)));
                    continue;
                }
                Object::Pin(_, net) | Object::Net(net) => net,
                Object::Port(port) => self.netlist.ports[port].net,
                Object::Clock(_) | Object::Instance(_) => continue,
            };
            self.constraints.cases.retain(|case| case.0 != net);
            self.constraints.cases.extend(value.map(|value| (net, value)));
        }
        Ok(())
    }

    fn named_signals(&mut self, arguments: &Arguments) -> Checked<Vec<Signals>> {
        let groups = [("global", Signals::All), ("input", Signals::Inputs)].into_iter();
        let mut signals: Vec<_> = groups.filter(|group| arguments.has(group.0)).map(|group| group.1).collect();
        for list in arguments.all("input_ports").chain(arguments.all("pins")) {
            signals.extend(self.nets(list)?.into_iter().map(Signals::Net));
        }
        Ok(signals)
    }

    fn set_activity(&mut self, signals: Vec<Signals>, rate: Option<Rate>, high: Option<f64>) -> Checked<()> {
        let is_negative = |(Rate::PerNanosecond(rate) | Rate::PerFastestCycle(rate) | Rate::PerOwnCycle(rate))| {
            !(0.0..1e12).contains(&rate)
        };
        if rate.is_some_and(is_negative) || high.is_some_and(|high| !(0.0..=1.0).contains(&high)) {
            return error("a rate cannot be negative, and a probability lies between 0 and 1");
        }
        let given = GivenActivity { rate, high: high.unwrap_or(0.5) as f32 };
        self.constraints.activities.extend(signals.into_iter().map(|signals| (signals, given)));
        Ok(())
    }

    fn set_power_activity(&mut self, arguments: &Arguments) -> Checked<()> {
        let period = self.named_clock(arguments.get("clock"))?.map(|clock| self.constraints.clocks[clock].period);
        let rate = match (arguments.number("density")?, arguments.number("activity")?, period) {
            (Some(density), ..) => Some(Rate::PerNanosecond(density / self.units.time)),
            (_, Some(activity), Some(period)) => Some(Rate::PerNanosecond(activity / period)),
            (_, activity, _) => activity.map(Rate::PerFastestCycle),
        };
        let signals = self.named_signals(arguments)?;
        if ["global", "input", "input_ports", "pins"].into_iter().all(|option| !arguments.has(option)) {
            return unsupported("it needs -global, -input, -input_ports or -pins");
        }
        self.set_activity(signals, rate, arguments.number("duty")?)
    }

    fn set_switching_activity(&mut self, arguments: &Arguments) -> Checked<()> {
        let toggles = arguments.number("toggle_rate")?.or(arguments.number("toggle_count")?);
        let rate = match arguments.get("base_clock").or(arguments.get("clock")) {
            Some(clock) if clock.as_str() == "*" => toggles.map(Rate::PerOwnCycle),
            clock => {
                let period = self.named_clock(clock)?.map(|clock| self.constraints.clocks[clock].period);
                let period = period.unwrap_or(arguments.number("period")?.unwrap_or(1.0) * self.units.time);
                toggles.map(|toggles| Rate::PerNanosecond(toggles / period))
            }
        };
        let mut signals = Vec::new();
        for kind in arguments.text("type").or(arguments.text("select")).unwrap_or("").split_whitespace() {
            signals.push(match kind {
                _ if !arguments.positional.is_empty() => {
                    return unsupported("a type is supported for the whole design only");
                }
                "inputs" => Signals::Inputs,
                "registers" | "regs" => Signals::Registers,
                "nets" => Signals::All,
                _ => return unsupported(format!("the type {kind:.40} is not supported")),
            });
        }
        for item in self.items(&arguments.objects(), &[Class::Port, Class::Net, Class::Pin, Class::Instance])? {
            let outputs = self.leaves(item)?.flat_map(|instance| self.pins(instance)).filter(|pin| pin.1.is_output);
            signals.extend(outputs.map(|pin| pin.2).chain(self.net_of(item)).map(Signals::Net));
        }
        self.set_activity(signals, rate, arguments.number("static_probability")?)
    }
}
