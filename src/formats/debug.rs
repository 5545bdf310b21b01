//! Counts and node-by-node listings, for people who debug.

use super::cubes;
use super::graph::{Link, Listing, Vertex, address};
use super::number::General;
use super::text::{Attempt, Text, put};
use kernel::{Edge, Fallible, Kind, Level, Manager, filled, gather};
use ops::count::{self, decimal::Digits, digits};

fn sign(f: Edge) -> &'static str {
    if f.is_complement() { "!" } else { " " }
}

fn bdd_line(dd: &Manager, f: Edge, out: &mut Text) -> Attempt {
    let field = |g: Edge, out: &mut Text| -> Attempt {
        match dd.node(g).is_constant() {
            true => put!(out, format_args!("{:<9}", General(dd.value(g)))),
            false => put!(out, address(dd, "0x", g)),
        }
        Ok(())
    };
    let node = dd.node(f);
    put!(out, "ID = ", sign(f), address(dd, "0x", f));
    if node.is_constant() {
        put!(out, "\tvalue = ");
        field(f, out)?;
    } else {
        let [high, low] = dd.children(f.regular());
        put!(out, "\tindex = ", node.index() as usize);
        if cfg!(feature = "stats") {
            put!(out, "\tr = ", node.references() as usize);
        }
        put!(out, "\tT = ");
        field(high, out)?;
        put!(out, "\tE = ", sign(low));
        field(low, out)?;
    }
    put!(out, "\n");
    Ok(())
}

fn zdd_line(dd: &Manager, f: Edge, out: &mut Text) -> Attempt {
    let field = |label: &str, g: Edge, out: &mut Text| -> Attempt {
        match dd.node(g).is_constant() {
            true => put!(out, label, usize::from(g == Edge::ONE)),
            false => put!(out, label, address(dd, "0x", g)),
        }
        Ok(())
    };
    let node = dd.node(f);
    field("ID = ", f, out)?;
    if !node.is_constant() {
        let [high, low] = dd.children(f);
        put!(out, "\tindex = ", node.index() as usize, "\tr = ", node.references() as usize);
        field("\tT = ", high, out)?;
        field(if dd.node(high).is_constant() { "\t\tE = " } else { "\tE = " }, low, out)?;
    }
    put!(out, "\n");
    Ok(())
}

/// A line for the root and for each inner node, parents first and else-branches first, and then an empty line.
pub fn nodes(dd: &Manager, kind: Kind, f: Edge, out: &mut Text) -> Attempt {
    dd.update_counts();
    let Listing { graph, edges } = Listing::of(dd, &[f])?;
    let (mut is_printed, mut pending) = (filled(edges.len(), false)?, gather([graph.roots[0]])?);
    while let Some(link) = pending.pop() {
        if std::mem::replace(&mut is_printed[link.position()], true) {
            continue;
        }
        let line = if kind == Kind::Bdd { bdd_line } else { zdd_line };
        line(dd, edges[link.position()].not_if(link.is_complement()), out)?;
        if let Vertex::Branch(_, high, low) = graph[link] {
            pending.room_for(2)?;
            pending.extend([high, Link(low.0.abs())].into_iter().filter(|&child| !graph.is_constant(child)));
        }
    }
    put!(out, "\n");
    Ok(())
}

pub fn zdd_table(dd: &Manager, out: &mut Text) -> Attempt {
    dd.update_counts();
    for level in (0..dd.variable_count(Kind::Zdd)).rev() {
        put!(out, "subtable[", level, "]:\n");
        dd.nodes_at(Kind::Zdd, level as Level).try_for_each(|f| zdd_line(dd, f, out))?;
    }
    put!(out, "\n");
    Ok(())
}

/// Starts the line of counts. If `f` is zero, that is the whole line, and the result is false.
fn sizes(dd: &Manager, kind: Kind, f: Edge, out: &mut Text) -> Attempt<bool> {
    if f == Edge::ZERO || f == Edge::FALSE {
        put!(out, if kind == Kind::Bdd { ": is the zero DD\n" } else { ": is the empty ZDD\n" });
        return Ok(false);
    }
    let nodes = dd.reachable(&[f])?;
    let leaves = nodes.iter().filter(|node| node.is_constant()).count();
    match kind {
        Kind::Bdd => put!(out, ": ", nodes.len(), " nodes ", leaves, " leaves "),
        Kind::Zdd => put!(out, ": ", nodes.len() - leaves, " nodes "),
    }
    Ok(true)
}

/// From `detail` 1 the counts; with 2 the cubes too, with 3 the nodes, and from 4 both.
pub fn report(dd: &Manager, kind: Kind, f: Edge, variables: i32, detail: i32, out: &mut Text) -> Attempt {
    if detail <= 0 || !sizes(dd, kind, f, out)? {
        return Ok(());
    }
    let minterms = match kind {
        Kind::Bdd => count::minterms(dd, f, variables)?,
        Kind::Zdd => {
            let unused = dd.variable_count(kind) as f64 - f64::from(variables);
            count::sets(dd, f)? / unused.exp2()
        }
    };
    // CUDD cannot count over 2,045 variables or more. Where our count overflows too, we print its line.
    if kind == Kind::Bdd && variables >= 2045 && minterms.is_infinite() {
        put!(out, "unknown minterms\n");
    } else {
        put!(out, General(minterms), " minterms\n");
    }
    if detail >= 3 {
        nodes(dd, kind, f, out)?;
    }
    if detail == 2 || detail >= 4 {
        (if kind == Kind::Bdd { cubes::paths } else { cubes::sets })(dd, f, out)?;
        put!(out, "\n");
    }
    Ok(())
}

/// The line of counts, with the minterms counted exactly.
pub fn summary(dd: &Manager, f: Edge, variables: usize, is_short: bool, out: &mut Text) -> Attempt {
    if sizes(dd, Kind::Bdd, f, out)? {
        let (minterms, mut short) = (count::exact_minterms(dd, f, variables)?, Digits::new());
        if is_short {
            digits::write_rounded(&mut short, &minterms, 6)?;
            put!(out, short.as_str());
        } else {
            put!(out, digits::to_decimal(&minterms)?.as_str());
        }
        put!(out, " minterms\n");
    }
    Ok(())
}

/// The mean number of bytes between a BDD or ADD node and a child of it.
pub fn mean_distance(dd: &Manager) -> f64 {
    let nodes = (0..dd.variable_count(Kind::Bdd) as Level).flat_map(|level| dd.nodes_at(Kind::Bdd, level));
    let place = |f: Edge| dd.pointer(f.regular()).addr();
    let distances = nodes.flat_map(|f| dd.children(f).map(|child| place(f).abs_diff(place(child))));
    let (sum, count) = distances.fold((0.0, 0usize), |(sum, count), distance| (sum + distance as f64, count + 1));
    sum / count.max(1) as f64
}
