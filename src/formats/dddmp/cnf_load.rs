//! Reads the clauses that `cnf_store` writes, and turns them into BDDs.

use super::build::{Owned, make_variables};
use super::header::{Entries, Header};
use super::matching::is_too_sparse;
use super::source::{Excerpt, Extent, Lines, Origin, Place, words};
use crate::text::Attempt;
use kernel::{Edge, Error, Fallible, Kind, Manager, Result, filled, gather};
use ops::bdd::cube::conjunction;
use ops::bdd::logic::and;
use ops::bdd::quantify::{and_exists, for_all};
use std::collections::BinaryHeap;
use std::ops::Range;

pub struct Cnf {
    pub header: Header,
    /// The CNF variable of each variable in the support.
    inputs: Vec<usize>,
    literals: Vec<i32>,
    /// Where each clause starts in `literals`, and where the last ends.
    clause_starts: Vec<usize>,
    /// The first clause of each root, and the number of clauses.
    root_starts: Vec<usize>,
}

/// What to make of a root's clauses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Clauses,
    Conjunction,
    /// The conjunction with the added variables quantified: the function that was stored.
    Function,
}

/// Fails with `MemoryLimit` rather than take more than `bytes`, with what `build` adds.
pub fn parse_within(origin: Origin, bytes: usize) -> Attempt<Cnf> {
    let excerpt = Excerpt::read(origin, Extent::Cnf, bytes / 8)?;
    let mut lines = excerpt.lines();
    let entries = Entries::read(&mut lines, true)?;
    let header = entries.header()?;
    let [_, b"cnf", variables, clauses] = gather(words(entries.last_line).take(5))?[..] else {
        return entries.end.refuse("the line is not `p cnf VARIABLES CLAUSES`");
    };
    let (variables, clauses) = (entries.end.integer(variables)?, entries.end.natural(clauses)?);
    let mut root_starts =
        entries.required(".rootids", header.root_count, |place, word| match place.integer(word)? {
            ..=0 => place.refuse("a root is constant, and the file does not say whether true or false"),
            start => Ok(start as usize - 1),
        })?;
    root_starts.try_push(clauses)?;
    if root_starts[0] != 0 || !root_starts.is_sorted() {
        return entries.place(".rootids").refuse(format_args!(".rootids does not divide up the {clauses} clauses"));
    }
    let inputs = entries.distinct(".cnfids", header.indices.len(), usize::MAX)?;
    let mut cnf = Cnf { header, inputs, literals: Vec::new(), clause_starts: filled(1, 0)?, root_starts };
    let end = cnf.read_clauses(&mut lines, variables)?;
    match cnf.clause_starts.len() - 1 {
        found if found != clauses => end.refuse(format_args!("there are {found} clauses, but `p cnf` says {clauses}")),
        _ => Ok(cnf),
    }
}

impl Cnf {
    fn read_clauses<'a>(&mut self, lines: &mut Lines<'a>, variables: i32) -> Attempt<Place<'a>> {
        while let Some(line) = lines.next() {
            for word in words(line).take_while(|word| !word.starts_with(b"c")) {
                match lines.place().integer(word)? {
                    0 => self.clause_starts.try_push(self.literals.len())?,
                    literal if literal.abs() <= variables => self.literals.try_push(literal)?,
                    literal => {
                        return lines.place().refuse(format_args!("{literal} is beyond the {variables} variables"));
                    }
                }
            }
        }
        match self.clause_starts.last() == Some(&self.literals.len()) {
            true => Ok(lines.place()),
            false => lines.place().refuse("the last clause does not end in 0"),
        }
    }

    fn clause(&self, clause: usize) -> &[i32] {
        &self.literals[self.clause_starts[clause]..self.clause_starts[clause + 1]]
    }

    fn clauses_of(&self, root: usize) -> Range<usize> {
        self.root_starts[root]..self.root_starts[root + 1]
    }

    /// Builds the `roots` in the given `form`. The other arguments and the references are as for `Stored::build`.
    pub fn build(&self, dd: &Manager, variables: &[usize], roots: &[usize], form: Form) -> Result<Vec<Edge>> {
        let (builder, mut results) = (Builder::new(dd, self, variables)?, Owned::new(dd));
        for &root in roots {
            if form == Form::Clauses {
                self.clauses_of(root).try_for_each(|clause| results.add(|| builder.clause(clause)).map(drop))?;
            } else {
                let conjunction = builder.root(root, form == Form::Function)?;
                results.add(|| Ok(conjunction.edges[0]))?;
            }
        }
        Ok(results.into_edges())
    }
}

struct Builder<'a> {
    dd: &'a Manager,
    cnf: &'a Cnf,
    /// The CNF variables of the support with their indices in the manager, sorted.
    inputs: Vec<(usize, usize)>,
    /// The other CNF variables, ascending, and their indices. A node's variable comes after those of its children.
    added: Vec<usize>,
    added_indices: Vec<usize>,
    /// For each of `added`, the clauses in which it is the last added variable.
    buckets: Vec<Vec<usize>>,
}

