//! The reordering methods, and the algorithm behind each.

use crate::exact;
use crate::passes::Pruning;
use crate::passes::Symmetry;
use crate::search::{Depth, RUMEN_REORDER_SEARCH};
use crate::sifting::Sifter;
use crate::sifting::{BlockSifter, Joining};
use kernel::codes::*;
use kernel::{Error, Kind, Result};

/// A method that has converged spends this part of its effort once more, on a chain of the search.
const SIFTING_PER_CHAIN: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Algorithm {
    Random,
    RandomPivot,
    Sifting,
    /// Single variables only, with exact bounds. See `Method::plain`.
    PlainSifting,
    SymmetricSifting,
    GroupSifting,
    LazySifting,
    LinearSifting,
    Window(usize),
    Annealing,
    Genetic,
    Exact,
    ExactWindows,
    Search(Depth),
}

#[derive(Clone, Copy)]
pub struct Method {
    algorithm: Algorithm,
    converges: bool,
}

impl Method {
    pub fn new(kind: Kind, code: Cudd_ReorderingType) -> Option<Method> {
        let (algorithm, converges) = match code {
            CUDD_REORDER_RANDOM => (Algorithm::Random, false),
            CUDD_REORDER_RANDOM_PIVOT => (Algorithm::RandomPivot, false),
            CUDD_REORDER_SIFT => (Algorithm::Sifting, false),
            CUDD_REORDER_SIFT_CONVERGE => (Algorithm::Sifting, true),
            CUDD_REORDER_SYMM_SIFT => (Algorithm::SymmetricSifting, false),
            CUDD_REORDER_SYMM_SIFT_CONV => (Algorithm::SymmetricSifting, true),
            CUDD_REORDER_WINDOW2 => (Algorithm::Window(2), false),
            CUDD_REORDER_WINDOW3 => (Algorithm::Window(3), false),
            CUDD_REORDER_WINDOW4 => (Algorithm::Window(4), false),
            CUDD_REORDER_WINDOW2_CONV => (Algorithm::Window(2), true),
            CUDD_REORDER_WINDOW3_CONV => (Algorithm::Window(3), true),
            CUDD_REORDER_WINDOW4_CONV => (Algorithm::Window(4), true),
            CUDD_REORDER_GROUP_SIFT => (Algorithm::GroupSifting, false),
            CUDD_REORDER_GROUP_SIFT_CONV => (Algorithm::GroupSifting, true),
            CUDD_REORDER_ANNEALING => (Algorithm::Annealing, false),
            CUDD_REORDER_GENETIC => (Algorithm::Genetic, false),
            CUDD_REORDER_LINEAR => (Algorithm::LinearSifting, false),
            CUDD_REORDER_LINEAR_CONVERGE => (Algorithm::LinearSifting, true),
            CUDD_REORDER_LAZY_SIFT if kind == Kind::Bdd => (Algorithm::LazySifting, false),
            CUDD_REORDER_EXACT => (Algorithm::Exact, false),
            exact::RUMEN_REORDER_EXACT_WINDOWS => (Algorithm::ExactWindows, false),
            RUMEN_REORDER_SEARCH => (Algorithm::Search(Depth::Full), false),
            _ => return None,
        };
        Some(Method { algorithm, converges })
    }

    /// Sifting as Rudell has it, in place of `CUDD_REORDER_SIFT`. The orders that it gives must never change, as the
    /// checkpoints of an exact search depend on them.
    pub fn plain(self) -> Method {
        if self.algorithm == Algorithm::Sifting { Method { algorithm: Algorithm::PlainSifting, ..self } } else { self }
    }

    /// The form for a reordering that nobody has asked for at this moment.
    pub fn automatic(self) -> Method {
        self.first_pass().unwrap_or(self)
    }

    /// What all groups get before any gets the method itself, which might leave no time for the others.
    pub fn first_pass(self) -> Option<Method> {
        (self.algorithm == Algorithm::Search(Depth::Full))
            .then_some(Method { algorithm: Algorithm::Search(Depth::Brief), ..self })
    }

