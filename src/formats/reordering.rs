//! Reports on reorderings, orders and variable groups.

use super::number::General;
use kernel::codes::*;
use kernel::groups::*;
use kernel::{Error, Kind, Manager, Result, Stream, clock};
use reorder::exact::RUMEN_REORDER_EXACT_WINDOWS;
use reorder::search::RUMEN_REORDER_SEARCH;
use std::fmt::Write;
use std::ops::Range;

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
        RUMEN_REORDER_EXACT_WINDOWS => "exact windows",
        RUMEN_REORDER_SEARCH => "search",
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

/// Ends a group with its flags, and the root with a newline.
fn close_group(out: &mut Stream, group: &MtrNode) -> Result<()> {
    if group.flags.get() != MTR_DEFAULT {
        out.write_char('|')?;
    }
    for (flag, letter) in [(MTR_FIXED, 'F'), (MTR_NEWNODE, 'N'), (MTR_SOFT, 'S')] {
        if group.has(flag) {
            out.write_char(letter)?;
        }
    }
    Ok(out.write_str(if group.parent().is_none() { ")\n" } else { ")" })?)
}

/// The first and the last level of each group, in nested parentheses.
pub fn group_levels(mut out: Stream, root: &MtrNode) -> Result<()> {
    root.tour().try_for_each(|visit| match visit {
        Visit::Enter(group) => {
            Ok(write!(out, "({}{}", group.low.get(), if group.children().next().is_none() { "," } else { "" })?)
        }
        Visit::Leave(group) => {
            write!(out, "{}", (group.levels().end as u32).wrapping_sub(1))?;
            close_group(&mut out, group)
        }
    })
}

/// The variables from top to bottom, with parentheses around each group.
pub fn grouped_order(mut out: Stream, root: &MtrNode, index_at: impl Fn(usize) -> Result<i32>) -> Result<()> {
    let separator = |level: usize, group: &MtrNode| if level + 1 < group.levels().end { "," } else { "" };
    let list = |mut out: Stream, levels: Range<usize>, group: &MtrNode| -> Result<()> {
        levels.into_iter().try_for_each(|level| Ok(write!(out, "{}{}", index_at(level)?, separator(level, group))?))
    };
    let mut next = 0;
    for visit in root.tour() {
        let (Visit::Enter(group) | Visit::Leave(group)) = visit;
        let (levels, parent) = (group.levels(), group.parent().filter(|_| !std::ptr::eq(group, root)));
        if let Visit::Enter(_) = visit {
            parent.map_or(Ok(()), |parent| list(out, next..levels.start, parent))?;
            out.write_char('(')?;
            next = levels.start;
        } else {
            list(out, next..levels.end, group)?;
            close_group(&mut out, group)?;
            next = levels.end;
            out.write_str(parent.map_or("", |parent| separator(next, parent)))?;
        }
    }
    Ok(())
}

/// The manager's order, with its groups if it has any.
pub fn order(dd: &Manager, kind: Kind) -> Result<()> {
    let mut out = dd.output();
    if let Some(root) = dd.groups(kind).root() {
        return grouped_order(out, root, |level| Ok(dd.expected_index(kind, level as u32) as i32));
    }
    for (level, index) in dd.order(kind).enumerate() {
        write!(out, "{}{index}", if level == 0 { '(' } else { ',' })?;
    }
    Ok(out.write_str(")\n")?)
}

/// The variables of each run of levels, and the totals.
pub fn symmetries(dd: &Manager, kind: Kind, runs: &[Range<usize>]) -> Result<()> {
    let mut out = dd.output();
    for run in runs {
        out.write_str("Group:")?;
        run.clone().try_for_each(|level| write!(out, "  {}", dd.index_at(kind, level as u32)))?;
        out.write_char('\n')?;
    }
    let total: usize = runs.iter().map(Range::len).sum();
    Ok(writeln!(out, "Total Symmetric = {total}\nTotal Groups = {}", runs.len())?)
}

/// Rows are padded to a multiple of 64 digits.
pub fn linear_matrix(dd: &Manager) -> Result<()> {
    let (mut out, matrix) = (dd.output(), dd.linear.borrow());
    for row in 0..matrix.size() {
        let mut digits = (0..matrix.size().next_multiple_of(64)).map(|column| matrix.get(row, column));
        digits.try_for_each(|digit| out.write_char(if digit { '1' } else { '0' }))?;
        out.write_char('\n')?;
    }
    Ok(())
}

/// One line for each node, from `first` on.
pub fn tree_nodes(mut out: Stream, first: &MtrNode) -> Result<()> {
    for node in first.onwards().flat_map(MtrNode::subtree) {
        write!(out, "N=0x{:<8x}", std::ptr::from_ref(node).addr())?;
        for (letter, link) in [('C', &node.child), ('Y', &node.younger), ('E', &node.elder), ('P', &node.parent)] {
            write!(out, " {letter}=0x{:<8x}", link.get().addr())?;
        }
        writeln!(out, " F={:x} L={} S={}", node.flags.get(), node.low.get(), node.size.get())?;
    }
    Ok(())
}

/// One line for each group that its relatives disagree with.
pub fn faulty_groups(mut out: Stream, root: &MtrNode) -> Result<()> {
    for parent in root.subtree() {
        let mut elder = None;
        for group in parent.children() {
            let links = [group.parent.get(), group.elder.get()];
            if links != [Some(parent), elder.replace(group)].map(link_to) || !parent.contains(&group.levels()) {
                writeln!(out, "Error: the group of {} levels from {} is misplaced", group.size.get(), group.low.get())?;
            }
        }
    }
    Ok(())
}
