//! Sparse matrices: reading them from text, and turning them into diagrams.

pub mod formats;
pub mod scanner;

use super::background;
use super::ite::ite;
use crate::bdd::logic;
use kernel::{Edge, Kind, Manager, Result, gather};

pub struct Entry {
    /// Row and column.
    place: [u32; 2],
    value: f64,
}

pub struct Matrix {
    /// Rows and columns.
    pub size: [u32; 2],
    /// The bits of a row number and of a column number.
    pub bits: [usize; 2],
    entries: Vec<Entry>,
}

/// What diagram the entries make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    /// A BDD that is true at the entries.
    Pattern,
    /// An ADD with the last entry for each place, and the background elsewhere.
    Last,
    /// An ADD with the sum of the entries for each place.
    Sum,
}

/// The bits that can number `count` things.
fn bits_for(count: u32) -> usize {
    count.next_power_of_two().ilog2() as usize
}

/// The bits of an entry's place in the order of the levels, and its position in the matrix's list.
type Key = (u64, usize);

impl Matrix {
    /// `variables` are those of the rows and of the columns, highest bit first. The caller holds them.
    pub fn to_diagram(&self, dd: &Manager, filling: Filling, variables: [&[Edge]; 2]) -> Result<Edge> {
        let of_axis = |axis: usize| variables[axis].iter().rev().enumerate().map(move |(bit, &f)| (f, axis, bit));
        let mut bits = gather(of_axis(0).chain(of_axis(1)))?;
        bits.sort_unstable_by_key(|&(f, ..)| dd.level(Kind::Bdd, f));
        let path = |entry: &Entry| {
            bits.iter().fold(0, |path, &(_, axis, bit)| path << 1 | u64::from(entry.place[axis] >> bit & 1))
        };
        let mut keys = gather(self.entries.iter().map(path).zip(0..))?;
        keys.sort_unstable();
        self.block(dd, filling, &gather(bits.iter().map(|&(f, ..)| f))?, &keys)
    }

    /// The diagram of entries that differ only in the bits of `variables`. Each node is made once.
    fn block(&self, dd: &Manager, filling: Filling, variables: &[Edge], keys: &[Key]) -> Result<Edge> {
        let Some((&top, rest)) = variables.split_first().filter(|_| !keys.is_empty()) else {
            let mut values = keys.iter().map(|&(_, position)| self.entries[position].value);
            return match filling {
                Filling::Pattern => Ok(Edge::ONE.not_if(keys.is_empty())),
                Filling::Last => values.next_back().map_or_else(|| background(dd), |value| dd.constant(value)),
                Filling::Sum if keys.is_empty() => Ok(Edge::ZERO),
                Filling::Sum => dd.constant(values.sum()),
            };
        };
        let (clear, set) = keys.split_at(keys.partition_point(|&(path, _)| path >> rest.len() & 1 == 0));
        let high = self.block(dd, filling, rest, set)?;
        let _scope = dd.hold_all([high])?;
        let low = self.block(dd, filling, rest, clear)?;
        if filling == Filling::Pattern { logic::ite(dd, top, high, low) } else { ite(dd, top, high, low) }
    }
}
