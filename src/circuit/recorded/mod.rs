//! Activity that a simulator has recorded, as VCD or SAIF.

mod saif;
mod vcd;

use super::library::Library;
use super::names::some_of;
use super::netlist::Netlist;
use crate::files::{Allowance, Failure, Outcome, Source, Warnings};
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

const TOO_MANY_SIGNALS: &str = "the signals and their paths expand to far more than a file of this size may hold";

/// For the bytes that the signals take with their full paths.
fn signal_allowance(source: &Source) -> Allowance {
    Allowance::new((128 << 20) + 256 * source.text.len())
}

/// Whether one more signal, with a path of this length, is allowed.
fn affords_signal(allowance: &Allowance, path_len: usize) -> bool {
    allowance.spend(path_len + 2 * size_of::<(String, Trace)>())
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
    let pins = library.cells.iter().flat_map(|cell| &cell.pins).map(|pin| pin.name.len()).max().unwrap_or(0);
    let longest =
        netlist.aliases.iter().chain(netlist.instance_names.iter()).map(str::len).max().unwrap_or(0) + 1 + pins;
    let net_at = |path: &str| {
        if path.len() > longest {
            return None;
        }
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