    /// For the lines that the `stats` feature prints.
    pub fn label(self) -> &'static str {
        match self.algorithm {
            Algorithm::Random | Algorithm::RandomPivot => "RANDOM",
            Algorithm::Window(_) => "WINDOW",
            Algorithm::Annealing => "ANNEAL",
            Algorithm::Genetic => "GENETIC",
            Algorithm::LinearSifting => "LINSIFT",
            Algorithm::Exact | Algorithm::ExactWindows => "EXACT",
            Algorithm::Search(_) => "SEARCH",
            _ => "SIFTING",
        }
    }

    pub fn is_plain(self) -> bool {
        self.algorithm == Algorithm::PlainSifting
    }

    pub fn transforms_variables(self) -> bool {
        self.algorithm == Algorithm::LinearSifting
    }

    /// Whether bound variables keep their levels, and the error code names a limit that has stopped the method.
    pub fn is_thorough(self) -> bool {
        matches!(self.algorithm, Algorithm::Exact | Algorithm::ExactWindows | Algorithm::Search(_))
    }

    /// Reorders levels that hold no group.
    pub fn order_variables(self, sifter: &mut Sifter, blocks: &mut BlockSifter) -> Result<()> {
        match self.algorithm {
            Algorithm::Random => sifter.exchange_at_random(false),
            Algorithm::RandomPivot => sifter.exchange_at_random(true),
            Algorithm::PlainSifting => sifter.run(self.converges),
            Algorithm::Sifting => {
                self.sift(sifter, blocks, &|sifter, _| self.with_estimates(sifter, |sifter| sifter.round()))
            }
            Algorithm::SymmetricSifting => {
                self.sift(sifter, blocks, &|sifter, blocks| blocks.round(sifter, Joining::Symmetric))
            }
            Algorithm::GroupSifting => {
                let joining = group_check(sifter)?;
                self.sift(sifter, blocks, &|sifter, blocks| {
                    blocks.round(sifter, joining)?;
                    if self.converges { sifter.slide_window(4, false) } else { Ok(()) }
                })
            }
            Algorithm::LazySifting => blocks.round(sifter, Joining::Lazy),
            Algorithm::LinearSifting => sifter.repeat_rounds(self.converges, Sifter::linear_round),
            Algorithm::Window(width) => sifter.slide_window(width, self.converges),
            Algorithm::Annealing => sifter.anneal(),
            Algorithm::Genetic => sifter.search_genetically(),
            Algorithm::Exact => exact::optimize(sifter.dd, sifter.workspace, sifter.levels.clone()),
            Algorithm::ExactWindows => exact::slide_windows(sifter.dd, sifter.workspace, sifter.levels.clone()),
            Algorithm::Search(depth) if sifter.has_bound(sifter.levels.clone()) => sifter.search(depth),
            Algorithm::Search(depth) => sifter.keeping_idle_variables_beside_neighbours(|sifter| sifter.search(depth)),
        }
    }

    /// Reorders levels among which are groups, each tied into a block.
    pub fn order_blocks(self, sifter: &mut Sifter, blocks: &mut BlockSifter) -> Result<()> {
        match self.algorithm {
            Algorithm::Sifting | Algorithm::SymmetricSifting | Algorithm::GroupSifting => {
                self.rounds_with_runs(sifter, blocks, &|sifter, blocks| blocks.round(sifter, Joining::Never))
            }
            Algorithm::LazySifting => blocks.round(sifter, Joining::Lazy),
            Algorithm::Search(depth) => {
                if !sifter.has_bound(sifter.levels.clone()) {
                    sifter.repeat_rounds(true, |sifter| blocks.round(sifter, Joining::Never))?;
                }
                sifter.search(depth)
            }
            _ => sifter.repeat_rounds(self.converges, |sifter| blocks.round(sifter, Joining::Never)),
        }
    }

    /// What sifting, symmetric sifting and group sifting do around their own `round`.
    fn sift(self, sifter: &mut Sifter, blocks: &mut BlockSifter, round: Round) -> Result<()> {
        sifter.keeping_idle_variables_beside_neighbours(|sifter| self.rounds_with_runs(sifter, blocks, round))
    }

    fn rounds_with_runs(self, sifter: &mut Sifter, blocks: &mut BlockSifter, round: Round) -> Result<()> {
        let mut with_runs = |sifter: &mut Sifter| {
            round(sifter, blocks)?;
            self.with_estimates(sifter, |sifter| blocks.sift_runs(sifter))
        };
        let swaps_before = sifter.swaps;
        sifter.repeat_rounds(self.converges, &mut with_runs)?;
        // A chain would move more variables than the client allows.
        if self.converges && sifter.levels.len() <= sifter.dd.sift_max_var.get().max(0) as usize {
            let mean_width = sifter.workspace.size().div_ceil(sifter.workspace.variable_count());
            if sifter.run_short_chain((sifter.swaps - swaps_before) * mean_width / SIFTING_PER_CHAIN)? {
                with_runs(sifter)?;
            }
        }
        Ok(())
    }

    /// Runs `step` with estimated bounds, unless the method converges and so is asked for the best order. Groups and
    /// symmetric blocks never get them, as their gains often lie far ahead.
    fn with_estimates(self, sifter: &mut Sifter, step: impl FnOnce(&mut Sifter) -> Result<()>) -> Result<()> {
        sifter.pruning = if self.converges { Pruning::Exact } else { Pruning::Estimated };
        step(sifter)?;
        sifter.pruning = Pruning::Exact;
        Ok(())
    }
}

/// Gives each variable or block one turn.
type Round<'a> = &'a dyn Fn(&mut Sifter, &mut BlockSifter) -> Result<()>;

fn group_check(sifter: &Sifter) -> Result<Joining> {
    let dd = sifter.dd;
    let symmetry = Symmetry::Extended { node_percent: dd.symmviolation.get(), arc_percent: dd.arcviolation.get() };
    match dd.groupcheck.get() {
        CUDD_NO_CHECK => Ok(Joining::Never),
        CUDD_GROUP_CHECK5 => Ok(Joining::ForOneTurn { symmetry, recombination: None }),
        CUDD_GROUP_CHECK7 => Ok(Joining::ForOneTurn { symmetry, recombination: Some(dd.recomb.get()) }),
        _ if sifter.workspace.diagram.kind == Kind::Zdd => Ok(Joining::Never),
        check => {
            dd.errors().note(format_args!("Rumen: there is no group check {check}\n"));
            Err(Error::InvalidArgument)
        }
    }
}
