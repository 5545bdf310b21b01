//! The diagrams of a file, in a manager of their own.

use super::limits::{Limits, explain};
use super::logic;
use super::order_file::OrderFile;
use super::stored::is_dddmp;
use circuit::logic::Circuit;
use files::{Failure, Outcome, Warnings, read_bytes};
use formats::dddmp::Content;
use kernel::{Edge, Kind, Manager, Setup, reachable};
use std::cell::RefCell;
use std::path::{Path, PathBuf};

/// A circuit is built in its depth-first order until it has this many nodes. From then on it is sifted as it grows.
const NODES_BEFORE_SIFTING: u32 = 50_000;

/// The same for an order that was given, which is left only to get past gates that it does not suit.
const NODES_BEFORE_LEAVING_ORDER: u32 = 2_000_000;

/// Shows the share of some work that is done, and a few words about it.
pub type Show<'a> = dyn Fn(f64, &str) + 'a;

/// The order that a diagram is opened in.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    /// The file's own. Each number but 0 collects at other moments while a circuit is built, and so sifts at others.
    Own(u64),
    Listed(&'a OrderFile),
    /// From the top down. They must be all of the file's variables.
    Indices(&'a [u32]),
}

pub struct Diagram {
    pub(super) dd: Box<Manager>,
    pub(super) path: PathBuf,
    pub(super) content: Content,
    /// By index.
    pub(super) variable_names: Vec<String>,
    /// Referenced, with their names.
    pub(super) roots: Vec<(String, Edge)>,
    pub(super) nodes_before: usize,
    /// Large enough, while it was built, that it was sifted or might have been.
    pub(super) was_large: bool,
}

impl Diagram {
    pub fn open(path: &Path, start: Start, limits: &Limits, warnings: &mut Warnings, show: &Show) -> Outcome<Diagram> {
        let dd = Manager::new(&Setup::default(), reorder::automatically_plain).map_err(explain)?;
        limits.impose(&dd);
        let (file, bytes) = (path.display().to_string(), read_bytes(path)?);
        let mut diagram = Diagram {
            dd,
            path: path.to_owned(),
            content: Content::Bdd,
            variable_names: vec![],
            roots: vec![],
            nodes_before: 0,
            was_large: false,
        };
        if is_dddmp(&bytes) {
            diagram.load(&file, &bytes)?;
            diagram.start_at(start)?;
        } else {
            diagram.build(Circuit::parse(&file, bytes, warnings)?, start, show)?;
        }
        diagram.nodes_before = diagram.count_nodes()?.0;
        Ok(diagram)
    }

    fn start_at(&self, start: Start) -> Outcome<()> {
        let order = match start {
            Start::Own(_) => return Ok(()),
            Start::Listed(file) => &file.indices(&self.variable_names)?,
            Start::Indices(order) => order,
        };
        reorder::shuffle(&self.dd, Kind::Bdd, order)
            .map_err(|error| self.fail(format_args!("cannot impose the order: {}", explain(error))))
    }

    fn build(&mut self, circuit: Circuit, start: Start, show: &Show) -> Outcome<()> {
        if circuit.outputs.is_empty() {
            return Err(self.fail("the circuit has no outputs and no latches"));
        }
        self.variable_names.clone_from(&circuit.inputs);
        let (dd, refuse) = (&self.dd, |error| self.fail(format_args!("cannot build the BDDs: {}", explain(error))));
        dd.ensure_variables(Kind::Bdd, circuit.inputs.len()).map_err(refuse)?;
        self.start_at(start)?;
        let (variation, threshold) = match start {
            Start::Own(variation) => (variation, NODES_BEFORE_SIFTING),
            _ => (0, NODES_BEFORE_LEAVING_ORDER),
        };
        dd.next_dyn.set(threshold);
        dd.auto_dyn.set(1);
        dd.reorders_at_threshold.set(true);
        let random = RefCell::new(fastrand::Rng::with_seed(variation));
        dd.gc_enabled.set(variation.is_multiple_of(2).into());
        let between_gates = |done| {
            show(done, "building");
            if variation > 0 && random.borrow_mut().u64(..1024) < 1 << (variation % 9) {
                // One that fails is only another variation.
                let _ = dd.collect_garbage();
            }
        };
        let roots = logic::build(dd, &circuit, &between_gates).map_err(refuse)?;
        dd.auto_dyn.set(0);
        dd.gc_enabled.set(1);
        self.was_large = dd.peak_live() > NODES_BEFORE_SIFTING / 2;
        self.roots = circuit.outputs.into_iter().map(|(name, _)| name).zip(roots).collect();
        self.start_at(start)
    }

    pub(super) fn fail(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::new(format_args!("{}: {cause}", self.path.display()))
    }

    /// All nodes, and the constants among them.
    pub(super) fn count_nodes(&self) -> Outcome<(usize, usize)> {
        let nodes = reachable(self.roots.iter().map(|&(_, root)| self.dd.node(root))).map_err(explain)?;
        Ok((nodes.len(), nodes.into_iter().filter(|node| node.is_constant()).count()))
    }

    /// Names, from the top down.
    pub fn order(&self) -> Vec<String> {
        self.dd.order(Kind::Bdd).map(|index| self.variable_names[index as usize].clone()).collect()
    }
}
