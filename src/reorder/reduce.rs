//! Changing the variable order: the hooks, counters and thresholds around every method.

use crate::exact;
use crate::method::Method;
use crate::rearrange::{copy_within_limits, impose, transform, work_on};
use crate::sifting::Sifter;
use crate::workspace::Workspace;
use kernel::codes::*;
use kernel::{Error, Kind, Manager, Result, clock, gather};
use std::ffi::CStr;

/// Until this many reorderings the threshold follows the size, also downwards. Later it only rises, so that a retried
/// operation gets further each time.
const SETTLING_REORDERINGS: u32 = 20;
const MIN_THRESHOLD_RISE: u32 = 20;
/// Up to twice what the size asks for, it rises by this fraction of itself. In steps of 20, one operation with large
/// intermediate results would take hundreds of reorderings.
const THRESHOLD_RISE_DIVISOR: u32 = 16;

fn label(kind: Kind) -> &'static CStr {
    if kind == Kind::Bdd { c"BDD" } else { c"ZDD" }
}

/// What the kernel calls when the node count reaches the threshold.
pub fn automatically(dd: &Manager, kind: Kind) -> Result<()> {
    reduce_by(dd, kind, CUDD_REORDER_SAME, 0, Method::automatic)
}

/// Improves the order by `method`, unless fewer than `min_size` nodes are alive.
pub fn reduce(dd: &Manager, kind: Kind, method: Cudd_ReorderingType, min_size: u32) -> Result<()> {
    reduce_by(dd, kind, method, min_size, |method| method)
}

/// Like `automatically`, with `Method::plain`: the same orders in every release.
pub fn automatically_plain(dd: &Manager, kind: Kind) -> Result<()> {
    reduce_plain(dd, kind, CUDD_REORDER_SAME)
}

/// Like `reduce`, with `Method::plain`.
pub fn reduce_plain(dd: &Manager, kind: Kind, method: Cudd_ReorderingType) -> Result<()> {
    reduce_by(dd, kind, method, 0, Method::plain)
}

fn reduce_by(
    dd: &Manager,
    kind: Kind,
    method: Cudd_ReorderingType,
    min_size: u32,
    variant: fn(Method) -> Method,
) -> Result<()> {
    let method = if method == CUDD_REORDER_SAME { dd.automatic(kind).1.get() } else { method };
    dd.update_counts();
    if dd.live(kind) < min_size || method == CUDD_REORDER_NONE {
        return Ok(());
    }
    let Some(chosen) = Method::new(kind, method).map(variant) else {
        dd.errors().note(format_args!("Rumen: reordering method {method} is not supported\n"));
        return Err(Error::InvalidArgument);
    };
    let started = clock::cpu_millis();
    dd.reorderings.set(dd.reorderings.get().wrapping_add(1));
    dd.run_hooks(CUDD_PRE_REORDERING_HOOK, label(kind), method as usize)?;
    let improve = |workspace: &mut Workspace| {
        Sifter::new(dd, workspace)?.reported(chosen.label(), |sifter| sifter.reorder_groups(chosen))
    };
    let outcome = if chosen.transforms_variables() {
        transform(dd, kind, improve)
    } else {
        copy_within_limits(dd, |pace| dd.snapshot(kind, pace)).and_then(|copy| work_on(dd, copy, improve))
    };
    match outcome {
        // It came before the first move, so the best order so far is the old one.
        Err(limit) if limit.is_interruption() && chosen.is_thorough() => exact::note_limit(dd, kind, limit),
        Err(limit) if limit.is_interruption() => dd.automatic(kind).0.set(0),
        outcome => outcome?,
    }
    // From here on the order has changed, even if a later step fails.
    dd.reordered.set(1);
    realign_other_kind(dd, kind)?;
    raise_threshold(dd, kind, chosen);
    dd.run_hooks(CUDD_POST_REORDERING_HOOK, label(kind), started as usize)?;
    dd.reordered.set(1);
    dd.reord_time.set(dd.reord_time.get() + (clock::cpu_millis() - started));
    Ok(())
}

fn raise_threshold(dd: &Manager, kind: Kind, method: Method) {
    let constants = dd.constants.keys.get();
    let doubled = match kind {
        Kind::Bdd => (dd.keys.get() - constants + 1).saturating_mul(2).saturating_add(constants),
        Kind::Zdd => dd.keys_z.get().saturating_mul(2),
    };
    let follows_size = dd.reorderings.get() < SETTLING_REORDERINGS || doubled > dd.next_dyn.get();
    let rises_fast = !method.is_plain() && dd.next_dyn.get() / 2 < doubled;
    let rise = if rises_fast { dd.next_dyn.get() / THRESHOLD_RISE_DIVISOR } else { 0 }.max(MIN_THRESHOLD_RISE);
    let threshold = if follows_size { doubled } else { dd.next_dyn.get().saturating_add(rise) };
    let is_randomized = kind == Kind::Bdd && dd.randomize_order.get() != 0;
    let jitter = if is_randomized { dd.random.draw() as u32 & dd.randomize_order.get() } else { 0 };
    dd.next_dyn.set(threshold.saturating_add(jitter));
}

/// If asked to, gives the other kind of diagram the order that `kind` has. Each BDD variable corresponds to the same
/// number of consecutive ZDD variables.
fn realign_other_kind(dd: &Manager, kind: Kind) -> Result<()> {
    let (bdds, zdds) = (dd.variable_count(Kind::Bdd), dd.variable_count(Kind::Zdd));
    let is_wanted = if kind == Kind::Bdd { dd.realign.get() } else { dd.realign_z.get() } != 0;
    if !is_wanted || bdds == 0 || zdds == 0 {
        return Ok(());
    }
    if !zdds.is_multiple_of(bdds) {
        return Err(Error::InvalidArgument);
    }
    let multiplicity = zdds / bdds;
    let follower = if kind == Kind::Bdd { Kind::Zdd } else { Kind::Bdd };
    let mut order = gather(dd.order(follower))?;
    order.sort_unstable_by_key(|&index| match kind {
        Kind::Bdd => (dd.level_of(kind, index as usize / multiplicity), dd.level_of(follower, index as usize)),
        Kind::Zdd => (dd.level_of(kind, index as usize * multiplicity), 0),
    });
    impose(dd, follower, &order)
}
