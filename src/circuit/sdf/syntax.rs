//! SDF's grammar: words and lists in brackets.

use files::{Outcome, Source};

const MAX_NESTING: usize = 64;

/// A word, or a list with its opening bracket. All text is borrowed from the source.
pub struct Node<'a> {
    pub text: &'a str,
    pub children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    pub fn is_list(&self) -> bool {
        self.text == "("
    }

    /// Whether it is a list that starts with this word, in any case.
    pub fn is(&self, keyword: &str) -> bool {
        self.children.first().is_some_and(|first| first.text.eq_ignore_ascii_case(keyword))
    }

    /// Its words in a row, with the brackets of inner lists.
    pub fn joined(nodes: &[Node]) -> String {
        let text =
            |node: &Node| if node.is_list() { format!("({})", Node::joined(&node.children)) } else { node.text.into() };
        nodes.iter().map(text).collect()
    }
}

/// Large lists are entered and read an entry at a time, so that no tree of the whole file is built.
pub struct Parser<'a> {
    pub source: &'a Source,
    pub rest: &'a str,
}

impl<'a> Parser<'a> {
    /// Empty at the end of the file.
    pub fn token(&mut self) -> Outcome<&'a str> {
        loop {
            self.rest = self.rest.trim_ascii_start();
            let (rest, bytes) = (self.rest, self.rest.as_bytes());
            let through = |skipped: usize, end: &str| rest[skipped..].find(end).map(|at| skipped + at + end.len());
            let (len, is_comment) = match bytes {
                [] => return Ok(rest),
                [b'/', b'/', ..] => (through(2, "\n").or(Some(rest.len())), true),
                [b'/', b'*', ..] => (through(2, "*/"), true),
                [b'"', ..] => (through(1, "\""), false),
                [b'(' | b')', ..] => (Some(1), false),
                _ => {
                    let is_end = |&i: &usize| {
                        bytes[i].is_ascii_whitespace() || b"()\"".contains(&bytes[i]) && bytes[i - 1] != b'\\'
                    };
                    (Some((1..bytes.len()).find(is_end).unwrap_or(bytes.len())), false)
                }
            };
            let len = len.ok_or_else(|| self.source.fail_near(rest, "the file ends inside this comment or string"))?;
            self.rest = &rest[len..];
            if !is_comment {
                return Ok(&rest[..len]);
            }
        }
    }

    /// Enters the next list inside the one that `keyword` opens, and returns its keyword; `None` at the end of that.
    pub fn enter(&mut self, keyword: &str) -> Outcome<Option<&'a str>> {
        match self.token()? {
            ")" => Ok(None),
            "(" => self.token().map(Some),
            "" => Err(self.source.fail_near(keyword, format!("the file ends inside this {keyword:.40}"))),
            other => Err(self.source.fail_near(other, format!("expected a bracket, found '{other:.40}'"))),
        }
    }

    /// What is left of the list that `keyword` opens.
    pub fn finish(&mut self, keyword: &str, depth: usize) -> Outcome<Vec<Node<'a>>> {
        let mut nodes = Vec::new();
        loop {
            match self.token()? {
                ")" => return Ok(nodes),
                "" => return Err(self.source.fail_near(keyword, format!("the file ends inside this {keyword:.40}"))),
                text @ "(" if depth == MAX_NESTING => {
                    return Err(self.source.fail_near(text, format!("more than {MAX_NESTING} nested brackets")));
                }
                text @ "(" => nodes.push(Node { text, children: self.finish(keyword, depth + 1)? }),
                text => nodes.push(Node { text, children: Vec::new() }),
            }
        }
    }
}
