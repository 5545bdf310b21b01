//! The diagrams of a file, and the ways to order them.

use super::stored::is_dddmp;
use super::{Ending, Job, Limits, Report, Results, explain, logic};
use crate::circuit::logic::Circuit;
use crate::dump::dddmp::Content;
use crate::files::{Failure, Outcome, Warnings, read_bytes};
use crate::kernel::codes::{CUDD_MAX_MEM_EXCEEDED, CUDD_REORDER_SIFT, CUDD_REORDER_SIFT_CONVERGE};
use crate::kernel::{Edge, Kind, Manager, Result, Setup, reachable};
use crate::reorder::{self, exact};
use std::cell::RefCell;
use std::path::Path;

/// A circuit is built in its depth-first order until it has this many nodes. From then on it is sifted as it grows.
const NODES_BEFORE_SIFTING: u32 = 50_000;

/// Ways to build a circuit again, in search of the one that a checkpoint comes from.
const VARIATIONS: u64 = 64;

/// Shows the share of some work that is done, and a few words about it.
pub type Show<'a> = dyn Fn(f64, &str) + 'a;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Method {
    /// One round of sifting
    Sift,
    /// Sifting until it gains nothing
    Converge,
    /// Sifting and exact windows, for diagrams of any size
    #[value(alias = "windows")]
    Window,
    /// The best of all orders, for up to about 30 variables
    Exact,
}

pub struct Diagram {
    pub(super) dd: Box<Manager>,
    pub(super) file: String,
    pub(super) content: Content,
    /// By index.
    pub(super) variable_names: Vec<String>,
    /// Referenced, with their names.
    pub(super) roots: Vec<(String, Edge)>,
    nodes_before: usize,
    /// Large enough, while it was built, that it was sifted or might have been.
    was_large: bool,
}

impl Diagram {
    pub fn open(path: &Path, limits: &Limits, warnings: &mut Warnings, show: &Show) -> Outcome<Diagram> {
        Diagram::open_varied(path, limits, warnings, show, 0)
    }

    /// Each `variation` but 0 collects at other moments while a circuit is built.
    pub fn open_varied(
        path: &Path,
        limits: &Limits,
        warnings: &mut Warnings,
        show: &Show,
        variation: u64,
    ) -> Outcome<Diagram> {
        let dd = Manager::new(&Setup::default(), reorder::automatically_plain).map_err(explain)?;
        limits.impose(&dd);
        let (file, bytes) = (path.display().to_string(), read_bytes(path)?);
        let mut diagram = Diagram {
            dd,
            file,
            content: Content::Bdd,
            variable_names: vec![],
            roots: vec![],
            nodes_before: 0,
            was_large: false,
        };
        if is_dddmp(&bytes) {
            diagram.load(&bytes)?;
        } else {
            diagram.build(Circuit::parse(&diagram.file, bytes, warnings)?, show, variation)?;
        }
        diagram.nodes_before = diagram.nodes()?;
        Ok(diagram)
    }

    fn build(&mut self, circuit: Circuit, show: &Show, variation: u64) -> Outcome<()> {
        let dd = &self.dd;
        if circuit.outputs.is_empty() {
            return Err(self.fail("the circuit has no outputs and no latches"));
        }
        dd.next_dyn.set(NODES_BEFORE_SIFTING);
        dd.auto_dyn.set(1);
        dd.reorders_punctually.set(true);
        let random = RefCell::new(fastrand::Rng::with_seed(variation));
        dd.gc_enabled.set(variation.is_multiple_of(2).into());
        let between_gates = |done| {
            show(done, "building");
            if variation > 0 && random.borrow_mut().u64(..1024) < 1 << (variation % 9) {
                // One that fails is only another variation.
                let _ = dd.collect_garbage();
            }
        };
        let roots = dd
            .ensure_variables(Kind::Bdd, circuit.inputs.len())
            .and_then(|()| logic::build(dd, &circuit, &between_gates))
            .map_err(|error| self.fail(format_args!("cannot build the BDDs: {}", explain(error))))?;
        dd.auto_dyn.set(0);
        dd.gc_enabled.set(1);
        self.was_large = dd.peak_live() > NODES_BEFORE_SIFTING / 2;
        self.roots = circuit.outputs.into_iter().map(|(name, _)| name).zip(roots).collect();
        self.variable_names = circuit.inputs;
        Ok(())
    }

