//! Writes BDDs as clauses in DIMACS form, with a dddmp header in comments.
//!
//! Some nodes get a CNF variable of their own, and clauses that make it equal to the node's function. Between such
//! nodes there is a clause for each path that does not end in true.

use super::stored::Numbers;
use super::write::{put_list, word_or};
use crate::graph::{Graph, Link, Subject, Vertex};
use crate::text::{Attempt, Text, put, refuse};
use kernel::{Fallible, Kind, Result, deeper, filled, gather};
use ops::count::decimal::digits;

/// Which nodes get a variable.
#[derive(Clone, Copy)]
pub enum Cuts {
    All,
    None,
    /// The nodes with more incoming edges than the first limit, and those at least the second limit below the last
    /// node that got a variable.
    Beyond(Option<usize>, Option<usize>),
}

pub struct Options<'a> {
    pub cuts: Cuts,
    pub has_header: bool,
    /// The number of each variable, from which missing `auxiliary` and `cnf_ids` lists are derived. By default it is
    /// the index.
    pub ids: Numbers<'a>,
    pub auxiliary: Numbers<'a>,
    pub cnf_ids: Numbers<'a>,
    /// The CNF variable of the first node that gets one.
    pub first_added: Option<i32>,
}

impl Options<'_> {
    fn id(&self, index: usize) -> i32 {
        self.ids.map_or(index as i32, |id| id(index))
    }

    fn cnf_id(&self, index: usize) -> i32 {
        self.cnf_ids.map_or_else(|| self.id(index).saturating_add(1), |cnf_id| cnf_id(index))
    }
}

#[derive(Default)]
pub struct Totals {
    pub clauses: usize,
    pub added_variables: usize,
    last_variable: i32,
    /// The first clause of each root, from 1.
    starts: Vec<usize>,
}

fn is_literal(graph: &Graph, link: Link) -> bool {
    matches!(graph[link], Vertex::Branch(_, high, low) if graph.is_constant(high) && graph.is_constant(low))
}

/// Visits the inner nodes below `root` that are not yet seen, parents first and then-branches first. What `visit`
/// returns is passed on to the children.
fn descend(
    graph: &Graph,
    root: Link,
    is_seen: &mut [bool],
    mut visit: impl FnMut(Link, usize) -> Attempt<usize>,
) -> Attempt {
    let mut pending = gather([(root, 0)])?;
    while let Some((link, inherited)) = pending.pop() {
        if let (Vertex::Branch(_, high, low), false) = (graph[link], is_seen[link.position()]) {
            is_seen[link.position()] = true;
            let passed = visit(Link(link.0.abs()), inherited)?;
            pending.room_for(2)?;
            pending.extend([(low, passed), (high, passed)]);
        }
    }
    Ok(())
}

fn choose_cuts(graph: &Graph, cuts: Cuts) -> Attempt<Vec<bool>> {
    let len = graph.vertices.len();
    let mut is_cut = filled(len, matches!(cuts, Cuts::All))?;
    let Cuts::Beyond(most_edges, longest_path) = cuts else { return Ok(is_cut) };
    let (mut edges, mut is_seen) = (filled(len, 0)?, filled(len, false)?);
    for link in graph.edges().map(|(_, child)| child).chain(graph.roots.iter().copied()) {
        edges[link.position()] += usize::from(!is_literal(graph, link));
    }
    for &root in &graph.roots {
        descend(graph, root, &mut is_seen, |link, length| {
            let is_due = most_edges.is_some_and(|most| edges[link.position()] > most)
                || longest_path.is_some_and(|longest| length >= longest);
            is_cut[link.position()] = is_due;
            Ok(if is_due { 0 } else { length + 1 })
        })?;
    }
    Ok(is_cut)
}

type Sink<'a> = dyn FnMut(&[i32]) -> Attempt + 'a;

struct Encoder<'a> {
    graph: &'a Graph,
    options: &'a Options<'a>,
    /// The CNF variable of each vertex, or 0.
    variables: Vec<i32>,
    /// The variables on the current path, with the literal that leaves the path.
    path: Vec<(u32, i32)>,
    sorted: Vec<(u32, i32)>,
    clause: Vec<i32>,
}

