//! The two halves of the line that reports a reordering.

use super::number::General;
use crate::kernel::codes::*;
use crate::kernel::{Error, Kind, Manager, Result, clock};
use std::fmt::Write;

fn name(method: Cudd_ReorderingType) -> Option<&'static str> {
    Some(match method {
        CUDD_REORDER_RANDOM | CUDD_REORDER_RANDOM_PIVOT => "random",
        CUDD_REORDER_SIFT => "sifting",
        CUDD_REORDER_SIFT_CONVERGE => "converging sifting",
        CUDD_REORDER_SYMM_SIFT => "symmetric sifting",
        CUDD_REORDER_SYMM_SIFT_CONV => "converging symmetric sifting",
        CUDD_REORDER_WINDOW2..=CUDD_REORDER_WINDOW4 => "window",
        CUDD_REORDER_WINDOW2_CONV..=CUDD_REORDER_WINDOW4_CONV => "converging window",
        CUDD_REORDER_GROUP_SIFT => "group sifting",
        CUDD_REORDER_GROUP_SIFT_CONV => "converging group sifting",
        CUDD_REORDER_ANNEALING => "annealing",
        CUDD_REORDER_GENETIC => "genetic",
        CUDD_REORDER_LINEAR => "linear sifting",
        CUDD_REORDER_LINEAR_CONVERGE => "converging linear sifting",
        CUDD_REORDER_LAZY_SIFT => "lazy sifting",
        CUDD_REORDER_EXACT => "exact",
        _ => return None,
    })
}

pub fn before(dd: &Manager, kind: Kind, method: Cudd_ReorderingType) -> Result<()> {
    let (label, name) = (if kind == Kind::Bdd { "BDD" } else { "ZDD" }, name(method).ok_or(Error::InvalidArgument)?);
    write!(dd.output(), "{label} reordering with {name}: from {} to ... ", dd.nodes_in_use(kind))?;
    Ok(dd.output().flush()?)
}

pub fn after(dd: &Manager, kind: Kind, started: u64) -> Result<()> {
    let seconds = General(clock::cpu_millis().saturating_sub(started) as f64 / 1000.0);
    writeln!(dd.output(), "{} nodes in {seconds} sec", dd.nodes_in_use(kind))?;
    Ok(dd.output().flush()?)
}
