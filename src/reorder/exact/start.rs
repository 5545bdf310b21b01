//! What comes before an exact search: refusing a hopeless one, and finding a good order to beat.

use super::explorer::Explorer;
use super::problem::{MAX_VARIABLES, Problem, participants};
use super::session::Session;
use super::{beam, splits};
use kernel::Result;
use std::fmt;

/// The search is not tried if it might have to visit more than two to this power of sets.
const MAX_FREE_VARIABLES: usize = 40;
/// With more variables than that and more nodes than this, symmetry is not even looked for.
const MAX_NODES_TO_ANALYZE: usize = 10_000;

/// From here on the search is so long that windows, the quickest way to a good order, add nothing to its time.
const MIN_VARIABLES_FOR_WINDOWS: usize = 26;

/// The beam's width is the root of the number of sets over this, so that its share of the time falls as that grows.
const BEAM_NARROWING: f64 = 24.0;
const BEAM_WIDTHS: std::ops::RangeInclusive<usize> = 2..=1024;

/// The size of a problem that was refused.
#[derive(Debug)]
pub struct TooLarge {
    variables: usize,
    nodes: usize,
}

pub type Tried<T> = std::result::Result<T, TooLarge>;

impl fmt::Display for TooLarge {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let TooLarge { variables, nodes } = *self;
        write!(out, "too large for an exact order: {variables} variables, {nodes} inner nodes and ")?;
        match splits::split_count(variables) {
            f64::INFINITY => write!(out, "over 1e300 splits")?,
            splits => write!(out, "{splits:.1e} splits")?,
        }
        write!(
            out,
            "; the most is {MAX_FREE_VARIABLES} variables, or {MAX_VARIABLES} if many are symmetric or independent"
        )
    }
}

impl Session<'_> {
    /// The number of variables that a search must place, unless it is refused.
    pub(super) fn admit(&mut self) -> Result<Tried<usize>> {
        let indices = participants(self.workspace, self.levels.clone(), &self.is_bound)?;
        let nodes = indices.iter().map(|&index| self.workspace.members(index).len()).sum();
        let size = TooLarge { variables: indices.len(), nodes };
        let most = if nodes > MAX_NODES_TO_ANALYZE { MAX_FREE_VARIABLES } else { MAX_VARIABLES };
        let is_refused =
            size.variables > most || size.variables > MAX_FREE_VARIABLES && self.free_variables()? > MAX_FREE_VARIABLES;
        Ok(if is_refused { Err(size) } else { Ok(size.variables) })
    }

    pub(super) fn difficulty(&mut self) -> Result<Tried<u32>> {
        let admitted = self.admit()?;
        let free_variables = if admitted.is_ok() { self.free_variables()? } else { 0 };
        Ok(admitted.map(|_| free_variables as u32 + self.workspace.size().max(1).ilog2()))
    }

    /// Improves the order of the levels, and returns them as a problem. If that is too large, the order is unchanged.
    pub(super) fn start(&mut self) -> Result<Tried<Problem>> {
        let variables = match self.admit()? {
            Ok(variables) => variables,
            Err(size) => return Ok(Err(size)),
        };
        self.sift(true)?;
        if variables >= MIN_VARIABLES_FOR_WINDOWS && self.free_variables()? >= MIN_VARIABLES_FOR_WINDOWS {
            self.slide_windows()?;
            self.done = 0.0;
        }
        let mut width = *BEAM_WIDTHS.start();
        loop {
            let (problem, mut explorer, subsets) = self.analyze()?;
            let widest = ((subsets.sqrt() / BEAM_NARROWING) as usize).clamp(*BEAM_WIDTHS.start(), *BEAM_WIDTHS.end());
            let better = loop {
                match beam::improve(&problem, &mut explorer, width, &mut self.poller())? {
                    Some(better) => break better,
                    None if width >= widest => return Ok(Ok(problem)),
                    None => width = widest.min(8 * width),
                }
            };
            problem.impose(self.workspace, &better.order, &mut self.up)?;
            self.sift(true)?;
        }
    }

    /// How many variables with neither symmetry nor independence would make as long a search.
    fn free_variables(&mut self) -> Result<usize> {
        Ok(self.analyze()?.2.log2().round() as usize)
    }

    /// The levels as they are, and how many sets a search of them could visit.
    pub(super) fn analyze(&mut self) -> Result<(Problem, Explorer, f64)> {
        let indices = participants(self.workspace, self.levels.clone(), &self.is_bound)?;
        let mut problem = Problem::extract(self.workspace, indices, &self.is_bound)?;
        let mut explorer = Explorer::new(&problem, self.max_bytes(), &mut self.poller())?;
        explorer.find_symmetries(&mut problem, &mut self.poller())?;
        let subsets = match problem.bound {
            0 => explorer.parts().map(|part| problem.subset_count(part)).sum(),
            _ => problem.subset_count(problem.variables()),
        };
        Ok((problem, explorer, subsets))
    }
}
