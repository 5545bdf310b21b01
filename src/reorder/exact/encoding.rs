//! Jobs and results as bytes. docs/ordering.md gives the layouts.

use super::explorer::Explorer;
use super::job::{Job, Results};
use super::problem::{MAX_VARIABLES, MIN_LEAVES, Problem, Set, Solution, members};
use super::splits::{self, MAX_KEYS};
use kernel::{Edge, Error, Fallible, Kind, Result, filled, gather};
use std::fmt;

const JOB_MARK: &[u8; 8] = b"RUMENJOB";
pub(super) const RESULTS_MARK: &[u8; 8] = b"RUMENRES";
/// Of jobs and of the results of batches. A checkpoint has the mark of results, and a later version.
const VERSION: u32 = 1;

/// Why bytes were refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    OtherFormat,
    OtherVersion(u32),
    Torn,
    Inconsistent,
    OtherJob,
    OtherBatches,
    OutOfMemory,
}

pub(super) type Checked<T> = std::result::Result<T, Flaw>;

impl From<Error> for Flaw {
    fn from(error: Error) -> Flaw {
        if error == Error::InvalidArgument { Flaw::Inconsistent } else { Flaw::OutOfMemory }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Flaw::OtherFormat => write!(out, "is in another format"),
            Flaw::OtherVersion(version) => write!(out, "has format version {version}, which is not known"),
            Flaw::Torn => write!(out, "is torn or damaged"),
            Flaw::Inconsistent => write!(out, "contradicts itself"),
            Flaw::OtherJob => write!(out, "belongs to another job"),
            Flaw::OtherBatches => write!(out, "divides the job into other batches"),
            Flaw::OutOfMemory => write!(out, "does not fit in memory"),
        }
    }
}

pub(super) fn require(condition: bool) -> Checked<()> {
    if condition { Ok(()) } else { Err(Flaw::Inconsistent) }
}

/// 64-bit FNV-1a.
fn checksum(bytes: impl IntoIterator<Item = u8>) -> u64 {
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, |sum, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

pub(super) fn halves(wide: u64) -> [u32; 2] {
    [wide as u32, (wide >> 32) as u32]
}

pub(super) fn seal(mark: &[u8; 8], version: u32, words: impl Iterator<Item = u32>) -> Result<Vec<u8>> {
    let mut bytes = gather(mark.iter().copied().chain([version].into_iter().chain(words).flat_map(u32::to_le_bytes)))?;
    checksum(bytes.iter().copied()).to_le_bytes().into_iter().try_for_each(|byte| bytes.try_push(byte))?;
    Ok(bytes)
}

/// Its length, then its items.
pub(super) fn list(items: impl ExactSizeIterator<Item = u32>) -> impl Iterator<Item = u32> {
    [items.len() as u32].into_iter().chain(items)
}

pub(super) struct Words<'a>(pub &'a [[u8; 4]]);

