//! Which signals of an RTL recording are the netlist's inputs, registers and black boxes.

use crate::activity::result::Matches;
use crate::activity::simulators::logic::Logic;
use crate::design::{Design, Driver, Role};
use crate::net_activity::stored_bit;
use circuit::lists::Lists;
use circuit::names::{some_of, split_range};
use circuit::netlist::NetId;
use circuit::recorded::{Bit, Signals, choose_scope, loose_key};
use files::{Failure, Outcome, Source, Warnings};
use hashbrown::{HashMap, HashSet};

/// How many buffers and inverters may lie between a register and the net that has kept its name.
const MAX_BUFFERS: usize = 4;

/// What a recorded signal can drive: a free net or a storage element of the `Logic`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Net(NetId),
    Element(usize),
}

/// A recorded bit, and the target that takes its values.
pub struct Binding {
    pub target: Target,
    pub bit: Bit,
    pub is_inverted: bool,
    /// The recorded name.
    pub name: String,
    /// It is a bit of a bus that has more bits in the recording than in the netlist.
    pub has_other_width: bool,
}

/// A name that a target may have in the recording, and whether that signal is its complement.
type Candidate = (String, bool);

/// The RTL name in that of a register's instance: `q[3]` of `q_reg[3]`, `q_reg_3_` or `q[3]$_DFF_P_`.
fn without_suffix(instance: &str) -> Option<String> {
    let name = instance.rsplit_once("$_").map_or(instance, |split| split.0);
    let plain = name.rsplit_once("_reg").filter(|split| !split.1.starts_with(char::is_alphabetic));
    plain.map(|(before, after)| format!("{before}{after}")).or((name != instance).then(|| name.into()))
}

struct Namer<'a> {
    design: &'a Design,
    aliases: Lists,
}

impl Namer<'_> {
    fn names_of(&self, net: NetId) -> impl Iterator<Item = &str> {
        self.aliases.of(self.design.real(net)).map(|alias| self.design.netlist.aliases.get(alias))
    }

    /// The names of the nets that buffers and inverters make of `net`, nearest first.
    fn copies(&self, net: NetId, is_inverted: bool, candidates: &mut Vec<Candidate>) {
        let (design, mut ring) = (self.design, vec![(net, is_inverted)]);
        for _ in 0..MAX_BUFFERS {
            let readers =
                ring.iter().flat_map(|&(net, inverts)| design.fanouts.of(net).map(move |reader| (reader, inverts)));
            let copy = |(reader, inverts): (NetId, bool)| match design.gate(reader)?.output.function.as_deref()? {
                [low, high] if low != high => Some((reader, inverts != *low)),
                _ => None,
            };
            ring = readers.filter_map(copy).collect();
            candidates.extend(
                ring.iter().flat_map(|&(net, inverts)| self.names_of(net).map(move |name| (name.into(), inverts))),
            );
        }
    }

    /// The names that `target` may have in the recording, the likeliest first.
    fn candidates(&self, logic: &Logic, target: Target) -> Vec<Candidate> {
        let (design, mut candidates) = (self.design, Vec::<Candidate>::new());
        let instance_name = |instance| design.netlist.instance_names.get(instance);
        let nets: Vec<(NetId, bool)> = match target {
            Target::Net(net) => {
                if let Driver::Port(port) = design.driver(net) {
                    candidates.push((design.netlist.port_names.get(port as usize).into(), false));
                }
                vec![(net, false)]
            }
            Target::Element(number) => {
                let (instance, state) = (logic.elements[number].instance, logic.elements[number].number);
                let shown = design.gates_of(instance).filter_map(|net| Some((net, stored_bit(design, net)?)));
                let mut nets: Vec<_> =
                    shown.filter(|(_, bit)| bit.0.1 == state).map(|(net, bit)| (net, bit.1)).collect();
                nets.sort_by_key(|net| net.1);
                nets
            }
        };
        candidates
            .extend(nets.iter().flat_map(|&(net, inverts)| self.names_of(net).map(move |name| (name.into(), inverts))));
        if let Target::Element(number) = target
            && design.cell(logic.elements[number].instance).storage.len() == 1
        {
            let name = instance_name(logic.elements[number].instance);
            candidates.extend(without_suffix(name).map(|name| (name, false)));
        }
        for &(net, inverts) in &nets {
            let pin = design
                .gate(net)
                .map(|gate| format!("{}/{}", instance_name(gate.instance), gate.cell.pins[gate.output.pin].name));
            candidates.extend(pin.map(|pin| (pin, inverts)));
        }
        nets.iter().for_each(|&(net, inverts)| self.copies(net, inverts, &mut candidates));
        candidates
    }
}

/// The recorded bits under one scope, by keys that ignore how tools respell names. Bits that share a key are found only
/// by their exact names.
#[derive(Default)]
struct Index {
    by_key: HashMap<u64, Option<Bit>>,
    by_name: HashMap<String, Bit>,
    /// The keys of the buses that have bits which match nothing in the netlist; and the first names of such bits, for
    /// messages.
    has_stray_bits: HashSet<u64>,
    in_order: Vec<String>,
}

