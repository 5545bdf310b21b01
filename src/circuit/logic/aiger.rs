//! And-inverter graphs in AIGER 1.9, as text and binary. Properties and constraints count as outputs.

use super::builder::{Builder, Fault};
use super::{Circuit, Function};
use files::{Failure, Outcome, Warnings, lenient_chars};
use hashbrown::HashMap;
use std::fmt::Display;

/// Inputs take no room in a binary file.
const MAX_UNLISTED_INPUTS: usize = 1 << 20;
/// Those of the symbol table, for the lists of outputs in the file's order.
const OUTPUT_LETTERS: [char; 5] = ['o', 'b', 'c', 'j', 'f'];

#[derive(Default)]
struct Graph {
    inputs: Vec<u32>,
    /// Each state with its next.
    latches: Vec<[u32; 2]>,
    outputs: [Vec<u32>; 5],
    /// Each output with its two inputs.
    gates: Vec<[u32; 3]>,
    symbols: HashMap<(char, usize), String>,
}

struct Parser<'a> {
    name: &'a str,
    rest: &'a [u8],
    line: usize,
    last_literal: u64,
}

impl<'a> Parser<'a> {
    fn refuse<T>(&self, cause: impl Display) -> Outcome<T> {
        Err(Failure::new(format_args!("{}:{}: {cause}", self.name, self.line)))
    }

