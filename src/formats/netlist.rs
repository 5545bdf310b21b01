//! Formats with one multiplexer for each node: BLIF, DDcal, prefix notation and SMV.

use super::graph::{Link, Subject, Vertex};
use super::number::General;
use super::text::{Attempt, Hex, Label, Text, put, when};
use kernel::Kind;

/// What goes before the numbers of signals that have no name.
#[derive(Clone, Copy)]
pub struct Prefixes {
    input: &'static str,
    output: &'static str,
    node: &'static str,
}

impl Prefixes {
    pub const CUDD: Prefixes = Prefixes { input: "", output: "f", node: "" };
    pub const DDDMP: Prefixes = Prefixes { input: "inNode", output: "outNode", node: "node" };
}

pub struct Netlist<'a> {
    subject: &'a Subject<'a>,
    prefixes: Prefixes,
}

impl<'a> Netlist<'a> {
    pub fn new(subject: &'a Subject, prefixes: Prefixes) -> Attempt<Netlist<'a>> {
        subject.graph.require_constants(&[0.0, 1.0], "a netlist")?;
        Ok(Netlist { subject, prefixes })
    }

    fn input(&self, variable: u32) -> Label<'a> {
        self.subject.inputs.label(self.prefixes.input, variable as usize)
    }

    fn inputs(&self) -> Attempt<impl Iterator<Item = Label<'a>>> {
        Ok(self.subject.graph.support()?.into_iter().map(|variable| self.input(variable as u32)))
    }

    fn outputs(&self) -> impl Iterator<Item = (Label<'a>, Link)> {
        self.subject.roots().map(|(root, link)| (self.subject.outputs.label(self.prefixes.output, root), link))
    }

    fn node(&self, link: Link) -> Hex {
        self.subject.address(self.prefixes.node, link)
    }

    /// Lists the inputs and then the outputs, each list after its heading.
    fn ports(&self, headings: [&str; 2], out: &mut Text) -> Attempt {
        put!(out, headings[0]);
        for name in self.inputs()? {
            put!(out, " ", name);
        }
        put!(out, headings[1]);
        for (name, _) in self.outputs() {
            put!(out, " ", name);
        }
        Ok(())
    }

    pub fn blif(&self, model: Option<&[u8]>, is_multi_valued: bool, out: &mut Text) -> Attempt {
        put!(out, ".model ", model.unwrap_or(b"DD"));
        self.ports(["\n.inputs", "\n.outputs"], out)?;
        put!(out, "\n");
        self.blif_body(is_multi_valued, out)?;
        put!(out, ".end\n");
        Ok(())
    }

    pub fn blif_body(&self, is_multi_valued: bool, out: &mut Text) -> Attempt {
        let (default, rows) = if is_multi_valued { (".def 0\n", "1 1 - 1\n0 - ") } else { ("", "11- 1\n0-") };
        let last_cell = |link: Link| if link.is_complement() { "0 1\n" } else { "1 1\n" };
        for (link, vertex) in self.subject.graph.iter() {
            put!(out, ".names ");
            match vertex {
                Vertex::Constant(0.0) => put!(out, self.node(link), "\n", when(is_multi_valued, "0\n")),
                Vertex::Constant(_) => put!(out, self.node(link), "\n1\n"),
                Vertex::Branch(variable, high, low) => {
                    put!(out, self.input(variable), " ", self.node(high), " ", self.node(low), " ", self.node(link));
                    put!(out, "\n", default, rows, last_cell(low));
                }
            }
        }
        for (name, link) in self.outputs() {
            put!(out, ".names ", self.node(link), " ", name, "\n", default, last_cell(link));
        }
        Ok(())
    }

    pub fn prefix(&self, model: Option<&[u8]>, out: &mut Text) -> Attempt {
        let signal = |link: Link| {
            let negate = link.is_complement();
            (when(negate, "(NOT "), (self.node(link), when(negate, ")")))
        };
        put!(out, "(COMMENT - model name: ", model.unwrap_or(b"Unknown"));
        self.ports([" )\n(COMMENT - input names: ", " )\n(COMMENT - output names: "], out)?;
        put!(out, " )\n");
        for (link, vertex) in self.subject.graph.iter() {
            match vertex {
                Vertex::Constant(0.0) => put!(out, "(AND ", signal(link), " vss vdd)\n"),
                Vertex::Constant(_) => put!(out, "(OR ", signal(link), " vss vdd)\n"),
                Vertex::Branch(variable, high, low) => {
                    put!(out, "(OR ", signal(link), " (AND ", self.input(variable), " ", signal(high), ")");
                    put!(out, " (AND (NOT ", self.input(variable), ") ", signal(low), "))\n");
                }
            }
        }
        for (name, link) in self.outputs() {
            put!(out, "(BUF ", name, " ", signal(link), ")\n");
        }
        Ok(())
    }

    pub fn smv(&self, model: Option<&[u8]>, out: &mut Text) -> Attempt {
        let signal = |link: Link| (when(link.is_complement(), "!"), self.node(link));
        put!(out, "MODULE main -- ", model.unwrap_or(b"Unknown"), "\nIVAR\n");
        for name in self.inputs()? {
            put!(out, " ", name, " : boolean;\n");
        }
        put!(out, "\nDEFINE\n");
        for (link, vertex) in self.subject.graph.iter() {
            put!(out, signal(link), " := ");
            match vertex {
                Vertex::Constant(value) => put!(out, General(value), ";\n"),
                Vertex::Branch(variable, high, low) => {
                    let name = self.input(variable);
                    put!(out, name, " & ", signal(high), " | !", name, " & ", signal(low), "\n");
                }
            }
        }
        for (name, link) in self.outputs() {
            put!(out, name, " := ", signal(link), "\n");
        }
        Ok(())
    }
}

pub fn ddcal(subject: &Subject, out: &mut Text) -> Attempt {
    let netlist = Netlist::new(subject, Prefixes { input: "v", ..Prefixes::CUDD })?;
    let signal = |link: Link| (Hex("n0x", link.number()), when(link.is_complement(), "'"));
    let (support, order) = (subject.graph.support()?, subject.dd.order(Kind::Bdd));
    let count = order.len();
    for (level, variable) in order.enumerate() {
        if support.binary_search(&(variable as usize)).is_ok() {
            put!(out, netlist.input(variable));
        }
        put!(out, if level + 1 < count { " * " } else { "\n" });
    }
    let mut vertices = subject.graph.iter().peekable();
    for (name, root) in netlist.outputs() {
        while let Some((link, vertex)) = vertices.next_if(|(link, _)| link.number() <= root.number()) {
            put!(out, signal(link), " = ");
            match vertex {
                Vertex::Constant(value) => put!(out, General(value), "\n"),
                Vertex::Branch(variable, high, low) => {
                    let name = netlist.input(variable);
                    put!(out, name, " * ", signal(high), " + ", name, "' * ", signal(low), "\n");
                }
            }
        }
        put!(out, name, " = ", signal(root), "\n");
    }
    put!(out, "[");
    for (root, (name, _)) in netlist.outputs().enumerate() {
        put!(out, when(root > 0, " "), name);
    }
    put!(out, "]\n");
    Ok(())
}