impl<'a> Words<'a> {
    pub(super) fn unseal(mark: &[u8; 8], expected: u32, bytes: &'a [u8]) -> Checked<Words<'a>> {
        if !bytes.iter().zip(mark).all(|(found, wanted)| found == wanted) {
            return Err(Flaw::OtherFormat);
        }
        let (sealed, sum) = bytes.split_last_chunk().ok_or(Flaw::Torn)?;
        let ([_, _, version, words @ ..], rest) = sealed.as_chunks() else { return Err(Flaw::Torn) };
        match u32::from_le_bytes(*version) {
            other if other != expected => Err(Flaw::OtherVersion(other)),
            _ if rest.is_empty() && checksum(sealed.iter().copied()) == u64::from_le_bytes(*sum) => Ok(Words(words)),
            _ => Err(Flaw::Torn),
        }
    }

    pub(super) fn word(&mut self) -> Checked<u32> {
        self.0.split_off_first().map(|&word| u32::from_le_bytes(word)).ok_or(Flaw::Inconsistent)
    }

    pub(super) fn wide(&mut self) -> Checked<u64> {
        Ok(u64::from(self.word()?) | u64::from(self.word()?) << 32)
    }

    /// A count, then that many items of `words` words.
    pub(super) fn list(&mut self, words: usize) -> Checked<Vec<u32>> {
        let len = self.word()? as usize * words;
        let items = self.0.split_off(..len).ok_or(Flaw::Inconsistent)?;
        Ok(gather(items.iter().map(|&word| u32::from_le_bytes(word)))?)
    }
}

pub(super) fn is_permutation(items: &[u32]) -> Result<bool> {
    let mut sorted = gather(items.iter().copied())?;
    sorted.sort_unstable();
    Ok(sorted.into_iter().eq(0..items.len() as u32))
}

fn read_problem(words: &mut Words) -> Checked<Problem> {
    let (indices, bound, leaves) = (words.list(1)?, words.wide()?, words.word()? as usize);
    let (triples, roots) = (words.list(3)?, gather(words.list(1)?.into_iter().map(Edge::from_bits))?);
    let (triples, count) = (triples.as_chunks().0, indices.len());
    require(count <= MAX_VARIABLES && (MIN_LEAVES..=MIN_LEAVES + 2 * triples.len()).contains(&leaves))?;
    let (mut nodes, mut is_used) = (Vec::<(u8, [Edge; 2])>::new(), filled(leaves + triples.len(), false)?);
    for &[variable, high, low] in triples {
        let children = [high, low].map(Edge::from_bits);
        let lies_below = |child: &Edge| match child.id().checked_sub(leaves) {
            Some(inner) => nodes.get(inner).is_some_and(|node| u32::from(node.0) < variable),
            None => child.id() != 0,
        };
        require((variable as usize) < count && children.iter().all(lies_below))?;
        children.iter().for_each(|child| is_used[child.id()] = true);
        nodes.try_push((variable as u8, children))?;
    }
    let is_inner = |root: &Edge| !root.is_complement() && (leaves..is_used.len()).contains(&root.id());
    require(roots.iter().all(is_inner) && roots.is_sorted_by(|a, b| a < b))?;
    roots.iter().for_each(|root| is_used[root.id()] = true);
    let support = nodes.iter().fold(0, |support: Set, node| support | 1 << node.0);
    let mut problem = Problem { kind: Kind::Bdd, indices, bound, leaves, nodes, roots, twins: filled(count, 0)? };
    require(!is_used[leaves..].contains(&false) && bound & !problem.variables() == 0)?;
    require(bound != 0 || support == problem.variables())?;
    Explorer::new(&problem, usize::MAX, &mut || Ok(()))?.find_symmetries(&mut problem, &mut || Ok(()))?;
    Ok(problem)
}

impl Job {
    /// All but the number of keys.
    fn words(&self) -> impl Iterator<Item = u32> {
        let Problem { indices, bound, leaves, nodes, roots, .. } = &self.problem;
        list(self.whole_order.iter().copied())
            .chain(list(indices.iter().copied()))
            .chain(halves(*bound))
            .chain([*leaves as u32, nodes.len() as u32])
            .chain(nodes.iter().flat_map(|&(variable, [high, low])| [variable.into(), high.bits(), low.bits()]))
            .chain(list(roots.iter().map(|root| root.bits())))
    }

    /// Node numbers depend on how the diagrams were built, so this hashes their structure.
    pub(super) fn compute_fingerprint(&self) -> Result<u64> {
        let mix = |parts: &[u64]| checksum(parts.iter().flat_map(|part| part.to_le_bytes()));
        let mut hashes = gather((0..self.problem.leaves as u64).map(|leaf| leaf.min(MIN_LEAVES as u64)))?;
        let mut visits = filled(self.problem.leaves + self.problem.nodes.len(), 0u64)?;
        for &(variable, [high, low]) in &self.problem.nodes {
            hashes.try_push(mix(&[
                variable.into(),
                hashes[high.id()],
                hashes[low.id()],
                low.is_complement().into(),
            ]))?;
            [high, low].iter().zip(1..).for_each(|(child, side)| {
                visits[child.id()] = visits[child.id()].wrapping_add(mix(&[hashes[hashes.len() - 1], side]));
            });
        }
        self.problem.roots.iter().for_each(|root| visits[root.id()] ^= 1);
        let nodes = hashes.iter().zip(visits).fold(0u64, |sum, (&hash, visits)| sum.wrapping_add(mix(&[hash, visits])));
        let order =
            checksum(self.whole_order.iter().chain(&self.problem.indices).flat_map(|index| index.to_le_bytes()));
        Ok(mix(&[nodes, order, self.problem.bound]))
    }

    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        seal(JOB_MARK, VERSION, [self.keys as u32].into_iter().chain(self.words()))
    }