    /// The next line that is not empty.
    fn next_line(&mut self) -> Option<&'a [u8]> {
        while !self.rest.is_empty() {
            let len = self.rest.iter().position(|&byte| byte == b'\n').map_or(self.rest.len(), |end| end + 1);
            let line = self.rest.split_off(..len)?.trim_ascii();
            self.line += 1;
            if !line.is_empty() {
                return Some(line);
            }
        }
        None
    }

    fn numbers(&self, text: &[u8], counts: std::ops::RangeInclusive<usize>, what: &str) -> Outcome<Vec<u64>> {
        let words = text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).take(counts.end() + 1);
        let numbers: Option<Vec<u64>> = words.map(|word| str::from_utf8(word).ok()?.parse().ok()).collect();
        match numbers.filter(|numbers| counts.contains(&numbers.len())) {
            Some(numbers) => Ok(numbers),
            None => self.refuse(format_args!("expected {what}")),
        }
    }

    fn line_of_numbers(&mut self, counts: std::ops::RangeInclusive<usize>, what: &str) -> Outcome<Vec<u64>> {
        match self.next_line() {
            Some(line) => self.numbers(line, counts, what),
            None => self.refuse(format_args!("the file ends before {what}")),
        }
    }

    /// A line of `N` literals, and up to `optional` that are not needed.
    fn literals<const N: usize>(&mut self, optional: usize, what: &str) -> Outcome<[u32; N]> {
        let numbers = self.line_of_numbers(N..=N + optional, what)?;
        match numbers.iter().find(|&&literal| literal > self.last_literal) {
            Some(literal) => self.refuse(format_args!("literal {literal} is beyond the header's last variable")),
            None => Ok(std::array::from_fn(|i| numbers[i] as u32)),
        }
    }

    /// Like `literals`, of which the first is defined here.
    fn definition<const N: usize>(&mut self, optional: usize, what: &str) -> Outcome<[u32; N]> {
        let literals = self.literals(optional, what)?;
        match literals[0] {
            own if own < 2 || own % 2 == 1 => self.refuse(format_args!("literal {own} is constant or negated")),
            _ => Ok(literals),
        }
    }

    /// A binary number, in groups of seven bits.
    fn packed(&mut self) -> Option<u64> {
        let len = self.rest.iter().take(5).position(|&byte| byte < 0x80)? + 1;
        Some(self.rest.split_off(..len)?.iter().rfold(0, |sum, &group| sum << 7 | u64::from(group & 0x7f)))
    }

    /// The next states and outputs of ABC's compact form. Each but the first is a step from the one before, with the
    /// sign in the lowest bit.
    fn compact_literals(&mut self, count: usize) -> Outcome<Vec<u32>> {
        let mut literals: Vec<u32> = Vec::new();
        for _ in 0..count {
            let literal = self.packed().and_then(|number| match literals.last() {
                None => Some(number),
                Some(&last) if number & 1 == 0 => Some(u64::from(last) + number / 2),
                Some(&last) => u64::from(last).checked_sub(number / 2),
            });
            match literal.filter(|&literal| literal <= self.last_literal) {
                Some(literal) => literals.push(literal as u32),
                None => return self.refuse("the binary outputs after this line are cut short or damaged"),
            }
        }
        Ok(literals)
    }

    /// The literal that a binary file gives by its distance from `above`.
    fn below(&mut self, above: u32) -> Outcome<u32> {
        match self.packed().and_then(|distance| u64::from(above).checked_sub(distance)) {
            Some(literal) => Ok(literal as u32),
            None => self.refuse("the binary gates after this line are cut short or damaged"),
        }
    }

    /// The counts of inputs, latches, outputs, gates and the four other lists.
    fn header(&mut self, is_binary: bool) -> Outcome<[usize; 8]> {
        let (size, line) = (self.rest.len(), self.next_line().unwrap_or_default());
        let numbers = self.numbers(line.get(4..).unwrap_or_default(), 5..=9, "five to nine numbers in the header")?;
        let counts: [usize; 8] = std::array::from_fn(|i| numbers.get(i + 1).map_or(0, |&count| count as usize));
        let room = |field: usize| if field == 0 && is_binary { size.max(MAX_UNLISTED_INPUTS) } else { size };
        if let Some(field) = (0..8).find(|&field| counts[field] > room(field)) {
            return self.refuse(format_args!("the file is too short for the {} items of its header", counts[field]));
        }
        if numbers[0] >= 1 << 31 || numbers[0] < (counts[0] + counts[1] + counts[3]) as u64 {
            return self.refuse("the number of variables does not fit the other counts, or is 2^31 or more");
        }
        self.last_literal = 2 * numbers[0] + 1;
        Ok(counts)
    }

    fn graph(&mut self, is_binary: bool) -> Outcome<Graph> {
        let is_compact = self.rest.starts_with(b"aig2");
        let [inputs, latches, outputs, gates, bad, constraints, justice, fairness] = self.header(is_binary)?;
        let mut graph = Graph::default();
        let implied = |variable: usize| 2 * (variable as u32 + 1);
        for i in 0..inputs {
            graph.inputs.push(if is_binary { implied(i) } else { self.definition::<1>(0, "an input")?[0] });
        }
        if is_compact && justice + fairness > 0 {
            return self.refuse("the compact form has no justice or fairness properties");
        }
        let count = if is_compact { latches + outputs + bad + constraints } else { 0 };
        let mut compact = self.compact_literals(count)?.into_iter();
        for i in 0..latches {
            graph.latches.push(match compact.next() {
                Some(next) => [implied(inputs + i), next],
                None if is_binary => [implied(inputs + i), self.literals::<1>(1, "a latch")?[0]],
                None => self.definition(1, "a latch")?,
            });
        }
        for (list, mut count) in [outputs, bad, constraints, justice, fairness].into_iter().enumerate() {
            if OUTPUT_LETTERS[list] == 'j' {
                let mut size =
                    || self.line_of_numbers(1..=1, "the size of a justice property").map(|size| size[0] as usize);
                count = (0..count).try_fold(0, |sum: usize, _| size().map(|size| sum.saturating_add(size)))?;
            }
            for _ in 0..count {
                graph.outputs[list].push(match compact.next() {
                    Some(literal) => literal,
                    None => self.literals::<1>(0, "an output or a property")?[0],
                });
            }
        }
        for own in (inputs + latches..).take(gates).map(implied) {
            graph.gates.push(match is_binary {
                true => self.below(own).and_then(|first| Ok([own, first, self.below(first)?]))?,
                false => self.definition(0, "a gate")?,
            });
        }
        while !self.is_at_comments()
            && let Some(line) = self.next_line()
        {
            let line: String = lenient_chars(line).collect();
            let (target, name) = line.split_once([' ', '\t']).unwrap_or((&line, ""));
            let letter = target.chars().next().filter(|&letter| "ilobcjf".contains(letter) && !name.is_empty());
            match letter.and_then(|letter| Some((letter, target[1..].parse().ok()?))) {
                Some(target) => graph.symbols.insert(target, name.split_whitespace().collect::<Vec<_>>().join(" ")),
                None => return self.refuse("expected a symbol, or `c` before comments"),
            };
        }
        Ok(graph)
    }

    /// A `c` starts the comments, unless a number makes it the symbol of a constraint.
    fn is_at_comments(&self) -> bool {
        matches!(self.rest.trim_ascii_start(), [b'c', after @ ..] if !after.first().is_some_and(u8::is_ascii_digit))
    }

    /// Whether the extensions at the start of the comments describe boxes. Each is a letter, a length of four bytes and
    /// its data. The others hold names, mappings and timing, which change no function.
    fn has_boxes(&self) -> bool {
        let mut rest = self.rest.trim_ascii_start().get(1..).unwrap_or_default().trim_ascii_start();
        while let &[letter @ b'a'..=b'z', 0, a, b, c, ref after @ ..] = rest {
            let (data, next) = after.split_at(after.len().min(u32::from_be_bytes([0, a, b, c]) as usize));
            // `a` has the logic of the boxes, and the sixth number of `h` counts them.
            if letter == b'a' || letter == b'h' && data.get(20..24).is_some_and(|count| count != [0; 4]) {
                return true;
            }
            rest = next;
        }
        false
    }
}

