//! A design under study: its timing and glitch bound, kept up to date through resizes, and its power.

use super::Progress;
use super::activity::replay::{Replay, replay};
use super::activity::{self, Activity, Simulation};
use super::bound::Bound;
use super::design::{Design, Gate, mean};
use super::energy::{PinState, internal_power, leakage_power};
use super::timing::Timing;
use circuit::constraints::Constraints;
use circuit::library::{Library, PinMap};
use circuit::netlist::{InstanceId, NetId, Netlist};
use circuit::recorded::{self, Recording};
use circuit::{liberty, sdc, sdf, spef, verilog};
use files::{Failure, Outcome, Source, Warnings};
use hashbrown::HashMap;
use kernel::{Threads, Workers};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Bytes that the graph, its timing and one estimate take for each net.
const MEMORY_PER_NET: usize = 512;

#[derive(Clone)]
pub enum Method {
    Bound,
    Exact { node_budget: Option<usize> },
    Simulate(Simulation),
    Recorded(Recording),
    Replay(Replay),
}

impl Method {
    pub fn name(&self) -> &'static str {
        match self {
            Method::Bound => "bound",
            Method::Exact { .. } => "exact",
            Method::Simulate(_) => "simulate",
            Method::Replay(_) => "replay",
            Method::Recorded(_) => "recorded",
        }
    }
}

/// In W.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
pub struct Power {
    pub switching: f64,
    pub internal: f64,
    pub leakage: f64,
    /// The part of `switching` that glitches cause.
    pub glitch: f64,
}

impl Power {
    pub fn total(&self) -> f64 {
        self.switching + self.internal + self.leakage
    }
}

impl std::ops::Add for Power {
    type Output = Power;

    fn add(self, other: Power) -> Power {
        Power {
            switching: self.switching + other.switching,
            internal: self.internal + other.internal,
            leakage: self.leakage + other.leakage,
            glitch: self.glitch + other.glitch,
        }
    }
}

#[derive(Clone)]
pub struct Estimate {
    pub method: &'static str,
    pub activity: Activity,
    /// An instance's switching power is that of the nets it drives.
    pub instances: Vec<Power>,
    pub total: Power,
    /// The switching power of the nets that no cell drives. It is not in the total.
    pub inputs: f64,
    /// Load times toggles over all nets, in fF for each cycle of the fastest clock.
    pub switched: f64,
    /// The part of `switched` that glitches cause, if the method can tell.
    pub glitches: Option<f64>,
}

/// The files that describe a design.
#[derive(Default)]
pub struct Files {
    pub libraries: Vec<PathBuf>,
    pub netlists: Vec<PathBuf>,
    pub top: Option<String>,
    pub sdc: Option<PathBuf>,
    pub spef: Option<PathBuf>,
    pub sdf: Option<PathBuf>,
    /// Cells that are in no library may drive nets, as when a recording gives those.
    pub allows_black_boxes: bool,
    /// 0 for the default.
    pub thread_count: usize,
}

pub struct Analysis {
    pub design: Design,
    pub timing: Timing,
    pub bound: Bound,
    pub warnings: Warnings,
    /// 0 for the default.
    pub thread_count: usize,
    /// The rewirings that undo the changes so far, oldest first.
    history: Vec<(InstanceId, usize, PinMap)>,
}

impl Analysis {
    pub fn from_files(files: &Files, warnings: &mut Warnings) -> Outcome<Analysis> {
        let (mut library, mut constraints) = (Library::default(), Constraints::default());
        files.libraries.iter().try_for_each(|path| liberty::read(&Source::read(path)?, &mut library, warnings))?;
        let sources = files.netlists.iter().map(|path| Source::read(path)).collect::<Outcome<_>>()?;
        let read = if files.allows_black_boxes { verilog::read_with_black_boxes } else { verilog::read };
        let mut netlist = read(sources, &library, files.top.as_deref(), warnings)?;
        type Reader = fn(&Source, &Library, &Netlist, &mut Constraints, &mut Warnings) -> Outcome<()>;
        for (path, read) in [(&files.spef, spef::read as Reader), (&files.sdc, sdc::read), (&files.sdf, sdf::read)] {
            path.iter()
                .try_for_each(|path| read(&Source::read(path)?, &library, &netlist, &mut constraints, warnings))?;
        }
        Analysis::new(Arc::new(library), &mut netlist, constraints, files.thread_count, warnings)
    }