impl Index {
    fn new(signals: &Signals, scope: &str, wanted: &HashSet<u64>) -> Index {
        let mut index = Index::default();
        signals.for_each_bit(scope, |name, bit| {
            if wanted.contains(&key(name)) {
                index
                    .by_key
                    .entry(key(name))
                    .and_modify(|known| *known = known.filter(|&own| own == bit))
                    .or_insert(Some(bit));
                index.by_name.insert(name.into(), bit);
            } else {
                index.has_stray_bits.insert(key(bus_of(name)));
                index.in_order.extend((index.in_order.len() < 256).then(|| name.into()));
            }
        });
        index
    }

    fn find(&self, name: &str) -> Option<Bit> {
        self.by_name
            .get(name)
            .copied()
            .or_else(|| spellings(name).into_iter().find_map(|key| *self.by_key.get(&key)?))
    }
}

/// A loose key that also leaves out unnamed generate blocks, which each tool numbers in its own way.
fn key(name: &str) -> u64 {
    if !name.contains("genblk") {
        return loose_key(name);
    }
    let is_unnamed = |level: &str| {
        level.strip_prefix("genblk").is_some_and(|rest| rest.trim_end_matches(['/', '.']).parse::<u32>().is_ok())
    };
    loose_key(&name.split_inclusive(['/', '.']).filter(|level| !is_unnamed(level)).collect::<String>())
}

/// The keys of a name as it is, as a bus of one bit or the reverse, and as VHDL simulators write it.
fn spellings(name: &str) -> [u64; 3] {
    let other = name.strip_suffix("[0]").map_or_else(|| format!("{name}[0]"), String::from);
    [key(name), key(&other), key(&name.to_ascii_lowercase())]
}

/// Each line has a name in the netlist and one in the recording, which `!` before it inverts.
fn read_map(source: &Source, is_known: impl Fn(&str) -> bool) -> Outcome<HashMap<String, (Candidate, usize)>> {
    let mut map = HashMap::new();
    for line in source.text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let words = line
            .split([' ', '\t', ',', ';', '='])
            .filter(|word| !word.is_empty())
            .take_while(|word| !word.starts_with('#'));
        let [own, recorded] = words
            .map(|word| word.trim_matches('"').replace('\\', ""))
            .collect::<Vec<_>>()
            .try_into()
            .map_err(|_| source.fail_near(line, "expected a name in the netlist, and then one in the recording"))?;
        let [own, recorded]: [String; 2] =
            if !is_known(&own) && is_known(&recorded) { [recorded, own] } else { [own, recorded] };
        if !is_known(&own) {
            return Err(source.fail_near(line, format!("no input, register or output of a black box is called {own}")));
        }
        let plain = recorded.trim_start_matches(['!', '~']);
        map.insert(own, ((plain.into(), plain != recorded), source.line_of(line)));
    }
    Ok(map)
}

pub fn bus_of(name: &str) -> &str {
    split_range(name).map_or(name, |split| split.0)
}

pub struct Request<'a> {
    pub file: &'a str,
    pub scope: Option<&'a str>,
    pub map: Option<&'a Source>,
}

