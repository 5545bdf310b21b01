//! The Berkeley Logic Interchange Format. The first model is the circuit.
//!
//! `model` reads one model, which is all that a flat file needs. Otherwise `include` gathers the files, `definitions`
//! finds their models, and `hierarchy` flattens them; `cells` supplies the gates that need no model.

mod cells;
mod definitions;
mod hierarchy;
mod include;
mod model;

use super::{Circuit, without_comment};
use files::{Outcome, Source, Warnings};
use model::{Model, Role};

/// The words of each line that has any. A backslash at the end joins the next line.
fn word_lists(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let mut lines = text.lines().map(without_comment);
    std::iter::from_fn(move || {
        let mut words = Vec::new();
        for line in lines.by_ref() {
            let continued = line.strip_suffix('\\');
            words.extend(continued.unwrap_or(line).split_whitespace());
            if continued.is_none() && !words.is_empty() {
                break;
            }
        }
        (!words.is_empty()).then_some(words)
    })
}

pub fn read(source: &Source, warnings: &mut Warnings) -> Outcome<Circuit> {
    let (mut lines, known) = (word_lists(&source.text).peekable(), warnings.len());
    let Some(mut model) = Model::read(source, &mut lines, Role::Flat, warnings)? else {
        warnings.truncate(known);
        return hierarchy::read(include::expand(source)?.as_ref().unwrap_or(source), warnings);
    };
    if let Some(end) = model.end.filter(|end| !end.eq_ignore_ascii_case(".end") || lines.peek().is_some()) {
        warnings.push(source.fail_near(end, format_args!("`{end}` ends the circuit; what follows is ignored")).message);
    }
    model.tie_loose_nets(source, warnings);
    model.builder.finish().map_err(|fault| fault.in_source(source))
}
