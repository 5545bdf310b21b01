//! Reads printed text back. Each reader gives the value of the root `f0` at a point; variable `i` is named `x{i}`.

use crate::world::bit;
use std::collections::HashMap;

struct Signals<'a> {
    point: usize,
    known: HashMap<&'a str, bool>,
}

impl<'a> Signals<'a> {
    fn new(point: usize) -> Signals<'a> {
        let constants = [("0", false), ("CONST0", false), ("false", false), ("vss", false)];
        let more = [("1", true), ("CONST1", true), ("true", true), ("vdd", true)];
        Signals { point, known: constants.into_iter().chain(more).collect() }
    }

    fn get(&self, name: &str) -> bool {
        name.strip_prefix('x').map_or_else(|| self.known[name], |index| bit(self.point, index.parse().unwrap()))
    }

    /// A sum of products at the start of `text`.
    fn sum(&self, text: &mut &str) -> bool {
        let (mut sum, mut product) = (false, self.factor(text));
        loop {
            match text.trim_start().split_at_checked(1) {
                Some(("*" | "&", rest)) => *text = rest,
                Some(("+" | "|", rest)) => (*text, sum, product) = (rest, sum | product, true),
                _ => return sum | product,
            }
            product &= self.factor(text);
        }
    }

    fn factor(&self, text: &mut &str) -> bool {
        *text = text.trim_start();
        if eat(text, "!") {
            return !self.factor(text);
        }
        if eat(text, "(") {
            let value = self.sum(text);
            assert!(eat(text, ")"));
            return value;
        }
        self.get(word(text)) != eat(text, "'")
    }

    fn gate(&self, text: &mut &str) -> bool {
        *text = text.trim_start();
        if !eat(text, "(") {
            return self.get(word(text));
        }
        let operator = word(text);
        self.operands(operator, text)
    }

    fn operands(&self, operator: &str, text: &mut &str) -> bool {
        let operands: Vec<_> = std::iter::from_fn(|| (!eat(text, ")")).then(|| self.gate(text))).collect();
        match (operator, &operands[..]) {
            ("AND", &[a, b]) => a & b,
            ("OR", &[a, b]) => a | b,
            ("NOT", &[a]) => !a,
            ("BUF", &[a]) => a,
            gate => panic!("{gate:?}"),
        }
    }
}

fn eat(text: &mut &str, start: &str) -> bool {
    text.strip_prefix(start).inspect(|rest| *text = rest).is_some()
}

fn word<'a>(text: &mut &'a str) -> &'a str {
    let start = text.trim_start();
    let word;
    (word, *text) = start.split_at(start.find(|c: char| !c.is_alphanumeric()).unwrap_or(start.len()));
    word
}

/// Factored forms, DDcal and SMV.
pub fn equations(text: &str, point: usize) -> f64 {
    let mut signals = Signals::new(point);
    for (name, mut formula) in text.lines().filter_map(|line| line.split_once("= ")) {
        let value = signals.sum(&mut formula);
        assert!(matches!(formula, "" | ";"), "{formula}");
        signals.known.insert(name.trim_end_matches([' ', ':']), value);
    }
    signals.get("f0").into()
}

pub fn prefix(text: &str, point: usize) -> f64 {
    let mut signals = Signals::new(point);
    for mut line in text.lines().filter(|line| !line.starts_with("(COMMENT")).map(|line| &line[1..]) {
        let (operator, name) = (word(&mut line), word(&mut line));
        signals.known.insert(name, signals.operands(operator, &mut line));
    }
    signals.get("f0").into()
}

pub fn blif(text: &str, point: usize) -> f64 {
    let mut signals = Signals::new(point);
    for mut lines in text.split(".names ").skip(1).map(str::lines) {
        let mut names: Vec<_> = lines.next().unwrap().split(' ').collect();
        let output = names.pop().unwrap();
        let values: Vec<_> = names.into_iter().map(|name| signals.get(name)).chain([true]).collect();
        let matches =
            |row: &str| row.replace(' ', "").chars().zip(&values).all(|(cell, &v)| cell == '-' || (cell == '1') == v);
        let value = lines.filter(|row| !row.starts_with('.')).any(matches);
        signals.known.insert(output, value);
    }
    signals.get("f0").into()
}

