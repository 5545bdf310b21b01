//! Writes version 2.0 of the format.

use super::binary::Record;
use super::header::{Content, Header, Name};
use super::source::is_blank;
use super::stored::{Numbers, Stored};
use crate::graph::{Listing, Vertex};
use crate::number::exact;
use crate::text::{Attempt, Names, Piece, Text, compose, put, refuse, when};
use kernel::{Edge, Fallible, Kind, Manager, Result, filled, gather, try_to_string};
use std::io::Write;

/// What the line of a node says about its variable, for people to read. The values are those of `.varinfo`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Annotation {
    Index,
    Level,
    Auxiliary,
    Name,
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Text(Annotation),
    Binary,
}

/// What a file says beside the nodes.
pub struct Labels<'a> {
    pub title: Option<&'a [u8]>,
    /// By index, for all variables of the manager.
    pub variables: &'a dyn Names,
    pub auxiliary: Numbers<'a>,
    pub roots: &'a dyn Names,
}

/// Writes BDDs or ADDs, as `content` says.
pub fn write(
    dd: &Manager,
    content: Content,
    roots: &[Edge],
    labels: &Labels,
    mode: Mode,
    sink: &mut dyn Write,
) -> Attempt {
    let stored = Stored::of(dd, content, roots, labels)?;
    compose(sink, |out| stored.write(mode, out))
}

/// Replaces white space by underscores, because the format has no way to quote a name.
pub fn as_word(name: &[u8]) -> impl Iterator<Item = u8> {
    name.iter().map(|byte| if is_blank(byte) { b'_' } else { *byte })
}

/// The name as one word, or else `prefix` and `number`.
pub fn word_or(name: Option<&[u8]>, prefix: &str, number: i64) -> Result<Name> {
    match name {
        None | Some([]) => Ok(try_to_string(format_args!("{prefix}{number}"))?.into_bytes()),
        Some(name) => gather(as_word(name)),
    }
}

/// The names at the `wanted` indices, if there is a list of names.
fn listed(names: &dyn Names, prefix: &str, wanted: impl Iterator<Item = usize>) -> Result<Option<Vec<Name>>> {
    if !names.is_given() {
        return Ok(None);
    }
    let mut list = Vec::new();
    for index in wanted {
        list.try_push(word_or(names.get(index), prefix, index as i64)?)?;
    }
    Ok(Some(list))
}

pub fn put_list<T: Piece>(keyword: &str, items: impl IntoIterator<Item = T>, out: &mut Text) -> Attempt {
    put!(out, keyword);
    items.into_iter().try_for_each(|item| (" ", item).put(out))?;
    put!(out, "\n");
    Ok(())
}

fn put_names(keyword: &str, names: &Option<Vec<Name>>, out: &mut Text) -> Attempt {
    names.iter().try_for_each(|names| put_list(keyword, names.iter().map(Vec::as_slice), out))
}

impl Stored {
    fn of(dd: &Manager, content: Content, roots: &[Edge], labels: &Labels) -> Attempt<Stored> {
        if roots.is_empty() {
            return refuse("there are no roots to store");
        }
        let mut graph = Listing::of(dd, roots)?.graph;
        let indices = graph.support()?;
        let support = || indices.iter().copied();
        let header = Header {
            file: String::new(),
            content,
            is_binary: false,
            title: labels.title.filter(|title| !title.is_empty()).map(|title| gather(as_word(title))).transpose()?,
            variable_count: dd.variable_count(Kind::Bdd),
            ordered_names: listed(labels.variables, "DUMMY", dd.order(Kind::Bdd).map(|index| index as usize))?,
            levels: gather(support().map(|index| dd.level_of(Kind::Bdd, index) as usize))?,
            names: listed(labels.variables, "DUMMY", support())?,
            auxiliary: labels.auxiliary.map(|number_of| gather(support().map(number_of))).transpose()?,
            root_count: roots.len(),
            root_names: listed(labels.roots, "ROOT", 0..roots.len())?,
            indices,
        };
        let mut ranks = filled(header.indices.last().map_or(0, |last| last + 1), 0)?;
        (0..).zip(header.order()?).for_each(|(rank, position)| ranks[header.indices[position]] = rank);
        for vertex in &mut graph.vertices {
            if let Vertex::Branch(variable, ..) = vertex {
                *variable = ranks[*variable as usize];
            }
        }
        Ok(Stored { header, graph })
    }