    /// Moves `netlist` and `warnings` into the analysis. After a failure the caller still has both.
    pub fn new(
        library: Arc<Library>,
        netlist: &mut Netlist,
        constraints: Constraints,
        thread_count: usize,
        warnings: &mut Warnings,
    ) -> Outcome<Analysis> {
        files::ensure_memory(MEMORY_PER_NET * netlist.net_count(), format_args!("analysing {}", netlist.name))?;
        let design = Design::new(library, netlist, constraints, warnings)?;
        let timing = match Timing::new(&design, &Workers::new(Threads::resolve(thread_count))) {
            Ok(timing) => timing,
            Err(failure) => {
                *netlist = design.netlist;
                return Err(failure);
            }
        };
        design.warn_of_nets(warnings, timing.untimed_nets(&design), "end paths that no clock times");
        let constraints = &design.constraints;
        if constraints.clocks.iter().any(|clock| clock.is_propagated) && !constraints.derates.is_empty() {
            warnings.push(
                "a clock path that launch and capture share is derated for both, so slacks are pessimistic".into(),
            );
        }
        let (bound, warnings) = (Bound::new(&design), std::mem::take(warnings));
        Ok(Analysis { design, timing, bound, warnings, thread_count, history: Vec::new() })
    }

    /// A pool whose threads start at its first use, and end when it is dropped.
    pub(super) fn workers(&self) -> Workers {
        Workers::new(Threads::resolve(self.thread_count))
    }

    pub fn read_recording(&mut self, path: &Path, scope: Option<&str>) -> Outcome<Recording> {
        recorded::read(path, scope, &self.design.library, &self.design.netlist, &mut self.warnings)
    }

    /// Gives an instance another cell with the same function. `update` then brings the results up to date.
    pub fn resize(&mut self, instance: InstanceId, cell: usize) -> Outcome<()> {
        let (old, new) = (self.design.cell(instance), &self.design.library.cells[cell]);
        let pins = old
            .replacement_by(new)
            .ok_or_else(|| Failure::new(format!("{} does not have the function of {}", new.name, old.name)))?;
        self.rewire(instance, cell, &pins);
        Ok(())
    }

    pub(super) fn rewire(&mut self, instance: InstanceId, cell: usize, pins: &[usize]) {
        self.history.push((instance, self.design.netlist.cell_of(instance), inverse(pins)));
        self.apply(instance, cell, pins);
    }

    fn apply(&mut self, instance: InstanceId, cell: usize, pins: &[usize]) {
        if self.design.baseline_delays.is_none() && !self.design.constraints.annotations.arcs.is_empty() {
            self.design.baseline_delays = Some(self.timing.library_delays(&self.design));
        }
        let stale = self.design.rewire(instance, cell, pins);
        self.timing.invalidate(&self.design, &stale);
        self.bound.invalidate(&self.design, &stale);
    }

    /// Undoes the latest change. Returns false if there is none.
    pub fn undo(&mut self) -> bool {
        self.history.pop().map(|(instance, cell, pins)| self.apply(instance, cell, &pins)).is_some()
    }

    pub(super) fn history_len(&self) -> usize {
        self.history.len()
    }

    /// Takes back all but the first `len` changes, and updates the timing of setup.
    pub(super) fn undo_to(&mut self, len: usize) {
        while self.history.len() > len && self.undo() {}
        self.timing.update_late(&self.design, |_| {});
    }

    /// Joins the changes after the first `len` into one for each instance.
    pub(super) fn condense_history(&mut self, len: usize) {
        let mut joined = BTreeMap::<InstanceId, (usize, PinMap)>::new();
        for (instance, cell, pins) in self.history.drain(len..).rev() {
            let later = joined.remove(&instance).map_or_else(|| (0..pins.len()).collect(), |undo| undo.1);
            joined.insert(instance, (cell, pins.iter().map(|&pin| later[pin]).collect()));
        }
        joined.retain(|&instance, (cell, pins)| *cell != self.design.netlist.cell_of(instance) || !pins.is_sorted());
        self.history.extend(joined.into_iter().map(|(instance, (cell, pins))| (instance, cell, pins)));
    }

    /// Brings the timing and the glitch bound up to date. Returns how many gates the bound had to visit.
    pub fn update(&mut self) -> usize {
        let mut visits = 0;
        self.timing.update(&self.design, |_| {});
        self.bound.update(&self.design, |_| visits += 1);
        visits
    }

    pub fn estimate(&mut self, method: &Method, progress: Progress) -> Outcome<Estimate> {
        self.update();
        let (design, mut warnings) = (&self.design, Warnings::new());
        let activity = match method {
            Method::Bound => activity::from_bound(design, &self.bound),
            Method::Exact { node_budget } => activity::exact(design, *node_budget, progress)?,
            Method::Simulate(simulation) => {
                activity::simulate(design, &self.timing, *simulation, &self.workers(), progress)?
            }
            Method::Replay(request) => replay(design, &self.timing, request, &self.workers(), progress, &mut warnings)?,
            Method::Recorded(recording) => activity::from_recording(design, recording, &mut warnings),
        };
        if matches!(method, Method::Exact { .. }) {
            let cut = (0..design.netlist.net_count()).filter(|&net| activity.nets[net].is_approximate).collect();
            design.warn_of_nets(&mut warnings, cut, "are approximate, because their cones were cut at the node budget");
        }
        warnings.retain(|warning| !self.warnings.contains(warning));
        self.warnings.extend(warnings);
        Ok(self.estimate_from(method.name(), activity))
    }

