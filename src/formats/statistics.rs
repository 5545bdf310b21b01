//! `Cudd_PrintInfo` and the heap profile.

use super::number::General;
use kernel::{CONSTANT_LEVEL, Kind, Level, Manager, Stream};
use std::fmt::{Display, Result, Write};

fn yes_no(flag: bool) -> &'static str {
    if flag { "yes" } else { "no" }
}

fn lines(out: &mut Stream, rows: &[(&str, &dyn Display)]) -> Result {
    rows.iter().try_for_each(|(label, value)| writeln!(out, "{label}: {value}"))
}

/// The share of the unique table's slots that hold a node. With open addressing that is also the expected share.
pub fn used_slots(dd: &Manager) -> f64 {
    (f64::from(dd.keys.get()) + f64::from(dd.keys_z.get())) / f64::from(dd.slots.get())
}

pub fn used_cache_slots(dd: &Manager) -> f64 {
    dd.cache_entries_used() / f64::from(dd.cache_slots.get())
}

pub fn print_info(dd: &Manager, mut out: Stream) -> Result {
    writeln!(out, "**** CUDD modifiable parameters ****")?;
    settings(dd, &mut out)?;
    writeln!(out, "**** CUDD non-modifiable parameters ****")?;
    memory_and_cache(dd, &mut out)?;
    nodes_and_work(dd, &mut out)
}

fn settings(dd: &Manager, out: &mut Stream) -> Result {
    lines(
        out,
        &[
            ("Hard limit for cache size", &dd.max_cache_hard.get()),
            ("Cache hit threshold for resizing", &format_args!("{}%", dd.min_hit_percent())),
            ("Garbage collection enabled", &yes_no(dd.gc_enabled.get() != 0)),
            ("Limit for fast unique table growth", &dd.loose_up_to.get()),
            ("Maximum number of variables sifted per reordering", &dd.sift_max_var.get()),
            ("Maximum number of variable swaps per reordering", &dd.sift_max_swap.get()),
            ("Maximum growth while sifting a variable", &General(dd.max_growth.get())),
            ("Dynamic reordering of BDDs enabled", &yes_no(dd.auto_dyn.get() != 0)),
            ("Default BDD reordering method", &dd.auto_method.get()),
            ("Dynamic reordering of ZDDs enabled", &yes_no(dd.auto_dyn_z.get() != 0)),
            ("Default ZDD reordering method", &dd.auto_method_z.get()),
            ("Realignment of ZDDs to BDDs enabled", &yes_no(dd.realign.get() != 0)),
            ("Realignment of BDDs to ZDDs enabled", &yes_no(dd.realign_z.get() != 0)),
            ("Dead nodes counted in triggering reordering", &yes_no(dd.count_dead.get() == 0)),
            ("Group checking criterion", &dd.groupcheck.get()),
            ("Recombination threshold", &dd.recomb.get()),
            ("Symmetry violation threshold", &dd.symmviolation.get()),
            ("Arc violation threshold", &dd.arcviolation.get()),
            ("GA population size", &dd.population_size.get()),
            ("Number of crossovers for GA", &dd.number_xovers.get()),
            ("Next reordering threshold", &dd.next_dyn.get()),
        ],
    )
}

fn memory_and_cache(dd: &Manager, out: &mut Stream) -> Result {
    lines(
        out,
        &[
            ("Memory in use", &dd.memused.get()),
            ("Peak number of nodes", &dd.node_capacity()),
            ("Peak number of live nodes", &dd.peak_live()),
            ("Number of BDD variables", &dd.size.get()),
            ("Number of ZDD variables", &dd.size_z.get()),
            ("Number of cache entries", &dd.cache_slots.get()),
            ("Number of cache look-ups", &dd.cache_lookup_count()),
            ("Number of cache hits", &dd.cache_hit_count()),
            ("Number of cache insertions", &dd.cacheinserts.get()),
            ("Number of cache collisions", &dd.cachecollisions.get()),
            ("Number of cache deletions", &dd.cachedeletions.get()),
        ],
    )?;
    cache_use(dd, out)?;
    let used = 100.0 * used_slots(dd);
    lines(
        out,
        &[
            ("Soft limit for cache size", &dd.cache_soft_limit()),
            ("Number of buckets in unique table", &dd.slots.get()),
            ("Used buckets in unique table", &format_args!("{used:.2}% (expected {used:.2}%)")),
        ],
    )
}

pub fn cache_use(dd: &Manager, out: &mut Stream) -> Result {
    if cfg!(feature = "cache-profile") {
        cache_profile(dd, out)
    } else {
        used_cache_line(dd, out, used_cache_slots(dd), dd.cacheinserts.get() - dd.cache_last_inserts.get())
    }
}

