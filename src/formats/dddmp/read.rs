//! Reads and checks the nodes of a file.

use super::binary::{Record, top_rank};
use super::header::{Content, Entries, Header};
use super::oxidd;
use super::source::{Excerpt, Extent, Lines, Origin, Place, real, shown, words};
use super::stored::Stored;
use crate::graph::{Graph, Link, Vertex};
use crate::text::{Attempt, Text, put, refuse};
use files::Outcome;
use kernel::{Error, Fallible, gather};
use std::path::Path;

/// The first diagram in a file, which may be compressed.
pub fn read(path: &Path) -> Outcome<Stored> {
    Ok(parse(Origin::Path(path))?)
}

pub fn parse(origin: Origin) -> Attempt<Stored> {
    parse_within(origin, usize::MAX)
}

/// Fails with `MemoryLimit` rather than take more than `bytes`.
pub fn parse_within(origin: Origin, bytes: usize) -> Attempt<Stored> {
    parse_excerpt(&Excerpt::read(origin, Extent::Diagram, bytes / 2)?, bytes / 2)
}

pub fn parse_header(origin: Origin, is_cnf: bool) -> Attempt<Header> {
    let excerpt = Excerpt::read(origin, if is_cnf { Extent::CnfHeader } else { Extent::Header }, usize::MAX)?;
    Entries::read(&mut excerpt.lines(), is_cnf)?.header()
}

/// Copies the header of a binary file, and spells out its nodes.
pub fn describe_binary(path: &Path, out: &mut Text) -> Attempt {
    let excerpt = Excerpt::read(Origin::Path(path), Extent::Diagram, usize::MAX)?;
    let (stored, mut lines) = (parse_excerpt(&excerpt, usize::MAX)?, excerpt.lines());
    stored.header.require_mode(true)?;
    let whole = lines.rest;
    Entries::read(&mut lines, false)?;
    put!(out, &whole[..whole.len() - lines.rest.len()]);
    for _ in &stored.graph.vertices {
        Record::read(&mut lines.rest).or_else(refuse)?.describe(out)?;
    }
    put!(out, ".end");
    Ok(())
}

impl Header {
    pub fn require_mode(&self, is_binary: bool) -> Attempt {
        let mode = |is_binary| if is_binary { "binary" } else { "text" };
        match self.is_binary == is_binary {
            true => Ok(()),
            false => refuse(format_args!("{}: the mode is {}, not {}", self.file, mode(!is_binary), mode(is_binary))),
        }
    }

    pub fn require_content(&self, content: Content) -> Attempt {
        let name = |content| if content == Content::Add { "ADDs" } else { "BDDs" };
        match self.content == content {
            true => Ok(()),
            false => refuse(format_args!("{}: it holds {}, not {}", self.file, name(self.content), name(content))),
        }
    }
}

fn parse_excerpt(excerpt: &Excerpt, bytes: usize) -> Attempt<Stored> {
    let mut lines = excerpt.lines();
    let entries = Entries::read(&mut lines, false)?;
    let (mut header, count) = (entries.header()?, entries.count(".nnodes")?);
    if header.content == Content::Bdd && !header.is_binary && entries.has_bare_nodes() && oxidd::is_mtbdd(&lines)? {
        header.content = Content::Add;
    }
    let roots = entries.required(".rootids", header.root_count, Place::integer)?;
    if count > lines.rest.len() {
        let cause = format_args!(".nnodes is {count}, but only {} bytes follow the header", lines.rest.len());
        return entries.place(".nnodes").refuse(cause);
    }
    let mut stored =
        Stored { header, graph: Graph { vertices: Vec::new(), roots: gather(roots.into_iter().map(Link))? } };
    if count > bytes / size_of::<(Vertex, Link)>() {
        return Err(Error::MemoryLimit.into());
    }
    stored.graph.vertices.room_for(count)?;
    if stored.header.is_binary {
        stored.read_binary(&mut lines, count)?;
    } else {
        stored.read_text(&mut lines, count)?;
    }
    match stored.graph.roots.iter().find_map(|&root| stored.check_link(root, 0).err().map(|cause| (root, cause))) {
        Some((root, cause)) => entries.place(".rootids").refuse(format_args!("root {}: {cause}", root.0)),
        None => Ok(stored),
    }
}

