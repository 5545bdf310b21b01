//! What each instance could be changed to.

use super::options::Options;
use crate::design::{Design, Role};
use circuit::constraints::{Object, Scope};
use circuit::library::PinMap;
use circuit::netlist::InstanceId;
use circuit::sdc::matches;
use files::Warnings;
use hashbrown::HashSet;

#[derive(Clone)]
pub struct Choice {
    pub cell: usize,
    pub pins: PinMap,
}

#[derive(Clone, Default)]
struct Choices {
    all: Vec<Choice>,
    /// How many of `all`, from the start, leave each net at a pin of the same name.
    name_keeping: usize,
}

pub struct ChoiceTable {
    /// By cell, for those that an instance has or can get.
    choices: Vec<Option<Choices>>,
    is_dont_use: Vec<bool>,
    is_dont_touch: Vec<bool>,
    /// The instances whose nets must stay at pins of the same names, because a file names those. `None` is all.
    named: Option<HashSet<InstanceId>>,
}

/// Whether the constraints protect `scope` or disable its arcs. A library cell with such constraints is neither
/// replaced nor picked, as that would change where they apply.
fn is_constrained(design: &Design, scope: Scope) -> bool {
    design.constraints.disabled.contains_key(&scope) || design.constraints.dont_touch.contains(&scope)
}

fn may_change(design: &Design, instance: InstanceId) -> bool {
    let (cell, nets) = (design.netlist.cell_of(instance), design.netlist.nets_of(instance));
    let scopes = [Scope::Instance(instance), Scope::Cell(cell)].into_iter();
    design.has_netlist_wiring(instance)
        && !design.outputs_of(instance).any(|net| matches!(design.role(net), Role::Clock { .. }))
        && (!design.cell(instance).is_reserved || design.constraints.dont_use.get(&cell) == Some(&false))
        && !scopes.chain(nets.iter().map(|&net| Scope::Net(net as usize))).any(|scope| is_constrained(design, scope))
}

/// The instances with a pin that the constraints name.
fn named_instances(design: &Design) -> HashSet<InstanceId> {
    let constraints = &design.constraints;
    let points = constraints.exceptions.iter().flat_map(|path| path.through.iter().chain([&path.from, &path.to]));
    let objects = (points.flat_map(|points| &points.objects))
        .chain(constraints.latencies.keys().chain(constraints.senses.keys()).chain(constraints.rules.keys().flatten()));
    let pins = objects.filter_map(|object| if let Object::Pin(instance, _) = object { Some(*instance) } else { None });
    let drivers = constraints.cases.iter().filter_map(|case| design.instance_driving(case.0));
    pins.chain(drivers).chain(constraints.pin_cases.iter().map(|case| case.0)).collect()
}

impl ChoiceTable {
    pub fn new(design: &Design, options: &Options, warnings: &mut Warnings) -> ChoiceTable {
        let (library, netlist, constraints) = (&design.library, &design.netlist, &design.constraints);
        let is_dont_use = |cell: usize| {
            constraints.dont_use.get(&cell).copied().unwrap_or(library.cells[cell].is_reserved)
                || is_constrained(design, Scope::Cell(cell))
        };
        let keeps_all_names = !options.swap_pins || constraints.has_parasitics || !constraints.annotations.is_empty();
        let mut choice_table = ChoiceTable {
            choices: vec![None; library.cells.len()],
            is_dont_use: (0..library.cells.len()).map(is_dont_use).collect(),
            is_dont_touch: vec![false; netlist.instance_count()],
            named: (!keeps_all_names).then(|| named_instances(design)),
        };
        for pattern in &options.dont_use {
            let fits = |&cell: &usize| {
                let name = &library.cells[cell].name;
                matches(pattern, name) || matches(pattern, &format!("{}/{name}", library.part_of(cell)))
            };
            if (0..library.cells.len()).filter(fits).inspect(|&cell| choice_table.is_dont_use[cell] = true).count() == 0
            {
                warnings.push(format!("no library cell matches '{pattern}'"));
            }
        }
        for pattern in &options.dont_touch {
            let modules = netlist.module_names.iter().zip(&netlist.modules).filter(|module| matches(pattern, module.0));
            let own = (0..netlist.instance_count()).filter(|&i| matches(pattern, netlist.instance_names.get(i)));
            if own
                .chain(modules.flat_map(|module| module.1.instances.clone()))
                .inspect(|&i| choice_table.is_dont_touch[i] = true)
                .count()
                == 0
            {
                warnings.push(format!("no instance matches '{pattern}'"));
            }
        }
        choice_table
    }

    pub fn choices(&self, design: &Design, instance: InstanceId) -> &[Choice] {
        let Some(Choices { all, name_keeping }) = &self.choices[design.netlist.cell_of(instance)] else { return &[] };
        if self.named.as_ref().is_none_or(|named| named.contains(&instance)) { &all[..*name_keeping] } else { all }
    }

    /// The instances that have a choice, shallowest first. The clock tree and reserved cells stay as they are.
    pub fn find_candidates(&mut self, design: &Design) -> Vec<InstanceId> {
        let mut candidates: Vec<_> = (0..design.netlist.instance_count()).collect();
        candidates.retain(|&instance| {
            !self.is_dont_touch[instance] && may_change(design, instance) && {
                self.add(design, design.netlist.cell_of(instance));
                !self.choices(design, instance).is_empty()
            }
        });
        candidates.sort_by_key(|&instance| design.outputs_of(instance).map(|net| design.level(net)).max());
        candidates
    }

    fn add(&mut self, design: &Design, first: usize) {
        let (cells, mut unlisted) = (&design.library.cells, vec![first]);
        while let Some(number) = unlisted.pop() {
            if self.choices[number].is_none() {
                let cell = &cells[number];
                let others = (0..cells.len()).filter(|&other| {
                    other != number && !self.is_dont_use[other] && cells[other].supply_pins == cell.supply_pins
                });
                let resized =
                    others.filter_map(|other| Some(Choice { cell: other, pins: cell.replacement_by(&cells[other])? }));
                let swapped = cell.symmetries().into_iter().map(|pins| Choice { cell: number, pins });
                let keeps_names = |choice: &Choice| {
                    cells[choice.cell].pins.iter().zip(&choice.pins).all(|(new, &old)| new.name == cell.pins[old].name)
                };
                let (keeping, others): (Vec<_>, Vec<_>) = resized.chain(swapped).partition(keeps_names);
                let choices = self.choices[number]
                    .insert(Choices { name_keeping: keeping.len(), all: [keeping, others].concat() });
                unlisted.extend(choices.all.iter().map(|choice| choice.cell));
            }
        }
    }
}