impl<'a> Encoder<'a> {
    /// Numbers the nodes that get a CNF variable. Returns the encoder and how many variables it has added.
    fn new(subject: &'a Subject, support: &[usize], options: &'a Options) -> Attempt<(Encoder<'a>, usize)> {
        let graph = &subject.graph;
        let mut taken = gather(support.iter().map(|&index| options.cnf_id(index)))?;
        taken.sort_unstable();
        if taken.first().is_some_and(|&id| id <= 0) || taken.windows(2).any(|pair| pair[0] == pair[1]) {
            return refuse("the CNF variables must be positive and different");
        }
        let last_input = taken.last().map_or(0, |&id| id).max(subject.dd.variable_count(Kind::Bdd) as i32);
        let mut unused = options.first_added.unwrap_or(last_input.saturating_add(1))..i32::MAX;
        let (is_cut, mut variables, mut added) =
            (choose_cuts(graph, options.cuts)?, filled(graph.vertices.len(), 0)?, 0);
        for (link, vertex) in graph.iter().filter(|(link, _)| is_cut[link.position()]) {
            variables[link.position()] = match vertex {
                Vertex::Constant(_) => 0,
                Vertex::Branch(variable, ..) if is_literal(graph, link) => options.cnf_id(variable as usize),
                Vertex::Branch(..) => match unused.next().filter(|id| taken.binary_search(id).is_err()) {
                    Some(id) => {
                        added += 1;
                        id
                    }
                    None => return refuse("the added CNF variables run into those of the BDD variables"),
                },
            };
        }
        Ok((Encoder { graph, options, variables, path: Vec::new(), sorted: Vec::new(), clause: Vec::new() }, added))
    }

    fn literal(&self, link: Link) -> i32 {
        self.variables[link.position()] * link.0.signum()
    }

    fn is_false(&self, link: Link) -> bool {
        self.graph.is_constant(link) && link.is_complement()
    }

    /// Gives `sink` all clauses, and `start` a call before those of each root. A definition is given once, with the
    /// first root that needs it.
    fn encode(&mut self, start: &mut dyn FnMut() -> Result<()>, sink: &mut Sink) -> Attempt {
        let graph = self.graph;
        let (mut is_seen, mut vertices) = (filled(graph.vertices.len(), false)?, graph.iter().peekable());
        for &root in &graph.roots {
            start()?;
            if let Cuts::All = self.options.cuts {
                while let Some((link, _)) = vertices.next_if(|(link, _)| link.number() <= root.number()) {
                    self.define_multiplexer(link, sink)?;
                }
                self.imply(0, root, sink)?;
                continue;
            }
            self.imply(0, root, sink)?;
            descend(graph, root, &mut is_seen, |link, _| {
                let own = self.literal(link);
                if own != 0 {
                    self.expand(own, !link, sink)?;
                    self.expand(-own, link, sink)?;
                }
                Ok(0)
            })?;
        }
        Ok(())
    }

    fn define_multiplexer(&self, link: Link, sink: &mut Sink) -> Attempt {
        let Vertex::Branch(variable, high, low) = self.graph[link] else { return Ok(()) };
        let ([f, t, e], x) = ([link, high, low].map(|link| self.literal(link)), self.options.cnf_id(variable as usize));
        // Writes the clauses that make `f` equal to the disjunction of `a` and `b`.
        let mut disjunction =
            |f: i32, a: i32, b: i32| [&[f, -a][..], &[f, -b], &[-f, a, b]].into_iter().try_for_each(&mut *sink);
        match (t, e) {
            (0, 0) => Ok(()),
            (0, _) => disjunction(f, x, e),
            (_, 0) if low.is_complement() => disjunction(-f, -x, -t),
            (_, 0) => disjunction(f, -x, t),
            _ => [[f, x, -e], [-f, x, e], [f, -x, -t], [-f, -x, t]].iter().try_for_each(|clause| sink(clause)),
        }
    }

    /// The clauses that make `link` true on the current path, unless the literal `escape` is. That may be 0 for none.
    fn imply(&mut self, escape: i32, link: Link, sink: &mut Sink) -> Attempt {
        let (before, after) = match (self.graph.is_constant(link), self.literal(link)) {
            (true, _) if link.is_complement() => ([0, 0], escape),
            (true, _) => return Ok(()),
            (false, 0) => return deeper(|| self.expand(escape, link, sink)),
            (false, literal) => ([escape, literal], 0),
        };
        self.sorted.clear();
        self.sorted.room_for(self.path.len())?;
        self.sorted.extend(&self.path);
        self.sorted.sort_unstable();
        self.clause.clear();
        self.clause.room_for(self.path.len() + 2)?;
        let literals = before.into_iter().chain(self.sorted.iter().map(|&(_, literal)| literal)).chain([after]);
        self.clause.extend(literals.filter(|&literal| literal != 0));
        sink(&self.clause)
    }