impl Stored {
    fn check_link(&self, link: Link, lowest: usize) -> Result<(), &'static str> {
        if !(lowest..=self.graph.vertices.len()).contains(&link.number()) {
            return Err(if lowest == 0 { "there is no such node" } else { "a child is not an earlier node" });
        }
        if link.is_complement() && self.header.content == Content::Add {
            return Err("an ADD has no complemented edges");
        }
        Ok(())
    }

    /// Adds a vertex, for which there is room, if it is sound.
    fn add(&mut self, vertex: Vertex) -> Result<(), &'static str> {
        match vertex {
            Vertex::Constant(value) if self.header.content == Content::Bdd && value != 0.0 && value != 1.0 => {
                return Err("the constants of a BDD are 0 and 1");
            }
            Vertex::Constant(_) => {}
            Vertex::Branch(rank, high, low) => {
                let ranks = self.header.indices.len();
                self.check_link(high, 1).and(self.check_link(low, 1))?;
                if high.is_complement() {
                    return Err("the then-edge is complemented");
                }
                if rank as usize >= ranks {
                    return Err("the variable is not in the support");
                }
                if rank as usize >= top_rank(&self.graph, ranks, [high, low]) {
                    return Err("the variable is not above those of the children");
                }
            }
        }
        self.graph.vertices.push(vertex);
        Ok(())
    }

    fn read_binary(&mut self, lines: &mut Lines, count: usize) -> Attempt {
        let mut body = lines.next().unwrap_or_default().trim_ascii_end();
        let (place, ranks) = (lines.place(), self.header.indices.len());
        let has_end = body.ends_with(b".end");
        body = body.strip_suffix(b".end").unwrap_or(body);
        for number in 1..=count {
            let vertex = Record::read(&mut body).and_then(|record| record.vertex(&self.graph, ranks));
            vertex
                .and_then(|vertex| self.add(vertex))
                .or_else(|cause| place.refuse(format_args!("node {number}: {cause}")))?;
        }
        if has_end && body.is_empty() {
            Ok(())
        } else {
            place.refuse(format_args!(".end does not follow node {count}"))
        }
    }

    fn read_text(&mut self, lines: &mut Lines, count: usize) -> Attempt {
        let mut has_named_terminal = false;
        while let Some(line) = lines.next() {
            let (place, number) = (lines.place(), self.graph.vertices.len() + 1);
            let (mut columns, mut len) = ([&line[..0]; 6], 0);
            for (column, word) in columns.iter_mut().zip(words(line)) {
                (*column, len) = (word, len + 1);
            }
            // The optional second column repeats what the header says about the variable. CUDD leaves it out
            // when it has nothing to put there, whatever `.varinfo` says.
            let [own, variable, high, low] = match columns[..len] {
                [] | [[b'#', ..], ..] => continue,
                [b".end", ..] if number > count => return Ok(()),
                [b".end", ..] => return place.refuse(format_args!(".end after {} of {count} nodes", number - 1)),
                _ if number > count => return place.refuse(format_args!(".end does not follow node {count}")),
                [_, _, _, _, _] if has_named_terminal => return place.refuse(oxidd::TERNARY),
                [own, variable, high, low] | [own, _, variable, high, low] => [own, variable, high, low],
                _ => return place.refuse(format_args!("node {number}: the line does not have 4 or 5 columns")),
            };
            if place.natural(own)? != number {
                return place.refuse(format_args!("node {} stands where node {number} should", shown(own)));
            }
            let vertex = match (place.integer(high)?, place.integer(low)?) {
                (0, 0) => match real(variable) {
                    Some(value) => Vertex::Constant(value),
                    None => {
                        has_named_terminal = true;
                        Vertex::Constant(oxidd::named_terminal(place, variable)?)
                    }
                },
                (high, low) => Vertex::Branch(place.natural(variable)? as u32, Link(high), Link(low)),
            };
            self.add(vertex).or_else(|cause| place.refuse(format_args!("node {number}: {cause}")))?;
        }
        lines
            .place()
            .refuse(format_args!("the file ends after {} of {count} nodes, without .end", self.graph.vertices.len()))
    }
}
