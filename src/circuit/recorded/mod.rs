//! Activity that a simulator has recorded, as VCD, FST or SAIF.
//!
//! `waveform` opens a file and tells its format. Each reader lists its `signals`, among which `scope` finds the design
//! and `matching` its nets. `vcd` and `fst` send their changes through a `player` to a listener, such as the `counter`
//! of toggles; `saif` holds the counts already. `remarks` has their common messages.

mod counter;
mod fst;
mod matching;
mod player;
mod remarks;
mod saif;
mod scope;
mod signals;
mod vcd;
mod waveform;

pub use counter::Trace;
pub use matching::loose_key;
pub use player::{Level, Listener};
pub use scope::choose_scope;
pub use signals::{Bit, Signals};
pub use waveform::Waveform;

use super::library::Library;
use super::netlist::{NetId, Netlist};
use counter::Counter;
use files::{Failure, Outcome, Warnings};
use matching::Matcher;
use remarks::NO_TIME;
use std::path::Path;
use waveform::Opened;

#[derive(Clone)]
pub struct Recording {
    /// In ns.
    pub duration: f64,
    /// By net.
    pub traces: Vec<Option<Trace>>,
}

/// Reads any of the formats. `scope` is the path of the design's instance; without it, the one that fits best is taken.
pub fn read(
    path: &Path,
    scope: Option<&str>,
    library: &Library,
    netlist: &Netlist,
    warnings: &mut Warnings,
) -> Outcome<Recording> {
    let file = path.display().to_string();
    let match_nets = |signals: &Signals, warnings: &mut Warnings| -> Outcome<Vec<(NetId, Bit)>> {
        let matcher = Matcher::new(library, netlist);
        let scope = choose_scope(signals, scope, &|name| matcher.fits(name), (&file, &netlist.name), warnings)?;
        Ok(matcher.pairs(signals, &scope, &file, warnings))
    };
    // A net takes the first of its signals that has a value.
    let mut traces = vec![None; netlist.net_count()];
    let mut offer = |net: NetId, trace: Option<Trace>| traces[net] = traces[net].or(trace);
    let duration = match Opened::new(path, warnings)? {
        Opened::Waveform(waveform) => {
            let pairs = match_nets(waveform.signals(), warnings)?;
            let mut wanted: Vec<_> = pairs.iter().map(|pair| pair.1).collect();
            wanted.sort_unstable();
            wanted.dedup();
            let mut counter = Counter::new(wanted.len());
            waveform.play(&wanted, &mut counter, warnings)?;
            pairs
                .iter()
                .for_each(|&(net, bit)| offer(net, counter.trace(wanted.partition_point(|&other| other < bit))));
            counter.duration()
        }
        Opened::Other(words) => {
            let saif = saif::read(*words, warnings)?;
            for (net, bit) in match_nets(&saif.signals, warnings)? {
                offer(net, Some(saif.traces[bit.code as usize]));
            }
            saif.duration
        }
    };
    if duration <= 0.0 {
        return Err(Failure::new(format!("{file}: {NO_TIME}")));
    }
    Ok(Recording { duration, traces })
}