pub fn read(name: &str, bytes: &[u8], is_binary: bool, warnings: &mut Warnings) -> Outcome<Circuit> {
    let mut parser = Parser { name, rest: bytes, line: 0, last_literal: 0 };
    let graph = parser.graph(is_binary)?;
    if parser.has_boxes() {
        let line = parser.line + 1;
        warnings.push(format!("{name}:{line}: the logic of boxes is ignored; they are cut like latches"));
    }
    build(&graph).map_err(|fault| Failure::new(format_args!("{name}: literal {} {}", 2 * fault.net, fault.cause)))
}

fn build(graph: &Graph) -> Result<Circuit, Fault<u32>> {
    // A symbol for justice names a whole property, not one of its literals.
    let label = |letter: char, i: usize| {
        graph.symbols.get(&(letter, i)).filter(|_| letter != 'j').cloned().unwrap_or_else(|| format!("{letter}{i}"))
    };
    let is_negated = |literal: u32| literal & 1 != 0;
    let mut builder = Builder::default();
    builder.gate(0, &[], Function::Cover(Vec::new()), false)?;
    for (i, input) in graph.inputs.iter().enumerate() {
        builder.input(input / 2, label('i', i))?;
    }
    for (letter, literals) in OUTPUT_LETTERS.into_iter().zip(&graph.outputs) {
        for (i, &literal) in literals.iter().enumerate() {
            builder.output(literal / 2, is_negated(literal), label(letter, i));
        }
    }
    for (i, &[state, next]) in graph.latches.iter().enumerate() {
        builder.output(next / 2, is_negated(next), format!("{}_next", label('l', i)));
        builder.input(state / 2, label('l', i))?;
    }
    for &[own, first, second] in &graph.gates {
        let row = vec![Some(!is_negated(first)), Some(!is_negated(second))];
        builder.gate(own / 2, &[first / 2, second / 2], Function::Cover(vec![row]), false)?;
    }
    builder.finish()
}
