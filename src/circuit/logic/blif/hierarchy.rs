//! Flattens BLIF models. Each is read and measured once, so that a circuit is refused before it grows too large.

use super::cells::Cell;
use super::definitions::Definitions;
use super::model::{Instance, Model, Role};
use super::word_lists;
use crate::logic::Circuit;
use crate::logic::builder::{Builder, Side};
use files::{Allowance, Outcome, Source, Warnings, ensure_memory};
use hashbrown::{HashMap, HashSet};

/// The flat circuit may take this much memory, plus `MAX_GROWTH` times the text.
const MIN_FLAT_BYTES: usize = 512 << 20;
const MAX_GROWTH: usize = 256;
const BYTES_PER_INSTANCE: usize = 64;
const BYTES_PER_LABEL: usize = 128;

/// An instance of a model that has logic.
struct Child {
    model: usize,
    name: String,
    /// For each port, its side, its place in the child and the place of its net in the parent.
    wires: Vec<(Side, usize, usize)>,
}

/// A model whose instances have been resolved.
#[derive(Default)]
struct Linked<'a> {
    builder: Builder<&'a str>,
    inputs: HashMap<&'a str, usize>,
    outputs: HashMap<&'a str, usize>,
    clocks: HashSet<&'a str>,
    children: Vec<Child>,
    /// What it takes when flat, and how many labels then grow with its path.
    bytes: usize,
    labels: usize,
}

enum Target<'a> {
    Cell(Cell<'a>),
    Model(usize),
}

struct Linker<'a, 'w> {
    source: &'a Source,
    definitions: Definitions<'a>,
    linked: Vec<Option<Linked<'a>>>,
    /// The models whose instances have had a warning.
    has_warned: HashSet<usize>,
    warnings: &'w mut Warnings,
}