    pub fn write(&self, mode: Mode, out: &mut Text) -> Attempt {
        let (header, graph) = (&self.header, &self.graph);
        match (header.content, mode) {
            (Content::Add, Mode::Binary) => return refuse("the binary mode has no form for ADDs; use the text mode"),
            (Content::Add, _) => {}
            (_, Mode::Binary) => graph.require_constants(&[1.0], "a binary BDD file")?,
            _ => graph.require_constants(&[0.0, 1.0], "a BDD file")?,
        }
        let mode = match mode {
            Mode::Text(Annotation::Auxiliary) if header.auxiliary.is_none() => Mode::Text(Annotation::Nothing),
            Mode::Text(Annotation::Name) if header.names.is_none() => Mode::Text(Annotation::Nothing),
            mode => mode,
        };
        self.write_header(mode, out)?;
        match mode {
            Mode::Text(annotation) => self.write_lines(annotation, out)?,
            Mode::Binary => {
                graph.iter().try_for_each(|(link, _)| Record::of(graph, header.indices.len(), link).write(out))?
            }
        }
        put!(out, ".end\n");
        Ok(())
    }

    fn write_header(&self, mode: Mode, out: &mut Text) -> Attempt {
        let header = &self.header;
        put!(out, ".ver DDDMP-2.0\n", when(header.content == Content::Add, ".add\n"));
        match mode {
            Mode::Text(annotation) => put!(out, ".mode A\n.varinfo ", annotation as usize, "\n"),
            Mode::Binary => put!(out, ".mode B\n"),
        }
        if let Some(title) = &header.title {
            put!(out, ".dd ", &title[..], "\n");
        }
        put!(out, ".nnodes ", self.graph.vertices.len(), "\n.nvars ", header.variable_count, "\n");
        put!(out, ".nsuppvars ", header.indices.len(), "\n");
        put_names(".suppvarnames", &header.names, out)?;
        put_names(".orderedvarnames", &header.ordered_names, out)?;
        put_list(".ids", header.indices.iter().copied(), out)?;
        put_list(".permids", header.levels.iter().copied(), out)?;
        if let Some(numbers) = &header.auxiliary {
            put_list(".auxids", numbers.iter().copied(), out)?;
        }
        put!(out, ".nroots ", header.root_count, "\n");
        put_names(".rootnames", &header.root_names, out)?;
        put_list(".rootids", self.graph.roots.iter().map(|root| root.0), out)?;
        put!(out, ".nodes\n");
        Ok(())
    }

    fn write_lines(&self, annotation: Annotation, out: &mut Text) -> Attempt {
        let (header, order) = (&self.header, self.header.order()?);
        for (link, vertex) in self.graph.iter() {
            put!(out, link.number(), " ");
            match vertex {
                Vertex::Constant(value) => {
                    put!(out, when(annotation != Annotation::Nothing, "T "), exact(value).as_str(), " 0 0\n");
                }
                Vertex::Branch(rank, high, low) => {
                    let position = order[rank as usize];
                    match (annotation, &header.auxiliary, &header.names) {
                        (Annotation::Index, ..) => put!(out, header.indices[position], " "),
                        (Annotation::Level, ..) => put!(out, header.levels[position], " "),
                        (Annotation::Auxiliary, Some(numbers), _) => put!(out, numbers[position], " "),
                        (Annotation::Name, _, Some(names)) => put!(out, &names[position][..], " "),
                        _ => {}
                    }
                    put!(out, rank as usize, " ", high.0, " ", low.0, "\n");
                }
            }
        }
        Ok(())
    }
}