impl<'a> Builder<'a> {
    fn new(dd: &'a Manager, cnf: &'a Cnf, variables: &[usize]) -> Result<Builder<'a>> {
        let mut inputs = gather(cnf.inputs.iter().copied().zip(variables.iter().copied()))?;
        inputs.sort_unstable();
        let mut added = gather(cnf.literals.iter().map(|literal| literal.unsigned_abs() as usize))?;
        added.sort_unstable();
        added.dedup();
        added.retain(|id| inputs.binary_search_by_key(id, |input| input.0).is_err());
        // An added variable takes its CNF number as its index, unless that clashes with an input or leaves too many
        // variables unused.
        let mut added_indices = gather(added.iter().copied())?;
        if is_too_sparse(dd, &added) || variables.iter().any(|index| added.binary_search(index).is_ok()) {
            let first = variables.iter().fold(dd.variable_count(Kind::Bdd), |first, index| first.max(index + 1));
            added_indices.iter_mut().zip(first..).for_each(|(index, free)| *index = free);
        }
        let buckets = filled(added.len(), Vec::new())?;
        let mut builder = Builder { dd, cnf, inputs, added, added_indices, buckets };
        for clause in 0..cnf.clause_starts.len() - 1 {
            if let Some(last) = builder.added_in(clause).max() {
                builder.buckets[last].try_push(clause)?;
            }
        }
        make_variables(dd, variables)?;
        make_variables(dd, &builder.added_indices)?;
        Ok(builder)
    }

    /// The places in `added` of the added variables of a clause.
    fn added_in(&self, clause: usize) -> impl Iterator<Item = usize> {
        self.cnf
            .clause(clause)
            .iter()
            .filter_map(|literal| self.added.binary_search(&(literal.unsigned_abs() as usize)).ok())
    }

    fn literal(&self, literal: i32) -> Edge {
        let id = literal.unsigned_abs() as usize;
        let index = match self.inputs.binary_search_by_key(&id, |input| input.0) {
            Ok(place) => self.inputs[place].1,
            Err(_) => self.added_indices[self.added.partition_point(|&other| other < id)],
        };
        self.dd.projection(index).not_if(literal < 0)
    }

    fn clause(&self, clause: usize) -> Result<Edge> {
        let opposites = gather(self.cnf.clause(clause).iter().map(|&literal| !self.literal(literal)))?;
        Ok(!conjunction(self.dd, &opposites)?)
    }

    /// Replaces the one diagram of `slot` by what `step` makes of it.
    fn update(&self, slot: &mut Owned<'a>, step: impl Fn(Edge) -> Result<Edge>) -> Result<()> {
        let mut next = Owned::new(self.dd);
        next.add(|| step(slot.edges.first().copied().unwrap_or(Edge::ONE)))?;
        *slot = next;
        Ok(())
    }

    fn conjunction(&self, clauses: impl Iterator<Item = usize>) -> Result<Owned<'a>> {
        let mut all = Owned::new(self.dd);
        all.add(|| Ok(Edge::ONE))?;
        for clause in clauses {
            self.update(&mut all, |f| and(self.dd, f, self.clause(clause)?))?;
        }
        Ok(all)
    }

    /// The clauses that define an added variable, if those came with a root before `own`. That root's clauses also
    /// assert things of the variable, but in a unit clause or ahead of the definition. So the definition is the
    /// shortest run of the last other clauses that leaves the variable no choice.
    fn earlier_definition(&self, variable: usize, own: &Range<usize>) -> Result<Vec<usize>> {
        let (bucket, starts) = (&self.buckets[variable], &self.cnf.root_starts);
        let Some(&first) = bucket.first().filter(|&&first| first < own.start) else { return Ok(Vec::new()) };
        let end = starts[starts.partition_point(|&start| start <= first)];
        let candidates = bucket[..bucket.partition_point(|&clause| clause < end)].iter().rev();
        let (mut definition, mut choice) = (Vec::new(), Owned::new(self.dd));
        let cube = self.dd.projection(self.added_indices[variable]);
        for &clause in candidates.filter(|&&clause| self.cnf.clause(clause).len() > 1) {
            definition.try_push(clause)?;
            self.update(&mut choice, |f| and(self.dd, f, for_all(self.dd, self.clause(clause)?, cube)?))?;
            if choice.edges[0] == Edge::FALSE {
                return Ok(definition);
            }
        }
        Ok(Vec::new())
    }

    /// Takes the added variables from the last to the first. Each can be quantified as soon as its clauses are in,
    /// which keeps the partial results near the size of the stored function.
    fn root(&self, root: usize, quantifies: bool) -> Result<Owned<'a>> {
        let (dd, own) = (self.dd, self.cnf.clauses_of(root));
        let mut pending = BinaryHeap::from(gather(own.clone().flat_map(|clause| self.added_in(clause)))?);
        let mut result = self.conjunction(own.clone().filter(|&clause| self.added_in(clause).next().is_none()))?;
        while let Some(variable) = pending.pop() {
            while pending.peek() == Some(&variable) {
                pending.pop();
            }
            let (definition, bucket) = (self.earlier_definition(variable, &own)?, &self.buckets[variable]);
            let earlier =
                gather(definition.iter().flat_map(|&clause| self.added_in(clause)).filter(|&other| other < variable))?;
            pending.try_reserve(earlier.len()).map_err(|_| Error::out_of_memory(16 * pending.len()))?;
            pending.extend(earlier);
            let [start, end] = [own.start, own.end].map(|bound| bucket.partition_point(|&clause| clause < bound));
            let part = self.conjunction(bucket[start..end].iter().chain(&definition).copied())?;
            let cube = if quantifies { dd.projection(self.added_indices[variable]) } else { Edge::ONE };
            self.update(&mut result, |f| and_exists(dd, f, part.edges[0], cube))?;
        }
        Ok(result)
    }
}