impl<'a> Linker<'a, '_> {
    fn target(&self, instance: &Instance<'a>) -> Outcome<Target<'a>> {
        match (self.definitions.numbers.get(instance.model), Cell::named(instance.model)) {
            (Some(&number), cell) if cell.is_none() || !self.definitions.all[number].is_black_box => {
                Ok(Target::Model(number))
            }
            (_, Some(cell)) => Ok(Target::Cell(cell)),
            _ => {
                let advice = match instance.model.starts_with('$') {
                    true => "map it to gates with Yosys's `techmap`",
                    false => "add its model, or unmap the cells of a library to `.names`",
                };
                Err(instance.fail(self.source, format_args!("is no model of the file and no known cell: {advice}")))
            }
        }
    }

    fn read_model(&mut self, number: usize, role: Role) -> Outcome<Model<'a>> {
        let mut lines = word_lists(self.definitions.all[number].text).peekable();
        let model = Model::read(self.source, &mut lines, role, self.warnings)?.unwrap_or_default();
        if let Some(end) = model.end.filter(|end| end.eq_ignore_ascii_case(".exdc")) {
            self.warnings.push(self.source.fail_near(end, "the don't-cares of `.exdc` are ignored").message);
        }
        Ok(model)
    }

    /// Links `top` and all that it uses, children first.
    fn link_all(&mut self, top: usize) -> Outcome<()> {
        let mut is_open = vec![false; self.linked.len()];
        is_open[top] = true;
        let mut stack = vec![(top, self.read_model(top, Role::Top)?, 0)];
        while let Some((number, model, next)) = stack.last_mut() {
            let Some(instance) = model.instances.get(*next) else {
                self.linked[*number] = Some(self.link(*number, std::mem::take(model))?);
                stack.pop();
                continue;
            };
            *next += 1;
            if let Target::Model(child) = self.target(instance)?
                && self.linked[child].is_none()
            {
                if std::mem::replace(&mut is_open[child], true) {
                    return Err(instance.fail(self.source, "contains itself"));
                }
                stack.push((child, self.read_model(child, Role::Inner)?, 0));
            }
        }
        Ok(())
    }

    fn link(&mut self, number: usize, mut model: Model<'a>) -> Outcome<Linked<'a>> {
        let (mut linked, mut counts) = (Linked::default(), HashMap::new());
        for instance in std::mem::take(&mut model.instances) {
            match self.target(&instance)? {
                Target::Cell(cell) => cell.add_to(&mut model.builder, &instance, self.source)?,
                Target::Model(child) if self.definitions.all[child].is_black_box => {
                    self.cut(&mut model.builder, &instance, child)?;
                }
                Target::Model(child) => {
                    let count = *counts.entry(child).and_modify(|count| *count += 1).or_insert(0usize);
                    let name = instance.name.map_or_else(|| format!("{}_{count}", instance.model), str::to_owned);
                    let wires = self.wire(&mut model.builder, &instance, child)?;
                    let &Linked { bytes, labels, .. } = self.model(child);
                    let paths = labels.saturating_add(1).saturating_mul(2 * name.len() + 2);
                    let parts = [bytes, paths, BYTES_PER_INSTANCE];
                    linked.bytes = parts.into_iter().fold(linked.bytes, usize::saturating_add);
                    linked.labels = linked.labels.saturating_add(labels);
                    linked.children.push(Child { model: child, name, wires });
                }
            }
        }
        let mut places = |names: &[&'a str]| names.iter().map(|&name| (name, model.builder.place(name))).collect();
        (linked.inputs, linked.outputs) = (places(&model.inputs), places(&model.outputs));
        if !self.definitions.all[number].is_black_box {
            model.tie_loose_nets(self.source, self.warnings);
        }
        for (_, label) in model.builder.labels() {
            linked.bytes = linked.bytes.saturating_add(BYTES_PER_LABEL + 2 * label.len());
            linked.labels = linked.labels.saturating_add(1);
        }
        linked.bytes = linked.bytes.saturating_add(model.builder.bytes());
        Ok(Linked { builder: model.builder, clocks: model.clocks.into_iter().collect(), ..linked })
    }

    fn model(&self, number: usize) -> &Linked<'a> {
        self.linked[number].as_ref().expect("children are linked first")
    }

    /// For each connected port, its side, its place in the child and its net.
    fn ports(&self, instance: &Instance<'a>, child: usize) -> Outcome<Vec<(Side, usize, &'a str)>> {
        let (child, mut ports, mut connected) = (self.model(child), Vec::new(), HashSet::new());
        for &(formal, actual) in &instance.pins {
            // A net that passes through a model is named twice, first as the input.
            match (child.inputs.get(formal), child.outputs.get(formal)) {
                (Some(&place), _) if connected.insert(place) => ports.push((Side::Input, place, actual)),
                (_, Some(&place)) => ports.push((Side::Output, place, actual)),
                (Some(_), _) => return Err(instance.fail(self.source, format_args!("has `{formal}` connected twice"))),
                _ if child.clocks.contains(formal) => {}
                _ => return Err(instance.fail(self.source, format_args!("has no port `{formal}`"))),
            }
        }
        Ok(ports)
    }

    fn cut(&mut self, parent: &mut Builder<&'a str>, instance: &Instance<'a>, child: usize) -> Outcome<()> {
        for (side, _, net) in self.ports(instance, child)? {
            match side {
                Side::Input => parent.output(net, false, net.to_owned()),
                Side::Output => parent.input(net, net.to_owned()).map_err(|fault| fault.in_source(self.source))?,
            }
        }
        if self.has_warned.insert(child) {
            let warning = instance.fail(self.source, "is a black box, so its instances are cut like latches");
            self.warnings.push(warning.message);
        }
        Ok(())
    }

    fn wire(
        &mut self,
        parent: &mut Builder<&'a str>,
        instance: &Instance<'a>,
        child: usize,
    ) -> Outcome<Vec<(Side, usize, usize)>> {
        let ports = self.ports(instance, child)?;
        let connected: HashSet<_> = ports.iter().filter(|port| port.0 == Side::Input).map(|port| port.1).collect();
        if connected.len() < self.model(child).inputs.len() && self.has_warned.insert(child) {
            let open = self.model(child).inputs.iter().filter(|input| !connected.contains(input.1));
            let name = open.min_by_key(|input| input.1).map_or("", |input| *input.0);
            let cause = format!("has nothing on its input `{name}`; such inputs count as 0");
            self.warnings.push(instance.fail(self.source, cause).message);
        }
        let wire = |(side, inner, net)| match side {
            Side::Input => Ok((side, inner, parent.place(net))),
            Side::Output => parent.open_buffer(net).map(|outer| (side, inner, outer)),
        };
        ports.into_iter().map(wire).collect::<Result<_, _>>().map_err(|fault| fault.in_source(self.source))
    }

    fn flatten(&self, top: Linked<'a>) -> Builder<&'a str> {
        let (mut flat, mut path) = (top.builder, String::new());
        let mut labels = Labels(flat.labels().map(|(side, label)| ((side, label.to_owned()), 1)).collect());
        // For each open instance: the children still to come, the shift of its places, and the length of its path.
        let mut stack = vec![(top.children.iter(), 0, 0)];
        while let Some((children, outer_shift, path_len)) = stack.last_mut() {
            let Some(child) = children.next() else {
                stack.pop();
                continue;
            };
            path.truncate(*path_len);
            path.extend([&child.name, "."]);
            let model = self.model(child.model);
            let shift = flat.append(&model.builder, |side, label| labels.unique(side, format!("{path}{label}")));
            for &(side, inner, outer) in &child.wires {
                match side {
                    Side::Input => flat.connect(inner + shift, outer + *outer_shift),
                    Side::Output => flat.connect(outer + *outer_shift, inner + shift),
                }
            }
            stack.push((model.children.iter(), shift, path.len()));
        }
        flat
    }
}

/// How often each label has been asked for.
struct Labels(HashMap<(Side, String), usize>);

impl Labels {
    fn unique(&mut self, side: Side, mut label: String) -> String {
        loop {
            match *self.0.entry((side, label.clone())).and_modify(|count| *count += 1).or_insert(1) {
                1 => return label,
                count => label += &format!("~{count}"),
            }
        }
    }
}

pub fn read(source: &Source, warnings: &mut Warnings) -> Outcome<Circuit> {
    let definitions = Definitions::find(source);
    let (number, linked) = (definitions.top(source)?, definitions.all.iter().map(|_| None).collect());
    let mut linker = Linker { source, definitions, linked, has_warned: HashSet::new(), warnings };
    linker.link_all(number)?;
    linker.definitions.warn_of_unused(source, |number| linker.linked[number].is_some(), linker.warnings);
    let (top, most) =
        (linker.linked[number].take().unwrap_or_default(), MIN_FLAT_BYTES + MAX_GROWTH * source.text.len());
    if !Allowance::new(most).spend(top.bytes) {
        let cause = format_args!("the flattened circuit would take more than {} MiB", most >> 20);
        return Err(source.fail_near(linker.definitions.all[number].text, cause));
    }
    ensure_memory(top.bytes, &source.name)?;
    linker.flatten(top).finish().map_err(|fault| fault.in_source(source))
}
