//! What each instance could be changed to.

use crate::circuit::constraints::Scope;
use crate::circuit::library::PinMap;
use crate::circuit::netlist::InstanceId;
use crate::power::design::{Design, Role};

#[derive(Clone)]
pub struct Choice {
    pub cell: usize,
    pub pins: PinMap,
}

pub struct Catalogue {
    swap_pins: bool,
    /// By cell, for those that an instance has or can get.
    choices: Vec<Option<Vec<Choice>>>,
}

/// Constraints on a library cell would not follow an instance to another, nor spare one that came from another.
fn is_constrained(design: &Design, scope: Scope) -> bool {
    design.constraints.disabled.contains_key(&scope) || design.constraints.dont_touch.contains(&scope)
}

fn may_pick(design: &Design, cell: usize) -> bool {
    let is_barred = design.constraints.dont_use.get(&cell).copied().unwrap_or(design.library.cells[cell].is_reserved);
    !is_barred && !is_constrained(design, Scope::Cell(cell))
}

fn may_change(design: &Design, instance: InstanceId) -> bool {
    let (cell, nets) = (design.netlist.cell_of(instance), design.netlist.nets_of(instance));
    let scopes = [Scope::Instance(instance), Scope::Cell(cell)].into_iter();
    design.is_plain(instance)
        && (!design.cell(instance).is_reserved || design.constraints.dont_use.get(&cell) == Some(&false))
        && !scopes.chain(nets.iter().map(|&net| Scope::Net(net as usize))).any(|scope| is_constrained(design, scope))
}

impl Catalogue {
    pub fn new(swap_pins: bool) -> Catalogue {
        Catalogue { swap_pins, choices: Vec::new() }
    }

    pub fn choices(&self, design: &Design, instance: InstanceId) -> &[Choice] {
        self.choices[design.netlist.cell_of(instance)].as_deref().unwrap_or_default()
    }

    /// The instances that have a choice, shallowest first. The clock tree and reserved cells stay as they are.
    pub fn find_candidates(&mut self, design: &Design) -> Vec<InstanceId> {
        self.choices.resize(design.library.cells.len(), None);
        let mut candidates: Vec<_> = (0..design.netlist.instance_count()).collect();
        candidates.retain(|&instance| {
            let is_in_clock_tree =
                design.outputs_of(instance).any(|net| matches!(design.role(net), Role::Clock { .. }));
            !is_in_clock_tree && may_change(design, instance) && {
                self.add(design, design.netlist.cell_of(instance));
                !self.choices(design, instance).is_empty()
            }
        });
        candidates.sort_by_key(|&instance| design.outputs_of(instance).map(|net| design.level(net)).max());
        candidates
    }

    fn add(&mut self, design: &Design, first: usize) {
        let (library, mut unlisted) = (&design.library, vec![first]);
        while let Some(number) = unlisted.pop() {
            if self.choices[number].is_none() {
                let cell = &library.cells[number];
                let others = library.cells.iter().enumerate().filter(|&(other, new)| {
                    other != number && may_pick(design, other) && new.supply_pins == cell.supply_pins
                });
                let resized =
                    others.filter_map(|(other, new)| Some(Choice { cell: other, pins: cell.replacement_by(new)? }));
                let swapped = if self.swap_pins { cell.symmetries() } else { Vec::new() }
                    .into_iter()
                    .map(|pins| Choice { cell: number, pins });
                unlisted.extend(
                    self.choices[number].insert(resized.chain(swapped).collect()).iter().map(|choice| choice.cell),
                );
            }
        }
    }
}