    /// Like `imply`, but by the node's children, even if it has a variable.
    fn expand(&mut self, escape: i32, link: Link, sink: &mut Sink) -> Attempt {
        let Vertex::Branch(variable, high, low) = self.graph[link] else { return Ok(()) };
        let ([high, low], x) =
            ([high, low].map(|child| child.not_if(link.is_complement())), self.options.cnf_id(variable as usize));
        let len = self.path.len();
        for (child, other, literal) in [(low, high, x), (high, low, -x)] {
            // If the other branch is false, its own clause already rules it out.
            if !self.is_false(other) {
                self.path.try_push((variable, literal))?;
            }
            self.imply(escape, child, sink)?;
            self.path.truncate(len);
        }
        Ok(())
    }
}

pub fn write(subject: &Subject, options: &Options, out: &mut Text) -> Attempt<Totals> {
    subject.graph.require_constants(&[1.0], "a CNF file")?;
    if subject.graph.roots.is_empty() {
        return refuse("there are no roots to store");
    }
    let support = subject.graph.support()?;
    let (mut encoder, added_variables) = Encoder::new(subject, &support, options)?;
    let mut totals = Totals { added_variables, ..Totals::default() };
    let clauses = std::cell::Cell::new(0);
    // The header needs the counts, and a pipe cannot be rewound to fill them in, so a first pass only counts.
    if options.has_header {
        encoder.encode(&mut || totals.starts.try_push(clauses.get() + 1), &mut |clause| {
            clauses.set(clauses.get() + 1);
            totals.last_variable = clause.iter().fold(totals.last_variable, |last, literal| last.max(literal.abs()));
            Ok(())
        })?;
        totals.clauses = clauses.take();
        write_header(subject, &support, options, &totals, out)?;
    }
    encoder.encode(&mut || Ok(()), &mut |clause| {
        clauses.set(clauses.get() + 1);
        for &literal in clause {
            put!(out, literal, " ");
        }
        put!(out, "0\n");
        Ok(())
    })?;
    if options.has_header {
        put!(out, "c # End of Cnf From dddmp-2.0\n");
    }
    Ok(Totals { clauses: clauses.get(), ..totals })
}

fn write_header(subject: &Subject, support: &[usize], options: &Options, totals: &Totals, out: &mut Text) -> Attempt {
    let (dd, mut names) = (subject.dd, Vec::new());
    for index in 0..dd.variable_count(Kind::Bdd) {
        names.try_push(word_or(subject.inputs.get(index), "DUMMY", options.id(index).into())?)?;
    }
    put!(out, "c # BDD stored by the DDDMP tool in CNF format\nc #\n");
    let notes = [
        (options.ids.is_some(), "BDD IDs missing ... evaluating them.\nc # \n"),
        (options.auxiliary.is_some(), "AUX IDs missing ... equal to BDD IDs.\nc #\n"),
        (options.cnf_ids.is_some(), "CNF IDs missing ... equal to BDD IDs.\nc #\n"),
        (subject.inputs.is_given(), "null variable names ... create DUMMY names.\nc #\n"),
    ];
    for (_, note) in notes.into_iter().filter(|(is_given, _)| !is_given) {
        put!(out, "c # Warning: ", note);
    }
    put!(out, "c .ver DDDMP-2.0\nc .nnodes ", subject.graph.vertices.len(), "\nc .nvars ", names.len(), "\n");
    put!(out, "c .nsuppvars ", support.len(), "\n");
    let support = || support.iter().copied();
    put_list("c .suppvarnames", support().map(|index| &names[index][..]), out)?;
    put_list("c .orderedvarnames", names.iter().map(Vec::as_slice), out)?;
    put_list("c .ids ", support(), out)?;
    put_list("c .permids ", support().map(|index| dd.level_of(Kind::Bdd, index) as usize), out)?;
    put_list(
        "c .auxids ",
        support().map(|index| options.auxiliary.map_or_else(|| options.id(index), |number| number(index))),
        out,
    )?;
    put_list("c .cnfids ", support().map(|index| options.cnf_id(index)), out)?;
    put!(out, "c .nroots ", totals.starts.len(), "\nc .rootids");
    for start in &totals.starts {
        put!(out, format_args!(" {start:<10}"));
    }
    put!(out, "\nc .nAddedCnfVar ", totals.added_variables, "\nc #\nc # Init CNF Clauses\nc #\n");
    put!(out, format_args!("p cnf {:<21}\n", digits(format_args!("{} {}", totals.last_variable, totals.clauses))));
    Ok(())
}