    pub(super) fn fail(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::new(format_args!("{}: {cause}", self.file))
    }

    fn nodes(&self) -> Outcome<usize> {
        Ok(reachable(self.roots.iter().map(|&(_, root)| self.dd.node(root))).map_err(explain)?.len())
    }

    /// Runs `work`, which gives `None` or an error if a limit stops it.
    fn observe<T>(
        &self,
        show: &Show,
        work: impl FnOnce(&Manager, &exact::Observer) -> Result<Option<T>>,
    ) -> Outcome<std::result::Result<T, Ending>> {
        let constants = reachable(self.roots.iter().map(|&(_, root)| self.dd.node(root))).map_err(explain)?;
        let constants = constants.into_iter().filter(|node| node.is_constant()).count();
        let observer = |done, inner_nodes| {
            show(done, &format!("{} nodes", inner_nodes + constants));
            Ok(())
        };
        match work(&self.dd, &observer) {
            Ok(Some(result)) => Ok(Ok(result)),
            Ok(None) if self.dd.error_code.get() == CUDD_MAX_MEM_EXCEEDED => Ok(Err(Ending::MemoryLimit)),
            Ok(None) => Ok(Err(Ending::TimeLimit)),
            Err(error) => Ending::at_limit(error).map(Err).ok_or_else(|| self.fail(explain(error))),
        }
    }

    fn accept<T>(&self, tried: exact::Tried<T>) -> Outcome<T> {
        tried.map_err(|size| self.fail(format_args!("{size}. Try `rumen order --method window`")))
    }

    pub fn improve(&self, method: Method, show: &Show) -> Outcome<Ending> {
        let sift = |method| {
            let sift = |dd: &Manager| reorder::reduce_plain(dd, Kind::Bdd, method).and_then(|()| dd.poll());
            self.observe(show, |dd, _| sift(dd).map(Some))
        };
        let heuristic = match method {
            Method::Sift => sift(CUDD_REORDER_SIFT)?,
            Method::Converge => sift(CUDD_REORDER_SIFT_CONVERGE)?,
            Method::Window => self.observe(show, exact::slide_windows_observed)?,
            Method::Exact => match self.observe(show, exact::optimize_observed)? {
                Ok(tried) => return self.accept(tried).map(|()| Ending::Proven),
                Err(limit) => Err(limit),
            },
        };
        Ok(heuristic.err().unwrap_or(Ending::Heuristic))
    }

    /// The exact search as a job, or the limit that came first.
    pub fn job(&self, show: &Show) -> Outcome<std::result::Result<Job, Ending>> {
        match self.observe(show, exact::start_job_observed)? {
            Ok(tried) => self.accept(tried).map(Ok),
            Err(limit) => Ok(Err(limit)),
        }
    }

    /// The job that `checkpoint` belongs to, if another release may have made it from the same file.
    ///
    /// When a circuit is sifted as it grows depends on which dead nodes are still there, and releases collect at
    /// different moments. So this builds it again with other collections.
    pub fn job_of(
        &self,
        checkpoint: &[u8],
        path: &Path,
        limits: &Limits,
        show: &Show,
    ) -> Outcome<Option<(Diagram, Job)>> {
        let mut tried = Vec::new();
        for variation in (1..=VARIATIONS).take_while(|_| self.was_large && !limits.is_out_of_time()) {
            let diagram = Diagram::open_varied(path, limits, &mut Vec::new(), show, variation)?;
            let order: Vec<_> = diagram.dd.order(Kind::Bdd).collect();
            if !tried.contains(&order) {
                tried.push(order);
                if let Some(job) = diagram.job(show)?.ok().filter(|job| !job.is_foreign(checkpoint)) {
                    return Ok(Some((diagram, job)));
                }
            }
        }
        Ok(None)
    }

    pub fn apply(&self, job: &Job, results: &Results) -> Outcome<()> {
        job.apply(&self.dd, results).map_err(|error| self.fail(explain(error)))
    }

    pub fn report(&self, ending: Ending) -> Outcome<Report> {
        let order = self.dd.order(Kind::Bdd).map(|index| self.variable_names[index as usize].clone()).collect();
        Ok(Report { order, nodes_before: self.nodes_before, nodes: self.nodes()?, ending })
    }
}