    pub fn net_power(&self, activity: &Activity, net: NetId) -> f64 {
        PinState::new(&self.design, net, activity.nets[net], [0.0; 2]).switching_power(self.design.voltage(net))
    }

    pub fn area(&self) -> f64 {
        (0..self.design.netlist.instance_count()).map(|instance| f64::from(self.design.cell(instance).area)).sum()
    }

    /// The share of a bus's toggles that each driver, as (instance, pin), causes, by how often it is enabled. Also
    /// returns the power of the toggles that ports cause.
    fn shares_of_buses(&self, activity: &Activity) -> (HashMap<(InstanceId, usize), f32>, f64) {
        let (design, mut shares, mut from_outside) = (&self.design, HashMap::new(), Vec::new());
        for (&net, bus) in &design.buses {
            let gates = bus.chain.iter().filter_map(|&link| design.gate(link));
            let enabled = |gate: Gate| {
                gate.output.enabled.as_ref().map_or(1.0, |table| table.mean(|pin| activity.nets[gate.net(pin)].high))
            };
            let (sum, has_port): (f32, _) = (gates.clone().map(enabled).sum(), !bus.outgoing.is_empty());
            let whole = sum.max(if has_port { 1.0 } else { f32::MIN_POSITIVE });
            shares.extend(gates.map(|gate| ((gate.instance, gate.output.pin), enabled(gate) / whole)));
            from_outside.extend(has_port.then(|| f64::from(1.0 - sum / whole) * self.net_power(activity, net)));
        }
        // A sum in the order of a hash table would differ from run to run.
        from_outside.sort_by(f64::total_cmp);
        (shares, from_outside.into_iter().sum())
    }

    /// The power of each instance under `activity`, and the totals.
    pub(super) fn estimate_from(&self, method: &'static str, activity: Activity) -> Estimate {
        const CHUNK: usize = 1 << 14;
        let (design, timing, count) = (&self.design, &self.timing, self.design.netlist.instance_count());
        let (shares, from_outside) = self.shares_of_buses(&activity);
        let of_instance = |instance: InstanceId, pins: &mut Vec<PinState>| {
            let (cell, nets) =
                (design.cell(instance), design.netlist.nets_of(instance).iter().map(|&net| net as usize));
            pins.clear();
            pins.extend(nets.map(|net| PinState::new(design, net, activity.nets[net], timing.slew(design, net))));
            let (mut switching, mut glitch) = (0.0, 0.0);
            for output in &cell.outputs {
                pins[output.pin].rate *= shares.get(&(instance, output.pin)).unwrap_or(&1.0);
                let own = pins[output.pin].switching_power(cell.pins[output.pin].voltage);
                let net = activity.nets[design.netlist.nets_of(instance)[output.pin] as usize];
                (switching, glitch) =
                    (switching + own, glitch + own * f64::from(net.glitches / net.toggles.max(f32::MIN_POSITIVE)));
            }
            Power { switching, glitch, internal: internal_power(cell, pins), leakage: leakage_power(cell, pins) }
        };
        let mut instances = vec![Power::default(); count];
        self.workers().map(instances.chunks_mut(CHUNK).enumerate().collect(), |(number, chunk)| {
            let mut pins = Vec::new();
            (number * CHUNK..).zip(chunk).for_each(|(instance, power)| *power = of_instance(instance, &mut pins));
        });
        let (nets, period) = (0..design.net_count(), design.period());
        let switched = |toggles: &dyn Fn(NetId) -> f32| {
            nets.clone()
                .map(|net| f64::from(mean(design.load(net)) * toggles(net)) * period / design.period_of(net))
                .sum()
        };
        Estimate {
            method,
            total: instances.iter().fold(Power::default(), |sum, &power| sum + power),
            inputs: nets
                .clone()
                .filter(|&net| design.gate(net).is_none())
                .map(|net| self.net_power(&activity, net))
                .sum::<f64>()
                + from_outside,
            switched: switched(&|net| activity.nets[net].toggles),
            glitches: activity.knows_glitches.then(|| switched(&|net| activity.nets[net].glitches)),
            instances,
            activity,
        }
    }
}

fn inverse(pins: &[usize]) -> PinMap {
    let mut inverse = vec![0; pins.len()];
    pins.iter().enumerate().for_each(|(new, &old)| inverse[old] = new);
    inverse
}