/// Matches the inputs, registers and black boxes to recorded signals. Fails if no clock is found, or fewer than half of
/// the inputs.
pub fn bind(
    design: &Design,
    logic: &Logic,
    signals: &Signals,
    request: &Request,
    warnings: &mut Warnings,
) -> Outcome<(Vec<Binding>, Matches)> {
    let (netlist, file) = (&design.netlist, request.file);
    let aliases = Lists::new(netlist.net_count(), || {
        (0..netlist.aliases.count()).map(|alias| (netlist.net_of_alias(alias), alias))
    });
    let namer = Namer { design, aliases };
    let is_read =
        |&&net: &&NetId| design.instances.of(design.real(net)).len() > usize::from(design.gate(net).is_some());
    let is_register = |&number: &usize| {
        design.cell(logic.elements[number].instance).outputs.iter().any(|output| !output.launches.is_empty())
    };
    let targets = logic.free.iter().filter(is_read).map(|&net| Target::Net(net));
    let targets = targets.chain((0..logic.elements.len()).filter(is_register).map(Target::Element));
    let mut targets: Vec<_> = targets.map(|target| (target, namer.candidates(logic, target), None)).collect();
    let own_names = |target: Target, candidates: &[Candidate]| {
        let instance = if let Target::Element(number) = target {
            Some(netlist.instance_names.get(logic.elements[number].instance))
        } else {
            None
        };
        instance.map(|name| (name.to_owned(), false)).into_iter().chain(candidates.to_vec()).collect::<Vec<_>>()
    };
    if let Some(source) = request.map {
        let names: Vec<_> = targets.iter().flat_map(|(target, candidates, _)| own_names(*target, candidates)).collect();
        let known: HashSet<_> = names.iter().flat_map(|name| [name.0.as_str(), bus_of(&name.0)]).collect();
        let map = read_map(source, |name| known.contains(name))?;
        for (target, candidates, line) in &mut targets {
            let mapped = own_names(*target, candidates).into_iter().find_map(|(name, inverts)| {
                let (own, index) =
                    if map.contains_key(&name) { (&name[..], "") } else { name.split_at(bus_of(&name).len()) };
                map.get(own).map(|((recorded, is_inverted), line)| {
                    ((format!("{recorded}{index}"), inverts != *is_inverted), *line)
                })
            });
            if let Some((candidate, number)) = mapped {
                candidates.insert(1.min(candidates.len()), candidate);
                *line = Some(number);
            }
        }
    }
    let wanted: HashSet<_> = targets.iter().flat_map(|target| &target.1).flat_map(|name| spellings(&name.0)).collect();
    let scope =
        choose_scope(signals, request.scope, &|name| wanted.contains(&key(name)), (file, &netlist.name), warnings)
            .or_else(|failure| {
                poor_match(
                    failure.message,
                    &targets.iter().filter_map(|target| Some(target.1.first()?.0.clone())).collect::<Vec<_>>(),
                    &Index::new(signals, "", &HashSet::new()),
                )
            })?;
    let (index, whole) = (Index::new(signals, &scope, &wanted), request.map.map(|_| Index::new(signals, "", &wanted)));
    let (mut bindings, mut matches) = (Vec::new(), Matches { scope, ..Matches::default() });
    for (target, candidates, line) in targets {
        let tried = if line.is_some() { &candidates[1.min(candidates.len() - 1)..][..1] } else { &candidates[..] };
        let find = |name: &str| index.find(name).or_else(|| whole.as_ref().filter(|_| line.is_some())?.find(name));
        let found = tried.iter().find_map(|(name, is_inverted)| {
            Some(Binding {
                target,
                bit: find(name)?,
                is_inverted: *is_inverted,
                name: name.clone(),
                has_other_width: index.has_stray_bits.contains(&key(bus_of(name))),
            })
        });
        if let (None, Some(line), Some(map)) = (&found, line, request.map) {
            return Err(map.fail_on_line(line, format!("{file} has no signal {}", tried[0].0)));
        }
        let matched = match target {
            Target::Net(net) if matches!(design.driver(net), Driver::Port(_)) => &mut matches.ports,
            Target::Net(_) => &mut matches.others,
            Target::Element(_) => &mut matches.registers,
        };
        matched.count += usize::from(found.is_some());
        matched.missing.extend(found.is_none().then(|| label(design, logic, target)));
        bindings.extend(found);
    }
    let is_bound = |net| bindings.iter().any(|binding| binding.target == Target::Net(net));
    let clock = logic
        .free
        .iter()
        .filter(is_read)
        .find(|&&net| matches!(design.role(net), Role::Clock { .. }) && !is_bound(net));
    let has_no_clock = clock.is_some()
        && !logic.free.iter().any(|&net| matches!(design.role(net), Role::Clock { .. }) && is_bound(net));
    if has_no_clock || matches.ports.count < matches.ports.missing.len() {
        let Matches { ports, registers, scope, .. } = &matches;
        let [ports_in_all, registers_in_all] = [ports, registers].map(|own| own.count + own.missing.len());
        let counts =
            format!("{} of {ports_in_all} inputs and {} of {registers_in_all} registers", ports.count, registers.count);
        let cause =
            format!("{file}: scope '{scope}' has only {counts}{}", if has_no_clock { ", and no clock" } else { "" });
        return poor_match(cause, &ports.missing, &index);
    }
    Ok((bindings, matches))
}

fn poor_match<T>(cause: String, missing: &[String], index: &Index) -> Outcome<T> {
    let buses = |names: &[String]| {
        let mut buses: Vec<_> = names.iter().map(|name| bus_of(name).to_owned()).collect();
        buses.dedup();
        some_of(buses)
    };
    let (own, recorded) = (buses(missing), buses(&index.in_order));
    Err(Failure::new(format!(
        "{cause}. The netlist wants {own}; the recording has {recorded}. Name another scope, or give a name map"
    )))
}

/// What messages call a target. A register has its instance's name, or its output net's if a tool has generated the
/// former.
pub fn label(design: &Design, logic: &Logic, target: Target) -> String {
    let instance = match target {
        Target::Net(net) => return design.net_name(net).into(),
        Target::Element(number) => logic.elements[number].instance,
    };
    let (name, net) = (design.netlist.instance_names.get(instance), design.outputs_of(instance).next());
    let is_generated = name.rsplit('/').next().is_some_and(|last| last.starts_with(['_', '$']));
    net.filter(|_| is_generated).map_or(name, |net| design.net_name(net)).into()
}
