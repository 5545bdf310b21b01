//! Activity that a simulator has recorded, as VCD or SAIF.

mod saif;
mod vcd;

use super::library::Library;
use super::names::some_of;
use super::netlist::Netlist;
use crate::files::{Failure, Outcome, Source, Warnings};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Default, Debug, PartialEq)]
pub struct Trace {
    pub toggles: f64,
    /// In ns.
    pub time_high: f64,
}

/// A file's signals, by their full paths.
struct Signals {
    /// In ns.
    duration: f64,
    traces: Vec<(String, Trace)>,
}

#[derive(Clone)]
pub struct Recording {
    pub duration: f64,
    /// By net.
    pub traces: Vec<Option<Trace>>,
}

/// Reads either format. `scope` is the path of the design's instance; without it, the one that fits best is taken.
pub fn read(
    source: &Source,
    scope: Option<&str>,
    library: &Library,
    netlist: &Netlist,
    warnings: &mut Warnings,
) -> Outcome<Recording> {
    let signals = if source.text.trim_start().starts_with('$') { vcd::read(source)? } else { saif::read(source)? };
    if signals.duration <= 0.0 {
        return Err(source.fail_at(source.text.len(), "the recording covers no time"));
    }
    let net_at = |path: &str| {
        netlist
            .find_net(path)
            .or_else(|| netlist.find_pin(library, path).map(|(instance, pin)| netlist.nets_of(instance)[pin] as usize))
    };
    let scopes_by_fit = || {
        let mut matches = BTreeMap::<&str, usize>::new();
        for (path, _) in &signals.traces {
            let splits =
                path.match_indices('/').map(|(at, _)| (&path[..at], &path[at + 1..])).chain([("", path.as_str())]);
            splits
                .filter(|split| net_at(split.1).is_some())
                .for_each(|split| *matches.entry(split.0).or_default() += 1);
        }
        let mut ranked: Vec<_> = matches.into_iter().collect();
        ranked.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        ranked
    };
    let fail = |cause: String| Failure::new(format!("{}: {cause}", source.name));
    let scope = match scope {
        Some(scope) => scope.trim_matches('/'),
        None => match scopes_by_fit()[..] {
            [] => return Err(fail(format!("no signal has the name of a net of {}", netlist.name))),
            [(first, count), (second, rival), ..] if count == rival => {
                return Err(fail(format!("name the scope: both '{first}' and '{second}' fit")));
            }
            [(best, _), ..] => {
                warnings.push(format!("{}: no scope is given; taking '{best}'", source.name));
                best
            }
        },
    };
    let traces_under = |scope: &str| {
        let mut traces = vec![None; netlist.net_count()];
        for (path, trace) in &signals.traces {
            let inside = if scope.is_empty() {
                Some(path.as_str())
            } else {
                path.strip_prefix(scope).and_then(|rest| rest.strip_prefix('/'))
            };
            inside.and_then(net_at).map(|net| traces[net].get_or_insert(*trace));
        }
        traces.iter().any(Option::is_some).then_some(traces)
    };
    let traces = traces_under(scope).or_else(|| traces_under(&scope.replace('.', "/"))).ok_or_else(|| {
        fail(format!(
            "scope '{scope}' has no net of {}; scopes that have some: {}",
            netlist.name,
            some_of(scopes_by_fit().iter().map(|found| found.0))
        ))
    })?;
    Ok(Recording { duration: signals.duration, traces })
}
