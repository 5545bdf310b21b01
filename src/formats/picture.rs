//! Graphs for drawing programs: Graphviz and daVinci.

use super::graph::{Link, Subject, Vertex};
use super::number::General;
use super::text::{Attempt, Hex, Label, Piece, Text, put, when};
use kernel::{Kind, deeper, filled, gather};

fn quoted(piece: impl Piece) -> impl Piece {
    (("\"", piece), "\"")
}

fn id(link: Link) -> impl Piece {
    quoted(Hex("0x", link.number()))
}

pub fn dot(subject: &Subject, kind: Kind, out: &mut Text) -> Attempt {
    let (dd, graph) = (subject.dd, &subject.graph);
    let mut branches = gather(graph.iter().filter_map(|(link, vertex)| match vertex {
        Vertex::Branch(variable, high, low) => Some((variable as usize, [link, high, low])),
        Vertex::Constant(_) => None,
    }))?;
    branches.sort_unstable_by_key(|&(variable, [link, ..])| (dd.level_of(kind, variable), link.number()));
    let ranks = || branches.chunk_by(|first, second| first.0 == second.0);
    // The spaces keep inputs, outputs and nodes apart, whatever their names.
    let input = |variable| quoted(((" ", subject.inputs.label("", variable).escaped()), " "));
    let output = |root| {
        let label = subject.outputs.label("F", root).escaped();
        let margin = when(matches!(label, Label::Escaped(_)), "  ");
        quoted(((margin, label), margin))
    };

    put!(out, "digraph ", quoted(if kind == Kind::Bdd { "DD" } else { "ZDD" }), " {\n");
    put!(out, "size = \"7.5,10\"\ncenter = true;\nedge [dir = none];\n");
    put!(out, "{ node [shape = plaintext];\n  edge [style = invis];\n  \"CONST NODES\" [style = invis];\n");
    for rank in ranks() {
        put!(out, input(rank[0].0), " -> ");
    }
    put!(out, "\"CONST NODES\"; \n}\n{ rank = same; node [shape = box]; edge [style = invis];\n");
    for (root, _) in subject.roots() {
        put!(out, when(root > 0, " -> "), output(root));
    }
    put!(out, when(!graph.roots.is_empty(), "; "), "}\n");
    for rank in ranks() {
        put!(out, "{ rank = same; ", input(rank[0].0), ";\n");
        for &(_, [link, ..]) in rank {
            put!(out, id(link), ";\n");
        }
        put!(out, "}\n");
    }
    put!(out, "{ rank = same; \"CONST NODES\";\n{ node [shape = box]; ");
    for (link, _) in graph.constants() {
        put!(out, id(link), ";\n");
    }
    put!(out, "}\n}\n");

    let style = |link: Link, plain| (" [style = ", (if link.is_complement() { "dotted" } else { plain }, "];\n"));
    for (root, link) in subject.roots() {
        put!(out, output(root), " -> ", id(link), style(link, "solid"));
    }
    for &(_, [link, high, low]) in &branches {
        put!(out, id(link), " -> ", id(high), ";\n", id(link), " -> ", id(low), style(low, "dashed"));
    }
    for (link, value) in graph.constants() {
        put!(out, id(link), " [label = ", quoted(General(value)), "];\n");
    }
    put!(out, "}\n");
    Ok(())
}

pub fn da_vinci(subject: &Subject, out: &mut Text) -> Attempt {
    let mut terms = Terms { subject, is_defined: filled(subject.graph.vertices.len(), false)? };
    put!(out, "[");
    for (root, link) in subject.roots() {
        let name = subject.outputs.label("f", root).escaped();
        put!(out, when(root > 0, ","), "l(", quoted(name), ",n(\"root\",[a(\"OBJECT\",", quoted(name), ")],[");
        terms.edge("edge", "blue", link, out)?;
        put!(out, "]))");
    }
    put!(out, "]\n");
    Ok(())
}

/// daVinci's nested terms: a node is defined where it is first reached.
struct Terms<'a> {
    subject: &'a Subject<'a>,
    is_defined: Vec<bool>,
}

impl Terms<'_> {
    fn edge(&mut self, role: &str, colour: &str, link: Link, out: &mut Text) -> Attempt {
        let colour = if link.is_complement() { "red" } else { colour };
        put!(out, "e(", quoted(role), ",[a(\"EDGECOLOR\",", quoted(colour), "),a(\"_DIR\",\"none\")],");
        if std::mem::replace(&mut self.is_defined[link.position()], true) {
            put!(out, "r(", id(link), "))");
            return Ok(());
        }
        put!(out, "l(", id(link), ",n(");
        match self.subject.graph[link] {
            Vertex::Constant(value) => put!(out, "\"constant\",[a(\"OBJECT\",", quoted(General(value)), ")],["),
            Vertex::Branch(variable, high, low) => {
                let name = self.subject.inputs.label("", variable as usize).escaped();
                put!(out, "\"internal\",[a(\"OBJECT\",", quoted(name), "),a(\"_GO\",\"ellipse\")],[");
                deeper(|| self.edge("then", "blue", high, out))?;
                put!(out, ",");
                deeper(|| self.edge("else", "green", low, out))?;
            }
        }
        put!(out, "])))");
        Ok(())
    }
}
