//! From the manager to a workspace and back. The manager is untouched until the end, so a failure leaves the old order.

use crate::passes::Up;
use crate::workspace::Workspace;
use kernel::{Error, Kind, Manager, Pace, Result, Snapshot, filled, gather};

/// Imposes `order`, the variable indices from top to bottom. The groups of BDD variables must stay together.
pub fn shuffle(dd: &Manager, kind: Kind, order: &[u32]) -> Result<()> {
    let mut is_listed = filled(dd.variable_count(kind), false)?;
    let is_new =
        |&index: &u32| is_listed.get_mut(index as usize).is_some_and(|listed| !std::mem::replace(listed, true));
    if order.len() != dd.variable_count(kind) || !order.iter().all(is_new) {
        return Err(Error::InvalidArgument);
    }
    if kind == Kind::Bdd && !dd.groups(kind).plan(order)?.1 {
        return Err(Error::InvalidArgument);
    }
    impose(dd, kind, order)
}

/// Gives each BDD variable `multiplicity` consecutive ZDD variables, and those the order of the BDDs.
pub fn mirror_order(dd: &Manager, multiplicity: usize) -> Result<()> {
    let mirrored = dd.variable_count(Kind::Bdd) * multiplicity;
    if multiplicity == 0 {
        return Err(Error::InvalidArgument);
    }
    dd.reserve_variables(Kind::Zdd, mirrored)?;
    let copies =
        dd.order(Kind::Bdd).flat_map(|index| (0..multiplicity as u32).map(move |i| index * multiplicity as u32 + i));
    let order = gather(copies.chain(mirrored as u32..dd.variable_count(Kind::Zdd) as u32))?;
    if dd.variable_count(Kind::Zdd) == 0 {
        return dd.start_zdd_variables(&order);
    }
    dd.ensure_variables(Kind::Zdd, mirrored)?;
    impose(dd, Kind::Zdd, &order)
}

pub fn impose(dd: &Manager, kind: Kind, order: &[u32]) -> Result<()> {
    if dd.order(kind).eq(order.iter().copied()) {
        return Ok(());
    }
    rearrange(dd, kind, |workspace| {
        let mut pass = Up::default();
        for (level, &variable) in order.iter().enumerate() {
            pass.lift(workspace, variable, level)?;
            dd.afford(workspace.bytes())?;
        }
        Ok(())
    })
}

pub fn rearrange(dd: &Manager, kind: Kind, method: impl FnOnce(&mut Workspace) -> Result<()>) -> Result<()> {
    shed_caches(dd);
    dd.collect_garbage()?;
    check_in_debug_build(dd)?;
    work_on(dd, dd.snapshot(kind, &mut dd.without_pauses())?, method)
}

/// Like `rearrange`, for a method that changes the variables themselves.
pub fn transform(dd: &Manager, kind: Kind, method: impl FnOnce(&mut Workspace) -> Result<()>) -> Result<()> {
    let size = if kind == Kind::Bdd { dd.variable_count(kind) } else { dd.linear.borrow().size() };
    dd.afford(size * size / 8)?;
    let mut matrix = dd.linear.borrow().extended(size)?;
    work_on(dd, copy_within_limits(dd, |pace| dd.snapshot_with_variables(kind, pace))?, |workspace| {
        method(workspace)?;
        workspace.diagram.is_transformed = !workspace.sums.is_empty();
        if kind == Kind::Bdd && dd.is_current(&workspace.diagram) {
            workspace.sums.iter().for_each(|&[upper, lower]| matrix.add_row(upper as usize, lower as usize));
        }
        Ok(())
    })?;
    dd.linear.replace(matrix);
    Ok(())
}

fn shed_caches(dd: &Manager) {
    dd.flush_all_caches();
    dd.drop_scratch();
}

pub fn copy_within_limits(dd: &Manager, copy: impl Fn(&mut Pace) -> Result<Snapshot>) -> Result<Snapshot> {
    shed_caches(dd);
    dd.collect_within_limits()?;
    check_in_debug_build(dd)?;
    dd.with_pauses(copy)
}

pub fn work_on(dd: &Manager, copy: Snapshot, method: impl FnOnce(&mut Workspace) -> Result<()>) -> Result<()> {
    dd.peak_live();
    let mut workspace = Workspace::new(copy)?;
    method(&mut workspace)?;
    if !dd.is_current(&workspace.diagram) {
        return adopt_order(dd, workspace);
    }
    dd.restore(&workspace.diagram)?;
    if cfg!(feature = "count") {
        dd.swap_steps.set(dd.swap_steps.get() + workspace.rewritten as f64);
    }
    check_in_debug_build(dd)
}

/// The termination callback has changed the diagrams since they were copied, so only the copy's order is of use; and not
/// even that if its variables were transformed. No callback runs here, so this happens once.
fn adopt_order(dd: &Manager, outdated: Workspace) -> Result<()> {
    let kind = outdated.diagram.kind;
    if outdated.diagram.is_transformed || outdated.variable_count() != dd.variable_count(kind) {
        return Ok(());
    }
    let order = gather(outdated.diagram.order.iter().copied())?;
    drop(outdated);
    impose(dd, kind, &order)
}

fn check_in_debug_build(dd: &Manager) -> Result<()> {
    if cfg!(feature = "debug") && !dd.is_sound()? { Err(Error::Internal) } else { Ok(()) }
}
