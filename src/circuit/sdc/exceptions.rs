//! The commands that change how paths are timed.

use super::arguments::{Arguments, Checked, error, number, unsupported};
use super::objects::{Class, Item};
use super::{Command, Reader};
use crate::constraints::{Effect, Exception, Object, Points, Scope, UNSET};
use crate::netlist::Direction;
use crate::tcl::Value;
use crate::{EARLY, LATE};
use hashbrown::HashSet;

const PATH: &str = "from= through= to= rise fall rise_from= fall_from= rise_through= fall_through= rise_to= fall_to= \
    setup hold start end ignore_clock_latency datapath_only reset_path probe comment=";
const GROUPS: &str =
    "group= name= asynchronous logically_exclusive physically_exclusive exclusive allow_paths comment=";
const DERATE: &str = "early late rise fall clock data cell_delay net_delay cell_check min max static";

pub const COMMANDS: &[Command<()>] = &[
    ("set_false_path", PATH, |reader, arguments| {
        reader.add_exception(arguments, arguments.corners(), Some(Effect::False))
    }),
    ("set_max_delay", PATH, |reader, arguments| reader.set_path_delay(arguments, LATE)),
    ("set_min_delay", PATH, |reader, arguments| reader.set_path_delay(arguments, EARLY)),
    ("set_multicycle_path", PATH, |reader, arguments| reader.set_multicycle_path(arguments)),
    ("unset_path_exceptions", PATH, |reader, arguments| reader.add_exception(arguments, arguments.corners(), None)),
    ("reset_path", PATH, |reader, arguments| reader.add_exception(arguments, arguments.corners(), None)),
    ("set_clock_groups", GROUPS, |reader, arguments| reader.set_clock_groups(arguments)),
    ("set_disable_timing", "from= to=", |reader, arguments| reader.disable(arguments, true)),
    ("unset_disable_timing", "from= to=", |reader, arguments| reader.disable(arguments, false)),
    ("remove_disable_timing", "from= to=", |reader, arguments| reader.disable(arguments, false)),
    ("set_timing_derate", DERATE, |reader, arguments| reader.set_timing_derate(arguments)),
    ("unset_timing_derate", "", |reader, _| reader.clear_derates()),
    ("reset_timing_derate", "", |reader, _| reader.clear_derates()),
];