/// Compares `used` with what `insertions` at uniformly random slots would fill.
fn used_cache_line(dd: &Manager, out: &mut Stream, used: f64, insertions: f64) -> Result {
    let expected = 1.0 - (-insertions / f64::from(dd.cache_slots.get())).exp();
    writeln!(out, "Cache used slots = {:.2}% (expected {:.2}%)", 100.0 * used, 100.0 * expected)
}

fn cache_profile(dd: &Manager, out: &mut Stream) -> Result {
    const BINS: usize = 8;
    let (slots, accesses) = (f64::from(dd.cache_slots.get()), dd.cache_accesses().enumerate());
    let sum = |weight: &dyn Fn(usize, f64) -> f64| {
        accesses.clone().map(|(slot, count)| weight(slot, count as f64)).sum::<f64>()
    };
    let total = sum(&|_, count| count);
    let mean = total / slots;
    let deviation = (sum(&|_, count| (count - mean).powi(2)) / slots).sqrt();
    writeln!(out, "Cache average accesses = {}", General(mean))?;
    let expected = (mean * (1.0 - 1.0 / slots)).sqrt();
    writeln!(out, "Cache access standard deviation = {} (expected = {})", General(deviation), General(expected))?;
    for (name, sign) in [("max", -1), ("min", 1)] {
        let (slot, count) = accesses.clone().min_by_key(|&(_, count)| sign * count as i64).unwrap_or_default();
        writeln!(out, "Cache {name} accesses = {count} for slot {slot}")?;
    }
    used_cache_line(dd, out, sum(&|_, count| count.min(1.0)) / slots, total)?;
    if total > 0.0 {
        let centre = General(sum(&|slot, count| slot as f64 * count) / total);
        writeln!(out, "Cache access hystogram for {BINS} bins (expected bin value = {centre})")?;
        for (title, divisor) in [("By quotient:", slots as usize / BINS), ("By residue: ", 1)] {
            out.write_str(title)?;
            for bin in (0..BINS).rev() {
                write!(out, " {}", sum(&|slot, count| if slot / divisor % BINS == bin { count } else { 0.0 }))?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

fn nodes_and_work(dd: &Manager, out: &mut Stream) -> Result {
    if cfg!(feature = "unique-profile") {
        let (lookups, links) = (dd.unique_look_ups.get(), dd.unique_links.get());
        writeln!(out, "Unique lookups: {lookups}\nUnique links: {links} ({} per lookup)", General(links / lookups))?;
    }
    lines(
        out,
        &[
            ("Number of BDD and ADD nodes", &dd.keys.get()),
            ("Number of ZDD nodes", &dd.keys_z.get()),
            ("Number of dead BDD and ADD nodes", &dd.dead.get()),
            ("Number of dead ZDD nodes", &dd.dead_z.get()),
            ("Total number of nodes allocated", &dd.allocated.get()),
            ("Total number of nodes reclaimed", &dd.reclaimed.get()),
        ],
    )?;
    if cfg!(feature = "stats") {
        lines(out, &[("Nodes freed", &dd.nodes_freed.get()), ("Nodes dropped", &dd.nodes_dropped.get())])?;
    }
    if cfg!(feature = "count") {
        lines(out, &[("Number of recursive calls", &dd.recursive_calls.get())])?;
    }
    lines(
        out,
        &[
            ("Garbage collections so far", &dd.garbage_collections.get()),
            ("Time for garbage collection", &format_args!("{:.2} sec", dd.gc_time.get() as f64 / 1000.0)),
            ("Reorderings so far", &dd.reorderings.get()),
            ("Time for reordering", &format_args!("{:.2} sec", dd.reord_time.get() as f64 / 1000.0)),
        ],
    )?;
    if cfg!(feature = "count") {
        lines(out, &[("Node swaps in reordering", &dd.swap_steps.get())])?;
    }
    Ok(())
}

/// The live nodes of each level that has any.
pub fn heap_profile(dd: &Manager) -> Result {
    let (mut out, levels) = (dd.output(), dd.variable_count(Kind::Bdd) as Level);
    let constants = (CONSTANT_LEVEL, dd.constants.keys.get() - dd.constants.dead.get());
    let tables =
        (0..levels).map(|level| (level, dd.live_at(Kind::Bdd, level))).chain([constants]).filter(|table| table.1 > 0);
    writeln!(out, "*** DD heap profile for {:#x} ***", dd.as_pointer().addr())?;
    for (level, nodes) in tables.clone() {
        let name: &dyn Display = if level == CONSTANT_LEVEL { &"const" } else { &level };
        writeln!(out, "{name:5}: {nodes:5} nodes")?;
    }
    let (largest, nodes) = tables.clone().min_by_key(|table| std::cmp::Reverse(table.1)).unwrap_or(constants);
    writeln!(
        out,
        "Summary: {} tables, {} non-empty, largest: {largest} (with {nodes} nodes)",
        levels + 1,
        tables.count()
    )
}