    pub fn from_bytes(bytes: &[u8]) -> Checked<Job> {
        let mut words = Words::unseal(JOB_MARK, VERSION, bytes)?;
        let (keys, whole_order, problem) = (words.word()? as usize, words.list(1)?, read_problem(&mut words)?);
        let mut top_down = whole_order.iter();
        require(problem.indices.iter().rev().all(|index| top_down.any(|other| other == index)))?;
        require(words.0.is_empty() && is_permutation(&whole_order)?)?;
        require(keys <= MAX_KEYS.min(problem.variable_count()))?;
        Ok(Job::assemble(problem, whole_order, keys)?)
    }

    pub fn results_to_bytes(&self, results: &Results) -> Result<Vec<u8>> {
        let pack = |flags: &[bool]| flags.iter().rev().fold(0, |word, &flag| word << 1 | u32::from(flag));
        let (size, order) = results.best.as_ref().map_or((0, &[][..]), |best| (best.size, &best.order));
        let head = halves(self.fingerprint).into_iter().chain([self.keys as u32, size]);
        let order = list(order.iter().map(|&variable| variable.into()));
        seal(RESULTS_MARK, VERSION, head.chain(order).chain(list(results.is_solved.chunks(32).map(pack))))
    }

    fn open_results<'a>(&self, bytes: &'a [u8]) -> Checked<(usize, Words<'a>)> {
        let mut words = Words::unseal(RESULTS_MARK, VERSION, bytes)?;
        if words.wide()? == self.fingerprint { Ok((words.word()? as usize, words)) } else { Err(Flaw::OtherJob) }
    }

    /// Whether these are whole results, but of another job.
    pub fn is_foreign(&self, bytes: &[u8]) -> bool {
        self.open_results(bytes).err() == Some(Flaw::OtherJob)
    }

    /// Reads results of an earlier run, and divides the job as that run did.
    pub fn resume(&mut self, bytes: &[u8]) -> Checked<Results> {
        let (keys, variables) = (self.open_results(bytes)?.0, self.problem.variable_count());
        require(keys <= MAX_KEYS.min(variables))?;
        (self.batches, self.keys) = (splits::batches(variables, keys)?, keys);
        self.results_from_bytes(bytes)
    }

    pub fn results_from_bytes(&self, bytes: &[u8]) -> Checked<Results> {
        let (keys, mut words) = self.open_results(bytes)?;
        if keys != self.keys {
            return Err(Flaw::OtherBatches);
        }
        let (best, flags) = (self.read_best(&mut words)?, words.list(1)?);
        require(words.0.is_empty() && flags.len() == self.batch_count().div_ceil(32))?;
        let mut is_solved = gather((0..32 * flags.len()).map(|batch| flags[batch / 32] >> (batch % 32) & 1 != 0))?;
        require(!is_solved.drain(self.batch_count()..).any(|is_solved| is_solved))?;
        Ok(Results { is_solved, best })
    }

    /// The best order in results of this job, however it was divided for them.
    pub(super) fn best_of_results(&self, bytes: &[u8]) -> Checked<Option<Solution>> {
        self.read_best(&mut self.open_results(bytes)?.1)
    }

    /// The size that the words claim for their order is measured again.
    fn read_best(&self, words: &mut Words) -> Checked<Option<Solution>> {
        let (size, order, problem) = (words.word()?, words.list(1)?, &self.problem);
        if order.is_empty() {
            return require(size == 0).map(|()| None);
        }
        require(order.len() == problem.variable_count() && is_permutation(&order)?)?;
        require(size < problem.size() && members(problem.bound).all(|x| order[x] as usize == x))?;
        let order = gather(order.into_iter().map(|variable| variable as u8))?;
        let mut explorer = Explorer::new(problem, usize::MAX, &mut || Ok(()))?;
        require(explorer.has_size(problem, &order, size, &mut || Ok(()))?)?;
        Ok(Some(Solution { size, order }))
    }
}