impl Reader<'_> {
    fn only_number(arguments: &Arguments) -> Checked<f64> {
        if let [value] = &arguments.positional[..] { number(value) } else { error("expected one number") }
    }

    fn set_path_delay(&mut self, arguments: &Arguments, corner: usize) -> Checked<()> {
        let limit = (Reader::only_number(arguments)? * self.units.time) as f32;
        let ignores_latency = arguments.has("ignore_clock_latency") || arguments.has("datapath_only");
        self.add_exception(arguments, [corner].into_iter(), Some(Effect::Delay { limit, ignores_latency }))
    }

    fn set_multicycle_path(&mut self, arguments: &Arguments) -> Checked<()> {
        let cycles = Reader::only_number(arguments)? as f32;
        // Without -hold it is for setup, whose check takes that of hold along.
        for corner in arguments.corners().filter(|&corner| corner == LATE || arguments.has("hold")) {
            let of_capture = if corner == LATE { !arguments.has("start") } else { arguments.has("end") };
            self.add_exception(arguments, [corner].into_iter(), Some(Effect::Multicycle { cycles, of_capture }))?;
        }
        Ok(())
    }

    fn points(
        &mut self,
        option: &str,
        (list, edge): (&Value, Option<usize>),
        effect: Option<Effect>,
    ) -> Checked<Points> {
        let classes: &[Class] = match option {
            "through" => &[Class::Port, Class::Pin, Class::Net, Class::Instance],
            _ => &[Class::Clock, Class::Port, Class::Instance, Class::Pin, Class::Net],
        };
        let mut objects = Vec::new();
        for item in self.items(list, classes)? {
            match (item, option) {
                // A path passes a module where it leaves it.
                (Item::Module(module), "through") => {
                    let ports = self.netlist.modules[module].ports.iter().enumerate();
                    for (pin, _) in ports.filter(|(_, port)| port.1 != Direction::Input) {
                        objects.extend(self.objects_of(Item::ModulePin(module, pin))?);
                    }
                }
                _ => objects.extend(self.objects_of(item)?),
            }
        }
        if objects.is_empty() {
            return unsupported(format!("-{option} names nothing"));
        }
        // Only a delay may begin or end in the middle of a path.
        let is_end = |&object: &Object| match object {
            Object::Pin(instance, _) => {
                self.cell(instance).is_clocked() || option == "to" && self.has_clock_input(instance)
            }
            Object::Net(_) => false,
            _ => true,
        };
        if option != "through" && !matches!(effect, Some(Effect::Delay { .. })) && !objects.iter().any(is_end) {
            return unsupported(format!("-{option} names no place where a path starts or ends; use -through"));
        }
        objects.sort_unstable();
        objects.dedup();
        Ok(Points { objects, edge })
    }

    /// Whether the instance may be a gate in a clock network, whose other inputs end paths.
    fn has_clock_input(&self, instance: usize) -> bool {
        self.pins(instance).any(|(.., net)| self.clocks_reaching(net).is_ok_and(|clocks| !clocks.is_empty()))
    }

    /// Without an effect, it takes back the earlier exceptions on the same paths.
    fn add_exception(
        &mut self,
        arguments: &Arguments,
        corners: impl Iterator<Item = usize>,
        effect: Option<Effect>,
    ) -> Checked<()> {
        let mut lists = |option| {
            arguments.with_edges(option).map(|list| self.points(option, list, effect)).collect::<Checked<Vec<_>>>()
        };
        let (from, through, to) = (lists("from")?.pop(), lists("through")?, lists("to")?.pop());
        if from.is_none() && through.is_empty() && to.is_none() {
            return error("it needs -from, -through or -to");
        }
        let path = Exception {
            from: from.unwrap_or_default(),
            through,
            to: to.unwrap_or_default(),
            end_edge: arguments.only_edge(),
            corner: LATE,
            effect: effect.unwrap_or(Effect::False),
        };
        let flags = [effect.is_none() || arguments.has("reset_path"), effect.is_some()];
        self.spend(32 * (1 + path.through.len()))?;
        self.exceptions.extend(corners.map(|corner| (Exception { corner, ..path.clone() }, flags)));
        Ok(())
    }

    /// Keeps of the exceptions of one kind on the same paths only the last.
    pub(super) fn finish_exceptions(&mut self) {
        let earlier = std::mem::take(&mut self.constraints.exceptions).into_iter().map(|path| (path, [false, true]));
        let all: Vec<_> = earlier.chain(std::mem::take(&mut self.exceptions)).collect();
        let mut overridden = HashSet::new();
        for (path, [resets, holds]) in all.iter().rev() {
            let key = |kind: u8| (&path.from, &path.through, &path.to, path.end_edge, path.corner, kind);
            if *holds && overridden.insert(key(path.rank().0)) {
                self.constraints.exceptions.push(path.clone());
            }
            overridden.extend((0..3).filter(|_| *resets).map(key));
        }
        self.constraints.exceptions.reverse();
    }

    fn set_clock_groups(&mut self, arguments: &Arguments) -> Checked<()> {
        let groups = arguments.all("group").map(|list| self.objects(list, &[Class::Clock]));
        let mut groups = groups.collect::<Checked<Vec<_>>>()?;
        if let [only] = &groups[..] {
            let clocks = (0..self.constraints.clocks.len()).map(Object::Clock);
            groups.push(clocks.filter(|clock| !only.contains(clock)).collect());
        }
        groups.retain(|group| !group.is_empty() && !arguments.has("allow_paths"));
        let members: usize = groups.iter().map(Vec::len).sum();
        self.spend(4 * members * members)?;
        for group in &groups {
            let others: Vec<_> = groups.iter().flatten().filter(|clock| !group.contains(clock)).copied().collect();
            let [from, to] = [group.clone(), others].map(|objects| Points { objects, edge: None });
            let path = Exception { from, through: Vec::new(), to, end_edge: None, corner: LATE, effect: Effect::False };
            let corners = [LATE, EARLY].into_iter().filter(|_| !path.to.objects.is_empty());
            self.exceptions.extend(corners.map(|corner| (Exception { corner, ..path.clone() }, [false, true])));
        }
        Ok(())
    }

    /// The arcs that `-from` and `-to` select of a cell. A bus's name stands for its bits.
    fn named_arcs(&mut self, arguments: &Arguments, cell: usize) -> Checked<Vec<[Option<usize>; 2]>> {
        let cell = &self.library.cells[cell];
        let [from, to] = ["from", "to"].map(|option| {
            let Some(names) = arguments.text(option) else { return vec![None] };
            let fits = |pin: &usize| {
                let name = cell.pins[*pin].name.as_str();
                let bus = name.split('[').next().unwrap_or(name);
                names.split_whitespace().any(|pattern| super::matches(pattern, name) || pattern == bus)
            };
            (0..cell.pins.len()).filter(fits).map(Some).collect()
        });
        if from.is_empty() || to.is_empty() {
            self.note(format_args!("{} has no such pin", cell.name));
        }
        self.spend(cell.pins.len() + from.len() * to.len())?;
        Ok(from.iter().flat_map(|&from| to.iter().map(move |&to| [from, to])).collect())
    }

    fn disable(&mut self, arguments: &Arguments, is_disabled: bool) -> Checked<()> {
        let classes = [Class::Instance, Class::Pin, Class::Port, Class::LibraryCell, Class::LibraryPin];
        let (mut arcs, at_pin) = (Vec::new(), |pin| vec![[Some(pin), None], [None, Some(pin)]]);
        for item in self.items(&arguments.objects(), &classes)? {
            match item {
                Item::Port(port) => self.constraints.ports.entry(port).or_default().is_disabled = is_disabled,
                Item::LibraryCell(cell) => arcs.push((Scope::Cell(cell), self.named_arcs(arguments, cell)?)),
                Item::LibraryPin(cell, pin) => arcs.push((Scope::Cell(cell), at_pin(pin))),
                Item::Pin(instance, pin) => arcs.push((Scope::Instance(instance), at_pin(pin))),
                _ => {
                    for object in self.objects_of(item)? {
                        match object {
                            Object::Instance(i) => {
                                arcs.push((Scope::Instance(i), self.named_arcs(arguments, self.netlist.cell_of(i))?))
                            }
                            Object::Pin(i, net) => arcs.extend(
                                self.pins(i).filter(|pin| pin.2 == net).map(|pin| (Scope::Instance(i), at_pin(pin.0))),
                            ),
                            Object::Port(port) => {
                                self.constraints.ports.entry(port).or_default().is_disabled = is_disabled
                            }
                            Object::Clock(_) | Object::Net(_) => {}
                        }
                    }
                }
            }
        }
        for (scope, arcs) in arcs {
            let mut known = self.constraints.disabled.remove(&scope).unwrap_or_default();
            self.spend(known.len() * arcs.len() / 16)?;
            known.retain(|arc| !arcs.contains(arc));
            known.extend(arcs.into_iter().filter(|_| is_disabled));
            self.constraints.disabled.extend((!known.is_empty()).then_some((scope, known)));
        }
        Ok(())
    }

    fn clear_derates(&mut self) -> Checked<()> {
        self.constraints.derates.clear();
        Ok(())
    }

    fn set_timing_derate(&mut self, arguments: &Arguments) -> Checked<()> {
        let (factor, list) = arguments.value_and_any_objects(1.0)?;
        if !(0.0..1e3).contains(&factor) {
            return error("the factor must be positive");
        }
        let mut scopes = Vec::from_iter(list.is_none().then_some(Scope::Design));
        for item in
            self.items(&list.unwrap_or_default(), &[Class::Design, Class::Instance, Class::LibraryCell, Class::Net])?
        {
            match (item, self.net_of(item)) {
                (Item::Design, _) => scopes.push(Scope::Design),
                (Item::LibraryCell(cell), _) => scopes.push(Scope::Cell(cell)),
                (_, Some(net)) => scopes.push(Scope::Net(net)),
                (_, None) => scopes.extend(self.leaves(item)?.map(Scope::Instance)),
            }
        }
        let kinds = ["cell_delay", "net_delay", "cell_check"].map(|flag| arguments.has(flag));
        let kinds = if kinds == [false; 3] { [true, true, false] } else { kinds };
        let paths =
            [arguments.has("data") || !arguments.has("clock"), arguments.has("clock") || !arguments.has("data")];
        for scope in scopes {
            let factors = self.constraints.derates.entry(scope).or_insert([[UNSET; 2]; 3]);
            for (kind, path) in
                (0..3).flat_map(|kind| [(kind, 0), (kind, 1)]).filter(|&(kind, path)| kinds[kind] && paths[path])
            {
                arguments.set(&mut factors[kind][path], factor);
            }
        }
        Ok(())
    }
}