/// A value or a variable, and the edges with their complement marks, then-edge first.
type Node<'a> = (&'a str, Vec<(&'a str, bool)>);

#[derive(Default)]
struct Nodes<'a>(HashMap<&'a str, Node<'a>>);

impl<'a> Nodes<'a> {
    fn node(&mut self, name: &'a str) -> &mut Node<'a> {
        self.0.entry(name.trim()).or_default()
    }

    /// With `is_zdd`, a path must meet every variable that the point sets.
    fn value(&self, is_zdd: bool, point: usize) -> f64 {
        let (mut at, mut is_negated, mut unseen) = ("f0", false, point);
        loop {
            let (label, edges) = &self.0[at];
            let (next, mark) = match edges[..] {
                [] if is_negated || is_zdd && unseen != 0 => return 0.0,
                [] => return label.parse().unwrap(),
                [only] => only,
                _ => {
                    let variable: usize = label.trim_matches([' ', 'x']).parse().unwrap();
                    unseen &= !(1 << variable);
                    edges[usize::from(!bit(point, variable))]
                }
            };
            (at, is_negated) = (next, is_negated != mark);
        }
    }
}

pub fn dot(text: &str, point: usize) -> f64 {
    let (mut nodes, mut rank) = (Nodes::default(), "");
    for line in text.lines() {
        match line.split('"').collect::<Vec<_>>()[..] {
            ["{ rank = same; ", name, ";"] => rank = name,
            ["", name, ";"] => nodes.node(name).0 = rank,
            ["", from, " -> ", to, style] if to.starts_with("0x") => {
                nodes.node(from).1.push((to, style.contains("dotted")))
            }
            ["", name, " [label = ", value, _] => nodes.node(name).0 = value,
            _ => {}
        }
    }
    nodes.value(text.starts_with("digraph \"ZDD\""), point)
}

pub fn da_vinci(text: &str, point: usize) -> f64 {
    fn term<'a>(nodes: &mut Nodes<'a>, strings: &mut dyn Iterator<Item = &'a str>) -> &'a str {
        let name = strings.next().unwrap();
        if !nodes.0.contains_key(name) {
            let kind = strings.next().unwrap();
            nodes.node(name).0 = strings.nth(1).unwrap();
            let edges = ["constant", "root", "internal"].iter().position(|&other| other == kind).unwrap();
            for _ in 0..edges {
                let colour = (&mut *strings).skip_while(|&string| string != "EDGECOLOR").nth(1);
                assert_eq!(strings.nth(1), Some("none"));
                let child = term(nodes, strings);
                nodes.node(name).1.push((child, colour == Some("red")));
            }
        }
        name
    }
    let mut nodes = Nodes::default();
    term(&mut nodes, &mut text.split('"').skip(1).step_by(2));
    nodes.value(false, point)
}

/// The lines that start with `ID`; the first is the root.
pub fn listing(text: &str, is_zdd: bool, point: usize) -> f64 {
    let mut nodes = Nodes::default();
    for line in text.lines().filter(|line| line.starts_with("ID")) {
        let fields: HashMap<_, _> = line.split('\t').filter_map(|field| field.split_once(" = ")).collect();
        let edge = |key| fields.get(key).map(|name: &&str| (name.trim_matches([' ', '!']), name.starts_with('!')));
        let (own, edges): (_, Vec<_>) = (edge("ID").unwrap(), [edge("T"), edge("E")].into_iter().flatten().collect());
        nodes.0.entry("f0").or_insert(("", vec![own]));
        for &(name, _) in edges.iter().chain([&own]).filter(|(name, _)| !name.starts_with("0x")) {
            nodes.node(name).0 = name;
        }
        *nodes.node(own.0) = (edge("index").or(edge("value")).unwrap_or(own).0, edges);
    }
    nodes.value(is_zdd, point)
}

/// Rows of cells and a value. They must not overlap.
pub fn rows(text: &str, point: usize) -> f64 {
    let rows = text.lines().filter(|line| line.starts_with(['0', '1', '-'])).filter_map(|line| line.split_once(' '));
    let covers = |cells: &str| cells.chars().enumerate().all(|(i, cell)| cell == '-' || (cell == '1') == bit(point, i));
    rows.filter(|(cells, _)| covers(cells)).map(|(_, value)| value.trim().parse::<f64>().unwrap()).sum()
}
