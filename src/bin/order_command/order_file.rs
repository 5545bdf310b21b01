//! An order as text: one name on each line, from the top down.

use files::{Failure, Outcome, Source, read_bytes, replace_file};
use hashbrown::HashMap;
use std::path::Path;

pub struct OrderFile {
    name: String,
    text: String,
}

impl OrderFile {
    pub fn read(path: &Path) -> Outcome<OrderFile> {
        let name = path.display().to_string();
        Ok(OrderFile { text: Source::decode(&name, read_bytes(path)?).text, name })
    }

    pub fn write(path: &Path, names: &[String]) -> Outcome<()> {
        replace_file(path, |out| names.iter().try_for_each(|name| writeln!(out, "{name}")))
    }

    /// The listed variables as positions in `names`. Each must be listed once; equal names are taken in turn.
    pub(super) fn indices(&self, names: &[String]) -> Outcome<Vec<u32>> {
        let mut unlisted = HashMap::<&str, Vec<u32>>::new();
        for (index, name) in names.iter().enumerate().rev() {
            unlisted.entry(name).or_default().push(index as u32);
        }
        let mut order = Vec::new();
        for (number, line) in (1..).zip(self.text.lines()) {
            // Blanks can be part of a name.
            let name = if unlisted.contains_key(line) { line } else { line.trim() };
            let refuse = |cause| Failure::new(format_args!("{}:{number}: {name} {cause}", self.name));
            match unlisted.get_mut(name) {
                Some(indices) => order.push(indices.pop().ok_or_else(|| refuse("is listed twice"))?),
                None if name.is_empty() => {}
                None => return Err(refuse("is no variable")),
            }
        }
        let Some(&missing) = unlisted.values().flatten().min() else { return Ok(order) };
        let (name, listed, all) = (&names[missing as usize], order.len(), names.len());
        Err(Failure::new(format_args!("{}: {name} is missing; {listed} of {all} variables are listed", self.name)))
    }
}
