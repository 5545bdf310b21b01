//! Diagrams as nested formulas, in which a shared node is written out each time.

use super::graph::{Link, Subject, Vertex};
use super::text::{Attempt, Text, put, when};
use kernel::deeper;

pub struct Notation {
    and: &'static str,
    or: &'static str,
    /// False and true.
    constants: [&'static str; 2],
}

impl Notation {
    pub const ARITHMETIC: Notation = Notation { and: " * ", or: " + ", constants: ["CONST0", "CONST1"] };
    pub const LOGIC: Notation = Notation { and: " & ", or: " | ", constants: ["false", "true"] };
}

/// One line for each root, with no line end after the last.
pub fn formulas(subject: &Subject, notation: &Notation, has_names: bool, out: &mut Text) -> Attempt {
    subject.graph.require_constants(&[0.0, 1.0], "a formula")?;
    let formula = Formula { subject, notation };
    for (root, link) in subject.roots() {
        put!(out, when(root > 0, "\n"));
        if has_names {
            put!(out, subject.outputs.label("f", root), " = ");
        }
        match formula.truth(link) {
            Some(truth) => put!(out, notation.constants[usize::from(truth)]),
            None if link.is_complement() => formula.factor(link, out)?,
            None => formula.sum(link, out)?,
        }
    }
    Ok(())
}

struct Formula<'a> {
    subject: &'a Subject<'a>,
    notation: &'a Notation,
}

impl Formula<'_> {
    fn truth(&self, link: Link) -> Option<bool> {
        match self.subject.graph[link] {
            Vertex::Constant(value) => Some((value != 0.0) != link.is_complement()),
            Vertex::Branch(..) => None,
        }
    }

    /// An inner node with its complement mark, in brackets unless it is a BDD variable.
    fn factor(&self, link: Link, out: &mut Text) -> Attempt {
        let graph = &self.subject.graph;
        let is_variable = matches!(graph[link], Vertex::Branch(_, high, low) if low == !high && graph.is_constant(low));
        put!(out, when(link.is_complement(), "!"), when(!is_variable, "("));
        deeper(|| self.sum(link, out))?;
        put!(out, when(!is_variable, ")"));
        Ok(())
    }

    /// An inner node without its complement mark: a product for each child that is not false.
    fn sum(&self, link: Link, out: &mut Text) -> Attempt {
        let Vertex::Branch(variable, high, low) = self.subject.graph[link] else { return Ok(()) };
        let mut separator = "";
        for (sign, child, other) in [("", high, low), ("!", low, high)] {
            if self.truth(child) == Some(false) {
                continue;
            }
            put!(out, std::mem::replace(&mut separator, self.notation.or));
            // x + !x * f is x + f.
            let has_literal = self.truth(other) != Some(true);
            if has_literal {
                put!(out, sign, self.subject.inputs.label("x", variable as usize));
            }
            if self.truth(child).is_none() {
                put!(out, when(has_literal, self.notation.and));
                self.factor(child, out)?;
            }
        }
        Ok(())
    }
}
